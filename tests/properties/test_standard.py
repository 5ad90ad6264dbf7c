"""Standard states and heats of solution, against numerical derivatives of Gibbs energies."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import electrocalc as ec
from site_scripts.validation.archer_checks import numerical_slope as slope

R = 8.31451
TEMPERATURES = st.floats(237, 424)


def state(part, temperature):
    return getattr(ec.standard_state("NaNO3", temperature=temperature), part)


@given(st.one_of(
    st.tuples(st.sampled_from(["solute", "dissolution"]), TEMPERATURES),
    st.tuples(st.just("crystal"), st.floats(1, 547.9)),
))  # fmt: skip
def test_entropy_enthalpy_and_heat_capacity_follow_from_the_gibbs_energy(case):
    part, t = case
    here = state(part, t)
    assert here.entropy == pytest.approx(-slope(lambda x: state(part, x).gibbs_energy, t), abs=1e-4)
    assert here.enthalpy == pytest.approx(here.gibbs_energy + t * here.entropy)
    heat_capacity = slope(lambda x: state(part, x).enthalpy, t)
    assert here.heat_capacity == pytest.approx(heat_capacity, abs=1e-3)


@given(st.floats(0.1, 24), TEMPERATURES)
def test_heats_of_solution_follow_from_gibbs_energies_of_solution(m, t):
    def at(kelvin, molality=m):
        return ec.solution("NaNO3", molality=molality, temperature=kelvin)

    def integral(kelvin):
        return (
            state("dissolution", kelvin).gibbs_energy + at(kelvin).excess_gibbs_energy / m
        ) / kelvin

    def differential(kelvin):
        standard = state("dissolution", kelvin).gibbs_energy / kelvin
        return standard + 2 * R * math.log(at(kelvin).activity_coefficient)

    here = at(t)
    assert here.enthalpy_of_solution == pytest.approx(-t * t * slope(integral, t), abs=0.01)
    assert here.differential_enthalpy_of_solution == pytest.approx(
        -t * t * slope(differential, t), abs=0.01
    )
    added = slope(lambda x: x * at(t, x).enthalpy_of_solution, m, 1e-3)
    assert here.differential_enthalpy_of_solution == pytest.approx(added, abs=0.01)
    diluted = here.enthalpy_of_solution + here.enthalpy_of_dilution
    assert diluted == pytest.approx(at(t, 0).enthalpy_of_solution)


def test_the_reference_solution_has_the_heat_capacity_of_equation_24():
    water = 75.33 / (10 * 0.0180153)  # J/K for each mole of salt, at 25 °C
    total = ec.solution("NaNO3", molality=10).apparent_heat_capacity + water
    assert total == pytest.approx(546.919 - 21.021 * 298.15 / 300, abs=0.03)


@pytest.mark.parametrize(
    ("part", "grid"), [("crystal", [[0, 20, 99.5], [300, 540, 548]]), ("dissolution", [[236, 425]])]
)
def test_arrays_equal_single_values(part, grid):
    singles = [[state(part, t) for t in row] for row in grid]
    assert np.stack(state(part, grid), axis=-1) == pytest.approx(np.array(singles))


def test_crystal_is_zero_at_absolute_zero():
    assert state("crystal", 0) == (0, 0, 0, 0)


@pytest.mark.parametrize(
    ("part", "temperature", "message"),
    [
        ("crystal", 549, "0 to 548 K"),
        ("crystal", -1, "0 to 548 K"),
        ("solute", 500, "425 K"),
        ("dissolution", 25, "did you mean 298.15 K"),
    ],
)
def test_temperature_out_of_range_is_refused(part, temperature, message):
    with pytest.raises(ec.RangeError, match=message):
        state(part, temperature)


def test_what_needs_the_crystal_is_withheld_without_it():
    brine = ec.solution("NaCl", molality=1)
    assert brine.enthalpy_of_solution is brine.differential_enthalpy_of_solution is None
    assert brine.enthalpy_of_dilution == -brine.relative_enthalpy
    assert ec.solution("NiCl2", molality=1).enthalpy_of_dilution is None
    with pytest.raises(ec.RangeError, match="No standard-state data for NaCl"):
        ec.standard_state("NaCl")


def test_derivatives_are_withheld_above_their_own_limit():
    assert ec.solution("NaNO3", molality=7, model="may2011").relative_enthalpy is None
    partly = ec.solution("NaNO3", molality=[6, 7], model="may2011").excess_heat_capacity
    assert np.isnan(partly).tolist() == [False, True]
