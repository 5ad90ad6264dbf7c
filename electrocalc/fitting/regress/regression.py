"""Weighted least squares for one equation, and the choice of its number of terms."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ... import progress
from ...errors import InputError
from ...numerics.differences import Values, partial_derivatives
from ...numerics.linear import Matrix, SingularError, dot, solve_linear
from ...numerics.nonlinear import minimise_squares
from ...numerics.statistics import student_t
from ..points import DERIVATIVES, Point
from ..subjects import Form, Subject

ION_SIZES = ("B", "a")
_ION_SIZE_STARTS = (0.3, 0.7, 1.1, 1.5, 2.0, 3.0, 5.0)  # the sum of squares may have two minima
_LARGEST_ION_SIZE = 100.0
_ROUNDING = 1e-13  # of a φ
_FALSE_TERMS = 0.01  # the chance that noise alone earns a further term
_WORTHWHILE = 0.99  # a further term must bring σ down to this fraction
_PATIENCE = 2  # further terms that are tried after the best so far


class Regression(NamedTuple):
    """The result of one least-squares fit.

    `factor` is the triangular R of the weighted Jacobian: the covariance is σ²(RᵀR)⁻¹.
    """

    equation: str
    parameters: dict[str, float]
    fixed: dict[str, float]
    factor: Matrix
    squares: float
    point_count: int

    @property
    def values(self) -> dict[str, float]:
        return self.parameters | self.fixed

    @property
    def freedom(self) -> int:
        return self.point_count - len(self.parameters)

    @property
    def sigma(self) -> float:
        return math.sqrt(self.squares / self.freedom)

    def improves_on(self, simpler: "Regression") -> bool:
        """Whether its further terms pass an F test, and lower σ by enough to matter."""
        if self.sigma > _WORTHWHILE * simpler.sigma or simpler.sigma < _ROUNDING:
            return False
        gain = (simpler.squares - self.squares) / (simpler.freedom - self.freedom)
        return gain > (student_t(_FALSE_TERMS / 2, self.freedom) * self.sigma) ** 2


def justified(fits: Iterable[Regression]) -> Regression:
    """The fit whose terms the data justify. `fits` come in order of increasing terms."""
    best, *longer = fits
    for found in longer:
        if found.improves_on(best):
            best = found
    return best


class Problem:
    """An equation to be fitted, with the weighted points that it can describe."""

    def __init__(self, subject: Subject, equation: str, points: Sequence[Point]) -> None:
        weighted = [point for point in points if point.weight > 0]
        self.form: Form = subject.form(equation, {point.quantity for point in weighted})
        self.subject = subject
        self.label = subject.labels[equation]
        self.points = [
            p for p in weighted if self.form.fits_thermal or p.quantity not in DERIVATIVES
        ]
        self._scales = [point.scale for point in self.points]
        self._linear_columns: dict[str, list[float]] = {}  # these depend on no parameter

    def term_counts(self, fixed: Values) -> range:
        """Every number of terms that the equation allows."""
        if unknown := [name for name in fixed if name not in self.form.names]:
            known = ", ".join(self.form.names)
            raise InputError(f"{self.label} has no parameter {unknown[0][:40]!r}. It has: {known}.")
        if len(fixed) == len(self.form.names):
            raise InputError(f"Every parameter of {self.label} is fixed: leave one free.")
        fewest = len([name for name in self.form.names[: self.form.fewest] if name not in fixed])
        return range(max(fewest, 1), len(self.form.names) - len(fixed) + 1)

    def solve(self, terms: int | None, fixed: Values) -> Regression:
        """Fit `terms` parameters. None means the usual number, or as many as are justified."""
        counts = self.term_counts(fixed)
        if terms is None and self.form.usual is None:
            return justified(self.ladder(fixed))
        if terms is None:
            usual = [name for name in self.form.names[: self.form.usual] if name not in fixed]
            terms = max(len(usual), 1)
        if terms not in counts:
            allowed = f"{counts[0]} to {counts[-1]} terms" if len(counts) > 1 else _terms(counts[0])
            raise InputError(f"{self.label} takes {allowed} for these data, not {terms}.")
        free = [name for name in self.form.names if name not in fixed]
        return self._regress(free[:terms], fixed)

    def ladder(self, fixed: Values) -> Iterator[Regression]:
        """Fits with more and more terms, until more stop helping. Raises if there is none."""
        best: Regression | None = None
        errors = []
        misses = 0  # tries since the best fit
        for terms in self.term_counts(fixed):
            try:
                found = self.solve(terms, fixed)
            except InputError as error:
                errors.append(error)
                # Before any fit has succeeded, the first few failures do not count.
                if best is not None or len(errors) > _PATIENCE:
                    misses += 1
            else:
                yield found
                if best is None or found.improves_on(best):
                    best = found
                    misses = 0
                else:
                    misses += 1
            if misses >= _PATIENCE and self.form.usual is None:
                break
        if best is None:
            raise errors[0]

    def gradients(self, found: Regression, points: Sequence[Point]) -> Iterator[tuple[float, ...]]:
        """At each point, the derivatives of the fitted value with respect to the parameters."""
        columns = (self._derivatives(found.values, name, points) for name in found.parameters)
        return zip(*columns, strict=True)

    def _regress(self, names: list[str], fixed: Values) -> Regression:
        self._check_enough(len(names))
        held = self._with_gaps_closed(names, fixed)

        def values(x: Sequence[float]) -> dict[str, float]:
            return dict(zip(names, x, strict=True)) | held

        try:
            x, factor = minimise_squares(
                lambda x: self._residuals(values(x)),
                lambda x: [self._column(values(x), name) for name in names],
                self._start(names, held),
                noise=_ROUNDING * math.hypot(*self._scales),
            )
        except SingularError as error:
            raise self._undetermined(names[error.index], names) from None
        except (ArithmeticError, ValueError):
            raise self._no_convergence(names, fixed) from None
        parameters = dict(zip(names, x, strict=True))
        if any(abs(parameters.get(name, 0)) > _LARGEST_ION_SIZE for name in ION_SIZES):
            raise self._no_convergence(names, fixed)
        residuals = self._residuals(values(x))
        squares = dot(residuals, residuals)
        return Regression(self.form.equation, parameters, held, factor, squares, len(residuals))

    def _with_gaps_closed(self, names: list[str], fixed: Values) -> dict[str, float]:
        """The fixed values, with 0 for each term before a fixed one that is not adjusted."""
        last = max(map(self.form.names.index, fixed), default=-1)
        return {n: fixed.get(n, 0.0) for n in self.form.names[: last + 1] if n not in names}

    def _start(self, names: list[str], fixed: Values) -> list[float]:
        """Starting values: the best of several ion sizes, with one linear step in the rest."""
        if names[0] not in ION_SIZES:
            return [0.0] * len(names)
        starts = []
        for size in _ION_SIZE_STARTS:
            values = {**dict.fromkeys(names, 0.0), names[0]: size, **fixed}
            columns = [self._column(values, name) for name in names[1:]]
            try:
                step, squares = solve_linear(columns, self._residuals(values))
            except SingularError as error:
                raise SingularError(error.index + 1) from None
            starts.append((squares, [size, *(-change for change in step)]))
        _, best = min(starts)
        return best

    def _residuals(self, values: Values) -> list[float]:
        progress.report(f"Fitting {self.label} with {_terms(len(values))}")
        fitted = self.subject.predict(self.form.equation, values, self.points)
        rows = zip(self._scales, fitted, self.points, strict=True)
        return [scale * (value - point.value) for scale, value, point in rows]

    def _column(self, values: Values, name: str) -> list[float]:
        if name in self._linear_columns:
            return self._linear_columns[name]
        derivatives = self._derivatives(values, name, self.points)
        column = [scale * x for scale, x in zip(self._scales, derivatives, strict=True)]
        if name not in self.subject.nonlinear:
            self._linear_columns[name] = column
        return column

    def _derivatives(self, values: Values, name: str, points: Sequence[Point]) -> list[float]:
        progress.report(f"Fitting {self.label} with {_terms(len(values))}")
        return partial_derivatives(
            lambda moved: self.subject.predict(self.form.equation, moved, points),
            values,
            name,
            linear=name not in self.subject.nonlinear,
        )

    def _check_enough(self, terms: int) -> None:
        count = len(self.points)
        if count <= terms:
            fewer = f", or use at most {_terms(count - 1)}" if count > 1 else ""
            raise InputError(
                f"Too few points: {_terms(terms)} of {self.label} cannot be fitted with fewer "
                f"than {terms + 1} that have weight, and the table has {count}. Add points{fewer}."
            )
        if all(point.quantity in DERIVATIVES for point in self.points):
            raise InputError("Thermal data alone cannot fix the equation: add values of φ or γ.")

    def _undetermined(self, name: str, names: list[str]) -> InputError:
        if name in ION_SIZES and len({point.molality for point in self.points}) > len(names):
            return self._no_convergence(names, {})
        return InputError(
            f"The fit is singular: these points cannot determine {name} of {self.label}. "
            "Use fewer terms, or add points at other compositions."
        )

    def _no_convergence(self, names: list[str], fixed: Values) -> InputError:
        advice = "Check the charges and the columns, or try another number of terms or equation"
        if names[0] in ION_SIZES:
            advice += f", or fix {names[0]} (near 1.5 for most salts)"
        if fixed:
            advice += ", or other fixed values"
        return InputError(f"{self.label} with {_terms(len(names))} does not converge. {advice}.")


def _terms(count: int) -> str:
    return "1 term" if count == 1 else f"{count} terms"
