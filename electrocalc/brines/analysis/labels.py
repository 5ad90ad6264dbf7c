"""What a label in an analysis means, whether it begins a line or heads a column."""

import re
from functools import lru_cache
from typing import NamedTuple

from ...catalogue.names.matching import salt_named
from ...errors import ElectrocalcError
from ...tables.headings import heading, split_heading
from .solutes import Solute, known, solute

_SETTINGS = {
    "ph": r"((field|lab|laboratory) )?ph( (value|units?|field|lab|su|s u))*",
    "temperature": r"(water |field )?(t|temp|temperature)",
    "density": r"density|dens|rho|specific gravity|sg",
    "co2_pressure": r"p ?co2|co2 pressure",
    "unit": r"units?",
    "balance": r"balance( (with|by))?",
    "salinity": r"seawater( salinity)?",
}
_FORMS = "CaCO3|CaCO₃|HCO3|SiO2|SO4|[NPSC]"
# The form in which a mass is reported: "as N", "mg N/L" or "mg/L CaCO3".
_FORM = (
    rf"(?i:\bas\s+)([^\s(),]+)|(?<=g)[ -]?({_FORMS})(?= ?/)|(?:(?<=/[lL] )|(?<=ppm ))({_FORMS})\b"
)


class Label(NamedTuple):
    """Either a `setting` of `brine`, or a solute under a `name` that `solute` knows."""

    name: str
    unit: str = ""
    is_setting: bool = False

    def with_unit(self, written: str) -> "Label":
        """With a unit from another cell, which may name a form too."""
        unit, form = without_form(written)
        return Label(
            f"{self.name} as {form}" if form else self.name, unit or self.unit, self.is_setting
        )


def without_form(text: str) -> tuple[str, str]:
    """
    >>> [without_form(text) for text in ("mg/L as CaCO3", "mg N/L", "mg/L")]
    [('mg/L', 'CaCO3'), ('mg/L', 'N'), ('mg/L', '')]
    """
    if not (found := re.search(_FORM, text)):
        return text.strip(), ""
    rest = re.sub(r"\(\s*\)", "", text[: found.start()] + text[found.end() :])
    return re.sub(r"\s+(?=\))", "", rest).strip(" ,"), next(filter(None, found.groups()))


@lru_cache(maxsize=1024)
def label(text: str) -> Label | None:
    """
    >>> [label(text)[:2] for text in ("Calcium (Ca), mg/L", "Alk (mg CaCO3/L)")], label("TDS")
    ([('Calcium', 'mg/L'), ('Alk as CaCO3', 'mg/L')], None)
    """
    text = text[:120].strip(" \t:=\"'*")
    if name := _solute_name(text):
        return Label(name)
    rest, form = without_form(text)
    name, unit = (rest, "") if _solute_name(rest) else split_heading(rest)
    for setting, pattern in _SETTINGS.items():
        if re.fullmatch(pattern, heading(text).name):
            return Label(setting, heading(text).unit, True)
        if (parts := re.fullmatch(r"(.+?)\s*[(\[](.+)[)\]]", text)) and re.fullmatch(
            pattern, heading(parts[1]).name
        ):
            return Label(setting, parts[2], True)
    if found := _solute_name(name.strip(" ,_")):
        return Label(f"{found} as {form}" if form else found, unit)
    return None


def _solute_name(text: str) -> str:
    """Also from a name given twice, as in "Sodium (Na)", or with its form: "Nitrate (N)"."""
    if _read(text):
        return text
    if _read(spaced := text.replace("_", " ")):
        return spaced
    parts = re.fullmatch(r"(.+?)[\s,]+\(?((?:[^\s()]|\(\w+\))+)\)?", text)
    if parts and (first := _read(parts[1])):
        if first == _read(parts[2]):
            return parts[1]
        if re.fullmatch(_FORMS, parts[2]) and _read(name := f"{parts[1]} as {parts[2]}"):
            return name
    return ""


def _read(name: str) -> Solute | None:
    try:
        return known(name) or (solute(name) if salt_named(name) else None)
    except ElectrocalcError:
        return None
