"""A slow function of one float, for a long array: interpolated wherever it proves to be smooth."""

from collections.abc import Callable

from .arrays import Number

_DEGREE = 12
_FEW = 40  # values that are quicker to compute than to interpolate


def tabulated(function: Callable[[float], float], x: Number, tolerance: float) -> Number:
    """The function of each value of an array, to within `tolerance`.

    It may have kinks and jumps, and may be NaN beyond some value.
    """
    import numpy

    values, places = numpy.unique(x, return_inverse=True)
    return _over_sorted(function, values, tolerance)[places].reshape(x.shape)


def _over_sorted(function: Callable[[float], float], x: Number, tolerance: float) -> Number:
    import numpy

    def exactly(points: Number) -> Number:
        return numpy.array([function(point) for point in points.tolist()])

    if x.size <= _FEW:
        return exactly(x)
    ends = x[[0, -1]]
    at_ends = exactly(ends)
    if numpy.isnan(at_ends).all():
        return numpy.full(x.size, numpy.nan)
    series = numpy.polynomial.Chebyshev.interpolate(exactly, _DEGREE, ends)
    errors = [*series.coef[-2:], *(series(ends) - at_ends)]
    if all(abs(error) < tolerance / 10 for error in errors):
        return series(x)
    halves = numpy.array_split(x, 2)
    return numpy.concatenate([_over_sorted(function, half, tolerance) for half in halves])
