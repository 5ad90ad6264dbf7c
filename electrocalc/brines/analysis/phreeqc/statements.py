"""A line of a SOLUTION, or a cell of a SOLUTION_SPREAD: a name and the words after it."""

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ....account import Corrections, Item, shortened
from ....errors import InputError
from ....units.numbers import doubtful_mark, plain
from .sections import Line

NOT_OPENED = "We do not open other files: paste its text in."

# An abbreviation stands for the first of these that it begins.
_OPTIONS = (
    *("temperature", "density", "units", "redox", "ph", "pe", "isotope", "water", "pressure"),
    *("potential", "isotope_uncertainty", "uncertainty", "uncertainties"),
)
_SHORT_NAMES = {"temp": "temperature", "dens": "density", "unit": "units", "press": "pressure"}
_NUMBER = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")


class Statement(NamedTuple):
    """`key` is the name as written, and `correction` what the user says that it means."""

    place: str
    written: str
    key: str
    words: Sequence[str]
    correction: str = ""

    @property
    def name(self) -> str:
        return self.correction or self.key

    def item(self, meaning: str = "", remark: str = "", doubts: Sequence[str] = ()) -> Item:
        """`doubts` are sentences on what could change a number."""
        remark = " ".join(doubts) or remark
        return Item(self.place, self.written, meaning, remark, bool(doubts), self.key)


def statement_of(line: Line, corrections: Corrections) -> Statement:
    key, *words = line.text.split()
    return Statement(line.place, line.text.strip(), key, words, corrections.of(line.place, key))


@lru_cache(maxsize=1024)
def option_named(name: str) -> str:
    """The option's full name, or "" for an element. Only after a hyphen may it be cut at will.

    >>> [option_named(name) for name in ("-t", "Temp", "-p", "-pr", "P", "13C")]
    ['temperature', 'temperature', 'ph', 'pressure', '', 'isotope']
    """
    word = name.lower()
    if re.match(r"\[?[0-9]+[a-z]", word):
        return "isotope"
    if re.match("-[a-z]", word):
        return next((option for option in _OPTIONS if option.startswith(word[1:])), "")
    return word if word in _OPTIONS else _SHORT_NAMES.get(word, "")


@lru_cache(maxsize=1024)
def option_meant(name: str) -> str:
    """As `option_named`, but also for a clear spelling that PHREEQC does not know."""
    word = name.lower().removeprefix("-")
    if re.fullmatch(r"temp(erature)?[_(]?°?c\)?", word):
        return "temperature"
    return option_named(name) or (option_named(f"-{word}") if len(word) > 3 else "")


def is_number(word: str) -> bool:
    return bool(_NUMBER.fullmatch(word))


def read_number(word: str, doubts: list[str]) -> str:
    """The number, as `float` reads it. PHREEQC stops at the first character that it cannot use."""
    start = _NUMBER.match(word)
    if not start:
        raise InputError(f"{shortened(word)!r} is not a number.")
    number = start[0]
    if number != word:
        if doubtful_mark(word):
            readings = f"{word.replace(',', '')} or {word.replace(',', '.')}"
            raise InputError(f"{word} is ambiguous: write {readings}.")
        if meant := plain(word):
            number = meant.replace(",", ".")
            doubts.append(f"We take {word} as {number}, where PHREEQC would take {start[0]}.")
        else:
            doubts.append(f"Of {shortened(word)!r} only {shortened(number)} counts, as in PHREEQC.")
    if not math.isfinite(float(number)):
        raise InputError(f"{shortened(word)} is too large a number.")
    return number
