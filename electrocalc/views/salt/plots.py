"""The figures of a salt's page."""

import math
from collections.abc import Callable
from typing import Any

from ...catalogue.bibliography import references
from ...catalogue.electrolyte import Electrolyte
from ...catalogue.model import Dataset, Measurement, Model
from ...catalogue.names import matching
from ...catalogue.salt_models import models_of
from ...constants import STANDARD_TEMPERATURE, ZERO_CELSIUS
from ...errors import InputError
from ...properties.activities.model_choice import models_over
from ...properties.results.solution import Solution
from ...units import temperatures
from .. import figures
from ..figures import Figure, Trace
from ..quantities import quantity
from .recommended import solubility

AXES = {"linear": "m (mol/kg)", "sqrt": "√m (√(mol/kg))", "log": "m (mol/kg)"}
_POINTS = 80


def placing(axis: str) -> Callable[[float], float]:
    """The function that gives a molality's x on one of AXES."""
    if axis not in AXES:
        raise InputError(f"Unknown axis {axis[:40]!r}. Choose from: {', '.join(AXES)}.")
    return math.sqrt if axis == "sqrt" else float


def evenly(low: float, high: float, steps: int = 40) -> list[float]:
    return [low + (high - low) * i / steps for i in range(steps)] + [high]


def molality_grid(highest: float, axis: str = "linear", count: int = _POINTS) -> list[float]:
    """Molalities that draw a smooth curve on this axis."""
    if axis == "log":
        return [highest * 1e-4 ** (1 - i / count) for i in range(count + 1)]
    return [highest * (i / count) ** 2 for i in range(count + 1)]


def property_figure(
    electrolyte: str,
    name: str = "osmotic_coefficient",
    axis: str = "linear",
    temperature: str | float = STANDARD_TEMPERATURE,
    model: str | None = None,
) -> Figure:
    """One property against molality, with its uncertainty, measurements and residuals."""
    place = placing(axis)
    chosen = next(models_over(matching.electrolyte(electrolyte), temperature, model or None))
    shown = quantity(name)
    kelvin = temperatures.kelvin(temperature)
    grid = molality_grid(chosen.max_molality_at(kelvin), axis)
    states = [Solution(chosen, m, kelvin) for m in grid]
    x = [place(state.molality) for state in states]
    y: list[Any] = [getattr(state, name) for state in states]
    y = [None if value is None else value / shown.scale for value in y]
    traces = [figures.line(f"{chosen.label}, at {round(kelvin - ZERO_CELSIUS, 6):g} °C", x, y)]
    if name in states[-1].uncertainty:
        widths = [state.uncertainty[name] / shown.scale for state in states]
        low = [value - width for value, width in zip(y, widths, strict=True)]
        high = [value + width for value, width in zip(y, widths, strict=True)]
        traces.append(figures.band("± 1 standard uncertainty", x, low, high))
    measured = _measurement_traces(chosen, name, place)
    saturation = solubility(chosen, kelvin)
    figure = figures.figure(
        traces + measured,
        AXES[axis],
        f"{shown.label}, {shown.heading}",
        log_x=axis == "log",
        residual_title="Residual" if measured else "",
        shapes=[figures.vertical_line(place(saturation), "saturation")] if saturation else [],
    )
    reach = _largest_weighted_residual(measured)
    if reach:
        figure["layout"]["yaxis2"]["range"] = [-1.3 * reach, 1.3 * reach]
    return figure


def _largest_weighted_residual(traces: list[Trace]) -> float:
    """Residuals are on the second y axis, and those of zero weight have open markers."""
    weighted = [t for t in traces if "yaxis" in t and not t["marker"]["symbol"].endswith("-open")]
    return max((abs(y or 0.0) for trace in weighted for y in trace["y"]), default=0.0)


def dataset_label(dataset: Dataset) -> str:
    against = f" vs {figures.formula_html(dataset.standard)}" if dataset.standard else ""
    return figures.subscripts(references()[dataset.reference].short) + against


def _measurement_traces(model: Model, name: str, place: Callable[[float], float]) -> list[Trace]:
    """A model's measurements and residuals, for the properties that follow from φ alone."""
    ions = model.electrolyte.charges.ion_count
    water = model.source.water_molar_mass
    conversions: dict[str, Callable[[float, float], float]] = {
        "osmotic_coefficient": lambda m, phi: phi,
        "osmolality": lambda m, phi: ions * m * phi,
        "water_activity": lambda m, phi: math.exp(-ions * m * phi * water),
    }
    if name not in conversions:
        return []
    groups: dict[Dataset, dict[bool, list[Measurement]]] = {}
    for point in model.measurements:
        if point.status != "unreadable":
            groups.setdefault(point.dataset, {}).setdefault(point.weight == 0, []).append(point)
    traces = []
    for index, (dataset, by_hollow) in enumerate(groups.items(), start=1):
        for hollow, group in sorted(by_hollow.items()):
            label = dataset_label(dataset) + (" (zero weight)" if hollow else "")
            x = [place(point.molality) for point in group]
            y = [conversions[name](p.molality, p.osmotic_coefficient) for p in group]
            residuals = [
                value - getattr(Solution(model, point.molality, STANDARD_TEMPERATURE), name)
                if point.molality <= model.max_molality
                else None
                for value, point in zip(y, group, strict=True)
            ]
            below = {"legendgroup": label, "yaxis": "y2", "showlegend": False}
            traces.append(figures.points(label, x, y, index, hollow, legendgroup=label))
            traces.append(figures.points(label, x, residuals, index, hollow, **below))
    return traces


def model_differences(model: Model, other: Model) -> tuple[list[float], list[float], list[float]]:
    """Molalities over the common range at 25 °C, with the differences in γ (%) and in φ."""
    grid = molality_grid(min(model.max_molality, other.max_molality), count=40)
    pairs = [[Solution(each, m, STANDARD_TEMPERATURE) for each in (model, other)] for m in grid]
    return (
        grid,
        [100 * (b.activity_coefficient / a.activity_coefficient - 1) for a, b in pairs],
        [b.osmotic_coefficient - a.osmotic_coefficient for a, b in pairs],
    )


def distinct_models(salt: Electrolyte) -> list[Model]:
    """The models that differ at 25 °C, where our own for an NBS salt equals the NBS model."""
    return [model for model in models_of(salt) if not getattr(model, "anchor", None)]


def difference_figure(electrolyte: str) -> Figure:
    """How far a salt's other models lie from the recommended one."""
    recommended, *others = distinct_models(matching.electrolyte(electrolyte))
    traces = []
    for index, other in enumerate(others, start=1):
        molality, in_gamma, in_phi = model_differences(recommended, other)
        traces.append(figures.line(other.label, molality, in_gamma, index))
        traces.append(
            figures.line(other.label, molality, in_phi, index, yaxis="y2", showlegend=False)
        )
    return figures.figure(traces, AXES["linear"], "Difference in γ (%)", residual_title="in φ")


def _property_plot(name: str, **request: Any) -> dict[str, Any]:
    """The figure, with the size of its y unit so that the page can add the user's point."""
    figure = property_figure(name=name, **request)
    shown = quantity(name)
    empty = all(value is None for value in figure["data"][0]["y"])
    note = f"No {shown.label.lower()} data for this model and temperature." if empty else ""
    return {"figure": figure, "scale": shown.scale, "note": note}


ACTIONS = {"property": _property_plot}
