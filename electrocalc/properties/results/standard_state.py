"""The standard-state functions of a solute, of its crystal, and of dissolving the crystal."""

from typing import Any

from ...catalogue.electrolyte import Electrolyte
from ...catalogue.model import Model
from ...catalogue.names.matching import electrolyte as find_electrolyte
from ...catalogue.salt_models import model_for
from ...catalogue.standard_states import StandardStates
from ...constants import STANDARD_TEMPERATURE
from ...errors import RangeError
from ...hints import Many
from ...models.crystal import Functions
from ...numerics.arrays import Number, extremes, read_only
from ...units import temperatures
from ...units.states import with_gaps
from ..activities.limits import temperature_for
from ..composition.arguments import read_temperature


class StandardState:
    """`solute`, `crystal` and `dissolution`, as made by `standard_state`.

    Each has a `gibbs_energy` and an `enthalpy` in J/mol, measured from the crystal's enthalpy at
    0 K, and an `entropy` and a `heat_capacity` in J/(K mol). The crystal's range of temperature is
    the widest: outside the solution's, the other two raise a RangeError.
    """

    def __init__(self, model: Model, temperature: Number, gaps: Any = None) -> None:
        self._model, self._temperature, self._gaps = model, temperature, gaps
        self.model = model.id
        low, high = self._states.crystal.temperature_range
        for given in extremes(temperature):
            if not low <= given <= high:
                raise RangeError(
                    f"temperature {given:g} K is out of range. {model.label} covers solid "
                    f"{model.electrolyte.formula} from {low:g} to {high:g} K."
                )

    @property
    def temperature(self) -> Number:
        """K."""
        return with_gaps(read_only(self._temperature), self._gaps)

    @property
    def solute(self) -> Functions:
        """The solute in the hypothetical ideal solution at 1 mol/kg."""
        return self._with_gaps(self._states.solute(self._in_solution))

    @property
    def crystal(self) -> Functions:
        """The solid salt."""
        return self._with_gaps(self._states.crystal.at(self._temperature))

    @property
    def dissolution(self) -> Functions:
        """The solute less the crystal."""
        return self._with_gaps(self._states.dissolution(self._in_solution))

    def __repr__(self) -> str:
        formula = self._model.electrolyte.formula
        return f"<StandardState of {formula}: {self.temperature} K, {self.model}>"

    @property
    def _states(self) -> StandardStates:
        if self._model.standard_states is None:
            raise RangeError(f"No standard-state data for {self._model.electrolyte.formula}.")
        return self._model.standard_states

    @property
    def _in_solution(self) -> Number:
        return temperature_for(self._model, self._temperature)

    def _with_gaps(self, functions: Functions) -> Functions:
        return Functions(*(with_gaps(each, self._gaps) for each in functions))


def standard_state(
    electrolyte: str | Electrolyte, *, temperature: Many | str = STANDARD_TEMPERATURE
) -> StandardState:
    """The standard-state functions at a temperature in K, given as a number or an array.

    >>> state = standard_state("NaNO3")
    >>> print(f"{state.dissolution.enthalpy / 1000:.2f} {state.crystal.heat_capacity:.2f}")
    20.21 92.97
    """
    model = model_for(find_electrolyte(electrolyte))
    typed, gaps = read_temperature(temperature)
    return StandardState(model, temperatures.kelvin(typed), gaps)
