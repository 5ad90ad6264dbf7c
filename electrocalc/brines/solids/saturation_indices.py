"""Saturation indices, less those that we know to be wrong."""

import math
from typing import Any

from ...caveats import Caveat
from ...errors import RangeError
from ...numerics.arrays import Number, anywhere, extremes, is_scalar, where
from ..liquid import ranges
from ..liquid.parameter_sets import LN_10
from ..liquid.speciation import ABSENT
from ..liquid.species import CARBONATE, PROTON, WATER
from ..liquid.system import Liquid
from . import minerals

_NEEDS_PH = "the pH is not known"
_NEAR = -0.3  # an index above which a doubt about the solid is worth a warning


class MissingIndexError(RangeError, KeyError):
    """Says why there is no such index, and is still what a dictionary raises."""

    __str__ = RangeError.__str__


class Indices(dict[str, Number]):
    """log₁₀ of the ion activity product over K, by solid. `withheld` has the reasons for the rest.

    In an array, a withheld index is NaN, and that of a solid with an absent ion is −inf.
    """

    def __init__(self, liquid: Liquid, ph_is_assumed: bool) -> None:
        system, temperature = liquid.system, liquid.medium.temperature
        self._parameters = parameters = system.parameters
        self.withheld: dict[str, str] = {}
        self._doubts: dict[str, str] = {}
        wrong_pairs = [pair for pair, is_wrong in ranges.beyond(liquid) if is_wrong]
        absent = _absences(liquid)
        for name, solid in system.solids.items():
            index = liquid.ln_saturation(name) / LN_10
            for part in absent.keys() & solid.parts.keys():
                index = where(absent[part], -math.inf, index)
            reason, wrong = "", minerals.is_wrong(parameters, name, temperature)
            if anywhere(wrong):
                at = temperature if is_scalar(temperature) else float(temperature[wrong][0])
                reason = minerals.fault(parameters, name, at)
            for pair in wrong_pairs:
                if anywhere(spoilt := _is_spoilt(name, pair, liquid)):
                    reason = f"{parameters.label} does not hold for this much {pair.formula}"
                    wrong = wrong | spoilt
            if ph_is_assumed and (PROTON in solid.parts or CARBONATE in solid.parts):
                reason, wrong = _NEEDS_PH, True
            if reason:
                self.withheld[name] = reason
            if (reason or is_scalar(temperature)) and extremes(index)[1] > _NEAR:
                self._doubts[name] = reason or minerals.fault(parameters, name, temperature)
            if wrong is not True:
                self[name] = where(wrong, math.nan, index)

    @property
    def warnings(self) -> list[Caveat]:
        """On the solids that may be near saturation, and that can form."""
        usual, verdicts = minerals.usual_solids(self._parameters), ("in doubt", "withheld")
        return [
            Caveat(f"The index of {name} is {verdicts[name in self.withheld]}: {why}.")
            for name, why in self._doubts.items()
            if why not in ("", _NEEDS_PH) and name in usual
        ]

    def __missing__(self, name: str) -> Number:
        if name in self.withheld:
            raise MissingIndexError(f"The index of {name} is withheld: {self.withheld[name]}.")
        if solid := self._parameters.solids.get(name):
            ions = ", ".join(part for part in solid.parts if part not in (PROTON, WATER))
            raise MissingIndexError(f"{name} needs all of {ions}, and this brine lacks some.")
        held = ", ".join(self) or "none"
        raise MissingIndexError(
            f"{self._parameters.label} has no solid {name!r}. Here are: {held}."
        )


def _is_spoilt(solid: str, pair: ranges.Pair, liquid: Liquid) -> Any:
    """By a pair of its own ions that is out of range, unless its solubility is right even so."""
    system = liquid.system
    if not {pair.cation, pair.anion} <= dict(system.solid_parts[solid]).keys():
        return False
    miss = minerals.solubility_miss(system.parameters, solid, liquid.medium.temperature)
    return where(abs(miss) <= minerals.NOTED, False, ranges.is_departed(pair, liquid))


def _absences(liquid: Liquid) -> dict[str, Number]:
    """For arrays, where each master is absent."""
    if is_scalar(liquid.ln_water_activity):
        return {}
    found = {name: total < 1e10 * ABSENT for name, total in liquid.totals.items()}
    return {name: absent for name, absent in found.items() if absent.any()}
