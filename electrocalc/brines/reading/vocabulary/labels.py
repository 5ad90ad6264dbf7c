"""What a label in an analysis means, whether it begins a line or heads a column.

Every word of a label is accounted for. With one that is not understood, the label is not used:
vinyl chloride is no chloride, and a sodium adsorption ratio is no sodium.
"""

import re
from collections.abc import Iterable
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from ....account import BY_CHOICE, LEFT_OUT, NOT_NEEDED, shortened
from ....errors import InputError
from ....tables.headings import heading
from ....units.amounts import BY_MASS, SYMBOLS
from ....units.temperatures import SCALES
from ...analysis.solutes import ALKALINITY, UNMODELLED, is_unmodelled, solute
from . import names
from .words import AT_A_TEMPERATURE, LONGEST, Words, has_word, read_words, spaced, units_in

DISSOLVED_SOLIDS, HARDNESS, PRESSURE = "dissolved solids", "hardness", "pressure"
WORD_SETTINGS = ("unit", "balance")  # their values are words, not numbers
MAJOR_IONS = ("Ca", "Mg", "Na", "K", "Cl", "SO4", "HCO3", "alkalinity")
UNKNOWN = "It is not an ion or a setting that we know."

_RANK_OF_A_CORRECTION = -9  # before any label that the user left as it was
_PH_UNIT = r"units?|su|s u|std|standard|ph|nbs|scale|none|unitless"
_SETTINGS = {
    "ph": rf"(potential hydrogen )?p ?h( ({_PH_UNIT}))*",
    "temperature": r"t|w ?temp|wt|tw|(sample )?temp([eé]ratu[ru]r?[ea]?)?",
    "density": r"density|dens|rho|sp(ec(ific)?)? ?grav(ity)?|sg",
    "co2_pressure": r"p ?co2|co2 pressure",
    "unit": r"units?",
    "balance": r"balance( with)?",
    "salinity": r"sea ?water( salinity)?",
    PRESSURE: r"press(ure)?",
}
_SHOWN_AS = {"ph": "pH", "co2_pressure": "CO2 pressure", "salinity": "seawater"}
_SHOWN_AS |= {"H4SiO4": "Si", "B(OH)3": "B"}
_DISSOLVED_SOLIDS = (
    r"(tds|t d s|solids|salts|solids tds|tds solids)( (residue|dried|sum|on|roe).*)?"
)
_HARDNESS = r"(t )?hard(ness)?( ca mg| th)?|ca mg hardness|t ?h( hardness)?"
# Symbols that head other things more often than an element, and those that do in other capitals.
_RARE = {*"Be Sc Y La Ce Pr Nd Sm Eu Gd Tb Dy Ho Er Tm Lu Th Tl I H C S".upper().split()}
_RARE_IN_CAPITALS = ("CO", "CS", "AG", "RB", "CR", "CD")
_SELDOM_ELEMENTS = ("SI", "SC", "SM", "sc", "sm")  # a saturation index, a conductance, a method
_AMBIGUOUS = "It could be an element, but has no unit to show that. If it is one, say so."
# With these a label is about an ion, but is not its amount.
_ABOUT_AN_ION = (
    r"limits?|[mp]?[dqr]l|mrl|lo[dqr]|sd|std? ?dev|uncert\w*|err\w*|precision|ratio|sar|load|flux"
    r"|method|date|index|indices|saturation|residual|adsorption|absorption|percent\w*|hardness|δ\w*"
    r"|d\d+[a-z]+|delta|isotop\w*|min|max|balance|suspended|sediment|particulate|air"
    r"|kjeldahl|organic"
)
_OTHER_MEASUREMENTS = (
    r"cond\w*|e ?c|s ?p?c|spec\w*|turb\w*|colou?r|odou?r|oxygen|do|o2|eh|orp|redox|pe|[bc]od5?"
    r"|[td]oc|tss|solids|nitrogen|tk?n|coli\w*|flow|discharge|level|barometric|rsc|cations?"
    r"|anions?|sum|salinity|chlorophyll|acidity|tritium|resistivity"
)
_IDENTIFIERS = (
    r"samples?|site|station|well|id|no|nr|number|name|time|year|month|day|season|lat\w*|long?"
    r"|longitude|easting|northing|utm\w*|x|z|depth|elev\w*|altitude|code|type|location|fid|objectid"
    r"|page|table|figure|coord\w*"
)


class Kind(Enum):
    SOLUTE = auto()
    SETTING = auto()  # of `brine`, such as the pH
    CHECK = auto()  # a total, to compare with the ions
    UNUSED = auto()


class Label(NamedTuple):
    """`name` is a solute's as `solute` takes it, or that of a setting or a check.

    Of several labels for one quantity, the lowest `rank` is used. `remark` is as in an Item.
    One that is not used may name the quantity that it is about, as "Ca detection limit" does.
    """

    kind: Kind
    name: str = ""
    unit: str = ""
    form: str = ""
    rank: int = 0
    remark: str = ""
    is_doubtful: bool = False

    @property
    def solute_name(self) -> str:
        return f"{self.name} as {self.form}" if self.form else self.name

    @property
    def quantity(self) -> str:
        """What is measured, in the same words for every label of it."""
        name = solute(self.name).name if self.kind is Kind.SOLUTE else self.name
        return _SHOWN_AS.get(name, name)

    @property
    def meaning(self) -> str:
        """As the account shows it, and as a correction may give it: "NO3 as N (mg/L)"."""
        if self.kind is Kind.UNUSED:
            return ""
        form = self.form or (solute(self.name).form if self.kind is Kind.SOLUTE else "")
        text = f"{self.quantity} as {form}" if form not in ("", self.quantity) else self.quantity
        return f"{text} ({self.unit})" if self.unit else text

    def told(self, words: Words) -> "Label":
        """With the unit and the form of words that come before the label's own."""
        rank = self.rank + words.rank
        return self._replace(unit=words.unit or self.unit, rank=rank)._with_form(words.form)

    def within(self, words: Words) -> "Label":
        """With what it lacks taken from the words of a heading or a title above it."""
        if self.kind is Kind.SETTING or (words.is_for_traces and self.quantity in MAJOR_IONS):
            return self
        is_in_other_unit = words.unit and self.unit not in ("", words.unit)
        found = self.told(words._replace(unit=self.unit or words.unit, form=""))
        if self.form or is_in_other_unit or self.kind is not Kind.SOLUTE or not words.form:
            return found
        if names.can_weigh_as(self.name, words.form):
            return found._with_form(words.form)
        return found.doubting(f"It stands under “as {shortened(words.form)}”, which cannot apply.")

    def doubting(self, remark: str) -> "Label":
        return self._replace(remark=f"{self.remark} {remark}".strip(), is_doubtful=True)

    def _with_form(self, form: str) -> "Label":
        if self.kind is not Kind.SOLUTE or not form or form == self.form:
            return self
        if not names.can_weigh_as(self.name, form):
            return unused(f"{self.quantity} cannot be reported as {shortened(form)}.", True)
        found = self._replace(form=form)
        return found.doubting(f"It is also said to be as {self.form}.") if self.form else found


def unused(reason: str, is_doubtful: bool = False) -> Label:
    return Label(Kind.UNUSED, remark=reason, is_doubtful=is_doubtful)


@lru_cache(maxsize=4096)
def label(text: str, unit: str = "") -> Label:
    """What a text names. `unit` is the text under a heading, or beside a name.

    >>> [label(text).meaning for text in ("Calcium (Ca), mg/L", "Alk (mg CaCO3/L)", "T_°F", "Na%")]
    ['Ca (mg/L)', 'alkalinity as CaCO3 (mg/L)', 'temperature (°F)', '']
    """
    text = text.strip(" \t:=\"'*")
    if len(text) > LONGEST:
        return unused("It is too long for a name.", is_doubtful=True)
    if names.is_salt(text):
        return Label(Kind.SOLUTE, text)
    if unit.lower() == "ph" and text == "H+":
        return Label(Kind.SETTING, "ph")
    words = read_words(re.sub(AT_A_TEMPERATURE, " ", text, flags=re.IGNORECASE))
    stated = words.unit or read_words(unit).unit
    found = _setting(words) or _check(words, stated) or _solute(words, stated)
    if found is None:
        return _why_unused(text, words)
    # R writes a full stop for any sign, so that "Na." may be Na+ or Na%.
    if text.endswith("."):
        found = found._replace(rank=found.rank + 1)
    return found.told(words)


def corrected(text: str, correction: str, unit: str = "") -> Label:
    """The label of a text, or the one that the user gave it. That may leave its unit and form."""
    if not correction:
        return label(text, unit)
    if correction == LEFT_OUT:
        return unused(BY_CHOICE)
    found = label(correction, "μg/L")  # with a unit, a symbol is the element
    if found.kind is Kind.UNUSED and not is_unmodelled(correction):
        raise InputError(
            f"{shortened(correction)!r} is not an ion or a setting. Write, say, Ca, "
            "'NO3 as N (mg/L)', pH or 'temperature (°C)'."
        )
    found = found._replace(rank=_RANK_OF_A_CORRECTION, remark="", is_doubtful=False)
    if found.kind is Kind.SETTING:
        return found._replace(unit=found.unit or heading(text).unit)
    if found.unit or found.kind is Kind.UNUSED:
        return found
    own, as_read = read_words(text), label(text, unit)
    form = own.form or (as_read.form if as_read.quantity == found.quantity else "")
    found = found.within(Words(unit=own.unit, form=form))
    has_other_unit = not own.unit and re.search(r"[(\[].*[/°%].*[)\]]", text)
    return (
        found.doubting("Its heading has a unit that we do not know.") if has_other_unit else found
    )


def is_ph_unit(text: str) -> bool:
    return bool(re.fullmatch(rf"(\W*({_PH_UNIT}))*\W*", spaced(text).lower()))


def is_rare(found: Label) -> bool:
    """Whether a label is only the symbol of a rare element, which may well mean something else."""
    is_symbol = found.name.upper() in _RARE or found.name in _RARE_IN_CAPITALS
    return found.kind is Kind.SOLUTE and is_symbol


def as_heading(found: Label, has_unit: bool = False) -> Label:
    """A column is a rare element's only if it has a unit. I in mol/kg is an ionic strength."""
    is_strength = found.name == "I" and "mol" in found.unit
    is_unsure = is_strength or not (has_unit or found.unit)
    return unused(_AMBIGUOUS, True) if is_rare(found) and is_unsure else found


def as_line(found: Label, has_unit: bool) -> Label:
    """A line is more likely than a column to mean what it says, but Y may be a coordinate."""
    is_plain = found.name == "H" or found.name[1:].islower()
    if has_unit or found.unit or is_plain or not is_rare(found):
        return found
    return found.doubting("That is an element. If something else is meant, leave it out.")


def ions_in(texts: Iterable[str], is_heading: bool) -> set[str]:
    """The different ions that these texts name."""
    found = (label(text) for text in texts if text[:1].isalpha())
    ions = [each for each in found if each.kind is Kind.SOLUTE and not names.is_salt(each.name)]
    if is_heading:  # single letters head all kinds of column
        ions = [each for each in ions if len(each.name) > 1 or as_heading(each).kind is Kind.SOLUTE]
    return {each.quantity for each in ions}


def _setting(words: Words) -> Label | None:
    if words.rest == "TC":
        return unused("It could be total carbon or a temperature. If the latter, say so.", True)
    readings = [heading(words.rest)[:2]]
    if bracketed := re.fullmatch(r"(.+?)(?:\s*[(\[](.+)[)\]]|[ ,]+(\S+/\S+|k?g c?m3))", words.rest):
        readings.append((heading(bracketed[1]).name, bracketed[2] or bracketed[3]))
    for index, (name, unit) in enumerate(readings):
        for setting, pattern in _SETTINGS.items():
            if re.fullmatch(pattern, name) and not (index and _is_no_unit(setting, unit)):
                is_amount = words.unit and setting in ("ph", "temperature")
                return None if is_amount else Label(Kind.SETTING, setting, unit)
    return None


def _is_no_unit(setting: str, text: str) -> bool:
    return not is_ph_unit(text) if setting == "ph" else _is_about_an_ion(text)


def _check(words: Words, unit: str) -> Label | None:
    name = " ".join(re.findall(r"\w+", words.rest.lower()))
    if re.fullmatch(_DISSOLVED_SOLIDS, name) and ("tds" in name or "dissolved" in words.qualities):
        return Label(Kind.CHECK, DISSOLVED_SOLIDS)
    is_thorium = name == "th" and (words.rest == "Th" or unit in ("μg/L", "ppb"))
    if re.fullmatch(_HARDNESS, name) and not is_thorium:
        found = Label(Kind.CHECK, HARDNESS)
        return found.doubting("It is a check only, and not thorium.") if name == "th" else found
    return None


def _solute(words: Words, unit: str) -> Label | None:
    named = names.named(words.rest)
    if named is None:
        return None
    if named.name in _SELDOM_ELEMENTS and not (unit or words.form or words.qualities):
        return unused(_AMBIGUOUS, True)
    each = solute(named.name)
    if words.unit == "%" and not each.is_salt:
        return unused("A percentage of an ion is a ratio. For a share by mass, write wt%.", True)
    rank = named.rank
    if each.name == ALKALINITY and "total" in words.qualities:
        rank -= 1  # this total is of the bases, not of the sample
    if unit in SYMBOLS and SYMBOLS[unit].kind not in BY_MASS and named.form == "CaCO3":
        named = named._replace(form="")
    found = Label(Kind.SOLUTE, named.name, "", "" if words.form else named.form, rank)
    return found.doubting(named.remark) if named.remark else found


def _why_unused(text: str, words: Words) -> Label:
    if is_unmodelled(words.rest) or is_unmodelled(re.sub(r"[ ,]*[(,].*", "", words.rest)):
        return unused(UNMODELLED, True)
    if names.is_phenolphthalein(words.rest):
        return unused("The alkalinity to phenolphthalein is only a part of the total.")
    parts = re.findall(r"[^\s,()\[\]/:+-]+", words.rest)
    known = [part for part in parts if names.is_quantity(part)]
    is_ratio = len(known) == len(parts) == 2 and "/" in words.rest
    if is_ratio or _is_about_an_ion(text):
        about = label(known[0]).quantity if len(known) == 1 and known[0] != text else ""
        return unused(NOT_NEEDED)._replace(name=about)
    if known:
        others = [part for part in parts if part not in known] or parts
        return unused(f"“{shortened(' '.join(others))}” was not understood.", True)
    if heading(text).unit in SCALES and not re.search(AT_A_TEMPERATURE, text, re.IGNORECASE):
        return unused("It is in degrees. If it is the water’s temperature, say so.", True)
    has_unit = bool(units_in(text))  # the m of a depth is no molality
    expected = _OTHER_MEASUREMENTS if has_unit else f"{_OTHER_MEASUREMENTS}|{_IDENTIFIERS}"
    return unused(NOT_NEEDED) if has_word(expected, text) else unused(UNKNOWN, True)


def _is_about_an_ion(text: str) -> bool:
    return has_word(_ABOUT_AN_ION, text)
