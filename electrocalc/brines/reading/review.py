"""Checks a water against the table that it came from, and against the unit that was assumed."""

from collections.abc import Iterator, Mapping

from ...account import Item, listed, warnings_of
from ...caveats import Caveat
from ...errors import InputError
from ...tables.unused import with_mentions
from ...units.amounts import SYMBOLS, Unit, amount_unit, read_amount
from ...units.numbers import plain
from ..analysis.listing import Listing
from ..analysis.solutes import Solute, solute
from ..liquid import volume
from ..liquid.species import CARBONATE, charge, molar_mass
from ..liquid.system import Liquid
from ..solids.minerals import usual_solids
from .labels import DISSOLVED_SOLIDS, HARDNESS
from .titles import TITLE

_SOLIDS_DIFFER = 1.25  # as a ratio. A meter's estimate of dissolved solids is good to about 20 %.
_HARDNESS_DIFFERS = 1.15
_TOO_SMALL_TO_TELL = 5e-3  # g/L
_UNBALANCED, _BALANCED = 0.08, 0.03
_FEWEST_IONS = 4  # fewer may balance by chance
_IMPLAUSIBLE_INDEX = 2.0
_USUAL_UNITS = ("mg/L", "mEq/L", "mmol/L")
_OFTEN_IN_MICROGRAMS = {"Li", "Sr", "Ba", "Fe", "Mn", "Al", "Zn", "Cu", "Ni", "Pb", "Br", "I"}


def review(
    listing: Listing, liquid: Liquid, indices: Mapping[str, float]
) -> tuple[tuple[Item, ...], list[Caveat]]:
    """The final account, and the warnings that follow from it and from the water."""
    temperature = liquid.medium.temperature
    if not isinstance(liquid.ionic_strength, float):  # an array of states
        return listing.account, warnings_of(listing.account)
    account = tuple(
        with_mentions([item], temperature)[0] if item.remark == TITLE else item
        for item in listing.account
    )
    unit = amount_unit(listing.settings.get("unit") or "mol/kg")
    if any(plain(text) for _, text in listing.amounts):
        account += (plain_numbers(unit),)
    doubts = [*_against_checks(listing.checks, liquid, unit)]
    doubts += _about_the_unit(listing, unit, liquid, indices)
    return account, [*warnings_of(account), *(Caveat(text, "reading") for text in doubts)]


def plain_numbers(unit: Unit) -> Item:
    return Item("unit", "plain numbers", unit.symbol)


def _against_checks(checks: Mapping[str, str], liquid: Liquid, usual: Unit) -> Iterator[str]:
    if not checks:
        return
    totals = liquid.totals
    species = dict(zip(liquid.system.species, liquid.molalities, strict=True))
    solids = sum(m * molar_mass(name) for name, m in species.items() if name != "CO2")
    density = volume.density(species, liquid.medium.temperature).value or 1000.0
    water = density / (1 + solids)  # g in a litre
    if DISSOLVED_SOLIDS in checks:
        # On drying, half of the bicarbonate leaves as CO2 and water, and so does silica's water.
        lost = species.get("HCO3-", 0.0) * (molar_mass("HCO3-") - molar_mass(CARBONATE) / 2)
        lost += totals.get("H4SiO4", 0.0) * 2 * molar_mass("H2O")
        least, most = water * (solids - lost), water * solids
        stated = _in_grams(checks[DISSOLVED_SOLIDS], usual, density, 0.0)
        if stated and all(_differs(each, least, most, _SOLIDS_DIFFER) for each in stated):
            yield (
                f"The dissolved solids are given as {checks[DISSOLVED_SOLIDS]}, but the ions add "
                f"up to {_milligrams(most)}. Check the units, and whether an ion is missing."
            )
    if HARDNESS in checks and totals.keys() & {"Ca+2", "Mg+2"}:
        limestone = molar_mass("CaCO3")
        found = water * (totals.get("Ca+2", 0.0) + totals.get("Mg+2", 0.0)) * limestone
        stated = _in_grams(checks[HARDNESS], usual, density, 1000 * limestone)
        if stated and all(_differs(each, found, found, _HARDNESS_DIFFERS) for each in stated):
            yield (
                f"The hardness is given as {checks[HARDNESS]}, but Ca and Mg make "
                f"{_milligrams(found)} as CaCO3. Check their units, and whether they are as CaCO3."
            )


def _in_grams(text: str, usual: Unit, density: float, per_mole: float) -> list[float]:
    """What a total may be in g/L. A bare one is in mg/L, or in the unit of the ions."""
    per_unit = {
        "mass_concentration": 1.0,
        "mass_fraction": density,
        "molarity": per_mole,
        "normality": per_mole / 2,
    }
    try:
        amounts = [read_amount(text, unit) for unit in (SYMBOLS["mg/L"], usual)]
    except InputError:
        return []
    return [grams for each in amounts if (grams := each.base * per_unit.get(each.unit.kind, 0.0))]


def _differs(stated: float, least: float, most: float, ratio: float) -> bool:
    return not least / ratio - _TOO_SMALL_TO_TELL <= stated <= most * ratio + _TOO_SMALL_TO_TELL


def _milligrams(grams: float) -> str:
    return f"{float(f'{1000 * grams:.3g}'):.10g} mg/L"


def _about_the_unit(
    listing: Listing, unit: Unit, liquid: Liquid, indices: Mapping[str, float]
) -> list[str]:
    """A doubt on the unit of the plain numbers, if the water makes better sense in another."""
    bare = [
        (solute(name), float(number.replace(",", ".")))
        for name, text in listing.amounts
        if (number := plain(text))
    ]
    ions = [(each, value) for each, value in bare if not each.is_salt and value]
    if not ions:
        return []
    assumed = f"Plain numbers were read in {unit.symbol}"
    is_whole = len(bare) == sum(text[:1].isdigit() for _, text in listing.amounts)
    if not is_whole and not listing.settings.get("unit"):
        names = listed([each.name for each, _ in ions])
        return [f"Unlike the other amounts, {names} had no unit, and so {unit.symbol} was used."]
    if is_whole and len(ions) >= _FEWEST_IONS and abs(_imbalance(ions, unit)) > _UNBALANCED:
        for other in _USUAL_UNITS:
            if abs(_imbalance(ions, SYMBOLS[other])) < _BALANCED:
                return [f"{assumed}, but the charge would balance if they were in {other}."]
        minor = [each.name for each, _ in ions if each.name in _OFTEN_IN_MICROGRAMS]
        scaled = [(each, value / 1000 if each.name in minor else value) for each, value in ions]
        if abs(_imbalance(scaled, unit)) < _BALANCED:
            names = ", ".join(minor)
            return [f"{assumed}, but the charge would balance with 1,000 times less {names}."]
    usual = usual_solids(liquid.system.parameters)
    solid = max((name for name in indices if name in usual), key=indices.__getitem__, default="")
    if solid and indices[solid] > _IMPLAUSIBLE_INDEX:
        excess = f"over {10**_IMPLAUSIBLE_INDEX:g} times saturated in {solid}"
        return [f"{assumed}, which makes the water {excess}. That is rare: check the unit."]
    return []


def _imbalance(ions: list[tuple[Solute, float]], unit: Unit) -> float:
    """The charge imbalance of these numbers in a unit, with no speciation."""
    charges = []
    for each, value in ions:
        per_mole = sum(count * charge(name) for name, count in each.species.items())
        if unit.kind == "normality":
            charges.append(value * per_mole / (each.equivalents or 1))
        else:
            charges.append(value * per_mole / (1 if "mol" in unit.symbol else each.molar_mass))
    return sum(charges) / (sum(map(abs, charges)) or 1)
