"""Seawater of any salinity."""

from typing import Any

from ..constants import STANDARD_TEMPERATURE
from .analysis.sea_salt import sea_salt
from .brine import Brine
from .waters import brine


def seawater(
    salinity: Any = 35.16504,
    *,
    temperature: Any = STANDARD_TEMPERATURE,
    ph: Any = None,
    co2_pressure: Any = None,
    model: str | None = None,
) -> Brine:
    """Seawater of the Reference Composition (Millero et al. 2008), diluted or concentrated.

    Args:
        salinity: g of sea salt per kg of seawater. A practical salinity of 35 is 35.165 g/kg.
        ph, co2_pressure: one of them, if any, sets the carbon; the alkalinity stays.

    >>> round(seawater(35).water_activity, 4)
    0.9814
    """
    amounts = sea_salt(salinity, ph is None and co2_pressure is None, model)
    return brine(amounts, temperature=temperature, ph=ph, co2_pressure=co2_pressure, model=model)
