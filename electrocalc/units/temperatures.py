"""Temperatures on any scale, and in words."""

from typing import Any

from ..constants import ZERO_CELSIUS
from ..errors import InputError, RangeError
from ..numerics.arrays import Number, extremes
from .checks import number
from .numbers import minus, parse_number, split_unit
from .symbols import known_unit

SCALES = ("K", "°C", "°F")
SURELY_CELSIUS_BELOW = 200.0  # a bare number below this is no temperature in K
_ROUNDING = 1e-9  # K


def scale_of(text: str) -> str:
    """One of SCALES, from any spelling of it."""
    if (scale := known_unit(text)) not in SCALES:
        raise InputError(f"temperature cannot be in {text[:40]!r}: use K, °C or °F.")
    return scale


def to_kelvin(value: float, scale: str) -> float:
    celsius = (value - 32) / 1.8 if scale == "°F" else value
    return value if scale == "K" else round(celsius + ZERO_CELSIUS, 10)


def kelvin(value: Any) -> Number:
    """A temperature in K. Text may name its scale.

    >>> [kelvin(given) for given in ("25 °C", "25°", "77F", "300K", 300)]
    [298.15, 298.15, 298.15, 300.0, 300.0]
    """
    if not isinstance(value, str):
        return number(value, "temperature")
    text, scale = split_unit(value.strip())
    return to_kelvin(parse_number(text, "temperature"), scale_of(scale or "K"))


def temperature_within(low: float, high: float, value: Any, covers: str) -> Number:
    """A temperature in K from `low` to `high`. `covers` begins the sentence that gives them."""
    temperature = kelvin(value)
    for given in extremes(temperature):
        if not low - _ROUNDING <= given <= high + _ROUNDING:
            first, last = describe_temperature(low), describe_temperature(high)
            held = f"from {first} to {last}" if low < high else f"at {first} only"
            raise RangeError(f"{out_of_range(given, value)} {covers} {held}.")
    return temperature


def out_of_range(given: float, typed: Any) -> str:
    """A sentence on a temperature in K that is not held, which may have been meant as °C."""
    scale = isinstance(typed, str) and known_unit(split_unit(typed.strip())[1])
    if scale not in ("°C", "°F") and -ZERO_CELSIUS < given < SURELY_CELSIUS_BELOW:
        return f"temperature is in kelvin: did you mean {given + ZERO_CELSIUS:g} K, not {given:g}?"
    return f"temperature {describe_temperature(given)} is out of range."


def describe_temperature(kelvin: float) -> str:
    return f"{kelvin:g} K ({round(kelvin - ZERO_CELSIUS, 6):g} °C)"


def describe_span(temperature_range: tuple[float, float]) -> str:
    """
    >>> describe_span((236.0, 425.0)), describe_span((298.15, 298.15))
    ('from −37.15 to 151.85 °C', 'at 25 °C')
    """
    low, high = (minus(f"{round(t - ZERO_CELSIUS, 6):g}") for t in temperature_range)
    return f"at {low} °C" if low == high else f"from {low} to {high} °C"


def describe_celsius(temperature: float, decimals: int = 2) -> str:
    return minus(f"{round(temperature - ZERO_CELSIUS, decimals):zg} °C")
