"""What our own models make of their records. Expected values are read from electrocalc1/*.toml."""

import math

import numpy
import pytest

import electrocalc as ec
from electrocalc.catalogue.salt_models import model_for, own_model


def ours(formula):
    return own_model(ec.electrolyte(formula))


@pytest.mark.parametrize(
    ("formula", "basis"),
    [
        ("CaCl2", "Fitted here to 20 sources at 25 °C and to data at other temperatures"),
        ("CuBr2", "Fitted here to one source at 25 °C"),
        ("NiBr2", "Goldberg, Nuttall and Staples 1979, with temperature terms fitted here"),
    ],
)
def test_a_model_says_what_it_rests_on(formula, basis):
    model = ours(formula)
    assert (model.trust, model.origin) == (f"{basis}. Not peer reviewed.", "fitted here")


@pytest.mark.parametrize(
    ("formula", "lowest", "highest", "kelvins", "derivatives"),
    [
        ("CaCl2", 0, 11, (243.15, 423.15), {"enthalpy"}),
        ("RbCl", 0, 7.9, (268.15, 323.15), {"enthalpy", "heat_capacity"}),
        ("NiBr2", 0.1759, 4.693, (278.15, 323.15), set()),  # the lowest is its anchor's
    ],
)
def test_the_range_of_a_model(formula, lowest, highest, kelvins, derivatives):
    model = ours(formula)
    assert (model.min_measured_molality, model.max_molality) == (lowest, highest)
    assert (model.temperature_range, model.derivatives) == (kelvins, derivatives)


def test_each_derivative_has_its_own_range():
    regions = map(ours("RbCl").derivative_region, ("enthalpy", "heat_capacity"))
    assert [region.limit(318.15) for region in regions] == [0.4, 0.5]


def test_the_coefficients_by_symbol():
    model = ours("CuBr2")
    rows = model.coefficient_rows
    assert model.parameters == [("α1", 2.0, None, "(kg/mol)^½")]
    assert list(rows) == ["b1", "c0", "c1", "c2", "c3", "c4", "c5", "c6"]
    assert rows["b1"] == (0.248007, 0.1544, 0.031, 3.21, -0.00193)
    assert rows["c6"] == (14.507605, 0, 0, 0, 0)


@pytest.mark.parametrize(("molality", "celsius"), [(1, 100), (3, 0)])
def test_the_temperature_terms_of_sodium_chloride_meet_archers(molality, celsius):
    states = {"molality": molality, "temperature": celsius + 273.15}
    own, archer = (ec.solution("NaCl", model=m, **states) for m in ("electrocalc1", "archer1992"))
    assert own.activity_coefficient == pytest.approx(archer.activity_coefficient, rel=0.01)
    assert own.osmotic_coefficient == pytest.approx(archer.osmotic_coefficient, abs=0.005)


def test_an_anchored_model_keeps_the_limiting_law_of_its_temperature():
    """A_φ is 0.4103 at 50 °C, and for a 2:1 salt ln γ tends to −6·A_φ·√(3m)."""
    gamma = ec.solution("NiBr2", molality=1e-8, temperature="50C").activity_coefficient
    assert math.log(gamma) == pytest.approx(-6 * 0.4103 * math.sqrt(3e-8), rel=0.003)


def test_an_anchored_model_adds_its_table_to_the_published_uncertainty():
    published = model_for(ec.electrolyte("NiBr2"), "goldberg1979-eq1").uncertainty(0.939)
    expected = numpy.hypot([0.0240, 0.0095], published)
    assert ours("NiBr2").uncertainty(0.939, 308.15) == pytest.approx(expected)


def test_the_uncertainty_grows_from_the_end_of_the_range_or_of_the_table_whichever_is_later():
    """At twice that, φ gains 0.2. KI's table ends at 13 mol/kg, and NiBr2's range at 4.693."""
    assert ours("KI").uncertainty(26.0)[1] == pytest.approx(0.0360 + 0.2)
    published = model_for(ec.electrolyte("NiBr2"), "goldberg1979-eq1")
    for molality, added in ((4.693, [0.0230, 0.0050]), (9.386, [0.3230, 0.2050])):
        expected = numpy.hypot(added, published.uncertainty(molality))
        assert ours("NiBr2").uncertainty(molality) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("formula", "molality", "kelvin", "above"),
    [
        ("RbCl", 0.88, 303.15, None),
        ("RbCl", 0.89, 303.15, " above 0.88 mol/kg"),
        ("RbCl", 0.89, 298.15 + 1e-7, None),
        ("RbCl", 0.89, 298.15 - 1e-5, " above 0.88 mol/kg"),
        ("CuBr2", 0.1, 303.15, ""),
    ],
)
def test_where_the_change_with_temperature_is_an_estimate(formula, molality, kelvin, above):
    result = ec.solution(formula, molality=molality, temperature=kelvin)
    estimates = [warning for warning in result.warnings if warning.kind == "estimate"]
    text = (
        f"An estimate from similar salts: no data on how {formula} changes with temperature"
        f"{above}. The uncertainty allows for this."
    )
    assert estimates == ([] if above is None else [text])
    assert result.uncertainty_kind == ("fit" if above is None else "typical")


def test_one_source_gives_a_typical_uncertainty_unless_it_is_a_published_evaluation():
    kinds = [ours(formula).uncertainty_kind(298.15) for formula in ("CuBr2", "NiBr2", "ZnCl2")]
    assert kinds == ["typical", "fit", "fit"]
    assert ours("RbCl").uncertainty_kind(303.15) == "fit"  # at infinite dilution


def test_a_conflict_of_sources_begins_above_its_molality():
    (conflict,) = ec.solution("HBr", molality=4.01).warnings
    assert conflict.startswith("Above 4 mol/kg, published values at 25 °C differ from ours")
    assert ec.solution("HBr", molality=4).warnings == ()


@pytest.mark.parametrize("formula", ["NaHCO3", "Ni(NO3)2"], ids=["its own", "its anchor's"])
def test_a_model_carries_its_standing_warnings(formula):
    warnings = ec.solution(formula, molality=0.5, temperature="30C").warnings
    assert sum(warning.startswith("Sources disagree on") for warning in warnings) == 1
