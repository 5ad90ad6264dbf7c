import math
import re

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st

import electrocalc as ec


def test_a_published_row_with_its_uncertainties():
    """NiCl2 at 1 mol/kg in Goldberg, Nuttall and Staples 1979."""
    s = ec.solution("NiCl2", molality=1.0)
    assert s.activity_coefficient == pytest.approx(0.5378, abs=5e-5)
    assert s.osmotic_coefficient == pytest.approx(1.0805, abs=5e-5)
    assert s.water_activity == pytest.approx(0.943273, abs=1e-6)
    assert s.excess_gibbs_energy == pytest.approx(-5212, abs=0.5)
    assert s.uncertainty["osmotic_coefficient"] == pytest.approx(0.0014, abs=5e-5)
    assert s.uncertainty["activity_coefficient"] == pytest.approx(0.0039, abs=1e-4)
    assert (s.model, s.warnings, s.ionic_strength) == ("goldberg1979-eq1", (), 3.0)
    assert s.relative_enthalpy is None


def test_vapour_pressure_allows_for_the_real_gas():
    """Staples 1981, table 7: over saturated RbNO2, a_w = 0.33288 goes with p/p0 = 0.33260."""
    s, water = ec.solution("LiNO2", water_activity=0.33288), ec.solution("LiNO2", molality=0)
    assert water.vapor_pressure == pytest.approx(3168.6, rel=5e-4)
    assert s.vapor_pressure / water.vapor_pressure == pytest.approx(0.33260, abs=1e-4)
    assert s.vapor_pressure / water.vapor_pressure < s.water_activity - 2e-4


def test_osmotic_pressure_tends_to_van_t_hoff():
    s = ec.solution("NaCl", molality=1e-6)
    assert s.osmotic_pressure == pytest.approx(2 * s.molarity * 1000 * 8.3145 * 298.15, rel=1e-3)


@pytest.mark.parametrize(
    "bad",
    [
        -1,
        math.nan,
        math.inf,
        "",
        "abc",
        True,
        [],
        [1, -1],
        ["a"],
        [True],
        1j,
        pytest.param(10**400, id="huge"),
    ],
)
@pytest.mark.parametrize("field", ["molality", "mass_fraction", "water_activity", "molarity"])
def test_a_bad_amount_names_its_field(field, bad):
    with pytest.raises(ec.InputError, match=field.replace("_", "[ _]")):
        ec.solution("NaCl", **{field: bad})


@pytest.mark.parametrize("typed", ["0,5", "5e-1", " .5 ", numpy.float32(0.5), numpy.array(0.5)])
def test_ways_to_give_a_half(typed):
    assert ec.solution("NaCl", molality=typed).molality == 0.5


@pytest.mark.parametrize("amounts", [{}, {"molality": 1, "mass_fraction": 0.1}])
def test_exactly_one_amount(amounts):
    with pytest.raises(ec.InputError, match="exactly one"):
        ec.solution("NaCl", **amounts)


def test_beyond_the_range_is_refused_unless_extrapolation_is_on():
    with pytest.raises(ec.RangeError, match=r"above 2\.05 mol/kg.*Goldberg"):
        ec.solution("FeCl2", molality=[1, 2.5])
    with pytest.raises(ec.RangeError, match="limit of Archer 1992"):
        ec.solution("NaCl", molality=30)
    s = ec.solution("NaCl", molality=30, extrapolate=True)
    assert 0 < s.water_activity < 1
    assert "Extrapolated" in s.warnings[0]


@given(st.sampled_from(ec.electrolytes()), st.floats(0, 1e300) | st.floats(0, 100))
def test_extrapolation_never_gives_an_impossible_water_activity(salt, molality):
    try:
        s = ec.solution(salt, molality=molality, extrapolate=True)
    except ec.RangeError as error:
        assert "no physical result" in str(error)
    else:
        assert 0 <= s.water_activity <= 1
        assert 0 < s.activity_coefficient < math.inf


def test_supersaturation_is_noted():
    assert "supersaturated" in " ".join(ec.solution("NiCl2", molality=5.5).warnings).lower()
    assert ec.saturated("NiCl2").molality == 5.06
    assert ec.saturated("NiCl2").warnings == ()


def test_a_value_below_the_measurements_is_noted():
    assert "lowest fitted measurement" in ec.solution("NaNO2", molality=0.01).warnings[0]


def test_mass_fraction():
    assert ec.solution("NaCl", mass_fraction=0.2).molality == pytest.approx(4.278, abs=5e-4)
    with pytest.raises(ec.InputError, match=r"Did you mean 0\.20\?"):
        ec.solution("NaCl", mass_fraction=20)


def test_too_low_a_water_activity_gives_the_lowest_which_then_works():
    with pytest.raises(ec.RangeError, match=r"0\.4761") as caught:
        ec.solution("NiCl2", water_activity=0.2)
    lowest = re.search(r"0\.4761\d", str(caught.value))[0]
    assert ec.solution("NiCl2", water_activity=lowest).molality == pytest.approx(5.714, abs=1e-3)
    assert ec.solution("NiCl2", water_activity=1).molality == 0


def test_celsius_given_as_kelvin():
    with pytest.raises(ec.RangeError, match=r"did you mean 298\.15 K"):
        ec.solution("NaCl", molality=1, temperature=25)


def test_a_model_held_at_one_temperature_refuses_others_even_when_extrapolating():
    with pytest.raises(ec.RangeError, match=r"298\.15 K \(25 °C\) only"):
        ec.solution("NiCl2", molality=1, temperature=313.15, model="may2011", extrapolate=True)


def test_an_unknown_model_lists_the_known_ones():
    with pytest.raises(ec.InputError, match="goldberg1979-eq3"):
        ec.solution("NiCl2", molality=1, model="archer2000")


def test_long_arrays_keep_their_shape_and_values():
    molality = numpy.random.default_rng(1).uniform(0, 6, (3, 30000))
    temperature = numpy.array([[280.0], [298.15], [350.0]])
    gamma = ec.solution("NaCl", molality=molality, temperature=temperature).activity_coefficient
    for row, column in [(0, 0), (1, 8500), (2, 29999)]:
        one = ec.solution("NaCl", molality=molality[row, column], temperature=temperature[row, 0])
        assert gamma[row, column] == pytest.approx(one.activity_coefficient, rel=1e-13)


def test_a_result_does_not_change_with_the_array_that_it_was_given():
    molality = numpy.array([1.5])
    s = ec.solution("NiCl2", molality=molality)
    molality[0] = 99
    assert s.activity_coefficient == pytest.approx([0.6857], abs=5e-5)


def test_only_a_hydrate_can_be_the_whole_of_a_solution():
    for salt in ("NaCl", "CaCl2"):
        with pytest.raises(ec.InputError, match=r"below 1, but is 1\. Did you mean 0\.01"):
            ec.solution(salt, mass_fraction=1)
    molten = ec.solution("CaCl2", mass_fraction=1, weighed_as="hexahydrate", temperature="35C")
    assert molten.molality == pytest.approx(1000 / (6 * 18.015))
