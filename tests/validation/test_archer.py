"""Archer's models and the series for water meet their tables and the other programs."""

import pytest

import electrocalc as ec
from site_scripts.validation import archer
from site_scripts.validation import archer_checks as checks
from site_scripts.validation.tables import read_table

CHECKS = checks.sodium_nitrate_checks() + checks.chloride_checks() + checks.water_checks()


@pytest.mark.parametrize("check", CHECKS, ids=lambda c: f"{c.subject}: {c.quantity}")
def test_difference_is_within_its_allowance(check):
    assert check.difference <= check.allowed


def test_every_cell_of_the_tables_is_compared():
    printed = 48 * 3 + 5 * 5 + 5 * 4 + 5 * 6 + 21 * 2
    compared = sum(check.values for check in CHECKS if check.subject.startswith("Table"))
    assert compared - 1 == printed - len(checks.MIS_SCANNED)  # one solubility is checked twice


def test_mis_scanned_cells_take_their_corrected_values():
    assert round(ec.standard_state("NaNO3", temperature=65).crystal.heat_capacity, 2) == 34.64
    state = ec.solution("NaNO3", molality=0.5, temperature=[273.15, 323.15])
    assert state.osmotic_coefficient == pytest.approx([0.8533, 0.8902], abs=5e-5)


def test_the_cells_left_out_are_those_whose_readings_differ_from_the_corrected_values():
    readings = {
        (table, kelvin, column): row[column]
        for table, kelvin, column in checks.MIS_SCANNED
        for row in read_table(f"archer2000/table{table}.csv")
        if float(row["temperature"]) == kelvin
    }
    assert readings == {
        (2, 65, "heat_capacity"): "34.69",
        (7, 273.15, "0.5"): "0.8907",
        (7, 323.15, "0.5"): "0.9220",
    }


def test_section_has_a_row_for_each_check():
    text = archer.section()
    assert text.startswith("## ")
    assert text.count("<td>Table 6</td>") == 4
    assert "20.213" in text
