"""Archer's evaluations: the extended Pitzer equation, with temperature-dependent parameters."""

from __future__ import annotations

from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from ...constants import STANDARD_TEMPERATURE
from ...models.pitzer import PitzerEquation
from ...numerics.arrays import Number
from .. import files, water
from ..electrolyte import Electrolyte
from ..model import Model, Parameter, Source

if TYPE_CHECKING:
    from ..standard_states import StandardStates

SYMBOLS = {
    "beta0": ("β0", "kg/mol"),
    "beta1": ("β1", "kg/mol"),
    "c0": ("C0", "kg²/mol²"),
    "c1": ("C1", "kg²/mol²"),
}


class ArcherModel(Model):
    equation_name = "archer"
    derivatives = frozenset({"enthalpy", "heat_capacity"})

    def __init__(self, source: Source, electrolyte: Electrolyte, record: files.Record) -> None:
        super().__init__(source, electrolyte, record)
        self._record = record
        self.temperature_range = tuple(record["temperature_range"])
        # A parameter is a sum of terms |T − origin|^power. These are its weights on each term.
        self._weights: dict[str, dict[tuple[float, float], float]] = {}
        for name, row in record["coefficients"].items():
            weights = self._weights[name] = {}
            for coefficient, term in zip(row, record["terms"], strict=True):
                if coefficient:
                    key = term["origin"], term["power"]
                    weights[key] = weights.get(key, 0.0) + coefficient * term["factor"]
        self._terms = {key for weights in self._weights.values() for key in weights}
        self._cached_build = lru_cache(maxsize=64)(self._build)

    def coefficients(self, temperature: Number) -> dict[str, Number]:
        """β0, β1, C0 and, where there is one, C1, by their keys in SYMBOLS."""
        _, hottest = self.temperature_range
        terms = {}
        for origin, power in self._terms:
            distance = origin - temperature if origin > hottest else temperature - origin
            terms[origin, power] = distance**power
        return {
            name: sum(weight * terms[key] for key, weight in weights.items())
            for name, weights in self._weights.items()
        }

    def equation(self, temperature: Number, pressure_change: Number = 0.0) -> PitzerEquation:
        if isinstance(temperature, float):
            return self._cached_build(temperature)
        return self._build(temperature)

    def _build(self, temperature: Number) -> PitzerEquation:
        slope = water.debye_huckel_slope(temperature)
        return PitzerEquation(self.electrolyte.charges, slope, **self.coefficients(temperature))

    @property
    def parameters(self) -> list[Parameter]:
        slope = water.debye_huckel_slope(STANDARD_TEMPERATURE)
        found = [Parameter("Aφ", round(slope, 6), unit="(kg/mol)^½")]
        for name, value in self.coefficients(STANDARD_TEMPERATURE).items():
            symbol, unit = SYMBOLS[name]
            found.append(Parameter(symbol, float(f"{value:.6g}"), unit=unit))
        return found

    @cached_property
    def standard_states(self) -> StandardStates | None:
        if "crystal" not in self._record:
            return None
        from ..standard_states import StandardStates

        return StandardStates(
            self.equation,
            self.electrolyte.charges.ion_count,
            self.source.gas_constant,
            self._record,
        )

    def standard_heat_capacity(self, temperature: Number) -> Number | None:
        states = self.standard_states
        return None if states is None else states.solute(temperature).heat_capacity
