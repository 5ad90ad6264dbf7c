"""The account of a table of salts, in a batch and in a fit, and the corrections to it."""

import csv
import io
import json

import pytest
from openpyxl import Workbook

import electrocalc as ec

PHI = {"NaCl": [0.932, 0.921, 0.936, 0.983], "KCl": [0.927, 0.899, 0.897, 0.912]}
M = [0.1, 0.5, 1, 2]


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (path := tmp_path / "table.csv").write_text(text, encoding="utf-8")
        return path

    return save


@pytest.fixture
def batch(command, saved):
    def run(table, *options):
        path = saved(table) if isinstance(table, str) else table
        status, out, err = command("batch", path, "--csv", *options)
        assert status == 0, err
        return list(csv.DictReader(io.StringIO(out)))

    return run


@pytest.fixture
def sheets(tmp_path):
    """A sheet for each salt, saved with NaCl's showing."""
    book = Workbook()
    book.remove(book.active)
    for salt, values in PHI.items():
        sheet = book.create_sheet(salt)
        for row in [("m", "phi"), *zip(M, values, strict=True)]:
            sheet.append(row)
    book.save(tmp_path / "salts.xlsx")
    return tmp_path / "salts.xlsx"


def fit_with(heading, cell):
    table = {"m": M, "phi": PHI["NaCl"], heading: [cell] * 4}
    return ec.fit(table, electrolyte="NaCl", equation="sit")


@pytest.mark.parametrize(
    ("heading", "cell", "doubt"),
    [
        ("pressure (MPa)", 40, "1 atm"),
        ("MgCl2_added_run2", 0.1, "names another salt, MgCl2"),
        ("solvent", "methanol", "solvent other than water"),
        ("sucrose (mol/kg)", 1, "looks like an amount"),
        ("notes", "kept at 50 °C", "a remark on the temperature"),
        ("sign", "<", "a qualifier"),
        ("measured in", "mmol/kg", "a unit"),
        ("drying temp (°C)", 30, "“drying” was not understood"),
        ("density at 60 °C", 1.01, "mentions 60 °C"),
    ],
)
def test_what_could_change_a_number_is_a_warning(batch, heading, cell, doubt):
    assert doubt in batch(f"salt,m,{heading}\nNaCl,1,{cell}")[0]["warnings"]
    assert doubt in " ".join(fit_with(heading, cell).warnings)


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("Pressure (bar)", 1.01), ("solvent", "water"), ("EC (mS/cm @25°C)", 85), ("operator", "AB")],
)
def test_what_could_not_is_only_in_the_account(batch, heading, cell):
    (row,) = batch(f"salt,m,{heading}\nNaCl,1,{cell}")
    assert (row["warnings"], f"column 3 ({heading})" in row["reading"]) == ("", True)
    assert heading not in " ".join(fit_with(heading, cell).warnings)


def test_only_the_rows_under_pressure_warn(batch):
    rows = batch("salt,m,P (bar)\nNaCl,1,1\nNaCl,1,500")
    assert ["500 bar" in row["warnings"] for row in rows] == [False, True]


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("Temperature (°C),50\nsalt,m\nNaCl,1", "mentions 50 °C"),
        ("salt,m\nKCl,1\nT = 50 °C,\nNaCl,1", "mentions 50 °C"),
        ("salt,m,P\nNaCl,1,200", "no known unit"),
        ("CaCl2·2H2O (g/L)\n100", "names a hydrate"),
    ],
)
def test_conditions_around_a_row_are_a_warning_on_it(batch, text, doubt):
    assert doubt in batch(text)[-1]["warnings"]


def test_a_block_under_another_salts_name_is_not_computed(batch):
    text = "LiCl series\nc,reading\n5,1\nCaCl2 series,\n5,2\nLiCl again,\n9,3"
    rows = batch(text, "--electrolyte", "LiCl", "--unit", "mM")
    assert [row["electrolyte"] for row in rows] == ["LiCl", "", "", "", "LiCl"]
    assert "which names another salt, CaCl2" in rows[2]["error"]


@pytest.mark.parametrize(
    "text",
    [
        "NaCl (mol/kg),MgCl2 (mmol/kg)\n1,500\n2,0",
        "salt 1,m1,salt 2,m2\nNaCl,1,MgCl2,0.5\nNaCl,2,,",
    ],
)
def test_a_mixture_to_a_row(batch, text):
    mixed, alone = batch(text)
    expected = ec.mixture({"NaCl": 1, "MgCl2": 0.5})
    assert float(mixed["water_activity"]) == expected.water_activity
    assert float(mixed["activity_coefficient_MgCl2"]) == expected.activity_coefficients["MgCl2"]
    gamma = ec.solution("NaCl", molality=2).activity_coefficient
    assert (
        float(alone["activity_coefficient_NaCl"]) == float(alone["activity_coefficient"]) == gamma
    )


def test_a_salt_of_a_mixture_with_no_amount_is_a_warning(batch):
    (row,) = batch("NaCl (mol/kg),KCl (mol/kg)\nn/a,1")
    assert (row["electrolyte"], row["warnings"]) == (
        "KCl",
        "Left out, as no amount is given: NaCl.",
    )


def test_series_side_by_side_are_no_mixture(command, saved):
    status, _, err = command("batch", saved("m_NaCl,phi,m_KCl,phi\n1,0.936,1,0.897"))
    assert (status, "Several columns could hold the amount" in err) == (2, True)


def test_a_chosen_column_keeps_the_unit_of_its_heading(batch):
    text = "salt,Limit_mol_per_kg,Limit_mass_percent\nNaCl,1,20"
    assert batch(text, "--column", "amount=2")[0]["molality (mol/kg)"] == "1.0"
    assert batch(text, "--column", "amount=3")[0]["mass_fraction"] == "0.2"
    assert batch("x\n20", "--column", "KCl (wt%)=x")[0]["electrolyte"] == "KCl"


def test_a_grid_has_a_row_for_each_cell_once_the_user_says_so(batch, command, saved):
    text = "t/°C \\ mol/kg,0.5,2\n20,a,b\n40,c,d"
    assert "give --grid" in command("batch", saved(text), "--electrolyte", "KCl")[2]
    rows = batch(text, "--electrolyte", "KCl", "--grid")
    assert [(row["temperature (K)"], row["molality (mol/kg)"], row["cell"]) for row in rows] == [
        ("293.15", "0.5", "a"),
        ("293.15", "2.0", "b"),
        ("313.15", "0.5", "c"),
        ("313.15", "2.0", "d"),
    ]


@pytest.mark.parametrize("top", ["wt% \\ T (°C),20,40", "wt%,20 °C,40 °C"])
def test_a_grid_may_be_the_other_way_round(batch, top):
    row = batch(f"{top}\n5,a,b", "--electrolyte", "KCl", "--grid")[1]
    assert (row["temperature (K)"], row["mass_fraction"]) == ("313.15", "0.05")


def test_a_sheet_is_chosen_by_its_salt_or_by_name(batch, sheets):
    for options in (["--electrolyte", "KCl"], ["--sheet", "kcl"], ["--sheet", "2"]):
        row = batch(sheets, *options)[0]
        assert (row["electrolyte"], row["phi"]) == ("KCl", "0.927")
        assert "sheet (NaCl): not used" in row["reading"]
    assert "the sheet names NaCl" in batch(sheets, "--electrolyte", "LiCl")[0]["error"]
    assert [point.value for point in ec.fit(sheets, electrolyte="KCl").points] == PHI["KCl"]
    other = ec.fit(sheets, electrolyte="KCl", sheet="NaCl")
    assert "names another salt, NaCl" in other.warnings[0]


def test_a_corrected_fit_is_saved_as_it_was_read(command, saved):
    path = saved("x;phi;aw\n0,1;0,932;1\n9;9;9\n0,5;0,921;1\n1;0,936;1\n2;0,983;1")
    options = "--electrolyte", "NaCl", "--column", "m=x", "--ignore", "aw", "--ignore", "row 3"
    _, text, _ = command("fit", path, *options, "--json")
    assert [item["read_as"] for item in json.loads(text)["reading"]][1:] == [
        "osmotic_coefficient",
        None,
        None,
    ]
    points = ec.fit(text).points
    assert [(p.row, p.value) for p in points] == [*zip([2, 4, 5, 6], PHI["NaCl"], strict=True)]


def test_the_user_may_say_which_row_is_the_header(batch):
    text = "salt,amount,T\nKCl (g/L),remark,x\n10,a,1"
    (row,) = batch(text, "--column", "header=row 2")
    assert float(row["mass_concentration (g/L)"]) == pytest.approx(10)
