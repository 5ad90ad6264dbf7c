"""The three correlating equations of the NBS evaluations, with A₁ = |z₊z₋|A:

nbs1   ln γ = −A₁√I/(1 + B√I) + Cm + Dm² + ...
nbs2   ln γ = −A₁√I − A₂ I ln I + B₁m + B₂m^(3/2) + ...
nbs3   ln γ = −A₁√I + B₁m + B₂m^(3/2) + ...
"""

from collections.abc import Sequence

from ..numerics.arrays import Number, maths_for, polynomial, where
from .debye_huckel import extended_term, sigma
from .equation import ChargeType

EQUATIONS = ("nbs1", "nbs2", "nbs3")


def parameter_names(equation: str, count: int) -> list[str]:
    """B, C, D and so on for nbs1, and B1, B2 and so on for the others."""
    if equation == "nbs1":
        return [chr(ord("B") + i) for i in range(count)]
    return [f"B{i + 1}" for i in range(count)]


class NbsEquation:
    """One of EQUATIONS with its coefficients. `slope` is A, in (kg/mol)^½."""

    def __init__(
        self, name: str, charges: ChargeType, slope: float, coefficients: Sequence[float]
    ) -> None:
        self.name = name
        self._strength_factor = charges.strength_factor
        self._a1 = charges.charge_product * slope
        self._a2 = _asymmetry(charges) * slope**2 if name == "nbs2" else 0.0
        if name == "nbs1":
            self._b, *series = coefficients
            self._powers = [i + 1.0 for i in range(len(series))]
        else:
            self._b, series = 0.0, list(coefficients)
            self._powers = [i / 2 + 1 for i in range(len(series))]
        # A term c·mᵖ of ln γ is c·mᵖ/(p + 1) in g.
        self._g_series = [c / (p + 1) for c, p in zip(series, self._powers, strict=True)]
        self._slope_series = [c * p for c, p in zip(self._g_series, self._powers, strict=True)]

    def gibbs(self, molality: Number) -> tuple[Number, Number]:
        maths = maths_for(molality)
        strength = self._strength_factor * molality
        root = maths.sqrt(strength)
        if self.name == "nbs1":
            g, slope = extended_term(self._a1 * root, self._b * root)
            variable = molality  # of the series
        else:
            g, slope = -2 / 3 * self._a1 * root, -self._a1 / 3 * root
            variable = maths.sqrt(molality)
        if self._a2:
            log_strength = maths.log(where(strength > 0, strength, 1.0))
            g = g - self._a2 / 2 * strength * (log_strength - 0.5)
            slope = slope - self._a2 / 2 * strength * (log_strength + 0.5)
        return (
            g + molality * polynomial(self._g_series, variable),
            slope + molality * polynomial(self._slope_series, variable),
        )

    def gradients(self, molality: Number) -> tuple[list[Number], list[Number]]:
        """The derivatives of ln γ and of φ with respect to each coefficient."""
        of_ln_gamma = [molality**p for p in self._powers]
        of_phi = [term * p / (p + 1) for term, p in zip(of_ln_gamma, self._powers, strict=True)]
        if self.name == "nbs1":
            strength = self._strength_factor * molality
            root = maths_for(molality).sqrt(strength)
            x = self._b * root
            of_ln_gamma.insert(0, self._a1 * strength / (1 + x) ** 2)
            of_phi.insert(0, self._a1 * root * (sigma(x) - 1 / (1 + x) ** 2) / self._b)
        return of_ln_gamma, of_phi


def _asymmetry(charges: ChargeType) -> float:
    """A₂/A² = (Σνz³)²/(3ν Σνz²): 2/3 for a 2:1 salt and 0 for a symmetrical one."""
    return charges.charge_product * (charges.cation - charges.anion) ** 2 / 3
