"""Where a brine warns that its parameters end. The limits are from data/brines/*.ranges.toml."""

import math
from types import SimpleNamespace

import numpy
import pytest

import electrocalc as ec
from electrocalc.brines.liquid import ranges
from electrocalc.brines.liquid.parameter_sets import parameter_set
from electrocalc.brines.liquid.system import system_of

SET = "PHREEQC’s pitzer.dat"
WRONG = f"Outside the range: {SET} disagrees with the single-salt data for {{}}."
UNCHECKED = "Extrapolated: no data to check the parameters of {}."
MISSING = f"{SET} has no parameters for {{}}: only the ions' charges are allowed for."


def warnings(kind, amounts, celsius=25):
    brine = ec.brine(amounts, temperature=numpy.add(celsius, 273.15))
    return [warning for warning in brine.warnings if warning.kind == kind]


@pytest.mark.parametrize(
    ("amounts", "celsius", "named"),
    [
        ({"BaCl2": 0.199}, 25, None),
        ({"BaCl2": 0.201}, 25, "BaCl2 (above 0.2 mol/kg)"),
        ({"BaCl2": 1}, 62, "BaCl2 (above 0.4 mol/kg)"),  # the nearest of 60 and 65 °C
        ({"BaCl2": 1}, 63, None),
        ({"BaCl2": 1}, [62, 70], "BaCl2 (above 0.4 mol/kg)"),
        ({"BaCl2": 1}, [63, 100], None),
        ({"BaCl2": 1.3}, 100, "BaCl2 (above 1.25 mol/kg)"),
        ({"BaCl2": 0.06, "NaCl": 1.2}, 25, None),  # √(0.06 × 1.32 / 2) is 0.199
        ({"BaCl2": 0.06, "NaCl": 1.25}, 25, "BaCl2 (above 0.2 mol/kg)"),
        ({"BaCl2": 0.049, "NaCl": 4}, 25, None),  # a trace
        ({"BaCl2": 0.051, "NaCl": 4}, 25, "BaCl2 (above 0.2 mol/kg)"),
        ({"MnBr2": 0.099}, 25, None),  # dilute
        ({"MnBr2": 0.101}, 25, "MnBr2 (above 0.1 mol/kg)"),
        ({"BaCl2": 1, "SrCl2": 1}, 80, "BaCl2 (above 1.25 mol/kg), SrCl2 (above 0.8 mol/kg)"),
    ],
)
def test_a_pair_that_parts_from_the_single_salt_data(amounts, celsius, named):
    assert warnings("extrapolated", amounts, celsius) == ([WRONG.format(named)] if named else [])


@pytest.mark.parametrize(
    ("amounts", "celsius", "named"),
    [
        ({"NaCl": 6.87}, 25, None),  # up to 10 % past the last check
        ({"NaCl": 6.88}, 25, "NaCl (above 6.25 mol/kg)"),
        ({"MgSO4": 1}, 90, "MgSO4 (at this temperature)"),
        ({"MgSO4": [0.01, 1]}, [90, 25], None),
        ({"NaBrO3": 2.7}, 30.5, None),  # from single-salts.toml, which holds from 20 to 30 °C
        ({"NaBrO3": 2.8}, 20, "NaBrO3 (above 2.5 mol/kg)"),
        ({"NaBrO3": 1}, 15, "NaBrO3 (at this temperature)"),
        ({"NaI": 1, "KI": 1}, 35, "KI (at this temperature), NaI (at this temperature)"),
    ],
)
def test_a_pair_past_the_data_that_could_check_it(amounts, celsius, named):
    expected = [UNCHECKED.format(named)] if named else []
    assert warnings("extrapolated", amounts, celsius) == expected


@pytest.mark.parametrize(
    ("amounts", "named"),
    [
        ({"Fe": 0.2, "Br": 0.4}, "FeBr2"),
        ({"Ag": 0.2, "Tl": 0.2, "BrO3": 0.4}, "AgBrO3, TlBrO3"),
        ({"Ag": 0.051, "BrO3": 1}, "AgBrO3"),
        ({"Ag": 1, "BrO3": 0.051}, "AgBrO3"),
        ({"Ag": 1, "BrO3": 0.05}, None),
        ({"Ag": 0.05, "BrO3": 1}, None),
    ],
)
def test_a_pair_with_no_parameters(amounts, named):
    assert warnings("extrapolated", amounts) == ([MISSING.format(named)] if named else [])


@pytest.mark.parametrize(
    ("amounts", "celsius", "named"),
    [
        ({"BaCl2": 1.79}, 25, None),
        ({"BaCl2": 1.81}, 25, "BaCl2"),
        ({"BaCl2": 1.81}, 50, None),
        ({"Ag": 0.0019, "Cl": 0.0019}, 25, None),  # only known to be insoluble
        ({"Ag": 0.0021, "Cl": 0.0021}, 100, "AgCl"),
        ({"Ag": 0.01, "Cl": 0.005, "Br": 0.005}, 25, "AgBr, AgCl"),
        ({"Ca": 0.01, "F": 0.02}, 25, "CaF2"),
        ({"Ca": 0.01, "SO4": 0.01}, 25, None),  # the set has gypsum
        ({"Ca": 0.01, "OH": 0.02}, 25, None),  # and portlandite
        ({"Sr": 0.01, "HCO3": 0.02, "CO2": 0.02}, 25, None),  # it would fall as a carbonate
    ],
)
def test_a_solid_that_the_set_lacks(amounts, celsius, named):
    found = [each for each in warnings("supersaturated", amounts, celsius) if "no such" in each]
    assert found == ([f"{named} may precipitate, but {SET} has no such solid."] if named else [])


@pytest.mark.parametrize(
    ("amounts", "ways"),
    [
        ({"NaCl": 0.01}, None),
        ({"CsI": 0.01}, "Cs, I with single-salt parameters for 25 °C"),
        ({"Ag": 0.01, "BrO3": 0.01}, "Ag, BrO3 by amount and charge alone"),
        (
            {"Na": 0.01, "Ag": 0.01, "BrO3": 0.02},
            "BrO3 with single-salt parameters for 25 °C; Ag by amount and charge alone",
        ),
    ],
)
def test_how_a_solute_that_the_set_lacks_is_included(amounts, ways):
    text = (
        f"{SET} lacks some of these solutes. They are included ({ways}), but form no solids or "
        "complexes."
    )
    assert warnings("estimate", amounts) == ([text] if ways else [])


@pytest.mark.parametrize(
    ("carbon", "kelvin", "count"), [(0.001, 253.15, 0), (0.001, 253.1, 1), (0, 253.1, 0)]
)
def test_carbonates_are_rough_below_minus_twenty(carbon, kelvin, count):
    brine = ec.brine({"NaCl": 5, "NaHCO3": carbon}, temperature=kelvin)
    text = "Below −20 °C the pH and the carbonates are rough: they use the parameters for −20 °C."
    assert [each.kind for each in brine.warnings if each == text] == ["extrapolated"] * count


def test_the_grid_of_a_set():
    assert ranges.grid(parameter_set("coldchem")) == pytest.approx(213.15 + 5 * numpy.arange(18))


@pytest.mark.parametrize(
    ("celsius", "value"),
    [(0, 10), (1, 12), (7.5, 35), (10, 50), (12, 50), (13, math.nan), (19, 7), (20, 7), (30, 7)],
)
def test_a_table_is_interpolated_or_beside_a_gap_read_at_the_nearest_point(celsius, value):
    table, parameters = [10, 20, 50, math.nan, 7], parameter_set("phreeqc-pitzer")
    for kelvin in (celsius + 273.15, numpy.array([celsius + 273.15])):
        found = ranges.interpolated(table, parameters, kelvin)
        assert found == pytest.approx(value, abs=1e-4, nan_ok=True)


@pytest.mark.parametrize(
    ("total", "ln_water_activity", "is_unreal"),
    [
        (45, -2.5, False),
        (45.1, -2, True),
        (30, -2.51, True),
        (10, -0.02, False),
        (10, -0.019, True),  # a ninth of the lowering in an ideal solution
    ],
)
def test_what_is_too_far_out_to_mean_anything(total, ln_water_activity, is_unreal):
    liquid = SimpleNamespace(molalities=[total / 2] * 2, ln_water_activity=ln_water_activity)
    assert ranges.is_unreal(liquid) == is_unreal


def test_a_pair_knows_whether_the_set_has_its_solid():
    pairs = ranges.pairs(system_of(parameter_set("phreeqc-pitzer"), ["Ca+2", "SO4-2", "Cl-"]))
    has_solid = {pair.formula: pair.has_solid for pair in pairs}
    assert (has_solid["CaSO4"], has_solid["CaCl2"]) == (True, False)
