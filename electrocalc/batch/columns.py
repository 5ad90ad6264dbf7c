"""Which column of a table of salts plays which role."""

import re
from typing import NamedTuple

from ..account import LEFT_OUT, Corrections, Item, shortened
from ..catalogue.names.matching import salt_named
from ..errors import InputError
from ..tables import Heading, Row, Table, cells, heading, unused, vocabulary
from ..units.amounts import SYMBOLS, Unit, amount_unit, is_saturated
from ..units.numbers import plain, split_unit
from ..units.temperatures import scale_of
from .settings import NO_COLUMN, ROLES, Question, Settings

_NAMES = {
    "unit": r"((amount|conc|concentration) )?units?|basis",
    "model": r"model( id)?",
    "weighed_as": r"weighed( as)?|hydrate",
}
_NUMBERED_SALT = 2  # the rank of a heading such as "salt 2"


class Part(NamedTuple):
    """The columns of one salt's amount and name. `salt` is one that the amount's heading names."""

    amount: int
    name: int | None
    salt: str
    unit: Unit | None


class Columns:
    """The role of each column, from the user's choices or else from the headings.

    `at` gives each role's column, or None. `parts` has one entry for each salt of a row.
    `other_salts` are further columns of salts, which have no amount.
    """

    def __init__(self, table: Table, settings: Settings, corrections: Corrections) -> None:
        self.table = table
        self._settings = settings
        self._repeated: list[str] = []  # roles that several columns claim alike
        self._chosen = {i: table.correction(i, corrections) for i in range(len(table.header))}
        self.headings = [self._heading(column) for column in self._chosen]
        pairs = self._mixture()
        self.at = {role: self._column_for(role, pairs) for role in ROLES}
        if not pairs and (amount := self.at["amount"]) is not None:
            pairs = [(amount, self.at["electrolyte"])]
        self.parts = [self._part(*pair) for pair in pairs]
        self.scale = self._scale()
        self.other_salts = [
            column
            for column, title in enumerate(self.headings)
            if not self._claims("electrolyte") and not self._chosen[column]
            if column not in self._used() and vocabulary.salt_rank(title) is not None
        ]

    @property
    def unit(self) -> Unit | None:
        """That of the first salt."""
        if self.parts:
            return self.parts[0].unit
        return amount_unit(self._settings.unit) if self._settings.unit else None

    def text(self, row: Row, column: int | None) -> str:
        """A cell, or "" if it is a gap or the table has no such column."""
        return "" if column is None or self.table.is_gap(row, column) else row.cells[column]

    def question(self, has_default_salt: bool) -> Question | None:
        if self._repeated:
            role = self._repeated[0]
            return Question(role, f"Several columns could hold the {role}: which one is meant?")
        is_named = has_default_salt or any(part.salt for part in self.parts)
        if self.at["electrolyte"] is None and not is_named:
            return Question("electrolyte", "Which column names the electrolyte?")
        if not self.parts:
            return Question("amount", "Which column holds the amount?")
        for part in self.parts:
            texts = self.table.distinct(part.amount)
            has_unit = part.unit or self.at["unit"] is not None
            if not (has_unit or any(split_unit(text)[1] or is_saturated(text) for text in texts)):
                label = self.table.label(part.amount)
                return Question("amount_unit", f"What is the unit of {label}?")
        return None

    def account(self) -> list[Item]:
        table = self.table
        items = {i: table.item(i, role) for role, i in self.at.items() if i is not None}
        for part in self.parts:
            items[part.amount] = self._amount_item(part)
            if part.name is not None:
                items[part.name] = table.item(part.name, "electrolyte")
        if (column := self.at["temperature"]) is not None:
            meaning = f"temperature ({self.scale})" if self.scale else "temperature"
            disagrees = self.scale and table.headings[column].unit not in ("", self.scale)
            items[column] = self._doubted(column, meaning, bool(disagrees))
        return [
            items.get(column) or unused.column_item(table, column, chosen == LEFT_OUT)
            for column, chosen in self._chosen.items()
        ]

    def _amount_item(self, part: Part) -> Item:
        meaning = f"amount of {part.salt}" if part.salt else "amount"
        if not part.unit:
            return self._doubted(part.amount, meaning, False)
        headed = _unit_in(self.table.headings[part.amount])
        is_other = headed and (headed.kind, headed.parts) != (part.unit.kind, part.unit.parts)
        disagrees = is_other and self.table.header[part.amount] != "M"
        return self._doubted(part.amount, f"{meaning} ({part.unit.symbol})", bool(disagrees))

    def _doubted(self, column: int, meaning: str, disagrees: bool) -> Item:
        if disagrees:
            return self.table.item(column, meaning, "Its heading disagrees.", True)
        if self._chosen[column]:
            return self.table.item(column, meaning)
        return unused.used_item(self.table, column, meaning)

    def _heading(self, column: int) -> Heading:
        """The column's heading, or the user's in its place, which may leave the unit as it is."""
        own, chosen = self.table.headings[column], self._chosen[column]
        if chosen == LEFT_OUT:
            return Heading("")
        if not chosen or chosen in ROLES:
            return own
        found = heading(chosen)
        found = found._replace(unit=found.unit or own.unit)
        if all(_rank(role, found) is None for role in ROLES):
            raise InputError(
                f"Unknown role {shortened(chosen)!r}. Choose from: {', '.join(ROLES)}; or give a "
                "heading, such as 'KCl (mol/kg)'."
            )
        return found

    def _claims(self, role: str) -> list[int]:
        """The columns to which the user gave a role."""
        return [
            column
            for column, chosen in self._chosen.items()
            if chosen == role
            or (chosen and chosen not in ROLES and _rank(role, self.headings[column]) is not None)
        ]

    def _ranks(self, role: str) -> dict[int, int]:
        """The columns that could play a role, the surest with the lowest rank."""
        if claimed := self._claims(role):
            return dict.fromkeys(claimed, 0)
        if self._settings.columns.get(role) == NO_COLUMN:
            return {}
        free = [column for column, chosen in self._chosen.items() if not chosen]
        ranked = ((column, _rank(role, self.headings[column])) for column in free)
        ranks = {column: rank for column, rank in ranked if rank is not None}
        if not ranks and role == "electrolyte":
            return {column: 0 for column in free if vocabulary.holds_salts(self.table, column)}
        return ranks

    def _mixture(self) -> list[tuple[int, int | None]]:
        """The columns of each salt's amount and name, if a row has several salts."""
        names = self._ranks("electrolyte")
        amounts = {i: vocabulary.amount_column(self.headings[i]) for i in self._ranks("amount")}
        if any(self._chosen[i] != "amount" for i in self._claims("amount")):
            free = (i for i, chosen in self._chosen.items() if not chosen)
            amounts |= {i: vocabulary.amount_column(self.headings[i]) for i in free}
        of_salts = {i: found.salt for i, found in sorted(amounts.items()) if found and found.salt}
        if not names and len({*of_salts.values()}) == len(of_salts) > 1:
            if self._are_side_by_side([*of_salts]):
                self._repeated.append("amount")
                return []
            return [(column, None) for column in of_salts]
        columns = [i for i, found in sorted(amounts.items()) if found and not found.is_of_water]
        is_numbered = _NUMBERED_SALT in names.values() or self._claims("electrolyte")
        if is_numbered and len(names) == len(columns) > 1:
            return [*zip(columns, sorted(names), strict=True)]
        return []

    def _are_side_by_side(self, columns: list[int]) -> bool:
        """With numbers between them, the amounts belong to separate series and are not mixed."""
        between = (i for i in range(columns[0], columns[-1]) if i not in columns)
        is_apart = any(plain(cell) for i in between for cell in self.table.distinct(i))
        return is_apart and not self._claims("amount")

    def _column_for(self, role: str, pairs: list[tuple[int, int | None]]) -> int | None:
        if pairs and role in ("amount", "electrolyte"):
            amount, name = pairs[0]
            return amount if role == "amount" else name
        ranks = self._ranks(role)
        if not ranks:
            return None
        first, *others = sorted(ranks, key=ranks.__getitem__)
        units = [_unit_in(self.headings[i]) or self.headings[i].unit for i in (first, *others)]
        rivals = [u for i, u in zip(others, units[1:], strict=True) if ranks[i] == ranks[first]]
        if role != "pressure" and (units[0] in rivals or (rivals and self._claims(role))):
            self._repeated.append(role)
            return None
        return first

    def _part(self, amount: int, name: int | None) -> Part:
        title = self.headings[amount]
        found = vocabulary.amount_column(title)
        salt = found.salt if found else vocabulary.without_salt(title.name)[0]
        if not salt and name is None and (of_sheet := salt_named(self.table.sheet)):
            salt = of_sheet.formula
        # A bare M may be a molarity, or m in capitals.
        headed = _unit_in(title) if self.table.header[amount] != "M" else None
        is_own = title != self.table.headings[amount] and heading(self._chosen[amount]).unit
        if self._settings.unit and not is_own:
            return Part(amount, name, salt, amount_unit(self._settings.unit))
        return Part(amount, name, salt, SYMBOLS.get(title.unit) if is_own else headed)

    def _scale(self) -> str:
        column = self.at["temperature"]
        if self._settings.temperature_unit:
            return scale_of(self._settings.temperature_unit)
        if column is None:
            return ""
        if self.headings[column].unit != self.table.headings[column].unit:
            return scale_of(self.headings[column].unit)
        return cells.scale_in(self.table, column)

    def _used(self) -> set[int | None]:
        return {*self.at.values(), *(column for part in self.parts for column in part[:2])}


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
    if role == "pressure":
        return 0 if vocabulary.is_pressure(column) else None
    return 0 if re.fullmatch(_NAMES[role], column.name) else None


def _unit_in(column: Heading) -> Unit | None:
    """The unit of amount that a heading gives, even if it does not name an amount."""
    found = vocabulary.amount_column(column)
    return found.unit if found else SYMBOLS.get(column.unit)
