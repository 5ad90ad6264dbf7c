"""Chemical formulas: their atoms, molar mass and page address."""

import re
from collections import Counter
from functools import cache

from . import files


def slug(formula: str) -> str:
    """The form of a formula that names its data files and its page.

    >>> slug("Ni(NO3)2")
    'ni-no3-2'
    """
    return re.sub("[^a-z0-9]+", "-", formula.lower()).strip("-")


def hydrate_formula(formula: str, waters: float) -> str:
    """The formula of a salt with this many waters of hydration."""
    if not waters:
        return formula
    count = "" if waters == 1 else f"{waters:g}"
    return f"{formula}·{count}H2O"


def atoms(formula: str) -> Counter[str]:
    """
    >>> dict(atoms("trans-[Co(NH3)2]Cl2"))
    {'Co': 1, 'N': 2, 'H': 6, 'Cl': 2}
    """
    groups: list[Counter[str]] = [Counter()]  # the whole formula, then each open bracket
    for token, digits in re.findall(r"([A-Z][a-z]?|[][()])(\d*)", formula):
        if token in "([":
            groups.append(Counter())
            continue
        unit = groups.pop() if token in ")]" else {token: 1}
        subscript = int(digits) if digits else 1
        groups[-1].update({atom: count * subscript for atom, count in unit.items()})
    return groups[0]


@cache
def atomic_weights() -> dict[str, float]:
    return {row["symbol"]: float(row["atomic_weight"]) for row in files.read_csv("elements.csv")}


def molar_mass(formula: str) -> float:
    """The molar mass in g/mol."""
    weights = atomic_weights()
    return round(sum(weights[atom] * count for atom, count in atoms(formula).items()), 6)
