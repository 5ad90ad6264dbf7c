"""The account of a reading: as a table for the terminal and the pages, and as part of an export."""

from collections.abc import Sequence
from typing import Any

from ..account import BY_CHOICE, LEFT_OUT, SHEET, Corrections, Item, shortened
from .formatting import printable, text_table

Options = list[tuple[str, str]]
"""A menu's values, each with its label."""

NOT_USED = "not used"

_MOST_ON_A_PAGE = 400  # items
_FOR_A_ROW: Options = [("header", "The header"), ("data", "A row of data")]


def as_text(account: Sequence[Item], advice: str = "") -> str:
    """A doubtful item has a ! before it."""
    rows = [["", "", "As written", "As read", ""]]
    for item in account:
        mark = "!" if item.is_doubtful else ""
        cells = [mark, item.place, shortened(item.written), item.meaning or NOT_USED, item.remark]
        rows.append([printable(cell) for cell in cells])
    return "\n".join(filter(None, [text_table(rows), advice]))


def as_sentences(account: Sequence[Item]) -> list[str]:
    """
    >>> as_sentences([Item("column 1", "m", "amount"), Item("row 1", "Run 4", "", "A title.")])
    ['column 1 (m): amount.', 'row 1 (Run 4): not used. A title.']
    """
    return [f"{item.label}: {item.meaning or NOT_USED}. {item.remark}".strip() for item in account]


def as_column(account: Sequence[Item], rows: int) -> list[object]:
    """The cells of a CSV's column, in whose first row the whole account stands."""
    return [" ".join(as_sentences(account)), *[None] * (rows - 1)]


def for_page(account: Sequence[Item], meanings: dict[str, str]) -> list[dict[str, Any]]:
    """What docs/assets/js/account.js shows. `meanings` are the user's corrections.

    An item has `options` if it takes other corrections than the page's usual ones.
    """
    shown = []
    for item in account[:_MOST_ON_A_PAGE]:
        record: dict[str, Any] = item.as_record()
        record |= {"key": item.key, "chosen": meanings.get(item.key, ""), "options": None}
        if item.key == SHEET:
            record |= {"chosen": "", "options": [(item.written, "Read this sheet")]}
        elif item.place.startswith("row"):
            leave_out = [(LEFT_OUT, "Leave out")] if item.meaning or item.is_doubtful else []
            record["options"] = [] if item.remark == BY_CHOICE else [*leave_out, *_FOR_A_ROW]
        shown.append(record)
    return shown


def offer(**meanings: Sequence[str]) -> dict[str, Any]:
    """What a page's menus offer for a column or a line. Any other meaning may be typed."""
    options = {
        kind: [(meaning, meaning.replace("_", " ")) for meaning in usual]
        for kind, usual in meanings.items()
    }
    return {"options": options, "takesText": True}


def from_page(meanings: dict[str, str]) -> Corrections:
    """A page sends the sheet among its corrections."""
    others = {key: meaning for key, meaning in meanings.items() if key != SHEET}
    return Corrections(others, meanings.get(SHEET, ""))
