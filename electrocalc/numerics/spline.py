"""Cubic splines, and integrals of smooth functions."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from .arrays import Number

# Five-point Gauss-Legendre quadrature on −1 to 1, as (node, weight).
_INNER_NODE = math.sqrt(5 - 2 * math.sqrt(10 / 7)) / 3
_OUTER_NODE = math.sqrt(5 + 2 * math.sqrt(10 / 7)) / 3
_INNER_WEIGHT = (322 + 13 * math.sqrt(70)) / 900
_OUTER_WEIGHT = (322 - 13 * math.sqrt(70)) / 900
_RULE = [
    (0.0, 128 / 225),
    (-_INNER_NODE, _INNER_WEIGHT),
    (_INNER_NODE, _INNER_WEIGHT),
    (-_OUTER_NODE, _OUTER_WEIGHT),
    (_OUTER_NODE, _OUTER_WEIGHT),
]
_PANELS = 4


def cubic_pieces(knots: Sequence[Sequence[float]], first_slope: float) -> list[list[float]]:
    """The spline through knots (x, y) with this slope at its start and no curvature at its end.

    Each piece is the coefficients of a polynomial in x − x₀, where x₀ is its first knot.

    >>> cubic_pieces([(0, 1), (1, 3), (3, 7)], 2.0)
    [[1, 2.0, 0.0, 0.0], [3, 2.0, 0.0, 0.0]]
    """
    widths = [x1 - x0 for (x0, _), (x1, _) in pairwise(knots)]
    slopes = [(y1 - y0) / (x1 - x0) for (x0, y0), (x1, y1) in pairwise(knots)]
    # The tridiagonal system for half the second derivatives: c[i] = offset − ratio·c[i + 1].
    sweep = []
    offset = ratio = width_before = 0.0
    slope_before = first_slope
    for width, slope in zip(widths, slopes, strict=True):
        pivot = 2 * (width_before + width) - width_before * ratio
        offset = (3 * (slope - slope_before) - width_before * offset) / pivot
        ratio = width / pivot
        sweep.append((offset, ratio))
        width_before, slope_before = width, slope
    c = [0.0]
    for offset, ratio in reversed(sweep):
        c.insert(0, offset - ratio * c[0])
    pieces = []
    for i, width in enumerate(widths):
        _, y = knots[i]
        linear = slopes[i] - width * (2 * c[i] + c[i + 1]) / 3
        cubic = (c[i + 1] - c[i]) / (3 * width)
        pieces.append([y, linear, c[i], cubic])
    return pieces


def integral(function: Callable[[Number], Number], low: Number, high: Number) -> Number:
    """The integral of a smooth function, by Gauss-Legendre quadrature on a few equal panels.

    >>> round(integral(math.sin, 0.0, math.pi), 10)
    2.0
    """
    half = (high - low) / (2 * _PANELS)
    return half * sum(
        weight * function(low + (2 * panel + 1 + node) * half)
        for panel in range(_PANELS)
        for node, weight in _RULE
    )
