"""From a document's rows to a Table."""

from ..account import Corrections
from ..errors import InputError
from ..units import numbers
from . import delimited
from .document import Document, read_document
from .layout import Layout, lay_out
from .source import Row, check_shape, name_rows
from .table import Table

HEADER, DATA = "header", "data"  # what the user may say that a row is
DOUBTFUL_MARK = "In numbers such as 1,234 or 1.234, the mark was read as a decimal mark."


def read_table(content: bytes | str, corrections: Corrections | None = None) -> Table:
    """The table in a file's bytes or in pasted text.

    >>> table = read_table("Run 4\\nm (mol/kg);φ\\n0,1;0,932\\n0,5;0,921*")
    >>> table.header, table.account[0][:4]
    (('m (mol/kg)', 'φ'), ('row 1', 'Run 4', '', 'It is a title.'))
    >>> table.rows[1].line, table.number(table.rows[1], 1)
    (4, 0.921)
    """
    corrections = corrections or Corrections()
    return table_of(read_document(content, corrections), corrections)


def table_of(document: Document, corrections: Corrections, header: int | None = None) -> Table:
    """`header` is the line of the header, if the caller knows it and the user has not said."""
    header = min(corrections.rows_meaning(HEADER), default=header)
    layouts, skipped = lay_out(document.rows, header, corrections.rows_meaning(DATA))
    if not layouts[0].data:
        raise InputError(
            "The table has no rows of data." if layouts[0].header else "The table is empty."
        )
    sheet, separator = document.sheet, document.separator
    if separator == delimited.SPACES:
        layouts = [_realigned(layout, document.text) for layout in layouts]
    elif separator == "," and layouts[0].header:
        layouts = [
            Layout(top, units, delimited.flag_split_decimals(data, len(top.cells)))
            for top, units, data in layouts
            if top
        ]
    elif sheet:
        layouts = [layout._replace(data=sheet.with_merges(layout.data)) for layout in layouts]

    table = _joined(_tables(layouts, document), document)
    table.account += skipped
    if not layouts[0].header:
        table.notes.append("No header was found, so the columns have no names.")
    table.warnings += hidden_rows(document, table.rows)
    if separator == ";" and not table.decimal_marks and _has_doubtful_number(table.rows):
        table.notes.append(DOUBTFUL_MARK)
    return table


def hidden_rows(document: Document, rows: list[Row]) -> list[str]:
    """A warning if the workbook hides any of these rows."""
    sheet = document.sheet
    hidden = [row.line for row in rows if row.line in sheet.hidden] if sheet else []
    return [f"The workbook hides {name_rows(hidden)}. Hidden rows are read too."] if hidden else []


def _tables(layouts: list[Layout], document: Document) -> list[Table]:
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
        tables.append(Table(cells(header), cells(units), rows, document))
        tables[-1].line = header.line if header else 0
    return tables


def _joined(sections: list[Table], document: Document) -> Table:
    first = sections[0]
    if len(sections) == 1:
        return first
    rows = [row for section in sections for row in section.rows]
    whole = Table(first.header, first.units, rows, document)
    whole.sections = sections
    whole.line = first.line
    return whole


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


def _has_doubtful_number(rows: list[Row]) -> bool:
    return any(numbers.doubtful_mark(cell) for row in rows for cell in row.cells)
