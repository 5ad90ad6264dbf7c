"""The standard-state functions of a solute, of its crystal, and of dissolving the one."""

from ...catalogue.electrolyte import Electrolyte
from ...catalogue.model import Model
from ...catalogue.names.matching import electrolyte as find_electrolyte
from ...catalogue.salt_models import model_for
from ...constants import STANDARD_TEMPERATURE
from ...errors import RangeError
from ...models.crystal import Functions
from ...numerics.arrays import Number, extremes
from ...units import temperatures
from ..activities.limits import temperature_for


class StandardState:
    """`solute`, `crystal` and `dissolution`, as made by `standard_state`.

    Each has a `gibbs_energy` and an `enthalpy` in J/mol, measured from the crystal's enthalpy at
    0 K, and an `entropy` and a `heat_capacity` in J/(K mol). The crystal's range of temperature is
    the widest: outside the solution's, the other two raise a RangeError.
    """

    def __init__(self, model: Model, temperature: Number) -> None:
        formula = model.electrolyte.formula
        if model.standard_states is None:
            raise RangeError(f"We hold no standard-state functions for {formula}.")
        self._model, self._states = model, model.standard_states
        self.model, self.temperature = model.id, temperature
        low, high = self._states.crystal.temperature_range
        for given in extremes(temperature):
            if not low <= given <= high:
                raise RangeError(
                    f"temperature {given:g} K is out of range. "
                    f"{model.label} covers solid {formula} from {low:g} to {high:g} K."
                )

    @property
    def solute(self) -> Functions:
        """In the hypothetical ideal solution at 1 mol/kg."""
        return self._states.solute(temperature_for(self._model, self.temperature))

    @property
    def crystal(self) -> Functions:
        return self._states.crystal.at(self.temperature)

    @property
    def dissolution(self) -> Functions:
        """The solute less the crystal."""
        return self._states.dissolution(temperature_for(self._model, self.temperature))

    def __repr__(self) -> str:
        formula = self._model.electrolyte.formula
        return f"<StandardState of {formula}: {self.temperature} K, {self.model}>"


def standard_state(
    electrolyte: str | Electrolyte, *, temperature: Number = STANDARD_TEMPERATURE
) -> StandardState:
    """The standard-state functions at a temperature in K, given as a number or an array.

    >>> state = standard_state("NaNO3")
    >>> print(f"{state.dissolution.enthalpy / 1000:.2f} {state.crystal.heat_capacity:.2f}")
    20.21 92.97
    """
    return StandardState(model_for(find_electrolyte(electrolyte)), temperatures.kelvin(temperature))
