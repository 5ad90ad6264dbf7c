"""What every form of table has in common: its rows, its size limits and, for text, its encoding."""

import codecs
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from ..errors import InputError
from ..units.numbers import plain

MEGABYTE = 2**20
MAX_BYTES = 30 * MEGABYTE
MAX_ROWS = 100_000
MAX_CELLS = 6_000_000  # empty ones count, so that a sparse table cannot outgrow a full one
TOP_ROWS = 100  # the header is among these

_MAX_LINES = 2**20  # rows of an Excel sheet
_MAX_LENGTH = 100_000  # characters in a line of text or a cell
_BYTE_ORDER_MARKS = {  # UTF-32 comes first, because its mark begins with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_A_TABLE = "The file holds bytes that are not text: save the table as CSV or xlsx."
_INVISIBLE = "\ufeff\u200b\u200e\u200f"
_CONTROLS = (*range(0x00, 0x09), *range(0x0E, 0x1B))
_LINE_ENDINGS = ("\r", "\x85", "\u2028", "\u2029")
_XLSX_SIGNATURE = b"PK\x03\x04"  # that of any zip archive
_XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"  # also that of an encrypted xlsx
_MOST_NAMED = 8  # rows


class Row(NamedTuple):
    """A row's cells, and its `line` counted from 1. A `fault` says why they cannot be trusted."""

    line: int
    cells: tuple[str, ...]
    fault: str = ""

    def cell(self, column: int) -> str:
        """The text in a column, or "" if the row ends before it."""
        return self.cells[column] if column < len(self.cells) else ""

    def is_starred(self, column: int) -> bool:
        return self.cells[column].endswith("*")


def name_rows(rows: Iterable[int]) -> str:
    """Row numbers as a message lists them.

    >>> name_rows([4]), name_rows([4, 7, 4]), name_rows(range(1, 21))
    ('row 4', 'rows 4, 7', 'rows 1, 2, 3, 4, 5, 6, 7, 8 and 12 more')
    """
    numbers = list(dict.fromkeys(rows))
    noun = "rows" if len(numbers) > 1 else "row"
    listed = ", ".join(map(str, numbers[:_MOST_NAMED]))
    more = f" and {len(numbers) - _MOST_NAMED} more" if len(numbers) > _MOST_NAMED else ""
    return f"{noun} {listed}{more}"


def is_workbook(content: bytes) -> bool:
    return content.startswith(_XLSX_SIGNATURE)


def too_large(what: str) -> InputError:
    return InputError(f"The table {what}: split it, or remove what is not needed.")


def check_bytes(size: int, when: str = "") -> None:
    if size > MAX_BYTES:
        raise too_large(f"is over {MAX_BYTES // MEGABYTE} MB{when}")


def check_count(count: int, most: int, things: str) -> None:
    if count > most:
        raise too_large(f"has over {most:,} {things}")


def check_shape(rows: int, cells: int) -> None:
    check_count(rows, MAX_ROWS, "rows")
    check_count(cells, MAX_CELLS, "cells, counting the empty ones")


def above_data(rows: Iterable[Row]) -> list[Row]:
    """The top rows that are not counted as data: those down to the last that has no number."""
    top = list(islice((row for row in rows if any(row.cells)), TOP_ROWS))
    while top and any(map(plain, top[-1].cells[:TOP_ROWS])):
        top.pop()
    return top


def check_lines(count: int) -> None:
    check_count(count, _MAX_LINES, "rows, counting the empty ones")


def check_length(characters: int, what: str) -> None:
    if characters > _MAX_LENGTH:
        raise too_large(f"has {what} of over {_MAX_LENGTH:,} characters")


def decode(content: bytes | str, notes: list[str]) -> str:
    """The text, with no byte-order mark and with \\n for every line ending."""
    text = content if isinstance(content, str) else _decode_bytes(content, notes)
    # On a long text, a pass for each character is several times quicker than one pattern.
    for character in _INVISIBLE:
        text = text.replace(character, "")
    text = text.rstrip("\x1a\x00")
    if text.startswith("%PDF") or not _is_text(text):
        raise InputError(_NOT_A_TABLE)
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r\n", "\n")  # some files have \r\r\n
    for ending in _LINE_ENDINGS:
        text = text.replace(ending, "\n")
    return text


def _is_text(text: str) -> bool:
    try:
        encoded = text.encode()
    except UnicodeEncodeError:  # a lone surrogate
        return False
    return not any(control in encoded for control in _CONTROLS)


def _decode_bytes(content: bytes, notes: list[str]) -> str:
    if content.startswith(_XLS_SIGNATURE):
        raise InputError("The file is an old or locked workbook: save it as plain xlsx or CSV.")
    encoding = next(
        (name for mark, name in _BYTE_ORDER_MARKS.items() if content.startswith(mark)), None
    )
    # In UTF-16 with no mark, most high bytes are 0.
    start = content[:2000]
    even_zeros, odd_zeros = start[0::2].count(0), start[1::2].count(0)
    if not encoding and max(even_zeros, odd_zeros) > len(start) / 4:
        encoding = "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    try:
        return content.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise InputError(_NOT_A_TABLE) from None
    notes.append("The file is not UTF-8, so it was read as Windows-1252.")
    return content.decode("cp1252", errors="replace")
