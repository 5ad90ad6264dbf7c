"""Turns the data given to a fit, in any of its forms, into text or a workbook's bytes."""

import csv
import io
import os
import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ...account import LEFT_OUT, Corrections
from ...catalogue.loaders.nbs import NbsModel
from ...catalogue.loaders.pairs import PairModel
from ...catalogue.model import Source
from ...catalogue.salt_models import models_of
from ...errors import InputError
from ...tables import Table
from ...tables.document import read_document
from ...tables.reading import DATA, HEADER, table_of
from ...tables.source import MAX_BYTES
from ..subjects import Salt, SaltPair, Subject

MOST_BYTES = 3 * MAX_BYTES  # of a saved fit, which holds a table and results for each of its rows

_TABLE_OR_JSON = re.compile(r'[\r\n]|^\{"')  # any other string is a path


class Data(NamedTuple):
    """A table, with a `text` that reads back as the same table and can be saved."""

    table: Table
    text: str
    name: str  # of its file


def load(given: Any) -> tuple[bytes | str, str]:
    """The content of a path, text, bytes or columns by name, and the file's name if it has one."""
    if isinstance(given, bytes) or (isinstance(given, str) and _TABLE_OR_JSON.search(given)):
        return given, ""
    if isinstance(given, (str, os.PathLike)):
        try:
            with open(given, "rb") as file:
                return file.read(MOST_BYTES + 1), os.path.basename(given)
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or "not a valid file name"
            raise InputError(f"Cannot read {os.fspath(given)[:200]!r}: {reason}.") from None
    try:
        columns = {str(name): list(given[name]) for name in given.keys()}  # noqa: SIM118
        rows = list(zip(*columns.values(), strict=True))
    except (AttributeError, TypeError, ValueError):
        raise InputError(
            "data must be a file's path, a table as text, or columns of one length by name."
        ) from None
    blanked = ([None if str(cell) in ("nan", "<NA>") else cell for cell in row] for row in rows)
    return as_text([list(columns), *blanked]), ""


def read(
    content: bytes | str, name: str, corrections: Corrections | None = None, salt: str = ""
) -> Data:
    """Of a workbook, this reads the sheet that was chosen, or else one named after the `salt`."""
    corrections = corrections or Corrections()
    document = read_document(content, corrections, salt)
    table = table_of(document, corrections)
    is_rearranged = any(map(corrections.rows_meaning, (LEFT_OUT, HEADER, DATA)))
    return Data(table, _as_read(table) if document.sheet or is_rearranged else document.text, name)


def as_text(rows: Iterable[Sequence[object]], separator: str = "\t") -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _as_read(table: Table) -> str:
    """The table alone as text, in which each row keeps its number."""
    lines: list[Sequence[str]] = [[] for _ in range(table.rows[-1].line)]
    above = [cells for cells in (table.header, table.units) if any(cells)]
    lines[: len(above)] = above
    for row in table.rows:
        lines[row.line - 1] = row.cells
    rows = ([" ".join(cell.split()) for cell in cells] for cells in lines)
    return as_text(rows, ";" if table.separator == ";" else "\t")  # it bears on decimal commas


def measurements_of(subject: Subject) -> tuple[str, dict[str, Any], Source]:
    """The catalogue's measurements as a table, the settings of their fit, and their source."""
    if isinstance(subject, SaltPair) and subject.evaluated:
        first, second = subject.evaluated.formulas
        header = [f"m({first})", f"m({second})", "aw"]
        rows: list[Sequence[object]] = [
            [*(round(molality, 10) for molality in point.molalities), point.water_activity]
            for point in subject.evaluated.measurements
        ]
        return (
            as_text([header, *rows]),
            published_settings(subject.evaluated.models[0]),
            subject.source,
        )
    models = models_of(subject.electrolyte) if isinstance(subject, Salt) else []
    for model in models:
        if readable := [point for point in model.measurements if point.status != "unreadable"]:
            rows = [
                [p.molality, p.osmotic_coefficient, f"{p.weight:g}", p.dataset.id] for p in readable
            ]
            text = as_text([["m (mol/kg)", "phi", "weight", "dataset"], *rows])
            settings = published_settings(model) if isinstance(model, NbsModel) else {}
            return text, settings, model.source
    raise InputError(f"No measurements on file for {subject.name}: give a table of your own.")


def published_settings(model: NbsModel | PairModel) -> dict[str, Any]:
    """The settings of a published fit. A coefficient with no printed deviation was fixed."""
    if isinstance(model, PairModel):
        return {"equation": model.equation_name, "terms": len(model.parameters)}
    fixed = {p.symbol: p.value for p in model.parameters if not p.standard_deviation}
    terms = len(model.parameters) - len(fixed)
    return {"equation": model.equation_name, "terms": terms, "fixed": fixed or None}
