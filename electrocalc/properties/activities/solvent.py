"""Properties that follow from the activity of water alone."""

from ...catalogue import water
from ...numerics.arrays import Number
from ...numerics.jet import exp


def vapor_pressure(ln_activity: Number, temperature: Number) -> Number:
    """In Pa, from ln a_w = ln(p/p₀) + B(p − p₀)/RT, where B is the second virial coefficient."""
    pure = water.saturation_pressure(temperature)
    virial = water.second_virial(temperature) / (water.GAS_CONSTANT * temperature)
    pressure = pure * exp(ln_activity)
    for _ in range(8):  # each pass gains a factor of B·p/RT, which is below 0.05
        pressure = pure * exp(ln_activity - virial * (pressure - pure))
    return pressure


def osmotic_pressure(ln_activity: Number, temperature: Number) -> Number:
    """In Pa."""
    molar_volume = water.MOLAR_MASS / water.density(temperature)
    return 0.0 - water.GAS_CONSTANT * temperature * ln_activity / molar_volume
