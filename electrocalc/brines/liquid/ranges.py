"""Where a parameter set can be trusted, as found by comparing it with our own single salts.

In a mixture, a cation and an anion are judged as their salt would be alone, at the molality that
gives the same product of the two ions' molalities.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from enum import StrEnum
from functools import cache, lru_cache
from itertools import product
from typing import Any, NamedTuple

from ...catalogue import files
from ...catalogue.reactions import reactions
from ...caveats import Caveat
from ...constants import STANDARD_TEMPERATURE
from ...numerics.arrays import Number, anywhere, extremes, is_nan, is_scalar, maths_for, where
from .parameter_sets import CARBON_FLOOR, ParameterSet, single_salts
from .species import ION_PAIRS, PROTON, WATER, bare, charge, counts, salt_formula
from .system import Liquid, System

GRID_STEP = 5.0  # K, from the lowest temperature of each set
DILUTE = 0.1  # mol/kg: a pair below this gets no warning
MARGIN = 1.1  # a pair is trusted this far past the last molality at which it could be checked
MOST_SOLUTES = 45  # mol/kg

_TRACE = 0.05  # mol/kg: a pair gets no warning if either ion is below this
_SPARINGLY = 2e-3  # mol/kg: taken as the solubility of a salt that is only known to be insoluble
_BORROWED_WITHIN = 6  # K from 25 °C: where our single-salt parameters count as checked
_ROUNDING = 1e-6  # of a grid step: a temperature may land just below a point of the grid
_LEAST_LN_WATER_ACTIVITY = -2.5
_LEAST_LOWERING = 0.002  # −ln a_w for each mol/kg of solutes. An ideal solution has 0.018.


class Origin(StrEnum):
    """Where the parameters of a pair come from."""

    SET = "set"
    BORROWED = "borrowed"  # from our single-salt fits at 25 °C
    NONE = "none"


class Pair(NamedTuple):
    """A cation and an anion of a system, with the range of their parameters.

    Each list has a value for every temperature of the grid.
    """

    formula: str
    cation: int  # its index among the species
    anion: int
    ions_product: int  # ν₊ν₋
    limits: list[float]  # the highest molality at which the set agrees with our evaluation
    departs: list[int]  # 1 if the set disagrees above the limit, and 0 if the evaluation ends there
    origin: Origin
    has_solid: bool
    solubilities: list[float]  # ours, if the set has no solid of this salt

    def molality(self, liquid: Liquid) -> Number:
        """The molality at which the salt alone has the same product of its ions' molalities."""
        m = liquid.free_or_paired
        return (m[self.cation] * m[self.anion] / self.ions_product) ** 0.5

    def matters(self, liquid: Liquid) -> Any:
        """Whether the pair is concentrated enough for its parameters to be worth a warning."""
        m = liquid.free_or_paired
        is_plentiful = (m[self.cation] > _TRACE) & (m[self.anion] > _TRACE)
        return is_plentiful & (self.molality(liquid) > DILUTE)


@cache
def record(set_id: str) -> files.Record:
    """The tables of a set's ranges file. One that the file lacks is empty."""
    return defaultdict(dict, files.read_toml(f"brines/{set_id}.ranges.toml"))


def grid(parameters: ParameterSet) -> list[float]:
    """The temperatures in K at which a set's ranges are tabulated."""
    low, high = parameters.temperature_range
    return [low + GRID_STEP * i for i in range(round((high - low) / GRID_STEP) + 1)]


def nearest(values: list[Any], parameters: ParameterSet, temperature: Number) -> Number:
    """The value at the nearest temperature of the grid."""
    return _at(values, _grid_position(parameters, temperature))


def interpolated(values: list[float], parameters: ParameterSet, temperature: Number) -> Number:
    """The value interpolated on the grid, or the nearest one if a neighbour is NaN."""
    position = _grid_position(parameters, temperature)
    share = (position + _ROUNDING) % 1
    below, above = _at(values, position - share), _at(values, position - share + 1)
    between = below + share * (above - below)
    return where(is_nan(between), _at(values, position), between)


def _grid_position(parameters: ParameterSet, temperature: Number) -> Number:
    lowest, _ = parameters.temperature_range
    return (temperature - lowest) / GRID_STEP


def _at(values: list[Any], position: Number) -> Number:
    if is_scalar(position):
        return values[min(round(position), len(values) - 1)]
    return maths_for(position).take(values, position.round().astype(int), mode="clip")


def _at_temperature_of(liquid: Liquid, values: list[Any]) -> Number:
    return nearest(values, liquid.system.parameters, liquid.medium.temperature)


@lru_cache(maxsize=128)
def pairs(system: System) -> list[Pair]:
    """Each cation of a system with each anion. Ion pairs, such as MgOH+, are left out."""
    ions = [name for name in system.species if name not in ION_PAIRS]
    from_water = {system.index[PROTON], system.index[WATER]}
    masters_of_solids = [dict(parts).keys() - from_water for parts in system.solid_parts.values()]
    found = []
    for cation, anion in product(ions, repeat=2):
        if charge(cation) > 0 > charge(anion):
            parts = system.parts[system.index[cation]] + system.parts[system.index[anion]]
            masters = dict(parts).keys() - from_water
            found.append(_pair(system, cation, anion, has_solid=masters in masters_of_solids))
    return found


def _pair(system: System, cation: str, anion: str, has_solid: bool) -> Pair:
    parameters = system.parameters
    tables = record(parameters.id)
    temperatures = grid(parameters)
    key = f"{cation} {anion}"
    zeros = [0] * len(temperatures)

    is_in_set = {cation, anion} <= parameters.solutes
    if not is_in_set and key in single_salts()["pairs"]:
        origin = Origin.BORROWED
        *_, highest_molality = single_salts()["pairs"][key]
        limits = [
            highest_molality if abs(t - STANDARD_TEMPERATURE) < _BORROWED_WITHIN else 0
            for t in temperatures
        ]
    else:
        origin = Origin.SET if parameters.holds_pair(cation, anion) else Origin.NONE
        limits = tables["limits"].get(key, zeros)

    solubilities = tables["lacking"].get(key, [])
    if not has_solid and not solubilities and _is_insoluble(cation, anion):
        solubilities = [_SPARINGLY] * len(temperatures)
    return Pair(
        formula=salt_formula(cation, anion),
        cation=system.index[cation],
        anion=system.index[anion],
        ions_product=math.prod(counts(cation, anion).values()),
        limits=limits,
        departs=tables["departs"].get(key, zeros),
        origin=origin,
        has_solid=has_solid,
        solubilities=solubilities,
    )


def beyond(liquid: Liquid) -> Iterator[tuple[Pair, bool]]:
    """Each pair that is outside its range, and whether it is known to be wrong there."""
    for pair in pairs(liquid.system):
        matters = pair.matters(liquid)
        if not anywhere(matters):
            continue
        limit = _at_temperature_of(liquid, pair.limits)
        if anywhere(is_departed(pair, liquid)):
            yield pair, True
        elif anywhere(matters & (pair.molality(liquid) > MARGIN * limit)):
            yield pair, False


def is_departed(pair: Pair, liquid: Liquid) -> Any:
    """Whether a pair is above the molality at which the set disagrees with our evaluation."""
    departs = _at_temperature_of(liquid, pair.departs) == 1
    is_above_limit = pair.molality(liquid) > _at_temperature_of(liquid, pair.limits)
    return departs & pair.matters(liquid) & is_above_limit


def pair_warnings(liquid: Liquid) -> list[Caveat]:
    wrong, unchecked, missing = [], [], []
    for pair, is_wrong in beyond(liquid):
        limit, _ = extremes(_at_temperature_of(liquid, pair.limits))
        if is_wrong:
            wrong.append(f"{pair.formula} (above {max(limit, DILUTE):.3g} mol/kg)")
        elif pair.origin is Origin.NONE:
            missing.append(pair.formula)
        elif limit:
            unchecked.append(f"{pair.formula} (above {limit:.3g} mol/kg)")
        else:
            unchecked.append(f"{pair.formula} (at this temperature)")

    label = liquid.system.parameters.label
    found = []
    if wrong:
        text = f"Outside the range: {label} disagrees with the single-salt data for"
        found.append(Caveat(f"{text} {', '.join(wrong)}.", "extrapolated"))
    if unchecked:
        text = f"Extrapolated: no data to check the parameters of {', '.join(unchecked)}."
        found.append(Caveat(text, "extrapolated"))
    if missing:
        text = f"{label} has no parameters for {', '.join(missing)}"
        found.append(Caveat(f"{text}: only the ions' charges are allowed for.", "extrapolated"))
    if supersaturated := unheld_solids(liquid):
        text = f"{', '.join(supersaturated)} may precipitate, but {label} has no such solid."
        found.append(Caveat(text, "supersaturated"))
    return found


def unheld_solids(liquid: Liquid) -> list[str]:
    """The salts that are above their own solubility, but have no solid in the set."""
    return [
        pair.formula
        for pair in pairs(liquid.system)
        if pair.solubilities
        and anywhere(pair.molality(liquid) > _at_temperature_of(liquid, pair.solubilities))
    ]


def guests(system: System) -> list[str]:
    """The components that the set lacks."""
    return [name for name in system.masters if name not in system.parameters.solutes]


def guest_warnings(system: System) -> list[Caveat]:
    lacking = guests(system)
    if not lacking:
        return []
    borrowed = {
        system.species[i]
        for pair in pairs(system)
        if pair.origin is Origin.BORROWED
        for i in (pair.cation, pair.anion)
    }
    ways = []
    if with_parameters := [bare(name) for name in lacking if name in borrowed]:
        ways.append(f"{', '.join(with_parameters)} with single-salt parameters for 25 °C")
    if without := [bare(name) for name in lacking if name not in borrowed]:
        ways.append(f"{', '.join(without)} by amount and charge alone")
    text = (
        f"{system.parameters.label} lacks some of these solutes. They are included "
        f"({'; '.join(ways)}), but form no solids or complexes."
    )
    return [Caveat(text, "estimate")]


def cold_warnings(liquid: Liquid) -> list[Caveat]:
    has_carbon = bool(liquid.system.gases)
    if not (has_carbon and anywhere(liquid.medium.temperature < CARBON_FLOOR)):
        return []
    text = "Below −20 °C the pH and the carbonates are rough: they use the parameters for −20 °C."
    return [Caveat(text, "extrapolated")]


def _is_insoluble(cation: str, anion: str) -> bool:
    """Whether two ions form a sparingly soluble salt. HCO3- precipitates only as a carbonate."""
    cation_key, anion_key = (f"{bare(ion)}{charge(ion):+d}" for ion in (cation, anion))
    return anion != "HCO3-" and anion_key in reactions()["insoluble"].get(cation_key, {})


def is_unreal(liquid: Liquid) -> Any:
    """Whether the liquid is so far out of range that the results mean nothing."""
    total = sum(liquid.molalities)
    ln_water_activity = liquid.ln_water_activity
    return (
        (total > MOST_SOLUTES)
        | (ln_water_activity < _LEAST_LN_WATER_ACTIVITY)
        | (-ln_water_activity < _LEAST_LOWERING * total)
    )
