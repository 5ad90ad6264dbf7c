"""How much to weigh out for a chosen amount of a solution."""

from typing import NamedTuple

from ...catalogue.electrolyte import Electrolyte
from ...catalogue.formula import hydrate_formula, molar_mass
from ...errors import InputError, RangeError
from ...units.checks import not_negative
from ...units.numbers import doubtful_mark, split_unit
from ..composition.hydrates import waters_of
from .bulk import Bulk

_LITRES = {"μl": 1e-6, "ul": 1e-6, "ml": 1e-3, "cm3": 1e-3, "l": 1.0, "dm3": 1.0, "m3": 1e3}
_LITRES |= dict.fromkeys(("litre", "litres", "liter", "liters"), 1.0)
_GRAMS = {"mg": 1e-3, "g": 1.0, "kg": 1e3, "t": 1e6, "lb": 453.59237}
_LARGEST = 1e12  # in any of these units
_EXAMPLES = "as in 500 mL, 2 kg or 100 g water"


class Recipe(NamedTuple):
    """Masses are in g. The volume, in L, is None where there is no density."""

    solid: str
    solid_mass: float
    water_mass: float
    volume: float | None

    @property
    def mass(self) -> float:
        return self.solid_mass + self.water_mass


class Size(NamedTuple):
    """`of` is "volume" (L), "mass" (g of solution) or "water" (g to be added)."""

    value: float
    of: str


def read_size(text: str) -> Size:
    """
    >>> read_size("500 mL"), read_size("0.1 kg of water")
    (Size(value=0.5, of='volume'), Size(value=100.0, of='water'))
    """
    number, unit = split_unit(str(text).strip())
    if doubtful_mark(number) == ",":
        readings = f"{number.replace(',', '')} or {number.replace(',', '.')}"
        raise InputError(f"the quantity to make, {number}, is ambiguous: write {readings}.")
    value = not_negative(number, "the quantity to make")
    symbol, *rest = unit.casefold().replace("³", "3").split() or [""]
    what = " ".join(word for word in rest if word != "of")
    if not 0 < value < _LARGEST:
        raise InputError(f"the quantity to make must be above 0 and below {_LARGEST:.0e}.")
    if symbol in _GRAMS and what in ("", "solution", "water"):
        return Size(value * _GRAMS[symbol], "water" if what == "water" else "mass")
    if symbol in _LITRES and what in ("", "solution"):
        return Size(value * _LITRES[symbol], "volume")
    raise InputError(f"Give the quantity to make as a volume or a mass, {_EXAMPLES}.")


def recipe(state: Bulk, size: Size, weighed_as: str | None = None) -> Recipe:
    """What to weigh for a solution of this size. A volume is at the solution's own temperature."""
    salt, density = state.electrolyte, state.density
    waters = waters_of(salt, weighed_as) if weighed_as else 0.0
    share = solid_fraction(salt, state.mass_fraction, waters)
    if size.of == "volume" and density is None:
        raise RangeError(
            f"No density data for this solution of {salt.formula}, so a volume cannot be made. "
            "Give a mass, as in 500 g."
        )
    per_unit = {"volume": density or 0.0, "mass": 1.0, "water": 1 / (1 - share)}
    mass = size.value * per_unit[size.of]
    volume = None if density is None else mass / density
    return Recipe(hydrate_formula(salt.formula, waters), mass * share, mass * (1 - share), volume)


def solid_fraction(salt: Electrolyte, mass_fraction: float, waters: float) -> float:
    """The share of a solution's mass that is weighed out as this hydrate."""
    dry_share = salt.molar_mass / (salt.molar_mass + waters * molar_mass("H2O"))
    if mass_fraction >= dry_share:
        raise RangeError(
            f"{hydrate_formula(salt.formula, waters)} is itself only {100 * dry_share:.1f} % "
            f"{salt.formula}, too little for a solution of {100 * mass_fraction:.1f} %. "
            "Weigh a drier solid."
        )
    return mass_fraction / dry_share
