"""Recommended values at round molalities, in the form of the NBS tables."""

import math

from ...catalogue.model import Model
from ...constants import STANDARD_TEMPERATURE
from ...properties.boundaries.solubility_curve import solubility_at
from ...properties.results.solution import Solution
from ..formatting import supported

HEADER = ("m (mol/kg)", "γ", "φ", "a_w", "G_ex (J/kg)")
UNCERTAINTY_HEADER = ("u(γ)", "u(φ)")

_SATURATED = " (sat.)"
_DILUTE = (0.001, 0.002, 0.005, 0.01, 0.02, 0.05, *(i / 10 for i in range(1, 10)))
_STEPS = {4: 0.25, 10: 0.5, 30: 1.0, math.inf: 2.0}  # mol/kg, for tables that end by each molality


def round_molalities(highest: float) -> list[float]:
    """Round molalities for a table, ending with `highest` itself.

    >>> round_molalities(2.05)[-7:]
    [0.9, 1.0, 1.25, 1.5, 1.75, 2.0, 2.05]
    """
    step = next(step for limit, step in _STEPS.items() if highest <= limit)
    steps = [i * step for i in range(1, int(highest / step) + 1) if i * step > 1]
    return [m for m in (*_DILUTE, 1.0, *steps) if m < highest] + [highest]


def solubility(model: Model, temperature: float = STANDARD_TEMPERATURE) -> float | None:
    """The saturation molality, if it is known and lies inside the model's range."""
    molality = solubility_at(model.electrolyte, temperature)
    return molality if molality and molality <= model.max_molality_at(temperature) else None


def solutions(model: Model, temperature: float = STANDARD_TEMPERATURE) -> list[Solution]:
    highest = model.max_molality_at(temperature)
    molalities = {*round_molalities(highest), solubility(model, temperature)}
    return [Solution(model, m, temperature) for m in sorted(filter(None, molalities))]


def table(model: Model, results: list[Solution]) -> tuple[list[str], list[list[str]]]:
    """The header and the rows, as text."""
    saturation = solubility(model, results[0].temperature)
    header = [*HEADER, *(UNCERTAINTY_HEADER if results[0].uncertainty else ())]
    return header, [_row(result, saturation) for result in results]


def legend(rows: list[list[str]]) -> str:
    """What the table's mark means, if it has one."""
    return "* Supersaturated." if any(row[0].endswith("*") for row in rows) else ""


def _row(result: Solution, saturation: float | None) -> list[str]:
    mark = ""
    if saturation is not None and result.molality >= saturation:
        mark = _SATURATED if result.molality == saturation else " *"
    most_decimals = {
        "activity_coefficient": _decimals_of_gamma(result.activity_coefficient),
        "osmotic_coefficient": 4,
        "water_activity": 6,
        "excess_gibbs_energy": 1 if abs(result.excess_gibbs_energy) < 100 else 0,
    }
    digits = 4 if mark == _SATURATED else 5
    cells = [f"{result.molality:.{digits}g}{mark}"]
    errors = []
    for name, most in most_decimals.items():
        value, error = supported(getattr(result, name), result.uncertainty.get(name), most)
        cells.append(value)
        if error and name in ("activity_coefficient", "osmotic_coefficient"):
            errors.append(error)
    return cells + errors


def _decimals_of_gamma(gamma: float) -> int:
    if gamma < 100:
        return 4
    return 2 if gamma < 1000 else 0
