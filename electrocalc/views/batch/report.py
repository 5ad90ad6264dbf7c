"""A batch as text, CSV and JSON."""

from collections.abc import Iterable
from typing import Any

from ...batch.rows import Batch, Outcome
from ...catalogue.names.matching import electrolyte as find_electrolyte
from ...catalogue.salt_models import model_for
from ...properties.results.bulk import Bulk
from ...properties.results.solution import Solution
from ...tables.source import name_rows
from ...units.amounts import PER_LITRE, UNITS, name_of
from ...units.temperatures import describe_temperature
from ..export import to_csv
from ..formatting import format_value, text_table
from ..quantities import COMPOSITION, MAIN, QUANTITIES
from ..result import not_given
from ..salt import handbook, lookup

_SHOWN = [QUANTITIES[name] for name in (*MAIN, "molality")]
_UNCERTAIN = (*MAIN, "osmolality")


class Report:
    """`records` has one dictionary for each row. In `full`, it has every property."""

    shown_header = ("Formula", *(q.heading for q in _SHOWN), "T (K)", "Model")

    def __init__(self, batch: Batch, full: bool = True) -> None:
        self.batch, self.table, self.columns = batch, batch.table, batch.columns
        self.question = batch.question
        self._full = full
        self._credits: dict[str, None] = {}
        self.records = [self._record(outcome) for outcome in batch.outcomes()]

    def _record(self, outcome: Outcome) -> dict[str, Any]:
        _, result, amount, remarks, error = outcome
        if result is None or amount is None:
            return {"uncertainty": {}, "warnings": [], "error": error}
        warnings: list[str] = [*remarks, *result.warnings]
        if isinstance(result, Solution):
            record = lookup.record_of(result) if self._full else _brief(result)
        else:
            record = lookup.record_of(result) | {"sources": handbook.sources(result)}
            warnings.insert(0, _what_is_left(result))
        if amount.unit.kind in PER_LITRE or record.get("density") is not None:
            self._credits[handbook.credit(result)] = None
        return {**record, "warnings": warnings, "error": error}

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
        """What was skipped or assumed in reading the table."""
        notes = [*self.table.warnings, *self.table.notes]
        if self.columns.at["temperature"] is None and not self.batch.question:
            used = describe_temperature(self.batch.temperature)
            notes.append(f"No column holds a temperature, so every row is at {used}.")
        return notes

    @property
    def doubts(self) -> list[str]:
        """The warnings that every row carries, for showing once."""
        return [] if self.batch.question else [*self.batch.doubts(self.columns)]

    @property
    def unit_label(self) -> str:
        unit = self.columns.unit
        return UNITS.get(name_of(unit) or "", unit.symbol) if unit else ""

    @property
    def choices(self) -> dict[str, Any]:
        """How the columns were understood, for the page's fields."""
        unit = self.columns.unit
        return {
            "columns": self.columns.at,
            "unit": (name_of(unit) or "") if unit else "",
            "unitLabel": self.unit_label,
            "temperatureUnit": self.columns.scale.lstrip("°"),
        }

    @property
    def reading(self) -> str:
        """How the columns were understood, in one sentence."""
        columns = self.columns
        units = {
            "amount": f" as {self.unit_label}" if self.unit_label else "",
            "temperature": f" in {columns.scale}" if columns.scale else "",
        }
        parts = [
            f"{role} from {self.table.label(column)}{units.get(role, '')}"
            for role, column in columns.at.items()
            if column is not None
        ]
        return f"Read {'; '.join(parts)}."

    @property
    def sources(self) -> list[str]:
        used = {r["model"]: r["electrolyte"] for r in self.records if not r["error"]}
        labels = [
            f"{m} is {model_for(find_electrolyte(salt), m).label}" for m, salt in used.items()
        ]
        lines = [f"Sources: {'; '.join(labels)}."] if labels else []
        lines += filter(None, self._credits)
        if any(record["uncertainty"] for record in self.records):
            lines.append(lookup.UNCERTAINTY_KNOWN)
        return lines

    def shown(self, record: dict[str, Any]) -> list[str]:
        """A row's added cells, rounded for reading."""
        if record["error"]:
            return [""] * len(self.shown_header)
        values = [
            format_value(q, record[q.name], record["uncertainty"].get(q.name)) for q in _SHOWN
        ]
        return [record["electrolyte"], *values, f"{record['temperature']:g}", record["model"]]

    def added(self) -> dict[str, list[object]]:
        """Our columns, by heading. They do not depend on what the rows hold."""
        column = self._column
        found = {"electrolyte": column("electrolyte"), "temperature (K)": column("temperature")}
        for name in dict.fromkeys(["molality", *QUANTITIES]):
            heading = QUANTITIES[name].csv_heading
            found[heading] = column(name)
            if name in _UNCERTAIN:
                found[f"uncertainty of {heading}"] = [
                    r["uncertainty"].get(name) for r in self.records
                ]
        names = ("model", "source", "warnings", "error", "uncertainty_kind")
        return found | {name: column(name) for name in names} | {"withheld": self._reasons()}

    def _reasons(self) -> list[object]:
        """Why each row has empty cells."""
        return [" ".join(not_given(record.get("withheld", {}))) for record in self.records]

    def _column(self, name: str) -> list[object]:
        values = (record.get(name) for record in self.records)
        return [" ".join(value) if isinstance(value, list) else value for value in values]


def as_json(report: Report) -> list[dict[str, Any]]:
    header = report.header
    return [
        {"row": row.line, "input": dict(zip(header, row.cells, strict=True)), **record}
        for row, record in zip(report.table.rows, report.records, strict=True)
    ]


def as_csv(report: Report) -> str:
    """The user's columns and then ours, unrounded."""
    added, own = report.added(), report.header
    header = _distinct([*own, *(f"{text} (result)" if text in own else text for text in added)])
    rows = zip(report.table.rows, *added.values(), strict=True)
    return to_csv(header, ([*row.cells, *cells] for row, *cells in rows))


def as_text(report: Report) -> str:
    rows = [["Row", *report.header, *report.shown_header]]
    remarks: dict[str, list[int]] = {}
    for row, record in zip(report.table.rows, report.records, strict=True):
        added = report.shown(record)
        rows.append([str(row.line), *row.cells, added[0] or "error", *added[1:]])
        for warning in record["warnings"]:
            remarks.setdefault(warning, []).append(row.line)
    errors = [
        error if error.startswith(f"Row {row.line}") else f"Row {row.line}: {error}"
        for row, record in zip(report.table.rows, report.records, strict=True)
        if (error := record["error"])
    ]
    warnings = [f"Note on {name_rows(lines)}: {warning}" for warning, lines in remarks.items()]
    body = text_table([[_one_line(cell) for cell in row] for row in rows], ">")
    below = [report.summary, *errors, *warnings, "", report.reading, *report.notes, *report.sources]
    return "\n".join([body, "", *(_one_line(line, None) for line in below)])


def account(report: Report) -> list[str]:
    """What CSV and JSON have no place for: how the table was read, and how it went."""
    return [
        _one_line(line, None)
        for line in (report.reading, *report.notes, *report.doubts, report.summary)
    ]


def _what_is_left(state: Bulk) -> str:
    shown = [
        f"{QUANTITIES[name].label.lower()} {text} {QUANTITIES[name].shown_unit}"
        for name, text in handbook.texts_of(state).items()
        if name not in COMPOSITION
    ]
    return f"No activities, but: {', '.join(shown)}."


def _brief(result: Solution) -> dict[str, Any]:
    names = ["model", "temperature", "uncertainty", *(q.name for q in _SHOWN)]
    return {"electrolyte": result.electrolyte.formula} | {n: getattr(result, n) for n in names}


def _distinct(names: Iterable[str]) -> list[str]:
    """A repeated name gets the number of its column."""
    seen: dict[str, None] = {}
    for number, name in enumerate(names, start=1):
        while name in seen:
            name = f"{name} ({number})"
        seen[name] = None
    return list(seen)


def _one_line(text: str, longest: int | None = 40) -> str:
    """The text cut short, and without control characters that a terminal would obey."""
    if not text.isprintable():
        text = "".join(letter if letter.isprintable() else " " for letter in text)
    return text if longest is None or len(text) <= longest else f"{text[: longest - 1]}…"
