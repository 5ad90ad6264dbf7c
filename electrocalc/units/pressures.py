"""The units of pressure."""

from .symbols import known_unit

ATMOSPHERE = 101325.0  # Pa
PASCALS = {
    "Pa": 1.0,
    "hPa": 100.0,
    "kPa": 1e3,
    "MPa": 1e6,
    "mbar": 100.0,
    "bar": 1e5,
    "atm": ATMOSPHERE,
    "Torr": ATMOSPHERE / 760,
    "mmHg": ATMOSPHERE / 760,
    "psi": 6894.757293168363,
}


def pascals_in(unit: str) -> float | None:
    """The size of a unit of pressure in any spelling, or None if it is no such unit."""
    return PASCALS.get(known_unit(unit) or "")
