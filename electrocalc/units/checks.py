"""Turning what a caller gave into checked floats or arrays."""

import math
from typing import Any

from ..errors import InputError
from ..numerics.arrays import Number, anywhere, at_index, known_extremes
from .numbers import parse_number
from .pint_quantities import is_quantity, magnitude_in, refuse_other_units


def number(value: Any, field: str, unit: str = "") -> Number:
    """A finite float or a new array, from a number, text, a sequence or a Pint quantity.

    A quantity is converted to `unit`. An array may hold NaN, for a missing value.
    """
    if type(value) is float and math.isfinite(value):  # the usual case, made quick
        return value
    if isinstance(value, str):
        return parse_number(value, field)
    if isinstance(value, bool) or value is None:
        raise InputError(f"{field} must be a number, not {value!r}.")
    if is_quantity(value):
        value = magnitude_in(value, unit, field)
    result = float(value) if _is_plain(value) else _array(value, field)
    for extreme in known_extremes(result):
        if not math.isfinite(extreme):
            place = at_index(result == extreme)
            raise InputError(f"{field} must be a finite number, not {extreme}{place}.")
    return result


def _is_plain(value: Any) -> bool:
    return isinstance(value, float) or (isinstance(value, int) and abs(value) < 1e308)


def _array(value: Any, field: str) -> Number:
    import numpy

    refuse_other_units(value, field)
    try:
        if _holds_quantity(value):  # NumPy would cut 5 g/kg among integers to 0
            raise TypeError
        given = numpy.asarray(value)
        if given.dtype.kind not in "fiuO" or numpy.ma.is_masked(value):
            raise TypeError
        array = given.astype(float)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{field} must be a number or an array of numbers.") from None
    if array.size == 0:
        raise InputError(f"{field} is empty: give at least one number.")
    return array if array.ndim else float(array)


def _holds_quantity(value: Any) -> bool:
    """Whether a list or an array of objects has a Pint quantity in it, at any depth."""
    if getattr(value, "dtype", None) == "object":
        value = value.tolist()
    if not isinstance(value, (list, tuple)):
        return is_quantity(value)
    return not set(map(type, value)) <= {int, float} and any(map(_holds_quantity, value))


def not_negative(value: Any, field: str, unit: str = "") -> Number:
    """As `number`, for one that cannot be negative."""
    result = number(value, field, unit)
    if anywhere(result < 0):
        least = known_extremes(result)[0]
        raise InputError(
            f"{field} cannot be negative, but is {least:g}{at_index(result == least)}."
        )
    return abs(result) if isinstance(result, float) else result  # abs drops the sign of -0.0
