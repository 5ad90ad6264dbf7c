"""What a user should know about a fit: doubtful points, and signs that it is a poor one."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product

from ...catalogue.loaders.pairs import split_strength
from ...catalogue.model import Model
from ...constants import STANDARD_TEMPERATURE
from ...errors import InputError
from ...numerics.linear import back_substitute, dot, leverage, triangular_factor
from ...numerics.statistics import student_t
from ..points import DERIVATIVES, ENTHALPY, HEAT_CAPACITY, PHI, WATER_ACTIVITY, Point
from ..regress.regression import ION_SIZES, Problem, Regression
from ..subjects import SaltPair
from .bridge import DILUTE

LARGEST_LN_GAMMA = 50  # in magnitude: a curve that goes beyond it is not physical

_FALSE_ALARMS = 0.05  # the chance that a clean table gets a suggestion
_MOST_SUGGESTIONS = 10
_POINTS_PER_SUGGESTION = 8
_EXACT_BELOW = 1e-9  # in φ: a smaller scatter is rounding
_POOR_ABOVE = {PHI: 0.01, WATER_ACTIVITY: 0.005}  # root-mean-square misses
_TREND_MATTERS_ABOVE = 0.001
_VAGUE_LN_GAMMA = 0.05
_FEW_DEGREES_OF_FREEDOM = 3
_LARGEST_PLAUSIBLE_ION_SIZE = 10


def outliers(problem: Problem, found: Regression, residuals: Sequence[float]) -> list[Point]:
    """Points whose residual, studentised by the fit without them, is too large for chance.

    They are set aside one at a time, so that a bad point does not cast doubt on its neighbours.
    """
    if _typical_miss(problem, found) < _EXACT_BELOW:
        return []
    gradients = problem.gradients(found, problem.points)
    rows = {
        point: [point.scale * x for x in (*gradient, residual)]
        for point, gradient, residual in zip(problem.points, gradients, residuals, strict=True)
    }
    doubtful: list[Point] = []
    most = min(1 + found.point_count // _POINTS_PER_SUGGESTION, _MOST_SUGGESTIONS)
    while len(doubtful) < most:
        if (worst := _worst(rows)) is None:
            break
        doubtful.append(worst)
        del rows[worst]
    return sorted(doubtful)


def _worst(rows: dict[Point, list[float]]) -> Point | None:
    """The point that fits worst, if it is an outlier.

    Each row holds a point's weighted gradient and residual, which together linearise the fit.
    """
    *upper, last = triangular_factor(list(zip(*rows.values(), strict=True)))
    squares = last[-1] ** 2
    freedom = len(rows) - len(upper) - 1  # once a point is left out
    if freedom < 2 or squares < _EXACT_BELOW**2 * sum(point.weight for point in rows):
        return None
    step = back_substitute(upper, [row[-1] for row in upper])

    def share(point: Point) -> float:
        """How much the sum of squares would fall without the point."""
        *gradient, residual = rows[point]
        free = 1 - leverage(upper, gradient)
        return (residual - dot(gradient, step)) ** 2 / free if free > 1e-6 else 0.0

    worst = max(rows, key=share)
    limit = student_t(_FALSE_ALARMS / 2 / len(rows), freedom)
    return worst if share(worst) * freedom > limit**2 * (squares - share(worst)) else None


def doubts(
    problem: Problem, found: Regression, residuals: Sequence[float], errors: dict[str, float]
) -> Iterator[str]:
    """Warnings about the quality of any fit. `errors` are its standard errors."""
    quantities = {point.quantity for point in problem.points}
    miss = _typical_miss(problem, found)
    if miss > _POOR_ABOVE[WATER_ACTIVITY if WATER_ACTIVITY in quantities else PHI]:
        yield (
            f"A poor fit: it misses the points by {miss:.2g} on average. Check the salt, the "
            "columns and any outliers, or try more terms or another equation."
        )
    elif miss > _TREND_MATTERS_ABOVE and _has_trend(problem.points, residuals):
        yield (
            "The residuals follow a trend, so the uncertainties are too small. "
            "Try more terms or another equation."
        )
    if found.freedom < _FEW_DEGREES_OF_FREEDOM:
        yield "With so few degrees of freedom, σ and the uncertainties are themselves uncertain."
    if vague := [name for name, value in found.parameters.items() if errors[name] > abs(value)]:
        yield f"The standard error exceeds the value of {', '.join(vague)}: fewer terms may do."
    for name in ION_SIZES:
        size = found.parameters.get(name)
        if size is not None and not 0 < size < _LARGEST_PLAUSIBLE_ION_SIZE:
            yield (
                f"{name} = {size:.3g} is not a plausible ion size, so γ is doubtful. "
                "Check the charges, or try NBS equation 3."
            )
    if HEAT_CAPACITY in quantities and ENTHALPY not in quantities:
        yield "With no enthalpies, the first temperature derivatives are held at 0."


def curve_doubts(model: Model, points: Sequence[Point]) -> Iterator[str]:
    """Warnings about a single salt's curve. Raises if it is not physical between the points."""
    equation = model.equation(STANDARD_TEMPERATURE)
    grid = [model.max_molality * (i / 100) ** 2 for i in range(1, 101)]
    osmolalities = []
    for molality in grid:
        g, slope = equation.gibbs(molality)
        phi, ln_gamma = 1 + slope, g + slope
        _check_physical(molality, phi, [ln_gamma])
        osmolalities.append(molality * phi)
    if any(after < before for before, after in pairwise(osmolalities)):
        yield "The fitted water activity rises with molality in places, which is not physical."
    every_tenth = grid[9::10]
    uncertainties = filter(None, map(model.uncertainty, every_tenth))
    vaguest = max(of_ln_gamma for of_ln_gamma, _ in uncertainties)
    if vaguest > _VAGUE_LN_GAMMA:
        yield (
            f"γ is poorly determined: the uncertainty of ln γ reaches {vaguest:.2g}. "
            "Add dilute points or measured γ, or use fewer terms."
        )
    lowest = min(point.molality for point in points if point.quantity not in DERIVATIVES)
    if lowest * model.electrolyte.charges.strength_factor > DILUTE:
        yield (
            f"No point lies below {lowest:.4g} mol/kg, so γ rests on how the equation bridges "
            "the dilute range. Compare the equations to see how much that matters."
        )


def mixture_doubts(pair: SaltPair, found: Regression, span: tuple[float, float]) -> Iterator[str]:
    """Warnings about a mixture's fit, over the `span` of ionic strength that was fitted."""
    equation = pair.equation(found.equation, found.values)
    lowest, highest = span
    for step, share in product([i / 10 for i in range(11)], repeat=2):
        strength = lowest + step * (highest - lowest)
        molalities = split_strength(strength, share)
        logarithms = equation.ln_activity_coefficients(*molalities)
        _check_physical(strength, equation.osmotic_coefficient(*molalities), logarithms)
    yield (
        "Activity coefficients follow by integration from zero ionic strength. Mixing models "
        "that fit water activities equally well can give very different ones."
    )
    if highest > pair.highest_strength:
        yield (
            f"Above {pair.highest_strength:g} mol/kg, the equation for one of the salts alone is "
            "extrapolated."
        )


def _check_physical(molality: float, phi: float, ln_gammas: Sequence[float]) -> None:
    if not (phi > 0 and all(abs(value) < LARGEST_LN_GAMMA for value in ln_gammas)):
        raise InputError(
            f"The fitted curve is not physical at {molality:.3g} mol/kg. Check the salt and the "
            "columns, use fewer terms, or add points near that molality."
        )


def _typical_miss(problem: Problem, found: Regression) -> float:
    """The weighted RMS residual. Unlike σ, it does not depend on the size of the weights."""
    return math.sqrt(found.squares / sum(point.weight for point in problem.points))


def _has_trend(points: Sequence[Point], residuals: Sequence[float]) -> bool:
    """Whether neighbouring residuals are correlated: by over 0.5 and over 3 standard errors."""
    residual_of = dict(zip(points, residuals, strict=True))
    in_order = sorted(points, key=lambda p: (p.quantity, p.molality, p.second_molality))
    scaled = [point.scale * residual_of[point] for point in in_order]
    correlation = dot(scaled[1:], scaled[:-1]) / dot(scaled, scaled)
    return correlation > max(3 / math.sqrt(len(scaled)), 0.5)
