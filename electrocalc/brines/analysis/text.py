"""Reads one analysis: a line for each ion, a column for each ion, or a PHREEQC block."""

import csv
import re

from ...account import Corrections, listed, warnings_of
from ...errors import InputError
from ...tables import Row, Table, heading, read_table
from ...tables.source import check_bytes, decode, is_workbook
from ...units.amounts import SYMBOLS
from ...units.numbers import decimal_marks, doubtful_mark, plain, split_unit
from ...units.symbols import known_unit
from .columns import Columns, enter, names_ions
from .entries import is_below_detection
from .labels import WORD_SETTINGS, Label, label, without_form
from .listing import Listing
from .phreeqc.reading import read_input
from .phreeqc.recognition import is_phreeqc

# The place between a label and its value. A digit and a sign, as in "Ca 2+", is no value.
_VALUE_STARTS = (
    r"(?:(?<=\s)|(?<=[:=]))(?=[<≤]|[-+−]?\.?\d(?![+-](?:\s|$))|(?i:n\.?d\.?|bdl)(?:\s|$))"
    r"|(?:(?<=[:=])|(?<=[:=]\s))(?=,\d)"  # elsewhere a leading comma separates cells
)
_VALUE_HEADING = r"(results?|values?|conc|concentration|amount|measured)\b"
_NAME_HEADING = r"(?i)(parameter|analyte|constituent|determinand|component|species|ion)s?\b"
_NO_VALUE = r"(?i)[-–—]*|n\.?/?a\.?|#n/a|not (measured|analy[sz]ed|determined)"
_COMMENT_OR_RULE = r"\s*(#|sep=.$|[-|:=+ ]+$)"  # "sep=" is Excel's hint at the separator
_UNIT_LIKE = r"[^\d/]{1,12}/\D|pp[a-z]\b"

_MOST_LINES = 500
_HEADINGS_WITHIN = 20  # lines from the top
_LONGEST_LINE = 2000  # characters
_MOST_QUOTED = 40  # characters, in a message
_MOST_UNUSED_LISTED = 12


def read_text(content: str | bytes) -> Listing:
    """The amounts and settings of a single analysis.

    >>> read_text("Sodium: 230 mg/L\\nCl\\t355\\tmg/L\\npH 7.9").amounts
    [('Sodium', '230 mg/L'), ('Cl', '355 mg/L')]
    """
    found = read_any(content)
    if isinstance(found, Listing):
        return found
    if len(found.rows) > 1:
        raise InputError(f"This table has {len(found.rows)} analyses: give one, or use batch.")
    columns = Columns(found)
    listing = columns.listing(found.rows[0])
    return listing._replace(remarks=columns.remarks + listing.remarks)


def read_any(content: str | bytes) -> Listing | Table:
    """A Table if a row of headings names ions, and otherwise the Listing of one analysis."""
    check_bytes(len(content))
    if isinstance(content, bytes) and is_workbook(content):
        return _read_workbook(content)
    text = decode(content, [])
    if is_phreeqc(text):
        return _first_solution(text)
    lines = [(n, line) for n, line in enumerate(text.split("\n"), 1) if line.strip(" \t,;")]
    if any(_is_row_of_ions(line) for _, line in lines[:_HEADINGS_WITHIN]):
        return read_table(content)
    if len(lines) > _MOST_LINES:
        raise InputError(
            f"{len(lines)} lines are too many for one analysis. "
            "A table of analyses needs a row of headings that names the ions."
        )
    entries = [
        (number, cells)
        for number, line in lines
        if not re.match(_COMMENT_OR_RULE, line)
        for cells in _entries(line[:_LONGEST_LINE])
    ]
    return _read_lines(entries)


def _first_solution(text: str) -> Listing:
    (first, *others), account = read_input(text, Corrections())
    if first.listing is None:
        raise InputError(first.error)
    doubts = dict.fromkeys([*first.listing.account, *account])
    remarks = [*warnings_of(doubts), *first.listing.remarks]
    if others:
        remarks.append(f"Only {first.name} was read, not {listed([each.name for each in others])}.")
    return first.listing._replace(remarks=remarks)


def _read_workbook(content: bytes) -> Listing | Table:
    table = read_table(content)
    if names_ions(table.header):
        return table
    # It has an ion to a row, so the rows that were taken for headings go back among the others.
    rows = [Row(table.line, table.header), Row(table.line, table.units), *table.asides, *table.rows]
    rows.sort(key=lambda row: row.line)
    listing = _read_lines([(row.line, list(row.cells)) for row in rows if any(row.cells)])
    return listing._replace(remarks=table.warnings + listing.remarks)


def _is_row_of_ions(line: str) -> bool:
    """Whether a line is a row of headings: it names several ions, and has no values."""
    separator = r"[\t;,]" if re.search(r"[\t;,]", line) else r"\s+"
    cells = re.split(separator, line.strip())
    if any(map(_is_value, cells)) or re.search(_VALUE_STARTS, line):
        return False
    return names_ions(cells)


def _entries(line: str) -> list[list[str]]:
    """The cells of each entry in a line. Most lines have one entry, but "Na 1, Cl 1" has two."""
    if "\t" not in line and "|" not in line:
        pieces = re.split(r";|,\s|,(?=[A-Za-z])", line)
        entries = [_split_at_value(piece) for piece in pieces if piece.strip()]
        if all(len(cells) == 2 and label(cells[0]) for cells in entries):
            return entries
    return [_cells(line)]


def _cells(line: str) -> list[str]:
    """The cells of a line, split at its separator, or else where its value starts."""
    separator = next((mark for mark in "\t;|," if mark in line), None)
    if separator is None:
        return _split_at_value(line)
    if separator == "," and _has_label_and_value(line.partition(",")[0] + " "):
        return _split_at_value(line)  # the comma comes within or after the value, as in "Na 1,5"
    row = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    cells = [cell.strip() for cell in row]
    if separator == "|":  # a row of a Markdown table starts with a bar
        while not cells[0] and any(cells):
            del cells[0]
    if not any(map(_is_value, cells)) and _has_label_and_value(line):
        return _split_at_value(line)
    return cells


def _has_label_and_value(text: str) -> bool:
    return len(_split_at_value(text)) > 1


def _split_at_value(line: str) -> list[str]:
    """Two cells, the label and everything from the first value on. With no value, one cell."""
    if setting := re.fullmatch(r"(?i)\s*(units?|balance(?: with| by)?)[\s:=]+(\S.*)", line):
        name, value = setting.groups()
        return [name, value.strip()]
    amount, _, last_word = line.strip().rpartition(" ")
    if _is_value(amount) and amount[0].isdigit() and label(last_word):  # as in 0.5 M NaCl
        return [last_word, amount.removesuffix(" of")]
    return [part.strip() for part in re.split(_VALUE_STARTS, line.strip(), maxsplit=1)]


def _is_value(cell: str) -> bool:
    if is_below_detection(cell):
        return True
    number, _unit = split_unit(cell.strip())
    return plain(number) is not None


def _read_lines(lines: list[tuple[int, list[str]]]) -> Listing:
    """The analysis in lines of one ion or setting each, given as their number and cells."""
    listing = Listing([], {}, [])
    marks = decimal_marks(cell for _, cells in lines if any(map(label, cells)) for cell in cells)
    header: list[str] = []
    unused = []
    for number, cells in lines:
        value_columns = [i for i, cell in enumerate(cells) if _is_value(cell)]
        before_values = cells[: value_columns[0]] if value_columns else cells
        words = [cell for cell in before_values if cell]
        found = _label_in(cells, words, header, has_value=bool(value_columns))
        if found and found.name in WORD_SETTINGS and len(words) == 2:
            listing.settle(found.name, words[1])
        elif found and value_columns:
            column = _value_column(number, cells, value_columns, header)
            column_heading = header[column] if column < len(header) else ""
            others = [cell for cell in cells if label(cell) != found]
            try:
                _enter_cell(listing, found, cells[column], others, column_heading, marks)
            except InputError as error:
                raise InputError(f"Line {number}: {error}") from None
        elif found and not found.is_setting:
            _check_no_value_was_meant(number, found, words[1:])
            unused.append(f"{found.name} (no value)")
        elif not value_columns and not listing.amounts and (len(words) > 1 or _unit_in(words[0])):
            header = cells
        else:
            text = " ".join(words or cells)
            unused.append(" ".join(text.split())[:_MOST_QUOTED])
    if header_units := [unit for unit in map(_unit_in, header) if unit]:
        listing.settings.setdefault("unit", min(header_units))
    if unused:
        if len(unused) > _MOST_UNUSED_LISTED:
            unused = [*unused[:_MOST_UNUSED_LISTED], "…"]
        listing.remarks.append(f"Not used: {'; '.join(unused)}.")
    if not listing.amounts and "salinity" not in listing.settings:
        raise InputError("No amount was found. Give an ion or a salt on each line, as in 'Na 230'.")
    return listing


def _check_no_value_was_meant(number: int, found: Label, cells: list[str]) -> None:
    """Refuse a line without a value if one of its cells may be a mistyped amount."""
    for cell in cells:
        if not (_unit_in(cell) or re.fullmatch(_NO_VALUE, cell) or label(cell)):
            raise InputError(
                f"Line {number}: {cell[:_MOST_QUOTED]!r} is not an amount of {found.name}."
            )


def _label_in(
    cells: list[str], words: list[str], header: list[str], has_value: bool
) -> Label | None:
    """A line's label: under a heading such as "Analyte", or else in the `words` before a value."""
    names = [
        cell for cell, text in zip(cells, header, strict=False) if re.match(_NAME_HEADING, text)
    ]
    if names and has_value:
        return label(names[0])
    if not words:
        return None
    return label(" ".join(words)) or label(words[0])


def _value_column(number: int, cells: list[str], columns: list[int], header: list[str]) -> int:
    """Which of the `columns` with a number is the amount. A heading such as "Result" decides."""
    headed = [i for i, text in enumerate(header) if re.match(_VALUE_HEADING, heading(text).name)]
    if len(headed) == 1 and len(header) >= len(cells) > 2:
        columns = [i for i in columns if i in headed]
    if len(columns) != 1:
        problem = "several numbers" if columns else "no result"
        raise InputError(
            f"Line {number} has {problem}: keep one column of amounts, or give it the heading "
            "'Result'."
        )
    return columns[0]


def _enter_cell(
    listing: Listing,
    found: Label,
    cell: str,
    others: list[str],
    column_heading: str,
    marks: set[str],
) -> None:
    """Add the value in a cell to the listing.

    Its unit is the first that is found in: the cell, the `others` on its line, the label, and
    the column's heading.
    """
    if is_below_detection(cell) and not found.is_setting:
        listing.amounts.append((found.name, cell))
        return
    value, own_unit = split_unit(cell)
    if doubtful := doubtful_mark(value):
        value = _resolve_mark(value, doubtful, marks, listing)
    is_unit = _is_unit_of_setting if found.is_setting else _looks_like_unit
    unit = next(filter(is_unit, others), "")
    if not (unit or own_unit or found.unit or found.is_setting):
        unit = _unit_in(column_heading)
    if unit:
        found = found.with_unit(unit)
    if own_unit:
        found = found.with_unit(own_unit)
    enter(listing, found, value)


def _resolve_mark(value: str, mark: str, marks: set[str], listing: Listing) -> str:
    """Rewrite a number such as 1,234 or 1.234, going by the decimal `marks` of the others."""
    if len(marks) != 1:
        return value  # a comma is then refused as ambiguous
    if mark in marks:
        return value.replace(",", ".")
    listing.remarks.append(f"{value} was read as {value.replace(mark, '')}.")
    return value.replace(mark, "")


def _is_unit_of_setting(text: str) -> bool:
    return bool(known_unit(text) or re.match("°|.*/", text))


def _looks_like_unit(text: str) -> bool:
    """Whether a cell seems to be a unit. An unknown one counts, so that it will be refused."""
    if _is_value(text):
        return False
    return bool(_unit_in(text) or re.match(_UNIT_LIKE, text))


def _unit_in(text: str) -> str:
    """The unit of amount that a cell or a heading names, or "" if it names none."""
    rest, _form = without_form(text)
    unit = heading(rest).unit
    return unit if unit in SYMBOLS else ""
