"""What a title, a footnote or a comment says about the numbers of an analysis."""

import re

from ...account import Item, shortened
from .words import Words, read_words, units_in

TITLE = "It holds no measurement."

_OF_SOME_ONLY = r"(?i)except|unless|limit|\b[mp]?[dq]l\b|\blo[dqr]\b|standard|guideline|\d ?[mμµu]g"


def is_of_some_only(text: str) -> bool:
    """Whether a title that mentions a unit makes exceptions, or is about something else."""
    return bool(re.search(_OF_SOME_ONLY, text))


def read_title(item: Item) -> tuple[Item, Words]:
    """The unit and the form that a title states, and its item. It may state none."""
    units, form = units_in(item.written), read_words(item.written).form
    if not (units or form):
        return item._replace(remark=TITLE), Words()
    if len(units) != 1 or is_of_some_only(item.written):
        reason = "It speaks of a unit or a form, but not plainly for every number."
        return item._replace(remark=reason, is_doubtful=True), Words()
    stated = f"{units[0]} as {form}" if form else units[0]
    return item._replace(meaning=f"unit ({stated})", remark=""), Words(unit=units[0], form=form)


def telling_remark(cells: list[str]) -> str:
    """A doubt on a column of free text, if a cell speaks of a unit or a form; or ""."""
    for cell in cells:
        words = read_words(cell)
        if words.form or (words.rest and units_in(cell)):
            return f"It says “{shortened(cell)}”, which was not applied."
    return ""
