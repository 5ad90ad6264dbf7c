"""The extended Debye-Hückel term, ln γ = −A√I/(1 + B√I), of NBS equation 1 and of Hückel's."""

from ..numerics.arrays import Number, is_scalar, maths_for, polynomial, where
from ..numerics.jet import Jet

_SERIES_BELOW = 0.2
_SERIES = tuple(2 * k / (2 * k + 1) for k in range(1, 10))


def sigma(x: Number) -> Number:
    """σ(x) = 3[1 + x − 1/(1 + x) − 2 ln(1 + x)]/x³, for which φ − 1 = −A√I·σ(B√I)/3.

    >>> round(sigma(0.0), 15), round(sigma(1.0), 6)
    (1.0, 0.341117)
    """
    if isinstance(x, Jet):
        return x.chain(sigma(x.value), *sigma_derivatives(x.value))
    small = abs(x) < _SERIES_BELOW
    if is_scalar(x):
        return _series(x) if small else _closed_form(x)
    result = _closed_form(maths_for(x).where(small, 1.0, x))
    result[small] = _series(x[small])
    return result


def sigma_derivatives(x: Number) -> tuple[Number, Number]:
    """dσ/dx and d²σ/dx². Away from 0 they follow from d(x³σ)/dx = 3x²/(1 + x)²."""
    small = abs(x) < _SERIES_BELOW
    series = _series(Jet(x, 1.0))
    far = where(small, 1.0, x)  # keeps the closed form from dividing by 0 where it is not used
    first = 3 * ((1 + far) ** -2 - _closed_form(far)) / far
    second = -(6 * (1 + far) ** -3 + 4 * first) / far
    return where(small, series.first, first), where(small, series.second, second)


def _closed_form(x: Number) -> Number:
    return 3 * (x * (2 + x) / (1 + x) - 2 * maths_for(x).log1p(x)) / (x * x * x)


def _series(x: Number) -> Number:
    """σ as a series in u = x/(2 + x), for small x, where the closed form loses its digits."""
    u = x / (2 + x)
    return 12 * polynomial(_SERIES, u * u) / (2 + x) ** 3


def extended_term(limiting: Number, x: Number) -> tuple[Number, Number]:
    """The term's part of g and of m·dg/dm, from `limiting` = A√I and x = B√I."""
    slope = limiting * sigma(x) / -3
    return -limiting / (1 + x) - slope, slope
