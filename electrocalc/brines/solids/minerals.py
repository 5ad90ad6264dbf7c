"""A set's solids: which may form, what they are called, and what is known against them."""

import math
from collections.abc import Iterable
from typing import Any

from ...constants import STANDARD_TEMPERATURE
from ...errors import InputError
from ...numerics.arrays import Number, is_nan
from ...units.temperatures import describe_celsius
from ..liquid import ranges
from ..liquid.acidity import PhDoubt
from ..liquid.parameter_sets import ParameterSet, Reaction
from ..liquid.species import CARBONATE, PROTON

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


def needs_ph(solid: Reaction) -> bool:
    """Whether the solid takes or gives protons as it dissolves."""
    return PROTON in solid.parts or CARBONATE in solid.parts


def rests_on(solid: Reaction, doubt: PhDoubt) -> Any:
    """The states in which a doubt about the pH reaches this solid's saturation."""
    if needs_ph(solid):
        return doubt.sets_ph
    has_weak_acid = "H4SiO4" in solid.parts or "B(OH)3" in solid.parts
    return doubt.may_be_alkaline if has_weak_acid else False


def _varies_with_temperature(solid: Reaction) -> bool:
    return len(solid.log_k) > 1


def solubility_miss(parameters: ParameterSet, solid: str, temperature: Number) -> Number:
    """The % by which the set misses our solubility of the solid, or NaN if not compared."""
    misses = ranges.record(parameters.id)["misses"].get(solid)
    return ranges.interpolated(misses, parameters, temperature) if misses else math.nan


def is_wrong(parameters: ParameterSet, solid: str, temperature: Number) -> Any:
    """Whether the solid's constant is known not to hold at a temperature."""
    miss = abs(solubility_miss(parameters, solid, temperature))
    if _varies_with_temperature(parameters.solids[solid]):
        return miss > WRONG
    return (miss > WRONG) | ((abs(temperature - STANDARD_TEMPERATURE) > 5.01) & is_nan(miss))


def fault(parameters: ParameterSet, solid: str, temperature: float) -> str:
    """A sentence on what is known against the solid at a temperature. Empty if nothing is."""
    miss = solubility_miss(parameters, solid, temperature)
    if abs(miss) > NOTED:
        way = "high" if miss > 0 else "low"
        celsius = describe_celsius(temperature, 0)
        return f"Its solubility in {parameters.label} is {abs(miss):.0f} % too {way} at {celsius}."
    is_fixed = not _varies_with_temperature(parameters.solids[solid])
    if is_fixed and math.isnan(miss) and abs(temperature - STANDARD_TEMPERATURE) > 2:
        return f"{parameters.label} has its solubility at 25 °C only."
    return ""
