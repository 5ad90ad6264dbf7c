"""Taking a water over to a set that reaches below 0 °C, and its freezing point."""

import math
from typing import Any

from ...constants import ZERO_CELSIUS
from ...numerics.arrays import Number, anywhere, where
from ..liquid import ranges
from ..liquid.parameter_sets import GENERAL, ParameterSet, cold_set
from ..liquid.speciation import ConvergenceError, Water, speciate
from ..liquid.system import Liquid
from .minerals import usual_solids

_ACID_OR_BASE = 1e-4  # eq/kg of alkalinity, beyond which a water needs a set with a pH
_MINOR = 0.5  # mol/kg of a pair, up to which a fault in its parameters hardly moves the ice


def closed(liquid: Liquid, parameters: ParameterSet) -> Water:
    """The liquid's totals, as they stay whatever the temperature."""
    return Water(liquid.totals, liquid.alkalinity if parameters.has_ph else 0.0)


def set_for(liquid: Liquid, needs_carbon: bool = False) -> ParameterSet:
    own = liquid.system.parameters
    if own.id != GENERAL:
        return own
    needs_ph = needs_carbon or anywhere(abs(liquid.alkalinity) > _ACID_OR_BASE)
    return cold_set(liquid.system.masters, needs_ph)


def freezing_point(liquid: Liquid) -> tuple[Number, dict[str, Any]]:
    """In K, with each reason for which it may not be given, and whether that applies."""
    try:
        cold = _at_freezing_point(liquid)
    except ConvergenceError:
        return math.nan, {"its calculation did not converge": True}
    return cold.medium.temperature, _objections(cold)


def _at_freezing_point(liquid: Liquid) -> Liquid:
    """Where ice would first form if nothing else did, or else at the set's lowest temperature."""
    parameters = set_for(liquid)
    water, lowest = closed(liquid, parameters), parameters.temperature_range[0]
    temperature: Number = ZERO_CELSIUS + 100 * liquid.ln_water_activity
    slope: Number = -0.0097  # of ice's ln Ω, per K
    before = None
    for _ in range(30):
        temperature = where(temperature < lowest, lowest, temperature)
        cold = speciate(parameters, water, temperature)
        excess = cold.ln_saturation("ice")
        if not anywhere((abs(excess) > 1e-8) & ((temperature > lowest) | (excess > 0))):
            return cold
        if before is not None:
            secant = (excess - before[1]) / (temperature - before[0] + 1e-30)
            slope = where((secant < -0.003) & (secant > -0.03), secant, slope)
        before = temperature, excess
        temperature = temperature - excess / slope
    raise ConvergenceError("The freezing point did not converge.")


def _objections(cold: Liquid) -> dict[str, Any]:
    system, parameters, totals = cold.system, cold.system.parameters, cold.totals
    found = {f"it is below the range of {parameters.label}": cold.ln_saturation("ice") < -1e-6}
    for name in usual_solids(parameters):
        if name != "ice" and name in system.solids:
            first = cold.ln_saturation(name) > 0
            for part in system.solids[name].parts.keys() & totals.keys():
                first = first & (totals[part] > 0.05)  # less would hardly move it
            found[f"{name} crystallises before ice does"] = first
    for pair in ranges.pairs(system):
        is_doubtful = pair.origin != "set" or ranges.is_departed(pair, cold)
        outside = is_doubtful & (pair.molality(cold) > _MINOR)
        found[f"{parameters.label} does not hold for this much {pair.formula}"] = outside
    return found
