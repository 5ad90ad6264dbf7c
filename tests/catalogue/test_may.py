import math

import numpy
import pytest

import electrocalc as ec
from electrocalc.catalogue.salt_models import model_for

# One salt of each charge type, with its number of ions and its ionic strength at 0.1 mol/kg.
CHARGE_TYPES = [
    ("HCl", 2, 0.1),
    ("MgCl2", 3, 0.3),
    ("Na2SO4", 3, 0.3),
    ("MgSO4", 2, 0.4),
    ("LaCl3", 4, 0.6),
    ("K3Fe(CN)6", 4, 0.6),
    ("Th(NO3)4", 5, 1.0),
    ("K4Fe(CN)6", 5, 1.0),
    ("Al2(SO4)3", 5, 1.5),
]


def test_the_examples_cover_every_charge_type():
    examples = {ec.electrolyte(formula).charges for formula, *_ in CHARGE_TYPES}
    assert examples == {salt.charges for salt in ec.electrolytes()}


@pytest.mark.parametrize(("formula", "ions", "strength"), CHARGE_TYPES)
def test_ions_and_ionic_strength(formula, ions, strength):
    state = ec.solution(formula, molality=0.1)
    assert state.ionic_strength == pytest.approx(strength)
    assert state.osmolality == pytest.approx(ions * 0.1 * state.osmotic_coefficient)


@pytest.mark.parametrize("formula", [formula for formula, *_ in CHARGE_TYPES])
def test_limiting_law(formula):
    state = ec.solution(formula, molality=1e-14)
    law = -3 * 0.39126 * state.electrolyte.charges.charge_product * state.ionic_strength**0.5
    assert math.log(state.activity_coefficient) == pytest.approx(law, rel=1e-3)


def test_magnesium_chloride():
    assert ec.solution("MgCl2", molality=0.5).activity_coefficient == pytest.approx(0.48, abs=0.005)


def test_other_temperatures_are_refused_even_with_temperature_terms():
    with pytest.raises(ec.RangeError, match=r"HCl at 298.15 K \(25 °C\) only"):
        ec.solution("HCl", molality=1.0, temperature=313.15, model="may2011")


def test_no_enthalpy_is_invented():
    state = ec.solution("CaCl2", molality=1.0, model="may2011")
    assert (state.relative_enthalpy, state.excess_heat_capacity, state.excess_volume) == (None,) * 3


@pytest.mark.parametrize("name", ["relative_enthalpy", "excess_heat_capacity", "excess_volume"])
def test_temperature_and_pressure_terms_end_at_6_mol_per_kg(name):
    assert getattr(ec.solution("KOH", molality=10.0, model="may2011"), name) is None
    values = getattr(ec.solution("KOH", molality=[6.0, 10.0], model="may2011"), name)
    assert list(numpy.isnan(values)) == [False, True]


@pytest.mark.parametrize(
    ("formula", "alphas"),
    [("CaCl2", {"α1": 2}), ("MgSO4", {"α1": 1.4, "α2": 12}), ("Al2(SO4)3", {"α1": 2, "α2": 50})],
)
def test_the_parameters_state_the_alphas(formula, alphas):
    parameters = model_for(ec.electrolyte(formula), "may2011").parameters
    assert {p.symbol: p.value for p in parameters if p.symbol.startswith("α")} == alphas
