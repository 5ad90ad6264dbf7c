"""What a label in an analysis means, whether it begins a line or heads a column."""

import re
from functools import lru_cache
from typing import NamedTuple

from ...catalogue.names.matching import salt_named
from ...errors import ElectrocalcError
from ...tables.headings import heading, split_heading
from .solutes import Solute, known, solute

WORD_SETTINGS = ("unit", "balance")  # their values are words, not numbers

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
_WITH_BRACKETS = r"(.+?)\s*[(\[](.+)[)\]]"  # as in "Temperature (°F)"
_WITH_SECOND_NAME = r"(.+?)[\s,]+\(?((?:[^\s()]|\(\w+\))+)\)?"  # as in "Sodium (Na)"
_LONGEST_LABEL = 120  # characters


class Label(NamedTuple):
    """A setting of `brine`, such as "ph", or a solute by a name that `solute` accepts."""

    name: str
    unit: str = ""
    is_setting: bool = False

    def with_unit(self, written: str) -> "Label":
        """This label with a unit from another cell. The unit may name a form, as "mg N/L" does."""
        unit, form = without_form(written)
        return self._replace(name=_with_form(self.name, form), unit=unit or self.unit)


def without_form(text: str) -> tuple[str, str]:
    """The text without the form in which a mass is reported, and that form.

    >>> [without_form(text) for text in ("mg/L as CaCO3", "mg N/L", "mg/L")]
    [('mg/L', 'CaCO3'), ('mg/L', 'N'), ('mg/L', '')]
    """
    found = re.search(_FORM, text)
    if not found:
        return text.strip(), ""
    form = next(group for group in found.groups() if group)
    rest = text[: found.start()] + text[found.end() :]
    rest = re.sub(r"\(\s*\)", "", rest)  # brackets that are now empty
    rest = re.sub(r"\s+(?=\))", "", rest)  # a space that now comes before a closing bracket
    return rest.strip(" ,"), form


def _with_form(name: str, form: str) -> str:
    return f"{name} as {form}" if form else name


@lru_cache(maxsize=1024)
def label(text: str) -> Label | None:
    """The solute or setting that a text names, with any unit. None if it names neither.

    >>> [label(text)[:2] for text in ("Calcium (Ca), mg/L", "Alk (mg CaCO3/L)")], label("TDS")
    ([('Calcium', 'mg/L'), ('Alk as CaCO3', 'mg/L')], None)
    """
    text = text[:_LONGEST_LABEL].strip(" \t:=\"'*")
    if name := _solute_name(text):
        return Label(name)
    if setting := _setting(text):
        return setting
    rest, form = without_form(text)
    name, unit = (rest, "") if _solute_name(rest) else split_heading(rest)
    if found := _solute_name(name.strip(" ,_")):
        return Label(_with_form(found, form), unit)
    return None


def _setting(text: str) -> Label | None:
    whole = heading(text)
    bracketed = re.fullmatch(_WITH_BRACKETS, text)
    for setting, pattern in _SETTINGS.items():
        if re.fullmatch(pattern, whole.name):
            return Label(setting, whole.unit, is_setting=True)
        if bracketed:  # around a unit that `heading` does not know
            name, unit = bracketed.groups()
            if re.fullmatch(pattern, heading(name).name):
                return Label(setting, unit, is_setting=True)
    return None


def _solute_name(text: str) -> str:
    """The name of the solute in a text, as `solute` accepts it, or "" if there is none.

    The text may name it twice, as "Sodium (Na)" does, or add its form, as "Nitrate (N)" does.
    """
    for spelling in (text, text.replace("_", " ")):
        if _solute_or_none(spelling):
            return spelling
    parts = re.fullmatch(_WITH_SECOND_NAME, text)
    if not parts:
        return ""
    first, second = parts.groups()
    named = _solute_or_none(first)
    if not named:
        return ""
    if named == _solute_or_none(second):
        return first
    with_form = _with_form(first, second)
    if re.fullmatch(_FORMS, second) and _solute_or_none(with_form):
        return with_form
    return ""


def _solute_or_none(name: str) -> Solute | None:
    try:
        if found := known(name):
            return found
        return solute(name) if salt_named(name) else None
    except ElectrocalcError:
        return None
