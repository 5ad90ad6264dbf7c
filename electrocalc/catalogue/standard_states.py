"""The standard states of a solute and its crystal, as Archer's evaluations define them."""

from collections.abc import Callable

from ..constants import STANDARD_TEMPERATURE
from ..models.crystal import Crystal, Functions
from ..models.equation import Equation
from ..numerics.arrays import Number
from ..numerics.jet import Jet, log
from . import files, water


class StandardStates:
    """The functions of a solute and its crystal. G and H are measured from the crystal's H at 0 K.

    The solute's standard heat capacity varies wildly in the cold. So what was fitted is that of a
    concentrated reference solution, which is nearly constant, and the solute is what remains of
    that solution once its water and its excess Gibbs energy are taken away.
    """

    def __init__(
        self,
        equation: Callable[[Number], Equation],
        ion_count: int,
        gas_constant: float,
        record: files.Record,
    ) -> None:
        self._equation, self._ion_count, self._gas_constant = equation, ion_count, gas_constant
        self.crystal = Crystal(**record["crystal"])
        self._molality = record["reference_solution"]["molality"]
        constant, per_300_kelvin = record["reference_solution"]["heat_capacity"]
        # Cp = constant + rise·T, which the record gives in kJ.
        self._heat_capacity = 1000 * constant, 1000 * per_300_kelvin / 300
        # The heat capacity fixes G but for a straight line in T, which the values at 25 °C give.
        solid = self.crystal.at(STANDARD_TEMPERATURE)
        change = record["dissolution"]
        curved = self._curved_part(Jet(STANDARD_TEMPERATURE, 1.0))
        self._offset = solid.gibbs_energy + change["gibbs_energy"] - curved.value
        self._slope = -(solid.entropy + change["entropy"]) - curved.first

    def solute_gibbs_energy(self, temperature: Number) -> Number:
        line = self._offset + self._slope * (temperature - STANDARD_TEMPERATURE)
        return self._curved_part(temperature) + line

    def solute(self, temperature: Number) -> Functions:
        """The solute's functions in the hypothetical ideal solution at 1 mol/kg."""
        g = self.solute_gibbs_energy(Jet(temperature, 1.0))
        return Functions(
            gibbs_energy=g.value,
            enthalpy=g.value - temperature * g.first,
            entropy=-g.first,
            heat_capacity=-temperature * g.second,
        )

    def dissolution(self, temperature: Number) -> Functions:
        """The change of each function from the crystal to the solute."""
        pairs = zip(self.solute(temperature), self.crystal.at(temperature), strict=True)
        return Functions(*(solute - crystal for solute, crystal in pairs))

    def ln_solubility_product(self, temperature: Number) -> Number:
        change = self.solute_gibbs_energy(temperature) - self.crystal.at(temperature).gibbs_energy
        return -change / (self._gas_constant * temperature)

    def _curved_part(self, temperature: Number) -> Number:
        """The solute's G, but for a straight line in T."""
        constant, rise = self._heat_capacity
        solution = -temperature * (constant * log(temperature) + rise / 2 * temperature)
        solvent = water.liquid_gibbs_energy(temperature) / (self._molality * water.MOLAR_MASS)
        nu_rt = self._ion_count * self._gas_constant * temperature
        excess, _ = self._equation(temperature).gibbs(self._molality)
        return solution - solvent - nu_rt * excess
