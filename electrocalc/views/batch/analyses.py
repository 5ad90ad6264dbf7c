"""The report of a batch of analyses."""

from typing import Any

from ...batch.analyses import BatchOfAnalyses
from ...brines.brine import Brine
from ...brines.liquid.parameter_sets import parameter_set
from ...properties.results.result import reasons
from ..brines import report
from ..brines.credits import credit
from .report import Report

_SHOWN = [*report.MAIN, *report.SECONDARY[:2]]


class AnalysesReport(Report):
    """In `full`, each record has every property."""

    shown_header = ("Model", *(q.heading for q in _SHOWN), "Supersaturated in")

    def __init__(self, batch: BatchOfAnalyses, full: bool = True) -> None:
        records = [
            {"warnings": [], "error": found} if isinstance(found, str) else _record(found, full)
            for found in batch.outcomes()
        ]
        super().__init__(batch, records)
        self.offer = report.offer_for(batch.account)

    @property
    def sources(self) -> list[str]:
        models = dict.fromkeys(record["model"] for record in self.records if not record["error"])
        return [
            f"{m} is {credit(m)}; its pH is on the {parameter_set(m).scale} scale." for m in models
        ]

    def shown(self, record: dict[str, Any]) -> list[str]:
        values = ["" if record[q.name] is None else report.shown(q, record[q.name]) for q in _SHOWN]
        return [record["model"], *values, ", ".join(record["supersaturated"])]

    def added(self) -> dict[str, list[object]]:
        """There is a column for each solid and each component that any row has."""
        names = {"temperature (K)": "temperature"} | {q.csv_heading: q.name for q in report.ALL}
        found = {head: self.column(name) for head, name in names.items()}
        found |= self._spread("saturation_indices", "saturation_index {}")
        found |= {name: self.column(name) for name in ("model", "scale", "warnings", "error")}
        return found | {"withheld": self.reasons()} | self._spread("totals", "total {} (mol/kg)")

    def _spread(self, name: str, heading: str) -> dict[str, list[object]]:
        values = [record.get(name, {}) for record in self.records]
        keys = sorted({key for each in values for key in each}, key=str.lower)
        return {heading.format(key): [each.get(key) for each in values] for key in keys}


def _record(brine: Brine, full: bool) -> dict[str, Any]:
    names = ["model", "scale", "temperature"]
    names += [*(q.name for q in report.ALL), "totals"] if full else [q.name for q in _SHOWN]
    values, indices = {name: getattr(brine, name) for name in names}, brine.saturation_indices
    return values | {
        "saturation_indices": dict(indices),
        "withheld": reasons(brine, values) | indices.withheld,
        "supersaturated": report.supersaturated(brine),
        "warnings": list(brine.warnings),
        "error": None,
    }
