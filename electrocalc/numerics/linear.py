"""Linear least squares by QR factorisation, which keeps the digits that normal equations lose."""

import math
from collections.abc import Sequence
from operator import mul

from .arrays import Number

Matrix = list[list[float]]

_DEPENDENT_BELOW = 1e-10  # the share of a column that earlier columns must leave unexplained


class SingularError(ArithmeticError):
    """The problem does not determine the unknown at `index`."""

    def __init__(self, index: int) -> None:
        super().__init__(f"column {index} depends on the columns before it")
        self.index = index


def dot(a: Sequence[float], b: Sequence[float]) -> float:
    return math.fsum(map(mul, a, b))


def triangular_factor(columns: Sequence[Sequence[float]]) -> Matrix:
    """R of A = QR, by modified Gram-Schmidt. A dependent column leaves 0 on the diagonal."""
    remaining = [list(column) for column in columns]
    factor = [[0.0] * len(columns) for _ in columns]
    for i, column in enumerate(remaining):
        norm = factor[i][i] = math.sqrt(dot(column, column))
        if norm == 0:
            continue
        unit = [x / norm for x in column]
        for j in range(i + 1, len(columns)):
            along = factor[i][j] = dot(unit, remaining[j])
            remaining[j] = [x - along * u for x, u in zip(remaining[j], unit, strict=True)]
    return factor


def leverage(factor: Matrix, gradient: Sequence[Number]) -> Number:
    """gᵀ(AᵀA)⁻¹g from the factor R of A: the variance of a prediction, in units of σ²."""
    solved: list[Number] = []
    for i, component in enumerate(gradient):
        known = sum(factor[j][i] * solved[j] for j in range(i))
        solved.append((component - known) / factor[i][i])
    return sum(x * x for x in solved)


def back_substitute(factor: Matrix, right: Sequence[float]) -> list[float]:
    """The x for which Rx = right. R is cut down to the length of `right`."""
    size = len(right)
    solution = [0.0] * size
    for i in reversed(range(size)):
        known = dot(factor[i][i + 1 : size], solution[i + 1 :])
        solution[i] = (right[i] - known) / factor[i][i]
    return solution


def solve_linear(
    columns: Sequence[Sequence[float]], target: Sequence[float]
) -> tuple[list[float], float]:
    """The x that minimises |Ax − target|², and that minimum. A is given by its columns.

    >>> x, squares = solve_linear([[1, 1, 1], [0, 1, 2]], [1, 3, 5])
    >>> [round(value, 12) for value in (*x, squares)]
    [1.0, 2.0, 0.0]
    """
    # With the target as a last column, R ends in Qᵀ·target and the length of the residual.
    *rows, last_row = triangular_factor([*columns, target])
    check_rank(rows)
    return back_substitute(rows, [row[-1] for row in rows]), last_row[-1] ** 2


def check_rank(factor: Matrix) -> None:
    """Raise SingularError if a column of A lies, within rounding, in the span of earlier ones."""
    for i, row in enumerate(factor):
        length = math.hypot(*(above[i] for above in factor[: i + 1]))
        if not row[i] > _DEPENDENT_BELOW * length:
            raise SingularError(i)


def inverse_gram(factor: Matrix) -> Matrix:
    """(AᵀA)⁻¹ from the factor R of A: the covariance of the solution, in units of σ²."""
    size = len(factor)
    identity = [[1.0 if i == j else 0.0 for i in range(size)] for j in range(size)]
    inverse_columns = [back_substitute(factor, column) for column in identity]
    rows = list(zip(*inverse_columns, strict=True))
    return [[dot(a, b) for b in rows] for a in rows]
