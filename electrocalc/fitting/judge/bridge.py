"""How far ln γ may be off because no φ was measured between infinite dilution and the first point.

ln γ is an integral of φ from zero molality, and the scatter of the points says nothing of how well
an equation spans that gap. The sizes here come from fits to windows of the catalogue's own φ.
"""

from collections.abc import Collection

from ...models.equation import ChargeType
from ..regress.regression import ION_SIZES

DILUTE = 0.5  # mol/kg of ionic strength: a point as low as this leaves no gap
# In ln γ, for each unit of |z₊z₋| and each mol/kg of ionic strength in the gap.
_RATE, _STIFF_RATE = 0.03, 0.09
_SHAPE_DILUTE_RANGE = (*ION_SIZES, "beta1")  # an equation that adjusts none of these is stiff
# Two multiply charged ions pair up, far below any other salt's dilute range.
_PAIRING = 0.04  # in ln γ, for each unit of |z₊z₋|
_UNPAIRED = 0.001  # mol/kg


def bridge_uncertainty(charges: ChargeType, lowest: float, adjusted: Collection[str]) -> float:
    """The standard uncertainty in ln γ, given the lowest molality and the adjusted parameters."""
    rate = _RATE if any(name in adjusted for name in _SHAPE_DILUTE_RANGE) else _STIFF_RATE
    gap = max(lowest * charges.strength_factor - DILUTE, 0.0)
    least = _PAIRING if min(charges) > 1 and lowest > _UNPAIRED else 0.0
    return charges.charge_product * max(rate * gap, least)
