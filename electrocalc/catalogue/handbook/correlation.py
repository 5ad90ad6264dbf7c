"""One source's correlation of one property of one salt, with the range in which we use it."""

from collections.abc import Callable
from functools import cache

from ...constants import ZERO_CELSIUS
from ...numerics.arrays import Number, polynomial
from .. import files
from ..electrolyte import Electrolyte
from ..solids import kelvin_range

Formula = Callable[[Number, Number], Number]
"""A property in SI units, from the salt's mass fraction and the temperature in °C."""

_ROUNDING = 1e-11  # relative: a converted value may land just past a limit


class Correlation:
    """A formula with its range. Temperatures are in K and molalities in mol/kg."""

    def __init__(
        self, folder: str, salt: Electrolyte, record: files.Record, formula: Formula
    ) -> None:
        self.folder, self.formula = folder, formula
        self.temperature_range = kelvin_range(record)
        self.max_mass_fraction: float = record["max_mass_fraction"]
        grams_per_kg_water = 1000 * self.max_mass_fraction / (1 - self.max_mass_fraction)
        self.max_molality = grams_per_kg_water / salt.molar_mass
        # A cold brine's correlation ends where it freezes: °C, as a polynomial in mass fraction.
        self.freezing_line: list[float] | None = record.get("freezing_line")

    @property
    def label(self) -> str:
        return str(about(self.folder)["label"])

    def covers(self, fraction: Number, temperature: Number) -> Number:
        inside = between(fraction, 0.0, self.max_mass_fraction)
        inside = inside & between(temperature, *self.temperature_range)
        if self.freezing_line is None:
            return inside
        return inside & (temperature - ZERO_CELSIUS >= polynomial(self.freezing_line, fraction))


def between(value: Number, low: float, high: float) -> Number:
    return (value >= low * (1 - _ROUNDING)) & (value <= high * (1 + _ROUNDING))


@cache
def about(folder: str) -> files.Record:
    """A source's `label`, `reference`, `credits` and `notes`."""
    return files.read_toml(f"{folder}/source.toml")


@cache
def record_of(folder: str, salt: Electrolyte) -> files.Record:
    """A source's coefficients for a salt, by property, with our `notes` on it."""
    path = f"{folder}/{salt.slug}.toml"
    return files.read_toml(path) if files.exists(path) else {}
