"""McCleskey's correlation of electrical conductivity, with the temperature t in °C."""

from typing import NamedTuple

from ..numerics.arrays import Number


class Conductivity(NamedTuple):
    """Λ = Λ° − A·√m/(1 + B·√m), in S cm²/mol of charge. Λ° and A are quadratics in t."""

    c1: float
    c2: float
    c3: float
    d1: float
    d2: float
    d3: float
    b: float
    equivalents: float  # in a mole of the salt

    def conductivity(self, molality: Number, molarity: Number, t: Number) -> Number:
        """The solution's conductivity, in S/m."""
        limiting = (self.c1 * t + self.c2) * t + self.c3
        slope = (self.d1 * t + self.d2) * t + self.d3
        root = molality**0.5
        return 0.1 * self.equivalents * molarity * (limiting - slope * root / (1 + self.b * root))
