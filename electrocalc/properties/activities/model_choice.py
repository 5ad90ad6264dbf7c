"""Which of a salt's models answers for a state."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any

from ...catalogue.electrolyte import Electrolyte
from ...catalogue.model import Model
from ...catalogue.names.matching import electrolyte as find_electrolyte
from ...catalogue.salt_models import default_models, model_for
from ...errors import RangeError
from ...numerics.arrays import Number, extremes
from ...units.checks import broadcast
from ...units.temperatures import kelvin
from .limits import (
    check_molality,
    is_beyond,
    temperature_for,
)


def models_over(
    salt: Electrolyte, temperature: Any, model_id: str | None = None
) -> Iterator[Model]:
    """The named model, or else the default ones, that cover these temperatures: at least one."""
    coldest, hottest = extremes(kelvin(temperature))
    refused, is_covered = [], False
    for model in default_models(salt) if model_id is None else [model_for(salt, model_id)]:
        if min(model.max_molality_at(coldest), model.max_molality_at(hottest)) < 0:
            refused.append(model)
        else:
            is_covered = True
            yield model
    if not is_covered:
        # The refusal is that of the model that comes nearest.
        temperature_for(min(refused, key=lambda m: _distance(m, coldest, hottest)), temperature)


def _distance(model: Model, coldest: float, hottest: float) -> float:
    return max(model.temperature_range[0] - coldest, hottest - model.temperature_range[1])


def choose(
    salt: Electrolyte,
    model_id: str | None,
    temperature: Any,
    molality_in: Callable[[Number, Model, bool], Number],
    extrapolate: bool,
) -> tuple[Model, Number, Number]:
    """The first model that covers every state, with the molality and the temperature in K.

    If none does, the one that reaches furthest refuses, or extrapolates.
    """
    if type(temperature) is float:  # the usual case, made quick
        model, limit = _first_over(salt, temperature, model_id)
        try:
            if extremes(molality := molality_in(temperature, model, False))[1] <= limit:
                return model, molality, temperature
        except RangeError:
            pass
    tried, held = [], kelvin(temperature)
    for model in models_over(salt, temperature, model_id):
        tried.append(model)
        try:
            state = broadcast(molality_in(held, model, False), held)
        except RangeError:
            continue
        # From a water activity, a later model may find a molality that an earlier one answers for.
        if next((each for each in tried if not is_beyond(each, *state)), None) is model:
            return model, *state
    model = widest(tried, held)
    molality, held = broadcast(molality_in(held, model, extrapolate), held)
    check_molality(model, molality, held, extrapolate)
    return model, molality, held


@lru_cache(maxsize=256)
def _first_over(salt: Electrolyte, temperature: float, model_id: str | None) -> tuple[Model, float]:
    model = next(models_over(salt, temperature, model_id))
    return model, model.max_molality_at(temperature)


def widest(models: list[Model], temperature: Number) -> Model:
    return max(models, key=lambda model: extremes(model.max_molality_at(temperature))[0])


def model_over_temperature(electrolyte: str | Electrolyte, wanted: str) -> Model:
    """The first default model that has a range of temperature."""
    salt = find_electrolyte(electrolyte)
    for model in default_models(salt):
        if model.has_temperature:
            return model
    raise RangeError(f"No {wanted} for {salt.formula}: we hold its activities at 25 °C only.")
