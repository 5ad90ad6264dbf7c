"""Hückel parameters: those that Rowland and May published, and those fitted here."""

from ...constants import STANDARD_TEMPERATURE
from ...models.huckel import Coefficient, HuckelEquation, HuckelParameters
from ...numerics.arrays import Number, is_scalar
from .. import files
from ..electrolyte import Electrolyte
from ..model import Model, Parameter, Source

# For each field of a Coefficient: how its symbol is written, and what is added to its unit.
_FORMS = {
    "value": ("{}", ""),
    "d_dt": ("∂{}/∂T", " per K"),
    "d2_dt2": ("∂²{}/∂T²", " per K²"),
    "d_dp": ("∂{}/∂p", " per MPa"),
}
_COEFFICIENTS = {"ion_size": ("ȧ", "(kg/mol)^½"), "c": ("C", "kg/mol")}
_STANDARD_STATE = {"heat_capacity": ("Cp°", "J/(K mol)"), "volume": ("V°", "cm³/mol")}


class HuckelModel(Model):
    """A Hückel model. If fitted here, `fits` has each property's source and the quality of fit."""

    equation_name = "huckel"

    def __init__(self, source: Source, electrolyte: Electrolyte, record: files.Record) -> None:
        super().__init__(source, electrolyte, record)
        self.derivatives = frozenset(record.get("derivatives", ()))
        self.coefficients = HuckelParameters(
            electrolyte.charges, Coefficient(**record["ion_size"]), Coefficient(**record["c"])
        )
        self.fits: dict[str, files.Record] = record.get("fits", {})
        self._record = record
        self._standard: dict[str, float] = record.get("standard_state", {})
        self._at_25 = self.coefficients.equation()

    def equation(self, temperature: Number, pressure_change: Number = 0.0) -> HuckelEquation:
        if is_scalar(temperature) and (temperature, pressure_change) == (STANDARD_TEMPERATURE, 0):
            return self._at_25
        return self.coefficients.equation(temperature, pressure_change)

    @property
    def parameters(self) -> list[Parameter]:
        coefficients = [
            Parameter(form.format(symbol), self._record[name][field], unit=unit + per)
            for field, (form, per) in _FORMS.items()
            for name, (symbol, unit) in _COEFFICIENTS.items()
            if field in self._record[name]
        ]
        standard_state = [
            Parameter(symbol, self._standard[name], unit=unit)
            for name, (symbol, unit) in _STANDARD_STATE.items()
            if name in self._standard
        ]
        return coefficients + standard_state

    def standard_heat_capacity(self, temperature: Number) -> float | None:
        return self._standard.get("heat_capacity")

    def standard_volume(self, temperature: Number) -> float | None:
        return self._standard.get("volume")
