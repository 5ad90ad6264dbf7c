"""A table that has been read, and its cells as numbers."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property

from ..account import Corrections, Item
from ..errors import ElectrocalcError, InputError
from ..units import numbers
from .document import Document
from .headings import Heading, heading
from .source import Row

_GAP = (
    r"(?i)[-–—−.?_/*]*|n\.?\s?[admrs]\.?|#?n/a\.?|nan|null|none|missing|no data"
    r"|not (determined|measured|analy[sz]ed|sampled|reported|tested|available)"
)
_MOST_EXAMINED = 100  # different cells of a column


def is_gap(text: str) -> bool:
    """Whether a cell is empty, or says so as - and n.d. do."""
    return not text[:1].isdigit() and bool(re.fullmatch(_GAP, text))


def first_distinct(rows: list[Row], column: int) -> list[str]:
    found: dict[str, None] = {}
    for row in rows:
        if column < len(row.cells) and row.cells[column]:
            found[row.cells[column]] = None
            if len(found) == _MOST_EXAMINED:
                break
    return list(found)


class Table:
    """Rows of text under a header. Columns count from 0.

    `header`, `units` and each row's cells have one string for each column. The `account` is of the
    sheets, and of the rows that are not data. `notes` say what was assumed, and `warnings` what
    may make a result wrong. Where a further header begins a new part, `sections` has each part as
    a table, and `rows` has the rows of all.
    """

    def __init__(
        self, header: tuple[str, ...], units: tuple[str, ...], rows: list[Row], source: Document
    ) -> None:
        self.header = header
        self.units = units
        self.rows = rows
        self.account = list(source.account)
        self.notes = list(source.notes)
        self.warnings: list[str] = []
        self.sections = [self]
        self.line = 0  # of the header
        self.separator = source.separator  # empty for a workbook
        self.sheet = source.sheet.name if source.sheet else ""

    @cached_property
    def headings(self) -> tuple[Heading, ...]:
        """Each column's normalised name and unit."""
        # In a header of capitals, M is no sign of a molarity.
        is_capitals = "".join(self.header).isupper() and max(map(len, self.header)) > 1
        header = ("m" if text == "M" and is_capitals else text for text in self.header)
        return tuple(map(heading, header, self.units))

    def label(self, column: int) -> str:
        """A column as messages name it, counted from 1: "column 2 (phi)"."""
        text = " ".join(self.header[column].split())[:40]
        return f"column {column + 1} ({text})" if text else f"column {column + 1}"

    def item(
        self, column: int, meaning: str = "", remark: str = "", is_doubtful: bool = False
    ) -> Item:
        """A column as an item of the account. With no heading, its first cells stand for it."""
        unit = self.units[column].strip("()[]-–")
        written = f"{self.header[column]} ({unit})" if unit else self.header[column]
        if not written and self.distinct(column):
            written = f"{', '.join(self.distinct(column)[:2])}, …"
        place = f"column {column + 1}"
        return Item(place, written.strip(), meaning, remark, is_doubtful, place)

    def correction(self, column: int, corrections: Corrections) -> str:
        """What the user says that a column means, or ""."""
        names = self.header[column], self.headings[column].name, self.item(column).written
        return corrections.of(f"column {column + 1}", *names)

    def distinct(self, column: int) -> list[str]:
        """The first few different texts in a column, by which to tell what it holds."""
        return self._distinct[column]

    @cached_property
    def _distinct(self) -> list[list[str]]:
        return [first_distinct(self.rows, column) for column in range(len(self.header))]

    def text(self, row: Row, column: int) -> str:
        """A cell's text. Raises if its row has a fault, or it is a formula with no value."""
        if row.fault:
            raise InputError(f"Row {row.line} {row.fault}.")
        text = row.cells[column]
        if text.startswith("=") and not self.separator:
            problem = "the formula has no saved value; open the workbook and save it again"
            raise self.error(row, column, problem)
        return text

    def is_gap(self, row: Row, column: int) -> bool:
        return is_gap(self.text(row, column))

    def number(self, row: Row, column: int) -> float:
        """A cell as a finite number, or an InputError that names its row and column."""
        return self._parse(self.text(row, column), row, column)

    def quantity(self, row: Row, column: int) -> tuple[float, str]:
        """A cell such as "25 °C" as its number and its unit, which is as written and may be ""."""
        text, unit = numbers.split_unit(self.text(row, column))
        return self._parse(text, row, column), unit

    def error(self, row: Row, column: int, problem: str) -> InputError:
        stop = "" if problem.endswith((".", "?")) else "."
        return InputError(f"Row {row.line}, {self.label(column)}: {problem}{stop}")

    @contextmanager
    def blaming(self, row: Row, column: int) -> Iterator[None]:
        """Put the name of a cell before any error that its value causes."""
        try:
            yield
        except ElectrocalcError as error:
            raise self.error(row, column, str(error)) from None

    def _parse(self, text: str, row: Row, column: int) -> float:
        number = numbers.plain(text)
        value = math.nan if number is None else float(number.replace(",", "."))
        if number is None or math.isinf(value):
            problem = f"{text[:40]!r} is not a number" if text else "the cell is empty"
            raise self.error(row, column, problem)
        mark = numbers.doubtful_mark(number)
        if mark and not self._is_decimal(mark, column):
            fix = f"{number}0 or {number.replace(mark, '')}"
            problem = f"{number} could hold a decimal mark or a thousands separator; write {fix}"
            raise self.error(row, column, problem)
        return value

    def _is_decimal(self, mark: str, column: int) -> bool:
        """Whether the mark in 1,234 or 1.234 is decimal, going by the column, then the table."""
        if mark == "." and not self.separator:
            return True
        shown = self._marks_by_column[column] or self.decimal_marks
        if shown:
            return mark in shown
        return mark == "." or self.separator == ";"

    def marks_in(self, column: int) -> frozenset[str]:
        """The decimal marks of a column, or else of the table. A workbook always has a point."""
        if not self.separator:
            return frozenset({".", *self._marks_by_column[column]})
        usual = {","} if self.separator == ";" and self._has_comma(column) else set()
        return frozenset(self._marks_by_column[column] or self.decimal_marks or usual)

    def _has_comma(self, column: int) -> bool:
        return any("," in text for text in self.distinct(column))

    @cached_property
    def _marks_by_column(self) -> list[set[str]]:
        columns = zip(*(row.cells for row in self.rows), strict=True)
        return [numbers.decimal_marks(cells) for cells in columns]

    @cached_property
    def decimal_marks(self) -> set[str]:
        return set().union(*self._marks_by_column)
