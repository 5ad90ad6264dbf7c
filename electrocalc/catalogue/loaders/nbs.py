"""The NBS evaluations: coefficient sets, the measurements behind them, and their covariance."""

from functools import cached_property
from itertools import compress

from ...models.nbs import NbsEquation, parameter_names
from ...numerics.arrays import Number
from ...numerics.linear import Matrix, leverage, triangular_factor
from .. import files
from ..electrolyte import Electrolyte
from ..model import Dataset, Measurement, Model, Parameter, Source, UncertaintyKind


class NbsModel(Model):
    sigma: float

    def __init__(self, source: Source, electrolyte: Electrolyte, record: files.Record) -> None:
        super().__init__(source, electrolyte, record)
        self.equation_name = record["equation"]
        if len(record["models"]) > 1:
            self.label = f"{source.label}, equation {self.equation_name[-1]}"
        self.sigma = record["sigma"]
        self.coefficients: list[float] = record["coefficients"]
        self.standard_deviations: list[float] = record["standard_deviations"]
        self.datasets = {entry["id"]: Dataset(**entry) for entry in record.get("datasets", [])}
        slope = source.constants["debye_huckel_slope"]
        self._equation = NbsEquation(
            self.equation_name, electrolyte.charges, slope, self.coefficients
        )

    def equation(self, temperature: Number, pressure_change: Number = 0.0) -> NbsEquation:
        return self._equation

    @property
    def parameters(self) -> list[Parameter]:
        names = parameter_names(self.equation_name, len(self.coefficients))
        return list(map(Parameter, names, self.coefficients, self.standard_deviations))

    @cached_property
    def measurements(self) -> list[Measurement]:
        return [
            Measurement(
                self.datasets[row["dataset"]],
                float(row["molality"] or "nan"),
                float(row["osmotic_coefficient"] or "nan"),
                float(row["weight"]),
                row["status"],
            )
            for row in files.read_csv(f"{self.source.folder}/{self.electrolyte.slug}.csv")
        ]

    @property
    def fitted_measurements(self) -> list[Measurement]:
        return [p for p in self.measurements if p.weight > 0 and p.status != "unreadable"]

    def uncertainty(
        self, molality: Number, temperature: Number = None
    ) -> tuple[Number, Number] | None:
        """The standard uncertainties of ln γ and φ, from the covariance σ²(JᵀWJ)⁻¹.

        J is rebuilt from the measurements, because the printed deviations of the coefficients
        omit their strong correlations.
        """
        if self._factor is None:
            return None
        of_ln_gamma, of_phi = self._gradients(molality)
        return (
            self.sigma * leverage(self._factor, of_ln_gamma) ** 0.5,
            self.sigma * leverage(self._factor, of_phi) ** 0.5,
        )

    def uncertainty_kind(self, temperature: Number, molality: Number = 0.0) -> UncertaintyKind:
        return "fit"

    def _gradients(self, molality: Number) -> list[list[Number]]:
        """The gradients of ln γ and φ, without the fixed coefficients, whose deviation is 0."""
        gradients = self._equation.gradients(molality)
        return [list(compress(gradient, self.standard_deviations)) for gradient in gradients]

    @cached_property
    def _factor(self) -> Matrix | None:
        """The triangular R for which RᵀR = JᵀWJ, or None if the measurements are too few."""
        rows = []
        for point in self.fitted_measurements:
            _, of_phi = self._gradients(point.molality)
            rows.append([point.weight**0.5 * derivative for derivative in of_phi])
        fitted_count = sum(1 for deviation in self.standard_deviations if deviation)
        if len(rows) < fitted_count:
            return None
        return triangular_factor(list(zip(*rows, strict=True)))
