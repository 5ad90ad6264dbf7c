"""The freezing point of a solution."""

from typing import Any

from ...catalogue.electrolyte import Electrolyte
from ...numerics.arrays import Number, elementwise, extremes
from ..boundaries.ice_line import ice_line
from ..composition.portion import salt_and_molality


def freezing_point(
    electrolyte: str | Electrolyte,
    *,
    molality: Number = None,
    amount: Any = None,
    weighed_as: str | None = None,
) -> Number:
    """The temperature in K at which ice is in equilibrium with the solution.

    Past the eutectic it is refused, or comes with a Python warning that it is metastable. An
    amount per litre, or "saturated", is taken at 25 °C.

    >>> print(f"{freezing_point('NaNO3', molality=2.0):.2f}")
    267.56
    """
    salt, molality = salt_and_molality(electrolyte, molality, amount, weighed_as)
    line = ice_line(salt)
    found = elementwise(line.freezing_point, molality)
    for caveat in line.caveats(extremes(molality)[1], extremes(found)[0]):
        from warnings import warn

        warn(caveat, stacklevel=2)
    return found
