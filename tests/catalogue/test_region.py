"""The edges of a range of molality and temperature."""

import numpy
import pytest

from electrocalc.catalogue.region import Region

REGION = Region(
    [(270.0, 280.0, 4.0), (280.0, 290.0, 0.5), (290.0, 300.0, 6.0), (300.0, 305.0, 4.0)]
)


@pytest.mark.parametrize(
    ("molality", "kelvin", "is_outside"),
    [
        (4 + 1e-10, 275.0, False),
        (4 + 1e-7, 275.0, True),
        (4.0, 270 - 1e-10, False),
        (4.0, 270 - 1e-8, True),
        (4.0, 305 + 1e-10, False),
        (0.0, 305 + 1e-8, True),
    ],
)
def test_only_the_noise_of_a_conversion_may_pass_an_edge(molality, kelvin, is_outside):
    assert REGION.excludes(molality, kelvin) == is_outside
    assert list(REGION.excludes(molality, numpy.array([kelvin]))) == [is_outside]


@pytest.mark.parametrize(
    ("molality", "span"),
    [(0.5, (270, 305)), (4 + 1e-10, (290, 305)), (4 + 1e-7, (290, 300)), (6.1, None)],
)
def test_the_widest_unbroken_span_of_temperature(molality, span):
    assert REGION.span(molality) == span


def test_the_extent_of_a_region():
    assert (REGION.span(), REGION.highest) == ((270, 305), 6)


def test_celsius_is_converted_without_noise():
    assert Region.from_celsius([(-40, 0.123456, 2)]).steps == [(233.15, 273.273456, 2)]
