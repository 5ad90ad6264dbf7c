"""The pH, the pressure of CO2 and the density of a water, as people give them."""

import re
from typing import Any

from ...errors import InputError, RangeError
from ...numerics.arrays import Number, known_extremes
from ...units import checks
from ...units.numbers import parse_number, split_unit
from ...units.pint_quantities import is_quantity
from ...units.pressures import ATMOSPHERE, PASCALS

_PASCALS = {unit.lower(): size for unit, size in PASCALS.items()} | {"%": ATMOSPHERE / 100}
_PASCALS |= dict.fromkeys(("ppm", "ppmv", "uatm", "μatm", "µatm"), ATMOSPHERE / 1000000.0)
_KG_PER_LITRE = {"kg/m3": 1e-3, "g/l": 1e-3, "g/cm3": 1.0, "g/ml": 1.0, "kg/l": 1.0}


def atmospheres(given: Any) -> Number:
    """A pressure from Pa, or from text with its unit. ppm and % are of 1 atm.

    >>> [round(atmospheres(given), 6) for given in ("420 ppm", "0.01 atm", 101.325)]
    [0.00042, 0.01, 0.001]
    """
    if not is_quantity(given):
        value, scale = _with_unit(given, "CO2 pressure", _PASCALS, "Pa, atm, bar, ppm or %")
    elif given.dimensionless:
        value, scale = checks.number(given, "CO2 pressure"), ATMOSPHERE
    else:
        value, scale = checks.number(given, "CO2 pressure", "Pa"), 1.0
    least, most = known_extremes(value)
    if least <= 0:
        raise InputError(f"CO2 pressure must be above 0, but is {least:g}.")
    if scale is None and most <= 1:
        raise InputError(f"CO2 pressure is in Pa: write '{most:g} atm', or '{most:g} Pa' if so.")
    if (highest := most * (scale or 1) / ATMOSPHERE) > 1 + 1e-9:
        raise RangeError(f"CO2 pressure {highest:.3g} atm is above 1 atm, where the model ends.")
    return value * (scale or 1) / ATMOSPHERE


def kilograms_per_litre(given: Any) -> Number:
    """A density. A bare number may be in kg/m³ or g/cm³, which its size tells apart."""
    if is_quantity(given):
        value = checks.number(given, "density", "kg/L")
    else:
        value, scale = _with_unit(given, "density", _KG_PER_LITRE, "kg/m³ or g/cm³")
        if scale is None:
            scale = 1e-3 if known_extremes(value)[1] > 10 else 1.0
        value = value * scale
    if outside := [each for each in known_extremes(value) if not 0.9 < each < 2.5]:
        raise InputError(f"density {outside[0]:g} g/cm³ is not that of a brine.")
    return value


def read_ph(given: Any) -> Number:
    ph = checks.number(given, "pH")
    if outside := [value for value in known_extremes(ph) if not -2 <= value <= 16]:
        raise InputError(f"pH must be between −2 and 16, but is {outside[0]:g}.")
    return ph


def _with_unit(
    given: Any, field: str, scales: dict[str, float], examples: str
) -> tuple[Number, float | None]:
    """A number and the size of its unit, which is None if it has none."""
    if not isinstance(given, str):
        return checks.number(given, field), None
    text, unit = split_unit(given.strip())
    key = re.sub(r"[\s^]", "", unit).replace("³", "3").lower()
    if key and key not in scales:
        raise InputError(f"{field} cannot be in {unit[:40]!r}: use {examples}.")
    return parse_number(text, field), scales.get(key)
