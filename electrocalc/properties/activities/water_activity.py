"""Molality, mass fraction and water activity, each from another."""

import math
from collections.abc import Callable

from ...catalogue.model import Model
from ...errors import InputError, RangeError
from ...models.equation import osmotic_coefficient
from ...numerics.arrays import Number, elementwise, extremes
from ...numerics.roots import first_root
from ...units.mass_fractions import as_fraction
from .limits import EXTRAPOLATION_REACH

_SCAN_STEPS = 24


def molality_from_water_activity(
    model: Model, activity: Number, temperature: Number, extrapolate: bool = False
) -> Number:
    """The lowest molality with this water activity."""
    for given in extremes(activity):
        if not 0 < given <= 1:
            hint = f" Did you mean {as_fraction(given)}?" if 2 < given <= 100 else ""
            raise InputError(f"water activity must be above 0 and at most 1, not {given:g}.{hint}")
    steps = _SCAN_STEPS * (EXTRAPOLATION_REACH if extrapolate else 1)

    def solve(wanted: float, kelvin: float) -> float:
        limit: float = model.max_molality_at(kelvin)
        grid = [limit * (i / _SCAN_STEPS) for i in range(steps + 1)]
        ln_activity, target = ln_water_activity(model, kelvin), math.log(wanted)
        found = first_root(lambda molality: ln_activity(molality) - target, grid)
        if found is not None:
            return found
        driest = min(grid, key=ln_activity)
        if math.isclose(ln_activity(driest), target, rel_tol=1e-12):
            return driest
        lowest = math.ceil(math.exp(ln_activity(driest)) * 1e5) / 1e5  # so that it can be typed in
        raise RangeError(
            f"water activity {wanted:g} is below the lowest that {model.electrolyte.formula} "
            f"reaches in {model.label}: {lowest:.5f}, at {driest:g} mol/kg."
        )

    return elementwise(solve, activity, temperature)


def ln_water_activity(model: Model, temperature: Number) -> Callable[[Number], Number]:
    """ln a_w = −νmφM_w, as a function of molality."""
    equation = model.equation(temperature)
    factor = -model.electrolyte.charges.ion_count * model.source.water_molar_mass
    return lambda molality: factor * molality * osmotic_coefficient(equation, molality)
