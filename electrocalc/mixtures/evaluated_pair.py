"""A mixture of two salts by an evaluated mixing model, and the limits of that model."""

from functools import cached_property

from ..catalogue.loaders.pairs import PairModel
from ..caveats import Caveat
from ..constants import STANDARD_TEMPERATURE
from ..errors import RangeError
from ..numerics.arrays import Number, anywhere, elementwise
from ..numerics.jet import exp
from ..properties.activities.limits import LARGEST_LOGARITHM
from ..units.temperatures import temperature_within

_ROUNDING = 1e-9  # mol/kg: two molalities may add up to just past a limit


class Evaluated:
    """The model applied to one composition, or to arrays of them.

    Below the model's range, a salt on its own is still answered, for no mixing parameter acts on
    it. Trace values there do rest on those parameters, and are None unless extrapolation is on.
    """

    def __init__(
        self,
        model: PairModel,
        molalities: dict[str, Number],
        temperature: Number | str,
        extrapolate: bool,
    ) -> None:
        self.model, self._pair, self._equation = model.id, model.pair, model.equation
        self.water_molar_mass = self._pair.source.water_molar_mass
        self._rt = self._pair.source.gas_constant * STANDARD_TEMPERATURE
        self._molalities, self._extrapolate = molalities, extrapolate
        self._a, self._b = (molalities[formula] for formula in self._pair.formulas)
        self._strength = self._a + self._b
        covers = f"{self._pair.source.label} covers {self._pair.name}"
        temperature_within(STANDARD_TEMPERATURE, STANDARD_TEMPERATURE, temperature, covers)
        self._is_beyond = anywhere(self._outside(*self._pair.strength_range))
        if self._is_beyond:
            elementwise(self._check_beyond, self._a, self._b)

    @cached_property
    def osmotic_coefficient(self) -> Number:
        return self._equation.osmotic_coefficient(self._a, self._b)

    @property
    def activity_coefficients(self) -> dict[str, Number | None]:
        logarithms = self._equation.ln_activity_coefficients(self._a, self._b)
        by_formula = dict(zip(self._pair.formulas, logarithms, strict=True))
        beyond = self._outside(*self._pair.strength_range)
        found: dict[str, Number | None] = {}
        for formula, molality in self._molalities.items():
            is_unsupported_trace = not self._extrapolate and anywhere(beyond & (molality == 0))
            found[formula] = None if is_unsupported_trace else exp(by_formula[formula])
        return found

    @property
    def trace_activity_coefficients(self) -> dict[str, Number] | None:
        if self._is_beyond and not self._extrapolate:
            return None
        by_formula = dict(zip(self._pair.formulas, self._ln_traces(self._strength), strict=True))
        return {formula: exp(by_formula[formula]) for formula in self._molalities}

    @property
    def excess_gibbs_energy(self) -> Number:
        return self._rt * self._equation.gibbs(self._a, self._b) + 0.0

    @property
    def excess_gibbs_energy_of_mixing(self) -> Number:
        return self._rt * self._equation.mixing_gibbs(self._a, self._b) + 0.0

    @property
    def why_lacking(self) -> str:
        return f"Trace values are not given outside {self._limit}."

    @property
    def warnings(self) -> list[Caveat]:
        return [*self._range_warnings(), *map(Caveat, self._pair.warnings)]

    def _range_warnings(self) -> list[Caveat]:
        low, high = self._pair.measured_range
        if self._is_beyond and self._extrapolate:
            text = f"Extrapolated beyond {self._limit}. The error may be large."
        elif self._is_beyond:
            text = f"One salt alone, outside {self._limit}: no trace values are given."
        elif anywhere(self._outside(low, high)):
            text = (
                f"Outside the measured range, I = {low:g} to {high:g} mol/kg: "
                "the result rests on the form of the mixing model."
            )
        else:
            return []
        return [Caveat(text, "extrapolated")]

    @property
    def _limit(self) -> str:
        low, high = self._pair.strength_range
        return f"I = {low:g} to {high:g} mol/kg, the range of {self._pair.source.label}"

    def _outside(self, low: float, high: float) -> Number:
        """Whether the ionic strength is outside these limits. Pure water never is."""
        strength = self._strength
        return (strength > 0) & ((strength < low - _ROUNDING) | (strength > high + _ROUNDING))

    def _ln_traces(self, strength: Number) -> tuple[Number, Number]:
        ln_gammas, zero = self._equation.ln_activity_coefficients, 0.0 * strength
        return ln_gammas(zero, strength)[0], ln_gammas(strength, zero)[1]

    def _check_beyond(self, a: float, b: float) -> float:
        low, high = self._pair.strength_range
        strength = a + b
        cause = f"ionic strength {strength:.6g} mol/kg is"
        if self._extrapolate:
            if not self._is_physical(a, b):
                raise RangeError(
                    f"{cause} too far outside {self._limit}: "
                    "the equation gives no physical result there."
                )
        elif strength > high + _ROUNDING or (strength < low - _ROUNDING and min(a, b) > 0):
            raise RangeError(
                f"{cause} outside {self._limit} for {self._pair.name}. For an estimate, choose "
                "the model zdanovskii, or turn extrapolation on."
            )
        return strength

    def _is_physical(self, a: float, b: float) -> bool:
        """Far outside its range, an equation may give a water activity above 1, or overflow."""
        try:
            logarithms = *self._equation.ln_activity_coefficients(a, b), *self._ln_traces(a + b)
            phi: float = self._equation.osmotic_coefficient(a, b)
        except OverflowError:
            return False
        return phi > 0 and all(abs(value) < LARGEST_LOGARITHM for value in logarithms)
