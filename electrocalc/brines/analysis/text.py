"""One analysis as it is typed, pasted or saved: a line or a column for each ion, or PHREEQC's."""

import csv
import re

from ...errors import InputError
from ...tables import Row, Table, heading, read_table
from ...tables.source import check_bytes, decode
from ...units.amounts import SYMBOLS
from ...units.numbers import decimal_marks, doubtful_mark, plain, split_unit
from ...units.symbols import known_unit
from .columns import Columns, enter, names_ions
from .labels import Label, label, without_form
from .listing import Listing
from .phreeqc import is_block, read_block
from .totals import is_below_detection

_VALUE_STARTS = (
    r"(?:(?<=\s)|(?<=[:=]))(?=[<≤]|[-+−]?\.?\d(?![+-](?:\s|$))|(?i:n\.?d\.?|bdl)(?:\s|$))"
    r"|(?:(?<=[:=])|(?<=[:=]\s))(?=,\d)"  # elsewhere a leading comma parts cells
)
_VALUE_HEADING = r"(results?|values?|conc|concentration|amount|measured)\b"
_NAME_HEADING = r"(?i)(parameter|analyte|constituent|determinand|component|species|ion)s?\b"
_NO_VALUE = r"(?i)[-–—]*|n\.?/?a\.?|#n/a|not (measured|analy[sz]ed|determined)"
_MOST_LINES = 500


def read_text(content: str | bytes) -> Listing:
    """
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
    """A table, if its headings name ions."""
    check_bytes(len(content))
    if isinstance(content, bytes) and content.startswith(b"PK\x03\x04"):
        table = read_table(content)
        if names_ions(table.header):
            return table
        rows = [Row(table.line, table.header), Row(table.line, table.units), *table.asides]
        rows = sorted([*rows, *table.rows], key=lambda row: row.line)
        listing = _read_lines([(row.line, list(row.cells)) for row in rows if any(row.cells)])
        return listing._replace(remarks=table.warnings + listing.remarks)
    text = decode(content, [])
    if is_block(text):
        return read_block(text)
    lines = [(n, line) for n, line in enumerate(text.split("\n"), 1) if line.strip(" \t,;")]
    for _, line in lines[:20]:
        cells = re.split(r"[\t;,]" if re.search(r"[\t;,]", line) else r"\s+", line.strip())
        if (
            not any(map(_is_value, cells))
            and not re.search(_VALUE_STARTS, line)
            and names_ions(cells)
        ):
            return read_table(content)
    if len(lines) > _MOST_LINES:
        raise InputError(f"This has {len(lines)} lines, and no row of headings that names ions.")
    lines = [(n, line) for n, line in lines if not re.match(r"\s*(#|sep=.$|[-|:=+ ]+$)", line)]
    return _read_lines([(n, cells) for n, line in lines for cells in _entries(line[:2000])])


def _entries(line: str) -> list[list[str]]:
    """The cells of a line, or of each entry in a line such as "Na 1, Cl 1"."""
    pieces = [_spaced(piece) for piece in re.split(r";|,\s|,(?=[A-Za-z])", line) if piece.strip()]
    if all(len(piece) == 2 and label(piece[0]) for piece in pieces) and not {*"\t|"} & {*line}:
        return pieces
    separator = next((mark for mark in "\t;|," if mark in line), None)
    if separator is None or (separator == "," and _spaced(line.split(",")[0] + " ")[1:]):
        return [_spaced(line)]
    cells = [
        cell.strip()
        for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    ]
    while not cells[0] and any(cells) and separator == "|":
        del cells[0]
    return [cells if any(map(_is_value, cells)) or not _spaced(line)[1:] else _spaced(line)]


def _spaced(line: str) -> list[str]:
    """A label, and all from its first value on."""
    if setting := re.fullmatch(r"(?i)\s*(units?|balance(?: with| by)?)[\s:=]+(\S.*)", line):
        return [setting[1], setting[2].strip()]
    amount, _, last = line.strip().rpartition(" ")
    if _is_value(amount) and amount[0].isdigit() and label(last):  # as in 0.5 M NaCl
        return [last, amount.removesuffix(" of")]
    return [part.strip() for part in re.split(_VALUE_STARTS, line.strip(), maxsplit=1)]


def _is_value(cell: str) -> bool:
    return is_below_detection(cell) or plain(split_unit(cell.strip())[0]) is not None


def _read_lines(lines: list[tuple[int, list[str]]]) -> Listing:
    listing, unused = Listing([], {}, []), []
    marks = decimal_marks(cell for _, cells in lines if any(map(label, cells)) for cell in cells)
    header: list[str] = []
    for number, cells in lines:
        places = [i for i, cell in enumerate(cells) if _is_value(cell)]
        words = [cell for cell in cells[: places[0] if places else None] if cell]
        found = _label_in(cells, words, header, bool(places))
        if found and found.name in ("unit", "balance") and len(words) == 2:
            listing.settle(found.name, words[1])
        elif found and places:
            place = _value_column(number, cells, places, header)
            others = [cell for cell in cells if label(cell) != found]
            units = [header[place] if place < len(header) else "", *others]
            try:
                _enter(listing, found, cells[place], units, marks)
            except InputError as error:
                raise InputError(f"Line {number}: {error}") from None
        elif found and not found.is_setting:
            if odd := [
                c for c in words[1:] if not (_unit_in(c) or re.fullmatch(_NO_VALUE, c) or label(c))
            ]:
                raise InputError(f"Line {number}: {odd[0][:40]!r} is no amount of {found.name}.")
            unused.append(f"{found.name} (no value)")
        elif not places and not listing.amounts and (len(words) > 1 or _unit_in(words[0])):
            header = cells
        else:
            unused.append(" ".join(" ".join(words or cells).split())[:40])
    if stated := {unit for cell in header if (unit := _unit_in(cell))}:
        listing.settings.setdefault("unit", min(stated))
    if unused:
        listing.remarks.append(f"Not used: {'; '.join(unused[:12])}{'; …' * (len(unused) > 12)}.")
    if not listing.amounts and "salinity" not in listing.settings:
        raise InputError("No amount was found. Give an ion or a salt on each line, as in 'Na 230'.")
    return listing


def _label_in(
    cells: list[str], words: list[str], header: list[str], has_value: bool
) -> Label | None:
    """`words` are the cells before any value. A heading may point to another cell."""
    named = [
        cell for cell, text in zip(cells, header, strict=False) if re.match(_NAME_HEADING, text)
    ]
    candidates = named[:1] if named and has_value else [" ".join(words), *words[:1]]
    return next(filter(None, map(label, candidates)), None)


def _value_column(number: int, cells: list[str], places: list[int], header: list[str]) -> int:
    named = [i for i, text in enumerate(header) if re.match(_VALUE_HEADING, heading(text).name)]
    if len(named) == 1 and len(header) >= len(cells) > 2:
        places = [i for i in places if i == named[0]]
    if len(places) != 1:
        raise InputError(
            f"Line {number} has {'several numbers' if places else 'no result'}: keep one column of "
            "amounts, or head it Result."
        )
    return places[0]


def _enter(listing: Listing, found: Label, cell: str, others: list[str], marks: set[str]) -> None:
    """`others` are the cells that may hold its unit; the last one that does counts."""
    if is_below_detection(cell) and not found.is_setting:
        listing.amounts.append((found.name, cell))
        return
    value, written = split_unit(cell)
    if found.is_setting:
        units = [text for text in others[1:] if known_unit(text) or re.match("°|.*/", text)]
    else:
        units = [text for text in others[1:] if _looks_like_unit(text)]
        if not (units or written or found.unit) and _unit_in(others[0]):
            units = [f"{_unit_in(others[0])}"]
    if mark := doubtful_mark(value):
        value = _decided(value, mark, marks, listing)
    for unit in filter(None, [*units[:1], written]):
        found = found.with_unit(unit)
    enter(listing, found, value)


def _decided(value: str, mark: str, marks: set[str], listing: Listing) -> str:
    """1,234 or 1.234, by the decimal marks of the other numbers."""
    if len(marks) != 1:
        return value  # a comma is then refused as ambiguous
    if mark in marks:
        return value.replace(",", ".")
    listing.remarks.append(f"{value} was read as {value.replace(mark, '')}.")
    return value.replace(mark, "")


def _looks_like_unit(text: str) -> bool:
    """Even one that we do not know, which must then be refused and not passed over."""
    return not _is_value(text) and bool(
        _unit_in(text) or re.match(r"[^\d/]{1,12}/\D|pp[a-z]\b", text)
    )


def _unit_in(text: str) -> str:
    unit = heading(without_form(text)[0]).unit
    return unit if unit in SYMBOLS else ""
