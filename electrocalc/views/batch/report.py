"""What the report of any batch has, and that as text, CSV and JSON."""

from collections.abc import Iterable
from typing import Any, Protocol

from ...account import Item
from ...batch.settings import Question
from ...tables import Table
from ...tables.source import name_rows
from ...units.amounts import UNITS, Unit, name_of
from ...units.temperatures import describe_temperature
from .. import account as account_view
from ..export import to_csv
from ..formatting import printable, text_table
from ..result import not_given

_ADVICE = "To correct this: --column MEANING=COLUMN, --ignore COLUMN or --sheet NAME."
_WIDEST_CELL = 40  # characters


class Source(Protocol):
    """A batch of salts or of analyses."""

    table: Table
    question: Question | None
    temperature: float  # of the rows that give none

    @property
    def account(self) -> list[Item]: ...
    @property
    def unit(self) -> Unit | None: ...
    @property
    def has_temperature(self) -> bool: ...


class Report:
    """`records` has one dictionary for each row, with its `warnings` and its `error`."""

    shown_header: tuple[str, ...]
    offer: dict[str, Any]  # the meanings in a page's menus

    def __init__(self, batch: Source, records: list[dict[str, Any]]) -> None:
        self.batch, self.table, self.question = batch, batch.table, batch.question
        self.account = batch.account
        self.records = records

    @property
    def sources(self) -> list[str]:
        raise NotImplementedError

    def shown(self, record: dict[str, Any]) -> list[str]:
        """The added cells of a row that has no error, rounded for reading."""
        raise NotImplementedError

    def added(self) -> dict[str, list[object]]:
        """Our columns, by heading."""
        raise NotImplementedError

    def cells(self, record: dict[str, Any]) -> list[str]:
        return [""] * len(self.shown_header) if record["error"] else self.shown(record)

    @property
    def header(self) -> list[str]:
        """The user's own headings, each with its unit and each different."""
        names = (text or f"column {i}" for i, text in enumerate(self.table.header, start=1))
        units = (unit.strip("()[]-–") for unit in self.table.units)
        pairs = zip(names, units, strict=True)
        return _distinct(f"{name} ({unit})" if unit else name for name, unit in pairs)

    @property
    def summary(self) -> str:
        total, failed = len(self.records), sum(bool(record["error"]) for record in self.records)
        computed = f"{total - failed:,} of {total:,} {'row' if total == 1 else 'rows'} computed"
        if not failed:
            return f"{computed}."
        return f"{computed}; {failed:,} {'has an error' if failed == 1 else 'have errors'}."

    @property
    def notes(self) -> list[str]:
        """What was assumed in reading the table."""
        notes = list(self.table.notes)
        if not (self.batch.has_temperature or self.question):
            used = describe_temperature(self.batch.temperature)
            notes.append(f"The table gives no temperature, so every row is at {used}.")
        return notes

    @property
    def doubts(self) -> list[str]:
        """The warnings on the reading that every computed row carries, for showing once."""
        lists = [record["warnings"] for record in self.records if not record["error"]]
        first = [text for text in next(iter(lists), []) if getattr(text, "kind", "") == "reading"]
        return [text for text in first if all(text in each for each in lists)]

    @property
    def unit(self) -> tuple[str, str]:
        """The name by which a page chooses the unit of the amounts, and its label."""
        if not (unit := self.batch.unit):
            return "", ""
        name = name_of(unit) or unit.symbol
        return name, UNITS.get(name, name)

    def column(self, name: str) -> list[object]:
        values = (record.get(name) for record in self.records)
        return [" ".join(value) if isinstance(value, list) else value for value in values]

    def reasons(self) -> list[object]:
        """Why each row has empty cells."""
        return [" ".join(not_given(record.get("withheld", {}))) for record in self.records]


def as_json(report: Report) -> list[dict[str, Any]]:
    """The first record holds the account of the whole table."""
    header = report.header
    records = [
        {
            "row": row.line,
            "input": dict(zip(header, row.cells, strict=True)),
            **record,
            "reading": None,
        }
        for row, record in zip(report.table.rows, report.records, strict=True)
    ]
    records[0]["reading"] = [item.as_record() for item in report.account]
    return records


def as_csv(report: Report) -> str:
    """The user's columns and then ours, unrounded. The first row holds the table's account."""
    reading = account_view.as_column(report.account, len(report.records))
    added = report.added() | {"reading": reading}
    own = report.header
    header = _distinct([*own, *(f"{text} (result)" if text in own else text for text in added)])
    rows = zip(report.table.rows, *added.values(), strict=True)
    return to_csv(header, ([*row.cells, *cells] for row, *cells in rows))


def as_text(report: Report) -> str:
    rows = [["Row", *report.header, *report.shown_header]]
    remarks: dict[str, list[int]] = {}
    for row, record in zip(report.table.rows, report.records, strict=True):
        added = report.cells(record)
        rows.append([str(row.line), *row.cells, added[0] or "error", *added[1:]])
        for warning in record["warnings"]:
            remarks.setdefault(warning, []).append(row.line)
    errors = [
        error if error.startswith(f"Row {row.line}") else f"Row {row.line}: {error}"
        for row, record in zip(report.table.rows, report.records, strict=True)
        if (error := record["error"])
    ]
    warnings = [f"Note on {name_rows(lines)}: {warning}" for warning, lines in remarks.items()]
    blocks = [
        text_table([[_cut(cell) for cell in row] for row in rows], ">"),
        _lines([report.summary, *errors, *warnings]),
        account_view.as_text(report.account, _ADVICE),
        _lines([*report.notes, *report.sources]),
    ]
    return "\n\n".join(filter(None, blocks))


def aside(report: Report) -> str:
    """What a terminal shows beside CSV or JSON: how the table was read, and how it went."""
    below = _lines([*report.notes, *report.doubts, report.summary])
    return f"{account_view.as_text(report.account, _ADVICE)}\n{below}"


def _distinct(names: Iterable[str]) -> list[str]:
    """A repeated name gets the number of its column."""
    seen: dict[str, None] = {}
    for number, name in enumerate(names, start=1):
        while name in seen:
            name = f"{name} ({number})"
        seen[name] = None
    return list(seen)


def _lines(texts: list[str]) -> str:
    return "\n".join(map(printable, texts))


def _cut(text: str) -> str:
    return printable(text if len(text) <= _WIDEST_CELL else f"{text[: _WIDEST_CELL - 1]}…")
