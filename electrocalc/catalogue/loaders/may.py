"""The Pitzer parameters of May et al. at 25 °C, with temperature and pressure terms for some."""

from ...constants import STANDARD_TEMPERATURE
from ...models.huckel import SLOPE, Coefficient
from ...models.pitzer import B, PitzerEquation, c_phi_per_c0, usual_alphas
from ...numerics.arrays import Number, is_scalar
from .. import files
from ..electrolyte import Electrolyte
from ..model import Model, Parameter, Source

_SYMBOLS = {
    "beta0": ("β0", "kg/mol"),
    "beta1": ("β1", "kg/mol"),
    "beta2": ("β2", "kg/mol"),
    "c_phi": ("Cφ", "(kg/mol)²"),
}
_DERIVATIVES = {
    "d_dt": ("∂{}/∂T", "per K"),
    "d2_dt2": ("∂²{}/∂T²", "per K²"),
    "d_dp": ("∂{}/∂p", "per MPa"),
}
_ROOT = "(kg/mol)^½"


class MayModel(Model):
    """A Pitzer model. Aφ and its derivatives are those of Rowland and May's Hückel fits."""

    equation_name = "pitzer"

    def __init__(self, source: Source, electrolyte: Electrolyte, record: files.Record) -> None:
        super().__init__(source, electrolyte, record)
        self._terms: dict[str, dict[str, float]] = record.get("derivatives", {})
        if self._terms:
            self.derivatives = frozenset(("enthalpy", "heat_capacity", "volume"))
        self.coefficients = {
            name: Coefficient(record[name], **self._terms.get(name, {}))
            for name in _SYMBOLS
            if name in record
        }
        self._at_25 = self._build(STANDARD_TEMPERATURE, 0.0)

    def equation(self, temperature: Number, pressure_change: Number = 0.0) -> PitzerEquation:
        if is_scalar(temperature) and (temperature, pressure_change) == (STANDARD_TEMPERATURE, 0):
            return self._at_25
        return self._build(temperature, pressure_change)

    def _build(self, temperature: Number, pressure_change: Number) -> PitzerEquation:
        charges = self.electrolyte.charges
        values = {name: c.at(temperature, pressure_change) for name, c in self.coefficients.items()}
        values["c0"] = values.pop("c_phi") / c_phi_per_c0(charges)
        return PitzerEquation(charges, SLOPE.at(temperature, pressure_change), **values)

    @property
    def parameters(self) -> list[Parameter]:
        alpha1, alpha2 = usual_alphas(self.electrolyte.charges)
        fixed = {"Aφ": SLOPE.value, "b": B, "α1": alpha1}
        if "beta2" in self.coefficients:
            fixed["α2"] = alpha2
        values = [
            Parameter(symbol, self.coefficients[name].value, unit=unit)
            for name, (symbol, unit) in _SYMBOLS.items()
            if name in self.coefficients
        ]
        constants = [Parameter(symbol, value, unit=_ROOT) for symbol, value in fixed.items()]
        derivatives = [
            Parameter(form.format(symbol), self._terms[name][field], unit=f"{unit} {per}")
            for field, (form, per) in _DERIVATIVES.items()
            for name, (symbol, unit) in _SYMBOLS.items()
            if name in self._terms
        ]
        return values + constants + derivatives
