"""From PHREEQC's name for an element or an oxidation state to our solute."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from ....catalogue.electrolyte import electrolytes
from ....catalogue.formula import atomic_weights
from ...liquid.species import charge
from ..solutes import ALKALINITY, CARBON, Solute, known, solute

# Our name for each that is not a simple ion, and the formula that PHREEQC weighs it as.
_COMPOUNDS = {
    "Alkalinity": (ALKALINITY, "CaCO3"),
    "C": (CARBON, "HCO3"),
    "C(4)": (CARBON, "HCO3"),
    "S": ("SO4", "SO4"),
    "S(6)": ("SO4", "SO4"),
    "Si": ("H4SiO4", "SiO2"),
    "Si(4)": ("H4SiO4", "SiO2"),
    "B": ("B(OH)3", "B"),
    "B(3)": ("B(OH)3", "B"),
    "N(5)": ("NO3", "N"),
    "N(3)": ("NO2", "N"),
    "N(-3)": ("NH4", "N"),
    "Amm": ("NH4", "NH4"),
    "P": ("PO4", "P"),
    "P(5)": ("PO4", "P"),
    "Fe(3)": ("Fe+3", "Fe+3"),
}
_NAME = r"([A-Z][a-z]*)(?:\((-?[0-9]{1,2})\))?"


class Element(NamedTuple):
    """`weighed` is our name for it by mass, and `weight` the grams that a mole is reported as."""

    solute: Solute
    weighed: str
    weight: float
    is_phreeqcs: bool

    @property
    def name(self) -> str:
        return self.solute.name


@lru_cache(maxsize=1024)
def spelled(name: str) -> str:
    """
    >>> spelled("FE(+3)")
    'Fe(3)'
    """
    return name.removeprefix("-").replace("(+", "(").replace("−", "-").capitalize()


def is_element(name: str) -> bool:
    """Whether it is PHREEQC's way to name an element, be it one that we model or not."""
    parts = re.fullmatch(_NAME, spelled(name))
    return parts is not None and (parts[1] in atomic_weights() or parts[0] in _COMPOUNDS)


@lru_cache(maxsize=1024)
def element_named(name: str) -> Element | None:
    """None for what we do not model. A laboratory's name, such as SO4, is understood too."""
    usual = spelled(name)
    if usual in _COMPOUNDS:
        ours, formula = _COMPOUNDS[usual]
        return _element(ours if formula == ours else f"{ours} as {formula}")
    if name in _salts() or (usual == "H" and known(name)):
        return _element(name, is_phreeqcs=False)
    if is_element(name):
        return _simple_ion(usual)
    found = known(name)
    if found is None or solute(found.name).species.keys() != found.species.keys():
        return None  # or its formula alone would stand for another ion
    return _element(name, is_phreeqcs=False)


def _element(weighed: str, is_phreeqcs: bool = True) -> Element:
    reported = solute(weighed)
    plain = solute(reported.name)
    moles = sum(reported.species.values()) / sum(plain.species.values())
    return Element(plain, weighed, 1000 * reported.molar_mass / moles, is_phreeqcs)


def _simple_ion(name: str) -> Element | None:
    symbol, _, state = name.removesuffix(")").partition("(")
    ion = known(symbol)
    if ion is None or ion.name != symbol or symbol == "H":
        return None
    if state and int(state) != charge(next(iter(ion.species))):
        return None
    return _element(symbol)


@cache
def _salts() -> frozenset[str]:
    return frozenset(salt.formula for salt in electrolytes())
