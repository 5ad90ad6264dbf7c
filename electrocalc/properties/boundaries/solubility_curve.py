"""A solubility curve: where it holds, its solids, and the warnings for a solution beyond it."""

from __future__ import annotations

from functools import cache, lru_cache
from typing import TYPE_CHECKING

from ...catalogue import solids
from ...catalogue.electrolyte import Electrolyte
from ...catalogue.model import Model
from ...catalogue.salt_models import default_models
from ...catalogue.solids import Branch, Solute
from ...caveats import Caveat
from ...errors import RangeError
from ...models.equation import ln_activity_coefficient
from ...numerics.arrays import Number, anywhere, elementwise, extremes, is_scalar, where
from ...numerics.jet import log
from ...numerics.roots import find_root
from ...units.temperatures import (
    SURELY_CELSIUS_BELOW,
    describe_celsius,
    describe_span,
    describe_temperature,
    kelvin,
    out_of_range,
)
from ..activities.water_activity import ln_water_activity

if TYPE_CHECKING:
    from ...catalogue.standard_states import StandardStates

_ROUNDING = 1e-9  # a computed equilibrium may land this far past itself
_TRACE = 1e-6  # mol/kg, far below any solubility
_FALLING_DOUBT = 0.8  # where a curve ends as it falls, beyond it this share may be saturated


class SolubilityCurve:
    """A salt's solubility over temperature, with one branch for each solid."""

    def __init__(self, formula: str, branches: list[Branch], references: list[str]) -> None:
        self.formula, self.branches, self.references = formula, branches, references
        self.spans: list[tuple[float, float]] = []  # the unbroken runs of branches
        for low, high in (branch.temperature_range for branch in branches):
            is_joined = self.spans and self.spans[-1][1] == low
            self.spans.append((self.spans.pop()[0] if is_joined else low, high))
        self.temperature_range = self.spans[0][0], self.spans[-1][1]

    @property
    def limits(self) -> str:
        return f"we hold it {' and '.join(map(describe_span, self.spans))} only"

    def covers(self, temperature: Number) -> Number:
        inside: Number = False
        for low, high in self.spans:
            inside = inside | (temperature >= low - _ROUNDING) & (temperature <= high + _ROUNDING)
        return inside

    def branch_at(self, temperature: float) -> Branch:
        """At a transition, the colder of the two."""
        reaching = (b for b in self.branches if temperature <= b.temperature_range[1] + _ROUNDING)
        return next(reaching, self.branches[-1])

    def solid(self, temperature: float) -> str | None:
        """Its formula, where a source names it."""
        return self.branch_at(temperature).solid(self.formula) if self.covers(temperature) else None

    def molality(self, temperature: Number) -> Number:
        """It has a meaning only where the curve `covers` the temperature."""
        if is_scalar(temperature):
            branch = self.branch_at(temperature)
            low, high = branch.temperature_range
            return branch.molality(min(max(temperature, low), high))
        result = 0.0 * temperature
        for (low, high), molality, *_ in reversed(self.branches):
            own = molality(temperature.clip(low, high))
            result = where(temperature <= high + _ROUNDING, own, result)
        return result

    def checked_molality(self, given: Number) -> Number:
        temperature = kelvin(given)
        outside = where(self.covers(temperature), False, True)
        if anywhere(outside):
            first = temperature if is_scalar(temperature) else float(temperature[outside][0])
            refusal = f"No solubility of {self.formula} at {describe_temperature(first)}"
            cause = f"{out_of_range(first, given)} " if first < SURELY_CELSIUS_BELOW else ""
            raise RangeError(f"{cause}{refusal}: {self.limits}.")
        return self.molality(temperature)

    def caveats(self, temperature: Number) -> list[Caveat]:
        """What to know of the solubility itself."""
        note = solids.record_of(self.formula).get("note")
        return [*([Caveat(note)] if note else []), *self.extrapolation(temperature)]

    def extrapolation(self, temperature: Number) -> list[Caveat]:
        if extremes(temperature)[0] >= (edge := self.branches[0].extrapolated_below):
            return []
        words = (
            f"Below {describe_celsius(edge)} the solubility is extrapolated: "
            "a hydrate that we do not hold may form first."
        )
        return [Caveat(words, "extrapolated")]

    def is_exceeded(self, molality: Number, temperature: Number) -> bool:
        above = molality > self.molality(temperature) + _ROUNDING
        return anywhere(self.covers(temperature) & above)

    def doubts(self, molality: Number, temperature: Number) -> list[Caveat]:
        """Where no solubility is held, the nearest ones tell whether it could matter."""
        outside = where(self.covers(temperature), False, True)
        if not anywhere(outside):
            return []
        edges = [(self.temperature_range[0], -1), *((high, 1) for _, high in self.spans)]
        next_lows = [0.0, *(low for low, _ in self.spans[1:]), float("inf")]
        for (edge, side), end in zip(edges, next_lows, strict=True):
            beyond = (side * temperature > side * edge) & (side * temperature < side * end)
            held = self.molality(edge)
            is_falling = side < 0 or self.molality(edge - 1) > held
            limit = held * (_FALLING_DOUBT if is_falling else 1)
            if anywhere(outside & beyond & (molality > limit + _ROUNDING)):
                words = (
                    "Possibly supersaturated: we hold no solubility at this temperature. "
                    f"At {describe_celsius(edge)} it is {held:.3g} mol/kg."
                )
                return [Caveat(words, "solubility unknown")]
        return []

    def warnings(self, molality: Number, temperature: Number) -> list[Caveat]:
        if not self.is_exceeded(molality, temperature):
            return self.doubts(molality, temperature)
        words = "the molality is above the solubility"
        if is_scalar(temperature) and self.covers(temperature):
            limit = self.molality(temperature)
            words = f"the solubility at {describe_celsius(temperature)} is {limit:.4g} mol/kg"
        return [Caveat(f"Supersaturated: {words}.", "supersaturated")]


class ComputedCurve(SolubilityCurve):
    """The solubility that follows from a model's own standard states."""

    def __init__(self, model: Model, states: StandardStates) -> None:
        self._model, self._states = model, states
        low, high = model.temperature_range
        if self._supersaturation(model.max_molality, high) < 0:
            high = find_root(lambda t: self._supersaturation(model.max_molality, t), low, high)
        span = low, int(100 * high) / 100  # so that it can be typed in
        solved = lru_cache(maxsize=256)(self._solve)
        branch = Branch(span, lambda temperature: elementwise(solved, temperature), water=0)
        super().__init__(model.electrolyte.formula, [branch], [model.source.reference])

    @property
    def limits(self) -> str:
        model = self._model
        return (
            f"{super().limits}. Above that it passes {model.max_molality:g} mol/kg, "
            f"the limit of {model.label}"
        )

    def is_exceeded(self, molality: Number, temperature: Number) -> bool:
        limit = self._model.max_molality
        within = where(molality > limit, limit, where(molality < _TRACE, _TRACE, molality))
        return anywhere(self._supersaturation(within, temperature) > _ROUNDING)

    def doubts(self, molality: Number, temperature: Number) -> list[Caveat]:
        return []  # the chemical potentials settle it throughout the model's range

    def _solve(self, temperature: float) -> float:
        product = self._states.ln_solubility_product(temperature)
        return find_root(
            lambda m: ln_solid_activity(self._model, m, temperature) - product,
            _TRACE,
            self._model.max_molality,
        )

    def _supersaturation(self, molality: Number, temperature: Number) -> Number:
        """The solute's chemical potential less the crystal's, over RT."""
        product = self._states.ln_solubility_product(temperature)
        return ln_solid_activity(self._model, molality, temperature) - product


def ln_solid_activity(
    model: Model, molality: Number, temperature: Number, waters: float = 0.0
) -> Number:
    """The activity product of a salt or its hydrate, which equals K at saturation."""
    charges = model.electrolyte.charges
    ln_gamma = ln_activity_coefficient(model.equation(temperature), molality)
    counts = charges.cation_count, charges.anion_count
    of_ions = sum(count * (log(count * molality) + ln_gamma) for count in counts)
    return of_ions + (waters and waters * ln_water_activity(model, temperature)(molality))


def saturation_molality(salt: Electrolyte, temperature: Number) -> Number | None:
    """The solubility in mol/kg, or None if we hold none at any temperature."""
    curve = solubility_curve(salt)
    return curve and curve.checked_molality(temperature)


def solubility_at(salt: Electrolyte | Solute, temperature: float) -> float | None:
    """The solubility in mol/kg, or None if we hold none at this temperature."""
    curve = solubility_curve(salt)
    return curve.molality(temperature) if curve and curve.covers(temperature) else None


@cache
def solubility_curve(salt: Electrolyte | Solute) -> SolubilityCurve | None:
    """From a model's standard states, or else as fitted to measurements."""
    model = next(default_models(salt), None) if isinstance(salt, Electrolyte) else None
    if model and model.standard_states:
        return ComputedCurve(model, model.standard_states)
    if (model or isinstance(salt, Solute)) and (branches := solids.branches_of(salt.formula)):
        return SolubilityCurve(salt.formula, branches, solids.record_of(salt.formula)["references"])
    return None


def required_curve(salt: Electrolyte | Solute) -> SolubilityCurve:
    curve = solubility_curve(salt)
    if curve is None:
        raise RangeError(f"We hold no solubility for {salt.formula}.")
    return curve
