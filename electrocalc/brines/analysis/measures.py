"""The pressure of CO2 and the density of a water, as people give them."""

import re
from typing import Any

from ...errors import InputError, RangeError
from ...numerics.arrays import Number, extremes
from ...units import checks
from ...units.numbers import parse_number, split_unit

ATMOSPHERE = 101325.0  # Pa

_PASCALS = {"pa": 1.0, "hpa": 100.0, "kpa": 1e3, "mbar": 100.0, "bar": 1e5, "atm": ATMOSPHERE}
_PASCALS |= dict.fromkeys(("ppm", "ppmv", "uatm", "μatm", "µatm"), ATMOSPHERE / 1000000.0)
_PASCALS |= {"%": ATMOSPHERE / 100, "mmhg": ATMOSPHERE / 760, "torr": ATMOSPHERE / 760}
_KG_PER_LITRE = {"kg/m3": 1e-3, "g/l": 1e-3, "g/cm3": 1.0, "g/ml": 1.0, "kg/l": 1.0}


def atmospheres(given: Any) -> Number:
    """From Pa, or from text with its unit. ppm and % are of 1 atm.

    >>> [round(atmospheres(given), 6) for given in ("420 ppm", "0.01 atm", 101.325)]
    [0.00042, 0.01, 0.001]
    """
    value, scale = _with_unit(given, "CO2 pressure", _PASCALS, "Pa, atm, bar, ppm or %")
    least, most = extremes(value)
    if least <= 0:
        raise InputError(f"CO2 pressure must be above 0, but is {least:g}.")
    if scale is None and most <= 1:
        raise InputError(f"CO2 pressure is in Pa: write '{most:g} atm', or '{most:g} Pa' if so.")
    if (highest := most * (scale or 1) / ATMOSPHERE) > 1 + 1e-9:
        raise RangeError(f"CO2 pressure {highest:.3g} atm is above 1 atm, where the model ends.")
    return value * (scale or 1) / ATMOSPHERE


def kilograms_per_litre(given: Any) -> Number:
    """From kg/m³ or g/cm³, which no brine can confuse."""
    value, scale = _with_unit(given, "density", _KG_PER_LITRE, "kg/m³ or g/cm³")
    value = value * (scale or (1e-3 if extremes(value)[1] > 10 else 1.0))
    if outside := [each for each in extremes(value) if not 0.9 < each < 2.5]:
        raise InputError(f"density {outside[0]:g} g/cm³ is not that of a brine.")
    return value


def _with_unit(
    given: Any, field: str, scales: dict[str, float], examples: str
) -> tuple[Number, float | None]:
    if not isinstance(given, str):
        return checks.number(given, field), None
    text, unit = split_unit(given.strip())
    key = re.sub(r"[\s^]", "", unit).replace("³", "3").lower()
    if key and key not in scales:
        raise InputError(f"{field} cannot be in {unit[:40]!r}: use {examples}.")
    return parse_number(text, field), scales.get(key)
