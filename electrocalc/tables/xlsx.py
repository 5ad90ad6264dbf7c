"""The rows of an Excel workbook, as text."""

import io
import re
import warnings
import zipfile
from typing import Any, NamedTuple

from .. import progress
from ..errors import InputError
from .source import Row, check_bytes, check_shape

_UNREADABLE = "The file is not an xlsx workbook that can be read: save it again as xlsx or CSV."
_ROWS_ABOVE_DATA = 100


class Sheet(NamedTuple):
    """A worksheet's rows, the numbers of its hidden rows, and its merged ranges.

    A range is its first column, first row, last column and last row, counted from 1.
    """

    rows: list[Row]
    hidden: set[int]
    merged: list[tuple[int, int, int, int]]

    def with_merges(self, data: list[Row]) -> list[Row]:
        """The rows, with each cell that is merged over several of them copied into each."""
        rows = {row.line: row for row in data}
        for column, top, _, bottom in self.merged:
            value = rows[top].cells[column - 1 : column] if top in rows else ()
            if not value:
                continue
            for line in range(top + 1, min(bottom, data[-1].line) + 1):
                if row := rows.get(line):
                    padded = row.cells + ("",) * (column - len(row.cells))
                    rows[line] = row._replace(cells=padded[: column - 1] + value + padded[column:])
        return list(rows.values())


def read_sheet(content: bytes, notes: list[str]) -> Sheet:
    """Read the sheet that was showing, or the first with numbers if that one has none."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            check_bytes(sum(entry.file_size for entry in archive.infolist()), " once unpacked")
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # openpyxl warns of styles that it drops
                return _read(archive, *_best_sheet(content, notes))
    except (InputError, ImportError):
        raise
    except Exception:  # a damaged workbook can raise nearly anything
        raise InputError(_UNREADABLE) from None


def _read(archive: zipfile.ZipFile, sheet: Any, formulas: Any) -> Sheet:
    """Find merged cells and hidden rows in the XML, since openpyxl's fast mode omits them."""
    from openpyxl.utils import range_boundaries

    text = archive.read(sheet._worksheet_path).decode(errors="replace")
    hidden = re.findall(r'<(?:\w+:)?row (?=[^>]*hidden="(?:1|true)")(?:[^>]* )?r="(\d+)"', text)
    merged: list[Any] = [*map(range_boundaries, re.findall(r'mergeCell ref="([A-Z\d:]+)"', text))]
    # A program that cannot calculate its formulas stores each as 0, and sets fullCalcOnLoad.
    book = b"".join(archive.read(n) for n in archive.namelist() if n.endswith("workbook.xml"))
    is_stale = bool(re.search(rb'fullCalcOnLoad="(1|true)"', book))
    return Sheet(_rows(sheet, formulas, is_stale), {*map(int, hidden)}, merged)


def _best_sheet(content: bytes, notes: list[str]) -> tuple[Any, Any]:
    """The sheet to read, loaded twice: with its values, and with its formulas."""
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    formulas = load_workbook(io.BytesIO(content), read_only=True)
    sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    sheets.sort(key=lambda sheet: sheet is not book.active)
    chosen = next((sheet for sheet in sheets if _has_numbers(sheet)), sheets[0])
    if others := [repr(sheet.title) for sheet in sheets if sheet is not chosen]:
        notes.append(
            f"Sheet {chosen.title!r} was read, and not {', '.join(others)}. "
            "To read another, save the workbook with that sheet showing."
        )
    return chosen, formulas[chosen.title]


def _has_numbers(sheet: Any) -> bool:
    """Whether two rows near the top hold a number beside something else."""
    sheet.reset_dimensions()  # some programs declare a wrong size
    count = 0
    for values in sheet.iter_rows(max_row=_ROWS_ABOVE_DATA, values_only=True):
        cells = [str(value) for value in values if value is not None]
        if len(cells) > 1 and any(re.fullmatch(r"[-+0-9.,eE]+", cell) for cell in cells):
            count += 1
    return count > 1


def _rows(sheet: Any, formulas: Any, is_stale: bool) -> list[Row]:
    rows = []
    spanned = 0  # cells, counting the empty ones
    sheet.reset_dimensions()
    formulas.reset_dimensions()
    both = zip(sheet.iter_rows(), formulas.iter_rows(values_only=True), strict=True)
    for line, (cells, written) in enumerate(both, start=1):
        progress.report("Reading the workbook")
        texts = tuple(_text(*pair, is_stale) for pair in zip(cells, written, strict=True))
        if any(texts):
            rows.append(Row(line, texts))
        spanned += len(texts) + 1
        check_shape(len(rows) - _ROWS_ABOVE_DATA, spanned)
    return rows


def _text(cell: Any, written: Any, is_stale: bool) -> str:
    value = cell.value
    if value is None or (is_stale and value == 0 and written != value):
        # A formula that was never calculated must not pass for an empty cell.
        if written is None or cell.data_type == "str":
            return ""
        return str(getattr(written, "text", written))
    if type(value) not in (int, float):
        return str(value).strip().removesuffix(" 00:00:00")
    without_literals = re.sub(r'"[^"]*"|[\\_*].', "", cell.number_format)
    if "%" in without_literals:
        return f"{100 * value:.15g}%"
    return f"{value:.15g}"  # all the digits that a spreadsheet keeps
