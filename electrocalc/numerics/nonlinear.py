"""Non-linear least squares by the method of Levenberg and Marquardt."""

import math
from collections.abc import Callable, Sequence

from .linear import Matrix, back_substitute, check_rank, dot, triangular_factor

Vector = Sequence[float]

_MOST_STEPS = 200
_CONVERGED_BELOW = 1e-8  # the share of the residual's length that a further step could remove
_STALLED_BELOW = 1e-4  # the same share, where rounding error already defeats every step
_DAMPINGS = (0.0, *(10.0**power for power in range(-14, 9)))


class ConvergenceError(ArithmeticError):
    """The search found no minimum."""


def minimise_squares(
    residuals: Callable[[Vector], Vector],
    jacobian: Callable[[Vector], Sequence[Vector]],
    start: Vector,
    noise: float = 0.0,
) -> tuple[list[float], Matrix]:
    """The x that minimises |residuals(x)|², and the factor R of the Jacobian there.

    `jacobian` gives the columns. `residuals` may raise where x is outside its domain.
    A step that would change the residuals by a length below `noise` is not worth taking.

    >>> x, _ = minimise_squares(lambda x: [x[0] ** 2 - 2], lambda x: [[2 * x[0]]], [1.0], 1e-14)
    >>> round(x[0], 10)
    1.4142135624
    """
    x = list(start)
    current = residuals(x)
    last_level = 0  # the index of the damping that worked last
    for _ in range(_MOST_STEPS):
        *rows, _last = triangular_factor([*jacobian(x), current])
        factor = [row[:-1] for row in rows]
        removable = [row[-1] for row in rows]  # the part of the residuals that a step could remove
        check_rank(factor)
        squares = dot(current, current)
        gain = math.hypot(*removable)
        if gain <= _CONVERGED_BELOW * math.sqrt(squares) + noise:
            return x, factor
        for level in range(max(last_level - 2, 0), len(_DAMPINGS)):
            step = _damped_step(factor, removable, _DAMPINGS[level])
            trial = [value - change for value, change in zip(x, step, strict=True)]
            try:
                trial_residuals = residuals(trial)
                if dot(trial_residuals, trial_residuals) < squares:
                    break
            except (ArithmeticError, ValueError):
                continue
        else:  # no damping gave a better point
            if gain <= _STALLED_BELOW * math.sqrt(squares):
                return x, factor
            break
        x, current = trial, trial_residuals
        last_level = level
    raise ConvergenceError("no minimum was found")


def _damped_step(factor: Matrix, removable: Vector, damping: float) -> list[float]:
    """The step d that minimises |Rd − removable|² + damping·Σ(dᵢ × length of column i)²."""
    size = len(factor)
    zeros = [0.0] * size
    columns = [[*column, *zeros] for column in zip(*factor, strict=True)]
    for i, column in enumerate(columns):
        column[size + i] = math.sqrt(damping) * math.hypot(*column)
    damped = triangular_factor([*columns, [*removable, *zeros]])
    return back_substitute(damped, [row[-1] for row in damped[:-1]])
