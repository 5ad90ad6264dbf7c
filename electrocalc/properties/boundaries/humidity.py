"""What a result gains by being that of the saturated solution: a further error, and a check."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from ...catalogue import solids
from ...catalogue.electrolyte import Electrolyte
from ...caveats import Caveat
from ...constants import ZERO_CELSIUS
from ...numerics.arrays import Number, elementwise, extremes, polynomial
from .solubility_curve import required_curve

_USUAL_ERROR = 0.01  # in ln m, where a branch states none
_NOTABLE = 0.005  # in relative humidity


class Humidity(NamedTuple):
    """As fractions."""

    value: float
    uncertainty: float


def measured_humidity(salt: Electrolyte, temperature: float) -> Humidity | None:
    """From our curve through Greenspan's values, with the uncertainty that he gives."""
    record = solids.record_of(salt.formula).get("humidity")
    if not record:
        return None
    low, high = solids.kelvin_range(record)
    if not low - 1e-9 <= temperature <= high + 1e-9:
        return None
    x = (temperature - ZERO_CELSIUS) / 100
    spread = math.exp(polynomial(record["ln_uncertainty"], x))
    return Humidity(polynomial(record["coefficients"], x), spread)


def solubility_error(salt: Electrolyte, temperature: Number) -> Number:
    """The standard uncertainty of ln m."""
    curve = required_curve(salt)
    return elementwise(lambda t: curve.branch_at(t).uncertainty or _USUAL_ERROR, temperature)


def with_solubility_error(
    state: Any, spreads: dict[str, Number], at_molality: Callable[[Number], Any]
) -> dict[str, Number]:
    """A solution's uncertainties, each joined by what that of its molality does to the value."""
    weaker = at_molality(
        state.molality * (1 - solubility_error(state.electrolyte, state.temperature))
    )
    return {
        name: (spread**2 + (getattr(state, name) - getattr(weaker, name)) ** 2) ** 0.5
        for name, spread in (spreads | {"molality": 0.0, "mass_fraction": 0.0}).items()
    }


def saturation_caveats(salt: Electrolyte, humidity: Number, temperature: Number) -> list[Caveat]:
    """On the solubility, and on a humidity that parts from the measured one."""

    def gap(ours: float, kelvin: float) -> float:
        measured = measured_humidity(salt, kelvin)
        if measured is None or abs(ours - measured.value) <= max(_NOTABLE, measured.uncertainty):
            return 0.0
        return ours - measured.value

    found = required_curve(salt).extrapolation(temperature)
    if worst := max(extremes(elementwise(gap, humidity, temperature)), key=abs):
        side = "lower" if worst > 0 else "higher"
        text = (
            f"The humidity measured over saturated {salt.formula} (Greenspan 1977) is "
            f"{100 * abs(worst):.1f} points {side}. To calibrate, use the measured value."
        )
        found.append(Caveat(text))
    return found
