"""Adjusting an osmotic coefficient to 25 °C with enthalpies and heat capacities."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from ...catalogue.electrolyte import Electrolyte
from ...catalogue.model import Model
from ...catalogue.names import matching
from ...catalogue.salt_models import own_model
from ...constants import STANDARD_TEMPERATURE
from ...errors import InputError
from ...models.equation import osmotic_coefficient
from ...numerics.arrays import polynomial
from ...numerics.jet import Jet, as_jet
from ...numerics.linear import SingularError, solve_linear
from ..points import ENTHALPY, HEAT_CAPACITY, Point
from ..settings import Settings
from .solvent import AUXILIARY, GAS_CONSTANT, NBS, models_to_use, van_t_hoff

_OWN_TERMS = 4  # the most in a series through the user's own enthalpies or heat capacities


class Adjustment(NamedTuple):
    """A way to bring φ to 25 °C. `shift(m, T)` is φ(25 °C) − φ(T), or None outside its data."""

    label: str
    shift: Callable[[float, float], float | None]


class Series(NamedTuple):
    """An apparent molar property as a power series in √m."""

    range: Sequence[float]
    series: Sequence[float]

    def log_slope(self, molality: float) -> float:
        """m times its derivative with respect to m."""
        return float(polynomial([c * i / 2 for i, c in enumerate(self.series)], molality**0.5))

    def distance(self, molality: float) -> float:
        """How far the molality lies outside the range; 0 inside it."""
        return max(self.range[0] - molality, molality - self.range[1], 0.0)


def adjustments(salt: Electrolyte, settings: Settings, points: list[Point]) -> list[Adjustment]:
    """The available adjustments, best first. The settings may name a salt to stand in."""
    if settings.thermal is None:
        return [*_from_points(salt, points), *_from_catalogue(salt, settings)]
    other = matching.electrolyte(settings.thermal)
    if sorted(other.charges) != sorted(salt.charges):
        raise InputError(
            f"{other.formula} is a {other.charges} salt, so its thermal properties cannot stand "
            f"in for those of a {salt.charges} salt."
        )
    found = list(_from_catalogue(other, settings))
    if not found:
        examples = {(1, 1): " Try NaCl.", (1, 2): " Try NiCl2."}
        advice = examples.get((min(salt.charges), max(salt.charges)), "")
        raise InputError(f"No enthalpy data for {other.formula}.{advice}")
    return found


def _from_points(salt: Electrolyte, points: list[Point]) -> Iterator[Adjustment]:
    enthalpy = _smooth([p for p in points if p.quantity == ENTHALPY and p.weight], lowest_power=1)
    capacity = _smooth(
        [p for p in points if p.quantity == HEAT_CAPACITY and p.weight], lowest_power=0
    )
    if enthalpy:
        yield _from_series("in your table", salt, enthalpy, [capacity] if capacity else [])


def _smooth(points: list[Point], lowest_power: int) -> Series | None:
    count = min(len({point.molality for point in points}) - 1, _OWN_TERMS)
    powers = range(lowest_power, lowest_power + count)
    if len(powers) < 2:
        return None
    columns = [[p.scale * p.molality ** (power / 2) for p in points] for power in powers]
    try:
        series, _ = solve_linear(columns, [p.scale * p.value for p in points])
    except SingularError:
        return None
    return Series((0.0, max(p.molality for p in points)), [0.0] * lowest_power + series)


def _from_catalogue(salt: Electrolyte, settings: Settings) -> Iterator[Adjustment]:
    usable = models_to_use(salt, settings.reduce_with)
    own = own_model(salt)
    models = [model for model in usable if "enthalpy" in model.derivatives and model is not own]
    yield from (_from_model(model) for model in models if model.has_temperature)
    if record := AUXILIARY["thermal"].get(salt.formula):
        capacities = [Series(**entry) for entry in record["heat_capacities"]]
        origin = f"of {salt.formula} from {NBS.label}"
        yield _from_series(origin, salt, Series(**record["enthalpy"]), capacities)
    if own and own in usable and own.has_temperature:
        yield _from_own_model(own)
    yield from (_from_model(model) for model in models if not model.has_temperature)


def _from_series(
    origin: str, salt: Electrolyte, enthalpy: Series, capacities: list[Series]
) -> Adjustment:
    shift = partial(_shift_by_series, salt, enthalpy, capacities)
    return Adjustment(_label(origin, bool(capacities)), shift)


def _shift_by_series(
    salt: Electrolyte, enthalpy: Series, capacities: list[Series], molality: float, kelvin: float
) -> float | None:
    """The shift by ∂φ/∂T = −m(∂L/∂m)/νRT², with the heat capacity taken as constant."""
    if enthalpy.distance(molality):
        return None
    nearest = min(capacities, key=lambda series: series.distance(molality), default=None)
    capacity = nearest.log_slope(molality) if nearest else 0.0
    series = (enthalpy.log_slope(molality), capacity, 0.0)
    per_joule = 1 / (salt.charges.ion_count * GAS_CONSTANT)
    return per_joule * van_t_hoff(series, STANDARD_TEMPERATURE, kelvin)


def _from_model(model: Model) -> Adjustment:
    origin = f"of {model.electrolyte.formula} from {model.label}"
    label = _label(origin, "heat_capacity" in model.derivatives)
    return Adjustment(label, partial(_shift_by_model, model))


def _shift_by_model(model: Model, molality: float, kelvin: float) -> float | None:
    """The shift by the model within its temperatures, and beyond them by its 25 °C derivatives."""
    if molality > model.max_molality:
        return None
    low, high = model.temperature_range
    if low <= kelvin <= high:
        return _difference(model, molality, kelvin)
    t = STANDARD_TEMPERATURE
    phi = as_jet(osmotic_coefficient(model.equation(Jet(t, 1.0)), molality))
    has_capacity = "heat_capacity" in model.derivatives
    capacity = 2 * t * phi.first + t * t * phi.second if has_capacity else 0.0
    return -van_t_hoff((t * t * phi.first, capacity, 0.0), t, kelvin)


def _from_own_model(model: Model) -> Adjustment:
    label = f"the model of {model.electrolyte.formula} from {model.label}"
    return Adjustment(label, partial(_shift_by_own_model, model))


def _shift_by_own_model(model: Model, molality: float, kelvin: float) -> float | None:
    """The shift by our own model, where its dependence on temperature rests on evidence."""
    is_outside = any(model.region.excludes(molality, t) for t in (STANDARD_TEMPERATURE, kelvin))
    if is_outside or model.uncertainty_kind(kelvin, molality) == "typical":
        return None
    return _difference(model, molality, kelvin)


def _difference(model: Model, molality: float, kelvin: float) -> float:
    at_25 = osmotic_coefficient(model.equation(STANDARD_TEMPERATURE), molality)
    return float(at_25 - osmotic_coefficient(model.equation(kelvin), molality))


def _label(origin: str, has_capacity: bool) -> str:
    if has_capacity:
        return f"the enthalpies and heat capacities {origin}"
    return f"the enthalpies {origin}, but with no heat capacities"
