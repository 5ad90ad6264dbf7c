"""A table of salts and amounts, with the solution that each row asks for."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from .. import progress
from ..catalogue.names.matching import electrolyte, salt_named
from ..caveats import Caveat
from ..constants import STANDARD_TEMPERATURE
from ..errors import ElectrocalcError, InputError
from ..properties.results.bulk import Bulk
from ..properties.results.fallback import solution_or_bulk
from ..tables import Row, Table, cells, unused
from ..units.amounts import Amount
from ..units.temperatures import describe_temperature, kelvin
from .columns import Columns


class Settings(NamedTuple):
    """`electrolyte`, `temperature`, `model` and `weighed_as` serve the rows that give none."""

    columns: Mapping[str, str] = {}
    unit: str = ""
    temperature_unit: str = ""
    electrolyte: str = ""
    temperature: str | float = STANDARD_TEMPERATURE
    model: str | None = None
    extrapolate: bool = False
    weighed_as: str = ""


class Outcome(NamedTuple):
    """A row has a Solution or an `error`, which may come with handbook properties.

    `remarks` are on how the table was read."""

    row: Row
    result: Bulk | None = None
    amount: Amount | None = None
    remarks: tuple[Caveat, ...] = ()
    error: str | None = None


class Batch:
    """`columns` are those under the first header. With a `question`, there are no outcomes."""

    def __init__(self, table: Table, settings: Settings) -> None:
        self.table, self.settings = table, settings
        self.temperature = kelvin(settings.temperature)
        self._salt = electrolyte(settings.electrolyte).formula if settings.electrolyte else ""
        first, *later = table.sections
        self.columns = Columns(first, settings.columns, settings.unit, settings.temperature_unit)
        self._sections = [self.columns, *(Columns(each, {}, "", "") for each in later)]
        self.question = self.columns.question(bool(self._salt))

    def outcomes(self) -> Iterator[Outcome]:
        if self.question:
            return
        work = []
        for columns in self._sections:
            remarks, question = self.doubts(columns), columns.question(bool(self._salt))
            work += [(row, columns, remarks, question) for row in columns.table.rows]
        for row, columns, remarks, question in progress.each(work, f"Computing {len(work):,} rows"):
            try:
                if question:
                    raise InputError(f"Row {columns.table.line} is a new header. {question.text}")
                yield self._solve(row, columns, remarks)
            except ElectrocalcError as error:
                yield Outcome(row, error=str(error))

    def doubts(self, columns: Columns) -> tuple[Caveat, ...]:
        """The warnings that go with every row under one header."""
        table, amount = columns.table, columns.at["amount"]
        found = unused.unused_columns(table, {*columns.at.values()})
        if columns.at["temperature"] is None:
            found += unused.other_temperatures(self.table, self.temperature)
        texts = []
        headed, unit = columns.headed_unit, columns.unit
        differs = headed and unit and (headed.kind, headed.parts) != (unit.kind, unit.parts)
        if differs and unit and amount is not None:
            texts.append(f"The heading of {table.label(amount)} disagrees: {unit.symbol} was used.")
        if (
            (at := columns.at["temperature"]) is not None
            and table.headings[at].unit not in ("", columns.scale)
            and columns.scale
        ):
            texts.append(f"The heading of {table.label(at)} disagrees: {columns.scale} was used.")
        if columns is not self.columns:
            header = ", ".join(filter(None, (*table.header, *table.units)))[:80]
            texts.append(f"Read under the new header in row {table.line}: {header}.")
        return (*found, *(Caveat(text, "reading") for text in texts))

    def _solve(self, row: Row, columns: Columns, remarks: tuple[Caveat, ...]) -> Outcome:
        table, at, settings = columns.table, columns.at, self.settings
        name = self._name(row, columns)
        amount = cells.amount_in(
            table, row, at["amount"] or 0, columns.unit, columns.text(row, "unit")
        )
        temperature = self.temperature
        if columns.text(row, "temperature"):
            temperature = cells.kelvin_in(table, row, at["temperature"] or 0, columns.scale)
        elif at["temperature"] is not None:
            used = describe_temperature(temperature)
            remarks += (Caveat(f"No temperature was given: {used} used.", "reading"),)
        weighed_as = columns.text(row, "weighed_as") or settings.weighed_as
        asked: dict[str, Any] = {
            "amount": amount,
            "weighed_as": weighed_as,
            "temperature": temperature,
        }
        model = columns.text(row, "model").lower() or settings.model or None
        result, refusal = solution_or_bulk(name, model, settings.extrapolate, **asked)
        return Outcome(row, result, amount, remarks, refusal)

    def _name(self, row: Row, columns: Columns) -> str:
        """The row's salt, which no heading or other cell may contradict."""
        table, at = columns.table, columns.at
        name = columns.text(row, "electrolyte") or self.settings.electrolyte or columns.salt
        if not name:
            raise table.error(row, at["electrolyte"] or 0, "the cell is empty")
        salt = electrolyte(name)
        if columns.salt not in ("", salt.formula):
            problem = f"the heading names {columns.salt}, but the salt is given as {salt.formula}"
            raise table.error(row, at["amount"] or 0, problem)
        for column in columns.other_salts:
            other = salt_named(row.cells[column])
            if other is not None and other is not salt:
                problem = f"{other.formula} is a second salt, and a row takes one"
                raise table.error(row, column, f"{problem}. Look it up as a mixture")
        return name
