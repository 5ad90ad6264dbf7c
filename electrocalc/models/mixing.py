"""Two 1:1 salts A and B with a common ion, in Friedman's form. With I = m_A + m_B,

Gᵉˣ/RT = 2m_A g_A(I) + 2m_B g_B(I) + m_A m_B [g₀(I) + g₁(m_A − m_B)]

where g_A and g_B belong to each salt alone, and a mixing model gives g₀ and g₁:

p1         g₀ = 2θ + ψI
p2         g₀ = 2[θ⁰ + θ¹g(α√I)] + ψI, with Pitzer's function g
p3         as p2, with θ¹ = −θ⁰/(1 + α/9Aφ)
scatchard  g₀ = b₀₁ + b₀₂I/2 + b₀₃I²/3, and g₁ = b₁₂/2
lim        g₀ = g₀(0)·exp(6Aφ√I) + μI + νI^(3/2), and g₁ is constant
"""

from collections.abc import Mapping

from ..errors import InputError
from ..numerics.arrays import Number, maths_for, polynomial, where
from .equation import Equation

PARAMETER_NAMES = {
    "p1": ("theta", "psi"),
    "p2": ("theta0", "theta1", "psi"),
    "p3": ("theta0", "psi"),
    "scatchard": ("b01", "b02", "b03", "b12"),
    "lim": ("g00", "mu", "nu", "g1"),
}
_ALPHA = 2.0  # (kg/mol)^½
_G_SERIES = (1, -2 / 3, 1 / 4, -1 / 15)
_G_SERIES_BELOW = 1e-3


class Mixing:
    """A mixing model. A parameter left out is 0; `osmotic_slope` is Aφ, in (kg/mol)^½.

    g₀ and g₁, and so φ and ln γ, are linear in the parameters.

    >>> Mixing("p1", {"theta": -0.5, "psi": 0.25}, 0.3915).g0(4.0)
    (0.0, 1.0)
    """

    def __init__(self, name: str, parameters: Mapping[str, float], osmotic_slope: float) -> None:
        if name not in PARAMETER_NAMES:
            choices = ", ".join(PARAMETER_NAMES)
            raise InputError(f"Unknown mixing model {name!r}. Choose from: {choices}.")
        names = PARAMETER_NAMES[name]
        if unknown := [key for key in parameters if key not in names]:
            raise InputError(f"{name} has no parameter {unknown[0]!r}. It has: {', '.join(names)}.")
        self.name, self.parameters = name, dict(parameters)
        given = {key: parameters.get(key, 0.0) for key in names}
        # g₀ = decaying·g(α√I) + growing·exp(growth_rate·√I) + a power series in √I.
        self.g1 = self._decaying = self._growing = 0.0
        self._growth_rate = 6 * osmotic_slope
        if name == "scatchard":
            self._series = [given["b01"], 0.0, given["b02"] / 2, 0.0, given["b03"] / 3]
            self.g1 = given["b12"] / 2
        elif name == "lim":
            self._series = [0.0, 0.0, given["mu"], given["nu"]]
            self._growing = given["g00"]
            self.g1 = given["g1"]
        else:
            theta = given["theta"] if name == "p1" else given["theta0"]
            self._series = [2 * theta, 0.0, given["psi"]]
            if name == "p2":
                self._decaying = 2 * given["theta1"]
            elif name == "p3":
                self._decaying = -2 * theta / (1 + _ALPHA / (9 * osmotic_slope))
        self._slope_series = [c * power / 2 for power, c in enumerate(self._series)]

    def g0(self, strength: Number) -> tuple[Number, Number]:
        """g₀, and its slope I·dg₀/dI, which unlike dg₀/dI stays finite at I = 0."""
        maths = maths_for(strength)
        root = maths.sqrt(strength)
        value, slope = polynomial(self._series, root), polynomial(self._slope_series, root)
        if self._decaying:
            g = _g(_ALPHA * root)
            value = value + self._decaying * g
            slope = slope + self._decaying * (maths.exp(-_ALPHA * root) - g)
        if self._growing:
            term = self._growing * maths.exp(self._growth_rate * root)
            value = value + term
            slope = slope + term * self._growth_rate * root / 2
        return value, slope


class PairEquation:
    """The mixture of two salts, from the equation of each alone and a mixing model.

    Every method takes the molalities of the first and the second salt, as floats or as arrays
    of one shape. Either or both may be exactly 0.
    """

    def __init__(self, first: Equation, second: Equation, mixing: Mixing) -> None:
        self.first, self.second, self.mixing = first, second, mixing

    def gibbs(self, a: Number, b: Number) -> Number:
        """Gᵉˣ/RT per kg of water."""
        g_a, _ = self.first.gibbs(a + b)
        g_b, _ = self.second.gibbs(a + b)
        return 2 * (a * g_a + b * g_b) + self.mixing_gibbs(a, b)

    def mixing_gibbs(self, a: Number, b: Number) -> Number:
        """The part of Gᵉˣ/RT that comes of mixing the two solutions at constant ionic strength."""
        g0, _ = self.mixing.g0(a + b)
        return a * b * (g0 + self.mixing.g1 * (a - b))

    def osmotic_coefficient(self, a: Number, b: Number) -> Number:
        g0, _ = self.mixing.g0(a + b)
        of_mixing = _reduced_molality(a, b) * (g0 + 2 * self.mixing.g1 * (a - b)) / 2
        return 1 + self._through_strength(a, b) + of_mixing

    def ln_activity_coefficients(self, a: Number, b: Number) -> tuple[Number, Number]:
        """Each ln γ, as half the derivative of Gᵉˣ/RT. An absent salt has its trace value."""
        g_a, _ = self.first.gibbs(a + b)
        g_b, _ = self.second.gibbs(a + b)
        g0, _ = self.mixing.g0(a + b)
        g1 = self.mixing.g1
        shared = self._through_strength(a, b)
        return (
            g_a + shared + b * (g0 + g1 * (2 * a - b)) / 2,
            g_b + shared + a * (g0 + g1 * (a - 2 * b)) / 2,
        )

    def _through_strength(self, a: Number, b: Number) -> Number:
        """Half the derivative of Gᵉˣ/RT through I, which is the same for both salts."""
        strength = a + b
        _, slope_a = self.first.gibbs(strength)
        _, slope_b = self.second.gibbs(strength)
        _, g0_slope = self.mixing.g0(strength)
        of_salts = (a * slope_a + b * slope_b) / _nonzero(strength)
        return of_salts + _reduced_molality(a, b) * g0_slope / 2


def _reduced_molality(a: Number, b: Number) -> Number:
    """m_A m_B/I, which is I y_A y_B."""
    return a * b / _nonzero(a + b)


def _nonzero(strength: Number) -> Number:
    """A safe divisor: 1 stands in for an ionic strength of 0, where the numerator is 0 too."""
    return where(strength > 0, strength, 1.0)


def _g(x: Number) -> Number:
    """Pitzer's 2[1 − (1 + x)e⁻ˣ]/x², by a series at small x, where this form loses its digits."""
    maths = maths_for(x)
    small = x < _G_SERIES_BELOW
    y = -where(small, 1.0, x)
    closed = 2 * (y * maths.exp(y) - maths.expm1(y)) / (y * y)
    return where(small, polynomial(_G_SERIES, x), closed)
