"""Numbers and units, as people and tables spell them."""

import math
from decimal import Decimal
from fractions import Fraction

import numpy
import pytest

import electrocalc as ec
from electrocalc.units.amounts import NAMED, amount_unit, name_of, read_amount
from electrocalc.units.numbers import decimal_marks, parse_number, split_unit
from electrocalc.units.symbols import known_unit
from tests.units.refusals import refusal


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *[(text, -0.5) for text in ("−0.5", "–0,5", "‐.5", "-0.5*", "-0.5 *", "'-0.5", "－０.５")],
        *[
            (text, 0.0012)
            for text in ("1.2×10⁻³", "1.2 x 10^-3", "1.2·10-3", "1.2D-3", "1.2(3)e-3")
        ],
        *[(text, 0.932) for text in ("0.932(2)", "0.932 ± 0.002", "0,932+/-0,002")],
        *[(text, 1234.5) for text in ("1,234.5", "1.234,5", "1 234,5", "1'234.5")],
        ("1,234,567", 1234567),
        ("1,234", 1.234),
        ("0.5" + "0" * 57, 0.5),
    ],
)
def test_a_number_is_read(text, value):
    assert parse_number(text, "x") == value


@pytest.mark.parametrize("text", ["10²", "1e999", "1,23,4", "*5", "5'", "0.5" + "0" * 58])
def test_what_is_no_number_is_refused(text):
    assert refusal(parse_number, text, "x").startswith("x must be a finite number, not ")


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("1e-3mol/kg", ("1e-3", "mol/kg")),
        ("0.932(2) m", ("0.932(2)", "m")),
        ("1.2D-3", ("1.2D-3", "")),
        ("H2O", ("H2O", "")),
        ("1 " + "x" * 58, ("1", "x" * 58)),
        ("1 " + "x" * 59, ("1 " + "x" * 59, "")),
    ],
)
def test_a_unit_is_split_from_its_number(text, parts):
    assert split_unit(text) == parts


@pytest.mark.parametrize(
    ("cells", "marks"),
    [
        (["0,5", "2"], {","}),
        (["0.5 mM", "2"], {"."}),
        (["0.5", "1,25"], {".", ","}),
        (["1,234", "1.234"], set()),  # either may group thousands
        (["1,234.5"], {"."}),
        (["n.d.", "a, b"], set()),
    ],
)
def test_the_decimal_marks_that_a_column_shows(cells, marks):
    assert decimal_marks(cells) == marks


def test_a_comma_is_a_decimal_mark_in_a_unit_that_does_not_run_to_thousands():
    assert ec.solution("NaCl", amount="1,500 mol/kg").molality == 1.5
    assert ec.solution("NaCl", amount="1.500 mmol/kg").molality == 0.0015


@pytest.mark.parametrize(
    ("text", "symbol"),
    [
        ("[mol·dm⁻³]", "mol/L"),
        ("mol/dm3", "mol/L"),
        ("mol kg−1", "mol/kg"),
        ("/mol kg-1", "mol/kg"),
        ("g per 100 mL", "%w/v"),
        ("Mass Percent", "%w/w"),
        ("per mille", "g/kg"),
        ("ºC", "°C"),
        ("˚F", "°F"),
        ("MPa", "MPa"),
        ("(M)", "mol/L"),
        ("(m)", "mol/kg"),
        ("-", ""),
        ("m (mol/kg)", None),  # a heading and its unit, and not mmol/kg
        ("M (MOL/L)", None),
        ("NaCl", None),
    ],
)
def test_the_symbol_of_a_unit(text, symbol):
    assert known_unit(text) == symbol


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Mass Percent", "mass_percent"),
        ("mass  concentration", "mass_concentration"),
        ("a_w", "water_activity"),
        ("M", "molarity"),
        ("mM", None),
    ],
)
def test_a_unit_may_go_by_a_name(text, name):
    assert name_of(amount_unit(text)) == name


@pytest.mark.parametrize("text", ["Saturated", " sat. ", "SAT'D", "satd", "saturation"])
def test_the_words_for_saturated(text):
    assert ec.solution("KCl", amount=text).molality == ec.saturated("KCl").molality


@pytest.mark.parametrize(
    ("given", "shown"),
    [
        ("sat.", "saturated"),
        ("1234,5678 mM", "1234.5678 mmol/L"),
        (([1], "M"), "each amount in mol/L"),
    ],
)
def test_an_amount_as_text(given, shown):
    assert str(read_amount(given)) == shown


@pytest.mark.parametrize(("usual", "symbol"), [("%w/v", "%w/v"), ("%RH", "%RH"), ("mol/L", "%")])
def test_a_bare_percent_is_the_fields_own_if_it_has_one(usual, symbol):
    assert read_amount("5 %", amount_unit(usual)).unit.symbol == symbol
    assert read_amount("5 wt%", amount_unit(usual)).unit.symbol == "%w/w"


def test_a_bare_percent_is_no_water_activity():
    assert refusal(read_amount, "90 %", NAMED["water_activity"]) == (
        "% contradicts the unit given, water activity. For a humidity, write %RH."
    )


def test_a_prefix_adds_no_noise_and_loses_no_digit():
    assert ec.solution("NaCl", amount="4.1 mmol/kg").molality == 0.0041
    assert ec.solution("NaCl", amount="1234.56789012345 mmol/kg").molality == 1.23456789012345
    assert ec.solution("NaCl", molality=0.1 + 0.2).molality == 0.1 + 0.2


@pytest.mark.parametrize(
    "two", [2, numpy.uint8(2), numpy.int64(2), numpy.float32(2), Decimal(2), Fraction(2)], ids=repr
)
def test_any_type_of_number_becomes_a_float(two):
    one, many = (ec.solution("NaCl", molality=given).molality for given in (two, [two, two]))
    assert (type(one), one) == (float, 2)
    assert (many.dtype, list(many)) == (float, [2, 2])


@pytest.mark.parametrize(
    "given",
    [10**400, 1j, ["1"], [True], [[1], [1, 2]], {1}, numpy.ma.array([1.0, 2.0], mask=[0, 1])],
    ids=["huge", "complex", "text", "bool", "ragged", "set", "masked"],
)
def test_any_other_type_is_refused(given):
    message = refusal(ec.solution, "NaCl", molality=given)
    assert message == "molality must be a number or an array of numbers."


def test_zero_has_no_sign():
    assert math.copysign(1, ec.solution("NaCl", molality=-0.0).molality) == 1
