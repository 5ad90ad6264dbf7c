"""The properties that a fit gives at any composition."""

import math
from typing import Any

from ...constants import STANDARD_TEMPERATURE
from ...errors import InputError, RangeError
from ...properties.results.solution import Solution
from ..points import DERIVATIVES, WATER_ACTIVITY, probe
from ..subjects import Salt, SaltPair
from .analysis import Analysis

_ROUNDING = 1 + 1e-12
_WITH_UNCERTAINTY = ("activity_coefficient", "osmotic_coefficient", "water_activity")
_NAMES = ("molality", *_WITH_UNCERTAINTY, "excess_gibbs_energy")


def values_at(analysis: Analysis, molalities: tuple[float, ...]) -> dict[str, Any]:
    """The fitted properties, under the names that a Solution or a Mixture gives them."""
    subject, highest = analysis.subject, analysis.range[1]
    if len(molalities) != len(subject.formulas):
        raise InputError(f"Give one molality for each salt of {subject.name}.")
    if sum(molalities) > highest * _ROUNDING:
        raise RangeError(
            f"{sum(molalities):g} mol/kg is above {highest:g} mol/kg, the highest that was fitted."
        )
    if isinstance(subject, Salt):
        return _of_salt(analysis, subject, *molalities)
    return _of_pair(analysis, subject, *molalities)


def _of_salt(analysis: Analysis, salt: Salt, molality: float) -> dict[str, Any]:
    model = salt.model(analysis.record(salt))
    state = Solution(model, molality, STANDARD_TEMPERATURE)
    values = {name: getattr(state, name) for name in _NAMES}
    uncertainty = {name: state.uncertainty[name] for name in _WITH_UNCERTAINTY}
    is_reached = molality <= model.max_derivative_molality * _ROUNDING
    for name in DERIVATIVES:
        if name in analysis.quantities:
            at = [probe(name, molality)]
            values[name] = analysis.predict(at)[0] if is_reached else None
            uncertainty[name] = analysis.uncertainties(at)[0] if is_reached else None
    return values | {"uncertainty": uncertainty}


def _of_pair(analysis: Analysis, pair: SaltPair, first: float, second: float) -> dict[str, Any]:
    equation = pair.equation(analysis.found.equation, analysis.found.values)
    at = [probe(WATER_ACTIVITY, first, second)]
    gammas = map(math.exp, equation.ln_activity_coefficients(first, second))
    return {
        "molalities": dict(zip(pair.formulas, (first, second), strict=True)),
        "activity_coefficients": dict(zip(pair.formulas, gammas, strict=True)),
        "osmotic_coefficient": equation.osmotic_coefficient(first, second),
        "water_activity": analysis.predict(at)[0],
        "uncertainty": {"water_activity": analysis.uncertainties(at)[0]},
    }
