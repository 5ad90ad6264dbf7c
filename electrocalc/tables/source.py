"""What every form of table has in common: its rows, its size limits and, for text, its encoding."""

import codecs
import re
from collections.abc import Iterable
from typing import NamedTuple

from ..errors import InputError

MAX_BYTES = 5 * 1024 * 1024
MAX_ROWS = 100_000
MAX_CELLS = MAX_BYTES  # empty ones count, so that a sparse table cannot outgrow a full one

_BYTE_ORDER_MARKS = {  # UTF-32 comes first, because its mark begins with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_A_TABLE = "The file holds bytes that are not text: save the table as CSV or xlsx."
_XLSX_SIGNATURE = b"PK\x03\x04"  # that of any zip archive
_XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"  # also that of an encrypted xlsx
_MOST_NAMED = 8  # rows


class Row(NamedTuple):
    """A row's cells, and its `line` counted from 1. A `fault` says why they cannot be trusted."""

    line: int
    cells: tuple[str, ...]
    fault: str = ""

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
        raise too_large(f"is over 5 MB{when}")


def check_shape(rows: int, cells: int) -> None:
    if rows > MAX_ROWS:
        raise too_large(f"has over {MAX_ROWS:,} rows")
    if cells > MAX_CELLS:
        raise too_large("spans over 5 million cells, counting the empty ones")


def decode(content: bytes | str, notes: list[str]) -> str:
    """The text, with no byte-order mark and with \\n for every line ending."""
    text = content if isinstance(content, str) else _decode_bytes(content, notes)
    text = re.sub("[\ufeff\u200b\u200e\u200f]", "", text).rstrip("\x1a\x00")
    if text.startswith("%PDF") or re.search("[\x00-\x08\x0e-\x1a\ud800-\udfff]", text):
        raise InputError(_NOT_A_TABLE)
    return re.sub("\r\r?\n|[\r\x85\u2028\u2029]", "\n", text)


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
