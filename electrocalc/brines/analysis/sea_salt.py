"""The composition of sea salt, and the waters that the page offers to start from."""

from functools import cache
from typing import Any

from ...catalogue import files
from ...errors import InputError
from ...numerics.arrays import Number, known_extremes
from ...units import checks
from ..liquid.parameter_sets import COLD


def sea_salt(salinity: Any, has_own_carbon: bool, model: str | None) -> dict[str, Number]:
    """The molality of each component, from the g of sea salt in a kg of seawater."""
    grams = checks.not_negative(salinity, "salinity", "g/kg")
    if (most := known_extremes(grams)[1]) >= 1000:
        raise InputError(f"salinity is in g/kg: did you mean {most / 1000:g}, not {most:g}?")
    reference = presets()["reference"]
    scale = grams / (1000 - grams) * (1000 - reference["salinity"]) / reference["salinity"]
    amounts = {name: scale * m for name, m in reference["molalities"].items()}
    if not has_own_carbon:
        del amounts["DIC"]
    if model == COLD:  # it has no carbonate, so chloride carries that charge
        amounts["Cl"] += amounts.pop("alkalinity")
        amounts.pop("DIC", None)
    return amounts


@cache
def presets() -> files.Record:
    return files.read_toml("brines/waters.toml")
