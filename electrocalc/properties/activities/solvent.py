"""Properties that follow from the activity of water alone."""

from ...catalogue import water
from ...numerics.arrays import Number
from ...numerics.jet import exp, log


def vapor_pressure(ln_activity: Number, temperature: Number) -> Number:
    """In Pa, from ln a_w = ln(p/p₀) + B(p − p₀)/RT, where B is the second virial coefficient."""
    pure, virial = water.saturation_pressure(temperature), _reduced_virial(temperature)
    pressure = pure * exp(ln_activity)
    for _ in range(8):  # each pass gains a factor of B·p/RT, which is below 0.05
        pressure = pure * exp(ln_activity - virial * (pressure - pure))
    return pressure


def relative_humidity(ln_activity: Number, temperature: Number) -> Number:
    """p/p₀, from 0 to 1."""
    return vapor_pressure(ln_activity, temperature) / water.saturation_pressure(temperature)


def ln_activity_at_humidity(humidity: Number, temperature: Number) -> Number:
    """The reverse of `relative_humidity`."""
    drop = (humidity - 1) * water.saturation_pressure(temperature)
    return log(humidity) + _reduced_virial(temperature) * drop


def osmotic_pressure(ln_activity: Number, temperature: Number) -> Number:
    """In Pa."""
    molar_volume = water.MOLAR_MASS / water.density(temperature)
    return 0.0 - water.GAS_CONSTANT * temperature * ln_activity / molar_volume


def _reduced_virial(temperature: Number) -> Number:
    """B/RT, per Pa."""
    return water.second_virial(temperature) / (water.GAS_CONSTANT * temperature)
