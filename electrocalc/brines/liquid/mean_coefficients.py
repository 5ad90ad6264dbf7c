"""The mean activity coefficients of the salts in a liquid."""

from collections.abc import Mapping

from ...errors import InputError
from ...numerics.arrays import Number, extremes, maths_for
from . import ranges
from .species import CARBONATE, PROTON, bare, counts
from .system import Liquid


def mean_gamma(liquid: Liquid, ions: Mapping[str, float]) -> Number:
    """The mean γ of a salt, which is given as the count of each of its ions.

    An ion that the liquid lacks takes its value at trace level. That needs a master species of
    the set which would stay as it is when added, so carbonate does not qualify.
    """
    system = liquid.system
    maths = maths_for(liquid.ln_water_activity)
    absent = tuple(ion for ion in ions if ion not in system.species)
    for ion in absent:
        if ion not in system.parameters.masters or ion == CARBONATE:
            raise InputError(f"This brine has no {bare(ion)}: add a little to get its γ.")
    values = liquid.ln_gammas
    if absent:
        values, _ = liquid.medium.ln_gammas(liquid.molalities, absent)
    ln_gammas = dict(zip(system.species + absent, values, strict=True))
    for ion in ions.keys() - set(absent):
        i = system.index[ion]
        free_share = liquid.molalities[i] / liquid.free_or_paired[i]
        ln_gammas[ion] = ln_gammas[ion] + maths.log(free_share)
    total = sum(count * ln_gammas[ion] for ion, count in ions.items())
    return maths.exp(total / sum(ions.values()))


def of_each_salt(liquid: Liquid) -> dict[str, Number]:
    """The mean γ of each salt by formula, the most concentrated first.

    Salts without parameters are left out, as are those of ions that gain or lose protons.
    """
    system = liquid.system
    inert_ions = set(system.masters) - {PROTON, CARBONATE}

    def highest_molality(pair: ranges.Pair) -> float:
        _, highest = extremes(pair.molality(liquid))
        return highest

    found = {}
    for pair in sorted(ranges.pairs(system), key=highest_molality, reverse=True):
        cation, anion = system.species[pair.cation], system.species[pair.anion]
        if pair.origin is not ranges.Origin.NONE and {cation, anion} <= inert_ions:
            found[pair.formula] = mean_gamma(liquid, counts(cation, anion))
    return found
