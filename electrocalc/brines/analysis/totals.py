"""From the molalities of an analysis to the totals, alkalinity and pH that fix a water."""

from functools import cache

from ...caveats import Caveat
from ...errors import InputError
from ...numerics.arrays import Number
from ..liquid.parameter_sets import GENERAL, Reaction, parameter_set
from ..liquid.speciation import Water
from ..liquid.species import CARBONATE, PROTON, WATER
from .entries import Entry
from .solutes import ALKALINITY, CARBON, Solute

_ALKALINE = {ALKALINITY, "HCO3", "CO3"}
_FIX_THE_PH = {"CO2", "CO3", "OH", "H"}


class DefaultPh(str):
    """A pH that a format implies. Unlike a measured one, it does not call for a set with a pH."""


DEFAULT_PH = DefaultPh("7")


def without_spares(
    entries: list[Entry], ph: Number | None, co2_pressure: Number | None
) -> tuple[list[Entry], list[Caveat]]:
    """Leave out the carbonate species that the other values already fix, with a remark."""
    named = _ions_named([entry.solute for entry in entries])
    spare = {"HCO3", "CO3", "OH"} if ALKALINITY in named else set()
    if CARBON in named or co2_pressure is not None or (ph is not None and named & _ALKALINE):
        spare.add("CO2")
    if not spare & named:
        return entries, []
    remark = f"Not used, since the other values fix it: {', '.join(sorted(spare & named))}."
    kept = [entry for entry in entries if entry.solute.name not in spare]
    return kept, [Caveat(remark, "reading")]


def water_of(
    solutes: list[Solute], molalities: list[Number], ph: Number | None, co2_pressure: Number | None
) -> Water:
    totals: dict[str, Number] = {}
    alkalinities: list[Number] = []
    carbon = None
    for each, molality in zip(solutes, molalities, strict=True):
        for species, count in each.species.items():
            if each.name == CARBON:
                carbon = count * molality
                continue
            reaction = _made_of(species)
            if reaction.alkalinity:
                alkalinities.append(reaction.alkalinity * count * molality)
            for master, times in reaction.parts.items():
                if master not in (PROTON, WATER):
                    totals[master] = totals.get(master, 0.0) + times * count * molality
    if carbon is not None:
        totals[CARBONATE] = carbon
    alkalinity: Number | None = sum(alkalinities) if alkalinities else None
    _check_carbon_is_fixed_once(ph, alkalinity, carbon, co2_pressure)
    if co2_pressure is not None:
        totals.setdefault(CARBONATE, 1e-5)  # a first guess, which the pressure then replaces
    if ph is not None and alkalinity is not None and CARBONATE not in totals:
        raise InputError("The acid or base that was given fixes the pH: leave out one of them.")
    if ph is None and alkalinity is None:
        alkalinity = 0.0 if carbon is None else carbon
    return Water(totals, alkalinity, ph, co2_pressure)


def is_ph_assumed(solutes: list[Solute], water: Water) -> bool:
    """True for a water with carbon, if no pH, CO2, second measure or recipe fixes its pH."""
    if CARBONATE not in water.totals or water.ph is not None or water.co2_pressure is not None:
        return False
    named = _ions_named(solutes)
    is_made_from_salts = any(each.is_salt for each in solutes) and not named & _ALKALINE
    return not (is_made_from_salts or named & _FIX_THE_PH or {ALKALINITY, CARBON} <= named)


def _ions_named(solutes: list[Solute]) -> set[str]:
    return {each.name for each in solutes if not each.is_salt}


def _check_carbon_is_fixed_once(
    ph: Number | None, alkalinity: Number | None, carbon: Number | None, co2_pressure: Number | None
) -> None:
    count = sum(value is not None for value in (ph, alkalinity, carbon, co2_pressure))
    if count > 2 or (carbon is not None and co2_pressure is not None):
        raise InputError(
            "Give two of pH, alkalinity (HCO3), total carbon and CO2 pressure, and not both of "
            "the last two: the others follow."
        )


@cache
def _made_of(species: str) -> Reaction:
    return parameter_set(GENERAL).species.get(species) or Reaction({species: 1}, [])
