"""One solution as text, CSV and JSON."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from ...catalogue.model import Model
from ...catalogue.salt_models import model_for
from ...constants import VERSION
from ...properties.results.solution import Solution
from ...units.temperatures import describe_temperature
from ..export import to_csv
from ..formatting import format_value, text_table
from ..quantities import QUANTITIES
from . import handbook


def model_of(result: Solution) -> Model:
    return model_for(result.electrolyte, result.model)


def values(result: Solution) -> dict[str, float | None]:
    return {name: getattr(result, name) for name in QUANTITIES}


def as_json(result: Solution) -> dict[str, Any]:
    return {
        "electrolyte": result.electrolyte.formula,
        "model": result.model,
        "source": model_of(result).label,
        "temperature": result.temperature,
        **values(result),
        "uncertainty": result.uncertainty,
        "uncertainty_kind": result.uncertainty_kind,
        "borrowed": result.borrowed,
        "warnings": list(result.warnings),
    }


def as_csv(results: list[Solution], more: Mapping[str, object] | None = None) -> str:
    """One row for each result, unrounded, with the columns that any of them has."""
    return csv_of([as_json(result) for result in results], more)


def as_text(result: Solution) -> str:
    return text_of(result, texts_of(as_json(result)))


def texts_of(record: dict[str, Any]) -> dict[str, str]:
    return {
        name: format_value(quantity, record[name], record["uncertainty"].get(name))
        for name, quantity in QUANTITIES.items()
        if record[name] is not None
    }


def text_of(result: Solution, texts: dict[str, str]) -> str:
    salt, shown = result.electrolyte, [QUANTITIES[name] for name in texts]
    title = f"{salt.formula}, {salt.name}, at {describe_temperature(result.temperature)}"
    body = text_table([[q.label, q.symbol, f"{texts[q.name]} {q.shown_unit}"] for q in shown])
    return "\n".join(
        [title, "", body, "", *footnotes(model_of(result), [result], with_handbook=True)]
    )


def footnotes(model: Model, results: list[Solution], with_handbook: bool = False) -> list[str]:
    """The source of some results, and each of their warnings once."""
    lines = [
        f"Source: {model.label} (model {model.id}, {model.origin}), in Electrocalc {VERSION}.",
        model.trust,
    ]
    if with_handbook and (credit := handbook.credit(results[0])):
        lines.append(credit)
    lines += _provenance(results[0])
    warnings = dict.fromkeys(warning for result in results for warning in result.warnings)
    return lines + [f"Note: {warning}" for warning in warnings]


UNCERTAINTY_KNOWN = "± is one standard uncertainty."
UNCERTAINTY_KINDS = {
    "fit": "from the fit to its sources",
    "comparison": "from comparison with other published values and measurements",
    "typical": "typical of such salts",
}


def _provenance(result: Solution) -> list[str]:
    """The kind of its uncertainty, and the source of whatever its model did not give."""
    kind, lent = result.uncertainty_kind, defaultdict(list)
    for name, model_id in result.borrowed.items():
        lent[model_for(result.electrolyte, model_id).label].append(QUANTITIES[name].label.lower())
    return [
        f"± is one standard uncertainty, {UNCERTAINTY_KINDS[kind]}."
        if kind
        else "We hold no uncertainty for this model.",
        *(f"From {label}: {', '.join(names)}." for label, names in lent.items()),
    ]


def source_note(result: Solution, with_lent: bool = True) -> str:
    """The line under a calculator's results."""
    model = model_of(result)
    status = ", not peer reviewed" if model.origin == "fitted here" else ""
    kind, *lent = _provenance(result)
    return " ".join([f"{model.label} ({model.origin}{status}).", kind, *lent * with_lent])


def csv_of(records: list[dict[str, Any]], more: Mapping[str, object] | None = None) -> str:
    columns: dict[str, list[object]] = {
        "electrolyte": [record["electrolyte"] for record in records],
        "temperature (K)": [record["temperature"] for record in records],
    }
    for name in dict.fromkeys(["molality", *QUANTITIES]):
        heading = QUANTITIES[name].csv_heading
        columns[heading] = [record[name] for record in records]
        columns[f"uncertainty of {heading}"] = [r["uncertainty"].get(name) for r in records]
    columns = {key: cells for key, cells in columns.items() if cells.count(None) < len(cells)}
    columns["model"] = [record["model"] for record in records]
    columns["warnings"] = [" ".join(record["warnings"]) for record in records]
    columns |= {name: [value] * len(records) for name, value in (more or {}).items()}
    return to_csv(list(columns), zip(*columns.values(), strict=True))
