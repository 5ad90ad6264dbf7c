"""A water of many ions, and what can be asked of it."""

import math
from collections.abc import Iterable
from functools import cached_property, reduce
from operator import or_
from typing import Any

from ..catalogue.electrolyte import Electrolyte
from ..caveats import Caveat
from ..constants import ZERO_CELSIUS
from ..errors import InputError
from ..numerics.arrays import Number, anywhere, extremes, is_scalar, maths_for, where
from ..presentable import Presentable
from ..properties.activities import solvent
from .analysis.measures import ATMOSPHERE
from .analysis.solutes import solute
from .liquid import mean_coefficients, ranges, volume
from .liquid.parameter_sets import LN_10
from .liquid.speciation import ABSENT
from .liquid.species import WATER_MOLALITY
from .liquid.system import Liquid
from .solids import freezing, operations
from .solids.path import Path
from .solids.saturation_indices import Indices

_IMBALANCE_NOTED = 0.05
_LATE_START = Caveat(
    "The set for the cold begins at 25 °C, so the path does. For what forms above that, cool to "
    "0 °C or warmer.",
    "reading",
)


class Brine(Presentable):
    """The state of a water, made by `brine` or `seawater`. Species are named as in "SO4-2"."""

    def __init__(
        self,
        liquid: Liquid,
        remarks: Iterable[Caveat] = (),
        ph_is_assumed: bool = False,
        precipitated: dict[str, float] | None = None,
    ) -> None:
        self._liquid, self._remarks, self._ph_is_assumed = liquid, tuple(remarks), ph_is_assumed
        self._parameters, self._precipitated = liquid.system.parameters, precipitated or {}
        self._exp = maths_for(liquid.ln_water_activity).exp

    @property
    def model(self) -> str:
        """The id of the set of parameters."""
        return self._parameters.id

    @property
    def scale(self) -> str:
        """The convention behind the pH and every single-ion value. Nothing else depends on it."""
        return self._parameters.scale

    @property
    def temperature(self) -> Number:
        """K."""
        return self._liquid.medium.temperature

    @property
    def molalities(self) -> dict[str, Number]:
        """Of each species, in mol per kg of water."""
        return self._by_species(map(_or_zero, self._liquid.molalities))

    @property
    def totals(self) -> dict[str, Number]:
        """Of each component in all its species, in mol per kg of water. Carbon is under "CO3-2"."""
        return {name: _or_zero(total) for name, total in self._liquid.totals.items()}

    @property
    def activity_coefficients(self) -> dict[str, Number]:
        """Of each species, by molality and on the `scale`."""
        return self._by_species(map(self._exp, self._liquid.ln_gammas))

    @property
    def mean_activity_coefficients(self) -> dict[str, Number]:
        """γ± of each salt of its ions that has parameters, from the most plentiful down."""
        return mean_coefficients.of_each_salt(self._liquid)

    @property
    def ionic_strength(self) -> Number:
        """mol/kg."""
        return self._liquid.medium.gibbs.ionic_strength(self._liquid.molalities)

    @property
    def water_activity(self) -> Number:
        """exp(−M_w φΣm)."""
        return self._exp(self._liquid.ln_water_activity)

    @property
    def osmolality(self) -> Number:
        """φΣm, in mol/kg."""
        return -WATER_MOLALITY * self._liquid.ln_water_activity

    @property
    def osmotic_coefficient(self) -> Number:
        """φ, with Σm over the species."""
        return self.osmolality / sum(self._liquid.molalities)

    @property
    def osmotic_pressure(self) -> Number:
        """Pa. None below 236 K, where the density of liquid water ends."""
        return self._of_solvent(solvent.osmotic_pressure)

    @property
    def vapor_pressure(self) -> Number:
        """Of water, in Pa. None below 236 K."""
        return self._of_solvent(solvent.vapor_pressure)

    @cached_property
    def density(self) -> Number | None:
        """kg/m³. None (NaN in an array) below 0 °C, or with much of a solute of unknown volume."""
        molalities, is_cold = self.molalities, self.temperature < ZERO_CELSIUS
        litres = volume.litres(molalities, where(is_cold, ZERO_CELSIUS, self.temperature))
        unknown = is_cold | volume.lacking(molalities)[0]
        return _unless(unknown, 1000 * volume.kilograms(molalities) / litres)

    @property
    def ph(self) -> Number | None:
        """−log₁₀ a(H+) on the `scale`. None in ColdChem, which has no acids or bases."""
        return -self._liquid.ln_activities[0] / LN_10 if self._parameters.has_ph else None

    @property
    def alkalinity(self) -> Number:
        """eq per kg of water."""
        return self._liquid.alkalinity

    @property
    def co2_pressure(self) -> Number | None:
        """At equilibrium with the water, in Pa. None without carbon."""
        if not self._liquid.system.gases:
            return None
        return ATMOSPHERE * _or_zero(self._exp(self._liquid.ln_co2_pressure))

    @property
    def charge_imbalance(self) -> Number:
        """(cations − anions)/(cations + anions), in equivalents: 0.02 is 2 %."""
        return self._liquid.charge_imbalance

    @cached_property
    def saturation_indices(self) -> Indices:
        """log₁₀(IAP/K) by mineral. One that we know to be wrong is left out: see `withheld`."""
        return Indices(self._liquid, self._ph_is_assumed)

    @property
    def freezing_point(self) -> Number | None:
        """K, by a set for the cold. None (NaN in an array) if a salt crystallises first, or if
        that set does not hold for this water."""
        temperature, objections = self._freezing
        return _unless(reduce(or_, objections.values()), temperature)

    @property
    def withheld(self) -> dict[str, str]:
        """Why a saturation index, "freezing_point" or "density" is not given."""
        found = dict(self.saturation_indices.withheld)
        if reasons := [why for why, holds in self._freezing[1].items() if anywhere(holds)]:
            found["freezing_point"] = reasons[0]
        is_unknown, reason = volume.lacking(self.molalities)
        if anywhere(is_unknown):
            found["density"] = reason
        elif anywhere(self.temperature < ZERO_CELSIUS):
            found["density"] = "we hold no volumes below 0 °C"
        return found

    @property
    def precipitated(self) -> dict[str, float]:
        """After `equilibrate`: mol of each solid per kg of first water; negative if dissolved."""
        return dict(self._precipitated)

    @cached_property
    def warnings(self) -> tuple[Caveat, ...]:
        """What to know before using the result."""
        liquid = self._liquid
        found = [
            *self._remarks,
            *ranges.guest_warnings(liquid.system),
            *ranges.pair_warnings(liquid),
        ]
        found += ranges.cold_warnings(liquid)
        worst = max(extremes(self.charge_imbalance * (self.ionic_strength > 1e-6)), key=abs)
        if abs(worst) > _IMBALANCE_NOTED:
            text = (
                f"The charge is out of balance by {100 * abs(worst):.1f} %, with too many "
                f"{'cations' if worst > 0 else 'anions'}. Check the analysis, or balance it."
            )
            found.append(Caveat(text, "reading"))
        if (pressure := self.co2_pressure) is not None and anywhere(pressure > 1.001 * ATMOSPHERE):
            text = "The CO2 pressure is above 1 atm, where the model ends. Check the pH."
            found.append(Caveat(text, "extrapolated"))
        indices = self.saturation_indices
        if "ice" in indices and anywhere(indices["ice"] > 1e-6):
            found.append(
                Caveat("Supercooled: the water is below its freezing point.", "supercooled")
            )
        return (*found, *indices.warnings)

    def mean_activity_coefficient(self, salt: str | Electrolyte) -> Number:
        """γ± of a salt, by the molalities of its ions whether free or paired. It is on no scale.

        For a salt whose ions are absent, it is the trace value.
        """
        made = solute(salt)
        if not made.is_salt:
            raise InputError(f"A mean activity coefficient needs a salt, not {made.name}.")
        return mean_coefficients.mean_gamma(self._liquid, made.species)

    def equilibrate(self, solids: str | Iterable[str] = (), *, co2_pressure: Any = None) -> "Brine":
        """The brine saturated with these solids, each of which dissolves or precipitates.

        It is closed to gas, unless a `co2_pressure` is given.

        >>> from electrocalc import brine
        >>> round(brine({"NaCl": 1.0}).equilibrate(["gypsum"]).totals["Ca+2"], 3)
        0.045
        """
        state = operations.equilibrate(self._single(), solids, co2_pressure)
        is_assumed = self._ph_is_assumed and co2_pressure is None
        return Brine(state.liquid, self._remarks, is_assumed, state.amounts)

    def evaporate(
        self, to: Any = None, *, solids: Iterable[str] | None = None, co2_pressure: Any = None
    ) -> "Path[Brine]":
        """Take water away at this temperature, to dryness or `to` a concentration factor.

        Args:
            solids: those that may form. By default all, but for silicates, artinite, dolomite,
                huntite, magnesite and goergeyite.
            co2_pressure: of the gas above it, as for `brine`. By default the water's own.
        """
        states, end = operations.evaporate(self._single(), to, solids, co2_pressure)
        return Path(states, end, False, self._remarks, Brine)

    def cool(
        self, to: Any = None, *, solids: Iterable[str] | None = None, co2_pressure: Any = None
    ) -> "Path[Brine]":
        """Cool it until the last liquid is gone, or `to` a temperature in K.

        A path that goes below 0 °C uses a set for the cold, and starts at 25 °C at most. The other
        arguments are those of `evaporate`.
        """
        states, end = operations.cool(self._single(), to, solids, co2_pressure)
        is_late = states[0].liquid.medium.temperature < self.temperature
        return Path(states, end, True, [*self._remarks, *[_LATE_START] * is_late], Brine)

    def to_phreeqc(self) -> str:
        """A SOLUTION block that gives this water in PHREEQC."""
        from .analysis.phreeqc import write_block

        return write_block(self._single())

    def __repr__(self) -> str:
        ions = " ".join(self.totals) or "pure water"
        return f"<Brine of {ions}: {self.temperature} K, {self.model}>"

    @cached_property
    def _freezing(self) -> tuple[Number, dict[str, Any]]:
        return freezing.freezing_point(self._liquid)

    def _by_species(self, values: Iterable[Number]) -> dict[str, Number]:
        found = dict(zip(self._liquid.system.species, values, strict=True))
        hidden = () if self._parameters.has_ph else ("H+", "OH-")
        return {name: value for name, value in found.items() if name not in hidden}

    def _of_solvent(self, function: Any) -> Number | None:
        too_cold = self.temperature < 236.0
        temperature = where(too_cold, 236.0, self.temperature)
        return _unless(too_cold, function(self._liquid.ln_water_activity, temperature))

    def _single(self) -> Liquid:
        if not is_scalar(self._liquid.ln_water_activity):
            raise InputError("This takes one analysis at a time, not arrays of them.")
        return self._liquid


def _or_zero(molality: Number) -> Number:
    return where(molality < 1e10 * ABSENT, 0.0, molality)


def _unless(withheld: Any, value: Number) -> Number | None:
    return None if withheld is True else where(withheld, math.nan, value)
