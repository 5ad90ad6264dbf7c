"""A set's solids: which may form, what they are called, and what is known against them."""

import math
from collections.abc import Iterable
from typing import Any

from ...constants import STANDARD_TEMPERATURE, ZERO_CELSIUS
from ...errors import InputError
from ...numerics.arrays import Number
from ...units.numbers import minus
from ..liquid import ranges
from ..liquid.parameter_sets import ParameterSet

NOTED, WRONG = 5, 15  # % by which a set misses a solubility

# Left out unless they are asked for. At these temperatures they grow far too slowly to form from a
# brine, as do silicates. Goergeyite's constant in pitzer.dat would suppress gypsum in seawater.
_SLOW = ("artinite", "dolomite", "huntite", "magnesite", "goergeyite")


def usual_solids(parameters: ParameterSet) -> list[str]:
    return [
        name
        for name, solid in parameters.solids.items()
        if name not in _SLOW and ("H4SiO4" not in solid.parts or name == "amorphous silica")
    ]


def named_solids(parameters: ParameterSet, names: str | Iterable[str]) -> list[str]:
    """The set's names for solids that were given in any case, or by a formula that only one has."""
    by_key: dict[str, list[str]] = {}
    for name, solid in parameters.solids.items():
        for key in {_key(name), _key(solid.formula)}:
            by_key.setdefault(key, []).append(name)
    found = []
    for given in [names] if isinstance(names, str) else names:
        matches = by_key.get(_key(str(given)), [])
        if len(matches) > 1:
            raise InputError(f"{given} may be {' or '.join(matches)}: name one.")
        if not matches:
            held = ", ".join(parameters.solids)
            raise InputError(
                f"{parameters.label} has no solid {str(given)[:40]!r}. It has: {held}."
            )
        found += matches
    return list(dict.fromkeys(found))


def _key(name: str) -> str:
    return "".join(letter for letter in name.lower() if letter.isalnum())


def solubility_miss(parameters: ParameterSet, solid: str, temperature: Number) -> Number:
    """By how many % the set misses our solubility of the solid. NaN where it was not compared."""
    misses = ranges.record(parameters.id)["misses"].get(solid)
    return ranges.interpolated(misses, parameters, temperature) if misses else math.nan


def is_wrong(parameters: ParameterSet, solid: str, temperature: Number) -> Any:
    """Whether the solid's constant is known not to hold at a temperature."""
    miss = abs(solubility_miss(parameters, solid, temperature))
    if len(parameters.solids[solid].log_k) > 1:
        return miss > WRONG
    return (miss > WRONG) | ((abs(temperature - STANDARD_TEMPERATURE) > 5.01) & (miss != miss))


def fault(parameters: ParameterSet, solid: str, temperature: float) -> str:
    """What is known against the solid at a temperature. Empty if nothing is."""
    miss = solubility_miss(parameters, solid, temperature)
    if abs(miss) > NOTED:
        way = "high" if miss > 0 else "low"
        celsius = minus(f"{temperature - ZERO_CELSIUS:.0f}")
        return (
            f"its solubility in {parameters.label} is {abs(miss):.0f} % too {way} at {celsius} °C"
        )
    is_fixed = len(parameters.solids[solid].log_k) == 1
    if is_fixed and math.isnan(miss) and abs(temperature - STANDARD_TEMPERATURE) > 2:
        return f"{parameters.label} holds its solubility at 25 °C only"
    return ""
