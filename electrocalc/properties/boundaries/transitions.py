"""The freezing and boiling points that a result gives, or else the reason that it gives none."""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from ...catalogue.electrolyte import Electrolyte
from ...errors import RangeError
from ...numerics.arrays import Number, elementwise, is_nan, unless
from ...units.temperatures import describe_celsius
from .boiling_line import boiling_temperature
from .ice_line import ice_line


class Transition(NamedTuple):
    """`reason` is that of the first state without a temperature."""

    temperature: Number | None
    reason: str


def freezing(salt: Electrolyte, molality: Number) -> Transition:
    line = ice_line(salt)

    def stable_freezing_point(each: float) -> float:
        temperature = line.freezing_point(each)
        if doubts := line.caveats(each, temperature):
            raise RangeError(f"{doubts[0]} Ice would form at {describe_celsius(temperature, 1)}.")
        return temperature

    return _for_each_state(stable_freezing_point, molality)


def boiling(salt: Electrolyte, molality: Number) -> Transition:
    return _for_each_state(lambda each: boiling_temperature(salt, each), molality)


def _for_each_state(temperature_at: Callable[[float], float], molality: Number) -> Transition:
    refusals = []

    @cache
    def attempt(each: float) -> float:
        try:
            return temperature_at(each)
        except RangeError as refusal:
            refusals.append(str(refusal))
            return math.nan

    found = elementwise(attempt, molality)
    return Transition(unless(is_nan(found), found), refusals[0] if refusals else "")
