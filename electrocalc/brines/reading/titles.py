"""What a title or a footnote says about the numbers of an analysis."""

import re

from ...account import Item
from .words import Words, read_words, units_in

TITLE = "It holds no measurement."

_OF_SOME_ONLY = r"(?i)except|unless|limit|\b[mp]?[dq]l\b|\blo[dqr]\b|standard|guideline|\d ?[mμµu]g"


def read_title(item: Item) -> tuple[Item, Words]:
    """The unit and the form that a title states, and its item. It may state none."""
    units, form = units_in(item.written), read_words(item.written).form
    if not (units or form):
        return item._replace(remark=item.remark or TITLE), Words()
    if len(units) != 1 or re.search(_OF_SOME_ONLY, item.written):
        reason = "It speaks of a unit or a form, but not plainly for every number."
        return item._replace(remark=reason, is_doubtful=True), Words()
    stated = f"{units[0]} as {form}" if form else units[0]
    return item._replace(meaning=f"unit ({stated})", remark=""), Words(unit=units[0], form=form)
