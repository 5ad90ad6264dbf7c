"""What a column can mean, and the headings and units by which each meaning is known."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from ...units.amounts import OF_WATER, SYMBOLS
from ...units.pressures import PASCALS
from ...units.temperatures import SCALES
from ..points import ENTHALPY, HEAT_CAPACITY, LN_GAMMA, PHI, VOLUME, WATER_ACTIVITY

LOG_GAMMA = "log_activity_coefficient"

_CALORIE = 4.184  # J

_NUMBER = {"": 1.0}
_MOLALITY = {u.symbol: 1 / u.parts for u in SYMBOLS.values() if u.kind == "molality"}
_AMOUNT = {u.symbol: 1 / u.parts for u in SYMBOLS.values() if u.kind not in OF_WATER}
_DEGREES = {"K": 1.0, "°C": 1.0}
_ENERGY = {"J/mol": 1.0, "kJ/mol": 1e3, "cal/mol": _CALORIE, "kcal/mol": 1e3 * _CALORIE}
_ENTROPY = {"J/(K mol)": 1.0, "cal/(K mol)": _CALORIE}

_COEFFICIENT = "(coef+(icient)?s?)"
_GAMMA = f"(mean)?(ionic|molal)?(gamma(pm)?|miac|act(ivity)?{_COEFFICIENT}(gamma)?)"
_MOLAL = "(m|b|molalit(y|ies)m?)"
_REFERENCE = "(ref(erence)?|r|st(andar)?d|isopiestic)"
_APPARENT = "(app(arent)?)?(mola[lr])?"
_FREEZING_POINT = "(freezing(point|temperature)?|fp|tf|tfus)"


class Meaning(NamedTuple):
    """One thing that a column can hold.

    `pattern` matches a heading's name without its spaces. `units` holds each unit's size.
    """

    label: str
    pattern: str
    units: Mapping[str, float] = _NUMBER
    needs_unit: bool = False  # otherwise the first is assumed


# In order of preference: a row that has several of these is read by the first.
SOLVENT = {
    PHI: Meaning("Osmotic coefficient φ", f"phi|osm(otic)?{_COEFFICIENT}?(phi)?"),
    "reference_molality": Meaning(
        "Isopiestic molality of the standard",
        f"{_MOLAL}{_REFERENCE}|{_REFERENCE}{_MOLAL}",
        _MOLALITY,
    ),
    WATER_ACTIVITY: Meaning("Water activity", "aw|a1|(wateractivity|activityofwater)(aw)?"),
    "pressure_ratio": Meaning(
        "Vapour pressure ratio p/p₀", "p/p[0o]?|(vapou?r)?pressureratio|relative(vapou?r)?pressure"
    ),
    "relative_humidity": Meaning(
        "Relative humidity", "e?rh|(rel(ative)?)?humidity", {"": 1.0, "%": 0.01}
    ),
    "vapor_pressure": Meaning(
        "Vapour pressure", "p|pw|vp|(vapou?r)?pressurep?", PASCALS, needs_unit=True
    ),
    "freezing_depression": Meaning(
        "Freezing-point depression",
        f"theta|fpd|(delta|d)t(f|fus)?|{_FREEZING_POINT}?(depression|lowering)(theta|deltatf?)?",
        _DEGREES,
    ),
    "freezing_point": Meaning("Freezing point", _FREEZING_POINT, {"°C": 1.0, "K": 1.0}),
    "osmometer_reading": Meaning(
        "Vapour-pressure osmometer reading",
        "((delta|d)r(es)?|(osmometer|vpo)(reading)?)/?(ω|ohms?|mv)?",  # in the calibration's unit
    ),
    "osmolality": Meaning(
        "Osmolality", "osmolality", {**_MOLALITY, "Osm/kg": 1.0, "mOsm/kg": 1e-3}, needs_unit=True
    ),
}
SOLUTE = {
    "activity_coefficient": Meaning("Activity coefficient γ", _GAMMA),
    LN_GAMMA: Meaning("ln γ", f"ln{_GAMMA}"),
    LOG_GAMMA: Meaning("log₁₀ γ", f"(log(10)?|lg){_GAMMA}"),
}
THERMAL = {
    ENTHALPY: Meaning(
        "Relative apparent molar enthalpy",
        f"l|lphi|phil|(relative)?{_APPARENT}(relative)?enthalpy",
        _ENERGY,
    ),
    HEAT_CAPACITY: Meaning(
        "Apparent molar heat capacity", f"cp?phi|phicp?|cp|{_APPARENT}heatcapacity", _ENTROPY
    ),
    VOLUME: Meaning(
        "Apparent molar volume",
        f"vphi|phiv|{_APPARENT}volume",
        {"cm³/mol": 1.0, "mL/mol": 1.0, "m³/mol": 1e6},
    ),
}
FREEZING = ("freezing_depression", "freezing_point")
MEASURED = SOLVENT | SOLUTE | THERMAL
SIGNED = {LN_GAMMA, LOG_GAMMA, "freezing_point", *THERMAL}  # often listed negated, as −ln γ
AMOUNTS = {
    "molality": Meaning("Molality", f"{_MOLAL}[a1]?", _MOLALITY),
    "second_molality": Meaning(
        "Molality of the second salt", f"{_MOLAL}[b2]|second{_MOLAL}", _MOLALITY
    ),
    "amount": Meaning("Amount of salt", "amount", _AMOUNT, needs_unit=True),
    "second_amount": Meaning("Amount of the second salt", "secondamount", _AMOUNT, needs_unit=True),
    "ionic_strength": Meaning("Ionic strength", "i|ionicstrengthi?", _MOLALITY),
    "fraction": Meaning("Second salt’s share of the ionic strength", "y[b2]?|fraction"),
}
WEIGHTS = {
    "weight": Meaning("Weight", "weights?|weighting|wt"),
    "quality": Meaning("Quality, from 1 to 9", "quality"),
    "uncertainty": Meaning(
        "Standard uncertainty", "(u|sigma|sd|stdev|(standard)?uncertainty)(phi|aw|gamma)?"
    ),
}
MEANINGS = {
    **AMOUNTS,
    **MEASURED,
    **WEIGHTS,
    "temperature": Meaning("Temperature", "t|.*temp(erature)?", dict.fromkeys(SCALES, 1.0)),
    "electrolyte": Meaning("Name of the salt", "electrolyte"),
    "standard": Meaning("Name of the isopiestic standard", "standard|ref(erence)?salt"),
    "dataset": Meaning("Name of the data set", "(data)?set|series|source|run|study|authors?"),
}


def meaning_of(name: str) -> str | None:
    """The key in MEANINGS that a heading's name matches, if any.

    >>> [meaning_of(name) for name in ("osmotic coeff", "m ref", "delta tf", "density")]
    ['osmotic_coefficient', 'reference_molality', 'freezing_depression', None]
    """
    compact = name.replace(" ", "")
    return next((key for key, m in MEANINGS.items() if re.fullmatch(m.pattern, compact)), None)


def unit_of(meaning: str, written: str) -> str | None:
    """The meaning's own spelling of a unit, or None if it has no such unit.

    >>> unit_of(HEAT_CAPACITY, "J mol-1 K-1"), unit_of(ENTHALPY, "kJ/mol"), unit_of(PHI, "K")
    ('J/(K mol)', 'kJ/mol', None)
    """
    known = MEANINGS[meaning]
    if not written:
        return None if known.needs_unit else next(iter(known.units))
    if written in known.units:
        return written
    return next((unit for unit in known.units if _factors(unit) == _factors(written)), None)


def _factors(unit: str) -> list[str]:
    """The factors of a unit, whatever their order and however division is written."""
    return sorted(re.findall(r"[^\W\d_]+3?|%", unit.lower().replace("³", "3").replace("^", "")))
