"""Roots of a function of one variable."""

from collections.abc import Callable, Iterable

_RELATIVE_TOLERANCE = 4e-16


def find_root(function: Callable[[float], float], low: float, high: float) -> float:
    """The root between two points where the function has opposite signs, to full precision.

    Chandrupatla's method: inverse quadratic interpolation where it is safe, else bisection.

    >>> round(find_root(lambda x: x * x - 2, 0.0, 2.0), 12)
    1.414213562373
    """
    a, b = low, high  # a is always the newest point, and the root lies between a and b
    fa, fb = function(a), function(b)
    if fa == 0 or fb == 0:
        return a if fa == 0 else b
    if (fa > 0) == (fb > 0):
        raise ArithmeticError(f"no change of sign between {low} and {high}")
    step = 0.5
    while True:
        x = a + step * (b - a)
        fx = function(x)
        if (fx > 0) == (fa > 0):
            c, fc = a, fa
        else:
            c, fc, b, fb = b, fb, a, fa
        a, fa = x, fx
        best = a if abs(fa) < abs(fb) else b
        margin = (_RELATIVE_TOLERANCE * max(abs(a), abs(b)) + 1e-300) / abs(b - a)
        if fa == 0 or not margin < 0.5:
            return best
        span, rise = (a - b) / (c - b), (fa - fb) / (fc - fb)
        step = 0.5
        if rise * rise < span and (1 - rise) * (1 - rise) < 1 - span:
            step = fa / (fb - fa) * fc / (fb - fc)
            step += (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        step = min(max(step, margin), 1 - margin)


def first_root(function: Callable[[float], float], grid: Iterable[float]) -> float | None:
    """The first root met on a walk along the grid, or None if the sign never changes."""
    points = iter(grid)
    previous = next(points)
    start = function(previous)
    if start == 0:
        return previous
    for point in points:
        value = function(point)
        if value == 0 or (value > 0) != (start > 0):
            return find_root(function, previous, point)
        previous = point
    return None


def last_true(holds: Callable[[float], bool], most: float) -> float:
    """The highest value from 0 to `most` at which something holds, if it holds at all below."""
    low, high = 0.0, most
    if holds(high):
        return high
    for _ in range(24):
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low
