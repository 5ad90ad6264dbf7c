import pytest

import electrocalc as ec
from electrocalc.brines.liquid.speciation import ConvergenceError
from electrocalc.brines.solids import tracker
from site_scripts.validation.brine_paths import SEEDS, audit, seeded_path


@pytest.mark.parametrize("seed", SEEDS[:40])
def test_mass_and_charge_are_conserved_and_nothing_is_supersaturated(seed):
    start, path = seeded_path(seed)
    found = audit(start, path)
    assert max(found.mass, found.charge, found.saturation) < 1e-7
    assert all(n >= 0 for amounts in path.solids.values() for n in amounts)


def test_saturating_from_either_side_gives_one_brine():
    dissolved = ec.brine({"NaCl": 1}).equilibrate(["Gypsum"])
    extra = -dissolved.precipitated["gypsum"]
    assert dissolved.saturation_indices["gypsum"] == pytest.approx(0, abs=1e-8)
    assert extra == pytest.approx(dissolved.totals["Ca+2"], rel=0.002)  # its water dilutes it
    precipitated = ec.brine({"NaCl": 1, "CaSO4": 0.08}).equilibrate("CaSO4·2H2O")
    assert precipitated.precipitated["gypsum"] > 0
    assert precipitated.totals["Ca+2"] == pytest.approx(dissolved.totals["Ca+2"], rel=0.002)


def test_halite_in_pure_water_is_our_solubility():
    assert ec.brine({}).equilibrate("halite").totals["Na+"] == pytest.approx(
        ec.saturated("NaCl").molality, rel=0.01
    )


def test_calcite_under_co2():
    brine = ec.brine({}).equilibrate("calcite", co2_pressure="0.01 atm")
    assert brine.co2_pressure == pytest.approx(1013.25)
    assert brine.saturation_indices["calcite"] == pytest.approx(0, abs=1e-8)
    assert brine.alkalinity == pytest.approx(2 * brine.totals["Ca+2"])


def test_seawater_evaporates_in_the_known_order():
    path = ec.seawater(35).evaporate()
    assert path.is_dry
    order = [
        name for name in path.onsets if name in ("gypsum", "halite", "carnallite", "bischofite")
    ]
    assert order == ["gypsum", "halite", "carnallite", "bischofite"]
    assert path.onsets["halite"] == pytest.approx(10.8, abs=0.05)
    assert "goergeyite" not in path.onsets
    before = ec.seawater(35).evaporate(0.999 * path.onsets["halite"])
    assert "halite" not in before.onsets
    assert before.brines[-1].saturation_indices["halite"] == pytest.approx(0, abs=0.003)


def test_seawater_cools_to_its_last_liquid():
    path = ec.seawater(35).cool()
    assert path.is_dry
    assert path.concentration_factors[-1] > 500
    celsius = {name: t - 273.15 for name, t in path.onsets.items()}
    assert celsius["hydrohalite"] == pytest.approx(-22.7, abs=0.1)
    assert celsius["ice"] > celsius["mirabilite"] > celsius["hydrohalite"] > celsius["MgCl2·12H2O"]


@pytest.mark.parametrize("molality", [0.001, 1, 6])
def test_the_eutectic_is_reached_from_either_side(molality):
    path = ec.brine({"NaCl": molality}).cool()
    assert path.end == "The last liquid is gone."
    assert path.temperatures[-1] == pytest.approx(273.15 - 21.1, abs=0.1)
    assert path.solids["hydrohalite"][-1] == pytest.approx(molality, rel=1e-3)


def test_a_hot_brine_cools_in_its_own_set():
    path = ec.brine({"KCl": 6}, temperature="90 °C").cool("10 °C")
    assert (path.model, path.temperatures[-1]) == ("phreeqc-pitzer", pytest.approx(283.15))
    assert ec.solubility("KCl", temperature=path.onsets["sylvite"]) == pytest.approx(6, rel=0.02)
    assert "begins at 25 °C" in ec.brine({"KCl": 6}, temperature="90 °C").cool().warnings[0]


def test_a_path_says_where_it_cannot_be_trusted():
    assert "more CaCl2 than the set covers" in ec.brine({"CaCl2": 1}).evaporate().end
    assert "balance the analysis" in ec.brine({"Na": 1.1, "Cl": 1}).evaporate().end
    hot = ec.brine({"NaHCO3": 0.1}, temperature="80 °C").evaporate()
    assert any("are in doubt" in warning for warning in hot.warnings)


@pytest.mark.parametrize(
    ("act", "message"),
    [
        (lambda brine: brine.equilibrate("gipsum"), "has no solid 'gipsum'"),
        (lambda brine: brine.equilibrate("CaCO3"), "aragonite or calcite"),
        (lambda brine: brine.equilibrate(["calcite", "aragonite"]), "unable to coexist"),
        (lambda brine: brine.evaporate(0.5), "at least 1"),
        (lambda brine: brine.cool(320), "This cooling can go"),
        (lambda brine: brine.cool(-10), "did you mean 263.15 K"),
        (lambda _: ec.brine({"Na": 1}).evaporate(), "balance the analysis first"),
        (lambda _: ec.brine({"NaCl": [1, 2]}).cool(), "one analysis at a time"),
        (lambda _: ec.brine({"NaCl": 1}, temperature=240).cool(), "no liquid"),
    ],
)
def test_what_cannot_be_done_is_an_error(act, message):
    with pytest.raises(ec.ElectrocalcError, match=message):
        act(ec.brine({"NaCl": 1}))


def test_a_path_that_is_lost_is_an_error(monkeypatch):
    monkeypatch.setattr(tracker, "_MOST_STEPS", 5)
    with pytest.raises(ConvergenceError, match="did not converge"):
        ec.brine({"NaCl": 0.1}).evaporate()
