"""The formula after `as`: what it weighs, and how much of a solute it stands for."""

import re
from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from ....account import shortened
from ....catalogue.formula import atomic_weights
from ....errors import InputError
from ...liquid.species import bare
from ..solutes import ALKALINITY, CARBON, Solute, solute

_COUNT = r"[0-9]*\.[0-9]+|[0-9]*"
_TOKEN = rf"([A-Z][a-z]?|[()])({_COUNT})"
_LONGEST = 60  # characters
_USUAL = {formula.lower(): formula for formula in ("CaCO3", "HCO3", "SO4", "SiO2")}
_HALF_CALCITE = {"Ca": 0.5, "C": 0.5, "O": 1.5}


class Formula(NamedTuple):
    """A mole weighs `grams`. It holds these `moles` of the solute, which PHREEQC counts."""

    grams: float
    moles: float
    moles_in_phreeqc: float


@lru_cache(maxsize=256)
def formula_for(name: str, written: str) -> Formula:
    """PHREEQC counts one mole of any element in a formula, but two of alkalinity in CaCO3.

    >>> [formula_for("Na", formula).moles for formula in ("NaCl", "Na2SO4:10H2O", "CaCO3")]
    [1.0, 2.0, 2.0]
    """
    formula = _USUAL.get(written.lower(), written)
    atoms = _atoms(formula)
    grams = sum(atomic_weights()[atom] * count for atom, count in atoms.items())
    in_phreeqc = 2.0 if name == ALKALINITY and formula == "CaCO3" else 1.0
    return Formula(grams, _moles_in(atoms, solute(name)), in_phreeqc)


def _moles_in(atoms: dict[str, float], each: Solute) -> float:
    if each.is_salt:
        raise InputError(f"{each.name} cannot be reported as another formula.")
    is_calcite = atoms in (_HALF_CALCITE, _atoms("CaCO3"))
    if (is_calcite and each.equivalents and each.name != CARBON) or (
        each.name == ALKALINITY and atoms == _atoms("CO3")
    ):
        return 2 * atoms["C"] / each.equivalents
    own = _atoms(next(iter(each.species)))
    shared = [atom for atom in own if atom in atoms and atom not in ("H", "O")]
    return atoms[shared[0]] / own[shared[0]] if shared else 1.0


def _atoms(formula: str) -> dict[str, float]:
    """Counts may be fractions, and water of hydration follows a colon."""
    unreadable = InputError(f"{shortened(formula)!r} is not a formula that we can weigh.")
    if len(formula) > _LONGEST:
        raise unreadable
    total: dict[str, float] = defaultdict(float)
    for part in re.split("[:·]", bare(formula)):
        tokens = re.findall(_TOKEN, part)
        times = part.removesuffix("".join(token + count for token, count in tokens))
        if not (tokens and re.fullmatch(_COUNT, times)):
            raise unreadable
        # Read from the right, so that a bracket's count comes before its atoms.
        factors = [float(times or 1)]
        for token, count in reversed(tokens):
            factor = factors[-1] * float(count or 1)
            if token == ")":
                factors.append(factor)
            elif token == "(" and len(factors) > 1 and not count:
                factors.pop()
            elif token in atomic_weights() and factor:
                total[token] += factor
            else:
                raise unreadable
        if len(factors) > 1 or not total:
            raise unreadable
    return dict(total)
