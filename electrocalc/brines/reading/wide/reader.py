"""A table with a column for each ion, and one analysis to a row."""

import re

from ....account import BY_CHOICE, Corrections, Item
from ....errors import InputError
from ....tables import Row, Table
from ....tables.document import Document, row_item
from ....tables.layout import is_column_formats, skipped
from ....tables.qualifiers import is_value
from ....tables.reading import DATA, DOUBTFUL_MARK, HEADER, table_of
from ....tables.source import TOP_ROWS
from ....tables.table import is_gap
from ...analysis.listing import Listing
from ..analyses import Analyses
from ..vocabulary import labels
from ..vocabulary.labels import Kind, label
from ..vocabulary.titles import group_words, read_title
from ..vocabulary.words import Words, read_words, units_in
from .columns import Columns

_NO_SAMPLE = (
    r"(?i)(\w+ )?(detection|reporting|quanti\w+) limits?|[mp]?[dq]l|m?rl|lo[dqr]|units?|methods?"
    r"|(\w+ )?(guideline( value)?|limit( value)?)s?|mcl|sd|std\.? ?dev\w*|standard deviation"
)
_NO_SAMPLE_REASON = "It is not a sample."
_TYPED_AMOUNT = r"[=:] ?[<\d]"  # as in Na=1
_LONGEST_NO_SAMPLE = 39  # characters
_MOST_COLUMNS_EXAMINED = 400
_MOST_HEADING_ROWS = 5


def header_line(rows: list[Row], corrections: Corrections) -> int | None:
    """The line of the first row that names several ions, over twice as many as it has amounts."""
    chosen = corrections.rows_meaning(HEADER)
    top = [row for row in rows[: 10 * TOP_ROWS] if not row.cells[0].startswith("# ")][:TOP_ROWS]
    for row in [row for row in rows if row.line in chosen] or top:
        cells = row.cells[:_MOST_COLUMNS_EXAMINED]
        given = [corrections.of(f"column {i}", cell) for i, cell in enumerate(cells, start=1)]
        amounts = [cell for cell in cells if is_value(cell) or re.search(_TYPED_AMOUNT, cell)]
        ions = labels.ions_in([*cells, *given], is_heading=True)
        is_lettered = "A" in cells and all(len(ion) == 1 for ion in ions)  # samples A, B, C…
        if len(ions) > 1 and len(ions) > 2 * len(amounts) and not is_lettered:
            return row.line
    return None


def read_wide(document: Document, header: int, corrections: Corrections) -> Analyses:
    table = table_of(document, corrections, header)
    _set_aside_headings(table, corrections)
    above = _words_above(document, table)
    readers = [Columns(section, corrections, above) for section in table.sections]
    remarks = [*table.warnings, *(note for note in table.notes if note == DOUBTFUL_MARK)]
    reader_of = {row.line: reader for reader in readers for row in reader.table.rows}

    def listing(row: Row) -> Listing:
        found = reader_of[row.line].listing(row)
        return found._replace(account=(*table.account, *found.account), remarks=[*remarks])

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
        if not cells or (any(map(is_value, cells)) and not is_column_formats(row)):
            break
        headings.append(row)
    others = [row for row in table.rows if _is_no_sample(row) and row not in headings]
    kept = corrections.rows_meaning(DATA)
    for row in headings:
        said = (read_words(row.cells[i]) for i in ions)
        if any(words.unit or words.form or words.qualities for words in said):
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
    return len(first) <= _LONGEST_NO_SAMPLE and bool(re.fullmatch(_NO_SAMPLE, first))


def _words_above(document: Document, table: Table) -> list[Words]:
    """For each column, what a title states for all, or what heads its group of columns."""
    stated = [Words()] * len(table.header)
    upper = next((row for row in reversed(document.rows) if row.line < table.line), None)
    for index, item in enumerate(table.account):
        if not item.place.startswith("row") or item.remark in (BY_CHOICE, _NO_SAMPLE_REASON):
            continue
        if upper and item.place == f"row {upper.line}" and _heads_groups(upper):
            stated = _by_group(upper, table, stated)
            table.account[index] = row_item(upper, "the upper row of the header")
            continue
        title = read_title(item)
        if title.is_for_all and stated[-1].unit in ("", title.words.unit):
            stated = [title.words] * len(stated)
        else:
            title = title.unapplied()
        table.account[index] = title.item
    return stated


def _heads_groups(row: Row) -> bool:
    """Whether brief cells head groups of columns. A sentence cut at its commas does not."""
    cells = [cell for cell in row.cells if cell]
    is_brief = all(len(cell.split()) < 5 and cell.count("[") == cell.count("]") for cell in cells)
    telling = [cell for cell in cells if units_in(cell) or read_words(cell).qualities]
    is_apart = any(row.cells[1:]) and all(group_words(cell) is not None for cell in telling)
    return is_brief and is_apart and bool(telling)


def _by_group(upper: Row, table: Table, stated: list[Words]) -> list[Words]:
    """A cell with no heading below it is that column's heading. Any other starts a group."""
    cells = upper.cells[: len(stated)]
    header, found = list(table.header), list(stated)
    for column, cell in enumerate(cells):
        if cell and not header[column]:
            header[column] = cell
        if cell:
            words = group_words(cell) if table.header[column] else None
            found[column:] = [words or stated[column]] * (len(found) - column)
    table.header = table.sections[0].header = tuple(header)
    return found
