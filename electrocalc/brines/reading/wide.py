"""A table with a column for each ion, and one analysis to a row."""

import re

from ...account import BY_CHOICE, Corrections, Item
from ...errors import InputError
from ...tables import Row, Table
from ...tables.document import Document, row_item
from ...tables.layout import skipped
from ...tables.qualifiers import is_value
from ...tables.reading import DATA, HEADER, table_of
from ...tables.source import TOP_ROWS
from ...tables.table import is_gap
from ..analysis.listing import Listing
from . import labels
from .analyses import Analyses
from .columns import Columns
from .labels import Kind, label
from .titles import is_of_some_only, read_title
from .words import Words, read_words, units_in

_NO_SAMPLE = (
    r"(?i)(\w+ )?(detection|reporting|quanti\w+) limits?|[mp]?[dq]l|m?rl|lo[dqr]|units?|methods?"
    r"|(\w+ )?(guidelines?|limits?)( \w+)?|mcl"
)
_NO_SAMPLE_REASON = "It is not a sample."
_COLUMN_FORMAT = r"\d+[sdn]"  # in the row under the header of the US Geological Survey's files
_MOST_COLUMNS_EXAMINED = 400
_MOST_HEADING_ROWS = 5


def header_line(rows: list[Row], corrections: Corrections) -> int | None:
    """The line of the first row that names at least two ions and holds no amounts."""
    chosen = corrections.rows_meaning(HEADER)
    top = [row for row in rows[: 10 * TOP_ROWS] if not row.cells[0].startswith("# ")][:TOP_ROWS]
    for row in [row for row in rows if row.line in chosen] or top:
        cells = row.cells[:_MOST_COLUMNS_EXAMINED]
        given = [corrections.of(f"column {i}", cell) for i, cell in enumerate(cells, start=1)]
        numbers = sum(is_value(cell) or bool(re.search(r"[=:] ?[<\d]", cell)) for cell in cells)
        ions = labels.ions_in([*cells, *given], is_heading=True)
        is_lettered = "A" in cells and all(len(ion) == 1 for ion in ions)  # samples A, B, C…
        if len(ions) > max(1, 2 * numbers) and not is_lettered:
            return row.line
    return None


def read_wide(document: Document, header: int, corrections: Corrections) -> Analyses:
    table = table_of(document, corrections, header)
    _set_aside_headings(table, corrections)
    above = _words_above(document, table)
    readers = [Columns(section, corrections, above) for section in table.sections]
    reader_of = {row.line: reader for reader in readers for row in reader.table.rows}

    def listing(row: Row) -> Listing:
        found = reader_of[row.line].listing(row)
        return found._replace(account=(*table.account, *found.account), remarks=[*table.warnings])

    later = [
        Item(f"row {section.line}", ", ".join(section.header), "a new header")
        for section in table.sections[1:]
    ]
    return Analyses(table, [*readers[0].account(), *later, *table.account], listing)


def _set_aside_headings(table: Table, corrections: Corrections) -> None:
    """Take out of the data the further rows of headings, and rows of detection limits."""
    first = table.sections[0]
    ions = [i for i, text in enumerate(first.header) if label(text).kind is Kind.SOLUTE]
    headings = []
    for row in first.rows[:_MOST_HEADING_ROWS]:
        cells = [row.cells[i] for i in ions if not is_gap(row.cells[i])]
        is_formats = all(re.fullmatch(_COLUMN_FORMAT, cell) for cell in cells)
        if not cells or (any(map(is_value, cells)) and not is_formats):
            break
        headings.append(row)
    others = [row for row in table.rows if _is_no_sample(row) and row not in headings]
    kept = corrections.rows_meaning(DATA)
    for row in headings:
        if any(read_words(row.cells[i])[1:] != Words()[1:] for i in ions):
            pairs = zip(first.units, row.cells, strict=True)
            first.units = table.units = tuple(" ".join(filter(None, pair)) for pair in pairs)
        else:
            others.append(row)
    others = [row for row in others if row.line not in kept]
    table.account += skipped(others, _NO_SAMPLE_REASON)
    lines = {row.line for row in (*headings, *others)} - kept
    for part in {table, *table.sections}:
        part.rows = [row for row in part.rows if row.line not in lines]
    if not table.rows:
        raise InputError("The table has no rows of data.")


def _is_no_sample(row: Row) -> bool:
    first = next(filter(None, row.cells), "")
    return len(first) < 40 and bool(re.fullmatch(_NO_SAMPLE, first))


def _words_above(document: Document, table: Table) -> list[Words]:
    """For each column, the unit that a title gives to all, or that heads its group of columns."""
    width = len(table.header)
    rows = {f"row {row.line}": row for row in document.rows if row.line < table.line}
    stated = [Words()] * width
    for index, item in enumerate(table.account):
        row = rows.get(item.place)
        if not item.place.startswith("row") or item.remark in (BY_CHOICE, _NO_SAMPLE_REASON):
            continue
        groups = [i for i, cell in enumerate(row.cells[:width]) if units_in(cell)] if row else []
        if row and groups not in ([], [0]) and not is_of_some_only(item.written):
            for start in groups:
                stated[start:] = [read_words(row.cells[start])] * (width - start)
            table.account[index] = row_item(row, "the units of the columns from there on")
            continue
        table.account[index], words = read_title(item)
        if words.unit and stated[-1].unit not in ("", words.unit):
            reason = f"Another row gives {stated[-1].unit}."
            table.account[index] = item._replace(remark=reason, is_doubtful=True)
        elif words.unit:
            stated = [words] * width
    return stated
