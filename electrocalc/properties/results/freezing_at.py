"""The solution that freezes at a chosen temperature."""

from ...catalogue.electrolyte import Electrolyte
from ...catalogue.names.matching import electrolyte as find_electrolyte
from ...constants import ZERO_CELSIUS
from ...errors import RangeError
from ...numerics.arrays import Number, elementwise, extremes
from ...units.temperatures import SURELY_CELSIUS_BELOW, describe_celsius, kelvin, out_of_range
from ..boundaries.ice_line import ice_line
from .bulk import Bulk
from .fallback import result_at


def freezing_at(electrolyte: str | Electrolyte, *, temperature: Number) -> Bulk:
    """The solution that starts to freeze at this temperature in K: the least salt that protects.

    It is a `Solution` where an activity model reaches.

    >>> print(f"{freezing_at('NaCl', temperature='-15 °C').mass_fraction:.1%}")
    18.7%
    """
    line, wanted = ice_line(find_electrolyte(electrolyte)), kelvin(temperature)
    (coldest, warmest), formula = extremes(wanted), line.salt.formula
    line.freezing_point(0.0)  # refuses a salt with no ice line
    if coldest < SURELY_CELSIUS_BELOW:
        raise RangeError(f"{out_of_range(coldest, temperature)} For {formula}, {line.limits}.")
    if warmest > ZERO_CELSIUS:
        raise RangeError(f"Water needs no salt at {describe_celsius(warmest)}: it freezes at 0 °C.")
    if coldest < line.temperature(line.stable_end):
        goal, lowest = describe_celsius(coldest), line.eutectic
        if lowest is None:
            raise RangeError(f"No freezing point of {formula} is as low as {goal}: {line.limits}.")
        raise RangeError(f"No amount of {formula} protects to {goal}: its eutectic is at {lowest}.")
    molality = elementwise(line.molality, wanted)
    return result_at(line.salt, molality, wanted, line.caveats(extremes(molality)[1], coldest))
