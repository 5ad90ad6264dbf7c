"""The boiling point of a solution."""

from typing import Any

from ...catalogue.electrolyte import Electrolyte
from ...numerics.arrays import Number, elementwise
from ..boundaries.boiling_line import boiling_temperature
from ..composition.portion import salt_and_molality


def boiling_point(
    electrolyte: str | Electrolyte,
    *,
    molality: Number = None,
    amount: Any = None,
    weighed_as: str | None = None,
) -> Number:
    """The temperature in K at which the solution's vapour pressure is 101.325 kPa.

    An amount per litre, or "saturated", is taken at 25 °C.

    >>> print(f"{boiling_point('NaCl', molality=1.0):.2f}")
    374.08
    """
    salt, molality = salt_and_molality(electrolyte, molality, amount, weighed_as)
    return elementwise(lambda m: boiling_temperature(salt, m), molality)
