"""The molalities and temperatures at which a model is valid."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property

from ..constants import ZERO_CELSIUS
from ..numerics.arrays import Number, is_scalar, where

_ROUNDING = 1e-9  # a converted amount or temperature may land just past an edge


class Region:
    """A range made of steps, each as (lowest temperature, highest temperature, highest molality).

    Temperatures are in K, and every step starts at a molality of 0.

    >>> region = Region.from_celsius([(0, 25, 4.0), (25, 50, 6.0)])
    >>> region.limit(298.15), region.limit(280.0), region.span(5.0)
    (6.0, 4.0, (298.15, 323.15))
    """

    def __init__(self, steps: Iterable[tuple[float, float, float]]) -> None:
        self.steps = sorted(steps)

    @classmethod
    def from_celsius(cls, steps: Iterable[Sequence[float]]) -> "Region":
        return cls((kelvin(low), kelvin(high), float(limit)) for low, high, limit in steps)

    @cached_property
    def highest(self) -> float:
        """The highest molality at any temperature."""
        return max(limit for _, _, limit in self.steps)

    def limit(self, temperature: Number) -> Number:
        """The highest molality. It is negative at a temperature outside the region."""
        found: Number = -1.0
        just_above, just_below = temperature + _ROUNDING, temperature - _ROUNDING
        for low, high, limit in self.steps:
            if not is_scalar(temperature):
                is_inside = (low <= just_above) & (just_below <= high)
                found = where(is_inside & (limit > found), limit, found)
            elif low <= just_above and just_below <= high and limit > found:
                found = limit
        return found

    def excludes(self, molality: Number, temperature: Number) -> Number:
        return molality > self.limit(temperature) * (1 + _ROUNDING)

    def span(self, molality: float = 0.0) -> tuple[float, float] | None:
        """The widest unbroken range of temperature in which the region reaches this molality."""
        spans: list[tuple[float, float]] = []
        start = end = -math.inf
        for low, high, limit in self.steps:
            if molality <= limit * (1 + _ROUNDING):
                if low > end:  # a gap, so a new span starts
                    start = low
                end = high
                spans.append((start, end))
        return max(spans, key=lambda span: span[1] - span[0], default=None)


def kelvin(celsius: float) -> float:
    return round(celsius + ZERO_CELSIUS, 6)
