"""A compact stand-in for a smooth function that steepens towards one end of its range."""

import math
from collections.abc import Sequence

from .arrays import Number, polynomial
from .jet import Jet, log


class Series:
    """A polynomial in x, which is linear in ln(t − origin) and runs from −1 to 1 over the range.

    >>> Series(2.0, 5.0, 1.0, [10.0, 3.0])(5.0)
    13.0
    """

    def __init__(self, low: float, high: float, origin: float, coefficients: Sequence[float]):
        self._origin, self._coefficients = origin, coefficients
        self._centre = math.sqrt((low - origin) * (high - origin))
        self._half_width = math.log((high - origin) / self._centre)

    def __call__(self, argument: Number) -> Number:
        x = log((argument - self._origin) / self._centre) / self._half_width
        if not isinstance(x, Jet):
            return polynomial(self._coefficients, x)
        # Horner's rule for three derivatives at once is several times faster than on Jets.
        value = first = second = 0.0
        for coefficient in reversed(self._coefficients):
            second = second * x.value + 2 * first
            first = first * x.value + value
            value = value * x.value + coefficient
        return x.chain(value, first, second)

    def argument_at(self, x: float) -> float:
        """The t that corresponds to an x from −1 to 1."""
        return self._origin + self._centre * math.exp(x * self._half_width)
