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
_LEAST_WATER, _MOST_WATER = 1e-4, 1e4  # kg
# In ln Ω: a solid that may form starts this far from appearing, and no two start equally far.
_HEADROOM, _STAGGER = 0.1, 0.01


class Assemblage(NamedTuple):
    """The liquid and the other phases that have come from a liquid with 1 kg of water."""

    liquid: Liquid
    water: float  # kg still in the liquid
    amounts: dict[str, float]  # mol of each phase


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
        parameters = liquid.system.parameters
        self._temperature = liquid.medium.temperature
        self.phases = [Phase(name, parameters.solids[name], unlimited=True) for name in in_excess]
        if co2_pressure is not None:
            if not parameters.gases:
                raise InputError(f"{parameters.label} has no carbonate: use the model frezchem.")
            gas = parameters.gases["CO2"]
            self.phases.append(Phase(GAS, gas, unlimited=True, ln_level=math.log(co2_pressure)))
        self._seeds = [0.0 if _can_form(phase, liquid) else _SEED for phase in self.phases]
        if any(self._seeds):
            liquid = self._seeded(liquid)
        self._liquid = liquid
        self.system = system = liquid.system
        for name in may_form:
            if name in system.solids:
                self.phases.append(Phase(name, system.solids[name]))
                self._seeds.append(0.0)
        self._totals = {j: weighted(each, liquid.molalities) for j, each in system.members.items()}
        self._totals[system.index[WATER]] += WATER_MOLALITY

    def match_water(self, origin: Liquid) -> None:
        """Take the total of water from the original liquid, whose species bound another amount."""
        holders = origin.system.members[origin.system.index[WATER]]
        bound = weighted(holders, origin.molalities)
        self._totals[self.system.index[WATER]] = WATER_MOLALITY + bound

    def problem(self, course: Callable[[float], Conditions]) -> Equilibrium:
        return Equilibrium(self.system, self.phases, self._totals, course)

    def settle(self) -> Point:
        """Find the equilibrium.

        Each phase gets an allowance in ln Ω with which the liquid is at equilibrium already.
        The allowances then shrink to 0 along a course, as its position goes from 0 to 1.
        """
        liquid = self._liquid
        allowances = []
        for k, phase in enumerate(self.phases):
            ln_saturation = weighted(self.system.parts_of(phase.reaction), liquid.ln_activities)
            ln_saturation += liquid.medium.ln_k(phase.reaction) - phase.ln_level
            if phase.unlimited:
                allowances.append(ln_saturation)
            else:
                allowances.append(max(ln_saturation, 0) + _HEADROOM + _STAGGER * k)

        def course(position: float) -> Conditions:
            remaining = [(1 - position) * allowance for allowance in allowances]
            return Conditions(self._temperature, allowances=remaining)

        problem = self.problem(course)
        values = [0.0] * (problem.first_phase_index + len(self.phases))
        values[: problem.water_index] = map(math.log, liquid.molalities)
        values[problem.water_index] = 1.0
        present = tuple(k for k, phase in enumerate(self.phases) if phase.unlimited)
        tracker = Tracker(problem, Goal(problem.position_index, 1.0), longest=math.inf)
        for point in tracker.follow(values, present):
            if not _LEAST_WATER < point.values[problem.water_index] < _MOST_WATER:
                raise RangeError("At equilibrium with the solids, no liquid like this one is left.")
        return point

    def assemblage(self, point: Point, temperature: float) -> Assemblage:
        species_count = len(self.system.species)
        molalities = list(map(math.exp, point.values[:species_count]))
        water, _position, *amounts = point.values[species_count:]
        found = {self.phases[k].name: amounts[k] - self._seeds[k] for k in point.present}
        return Assemblage(Liquid(self.system.at(temperature), molalities), water, found)

    def _seeded(self, liquid: Liquid) -> Liquid:
        """The liquid with the seeds dissolved in it."""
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
    """The liquid's pressure of CO2 in atm, capped at 1. It is None without carbon."""
    if CARBONATE not in liquid.system.index:
        return None
    return min(math.exp(liquid.ln_co2_pressure), 1.0)
