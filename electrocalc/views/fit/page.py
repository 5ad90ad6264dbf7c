"""What the fitting page asks for.

A source is what docs/assets/js/table-input.js gives, and every setting is the text of a field.
"""

import base64
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from ...catalogue import files, formula
from ...catalogue.electrolyte import electrolytes
from ...catalogue.loaders.pairs import pairs
from ...catalogue.records import MODEL_CLASSES
from ...errors import ElectrocalcError
from ...fitting.judge.analysis import Analysis
from ...fitting.reduce import columns, given
from ...fitting.reduce.meanings import MEANINGS
from ...fitting.reduce.reduction import Reduction
from ...fitting.save import catalogue_file, saved_fit
from ...fitting.settings import Settings
from ...fitting.subjects import Salt, SaltPair, find_subject
from ..salt.plots import AXES
from . import report
from .figure import MOST_POINTS, fit_figure

Texts = dict[str, str]

_OF_THE_FIT = ("equation", "terms", "fixed")
_PAGE = 100  # points
_MOST_COLUMNS = 60


def choices() -> dict[str, Any]:
    """The salts that have measurements, and all that a column can be."""
    measured = [
        salt.formula
        for salt in electrolytes()
        if any(files.exists(f"{folder}/{salt.slug}.csv") for folder in MODEL_CLASSES)
    ]
    meanings = [
        (columns.Column(0, key, unit).heading, meaning.label + f" ({unit})" * is_named)
        for key, meaning in MEANINGS.items()
        for unit in meaning.units
        for is_named in [bool(unit) and len(meaning.units) > 1]
    ]
    return {
        "measured": measured + [pair.name for pair in pairs()],
        "formulas": [salt.formula for salt in electrolytes()],
        "meanings": meanings,
    }


def start(salt: str) -> dict[str, Any]:
    """The catalogue's measurements of a salt, with the settings of their published fit."""
    subject = find_subject(Settings().updated({"electrolyte": salt}).electrolyte, None)
    text, published, origin = given.measurements_of(subject)
    settings = Settings().updated({"electrolyte": subject.name, **published})
    about = [f"These are the measurements and weights behind {origin.label}."]
    about += [note for note in origin.notes if "σ" in note]  # why a refit's σ is not theirs
    return {"text": text, "settings": _as_texts(settings), "about": " ".join(about)}


def preview(
    source: Texts,
    settings: Texts,
    view: dict[str, Any],
    chosen_for: list[str] | None = None,
    stored: dict[str, Any] | None = None,
) -> dict[str, Any]:
    """As much as can be worked out. `problem` says what stops the rest, and at which `step`.

    `chosen_for` is the header of the table for which the columns were chosen. `stored` holds the
    `parameters` and `remarks` of a saved fit that has just been opened.
    """
    reply: dict[str, Any] = {"step": "table"}
    try:
        content = _content(source)
        if saved_fit.is_saved(content):
            opened = saved_fit.loads(content)
            return {"opened": opened._asdict() | {"settings": _as_texts(opened.settings)}}
        table = _read(content, source["name"]).table
        if chosen_for is not None and tuple(chosen_for) != table.header:
            return {"isNewTable": True}
        reply |= {"step": "columns", "header": table.header, "notes": table.notes}
        reply |= _describe_columns(content, source["name"], settings)
        if not (settings.get("electrolyte") or settings.get("charges")):
            return reply | {"prompt": "Name the salt to go on."}
        reduction = _reduce(content, source["name"], _of_the_data(settings))
        reply |= {"step": "fit", "equations": list(reduction.subject.labels.items())}
        analysis = _analysis(source, settings)
        moved = (
            [*stored["remarks"], *saved_fit.differences(analysis, stored["parameters"])]
            if stored
            else []
        )
        return reply | {"notes": analysis.notes, "result": _result(analysis, view, moved)}
    except ElectrocalcError as error:
        return reply | {"problem": str(error)}


def _describe_columns(content: bytes | str, name: str, settings: Texts) -> dict[str, Any]:
    """Even while the salt is unnamed or misspelt, or the chosen columns do not fit the table."""
    table = _read(content, name).table
    try:
        named = Settings().updated({key: settings.get(key) for key in ("electrolyte", "charges")})
        salts = find_subject(named.electrolyte, named.charges).formulas
    except ElectrocalcError:
        salts = ()
    try:
        chosen = Settings().updated({"columns": settings.get("columns")})
        understood = columns.understand(table, chosen, salts)
    except ElectrocalcError:
        understood = []
    if not settings.get("columns"):  # where headings repeat, the user picks from a clean slate
        counts = Counter(column.meaning for column in understood)
        understood = [column for column in understood if counts[column.meaning] == 1]
    meanings = {column.position: column.heading for column in understood}
    return {
        "columns": [
            {
                "heading": " ".join(filter(None, [table.header[i], table.units[i]]))[:60],
                "cells": [row.cells[i][:20] for row in table.rows[:3]],
                "meaning": meanings.get(i, ""),
            }
            for i in range(min(len(table.header), _MOST_COLUMNS))
        ],
    }


def _result(analysis: Analysis, view: dict[str, Any], moved: list[str]) -> dict[str, Any]:
    found, count = analysis.found, len(analysis.points)
    quantity = view["quantity"] if view["quantity"] in analysis.quantities else None
    quantity = quantity or analysis.quantities[0]
    first = min(view["page"], (count - 1) // _PAGE) * _PAGE
    shown = slice(first, first + _PAGE)
    is_thinned = sum(point.quantity == quantity for point in analysis.points) > MOST_POINTS
    figure = fit_figure(analysis, quantity, view["axis"] if view["axis"] in AXES else "linear")
    remarks = {
        f"The plot shows a sample of about {MOST_POINTS} points.": is_thinned,
        "Some residuals of zero weight lie off the scale.": "range" in figure["layout"]["yaxis2"],
    }
    return {
        "summary": report.summary(analysis),
        "equation": found.equation,
        "terms": len(found.parameters),
        "values": {"sigma": found.sigma, "lack_of_fit": analysis.lack_of_fit},
        "texts": report.statistics(analysis),
        "warnings": [*moved, *analysis.warnings],
        "parameters": report.parameters(analysis),
        "covariance": report.covariance(analysis),
        "outliers": [(p.key, report.describe_outlier(analysis, p)) for p in analysis.outliers],
        "quantity": quantity,
        "quantities": [(name, report.FITTED[name].label) for name in analysis.quantities],
        "isMixture": isinstance(analysis.subject, SaltPair),
        "figure": figure,
        "figureNote": " ".join(text for text, applies in remarks.items() if applies),
        "unweighted": [point.key for point in analysis.points if not point.weight],
        "points": report.points(analysis, shown),
        "pointKeys": [point.key for point in analysis.points[shown]],
        "page": first // _PAGE,
        "pages": (count - 1) // _PAGE + 1,
        "recommended": (values := report.recommended_values(analysis)),
        "form": report.form(analysis),
        "remark": report.footnote(analysis, values),
        "canExport": isinstance(analysis.subject, Salt) or not analysis.subject.evaluated,
    }


def comparison(source: Texts, settings: Texts) -> dict[str, Any]:
    analysis = _analysis(source, settings)
    listing, fits = report.comparison(analysis)
    chosen = fits.index((analysis.found.equation, len(analysis.found.parameters)))
    return {"listing": listing, "fits": fits, "chosen": chosen}


def export(source: Texts, settings: Texts, kind: str) -> dict[str, str]:
    """A file's name and text."""
    analysis = _analysis(source, settings)
    if kind == "catalogue":
        text = catalogue_file.catalogue_file(analysis)
        return {"name": catalogue_file.file_name(analysis), "text": text}
    ending, write = {
        "saved": ("fit.json", saved_fit.dumps),
        "values": ("values.csv", report.values_csv),
        "points": ("points.csv", report.points_csv),
    }[kind]
    stem = formula.slug(analysis.subject.name) or "salt"
    return {"name": f"{stem}-{ending}", "text": write(analysis)}


def _content(source: Texts) -> bytes | str:
    return base64.b64decode(source["data"]) if "data" in source else source["text"]


def _of_the_data(settings: Texts) -> tuple[tuple[str, str], ...]:
    return tuple(sorted(item for item in settings.items() if item[0] not in _OF_THE_FIT))


def _analysis(source: Texts, settings: Texts) -> Analysis:
    reduction = _reduce(_content(source), source["name"], _of_the_data(settings))
    return _analyse(reduction, *(settings.get(name, "") for name in _OF_THE_FIT))


# Each stage keeps its last answer, so that changing the plot or the equation repeats little.
_read = lru_cache(maxsize=1)(given.read)


@lru_cache(maxsize=1)
def _reduce(content: bytes | str, name: str, settings: tuple[tuple[str, str], ...]) -> Reduction:
    return Reduction(_read(content, name), Settings().updated(dict(settings)))


@lru_cache(maxsize=1)
def _analyse(reduction: Reduction, *texts: str) -> Analysis:
    return Analysis(
        reduction, reduction.settings.updated(dict(zip(_OF_THE_FIT, texts, strict=True)))
    )


def _as_texts(settings: Settings) -> Texts:
    return {name: ",".join(_words(name, value)) for name, value in settings._asdict().items()}


def _words(name: str, value: Any) -> Iterator[str]:
    if isinstance(value, dict):
        yield from (f"{key}={item}" for key, item in value.items())
    elif isinstance(value, list):
        yield from value
    elif name == "charges" and value:
        yield ":".join(map(str, value))
    elif value is not None:
        yield f"{value} K" if name == "temperature" else str(value)


ACTIONS = {
    "choices": choices,
    "start": start,
    "preview": preview,
    "comparison": comparison,
    "export": export,
}
