"""A solution of one salt as `to_dict` gives it, and as a notebook shows it."""

import math
from typing import Any

from ...numerics.arrays import is_scalar
from ...properties.results.bulk import Bulk
from ...properties.results.result import reasons
from ...units.temperatures import describe_temperature
from .. import result as shared
from ..figures import escape, formula_html, subscripts
from ..formatting import format_value
from ..quantities import HANDBOOK, MAIN, QUANTITIES
from . import handbook, lookup
from .phases import transition_notes

_MOST_ROWS = 12


def as_json(state: Bulk) -> dict[str, Any]:
    """`notes` says what to know of the freezing and boiling points."""
    more = {"sources": handbook.sources(state), "notes": transition_notes(state)}
    return lookup.record_of(state) | shared.as_json(state) | more


def as_html(state: Bulk) -> str:
    """A table with a row for each property or, of an array, for each of its first states."""
    salt = state.electrolyte
    title = f"{formula_html(salt.formula)}, {escape(salt.name)}"
    if is_scalar(state.molality):
        title += f", at {describe_temperature(state.temperature)}"
        record = lookup.record_of(state)
        withheld = record["withheld"]
        rows = [
            [QUANTITIES[name].label, f"{text} {QUANTITIES[name].shown_unit}"]
            for name, text in lookup.texts_of(record).items()
        ]
    else:
        title += f", {state.molality.size:,} states"
        names = ("molality", *MAIN) if state.model else HANDBOOK
        values = {name: getattr(state, name) for name in names}
        rows, withheld = _first_states(state, values), reasons(state, values)
    cells = ("".join(f"<td>{subscripts(cell)}</td>" for cell in row) for row in rows)
    body = "".join(f"<tr>{row}</tr>" for row in cells)
    notes = [f"<strong>{escape(text)}</strong>" for text in state.warnings]
    notes.append(escape(lookup.credit(state)))
    notes += [escape(f"Not given. {line}") for line in shared.not_given(withheld)]
    paragraphs = "".join(f"<p>{note}</p>" for note in notes if note)
    return f"<table><caption>{title}</caption>{body}</table>{paragraphs}"


def _first_states(state: Bulk, properties: dict[str, Any]) -> list[list[str]]:
    temperatures = (0 * state.molality + state.temperature).flat[:_MOST_ROWS]
    columns = [["T (K)", *("–" if math.isnan(t) else f"{t:g}" for t in temperatures)]]
    for name, values in properties.items():
        if values is not None:
            quantity, spread = QUANTITIES[name], state.uncertainty.get(name, 0 * values)
            pairs = zip(values.flat[:_MOST_ROWS], spread.flat[:_MOST_ROWS], strict=True)
            texts = ("–" if math.isnan(x) else format_value(quantity, x, u) for x, u in pairs)
            columns.append([quantity.heading, *texts])
    rows = [list(row) for row in zip(*columns, strict=True)]
    if state.molality.size > _MOST_ROWS:
        rows.append(["…"] * len(columns))
    return rows
