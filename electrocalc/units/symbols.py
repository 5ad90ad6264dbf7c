"""Every spelling of a unit, and the one symbol by which the rest of the package knows it."""

import re
import unicodedata
from functools import lru_cache

_LONGEST = 120
BY_CASE = {
    "m": "mol/kg",
    "M": "mol/L",
    "mM": "mmol/L",
    "μM": "μmol/L",
    "uM": "μmol/L",
    "N": "eq/L",
}
_WATER, _SOLUTION = "(of)?(w|h2o|water|solvent)", "(of)?(s|sol|soln|solution|brine)"
_MOLE, _GRAM, _MICRO = "mol(es?)?", "(g|grams?)", "[μu]"
_GRAM_MOLE = f"((g|gram)-?)?{_MOLE}"  # it takes no prefix, or "Mg mol/L" would be mmol/L


def _per(unit: str, power: int = 1) -> str:
    """Division by a unit, in either notation."""
    return f"(/{unit}{power if power > 1 else ''}|{unit}-{power})"


_KG = f"({_per('kg')}|kg)"
_LITRE = f"({_per('(l|lit(re|er))')}|{_per('dm', 3)})({_SOLUTION})?"
_PERCENT = "(%|pct|percent)"

# In lower case and without spaces, full stops or brackets. The pages use these patterns too.
SPELLINGS = {
    "": r"[-–—−]*|1|none|unitless|dimensionless",
    "mol/kg": f"{_GRAM_MOLE}{_KG}({_WATER})?|molal",
    "mmol/kg": f"m{_MOLE}{_KG}({_WATER})?|millimolal",
    "μmol/kg": f"{_MICRO}{_MOLE}{_KG}({_WATER})?|micromolal",
    "mol/kg solution": f"{_GRAM_MOLE}{_KG}{_SOLUTION}",
    "mmol/kg solution": f"m{_MOLE}{_KG}{_SOLUTION}",
    "μmol/kg solution": f"{_MICRO}{_MOLE}{_KG}{_SOLUTION}",
    "mol/L": f"{_GRAM_MOLE}{_LITRE}|{_MOLE}l|k(g-?)?{_MOLE}{_per('m', 3)}|molar",
    "mmol/L": f"m{_MOLE}({_LITRE}|l)|{_GRAM_MOLE}{_per('m', 3)}|millimolar",
    "μmol/L": f"{_MICRO}{_MOLE}{_LITRE}|micromolar",
    "eq/L": f"(g-?)?(eq|equiv|val){_LITRE}|normal",
    "mEq/L": f"m(eq|equiv|val){_LITRE}",
    "μEq/L": f"{_MICRO}(eq|equiv|val){_LITRE}",
    "g/L": f"{_GRAM}{_LITRE}|kg{_per('m', 3)}|mg{_per('ml')}|gpl",
    "mg/L": f"mg{_LITRE}|{_MICRO}g{_per('ml')}|g{_per('m', 3)}",
    "μg/L": f"{_MICRO}g{_LITRE}",
    "%w/v": f"{_PERCENT}?(w/v|wt/vol|m/v){_PERCENT}?|{_GRAM}(/100(ml|cm3)|/dl)({_SOLUTION})?",
    "kg/kg": "kg/kg|g/g|w/w",
    "%": _PERCENT,
    "%w/w": f"(wt|w|weight|mass|w/w|m/m){_PERCENT}(w/w)?|{_PERCENT}(w/w|wt|m/m|(by)?(mass|weight))"
    f"|{_GRAM}/100g{_SOLUTION}",
    "g/kg": f"{_GRAM}{_per('kg')}({_SOLUTION})?|mg/g|‰|permille?",
    "ppm": f"ppmw?|mg{_per('kg')}({_SOLUTION})?",
    "ppb": f"ppbw?|{_MICRO}g{_per('kg')}({_SOLUTION})?",
    "g/100 g water": f"{_GRAM}/100g{_WATER}",
    "g/kg water": f"{_GRAM}{_per('kg')}{_WATER}",
    "mg/kg water": f"mg{_per('kg')}{_WATER}",
    "μg/kg water": f"{_MICRO}g{_per('kg')}{_WATER}",
    "Osm/kg": f"osm(ol(es?)?)?{_KG}({_WATER})?",
    "mOsm/kg": f"mosm(ol(es?)?)?{_KG}({_WATER})?",
    "%RH": f"{_PERCENT}e?rh|e?rh{_PERCENT}",
    # These have more than one reading: see amounts.AMBIGUOUS.
    "ppt": "ppt",
    "g/100 g": f"{_GRAM}/100g",
    "g/100 mL water": f"{_GRAM}(/100ml|/l){_WATER}",
    "mOsm/L": f"m?osm(ol(es?)?)?{_LITRE}",
    "mol%": f"{_MOLE}{_PERCENT}|{_PERCENT}mol",
    "K": r"°?k|kelvins?",
    "°C": r"(°|o|deg|degrees?)?(c|cel|celsius|centigrade)|°",
    "°F": r"(°|o|deg|degrees?)?(f|fahrenheit)",
    **{unit: unit.lower() for unit in ("Pa", "hPa", "kPa", "MPa", "bar", "mbar", "atm", "Torr")},
    "mmHg": "mmhg",
    "psi": "psi[ag]?",
}


def normalise(text: str) -> str:
    return unicodedata.normalize("NFKC", re.sub("[º˚]", "°", text[:_LONGEST])).replace("−", "-")


@lru_cache(maxsize=1024)
def known_unit(text: str) -> str | None:
    """The usual spelling of a unit, "" for a pure number, or None if the text is no unit.

    >>> [known_unit(text) for text in ("[mol·dm⁻³]", "deg C", "% w/w", "g per 100 mL", "-", "NaCl")]
    ['mol/L', '°C', '%w/w', '%w/v', '', None]
    """
    if text in SPELLINGS:
        return text
    if re.match(r"\W*m[\W_]+mol", text, re.IGNORECASE):  # m (mol/kg) is not mmol/kg
        return None
    # A decimal point stays, or g/10.0 g would be g/100 g.
    compact = re.sub(r"[\s_·⋅∙*^()\[\]{}]|\.(?!\d)", "", normalise(text)).removeprefix("/")
    if compact in BY_CASE:
        return BY_CASE[compact]
    compact = re.sub("(?<=.)per(?!cent)", "/", compact.lower())
    return next((unit for unit, form in SPELLINGS.items() if re.fullmatch(form, compact)), None)
