"""Evaporating or cooling what a vessel holds, and where that has to end."""

import math
from collections.abc import Callable

from ... import progress
from ..liquid import ranges
from ..liquid.system import Liquid
from .equations import Conditions
from .tracker import Goal, Tracker, UnstableError
from .vessel import Assemblage, Vessel

GONE = "The last liquid is gone"
MOST_IMBALANCE = 0.2

_DRY, _NEARLY_DRY = 1e-4, 0.01  # the share of the solutes that is still in the liquid
_MOST_GUESTS = 0.05  # their share of a nearly dry liquid's solutes
_COOLING_STEP = 2.0  # K

Course = tuple[list[Assemblage], str]
"""The states, and why they end."""


def evaporation(vessel: Vessel, start: Liquid, factor: float) -> Course:
    temperature, goal = start.medium.temperature, Goal(len(vessel.system.species), 1 / factor)
    return _follow(vessel, start, lambda lost: Conditions(temperature, lost), goal, math.inf)


def cooling(vessel: Vessel, start: Liquid, lowest: float) -> Course:
    highest = start.medium.temperature
    goal = Goal(len(vessel.system.species) + 1, highest - lowest)
    return _follow(vessel, start, lambda drop: Conditions(highest - drop), goal, _COOLING_STEP)


def _follow(
    vessel: Vessel, start: Liquid, course: Callable[[float], Conditions], goal: Goal, longest: float
) -> Course:
    problem, settled = vessel.problem(course), vessel.settle()
    values = list(settled.values)
    values[problem.position] = 0.0
    if goal.unknown == problem.water and values[problem.water] < goal.value:
        goal = Goal(problem.position, 0.0)  # hydrates have taken that much water already
    states: list[Assemblage] = []
    obstacle = ""
    try:
        for point in Tracker(problem, goal, longest).follow(values, settled.present):
            progress.report("Following the path")
            state = vessel.assemblage(point, course(point.values[problem.position]).temperature)
            left = _share_left(state, start)
            if (obstacle := _obstacle(state.liquid, left)) and states:
                break
            states.append(state)
            if left < _DRY or state.water < 1e-7:
                return states, f"{GONE}."
    except UnstableError:
        obstacle = "the parameters give no stable liquid"
    if not obstacle:
        return states, "Liquid is left."
    if _share_left(states[-1], start) < 2 * _NEARLY_DRY:
        return states, f"{GONE}, but for a trace that holds what no solid of the set takes up."
    return states, f"Liquid is left, but beyond this {obstacle}."


def _share_left(state: Assemblage, start: Liquid) -> float:
    return float(state.water * sum(state.liquid.molalities) / sum(start.molalities))


def _obstacle(liquid: Liquid, share_left: float) -> str:
    system, m = liquid.system, liquid.molalities
    if ranges.is_unreal(liquid):
        return "it is too concentrated for the parameters"
    if abs(liquid.charge_imbalance) > MOST_IMBALANCE:
        return "its charge imbalance is over 20 %: balance the analysis"
    guests = sum(m[system.index[name]] for name in ranges.guests(system))
    if share_left < _NEARLY_DRY and guests > _MOST_GUESTS * sum(m):
        return "it is ruled by solutes that the set lacks"
    for pair in ranges.pairs(system):
        if not pair.has_solid and pair.molality(liquid) > max(1.2 * max(pair.limits), 4):
            return f"it holds more {pair.formula} than the set covers"
    return ""
