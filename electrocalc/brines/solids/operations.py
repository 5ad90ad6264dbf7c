"""Equilibrating, evaporating or cooling a brine: the choice of set, solids and gas for each."""

import math
from collections.abc import Iterable
from typing import Any

from ...errors import InputError, RangeError
from ...units import checks
from ...units.temperatures import kelvin, temperature_within
from ..analysis.measures import atmospheres
from ..liquid import ranges
from ..liquid.speciation import speciate
from ..liquid.system import Liquid
from . import following, freezing
from .following import Course
from .minerals import fault, is_wrong, named_solids, usual_solids
from .vessel import Assemblage, Vessel, own_co2_pressure


def equilibrate(liquid: Liquid, solids: str | Iterable[str], co2_pressure: Any) -> Assemblage:
    parameters, temperature = liquid.system.parameters, liquid.medium.temperature
    names = named_solids(parameters, solids)
    for name in names:
        if is_wrong(parameters, name, temperature):
            reason = fault(parameters, name, temperature)
            raise RangeError(f"Cannot saturate with {name} here. {reason}")
    vessel = Vessel(liquid, in_excess=names, co2_pressure=_pressure(co2_pressure))
    state = vessel.assemblage(vessel.settle(), temperature)
    if ranges.is_unreal(state.liquid):
        raise RangeError(f"Saturation with {', '.join(names)} lies beyond {parameters.label}.")
    return state


def evaporate(liquid: Liquid, to: Any, solids: Iterable[str] | None, co2_pressure: Any) -> Course:
    factor = math.inf if to is None else _one(checks.number(to, "concentration factor"))
    if factor < 1:
        raise InputError(f"the concentration factor must be at least 1, but is {factor:g}.")
    vessel = _vessel(liquid, solids, _pressure(co2_pressure) or own_co2_pressure(liquid))
    return following.evaporation(vessel, liquid, factor)


def cool(liquid: Liquid, to: Any, solids: Iterable[str] | None, co2_pressure: Any) -> Course:
    parameters, start = liquid.system.parameters, liquid.medium.temperature
    pressure = _pressure(co2_pressure) or own_co2_pressure(liquid)
    if to is None or _one(kelvin(to)) < parameters.temperature_range[0]:
        parameters = freezing.set_for(liquid, needs_carbon=pressure is not None)
    lowest, highest = parameters.temperature_range
    if to is not None:
        lowest = temperature_within(lowest, min(start, highest), to, "This cooling can go")
    first = speciate(parameters, freezing.closed(liquid, parameters), min(start, highest))
    vessel = _vessel(first, solids, pressure)
    vessel.match_water(liquid)
    return following.cooling(vessel, first, lowest)


def _vessel(liquid: Liquid, solids: Iterable[str] | None, co2_pressure: float | None) -> Vessel:
    parameters = liquid.system.parameters
    if not liquid.totals:
        raise InputError("This is pure water: give it some ions first.")
    if abs(imbalance := liquid.charge_imbalance) > following.MOST_IMBALANCE:
        raise InputError(
            f"The charge is out of balance by {100 * abs(imbalance):.0f} %, too much for a path: "
            "balance the analysis first."
        )
    allowed = usual_solids(parameters) if solids is None else named_solids(parameters, solids)
    return Vessel(liquid, may_form=allowed, co2_pressure=co2_pressure)


def _pressure(given: Any) -> float | None:
    return None if given is None else _one(atmospheres(given))


def _one(value: Any) -> float:
    if not isinstance(value, float):
        raise InputError("A path or an equilibrium takes single numbers, not arrays.")
    return value
