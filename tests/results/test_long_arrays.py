"""A result's freezing and boiling points are interpolated over a long array."""

import numpy
import pytest

import electrocalc as ec


@pytest.mark.parametrize(("salt", "most"), [("NaCl", 6), ("CaCl2", 6), ("KBr", 5), ("NiCl2", 1)])
def test_they_are_those_of_each_state_alone(salt, most):
    molality = numpy.random.default_rng(1).uniform(0, most, (50, 60))
    many = ec.bulk(salt, molality=molality)
    for name in ("freezing_point", "boiling_point"):
        alone = [getattr(ec.bulk(salt, molality=m), name) for m in molality[:, 0]]
        if getattr(many, name) is None:
            assert set(alone) == {None}
        else:
            expected = [numpy.nan if kelvin is None else kelvin for kelvin in alone]
            assert getattr(many, name)[:, 0] == pytest.approx(expected, abs=1e-7, nan_ok=True)


def test_the_reason_is_that_of_a_state_that_was_given():
    state = ec.solution("KCl", molality=[*numpy.linspace(0, 3, 100), 4.5, 4])
    assert "KCl at 4 mol/kg: past the eutectic" in state.withheld["freezing_point"]
