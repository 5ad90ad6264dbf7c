"""The handbook properties of one solution, which need no activity model."""

from typing import Any

from ...catalogue.handbook.correlation import Correlation, about
from ...properties.handbook import correlated
from ...properties.results.bulk import Bulk, handbook_warnings
from ...properties.results.result import reasons
from ...units.temperatures import describe_temperature
from ..export import to_csv
from ..formatting import format_value, text_table
from ..quantities import HANDBOOK, QUANTITIES
from ..result import not_given_text


def values(state: Bulk) -> dict[str, Any]:
    return {name: getattr(state, name) for name in HANDBOOK}


def texts_of(state: Bulk) -> dict[str, str]:
    known = {name: value for name, value in values(state).items() if value is not None}
    return {name: format_value(QUANTITIES[name], value) for name, value in known.items()}


def rows_of(texts: dict[str, str]) -> list[list[str]]:
    """The label, the symbol and the value with its unit, for each of these texts."""
    quantities = (QUANTITIES[name] for name in texts)
    return [[q.label, q.symbol, f"{texts[q.name]} {q.shown_unit}"] for q in quantities]


def as_csv(state: Bulk) -> str:
    cells = {
        "electrolyte": state.electrolyte.formula,
        "temperature (K)": state.temperature,
        **{QUANTITIES[name].csv_heading: value for name, value in values(state).items()},
        "sources": credit(state),
        "warnings": " ".join(handbook_warnings(state)),
    }
    return to_csv(list(cells), [list(cells.values())])


def as_text(state: Bulk) -> str:
    salt = state.electrolyte
    title = f"{salt.formula}, {salt.name}, at {describe_temperature(state.temperature)}"
    table = text_table(rows_of(texts_of(state)))
    notes = [f"Note: {warning}" for warning in handbook_warnings(state)]
    lacking = not_given_text(reasons(state, values(state)))
    return "\n".join([title, "", table, "", credit(state), *notes, *lacking])


def sources(state: Bulk) -> dict[str, str]:
    """Whose correlation gave each property."""
    return {name: "; ".join(fit.label for fit in fits) for name, fits in _fits(state).items()}


def credit(state: Bulk) -> str:
    """A sentence that names the sources, with their cautions. It is empty if there is none."""
    by_source: dict[str, list[str]] = {}
    cautions = []
    for name, fits in _fits(state).items():
        for fit in fits:
            by_source.setdefault(fit.label, []).append(QUANTITIES[name].label.lower())
            cautions.append(about(fit.folder).get("cautions", {}).get(name))
    if not by_source:
        return ""
    text = "; ".join(f"{', '.join(names)}: {source}" for source, names in by_source.items())
    return " ".join([f"{text[0].upper()}{text[1:]}.", *filter(None, cautions)])


def _fits(state: Bulk) -> dict[str, list[Correlation]]:
    return correlated.fits_at(state.electrolyte, state.molality, state.temperature)
