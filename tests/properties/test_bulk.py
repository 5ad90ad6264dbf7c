import re

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st

import electrocalc as ec
from electrocalc.catalogue import water
from electrocalc.catalogue.handbook.laliberte import density_correlation
from electrocalc.models.laliberte import water_volume
from electrocalc.properties.handbook import apparent, correlated
from electrocalc.properties.handbook.molarity import density, has_density, molality_from_molarity
from electrocalc.units.mass_fractions import mass_fraction, molality_from_mass_fraction

NACL, T25 = ec.electrolyte("NaCl"), 298.15
WITH_DENSITY = [salt for salt in ec.electrolytes() if density_correlation(salt)]


def test_the_worked_examples_of_the_thermo_library():
    molality = molality_from_mass_fraction(NACL.molar_mass, 0.0037838838)
    assert density(NACL, molality, 273.15) == pytest.approx(1002.62501201, abs=1e-7)
    heat = apparent.heat_capacity_correlation(NACL).equation.apparent(0.00398447, 1.5)
    assert heat == pytest.approx(-2.93073539458, abs=1e-10)


def test_4_mol_per_kg_of_sodium_chloride_is_3_69_mol_per_litre():
    assert ec.solution("NaCl", molality=4).molarity == pytest.approx(3.69, abs=0.005)


@pytest.mark.parametrize("unit", ["molarity", "mass_concentration"])
def test_amounts_per_litre_convert_there_and_back(unit):
    there = ec.solution("NaCl", mass_fraction=0.2)
    back = ec.solution("NaCl", **{unit: getattr(there, unit)})
    assert back.molality == pytest.approx(4.278, abs=5e-4)
    assert back.mass_fraction == pytest.approx(0.2, rel=1e-13)


@pytest.mark.parametrize("salt", WITH_DENSITY, ids=lambda salt: salt.formula)
def test_density_rises_and_molarity_inverts_over_the_whole_range(salt):
    fit = density_correlation(salt)
    molality = fit.max_molality * numpy.linspace(0, 1, 60) ** 3
    for kelvin in numpy.linspace(*fit.temperature_range, 4).tolist():
        found = density(salt, molality, kelvin)
        assert (numpy.diff(found) > 0).all()
        molarity = found * mass_fraction(salt.molar_mass, molality) / salt.molar_mass
        back = molality_from_molarity(salt, molarity, kelvin)
        assert back == pytest.approx(molality, rel=1e-11, abs=0)


@given(st.floats(1e-18, 6.0), st.floats(273.15, 410.0))
def test_a_float_converts_there_and_back(molality, kelvin):
    molarity = ec.solution(NACL, molality=molality, temperature=kelvin).molarity
    back = molality_from_molarity(NACL, molarity, kelvin)
    assert type(back) is float
    assert back == pytest.approx(molality, rel=1e-13, abs=0)


@pytest.mark.parametrize("kelvin", [273.15, T25, 333.15, 373.15])
def test_at_zero_molality_the_density_is_that_of_water(kelvin):
    assert density(NACL, 0.0, kelvin) == pytest.approx(water.density(kelvin), abs=0.02)
    assert molality_from_molarity(NACL, 0.0, kelvin) == 0


def test_the_apparent_volume_is_that_of_the_density():
    state = ec.solution("CaCl2", molality=2.0)
    litres = (1000 + 2 * state.electrolyte.molar_mass) / state.density
    assert state.apparent_volume == pytest.approx(1000 * (litres - 1000 * water_volume(25.0)) / 2)


@pytest.mark.parametrize("formula", ["HCl", "LiCl", "NaCl", "NaOH", "KCl", "KNO3"])
def test_apparent_quantities_follow_the_independent_jess_terms(formula):
    """Less its excess part, each must be the standard-state value at every molality."""
    state = ec.solution(formula, molality=[0.5, 1.0, 1.5], model="may2011")
    assert numpy.ptp(state.apparent_volume - state.excess_volume) < 0.5
    assert numpy.ptp(state.apparent_heat_capacity - state.excess_heat_capacity) < 5


@pytest.mark.parametrize("quantity", [apparent.apparent_volume, apparent.apparent_heat_capacity])
@pytest.mark.parametrize("molality", [0.0, 1e-18, 0.01, 0.49])
def test_apparent_quantities_are_withheld_in_dilute_solution(quantity, molality):
    assert quantity(ec.electrolyte("HCl"), molality, T25) is None


@pytest.mark.parametrize(
    "quantity", [density, apparent.apparent_volume, apparent.apparent_heat_capacity]
)
def test_nothing_is_extrapolated(quantity):
    assert quantity(NACL, 7.0, T25) is None
    assert quantity(NACL, 1.0, 260.0) is None
    assert quantity(ec.electrolyte("CsCl"), 1.0, T25) is None
    assert quantity(NACL, numpy.array([7.0, 8.0]), T25) is None
    mixed = quantity(NACL, numpy.array([1.0, 7.0, 1.0]), numpy.array([T25, T25, 260.0]))
    assert mixed[0] == pytest.approx(quantity(NACL, 1.0, T25))
    assert numpy.isnan(mixed[1:]).all()


@pytest.mark.parametrize(
    ("formula", "given", "message"),
    [
        ("CsCl", {"molarity": 1}, "No density data for CsCl"),
        ("CsCl", {"mass_concentration": 10}, "No density data for CsCl"),
        ("LiCH3COO", {"molarity": 0.1}, "No density data for LiCH3COO"),
        ("NaNO2", {"molarity": 1}, "from 15 to 20 °C.* at 25 °C"),
        ("NaNO3", {"molarity": 1, "temperature": [T25, 260.0]}, "from 0 to 100 °C.* at −13.15"),
        ("NaCl", {"molarity": [1, 6]}, "6 mol/L is above 5.4"),
        ("NaCl", {"molarity": 1e308, "extrapolate": True}, "is above 5.4"),
    ],
)
def test_molarity_is_refused_where_there_is_no_density(formula, given, message):
    with pytest.raises(ec.RangeError, match=message):
        ec.solution(formula, **given)


def test_the_limits_in_a_refusal_can_be_typed_in():
    with pytest.raises(ec.RangeError) as refusal:
        ec.bulk("NaCl", mass_concentration=400)
    found = re.search(r"400 g/L is above (\S+) g/L \((\S+) mol/L\)", str(refusal.value))
    grams, moles = map(float, found.groups())
    assert ec.bulk("NaCl", molarity=moles).molarity == pytest.approx(moles)
    assert ec.bulk("NaCl", mass_concentration=grams).molarity == pytest.approx(moles, rel=1e-3)


def test_what_a_page_says():
    assert (
        apparent.ranges(NACL)["apparent_volume"]
        == "from 0.5 to 6.198 mol/kg from 0 to 140 °C, by Laliberté 2009"
    )
    assert "apparent_volume" not in apparent.ranges(ec.electrolyte("MnSO4"))
    assert correlated.notes(ec.electrolyte("RbF")) == []
    assert "left out" in correlated.notes(ec.electrolyte("LiCH3COO"))[0]
    nitrite = ec.electrolyte("NaNO2")
    assert has_density(nitrite, 293.15) and not has_density(nitrite)
