"""The amounts of an analysis, and what was measured beside them, as people give them."""

import pytest

import electrocalc as ec
from electrocalc.brines.analysis.measures import atmospheres, kilograms_per_litre, read_ph
from tests.units.refusals import refusal


@pytest.mark.parametrize(
    "given",
    [
        *("101325 Pa", " 1013.25 hPa", "101.325 kPa", "1013.25 mbar", "1.01325 bar", "1 ATM"),
        *("760 mmHg", "760 Torr", "100 %", "1e6 ppm", "1e6 ppmv", "1e6 uatm", "1e6 μatm"),
        *("1e6 µatm", "101325", 101325),
    ],
)
def test_one_atmosphere_in_each_unit(given):
    assert atmospheres(given) == pytest.approx(1, rel=1e-12)


def test_a_low_pressure_needs_its_unit():
    assert [atmospheres("1 Pa"), atmospheres(1.01325)] == pytest.approx([1 / 101325, 1e-5])
    assert refusal(atmospheres, 1) == "CO2 pressure is in Pa: write '1 atm', or '1 Pa' if so."


@pytest.mark.parametrize(
    "given",
    [
        1.2,
        1200,
        "1,2",
        "1200 kg/m³",
        "1200 kg / m^3",
        "1200 g/L",
        "1.2 g/cm3",
        "1.2 g/mL",
        "1.2 kg/L",
    ],
)
def test_a_density_in_each_unit(given):
    assert kilograms_per_litre(given) == pytest.approx(1.2, rel=1e-12)


def test_the_extremes_that_are_taken():
    assert list(read_ph([-2, 16])) == [-2, 16]
    assert list(kilograms_per_litre([0.901, 2.499])) == [0.901, 2.499]


@pytest.mark.parametrize(
    ("keyword", "given", "message"),
    [
        ("ph", -2.1, "pH must be between −2 and 16, but is −2.1."),
        ("ph", [7, 16.1], "pH must be between −2 and 16, but is 16.1."),
        ("ph", "x", "pH must be a finite number, not 'x'."),
        ("co2_pressure", [0, 40], "CO2 pressure must be above 0, but is 0."),
        ("co2_pressure", "2 bar", "CO2 pressure 1.97 atm is above 1 atm, where the model ends."),
        ("co2_pressure", 101326, "CO2 pressure 1 atm is above 1 atm, where the model ends."),
        ("co2_pressure", "1 dyne", "CO2 pressure cannot be in 'dyne': use Pa, atm, bar, ppm or %."),
        ("co2_pressure", "x", "CO2 pressure must be a finite number, not 'x'."),
        ("co2_pressure", True, "CO2 pressure must be a number, not True."),
        ("density", 0.9, "density 0.9 g/cm³ is not that of a brine."),
        ("density", [1, 2.5], "density 2.5 g/cm³ is not that of a brine."),
        ("density", 10, "density 10 g/cm³ is not that of a brine."),
        ("density", 10.5, "density 0.0105 g/cm³ is not that of a brine."),
        ("density", [1.1, 1100], "density 0.0011 g/cm³ is not that of a brine."),
        ("density", "1.2 g/L", "density 0.0012 g/cm³ is not that of a brine."),
        ("density", "9 lb/gal", "density cannot be in 'lb/gal': use kg/m³ or g/cm³."),
    ],
)
def test_a_measurement_that_is_refused(keyword, given, message):
    assert refusal(ec.brine, {"NaCl": 1}, **{keyword: given}) == message


def readings(amounts, **options):
    return [each for each in ec.brine(amounts, **options).warnings if each.kind == "reading"]


@pytest.mark.parametrize(
    "text", ["<0.01", " < 5 mg/L", "≤1", "ND", " n.d. ", "bdl", "Not detected"]
)
def test_what_is_below_detection_counts_as_zero(text):
    amounts = {"Li": text, "Br": text, "NaCl": 0.1}
    assert ec.brine(amounts).totals.keys() == {"Na+", "Cl-"}
    assert readings(amounts) == ["Below detection, and counted as 0: Li, Br."]


def test_a_zero_leaves_its_solute_out_unless_it_is_in_an_array():
    assert ec.brine({"KBr": 0, "NaCl": 1}).totals.keys() == {"Na+", "Cl-"}
    assert list(ec.brine({"KBr": [0, 0], "NaCl": 1}).totals["K+"]) == [0, 0]


@pytest.mark.parametrize(
    ("amounts", "weighed_as", "remarks"),
    [
        ({"CaCl2": "1 g/L"}, "dihydrate", ["CaCl2 was weighed as CaCl2·2H2O."]),
        (
            {"CaCl2·2H2O": "1 g/L"},
            None,
            ["The mass of CaCl2·2H2O was read as that of anhydrous CaCl2."],
        ),
        ({"CaCl2·2H2O": "1 g/L"}, "anhydrous", []),
        ({"CaCl2": "1 mM"}, "dihydrate", []),
        ({"CaCl2": "1 g/L"}, None, []),
        ({"KCl": "9 ppm", "NaCl": "1 mM"}, None, ["ppm was read as mg per kg of solution."]),
        ({"KCl": "9 ppm", "NaCl": "9 ppm"}, None, ["ppm was read as mg per kg of solution."]),
    ],
)
def test_what_is_said_of_the_reading(amounts, weighed_as, remarks):
    assert readings(amounts, weighed_as=weighed_as) == remarks


def test_a_mass_reported_as_an_element_weighs_as_the_whole_ion():
    """1 kg of solution holds 1 mol each of K (39.098 g) and NO3 (62.004 g, or 14.007 g as N)."""
    totals = ec.brine({"K": 39.098, "NO3-N": 14.007}, unit="g/kg").totals
    assert totals == pytest.approx(dict.fromkeys(("K+", "NO3-"), 1 / 0.898898), rel=1e-4)


def test_equivalents_count_the_charge():
    totals = ec.brine({"Ca": 2, "Cl": 2}, unit="mEq/L", density=1).totals
    assert totals == pytest.approx({"Ca+2": 0.001, "Cl-": 0.002}, rel=2e-4)


def test_one_salt_may_be_given_by_a_measure_of_its_solution():
    warm = ec.brine({"KCl": "saturated"}, temperature="50C")
    assert warm.totals["K+"] == pytest.approx(ec.saturated("KCl", temperature="50C").molality)


WHOLE = (
    "the amount cannot be in aw, which serves only for one salt alone. Use, say, mg/L or mol/kg."
)


@pytest.mark.parametrize(
    ("amounts", "options", "message"),
    [
        ({"Na": 1, "sodium": 1}, {}, "Na is named twice: give its total once."),
        ({"sodium": -1}, {}, "sodium: molality cannot be negative, but is −1."),
        ({"NaCl": "0.9 aw", "KCl": 1}, {}, f"NaCl: {WHOLE}"),
        ({"Na": "0.9 aw"}, {}, f"Na: {WHOLE}"),
        ({"NaCl": "0 aw"}, {}, "water activity must be above 0 and at most 1, not 0."),
        (
            {"K": [1, 2], "Na": 1, "Cl": [1, 2, 3]},
            {},
            "the arrays have unlike shapes, (2,) and (3,).",
        ),
        ({"CO2": "1 mEq/L"}, {}, "CO2 has no charge: give it in mg/L or mmol/L, not as eq."),
        (
            {"Na": 1, "Cl": 1},
            {"weighed_as": "dihydrate"},
            "What was weighed applies to salts, and none of these amounts is one.",
        ),
        (
            {"Na": 5, "OH": 5},
            {"unit": "M"},
            "An amount per litre cannot be converted. No data on the volume of this much OH-. "
            "Give the amounts per kg. Or give the density.",
        ),
    ],
)
def test_an_analysis_that_is_refused(amounts, options, message):
    assert refusal(ec.brine, amounts, **options) == message
