"""Every equation, with each useful number of terms, fitted to the same points."""

import math
from typing import NamedTuple

from ...errors import InputError
from ..points import LN_GAMMA, probe
from ..regress.regression import Problem, Regression, justified
from ..subjects import SaltPair
from .analysis import Analysis
from .doubts import LARGEST_LN_GAMMA


class Alternative(NamedTuple):
    """One equation with one number of terms, and how well it fits.

    `activity_coefficient` is γ at the highest molality; in a mixture, that of the first salt when
    both are equal. `preferred` marks the number of terms that the data justify for the equation.
    """

    equation: str
    terms: int
    points: int
    sigma: float
    lack_of_fit: float
    activity_coefficient: float | None
    preferred: bool


def compare(analysis: Analysis) -> list[Alternative]:
    """Fit every equation that can be fitted. Fixed values apply to their own equation only."""
    alternatives = []
    for equation in analysis.subject.labels:
        is_chosen = equation == analysis.found.equation
        problem = Problem(analysis.subject, equation, analysis.reduction.points)
        fits = {len(analysis.found.parameters): analysis.found} if is_chosen else {}
        fixed = analysis.settings.fixed if is_chosen else None
        try:
            fits |= {len(found.parameters): found for found in problem.ladder(fixed or {})}
        except InputError:
            continue
        best = justified(fits[terms] for terms in sorted(fits))
        alternatives += [
            Alternative(
                equation,
                terms,
                found.point_count,
                found.sigma,
                analysis.lack_of_fit_in(problem, found),
                _activity_coefficient(analysis, found),
                found is best,
            )
            for terms, found in sorted(fits.items())
        ]
    return alternatives


def _activity_coefficient(analysis: Analysis, found: Regression) -> float | None:
    subject, highest = analysis.subject, analysis.range[1]
    if isinstance(subject, SaltPair):
        equation = subject.equation(found.equation, found.values)
        logarithm = equation.ln_activity_coefficients(highest / 2, highest / 2)[0]
    else:
        logarithm = subject.predict(found.equation, found.values, [probe(LN_GAMMA, highest)])[0]
    return math.exp(logarithm) if abs(logarithm) < LARGEST_LN_GAMMA else None
