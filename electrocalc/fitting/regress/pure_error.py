"""The part of the sum of squares that no smooth curve could remove (Rowland and May's appendix)."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ...models.equation import ChargeType
from ...numerics.convex import convex_spline
from ...numerics.linear import SingularError, solve_linear
from ..points import HEAT_CAPACITY, LN_GAMMA, PHI, VOLUME, Point

_CURVATURE = {PHI: 1, LN_GAMMA: 1, HEAT_CAPACITY: -1, VOLUME: -1}  # enthalpy bends both ways
_SMOOTH_TERMS = 5
_NEGLIGIBLE = 1e-12  # of the largest weight: rounding would swamp such a point in the spline


class _Mean(NamedTuple):
    """The weighted mean of replicates, negated where that makes the curve convex."""

    molality: float
    value: float
    weight: float


def pure_error(points: Sequence[Point], charges: ChargeType) -> float:
    """The scatter of replicates, and of their means about the best convex or concave spline."""
    by_quantity: dict[str, dict[tuple[float, float], list[Point]]] = defaultdict(dict)
    for point in points:
        composition = (point.molality, point.second_molality)
        by_quantity[point.quantity].setdefault(composition, []).append(point)
    limit = 2.0 if charges == (1, 1) else 0.5  # mol/kg: as far as the paper claims the curvature
    total = 0.0
    for quantity, groups in by_quantity.items():
        means = []
        for (molality, _), group in sorted(groups.items()):
            weight = sum(p.scale**2 for p in group)
            mean = sum(p.scale**2 * p.value for p in group) / weight
            if len(group) > 1:
                total += sum((p.scale * (p.value - mean)) ** 2 for p in group)
            means.append(_Mean(molality, _CURVATURE.get(quantity, 0) * mean, weight))
        if quantity in _CURVATURE:
            total += _about_spline(means, limit)
    return total


def _about_spline(means: list[_Mean], limit: float) -> float:
    """The sum of squares of the means about the best convex spline.

    Concentrated solutions often bend the other way, and the spline then misses real shape. A short
    series in √m that fits better than the spline shows this. The spline then stops at `limit`,
    which makes the pure error too small rather than too large.
    """
    whole = _spline_squares(means)
    within = [mean for mean in means if mean.molality <= limit]
    if len(within) == len(means) or whole <= _series_squares(means):
        return whole
    return _spline_squares(within)


def _spline_squares(means: list[_Mean]) -> float:
    if not means:
        return 0.0
    least = _NEGLIGIBLE * max(mean.weight for mean in means)
    x, y, weights = zip(*(mean for mean in means if mean.weight >= least), strict=True)
    spline = convex_spline(x, y, weights)
    return float(sum(w * (a - b) ** 2 for w, a, b in zip(weights, y, spline, strict=True)))


def _series_squares(means: list[_Mean]) -> float:
    columns = [[w**0.5 * m ** (i / 2) for m, _, w in means] for i in range(_SMOOTH_TERMS)]
    try:
        _, squares = solve_linear(columns, [w**0.5 * y for _, y, w in means])
    except SingularError:
        return 0.0  # it passes through every point
    return squares
