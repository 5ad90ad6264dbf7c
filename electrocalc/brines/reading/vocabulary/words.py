"""The words around a name: a unit, a form, a fraction, and those that change nothing."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from ....tables.headings import split_heading
from ....units.amounts import AMBIGUOUS, NAMED, SYMBOLS
from ....units.symbols import known_unit

# What a mass is usually reported as, the longer spellings first.
_FORMULAS = [
    "CaCO3",
    "HCO3",
    "SiO2",
    "CO3",
    "SO4",
    "NO3",
    "NO2",
    "NH4",
    "NH3",
    "PO4",
    "Si",
    "Ca",
    "Cl",
    "Br",
    "Na",
    "Fe",
    "N",
    "P",
    "S",
    "C",
    "B",
    "F",
    "K",
]
_ELEMENTS = {"nitrogen": "N", "phosphorus": "P", "sulfur": "S", "sulphur": "S"}
_USUAL_FORMS = _ELEMENTS | {form.lower(): form for form in _FORMULAS}
FORMS = "|".join([*_ELEMENTS, *_FORMULAS])
AT_A_TEMPERATURE = r"(?:\bat|@) ?\d+(?:\.\d+)? ?(?:°|o|deg\w*)? ?(?:[CF]|celsius)?\b"

LONGEST = 160  # characters
_LONGEST_TITLE = 1000
_NEW_WORD = r"(?<=[a-z]{2})(?=[A-Z])|(?<=[a-zH\d])(?=[A-Z][a-z]{2})|(?<=[a-z]{3})(?=pH)"
_AS_A_FORM = (
    r"(?:(?:expressed|reported) )?(?<![^\W_])as[ -]?(?!mg|[uμ]g|meq|pp)([A-Z][^\s(),\[\]/]*)"
)
_PREFIXES = {"milli": "m", "micro": "μ", "u": "μ", "nano": "n"}
# A concentration, however its parts are joined: mg/L, mg_L, mg N/L, mg.l-1, milligrams per liter.
_CONCENTRATION = (
    r"(?<![^\W\d])(?P<prefix>milli|micro|nano|[muμn])?"
    r"(?P<measure>g(?:rams?)?|mol(?:es?)?|eq(?:uivalents?)?|val)"
    rf"(?:[ -]?(?P<form>{FORMS})(?= ?/| per| (?:l|kg)\b))?(?: ?(?:/|per|·|-) ?| ?)"
    r"(?P<per>l(?:it(?:er|re))?|dm3|kg(?: ?(?:w|s|h2o|water|solution))?)(?: ?\^?-1| 1)?(?![^\W_])"
)
_OTHER_SPELLINGS = {"mcg": "μg", "(ng/ml|mg/m3)": "μg/L", "(me|mmol ?c|mmol\\(c\\))/l": "meq/L"}
_SHORT_UNIT = r"(?<![^\W\d])(?:(?i:pp[mbt]|meq|mmol)|[mμu]M)(?![^\W_])"
# What was sampled and where it was measured. Of two results for one quantity, the lower sum wins.
_PREFERENCE = {
    "dissolved": (-1, r"diss?(olved)?|filt(ered|erable|rate)?|flt|sol(uble)?"),
    "total": (1, r"tot(al)?|unfilt(ered)?|recoverable|recov|extractable|whole"),
    "field": (-1, r"field|fld|in ?-?situ|on ?-?site"),
    "laboratory": (1, r"lab(oratory)?"),
}
_HARMLESS = (
    r"(pore|ground)?water|aq(ueous)?|conc(entration)?|content|ions?|result|value"
    r"|meas(ured)?|calc(ulated)?|in|of|by"
    r"|reactive|ortho|titration|titrimetric|icp([ -]?(oes|aes|ms))?|aas|ic|electrode|meter|probe"
    r"|(turbidi|colori|gravi)metric|and/or|mean|average|avg|wert"
    r"|(inflection|fixed)[ -]?(end ?)?point|incremental|gran|(0[.,])?45 ?[μu]m"
)
_PUNCTUATION = " ,;:=-–/*\"'"


class Words(NamedTuple):
    """`rest` is what remains of the text, such as the name of an ion."""

    rest: str = ""
    unit: str = ""
    form: str = ""
    qualities: tuple[str, ...] = ()
    is_for_traces: bool = False  # as a title's may be

    @property
    def rank(self) -> int:
        """Lower for a dissolved amount than for a total, and for the field than for the bench."""
        if {"dissolved", "total"} <= {*self.qualities}:  # "total dissolved" is dissolved
            return sum(_PREFERENCE[each][0] for each in self.qualities if each != "total")
        return sum(_PREFERENCE[each][0] for each in self.qualities)


@lru_cache(maxsize=4096)
def read_words(text: str) -> Words:
    """
    >>> read_words("Nitrate, filtered (mg N/L)")[:4]
    ('Nitrate', 'mg/L', 'N', ('dissolved',))
    >>> [read_words(text)[:3] for text in ("Ca_mg_L", "Alk [meq l-1]", "mg/L CaCO3", "FeTot")]
    [('Ca', 'mg/L', ''), ('Alk', 'mEq/L', ''), ('', 'mg/L', 'CaCO3'), ('Fe', '', '')]
    """
    text, form = _without_form(spaced(text))
    text, unit, form_in_unit = _without_unit(text)
    qualities = []
    for quality, (_, pattern) in _PREFERENCE.items():
        text, count = re.subn(_whole_word(pattern), " ", text)
        if count:
            qualities.append(quality)
    text = re.sub(_whole_word(_HARMLESS), " ", text)
    return Words(_tidy(text), unit, form or form_in_unit, tuple(qualities))


def spaced(text: str) -> str:
    """The text with spaces between its words, where a database joins them with _, . or capitals.

    >>> spaced("ResultMeasure/UnitCode"), spaced("Ca.mg.L"), spaced("SO₄²⁻")
    ('Result Measure/Unit Code', 'Ca mg L', 'SO42-')
    """
    text = unicodedata.normalize("NFKC", re.sub("[º˚]", "°", text[:LONGEST])).replace("−", "-")
    text = re.sub(r"_|(?<!\d)\.|\.(?!\d)", " ", text)
    return " ".join(re.sub(_NEW_WORD, " ", text).split())


def units_in(text: str) -> list[str]:
    """The different units of concentration that a title or a footnote mentions."""
    found = []
    for start in range(0, min(len(text), _LONGEST_TITLE), LONGEST // 2):  # in overlapping pieces
        rest, unit, _ = _without_concentration(spaced(text[start:]))
        while unit:
            found.append(unit)
            rest, unit, _ = _without_concentration(rest)
    return [*dict.fromkeys(found)]


def usual_form(form: str) -> str:
    """
    >>> [usual_form(text) for text in ("CACO3", "Nitrogen", "Na2SO4")]
    ['CaCO3', 'N', 'Na2SO4']
    """
    return _USUAL_FORMS.get(form.lower(), form)


def has_word(pattern: str, text: str) -> bool:
    """Whether whole words of the text match, in any case. A digit may follow."""
    return bool(re.search(rf"(?i)(?<![^\W_])({pattern})(?![^\W\d_])", spaced(text)))


def _whole_word(pattern: str) -> str:
    return rf"(?<![^\W_])(?!In\b)(?i:{pattern})(?![^\W_])"  # In is indium


def _without_form(text: str) -> tuple[str, str]:
    """The text without "as" and a form, and that form. Only a usual form may follow "As"."""
    found = re.search(f"(?i)(?<![^\\W_])(?:expressed |reported )?as ?({FORMS})(?![^\\W_])", text)
    found = found or re.search(_AS_A_FORM, text)
    if not found:
        return text, ""
    return f"{text[: found.start()]} {text[found.end() :]}", usual_form(found[1])


def _without_unit(text: str) -> tuple[str, str, str]:
    """The text without its unit of amount, that unit, and a form that is written into the unit."""
    whole = known_unit(_tidy(text))
    if whole in SYMBOLS and len(_tidy(text)) > 1:
        return "", whole or "", ""
    if _tidy(text).lower() in ("molality", "molarity"):
        return "", NAMED[_tidy(text).lower()].symbol, ""
    rest, unit, form = _without_concentration(text)
    if unit:
        return rest, unit, form
    name, unit = split_heading(_tidy(text))
    is_of_amount = unit in SYMBOLS or unit in AMBIGUOUS
    is_a_form = unit == "eq/L" and text.rstrip(" )]").endswith("N")  # as in "Nitrate (N)"
    return (name, unit, "") if name and is_of_amount and not is_a_form else (text, "", "")


def _without_concentration(text: str) -> tuple[str, str, str]:
    for written, usual in _OTHER_SPELLINGS.items():
        text = re.sub(rf"(?i)(?<![^\W\d]){written}(?![^\W_])", usual, text)
    if found := re.search(_CONCENTRATION, text, re.IGNORECASE):
        prefix, measure = (found["prefix"] or "").lower(), found["measure"].lower()
        measure = "g" if measure.startswith("g") else "mol" if measure.startswith("mol") else "eq"
        written = f"{_PREFIXES.get(prefix, prefix)}{measure}/{found['per']}"
        form = found["form"] or ""
    elif found := re.search(_SHORT_UNIT, text):
        is_cut_short = found[0].lower() in ("meq", "mmol")
        if text[found.end() :].startswith(("/", "%")):
            return text, "", ""
        written, form = f"{found[0]}/L" if is_cut_short else found[0], ""
    else:
        return text, "", ""
    before, after = text[: found.start()], text[found.end() :]
    follower = re.match(rf"[ -]({FORMS})(?![^\W_])(?![ -]?[A-Z])", after)  # as in "mg/L CaCO3"
    if follower and not form and (_tidy(before) or follower[1] == "CaCO3"):
        form, after = follower[1], after[follower.end() :]
    return f"{before} {after}", known_unit(written) or written, usual_form(form)


def _tidy(text: str) -> str:
    """Without empty brackets, and without the punctuation at its ends but for a charge."""
    text = re.sub(rf"[(\[][{re.escape(_PUNCTUATION)}]*[)\]]", " ", text)
    text = re.sub(r"(?<=[(\[])[ ,]+|[ ,]+(?=[)\]])", "", " ".join(text.split()))
    text = text.lstrip(_PUNCTUATION)
    return re.sub(rf"(?:(?<=\S)[ ,;:=–/*\"'][{re.escape(_PUNCTUATION)}]*)$", "", text)
