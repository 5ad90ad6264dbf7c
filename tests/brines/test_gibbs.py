import math

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from electrocalc.brines.liquid import parameter_sets
from electrocalc.brines.liquid.gibbs import Gibbs
from electrocalc.brines.liquid.species import WATER_MOLALITY
from electrocalc.brines.liquid.system import system_of
from electrocalc.brines.liquid.unsymmetrical import mixing_integral
from electrocalc.models.equation import ChargeType, ln_activity_coefficient
from electrocalc.models.pitzer import PitzerEquation


@st.composite
def states(draw):
    """Every species of a set and two guests, at any molalities: the identities need no balance."""
    parameters = parameter_sets.parameter_set(draw(st.sampled_from(parameter_sets.IDS)))
    species = system_of(parameters, [*parameters.masters, "NO3-", "La+3"]).species
    temperature = draw(st.floats(*parameters.temperature_range))
    random = draw(st.randoms(use_true_random=True))
    scale = 10 ** random.uniform(-3, 0)
    return Gibbs(parameters, species, temperature), [
        scale * random.uniform(0.01, 0.5) for _ in species
    ]


def slopes(function, molalities):
    """By central differences, a row for each molality."""
    rows = []
    for i, m in enumerate(molalities):
        up, down = ([*molalities[:i], m * f, *molalities[i + 1 :]] for f in (1.001, 0.999))
        rows.append((numpy.array(function(up)) - function(down)) / (0.002 * m))
    return numpy.array(rows)


@given(states())
def test_ln_gamma_is_the_gradient_of_the_energy(state):
    gibbs, m = state
    assert gibbs(m).ln_gammas == pytest.approx(slopes(lambda x: gibbs(x).energy, m), abs=1e-6)


@given(states())
def test_cross_derivatives_agree_with_each_other_and_the_hessian(state):
    gibbs, m = state
    numerical = slopes(lambda x: gibbs(x).ln_gammas, m)
    tolerance = 1e-5 * abs(numerical).max()
    assert numerical == pytest.approx(numerical.T, abs=tolerance)
    assert numpy.array(gibbs.hessian(m, gibbs(m).ln_gammas)) == pytest.approx(
        numerical, abs=tolerance
    )


@given(states())
def test_gibbs_duhem(state):
    gibbs, m = state
    of_solutes = 1 + slopes(lambda x: gibbs(x).ln_gammas, m) @ m
    of_water = WATER_MOLALITY * slopes(lambda x: gibbs(x).ln_water_activity, m)
    assert of_water == pytest.approx(-of_solutes, abs=1e-5)


@pytest.mark.parametrize("x", [0.01, 0.3, 1.0, 1.01, 7.0, 150.0])
def test_the_series_is_pitzers_integral(x):
    def integrand(y):
        q = -x / y * math.exp(-y)
        return (q + q * q / 2 - math.expm1(q)) * y * y

    assert mixing_integral(x)[0] == pytest.approx(
        quad(integrand, 0, 40, limit=200)[0] / x, abs=1e-7
    )


def test_one_salt_is_the_single_salt_equation():
    parameters, pair = (
        parameter_sets.parameter_set(parameter_sets.GENERAL),
        frozenset(("Mg+2", "SO4-2")),
    )
    beta0, beta1, beta2, c_phi = (
        parameters.interactions[kind][pair][0] for kind in ("beta0", "beta1", "beta2", "c_phi")
    )
    slope = parameters.water["slope"](298.15)
    alone = PitzerEquation(
        ChargeType(2, 2), slope, beta0=beta0, beta1=beta1, beta2=beta2, c0=c_phi / 4
    )
    ln_gammas = Gibbs(parameters, ("Mg+2", "SO4-2"), 298.15)([1.5, 1.5]).ln_gammas
    assert sum(ln_gammas) / 2 == pytest.approx(ln_activity_coefficient(alone, 1.5), abs=1e-12)
