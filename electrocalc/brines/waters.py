"""The ways to make a brine."""

from typing import Any

from ..caveats import Caveat
from ..constants import STANDARD_TEMPERATURE
from ..errors import InputError, RangeError
from ..numerics.arrays import Number, anywhere, extremes, is_scalar
from ..units.temperatures import kelvin, temperature_within
from .analysis.balance import balanced
from .analysis.listing import Listing
from .analysis.measures import atmospheres, kilograms_per_litre
from .analysis.sea_salt import sea_salt
from .analysis.totals import Amounts, Analysis, as_pairs, read_analysis
from .brine import Brine
from .liquid import ranges
from .liquid.parameter_sets import GENERAL, ParameterSet, cold_set, parameter_set
from .liquid.speciation import Water, speciate, which
from .liquid.species import CARBONATE


def brine(
    amounts: Amounts | str,
    *,
    unit: str | None = None,
    temperature: Any = None,
    ph: Any = None,
    co2_pressure: Any = None,
    density: Any = None,
    balance: str | None = None,
    model: str | None = None,
) -> Brine:
    """A water of any ions, from its analysis.

    Args:
        amounts: by ion or salt, each a number, an array, or text such as "120 mg/L" or "<0.01".
            HCO3 and CO3 stand for the alkalinity; "alkalinity" by mass is as CaCO3. Or the whole
            analysis as text: a pasted table, or a PHREEQC SOLUTION block.
        unit: of the amounts that name none; mol/kg by default. Litres are those at 25 °C.
        temperature: K, or text with its scale; 25 °C by default.
        ph: at that temperature, on the set's scale. Without it, the pH is calculated.
        co2_pressure: in Pa, or text such as "420 ppm". It takes the place of pH or alkalinity.
        density: as measured, for amounts per litre. By default it is calculated.
        balance: an ion, "alkalinity" or "pH", which is adjusted to make the water neutral.
        model: "phreeqc-pitzer" (the default from 0 to 100 °C), "coldchem" or "frezchem".

    >>> water = brine({"Na": 4.0, "Ca": 0.02, "Cl": 4.0, "SO4": 0.02}, temperature=313.15)
    >>> print(f"{water.water_activity:.4f} {water.saturation_indices['gypsum']:.2f}")
    0.8497 -0.85
    """
    given = {"unit": unit, "temperature": temperature, "ph": ph, "co2_pressure": co2_pressure}
    given |= {"density": density, "balance": balance}
    if not isinstance(amounts, str):
        return from_listing(Listing(as_pairs(amounts), given, []), model)
    from .analysis.text import read_text

    return from_listing(read_text(amounts).completed(given), model)


def from_listing(listing: Listing, model: str | None = None) -> Brine:
    amounts, setting = listing.amounts, listing.settings.get
    ph, pressure, density = map(setting, ("ph", "co2_pressure", "density"))
    if (salinity := setting("salinity")) is not None:
        of_sea = sea_salt(salinity, ph is None and pressure is None, model)
        amounts = [*((name, (m, "mol/kg")) for name, m in of_sea.items()), *amounts]
    pressure = None if pressure is None else atmospheres(pressure)
    density = None if density is None else kilograms_per_litre(density)
    try:
        analysis = read_analysis(amounts, setting("unit") or "mol/kg", ph, pressure, density)
        remarks = (*(Caveat(text, "reading") for text in listing.remarks), *analysis.remarks)
        analysis = analysis._replace(remarks=remarks)
        return _brine(analysis, setting("temperature"), model, setting("balance"))
    except ValueError as error:
        if "broadcast" in str(error):  # NumPy has no error of its own for this
            raise InputError("the arrays have unlike shapes.") from None
        raise


def _brine(analysis: Analysis, given: Any, model: str | None, balance: str | None) -> Brine:
    given = STANDARD_TEMPERATURE if given is None else given
    parameters = _choose(analysis.water, kelvin(given), model)
    covers = f"{parameters.label} covers brines"
    temperature = temperature_within(*parameters.temperature_range, given, covers)
    water, remarks = analysis.water, analysis.remarks
    if anywhere(dense := sum(water.totals.values()) > ranges.MOST_SOLUTES):
        raise _too_concentrated(parameters, dense)
    if not is_scalar(temperature):
        temperature = temperature + sum(0 * total for total in water.totals.values())
    if balance:
        liquid, remark = balanced(parameters, water, temperature, balance)
        remarks = *remarks, remark
    else:
        liquid = speciate(parameters, water, temperature)
    if anywhere(unreal := ranges.is_unreal(liquid)):
        raise _too_concentrated(parameters, unreal)
    return Brine(liquid, remarks, analysis.ph_is_assumed)


def _choose(water: Water, temperature: Number, model: str | None) -> ParameterSet:
    """One array uses one set."""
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


def _too_concentrated(parameters: ParameterSet, faulty: Any) -> RangeError:
    return RangeError(
        f"The water is too concentrated for {parameters.label}{which(faulty)}, which gives no "
        "physical result there. Check the unit."
    )
