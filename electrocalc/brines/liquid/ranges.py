"""Where a set can be trusted, as found by comparing it with our own single salts.

A pair of ions counts in a mixture as its salt would alone at the same product of molalities.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import product
from typing import Any, NamedTuple

from ...catalogue import files
from ...catalogue.reactions import reactions
from ...caveats import Caveat
from ...constants import STANDARD_TEMPERATURE
from ...numerics.arrays import Number, anywhere, extremes, is_scalar, maths_for, where
from .parameter_sets import CARBON_FLOOR, ParameterSet, single_salts
from .species import ION_PAIRS, bare, charge, counts, salt_formula
from .system import Liquid, System

GRID_STEP = 5.0  # K, from the lowest temperature of each set
DILUTE, _TRACE = 0.1, 0.05  # mol/kg of a pair, and of either ion
MARGIN = 1.1  # a pair is trusted this far past the last molality at which it could be checked
MOST_SOLUTES = 45  # mol/kg
_SPARINGLY = 2e-3  # mol/kg: taken as the solubility of a salt that is only known to be insoluble


class Pair(NamedTuple):
    """`limits` are molalities on the grid of temperatures. Where `departs` is 1, the set parts
    from our evaluation there; elsewhere the evaluation itself ends."""

    formula: str
    cation: int
    anion: int
    ions_product: int
    limits: list[float]
    departs: list[int]
    origin: str  # "set", "borrowed" or "none"
    has_solid: bool
    solubilities: list[float]  # ours, if the set has no solid of this salt

    def molality(self, liquid: Liquid) -> Number:
        m = liquid.free_or_paired
        return (m[self.cation] * m[self.anion] / self.ions_product) ** 0.5

    def matters(self, liquid: Liquid) -> Any:
        """Whether there is enough of it for its own parameters to be worth a warning."""
        m = liquid.free_or_paired
        is_plentiful = (m[self.cation] > _TRACE) & (m[self.anion] > _TRACE)
        return is_plentiful & (self.molality(liquid) > DILUTE)


@cache
def record(set_id: str) -> files.Record:
    return defaultdict(dict, files.read_toml(f"brines/{set_id}.ranges.toml"))


def grid(parameters: ParameterSet) -> list[float]:
    low, high = parameters.temperature_range
    return [low + GRID_STEP * i for i in range(round((high - low) / GRID_STEP) + 1)]


def nearest(values: list[Any], parameters: ParameterSet, temperature: Number) -> Number:
    """The value at the nearest temperature of the grid."""
    return _at(values, (temperature - parameters.temperature_range[0]) / GRID_STEP)


def interpolated(values: list[float], parameters: ParameterSet, temperature: Number) -> Number:
    """The same, but between two values of the grid where neither is NaN."""
    place = (temperature - parameters.temperature_range[0]) / GRID_STEP
    share = (place + 1e-6) % 1
    below, above = _at(values, place - share), _at(values, place - share + 1)
    between = below + share * (above - below)
    return where(between == between, between, _at(values, place))


def _at(values: list[Any], place: Number) -> Number:
    if is_scalar(place):
        return values[min(round(place), len(values) - 1)]
    return maths_for(place).take(values, place.round().astype(int), mode="clip")


@lru_cache(maxsize=128)
def pairs(system: System) -> list[Pair]:
    parameters, found = system.parameters, []
    held, temperatures = record(parameters.id), grid(parameters)
    none = [0] * len(temperatures)
    of_water = {0, len(system.species)}  # H+ and H2O
    crystals = [dict(parts).keys() - of_water for parts in system.solid_parts.values()]
    for (i, cation), (j, anion) in product(enumerate(system.species), repeat=2):
        if charge(cation) > 0 > charge(anion) and not ION_PAIRS.keys() & {cation, anion}:
            key = f"{cation} {anion}"
            limits, departs = (held[table].get(key, none) for table in ("limits", "departs"))
            origin = "set" if parameters.holds_pair(cation, anion) else "none"
            if not {cation, anion} <= parameters.solutes and key in single_salts()["pairs"]:
                origin, most = "borrowed", single_salts()["pairs"][key][4]
                limits = [most * (abs(t - STANDARD_TEMPERATURE) < 6) for t in temperatures]
            size = math.prod(counts(cation, anion).values())
            has_solid = dict(system.parts[i] + system.parts[j]).keys() - of_water in crystals
            formula, lacking = salt_formula(cation, anion), held["lacking"].get(key, [])
            if not (has_solid or lacking) and _insoluble(cation, anion):
                lacking = [_SPARINGLY] * len(temperatures)
            found.append(Pair(formula, i, j, size, limits, departs, origin, has_solid, lacking))
    return found


def beyond(liquid: Liquid) -> Iterator[tuple[Pair, bool]]:
    """Each pair that is outside its range, and whether it is known to be wrong there."""
    parameters, temperature = liquid.system.parameters, liquid.medium.temperature
    for pair in pairs(liquid.system):
        if anywhere(matters := pair.matters(liquid)):
            molality = pair.molality(liquid)
            limit = nearest(pair.limits, parameters, temperature)
            if anywhere(is_departed(pair, liquid)):
                yield pair, True
            elif anywhere(matters & (molality > MARGIN * limit)):
                yield pair, False


def is_departed(pair: Pair, liquid: Liquid) -> Any:
    place = liquid.system.parameters, liquid.medium.temperature
    molality, departs = pair.molality(liquid), nearest(pair.departs, *place) == 1
    return departs & pair.matters(liquid) & (molality > nearest(pair.limits, *place))


def pair_warnings(liquid: Liquid) -> list[Caveat]:
    parameters, temperature = liquid.system.parameters, liquid.medium.temperature
    wrong, unchecked, missing = [], [], []
    for pair, is_wrong in beyond(liquid):
        limit = extremes(nearest(pair.limits, parameters, temperature))[0]
        if is_wrong:
            wrong.append(f"{pair.formula} (above {max(limit, DILUTE):g} mol/kg)")
        elif pair.origin == "none":
            missing.append(pair.formula)
        else:
            reach = f"above {limit:g} mol/kg" if limit else "at this temperature"
            unchecked.append(f"{pair.formula} ({reach})")
    label = parameters.label
    sentences = (
        (wrong, f"Outside the range: {label} parts from our single-salt evaluation of {{}}."),
        (unchecked, "Extrapolated: we could not check the parameters of {}."),
        (
            missing,
            f"{label} has no parameters for {{}}: these ions interact by their charge alone.",
        ),
    )
    found = [
        Caveat(text.format(", ".join(names)), "extrapolated") for names, text in sentences if names
    ]
    if unheld := ", ".join(unheld_solids(liquid)):
        text = f"{unheld} may precipitate, but {label} has no such solid."
        found.append(Caveat(text, "supersaturated"))
    return found


def unheld_solids(liquid: Liquid) -> list[str]:
    """The salts that are past their own solubility, and of which the set has no solid."""
    place = liquid.system.parameters, liquid.medium.temperature
    return [
        pair.formula
        for pair in pairs(liquid.system)
        if pair.solubilities
        and anywhere(pair.molality(liquid) > nearest(pair.solubilities, *place))
    ]


def guests(system: System) -> list[str]:
    """The components that the set lacks."""
    return [name for name in system.masters if name not in system.parameters.solutes]


def guest_warnings(system: System) -> list[Caveat]:
    if not (lacking := guests(system)):
        return []
    borrowed = {system.species[i] for p in pairs(system) if p.origin == "borrowed" for i in p[1:3]}
    parts = []
    if with_pairs := [bare(name) for name in lacking if name in borrowed]:
        parts.append(f"{', '.join(with_pairs)} through our single-salt parameters for 25 °C")
    if without := [bare(name) for name in lacking if name not in borrowed]:
        parts.append(f"{', '.join(without)} by amount and charge alone")
    text = (
        f"{system.parameters.label} lacks some of these solutes. They still count, "
        f"{' and '.join(parts)}, but form no solid and no other species."
    )
    return [Caveat(text, "estimate")]


def cold_warnings(liquid: Liquid) -> list[Caveat]:
    if not (liquid.system.gases and anywhere(liquid.medium.temperature < CARBON_FLOOR)):
        return []
    text = (
        "Below −20 °C the pH and the carbonates are rough: their parameters stay as they are there."
    )
    return [Caveat(text, "extrapolated")]


def _insoluble(cation: str, anion: str) -> bool:
    """Whether the two themselves make a sparingly soluble salt, not only after a proton moves."""
    first, second = (f"{bare(ion)}{charge(ion):+d}" for ion in (cation, anion))
    return anion != "HCO3-" and second in reactions()["insoluble"].get(first, {})


def is_unreal(liquid: Liquid) -> Any:
    """Whether the liquid is so far out that the equations give nothing worth a warning."""
    total, ln_water_activity = sum(liquid.molalities), liquid.ln_water_activity
    return (
        (total > MOST_SOLUTES) | (ln_water_activity < -2.5) | (-ln_water_activity < 0.002 * total)
    )
