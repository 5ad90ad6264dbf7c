"""The cells of a line as people type it, such as "Na 230 mg/L" or "Na=1, Cl=1"."""

import csv
import re

from ....account import Item
from ....errors import InputError
from ....tables import Row
from ....tables.document import row_item
from ....tables.qualifiers import Qualifier, is_value, qualifier, split_qualifier
from ....tables.source import check_lines
from ....tables.table import is_gap
from ....units.numbers import split_unit
from ..vocabulary.labels import WORD_SETTINGS, Kind, label
from ..vocabulary.words import read_words
from .fields import Fields
from .roles import Role, role_of

MOST_LINES = 500

# The place between a label and its value. A digit and a sign, as in "Ca 2+", is no value.
_VALUE_STARTS = (
    r"(?<!\bat\s)(?<!@\s)(?:(?<=\s)|(?<=[:=]))"
    r"(?=[<>≤≥]|[-+−]?\.?\d(?![+-](?:[\s)]|$))|(?i:n\.?d\.?|bdl|not detected)(?:\s|$))"
    r"|(?:(?<=[:=])|(?<=[:=]\s))(?=,\d)"  # elsewhere a leading comma separates cells
)
_RULE = r"\s*(sep=.|[-|:=+_ ]+)"  # "sep=" is Excel's hint at the separator
_LONGEST_LINE = 2000  # characters
_IN_ONE_CELL = "it stood in one cell, so its parts are under no headings"  # a row's fault
_FRACTION_LETTERS = {"D": "dissolved", "F": "filtered", "T": "total", "N": ""}


def typed_rows(text: str) -> list[Row]:
    """A row for each entry. Most lines have one, but "Na 1, Cl 1" has two."""
    check_lines(text.count("\n"))
    lines = [(n, line) for n, line in enumerate(text.split("\n"), 1) if line.strip(" \t,;")]
    if len(lines) > MOST_LINES:
        raise InputError(
            f"{len(lines):,} lines are too many for one analysis. A table of analyses needs a row "
            "of headings: of the ions, or such as Sample, Parameter, Result and Unit."
        )
    rows = []
    width = 0  # of a header whose words are parted by spaces
    for number, line in lines:
        if len(line) > _LONGEST_LINE:
            raise InputError(f"Line {number} has over {_LONGEST_LINE:,} characters: split it.")
        if line.lstrip().startswith("#"):
            rows.append(Row(number, (line.strip(),)))
        elif _is_spaced_header(line):
            rows.append(Row(number, tuple(line.split())))
            width = len(line.split())
        elif width and (cells := _last_words_apart(line, width - 1)):
            rows.append(Row(number, cells))
        elif not re.fullmatch(_RULE, line):
            rows += [Row(number, tuple(each)) for each in _entries(line) if any(each)]
    return rows


def as_typed(row: Row) -> Row:
    """A row of a table, split again if all of it stands in one cell, as "pH 7.4" may."""
    filled = [cell for cell in row.cells if cell]
    if len(filled) > 1 or filled[0].startswith("#") or len(filled[0]) > _LONGEST_LINE:
        return row
    return Row(row.line, tuple(_split_at_value(filled[0])), _IN_ONE_CELL)


def fits(row: Row, fields: Fields) -> bool:
    """Whether a row's cells stand under the headings."""
    if fields.name is None or not fields.values or row.fault:
        return False
    width = len(fields.header.cells)
    return len(row.cells) > max(fields.name, fields.values[0]) and not any(row.cells[width:])


def parts(row: Row) -> tuple[str, list[str], tuple[str, ...]]:
    """The name, the values and the other cells of a line that stands under no headings."""
    filled = [cell for cell in row.cells if cell]
    if label(filled[0]).name in WORD_SETTINGS:
        return filled[0], filled[1:2], ()
    values = [cell for cell in filled[1:] if is_value(cell) and split_qualifier(cell)[0]]
    values = values or [cell for cell in filled[1:] if is_value(cell)][:1]
    words = filled[: filled.index(values[0], 1)] if values else filled[:1]
    is_one_name = label(", ".join(words)).kind is not Kind.UNUSED and not any(map(_is_flag, words))
    name = words if is_one_name or label(words[0]).kind is Kind.UNUSED else words[:1]
    others = [cell for cell in filled[len(name) :] if cell not in values]
    if not values:  # a mistyped amount must not pass for a missing one
        values = [cell for cell in others if read_words(cell).rest and not is_gap(cell)][:1]
    return ", ".join(name), values, tuple(cell for cell in others if cell not in values)


def item(row: Row) -> Item:
    """A whole line as an item of the account."""
    return row_item(row)._replace(place=f"line {row.line}")


def fraction(cell: str) -> str:
    return _FRACTION_LETTERS.get(cell, "" if is_gap(cell) else cell)


def form(cell: str) -> str:
    """A cell that gives a form, with its "as": without it, N is a unit too."""
    return f"as {cell}" if re.fullmatch(r"[A-Z]", cell) else cell


def without_units(cell: str, beside: tuple[str, ...]) -> tuple[str, tuple[str, ...]]:
    """A value and the cells beside it, without the units and forms that a correction replaces."""
    number, _ = split_unit(cell)
    return number, tuple(text for text in beside if _is_flag(text))


def _is_flag(text: str) -> bool:
    return qualifier(text) is not Qualifier.UNKNOWN


def _is_spaced_header(line: str) -> bool:
    """As in text from a PDF: "Ion Well1 Well2"."""
    words = line.split()
    is_spaced = len(words) > 2 and not re.search(r"[\t;,|:(]| {2}", line.strip())
    return is_spaced and role_of(words[0]) is Role.NAME and not any(map(is_value, words))


def _last_words_apart(line: str, count: int) -> tuple[str, ...]:
    """A name and so many cells of one word each, if that is what the line is."""
    name, *cells = line.strip().rsplit(maxsplit=count)
    is_whole_name = not _has_label_and_value(name)
    return (name, *cells) if len(cells) == count and is_whole_name else ()


def _entries(line: str) -> list[list[str]]:
    if "\t" not in line and "|" not in line:
        pieces = re.split(r";|,\s|,(?=[A-Za-z])", line)
        entries = [_split_at_value(piece) for piece in pieces if piece.strip()]
        known = [len(cells) == 2 and label(cells[0]).kind is not Kind.UNUSED for cells in entries]
        if len(entries) > 1 and known[0] and all(len(cells) == 2 for cells in entries):
            return entries
    return [_cells(line)]


def _cells(line: str) -> list[str]:
    """The cells of a line, split at its separator, or else where its value starts."""
    separator = next((mark for mark in "\t;|," if mark in line), None)
    aligned = re.split(r" {2,}", line.strip())
    if separator in (None, ",") and len(aligned) > 2 and ", " not in aligned[1] + " ":
        return aligned
    if separator is None:
        return _split_at_value(line)
    if separator == "," and _has_label_and_value(line.partition(",")[0] + " "):
        return _split_at_value(line)  # the comma comes within or after the value, as in "Na 1,5"
    row = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    cells = [cell.strip() for cell in row]
    if separator == "|":  # a row of a Markdown table starts with a bar
        while not cells[0] and any(cells):
            del cells[0]
    if separator == "," and _has_comma_in_name(line):
        return _split_at_value(line)
    if not any(map(is_value, cells)) and _has_label_and_value(line):
        return _split_at_value(line)
    return cells


def _has_comma_in_name(line: str) -> bool:
    """As "Sodium, Na 23,5" has. Its commas then part no cells."""
    name, *value = _split_at_value(line)
    if not value or name.endswith(",") or any(map(is_value, name.split(","))):
        return False
    return line.count(",") < 3 or "=" in line or label(name).kind is not Kind.UNUSED


def _has_label_and_value(text: str) -> bool:
    return len(_split_at_value(text)) > 1


def _split_at_value(line: str) -> list[str]:
    """Two cells, the label and everything from the first value on. With no value, one cell."""
    if setting := re.fullmatch(r"(?i)\s*(units?|balance(?: with| by)?)[\s:=]+(\S[^\t]*)", line):
        name, value = setting.groups()
        return [name, value.strip()]
    amount, _, last_word = line.strip().rpartition(" ")
    is_reversed = amount[:1].isdigit() and is_value(amount)  # as in 0.5 M NaCl
    if is_reversed and label(last_word).kind is not Kind.UNUSED:
        return [last_word, amount.removesuffix(" of")]
    parts = re.split(_VALUE_STARTS, line.strip(), maxsplit=1)
    return [part.strip().rstrip(":= ") for part in parts]
