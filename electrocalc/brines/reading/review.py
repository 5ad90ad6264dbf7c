"""Checks a water against the table that it came from."""

from collections.abc import Iterator, Mapping

from ...account import Item, warnings_of
from ...caveats import Caveat
from ...errors import InputError
from ...numerics.arrays import Number
from ...tables.unused import with_mentions
from ...units.amounts import SYMBOLS, Unit, amount_unit, read_amount
from ...units.numbers import plain
from ..analysis.listing import Listing
from ..analysis.measures import kilograms_per_litre
from ..liquid import volume
from ..liquid.species import CARBONATE, molar_mass
from ..liquid.system import Liquid
from .plausibility import doubt_on_unit
from .vocabulary.labels import DISSOLVED_SOLIDS, HARDNESS
from .vocabulary.titles import TITLE, UNAPPLIED, group_words

_SOLIDS_DIFFER = 1.25  # as a ratio. Dissolved solids are often only estimated, from a conductivity.
_HARDNESS_DIFFERS = 1.15
_DENSITY_DIFFERS = 0.05  # a hot water is up to 4 % lighter than on the bench
_TOO_SMALL_TO_TELL = 5e-3  # g/L


def review(
    listing: Listing, liquid: Liquid, indices: Mapping[str, float]
) -> tuple[tuple[Item, ...], list[Caveat]]:
    """The final account, and the warnings that follow from it and from the water."""
    temperature = liquid.medium.temperature
    if not isinstance(liquid.ionic_strength, float):  # an array of states
        return listing.account, warnings_of(listing.account)
    unit = amount_unit(listing.settings.get("unit") or "mol/kg")
    account = tuple(_in_hindsight(item, unit, temperature) for item in listing.account)
    if any(plain(text) for _, text in listing.amounts):
        account += (plain_numbers(unit),)
    doubts = [*_against_checks(listing.checks, liquid, unit)]
    doubts += _against_density(listing.settings.get("density"), liquid)
    doubts.append(doubt_on_unit(listing, unit, liquid.system.parameters, indices))
    return account, [*warnings_of(account), *(Caveat(text, "reading") for text in doubts if text)]


def plain_numbers(unit: Unit) -> Item:
    return Item("unit", "plain numbers", unit.symbol)


def _in_hindsight(item: Item, unit: Unit, temperature: float) -> Item:
    """A title is judged by the unit and the temperature that were used in the end."""
    if item.remark == UNAPPLIED and (words := group_words(item.written)):
        agrees = words.unit == unit.symbol and not words.form
        item = item._replace(remark=TITLE, is_doubtful=False) if agrees else item
    return with_mentions([item], temperature)[0] if item.remark == TITLE else item


def _against_density(given: object, liquid: Liquid) -> Iterator[str]:
    if given is None or (found := _density(liquid)) is None:
        return
    stated = 1000 * kilograms_per_litre(given)
    if abs(stated / found - 1) > _DENSITY_DIFFERS:
        yield (
            f"The density is given as {stated:.4g} kg/m³, but the ions make {found:.4g}. "
            "Check the units, and whether an ion is missing."
        )


def _density(liquid: Liquid) -> float | None:
    return volume.density(_species(liquid), liquid.medium.temperature).value


def _species(liquid: Liquid) -> dict[str, Number]:
    return dict(zip(liquid.system.species, liquid.molalities, strict=True))


def _against_checks(checks: Mapping[str, str], liquid: Liquid, usual: Unit) -> Iterator[str]:
    if not checks:
        return
    totals = liquid.totals
    species = _species(liquid)
    solids = sum(m * molar_mass(name) for name, m in species.items() if name != "CO2")
    density = _density(liquid) or 1000.0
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
