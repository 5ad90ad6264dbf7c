"""The molality of a salt from its molarity, through its density."""

from ...catalogue.electrolyte import Electrolyte
from ...catalogue.handbook.correlation import Correlation, between
from ...catalogue.handbook.laliberte import density_correlation
from ...catalogue.handbook.sources import correlations
from ...constants import STANDARD_TEMPERATURE, ZERO_CELSIUS
from ...errors import RangeError
from ...numerics.arrays import Number, anywhere, elementwise, where
from ...numerics.roots import find_root
from ...units.mass_fractions import molality_from_mass_fraction
from . import correlated
from .correlated import round_down

_REFUSAL = "so an amount per litre (molarity or g/L) cannot be converted"
_ADVICE = "Give the molality or the mass fraction."


def has_density(electrolyte: Electrolyte, temperature: float = STANDARD_TEMPERATURE) -> bool:
    """Whether we hold a density at this temperature in K."""
    fits = correlations(electrolyte, "density")
    return any(between(temperature, *fit.temperature_range) for fit in fits)


def density(electrolyte: Electrolyte, molality: Number, temperature: Number) -> Number | None:
    """In kg/m³. At zero molality it is that of water."""
    return correlated.value("density", electrolyte, molality, temperature)


def molality_from_molarity(
    electrolyte: Electrolyte, molarity: Number, temperature: Number
) -> Number:
    """From mol/L at this temperature in K."""
    grams, fit = molarity * electrolyte.molar_mass, density_correlation(electrolyte)
    if fit and not anywhere(where(_reaches(fit, grams, temperature), False, True)):
        fraction = fit.equation.mass_fraction(grams, temperature - ZERO_CELSIUS)
    else:
        fraction = elementwise(lambda g, t: _mass_fraction(electrolyte, g, t), grams, temperature)
    return molality_from_mass_fraction(electrolyte.molar_mass, fraction)


def _most_grams(fit: Correlation, temperature: Number) -> Number:
    """Of salt in a litre. It has a meaning only at the correlation's temperatures."""
    low, high = fit.temperature_range
    celsius = where(between(temperature, low, high), temperature, low) - ZERO_CELSIUS
    return fit.max_mass_fraction * fit.formula(fit.max_mass_fraction, celsius)


def _reaches(fit: Correlation, grams: Number, temperature: Number) -> Number:
    most = _most_grams(fit, temperature)
    return between(temperature, *fit.temperature_range) & between(grams, 0.0, most)


def _mass_fraction(salt: Electrolyte, grams: float, kelvin: float) -> float:
    fits, celsius = list(correlations(salt, "density")), kelvin - ZERO_CELSIUS
    for fit in fits:
        if _reaches(fit, grams, kelvin):
            found = _inverse(fit, grams, celsius)
            if fit.covers(found, kelvin):
                return found
    if not fits:
        raise RangeError(f"We hold no density for {salt.formula}, {_REFUSAL}. {_ADVICE}")
    limits = [_most_grams(f, kelvin) for f in fits if between(kelvin, *f.temperature_range)]
    if limits and grams > (most := max(limits)):
        raise RangeError(
            f"molarity {grams / salt.molar_mass:g} mol/L is above "
            f"{round_down(most / salt.molar_mass)} mol/L ({round_down(most)} g/L), "
            f"the most at which we hold a density for {salt.formula}."
        )
    held = correlated.ranges(salt, with_sources=False)["density"]
    raise RangeError(
        f"We hold the density of {salt.formula} {held}, {_REFUSAL} at {celsius:g} °C. {_ADVICE}"
    )


def _inverse(fit: Correlation, grams: float, celsius: float) -> float:
    highest = fit.max_mass_fraction * (1 + 1e-9)
    return find_root(lambda w: w * fit.formula(w, celsius) - grams, 0.0, highest)
