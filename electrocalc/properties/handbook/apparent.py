"""The apparent molar volume and heat capacity, from Laliberté's correlations.

Outside a correlation's range the result is None. An array that is partly outside has NaN there.
"""

import math

from ...catalogue.electrolyte import Electrolyte
from ...catalogue.handbook.correlation import between
from ...catalogue.handbook.laliberte import (
    ApparentCorrelation,
    Form,
    density_correlation,
    heat_capacity_correlation,
)
from ...constants import ZERO_CELSIUS
from ...numerics.arrays import Number, anywhere, where
from ...units.mass_fractions import mass_fraction
from ...units.temperatures import describe_span
from ...units.wording import round_down
from . import correlated


def apparent_volume(
    electrolyte: Electrolyte, molality: Number, temperature: Number
) -> Number | None:
    """In cm³/mol. Withheld in dilute solution."""
    volume = _apparent(density_correlation(electrolyte), electrolyte, molality, temperature)
    return None if volume is None else 1000 * volume


def apparent_heat_capacity(
    electrolyte: Electrolyte, molality: Number, temperature: Number
) -> Number | None:
    """In J/(K mol). Withheld in dilute solution."""
    return _apparent(heat_capacity_correlation(electrolyte), electrolyte, molality, temperature)


def ranges(electrolyte: Electrolyte, with_sources: bool = True) -> dict[str, str]:
    """The range of each handbook quantity that has data, the apparent ones too, in words."""
    found = correlated.ranges(electrolyte, with_sources)
    for name, fit in (
        ("apparent_volume", density_correlation(electrolyte)),
        ("apparent_heat_capacity", heat_capacity_correlation(electrolyte)),
    ):
        if fit and fit.min_apparent_molality < fit.max_molality:
            span = f"from {fit.min_apparent_molality:g} to {round_down(fit.max_molality)} mol/kg"
            source = f", by {fit.label}" if with_sources else ""
            found[name] = f"{span} {describe_span(fit.temperature_range)}{source}"
    return found


def _apparent(
    fit: ApparentCorrelation[Form] | None, salt: Electrolyte, molality: Number, temperature: Number
) -> Number | None:
    """The fits are to the whole solution, so the error of an apparent quantity grows as 1/m."""
    if fit is None:
        return None
    low, high = fit.temperature_range
    inside = between(molality, fit.min_apparent_molality, fit.max_molality)
    inside = inside & between(temperature, low, high)
    if not anywhere(inside):
        return None
    fraction = mass_fraction(salt.molar_mass, where(inside, molality, fit.max_molality))
    specific = fit.equation.apparent(fraction, where(inside, temperature, low) - ZERO_CELSIUS)
    return where(inside, specific * salt.molar_mass, math.nan)
