"""Density, viscosity, conductivity and specific heat capacity, with no activity model."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import electrocalc as ec
from electrocalc.catalogue.bibliography import references
from electrocalc.catalogue.handbook.correlation import about
from electrocalc.catalogue.handbook.laliberte import viscosity_correlation
from electrocalc.catalogue.handbook.sources import FOLDERS, QUANTITIES, correlations
from electrocalc.models.mccleskey import Conductivity
from electrocalc.properties.handbook import correlated

WATER_AT_25 = {"density": 997.05, "viscosity": 0.8900e-3, "specific_heat_capacity": 4181.3}


def test_the_worked_examples_of_the_thermo_library():
    fit, w = viscosity_correlation(ec.electrolyte("NaCl")), 0.005810
    water = (5 + 246) / ((0.05594 * 5 + 5.2842) * 5 + 137.37) / 1000
    assert fit.formula(w, 5.0) == pytest.approx(water ** (1 - w) * 0.004254025533**w, rel=1e-7)
    equation = Conductivity(0.01124, 2.224, 72.36, 0.03918, 3.905, 137.7, 3.8, 2)
    assert equation.conductivity(0.045053, 0.045053, 20.0) == pytest.approx(0.84825845851)


def test_hot_caustic_has_its_density():
    caustic = ec.bulk("NaOH", amount="32 wt%", temperature=323.15)
    assert caustic.density == pytest.approx(1330, abs=3)
    assert caustic.conductivity is None


@pytest.mark.parametrize("quantity", QUANTITIES)
def test_every_correlation_is_physical_throughout(quantity):
    for salt in ec.electrolytes():
        for fit in correlations(salt, quantity):
            shares, kelvin = np.linspace(0, 1, 40), np.linspace(*fit.temperature_range, 6)
            w, kelvin = np.meshgrid(fit.max_mass_fraction * shares**2, kelvin)
            values = np.where(fit.covers(w, kelvin), fit.formula(w, kelvin - 273.15), np.nan)
            where = f"{salt.formula}, {fit.label}"
            assert np.nanmin(values) >= 0, where
            if quantity in ("density", "conductivity"):
                assert np.nanmin(np.diff(values, axis=1)) > 0, where
            if quantity == "viscosity":
                assert np.nanmax(np.diff(values, axis=0)) <= 0, where
            if quantity in WATER_AT_25 and fit.covers(0.0, 298.15):
                slack = 0.03 if quantity == "viscosity" else 0.005
                water = pytest.approx(WATER_AT_25[quantity], rel=slack)
                assert fit.formula(0.0, 25.0) == water, where


def test_lithium_bromide_follows_from_the_sum_of_its_ions():
    def molar(formula, name):
        state = ec.bulk(formula, molality=2.0)
        kilograms = 1 + 2 * state.electrolyte.molar_mass / 1000
        return kilograms / state.density if name == "density" else kilograms * getattr(state, name)

    for name, slack in (("density", 0.005), ("specific_heat_capacity", 0.03)):
        expected = molar("LiCl", name) + molar("NaBr", name) - molar("NaCl", name)
        assert molar("LiBr", name) == pytest.approx(expected, rel=slack)


def test_a_solution_has_the_same_values():
    state, plain = ec.solution("NaCl", molality=0.5), ec.bulk("NaCl", molality=0.5)
    assert all(getattr(state, name) == getattr(plain, name) > 0 for name in QUANTITIES)


def test_each_state_of_an_array_takes_its_own_source():
    kelvin = [253.15, 298.15, 233.15]
    found = ec.bulk("CaCl2", amount="25 wt%", temperature=kelvin).density
    singles = [ec.bulk("CaCl2", amount="25 wt%", temperature=t) for t in kelvin[:2]]
    assert found[:2].tolist() == pytest.approx([state.density for state in singles])
    assert np.isnan(found[2])
    fits = [correlated.fits_at(s.electrolyte, s.molality, s.temperature) for s in singles]
    assert [each["density"][0].label for each in fits] == ["Melinder 2010", "Laliberté 2009"]


@given(
    st.sampled_from([("CaCl2", 2.5, 3.8, 255.0), ("LiBr", 0.0, 26.0, 350.0), ("NaOH", 0, 24, 350)]),
    st.floats(0, 1),
)
def test_molarity_converts_back_under_every_source(case, share):
    formula, least, most, kelvin = case
    there = ec.bulk(formula, molality=least + share * (most - least), temperature=kelvin)
    back = ec.bulk(formula, molarity=there.molarity, temperature=kelvin)
    assert back.molality == pytest.approx(there.molality, rel=1e-10, abs=1e-12)


def test_a_metastable_state_is_noted_beyond_the_activity_models():
    (warning,) = ec.bulk("LiBr", amount="65 wt%", temperature="30 °C").warnings
    assert warning.kind == "supersaturated"
    assert ec.bulk("LiBr", amount="65 wt%", temperature="55 °C").warnings == ()
    assert ec.bulk("NaOH", amount="50 wt%", temperature="20 °C").warnings == ()
    frozen = ec.freezing_point("CaCl2", amount="28 wt%") - 0.2
    (warning,) = ec.bulk("CaCl2", amount="28 wt%", temperature=frozen).warnings
    assert warning.kind == "supercooled"


@pytest.mark.parametrize(
    ("formula", "given", "message"),
    [
        ("CaCl2", {"amount": "10 wt%", "temperature": "-30 °C"}, "30 % from freezing to 40 °C"),
        ("RbF", {"molality": 1}, "no data for this salt"),
        ("NaCl", {"molality": 1, "temperature": 25}, "did you mean 298.15 K"),
        ("NaCl", {"molality": [30, 40]}, "at these states. The data cover density up to 26.58 %"),
        ("NaCl", {}, "exactly one"),
    ],
)
def test_a_refusal_says_what_is_known(formula, given, message):
    with pytest.raises(ec.ElectrocalcError, match=message):
        ec.bulk(formula, **given)


def test_every_source_is_in_the_bibliography():
    for source in map(about, FOLDERS):
        assert {source["reference"], *source["credits"]} <= set(references())
