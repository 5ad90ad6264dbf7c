"""One fit: the reduced points, regressed and judged."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from ...catalogue import files
from ...errors import InputError
from ...numerics.linear import inverse_gram, leverage
from ...tables.source import name_rows
from ..points import DERIVATIVES, LN_GAMMA, PHI, UNIT, Point
from ..reduce.reduction import Reduction
from ..regress.pure_error import pure_error
from ..regress.regression import Problem, Regression
from ..settings import Settings
from ..subjects import Salt, SaltPair
from . import doubts
from .bridge import bridge_uncertainty


class Analysis:
    """An equation fitted to a reduction's points, with its uncertainties and warnings.

    `points` are those that the equation can describe, with or without weight. `settings` has the
    equation and the number of terms filled in.
    """

    def __init__(self, reduction: Reduction, settings: Settings) -> None:
        self.reduction = reduction
        self.data = reduction.data
        self.subject = subject = reduction.subject
        equation = settings.equation or self._usual_equation()
        if equation not in subject.labels:
            raise InputError(
                f"Unknown equation {equation[:40]!r} for {subject.name}. "
                f"Choose from: {', '.join(subject.labels)}."
            )
        self.problem = Problem(subject, equation, self.reduction.points)
        self.found = found = self.problem.solve(settings.terms, settings.fixed or {})
        self.settings = settings._replace(equation=equation, terms=len(found.parameters))
        self.covariance = [[found.sigma**2 * x for x in row] for row in inverse_gram(found.factor)]
        self.standard_errors = {
            name: math.sqrt(self.covariance[i][i]) for i, name in enumerate(found.parameters)
        }
        self.quantities = list(dict.fromkeys(point.quantity for point in self.problem.points))
        unfitted = DERIVATIVES.keys() - self.quantities
        self.points = [point for point in self.reduction.points if point.quantity not in unfitted]
        self._weighted_residuals = self._residuals(self.problem.points)
        self._pure_errors: dict[int, float] = {}
        totals = [p.total_molality for p in self.problem.points if p.quantity not in DERIVATIVES]
        self.range = min(totals), max(totals)  # mol/kg
        self.notes = [*self.data.table.notes, *self._notes(), *self.reduction.notes]
        self.warnings = [*self.reduction.warnings, *self._warnings()]

    def _usual_equation(self) -> str:
        if isinstance(self.subject, SaltPair):
            return "p1"
        is_thermal = any(point.quantity in DERIVATIVES for point in self.reduction.points)
        return "huckel" if is_thermal else "nbs1"

    def predict(self, points: Sequence[Point]) -> list[float]:
        return self.subject.predict(self.found.equation, self.found.values, points)

    def uncertainties(self, points: Sequence[Point]) -> list[float]:
        """The standard uncertainty of the fitted value at each point."""
        found = self.found
        gradients = self.problem.gradients(found, points)
        of_fit = [found.sigma * math.sqrt(leverage(found.factor, g)) for g in gradients]
        if not (isinstance(self.subject, Salt) and self.bridge_uncertainty):
            return of_fit
        model = self.subject.model(self.record(self.subject))
        return [  # a fit with a bridge has no measured γ, so only φ is drawn
            math.hypot(error, model.bridge_errors(p.molality)[1]) if p.quantity == PHI else error
            for p, error in zip(points, of_fit, strict=True)
        ]

    @property
    def bridge_uncertainty(self) -> float:
        """What the gap below the lowest point adds to the uncertainty of a single salt's ln γ."""
        if isinstance(self.subject, SaltPair) or LN_GAMMA in self.quantities:
            return 0.0
        return bridge_uncertainty(self.subject.charges, self.range[0], self.found.parameters)

    def _residuals(self, points: Sequence[Point]) -> list[float]:
        return [p.value - fitted for p, fitted in zip(points, self.predict(points), strict=True)]

    @cached_property
    def residuals(self) -> list[float | None]:
        """Measured minus fitted values. None where the equation fails at a point of zero weight."""
        known = dict(zip(self.problem.points, self._weighted_residuals, strict=True))
        return [known[p] if p.weight else self._unweighted_residual(p) for p in self.points]

    def _unweighted_residual(self, point: Point) -> float | None:
        try:
            residual = self._residuals([point])[0]
        except (ArithmeticError, ValueError):
            return None
        return residual if math.isfinite(residual) else None

    @cached_property
    def outliers(self) -> list[Point]:
        return doubts.outliers(self.problem, self.found, self._weighted_residuals)

    @cached_property
    def lack_of_fit(self) -> float:
        return self.lack_of_fit_in(self.problem, self.found)

    def lack_of_fit_in(self, problem: Problem, found: Regression) -> float:
        """Rowland and May's statistic. A flexible curve may beat the spline: that counts as 0."""
        count = found.point_count  # it differs between equations only by the thermal points
        if count not in self._pure_errors:
            self._pure_errors[count] = pure_error(problem.points, self.subject.charges)
        return max(found.squares - self._pure_errors[count], 0.0) / UNIT**2 / found.freedom

    def record(self, salt: Salt) -> files.Record:
        """The fit in the form of a data file of the catalogue."""
        found = self.found
        values = {
            name: found.values[name] for name in self.problem.form.names if name in found.values
        }
        highest_molalities = [
            max(point.molality for point in self.problem.points if point.quantity == quantity)
            for quantity in DERIVATIVES.keys() & self.quantities
        ]
        limits = {"max_molality": self.range[1]}
        if highest_molalities:
            limits["max_derivative_molality"] = min(highest_molalities)
        bridge = {"bridge_uncertainty": self.bridge_uncertainty} if self.bridge_uncertainty else {}
        return {
            "origin": "fitted here",
            **limits,
            "min_measured_molality": self.range[0],
            "sigma": found.sigma,
            "factor": found.factor,
            **bridge,
            **salt.record(found.equation, values, self.quantities),
            "standard_errors": self.standard_errors,
        }

    def _notes(self) -> Iterator[str]:
        if isinstance(self.subject, SaltPair):
            first, second = self.subject.formulas
            yield (
                f"The first salt is {first} and the second is {second}. Each alone follows the "
                f"Pitzer parameters in {self.subject.origin.label}, whose error is left out."
            )

    def _warnings(self) -> Iterator[str]:
        problem, subject = self.problem, self.subject
        thermal = [p.row for p in self.reduction.points if p.quantity in DERIVATIVES and p.weight]
        if thermal and not problem.form.fits_thermal:
            yield (
                f"The thermal and volume data in {name_rows(thermal)} are not fitted: "
                "only the Hückel and SIT equations take them."
            )
        yield from doubts.doubts(
            problem, self.found, self._weighted_residuals, self.standard_errors
        )
        if isinstance(subject, Salt):
            yield from doubts.curve_doubts(subject.model(self.record(subject)), problem.points)
        else:
            yield from doubts.mixture_doubts(subject, self.found, self.range)

    def results(self) -> dict[str, Any]:
        """Everything that a saved fit holds, apart from the input and the settings."""
        found = self.found
        by_field = {field: [getattr(p, field) for p in self.points] for field in Point._fields}
        return {
            "electrolyte": self.subject.name,
            "equation": found.equation,
            "terms": len(found.parameters),
            "parameters": found.parameters,
            "standard_errors": self.standard_errors,
            "fixed": found.fixed,
            "covariance": self.covariance,
            "sigma": found.sigma,
            "lack_of_fit": self.lack_of_fit,
            "outliers": [point.key for point in self.outliers],
            "warnings": self.warnings,
            "notes": self.notes,
            "points": by_field | {"residual": self.residuals},
        }
