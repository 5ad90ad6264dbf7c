"""Extrapolation of φ along a straight line, because a long series diverges just beyond its data."""

from ..numerics.arrays import Number, extremes, maths_for, where
from .equation import Equation

_CHORD = 0.9  # the line passes through φ at this share of the limit, and at the limit


class Continued:
    """An equation as it is up to the molality `limit`, and with φ linear in m above that."""

    def __init__(self, equation: Equation, limit: float) -> None:
        self._equation, self._limit = equation, limit

    def gibbs(self, molality: Number) -> tuple[Number, Number]:
        gibbs, limit = self._equation.gibbs, self._limit
        _, highest = extremes(molality)
        if highest <= limit:
            return gibbs(molality)
        g, slope = gibbs(where(molality > limit, limit, molality))
        excess = where(molality > limit, molality / limit - 1, 0.0)
        _, slope_at_limit = gibbs(limit)
        _, slope_before = gibbs(_CHORD * limit)
        rise = (slope_at_limit - slope_before) / (1 - _CHORD)  # of φ, for each unit of excess
        logarithm = maths_for(excess).log1p(excess)
        return g + (slope_at_limit - rise) * logarithm + rise * excess, slope + rise * excess
