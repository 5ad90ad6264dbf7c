"""From an analysis as it was given to the liquid that it describes."""

from enum import Enum, auto
from typing import Any, NamedTuple

from ...caveats import Caveat
from ...constants import STANDARD_TEMPERATURE
from ...errors import InputError, RangeError
from ...numerics.arrays import Number, anywhere, at_index, extremes
from ...units.states import broadcast, check_indexes
from ...units.temperatures import kelvin, temperature_within
from ..liquid import ranges
from ..liquid.parameter_sets import GENERAL, ParameterSet, cold_set, parameter_set
from ..liquid.speciation import Water, speciate
from ..liquid.species import CARBONATE
from ..liquid.system import Liquid
from . import measures, totals
from .balance import balanced
from .entries import Entry, molalities_of, read_entries
from .fixing import fixed
from .listing import Listing
from .sea_salt import sea_salt

_ASSUMED_PH = Caveat(
    "No pH was given, so the carbon was taken as bicarbonate and the indices of carbonates are "
    "withheld. Any pH shown follows from that.",
    "reading",
)
_DEFAULT_PH = Caveat("The block gives no pH, so it is 7, as in PHREEQC.", "reading")


class PhSource(Enum):
    MEASURED = auto()
    CALCULATED = auto()
    ASSUMED = auto()  # nothing fixed it, so the carbon was taken as bicarbonate


class Solved(NamedTuple):
    """The arguments of a `Brine`."""

    liquid: Liquid
    remarks: tuple[Caveat, ...]
    ph_source: PhSource
    gaps: Any


class _Measured(NamedTuple):
    """What was measured beside the amounts. The pressure is in atm and the density in kg/L."""

    ph: Number | None
    co2_pressure: Number | None
    density: Number | None


def solve(listing: Listing, model: str | None = None) -> Solved:
    settings = listing.settings
    typed = STANDARD_TEMPERATURE if settings.get("temperature") is None else settings["temperature"]
    check_indexes([*(amount for _, amount in listing.amounts), *settings.values()])
    measured = _read_measured(settings)
    entries, remarks = read_entries(
        _with_sea_salt(listing, measured, model), settings.get("unit"), settings.get("weighed_as")
    )
    entries, measured, temperature, gaps = _broadcast(entries, measured, kelvin(typed))
    ph, co2_pressure, density = measured

    entries, on_spares = totals.without_spares(entries, ph, co2_pressure)
    molalities, on_litres = molalities_of(entries, temperature, density)
    solutes = [entry.solute for entry in entries]
    remarks = [*(Caveat(text, "reading") for text in listing.remarks), *remarks]
    remarks += [*on_spares, *on_litres]
    if isinstance(settings.get("ph"), totals.DefaultPh):
        without_ph = totals.water_of(solutes, molalities, None, co2_pressure)
        if not _choose_set(without_ph, temperature, model).has_ph:
            ph = None
        else:
            remarks.append(_DEFAULT_PH)
    water = totals.water_of(solutes, molalities, ph, co2_pressure)
    is_assumed = totals.is_ph_assumed(solutes, water)
    if is_assumed:
        remarks.append(_ASSUMED_PH)

    parameters = _choose_set(water, temperature, model)
    covers = f"{parameters.label} covers brines"
    temperature_within(
        *parameters.temperature_range, typed if isinstance(typed, str) else temperature, covers
    )
    _refuse_where(sum(water.totals.values()) > ranges.MOST_SOLUTES, parameters)
    balance = settings.get("balance")
    if fixed_by := settings.get("fixed_by"):
        water, on_phases = fixed(parameters, water, temperature, fixed_by, balance)
        remarks += on_phases
    if balance:
        liquid, on_balance = balanced(parameters, water, temperature, balance)
        remarks.append(on_balance)
    else:
        liquid = speciate(parameters, water, temperature)
    _refuse_where(ranges.is_unreal(liquid), parameters)
    source = PhSource.ASSUMED if is_assumed else _ph_source(liquid, ph)
    return Solved(liquid, tuple(remarks), source, gaps)


def _read_measured(settings: dict[str, Any]) -> _Measured:
    ph, pressure, density = (settings.get(name) for name in _Measured._fields)
    return _Measured(
        None if ph is None else measures.read_ph(ph),
        None if pressure is None else measures.atmospheres(pressure),
        None if density is None else measures.kilograms_per_litre(density),
    )


def _with_sea_salt(listing: Listing, measured: _Measured, model: str | None) -> list[Any]:
    if "salinity" not in listing.settings:
        return listing.amounts
    has_own_carbon = measured.ph is None and measured.co2_pressure is None
    of_sea = sea_salt(listing.settings["salinity"], has_own_carbon, model)
    return [*((name, (m, "mol/kg")) for name, m in of_sea.items()), *listing.amounts]


def _broadcast(
    entries: list[Entry], measured: _Measured, temperature: Number
) -> tuple[list[Entry], _Measured, Number, Any]:
    given = {name: value for name, value in measured._asdict().items() if value is not None}
    amounts = [entry.amount.value for entry in entries]
    values, temperature, gaps = broadcast([*amounts, *given.values()], temperature)
    entries = [entry.with_value(value) for entry, value in zip(entries, values, strict=False)]
    measured = measured._replace(**dict(zip(given, values[len(entries) :], strict=True)))
    return entries, measured, temperature, gaps


def _choose_set(water: Water, temperature: Number, model: str | None) -> ParameterSet:
    """All the states of an array share one set."""
    needs_ph = water.ph is not None or anywhere(water.alkalinity != 0)
    if model is not None:
        parameters = parameter_set(model)
        if not parameters.has_ph and (needs_ph or CARBONATE in water.totals):
            raise InputError(f"{parameters.label} has no pH or carbonate: use the model frezchem.")
        return parameters
    general = parameter_set(GENERAL)
    if extremes(temperature)[0] >= general.temperature_range[0] - 1e-9:
        return general
    return cold_set(water.totals, needs_ph)


def _ph_source(liquid: Liquid, given: Number | None) -> PhSource:
    """Balancing the charge may have moved a pH that was given."""
    is_kept = given is not None and not anywhere(abs(liquid.ph - given) > 1e-6)
    return PhSource.MEASURED if is_kept else PhSource.CALCULATED


def _refuse_where(is_too_concentrated: Any, parameters: ParameterSet) -> None:
    if anywhere(is_too_concentrated):
        raise RangeError(
            f"The water is too concentrated for {parameters.label}{at_index(is_too_concentrated)}, "
            "which gives no physical result there. Check the unit."
        )
