"""Whether a weak acid or base that the set does not speciate would set a calculated pH.

The protons that each could give or take at that pH are held against the water's buffer capacity.
"""

import math
from functools import lru_cache
from typing import Any, NamedTuple

from ...catalogue.reactions import reactions
from ...numerics.arrays import Number, anywhere
from .parameter_sets import LN_10
from .species import bare, charge
from .system import Liquid, System

TOLERATED_SHIFT = 0.1  # of the pH
_PKA_MARGIN = 0.5  # for activity coefficients, which the constants leave out
_PKW_AT_25 = 14.0
_ALKALINE_ABOVE = 9.0  # the pH from which it matters to silica and boric acid

# The ions of strong acids and bases (model-labelled). Any other solute without a constant is
# taken to be able to give or take a proton for each of its charges.
_SPECTATORS = frozenset((
    "Li+", "Na+", "K+", "Rb+", "Cs+", "Ca+2", "Sr+2", "Ba+2",
    "(CH3)4N+", "(C2H5)4N+", "(C3H7)4N+", "(C4H9)4N+", "CN3H6+",
    "Cl-", "Br-", "I-", "NO3-", "ClO3-", "ClO4-", "BrO3-", "SCN-", "S2O6-2", "Fe(CN)6-3",
    "CH3C6H4SO3-", "C2H4(SO3)2-2", "C6H4(SO3)2-2",
))  # fmt: skip


class PhDoubt(NamedTuple):
    """Each condition is a bool, or an array of them. `reason` is empty if none ever holds."""

    sets_ph: Any = False
    adds_alkalinity: Any = False
    may_be_alkaline: Any = False
    reason: str = ""


NO_DOUBT = PhDoubt()


class _Unspeciated(NamedTuple):
    """A solute's pKa as an acid, and that of its conjugate acid. Infinities stand for never."""

    place: int
    name: str
    as_acid: float
    as_base: float
    protons: int


def ph_doubt(liquid: Liquid) -> PhDoubt:
    solutes = _unspeciated(liquid.system)
    if not solutes:
        return NO_DOUBT
    ph, capacity = liquid.ph, buffer_capacity(liquid)
    # A cation such as NH4+ or Al+3 reacts with OH-, so its pKa follows that of water on heating.
    ph_by_hydroxide = _PKW_AT_25 + liquid.ln_activities[liquid.system.index["OH-"]] / LN_10
    shifts_down, shifts_up = {}, {}
    for each in solutes:
        most = each.protons * liquid.molalities[each.place] / capacity
        ph_for_acid = ph_by_hydroxide if charge(each.name) > 0 else ph
        shifts_down[each.name] = most * _share(ph_for_acid - each.as_acid)
        shifts_up[each.name] = most * _share(each.as_base - ph)
    down, up = sum(shifts_down.values()), sum(shifts_up.values())
    sets_ph = (down > TOLERATED_SHIFT) | (up > TOLERATED_SHIFT)
    if not anywhere(sets_ph):
        return NO_DOUBT
    culprits = [
        name
        for name in shifts_up
        if anywhere(shifts_down[name] + shifts_up[name] > TOLERATED_SHIFT / len(solutes))
    ]
    reason = (
        f"{' and '.join(culprits)} would change the pH, and {liquid.system.parameters.label} has "
        "no such acid or base."
    )
    return PhDoubt(sets_ph, up > TOLERATED_SHIFT, sets_ph & (ph + up > _ALKALINE_ABOVE), reason)


def buffer_capacity(liquid: Liquid) -> Number:
    """The mol/kg of acid that would move the pH by 1 at its present rate, in a closed vessel."""
    system, m = liquid.system, liquid.molalities
    protons = dict(system.members[0])
    total = sum(count**2 * m[i] for i, count in protons.items())
    for master in range(1, len(system.masters)):  # each master's total stays as it is
        members = system.members[master]
        moved = sum(count * protons.get(i, 0) * m[i] for i, count in members)
        total = total - moved**2 / sum(count**2 * m[i] for i, count in members)
    return LN_10 * total


def _share(past_pka: Number) -> Number:
    """The share of a solute that has reacted, this far past its pKa."""
    return 1 / (1 + 10 ** -(past_pka + _PKA_MARGIN))


@lru_cache(maxsize=128)
def _unspeciated(system: System) -> list[_Unspeciated]:
    """The solutes that form no other species here, and that are not known to be spectators."""
    if not system.parameters.has_ph:
        return []
    acids, bases = reactions()["acids"] | reactions()["hydrolysis"], reactions()["bases"]
    found = []
    for place, species in enumerate(system.masters[1:], start=1):
        if species in _SPECTATORS or len(system.members[place]) > 1:
            continue
        size = charge(species)
        key = f"{bare(species)}{size:+d}" if size else species
        if key in acids or key in bases:
            as_acid, as_base = acids.get(key, math.inf), bases.get(key, -math.inf)
        else:
            as_acid, as_base = -math.inf, (math.inf if size < 0 else -math.inf)
        found.append(_Unspeciated(place, species, as_acid, as_base, max(abs(size), 1)))
    return found
