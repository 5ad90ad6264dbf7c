import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import electrocalc as ec
from electrocalc.catalogue.salt_models import model_for


def first_published(name):
    models = ec.electrolyte(name).models
    return model_for(ec.electrolyte(name), min(models, key="electrocalc1".__eq__))


def published(name, **amount):
    return ec.solution(name, model=first_published(name).id, **amount)


def test_our_evaluations_take_over_where_the_published_models_end():
    mix, alone = ec.mixture({"CaCl2": 8, "LiCl": 1e-9}), ec.solution("CaCl2", molality=8)
    assert alone.model == "electrocalc1"
    assert mix.water_activity == pytest.approx(alone.water_activity, rel=1e-8)


def test_it_gives_no_activity_coefficients():
    mix = ec.mixture({"NaCl": 1, "MgCl2": 0.5}, model="zdanovskii")
    assert (mix.model, mix.ionic_strength) == ("zdanovskii", 2.5)
    assert mix.activity_coefficients is mix.excess_gibbs_energy is None
    (caution,) = mix.warnings
    assert "estimate" in caution and "precipitation are not considered" in caution


@given(
    activity=st.floats(0.94, 0.9999),
    shares=st.lists(st.floats(0.001, 1), min_size=4, max_size=4),
)
def test_solutions_of_one_water_activity_keep_it_when_mixed(activity, shares):
    osmolality = ec.solution("NaCl", water_activity=activity).osmolality
    salts = {
        name: share / sum(shares) * published(name, water_activity=activity).molality
        for name, share in zip(["NaCl", "NiCl2", "MgSO4", "LaCl3"], shares, strict=True)
    }
    # The sources' molar masses of water differ by up to 3e-5.
    assert ec.mixture(salts).osmolality == pytest.approx(osmolality, rel=3e-5)


@pytest.mark.parametrize("salt", ec.electrolytes(), ids=lambda salt: salt.slug)
def test_a_salt_alone_is_its_own_solution(salt):
    absent = "KClO3" if salt.formula == "K2SO4" else "K2SO4"
    for molality in np.array([1e-18, 0.37, 1]) * first_published(salt).max_molality:
        mix, alone = ec.mixture({salt: molality, absent: 0}), published(salt, molality=molality)
        assert mix.water_activity == pytest.approx(alone.water_activity, rel=1e-12)
        assert mix.osmotic_coefficient == pytest.approx(alone.osmotic_coefficient, rel=1e-12)


@pytest.mark.parametrize("molality", [1e-18, 1e-200, 1e-320])
def test_phi_tends_to_one(molality):
    assert 1 - 1e-8 < ec.mixture({"NaCl": molality, "MgSO4": molality}).osmotic_coefficient <= 1


def test_the_salt_that_cannot_reach_the_water_activity_is_named():
    salts = {"NaCl": 2.5, "K2SO4": 0.01}
    with pytest.raises(ec.RangeError, match=r"^K2SO4 alone cannot reach") as caught:
        ec.mixture(salts, model="zdanovskii")
    assert "NaCl" not in str(caught.value)
    mix = ec.mixture(salts, model="zdanovskii", extrapolate=True)
    assert mix.warnings[0].startswith("K2SO4 alone: Extrapolated")
    with pytest.raises(ec.RangeError, match=r"^NaCl and KCl alone"):
        ec.mixture({"NaCl": 30, "KCl": 0.1})


def test_temperature_is_any_that_every_salt_covers():
    kelvin = np.array([280.0, 373.15])
    mix = ec.mixture({"NaCl": 1.0, "KCl": 1e-9, "NiCl2": 0}, temperature=kelvin)
    alone = ec.solution("NaCl", molality=1.0, temperature=kelvin)
    np.testing.assert_allclose(mix.vapor_pressure, alone.vapor_pressure, rtol=1e-9)
    with pytest.raises(ec.RangeError, match=r"covers NiCl2 from"):
        ec.mixture({"NaCl": 1, "NiCl2": 1}, temperature=400)


@pytest.mark.parametrize(
    ("salts", "temperature", "expected"),
    [
        ({"NiCl2": 5.2, "CaCl2": 0.01}, 298.15, "NiCl2 alone: Supersaturated"),
        ({"NaCl": 0.3, "NaNO3": 0.3}, 260, "Supercooled"),
        ({"NaNO2": 0.001, "NaCl": 0.001}, 298.15, "NaNO2 alone: Below the lowest"),
        ({"HCl": 1, "NaOH": 1}, 298.15, "HCl is an acid"),
    ],
)
def test_warnings_come_before_the_general_caution(salts, temperature, expected):
    assert ec.mixture(salts, temperature=temperature).warnings[0].startswith(expected)


@pytest.mark.parametrize(
    "salts", [{"HCl": 1, "NaOH": 0}, {"NaNO2": 0.001, "NaCl": 1}, {"NiCl2": 0.1, "LiCl": 8.0}]
)
def test_warnings_that_do_not_apply_are_left_out(salts):
    assert len(ec.mixture(salts).warnings) == 1


def test_a_model_s_standing_warnings_are_carried():
    salt = next(each for each in ec.electrolytes() if model_for(each).warnings)
    warnings = ec.mixture({salt: 1e-4, "NaCl": 1e-4}, model="zdanovskii").warnings
    assert f"{salt.formula} alone: {model_for(salt).warnings[0]}" in warnings
