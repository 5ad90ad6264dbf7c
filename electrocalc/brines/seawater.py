"""Seawater of any salinity."""

from typing import Unpack, overload

from ..constants import STANDARD_TEMPERATURE
from ..hints import Array, Many, One
from .analysis.listing import Listing
from .brine import Brine, Conditions, from_listing


@overload
def seawater(salinity: One = ..., **conditions: Unpack[Conditions[One]]) -> Brine[float]: ...
@overload
def seawater(salinity: Many = ..., **conditions: Unpack[Conditions[Many]]) -> Brine[Array]: ...
def seawater(
    salinity: Many = 35.16504,
    *,
    temperature: Many | str | None = STANDARD_TEMPERATURE,
    ph: Many | None = None,
    co2_pressure: Many | str | None = None,
    model: str | None = None,
) -> Brine:
    """Seawater of the Reference Composition (Millero et al. 2008), diluted or concentrated.

    Args:
        salinity: g of sea salt per kg of seawater. A practical salinity of 35 is 35.165 g/kg.
        ph, co2_pressure: one of them, if any, sets the carbon; the alkalinity stays.

    >>> round(seawater(35).water_activity, 4)
    0.9814
    """
    settings = {
        "salinity": salinity,
        "temperature": temperature,
        "ph": ph,
        "co2_pressure": co2_pressure,
    }
    return from_listing(Listing([], settings, []), model)
