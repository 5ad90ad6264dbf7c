"""The solution that is in equilibrium with both ice and its salt."""

from ...catalogue.electrolyte import Electrolyte
from ...catalogue.names.matching import electrolyte as find_electrolyte
from ...errors import RangeError
from ..boundaries.ice_line import ice_line
from ..boundaries.solubility_curve import required_curve
from .bulk import Bulk
from .fallback import result_at


def eutectic(electrolyte: str | Electrolyte) -> Bulk[float]:
    """The solution in equilibrium with both ice and the solid salt.

    It is a `Solution` where an activity model reaches. Elsewhere its activities are withheld.

    >>> s = eutectic("NaNO3")
    >>> print(f"{s.temperature:.2f} K, {s.molality:.2f} mol/kg")
    255.80 K, 7.14 mol/kg
    """
    salt = find_electrolyte(electrolyte)
    line, curve = ice_line(salt), required_curve(salt)
    if line.eutectic is None:
        raise RangeError(f"No eutectic for {salt.formula}. {curve.limits()} {line.limits()}")
    return result_at(salt, *line.eutectic, curve.extrapolation(line.eutectic.temperature))
