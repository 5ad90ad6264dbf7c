"""The correlations of the handbook properties, which need no activity model."""

from collections.abc import Iterator
from functools import cache

from ...models.laliberte import water_volume
from ...models.mccleskey import Conductivity
from ...numerics.arrays import Number, maths_for, polynomial
from ...units.mass_fractions import molality_from_mass_fraction
from .. import files
from ..electrolyte import Electrolyte
from . import laliberte
from .correlation import Correlation, Formula, record_of

QUANTITIES = ("density", "viscosity", "specific_heat_capacity", "conductivity")
MELINDER = "melinder2010"
PATEK = "patek2006"
OLSSON = "olsson1997"
MCCLESKEY = "mccleskey2011"
# The first source that covers a state is used.
FOLDERS = (laliberte.FOLDER, MELINDER, PATEK, OLSSON, MCCLESKEY)

_LALIBERTE = {
    "density": laliberte.density_correlation,
    "viscosity": laliberte.viscosity_correlation,
    "specific_heat_capacity": laliberte.heat_capacity_correlation,
}


def correlations(salt: Electrolyte, quantity: str) -> Iterator[Correlation]:
    """Yield a salt's correlations, the preferred one first. Each file is read only when reached."""
    for folder in FOLDERS:
        if found := _load(folder, salt, quantity):
            yield found


@cache
def _load(folder: str, salt: Electrolyte, quantity: str) -> Correlation | None:
    if folder == laliberte.FOLDER:
        return _LALIBERTE[quantity](salt) if quantity in _LALIBERTE else None
    shared = record_of(folder, salt)
    if quantity not in shared:
        return None
    record = shared | shared[quantity]
    formula = _conductivity(salt, record) if folder == MCCLESKEY else _surface(record)
    return Correlation(folder, salt, record, formula)


def _surface(record: files.Record) -> Formula:
    """A polynomial in the mass fraction, whose coefficients are polynomials in t/100 °C."""

    def value(fraction: Number, celsius: Number) -> Number:
        terms = [polynomial(row, celsius / 100) for row in record["coefficients"]]
        total = polynomial(terms, fraction)
        return maths_for(total).exp(total) if record.get("logarithm") else total

    return value


def _conductivity(salt: Electrolyte, record: files.Record) -> Formula:
    """McCleskey's formula. Its solutions are dilute, so one apparent volume gives the molarity."""
    equation = Conductivity(*record["coefficients"])

    def value(fraction: Number, celsius: Number) -> Number:
        molality = molality_from_mass_fraction(salt.molar_mass, fraction)
        solute_cm3 = molality * record["apparent_volume"]
        litres = 1000 * water_volume(celsius) + solute_cm3 / 1000  # for each kg of water
        return equation.conductivity(molality, molality / litres, celsius)

    return value
