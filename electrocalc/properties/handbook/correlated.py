"""Density, viscosity, specific heat capacity and conductivity, each within its sources' ranges.

Outside them the result is None. An array that is partly outside has NaN there.
"""

import math

from ...catalogue.electrolyte import Electrolyte
from ...catalogue.handbook.correlation import Correlation, about, record_of
from ...catalogue.handbook.sources import FOLDERS, correlations
from ...catalogue.handbook.sources import QUANTITIES as QUANTITIES
from ...constants import ZERO_CELSIUS
from ...numerics.arrays import Number, anywhere, where
from ...units.mass_fractions import mass_fraction
from ...units.temperatures import describe_span


def value(quantity: str, salt: Electrolyte, molality: Number, temperature: Number) -> Number | None:
    """In SI units. Each state takes the first correlation that covers it."""
    fraction, result = mass_fraction(salt.molar_mass, molality), None
    for fit in correlations(salt, quantity):
        inside = fit.covers(fraction, temperature)
        if not anywhere(inside):
            continue
        celsius = where(inside, temperature, fit.temperature_range[1]) - ZERO_CELSIUS
        found = where(inside, fit.formula(where(inside, fraction, 0.0), celsius), math.nan)
        result = found if result is None else where(result == result, result, found)
        if not anywhere(result != result):
            break
    return result


def fits_at(salt: Electrolyte, molality: float, temperature: float) -> dict[str, Correlation]:
    """The correlation of each quantity that we hold at this state."""
    fraction, found = mass_fraction(salt.molar_mass, molality), {}
    for quantity in QUANTITIES:
        covering = (f for f in correlations(salt, quantity) if f.covers(fraction, temperature))
        if fit := next(covering, None):
            found[quantity] = fit
    return found


def ranges(salt: Electrolyte, with_sources: bool = True) -> dict[str, str]:
    """Where each quantity is held, in words."""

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


def what_is_held(salt: Electrolyte) -> str:
    """For a refusal."""
    held = [f"{name.replace('_', ' ')} {words}" for name, words in ranges(salt, False).items()]
    return f"We hold {'; '.join(held) or 'none for this salt'}."


def notes(salt: Electrolyte) -> list[str]:
    """What a reader should know of this salt's correlations, the particular first."""
    particular = [note for folder in FOLDERS for note in record_of(folder, salt).get("notes", [])]
    used = {fit.folder for name in QUANTITIES for fit in correlations(salt, name)}
    return particular + [
        note for folder in FOLDERS if folder in used for note in about(folder)["notes"]
    ]


def round_down(limit: float) -> str:
    """To four digits, so that the limit we print can be typed in."""
    scale = 10.0 ** (3 - math.floor(math.log10(limit)))
    return f"{math.floor(limit * scale * (1 + 1e-12)) / scale:g}"
