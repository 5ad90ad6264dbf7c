"""Temperatures on each scale, at the edges of a range, and in words."""

import numpy
import pytest

from electrocalc.units.temperatures import (
    describe_celsius,
    describe_span,
    describe_temperature,
    kelvin,
    temperature_within,
)
from tests.units.refusals import refusal


def liquid(temperature):
    return temperature_within(273.15, 373.15, temperature, "Water is liquid")


@pytest.mark.parametrize(
    ("text", "expected"),
    [("-40 °F", 233.15), ("-40 °C", 233.15), ("212F", 373.15), ("0.1234567891C", 273.2734567891)],
)
def test_a_scale_is_converted_without_noise(text, expected):
    assert kelvin(text) == expected


@pytest.mark.parametrize("edge", [273.15, 373.15, 273.15 - 1e-10, 373.15 + 1e-10])
def test_an_edge_is_inside_even_after_rounding(edge):
    assert liquid(edge) == edge


@pytest.mark.parametrize(
    ("given", "start"),
    [
        (273.15 - 1e-8, "temperature 273.15 K (0 °C) is out of range."),
        (373.15 + 1e-8, "temperature 373.15 K (100 °C) is out of range."),
        (numpy.array([300, 400]), "temperature 400 K (126.85 °C) is out of range."),
        ("400", "temperature 400 K (126.85 °C) is out of range."),
        (25, "temperature is in kelvin: did you mean 298.15 K, not 25?"),
        (-20, "temperature is in kelvin: did you mean 253.15 K, not −20?"),
        (199, "temperature is in kelvin: did you mean 472.15 K, not 199?"),
        (200, "temperature 200 K (−73.15 °C) is out of range."),
        (-273.15, "temperature −273.15 K (−546.3 °C) is out of range."),
    ],
)
def test_a_refusal_asks_about_celsius_only_where_that_is_likely(given, start):
    span = "from 273.15 K (0 °C) to 373.15 K (100 °C)"
    assert refusal(liquid, given) == f"{start} Water is liquid {span}."


def test_a_refusal_keeps_to_the_users_scale():
    assert refusal(liquid, "-100 C") == (
        "temperature −100 °C is out of range. Water is liquid from 0 °C to 100 °C."
    )
    assert refusal(temperature_within, 298.15, 298.15, "80F", "It holds") == (
        "temperature 80 °F is out of range. It holds at 77 °F only."
    )


@pytest.mark.parametrize(
    ("describe", "arguments", "words"),
    [
        (describe_temperature, [274.38456], "274.385 K (1.235 °C)"),
        (describe_temperature, [27.38456], "27.385 K (−245.765 °C)"),
        (describe_temperature, [263.15, "°F"], "14 °F"),
        (describe_celsius, [274.38456], "1.23 °C"),
        (describe_celsius, [274.38456, 1], "1.2 °C"),
        (describe_celsius, [273.149], "0 °C"),
        (describe_span, [(236.0, 274.38456)], "from −37.15 to 1.23 °C"),
        (describe_span, [(273.15, 373.15), "K"], "from 0 to 100 °C"),
        (describe_span, [(298.15, 298.15), "°F"], "at 77 °F"),
    ],
)
def test_a_temperature_in_words(describe, arguments, words):
    assert describe(*arguments) == words
