"""What one activity model says of a solution: γ, φ, and the thermal and volumetric derivatives."""

from collections.abc import Callable
from functools import cached_property

from ...catalogue.model import Model
from ...numerics.arrays import Number, blockwise, everywhere, maths_for, unless
from ...numerics.jet import Jet, as_jet


class ModelState:
    """A model at a molality and a temperature. `Bulk` documents the properties and their units.

    Each follows from g, the excess Gibbs energy in units of νmRT, and from its slope m·∂g/∂m.
    """

    def __init__(self, model: Model, molality: Number, temperature: Number) -> None:
        self.model, self.molality, self.temperature = model, molality, temperature

    @property
    def activity_coefficient(self) -> Number:
        return self._from_gibbs(lambda g, slope: maths_for(g).exp(g + slope))

    @property
    def osmotic_coefficient(self) -> Number:
        return self._from_gibbs(lambda g, slope: 1 + slope)

    @property
    def osmolality(self) -> Number:
        return self.model.electrolyte.charges.ion_count * self.molality * self.osmotic_coefficient

    @property
    def excess_gibbs_energy(self) -> Number:
        energy = self.molality * self.nu_rt * self._from_gibbs(lambda g, slope: g)
        return _unsigned_zero(energy)

    @property
    def relative_enthalpy(self) -> Number | None:
        return self._derivative("enthalpy", lambda: self._enthalpy(self._over_temperature[0]))

    @property
    def excess_heat_capacity(self) -> Number | None:
        def heat_capacity() -> Number:
            g = self._over_temperature[0]
            return -self.nu_rt * (2 * g.first + self.temperature * g.second)

        return self._derivative("heat_capacity", heat_capacity)

    @property
    def excess_volume(self) -> Number | None:
        def volume() -> Number:
            g = self.model.equation(self.temperature, Jet(0.0, 1.0)).gibbs(self.molality)[0]
            return self.nu_rt * as_jet(g).first  # J/(mol MPa) is cm³/mol

        return self._derivative("volume", volume)

    @property
    def enthalpy_of_solution(self) -> Number | None:
        standard = self._standard_enthalpy_of_solution
        return None if standard is None else standard + self.relative_enthalpy

    @property
    def differential_enthalpy_of_solution(self) -> Number | None:
        standard = self._standard_enthalpy_of_solution
        if standard is None:
            return None
        g, slope = self._over_temperature
        return standard + self._enthalpy(g + slope)

    @property
    def nu_rt(self) -> Number:
        """νRT, in J/mol."""
        ion_count = self.model.electrolyte.charges.ion_count
        return ion_count * self.model.source.gas_constant * self.temperature

    def _from_gibbs(self, formula: Callable[[Number, Number], Number]) -> Number:
        equation = self.model.equation
        return blockwise(
            lambda m, t: formula(*equation(t).gibbs(m)), self.molality, self.temperature
        )

    @cached_property
    def _over_temperature(self) -> tuple[Jet, Jet]:
        """g and its slope, with their temperature derivatives."""
        g, slope = self.model.equation(Jet(self.temperature, 1.0)).gibbs(self.molality)
        return as_jet(g), as_jet(slope)

    def _derivative(self, kind: str, compute: Callable[[], Number]) -> Number | None:
        """None where the model lacks this kind. An array that is partly outside has NaN there."""
        if kind not in self.model.derivatives:
            return None
        is_outside = self.model.derivative_region(kind).excludes(self.molality, self.temperature)
        if everywhere(is_outside):
            return None
        return unless(is_outside, _unsigned_zero(compute()))

    def _enthalpy(self, reduced_energy: Jet) -> Number:
        """The Gibbs-Helmholtz equation, for a molar Gibbs energy given in units of νRT."""
        return -self.nu_rt * self.temperature * reduced_energy.first

    @cached_property
    def _standard_enthalpy_of_solution(self) -> Number | None:
        states = self.model.standard_states
        return None if states is None else states.dissolution(self.temperature).enthalpy


def _unsigned_zero(value: Number) -> Number:
    """Pure water would otherwise show −0.0."""
    return value + 0.0
