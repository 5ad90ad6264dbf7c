"""Density, viscosity, specific heat capacity and conductivity, each within its sources' ranges.

Outside them the result is None. An array that is partly outside has NaN there.
"""

import math

from ...catalogue.electrolyte import Electrolyte
from ...catalogue.handbook.correlation import Correlation, about, record_of
from ...catalogue.handbook.sources import FOLDERS, correlations
from ...catalogue.handbook.sources import QUANTITIES as QUANTITIES
from ...constants import ZERO_CELSIUS
from ...numerics.arrays import Number, anywhere, is_nan, negation, where
from ...units.mass_fractions import mass_fraction
from ...units.temperatures import describe_span
from ...units.wording import round_down


def value(quantity: str, salt: Electrolyte, molality: Number, temperature: Number) -> Number | None:
    """The quantity in SI units. Each state takes the first correlation that covers it."""
    fraction, result = mass_fraction(salt.molar_mass, molality), None
    for fit in correlations(salt, quantity):
        inside = fit.covers(fraction, temperature)
        if not anywhere(inside):
            continue
        celsius = where(inside, temperature, fit.temperature_range[1]) - ZERO_CELSIUS
        found = where(inside, fit.formula(where(inside, fraction, 0.0), celsius), math.nan)
        result = found if result is None else where(is_nan(result), found, result)
        if not anywhere(is_nan(result)):
            break
    return result


def fits_at(
    salt: Electrolyte, molality: Number, temperature: Number
) -> dict[str, list[Correlation]]:
    """For each quantity that has a value, the correlations that give it at these states."""
    fraction = mass_fraction(salt.molar_mass, molality)
    found: dict[str, list[Correlation]] = {}
    for quantity in QUANTITIES:
        is_open: Number = True
        for fit in correlations(salt, quantity):
            inside = fit.covers(fraction, temperature)
            if anywhere(is_open & inside):
                found.setdefault(quantity, []).append(fit)
            is_open = is_open & negation(inside)
            if not anywhere(is_open):
                break
    return found


def ranges(salt: Electrolyte, with_sources: bool = True) -> dict[str, str]:
    """The range of each quantity that has data, in words."""

    def describe(fit: Correlation) -> str:
        span = describe_span(fit.temperature_range)
        if fit.freezing_line is not None:
            span = f"from freezing to {fit.temperature_range[1] - ZERO_CELSIUS:g} °C"
        most = f"up to {round_down(100 * fit.max_mass_fraction)} %"
        if not with_sources:
            return f"{most} {span}"
        return f"{most} ({round_down(fit.max_molality)} mol/kg) {span}, by {fit.label}"

    held = {name: ", and ".join(map(describe, correlations(salt, name))) for name in QUANTITIES}
    return {name: words for name, words in held.items() if words}


def what_is_known(salt: Electrolyte) -> str:
    """A sentence on the ranges of a salt's data, for a refusal."""
    known = [f"{name.replace('_', ' ')} {words}" for name, words in ranges(salt, False).items()]
    return f"The data cover {'; '.join(known)}." if known else "There are no data for this salt."


def notes(salt: Electrolyte) -> list[str]:
    """What a reader should know of this salt's correlations, the particular first."""
    particular = [note for folder in FOLDERS for note in record_of(folder, salt).get("notes", [])]
    used = {fit.folder for name in QUANTITIES for fit in correlations(salt, name)}
    return particular + [
        note for folder in FOLDERS if folder in used for note in about(folder)["notes"]
    ]
