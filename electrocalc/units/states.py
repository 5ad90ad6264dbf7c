"""Pairing up the arrays of one call, state by state.

A state in which any input is NaN is a gap. It is computed as a copy of a complete state, so that
no equation meets a NaN, and its results are then blanked.
"""

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ..errors import InputError
from ..numerics.arrays import Number, is_scalar
from .pint_quantities import is_quantity


class States(NamedTuple):
    """`gaps` is None, or a boolean array that is true for each gap."""

    values: Sequence[Number]
    temperature: Number
    gaps: Any = None


def broadcast(values: Sequence[Number], temperature: Number) -> States:
    """Give every value the shape of the arrays, if there are any. A single temperature stays so."""
    if is_scalar(temperature) and all(map(is_scalar, values)):
        return States(values, temperature)
    import numpy

    varying = [*values] if is_scalar(temperature) else [*values, temperature]
    try:
        arrays = [numpy.ascontiguousarray(each) for each in numpy.broadcast_arrays(*varying)]
    except ValueError:
        shapes = " and ".join(str(each.shape) for each in varying if not is_scalar(each))
        raise InputError(f"the arrays have unlike shapes, {shapes}.") from None
    gaps = None
    if any(math.isnan(array.min()) for array in arrays):
        gaps = numpy.isnan(arrays).any(axis=0)
        if gaps.all():
            raise InputError("every state has a NaN among its inputs: give one that is complete.")
        complete = gaps.argmin()
        arrays = [numpy.where(gaps, array.flat[complete], array) for array in arrays]
    if not is_scalar(temperature):
        temperature = arrays.pop()
    return States(arrays, temperature, gaps)


def with_gaps(value: Any, gaps: Any) -> Any:
    """An array, or each array of a dictionary, with NaN at the gaps. Anything else is unchanged."""
    if gaps is None:
        return value
    if isinstance(value, dict):
        return {key: with_gaps(item, gaps) for key, item in value.items()}
    if getattr(value, "shape", None) != gaps.shape:
        return value
    import numpy

    return numpy.where(gaps, math.nan, value)


def check_indexes(inputs: Iterable[Any]) -> None:
    """Arrays are paired by position, which pandas columns with different indexes do not expect."""
    indexes = []
    for given in inputs:
        column = given[0] if isinstance(given, tuple) and given else given
        if is_quantity(column):
            column = column.magnitude
        if hasattr(column, "iloc"):
            indexes.append(column.index)
    if not all(index.equals(indexes[0]) for index in indexes[1:]):
        raise InputError(
            "the pandas columns have different indexes. Align them first, or pass .to_numpy() of "
            "each to pair them by position."
        )
