"""Square linear systems by Gaussian elimination, for when one matrix meets many right sides."""

from collections.abc import Sequence
from operator import mul
from typing import NamedTuple


class _Pivot(NamedTuple):
    """The row that was chosen to eliminate one column."""

    row: int
    lower: list[float]  # the multiple of each earlier pivot row that was subtracted from it
    inverse: float  # of its entry in that column
    upper: list[float]  # its entries in the columns still to be eliminated


class Factors:
    """The LU factors of a matrix. Each row is scaled by its weight when a pivot is chosen.

    A singular matrix raises ZeroDivisionError.

    >>> Factors([[0.0, 2.0], [4.0, 1.0]], [1.0, 1.0]).solve([6.0, 7.0])
    [1.0, 3.0]
    """

    def __init__(self, rows: list[list[float]], weights: Sequence[float]) -> None:
        # Columns go from last to first, since a list gives up its last item cheaply.
        remaining = {i: list(row) for i, row in enumerate(rows)}
        multipliers: list[list[float]] = [[] for _ in rows]
        self._pivots: list[_Pivot] = []
        while remaining:
            best = max(remaining, key=lambda i: abs(remaining[i][-1]) * weights[i])
            upper = remaining.pop(best)
            inverse = 1 / upper.pop()
            self._pivots.append(_Pivot(best, multipliers[best], inverse, upper))
            for i, row in remaining.items():
                factor = row.pop() * inverse
                multipliers[i].append(factor)
                if factor:
                    row[:] = [a - factor * b for a, b in zip(row, upper, strict=False)]

    def solve(self, right: Sequence[float]) -> list[float]:
        """The x for which Ax = right."""
        reduced: list[float] = []
        for pivot in self._pivots:
            reduced.append(right[pivot.row] - sum(map(mul, pivot.lower, reduced)))
        solution: list[float] = []
        for pivot in reversed(self._pivots):
            known = sum(map(mul, pivot.upper, solution))
            solution.append((reduced.pop() - known) * pivot.inverse)
        return solution
