"""The handbook properties of one solution, which need no activity model."""

from typing import Any

from ...catalogue.handbook.correlation import Correlation, about
from ...properties.handbook import correlated
from ...properties.results.bulk import Bulk
from ...units.temperatures import describe_temperature
from ..export import to_csv
from ..formatting import format_value, text_table
from ..quantities import HANDBOOK, QUANTITIES


def as_json(state: Bulk) -> dict[str, Any]:
    return {
        "electrolyte": state.electrolyte.formula,
        "temperature": state.temperature,
        **{name: getattr(state, name) for name in HANDBOOK},
        "sources": {name: fit.label for name, fit in _fits(state).items()},
        "warnings": list(state.warnings),
    }


def as_csv(state: Bulk) -> str:
    record = as_json(state)
    cells = {
        "electrolyte": record["electrolyte"],
        "temperature (K)": record["temperature"],
        **{QUANTITIES[name].csv_heading: record[name] for name in HANDBOOK},
        "sources": credit(state),
        "warnings": " ".join(record["warnings"]),
    }
    return to_csv(list(cells), [list(cells.values())])


def as_text(state: Bulk) -> str:
    salt, shown = state.electrolyte, texts_of(state)
    rows = [
        [q.label, q.symbol, f"{shown[q.name]} {q.shown_unit}"]
        for q in map(QUANTITIES.__getitem__, shown)
    ]
    lacking = [
        f"{QUANTITIES[name].label} is held {words}."
        for name, words in correlated.ranges(salt).items()
        if name not in shown
    ]
    title = f"{salt.formula}, {salt.name}, at {describe_temperature(state.temperature)}"
    notes = [f"Note: {warning}" for warning in state.warnings]
    return "\n".join([title, "", text_table(rows), "", credit(state), *lacking, *notes])


def credit(state: Bulk) -> str:
    """Whose correlations gave this state's properties, or "" if none did."""
    by_source: dict[str, list[str]] = {}
    cautions = []
    for name, fit in _fits(state).items():
        by_source.setdefault(fit.label, []).append(QUANTITIES[name].label.lower())
        cautions.append(about(fit.folder).get("cautions", {}).get(name))
    text = "; ".join(f"{', '.join(names)}: {source}" for source, names in by_source.items())
    return text and " ".join([f"{text[0].upper()}{text[1:]}.", *filter(None, cautions)])


def _fits(state: Bulk) -> dict[str, Correlation]:
    return correlated.fits_at(state.electrolyte, state.molality, state.temperature)


def texts_of(state: Bulk) -> dict[str, str]:
    values = {name: getattr(state, name) for name in HANDBOOK}
    return {name: format_value(QUANTITIES[name], x) for name, x in values.items() if x is not None}
