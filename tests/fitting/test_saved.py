"""The saved fit, and the data file for the catalogue."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import electrocalc as ec

VERSION_1 = Path(__file__).parents[1] / "released" / "stored" / "every-setting.fit.json"
RECORD = json.loads(VERSION_1.read_text(encoding="utf-8"))


def test_version_1_still_opens_with_every_setting():
    result = ec.fit(VERSION_1)
    assert result.parameters == pytest.approx(RECORD["parameters"], rel=1e-6)
    assert result.sigma == pytest.approx(RECORD["sigma"], rel=1e-6)
    assert (result.electrolyte, result.fixed) == ("my salt", {"B": 1.75})
    assert [point.weight for point in result.points] == RECORD["points"]["weight"]
    assert not any("was saved" in warning for warning in result.warnings)


def test_saving_again_keeps_the_input_and_the_settings(tmp_path):
    path = tmp_path / "again.json"
    ec.fit(VERSION_1).save(path)
    again = json.loads(path.read_text(encoding="utf-8"))
    assert set(RECORD) <= set(again)
    assert RECORD["input"].items() <= again["input"].items()
    assert RECORD["settings"].items() <= again["settings"].items()


def test_arguments_replace_saved_settings():
    result = ec.fit(VERSION_1, equation="pitzer", exclude=[])
    assert (list(result.parameters), result.fixed) == (["beta0", "beta1", "c_phi"], {})
    assert all(point.weight for point in result.points)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_it_opens_as_an_editor_may_save_it(encoding):
    content = json.dumps(RECORD, sort_keys=True).encode(encoding)
    assert ec.fit(content).parameters == ec.fit(VERSION_1).parameters


def test_edited_results_are_not_believed():
    result = ec.fit(json.dumps(RECORD | {"parameters": {"C": 9.0}}).encode())
    assert result.parameters == ec.fit(VERSION_1).parameters
    assert "C differs from the value that was saved" in result.warnings[-1]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 3}, "saved in version 3 .* reads up to version 2. Update"),
        ({"version": None}, "version is missing"),
        ({"format": "other"}, "not a saved fit"),
        ({"input": {"lines": [1]}}, "damaged"),
        ({"settings": []}, "has no settings"),
        ({"settings": {"colour": 1}}, "no setting 'colour'"),
    ],
)
def test_a_file_that_cannot_be_opened_says_why(change, message):
    with pytest.raises(ec.InputError, match=message):
        ec.fit(json.dumps(RECORD | change).encode())


def test_a_file_cut_short_is_damaged():
    with pytest.raises(ec.InputError, match=r"damaged: .* line"):
        ec.fit(VERSION_1.read_bytes()[:900])


@pytest.mark.parametrize("name", RECORD["settings"])
def test_no_value_of_a_setting_gives_a_traceback(name):
    for value in (-1, 10**400, 1e308, True, "x\ny", [[]], {"a": None}, {"B": 1e308}, []):
        content = json.dumps(RECORD | {"settings": RECORD["settings"] | {name: value}})
        try:
            assert ec.fit(content.encode()).sigma > 0
        except ec.ElectrocalcError as error:
            assert "\n" not in str(error)


LOOK_UP = """
import json, sys
import electrocalc as ec
from electrocalc.views.salt import plots
def values(salt):
    state = ec.solution(salt, molality=0.4, model="contributed")
    plots.property_figure(salt, model="contributed")
    uncertainty = state.uncertainty["osmotic_coefficient"]
    return [state.activity_coefficient, uncertainty, state.relative_enthalpy or 0]
mixed = ec.mixture({"NaCl": 1, "KCl": 0.5})
found = {salt: values(salt) for salt in sys.argv[1:]}
print(json.dumps([found, mixed.model, mixed.water_activity]))
"""


def test_exported_files_go_straight_into_the_catalogue(tmp_path):
    shutil.copytree(Path(ec.__file__).parent, tmp_path / "electrocalc")
    data = tmp_path / "electrocalc" / "data"
    molality = np.linspace(0.05, 1.5, 12)
    salts = {"NiCl2": "nbs1", "CoCl2": "nbs2", "NaNO2": "nbs3", "NaCl": "huckel", "KCl": "sit"}
    fits = {}
    for salt, equation in (salts | {"MgSO4": "pitzer"}).items():
        state = ec.solution(salt, molality=molality)
        table = {"m": molality, "phi": state.osmotic_coefficient.round(3)}
        if equation in ("huckel", "sit"):
            table["L"] = state.relative_enthalpy
        fits[salt] = ec.fit(table, electrolyte=salt, equation=equation)
    fits["Ni(NO2)2"] = ec.fit(table, electrolyte="Ni(NO2)2", charges="2:1", fixed={"B": 1.2})
    columns = (data / "electrolytes.csv").read_text(encoding="utf-8").splitlines()[-1].count(",")
    with open(data / "electrolytes.csv", "a", encoding="utf-8") as listing:
        listing.write("Ni(NO2)2,Ni+2,NO2-1" + "," * (columns - 2) + "\n")
    table = "m NaCl,m KCl,aw\n0.5,0.5,0.9677\n1,1,0.9343\n2,1,0.8979\n1,2,0.9019\n"
    pair = ec.fit(table, electrolyte="NaCl + KCl", terms=1)

    exported = tmp_path / "exported.toml"
    for each in (*fits.values(), pair):
        each.export(exported)
        place = exported.read_text(encoding="utf-8").splitlines()[0].split()[-1].removesuffix(".")
        exported.rename(tmp_path / place)
    command = [sys.executable, "-c", LOOK_UP, *fits]
    found, model, activity = json.loads(subprocess.check_output(command, cwd=tmp_path))

    for salt, result in fits.items():
        ours = result.at(0.4)
        uncertainty = ours["uncertainty"]["osmotic_coefficient"]
        expected = [ours["activity_coefficient"], uncertainty, ours.get("relative_enthalpy", 0)]
        assert found[salt] == pytest.approx(expected, rel=1e-12)
    assert (model, activity) == (
        "contributed",
        pytest.approx(pair.at(1, 0.5)["water_activity"], abs=1e-6),
    )


def test_a_pair_that_the_catalogue_holds_is_not_exported(tmp_path):
    with pytest.raises(ec.InputError, match="Save the fit instead"):
        ec.fit(electrolyte="KI + KNO3").export(tmp_path / "pair.toml")
