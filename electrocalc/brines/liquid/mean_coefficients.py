"""The mean activity coefficients of the salts in a liquid."""

from collections.abc import Mapping

from ...errors import InputError
from ...numerics.arrays import Number, extremes, maths_for
from . import ranges
from .species import CARBONATE, bare, counts
from .system import Liquid


def mean_gamma(liquid: Liquid, ions: Mapping[str, float]) -> Number:
    """An absent ion has a trace value only if it is the set's own, and would be there as itself."""
    species, maths = liquid.system.species, maths_for(liquid.ln_water_activity)
    absent = tuple(ion for ion in ions if ion not in species)
    for ion in absent:
        if ion not in liquid.system.parameters.masters or ion == CARBONATE:
            raise InputError(f"This brine has no {bare(ion)}: add a little to get its γ.")
    known = liquid.medium.ln_gammas(liquid.molalities, absent)[0] if absent else liquid.ln_gammas
    ln_gammas = dict(zip(species + absent, known, strict=True))
    for ion in ions.keys() - {*absent}:
        i = liquid.system.index[ion]
        ln_gammas[ion] = ln_gammas[ion] + maths.log(liquid.molalities[i] / liquid.free_or_paired[i])
    total = sum(count * ln_gammas[ion] for ion, count in ions.items())
    return maths.exp(total / sum(ions.values()))


def of_each_salt(liquid: Liquid) -> dict[str, Number]:
    """Of those that have parameters and take no part in acidity, from the most plentiful down."""
    system, plain = liquid.system, {*liquid.system.masters[1:]} - {CARBONATE}
    pairs = sorted(ranges.pairs(system), key=lambda p: -extremes(p.molality(liquid))[1])
    return {
        pair.formula: mean_gamma(liquid, counts(*ions))
        for pair in pairs
        if pair.origin != "none"
        and plain.issuperset(ions := (system.species[pair.cation], system.species[pair.anion]))
    }
