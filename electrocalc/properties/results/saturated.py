"""Equilibria of a solution with its crystal, with ice and with its vapour."""

from ...catalogue.electrolyte import Electrolyte
from ...catalogue.model import Model
from ...catalogue.names.matching import electrolyte as find_electrolyte
from ...catalogue.salt_models import default_models, model_at, model_for
from ...constants import STANDARD_TEMPERATURE
from ...errors import RangeError
from ...numerics.arrays import Number, anywhere, is_scalar
from ...units.temperatures import (
    describe_celsius,
    describe_span,
    kelvin,
)
from ..boundaries.humidity import Humidity, measured_humidity
from ..boundaries.solubility_curve import required_curve, solubility_curve
from .solution import Solution


def saturated(
    electrolyte: str | Electrolyte,
    *,
    temperature: Number = STANDARD_TEMPERATURE,
    model: str | None = None,
) -> Solution:
    """The solution in equilibrium with the stable solid, at a temperature in K.

    >>> s = saturated("NaNO3", temperature=313.15)
    >>> print(f"{s.molality:.2f} mol/kg, {s.relative_humidity:.1%}")
    12.35 mol/kg, 70.4%
    >>> saturated("Na2SO4").solid
    'Na2SO4·10H2O'
    """
    salt = find_electrolyte(electrolyte)
    named, curve = model and model_for(salt, model), required_curve(salt)
    molality, temperature = curve.checked_molality(temperature), kelvin(temperature)
    for chosen in [named] if named else default_models(salt):
        if not anywhere(chosen.region.excludes(molality, temperature)):
            return Solution(chosen, molality, temperature, is_saturated=True)
    raise RangeError(_beyond_the_models(salt, named or None, molality, temperature))


def _beyond_the_models(
    salt: Electrolyte, named: Model | None, molality: Number, temperature: Number
) -> str:
    models = [named] if named else list(default_models(salt))
    if not is_scalar(temperature):
        first = (model.region.excludes(molality, temperature) for model in models)
        index = min(first, key=lambda excluded: excluded.sum()).argmax()
        molality, temperature = molality.flat[index].item(), temperature.flat[index].item()
    held = f"The solubility of {salt.formula} at {describe_celsius(temperature)}"
    best = max(models, key=lambda m: (m.max_molality_at(temperature), m.has_temperature))
    if (limit := best.max_molality_at(temperature)) >= 0:
        reach = f"above {limit:g} mol/kg, the limit of {best.label} there"
    else:
        reach = f"but {best.label} covers the salt {describe_span(best.temperature_range)} only"
    measured = measured_humidity(salt, temperature)
    humidity = (
        f" The measured humidity over it is {100 * measured.value:.1f} %." if measured else ""
    )
    return f"{held} is {molality:.4g} mol/kg, {reach}.{humidity}"


def computed_humidity(salt: Electrolyte, temperature: float) -> Humidity | None:
    """That of `saturated`. Its standard uncertainty joins the model's and the solubility's."""
    curve = solubility_curve(salt)
    if curve is None or not curve.covers(temperature):
        return None
    molality = curve.molality(temperature)
    model = model_at(salt, molality, temperature)
    if model is None:
        return None
    state = Solution(model, molality, temperature, is_saturated=True)
    return Humidity(state.relative_humidity, state.uncertainty["relative_humidity"])
