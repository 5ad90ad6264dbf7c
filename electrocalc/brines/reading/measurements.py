"""From the measurements of one sample, however they were laid out, to its Listing."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from ...account import Item, capitalised, shortened
from ...errors import InputError
from ...tables.qualifiers import Qualifier, qualifier, split_qualifier
from ...tables.table import is_gap
from ...tables.unused import pressure_doubt
from ...units.amounts import AMBIGUOUS, NAMED, SYMBOLS, is_saturated, spells_unit
from ...units.numbers import doubtful_mark, plain, split_unit
from ...units.symbols import known_unit
from ...units.temperatures import SURELY_CELSIUS_BELOW
from ..analysis.listing import Listing
from . import names
from .labels import PRESSURE, WORD_SETTINGS, Kind, Label, is_ph_unit, unused
from .words import Words, read_words

_MAJOR = ("Ca", "Mg", "Na", "K", "Cl", "SO4", "HCO3", "alkalinity")
_ALKALINE = {"alkalinity", "HCO3", "CO3"}
_MISSING_BELOW = -98  # databases write −99 or −9999 for a value that is missing
_BELOW_DETECTION = "n.d."
_NOT_IN_SOLUTION = r"(?i)sediment|suspended|particulate|soil|tissue|non-?filterable"
_OUTRANKED = "A better result is given. Dissolved beats total, and field beats laboratory."
_REPEATED = "Another result for the same quantity is used."
_FLAGGED = {
    Qualifier.ABOVE: "It is above the range of the method, so the true value is higher.",
    Qualifier.REJECTED: "The laboratory flags it as rejected.",
}


class Measurement(NamedTuple):
    """A value as it was written, with the texts `beside` it and the laboratory's `flags`.

    `marks` are the decimal marks of the numbers around it. A `fault` says why it cannot be read.
    """

    item: Item
    label: Label
    cell: str
    beside: tuple[str, ...] = ()
    flags: tuple[str, ...] = ()
    marks: frozenset[str] = frozenset()
    fault: str = ""


class _Read(NamedTuple):
    """`value` is a plain number or a word, or is empty if there is none.

    One that `is_unreadable` has a value that we cannot use, and its remark says why.
    """

    item: Item
    label: Label
    value: str = ""
    is_unreadable: bool = False

    @property
    def text(self) -> str:
        """The value with its unit, as `brine` takes it."""
        is_bare = self.value == _BELOW_DETECTION or self.label.name in ("ph", "salinity")
        return self.value if is_bare else f"{self.value} {self.label.unit}".strip()

    def accounted(self) -> Item:
        found = self.label
        meaning = found.meaning if self.value else ""
        if self.value == _BELOW_DETECTION:
            meaning = f"{found.quantity}, below detection"
        elif meaning and found.kind is Kind.CHECK:
            meaning += ", as a check"
        return self.item._replace(
            meaning=meaning, remark=found.remark, is_doubtful=found.is_doubtful
        )

    def left_out(self, reason: str, is_doubtful: bool = True) -> "_Read":
        return _Read(self.item, self.label._replace(remark=reason, is_doubtful=is_doubtful))

    def unreadable(self, reason: str) -> "_Read":
        return self.left_out(reason, self.label.kind is not Kind.CHECK)._replace(is_unreadable=True)


def account_of(measurements: Iterable[Measurement]) -> list[Item]:
    """How the measurements are read, even if they could not make a water."""
    return [read.accounted() for read in _read_all(measurements, is_strict=False)]


def listing_of(measurements: Iterable[Measurement], is_strict: bool = False) -> Listing:
    """If it `is_strict`, a quantity given twice alike is an error, and not a replicate."""
    reads = _read_all(measurements, is_strict)
    for read in reads:
        if read.is_unreadable and _is_vital(read.label):
            raise InputError(f"{capitalised(read.item.label)}: {read.label.remark}")
    used = [read for read in reads if read.value and read.label.name != PRESSURE]
    return Listing(
        amounts=[(r.label.solute_name, r.text) for r in used if r.label.kind is Kind.SOLUTE],
        settings={r.label.name: r.text for r in used if r.label.kind is Kind.SETTING},
        remarks=[],
        account=tuple(read.accounted() for read in reads),
        checks={r.label.name: r.text for r in used if r.label.kind is Kind.CHECK},
    )


def check_has_amounts(listing: Listing, problem: str) -> Listing:
    if listing.amounts or "salinity" in listing.settings:
        return listing
    doubts = [item for item in listing.account if item.is_doubtful and not item.meaning]
    reason = f" Not used: {doubts[0].label}. {doubts[0].remark}" if doubts else ""
    raise InputError(problem + reason)


def _read_all(measurements: Iterable[Measurement], is_strict: bool) -> list[_Read]:
    return _without_spares(_without_rivals([*map(_read, measurements)], is_strict))


def _read(measurement: Measurement) -> _Read:
    item, found, cell = measurement[:3]
    read = _Read(item, found)
    if found.kind is Kind.UNUSED:
        return read
    if measurement.fault:
        raise InputError(measurement.fault)
    if found.name in WORD_SETTINGS:
        is_word = not is_gap(cell) and plain(cell) is None
        return read._replace(value=cell) if is_word else read.left_out("It names none.", False)
    if is_saturated(cell) and found.kind is Kind.SOLUTE:
        return _Read(item, found._replace(unit=""), cell)
    text, own_flag = split_qualifier(cell)
    number, trailing = split_unit(text)
    found, unexplained = _with_words(found, [*measurement.beside, trailing])
    read = _Read(item, found)
    if found.kind is Kind.UNUSED:
        return read
    flags = {flag: qualifier(flag) for flag in (*measurement.flags, *unexplained)}
    if Qualifier.BELOW in (own_flag, *flags.values()):
        if found.kind is Kind.SOLUTE:
            return read._replace(value=_BELOW_DETECTION)
        return read.left_out("It is below detection.", found.kind is Kind.SETTING)
    if is_gap(text):
        return read.left_out("No value is given.", found.kind is Kind.SOLUTE and _is_vital(found))
    if (value := plain(number)) is None:
        wanted = f"an amount of {found.quantity}" if found.kind is Kind.SOLUTE else "a number"
        return read.unreadable(f"{shortened(cell)!r} is not {wanted}.")
    unknown = [flag for flag, kind in flags.items() if kind is Qualifier.UNKNOWN]
    if unit := _unknown_unit(found, [text for text in unknown if text in unexplained]):
        return read.unreadable(f"{shortened(unit)!r} is an unknown unit. Use, say, mg/L or mmol/L.")
    for kind in (own_flag, *flags.values()):
        found = found.doubting(_FLAGGED[kind]) if kind in _FLAGGED else found
    if unknown:
        found = found.doubting(f"“{shortened(', '.join(unknown))}” was not understood.")
    return _with_number(_Read(item, found), value, measurement.marks)


def _with_words(found: Label, texts: list[str]) -> tuple[Label, list[str]]:
    """The label with the units, forms and fractions in these texts, and what is left of them."""
    unexplained = []
    for text in filter(None, texts):
        if re.search(_NOT_IN_SOLUTION, text):
            return unused("It is not an amount in solution."), []
        words = _words_beside(found, text)
        found = found.told(words)
        if words.rest:
            unexplained.append(words.rest)
    return found, unexplained


def _words_beside(found: Label, text: str) -> Words:
    if qualifier(text) is not Qualifier.UNKNOWN:
        return Words(text)
    if found.kind is Kind.SETTING:
        words = read_words(text)
        if words.qualities and not words.rest and not words.unit:
            return words
        if found.name == "ph":
            return Words() if is_ph_unit(words.rest) and not words.unit else Words(text)
        return Words(unit=text.strip("()[]"))
    if _is_unit(text):
        return Words(unit=known_unit(text) or text)
    words = read_words(text)
    if found.kind is Kind.SOLUTE and words.rest:
        form = names.form_in(found.name, words.rest)
        if form is not None:
            return words._replace(rest="", form=words.form or form)
    return words


@lru_cache(maxsize=1024)
def _is_unit(text: str) -> bool:
    """Whether it is a unit of amount. An ambiguous one counts, as its error offers each reading."""
    known = known_unit(text)
    if known is not None:
        return known in SYMBOLS or known in AMBIGUOUS
    return text in SYMBOLS or text in NAMED or spells_unit(text)


def _unknown_unit(found: Label, unexplained: list[str]) -> str:
    """A unit that we cannot use. Text beside a number that has no unit may well be one."""
    if found.kind is Kind.SETTING:
        return ""
    if found.unit and not _is_unit(found.unit):
        return found.unit
    looks_like_one = (text for text in unexplained if "/" in text or not found.unit)
    return next(looks_like_one, "")


def _with_number(read: _Read, value: str, marks: frozenset[str]) -> _Read:
    found = read.label
    mark = doubtful_mark(value)
    if mark and len(marks) == 1 and mark not in marks:
        found = found.doubting(f"{value} was read as {value.replace(mark, '')}.")
        value = value.replace(mark, "")
    elif mark in marks and len(marks) == 1:
        value = value.replace(",", ".")
    number = float(value.replace(",", "."))
    if number < _MISSING_BELOW:
        return read.left_out(
            "Its number is a code for a missing value.", found.kind is not Kind.CHECK
        )
    if number < 0 and found.kind is not Kind.SETTING:
        return read.unreadable("An amount cannot be negative. For one below detection, write <.")
    if found.name == "temperature" and not found.unit:
        found = found._replace(unit="°C" if number < SURELY_CELSIUS_BELOW else "K")
    elif found.name == "salinity" and found.unit not in ("", "g/kg", "‰", "ppt"):
        raise InputError(f"Give seawater's salinity in g/kg, not in {found.unit[:40]}.")
    elif found.name == PRESSURE and (doubt := pressure_doubt(value, found.unit)):
        found = found.doubting(doubt)
    return _Read(read.item, found, value)


def _is_vital(found: Label) -> bool:
    """Whether the water would be another one without it. A trace never refuses a water."""
    if found.kind is Kind.SOLUTE:
        return found.quantity in _MAJOR or names.is_salt(found.name)
    return found.kind is Kind.SETTING and found.name != PRESSURE


def _without_rivals(reads: list[_Read], is_strict: bool) -> list[_Read]:
    """Keep the best result for each quantity: dissolved before total, and the field's pH."""
    best: dict[str, _Read] = {}
    for read in sorted(reads, key=_preference):
        if read.value:
            best.setdefault(read.label.quantity, read)
    return [_against(read, best.get(read.label.quantity), is_strict) for read in reads]


def _preference(read: _Read) -> tuple[int, bool, bool]:
    return read.label.rank, read.value == _BELOW_DETECTION, not read.label.unit


def _against(read: _Read, winner: _Read | None, is_strict: bool) -> _Read:
    found = read.label
    if winner is None or winner is read or found.kind is Kind.UNUSED:
        return read
    is_alike = all(getattr(found, n) == getattr(winner.label, n) for n in ("rank", "unit", "form"))
    matters = bool(read.value) and found.kind is not Kind.CHECK
    if is_strict and is_alike and matters:
        raise InputError(
            f"The analysis gives the {found.quantity} twice, in {winner.item.place} and "
            f"{read.item.place}. Leave out one, or say which column names the sample."
        )
    reason = _OUTRANKED if winner.label.rank < found.rank else _REPEATED
    return read.left_out(reason, matters and not (is_alike and read.value == winner.value))


def _without_spares(reads: list[_Read]) -> list[_Read]:
    """A laboratory may report more about the carbon than it takes to fix it."""
    given = {read.label.quantity for read in reads if read.value not in ("", _BELOW_DETECTION)}
    spare = set()
    if "alkalinity" in given:
        spare |= {"HCO3", "CO3", "OH"}
    elif "HCO3" in given:
        spare.add("alkalinity")  # it has no value, and is not missed
    if "pH" in given and given & _ALKALINE:
        spare |= {"DIC", "CO2", "CO2 pressure"}
    reason = "The other values fix it."
    return [
        read.left_out(reason, read.value not in ("", "0", _BELOW_DETECTION))
        if read.label.quantity in spare
        else read
        for read in reads
    ]
