"""From a file's bytes, or pasted text, to rows of cells that have no roles yet."""

import os
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from ..account import BY_CHOICE, LEFT_OUT, SHEET, Corrections, Item, listed
from ..catalogue.names.matching import salt_named
from ..errors import InputError
from . import delimited
from .source import MAX_BYTES, Row, check_bytes, decode, is_workbook, name_rows

if TYPE_CHECKING:
    from .xlsx import Sheet

_WIDEST_GAP = 50  # empty columns: what lies beyond is no part of the table


class Document(NamedTuple):
    """The rows of a text, with its `separator`, or those of a workbook's `sheet`.

    The `account` is of the sheets, and of the rows that the user left out.
    """

    rows: list[Row]
    account: list[Item]
    notes: list[str]
    text: str = ""
    separator: str = ""
    sheet: "Sheet | None" = None


def file_content(path: str | os.PathLike[str]) -> bytes:
    """A file's bytes, or enough of them to show that it is too large."""
    try:
        with open(path, "rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {os.fspath(path)!r}: {error.strerror}.") from None


def read_document(content: bytes | str, corrections: Corrections, salt: str = "") -> Document:
    """Of a workbook, this reads the sheet that the user chose, or else one named after `salt`."""
    check_bytes(len(content))
    notes: list[str] = []
    if isinstance(content, bytes) and is_workbook(content):
        from .xlsx import read_sheet

        sheet = read_sheet(content, lambda names: _choose_sheet(names, corrections.sheet, salt))
        found = Document(sheet.rows, _sheet_items(sheet), notes, sheet=sheet)
    else:
        if corrections.sheet:
            raise InputError("A sheet was chosen, but the table is not a workbook.")
        text = decode(content, notes)
        rows, separator = delimited.text_rows(text)
        notes += _joined_lines(rows)
        found = Document(rows, [], notes, text, separator)
    rows = without_left_out(found.rows, corrections, found.account)
    return found._replace(rows=_without_strays(rows, notes))


def row_item(row: Row, meaning: str = "", remark: str = "", is_doubtful: bool = False) -> Item:
    """A whole row as an item of the account."""
    place = f"row {row.line}"
    return Item(place, " ".join(filter(None, row.cells)), meaning, remark, is_doubtful, place)


def without_left_out(rows: list[Row], corrections: Corrections, account: list[Item]) -> list[Row]:
    """The rows that the user did not leave out. The others are added to the account."""
    lines = corrections.rows_meaning(LEFT_OUT)
    if not lines:
        return rows
    left_out = [row for row in rows if row.line in lines]
    account += [row_item(row, remark=BY_CHOICE) for row in left_out]
    return [row for row in rows if row.line not in lines]


def _choose_sheet(names: list[str], chosen: str, salt: str) -> str | None:
    if not chosen:
        wanted = salt_named(salt)
        return next((name for name in names if wanted and salt_named(name) is wanted), None)
    by_number = {str(number): name for number, name in enumerate(names, start=1)}
    by_name = {name.strip().casefold(): name for name in names}
    if found := (by_number | by_name).get(chosen.strip().casefold()):
        return found
    raise InputError(f"The workbook shows no sheet {chosen[:40]!r}. It has: {listed(names)}.")


def _sheet_items(sheet: "Sheet") -> list[Item]:
    items = [Item(SHEET, sheet.name, "the table")]
    for name, is_hidden in sheet.others.items():
        reason = "It is hidden." if is_hidden else "One sheet is read at a time."
        items.append(Item(SHEET, name, remark=reason, key="" if is_hidden else SHEET))
    return items


def _without_strays(rows: list[Row], notes: list[str]) -> list[Row]:
    """Drop cells far to the right, which would give every row thousands of columns."""
    if all(len(row.cells) <= _WIDEST_GAP for row in rows):
        return rows
    used = sorted({i for row in rows for i, cell in enumerate(row.cells) if cell})
    edge = next((a + 1 for a, b in pairwise(used) if b - a > _WIDEST_GAP), used[-1] + 1)
    if strays := [row.line for row in rows if any(row.cells[edge:])]:
        notes.append(f"Cells far to the right of the table were not read, in {name_rows(strays)}.")
    return [row._replace(cells=row.cells[:edge]) for row in rows if any(row.cells[:edge])]


def _joined_lines(rows: list[Row]) -> list[str]:
    """A note of cells that span lines, since a stray quotation mark can swallow rows."""
    lines = [row.line for row in rows if any("\n" in cell for cell in row.cells)]
    return [f"Quotation marks join several lines into one at {name_rows(lines)}."] if lines else []
