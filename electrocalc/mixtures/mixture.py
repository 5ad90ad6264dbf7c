# mypy: disable-error-code="no-any-return"
"""A solution of several electrolytes."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any, TypedDict, Unpack, overload

from ..brines.liquid import parameter_sets
from ..catalogue.electrolyte import Electrolyte
from ..catalogue.loaders.pairs import PairModel, pair_of
from ..catalogue.model import Model
from ..caveats import Caveat
from ..constants import STANDARD_TEMPERATURE
from ..errors import InputError
from ..hints import Array, ByName, Many, One, Value
from ..numerics.arrays import Number, read_only
from ..properties.results.result import Result, reported
from . import zdanovskii
from .evaluated_pair import Evaluated
from .ion_interaction import IonInteraction, if_covered
from .reading import read_mixture

Method = Evaluated | IonInteraction | zdanovskii.Estimate
_FROM_BRINE = ("density", "freezing_point")
_FROM_METHOD = (
    "activity_coefficients",
    "trace_activity_coefficients",
    "excess_gibbs_energy",
    "excess_gibbs_energy_of_mixing",
)


class Mixture(Result[Value, Value]):
    """A solution of several salts, made by `mixture`. Mappings are by formula, in the order given.

    `withheld` says why a property is None or, in an array, NaN.
    """

    _view = "mixtures.mixture"

    def __init__(
        self,
        method: Method,
        molalities: dict[Electrolyte, Number],
        temperature: Number,
        remarks: tuple[Caveat, ...] = (),
        gaps: Any = None,
    ) -> None:
        self._method, self._molalities, self._temperature = method, molalities, temperature
        self._remarks, self._gaps = remarks, gaps

    @property
    def model(self) -> str:
        return self._method.model

    @reported
    def temperature(self) -> Value:
        return read_only(self._temperature)

    @reported
    def molalities(self) -> dict[str, Value]:
        return {salt.formula: read_only(m) for salt, m in self._molalities.items()}

    @reported
    def ionic_strength(self) -> Value:
        parts = [salt.charges.strength_factor * m for salt, m in self._molalities.items()]
        strength: Number = sum(parts)
        return strength

    @reported
    def osmotic_coefficient(self) -> Value:
        return read_only(self._method.osmotic_coefficient)

    @reported
    def osmolality(self) -> Value:
        return self._osmolality

    @reported
    def activity_coefficients(self) -> dict[str, Value] | None:
        """Each salt's mean γ on the molality scale; for a salt at 0, its trace value.

        They are derived from a mixing model, and can differ widely between models.
        """
        return self._from_method("activity_coefficients")

    @reported
    def trace_activity_coefficients(self) -> dict[str, Value] | None:
        """Each salt's γ as a trace in the other, at the ionic strength of this mixture."""
        return self._from_method("trace_activity_coefficients")

    @reported
    def excess_gibbs_energy(self) -> Value | None:
        return self._from_method("excess_gibbs_energy")

    @reported
    def excess_gibbs_energy_of_mixing(self) -> Value | None:
        """The change on mixing the single-salt solutions of this ionic strength, in J/kg water."""
        return self._from_method("excess_gibbs_energy_of_mixing")

    @reported
    def density(self) -> Value | None:
        return self._from_brine("density")

    @reported
    def freezing_point(self) -> Value | None:
        return self._from_brine("freezing_point")

    @cached_property
    def warnings(self) -> tuple[Caveat, ...]:
        return (*self._method.warnings, *self._remarks)

    def __repr__(self) -> str:
        salts = " + ".join(f"{m} mol/kg {formula}" for formula, m in self.molalities.items())
        return f"<Mixture of {salts}: {self.temperature} K, {self.model}>"

    @property
    def _kelvin(self) -> Number:
        return self._temperature

    @property
    def _osmolality(self) -> Number:
        ideal = sum(salt.charges.ion_count * m for salt, m in self._molalities.items())
        return ideal * self._method.osmotic_coefficient

    @property
    def _ln_water_activity(self) -> Number:
        return -self._osmolality * self._method.water_molar_mass

    def _from_method(self, name: str) -> Any:
        return getattr(self._method, name)

    def _from_brine(self, name: str) -> Number | None:
        """The multi-ion model gives what it would give for the same brine."""
        method = self._method
        return getattr(method.brine, name) if isinstance(method, IonInteraction) else None

    def _why_withheld(self, name: str) -> str:
        if name in _FROM_METHOD:
            return self._method.why_lacking
        if name not in _FROM_BRINE:
            return super()._why_withheld(name)
        if isinstance(self._method, IonInteraction):
            return self._method.brine._why_withheld(name)
        return "Available for a mixture only from the multi-ion model."


class _Keywords(TypedDict, total=False):
    unit: str | None
    weighed_as: str | Iterable[str] | None
    model: str | None
    extrapolate: bool


@overload
def mixture(  # type: ignore[overload-overlap]
    molalities: ByName[One], *, temperature: One | str = ..., **keywords: Unpack[_Keywords]
) -> Mixture[float]: ...
@overload
def mixture(
    molalities: ByName[Many], *, temperature: Many | str = ..., **keywords: Unpack[_Keywords]
) -> Mixture[Array]: ...
def mixture(
    molalities: ByName[Many],
    *,
    unit: str | None = None,
    weighed_as: str | Iterable[str] | None = None,
    model: str | None = None,
    temperature: Many | str = STANDARD_TEMPERATURE,
    extrapolate: bool = False,
) -> Mixture:
    """A solution of several electrolytes in water.

    Args:
        molalities: mol per kg of water by formula or name, each a number or an array.
            Text may give another unit, as in "3.5 wt%" or "150 mM", of the whole mixture.
        unit: of the amounts that name none. Litres are those at the mixture's own temperature.
        weighed_as: the hydrate that a salt's amount by mass is of; or several, listed or by salt.
        model: an id. By default, the recommended model where the salts are an evaluated pair;
            else "phreeqc-pitzer", the model of `brine`, where it covers them; and otherwise
            "zdanovskii", an estimate from each salt's recommended model.
        temperature: K, or text with its scale.
        extrapolate: answer outside the range of the models, with a warning.

    >>> mix = mixture({"KI": 1.2, "KNO3": 0.8})
    >>> print(f"{mix.water_activity:.4f} {mix.activity_coefficients['KI']:.4f} {mix.model}")
    0.9486 0.4471 galleguillos2003-p1
    """
    salts, kelvin, remarks, gaps = read_mixture(molalities, unit, weighed_as, temperature)
    typed = temperature if isinstance(temperature, str) else kelvin  # a refusal uses its scale
    return Mixture(_choose_method(salts, typed, model, extrapolate), salts, kelvin, remarks, gaps)


def _choose_method(
    salts: dict[Electrolyte, Number], temperature: Any, model: str | None, extrapolate: bool
) -> Method:
    by_formula = {salt.formula: m for salt, m in salts.items()}
    if evaluated := evaluated_model(list(by_formula), model):
        return Evaluated(evaluated, by_formula, temperature, extrapolate)
    if model in parameter_sets.IDS:
        return IonInteraction(model, salts, temperature)
    covered = if_covered(salts, temperature) if model is None else None
    return covered or zdanovskii.Estimate(salts, temperature, extrapolate)


def evaluated_model(formulas: list[str], model_id: str | None) -> PairModel | None:
    """The pair's model with this id, or its recommended one. None if no such model is meant."""
    general = (zdanovskii.ID, *parameter_sets.IDS)
    if model_id in general:
        return None
    pair = pair_of(*formulas)
    models = pair.models if pair else []
    found = next((model for model in models if model_id in (None, model.id)), None)
    if found is None and model_id is not None:
        known = ", ".join([*(model.id for model in models), *general])
        raise InputError(f"{' + '.join(formulas)} has no model {model_id!r}. It has: {known}.")
    return found


def rule_models(result: Mixture) -> list[Model]:
    """The single salts' models behind an estimate by the rule."""
    return list(result._method.models) if isinstance(result._method, zdanovskii.Estimate) else []
