"""Pitzer's ion-interaction equation for one salt of any charge type, with Archer's extension:

Gᵉˣ/RT = −4IAφ ln(1 + b√I)/b + 2ν₊ν₋(m²B + m³ν₊z₊C), per kg of water
B = β0 + 2β1·P₂(α1√I)/(α1²I) + 2β2·P₂(α2√I)/(α2²I)
C = C0 + 4C1·P₄(ω√I)/(ω⁴I²)

P₂(x) = 1 − (1 + x)e⁻ˣ and P₄(x) = 6 − (6 + 6x + 3x² + x³)e⁻ˣ are incomplete gamma functions.
"""

import math

from ..numerics.arrays import Number, maths_for
from ..numerics.elementary import expm1, log1p
from .equation import ChargeType

B = 1.2  # (kg/mol)^½, like each α and ω
OMEGA = 2.5
COEFFICIENTS = ("beta0", "beta1", "beta2", "c0", "c1")


def usual_alphas(charges: ChargeType) -> tuple[float, float]:
    """α1 and α2. Only a salt with no singly charged ion usually has a β2.

    >>> usual_alphas(ChargeType(2, 1)), usual_alphas(ChargeType(2, 2))
    ((2.0, 12.0), (1.4, 12.0))
    """
    if charges == (2, 2):
        return 1.4, 12.0
    return 2.0, (12.0 if min(charges) == 1 else 50.0)


def c_phi_per_c0(charges: ChargeType) -> float:
    """Cφ/C0 = 2√|z₊z₋|. Most tables list Cφ."""
    return 2 * math.sqrt(charges.charge_product)


class PitzerEquation:
    """The equation at one state. `slope` (Aφ) and each coefficient may be an array or a Jet."""

    def __init__(
        self,
        charges: ChargeType,
        slope: Number,
        *,
        beta0: Number = 0.0,
        beta1: Number = 0.0,
        beta2: Number = 0.0,
        c0: Number = 0.0,
        c1: Number = 0.0,
        alphas: tuple[float, float] | None = None,
        omega: float = OMEGA,
    ) -> None:
        self._charges, self._omega = charges, omega
        self._alphas = alphas or usual_alphas(charges)
        # Everything is kept as a function of I, so that the exponential terms divide by no m.
        self._strength_factor = factor = charges.strength_factor
        # g holds B as pairs·I·B, and C as triplets·I²·C.
        pairs = 2 * charges.cation_count * charges.anion_count / charges.ion_count / factor
        triplets = pairs * charges.cation_count * charges.cation / factor
        self._limiting = -charges.charge_product * slope
        self._linear = pairs * beta0
        self._quadratic = triplets * c0
        self._betas = [
            (alpha, pairs / alpha**2 * beta)
            for alpha, beta in zip(self._alphas, (beta1, beta2), strict=True)
            if not _is_zero(beta)
        ]
        self._c1 = None if _is_zero(c1) else 2 * triplets / omega**4 * c1

    def gibbs(self, molality: Number) -> tuple[Number, Number]:
        maths = maths_for(molality)
        strength = self._strength_factor * molality
        root = maths.sqrt(strength)
        screening = B * root
        quadratic = self._quadratic * strength
        virial = self._linear + quadratic
        g = 2 / B * self._limiting * log1p(screening) + virial * strength
        slope = self._limiting * (root / (1 + screening)) + (virial + quadratic) * strength
        # With y = −x and expm1, rounding errors shrink with √I as g does, so no series is needed.
        for alpha, beta in self._betas:
            y = -alpha * root
            drop = expm1(y)  # eʸ − 1
            tail = y * (1 + drop)  # y·eʸ
            g = g + 2 * beta * (tail - drop)
            slope = slope + beta * (y * tail)
        if self._c1 is not None:
            y = -self._omega * root
            drop = expm1(y)
            tail = y * (1 + drop)
            g = g + 2 * self._c1 * (((y - 3) * y + 6) * tail - 6 * drop)
            slope = slope + self._c1 * (y * y * y * tail)
        return g, slope

    def gradients(
        self, molality: Number, names: tuple[str, ...] = COEFFICIENTS
    ) -> tuple[list[Number], list[Number]]:
        """The derivatives of ln γ and of φ with respect to the named coefficients.

        The equation is linear in them, so each is the equation with that coefficient alone.
        """
        terms = [
            PitzerEquation(
                self._charges, 0.0, alphas=self._alphas, omega=self._omega, **{name: 1.0}
            ).gibbs(molality)
            for name in names
        ]
        return [g + slope for g, slope in terms], [slope for _, slope in terms]


def _is_zero(coefficient: Number) -> bool:
    return isinstance(coefficient, (float, int)) and coefficient == 0
