"""One formula for floats and NumPy arrays. NumPy is imported only once an array appears."""

import math
import os
from collections.abc import Callable
from importlib import import_module
from typing import Any, TypeAlias

Number: TypeAlias = Any
"""A float, a NumPy array of floats or, where a derivative is wanted, a Jet of either."""

_BLOCK = 32768  # small enough to stay in cache, and large enough for NumPy to reuse temporaries
_BLOCKS_FOR_A_THREAD = 4
_MOST_THREADS = 4


def is_scalar(value: Number) -> bool:
    return isinstance(value, (float, int))


def maths_for(value: Number) -> Any:
    """The module whose sqrt, exp, expm1, log and log1p suit `value`: math or numpy."""
    if isinstance(value, (float, int)):
        return math
    import numpy

    return numpy


def where(condition: Any, if_true: Number, if_false: Number) -> Number:
    if isinstance(condition, bool):
        return if_true if condition else if_false
    return maths_for(condition).where(condition, if_true, if_false)


def anywhere(condition: Any) -> bool:
    return condition if isinstance(condition, bool) else bool(condition.any())


def everywhere(condition: Any) -> bool:
    return condition if isinstance(condition, bool) else bool(condition.all())


def extremes(value: Number) -> tuple[float, float]:
    """The least and greatest of the values. Both are NaN if any value is."""
    if isinstance(value, (float, int)):
        return value, value
    return float(value.min()), float(value.max())


def known_extremes(value: Number) -> tuple[float, float]:
    """The least and greatest of the values that are not NaN."""
    least, greatest = extremes(value)
    if is_scalar(value) or not math.isnan(least):
        return least, greatest
    known = value[~is_nan(value)]
    return extremes(known) if known.size else (least, greatest)


def is_nan(value: Number) -> Any:
    return maths_for(value).isnan(value)


def negation(condition: Any) -> Any:
    """`not`, for a bool or an array of them."""
    return not condition if isinstance(condition, bool) else ~condition


def unless(condition: Any, value: Number) -> Number | None:
    """The value with NaN where the condition holds, or None if it holds throughout."""
    if everywhere(condition):
        return None
    return where(condition, math.nan, value)


def at_index(faulty: Any) -> str:
    """Words that point to the first faulty state of an array, or "" for a single state."""
    if isinstance(faulty, bool) or not faulty.any():
        return ""
    index = maths_for(faulty).argwhere(faulty)[0]
    return f" (at index {', '.join(map(str, index))})"


def read_only(value: Any) -> Any:
    """Lock an array against writing. A dictionary is copied, with its arrays locked."""
    if isinstance(value, dict):
        return {key: read_only(item) for key, item in value.items()}
    if getattr(value, "ndim", 0):
        value.flags.writeable = False
    return value


def polynomial(coefficients: Any, x: Number) -> Number:
    """c[0] + c[1] x + c[2] x² + ..."""
    total = 0.0
    for coefficient in reversed(coefficients):
        total = total * x + coefficient
    return total


def elementwise(function: Callable[..., float], *arguments: Number) -> Number:
    """Apply a function of floats to floats or, value by value, to arrays."""
    if all(map(is_scalar, arguments)):
        return function(*arguments)
    import numpy

    return numpy.vectorize(lambda *values: function(*map(float, values)), otypes=[float])(
        *arguments
    )


def blockwise(formula: Callable[[Number, Number], Number], x: Number, y: Number) -> Number:
    """formula(x, y), with long arrays taken in blocks, which threads share.

    `y` is a float or has the shape of `x`.
    """
    if isinstance(x, float) or x.size <= _BLOCK:
        return formula(x, y)
    import numpy

    result = numpy.empty(x.size)
    flat_x, flat_y = x.ravel(), y if is_scalar(y) else y.ravel()

    def fill(start: int) -> None:
        block = slice(start, start + _BLOCK)
        result[block] = formula(flat_x[block], y if is_scalar(y) else flat_y[block])

    starts = range(0, x.size, _BLOCK)
    threads = min(len(starts) // _BLOCKS_FOR_A_THREAD, os.cpu_count() or 1, _MOST_THREADS)
    if threads > 1:
        # Imported by name, or the browser's copy of the package would bring it along.
        with import_module("concurrent.futures").ThreadPoolExecutor(threads) as pool:
            list(pool.map(fill, starts))
    else:
        for start in starts:
            fill(start)
    return result.reshape(x.shape)
