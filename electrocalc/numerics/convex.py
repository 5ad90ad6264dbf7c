"""The convex linear spline that fits weighted points best.

An active-set method on the spline's knots. Each pass costs time in proportion to the number of
points and may add a knot to every segment, so the number of passes grows only logarithmically.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

_RELATIVE_GAIN = 1e-12  # of the sum of squares: a pass that gains less is the last


class _Points(NamedTuple):
    x: Sequence[float]
    y: Sequence[float]
    weights: Sequence[float]


def convex_spline(x: Sequence[float], y: Sequence[float], weights: Sequence[float]) -> list[float]:
    """The best spline's value at each x. The x must rise strictly, and the weights be positive.

    >>> [round(value, 9) for value in convex_spline([0, 1, 2, 3], [3, 0, 2, 1], [1, 1, 1, 1])]
    [3.0, 0.5, 1.0, 1.5]
    """
    if len(x) < 3:
        return list(y)
    points = _Points(x, y, weights)
    knots = [0, len(x) - 1]
    spline = _interpolate(x, knots, _knot_values(points, knots))
    squares = _squares(points, spline)
    while additions := _promising_knots(points, knots, spline):
        # Dropping every concave knot at once is quick, but only the cautious way is sure to gain.
        for start in (None, spline):
            kept, values = _make_convex(points, sorted(knots + additions), start)
            trial = _interpolate(x, kept, values)
            trial_squares = _squares(points, trial)
            if trial_squares < squares * (1 - _RELATIVE_GAIN):
                break
        else:
            return spline  # neither way gains
        knots, spline, squares = kept, trial, trial_squares
    return spline


def _promising_knots(points: _Points, knots: list[int], spline: list[float]) -> list[int]:
    """In each segment, the point where a new convex bend lowers the sum of squares fastest."""
    x, y, weights = points
    found = []
    residual_sum = 0.0
    for left, right in pairwise(knots):
        rate = best_rate = 0.0  # the rate is 0 at a knot of a best fit
        best = None
        for i in range(left, right):
            if rate > best_rate:
                best_rate, best = rate, i
            residual_sum += weights[i] * (y[i] - spline[i])
            rate += residual_sum * (x[i + 1] - x[i])
        if best is not None:
            found.append(best)
    return found


def _make_convex(
    points: _Points, knots: list[int], start: list[float] | None
) -> tuple[list[int], list[float]]:
    """Drop knots until the best spline on the rest is convex; return them and its values.

    With a convex `start`, move from it towards each best spline only until a bend vanishes.
    """
    current = None  # the bends of the convex spline that is being moved
    if start is not None:
        current = [max(bend, 0.0) for bend in _bends_of(points, knots, start)]
    while True:
        values = _knot_values(points, knots)
        bends = _bends([points.x[i] for i in knots], values)
        dropped = {i for i, bend in enumerate(bends) if bend < 0}
        if not dropped:
            return knots, values
        if current is not None:
            vanishes_at = {i: current[i] / (current[i] - bends[i]) for i in dropped}
            step = min(vanishes_at.values())
            dropped = {i for i in dropped if vanishes_at[i] == step}
            moved = (max(a + step * (b - a), 0.0) for a, b in zip(current, bends, strict=True))
            current = [bend for i, bend in enumerate(moved) if i not in dropped]
        knots = [knot for i, knot in enumerate(knots) if i not in dropped]


def _bends_of(points: _Points, knots: list[int], spline: list[float]) -> list[float]:
    return _bends([points.x[i] for i in knots], [spline[i] for i in knots])


def _bends(x: list[float], values: list[float]) -> list[float]:
    """The change of slope at each knot; 0 at the two ends."""
    slopes = [(values[i + 1] - values[i]) / (x[i + 1] - x[i]) for i in range(len(x) - 1)]
    return [0.0, *(after - before for before, after in pairwise(slopes)), 0.0]


def _knot_values(points: _Points, knots: list[int]) -> list[float]:
    """The best spline with these knots, convex or not. Its normal equations are tridiagonal."""
    x, y, weights = points
    diagonal = [0.0] * len(knots)
    beside = [0.0] * len(knots)  # the entries next to the diagonal
    target = [0.0] * len(knots)
    # The last point belongs to no segment below.
    diagonal[-1] = weights[-1]
    target[-1] = weights[-1] * y[-1]
    for k, (left, right) in enumerate(pairwise(knots)):
        origin, width = x[left], x[right] - x[left]
        for i in range(left, right):
            along = (x[i] - origin) / width
            far = weights[i] * along
            near = weights[i] - far
            diagonal[k] += near * (1 - along)
            diagonal[k + 1] += far * along
            beside[k] += near * along
            target[k] += near * y[i]
            target[k + 1] += far * y[i]
    # Thomas's algorithm, which leaves the solution in `target`.
    for k in range(1, len(knots)):
        ratio = beside[k - 1] / diagonal[k - 1]
        diagonal[k] -= ratio * beside[k - 1]
        target[k] -= ratio * target[k - 1]
    following = 0.0
    for k in reversed(range(len(knots))):
        following = target[k] = (target[k] - beside[k] * following) / diagonal[k]
    return target


def _interpolate(x: Sequence[float], knots: list[int], values: list[float]) -> list[float]:
    spline: list[float] = []
    for (left, right), (low, high) in zip(pairwise(knots), pairwise(values), strict=True):
        origin, slope = x[left], (high - low) / (x[right] - x[left])
        spline += [low + slope * (at - origin) for at in x[left:right]]
    return [*spline, values[-1]]


def _squares(points: _Points, spline: list[float]) -> float:
    return sum(w * (y - s) ** 2 for y, w, s in zip(points.y, points.weights, spline, strict=True))
