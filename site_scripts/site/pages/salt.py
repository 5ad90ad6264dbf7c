"""An electrolyte's own page, and the tables that it offers for download."""

import math
from collections.abc import Iterator

from electrocalc.catalogue.bibliography import references
from electrocalc.catalogue.electrolyte import Electrolyte
from electrocalc.catalogue.loaders.evaluated import EvaluatedModel
from electrocalc.catalogue.model import Dataset, Measurement, Model
from electrocalc.catalogue.region import kelvin
from electrocalc.catalogue.salt_models import models_of
from electrocalc.constants import STANDARD_TEMPERATURE, ZERO_CELSIUS
from electrocalc.properties.handbook import apparent, correlated
from electrocalc.properties.handbook.molarity import has_density
from electrocalc.properties.results.solution import Solution
from electrocalc.units.amounts import UNITS
from electrocalc.units.temperatures import describe_span
from electrocalc.views.export import to_csv
from electrocalc.views.figures import formula_text
from electrocalc.views.formatting import significant
from electrocalc.views.quantities import COMPOSITION, MAIN, QUANTITIES, Quantity
from electrocalc.views.salt import card, lookup, plots, recommended

from ..evidence import evidence_sections
from ..markup import Html, prose, table
from ..templating import render
from . import Page

_EVERYDAY = (
    "molality", "mass_fraction", "molarity", "density",
    "osmolality", "vapor_pressure", "osmotic_pressure",
)  # fmt: skip


def salt_pages(salt: Electrolyte, extra_sections: list[str]) -> Iterator[Page]:
    models = models_of(salt)
    distinct = plots.distinct_models(salt)
    model, folder = models[0], f"electrolytes/{salt.slug}"
    results = recommended.solutions(model)
    header, rows = recommended.table(model, results)
    amount = default_molality(model)
    held = _held_quantities(models)
    plotted = "osmotic_coefficient" if model.measurements else "activity_coefficient"
    lacking = () if has_density(salt) else ("molarity", "mass_concentration")
    text = render(
        "salt.md",
        salt=salt,
        title=f"{formula_text(salt.formula)}, {salt.name}",
        model=model,
        models=models,
        valid_range=valid_range(model),
        celsius_range=celsius_range(models),
        evidence=evidence_sections(salt),
        units={k: v for k, v in UNITS.items() if k not in lacking},
        amount=f"{amount:g}",
        default=card.calculate(salt.formula, str(amount)),
        main=[_with_symbol(QUANTITIES[name]) for name in MAIN],
        secondary=[QUANTITIES[name] for name in held if name in _EVERYDAY],
        rarer=[QUANTITIES[name] for name in held if name not in (*MAIN, *_EVERYDAY)],
        plottable=[name for name in held if name not in COMPOSITION],
        plotted=plotted,
        figure=plots.property_figure(salt.formula, plotted),
        recommended=table(header, rows, "Recommended values", "<".ljust(len(header), ">")),
        legend=recommended.legend(rows),
        uncertainty_kind=lookup.UNCERTAINTY_KINDS.get(results[0].uncertainty_kind or ""),
        parameter_table=_parameter_table,
        differences=plots.difference_figure(salt.formula) if distinct[1:] else None,
        model_rows=[_model_row(model, other) for other in distinct],
        datasets=_by_dataset(model),
        measurement_table=_measurement_table,
        sources={each.source: [m for m in models if m.source is each.source] for each in models},
        bulk_ranges=apparent.ranges(salt),
        bulk_notes=correlated.notes(salt),
        references=references(),
        extra_sections=extra_sections,
    )
    yield f"{folder}/index.md", text
    yield f"{folder}/values.csv", lookup.as_csv(results)
    if model.measurements:
        yield f"{folder}/measurements.csv", _measurements_csv(model)


def valid_range(model: Model) -> str:
    """Of the salt whose recommended model this is, in round numbers."""
    limit = (
        model.max_molality
        if model.max_molality < 1
        else math.floor(10 * model.max_molality + 1e-9) / 10
    )
    low, high = celsius_range([model] if model.has_temperature else models_of(model.electrolyte))
    span = describe_span((kelvin(low), kelvin(high)))
    if low == high or (model.has_temperature and len(model.region.steps) == 1):
        return f"0 to {limit:g} mol/kg {span}"
    return f"0 to {limit:g} mol/kg at 25 °C, and in part {span}"


def celsius_range(models: list[Model]) -> tuple[int, int]:
    """The whole degrees that any of the models covers."""
    edges = [round(t - ZERO_CELSIUS, 6) for model in models for t in model.temperature_range]
    return math.ceil(min(edges)), math.floor(max(edges))


def _with_symbol(quantity: Quantity) -> Quantity:
    return quantity._replace(label=f"{quantity.label} {quantity.symbol}")


def default_molality(model: Model) -> float:
    limit = recommended.solubility(model) or model.max_molality
    return min(1.0, 10.0 ** math.floor(math.log10(limit)))


def _held_quantities(models: list[Model]) -> list[str]:
    """The quantities that some model gives somewhere in its range."""
    samples = [
        lookup.values(Solution(model, share * model.max_molality_at(temperature), temperature))
        for model in models
        for share in (0.02, 0.2, 0.6, 1.0)
        for temperature in {STANDARD_TEMPERATURE, sum(model.temperature_range) / 2}
    ]
    return [name for name in QUANTITIES if any(each[name] is not None for each in samples)]


def _parameter_table(model: Model) -> Html:
    if isinstance(model, EvaluatedModel):
        header = ["Coefficient", "At 25 °C", "τ_1", "τ_2", "τ_3", "τ_4"]
        rows = [[p.symbol, f"{p.value:g}", *[""] * 4] for p in model.parameters]
        rows += [
            [name, *(f"{x:.10g}" if x else "" for x in row)]
            for name, row in model.coefficient_rows.items()
        ]
        return table(header, rows, f"Parameters of {model.label}")
    columns: dict[str, list[object]] = {
        "Parameter": [p.symbol for p in model.parameters],
        "Value": [f"{p.value:.10g}" for p in model.parameters],
        "Standard deviation": [_deviation(p.standard_deviation) for p in model.parameters],
        "Unit": [p.unit for p in model.parameters],
    }
    filled = {heading: cells for heading, cells in columns.items() if any(cells)}
    return table(list(filled), zip(*filled.values(), strict=True), f"Parameters of {model.label}")


def _deviation(value: float | None) -> str:
    return "" if value is None else f"{value:.3g}" if value else "fixed"


def _model_row(best: Model, model: Model) -> list[object]:
    _, in_gamma, in_phi = plots.model_differences(best, model)
    gaps = [f"{significant(max(map(abs, in_gamma)), 2)} %", f"{max(map(abs, in_phi)):.4f}"]
    name = Html(f"{prose(model.label)}<br><code>{model.id}</code>")
    return [name, model.origin, f"{model.max_molality:g}", *(["–", "–"] if model is best else gaps)]


def _by_dataset(model: Model) -> dict[Dataset, list[Measurement]]:
    groups: dict[Dataset, list[Measurement]] = {}
    for point in model.measurements:
        groups.setdefault(point.dataset, []).append(point)
    return groups


def _measurement_table(model: Model, points: list[Measurement]) -> Html:
    def row(point: Measurement) -> list[str]:
        m, phi = point.molality, point.osmotic_coefficient
        residual = ""
        if point.status != "unreadable" and m <= model.max_molality:
            residual = f"{phi - Solution(model, m, STANDARD_TEMPERATURE).osmotic_coefficient:+z.4f}"
        readings = [f"{m:g}", f"{phi:.4f}"]
        return [
            *(x.replace("nan", "") for x in readings),
            residual,
            f"{point.weight:g}",
            point.status,
        ]

    return table(
        ["m (mol/kg)", "φ", "Residual", "Weight", "Status"], map(row, points), align=">>>><"
    )


def _measurements_csv(model: Model) -> str:
    """An unreadable point is exported with zero weight, so that no refit takes it in."""
    header = ["molality", "osmotic_coefficient", "weight", "source", "method", "standard", "status"]
    rows = [
        [
            *(None if math.isnan(x) else x for x in (p.molality, p.osmotic_coefficient)),
            0.0 if p.status == "unreadable" else p.weight,
            references()[p.dataset.reference].short,
            p.dataset.method,
            p.dataset.standard,
            p.status,
        ]
        for p in model.measurements
    ]
    return to_csv(header, rows)
