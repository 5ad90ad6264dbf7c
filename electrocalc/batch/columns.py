"""Which column of a batch table plays which role."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from ..errors import InputError
from ..tables import Heading, Row, Table, cells, vocabulary
from ..units.amounts import Unit, amount_unit, is_saturated
from ..units.numbers import split_unit
from ..units.temperatures import scale_of

ROLES = ("electrolyte", "amount", "unit", "temperature", "model", "weighed_as")
_NAMES = {
    "unit": r"((amount|conc|concentration) )?units?|basis",
    "model": r"model( id)?",
    "weighed_as": r"weighed( as)?|hydrate",
}


class Question(NamedTuple):
    """What the user must say before any row can be computed. `about` is a role or "amount_unit"."""

    about: str
    text: str


class Columns:
    """The role of each column, from the user's choices or else from the headings.

    `at` gives each role's column, or None. `salt` and `headed_unit` are those that the amount's
    heading names. `other_salts` are further columns of salts.
    """

    def __init__(self, table: Table, chosen: Mapping[str, str], unit: str, scale: str) -> None:
        self.table = table
        self._repeated: list[str] = []  # roles that several columns claim alike
        if unknown := sorted(chosen.keys() - {*ROLES}):
            raise InputError(f"Unknown role {unknown[0]!r}. Choose from: {', '.join(ROLES)}.")
        given = {role: _column(table, text) for role, text in chosen.items() if text}
        self.at = {
            role: given[role] if role in given else self._guess(role, given) for role in ROLES
        }
        amount, temperature = self.at["amount"], self.at["temperature"]
        self.salt = ""
        self.headed_unit = None
        headed = None if amount is None else vocabulary.amount_column(table.headings[amount])
        if headed and amount is not None:
            self.salt = headed.salt
            if table.header[amount] != "M":  # which may be a molarity, or m in capitals
                self.headed_unit = headed.unit
        self.unit: Unit | None = amount_unit(unit) if unit else self.headed_unit
        self.scale = ""
        if scale:
            self.scale = scale_of(scale)
        elif temperature is not None:
            self.scale = cells.scale_in(table, temperature)
        self.other_salts = [
            column
            for column, title in enumerate(table.headings)
            if "electrolyte" not in given and column not in self.at.values()
            if vocabulary.salt_rank(title) is not None
        ]

    def text(self, row: Row, role: str) -> str:
        """The row's cell for a role, or "" if it is a gap or the table has no such column."""
        column = self.at[role]
        return "" if column is None or self.table.is_gap(row, column) else row.cells[column]

    def question(self, has_default_salt: bool) -> Question | None:
        amount = self.at["amount"]
        if self._repeated:
            role = self._repeated[0]
            return Question(role, f"Several columns could hold the {role}: which one is meant?")
        if self.at["electrolyte"] is None and not (has_default_salt or self.salt):
            return Question("electrolyte", "Which column names the electrolyte?")
        if amount is None:
            return Question("amount", "Which column holds the amount?")
        texts = (row.cells[amount] for row in self.table.rows)
        has_unit = self.unit or self.at["unit"] is not None
        if not (has_unit or any(split_unit(text)[1] or is_saturated(text) for text in texts)):
            return Question("amount_unit", f"What is the unit of {self.table.label(amount)}?")
        return None

    def _guess(self, role: str, given: Mapping[str, int | None]) -> int | None:
        table = self.table
        free = [i for i in range(len(table.header)) if i not in given.values()]
        ranked = ((i, _rank(role, table.headings[i])) for i in free)
        ranks = {i: rank for i, rank in ranked if rank is not None}
        if not ranks and role == "electrolyte":
            ranks = {i: 0 for i in free if vocabulary.holds_salts(table, i)}
        if not ranks:
            return None
        first, *others = sorted(ranks, key=ranks.__getitem__)
        rivals = [table.headings[i] for i in others if ranks[i] == ranks[first]]
        if any(_unit_of(rival) == _unit_of(table.headings[first]) for rival in rivals):
            self._repeated.append(role)
            return None
        return first


def _column(table: Table, text: str) -> int | None:
    """The index of a column given by its number from 1 or its heading; None for "none"."""
    if text == "none":
        return None
    width = len(table.header)
    if re.fullmatch(r"[0-9]{1,7}", text) and 1 <= int(text) <= width:
        return int(text) - 1
    found = [i for i in range(width) if table.header[i] == text]
    found = found or [i for i in range(width) if table.headings[i].name == text.lower()]
    if len(found) != 1:
        problem = "Several columns are" if found else "No column is"
        raise InputError(f"{problem} called {text[:40]!r}: give a number from 1 to {width}.")
    return found[0]


def _rank(role: str, column: Heading) -> int | None:
    """How surely a heading marks the role, 0 being surest; None if it does not."""
    if role == "amount":
        found = vocabulary.amount_column(column)
        if found is None:
            return None
        is_of_further_salt = re.search(r"[2-9]$", column.name)  # as in m2
        return found.rank + 1 if is_of_further_salt else found.rank
    if role == "temperature":
        return vocabulary.temperature_rank(column)
    if role == "electrolyte":
        return vocabulary.salt_rank(column)
    return 0 if re.fullmatch(_NAMES[role], column.name) else None


def _unit_of(column: Heading) -> Unit | str:
    found = vocabulary.amount_column(column)
    return found.unit if found and found.unit else column.unit
