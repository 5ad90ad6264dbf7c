"""A brine's freezing point, and the choice of a set that reaches below 0 °C."""

from functools import reduce
from operator import or_
from typing import Any

from ...constants import ZERO_CELSIUS
from ...numerics.arrays import Number, anywhere, unless, where
from ...properties.boundaries.transitions import Transition as Transition
from ..liquid import ranges
from ..liquid.parameter_sets import GENERAL, ParameterSet, cold_set
from ..liquid.speciation import ConvergenceError, Water, speciate
from ..liquid.system import Liquid
from .minerals import usual_solids

_ACID_OR_BASE = 1e-4  # eq/kg of alkalinity, beyond which a water needs a set with a pH
_TRACE = 0.05  # mol/kg of an ion, up to which its solid hardly moves the freezing point
_MINOR = 0.5  # mol/kg of a pair, up to which a fault in its parameters hardly moves the ice


def closed(liquid: Liquid, parameters: ParameterSet) -> Water:
    """The water with this liquid's totals and alkalinity, which do not change with temperature."""
    return Water(liquid.totals, liquid.alkalinity if parameters.has_ph else 0.0)


def set_for(liquid: Liquid, needs_carbon: bool = False) -> ParameterSet:
    """The set with which this liquid can go below 0 °C."""
    own = liquid.system.parameters
    if own.id != GENERAL:
        return own
    needs_ph = needs_carbon or anywhere(abs(liquid.alkalinity) > _ACID_OR_BASE)
    return cold_set(liquid.system.masters, needs_ph)


def freezing_point(liquid: Liquid) -> Transition:
    try:
        cold = _at_freezing_point(liquid)
    except ConvergenceError:
        return Transition(None, "Its calculation did not converge.")
    objections = {reason: holds for reason, holds in _objections(cold).items() if anywhere(holds)}
    is_withheld = reduce(or_, objections.values(), False)
    return Transition(unless(is_withheld, cold.medium.temperature), next(iter(objections), ""))


def _at_freezing_point(liquid: Liquid) -> Liquid:
    """The liquid where ice would first form, or else at the set's lowest temperature.

    The secant method finds where ice's ln Ω is 0, and keeps its slope within plausible bounds.
    """
    parameters = set_for(liquid)
    water, lowest = closed(liquid, parameters), parameters.temperature_range[0]
    temperature: Number = ZERO_CELSIUS + 100 * liquid.ln_water_activity
    slope: Number = -0.0097  # of ice's ln Ω, per K
    last_temperature = last_excess = None
    for _ in range(30):
        temperature = where(temperature < lowest, lowest, temperature)
        cold = speciate(parameters, water, temperature)
        excess = cold.ln_saturation("ice")
        if not anywhere((abs(excess) > 1e-8) & ((temperature > lowest) | (excess > 0))):
            return cold
        if last_temperature is not None:
            secant = (excess - last_excess) / (temperature - last_temperature + 1e-30)
            slope = where((secant < -0.003) & (secant > -0.03), secant, slope)
        last_temperature, last_excess = temperature, excess
        temperature = temperature - excess / slope
    raise ConvergenceError("The freezing point did not converge.")


def _objections(cold: Liquid) -> dict[str, Any]:
    """Each reason not to give the freezing point, with the states that it holds for."""
    system, parameters, totals = cold.system, cold.system.parameters, cold.totals
    found = {f"It is below the range of {parameters.label}.": cold.ln_saturation("ice") < -1e-6}
    for name in usual_solids(parameters):
        if name != "ice" and name in system.solids:
            comes_first = cold.ln_saturation(name) > 0
            for part in system.solids[name].parts.keys() & totals.keys():
                comes_first = comes_first & (totals[part] > _TRACE)
            found[f"On cooling, {name} crystallises before ice does."] = comes_first
    for pair in ranges.pairs(system):
        is_doubtful = pair.origin != ranges.Origin.SET or ranges.is_departed(pair, cold)
        outside = is_doubtful & (pair.molality(cold) > _MINOR)
        found[f"{parameters.label} does not hold for this much {pair.formula}."] = outside
    return found
