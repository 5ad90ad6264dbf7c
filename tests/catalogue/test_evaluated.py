"""Which model answers, and what it says about itself."""

import math

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st

import electrocalc as ec
from electrocalc.catalogue.region import Region
from electrocalc.catalogue.salt_models import default_models, model_at, model_for, own_model
from electrocalc.views.salt import lookup, plots, recommended

ANCHORED = [salt for salt in ec.electrolytes() if getattr(own_model(salt), "anchor", None)]


def kinds(result):
    return {warning.kind for warning in result.warnings}


@pytest.mark.parametrize(
    ("formula", "molality", "temperature", "expected"),
    [
        ("NaCl", 1, 350, "archer1992"),
        ("KCl", 6.5, 353.15, "electrocalc1"),
        ("NiCl2", 1, 298.15, "goldberg1979-eq1"),
        ("NiCl2", 1, 303.15, "electrocalc1"),
        ("NiCl2", 1, [298.15, 303.15], "electrocalc1"),
        ("CaCl2", 1, 298.15, "electrocalc1"),
        ("Ni(NO3)2", 5, 298.15, "may2011"),
        ("Ni(NO3)2", [1, 5], 298.15, "may2011"),
    ],
)
def test_the_first_model_that_covers_every_state_answers(formula, molality, temperature, expected):
    assert ec.solution(formula, molality=molality, temperature=temperature).model == expected


@given(
    st.sampled_from(ec.electrolytes()), st.floats(0.001, 1.3), st.floats(236, 425), st.booleans()
)
def test_a_state_is_refused_or_has_an_uncertainty_of_a_stated_kind(salt, share, kelvin, is_at_25):
    molality, kelvin = share * model_for(salt).max_molality, 298.15 if is_at_25 else kelvin
    model = model_at(salt, molality, kelvin)
    if model is None:
        with pytest.raises(ec.RangeError):
            ec.solution(salt, molality=molality, temperature=kelvin)
        return
    result = ec.solution(salt, molality=molality, temperature=kelvin)
    assert result.model == model.id
    assert all(0 < u < math.inf for u in result.uncertainty.values())
    assert result.uncertainty_kind in lookup.UNCERTAINTY_KINDS


def test_every_default_model_has_an_uncertainty_at_its_limit():
    for salt in ec.electrolytes():
        for model in default_models(salt):
            result = ec.solution(salt, molality=model.max_molality, model=model.id)
            assert result.uncertainty["osmotic_coefficient"] > 0, model


@pytest.mark.parametrize(
    ("formula", "molality", "temperature", "kind"),
    [
        ("CaCl2", 1, 323.15, "fit"),
        ("NiBr2", 1, 298.15, "fit"),
        ("NiBr2", 1, 303.15, "typical"),
        ("CuBr2", 1, 298.15, "typical"),
        ("NaCl", 1, 298.15, "comparison"),
        ("Ni(NO3)2", 5, 298.15, "comparison"),
    ],
)
def test_the_kind_of_uncertainty(formula, molality, temperature, kind):
    assert ec.solution(formula, molality=molality, temperature=temperature).uncertainty_kind == kind


@pytest.mark.parametrize("salt", ANCHORED, ids=lambda salt: salt.slug)
def test_an_nbs_salt_leaves_25_degrees_with_no_jump(salt):
    m = 0.5 * own_model(salt).max_molality_at(298.150001)
    at, near = (ec.solution(salt, molality=m, temperature=t) for t in (298.15, 298.150001))
    assert at.model != near.model
    assert near.activity_coefficient == pytest.approx(at.activity_coefficient, rel=1e-7)
    assert near.osmotic_coefficient == pytest.approx(at.osmotic_coefficient, abs=1e-7)
    assert near.uncertainty["osmotic_coefficient"] >= at.uncertainty["osmotic_coefficient"]
    assert set(at.warnings) & set(model_for(salt).warnings) <= set(near.warnings)


def test_a_result_with_no_temperature_data_is_called_an_estimate():
    assert "estimate" in kinds(ec.solution("CuBr2", molality=1, temperature=303.15))
    assert "estimate" not in kinds(ec.solution("CuBr2", molality=1))
    assert "estimate" not in kinds(ec.solution("CaCl2", molality=1, temperature=303.15))
    dilute, strong = (ec.solution("RbCl", molality=m, temperature=303.15) for m in (0.5, 5))
    assert "estimate" in kinds(strong) - kinds(dilute)
    assert ec.solution("CuBr2", molality=1).relative_enthalpy is None


@pytest.mark.parametrize(
    ("formula", "molality"), {"HBr": 6, "Ni(NO3)2": 2, "MgSO4": 1, "LaCl3": 1}.items()
)
def test_a_conflict_of_sources_is_given_with_its_size(formula, molality):
    assert any(" % " in warning for warning in ec.solution(formula, molality=molality).warnings)


def test_a_conflict_is_not_told_of_below_where_it_begins():
    assert ec.solution("HBr", molality=1).warnings == ()


def test_a_derivative_that_we_lack_is_borrowed_and_credited():
    ours, may = (ec.solution("HCl", molality=2, model=m) for m in (None, "may2011"))
    assert ours.excess_volume == may.excess_volume
    assert ours.borrowed["excess_volume"] == "may2011"
    assert "From May et al. 2011: " in lookup.as_text(ours)
    assert ec.solution("HCl", molality=2, temperature=303.15).excess_volume is None
    assert may.borrowed == {}


def test_a_refusal_says_where_the_molality_is_held():
    with pytest.raises(ec.RangeError, match=r"ZnCl2 at 35 °C\. It reaches that strength at 25 °C"):
        ec.solution("ZnCl2", molality=[1, 20], temperature=308.15)
    with pytest.raises(ec.RangeError, match=r"20 mol/kg .* at 35 °C"):
        ec.solution("ZnCl2", molality=20, temperature=[298.15, 308.15])


def test_an_extrapolation_is_a_straight_line_that_obeys_gibbs_duhem():
    limit = own_model(ec.electrolyte("HCl")).max_molality
    m = limit * numpy.linspace(0.99, 1.5, 2001)
    s = ec.solution("HCl", molality=m, extrapolate=True)
    phi, ln_gamma = s.osmotic_coefficient, numpy.log(s.activity_coefficient)
    assert abs(numpy.diff(phi[m > limit], 2)).max() < 1e-12
    rise = phi[-1] - phi[0] + numpy.trapezoid((phi - 1) / m, m)
    assert ln_gamma[-1] - ln_gamma[0] == pytest.approx(rise, abs=1e-6)
    assert s.uncertainty["osmotic_coefficient"][-1] > 5 * s.uncertainty["osmotic_coefficient"][0]
    assert "extrapolated" in kinds(s)


def test_a_region_gives_arrays_what_it_gives_floats():
    region = Region.from_celsius([(0, 20, 2), (20, 25, 4), (25, 25, 9), (25, 50, 1), (50, 60, 3)])
    kelvins = numpy.array([270, 273.15, 293.15, 298.15, 298.2, 323.15, 334])
    assert list(region.limit(kelvins)) == [-1, 2, 4, 9, 1, 3, -1]
    assert [region.limit(float(t)) for t in kelvins] == [-1, 2, 4, 9, 1, 3, -1]
    assert (region.span(1.5), region.span(10)) == ((273.15, 298.15), None)


def test_a_table_shows_no_digit_beyond_its_uncertainty():
    model = model_for(ec.electrolyte("MgSO4"))
    _, rows = recommended.table(model, recommended.solutions(model))
    for _, gamma, phi, *_, of_gamma, of_phi in rows:
        for value, error in ((gamma, of_gamma), (phi, of_phi)):
            assert len(value.partition(".")[2]) <= len(error.partition(".")[2])
            assert len(error.lstrip("0.")) <= 2


def test_rejected_points_do_not_flatten_the_residuals():
    figure = plots.property_figure("NiCl2")
    drawn = [abs(y or 0) for t in figure["data"] if t.get("yaxis") == "y2" for y in t["y"]]
    assert figure["layout"]["yaxis2"]["range"][1] < max(drawn) / 3
