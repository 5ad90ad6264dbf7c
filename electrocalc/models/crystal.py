"""Archer's form for a crystal's heat capacity: Cp = (T/(f + bT))³, with f a cubic spline in T."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ..numerics.arrays import Number, extremes, is_scalar, polynomial, where
from ..numerics.spline import cubic_pieces, integral


class Functions(NamedTuple):
    """Molar thermodynamic functions: the energies in J/mol, the others in J/(K mol)."""

    gibbs_energy: Number
    enthalpy: Number
    entropy: Number
    heat_capacity: Number


class _Piece(NamedTuple):
    """One piece of the spline, with H and S at its lower end."""

    low: float
    high: float
    cubic: list[float]  # f + bT, in powers of T − low
    enthalpy: float
    entropy: float

    def at(self, temperature: Number) -> Functions:
        enthalpy = self.enthalpy + integral(self._heat_capacity, self.low, temperature)
        entropy = self.entropy + integral(self._entropy_slope, self.low, temperature)
        heat_capacity = self._heat_capacity(temperature)
        return Functions(enthalpy - temperature * entropy, enthalpy, entropy, heat_capacity)

    def _heat_capacity(self, temperature: Number) -> Number:
        return temperature * self._entropy_slope(temperature)

    def _entropy_slope(self, temperature: Number) -> Number:
        """dS/dT = Cp/T."""
        return temperature**2 / polynomial(self.cubic, temperature - self.low) ** 3


class Crystal:
    """A crystal's thermodynamic functions, from the knots (T, f) of its spline.

    The sum f + bT is a measure of the Debye temperature, and has a slope of 0 at 0 K.
    """

    def __init__(self, knots: Sequence[Sequence[float]], b: float, max_temperature: float) -> None:
        self.temperature_range = (0.0, max_temperature)
        self._pieces: list[_Piece] = []
        enthalpy = entropy = 0.0
        cubics = cubic_pieces([(t, f + b * t) for t, f in knots], first_slope=0.0)
        intervals = pairwise(t for t, _ in knots)
        for (low, high), cubic in zip(intervals, cubics, strict=True):
            piece = _Piece(low, high, cubic, enthalpy, entropy)
            _, enthalpy, entropy, _ = piece.at(piece.high)
            self._pieces.append(piece)

    def at(self, temperature: Number) -> Functions:
        """The functions at a temperature in K. G and H are measured from H at 0 K."""
        coldest, hottest = extremes(temperature)
        first, *others = [p for p in self._pieces if p.low <= hottest and coldest <= p.high]
        if is_scalar(temperature):
            return first.at(temperature)
        result = first.at(temperature.clip(first.low, first.high))
        for piece in others:
            is_reached = temperature > piece.low
            pairs = zip(piece.at(temperature.clip(piece.low, piece.high)), result, strict=True)
            result = Functions(*(where(is_reached, new, old) for new, old in pairs))
        return result
