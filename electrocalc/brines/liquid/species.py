"""Dissolved species, which go by their formula and charge: Na+, SO4-2, CO2."""

import re
from functools import cache

from ...catalogue import formula
from ...catalogue.electrolyte import Electrolyte, Ion
from ...catalogue.names.spelling import parts
from ...models.equation import ChargeType

WATER = "H2O"
PROTON = "H+"
CARBONATE = "CO3-2"
CHLORIDE = "Cl-"
WATER_MOLALITY = 55.50837  # mol/kg, as the parameter sets were fitted with
# An ion that is bound in one of these still counts towards the amount of its salt.
ION_PAIRS = {
    "HSO4-": ("H+", "SO4-2"),
    "MgOH+": ("Mg+2", "OH-"),
    "MgCO3": ("Mg+2", "CO3-2"),
    "CaCO3": ("Ca+2", "CO3-2"),
    "MgB(OH)4+": ("Mg+2", "B(OH)4-"),
    "CaB(OH)4+": ("Ca+2", "B(OH)4-"),
}

_CHARGE = re.compile(r"([+-])(\d?)$")


@cache
def charge(species: str) -> int:
    """
    >>> [charge(name) for name in ("Na+", "SO4-2", "CO2")]
    [1, -2, 0]
    """
    found = _CHARGE.search(species)
    if not found:
        return 0
    sign, size = found.groups()
    return int(sign + (size or "1"))


def bare(species: str) -> str:
    """The formula without its charge."""
    return _CHARGE.sub("", species)


@cache
def molar_mass(species: str) -> float:
    """The molar mass in kg/mol."""
    return formula.molar_mass(bare(species)) / 1000


def species_of(ion: Ion) -> str:
    """The name of a catalogue's ion as a species, as in Na+ or SO4-2."""
    return f"{ion.formula}{ion.charge:+d}".removesuffix("1")


def ions_of(salt: Electrolyte) -> dict[str, int]:
    """The cation and the anion, with how many of each a formula unit holds."""
    return counts(species_of(salt.cation), species_of(salt.anion))


def counts(cation: str, anion: str) -> dict[str, int]:
    """How many of each ion there are in a formula unit of their salt."""
    charges = ChargeType(charge(cation), -charge(anion))
    return {cation: charges.cation_count, anion: charges.anion_count}


def salt_formula(cation: str, anion: str) -> str:
    """
    >>> salt_formula("Ca+2", "HCO3-")
    'Ca(HCO3)2'
    """
    ions = [Ion(bare(name), charge(name), names=()) for name in (cation, anion)]
    return "".join(parts(*ions))
