"""From a file's bytes, or pasted text, to a Table."""

import os
from itertools import pairwise

from ..errors import InputError
from ..units import numbers
from . import delimited
from .layout import Layout, lay_out
from .source import MAX_BYTES, Row, check_bytes, check_shape, decode, is_workbook, name_rows
from .table import Table

_WIDEST_GAP = 50  # empty columns: what lies beyond is no part of the table
_MOST_LISTED = 10  # rows


def read_file(path: str | os.PathLike[str]) -> Table:
    try:
        with open(path, "rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {os.fspath(path)!r}: {error.strerror}.") from None
    return read_table(content, os.path.basename(path))


def read_table(content: bytes | str, name: str = "") -> Table:
    """The table in a file's bytes or in pasted text. The content decides its form, not `name`.

    >>> table = read_table("Run 4\\nm (mol/kg);φ\\n0,1;0,932\\n0,5;0,921*")
    >>> table.header, table.notes
    (('m (mol/kg)', 'φ'), ["Row 1 was skipped as a title: 'Run 4'."])
    >>> table.rows[1].line, table.number(table.rows[1], 1)
    (4, 0.921)
    """
    check_bytes(len(content))
    notes: list[str] = []
    sheet = None
    if isinstance(content, bytes) and is_workbook(content):
        from .xlsx import read_sheet

        sheet = read_sheet(content, lambda names: None)
        rows = sheet.rows
        text = separator = ""
    else:
        text = decode(content, notes)
        rows, separator = delimited.text_rows(text)
        notes += _joined_lines(rows)
    layouts, asides = lay_out(_without_strays(rows, notes), notes)
    if not layouts[0].data:
        raise InputError(
            "The table has no rows of data." if layouts[0].header else "The table is empty."
        )
    if separator == delimited.SPACES:
        layouts = [_realigned(layout, text) for layout in layouts]
    elif separator == "," and layouts[0].header:
        layouts = [
            Layout(top, units, delimited.flag_split_decimals(data, len(top.cells)))
            for top, units, data in layouts
            if top
        ]
    elif sheet:
        layouts = [layout._replace(data=sheet.with_merges(layout.data)) for layout in layouts]

    table = _joined(_tables(layouts, notes, name, separator))
    table.asides = asides
    hidden = [row.line for row in table.rows if row.line in sheet.hidden] if sheet else []
    if hidden:
        table.warnings.append(f"The workbook hides {name_rows(hidden)}. Hidden rows are read too.")
    if separator == ";" and not table.decimal_marks and _has_doubtful_number(table.rows):
        notes.append("In numbers such as 1,234 or 1.234, the mark was read as a decimal mark.")
    return table


def _tables(layouts: list[Layout], notes: list[str], name: str, separator: str) -> list[Table]:
    """A Table for each layout, all padded to one width."""
    every = [row for top, units, data in layouts for row in (top, units, *data) if row]
    width = max(map(_width, every))
    count = sum(len(layout.data) for layout in layouts)
    check_shape(count, count * width)

    def cells(row: Row | None) -> tuple[str, ...]:
        given = row.cells[:width] if row else ()
        return given + ("",) * (width - len(given))

    tables = []
    for header, units, data in layouts:
        rows = [row if len(row.cells) == width else row._replace(cells=cells(row)) for row in data]
        tables.append(Table(cells(header), cells(units), rows, notes, name, separator))
        tables[-1].line = header.line if header else 0
    return tables


def _joined(sections: list[Table]) -> Table:
    first = sections[0]
    if len(sections) == 1:
        return first
    rows = [row for section in sections for row in section.rows]
    whole = Table(first.header, first.units, rows, first.notes, first.name, first.separator)
    whole.sections = sections
    return whole


def _without_strays(rows: list[Row], notes: list[str]) -> list[Row]:
    """Drop cells far to the right, which would give every row thousands of columns."""
    if all(len(row.cells) <= _WIDEST_GAP for row in rows):
        return rows
    used = sorted({i for row in rows for i, cell in enumerate(row.cells) if cell})
    edge = next((a + 1 for a, b in pairwise(used) if b - a > _WIDEST_GAP), used[-1] + 1)
    if strays := [row.line for row in rows if any(row.cells[edge:])]:
        notes.append(f"Cells far to the right of the table were not read, in {name_rows(strays)}.")
    return [row._replace(cells=row.cells[:edge]) for row in rows if any(row.cells[:edge])]


def _realigned(layout: Layout, text: str) -> Layout:
    header, units, data = layout
    rows = delimited.realign([row for row in (header, units, *data) if row], text)
    if header:
        header = rows.pop(0)
    if units:
        units = rows.pop(0)
        if units.fault:
            raise InputError(f"Row {units.line}, the row of units, {units.fault}.")
    return Layout(header, units, rows)


def _width(row: Row) -> int:
    width = len(row.cells)
    while width and not row.cells[width - 1]:
        width -= 1
    return width


def _joined_lines(rows: list[Row]) -> list[str]:
    """A note of cells that span lines, since a stray quotation mark can swallow rows."""
    lines = [str(row.line) for row in rows if any("\n" in cell for cell in row.cells)]
    listed = ", ".join(lines[:_MOST_LISTED]) + ("…" if len(lines) > _MOST_LISTED else "")
    return [f"Quotation marks join several lines into one at row {listed}."] if lines else []


def _has_doubtful_number(rows: list[Row]) -> bool:
    return any(numbers.doubtful_mark(cell) for row in rows for cell in row.cells)
