"""An element's amount as an entry of a listing, and what PHREEQC would count for it."""

from typing import NamedTuple

from ....errors import InputError
from ...liquid.species import molar_mass
from ..solutes import ALKALINITY, CARBON
from .elements import Element
from .formulas import formula_for
from .qualifiers import Qualifiers
from .units import Unit


class Amount(NamedTuple):
    """`grams` is the mass of the solute on the unit's basis, and `grams_in_phreeqc` its tally."""

    entry: tuple[str, str]
    meaning: str
    basis: str
    grams: float
    grams_in_phreeqc: float


def read_amount(
    element: Element, number: str, unit: Unit, qualifiers: Qualifiers, doubts: list[str]
) -> Amount:
    """The number is kept as typed where our own units can say the same."""
    value, name = float(number), element.name
    in_moles = unit._replace(measure="mol")
    weight = weight_in_phreeqc = qualifiers.weight or element.weight
    meaning = f"{name}, {unit}"
    if qualifiers.formula:
        formula = formula_for(name, qualifiers.formula)
        weight = formula.grams / formula.moles
        weight_in_phreeqc = formula.grams / formula.moles_in_phreeqc

    if unit.measure != "g":
        moles = value / _equivalents(element, doubts) if unit.measure == "eq" else value
        entry = (name, f"{number if moles == value else f'{moles:.12g}'} {in_moles}")
        grams_in_phreeqc = value * weight_in_phreeqc
    elif qualifiers.formula or qualifiers.weight:
        moles, grams_in_phreeqc = value / weight, value
        entry = (name, f"{moles:.12g} {in_moles}")
        meaning += f" as {qualifiers.formula}" if qualifiers.formula else f" at {weight:g} g/mol"
        if weight != weight_in_phreeqc:
            ratio = weight / weight_in_phreeqc
            doubts.append(
                f"That is {weight:.4g} g to a mole of {name}. PHREEQC would take "
                f"{weight_in_phreeqc:.4g} g, and find {ratio:.3g} times as much."
            )
    else:
        moles, grams_in_phreeqc = value / weight, value
        entry = (element.weighed, f"{number} {unit}")
        meaning = f"{element.weighed}, {unit}"

    species = element.solute.species
    grams = 1000 * moles * sum(count * molar_mass(each) for each, count in species.items())
    return Amount(entry, meaning, unit.basis, unit.scale * grams, unit.scale * grams_in_phreeqc)


def _equivalents(element: Element, doubts: list[str]) -> float:
    equivalents = element.solute.equivalents
    if element.name == CARBON or not equivalents:
        raise InputError(f"{element.name} has no one charge: give it by mass or in moles.")
    if element.name != ALKALINITY and equivalents != 1:
        doubts.append(
            f"A mole is {equivalents:g} equivalents. PHREEQC has equivalents only for alkalinity, "
            "and would refuse these or count them as moles."
        )
    return equivalents
