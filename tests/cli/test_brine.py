import csv
import io
import json
import shlex

import pytest

import electrocalc as ec
from electrocalc.brines.analysis.sea_salt import presets
from electrocalc.views.brines import page

WELLS = """Well,Na (mg/L),Ca (mg/L),Cl (mg/L),SO4 (mg/L),Ba (mg/L),Alk (mg/L as CaCO3),pH,T (°C)
A,230,120,355,210,<0.01,85,7.4,12
B,230,120,355,210,0.2,,,
C,230,lots,355,210,0.2,85,7.4,12
"""


@pytest.fixture
def run(command):
    def run(*words, status=0):
        found, out, err = command(*words)
        assert found == status, err
        return err if status else out.removeprefix("\ufeff")

    return run


def test_text_names_the_set_and_the_scale(run):
    text = run("brine", "seawater", 35)
    assert all(part in text for part in ("0.9814", "−1.92 °C", "calcite", "MacInnes", "pitzer.dat"))


@pytest.mark.parametrize("name", presets()["presets"])
def test_the_pages_command_and_python_give_its_result(run, name):
    analysis = presets()["presets"][name]["analysis"]
    shown = page.calculate(analysis=analysis, unit="mg/L", temperature="303.15", saturate="gypsum")
    expected = pytest.approx(shown["values"]["ionic_strength"])
    assert (
        json.loads(run(*shlex.split(shown["command"])[1:], "--json"))["ionic_strength"] == expected
    )
    assert eval(shown["python"], {"ec": ec}).ionic_strength == expected


def test_a_file_goes_to_phreeqc_and_back(run, tmp_path):
    (block := tmp_path / "sea.pqi").write_text(run("brine", "seawater", "--phreeqc"))
    rows = {tuple(row[:2]): row[2] for row in csv.reader(io.StringIO(run("brine", block, "--csv")))}
    expected = ec.seawater().saturation_indices["gypsum"]
    assert float(rows["saturation_index", "gypsum"]) == pytest.approx(expected, abs=1e-6)


def test_paths(run):
    assert "hydrohalite" in run("brine", "NaCl", "10", "wt%", "--cool")
    assert json.loads(run("brine", "NaCl=1", "--cool", "--to", "-5C", "--json"))["temperatures"][
        -1
    ] == pytest.approx(268.15)
    last = list(
        csv.DictReader(io.StringIO(run("brine", "NaCl", 1, "--evaporate", "--to", 10, "--csv")))
    )[-1]
    liquid, solid = (
        float(last["Na+ (mol/kg liquid water)"]),
        float(last["halite (mol/kg first water)"]),
    )
    assert liquid / 10 + solid == pytest.approx(1)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("Na", "has no amount"),
        ("1 Na", "follows no ion"),
        ("Nq 1", "Unknown ion"),
        ("missing.csv", "Cannot read"),
        ("NaCl 1 --to 5", "add --evaporate"),
    ],
)
def test_errors(run, words, message):
    assert message in run("brine", *words.split(), status=2)


def test_a_batch_takes_one_analysis_to_a_row(run, tmp_path):
    (file := tmp_path / "wells.csv").write_text(WELLS, encoding="utf-8")
    a, b, c = csv.DictReader(io.StringIO(run("batch", file, "--csv")))
    amounts = {"Na": 230, "Ca": 120, "Cl": 355, "SO4": 210, "alkalinity": 85}
    expected = ec.brine(amounts, unit="mg/L", ph=7.4, temperature=285.15).saturation_indices
    assert float(a["saturation_index calcite"]) == pytest.approx(expected["calcite"])
    assert (a["saturation_index barite"], a["Ba (mg/L)"]) == ("", "<0.01")
    assert "Below detection" in a["warnings"]
    assert float(b["saturation_index barite"]) > 0
    assert "No temperature was given" in b["warnings"]
    assert c["error"] == "Row 4, column 3 (Ca (mg/L)): 'lots' is not an amount of Ca."
    assert "2 of 3 rows computed" in run("batch", file)


def test_a_batch_asks_for_a_unit_that_it_is_not_told(run, tmp_path):
    (file := tmp_path / "wells.csv").write_text("Na,Cl,pH\n23,35.5,7\n")
    assert "What is the unit of Na?" in run("batch", file, status=2)
    (record,) = json.loads(run("batch", file, "--unit", "mg/L", "--json"))
    assert record["ionic_strength"] == pytest.approx(0.001, rel=0.01)
