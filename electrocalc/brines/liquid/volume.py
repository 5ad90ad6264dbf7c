"""The volume of a solution, as the sum of its solutes' apparent volumes (Appelo et al. 2014):

V = a + b/(T − 228 K) − wQ + z²A_V√I/2(1 + åκ√I) + [i1 + i2/(T − 228 K) + i3(T − 228 K)]·I^i4
"""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from ...catalogue import water
from ...numerics.arrays import Number, anywhere, is_scalar
from .parameter_sets import GENERAL, parameter_set, single_salts
from .species import PROTON, charge, molar_mass

_NEGLIGIBLE = 2e-3  # kg per kg of water, of solutes whose volume is not known
_MOST_HYDROXIDE = 3  # mol/kg: at 5, the density of KOH is already 1.4 % low


def litres(
    molalities: Mapping[str, Number], temperature: Number, strength: Number = None
) -> Number:
    """Of the solution that holds 1 kg of water, from 0 to 100 °C."""
    held = parameter_set(GENERAL).volumes
    pure, slope, screening, born = (_kept if is_scalar(temperature) else _of_water)(temperature)
    if strength is None:
        strength = sum([charge(name) ** 2 * m for name, m in molalities.items()]) / 2
    root, shifted, total = strength**0.5, temperature - 228, 0.0
    for name, m in molalities.items():
        if name in held:
            a, b, w, size, i1, i2, i3, power = held[name]
            own = a + b / shifted - w * born
            own += charge(name) ** 2 / 2 * slope * root / (1 + size * screening * root)
            total = total + m * (own + (i1 + i2 / shifted + i3 * shifted) * strength**power)
        elif fitted := _fitted(name):
            total = total + m * (fitted[0] + fitted[1] * root)
    return pure + total / 1000


def kilograms(molalities: Mapping[str, Number]) -> Number:
    """Of the solution that holds 1 kg of water."""
    return 1 + sum([m * molar_mass(name) for name, m in molalities.items()])


def lacking(molalities: Mapping[str, Number]) -> tuple[Any, str]:
    """Whether solutes of unknown volume are enough to matter, and a clause that names them."""
    held = parameter_set(GENERAL).volumes  # the volume of H+ is 0 by convention
    unknown = {
        name: m for name, m in molalities.items() if not (name in (*held, PROTON) or _fitted(name))
    }
    is_much = kilograms(unknown) > 1 + _NEGLIGIBLE
    names = ", ".join(unknown) if anywhere(is_much) else "this much OH-"
    is_caustic = molalities.get("OH-", 0.0) > _MOST_HYDROXIDE
    return is_much | is_caustic, f"we hold no volume for {names}"


def _fitted(name: str) -> list[float] | None:
    return None if name in parameter_set(GENERAL).solutes else single_salts()["volumes"].get(name)


def _of_water(temperature: Number) -> tuple[Number, ...]:
    series = parameter_set(GENERAL).water
    terms = (series[name](temperature) for name in ("volume_slope", "screening", "born"))
    return 1000 / water.density(temperature), *terms


_kept = lru_cache(maxsize=16)(_of_water)
