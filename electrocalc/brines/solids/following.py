"""Evaporates or cools the contents of a vessel, and decides where the path must stop."""

import math

from ... import progress
from ..liquid import ranges
from ..liquid.system import Liquid
from .equations import Conditions, Equilibrium
from .tracker import Goal, Tracker, UnstableError
from .vessel import Assemblage, Vessel

GONE = "The last liquid is gone"
IMBALANCE_NOTED = 0.05
MOST_IMBALANCE = 0.2

# Shares of the original solutes that are still dissolved.
_DRY = 1e-4
_NEARLY_DRY = 0.01
_TRACE_LEFT = 0.02  # a path that has to stop below this still counts as dry

_LEAST_WATER = 1e-7  # kg
_MOST_GUESTS = 0.05  # in a nearly dry liquid, the share of solutes that the set may lack
# A salt with no solid ends the path at this multiple of its highest limit, but not below 4 mol/kg.
_LIMIT_MARGIN = 1.2
_LEAST_LIMIT = 4
_COOLING_STEP = 2.0  # K

Course = tuple[list[Assemblage], str]
"""The states along a path, and a sentence on why it ends."""


def evaporation(vessel: Vessel, start: Liquid, factor: float) -> Course:
    """Remove water until 1/`factor` of it is left. The position is the mol of water lost."""
    temperature = start.medium.temperature
    problem = vessel.problem(lambda lost: Conditions(temperature, water_lost=lost))
    goal = Goal(problem.water_index, 1 / factor)
    return _follow(vessel, start, problem, goal, longest=math.inf)


def cooling(vessel: Vessel, start: Liquid, lowest: float) -> Course:
    """Cool to the temperature `lowest`. The position is the drop in K."""
    highest = start.medium.temperature
    problem = vessel.problem(lambda drop: Conditions(highest - drop))
    goal = Goal(problem.position_index, highest - lowest)
    return _follow(vessel, start, problem, goal, longest=_COOLING_STEP)


def _follow(
    vessel: Vessel, start: Liquid, problem: Equilibrium, goal: Goal, longest: float
) -> Course:
    settled = vessel.settle()
    values = list(settled.values)
    values[problem.position_index] = 0.0
    if goal.unknown == problem.water_index and values[problem.water_index] < goal.value:
        goal = Goal(problem.position_index, 0.0)  # hydrates have taken that much water already
    states: list[Assemblage] = []
    obstacle = None
    try:
        for point in Tracker(problem, goal, longest).follow(values, settled.present):
            progress.report("Following the path")
            conditions = problem.course(point.values[problem.position_index])
            state = vessel.assemblage(point, conditions.temperature)
            share_left = _share_left(state, start)
            obstacle = _obstacle(state.liquid, share_left)
            if obstacle and states:  # the first state is always kept
                break
            states.append(state)
            if share_left < _DRY or state.water < _LEAST_WATER:
                return states, f"{GONE}."
    except UnstableError:
        obstacle = "the parameters give no stable liquid"
    if not obstacle:
        return states, "Liquid is left."
    if _share_left(states[-1], start) < _TRACE_LEFT:
        return states, f"{GONE}, except for a trace with solutes that form no solid in this model."
    return states, f"Liquid is left, but beyond this point {obstacle}."


def _share_left(state: Assemblage, start: Liquid) -> float:
    """The share of the original solutes that is still dissolved."""
    return float(state.water * sum(state.liquid.molalities) / sum(start.molalities))


def _obstacle(liquid: Liquid, share_left: float) -> str | None:
    """Why the path cannot go on with this liquid, as the end of a sentence. None if it can."""
    system, m = liquid.system, liquid.molalities
    if ranges.is_unreal(liquid):
        return "it is too concentrated for the parameters"
    if abs(liquid.charge_imbalance) > MOST_IMBALANCE:
        return f"its charge imbalance is over {100 * MOST_IMBALANCE:.0f} %: balance the analysis"
    guests = sum(m[system.index[name]] for name in ranges.guests(system))
    if share_left < _NEARLY_DRY and guests > _MOST_GUESTS * sum(m):
        return "too much of it is solutes that the model lacks"
    for pair in ranges.pairs(system):
        if pair.has_solid:
            continue
        if pair.molality(liquid) > max(_LIMIT_MARGIN * max(pair.limits), _LEAST_LIMIT):
            return f"it holds more {pair.formula} than the set covers"
    return None
