"""Analyses with one measurement to a line: a typed list, a laboratory's report, or a database's.

A column may name the sample of each line, or each sample may have its own column of results.
"""

import re
from collections import Counter
from collections.abc import Iterator

from .... import progress
from ....account import Corrections, Item
from ....errors import InputError
from ....tables import Row, Table
from ....tables.document import Document
from ....tables.qualifiers import is_value
from ....tables.reading import hidden_rows
from ....tables.table import is_gap
from ....units.numbers import decimal_marks, split_unit
from ...analysis.listing import Listing
from ..analyses import Analyses
from ..assembly import account_of, check_has_amounts, listing_of
from ..measurement import Measurement
from ..vocabulary import labels
from ..vocabulary.labels import WORD_SETTINGS, Kind, label
from ..vocabulary.titles import CONTROL, NOT_THE_WATER, Title, group_words, read_title
from ..vocabulary.words import Words, has_word, read_words, units_in
from . import lines
from .blocks import stacked
from .fields import Fields
from .roles import Role
from .sections import Section, is_word_setting, names_a_quantity, split_sections

Sample = tuple[str, ...]
"""What tells one sample from the others. A line with none holds for them all."""

_NOT_OF_THE_SAMPLE = labels.unused("It is a control, was rejected, or is not of a water.", True)
_NO_AMOUNT = "No amount was found. Give an ion or a salt on each line, as in 'Na 230'."
_NONE_IN_SAMPLE = "The sample has no amount of any ion."
_MOST_LISTED = 300  # lines in an account
_ROWS_FOR_DECIMAL_MARK = 2000


def read_tall(document: Document, rows: list[Row], corrections: Corrections) -> Analyses:
    rows = stacked(rows)
    reader = _Reader(rows, corrections)
    for section in split_sections(rows):
        reader.read(section)
    samples = reader.samples
    common = samples.pop((), [])
    if not samples:
        samples, common = {(): _told_apart(common)}, []
    header = reader.sample_headings or ("Sample",)
    of_row = {
        Row(reader.first_lines.get(sample, 1), (*sample, *[""] * len(header))[: len(header)]): found
        for sample, found in samples.items()
    }
    table = Table(header, ("",) * len(header), [*of_row], document)
    table.warnings += hidden_rows(document, rows)
    around = _abridged([*reader.account, *document.account])

    def listing(row: Row) -> Listing:
        found = listing_of([*common, *of_row[row]], is_strict=not reader.sample_headings)
        if reader.unit:
            found.settings.setdefault("unit", reader.unit)
        account = sorted([*found.account, *around], key=_in_order)
        found = found._replace(account=tuple(account), remarks=[*table.warnings])
        return check_has_amounts(found, _NO_AMOUNT if len(of_row) == 1 else _NONE_IN_SAMPLE)

    every = [each for measurements in (common, *samples.values()) for each in measurements]
    if len(samples) > 1:
        of_lines = _typical(every)
    else:
        of_lines = account_of(each._replace(fault="") for each in every)
    return Analyses(table, _abridged(sorted([*of_lines, *around], key=_in_order)), listing)


def _abridged(account: list[Item]) -> list[Item]:
    """Of very many lines, the later ones share an item."""
    of_lines = [item for item in account if item.place.startswith("line")]
    if not (rest := of_lines[_MOST_LISTED:]):
        return account
    doubt = next((item for item in rest if item.is_doubtful), None)
    remark = f"{len(rest):,} more are not listed. {doubt.remark if doubt else ''}".strip()
    first = doubt or rest[0]
    others = [item for item in account if not item.place.startswith("line")]
    return [*others, *of_lines[:_MOST_LISTED], first._replace(remark=remark, key="")]


def _in_order(item: Item) -> tuple[bool, int]:
    """Sheets and columns as they come, and then the lines."""
    kind, _, number = item.place.partition(" ")
    return (True, int(number)) if kind in ("line", "row") else (False, 0)


def _told_apart(measurements: list[Measurement]) -> list[Measurement]:
    """A correction names a measurement as it is written, or by its line if another is alike."""
    counts = Counter(each.item.key for each in measurements)
    return [
        each._replace(item=each.item._replace(key=each.item.place.replace("line", "row")))
        if counts[each.item.key] > 1
        else each
        for each in measurements
    ]


def _typical(measurements: list[Measurement]) -> list[Item]:
    """How each different line is read, whatever its value."""
    different: dict[tuple[object, ...], Measurement] = {}
    for each in measurements:
        different.setdefault((each.item.written, each.label, each.beside), each)
    items = []
    for each in [*different.values()][: 2 * _MOST_LISTED]:
        cell = each.cell if each.label.name in WORD_SETTINGS else "1"
        alone = each._replace(cell=cell, flags=(), fault="")
        items += account_of([alone])
    return items


def _names_each(row: Row, columns: list[int]) -> bool:
    """Whether a row has a different text in each of the columns, as the names of samples do."""
    return len({row.cell(i) for i in columns} - {""}) == len(columns)


class _Reader:
    """Sorts lines into `samples`. The `account` is of the columns and the titles.

    `unit` is for bare numbers everywhere. One that a later title gives holds for the lines below.
    """

    def __init__(self, rows: list[Row], corrections: Corrections) -> None:
        self.samples: dict[Sample, list[Measurement]] = {}
        self.first_lines: dict[Sample, int] = {}
        self.sample_headings: tuple[str, ...] = ()
        self.account: list[Item] = []
        self.unit = ""
        self._corrections = corrections
        self._title = Words()
        self._sample: Sample = ()  # that of the last line
        self._above: list[Row] = []  # the rows above the first header
        self._column_names: dict[int, str] = {}
        self._has_amounts = self._has_header = self._is_of_controls = False
        top = rows[:_ROWS_FOR_DECIMAL_MARK]
        cells = (cell for row in top for cell in row.cells if re.search(r"[.,]\d", cell))
        self._marks = frozenset(decimal_marks(cells))
        from_the_end = sorted(rows, key=lambda row: row.line, reverse=True)
        with_values = (row for row in from_the_end if any(map(is_value, row.cells)))
        self._last_line = next((row.line for row in with_values), 0)

    def read(self, section: Section) -> None:
        header, rows, upper = section
        fields = Fields(header, rows, self._corrections) if header else None
        if fields:
            self._enter_header(fields, upper)
        else:
            self._above = rows
        for row in progress.each(rows, "Reading the measurements"):
            if not any(map(is_value, row.cells)) and self._read_words(row):
                continue
            if fields and lines.fits(row, fields):
                found = self._by_position(row, fields)
            else:
                found = self._by_content(row, fields)
            for sample, measurement in found:
                self._has_amounts |= measurement.label.kind is Kind.SOLUTE
                self.first_lines.setdefault(sample, row.line)
                self.samples.setdefault(sample, []).append(measurement)

    def _enter_header(self, fields: Fields, upper: Row | None) -> None:
        header = fields.header
        units = [words.unit for words in fields.words.values() if words.unit]
        if self._has_header:
            meaning = f"a new header ({', '.join(units)})" if units else "a new header"
            self.account.append(lines.item(header)._replace(meaning=meaning))
        self.account += [i for i in fields.account() if i.is_doubtful or not self._has_header]
        self._has_header = True
        if units:
            self._title = Words()
        elif fields.name is not None and units_in(header.cells[fields.name]):
            self._title = group_words(header.cells[fields.name]) or Words()
        if columns := fields.samples:
            self.sample_headings = tuple(header.cells[i] for i in columns)
        if fields.samples and len(fields.values) > 1 and not fields.are_alike:
            raise InputError(
                f"Several columns under row {header.line} hold numbers. Say which is the result."
            )
        names = [upper or header, *reversed(self._above)]
        named = next((row for row in names if _names_each(row, fields.values)), header)
        is_named = _names_each(named, fields.values)
        for column in fields.values:
            name = named.cells[column] if is_named else f"column {column + 1}"
            self._column_names.setdefault(column, name)

    def _read_words(self, row: Row) -> bool:
        """Read a line that has no number, unless it names a quantity and only lacks its value."""
        filled = [cell for cell in row.cells if cell]
        item = lines.item(row)
        if self._corrections.of(item.place, item.written):
            return False
        if is_word_setting(row) and label(filled[0]).name == "unit":
            words = read_words(filled[1])
            self._state(words._replace(unit=words.unit or filled[1]), is_for_all=not self.unit)
            self.account.append(item._replace(meaning=f"unit ({filled[1]})"))
        elif is_word_setting(row) or any(map(names_a_quantity, filled)):
            return False
        elif len(filled) > 2 and self._has_header and row.line < self._last_line:
            return False  # a measurement that we do not know, with no value
        else:
            self.account.append(self._read_title(read_title(item), row))
        return True

    def _read_title(self, title: Title, row: Row) -> Item:
        if row.line > self._last_line or row.cells[0].startswith(("#", "*", "†")):  # a note
            if not title.is_for_all or self.unit not in ("", title.words.unit):
                return title.unapplied().item
            self.unit = title.words.unit
            return title.item
        item, before = title.item, self._title.unit
        is_first = not (self._has_amounts or self._has_header or self.unit)
        self._state(title.words, is_for_all=is_first and not title.words.is_for_traces)
        self._is_of_controls = has_word(CONTROL, item.written)
        if before and not title.words.unit:
            remark = f"It gives no unit, so the lines below it are no longer in {before}."
            return item._replace(remark=remark, is_doubtful=True)
        return item

    def _state(self, words: Words, is_for_all: bool) -> None:
        if is_for_all and words.unit:
            self.unit = words.unit
        self._title = words._replace(unit="") if is_for_all else words

    def _by_position(self, row: Row, fields: Fields) -> Iterator[tuple[Sample, Measurement]]:
        name = row.cells[fields.name or 0]
        sample = self._sample_of(row, fields)
        for column in fields.values:
            cell = row.cell(column)
            units = fields.texts(row, Role.UNIT, column)
            fractions = tuple(map(lines.fraction, fields.texts(row, Role.FRACTION, column)))
            forms = tuple(map(lines.form, fields.texts(row, Role.FORM, column)))
            flags = fields.texts(row, Role.QUALIFIER, column)
            found = self._measurement(row, name, cell, (*fractions, *forms, *units), fractions)
            found = found._replace(label=found.label.within(fields.words[column]), flags=flags)
            medium = " ".join(fields.texts(row, Role.MEDIUM, column))
            if medium and has_word(f"{NOT_THE_WATER}|{CONTROL}", medium):
                found = found._replace(label=_NOT_OF_THE_SAMPLE)
            if fields.are_alike:
                yield sample, found
            else:
                yield (self._column_names[column], *sample), found

    def _by_content(self, row: Row, fields: Fields | None) -> Iterator[tuple[Sample, Measurement]]:
        name, values, beside = lines.parts(row)
        found = self._measurement(row, name, next(iter(values), ""), beside)
        if len(values) > 1:
            fault = (
                f"Line {row.line} has several numbers: keep one column of amounts, or give it the "
                "heading 'Result'."
            )
            found = found._replace(fault=fault)
        if fields and len(fields.values) == 1:
            found = found._replace(label=found.label.within(fields.words[fields.values[0]]))
        if fields and fields.samples and found.label.kind is not Kind.UNUSED:
            fault = f"Line {row.line} does not have the columns of the header."
            yield self._sample_of(row, fields), found._replace(fault=fault)
        elif fields and fields.samples:
            yield self._sample, found
        else:
            yield (), found

    def _sample_of(self, row: Row, fields: Fields) -> Sample:
        """People often name a sample on its first line only."""
        named = tuple(row.cell(i) for i in fields.samples)
        if any(named) or len(named) != len(self._sample):
            self._sample = named
        return self._sample

    def _measurement(
        self, row: Row, name: str, cell: str, beside: tuple[str, ...], kinds: tuple[str, ...] = ()
    ) -> Measurement:
        written = ", ".join(filter(None, (name, *kinds)))
        item = Item(f"line {row.line}", written, key=written)
        correction = self._corrections.of(item.place, written, name)
        around = " ".join((split_unit(cell)[1], *beside)).strip()
        found = labels.corrected(name, correction, around)
        if correction and label(correction).unit:
            cell, beside = lines.without_units(cell, beside)
        elif not correction:
            found = labels.as_line(found, has_unit=bool(read_words(around).unit))
        if self._is_of_controls and not correction:
            found = _NOT_OF_THE_SAMPLE
        if is_gap(cell) and found.kind is Kind.UNUSED:
            found = found._replace(is_doubtful=False)
        return Measurement(item, found.within(self._title), cell, beside, marks=self._marks)
