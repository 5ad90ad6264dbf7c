"""A Pint quantity is converted or refused. Its unit is never dropped."""

from types import SimpleNamespace

import numpy
import pandas
import pint
import pytest

import electrocalc as ec
from tests.units.refusals import refusal

Q = pint.UnitRegistry().Quantity


@pytest.mark.parametrize(
    ("given", "name", "expected"),
    [
        ({"molality": Q(5, "mmol/kg")}, "molality", 0.005),
        ({"molality": Q([5, 50], "umol/g")}, "molality", [0.005, 0.05]),
        ({"molarity": Q(150, "mol/m^3")}, "molarity", 0.15),
        ({"mass_concentration": Q(0.9, "g/dL")}, "mass_concentration", 9),
        ({"mass_fraction": Q(5, "percent")}, "mass_fraction", 0.05),
        ({"mass_fraction": Q(0.05, "kg/kg")}, "mass_fraction", 0.05),
        ({"water_activity": Q(90, "percent")}, "water_activity", 0.9),
        ({"amount": Q(150, "mmolar")}, "molarity", 0.15),
        ({"amount": Q(35, "g/kg")}, "mass_fraction", 0.035),
        ({"amount": Q(900, "ppm")}, "mass_fraction", 0.0009),
        ({"molality": 1, "temperature": Q(104, "degF")}, "temperature", 313.15),
        ({"molality": 1, "temperature": Q([5, 40], "degC")}, "temperature", [278.15, 313.15]),
    ],
)
def test_a_quantity_is_converted(given, name, expected):
    for function in (ec.solution, ec.bulk):
        assert getattr(function("NaCl", **given), name) == pytest.approx(expected, rel=1e-9)


def test_in_every_other_function():
    warm, amount = Q(104, "degF"), Q(500, "mmol/kg")
    assert ec.solubility("KCl", temperature=warm) == pytest.approx(
        ec.solubility("KCl", temperature=313.15)
    )
    assert ec.freezing_at("NaCl", temperature=Q(14, "degF")).temperature == pytest.approx(263.15)
    for function in (ec.saturated, ec.standard_state):
        assert function("NaNO3", temperature=warm).temperature == pytest.approx(313.15)
    for function in (ec.freezing_point, ec.boiling_point):
        assert function("KCl", molality=amount) == pytest.approx(function("KCl", molality=0.5))
    for function in (ec.mixture, ec.brine):
        result = function({"NaCl": amount, "KCl": 1}, unit="mmol/kg", temperature=warm)
        assert (result.ionic_strength, result.temperature) == pytest.approx((0.501, 313.15), 1e-5)
    fit = ec.fit(electrolyte="CsNO2")
    assert fit.at(amount) == fit.at(0.5)


def test_the_conditions_of_a_brine():
    sea = ec.seawater(Q(3.5, "percent"), co2_pressure=Q(420, "ppm"))
    assert sea.ph == pytest.approx(ec.seawater(35, co2_pressure="420 ppm").ph)
    assert ec.seawater(co2_pressure=Q(0.5, "Pa")).co2_pressure == pytest.approx(0.5)
    assert ec.seawater(co2_pressure=Q(10, "mbar")).co2_pressure == pytest.approx(1000)
    brine = ec.brine({"NaCl": Q(100, "g/L")}, density=Q(1100, "kg/m^3"))
    assert brine.totals["Na+"] == pytest.approx(100 / 58.44, rel=1e-4)  # in 1 kg of water
    assert brine.cool(Q(10, "degC")).temperatures[-1] == pytest.approx(283.15)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"molality": Q(1, "mol/L")}, "molality cannot be in mole / liter"),
        ({"molality": Q(1, "percent")}, "molality cannot be in percent"),
        ({"molality": Q(1, "dimensionless")}, "needs its unit"),
        ({"molality": [1, Q(5, "g/kg")]}, "must be a number or an array"),
        ({"molality": [[Q(5, "g/kg")]]}, "must be a number or an array"),
        ({"molality": [Q(5, "mmol/kg")]}, "must be a number or an array"),
        ({"amount": Q(1, "m")}, "cannot be in meter"),  # to us, m is mol/kg
        ({"amount": Q(1, "N")}, "cannot be in newton"),
        ({"amount": Q(5, "mL/L")}, "unknown unit"),
        ({"amount": Q(5, "mmol/mol")}, "unknown unit"),
        ({"amount": (Q(5, "mmol/kg"), "wt%")}, "cannot be in"),
        ({"water_activity": Q(0.9, "mol/kg")}, "give a plain number"),
        ({"molality": 1, "temperature": Q(300, "Pa")}, "temperature cannot be in pascal"),
        ({"molality": 1, "temperature": Q(300, "delta_degC")}, "difference"),
    ],
)
def test_a_quantity_of_another_kind_is_refused(given, message):
    with pytest.raises(ec.InputError, match=message):
        ec.solution("NaCl", **given)


def test_another_librarys_quantity_is_refused():
    class AsInAstropy(numpy.ndarray):
        def to_value(self, unit): ...

    with pytest.raises(ec.InputError, match="carries a unit"):
        ec.solution("NaCl", molality=numpy.ones(2).view(AsInAstropy))


@pytest.mark.parametrize(
    "column",
    [SimpleNamespace(dtype=SimpleNamespace(units="mmol/kg")), SimpleNamespace(data=Q([1], "mM"))],
    ids=["as in pint-pandas", "as in xarray"],
)
def test_a_column_that_holds_a_unit_is_refused(column):
    assert refusal(ec.solution, "NaCl", molality=column) == (
        "molality carries a unit that cannot be read. Give plain numbers, or a Pint quantity."
    )


@pytest.mark.parametrize(
    "pack",
    [tuple, lambda each: pandas.Series(each, dtype=object)],
    ids=["tuple", "column"],
)
def test_quantities_in_a_sequence_are_not_stripped_of_their_units(pack):
    message = refusal(ec.solution, "NaCl", mass_fraction=pack([Q(5, "percent"), Q(9, "percent")]))
    assert message == "mass fraction must be a number or an array of numbers."


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (
            {"water_activity": Q(1, "K")},
            "water activity cannot be in kelvin: give a plain number.",
        ),
        (
            {"molality": 1, "temperature": Q(1, "Pa")},
            "temperature cannot be in pascal: give it in K or a like unit.",
        ),
        ({"molality": Q(1, "percent")}, "molality cannot be in percent: pass that as the amount."),
    ],
)
def test_the_refusal_of_a_quantity_says_what_to_give(given, message):
    assert refusal(ec.solution, "NaCl", **given) == message


def test_a_quantity_leaves_no_doubt_on_how_a_share_is_read():
    assert ec.solution("NaCl", mass_fraction=Q(5, "percent")).warnings == ()


def test_a_column_inside_a_quantity_must_share_its_index():
    class Wrapped:
        magnitude = pandas.Series([1.0, 2.0], index=["a", "b"])

        def m_as(self, unit): ...

    temperature = pandas.Series([290.0, 300.0], index=["b", "a"])
    assert refusal(ec.mixture, {"NaCl": Wrapped()}, temperature=temperature) == (
        "the pandas columns have different indexes. Align them first, or pass .to_numpy() of each "
        "to pair them by position."
    )


@pytest.mark.parametrize(
    ("keyword", "given", "start"),
    [
        ("co2_pressure", Q(1, "kg"), "CO2 pressure cannot be in kilogram: give it in Pa "),
        ("co2_pressure", Q(numpy.inf, "ppm"), "CO2 pressure must be a finite number"),
        ("density", Q(1, "kg"), "density cannot be in kilogram: give it in kg/L "),
    ],
)
def test_a_refused_condition_of_a_brine_is_named(keyword, given, start):
    assert refusal(ec.brine, {"NaCl": 1}, **{keyword: given}).startswith(start)
