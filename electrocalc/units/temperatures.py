"""Temperatures on any scale, and in words."""

from typing import Any

from ..constants import ZERO_CELSIUS
from ..errors import InputError, RangeError
from ..numerics.arrays import Number, extremes
from ..typography import minus
from .checks import number
from .numbers import parse_number, split_unit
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
        return number(value, "temperature", "K")
    text, scale = split_unit(value.strip())
    return to_kelvin(parse_number(text, "temperature"), scale_of(scale or "K"))


def typed_scale(typed: Any) -> str:
    """The scale that a user gave a temperature on, for a message to use too."""
    written = split_unit(typed.strip())[1] if isinstance(typed, str) else ""
    return scale_of(written or "K")


def temperature_within(low: float, high: float, value: Any, covers: str) -> Number:
    """A temperature in K from `low` to `high`. `covers` begins the sentence that gives them."""
    temperature = kelvin(value)
    for given in extremes(temperature):
        if not low - _ROUNDING <= given <= high + _ROUNDING:
            scale = typed_scale(value)
            first, last = describe_temperature(low, scale), describe_temperature(high, scale)
            span = f"from {first} to {last}" if low < high else f"at {first} only"
            raise RangeError(f"{out_of_range(given, value)} {covers} {span}.")
    return temperature


def out_of_range(given: float, typed: Any) -> str:
    """A sentence that refuses a temperature in K, and asks if it was meant as °C."""
    scale = typed_scale(typed)
    if scale == "K" and -ZERO_CELSIUS < given < SURELY_CELSIUS_BELOW:
        return f"temperature is in kelvin: did you mean {given + ZERO_CELSIUS:g} K, not {given:g}?"
    return f"temperature {describe_temperature(given, scale)} is out of range."


def describe_temperature(kelvin: float, scale: str = "K") -> str:
    """
    >>> [describe_temperature(263.15, scale) for scale in SCALES]
    ['263.15 K (−10 °C)', '−10 °C', '14 °F']
    """
    if scale == "K":
        return minus(f"{round(kelvin, 3):g} K ({describe_temperature(kelvin, '°C')})")
    return f"{_degrees(kelvin, scale, 3)} {scale}"


def describe_celsius(temperature: float, decimals: int = 2) -> str:
    return f"{_degrees(temperature, '°C', decimals)} °C"


def describe_span(temperature_range: tuple[float, float], scale: str = "°C") -> str:
    """A range of temperature in words: in °F if that is the scale, and otherwise in °C.

    >>> describe_span((236.0, 425.0)), describe_span((298.15, 298.15), "°F")
    ('from −37.15 to 151.85 °C', 'at 77 °F')
    """
    scale = scale if scale == "°F" else "°C"
    low, high = (_degrees(edge, scale, 2) for edge in temperature_range)
    return f"at {low} {scale}" if low == high else f"from {low} to {high} {scale}"


def _degrees(kelvin: float, scale: str, decimals: int) -> str:
    celsius = kelvin - ZERO_CELSIUS
    value = celsius * 1.8 + 32 if scale == "°F" else celsius
    return minus(f"{round(value, decimals):zg}")
