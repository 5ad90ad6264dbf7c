import csv
import json

import pytest

import electrocalc as ec
from electrocalc.views.compare import overlay
from electrocalc.views.quantities import QUANTITIES

GAMMA = ["activity_coefficient"]


def curves(plot):
    return {trace["name"]: trace for trace in plot["figure"]["data"]}


def test_each_curve_is_its_model_to_the_end_of_its_range():
    (plot,) = overlay.overlay("HI; hydroiodic acid, HI@huckel-fit,", GAMMA)["plots"]
    assert list(curves(plot)) == ["HI", "HI, Hückel (fitted here)"]
    for trace, model in zip(plot["figure"]["data"], ["electrocalc1", "huckel-fit"], strict=True):
        expected = ec.solution("HI", molality=trace["x"], model=model).activity_coefficient
        assert trace["y"] == pytest.approx(expected, rel=1e-6)
    assert trace["x"][-1] == 2
    assert plot["table"]["rows"][-1][2] == "–"


@pytest.mark.parametrize("axis", ["linear", "sqrt", "log"])
def test_every_property_can_be_sent_to_the_page(axis):
    reply = overlay.overlay("NaNO3, MgSO4, Pr(NO3)3", list(QUANTITIES), axis, log=True)
    assert len(json.loads(json.dumps(reply, allow_nan=False))["plots"]) == len(QUANTITIES)


def test_saturation_is_marked_and_tabulated():
    reply = overlay.overlay("NiCl2", GAMMA)
    mark = curves(reply["plots"][0])["NiCl<sub>2</sub>, saturated"]
    assert mark["x"] == pytest.approx([ec.saturated("NiCl2").molality])
    assert f"{mark['x'][0]:.4g}" in reply["sources"]["rows"][0]


def test_warnings_that_concern_either_end_of_a_curve_are_passed_on():
    (doubt,) = overlay.overlay("K3PO4", GAMMA)["warnings"]
    assert doubt.startswith("K3PO4: Sources disagree")
    (cold,) = overlay.overlay("NaNO3", GAMMA, max_molality="5", temperature=270.0)["warnings"]
    assert cold.startswith("NaNO3: Supercooled")


def test_a_property_that_a_salt_lacks_is_named():
    (plot,) = overlay.overlay("KCl, CsNO2", ["density"])["plots"]
    assert plot["note"] == "No density data for CsNO2 at these conditions."
    assert overlay.overlay("CsNO2", ["density"])["plots"][0]["figure"] is None


def test_a_logarithmic_axis_never_hides_negative_values():
    gamma, energy = overlay.overlay("KI", [*GAMMA, "excess_gibbs_energy"], log=True)["plots"]
    assert [p["figure"]["layout"]["yaxis"]["type"] for p in (gamma, energy)] == ["log", "linear"]
    assert "negative" in energy["note"]


def test_one_bad_salt_does_not_stop_the_rest():
    reply = overlay.overlay("KI, NaNO, KI@nothing", GAMMA)
    assert list(curves(reply["plots"][0])) == ["KI", "KI, saturated"]
    assert "Did you mean" in reply["problems"][0]
    assert "no model 'nothing'" in reply["problems"][1]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"salts": " , "}, "from 1 to 40 salts"),
        ({"salts": "KI," * 41}, "from 1 to 40 salts"),
        ({"salts": "NaCl KCl"}, "Separate the salts with commas"),
        ({"properties": []}, "at least one property"),
        ({"properties": ["_model"]}, "Unknown property"),
        ({"axis": "up"}, "Unknown axis"),
        ({"max_molality": "0"}, "above 0"),
        ({"max_molality": "-1"}, "highest molality cannot be negative"),
        ({"temperature": "warm"}, "temperature must be"),
        ({"temperature": "450"}, "covers KI from"),
    ],
)
def test_bad_input_is_named(change, message):
    with pytest.raises(ec.InputError, match=message):
        overlay.overlay(**{"salts": "KI", "properties": GAMMA} | change)


def test_the_csv_stops_at_each_models_limit():
    rows = list(csv.DictReader(overlay.overlay_csv("NaCl@rowland2014, KI", "3").splitlines()))
    assert {r["electrolyte"]: float(r["molality (mol/kg)"]) for r in rows} == {"NaCl": 2, "KI": 3}
