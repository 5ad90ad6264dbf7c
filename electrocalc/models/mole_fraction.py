"""The equation of our own evaluations: Pitzer's dilute terms, and a series in mole fraction.

g = −2|z₊z₋|Aφ ln(1 + b√I)/b + Σ 2bᵢ[1 − (1 + αᵢ√I)exp(−αᵢ√I)] + x Σ cₖ(3√x − 1)ᵏ

x = νm/(νm + 55.51) is the mole fraction of the ions. The series is one in x, x^1.5, x² and so on,
centred so that its terms do not cancel.
"""

from collections.abc import Sequence
from itertools import zip_longest

from ..constants import STANDARD_TEMPERATURE
from ..numerics.arrays import Number, maths_for, polynomial
from ..numerics.elementary import expm1, log1p, polynomial_in_place
from ..numerics.jet import log
from .equation import ChargeType, Equation
from .pitzer import B

WATER_MOLALITY = 55.51  # mol/kg
_COLD_POLE = 200.0  # K


def temperature_terms(temperature: Number) -> tuple[Number, ...]:
    """The four functions of temperature by which a coefficient departs from its value at 25 °C.

    They stand for a constant enthalpy, a constant heat capacity, a heat capacity that is linear
    in T, and the anomaly of supercooled water.

    >>> temperature_terms(298.15)
    (0.0, 0.0, 0.0, 0.0)
    """
    ratio, inverse = temperature / STANDARD_TEMPERATURE, STANDARD_TEMPERATURE / temperature
    logarithm = log(ratio)
    cold = (STANDARD_TEMPERATURE - temperature) / (temperature - _COLD_POLE)
    return 1 - inverse, logarithm + inverse - 1, (ratio - inverse) / 2 - logarithm, cold**3


def ion_fraction(charges: ChargeType, molality: Number) -> Number:
    return molality / (molality + WATER_MOLALITY / charges.ion_count)


class MoleFractionEquation:
    """The equation at one temperature. Its terms are added to `base`, if there is one.

    `slope` is Aφ, and `coefficients` holds bᵢ for each α and then every cₖ. Each may be a Jet.
    """

    def __init__(
        self,
        charges: ChargeType,
        slope: Number,
        alphas: Sequence[float],
        coefficients: Sequence[Number],
        base: Equation | None = None,
    ) -> None:
        self._charges, self._base = charges, base
        self._strength_factor = charges.strength_factor
        self._limiting = -charges.charge_product * slope
        self._exponentials = list(zip(alphas, coefficients, strict=False))
        self._series = series = coefficients[len(alphas) :]
        are_floats = all(type(c) is float for c in series)
        self._polynomial = polynomial_in_place if are_floats else polynomial
        # m·d/dm of the series is x(1 − x) times this one.
        self._slope_series = [
            c * (1 + k / 2) + following * ((k + 1) / 2)
            for k, (c, following) in enumerate(zip_longest(series, series[1:], fillvalue=0.0))
        ]

    def gibbs(self, molality: Number) -> tuple[Number, Number]:
        maths = maths_for(molality)
        root = maths.sqrt(self._strength_factor * molality)
        screening = B * root
        x = ion_fraction(self._charges, molality)
        centred = 3 * maths.sqrt(x) - 1
        g = self._polynomial(self._series, centred) * x + 2 / B * self._limiting * log1p(screening)
        slope = self._polynomial(self._slope_series, centred) * (1 - x) * x
        slope = slope + root / (1 + screening) * self._limiting
        for alpha, b in self._exponentials:
            y = -alpha * root
            drop = expm1(y)  # eʸ − 1
            tail = y * (1 + drop)  # y·eʸ
            g = g + (tail - drop) * (2 * b)
            slope = slope + y * tail * b
        if self._base is None:
            return g, slope
        base_g, base_slope = self._base.gibbs(molality)
        return g + base_g, slope + base_slope
