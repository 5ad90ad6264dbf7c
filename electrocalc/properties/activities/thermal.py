"""Enthalpies, heat capacities and volumes, from the best source that has each.

Where our own evaluation lacks one, a published model lends it within its own range.
"""

from typing import NamedTuple

from ...catalogue.electrolyte import Electrolyte
from ...catalogue.records import OWN
from ...catalogue.salt_models import default_models
from ...numerics.arrays import Number, anywhere, everywhere, is_nan, negation, unless, where
from ..handbook import apparent
from .state import ModelState

LENDABLE = (
    "relative_enthalpy",
    "excess_heat_capacity",
    "excess_volume",
    "apparent_heat_capacity",
    "apparent_volume",
)
_FROM_HANDBOOK = {
    "apparent_heat_capacity": apparent.apparent_heat_capacity,
    "apparent_volume": apparent.apparent_volume,
}


class Sourced(NamedTuple):
    """`lender` is the id of the other model that gave some or all of the value."""

    value: Number | None
    lender: str | None = None


def best_value(state: ModelState, name: str) -> Sourced:
    """The value of a property that is LENDABLE."""
    value, lender = _own_value(state, name), None
    if state.model.id != OWN:
        return Sourced(value)
    for model in default_models(state.model.electrolyte):
        is_lacking = True if value is None else is_nan(value)
        if not anywhere(is_lacking):
            break
        is_outside = model.region.excludes(state.molality, state.temperature)
        if model.origin == "fitted here" or everywhere(is_outside):
            continue
        lent = _own_value(ModelState(model, state.molality, state.temperature), name)
        if lent is not None and anywhere(is_lacking & negation(is_outside | is_nan(lent))):
            value, lender = where(is_lacking, unless(is_outside, lent), value), model.id
    return Sourced(value, lender)


def without_model(name: str, salt: Electrolyte, molality: Number, temperature: Number) -> Sourced:
    """Where no activity model reaches, the handbook may still give an apparent quantity."""
    from_handbook = _FROM_HANDBOOK.get(name)
    return Sourced(from_handbook(salt, molality, temperature) if from_handbook else None)


def _own_value(state: ModelState, name: str) -> Number | None:
    """An apparent quantity needs the model's standard-state value, or else comes from Laliberté."""
    model = state.model
    if name == "apparent_heat_capacity":
        standard = model.standard_heat_capacity(state.temperature)
        excess_name = "excess_heat_capacity"
    elif name == "apparent_volume":
        standard = model.standard_volume(state.temperature)
        excess_name = "excess_volume"
    else:
        return getattr(state, name)
    if standard is not None and (excess := getattr(state, excess_name)) is not None:
        return standard + excess
    return _FROM_HANDBOOK[name](model.electrolyte, state.molality, state.temperature)
