"""Bringing a liquid to equilibrium with solids and with CO2."""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

from ...errors import InputError, RangeError
from ..liquid.speciation import Water, speciate
from ..liquid.species import CARBONATE, PROTON, WATER, WATER_MOLALITY
from ..liquid.system import Liquid, weighted
from .equations import Conditions, Equilibrium, Phase, Point
from .tracker import Goal, Tracker

GAS = "CO2 gas"
_SEED = 1e-7  # mol of a solid, dissolved first so that its ions are present
_LEAST_WATER = 1e-4  # kg


class Assemblage(NamedTuple):
    """What has become of a liquid that held 1 kg of water. `amounts` are mol of each phase."""

    liquid: Liquid
    water: float
    amounts: dict[str, float]


class Vessel:
    """A liquid with 1 kg of water, solids that `may_form`, and solids that are there `in_excess`.

    With a `co2_pressure` (atm) it is open to that gas, and otherwise closed.
    """

    def __init__(
        self,
        liquid: Liquid,
        may_form: Iterable[str] = (),
        in_excess: Iterable[str] = (),
        co2_pressure: float | None = None,
    ) -> None:
        parameters, self._temperature = liquid.system.parameters, liquid.medium.temperature
        self.phases = [Phase(name, parameters.solids[name], True) for name in in_excess]
        if co2_pressure is not None:
            if not parameters.gases:
                raise InputError(f"{parameters.label} has no carbonate: use the model frezchem.")
            self.phases.append(Phase(GAS, parameters.gases["CO2"], True, math.log(co2_pressure)))
        self._seeds = [_SEED * (not _can_form(phase, liquid)) for phase in self.phases]
        self._liquid = liquid = self._seeded(liquid) if any(self._seeds) else liquid
        self.system = system = liquid.system
        self.phases += [Phase(s, system.solids[s]) for s in may_form if s in system.solids]
        self._totals = {j: weighted(each, liquid.molalities) for j, each in system.members.items()}
        self._totals[system.index[WATER]] += WATER_MOLALITY

    def match_water(self, origin: Liquid) -> None:
        """Hold the water of the liquid as it first was, when its species bound more or less."""
        bound = weighted(origin.system.members[len(origin.molalities)], origin.molalities)
        self._totals[self.system.index[WATER]] = WATER_MOLALITY + bound

    def problem(self, course: Callable[[float], Conditions]) -> Equilibrium:
        return Equilibrium(self.system, self.phases, self._totals, course)

    def settle(self) -> Point:
        """The equilibrium. Each phase is first allowed to be as far off as it is, then less."""
        liquid = self._liquid
        offsets = []
        for k, phase in enumerate(self.phases):
            off = weighted(self.system.parts_of(phase.reaction), liquid.ln_activities)
            off += liquid.medium.ln_k(phase.reaction) - phase.ln_level
            offsets.append(off if phase.unlimited else max(off, 0) + 0.1 + 0.01 * k)

        def course(done: float) -> Conditions:
            return Conditions(self._temperature, 0.0, [(1 - done) * off for off in offsets])

        problem = self.problem(course)
        values = [*map(math.log, liquid.molalities), 1.0, 0.0, *[0.0] * len(self.phases)]
        present = tuple(k for k, phase in enumerate(self.phases) if phase.unlimited)
        for point in Tracker(problem, Goal(problem.position, 1.0), math.inf).follow(
            values, present
        ):
            if not _LEAST_WATER < point.values[problem.water] < 1 / _LEAST_WATER:
                raise RangeError("At equilibrium with these solids no liquid of this kind is left.")
        return point

    def assemblage(self, point: Point, temperature: float) -> Assemblage:
        count = len(self.system.species)
        water, _, *amounts = point.values[count:]
        seeds = [*self._seeds, *[0.0] * len(amounts)]
        liquid = Liquid(self.system.at(temperature), list(map(math.exp, point.values[:count])))
        found = {self.phases[k].name: amounts[k] - seeds[k] for k in point.present}
        return Assemblage(liquid, water, found)

    def _seeded(self, liquid: Liquid) -> Liquid:
        totals, alkalinity = liquid.totals, liquid.alkalinity
        for phase, seed in zip(self.phases, self._seeds, strict=True):
            alkalinity += seed * phase.reaction.alkalinity
            for name, count in phase.reaction.parts.items():
                if seed and name not in (PROTON, WATER):
                    totals[name] = totals.get(name, 0.0) + seed * count
        return speciate(liquid.system.parameters, Water(totals, alkalinity), self._temperature)


def _can_form(phase: Phase, liquid: Liquid) -> bool:
    return phase.reaction.parts.keys() <= liquid.system.index.keys()


def own_co2_pressure(liquid: Liquid) -> float | None:
    """In atm, and at most 1. None for a liquid without carbon."""
    return min(math.exp(liquid.ln_co2_pressure), 1.0) if CARBONATE in liquid.system.index else None
