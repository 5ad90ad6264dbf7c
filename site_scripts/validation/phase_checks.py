"""The comparisons behind the validation of solubility, humidity and freezing."""

from typing import NamedTuple

import electrocalc as ec
from electrocalc.catalogue.solids import other_solutes
from electrocalc.constants import ZERO_CELSIUS
from electrocalc.properties.boundaries.humidity import measured_humidity
from electrocalc.properties.boundaries.ice_line import ice_line
from electrocalc.properties.boundaries.solubility_curve import solubility_curve
from electrocalc.properties.results.saturated import computed_humidity
from electrocalc.views.salt import diagram

FIXED_POINTS = (
    "LiCl", "MgCl2", "K2CO3", "Mg(NO3)2", "NaBr", "KI", "NaCl", "KCl", "(NH4)2SO4", "KNO3", "K2SO4",
)  # fmt: skip
COMPLETE = ("NaCl", "KCl", "MgCl2", "CaCl2", "Na2SO4", "K2SO4", "MgSO4", "NaNO3")
_AT_25, _ELSEWHERE = 0.5, 1.0  # points of humidity


class HumidityGap(NamedTuple):
    """Our model less Greenspan, in points. It is None where the model does not reach saturation."""

    celsius: int
    points: float | None
    allowed: float

    @property
    def is_met(self) -> bool:
        return self.points is not None and abs(self.points) <= self.allowed


def humidity_gaps(formula: str) -> list[HumidityGap]:
    """Every 5 K from 5 to 50 °C, where Greenspan has a value."""
    salt, gaps = ec.electrolyte(formula), []
    for celsius in range(5, 51, 5):
        if measured := measured_humidity(salt, celsius + ZERO_CELSIUS):
            ours = computed_humidity(salt, celsius + ZERO_CELSIUS)
            published = 100 * measured.uncertainty
            allowed = max(_AT_25, published) if celsius == 25 else _ELSEWHERE
            gap = 100 * (ours.value - measured.value) if ours else None
            gaps.append(HumidityGap(celsius, gap, allowed))
    return gaps


def with_solubility_curve() -> list[str]:
    """The salts whose solubility is held over a range of temperature."""
    curves = filter(None, map(solubility_curve, [*ec.electrolytes(), *other_solutes()]))
    return [curve.formula for curve in curves if curve.spans[0][0] < curve.spans[0][1]]


def with_diagram() -> list[ec.Electrolyte]:
    """The salts that have both an ice line and a solubility curve."""
    return [s for s in ec.electrolytes() if diagram.stable_branches(s) and ice_line(s).end]
