"""Exact first and second derivatives by forward-mode automatic differentiation."""

from .arrays import Number, maths_for


class Jet:
    """A value with its first and second derivative with respect to one variable.

    >>> x = Jet(2.0, 1.0)
    >>> y = x**3 + 1 / x
    >>> y.value, y.first, y.second
    (8.5, 11.75, 12.25)
    """

    __slots__ = ("first", "second", "value")
    __array_ufunc__ = None  # makes `array * jet` call Jet.__rmul__

    def __init__(self, value: Number, first: Number = 0.0, second: Number = 0.0) -> None:
        self.value, self.first, self.second = value, first, second

    def chain(self, value: Number, first: Number, second: Number) -> "Jet":
        """f(self), given f, f′ and f″ at self.value."""
        return Jet(value, first * self.first, second * self.first**2 + first * self.second)

    def __add__(self, other: Number) -> "Jet":
        if isinstance(other, Jet):
            return Jet(
                self.value + other.value, self.first + other.first, self.second + other.second
            )
        return Jet(self.value + other, self.first, self.second)

    def __mul__(self, other: Number) -> "Jet":
        if isinstance(other, Jet):
            return Jet(
                self.value * other.value,
                self.first * other.value + self.value * other.first,
                self.second * other.value
                + 2 * self.first * other.first
                + self.value * other.second,
            )
        return Jet(self.value * other, self.first * other, self.second * other)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> "Jet":
        return self * -1.0

    def __sub__(self, other: Number) -> "Jet":
        return self.__add__(-other)

    def __rsub__(self, other: Number) -> "Jet":
        return (-self).__add__(other)

    def __truediv__(self, other: Number) -> "Jet":
        return self.__mul__(other**-1.0)

    def __rtruediv__(self, other: Number) -> "Jet":
        return (self**-1.0).__mul__(other)

    def __pow__(self, power: float) -> "Jet":
        x = self.value
        # A derivative that vanishes is not computed, since its power of x would fail at x = 0.
        first = 0.0 if power == 0 else power * x ** (power - 1)
        second = 0.0 if power in (0, 1) else power * (power - 1) * x ** (power - 2)
        return self.chain(x**power, first, second)


def as_jet(x: Number) -> Jet:
    return x if isinstance(x, Jet) else Jet(x)


def log(x: Number) -> Number:
    if isinstance(x, Jet):
        return x.chain(log(x.value), 1 / x.value, -1 / x.value**2)
    return maths_for(x).log(x)


def exp(x: Number) -> Number:
    if isinstance(x, Jet):
        value = exp(x.value)
        return x.chain(value, value, value)
    return maths_for(x).exp(x)
