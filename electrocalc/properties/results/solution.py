"""A solution of one electrolyte. Modules that a plain lookup does not need are imported late."""

import math
from collections.abc import Callable
from functools import cached_property, partial, wraps
from typing import Any

from ...catalogue.electrolyte import Electrolyte
from ...catalogue.model import Model, UncertaintyKind
from ...catalogue.records import OWN
from ...catalogue.region import Region
from ...catalogue.salt_models import default_models
from ...caveats import Caveat
from ...constants import STANDARD_TEMPERATURE
from ...numerics.arrays import Number, anywhere, blockwise, maths_for, where
from ...numerics.jet import Jet, as_jet
from ...units.amounts import SATURATED
from ..activities import limits
from ..activities.model_choice import choose
from ..composition.portion import Portion, one_amount
from .bulk import Bulk

_LENT: list[str] = []


def _or_borrowed(own: Callable[["Solution"], Number]) -> Callable[["Solution"], Number]:
    """Where our own evaluation lacks this property, a published model gives it in its own range."""
    name = own.__name__
    _LENT.append(name)

    @wraps(own)
    def filled(state: "Solution") -> Number:
        value = own(state)
        for model in default_models(state.electrolyte) if state.model == OWN else ():
            lacking = True if value is None else value != value  # only NaN differs from itself
            if model.origin != "fitted here" and anywhere(lacking):
                lender = Solution(model, state.molality, state.temperature)
                lent = state._within(model.region, partial(own, lender))
                if lent is not None and anywhere(lacking & (lent == lent)):
                    value = where(lacking, lent, value)
                    state._borrowed[name] = model.id
        return value

    return filled


class Solution(Bulk):
    """The state of a solution, made by `solution`, `saturated` or `eutectic`.

    Properties are computed when asked for. One that we cannot give is None.
    """

    def __init__(
        self,
        model: Model,
        molality: Number,
        temperature: Number,
        remarks: tuple[Caveat, ...] = (),
        is_saturated: bool = False,
    ) -> None:
        self._is_saturated = is_saturated
        super().__init__(model.electrolyte, molality, temperature, remarks)
        self._model = model
        self._borrowed: dict[str, str] = {}

    @property
    def model(self) -> str:
        """The id of the model that gave the result."""
        return self._model.id

    @property
    def activity_coefficient(self) -> Number:
        """γ, the mean ionic activity coefficient on the molality scale."""
        return self._from_gibbs(lambda g, slope: maths_for(g).exp(g + slope))

    @property
    def osmotic_coefficient(self) -> Number:
        """φ."""
        return self._from_gibbs(lambda g, slope: 1 + slope)

    @property
    def water_activity(self) -> Number:
        """exp(−νmφM_w)."""
        return maths_for(self.molality).exp(self._ln_water_activity)

    @property
    def ionic_strength(self) -> Number:
        """mol/kg."""
        return self.electrolyte.charges.strength_factor * self.molality

    @property
    def osmolality(self) -> Number:
        """νmφ, in mol/kg."""
        return self.electrolyte.charges.ion_count * self.molality * self.osmotic_coefficient

    @property
    def excess_gibbs_energy(self) -> Number:
        """νmRT(1 − φ + ln γ), in J per kg of water."""
        return self.molality * self._nu_rt * self._from_gibbs(lambda g, slope: g) + 0.0

    @property
    def vapor_pressure(self) -> Number:
        """Of water over the solution, in Pa, allowing for the vapour's non-ideality."""
        from ..activities import solvent

        return solvent.vapor_pressure(self._ln_water_activity, self.temperature)

    @property
    def relative_humidity(self) -> Number:
        """The vapour pressure over that of pure liquid water, from 0 to 1."""
        from ..activities import solvent

        return self.vapor_pressure / solvent.vapor_pressure(0.0, self.temperature)

    @property
    def osmotic_pressure(self) -> Number:
        """−RT ln(a_w)/V_w, in Pa, with water taken as incompressible."""
        from ..activities import solvent

        return solvent.osmotic_pressure(self._ln_water_activity, self.temperature)

    @property
    @_or_borrowed
    def relative_enthalpy(self) -> Number | None:
        """The relative apparent molar enthalpy, −νRT²·∂g/∂T, in J/mol."""
        return self._derivative("enthalpy", lambda: self._enthalpy(self._over_temperature[0]))

    @property
    def enthalpy_of_dilution(self) -> Number | None:
        """From this molality to infinite dilution, in J per mol of salt."""
        relative = self.relative_enthalpy
        return None if relative is None else 0.0 - relative

    @property
    def enthalpy_of_solution(self) -> Number | None:
        """The integral one, for making this solution from the crystal and water, in J/mol."""
        standard = self._standard_enthalpy_of_solution
        return None if standard is None else standard + self.relative_enthalpy

    @property
    def differential_enthalpy_of_solution(self) -> Number | None:
        """For dissolving a little more of the crystal in this solution, in J/mol."""
        standard = self._standard_enthalpy_of_solution
        if standard is None:
            return None
        g, slope = self._over_temperature
        return standard + self._enthalpy(g + slope)

    @property
    @_or_borrowed
    def excess_heat_capacity(self) -> Number | None:
        """The apparent molar heat capacity less its standard-state value, in J/(K mol)."""

        def heat_capacity() -> Number:
            g = self._over_temperature[0]
            return -self._nu_rt * (2 * g.first + self.temperature * g.second)

        return self._derivative("heat_capacity", heat_capacity)

    @property
    @_or_borrowed
    def excess_volume(self) -> Number | None:
        """The apparent molar volume less its standard-state value, νRT·∂g/∂p, in cm³/mol."""

        def volume() -> Number:
            g = self._model.equation(self.temperature, Jet(0.0, 1.0)).gibbs(self.molality)[0]
            return self._nu_rt * as_jet(g).first  # J/(mol MPa) is cm³/mol

        return self._derivative("volume", volume)

    @property
    @_or_borrowed
    def apparent_heat_capacity(self) -> Number | None:
        """J/(K mol): from the model where it has a standard-state value, else from Laliberté."""
        from ..handbook import apparent

        standard = self._model.standard_heat_capacity(self.temperature)
        if standard is not None and (excess := self.excess_heat_capacity) is not None:
            return standard + excess
        return apparent.apparent_heat_capacity(self.electrolyte, self.molality, self.temperature)

    @property
    @_or_borrowed
    def apparent_volume(self) -> Number | None:
        """cm³/mol: from the model where it has a standard-state value, else from Laliberté."""
        from ..handbook import apparent

        standard = self._model.standard_volume(self.temperature)
        if standard is not None and (excess := self.excess_volume) is not None:
            return standard + excess
        return apparent.apparent_volume(self.electrolyte, self.molality, self.temperature)

    @cached_property
    def uncertainty(self) -> dict[str, Number]:
        """Standard uncertainties, by attribute name. Empty where none are known."""
        from ..activities.uncertainty import uncertainty_of

        known = uncertainty_of(self._model, self.molality, self.temperature)
        if known is None:
            return {}
        of_ln_gamma, of_phi = known
        of_osmolality = self.electrolyte.charges.ion_count * self.molality * of_phi
        of_ln_activity = of_osmolality * self._model.source.water_molar_mass
        spreads = {
            "activity_coefficient": self.activity_coefficient * of_ln_gamma,
            "osmotic_coefficient": of_phi,
            "water_activity": self.water_activity * of_ln_activity,
            "osmolality": of_osmolality,
            "excess_gibbs_energy": self.molality * self._nu_rt * of_ln_gamma,
            "vapor_pressure": self.vapor_pressure * of_ln_activity,
            "relative_humidity": self.relative_humidity * of_ln_activity,
            "osmotic_pressure": self.osmotic_pressure * of_phi / self.osmotic_coefficient,
        }
        if not self._is_saturated:
            return spreads
        from ..boundaries.humidity import with_solubility_error

        return with_solubility_error(
            self, spreads, lambda m: Solution(self._model, m, self.temperature)
        )

    @property
    def uncertainty_kind(self) -> UncertaintyKind | None:
        """From a "fit", from "comparison" with measurements, or "typical" of such salts."""
        if not self.uncertainty:
            return None
        return self._model.uncertainty_kind(self.temperature, self.molality)

    @property
    def borrowed(self) -> dict[str, str]:
        """The id of the other model that gave a property, where this one lacks it."""
        for name in _LENT:
            getattr(self, name)
        return dict(self._borrowed)

    @cached_property
    def warnings(self) -> tuple[Caveat, ...]:
        """What to know before using the result."""
        from ..boundaries.metastability import phase_warnings

        return (
            *limits.range_warnings(self._model, self.molality, self.temperature),
            *phase_warnings(self._model, self.molality, self.temperature),
            *self._model.caveats(self.molality, self.temperature),
            *self._saturation_caveats(),
            *self._remarks,
        )

    def _saturation_caveats(self) -> list[Caveat]:
        if not self._is_saturated:
            return []
        from ..boundaries.humidity import saturation_caveats

        return saturation_caveats(self.electrolyte, self.relative_humidity, self.temperature)

    def __repr__(self) -> str:
        state = f"{self.molality} mol/kg, {self.temperature} K"
        return f"<Solution of {self.electrolyte.formula}: {state}, {self.model}>"

    def _from_gibbs(self, formula: Callable[[Number, Number], Number]) -> Number:
        equation = self._model.equation
        return blockwise(
            lambda m, t: formula(*equation(t).gibbs(m)), self._molality, self._temperature
        )

    @property
    def _ln_water_activity(self) -> Number:
        return -self.osmolality * self._model.source.water_molar_mass

    @property
    def _nu_rt(self) -> Number:
        gas_constant = self._model.source.gas_constant
        return self.electrolyte.charges.ion_count * gas_constant * self.temperature

    @cached_property
    def _over_temperature(self) -> tuple[Jet, Jet]:
        """g and its slope, with their temperature derivatives."""
        g, slope = self._model.equation(Jet(self.temperature, 1.0)).gibbs(self.molality)
        return as_jet(g), as_jet(slope)

    def _derivative(self, kind: str, compute: Callable[[], Number]) -> Number | None:
        if kind not in self._model.derivatives:
            return None
        return self._within(self._model.derivative_region(kind), compute)

    def _within(self, region: Region, compute: Callable[[], Number | None]) -> Number | None:
        """None outside the region. An array that is partly outside has NaN there."""
        outside = region.excludes(self.molality, self.temperature)
        if not anywhere(outside ^ True) or (value := compute()) is None:
            return None
        return where(outside, math.nan, value + 0.0)

    def _enthalpy(self, reduced_energy: Jet) -> Number:
        """The Gibbs-Helmholtz equation, for a molar Gibbs energy given in units of νRT."""
        return -self._nu_rt * self.temperature * reduced_energy.first

    @cached_property
    def _standard_enthalpy_of_solution(self) -> Number | None:
        states = self._model.standard_states
        return None if states is None else states.dissolution(self.temperature).enthalpy


def solution(
    electrolyte: str | Electrolyte,
    *,
    amount: Any = None,
    molality: Number = None,
    mass_fraction: Number = None,
    water_activity: Number = None,
    molarity: Number = None,
    mass_concentration: Number = None,
    weighed_as: str | None = None,
    temperature: Number = STANDARD_TEMPERATURE,
    model: str | None = None,
    extrapolate: bool = False,
) -> Solution:
    """A solution of one electrolyte in water. Give exactly one amount. Numbers may be arrays.

    Args:
        electrolyte: a formula, a name or a CAS number.
        amount: with its unit, as in "0.9 %w/v" or ([5, 10], "wt%"); or "saturated".
        molality: mol per kg of water.
        mass_fraction: of the anhydrous salt, from 0 to 1.
        water_activity: the molality that gives it is found.
        molarity: mol per L of solution, where we hold a density.
        mass_concentration: g of anhydrous salt per L of solution, likewise.
        weighed_as: the hydrate that an amount by mass is of, as in "CaCl2·2H2O".
        temperature: K, or text with its scale, as in "77F".
        model: one of the electrolyte's model ids; by default, the first that covers the state.
        extrapolate: answer above the model's highest molality, with a warning.

    >>> s = solution("nickel chloride", molality=1.5)
    >>> print(f"{s.activity_coefficient:.4f} {s.osmotic_coefficient:.4f} {s.water_activity:.5f}")
    0.6857 1.2580 0.90304
    """
    given = one_amount(
        amount,
        molality=molality,
        mass_fraction=mass_fraction,
        water_activity=water_activity,
        molarity=molarity,
        mass_concentration=mass_concentration,
    )
    portion = Portion(electrolyte, given, weighed_as)
    chosen, molality, temperature = choose(
        portion.salt, model, temperature, portion.molality, extrapolate
    )
    return Solution(
        chosen, molality, temperature, portion.remarks(temperature), given.unit == SATURATED
    )
