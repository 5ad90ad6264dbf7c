"""A table with a column for each ion, and one analysis to a row."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...account import BY_CHOICE, Corrections, Item
from ...errors import InputError
from ...tables import Row, Table
from ...tables.document import Document, row_item
from ...tables.layout import skipped
from ...tables.qualifiers import holds_qualifiers, is_value
from ...tables.reading import DATA, HEADER, table_of
from ...tables.source import TOP_ROWS
from ...tables.table import is_gap
from ...units.amounts import SYMBOLS
from ...units.numbers import plain, split_unit
from ...units.symbols import known_unit
from ..analysis.listing import Listing
from . import labels
from .analyses import Analyses
from .companions import owners
from .labels import Kind, Label, label
from .measurements import Measurement, account_of, check_has_amounts, listing_of
from .titles import is_of_some_only, read_title, telling_remark
from .words import Words, has_word, read_words, spaced, units_in

QUALIFIER, UNIT = "qualifier", "unit"

_COMPANIONS = {
    QUALIFIER: r"qual(ifiers?)?|flags?|q|qc|remarks?( code| cd)?|rmk|cen(sor(ed)?)?|sign|prefix|<",
    UNIT: r"units?|uom",
}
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
    readers = [_Columns(section, corrections, above) for section in table.sections]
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


class _Companion(NamedTuple):
    kind: str
    owner: int
    is_sure: bool = True


class _Columns:
    """What each column under one header means."""

    def __init__(self, table: Table, corrections: Corrections, above: list[Words]) -> None:
        self.table = table
        self._above = above
        columns = range(len(table.header))
        self._chosen = {i: table.correction(i, corrections) for i in columns}
        self._labels = {i: self._label(i) for i in columns}
        self._companions = self._find_companions()
        self._items = [table.item(i) for i in columns]
        self._marks = [table.marks_in(i) for i in columns]
        self._beside: dict[int, list[int]] = {i: [] for i in columns}
        for column, companion in self._companions.items():
            self._beside[companion.owner].append(column)
        self._all_have_units = all(  # then a heading with none is of no solute
            found.unit or read_words(table.units[column]).unit
            for column, found in self._labels.items()
            if found.kind is Kind.SOLUTE and not labels.is_rare(found)
        )
        for column in columns:
            self._labels[column] = self._in_context(column)

    def account(self) -> list[Item]:
        """The columns' meanings, as for a row in which each has its own plain number."""
        typical = [
            self._measurement(i, "mg/L" if found.name == UNIT else str(i + 1))
            for i, found in self._labels.items()
        ]
        return self._with_companions(account_of(typical), None)

    def listing(self, row: Row) -> Listing:
        measurements = []
        for column, found in self._labels.items():
            is_used = found.kind is not Kind.UNUSED
            measurement = self._measurement(column, self.table.text(row, column) if is_used else "")
            for other in self._beside[column]:
                texts = (row.cells[other],)
                if self._companions[other].kind == UNIT:
                    measurement = measurement._replace(beside=measurement.beside + texts)
                else:
                    measurement = measurement._replace(flags=measurement.flags + texts)
            measurements.append(measurement)
        try:
            found_in_row = listing_of(measurements)
        except InputError as error:
            raise InputError(f"Row {row.line}, {str(error)[0].lower()}{str(error)[1:]}") from None
        account = tuple(self._with_companions(found_in_row.account, row))
        problem = f"Row {row.line} has no amounts."
        return check_has_amounts(found_in_row, problem)._replace(account=account)

    def _measurement(self, column: int, cell: str) -> Measurement:
        chosen = self._chosen[column]
        below = () if chosen and label(chosen).unit else (self.table.units[column],)
        item, found = self._items[column], self._labels[column]
        return Measurement(item, found, cell, below, marks=self._marks[column])

    def _label(self, column: int) -> Label:
        table, chosen = self.table, self._chosen[column]
        cells = table.distinct(column)
        if chosen == QUALIFIER:
            return labels.unused(labels.NOT_NEEDED)
        found = labels.corrected(table.header[column], chosen, table.units[column])
        if chosen:
            return found
        if found.name == UNIT:
            is_units = any(known_unit(cell) in SYMBOLS or read_words(cell).unit for cell in cells)
            return found if is_units else labels.unused("It holds no units.")
        is_used = found.kind is not Kind.UNUSED
        if found.name != "balance" and not any(map(is_value, cells)) and (cells or not is_used):
            is_major = found.kind is Kind.SOLUTE and not labels.is_rare(found)
            if not is_major:
                doubt = telling_remark(cells)
                reason = "It holds no numbers." if cells else "It is empty."
                return labels.unused(doubt or reason, bool(doubt))
        return found

    def _in_context(self, column: int) -> Label:
        """The label with the unit from above it. A rare element must have one of its own."""
        table, found = self.table, self._labels[column]
        if column in self._companions:
            return labels.unused("")
        has_unit = (
            read_words(table.units[column]).unit
            or any(self._companions[other].kind == UNIT for other in self._beside[column])
            or any(plain(cell) is None and split_unit(cell)[1] for cell in table.distinct(column))
        )
        if not (has_unit or self._chosen[column]):
            found = labels.as_heading(found)
        if found.remark == labels.UNKNOWN and self._all_have_units and not has_unit:
            found = found._replace(is_doubtful=bool(read_words(table.header[column]).unit))
        return found.within(self._above[column])

    def _find_companions(self) -> dict[int, _Companion]:
        """The columns of flags and of units, each with the column of values that it is for."""
        table = self.table
        values = [
            column
            for column, found in self._labels.items()
            if found.kind is not Kind.UNUSED or any(map(is_value, table.distinct(column)))
            if not self._kind_of(column)
        ]
        found = {}
        unnamed: dict[str, list[int]] = {QUALIFIER: [], UNIT: []}
        for column in self._labels:
            if kind := self._kind_of(column):
                owner = self._named_owner(column, kind, values)
                if owner is None:
                    unnamed[kind].append(column)
                else:
                    found[column] = _Companion(kind, owner)
        if len(unnamed[UNIT]) == 1 and self._labels[unnamed[UNIT][0]].name == UNIT:
            unnamed[UNIT] = []  # it serves the whole row
        for kind, columns in unnamed.items():
            are_signs = all(cell in "<>=" for i in columns for cell in table.distinct(i))
            places = owners(columns, values, are_signs and kind == QUALIFIER)
            is_sure = places.is_sure or kind == UNIT  # a unit follows its number
            found |= {i: _Companion(kind, owner, is_sure) for i, owner in places.of.items()}
            for column in columns:
                reason = f"It holds a {kind}, but is beside no column of values."
                self._labels[column] = labels.unused(reason, bool(table.distinct(column)))
        return found

    def _kind_of(self, column: int) -> str:
        """Whether a column holds qualifiers or units, by the user's word, its heading or cells."""
        table, chosen = self.table, self._chosen[column]
        if chosen:
            return chosen if chosen in _COMPANIONS else ""
        cells = table.distinct(column)
        if any(plain(cell) not in (None, "0", "1") for cell in cells):
            return ""
        title = spaced(f"{table.header[column]} {table.units[column]}")
        if re.search(_companion_word(UNIT), title) and not self._is_of_rocks(column):
            return UNIT
        is_value_column = self._labels[column].kind is not Kind.UNUSED
        is_named = re.search(_companion_word(QUALIFIER), title) and not is_value_column
        is_brief = all(len(cell) < 25 for cell in cells)
        holds_flags = self._holds_flags(column) and not (is_value_column and self._is_alone(column))
        return QUALIFIER if (is_named and is_brief) or holds_flags else ""

    def _is_of_rocks(self, column: int) -> bool:
        """Whether a lone column headed "unit" names something else, such as an aquifer."""
        cells = self.table.distinct(column)
        has_units = any(known_unit(cell) or read_words(cell).unit for cell in cells)
        is_repeated = sum(has_word("units?", text) for text in self.table.header) > 1
        return not (has_units or is_repeated)

    def _holds_flags(self, column: int) -> bool:
        return holds_qualifiers(self.table.distinct(column))

    def _is_alone(self, column: int) -> bool:
        """Whether no neighbour has this heading too, as where one heading spans flag and value."""
        header = self.table.header
        return header[max(column - 1, 0) : column + 2].count(header[column]) == 1

    def _named_owner(self, column: int, kind: str, values: list[int]) -> int | None:
        """The nearest column of values with the name that is in this heading, as in Ba_flag."""
        header = self.table.header
        name = re.sub(_companion_word(kind), " ", spaced(header[column]))
        wanted = read_words(name)
        if not wanted.rest:
            return None

        def is_same(other: int) -> bool:
            own, found = label(name, "mg/L"), self._labels[other]
            if Kind.UNUSED in (own.kind, found.kind):
                return read_words(header[other]).rest.lower() == wanted.rest.lower()
            return own.quantity == found.quantity

        nearest = sorted(values, key=lambda other: abs(other - column))
        same = [other for other in nearest if is_same(other)]
        alike = [i for i in same if read_words(header[i]).qualities == wanted.qualities]
        return next(iter(alike or same), None)

    def _with_companions(self, account: Sequence[Item], row: Row | None) -> list[Item]:
        items = list(account)
        for column, (kind, owner, is_sure) in self._companions.items():
            is_doubtful = not is_sure and (row is None or bool(row.cells[column]))
            remark = "" if is_sure else "It could be that of its other neighbour."
            meaning = f"the {kind} of {self.table.label(owner)}"
            items[column] = self.table.item(column, meaning, remark, is_doubtful)
        return items


def _companion_word(kind: str) -> str:
    return rf"(?i)(?<![^\W_])({_COMPANIONS[kind]})(?![^\W_])"
