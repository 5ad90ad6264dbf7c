"""The activity of water from each kind of measurement, as the NBS evaluations derive it."""

import math
from collections.abc import Sequence
from functools import lru_cache

from ...catalogue import files, water
from ...catalogue.electrolyte import Electrolyte
from ...catalogue.model import Model, source
from ...catalogue.names import matching
from ...catalogue.salt_models import models_of, own_model
from ...constants import STANDARD_TEMPERATURE, ZERO_CELSIUS
from ...errors import RangeError
from ...models.equation import ChargeType, Equation, osmotic_coefficient
from ...models.nbs import NbsEquation
from ...properties.activities.limits import temperature_for
from ..settings import PUBLISHED

NBS = source("goldberg1979")
GAS_CONSTANT: float = NBS.gas_constant
WATER_MOLAR_MASS: float = NBS.water_molar_mass
AUXILIARY = files.read_toml("auxiliary/goldberg1979.toml")


def osmolality(ln_activity: float) -> float:
    """νmφ, in mol/kg."""
    return -ln_activity / WATER_MOLAR_MASS


def water_pressure(temperature: float) -> float:
    """The vapour pressure of pure water, in Pa."""
    if temperature == STANDARD_TEMPERATURE:
        return float(AUXILIARY["vapour"]["pressure"])
    return float(water.saturation_pressure(temperature))


def ln_activity_from_pressure(ratio: float, temperature: float) -> float:
    """ln(p/p₀) + B(p − p₀)/RT from p/p₀, where B is the second virial coefficient of the vapour.

    >>> round(math.exp(ln_activity_from_pressure(0.3048, 298.15)), 5)
    0.30507
    """
    at_25 = temperature == STANDARD_TEMPERATURE
    virial: float = (
        AUXILIARY["vapour"]["second_virial"] if at_25 else water.second_virial(temperature)
    )
    lowering = (1 - ratio) * water_pressure(temperature)
    return math.log(ratio) - virial * lowering / (GAS_CONSTANT * temperature)


def ln_activity_from_freezing(temperature: float) -> float:
    """ln a_w of a solution at its freezing point, `temperature`.

    >>> round(osmolality(ln_activity_from_freezing(273.15 - 1.86)), 3)
    1.001
    """
    fusion = AUXILIARY["fusion"]
    series = fusion["enthalpy"], fusion["heat_capacity"], fusion["heat_capacity_slope"] / 2
    return van_t_hoff(series, ZERO_CELSIUS, temperature) / GAS_CONSTANT


def van_t_hoff(series: Sequence[float], start: float, end: float) -> float:
    """∫h/T² dT from `start` to `end`, where h is a series of three terms in T − start."""
    constant, linear, quadratic = series
    rise = end - start
    logarithm = math.log1p(rise / start)
    return (
        constant * rise / (start * end)
        + linear * (logarithm - rise / end)
        + quadratic * (rise + start * rise / end - 2 * start * logarithm)
    )


def models_to_use(salt: Electrolyte, reduce_with: str | None) -> list[Model]:
    """The salt's models, the recommended one first. PUBLISHED drops ours if there are others."""
    left_out = own_model(salt) if reduce_with == PUBLISHED else None
    return [model for model in models_of(salt) if model is not left_out] or models_of(salt)


class Standard:
    """An isopiestic standard: the NBS equation for Mg(ClO4)2, or a salt's recommended model."""

    def __init__(self, name: str, temperature: float, reduce_with: str | None = None) -> None:
        salt = matching.electrolyte(name)
        self.formula = salt.formula
        self._ions = salt.charges.ion_count
        self._equation: Equation
        auxiliary = AUXILIARY["standards"].get(salt.formula)
        if auxiliary and temperature == STANDARD_TEMPERATURE:
            slope = NBS.constants["debye_huckel_slope"]
            charges = ChargeType(*auxiliary["charges"])
            self._equation = NbsEquation("nbs1", charges, slope, auxiliary["coefficients"])
            self.label = NBS.label
            self._limit = auxiliary["max_molality"]
        else:
            models = models_to_use(salt, reduce_with)
            model = next((m for m in models if m.max_molality_at(temperature) > 0), None)
            if model is None:  # let the one that goes hottest raise its error below
                model = max(models, key=lambda m: m.temperature_range[1])
            self._equation = model.equation(temperature_for(model, temperature))
            self.label = model.label
            self._limit = model.max_molality_at(temperature)

    def osmolality(self, molality: float) -> float:
        """The standard's osmolality, which any solution in isopiestic equilibrium shares."""
        if molality > self._limit:
            raise RangeError(
                f"{molality:g} mol/kg is above {self._limit:g} mol/kg, "
                f"the limit of {self.label} for the standard {self.formula}."
            )
        return float(self._ions * molality * osmotic_coefficient(self._equation, molality))


standard = lru_cache(maxsize=64)(Standard)
