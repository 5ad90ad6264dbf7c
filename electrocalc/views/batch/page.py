"""What the batch page asks for. A source is what docs/assets/js/table-input.js gives."""

import base64
from typing import Any

from ...batch.rows import Settings
from ...tables import Table, read_table
from .choose import report_on
from .report import as_csv

_MOST_SHOWN = 200  # rows; up to as many again are shown if they have errors


def preview(
    source: dict[str, str], settings: dict[str, Any], chosen_for: list[str] | None = None
) -> dict[str, Any]:
    """The page's view of a table and its first results.

    `chosen_for` is the header of the table for which the columns and units were chosen.
    """
    table = _table(source)
    wanted = Settings(**settings)
    is_new = chosen_for is not None and tuple(chosen_for) != table.header
    if is_new:
        wanted = wanted._replace(columns={}, unit="", temperature_unit="")
    report = report_on(table, wanted, full=False)
    pairs = list(zip(table.rows, report.records, strict=False))
    failed = [(row, record) for row, record in pairs[_MOST_SHOWN:] if record["error"]]
    visible = [*pairs[:_MOST_SHOWN], *failed[:_MOST_SHOWN]]
    doubts = report.doubts
    return {
        "isNewTable": is_new,
        "rawHeader": table.header,
        "header": report.header,
        "firstRow": table.rows[0].cells,
        **report.choices,
        "question": report.question._asdict() if report.question else None,
        "notes": [*doubts, *report.notes],
        "summary": report.summary,
        "addedHeader": report.shown_header,
        "rows": [
            {
                "line": row.line,
                "cells": row.cells,
                "added": report.shown(record),
                "warnings": [text for text in record["warnings"] if text not in doubts],
                "error": record["error"],
            }
            for row, record in visible
        ],
        "hidden": len(pairs) - len(visible),
        "sources": report.sources,
    }


def export(source: dict[str, str], settings: dict[str, Any]) -> str:
    return as_csv(report_on(_table(source), Settings(**settings)))


def _table(source: dict[str, str]) -> Table:
    return read_table(base64.b64decode(source["data"]) if "data" in source else source["text"])


ACTIONS = {"preview": preview, "export": export}
