"""The ice line of a salt's solutions, and the eutectic at which it ends."""

from functools import cache, cached_property
from typing import NamedTuple

from ...catalogue import solids, water
from ...catalogue.electrolyte import Electrolyte
from ...catalogue.files import Record
from ...catalogue.model import Model
from ...catalogue.salt_models import default_models
from ...caveats import Caveat
from ...constants import ZERO_CELSIUS
from ...errors import RangeError
from ...numerics.arrays import Number, polynomial
from ...numerics.roots import find_root, first_root, last_true
from ...units.temperatures import describe_celsius
from ..activities.water_activity import ln_water_activity
from .solubility_curve import SolubilityCurve, solubility_curve

_ROUNDING = 1e-7  # K
_EUTECTIC_DOUBT = 1.03  # measured eutectics of NaNO3 lie up to 3 % above the computed molality
# With no eutectic, a solid that we do not hold may form below this temperature or above this share
# of the coldest solubility.
_DOUBTFUL_BELOW, _DOUBTFUL_SHARE = ZERO_CELSIUS - 20, 0.5


class Eutectic(NamedTuple):
    molality: float
    temperature: float

    def __str__(self) -> str:
        return f"{describe_celsius(self.temperature, 1)} and {self.molality:.3f} mol/kg"


class IceLine:
    """From the activity models as far as they reach, then from a line fitted to measurements."""

    def __init__(self, salt: Electrolyte, record: Record, curve: SolubilityCurve | None) -> None:
        self.salt, self._record, self._curve = salt, record, curve
        self._models = [m for m in default_models(salt) if m.temperature_range[0] < ZERO_CELSIUS]

    @cached_property
    def model_end(self) -> float:
        """The highest molality whose freezing point a model reaches."""
        most = max((model.region.highest for model in self._models), default=0.0)
        return last_true(lambda molality: self.model_at(molality) is not None, most)

    @property
    def end(self) -> float:
        """The highest molality on the line, stable or not. It is 0 if we hold no line."""
        return max(self.model_end, self._record.get("ice", {}).get("max_molality", 0.0))

    def model_at(self, molality: float) -> Model | None:
        """The first model that holds this solution down to its freezing point."""
        for model in self._models:
            coldest = (model.temperature_range_at(molality) or [ZERO_CELSIUS])[0]
            if coldest < ZERO_CELSIUS and supercooling(model, molality, coldest) >= 0:
                return model
        return None

    def temperature(self, molality: float) -> float:
        """In K, for a molality up to `end`."""
        if model := self.model_at(molality):
            coldest = model.temperature_range[0]
            return find_root(lambda t: supercooling(model, molality, t), coldest, ZERO_CELSIUS)
        fading = (self.end - molality) / (self.end - self.model_end)
        return self._fitted(molality) + fading * self._mismatch

    def molality(self, temperature: float) -> float:
        """For a temperature between 0 °C and that at the `end`."""
        return find_root(lambda m: self.temperature(m) - temperature, 0.0, self.end)

    @cached_property
    def eutectic(self) -> Eutectic | None:
        curve = self._curve
        if curve is None or not self.end or curve.temperature_range[0] >= ZERO_CELSIUS:
            return None
        grid = [self.end * (i / 8) for i in range(9)]
        found = first_root(lambda m: m - curve.molality(self.temperature(m)), grid)
        if found is None or not curve.covers(kelvin := self.temperature(found)):
            return None
        return Eutectic(curve.molality(kelvin), kelvin)

    @cached_property
    def stable_end(self) -> float:
        """The highest molality at which ice may be the first solid."""
        if self.eutectic:
            return min(self.eutectic.molality, self.end)
        return min(self.end, self._coldest_solubility)

    def freezing_point(self, molality: float) -> float:
        """In K. Past the eutectic it is refused, unless the salt's evaluation goes on there."""
        formula, lowest = self.salt.formula, self.eutectic
        refusal = f"No freezing point for {formula} at {molality:g} mol/kg"
        if not self.end:
            raise RangeError(f"No freezing point for {formula}: we hold nothing on it below 0 °C.")
        if molality <= self.end and (
            molality <= _EUTECTIC_DOUBT * self.stable_end or self._is_followed(molality)
        ):
            return self.temperature(molality)
        if lowest:
            raise RangeError(
                f"{refusal}: past the eutectic ({lowest}), the salt crystallises before ice does."
            )
        if molality > self._coldest_solubility:
            raise RangeError(f"{refusal}: on cooling, the salt crystallises before ice does.")
        raise RangeError(f"{refusal}: {self.limits}.")

    @property
    def limits(self) -> str:
        coldest = describe_celsius(self.temperature(self.stable_end) + 0.05, 1)
        return f"we hold it up to {int(100 * self.stable_end) / 100:g} mol/kg, or down to {coldest}"

    def caveats(self, molality: float, temperature: float) -> list[Caveat]:
        """What to know of a point on the line."""
        if lowest := self.eutectic:
            if molality <= lowest.molality + 1e-9:
                return []
            words = (
                f"Metastable: past the eutectic ({lowest}), the salt can crystallise before ice."
            )
            return [Caveat(words, "supersaturated")]
        if temperature < _DOUBTFUL_BELOW or molality > _DOUBTFUL_SHARE * self._coldest_solubility:
            words = "Possibly metastable: we hold no eutectic, so a solid may form before ice."
            return [Caveat(words, "solubility unknown")]
        return []

    @property
    def conflicts(self) -> list[str]:
        """What to know of the whole line."""
        percent = self._record.get("freezing_conflict")
        words = f"The CRC Handbook’s freezing points differ by up to {percent} % of the depression."
        return [words] if percent else []

    @property
    def _coldest_solubility(self) -> float:
        curve = self._curve
        return float(curve.molality(curve.temperature_range[0])) if curve else float("inf")

    def _is_followed(self, molality: float) -> bool:
        is_first_model = self._models[:1] == [self.model_at(molality)]
        return bool(self._record.get("metastable_ice_line")) and is_first_model

    def _fitted(self, molality: float) -> float:
        """The depression is m times a series in √m."""
        series = self._record["ice"]["coefficients"]
        return float(ZERO_CELSIUS - molality * polynomial(series, molality**0.5))

    @cached_property
    def _mismatch(self) -> float:
        """Where the fitted line takes over. It is shifted by this much there, so as not to jump."""
        end = self.model_end
        return self.temperature(end) - self._fitted(end) if end else 0.0


@cache
def ice_line(salt: Electrolyte) -> IceLine:
    return IceLine(salt, solids.record_of(salt.formula), solubility_curve(salt))


def supercooling(model: Model, molality: Number, temperature: Number) -> Number:
    """The chemical potential of the solution's water less that of ice, over RT."""
    return ln_water_activity(model, temperature)(molality) - water.ln_ice_activity(temperature)
