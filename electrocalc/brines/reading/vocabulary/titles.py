"""What a title, a footnote or a comment says about the numbers of an analysis.

A note such as "Ba in µg/L" is for some numbers only. It is never applied, and is a warning.
"""

import re
from typing import NamedTuple

from ....account import Item, shortened
from .labels import Kind, label
from .words import Words, has_word, read_words, units_in

TITLE = "It holds no measurement."
UNAPPLIED = "It speaks of a unit or a form, but not plainly for every number, and was not applied."
NOT_THE_WATER = r"sediments?|soils?|tissue|air|biolog\w*|biota|sludge"
CONTROL = r"blanks?|spiked?|spikes|rejected"

_OF_ALL = r"all|results?|values?|concentrations?|units?|amounts?|data|analys[ei]s"
_FILLERS = r"are|is|given|reported|expressed|the|note|other|major|ions?|constituents|solutes"
# Exceptions that no plain number of an ion falls under.
_HARMLESS_EXCEPTION = (
    r"(?i)unless (stated |noted |indicated )?otherwise\b.*|except (as|where) \w+"
    r"|except (for )?((ph|temp\w*|ec|conductivity|and)\b\W*)+$"
)
_OF_SOME = r"except|limits?|[mp]?[dq]l|lo[dqr]|standards?|guidelines?|balance|per"


class Title(NamedTuple):
    """`words` are what it states. If it `is_for_all`, it says so in plain words."""

    item: Item
    words: Words = Words()
    is_for_all: bool = False

    def unapplied(self) -> "Title":
        if self.words.unit:
            return Title(self.item._replace(meaning="", remark=UNAPPLIED, is_doubtful=True))
        return Title(self.item._replace(meaning="", remark=TITLE)) if self.item.meaning else self


def read_title(item: Item) -> Title:
    text = re.sub(_HARMLESS_EXCEPTION, " ", item.written[:400]).lstrip("# ")
    words = group_words(text)
    if words is None:
        is_telling = bool(units_in(text) or read_words(text).form)
        return Title(
            item._replace(remark=UNAPPLIED if is_telling else TITLE, is_doubtful=is_telling)
        )
    unit = " as ".join(filter(None, (words.unit, words.form)))
    meaning = ", ".join(filter(None, (*words.qualities, unit and f"unit ({unit})")))
    rest = re.findall(r"\w+", words.rest)
    is_plain = all(re.fullmatch(f"(?i){_OF_ALL}|{_FILLERS}", word) for word in rest)
    is_for_all = is_plain and bool(words.unit) and not text.startswith(("*", "†"))
    return Title(item._replace(meaning=meaning, remark="" if meaning else TITLE), words, is_for_all)


def group_words(text: str) -> Words | None:
    """What a title states for the numbers under it, or None if it is about something else.

    >>> [group_words(text) and group_words(text).unit for text in ("Cations (mM)", "Ba in µg/L")]
    ['mmol/L', None]
    """
    words = read_words(text)
    rest = re.findall(r"[^\s,;:()\[\]]+", words.rest)
    names_one = any(
        label(word).kind is not Kind.UNUSED for word in rest if not has_word("units?", word)
    )
    is_of_some = (
        names_one or has_word(_OF_SOME, words.rest) or re.search(r"=|\d ?[mμµu]?[gm]", text)
    )
    if is_of_some or len(units_in(text)) > 1 or (words.form and not words.unit):
        return None
    if not (words.unit or len(rest) < 4):  # "filtered" in a sentence heads no group
        return Words()
    return words._replace(is_for_traces=has_word("traces?|minor|heavy", text))


def telling_remark(cells: list[str]) -> str:
    """A doubt on a column of free text, if a cell speaks of a unit, a form or a medium; or ""."""
    for cell in cells:
        words = read_words(cell)
        is_other_sample = re.fullmatch(rf"(?i)(\w+ )?({NOT_THE_WATER}|{CONTROL})", cell)
        if words.form or (words.rest and units_in(cell)) or is_other_sample:
            return f"It says “{shortened(cell)}”, which was not applied."
    return ""
