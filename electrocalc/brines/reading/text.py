"""Tells how analyses are laid out, and hands them to the reader for that layout."""

from ...account import Corrections, Item, listed
from ...errors import InputError
from ...tables import Row, Table
from ...tables.document import Document, read_document, without_left_out
from ...tables.qualifiers import is_value
from ...tables.source import TOP_ROWS, check_bytes, check_count, decode, is_workbook
from ..analysis.listing import Listing
from ..analysis.phreeqc.reading import read_input
from ..analysis.phreeqc.recognition import is_phreeqc
from .analyses import Analyses
from .tall import lines
from .tall.reader import read_tall
from .tall.roles import Role, role_of
from .vocabulary.labels import ions_in
from .wide.reader import header_line, read_wide

_MOST_COLUMNS = 2000
_MOST_NAMES_EXAMINED = 5000
_MOST_CELLS_EXAMINED = 30  # in a row
_SOLUTIONS = ("PHREEQC solution",)  # the header of their table


def read_text(content: str | bytes, corrections: Corrections | None = None) -> Listing:
    """The amounts and settings of a single analysis, or of the first in PHREEQC's input.

    >>> read_text("Sodium: 230 mg/L\\nCl\\t355\\tmg/L\\npH 7.9").amounts
    [('Sodium', '230 mg/L'), ('Cl', '355 mg/L')]
    """
    found = read_any(content, corrections or Corrections())
    first, *others = found.table.rows
    if others and found.table.header != _SOLUTIONS:
        count = len(found.table.rows)
        raise InputError(f"This table has {count:,} analyses. Leave out all but one, or use batch.")
    listing = found.listing(first)
    if not others:
        return listing
    names = listed([row.cells[0] for row in others])
    remark = f"Only {first.cells[0]} was read, not {names}. Batch reads them all."
    return listing._replace(remarks=[remark, *listing.remarks])


def read_any(content: str | bytes, corrections: Corrections) -> Analyses:
    if text := phreeqc_text(content):
        return read_solutions(text, corrections)
    return read_analyses(_document(content, corrections), corrections)


def phreeqc_text(content: str | bytes) -> str:
    """The text, if it is PHREEQC's input, and otherwise ""."""
    check_bytes(len(content))
    if isinstance(content, bytes) and is_workbook(content):
        return ""
    text = decode(content, [])
    return text if is_phreeqc(text) else ""


def read_solutions(text: str, corrections: Corrections) -> Analyses:
    blocks, around = read_input(text, corrections)
    block_in = {Row(block.line, (block.name,)): block for block in blocks}
    table = Table(_SOLUTIONS, ("",), [*block_in], Document([], [], []))

    def listing(row: Row) -> Listing:
        block = block_in[row]
        if block.listing is None:
            raise InputError(block.error)
        account = tuple(dict.fromkeys([*block.listing.account, *around]))
        return block.listing._replace(account=account)

    different: dict[tuple[str, str], Item] = {}
    for block in blocks[:TOP_ROWS]:
        for item in block.listing.account if block.listing else ():
            different.setdefault((item.key or item.place, item.meaning), item)
    return Analyses(table, [*dict.fromkeys([*different.values(), *around])], listing)


def holds_analyses(document: Document, corrections: Corrections) -> bool:
    """Whether ions head its columns or begin its lines."""
    if header_line(document.rows, corrections) is not None:
        return True
    if header := _header_of_fields(document):
        columns = [i for i, cell in enumerate(header.cells) if role_of(cell) is Role.NAME]
        names = {row.cells[i] for row in document.rows for i in columns if i < len(row.cells)}
        if ions_in(sorted(names)[:_MOST_NAMES_EXAMINED], is_heading=False):
            return True
    rows = document.rows[:TOP_ROWS]
    if not (document.sheet or _is_delimited(document) or len(document.rows) > lines.MOST_LINES):
        rows = lines.typed_rows(document.text)[:TOP_ROWS]
    with_values = [row for row in rows if any(map(is_value, row.cells))]
    cells = [cell for row in with_values for cell in row.cells[:_MOST_CELLS_EXAMINED]]
    return len(ions_in(cells, is_heading=False)) > 1


def read_analyses(document: Document, corrections: Corrections) -> Analyses:
    check_count(max((len(row.cells) for row in document.rows), default=0), _MOST_COLUMNS, "columns")
    if (header := header_line(document.rows, corrections)) is not None:
        return read_wide(document, header, corrections)
    if document.sheet or _is_delimited(document):
        rows = document.sheet.with_merges(document.rows) if document.sheet else document.rows
        rows = [*map(lines.as_typed, rows)]
    else:
        document = document._replace(account=[])
        rows = without_left_out(lines.typed_rows(document.text), corrections, document.account)
    return read_tall(document, rows, corrections)


def _document(content: str | bytes, corrections: Corrections) -> Document:
    """A short text need not be a sound table: a list may have a stray quotation mark."""
    try:
        return read_document(content, corrections)
    except InputError:
        if corrections.sheet or (isinstance(content, bytes) and is_workbook(content)):
            raise
        text = decode(content, [])
        if text.count("\n") > lines.MOST_LINES:
            raise
        return Document([], [], [], text)


def _is_delimited(document: Document) -> bool:
    """Whether one separator parts every line, so that they need not be split one by one."""
    if not document.separator.strip():
        return False
    widths = {len(row.cells) for row in document.rows}
    is_regular = len(widths) == 1 and min(widths) > 3 and len(document.rows) > 2
    return is_regular or len(document.rows) > lines.MOST_LINES or bool(_header_of_fields(document))


def _header_of_fields(document: Document) -> Row | None:
    """The first row that heads a column of names or of results."""
    for row in document.rows[:TOP_ROWS]:
        roles = {role_of(cell) for cell in row.cells[:TOP_ROWS] if cell}
        is_words = not any(map(is_value, row.cells))
        if len(roles) > 1 and (Role.NAME in roles or (is_words and Role.VALUE in roles)):
            return row
    return None
