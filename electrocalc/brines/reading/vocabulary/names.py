"""The ways in which laboratories name a solute, beyond those that `solute` takes."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from ....catalogue import files
from ....catalogue.names.matching import salt_named
from ....errors import ElectrocalcError
from ...analysis.phreeqc.elements import element_named
from ...analysis.solutes import Solute, known, solute
from .words import FORMS, usual_form

_ALKALINITY = r"alk(alinity)?"
_PHENOLPHTHALEIN = (
    rf"(?i)(p|phenol\w*|phen)\W*{_ALKALINITY}|{_ALKALINITY}\W*(p|phenol\w*|phen)\W*(8.3\)?)?"
)
_NITRATE, _NITRITE = r"(no3|nitrate?( no3)?)( ?n)?", r"(no2|nitrite?( no2)?)( ?n)?"
_FRACTION_LETTER = r"^([DT])[ -]|[ -]\(?([DTdtf])\)?$"  # as in D-Ca and Fe_T
_SECOND_BEST = 3  # the rank of a name that gives an ion only in a roundabout way


class Named(NamedTuple):
    """A solute's name as `solute` takes it, and the form in which its mass is reported."""

    name: str
    form: str = ""
    rank: int = 0
    remark: str = ""


# In lower case, with single spaces in place of all punctuation.
_PHRASES = {
    r"(na|sodium) (plus |and )?(k|potassium)|nak": Named(
        "Na", "", _SECOND_BEST, "It includes the potassium."
    ),
    rf"(inorganic nitrogen )?({_NITRATE} (plus |and )?{_NITRITE}"
    rf"|{_NITRITE} (plus |and )?{_NITRATE})( nitrogen)?|nox( n)?"
    r"|nitrogen oxidi[sz]ed|oxidi[sz]ed nitrogen": Named(
        "NO3", "N", _SECOND_BEST, "It includes the nitrite, and such sums are usually as N."
    ),
    rf"(bicarb\w*|hco3) {_ALKALINITY}|{_ALKALINITY} (bicarb\w*|hco3)": Named("HCO3", "CaCO3"),
    rf"(carbonate|co3) {_ALKALINITY}|{_ALKALINITY} (carbonate|co3)": Named("CO3", "CaCO3"),
    rf"(hydroxide|oh) {_ALKALINITY}|{_ALKALINITY} (hydroxide|oh)": Named("OH", "CaCO3"),
    rf"{_ALKALINITY} (to )?ph 4 5|t ?alk|alk ?t|acid neutrali[sz]ing capacity( anc)?|anc": Named(
        "alkalinity"
    ),
    r"(ca|calcium) hardness|hardness (ca|calcium)": Named("Ca", "CaCO3", _SECOND_BEST),
    r"(mg|magnesium) hardness|hardness (mg|magnesium)": Named("Mg", "CaCO3", _SECOND_BEST),
    r"ammoniacal nitrogen": Named("NH4", "N"),
    r"ammonia (and )?ammonium": Named("NH4"),
    r"s|sul(f|ph)ur": Named("S", "", _SECOND_BEST),
    r"bicarb": Named("HCO3"),
    r"bromine": Named("Br"),
    r"fluorine": Named("F"),
}


@lru_cache(maxsize=4096)
def named(text: str) -> Named | None:
    """The solute that a text names with all its words, or None.

    >>> [named(text)[:2] for text in ("Chlorides", "N-NO3", "Sulfate, SO4-S", "Sodium (Na)")]
    [('Chloride', ''), ('NO3', 'N'), ('SO4', 'S'), ('Sodium', '')]
    """
    if re.fullmatch(r"[A-Z][a-z]?\([+-]?\d\)", text):  # PHREEQC's name, as in S(6)
        element = element_named(text)
        if element is None:
            return None
        name, _, form = element.weighed.partition(" as ")
        return Named(name, form)
    phrase = " ".join(re.findall(r"\w+", text.lower()))
    is_ratio = "/" in text and phrase.startswith(("na", "sodium"))
    for pattern, found in _PHRASES.items():
        if re.fullmatch(pattern, phrase) and not is_ratio:
            return found._replace(name=text) if text.upper() == found.name else found
    if "/" in text:
        return None
    return _single(text) or _twice(text) or _with_fraction_letter(text)


def is_salt(text: str) -> bool:
    found = _solute_or_none(text)
    return bool(found and found.is_salt)


def is_quantity(word: str) -> bool:
    """Whether one word of a longer label is surely an ion, the pH or the temperature."""
    if re.fullmatch(r"(?i)ph|temp(erature)?", word):
        return True
    is_plain = len(word) > 2 or (word.istitle() and word not in "CHISY")
    return is_plain and _solute_or_none(word) is not None


def is_phenolphthalein(text: str) -> bool:
    return bool(re.fullmatch(_PHENOLPHTHALEIN, text))


def states_form(name: str) -> bool:
    """Whether a solute's name says by itself what its mass is of, as "SiO2" and "NO3-N" do."""
    return bool(solute(name).form) and solute(name).name != "alkalinity"


def form_in(name: str, text: str) -> str | None:
    """The form that a cell gives for a solute: "" if it only names it, and None if it does neither.

    >>> [form_in("nitrate", text) for text in ("NO3-N", "N", "Nitrate", "grab")]
    ['N', 'N', '', None]
    """
    other = named(text)
    if other and solute(other.name).name == solute(name).name:
        return other.form or (text if re.fullmatch(FORMS, text) else "")
    return text if re.fullmatch(FORMS, text) else None


def is_form_or_name(name: str, text: str) -> bool:
    """Whether a cell names this solute again, or a form in which it could be reported."""
    other = named(text)
    return can_weigh_as(name, text) or bool(other and solute(other.name).name == solute(name).name)


def can_weigh_as(name: str, form: str) -> bool:
    return _solute_or_none(f"{name} as {form}") is not None


@cache
def _in_english() -> dict[str, str]:
    rows = files.read_csv("brines/foreign-names.csv")
    return {name.strip(): row["solute"] for row in rows for name in row["names"].split(";")}


def _unaccented(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))


def _single(text: str) -> Named | None:
    """One name, which may carry its form before or after it: NO3N, N-NO3, "Nitrogen, nitrate"."""
    after = re.fullmatch(rf"(.+?)(?:[ ,-]+\(?|\(|(?<=\d))({FORMS})\)?", text, re.IGNORECASE)
    before = re.fullmatch(rf"({FORMS})(?:[ ,-]+\(?|\()(.+?)\)?", text, re.IGNORECASE)
    for name, form in filter(None, (after and after.groups(), before and before.groups()[::-1])):
        form = usual_form(form)
        ion = _solute_or_none(name)
        is_its_own_formula = ion and form in (ion.name, ion.form)
        if ion and not is_its_own_formula and not is_salt(text) and can_weigh_as(name, form):
            return Named(name, form)
    if in_english := _in_english().get(_unaccented(text.lower())):
        return Named(in_english)
    if text == "ND":  # not detected, and not neodymium
        return None
    for spelling in (text, text.removesuffix("s"), text.removesuffix("S")):
        if (spelling == text or len(spelling) > 5) and _solute_or_none(spelling):
            return Named(spelling)
    return None


def _twice(text: str) -> Named | None:
    """Two names of one solute, as in "Sodium (Na)". The second may add the form."""
    for gap in re.finditer(r"[ ,]+[(\[]?|[(\[]| - ", text):
        second = text[gap.end() :]
        if gap[0].endswith(("(", "[")):
            second = second.removesuffix(")").removesuffix("]")
        one, other = _single(text[: gap.start()]), _single(second)
        if one and other and solute(one.name).name == solute(other.name).name:
            return other if other.form or states_form(other.name) else one
    return None


def _with_fraction_letter(text: str) -> Named | None:
    letter = re.search(_FRACTION_LETTER, text)
    found = letter and _single(text[: letter.start()] + text[letter.end() :])
    if not (letter and found):
        return None
    return found._replace(rank=1 if (letter[1] or letter[2]) in "Tt" else -1)


def _solute_or_none(name: str) -> Solute | None:
    try:
        if found := known(name):
            return found
        return solute(name) if salt_named(name) else None
    except ElectrocalcError:
        return None
