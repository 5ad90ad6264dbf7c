"""What is known of a solution without an activity model."""

from functools import cached_property
from typing import Any

from ...catalogue.electrolyte import Electrolyte
from ...caveats import Caveat
from ...constants import STANDARD_TEMPERATURE
from ...errors import RangeError
from ...numerics.arrays import Number, extremes, is_scalar
from ...presentable import Presentable
from ...units.checks import broadcast
from ...units.mass_fractions import mass_fraction
from ...units.temperatures import SURELY_CELSIUS_BELOW, describe_temperature, kelvin, out_of_range
from ..composition.portion import Portion, one_amount


class Bulk(Presentable):
    """The handbook properties of a solution, as made by `bulk`. Every `Solution` has them too.

    They are computed when asked for, each within its own source's range. Outside it, a property is
    None; an array that is partly outside has NaN there.
    """

    def __init__(
        self,
        electrolyte: Electrolyte,
        molality: Number,
        temperature: Number,
        remarks: tuple[Caveat, ...] = (),
    ) -> None:
        self._electrolyte, self._molality, self._temperature = electrolyte, molality, temperature
        self._remarks = remarks

    @property
    def electrolyte(self) -> Electrolyte:
        return self._electrolyte

    @property
    def molality(self) -> Number:
        """mol per kg of water."""
        return self._molality

    @property
    def temperature(self) -> Number:
        """K."""
        return self._temperature

    @property
    def mass_fraction(self) -> Number:
        """Of the anhydrous salt."""
        return mass_fraction(self.electrolyte.molar_mass, self.molality)

    @property
    def density(self) -> Number | None:
        """kg/m³."""
        return self._from_handbook("density")

    @property
    def viscosity(self) -> Number | None:
        """The dynamic one, in Pa s."""
        return self._from_handbook("viscosity")

    @property
    def conductivity(self) -> Number | None:
        """The electrical one, in S/m."""
        return self._from_handbook("conductivity")

    @property
    def specific_heat_capacity(self) -> Number | None:
        """J/(K kg) of solution."""
        return self._from_handbook("specific_heat_capacity")

    @property
    def molarity(self) -> Number | None:
        """mol/L."""
        grams = self.mass_concentration
        return None if grams is None else grams / self.electrolyte.molar_mass

    @property
    def mass_concentration(self) -> Number | None:
        """g of anhydrous salt per L of solution."""
        density = self.density
        return None if density is None else density * self.mass_fraction

    @property
    def solid(self) -> str | None:
        """The solid that saturates the solution at this temperature, as in "Na2SO4·10H2O".

        It is None where no source names it, and where the temperatures have unlike solids.
        """
        from ..boundaries.solubility_curve import solubility_curve

        curve = solubility_curve(self.electrolyte)
        found = {curve.solid(edge) for edge in extremes(self.temperature)} if curve else set()
        return found.pop() if len(found) == 1 else None

    @cached_property
    def warnings(self) -> tuple[Caveat, ...]:
        """What to know before using the result."""
        from ..boundaries.metastability import metastable_warnings

        state = self.electrolyte, self.molality, self.temperature
        return (*metastable_warnings(*state), *self._remarks)

    def __repr__(self) -> str:
        return f"<Bulk of {self.electrolyte.formula}: {self.molality} mol/kg, {self.temperature} K>"

    def _from_handbook(self, quantity: str) -> Number | None:
        from ..handbook import correlated

        return correlated.value(quantity, self.electrolyte, self.molality, self.temperature)


def bulk(
    electrolyte: str | Electrolyte,
    *,
    amount: Any = None,
    molality: Number = None,
    mass_fraction: Number = None,
    molarity: Number = None,
    mass_concentration: Number = None,
    weighed_as: str | None = None,
    temperature: Number = STANDARD_TEMPERATURE,
) -> Bulk:
    """Density, viscosity, conductivity and specific heat capacity, with no activity model.

    The arguments are those of `solution`. A state at which we hold none of the four is refused.

    >>> print(f"{bulk('NaOH', amount='32 wt%', temperature='50 °C').density:.0f}")
    1329
    """
    from ..handbook import correlated

    portion = Portion(
        electrolyte,
        one_amount(
            amount,
            molality=molality,
            mass_fraction=mass_fraction,
            molarity=molarity,
            mass_concentration=mass_concentration,
        ),
        weighed_as,
    )
    salt, absolute = portion.salt, kelvin(temperature)
    if (coldest := extremes(absolute)[0]) < SURELY_CELSIUS_BELOW:
        raise RangeError(out_of_range(coldest, temperature))
    molality, absolute = broadcast(portion.molality(absolute), absolute)
    state = Bulk(salt, molality, absolute, portion.remarks(absolute))
    if any(getattr(state, name) is not None for name in correlated.QUANTITIES):
        return state
    at = "these states"
    if is_scalar(molality):
        at = f"{molality:.4g} mol/kg and {describe_temperature(absolute)}"
    raise RangeError(
        f"No handbook property of {salt.formula} at {at}. {correlated.what_is_held(salt)}"
    )
