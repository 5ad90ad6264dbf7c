"""Reading the folder of public evidence, and reducing each measurement to φ."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy

from electrocalc import Electrolyte
from electrocalc.catalogue import water
from electrocalc.catalogue.files import read_csv
from electrocalc.fitting.reduce.solvent import ln_activity_from_pressure
from electrocalc.properties.boundaries.solubility_curve import solubility_at

from .screen import screened
from .series import DECISIONS, Series, make_series, phi_from_activity

Row = dict[str, str]
# From a standard's formula, molality and temperature to ln a_w, or NaN beyond its range.
Standards = Callable[[str, float, float], float]

_METHODS = {
    "isopiestic_pair": "isopiestic",
    "osmotic_coefficient": "reported φ",
    "water_activity": "hygrometry",
    "vapor_pressure": "vapour pressure",
    "boiling_point": "boiling point",
    "freezing_point": "freezing point",
    "apparent_heat_capacity": "calorimetry",
}
FEWEST = 3  # points that make a series


class Evidence:
    def __init__(self, folder: Path) -> None:
        def by(column: str, name: str) -> dict[str, list[Row]]:
            groups = defaultdict(list)
            for row in read_csv(str(folder.resolve() / f"{name}.csv")):
                groups[row[column]].append(row)
            return groups

        self.sources = {key: rows[0] for key, rows in by("source", "sources").items()}
        self._index, self._tables = by("formula", "table-index"), by("table", "tables")
        self._measured, self._frozen = (
            by("formula", "measurements"),
            by("formula", "freezing-points"),
        )
        self._humid = by("formula", "humidities")

    def series(self, salt: Electrolyte, standards: Standards) -> list[Series]:
        found = [*self._measurements(salt, standards), *self._humidities(salt)]
        for entry in self._index[salt.formula]:
            if entry["apparently_from"] != "own-source":  # a copy of a model that we hold
                found += screened(salt, self.table(salt, entry))
        return [each for each in found if len(each.value) >= FEWEST]

    def copies(self, salt: Electrolyte) -> list[list[Series]]:
        """The tables that copy an NBS evaluation. They test the screen."""
        entries = self._index[salt.formula]
        return [self.table(salt, e) for e in entries if e["apparently_from"] == "own-source"]

    def table(self, salt: Electrolyte, entry: Row) -> list[Series]:
        about, rows = DECISIONS["tables"][entry["apparently_from"]], self._tables[entry["table"]]
        origin = (
            f"apparently of {about['citation']}" if "citation" in about else "of unknown origin"
        )
        head = f"table{entry['table']}", f"Transcribed table, {origin}", about["method"]
        phis = [(row["molality"], 298.15, row["phi"]) for row in rows if row["phi"]]
        gammas = [(r["molality"], 298.15, math.log(float(r["gamma"]))) for r in rows if r["gamma"]]
        return [
            *([make_series(salt, *head, "phi", phis)] if phis else []),
            *([make_series(salt, *head, "ln_gamma", gammas)] if gammas else []),
        ]

    def _measurements(self, salt: Electrolyte, standards: Standards) -> Iterator[Series]:
        frozen = [row | {"property": "freezing_point"} for row in self._frozen[salt.formula]]
        groups: dict[tuple[str, str], list[Any]] = defaultdict(list)
        for row in self._measured[salt.formula] + frozen:
            m, t = float(row["molality"]), float(row["temperature_K"])
            if row["property"] in _METHODS and m > 0 and t >= water.TEMPERATURE_RANGE[0]:
                value = _reduce(salt, row, m, t, standards)
                if math.isfinite(value):
                    groups[row["source"], _METHODS[row["property"]]].append((m, t, value))
        for (source, method), points in groups.items():
            quantity: Any = "heat_capacity" if method == "calorimetry" else "phi"
            citation = _tidied(self.sources[source]["citation"])
            yield make_series(salt, source, citation, method, quantity, points)

    def _humidities(self, salt: Electrolyte) -> Iterator[Series]:
        """Each humidity with the solubility that we hold at its temperature."""
        points, errors = [], []
        for row in self._humid[salt.formula]:
            t, humidity = float(row["temperature_K"]), float(row["relative_humidity"])
            if m := solubility_at(salt, t):
                ln_activity = ln_activity_from_pressure(humidity, t)
                points.append((m, t, phi_from_activity(salt, m, ln_activity)))
                errors.append(float(row["uncertainty"]) / humidity / 2)
        if points:
            source = self._humid[salt.formula][0]["source"]
            head = source, self.sources[source]["citation"], "humidity at saturation"
            yield make_series(salt, *head, "phi", points, numpy.array(errors))


def _tidied(citation: str) -> str:
    if code := re.match(r"source code (\d+)", citation):
        return f"Unnamed set {code[1]}, apparently in the data base of Clegg et al. 1994"
    return re.sub(r"\[.*?\]| \?+$", "", citation)


def _reduce(salt: Electrolyte, row: Row, m: float, t: float, standards: Standards) -> float:
    match row["property"]:
        case "isopiestic_pair":
            ln_activity = standards(row["reference_salt"], float(row["value"]), t)
        case "water_activity":
            ln_activity = math.log(float(row["value"]))
        case "vapor_pressure" | "boiling_point":
            ratio = 1000 * float(row["pressure_kPa"] or row["value"]) / water.saturation_pressure(t)
            ln_activity = ln_activity_from_pressure(ratio, t)
        case "freezing_point":
            ln_activity = water.ln_ice_activity(t)
        case _:
            return float(row["value"])
    return float(phi_from_activity(salt, m, ln_activity))
