import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from electrocalc import InputError
from electrocalc.catalogue.loaders.pairs import pair_of
from electrocalc.models.equation import ln_activity_coefficient, osmotic_coefficient
from electrocalc.models.mixing import Mixing

every_model = pytest.mark.parametrize(
    "equation", [pytest.param(m.equation, id=m.id) for m in pair_of("KI", "KNO3").models]
)
molalities = st.floats(0.01, 2.0)


@every_model
@given(a=molalities, b=molalities)
def test_gibbs_energy_is_the_sum_that_phi_and_gamma_give(equation, a, b):
    ln_a, ln_b = equation.ln_activity_coefficients(a, b)
    total = 2 * (a * ln_a + b * ln_b + (a + b) * (1 - equation.osmotic_coefficient(a, b)))
    assert equation.gibbs(a, b) == pytest.approx(total, abs=1e-12)


@every_model
@given(a=molalities, b=molalities)
def test_activity_coefficients_are_numerical_derivatives(equation, a, b):
    h, gibbs = 1e-6, equation.gibbs
    slopes = gibbs(a + h, b) - gibbs(a - h, b), gibbs(a, b + h) - gibbs(a, b - h)
    expected = [slope / (4 * h) for slope in slopes]
    assert equation.ln_activity_coefficients(a, b) == pytest.approx(expected, abs=1e-8)


@every_model
@pytest.mark.parametrize("index", [0, 1])
def test_a_salt_alone_follows_its_own_equation(equation, index):
    alone, state = (equation.first, equation.second)[index], (2.0 * (1 - index), 2.0 * index)
    ln_gamma = equation.ln_activity_coefficients(*state)[index]
    assert ln_gamma == pytest.approx(ln_activity_coefficient(alone, 2.0), abs=1e-15)
    assert equation.osmotic_coefficient(*state) == osmotic_coefficient(alone, 2.0)
    assert equation.mixing_gibbs(*state) == 0


@every_model
def test_pure_water_is_exact_and_the_approach_is_on_the_limiting_law(equation):
    assert equation.ln_activity_coefficients(0.0, 0.0) == (0, 0)
    assert equation.osmotic_coefficient(0.0, 0.0) == 1
    limit = -3 * 0.3915 * math.sqrt(2e-18)
    assert equation.ln_activity_coefficients(1e-18, 1e-18) == pytest.approx(
        (limit, limit), rel=1e-6, abs=0
    )


@every_model
def test_arrays_equal_scalars(equation):
    a, b = np.array([0, 0, 1e-9, 1.2]), np.array([0, 2, 1e-9, 0.8])
    scalars = [equation.ln_activity_coefficients(*pair) for pair in np.c_[a, b].tolist()]
    np.testing.assert_allclose(np.transpose(equation.ln_activity_coefficients(a, b)), scalars)


def test_series_and_closed_form_meet():
    g0 = Mixing("p2", {"theta1": 1.0}, 0.3915).g0
    assert g0(2.5e-7 * (1 - 1e-12))[0] == pytest.approx(g0(2.5e-7 * (1 + 1e-12))[0], rel=1e-12)


def test_unknown_names_are_refused():
    with pytest.raises(InputError, match="scatchard"):
        Mixing("harned", {}, 0.3915)
    with pytest.raises(InputError, match="no parameter 'mu'"):
        Mixing("p1", {"mu": 1.0}, 0.3915)
