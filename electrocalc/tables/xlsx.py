"""The rows of an Excel workbook, as text."""

import re
import string
from collections.abc import Callable, Iterator
from functools import cache
from itertools import islice
from typing import NamedTuple
from xml.etree.ElementTree import Element

from .. import progress
from ..errors import InputError
from .archive import Part
from .source import (
    MAX_ROWS,
    TOP_ROWS,
    Row,
    above_data,
    check_bytes,
    check_length,
    check_lines,
    check_shape,
)
from .workbook import Tab, Workbook

_UNREADABLE = "The file is not an xlsx workbook that can be read: save it again as xlsx or CSV."
_MERGED_RANGE = re.compile(r"([A-Z]+)(\d+):[A-Z]+(\d+)")


class Merge(NamedTuple):
    """The first column of a merged range, counted from 0, and its last row."""

    column: int
    bottom: int


class Sheet(NamedTuple):
    """A worksheet's rows, the numbers of its hidden rows, and its merged ranges by their top row.

    `others` has the name of each other worksheet, with whether it is hidden.
    """

    rows: list[Row]
    hidden: set[int]
    merged: dict[int, list[Merge]]
    name: str
    others: dict[str, bool]

    def with_merges(self, data: list[Row]) -> list[Row]:
        """The rows, with each cell that is merged over several of them copied into each."""
        rows = []
        carried: dict[Merge, str] = {}
        spanned = characters = 0
        for row in data:
            carried = {merge: text for merge, text in carried.items() if merge.bottom >= row.line}
            filled = _filled(row, carried) if carried else row
            rows.append(filled)
            for merge in self.merged.get(row.line, ()):
                if merge.column < len(row.cells):
                    carried[merge] = filled.cells[merge.column]
            spanned += max(len(filled.cells), len(carried))
            characters += sum(map(len, filled.cells))
            check_shape(0, spanned)
            check_bytes(characters, " as text")
        return rows


def read_sheet(content: bytes, choose: Callable[[list[str]], str | None]) -> Sheet:
    """Read the worksheet that `choose` picks from the names of the visible ones.

    If it picks none, read the one that was showing, or the first with numbers if that has none.
    """
    try:
        book = Workbook(content)
        visible = {tab.name: tab for tab in book.tabs if not tab.is_hidden}
        name = choose(list(visible))
        tab = _likeliest(book, list(visible.values())) if name is None else visible[name]
        return _read(book, tab)
    except (InputError, ImportError):
        raise
    except Exception:  # a damaged workbook can raise nearly anything
        raise InputError(_UNREADABLE) from None


def _likeliest(book: Workbook, tabs: list[Tab]) -> Tab:
    if len(tabs) == 1:
        return tabs[0]
    tabs = sorted(tabs, key=lambda tab: not tab.is_showing)
    return next((tab for tab in tabs if _has_numbers(book, tab)), tabs[0])


def _has_numbers(book: Workbook, tab: Tab) -> bool:
    """Whether two rows near the top hold a number beside something else."""
    count = 0
    for row, _ in islice(_rows(book, book.archive.part(tab.path)), TOP_ROWS):
        cells = list(filter(None, row.cells))
        if len(cells) > 1 and any(re.fullmatch(r"[-+0-9.,eE]+%?", cell) for cell in cells):
            count += 1
        if count > 1:
            return True
    return False


def _read(book: Workbook, tab: Tab) -> Sheet:
    part = book.archive.part(tab.path)
    _check_size(book, part)
    rows = []
    hidden = set()
    for row, is_hidden in _rows(book, part):
        if any(row.cells):
            rows.append(row)
        if is_hidden:
            hidden.add(row.line)
    others = {other.name: other.is_hidden for other in book.tabs if other != tab}
    return Sheet(rows, hidden, _merges(part), tab.name, others)


def _check_size(book: Workbook, part: Part) -> None:
    """Refuse too many rows or cells at once, without parsing them."""
    check_lines(part.xml.count(part.opening("row")))
    value, inline = part.closing("v"), part.closing("is")
    filled = sum(value in row or inline in row for row in part.xml.split(part.opening("row")))
    if filled > MAX_ROWS:
        above = above_data(row for row, _ in _rows(book, part))
        check_shape(filled - len(above), 0)
    check_shape(0, part.count("c"))


def _rows(book: Workbook, part: Part) -> Iterator[tuple[Row, bool]]:
    """Each stored row, and whether it is hidden. The size that a sheet declares is ignored."""
    line = spanned = characters = 0
    for element in part.children("sheetData", "row"):
        progress.report("Reading the workbook")
        above, line = line, int(float(element.get("r", line + 1)))
        if line <= above:
            raise ValueError("rows out of order")
        cells = _cells(book, element)
        spanned += len(cells)
        characters += sum(map(len, cells))  # one stored string can fill any number of cells
        check_lines(line)
        check_length(max(map(len, cells), default=0), "a cell")
        check_shape(0, spanned)
        check_bytes(characters, " as text")
        yield Row(line, cells), element.get("hidden") in ("1", "true")


def _cells(book: Workbook, row: Element) -> tuple[str, ...]:
    texts: list[str] = []
    column = -1
    for cell in row.findall(row.tag.removesuffix("row") + "c"):
        address = cell.get("r")
        column = _column(address.rstrip(string.digits)) if address else column + 1
        if column >= len(texts):
            texts += [""] * (column + 1 - len(texts))
        texts[column] = book.text(cell)
    return tuple(texts)


@cache
def _column(letters: str) -> int:
    """A column's index.

    >>> _column("A"), _column("AB")
    (0, 27)
    """
    from openpyxl import utils

    return utils.column_index_from_string(letters) - 1


def _merges(part: Part) -> dict[int, list[Merge]]:
    merged: dict[int, list[Merge]] = {}
    for element in part.children("mergeCells", "mergeCell"):
        if found := _MERGED_RANGE.fullmatch(element.attrib["ref"]):
            letters, top, bottom = found.groups()
            merged.setdefault(int(top), []).append(Merge(_column(letters), int(bottom)))
    return merged


def _filled(row: Row, carried: dict[Merge, str]) -> Row:
    cells = list(row.cells)
    for (column, _), text in carried.items():
        cells += [""] * (column + 1 - len(cells))
        cells[column] = text
    return row._replace(cells=tuple(cells))
