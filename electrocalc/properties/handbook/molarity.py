"""The molality of a salt from its molarity, through its density."""

from ...catalogue.electrolyte import Electrolyte
from ...catalogue.handbook.correlation import Correlation, between
from ...catalogue.handbook.laliberte import density_correlation
from ...catalogue.handbook.sources import correlations
from ...constants import STANDARD_TEMPERATURE, ZERO_CELSIUS
from ...errors import NoDensityError
from ...numerics.arrays import Number, elementwise, everywhere, where
from ...numerics.roots import find_root
from ...units.mass_fractions import molality_from_mass_fraction
from ...units.temperatures import describe_celsius
from ...units.wording import Wording
from . import correlated

_IN_MOLARITY = Wording("mol/L", base="mol/L")
_ADVICE = "Give the molality or the mass fraction."


def has_density(electrolyte: Electrolyte, temperature: float = STANDARD_TEMPERATURE) -> bool:
    """Whether there are density data at this temperature in K."""
    fits = correlations(electrolyte, "density")
    return any(between(temperature, *fit.temperature_range) for fit in fits)


def density(electrolyte: Electrolyte, molality: Number, temperature: Number) -> Number | None:
    """In kg/m³. At zero molality it is that of water."""
    return correlated.value("density", electrolyte, molality, temperature)


def molality_from_molarity(
    electrolyte: Electrolyte, molarity: Number, temperature: Number, wording: Wording = _IN_MOLARITY
) -> Number:
    """The molality for mol/L at this temperature in K. A refusal uses `wording`."""
    grams, fit = molarity * electrolyte.molar_mass, density_correlation(electrolyte)
    if fit and everywhere(_reaches(fit, grams, temperature)):
        fraction = fit.equation.mass_fraction(grams, temperature - ZERO_CELSIUS)
    else:
        fraction = elementwise(
            lambda g, t: _mass_fraction(electrolyte, g, t, wording), grams, temperature
        )
    return molality_from_mass_fraction(electrolyte.molar_mass, fraction)


def _most_grams(fit: Correlation, temperature: Number) -> Number:
    """The g/L at the end of a correlation. It has a meaning only at its temperatures."""
    low, high = fit.temperature_range
    celsius = where(between(temperature, low, high), temperature, low) - ZERO_CELSIUS
    return fit.max_mass_fraction * fit.formula(fit.max_mass_fraction, celsius)


def _reaches(fit: Correlation, grams: Number, temperature: Number) -> Number:
    most = _most_grams(fit, temperature)
    return between(temperature, *fit.temperature_range) & between(grams, 0.0, most)


def _mass_fraction(salt: Electrolyte, grams: float, kelvin: float, wording: Wording) -> float:
    fits = list(correlations(salt, "density"))
    for fit in fits:
        if _reaches(fit, grams, kelvin):
            found = _inverse(fit, grams, kelvin - ZERO_CELSIUS)
            if fit.covers(found, kelvin):
                return found
    given = wording.amount(grams / salt.molar_mass)
    limits = [_most_grams(fit, kelvin) for fit in fits if between(kelvin, *fit.temperature_range)]
    if limits and grams > max(limits):
        limit = wording.limit(max(limits) / salt.molar_mass)
        raise NoDensityError(
            f"{given} is above {limit}, where the density data for {salt.formula} end."
        )
    if not fits:
        raise NoDensityError(
            f"No density data for {salt.formula}, so {given} cannot be converted. {_ADVICE}"
        )
    known = correlated.ranges(salt, with_sources=False)["density"]
    raise NoDensityError(
        f"The density of {salt.formula} is known {known}, so {given} cannot be converted at "
        f"{describe_celsius(kelvin)}. {_ADVICE}"
    )


def _inverse(fit: Correlation, grams: float, celsius: float) -> float:
    highest = fit.max_mass_fraction * (1 + 1e-9)
    return find_root(lambda w: w * fit.formula(w, celsius) - grams, 0.0, highest)
