"""Elementary functions, for floats or arrays, in the forms that are quickest on long arrays.

On many processors NumPy's log and exp take half the time of log1p and expm1, so they stand in for
an array that keeps far enough from 0 to lose no digit that matters.
"""

import math
from collections.abc import Sequence

from .arrays import Number, maths_for

_NEAR_ZERO = 0.01


def log1p(x: Number) -> Number:
    """ln(1 + x), for x ≥ 0."""
    maths = maths_for(x)
    if maths is math or x.min(initial=1) < _NEAR_ZERO:
        return maths.log1p(x)
    return maths.log(1 + x)


def expm1(x: Number) -> Number:
    """eˣ − 1, for x ≤ 0."""
    maths = maths_for(x)
    if maths is math or x.max(initial=-1) > -_NEAR_ZERO:
        return maths.expm1(x)
    return maths.exp(x) - 1


def polynomial_in_place(coefficients: Sequence[float], x: Number) -> Number:
    """c[0] + c[1] x + ..., for two or more floats, with one new array and no temporaries.

    >>> polynomial_in_place([1.0, 2.0, 3.0], 2.0)
    17.0
    """
    total = coefficients[-1] * x
    for coefficient in coefficients[-2:0:-1]:  # all but the first and the last, backwards
        total += coefficient
        total *= x
    total += coefficients[0]
    return total
