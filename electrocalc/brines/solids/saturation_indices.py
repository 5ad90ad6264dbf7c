"""Saturation indices, less those that we know to be wrong."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from ...caveats import Caveat
from ...errors import RangeError
from ...hints import Given
from ...numerics.arrays import Number, anywhere, extremes, is_scalar, where
from ..liquid import ranges
from ..liquid.acidity import PhDoubt
from ..liquid.parameter_sets import LN_10
from ..liquid.speciation import ABSENT
from ..liquid.species import PROTON, WATER
from ..liquid.system import Liquid
from . import minerals

_NEEDS_PH = "The pH is not known."
_NEAR = -0.3  # an index above which a doubt about the solid is worth a warning


class MissingIndexError(RangeError, KeyError):
    """Says why there is no such index, and is still what a dictionary raises."""

    __str__ = RangeError.__str__


class _Objection(NamedTuple):
    """A reason to withhold an index, and the states that it holds for."""

    reason: str
    holds: Any


class Indices(dict[str, Given]):
    """log₁₀ of the ion activity product over K, by solid. `withheld` has the reasons for the rest.

    In an array, a withheld index is NaN, and that of a solid with an absent ion is −inf.
    """

    def __init__(self, liquid: Liquid, ph_is_assumed: bool, ph_doubt: PhDoubt) -> None:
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
            objections = list(_known_faults(name, liquid, wrong_pairs))
            if ph_is_assumed and minerals.needs_ph(solid):
                objections.append(_Objection(_NEEDS_PH, True))
            elif ph_doubt.reason and anywhere(holds := minerals.rests_on(solid, ph_doubt)):
                objections.append(_Objection(ph_doubt.reason, holds))
            is_withheld: Any = False
            for objection in objections:
                self.withheld[name] = objection.reason
                is_withheld = is_withheld | objection.holds
            if is_withheld is not True:
                self[name] = where(is_withheld, math.nan, index)
            doubt = self.withheld.get(name)
            if extremes(index)[1] > _NEAR and doubt not in (_NEEDS_PH, ph_doubt.reason):
                if doubt is None and is_scalar(temperature):
                    doubt = minerals.fault(parameters, name, temperature)
                if doubt:
                    self._doubts[name] = doubt

    @property
    def warnings(self) -> list[Caveat]:
        """Warnings on the solids that may be near saturation, and that can form."""
        usual = minerals.usual_solids(self._parameters)
        return [
            Caveat(f"The index of {name} is {self._verdict(name)}. {doubt}")
            for name, doubt in self._doubts.items()
            if name in usual
        ]

    def _verdict(self, name: str) -> str:
        return "withheld" if name in self.withheld else "in doubt"

    def __missing__(self, name: str) -> Given:
        if name in self.withheld:
            raise MissingIndexError(f"The index of {name} is withheld. {self.withheld[name]}")
        if solid := self._parameters.solids.get(name):
            ions = ", ".join(part for part in solid.parts if part not in (PROTON, WATER))
            raise MissingIndexError(f"{name} needs all of {ions}, and this brine lacks some.")
        given = ", ".join(self) or "none"
        raise MissingIndexError(
            f"{self._parameters.label} has no solid {name!r}. This brine has: {given}."
        )


def _known_faults(solid: str, liquid: Liquid, pairs: list[ranges.Pair]) -> Iterator[_Objection]:
    """Where the solid's own constant is wrong, or one of these pairs of ions spoils its index."""
    parameters, temperature = liquid.system.parameters, liquid.medium.temperature
    if anywhere(is_wrong := minerals.is_wrong(parameters, solid, temperature)):
        first = temperature if is_scalar(temperature) else float(temperature[is_wrong][0])
        yield _Objection(minerals.fault(parameters, solid, first), is_wrong)
    for pair in pairs:
        if anywhere(is_spoilt := _is_spoilt(solid, pair, liquid)):
            reason = f"{parameters.label} does not hold for this much {pair.formula}."
            yield _Objection(reason, is_spoilt)


def _is_spoilt(solid: str, pair: ranges.Pair, liquid: Liquid) -> Any:
    """A pair of its own ions that is out of range spoils a solid, unless its solubility is met."""
    system = liquid.system
    if not {pair.cation, pair.anion} <= dict(system.solid_parts[solid]).keys():
        return False
    miss = minerals.solubility_miss(system.parameters, solid, liquid.medium.temperature)
    return where(abs(miss) <= minerals.NOTED, False, ranges.is_departed(pair, liquid))


def _absences(liquid: Liquid) -> dict[str, Number]:
    """For arrays, the states in which each master is absent."""
    if is_scalar(liquid.ln_water_activity):
        return {}
    found = {name: total < 1e10 * ABSENT for name, total in liquid.totals.items()}
    return {name: absent for name, absent in found.items() if absent.any()}
