"""Laliberté's coefficients for an electrolyte, with the ranges in which we use them."""

import math
from functools import cache
from typing import Generic, TypeVar

from ...constants import ZERO_CELSIUS
from ...models.laliberte import Density, HeatCapacity, Viscosity
from ...numerics.arrays import Number
from .. import files
from ..electrolyte import Electrolyte
from . import correlation
from .correlation import Correlation, Formula, record_of

FOLDER = "laliberte2009"

Form = TypeVar("Form", Density, HeatCapacity)


class ApparentCorrelation(Correlation, Generic[Form]):
    """A correlation whose `equation` also gives the solute's apparent share of the property."""

    def __init__(
        self, salt: Electrolyte, record: files.Record, equation: Form, formula: Formula
    ) -> None:
        super().__init__(FOLDER, salt, record, formula)
        self.equation: Form = equation
        # Below this, the apparent molar quantity is withheld. It may lie above max_molality.
        self.min_apparent_molality: float = (
            about()["min_apparent_molality"] if record.get("gives_apparent", True) else math.inf
        )


def about() -> files.Record:
    return correlation.about(FOLDER)


@cache
def density_correlation(salt: Electrolyte) -> ApparentCorrelation[Density] | None:
    record = record_of(FOLDER, salt).get("density")
    if not record:
        return None
    equation = Density(*record["coefficients"])
    return ApparentCorrelation(salt, record, equation, equation.density)


@cache
def heat_capacity_correlation(salt: Electrolyte) -> ApparentCorrelation[HeatCapacity] | None:
    record = record_of(FOLDER, salt).get("heat_capacity")
    if not record:
        return None
    equation = HeatCapacity(*record["coefficients"])

    def specific_heat_capacity(fraction: Number, celsius: Number) -> Number:
        return equation.specific(fraction, celsius, _water_heat_capacity(celsius))

    return ApparentCorrelation(salt, record, equation, specific_heat_capacity)


@cache
def viscosity_correlation(salt: Electrolyte) -> Correlation | None:
    record = record_of(FOLDER, salt).get("viscosity")
    if not record:
        return None
    return Correlation(FOLDER, salt, record, Viscosity(*record["coefficients"]).viscosity)


def notes(salt: Electrolyte) -> list[str]:
    """What we found in checking this salt's coefficients."""
    return list(record_of(FOLDER, salt).get("notes", []))


def _water_heat_capacity(celsius: Number) -> Number:
    """The specific heat capacity of water, in J/(K kg)."""
    from ...numerics.jet import Jet
    from .. import water

    kelvin = celsius + ZERO_CELSIUS
    return -kelvin * water.liquid_gibbs_energy(Jet(kelvin, 1.0)).second / water.MOLAR_MASS
