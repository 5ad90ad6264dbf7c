"""The figures on the validation pages of phases and handbook properties."""

import math

import pytest

import electrocalc as ec
from electrocalc.catalogue.salt_models import model_for
from electrocalc.properties.boundaries.boiling_line import boiling_line_end
from electrocalc.properties.boundaries.solubility_curve import ln_solid_activity, solubility_curve
from electrocalc.views.salt import diagram
from site_scripts.validation import handbook
from site_scripts.validation import phase_checks as checks
from site_scripts.validation.tables import read_table

# The aims that we miss. The validation page gives the size of each.
HUMIDITY_MISSED_AT_25 = {"K2CO3", "Mg(NO3)2", "KNO3"}
HUMIDITY_MISSED_ELSEWHERE = {"LiCl", "Mg(NO3)2", "(NH4)2SO4", "KNO3"}


def test_how_many_salts_are_held():
    assert len(checks.with_solubility_curve()) >= 150
    assert len(checks.with_diagram()) >= 35


def test_only_the_curves_that_are_scaled_to_a_stated_value_miss_the_handbook():
    rows = [row for row in read_table("solids/solubility.csv") if row["source"] == "crc-solubility"]
    assert {row["formula"] for row in rows if row["misses"] != "0"} == {"KNO2", "LiNO2", "NiCl2"}


@pytest.mark.parametrize("formula", checks.FIXED_POINTS)
def test_the_humidity_at_saturation_is_greenspans(formula):
    missed = {gap.celsius for gap in checks.humidity_gaps(formula) if not gap.is_met}
    assert 25 not in missed or formula in HUMIDITY_MISSED_AT_25
    assert not missed - {25} or formula in HUMIDITY_MISSED_ELSEWHERE


def test_the_eutectic_of_sodium_chloride_is_the_measured_one():
    assert ec.eutectic("NaCl").temperature - 273.15 == pytest.approx(-21.1, abs=0.3)


@pytest.mark.parametrize("formula", checks.COMPLETE)
def test_a_complete_diagram_runs_from_its_eutectic_to_100_celsius_with_named_solids(formula):
    salt = ec.electrolyte(formula)
    eutectic, *others = points = diagram.invariants(salt)
    assert eutectic.kind == "Eutectic"
    assert [point.kind for point in others] == ["Peritectic"] * len(others)
    assert len(diagram.stable_branches(salt)) == len(points)
    assert all(all(point.solids) for point in points)
    assert solubility_curve(salt).spans[0][1] >= 373.15
    assert boiling_line_end(salt) > 0 or formula == "MgSO4"  # its model ends at 70 °C


def test_each_solubility_product_holds_along_its_branch():
    """ln K and the curve each meet the rows within 2 %, and this fails if a model is refitted."""
    for row in (row for row in read_table("solids/named.csv") if row["ln_k"]):
        salt, waters = ec.electrolyte(row["formula"]), float(row["water"])
        kelvin = 273.15 + (float(row["from"]) + float(row["to"])) / 2
        ratio, model = 298.15 / kelvin, model_for(salt, row["model"])
        terms = (1, ratio - 1, ratio - 1 - math.log(ratio))
        ln_k = sum(float(c) * term for c, term in zip(row["ln_k"].split(), terms, strict=False))
        m = ec.solubility(salt, temperature=kelvin)
        low, high = (ln_solid_activity(model, x * m, kelvin, waters) for x in (0.98, 1.02))
        assert low < ln_k < high, row


def test_the_handbook_properties_differ_from_other_sources_only_where_we_say_so():
    large = {(each.formula, each.quantity) for each in handbook.comparisons() if each.is_large}
    viscous = {(formula, quantity) for formula, quantity in large if quantity == "viscosity"}
    assert {formula for formula, _ in viscous} <= {
        "NaCl",
        "CaCl2",
        "MgCl2",
        "LiCl",
        "K2CO3",
        "KHCOO",
    }
    assert large - viscous == {
        ("K2CO3", "density"),
        ("K2CO3", "specific_heat_capacity"),
        ("CaCl2", "density"),
        ("LiBr", "density"),
    }
