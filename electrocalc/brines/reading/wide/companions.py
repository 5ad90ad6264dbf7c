"""The columns of flags and of units, in a table with one analysis to a row."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ....account import Item
from ....tables import Row, Table
from ....tables.qualifiers import UNDETECTED, as_flag, holds_qualifiers, is_value
from ....units.numbers import plain
from ....units.symbols import known_unit
from ..sides import owners
from ..vocabulary.labels import Kind, Label, label
from ..vocabulary.words import has_word, read_words, spaced

QUALIFIER, UNIT = "qualifier", "unit"

_WORDS = {
    QUALIFIER: rf"qual(ifiers?)?|flags?|q|qc|remarks?( code| cd)?|rmk|sign|prefix|<|{UNDETECTED}"
    "|detect(ed)?",
    UNIT: r"units?|uom",
}
_LONGEST_FLAG = 25  # characters: longer text is a comment


class _Companion(NamedTuple):
    """`owner` is its column of values, or None if it is beside none."""

    kind: str
    owner: int | None
    is_sure: bool = True


class Companions:
    """Each belongs to the column that its heading names, as "Ba flag" does, or to a neighbour.

    `labels` are what the columns' headings say, and `chosen` what the user says.
    """

    def __init__(self, table: Table, labels: list[Label], chosen: list[str]) -> None:
        self._table, self._labels, self._chosen = table, labels, chosen
        kinds = {i: kind for i in range(len(labels)) if (kind := self._kind_of(i))}
        self._values = [
            column
            for column, found in enumerate(labels)
            if column not in kinds
            and (found.kind is not Kind.UNUSED or any(map(is_value, table.distinct(column))))
        ]
        self._found: dict[int, _Companion] = {}
        for kind in _WORDS:
            self._pair_up(kind, [column for column in kinds if kinds[column] == kind])
        self._beside: dict[tuple[str, int | None], list[int]] = {}
        for column, (kind, owner, _) in self._found.items():
            self._beside.setdefault((kind, owner), []).append(column)

    def holds(self, column: int) -> bool:
        return column in self._found

    def serve(self, kind: str, owner: int) -> bool:
        return (kind, owner) in self._beside

    def texts(self, row: Row, kind: str, owner: int) -> tuple[str, ...]:
        columns = self._beside.get((kind, owner), ())
        return tuple(as_flag(self._table.header[i], row.cells[i]) for i in columns)

    def accounted(self, account: Sequence[Item], row: Row | None = None) -> list[Item]:
        """The account of every column, with the companions' items put right."""
        table, items = self._table, list(account)
        for column, (kind, owner, is_sure) in self._found.items():
            is_filled = bool(row.cells[column] if row else table.distinct(column))
            if owner is None:
                remark = f"It holds a {kind}, but is beside no column of values."
                items[column] = table.item(column, "", remark, is_filled)
            else:
                meaning = f"the {kind} of {table.label(owner)}"
                remark = "" if is_sure else "It could be that of its other neighbour."
                items[column] = table.item(column, meaning, remark, is_filled and not is_sure)
        return items

    def _pair_up(self, kind: str, columns: list[int]) -> None:
        named = {column: self._named_owner(column, kind) for column in columns}
        self._found |= {
            i: _Companion(kind, owner) for i, owner in named.items() if owner is not None
        }
        unnamed = [column for column in columns if named[column] is None]
        if len(unnamed) == 1 and self._labels[unnamed[0]].name == UNIT:
            return  # a lone column of units serves the whole row
        are_signs = kind == QUALIFIER and all(map(self._holds_signs, unnamed))
        sides = owners(unnamed, self._values, are_signs)
        is_sure = sides.is_sure or kind == UNIT  # a unit follows its number
        self._found |= {i: _Companion(kind, sides.of.get(i), is_sure) for i in unnamed}

    def _kind_of(self, column: int) -> str:
        """Whether a column holds qualifiers or units, by the user's word, its heading or cells."""
        table, chosen = self._table, self._chosen[column]
        if chosen:
            return chosen if chosen in _WORDS else ""
        cells = table.distinct(column)
        if any(plain(cell) not in (None, "0", "1") for cell in cells):
            return ""
        is_of_values = self._labels[column].kind is not Kind.UNUSED
        title = f"{table.header[column]} {table.units[column]}"
        if has_word(_WORDS[UNIT], title) and self._holds_units(column):
            return UNIT
        if has_word(_WORDS[QUALIFIER], title) and not is_of_values:
            return QUALIFIER if all(len(cell) < _LONGEST_FLAG for cell in cells) else ""
        # Under a heading of its own, ND is the result for another solute.
        text = table.header[column]
        is_shared = not text or table.header[max(column - 1, 0) : column + 2].count(text) > 1
        is_apart = is_shared or (self._holds_signs(column) and not is_of_values)
        return QUALIFIER if is_apart and holds_qualifiers(cells) else ""

    def _holds_units(self, column: int) -> bool:
        """A lone column headed "unit" may name an aquifer, and a pH has "pH units" below it."""
        table = self._table
        if self._labels[column].kind is not Kind.UNUSED and self._labels[column].name != UNIT:
            return False
        has_units = any(
            known_unit(cell) or read_words(cell).unit for cell in table.distinct(column)
        )
        return has_units or sum(has_word(_WORDS[UNIT], text) for text in table.header) > 1

    def _holds_signs(self, column: int) -> bool:
        return all(cell in ("<", ">", "=") for cell in self._table.distinct(column))

    def _named_owner(self, column: int, kind: str) -> int | None:
        """The nearest column of values with the name that is in this heading."""
        header = self._table.header
        name = re.sub(rf"(?i)(?<![^\W_])({_WORDS[kind]})(?![^\W_])", " ", spaced(header[column]))
        wanted, own = read_words(name), label(name, "mg/L")
        if not wanted.rest:
            return None

        def is_same(other: int) -> bool:
            found = self._labels[other]
            if Kind.UNUSED in (own.kind, found.kind):
                return read_words(header[other]).rest.lower() == wanted.rest.lower()
            return own.quantity == found.quantity

        same = sorted(filter(is_same, self._values), key=lambda other: abs(other - column))
        alike = [i for i in same if read_words(header[i]).qualities == wanted.qualities]
        return next(iter(alike or same), None)
