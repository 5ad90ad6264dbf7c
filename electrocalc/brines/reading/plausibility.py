"""Whether a water makes sense in the unit that was assumed for its plain numbers."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ...account import listed
from ...units.amounts import BY_MASS, SYMBOLS, Unit
from ...units.numbers import plain
from ..analysis.listing import Listing
from ..analysis.solutes import Solute, solute
from ..liquid.parameter_sets import ParameterSet
from ..liquid.species import charge
from ..solids.minerals import usual_solids

_BALANCED = 0.04
_UNBALANCED = 0.08
_FAR_OUT = 0.3  # below this, a change of one ion's unit may restore the balance by chance
_FEWEST_IONS = 4
_IMPLAUSIBLE_INDEX = 2.0
_OFTEN_IN_MICROGRAMS = {"Li", "Sr", "Ba", "Fe", "Mn", "Al", "Zn", "Cu", "Ni", "Pb", "Br", "I"}


class _Ion(NamedTuple):
    solute: Solute
    value: float

    def charge_in(self, unit: Unit) -> float:
        """Its equivalents, signed, in a litre or a kilogram."""
        per_mole = sum(count * charge(name) for name, count in self.solute.species.items())
        if unit.kind == "normality":
            size = self.solute.equivalents or 1
        elif unit.kind in BY_MASS:
            size = self.solute.molar_mass * (1000 if unit.kind == "mass_concentration" else 1)
        else:
            size = 1
        return self.value / unit.parts / size * per_mole


def doubt_on_unit(
    listing: Listing, unit: Unit, parameters: ParameterSet, indices: Mapping[str, float]
) -> str:
    """A warning, or "" if there is no reason for one."""
    numbers = {name: plain(text) for name, text in listing.amounts if text[:1].isdigit()}
    bare = [_Ion(solute(name), float(n.replace(",", "."))) for name, n in numbers.items() if n]
    ions = [ion for ion in bare if ion.value and not ion.solute.is_salt]
    if not ions:
        return ""
    if len(bare) < len(numbers) and not listing.settings.get("unit"):
        names = listed([ion.solute.name for ion in ions])
        return f"Unlike the other amounts, {names} had no unit, and so {unit.symbol} was used."
    assumed = f"Plain numbers were read in {unit.symbol}"
    if len(bare) == len(numbers) and (which := _what_would_balance(ions, unit)):
        return f"{assumed}, but the charge would balance with {which}."
    usual = usual_solids(parameters)
    solid = max((name for name in indices if name in usual), key=indices.__getitem__, default="")
    if solid and indices[solid] > _IMPLAUSIBLE_INDEX:
        excess = f"over {10**_IMPLAUSIBLE_INDEX:g} times saturated in {solid}"
        return f"{assumed}, which makes the water {excess}. That is rare: check the unit."
    return ""


def _what_would_balance(ions: list[_Ion], assumed: Unit) -> str:
    """Such as "all in mEq/L", or ""."""
    now = _imbalance(ions, assumed, [], assumed)
    if len(ions) < _FEWEST_IONS or now < _UNBALANCED:
        return ""
    for changed, symbol in _other_readings(ions, may_be_one=now > _FAR_OUT):
        if _imbalance(ions, assumed, changed, SYMBOLS[symbol]) < _BALANCED:
            names = "all" if changed is ions else listed([ion.solute.name for ion in changed])
            return f"{names} in {symbol}"
    return ""


def _other_readings(ions: list[_Ion], may_be_one: bool) -> Iterator[tuple[list[_Ion], str]]:
    """Ions with another unit for them, the likeliest slip first."""
    for symbol in ("mg/L", "mEq/L", "mmol/L"):
        yield ions, symbol
    yield [ion for ion in ions if ion.solute.name in _OFTEN_IN_MICROGRAMS], "μg/L"
    if may_be_one:
        alkaline_first = sorted(ions, key=lambda ion: "HCO3-" not in ion.solute.species)
        for ion in alkaline_first:
            units = ("mEq/L", "μEq/L") if "HCO3-" in ion.solute.species else ("μg/L",)
            yield from (([ion], symbol) for symbol in units)


def _imbalance(ions: list[_Ion], assumed: Unit, changed: list[_Ion], other: Unit) -> float:
    """Its size with no speciation, if the `changed` ions are in the `other` unit."""
    charges = [ion.charge_in(other if ion in changed else assumed) for ion in ions]
    return abs(sum(charges)) / (sum(map(abs, charges)) or 1)
