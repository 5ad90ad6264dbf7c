"""A fit to someone's own measurements, in any of the equations that can be fitted."""

from ...constants import STANDARD_TEMPERATURE
from ...models import huckel, nbs, pitzer
from ...models.equation import Equation
from ...numerics.arrays import Number, where
from ...numerics.differences import Values, partial_derivatives
from ...numerics.linear import leverage
from .. import files
from ..electrolyte import Electrolyte
from ..model import Dataset, Measurement, Model, Parameter, Source

FOLDER = "contributed"
NONLINEAR = frozenset(("B", "a", "da_dT", "d2a_dT2", "da_dp"))

_ROOT = "(kg/mol)^½"
# The names of a value and its derivatives, in the order of the fields of a huckel.Coefficient.
ION_SIZE_NAMES = ("a", "da_dT", "d2a_dT2", "da_dp")
_C_NAMES = ("C", "dC_dT", "d2C_dT2", "dC_dp")
_SYMBOLS = {  # each parameter's symbol and unit
    "a": ("ȧ", _ROOT),
    "da_dT": ("∂ȧ/∂T", f"{_ROOT} per K"),
    "d2a_dT2": ("∂²ȧ/∂T²", f"{_ROOT} per K²"),
    "da_dp": ("∂ȧ/∂p", f"{_ROOT} per MPa"),
    "C": ("C", "kg/mol"),
    "dC_dT": ("∂C/∂T", "kg/mol per K"),
    "d2C_dT2": ("∂²C/∂T²", "kg/mol per K²"),
    "dC_dp": ("∂C/∂p", "kg/mol per MPa"),
    "Cp0": ("Cp°", "J/(K mol)"),
    "V0": ("V°", "cm³/mol"),
    "beta0": ("β0", "kg/mol"),
    "beta1": ("β1", "kg/mol"),
    "beta2": ("β2", "kg/mol"),
    "c_phi": ("Cφ", "(kg/mol)²"),
    "c1": ("C1", "(kg/mol)²"),
}


class FittedModel(Model):
    """A fitted model. A parameter that is left out is 0, and one with no standard error was fixed.

    The record's `factor` is the triangular R for which the covariance is σ²(RᵀR)⁻¹. It keeps the
    digits that the covariance of a long series would lose. Any `bridge_uncertainty` is the further
    uncertainty of ln γ that builds up below the lowest measurement.
    """

    def __init__(self, source: Source, electrolyte: Electrolyte, record: files.Record) -> None:
        super().__init__(source, electrolyte, record)
        self.equation_name = record["equation"]
        self.label = record.get("label", source.label)
        self.sigma = record.get("sigma")
        self.derivatives = frozenset(record.get("derivatives", ()))
        self._record = record
        self._values: Values = record["parameters"]
        self._errors: Values = record.get("standard_errors", {})
        self._at_25 = self._build(self._values)

    def equation(self, temperature: Number, pressure_change: Number = 0.0) -> Equation:
        if not self.derivatives:
            return self._at_25
        return self._build(self._values, temperature, pressure_change)

    def _build(
        self, values: Values, temperature: Number = STANDARD_TEMPERATURE, pressure: Number = 0.0
    ) -> Equation:
        name, charges = self.equation_name, self.electrolyte.charges
        if name == "huckel":
            ion_size = huckel.Coefficient(*(values.get(key, 0.0) for key in ION_SIZE_NAMES))
            c = huckel.Coefficient(*(values.get(key, 0.0) for key in _C_NAMES))
            return huckel.HuckelParameters(charges, ion_size, c).equation(temperature, pressure)
        if name == "pitzer":
            terms: dict[str, Number] = {**values}
            terms["c0"] = terms.pop("c_phi", 0.0) / pitzer.c_phi_per_c0(charges)
            return pitzer.PitzerEquation(charges, huckel.SLOPE.value, **terms)
        series = [values.get(key, 0.0) for key in nbs.parameter_names(name, len(values))]
        return nbs.NbsEquation(name, charges, self.source.constants["debye_huckel_slope"], series)

    @property
    def parameters(self) -> list[Parameter]:
        # The NBS equations' C is not Hückel's: their parameters go by their own names.
        symbols = {} if self.equation_name in nbs.EQUATIONS else _SYMBOLS
        found = []
        for name, value in self._values.items():
            symbol, unit = symbols.get(name, (name, ""))
            found.append(Parameter(symbol, value, self._errors.get(name), unit))
        if self.equation_name == "pitzer":
            found += self._pitzer_constants()
        return found

    def _pitzer_constants(self) -> list[Parameter]:
        """The constants of Pitzer's equation that the fitted terms depend on."""
        alpha1, alpha2 = pitzer.usual_alphas(self.electrolyte.charges)
        by_term = {"beta1": ("α1", alpha1), "beta2": ("α2", alpha2), "c1": ("ω", pitzer.OMEGA)}
        constants = [("Aφ", huckel.SLOPE.value)]
        constants += [constant for term, constant in by_term.items() if term in self._values]
        return [Parameter(symbol, value, unit=_ROOT) for symbol, value in constants]

    @property
    def measurements(self) -> list[Measurement]:
        reference = self._record.get("reference", self.source.reference)
        method = self._record.get("method", "reduced to 25 °C")
        dataset = Dataset(FOLDER, reference, method, weight=1.0)
        return [
            Measurement(dataset, molality, phi, weight, status="")
            for molality, phi, weight in self._record.get("measurements", [])
        ]

    def uncertainty(
        self, molality: Number, temperature: Number = None
    ) -> tuple[Number, Number] | None:
        if self.sigma is None:
            return None

        def ln_gamma_and_phi(values: Values) -> tuple[Number, Number]:
            g, slope = self._build(values).gibbs(molality)
            return g + slope, slope

        gradients = [
            partial_derivatives(ln_gamma_and_phi, self._values, name, linear=name not in NONLINEAR)
            for name in self._errors
        ]
        of_ln_gamma, of_phi = (
            self.sigma * leverage(self._record["factor"], gradient) ** 0.5
            for gradient in zip(*gradients, strict=True)
        )
        in_ln_gamma, in_phi = self.bridge_errors(molality)
        return (of_ln_gamma**2 + in_ln_gamma**2) ** 0.5, (of_phi**2 + in_phi**2) ** 0.5

    def bridge_errors(self, molality: Number) -> tuple[Number, Number]:
        """What bridging to the lowest measurement adds to the uncertainties of ln γ and φ.

        The error of φ is taken as a hump that is 0 at both ends of the gap. That of ln γ follows
        by the Gibbs-Duhem equation, and keeps its value above the gap.
        """
        size, lowest = self._record.get("bridge_uncertainty", 0.0), self.min_measured_molality
        x = where(molality < lowest, (molality / lowest) ** 0.5, 1.0) if size else 1.0
        return size * x * (3 - 2 * x), size * x * (1 - x)

    def standard_heat_capacity(self, temperature: Number) -> float | None:
        return self._values.get("Cp0")

    def standard_volume(self, temperature: Number) -> float | None:
        return self._values.get("V0")
