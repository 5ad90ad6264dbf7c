"""Derivatives with respect to named parameters, by central differences."""

from collections.abc import Callable, Mapping, Sequence

from .arrays import Number

Values = Mapping[str, float]

_RELATIVE_STEP = 1e-5
_LINEAR_STEP = 1e6  # any step is exact for a linear parameter, and a large one outweighs rounding


def partial_derivatives(
    function: Callable[[Values], Sequence[Number]], values: Values, name: str, linear: bool
) -> list[Number]:
    """The derivative of each of the function's results with respect to the value called `name`.

    >>> found = partial_derivatives(lambda v: [v["x"] ** 2, v["y"]], {"x": 3, "y": 1}, "x", False)
    >>> [round(derivative, 8) for derivative in found]
    [6.0, 0.0]
    """
    step = _LINEAR_STEP if linear else _RELATIVE_STEP * max(abs(values[name]), 1)
    above = function({**values, name: values[name] + step})
    below = function({**values, name: values[name] - step})
    return [(high - low) / (2 * step) for high, low in zip(above, below, strict=True)]
