# mypy: disable-error-code="no-any-return"
"""A water of many ions, and what can be asked of it."""

from collections.abc import Iterable
from copy import copy
from functools import cached_property
from typing import Any, Generic, TypedDict, Unpack, overload

from ..account import Item
from ..catalogue.electrolyte import Electrolyte
from ..caveats import Caveat
from ..errors import InputError
from ..hints import Array, ByName, Given, Many, One, Value
from ..numerics.arrays import Number, is_scalar, read_only, unless, where
from ..numerics.jet import exp
from ..properties.composition.arguments import as_pairs
from ..properties.results.result import Result, reported
from ..units.pressures import ATMOSPHERE
from ..units.states import with_gaps
from .analysis.listing import Listing
from .analysis.solutes import solute
from .analysis.solving import PhSource, solve
from .brine_warnings import warnings_on
from .liquid import acidity, mean_coefficients, volume
from .liquid.speciation import ABSENT
from .liquid.species import WATER_MOLALITY
from .liquid.system import Liquid
from .solids import freezing, operations
from .solids.path import Path
from .solids.saturation_indices import Indices

_LATE_START = Caveat(
    "The set for the cold begins at 25 °C, so the path starts there. For what forms above "
    "that, cool to 0 °C or warmer.",
    "reading",
)


class Brine(Result[Value, Value]):
    """A water of many ions, made by `brine` or `seawater`. Species are named as in "SO4-2".

    `withheld` says why a property is None or, in an array, NaN, and why an index is left out.
    """

    _view = "brines.report"
    _account: tuple[Item, ...] = ()  # of the text that it was read from

    def __init__(
        self,
        liquid: Liquid,
        remarks: Iterable[Caveat] = (),
        ph_source: PhSource = PhSource.CALCULATED,
        gaps: Any = None,
        precipitated: dict[str, float] | None = None,
    ) -> None:
        self._liquid, self._parameters = liquid, liquid.system.parameters
        self._remarks, self._ph_source, self._gaps = tuple(remarks), ph_source, gaps
        self._precipitated = precipitated or {}

    @property
    def model(self) -> str:
        """The id of the set of parameters."""
        return self._parameters.id

    @property
    def scale(self) -> str:
        """The convention behind the pH and every single-ion value. Nothing else depends on it."""
        return self._parameters.scale

    @reported
    def temperature(self) -> Value:
        return read_only(self._kelvin)

    @reported
    def molalities(self) -> dict[str, Value]:
        """The mol of each species per kg of water. H+ and OH- are left out with the pH."""
        return self._by_species(map(_or_zero, self._liquid.molalities))

    @reported
    def totals(self) -> dict[str, Value]:
        """The molality of each component, in all its species. Carbon is under "CO3-2"."""
        return {name: _or_zero(total) for name, total in self._liquid.totals.items()}

    @reported
    def activity_coefficients(self) -> dict[str, Value]:
        """γ of each species, by molality and on the `scale`."""
        return self._by_species(exp(ln) for ln in self._liquid.ln_gammas)

    @reported
    def mean_activity_coefficients(self) -> dict[str, Value]:
        """γ± of each salt of its ions that has parameters, from the most plentiful down."""
        return mean_coefficients.of_each_salt(self._liquid)

    @reported
    def ionic_strength(self) -> Value:
        return self._liquid.ionic_strength

    @reported
    def osmolality(self) -> Value:
        return -WATER_MOLALITY * self._ln_water_activity

    @reported
    def osmotic_coefficient(self) -> Value:
        """φ, with the total molality taken over the species."""
        return -WATER_MOLALITY * self._ln_water_activity / sum(self._liquid.molalities)

    @reported
    def density(self) -> Value | None:
        return read_only(self._density.value)

    @reported
    def freezing_point(self) -> Value | None:
        return read_only(self._freezing.temperature)

    @reported
    def ph(self) -> Value | None:
        """−log₁₀ of the activity of H+, on the `scale`."""
        if not self._parameters.has_ph:
            return None
        return unless(self._ph_doubt.sets_ph, self._liquid.ph)

    @reported
    def alkalinity(self) -> Value | None:
        """eq per kg of water."""
        return unless(self._ph_doubt.adds_alkalinity, self._liquid.alkalinity)

    @reported
    def co2_pressure(self) -> Value | None:
        """The pressure of CO2 in equilibrium with the water, in Pa."""
        if not self._liquid.system.gases:
            return None
        pressure = ATMOSPHERE * _or_zero(exp(self._liquid.ln_co2_pressure))
        return unless(self._ph_doubt.sets_ph, pressure)

    @reported
    def charge_imbalance(self) -> Value:
        """(cations − anions)/(cations + anions), in equivalents: 0.02 is 2 %."""
        return self._liquid.charge_imbalance

    @property
    def saturation_indices(self) -> Indices[Value]:
        """log₁₀(IAP/K) by mineral. One that we know to be wrong is left out: see `withheld`."""
        indices = copy(self._indices)
        if not is_scalar(self._ln_water_activity):
            indices.update(with_gaps(read_only(self._indices), self._gaps))
        return indices

    @property
    def precipitated(self) -> dict[str, float]:
        """After `equilibrate`: mol of each solid per kg of first water; negative if dissolved."""
        return dict(self._precipitated)

    @property
    def withheld(self) -> dict[str, str]:
        """Why a property or a solid's saturation index is not given, by the name of either."""
        return super().withheld | self._indices.withheld

    @cached_property
    def warnings(self) -> tuple[Caveat, ...]:
        return (*self._remarks, *warnings_on(self._liquid, self._indices, self._ph_doubt))

    def mean_activity_coefficient(self, salt: str | Electrolyte) -> Value:
        """γ± of a salt, by the molalities of its ions whether free or paired. It is on no scale.

        For a salt whose ions are absent, it is the trace value.
        """
        made = solute(salt)
        if not made.is_salt:
            raise InputError(f"A mean activity coefficient needs a salt, not {made.name}.")
        return with_gaps(mean_coefficients.mean_gamma(self._liquid, made.species), self._gaps)

    def equilibrate(
        self, solids: str | Iterable[str] = (), *, co2_pressure: One | str | None = None
    ) -> "Brine[float]":
        """The brine saturated with these solids, each of which dissolves or precipitates.

        It is closed to gas, unless a `co2_pressure` is given.

        >>> round(brine({"NaCl": 1.0}).equilibrate(["gypsum"]).totals["Ca+2"], 3)
        0.045
        """
        state = operations.equilibrate(self._single(), solids, co2_pressure)
        is_assumed = self._ph_source is PhSource.ASSUMED and co2_pressure is None
        ph_source = PhSource.ASSUMED if is_assumed else PhSource.CALCULATED
        saturated: Brine[float] = Brine(
            state.liquid, self._remarks, ph_source, precipitated=state.amounts
        )
        saturated._account = self._account
        return saturated

    def evaporate(
        self,
        to: One | str | None = None,
        *,
        solids: Iterable[str] | None = None,
        co2_pressure: One | str | None = None,
    ) -> "Path[Brine[float]]":
        """Take water away at this temperature, to dryness or `to` a concentration factor.

        Args:
            solids: those that may form. By default all, but for silicates, artinite, dolomite,
                huntite, magnesite and goergeyite.
            co2_pressure: of the gas above it, as for `brine`. By default the water's own.
        """
        states, end = operations.evaporate(self._single(), to, solids, co2_pressure)
        return Path(states, end, self._remarks, Brine, is_cooling=False)

    def cool(
        self,
        to: One | str | None = None,
        *,
        solids: Iterable[str] | None = None,
        co2_pressure: One | str | None = None,
    ) -> "Path[Brine[float]]":
        """Cool it until the last liquid is gone, or `to` a temperature in K.

        A path that goes below 0 °C uses a set for the cold, and starts at 25 °C at most. The other
        arguments are those of `evaporate`.
        """
        states, end = operations.cool(self._single(), to, solids, co2_pressure)
        remarks = self._remarks
        if states[0].liquid.medium.temperature < self._kelvin:
            remarks += (_LATE_START,)
        return Path(states, end, remarks, Brine, is_cooling=True)

    def to_phreeqc(self) -> str:
        """A SOLUTION block that gives this water in PHREEQC."""
        from .analysis.phreeqc.writing import write_block

        return write_block(self._single(), self._ph_doubt.reason)

    def __repr__(self) -> str:
        ions = " ".join(self.totals) or "pure water"
        return f"<Brine of {ions}: {self.temperature} K, {self.model}>"

    @property
    def _kelvin(self) -> Number:
        return self._liquid.medium.temperature

    @property
    def _ln_water_activity(self) -> Number:
        return self._liquid.ln_water_activity

    @cached_property
    def _ph_doubt(self) -> acidity.PhDoubt:
        if self._ph_source is PhSource.MEASURED:
            return acidity.NO_DOUBT
        return acidity.ph_doubt(self._liquid)

    @cached_property
    def _indices(self) -> Indices[Number]:
        return Indices(self._liquid, self._ph_source is PhSource.ASSUMED, self._ph_doubt)

    @cached_property
    def _density(self) -> volume.Density:
        species = zip(self._liquid.system.species, self._liquid.molalities, strict=True)
        return volume.density(dict(species), self._kelvin)

    @cached_property
    def _freezing(self) -> freezing.Transition:
        return freezing.freezing_point(self._liquid)

    def _why_withheld(self, name: str) -> str:
        if name == "density":
            return self._density.reason
        if name == "freezing_point":
            return self._freezing.reason
        if name == "co2_pressure" and not self._liquid.system.gases:
            return "The water holds no carbon."
        if name == "ph" and not self._parameters.has_ph:
            return f"{self._parameters.label} has no acids or bases."
        if name in ("ph", "alkalinity", "co2_pressure", "molalities", "activity_coefficients"):
            return self._ph_doubt.reason
        return super()._why_withheld(name)

    def _by_species(self, values: Iterable[Number]) -> dict[str, Number]:
        found = dict(zip(self._liquid.system.species, values, strict=True))
        lacks_ph = self._ph_doubt.sets_ph if self._parameters.has_ph else True
        for name in found.keys() & {"H+", "OH-"}:
            found[name] = unless(lacks_ph, found[name])
        return {name: value for name, value in found.items() if value is not None}

    def _single(self) -> Liquid:
        if not is_scalar(self._ln_water_activity):
            raise InputError("This takes one analysis at a time, not arrays of them.")
        return self._liquid


def _or_zero(molality: Number) -> Number:
    return where(molality < 1e10 * ABSENT, 0.0, molality)


class Conditions(TypedDict, Generic[Given], total=False):
    """The keywords that `brine` and `seawater` share, for a type checker."""

    temperature: Given | str | None
    ph: Given | None
    co2_pressure: Given | str | None
    model: str | None


class _Keywords(Conditions[Given], total=False):
    unit: str | None
    weighed_as: str | Iterable[str] | None
    density: Given | str | None
    balance: str | None


@overload
def brine(amounts: ByName[One] | str, **keywords: Unpack[_Keywords[One]]) -> Brine[float]: ...  # type: ignore[overload-overlap]
@overload
def brine(amounts: ByName[Many] | str, **keywords: Unpack[_Keywords[Many]]) -> Brine[Array]: ...
def brine(
    amounts: ByName[Many] | str,
    *,
    unit: str | None = None,
    weighed_as: str | Iterable[str] | None = None,
    temperature: Many | str | None = None,
    ph: Many | None = None,
    co2_pressure: Many | str | None = None,
    density: Many | str | None = None,
    balance: str | None = None,
    model: str | None = None,
) -> Brine:
    """A water of any ions, from its analysis.

    Args:
        amounts: by ion or salt, each a number, an array, or text such as "120 mg/L" or "<0.01".
            HCO3 and CO3 stand for the alkalinity; "alkalinity" by mass is as CaCO3. Or the whole
            analysis as text: a list, a laboratory's table, or PHREEQC's input.
        unit: of the amounts that name none; mol/kg by default. Litres are those at 25 °C.
        weighed_as: the hydrate that a salt's amount by mass is of; or several, listed or by salt.
        temperature: K, or text with its scale; 25 °C by default.
        ph: at that temperature, on the set's scale. Without it, the pH is calculated.
        co2_pressure: in Pa, or text such as "420 ppm". It takes the place of pH or alkalinity.
        density: as measured, for amounts per litre. By default it is calculated.
        balance: an ion, "alkalinity" or "pH", which is adjusted to make the water neutral.
        model: "phreeqc-pitzer" (the default from 0 to 100 °C), "coldchem" or "frezchem".

    >>> water = brine({"Na": 4.0, "Ca": 0.02, "Cl": 4.0, "SO4": 0.02}, temperature=313.15)
    >>> print(f"{water.water_activity:.4f} {water.saturation_indices['gypsum']:.2f}")
    0.8497 -0.85
    """
    settings = {
        "unit": unit,
        "weighed_as": weighed_as,
        "temperature": temperature,
        "ph": ph,
        "co2_pressure": co2_pressure,
        "density": density,
        "balance": balance,
    }
    if isinstance(amounts, str):
        from .reading.text import read_text

        return from_listing(read_text(amounts).completed(settings), model)
    refusal = "a brine needs an amount for each ion or salt, as in {'Na': 0.5, 'Cl': 0.5}."
    return from_listing(Listing(as_pairs(amounts, refusal), settings, []), model)


def from_listing(listing: Listing, model: str | None = None) -> Brine:
    water: Brine = Brine(*solve(listing, model))
    if listing.account or listing.checks:
        from .reading.review import review

        water._account, doubts = review(listing, water._liquid, water._indices)
        water._remarks = (*doubts, *water._remarks)
    return water
