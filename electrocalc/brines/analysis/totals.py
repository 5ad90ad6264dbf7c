"""From a laboratory's list of amounts to the molalities, alkalinity and pH that fix a water."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any, NamedTuple

from ...caveats import Caveat
from ...constants import STANDARD_TEMPERATURE
from ...errors import InputError
from ...numerics.arrays import Number, anywhere, extremes, is_scalar
from ...units import checks
from ...units.amounts import BY_MASS, PER_LITRE, Amount, Unit, amount_unit, read_amount
from ..liquid import volume
from ..liquid.parameter_sets import GENERAL, Reaction, parameter_set
from ..liquid.speciation import Water, which
from ..liquid.species import CARBONATE, PROTON, WATER, molar_mass
from .solutes import ALKALINITY, CARBON, Solute, solute

Amounts = Mapping[Any, Any] | Iterable[tuple[Any, Any]]

_BY_MOLE = ("molality", "content", "molarity")
_PER_SOLUTION = ("content", "mass_fraction")
_KINDS = (*PER_LITRE, *_PER_SOLUTION, "molality", "mass_ratio")
_ALKALINE = {ALKALINITY, "HCO3", "CO3"}
_EXAMPLE = "as in {'Na': 0.5, 'Cl': 0.5}"
_NOT_DETECTED = ("nd", "n.d.", "bdl", "b.d.l.", "not detected")


class Analysis(NamedTuple):
    """`ph_is_assumed` where neither a pH, CO2 nor the making of the solution fixes it."""

    water: Water
    ph_is_assumed: bool = False
    remarks: tuple[Caveat, ...] = ()


def read_analysis(
    given: Amounts, unit: str, ph: Any, co2_pressure: Number | None, density: Number | None
) -> Analysis:
    """`co2_pressure` is in atm, and `density` in kg/L."""
    remarks: list[str] = []
    entries = _entries(given, _checked_unit(amount_unit(unit)), remarks)
    if ph is not None:
        ph = checks.number(ph, "pH")
        if outside := [value for value in extremes(ph) if not -2 <= value <= 16]:
            raise InputError(f"pH must be between −2 and 16, but is {outside[0]:g}.")
    named = {each.name for each, _ in entries if not each.is_salt}
    spare = {"HCO3", "CO3", "OH"} if ALKALINITY in named else set()
    if CARBON in named or co2_pressure is not None or (ph is not None and named & _ALKALINE):
        spare.add("CO2")
    if spare & named:
        remarks.append(
            f"Not used, since the other values fix it: {', '.join(sorted(spare & named))}."
        )
        entries = [entry for entry in entries if entry[0].name not in spare]
    molalities = _molalities(entries, density)
    water = _water([each for each, _ in entries], molalities, ph, co2_pressure)
    is_made_up = any(each.is_salt for each, _ in entries) and not named & _ALKALINE
    is_fixed = ph is not None or co2_pressure is not None or is_made_up
    is_fixed = is_fixed or bool((named - spare) & {"CO2", "CO3", "OH", "H"})
    is_assumed = not is_fixed and not {ALKALINITY, CARBON} <= named and CARBONATE in water.totals
    if is_assumed:
        remarks.append(
            "No pH was given, so the carbon was taken as bicarbonate. The pH shown follows from "
            "that, and the indices of carbonates are withheld."
        )
    return Analysis(water, is_assumed, tuple(Caveat(text, "reading") for text in remarks))


def as_pairs(given: Amounts) -> list[tuple[Any, Any]]:
    items = given.items() if hasattr(given, "items") else given
    pairs = list(items) if isinstance(items, Iterable) else [items]
    if not all(isinstance(pair, (tuple, list)) and len(pair) == 2 for pair in pairs):
        raise InputError(f"a brine needs an amount for each ion or salt, {_EXAMPLE}.")
    return [(name, value) for name, value in pairs]


def _entries(given: Amounts, usual: Unit, remarks: list[str]) -> list[tuple[Solute, Amount]]:
    """What is present. A float of 0 is dropped."""
    entries, seen, undetected = [], set(), []
    for name, value in as_pairs(given):
        each = solute(name)
        if each.name in seen:
            raise InputError(f"{each.name} is named twice: give its total once.")
        seen.add(each.name)
        if is_below_detection(value):
            undetected.append(each.name)
            continue
        try:
            amount = read_amount(value, usual)
            _checked_unit(amount.unit)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        if amount.unit.kind == "normality" and not each.equivalents:
            raise InputError(f"{each.name} has no charge: give it in mg/L or mmol/L, not as eq.")
        if not is_scalar(amount.value) or amount.value > 0:
            entries.append((each, amount))
            remarks += [amount.unit.remark, *each.remarks]
            if each.is_hydrate and amount.unit.kind in BY_MASS:
                remarks.append(f"The mass of {name} was read as that of anhydrous {each.name}.")
    remarks[:] = filter(None, dict.fromkeys(remarks))
    if undetected:
        remarks.append(f"Below detection, and counted as 0: {', '.join(undetected)}.")
    return entries


def is_below_detection(value: Any) -> bool:
    """
    >>> [is_below_detection(value) for value in ("<0.01", "ND", "0.01", 0.0)]
    [True, True, False, False]
    """
    if not isinstance(value, str):
        return False
    return value.lstrip().startswith(("<", "≤")) or value.strip().lower() in _NOT_DETECTED


def _checked_unit(unit: Unit) -> Unit:
    if unit.kind not in _KINDS:
        raise InputError(f"an ion's amount cannot be in {unit.symbol}: use, say, mg/L or mol/kg.")
    return unit


def _molalities(entries: list[tuple[Solute, Amount]], density: Number | None) -> list[Number]:
    """Litres are those of the laboratory, at 25 °C."""
    moles, bases = [], []
    masses: list[Number] = [0.0, 0.0, 0.0]  # of solutes: per kg of water, kg of solution and litre
    for each, amount in entries:
        kind = amount.unit.kind
        if kind == "normality":
            moles.append(amount.base / each.equivalents)
        else:
            kilograms = amount.base / 1000 if kind == "mass_concentration" else amount.base
            moles.append(amount.base if kind in _BY_MOLE else kilograms / each.molar_mass)
        bases.append(basis := 2 if kind in PER_LITRE else int(kind in _PER_SOLUTION))
        weight = sum([count * molar_mass(name) for name, count in each.species.items()])
        masses[basis] = masses[basis] + moles[-1] * weight
    in_water, in_solution, in_litre = masses

    def scaled(litres: Number) -> list[Number]:
        scales = 1.0, (1 + in_water + litres * in_litre) / (1 - in_solution), litres
        return [n * scales[basis] for n, basis in zip(moles, bases, strict=True)]

    free = (density if density is not None else 2.0) * (1 - in_solution) - in_litre
    if anywhere(free <= 0):
        raise _no_water(free <= 0)
    if 2 not in bases or density is not None:
        return scaled((1 + in_water) / free)
    litres: Number = 1.0
    for _ in range(60):
        species = _as_species([each for each, _ in entries], scaled(litres))
        litres, before = volume.litres(species, STANDARD_TEMPERATURE), litres
        if anywhere(unreal := (litres < 0.5) | (litres > 3)):
            raise _no_water(unreal)
        if not anywhere(abs(litres - before) > 1e-9):
            break
    is_unknown, reason = volume.lacking(species)
    if anywhere(is_unknown):
        raise InputError(f"{reason}: give the density, or amounts per kg.")
    return scaled(litres)


def _no_water(faulty: Any) -> InputError:
    return InputError(f"these amounts leave no room for water{which(faulty)}: check the unit.")


def _as_species(solutes: list[Solute], molalities: list[Number]) -> dict[str, Number]:
    found: dict[str, Number] = {}
    for each, m in zip(solutes, molalities, strict=True):
        for name, count in each.species.items():
            found[name] = found.get(name, 0.0) + count * m
    return found


def _water(
    solutes: list[Solute], molalities: list[Number], ph: Number | None, co2_pressure: Number | None
) -> Water:
    totals: dict[str, Number] = {}
    alkalinity: Number | None = None
    carbon = None
    for each, m in zip(solutes, molalities, strict=True):
        for name, count in each.species.items():
            if each.name == CARBON:
                carbon = count * m
                continue
            reaction = _made_of(name)
            if reaction.alkalinity:
                alkalinity = (
                    0.0 if alkalinity is None else alkalinity
                ) + reaction.alkalinity * count * m
            for master, times in reaction.parts.items():
                if master not in (PROTON, WATER):
                    totals[master] = totals.get(master, 0.0) + times * count * m
    if carbon is not None:
        totals[CARBONATE] = carbon
    has_alkalinity = alkalinity is not None
    given = [ph is not None, has_alkalinity, carbon is not None, co2_pressure is not None]
    if sum(given) > 2 or all(given[2:]):
        raise InputError(
            "Give two of pH, alkalinity (HCO3), total carbon and CO2 pressure, and not both of "
            "the last two: the others follow."
        )
    if co2_pressure is not None:
        totals.setdefault(CARBONATE, 1e-5)
    if ph is not None and has_alkalinity and CARBONATE not in totals:
        raise InputError("The acid or base that was given fixes the pH: leave out one of them.")
    if ph is None and not has_alkalinity:
        alkalinity = 0.0 if carbon is None else carbon
    return Water(totals, alkalinity, ph, co2_pressure)


@cache
def _made_of(species: str) -> Reaction:
    return parameter_set(GENERAL).species.get(species) or Reaction({species: 1}, [])
