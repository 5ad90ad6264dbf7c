"""An evaporation or a cooling as a figure, a table of onsets, text, CSV and JSON."""

import math
from itertools import pairwise
from typing import Any

from ...brines.brine import Brine
from ...brines.liquid.parameter_sets import parameter_set
from ...brines.solids.path import Path
from ...catalogue.formula import molar_mass
from ...constants import ZERO_CELSIUS
from ...typography import minus
from .. import figures
from ..export import to_csv
from ..formatting import fixed, significant, text_table
from .credits import credit

_DECADES = 5  # of amount, in the figure
_SHARES = (0.0, 0.01, 0.05, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95, 0.99)  # of a step

Place = tuple[int, float]  # a state's index, and the share of the way to the next state


def header(path: Path[Brine]) -> list[str]:
    place = "Forms at (°C)" if path.is_cooling else "Forms at (times)"
    gone = "Water frozen (%)" if path.is_cooling else "Water gone (%)"
    return ["Solid", place, gone, "At the end (g/kg water)", "Formula"]


def onset_rows(path: Path[Brine]) -> list[list[str]]:
    solids = parameter_set(path.model).solids
    rows = []
    positions = path.temperatures if path.is_cooling else path.concentration_factors
    for name, onset in path.onsets.items():
        factor = path.concentration_factors[positions.index(onset)]
        formula = solids[name].formula
        place = fixed(onset - ZERO_CELSIUS, 1) if path.is_cooling else significant(onset, 3)
        gone = max(100 - 100 / factor, 0)
        grams = path.solids[name][-1] * _molar_mass(formula)
        rows.append([name, minus(place), fixed(gone, 1), significant(grams, 3), formula])
    return rows


def _molar_mass(formula: str) -> float:
    """The molar mass of a formula that may be a double salt or hydrate, such as K2SO4·2MgSO4."""
    parts = [(part, part.lstrip("0123456789.")) for part in formula.split("·")]
    return sum(float(part.removesuffix(unit) or 1) * molar_mass(unit) for part, unit in parts)


def summary(path: Path[Brine]) -> str:
    if path.is_cooling:
        place = f"{minus(fixed(path.temperatures[-1] - ZERO_CELSIUS, 1))} °C"
    else:
        place = f"{significant(path.concentration_factors[-1], 3)} times"
    if path.is_dry and not path.is_cooling:
        return path.end
    return f"The path ends at {place}. {path.end}"


def figure(path: Path[Brine]) -> figures.Figure:
    """Grams of each solid on a log scale. A curve begins and ends on the floor of the plot."""
    solids = parameter_set(path.model).solids
    places = _plotted_places(path)
    if path.is_cooling:
        x = _interpolated([t - ZERO_CELSIUS for t in path.temperatures], places)
    else:
        x = [
            1 / water
            for water in _interpolated([1 / f for f in path.concentration_factors], places)
        ]
    grams = {
        name: [n * _molar_mass(solids[name].formula) for n in _interpolated(moles, places)]
        for name, moles in path.solids.items()
    }
    most = max((max(each) for each in grams.values()), default=1.0)
    floor = 10.0 ** math.floor(math.log10(most) - _DECADES + 1)
    traces = []
    for index, (name, y) in enumerate(grams.items()):
        traces.append(figures.line(figures.formula_html(name), x, _above(floor, y), index))
    title = "Temperature (°C)" if path.is_cooling else "Concentration factor"
    found = figures.figure(
        traces, title, "g per kg of water", log_x=not path.is_cooling, log_y=True
    )
    axes = found["layout"]
    axes["yaxis"] |= {"range": [math.log10(floor), math.log10(most) + 0.3], "dtick": 1}
    axes["yaxis"]["exponentformat"] = "none"
    if path.is_cooling:
        axes["xaxis"]["range"] = [x[0], x[-1] - 1]
    else:  # the last drop takes decades in which nothing happens
        last = min(x[-1], 5 * max(path.onsets.values(), default=x[-1]))
        axes["xaxis"] |= {"range": [0, math.log10(last) + 0.02], "exponentformat": "none"}
        axes["xaxis"]["dtick"] = "D2" if last < 1e3 else 1
    return found


def _above(floor: float, grams: list[float]) -> list[float | None]:
    """The amounts raised to the floor, with None where a solid is absent there and on each side."""
    shown: list[float | None] = []
    for i, amount in enumerate(grams):
        nearby = grams[max(i - 1, 0) : i + 2]
        shown.append(max(amount, floor) if any(nearby) else None)
    return shown


def _plotted_places(path: Path[Brine]) -> list[Place]:
    """Every state, and extra places in steps where a solid comes or goes, for the log scale."""
    states = zip(*path.solids.values(), strict=True)
    places = []
    for i, (before, after) in enumerate(pairwise(states)):
        changes = any((a == 0) != (b == 0) for a, b in zip(before, after, strict=True))
        places += [(i, share) for share in (_SHARES if changes else (0.0,))]
    return [*places, (len(path.temperatures) - 1, 0.0)]


def _interpolated(values: list[float], places: list[Place]) -> list[float]:
    return [
        values[i] + share * (values[i + 1] - values[i]) if share else values[i]
        for i, share in places
    ]


def _columns(path: Path[Brine]) -> dict[str, list[Any]]:
    brines = path.brines
    return {
        "concentration_factor": path.concentration_factors,
        "temperature (K)": path.temperatures,
        "water_activity": [brine.water_activity for brine in brines],
        "ph": [brine.ph for brine in brines],
        **{
            f"{ion} (mol/kg liquid water)": [b.totals[ion] for b in brines]
            for ion in brines[0].totals
        },
        **{f"{name} (mol/kg first water)": moles for name, moles in path.solids.items()},
        "co2_released (mol/kg first water)": path.co2_released,
    }


def as_csv(path: Path[Brine]) -> str:
    columns = _columns(path)
    notes = " ".join([path.end, *path.warnings])
    rows = ([*row, path.model, notes] for row in zip(*columns.values(), strict=True))
    return to_csv([*columns, "model", "warnings"], rows)


def as_json(path: Path[Brine]) -> dict[str, Any]:
    names = (
        "model", "onsets", "end", "warnings", "concentration_factors", "temperatures", "solids",
        "co2_released",
    )  # fmt: skip
    found = {name: getattr(path, name) for name in names}
    liquid = ("water_activity", "ph", "totals")
    return found | {"brines": [{n: getattr(b, n) for n in liquid} for b in path.brines]}


def source(path: Path[Brine]) -> str:
    return f"{credit(path.model)}, model {path.model}. Solids stay in contact with the liquid."


def as_text(path: Path[Brine]) -> str:
    rows = onset_rows(path)
    body = text_table([header(path), *rows], "<>>>") if rows else "No solid forms."
    notes = (f"Note: {note}" for note in path.warnings)
    return "\n".join([body, "", summary(path), source(path), *notes])
