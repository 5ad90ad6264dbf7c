"""From a column's heading, however it is spelt, to a name and a unit."""

import re
from typing import NamedTuple

from ..units.symbols import known_unit, normalise

_SPELT_OUT = {
    "φ": "phi", "ϕ": "phi", "ø": "phi", "γ": "gamma", "ɣ": "gamma", "θ": "theta",
    "δ": "delta ", "∆": "delta ", "σ": "sigma", "√": "sqrt ",
}  # fmt: skip
# Names that a unit may follow with nothing between, as in TempC. Tf is a freezing point.
_JOINED = (
    r"(?i:(temp(?:erature)?|molality|molarity|conc(?:entration)?))(.+)|([Tt])([KCFk]|(?i:deg).+)"
)

# First words that mark a row as a header. What they mean is for each reader of a table to say.
_USUAL = re.compile(
    r"(m|b|c|t|w|p|aw|phi|gamma|ln|molality|molarity|osmotic|activity|water|mean|weight|wt|mass"
    r"|salt|electrolyte|solute|formula|compound|name|sample|amount|conc|concentration|units?"
    r"|temp|temperature|model|pressure|vapou?r|freezing|theta|delta|source|reference|method)\b"
)


class Heading(NamedTuple):
    """A column's name and unit. The name is in lower case, with Greek letters spelt out."""

    name: str
    unit: str = ""


def heading(text: str, unit: str = "") -> Heading:
    """The name and unit of a heading. `unit` is the column's cell in a row of units.

    A unit that `known_unit` lacks is kept as written. A capital M alone is a molarity.

    >>> [tuple(heading(text)) for text in ("Molality (mol kg⁻¹)", "γ±", "a_w", "t/°C", "M")]
    [('molality', 'mol/kg'), ('gamma', ''), ('aw', ''), ('t', '°C'), ('m', 'mol/L')]
    >>> [tuple(heading(text)) for text in ("m_NaAc", "P/P0", "m_mol_kg", "wt%")]
    [('m naac', ''), ('p/p0', ''), ('m', 'mol/kg'), ('', '%w/w')]
    >>> [tuple(heading(text)) for text in ("TempC", "TK", "Molality_mol_per_kg")]
    [('temp', '°C'), ('t', 'K'), ('molality', 'mol/kg')]
    """
    text = " ".join(normalise(text).split())
    name, written = split_heading(text)
    if unit.strip():
        below = known_unit(unit)
        if below is None:
            below = unit.strip(" ()[]")
        if not written:
            written = below
        elif below and below != written:
            written = f"{written} or {below}"  # no reader accepts this, so the user is asked
    if not written and text == "M":
        written = "mol/L"
    return Heading(_name(name), written)


def looks_like_unit(text: str) -> bool:
    """Whether the text is a known unit, or is built like one, as kJ/mol and g cm-3 are."""
    if known_unit(text) is not None:
        return True
    compound = r"[(\[/ ]*[mkμucd]?(mol|g|J|cal|m3|L)\b.*(/|-\d).*|[(\[/ ]*\w{1,4}/(mol|kg|L)\b.*"
    return bool(re.fullmatch(compound, normalise(text)))


def is_usual(text: str) -> bool:
    """Whether the text reads like the heading of a column of solution data."""
    name, unit = heading(text)
    return bool(_USUAL.match(name) or (unit and not name[:1].isdigit()))


def split_heading(text: str) -> tuple[str, str]:
    """The name as it is written, and the unit, which is the longest ending that is one."""
    if len(text) > 1 and text != "molal" and (whole := known_unit(text)):
        return "", whole
    for mark in re.finditer(r"\sin\s|[(\[/,_ ]|(?=[°%])", text):
        name, ending = text[: mark.start()], text[mark.end() :]
        if ending.strip() == "°":  # a standard state, as in p/p°
            continue
        unit = known_unit(ending)
        is_set_off = mark[0] not in (" ", "_")
        could_be_subscript = not unit or ending in ("m", "f", "N")  # as in T_f
        if name and unit is not None and (is_set_off or not could_be_subscript):
            if ending.strip(" )]") != "1":  # m(1) is the first of several molalities
                return name, unit
        elif name and is_set_off and looks_like_unit(ending):
            return name, ending.strip(" ()[]")
    if joined := re.fullmatch(_JOINED, text):
        name, ending = filter(None, joined.groups())
        unit = known_unit(ending)
        if unit and ending not in ("m", " m", "_m"):
            return name, unit
    return text, ""


def _name(text: str) -> str:
    name = "".join(_SPELT_OUT.get(letter, letter) for letter in text.lower())
    name = re.sub(r"±|\+/?-", " ", name)
    name = " ".join(re.sub(r"[^\w/%]|_", " ", name).split())
    return re.sub(r"\ba ?(w|h2o|water)\b", "aw", name).strip(" /")
