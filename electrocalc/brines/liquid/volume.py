"""The volume of a solution, as the sum of its solutes' apparent volumes (Appelo et al. 2014):

V = a + b/(T − 228 K) − wQ + z²A_V√I/2(1 + åκ√I) + [i1 + i2/(T − 228 K) + i3(T − 228 K)]·I^i4
"""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from ...catalogue import water
from ...constants import STANDARD_TEMPERATURE, ZERO_CELSIUS
from ...numerics.arrays import Number, anywhere, is_nan, is_scalar, unless, where
from ...units.temperatures import describe_span
from .parameter_sets import GENERAL, parameter_set, single_salts
from .species import PROTON, charge, molar_mass

_NEGLIGIBLE = 2e-3  # kg per kg of water, of solutes whose volume is not known
_TEMPERATURES = (ZERO_CELSIUS, ZERO_CELSIUS + 100)
_PLAUSIBLE_LITRES = (0.5, 3.0)  # for each kg of water
_MOST_HYDROXIDE = 3  # mol/kg: at 5, the density of KOH is already 1.4 % low


class Density(NamedTuple):
    """A density in kg/m³. `reason` says why it is None, or NaN for some states."""

    value: Number | None
    reason: str


def density(molalities: Mapping[str, Number], temperature: Number) -> Density:
    volume = litres(molalities, temperature)
    value = unless(is_nan(volume), 1000 * kilograms(molalities) / volume)
    return Density(value, _why_unknown(molalities, temperature))


class IonVolumes:
    """The converter's volumes for solutes that each give these species.

    `most_fitted` limits the ionic strength from ions whose volumes are our fits, not the set's.
    """

    def __init__(
        self, solutes: Sequence[Mapping[str, float]], most_fitted: float = math.inf
    ) -> None:
        self._solutes, self._most_fitted = solutes, most_fitted

    def litres(self, molalities: Sequence[Number], temperature: Number) -> Number:
        species = self._species(molalities)
        volume = litres(species, temperature)
        least, most = _PLAUSIBLE_LITRES
        is_unknown = (volume < least) | (volume > most) | self._is_too_strong(species)
        return where(is_unknown, math.nan, volume)

    def why_unknown(self, molalities: Sequence[Number], temperature: Number) -> str:
        species = self._species(molalities)
        if reason := _why_unknown(species, temperature):
            return reason
        if anywhere(self._is_too_strong(species)):
            return "The volumes of these ions are known in dilute solution only."
        return "These amounts leave no room for water: check the unit."

    def _is_too_strong(self, species: Mapping[str, Number]) -> Any:
        strengths = [charge(name) ** 2 * m / 2 for name, m in species.items() if _fitted(name)]
        return sum(strengths) > self._most_fitted

    def _species(self, molalities: Sequence[Number]) -> dict[str, Number]:
        found: dict[str, Number] = {}
        for solute, molality in zip(self._solutes, molalities, strict=True):
            for name, count in solute.items():
                found[name] = found.get(name, 0.0) + count * molality
        return found


def litres(molalities: Mapping[str, Number], temperature: Number) -> Number:
    """The volume of the solution that holds 1 kg of water, or NaN where it is not known."""
    is_outside = _is_outside(temperature)
    volume = summed_volumes(molalities, where(is_outside, STANDARD_TEMPERATURE, temperature))
    is_unknown = is_outside | _is_much(_without_volume(molalities)) | _is_caustic(molalities)
    return where(is_unknown, math.nan, volume)


def kilograms(molalities: Mapping[str, Number]) -> Number:
    """The mass of the solution that holds 1 kg of water."""
    return 1 + sum([m * molar_mass(name) for name, m in molalities.items()])


def summed_volumes(
    molalities: Mapping[str, Number], temperature: Number, strength: Number | None = None
) -> Number:
    """As `litres`, without a check of the range. By default the ionic strength is their own."""
    in_set = parameter_set(GENERAL).volumes
    of_water = _remembered if is_scalar(temperature) else _of_water
    pure, slope, screening, born = of_water(temperature)
    if strength is None:
        strength = sum([charge(name) ** 2 * m for name, m in molalities.items()]) / 2
    root, shifted = strength**0.5, temperature - 228
    total = 0.0  # cm³
    for name, m in molalities.items():
        if name in in_set:
            a, b, w, size, i1, i2, i3, power = in_set[name]
            own = a + b / shifted - w * born
            own += charge(name) ** 2 / 2 * slope * root / (1 + size * screening * root)
            total = total + m * (own + (i1 + i2 / shifted + i3 * shifted) * strength**power)
        elif fitted := _fitted(name):
            total = total + m * (fitted[0] + fitted[1] * root)
    return pure + total / 1000


def _why_unknown(molalities: Mapping[str, Number], temperature: Number) -> str:
    if anywhere(_is_much(unknown := _without_volume(molalities))):
        return f"No data on the volume of {', '.join(unknown)}."
    if anywhere(_is_caustic(molalities)):
        return "No data on the volume of this much OH-."
    if anywhere(_is_outside(temperature)):
        return f"The volumes of the ions are known only {describe_span(_TEMPERATURES)}."
    return ""


def _without_volume(molalities: Mapping[str, Number]) -> dict[str, Number]:
    in_set = parameter_set(GENERAL).volumes  # the volume of H+ is 0 by convention
    return {
        name: m
        for name, m in molalities.items()
        if not (name in in_set or name == PROTON or _fitted(name))
    }


def _is_much(molalities: Mapping[str, Number]) -> Any:
    return kilograms(molalities) > 1 + _NEGLIGIBLE


def _is_caustic(molalities: Mapping[str, Number]) -> Any:
    return molalities.get("OH-", 0.0) > _MOST_HYDROXIDE


def _is_outside(temperature: Number) -> Any:
    coldest, hottest = _TEMPERATURES
    return (temperature < coldest - 1e-9) | (temperature > hottest + 1e-9)


def _fitted(name: str) -> list[float] | None:
    """V° and its slope against √I at 25 °C, for an ion that the set lacks."""
    return None if name in parameter_set(GENERAL).solutes else single_salts()["volumes"].get(name)


def _of_water(temperature: Number) -> tuple[Number, ...]:
    series = parameter_set(GENERAL).water
    terms = (series[name](temperature) for name in ("volume_slope", "screening", "born"))
    return 1000 / water.density(temperature), *terms


_remembered = lru_cache(maxsize=16)(_of_water)
