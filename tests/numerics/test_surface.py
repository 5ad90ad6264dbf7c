"""Interpolation in a table of two variables."""

import numpy
import pytest

from electrocalc.numerics.surface import Surface

XS, YS = [1.0, 2.0, 5.0, 6.0], [10.0, 20.0, 50.0]
TABLE = Surface(XS, YS, [[x**2 * y for x in XS] for y in YS])
# x² is joined by straight lines, and y is exact.
POINTS = [
    (2.0, 20.0, 4 * 20),
    (1.5, 10.0, 2.5 * 10),
    (3.0, 30.0, 11 * 30),
    (5.25, 12.0, 27.75 * 12),
    (0.0, 15.0, 1 * 15),  # outside, the edge's value is used
    (9.0, 0.0, 36 * 10),
    (6.0, 99.0, 36 * 50),
]


@pytest.mark.parametrize(("x", "y", "value"), POINTS)
def test_one_point(x, y, value):
    assert TABLE.at(x, y) == pytest.approx(value)


def test_arrays_of_either_variable_or_both():
    xs, ys, values = numpy.array(POINTS).T
    assert TABLE.at(xs, ys) == pytest.approx(values)
    assert TABLE.at(numpy.array([1.5, 3.0]), 30.0) == pytest.approx([75, 330])
    assert TABLE.at(3.0, numpy.array([12.0, 30.0])) == pytest.approx([132, 330])
