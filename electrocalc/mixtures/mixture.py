"""A solution of several electrolytes."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any

from ..brines.liquid import parameter_sets
from ..catalogue.electrolyte import Electrolyte
from ..catalogue.loaders.pairs import PairModel, pair_of
from ..catalogue.model import Model
from ..catalogue.names.matching import electrolyte
from ..caveats import Caveat
from ..constants import STANDARD_TEMPERATURE
from ..errors import InputError
from ..numerics.arrays import Number, is_scalar, maths_for
from ..presentable import Presentable
from ..properties.activities import solvent
from ..properties.composition.converter import blend
from ..properties.composition.portion import Portion
from ..units import temperatures
from ..units.amounts import NAMED, read_amount
from . import zdanovskii
from .evaluated_pair import Evaluated
from .ion_interaction import IonInteraction, if_covered

Molalities = Mapping[Any, Number] | Iterable[tuple[str | Electrolyte, Number]]
Basis = Evaluated | IonInteraction | zdanovskii.Estimate


class Mixture(Presentable):
    """The state of a mixture, made by `mixture`. A property that its model cannot give is None.

    Mappings are by formula, in the order in which the salts were given.
    """

    def __init__(
        self,
        basis: Basis,
        molalities: dict[Electrolyte, Number],
        temperature: Number,
        remarks: tuple[Caveat, ...] = (),
    ) -> None:
        self._remarks = remarks
        self._basis, self._molalities, self._temperature = basis, molalities, temperature

    @property
    def model(self) -> str:
        """The id of the model that gave the result."""
        return self._basis.model

    @property
    def molalities(self) -> dict[str, Number]:
        """mol per kg of water."""
        return {salt.formula: m for salt, m in self._molalities.items()}

    @property
    def temperature(self) -> Number:
        """K."""
        return self._temperature

    @property
    def ionic_strength(self) -> Number:
        """mol/kg."""
        return sum(salt.charges.strength_factor * m for salt, m in self._molalities.items())

    @property
    def osmotic_coefficient(self) -> Number:
        """φ."""
        return self._basis.osmotic_coefficient

    @property
    def osmolality(self) -> Number:
        """φΣνm, in mol/kg."""
        ideal = sum(salt.charges.ion_count * m for salt, m in self._molalities.items())
        return ideal * self.osmotic_coefficient

    @property
    def water_activity(self) -> Number:
        """exp(−M_w φΣνm)."""
        return maths_for(self._ln_water_activity).exp(self._ln_water_activity)

    @property
    def vapor_pressure(self) -> Number:
        """Of water over the mixture, in Pa."""
        return solvent.vapor_pressure(self._ln_water_activity, self.temperature)

    @property
    def osmotic_pressure(self) -> Number:
        """Pa."""
        return solvent.osmotic_pressure(self._ln_water_activity, self.temperature)

    @property
    def activity_coefficients(self) -> dict[str, Number] | None:
        """Each salt's mean γ on the molality scale; for a salt at 0, its trace value.

        They are derived from a mixing model, and can differ widely between models.
        """
        return self._basis.activity_coefficients

    @property
    def trace_activity_coefficients(self) -> dict[str, Number] | None:
        """Each salt's γ as a trace in the other, at the ionic strength of this mixture."""
        return self._basis.trace_activity_coefficients

    @property
    def excess_gibbs_energy(self) -> Number | None:
        """J per kg of water."""
        return self._basis.excess_gibbs_energy

    @property
    def excess_gibbs_energy_of_mixing(self) -> Number | None:
        """Of mixing the single-salt solutions of this ionic strength, in J per kg of water."""
        return self._basis.excess_gibbs_energy_of_mixing

    @cached_property
    def warnings(self) -> tuple[Caveat, ...]:
        """What to know before using the result."""
        return (*self._basis.warnings, *self._remarks)

    def __repr__(self) -> str:
        salts = " + ".join(f"{m} mol/kg {formula}" for formula, m in self.molalities.items())
        return f"<Mixture of {salts}: {self.temperature} K, {self.model}>"

    @cached_property
    def _ln_water_activity(self) -> Number:
        return -self.osmolality * self._basis.water_molar_mass


def mixture(
    molalities: Molalities,
    *,
    model: str | None = None,
    temperature: Number = STANDARD_TEMPERATURE,
    extrapolate: bool = False,
) -> Mixture:
    """A solution of several electrolytes in water.

    Args:
        molalities: mol per kg of water by formula or name, each a number or an array.
            Text may give another unit, as in "3.5 wt%" or "150 mM", of the whole mixture.
        model: an id. By default, the recommended model where the salts are an evaluated pair;
            else "phreeqc-pitzer", the model of `brine`, where it covers them; and otherwise
            "zdanovskii", an estimate from each salt's recommended model.
        temperature: K.
        extrapolate: answer outside the range of the models, with a warning.

    >>> mix = mixture({"KI": 1.2, "KNO3": 0.8})
    >>> print(f"{mix.water_activity:.4f} {mix.activity_coefficients['KI']:.4f} {mix.model}")
    0.9486 0.4471 galleguillos2003-p1
    """
    portions = _checked(molalities)
    amounts = {portion.salt: portion.amount for portion in portions}
    values = {salt: amount.value for salt, amount in amounts.items()}
    values, temperature = _broadcast(values, temperatures.kelvin(temperature))
    salts = blend(
        {salt: amounts[salt]._replace(value=values[salt]) for salt in amounts}, temperature
    )
    remarks = tuple(dict.fromkeys(r for each in portions for r in each.remarks(None)))
    return Mixture(_basis(salts, temperature, model, extrapolate), salts, temperature, remarks)


def _basis(
    salts: dict[Electrolyte, Number], temperature: Number, model: str | None, extrapolate: bool
) -> Basis:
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
        held = ", ".join([*(model.id for model in models), *general])
        raise InputError(f"{' + '.join(formulas)} has no model {model_id!r}. It has: {held}.")
    return found


def rule_models(result: Mixture) -> list[Model]:
    """The single salts' models behind an estimate by the rule."""
    return list(result._basis.models) if isinstance(result._basis, zdanovskii.Estimate) else []


def _checked(molalities: Molalities) -> list[Portion]:
    example = "as in {'NaCl': 1.0, 'KCl': 0.5}"
    items = molalities.items() if hasattr(molalities, "items") else molalities
    given = list(items) if isinstance(items, Iterable) else [items]
    if not all(isinstance(item, (tuple, list)) and len(item) == 2 for item in given):
        raise InputError(f"molalities must give a number for each salt, {example}.")
    if not given:
        raise InputError(f"molalities is empty: name at least one salt, {example}.")
    portions: dict[Electrolyte, Portion] = {}
    for name, value in given:
        salt = electrolyte(name)
        if salt in portions:
            raise InputError(f"{salt.formula} is named twice: give its total molality once.")
        amount = read_amount(value, NAMED["molality"], "{} of " + salt.formula)
        portions[salt] = Portion(name, amount)
    return list(portions.values())


def _broadcast(
    salts: dict[Electrolyte, Number], temperature: Number
) -> tuple[dict[Electrolyte, Number], Number]:
    """Where anything is an array, give every molality its shape."""
    values = [temperature, *salts.values()]
    if all(map(is_scalar, values)):
        return salts, temperature
    import numpy

    try:
        shaped = [array.copy() for array in numpy.broadcast_arrays(*values)]
    except ValueError:
        shapes = " and ".join(str(value.shape) for value in values if not is_scalar(value))
        raise InputError(f"the arrays have unlike shapes, {shapes}.") from None
    salts = dict(zip(salts, shaped[1:], strict=True))
    return salts, temperature if is_scalar(temperature) else shaped[0]
