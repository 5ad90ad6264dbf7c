"""A table that has been read, and its cells as numbers."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property

from ..errors import ElectrocalcError, InputError
from ..units import numbers
from .headings import Heading, heading
from .source import Row

_GAP = r"(?i)[-–—−.?]*|n\.?\s?[adm]\.?|#?n/a|nan|null|none|missing|not (determined|measured)"


class Table:
    """Rows of text under a header. Columns count from 0.

    `header`, `units` and each row's cells have one string for each column. `notes` say what was
    skipped or assumed, `warnings` what may make a result wrong, and `asides` hold the titles and
    remarks. Where a further header begins a new part, `sections` has each part as a table, and
    `rows` has the rows of all.
    """

    def __init__(
        self,
        header: tuple[str, ...],
        units: tuple[str, ...],
        rows: list[Row],
        notes: list[str],
        name: str = "",
        separator: str = "",
    ) -> None:
        self.header = header
        self.units = units
        self.rows = rows
        self.notes = notes
        self.name = name
        self.warnings: list[str] = []
        self.asides: list[Row] = []
        self.sections = [self]
        self.line = 0  # of the header
        self.separator = separator  # empty for a workbook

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
        """Whether a cell is empty, or says so as - and n.d. do."""
        return bool(re.fullmatch(_GAP, self.text(row, column)))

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

    @cached_property
    def _marks_by_column(self) -> list[set[str]]:
        columns = zip(*(row.cells for row in self.rows), strict=True)
        return [numbers.decimal_marks(cells) for cells in columns]

    @cached_property
    def decimal_marks(self) -> set[str]:
        return set().union(*self._marks_by_column)
