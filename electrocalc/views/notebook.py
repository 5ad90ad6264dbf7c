"""Results in a notebook: as dictionaries, as HTML and as Plotly figures."""

import json
import math
from html import escape
from typing import Any

from ..numerics.arrays import is_scalar
from ..properties.results.bulk import Bulk
from ..properties.results.solution import Solution
from ..units.temperatures import describe_temperature
from .export import stamped
from .figures import formula_html, subscripts
from .formatting import format_value
from .quantities import HANDBOOK, MAIN, QUANTITIES
from .salt import handbook, lookup

_MOST_ROWS = 12


def to_dict(result: Any) -> dict[str, Any]:
    if type(result).__name__ == "Fit":
        from ..fitting.save import saved_fit

        return dict(json.loads(saved_fit.dumps(result._analysis)))
    return dict(_plain(stamped(_view(result).as_json(result))))


def _view(result: Any) -> Any:
    if isinstance(result, Bulk):
        return lookup if isinstance(result, Solution) else handbook
    from ..brines.brine import Brine
    from .brines import report
    from .mixtures import mixture

    return report if isinstance(result, Brine) else mixture


def _plain(value: Any) -> Any:
    """With lists for arrays, and None for NaN."""
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if hasattr(value, "tolist"):
        return _plain(value.tolist())
    if isinstance(value, (list, tuple)):
        return [*map(_plain, value)]
    if isinstance(value, str):
        return str(value)
    return None if isinstance(value, float) and math.isnan(value) else value


def to_html(result: Any) -> str:
    if isinstance(result, Bulk):
        return _of_salt(result)
    if type(result).__name__ == "Fit":
        from .fit import report

        text = report.as_text(result._analysis, with_points=False, with_comparison=False)
    elif is_scalar(result.water_activity):
        text = _view(result).as_text(result)
    else:
        text = "\n".join([repr(result), *result.warnings])
    return f"<pre>{escape(text)}</pre>"


def _of_salt(state: Bulk) -> str:
    """A row for each property or, of an array, for each of its first states."""
    salt, is_solution = state.electrolyte, isinstance(state, Solution)
    spreads = state.uncertainty if isinstance(state, Solution) else {}
    title = f"{formula_html(salt.formula)}, {escape(salt.name)}"
    if is_scalar(state.molality):
        title += f", at {describe_temperature(state.temperature)}"
        rows = [
            [q.label, f"{format_value(q, value, spreads.get(name))} {q.shown_unit}"]
            for name, q in QUANTITIES.items()
            if (value := getattr(state, name, None)) is not None
        ]
    else:
        rows = _states(state, ("molality", *MAIN) if is_solution else HANDBOOK, spreads)
        title += f", {state.molality.size:,} states"
    cells = ("".join(f"<td>{subscripts(cell)}</td>" for cell in row) for row in rows)
    body = "".join(f"<tr>{row}</tr>" for row in cells)
    notes = [f"<strong>{escape(text)}</strong>" for text in state.warnings]
    notes += [escape(lookup.source_note(state))] if isinstance(state, Solution) else []
    notes += [escape(handbook.credit(state))] if is_scalar(state.molality) else []
    return f"<table><caption>{title}</caption>{body}</table>" + "".join(
        f"<p>{n}</p>" for n in notes if n
    )


def _states(state: Bulk, names: tuple[str, ...], spreads: dict[str, Any]) -> list[list[str]]:
    columns = [
        ["T (K)", *(f"{t:g}" for t in (0 * state.molality + state.temperature).flat[:_MOST_ROWS])]
    ]
    for name in names:
        if (values := getattr(state, name)) is not None:
            quantity, spread = QUANTITIES[name], spreads.get(name, 0 * values)
            pairs = zip(values.flat[:_MOST_ROWS], spread.flat[:_MOST_ROWS], strict=True)
            texts = ("–" if math.isnan(x) else format_value(quantity, x, u) for x, u in pairs)
            columns.append([quantity.heading, *texts])
    more = [["…"] * len(columns)] * (state.molality.size > _MOST_ROWS)
    return [*map(list, zip(*columns, strict=True)), *more]
