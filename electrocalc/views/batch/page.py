"""What the batch page asks for. A source is what docs/assets/js/table-input.js gives."""

import base64
from typing import Any

from ...account import SHEET
from ...batch.settings import Settings
from .. import account
from .choose import report_on
from .report import Report, as_csv

_MOST_SHOWN = 200  # rows; up to as many again are shown if they have errors


def preview(source: dict[str, str], settings: dict[str, Any]) -> dict[str, Any]:
    """The page's view of a table and its first results."""
    report = _report(source, settings, full=False)
    pairs = list(zip(report.table.rows, report.records, strict=False))
    failed = [(row, record) for row, record in pairs[_MOST_SHOWN:] if record["error"]]
    visible = [*pairs[:_MOST_SHOWN], *failed[:_MOST_SHOWN]]
    doubts = report.doubts
    unit, unit_label = report.unit
    return {
        "header": report.header,
        "account": account.for_page(report.account, settings.get("meanings", {})),
        "offer": report.offer,
        "unit": unit,
        "unitLabel": unit_label,
        "hasTemperature": report.batch.has_temperature,
        "question": report.question._asdict() if report.question else None,
        "notes": [*doubts, *report.notes],
        "summary": report.summary,
        "addedHeader": report.shown_header,
        "rows": [
            {
                "line": row.line,
                "cells": row.cells,
                "added": report.cells(record),
                "warnings": [text for text in record["warnings"] if text not in doubts],
                "error": record["error"],
            }
            for row, record in visible
        ],
        "hidden": len(pairs) - len(visible),
        "sources": report.sources,
    }


def export(source: dict[str, str], settings: dict[str, Any]) -> str:
    return as_csv(_report(source, settings, full=True))


def _report(source: dict[str, str], given: dict[str, Any], full: bool) -> Report:
    content = base64.b64decode(source["data"]) if "data" in source else source["text"]
    meanings = dict(given.get("meanings", {}))
    sheet = meanings.pop(SHEET, "")
    settings = Settings(**given)._replace(meanings=meanings, sheet=sheet)
    return report_on(content, settings, full)


ACTIONS = {"preview": preview, "export": export}
