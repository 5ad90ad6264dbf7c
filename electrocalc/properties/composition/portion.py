"""From a salt and an amount in any unit to a molality."""

import math
from typing import Any

from ...catalogue.electrolyte import Electrolyte
from ...catalogue.formula import molar_mass
from ...catalogue.model import Model
from ...catalogue.names.matching import match
from ...caveats import Caveat
from ...constants import STANDARD_TEMPERATURE
from ...errors import ElectrocalcError, InputError, RangeError
from ...numerics.arrays import Number, extremes, maths_for
from ...units.amounts import BY_MASS, NAMED, OF_WATER, Amount, in_unit, read_amount
from ...units.checks import broadcast
from ...units.mass_fractions import molality_from_mass_fraction
from ..activities.limits import temperature_for
from ..activities.model_choice import choose
from ..activities.water_activity import molality_from_water_activity

# Their equivalents depend on the pH, or on whether a titration counts electrons.
_NO_NORMALITY = ("S2O3", "CrO4", "Cr2O7", "MnO4", "BrO3", "IO3", "Fe(CN)6")


def one_amount(amount: Any, **by_unit: Any) -> Amount:
    """From `amount`, which has its unit, or from the one keyword that is named for a unit."""
    given = [(name, value) for name, value in by_unit.items() if value is not None]
    if (count := len(given) + (amount is not None)) != 1:
        names = ", ".join(["amount", *by_unit]).replace("_", " ")
        raise InputError(f"Give exactly one of {names}; {count} were given.")
    return in_unit(given[0][1], NAMED[given[0][0]]) if given else read_amount(amount)


class Portion:
    """A salt and how much of it, as the user gave them. `weighed_as` names what was weighed."""

    def __init__(self, electrolyte: str | Electrolyte, amount: Any, weighed_as: Any = None) -> None:
        self.salt, self._named_waters, self._about_name = match(electrolyte)
        self.amount = read_amount(amount)
        self._waters = waters_of(self.salt, weighed_as) if weighed_as else None

    def molality(
        self, temperature: Number, model: Model | None = None, extrapolate: bool = False
    ) -> Number:
        """Only an amount that measures the water needs a model: by default, the first that can."""
        salt, kind = self.salt, self.amount.unit.kind
        temperature = broadcast(self.amount.value, temperature)[1]
        if kind == "molality":
            return self.amount.base
        if kind in OF_WATER:
            if model is None:
                return choose(salt, None, temperature, self.molality, extrapolate)[1]
            temperature = temperature_for(model, temperature)
            activity = _water_activity(self.amount, model, temperature)
            return molality_from_water_activity(model, activity, temperature, extrapolate)
        if kind == "saturation":
            from ..boundaries.solubility_curve import saturation_molality

            if (molality := saturation_molality(salt, temperature)) is None:
                raise RangeError(f"We hold no solubility for {salt.formula}.")
            return molality
        return self._converted(self._waters or 0.0, temperature)

    def _converted(self, waters: float, temperature: Number) -> Number:
        basis, value = anhydrous(self.salt, self.amount, waters)
        if basis == "molality":
            return value
        if basis == "mass_fraction":
            return molality_from_mass_fraction(self.salt.molar_mass, value)
        from ..handbook.molarity import molality_from_molarity

        return molality_from_molarity(self.salt, value, temperature)

    def remarks(self, temperature: Number | None) -> tuple[Caveat, ...]:
        """How the name and the amount were read, where there is more than one way.

        With no temperature, the salt is part of a mixture, and no other molality is offered.
        """
        remark = self.amount.unit.remark
        if not (remark or self._named_waters or self._waters):
            return self._about_name
        texts = filter(None, [remark, self._about_hydrate(temperature)])
        return (*self._about_name, *(Caveat(text, "reading") for text in texts))

    def _about_hydrate(self, temperature: Number) -> str:
        salt, waters, by_mass = self.salt, self._named_waters, self.amount.unit.kind in BY_MASS
        if self._waters and by_mass:
            weighed = hydrate_formula(salt, self._waters)
            return f"The amount was weighed as {weighed}. Results by mass are of {salt.formula}."
        if self._waters is not None or not waters:
            return ""
        text = f"Amounts by mass mean anhydrous {salt.formula}, not the hydrate."
        try:
            other = (
                self._converted(waters, temperature)
                if by_mass and waters > 0 and temperature is not None
                else None
            )
        except ElectrocalcError:
            return text
        if not isinstance(other, float):
            return text
        return (
            f"{text} Weighed as {hydrate_formula(salt, waters)}, {self.amount} would be "
            f"{other:.4g} mol/kg: to choose that reading, say what was weighed."
        )


def hydrate_formula(salt: Electrolyte, waters: float) -> str:
    return f"{salt.formula}·{waters:g}H2O".replace("·1H2O", "·H2O") if waters else salt.formula


def waters_of(salt: Electrolyte, weighed_as: Any) -> float:
    """The water in each formula unit of "CaCl2·2H2O", "dihydrate" or "anhydrous"."""
    if not isinstance(weighed_as, str):
        raise InputError(f"weighed_as must be a formula, as in {salt.formula}·2H2O.")
    text = weighed_as.strip(" ·.*").lower()
    is_bare = text in ("anhydrous", "h2o") or (text[:1].isdigit() and text.endswith("o"))
    is_bare = is_bare or (text.endswith("hydrate") and " " not in text)
    weighed, waters, _ = match(f"{salt.formula} {text}" if is_bare else weighed_as)
    if weighed is not salt:
        raise InputError(
            f"What was weighed must be {salt.formula} or its hydrate, not {weighed.formula}."
        )
    if math.isnan(waters):
        example = hydrate_formula(salt, 2)
        raise InputError(f"Say how much water {weighed_as[:40]!r} holds, as in {example}.")
    return waters


def anhydrous(salt: Electrolyte, amount: Amount, waters: float = 0.0) -> tuple[str, Number]:
    """The amount as a "molality", a "mass_fraction" or a "molarity" of the salt itself."""
    kind, value = amount.unit.kind, amount.base
    if kind in ("molality", "molarity"):
        return kind, value
    if kind == "normality":
        return "molarity", value / _equivalents(salt, amount)
    dry = salt.molar_mass
    water = waters * molar_mass("H2O") if waters else 0.0  # g for each mol
    if kind == "content":
        return "mass_fraction", value * dry / 1000
    if kind == "mass_concentration":
        return "molarity", value / (dry + water)
    if kind == "mass_ratio":
        moles = value / (dry + water)  # for each g of added water
        return "molality", 1000 * moles / (1 + moles * water)
    if kind == "mass_fraction":  # a fraction of 1 or more stays so, to be refused
        return kind, value * dry / (dry + water) if water and extremes(value)[1] <= 1 else value
    raise InputError(f"{amount} describes a whole solution, not the share of {salt.formula} in it.")


def _equivalents(salt: Electrolyte, amount: Amount) -> int:
    """The charge of a formula unit's cations."""
    count = salt.charges.cation * salt.charges.cation_count
    if "PO4" in salt.anion.formula or salt.anion.formula in _NO_NORMALITY:
        most = extremes(amount.base)[1]
        readings = ", ".join(f"{most / each:.4g}" for each in sorted({1, 2, 3, count}))
        raise InputError(
            f"A normality is ambiguous for {salt.formula}, whose equivalents depend on the "
            f"reaction: {most:g} eq/L could be {readings} mol/L or less. Give the molarity."
        )
    return count


def _water_activity(amount: Amount, model: Model, temperature: Number) -> Number:
    kind, value = amount.unit.kind, amount.base
    if kind == "osmolality":
        return maths_for(value).exp(-value * model.source.water_molar_mass)
    if kind == "water_activity":
        return value
    from ...catalogue import water

    for given in extremes(amount.value):
        if not 0 < given <= 100:
            raise InputError(f"relative humidity must be above 0 and at most 100 %, not {given:g}.")
    virial = water.second_virial(temperature) / (water.GAS_CONSTANT * temperature)
    ln_correction = virial * (value - 1) * water.saturation_pressure(temperature)
    return value * maths_for(ln_correction).exp(ln_correction)  # as in solvent.vapor_pressure


def salt_and_molality(
    electrolyte: str | Electrolyte, molality: Number, amount: Any, weighed_as: str | None
) -> tuple[Electrolyte, Number]:
    portion = Portion(electrolyte, one_amount(amount, molality=molality), weighed_as)
    return portion.salt, portion.molality(STANDARD_TEMPERATURE)
