"""A batch of analyses: what its report has in place of a single salt's results."""

from typing import Any

from ...batch.analyses import Analyses
from ...brines.brine import Brine
from ...brines.liquid.parameter_sets import parameter_set
from ...properties.results.result import reasons
from ...units.amounts import name_of
from ...units.temperatures import describe_temperature
from ..brines import report
from ..brines.credits import credit
from .report import Report

_SHOWN = [*report.MAIN, *report.SECONDARY[:2]]


class AnalysesReport(Report):
    shown_header = ("Model", *(q.heading for q in _SHOWN), "Supersaturated in")

    def __init__(self, analyses: Analyses, full: bool = True) -> None:
        self._analyses, self.table, self.question = analyses, analyses.table, analyses.question
        self.records = [
            {"warnings": [], "error": found} if isinstance(found, str) else _record(found, full)
            for found in analyses.outcomes()
        ]

    @property
    def notes(self) -> list[str]:
        analyses, notes = self._analyses, list(self.table.notes)
        if not analyses.has_temperature(analyses.sections[0]):
            used = describe_temperature(analyses.temperature)
            notes.append(f"No column holds a temperature, so every row is at {used}.")
        return notes

    @property
    def doubts(self) -> list[str]:
        return [*self._analyses.doubts(self._analyses.sections[0])]

    @property
    def choices(self) -> dict[str, Any]:
        unit = self._analyses.unit
        named = (name_of(unit) or unit.symbol) if unit else ""
        return {"columns": None, "unit": named, "unitLabel": "", "temperatureUnit": ""}

    @property
    def reading(self) -> str:
        labels = self._analyses.sections[0].labels.values()
        parts = (f"{each.name} ({each.unit})" if each.unit else each.name for each in labels)
        return f"Read one analysis from each row: {', '.join(parts)}."

    @property
    def sources(self) -> list[str]:
        models = dict.fromkeys(record["model"] for record in self.records if not record["error"])
        return [
            f"{m} is {credit(m)}; its pH is on the {parameter_set(m).scale} scale." for m in models
        ]

    def shown(self, record: dict[str, Any]) -> list[str]:
        if record["error"]:
            return [""] * len(self.shown_header)
        values = ["" if record[q.name] is None else report.shown(q, record[q.name]) for q in _SHOWN]
        return [record["model"], *values, ", ".join(record["supersaturated"])]

    def added(self) -> dict[str, list[object]]:
        """There is a column for each solid of which any row has an index."""
        names = {"temperature (K)": "temperature"} | {q.csv_heading: q.name for q in report.ALL}
        found = {head: self._column(name) for head, name in names.items()}
        indices = [record.get("saturation_indices", {}) for record in self.records]
        for solid in sorted({solid for each in indices for solid in each}, key=str.lower):
            found[f"saturation_index {solid}"] = [each.get(solid) for each in indices]
        found |= {name: self._column(name) for name in ("model", "scale", "warnings", "error")}
        return found | {"withheld": self._reasons()}


def _record(brine: Brine, full: bool) -> dict[str, Any]:
    names = ["model", "scale", "temperature", *(q.name for q in (report.ALL if full else _SHOWN))]
    values, indices = {name: getattr(brine, name) for name in names}, brine.saturation_indices
    return values | {
        "saturation_indices": dict(indices),
        "withheld": reasons(brine, values) | indices.withheld,
        "supersaturated": report.supersaturated(brine),
        "warnings": list(brine.warnings),
        "error": None,
    }
