"""The columns of a table with one measurement to a row: name, result, unit, flag and so on."""

import re

from ....account import BY_CHOICE, EMPTY, LEFT_OUT, NOT_NEEDED, Corrections, Item, shortened
from ....errors import InputError
from ....tables import Row
from ....tables.qualifiers import as_flag, is_value
from ....tables.table import first_distinct
from ....units.numbers import plain
from ..sides import owners
from ..vocabulary.labels import Kind, label
from ..vocabulary.titles import group_words, telling_remark
from ..vocabulary.words import Words, has_word, read_words
from .roles import CHOICES, Role, role_of, role_with_cells
from .samples import sample_columns

_BESIDE_A_VALUE = (Role.UNIT, Role.QUALIFIER, Role.FORM, Role.FRACTION, Role.MEDIUM)


class Fields:
    """The role of each column under a header, by the user's word, its heading or its cells.

    Each column of `values` is another sample's, unless they `are_alike`: one water in several
    units. `words` are those of their headings.
    """

    def __init__(self, header: Row, rows: list[Row], corrections: Corrections) -> None:
        self.header = header
        columns = range(len(header.cells))
        rows = [row for row in rows if sum(map(bool, row.cells)) > 1 and not row.fault]
        self._cells = [first_distinct(rows, i) for i in columns]
        self._chosen = [corrections.of(f"column {i + 1}", header.cells[i]) for i in columns]
        self._roles = [self._role(i) for i in columns]
        self._doubts: dict[int, str] = {}
        self.name = self._choose_name()
        self.values = self._choose_values()
        self._choose_unit()
        self.samples = self._choose_samples(rows)
        self.words = {i: self._words_of(i) for i in self.values}
        units = {(words.unit, words.form) for words in self.words.values() if words.unit}
        is_unnamed = all(role_of(header.cells[i]) is Role.VALUE for i in self.values)
        self.are_alike = len(self.values) == 1 or (is_unnamed and len(units) == len(self.values))
        self._beside = {role: self._pair_up(role) for role in _BESIDE_A_VALUE}

    def texts(self, row: Row, role: Role, value: int) -> tuple[str, ...]:
        """The cells of a role that go with one column of values."""
        columns = [i for i in self._beside[role][value] if i < len(row.cells) and row.cells[i]]
        if role is Role.QUALIFIER:
            return tuple(as_flag(self.header.cells[i], row.cells[i]) for i in columns)
        return tuple(row.cells[i] for i in columns)

    def account(self) -> list[Item]:
        columns = (i for i, text in enumerate(self.header.cells) if text or self._cells[i])
        return [self._item(column) for column in columns]

    def _item(self, column: int) -> Item:
        place, role = f"column {column + 1}", self._roles[column]
        item = Item(place, self.header.cells[column], key=place)
        if column in self._doubts:
            item = item._replace(remark=self._doubts[column], is_doubtful=True)
        if role.value in CHOICES:
            words = self.words.get(column, Words())
            unit = " as ".join(filter(None, (words.unit, words.form)))
            return item._replace(meaning=f"{role.value} ({unit})" if unit else role.value)
        if item.is_doubtful:
            return item
        if self._chosen[column]:
            return item._replace(remark=BY_CHOICE)
        is_comment = role is Role.UNKNOWN or has_word("comments?|remarks?", item.written)
        if is_comment and (doubt := telling_remark(self._cells[column])):
            return item._replace(remark=doubt, is_doubtful=True)
        return item._replace(remark=NOT_NEEDED if self._cells[column] else EMPTY)

    def _columns(self, role: Role) -> list[int]:
        return [i for i, each in enumerate(self._roles) if each is role]

    def _keep(self, role: Role, columns: list[int]) -> None:
        """Give a role to these columns, and to no other."""
        for column in self._columns(role):
            self._roles[column] = Role.OTHER
        for column in columns:
            self._roles[column] = role

    def _words_of(self, column: int) -> Words:
        chosen = read_words(self._chosen[column])
        words = chosen if chosen.unit else read_words(self.header.cells[column])
        group = group_words(self.header.cells[self.name or 0])  # as in "Trace metals, µg/L"
        return words._replace(is_for_traces=bool(group and group.is_for_traces))

    def _role(self, column: int) -> Role:
        chosen = self._chosen[column]
        if not chosen:
            return role_with_cells(self.header.cells[column], self._cells[column])
        name = re.split(r"[ (]", chosen.lower())[0]
        if name not in (*CHOICES, LEFT_OUT):
            raise InputError(
                f"Column {column + 1} cannot be {shortened(chosen)!r} in a table with one "
                f"measurement to a row. Choose from: {', '.join(CHOICES)}."
            )
        return Role.OTHER if name == LEFT_OUT else Role(name)

    def _choose_name(self) -> int | None:
        """The column that names the most ions and settings, of those so headed if any does."""

        def score(column: int) -> tuple[bool, int]:
            texts = (cell for cell in self._cells[column] if cell[0].isalpha())
            return bool(self._chosen[column]), sum(label(t).kind is not Kind.UNUSED for t in texts)

        headed = self._columns(Role.NAME)
        unclaimed = (Role.UNKNOWN, Role.SAMPLE, Role.OTHER)
        others = [
            column
            for column, role in enumerate(self._roles)
            if not self._chosen[column] and (role in unclaimed or column == 0)
        ]
        best = max(headed, key=score, default=None)
        if best is None or not any(score(best)):
            other = max(others, key=score, default=None)
            best = other if other is not None and any(score(other)) else best
        self._keep(Role.NAME, [] if best is None else [best])
        return best

    def _choose_values(self) -> list[int]:
        """Those headed as results; or else each column of numbers to the right of the names."""
        numeric = [i for i, cells in enumerate(self._cells) if any(map(is_value, cells))]
        headed = [i for i in self._columns(Role.VALUE) if i in numeric or self._chosen[i]]
        unheaded = [
            column
            for column in numeric
            if column > (self.name or 0) and not self._chosen[column]
            if self._roles[column] in (Role.UNKNOWN, Role.SAMPLE)
        ]
        values = [i for i in headed if self._chosen[i]] or headed or unheaded
        is_long = any(column not in values for column in self._columns(Role.SAMPLE))
        if is_long and headed and self._columns(Role.UNIT):
            values = values[:1]
        rivals = [i for i in (*headed, *unheaded) if self._roles[i] is not Role.SAMPLE]
        if not (is_long or any(self._chosen[i] for i in values)):
            doubt = "It holds numbers too. If they are the results, say so."
            self._doubts |= {column: doubt for column in rivals if column not in values}
        self._keep(Role.VALUE, values)
        return values

    def _choose_unit(self) -> None:
        """Of several columns of units, the result's is the first after it."""
        units = self._columns(Role.UNIT)
        if len(self.values) == 1:
            ranked = sorted(units, key=lambda i: (not self._chosen[i], i < self.values[0]))
            self._keep(Role.UNIT, ranked[:1])

    def _choose_samples(self, rows: list[Row]) -> list[int]:
        if self.name is None:
            return []
        headed = self._columns(Role.SAMPLE)
        found = [column for column in headed if self._chosen[column]]
        if not found:
            unknown = [
                column
                for column in self._columns(Role.UNKNOWN)
                if column < self.name or not any(map(plain, self._cells[column]))
            ]
            kinds = (Role.FRACTION, Role.UNIT, Role.FORM)
            of_line = [self.name, *(column for role in kinds for column in self._columns(role))]
            found = sample_columns(self.header, rows, headed, unknown, of_line)
        self._keep(Role.SAMPLE, found)
        return found

    def _pair_up(self, role: Role) -> dict[int, list[int]]:
        """The columns of a role for each column of values. One column alone serves them all."""
        columns = self._columns(role)
        is_flags = role is Role.QUALIFIER
        if len(self.values) < 2 or (self.are_alike if is_flags else len(columns) < 2):
            return dict.fromkeys(self.values, columns)
        are_signs = is_flags and all(cell in "<>=" for i in columns for cell in self._cells[i])
        found = owners(columns, self.values, are_signs)
        if not found.is_sure:
            self._doubts |= dict.fromkeys(columns, "It could be that of its other neighbour.")
        return {value: [i for i in columns if found.of.get(i) == value] for value in self.values}
