"""Checks of our own evaluations. The script that fits stores those that need the evidence."""

from collections import defaultdict
from functools import cache
from typing import NamedTuple

import numpy

import electrocalc as ec
from electrocalc.catalogue.loaders.evaluated import EvaluatedModel
from electrocalc.catalogue.records import OWN
from electrocalc.catalogue.region import kelvin
from electrocalc.catalogue.salt_models import own_model
from electrocalc.constants import STANDARD_TEMPERATURE
from electrocalc.models.continued import Continued

from ..data.evaluation.series import DECISIONS
from .tables import read_table

TABLE_LIMIT = 0.003  # RMS in φ
EXCESS = 0.25  # by which the trial of extrapolation goes past a limit
SPANS = {(15, 35): 200, (0, 50): 70, (0, 100): 25}  # °C, and how many salts we aim to hold
EVERYDAY = [
    ("NaOH", "32 wt%", 50),
    ("NaOH", "50 wt%", 20),
    ("LiBr", "55 wt%", 40),
    ("CaCl2", "40 wt%", 20),
    ("HCl", "36 wt%", 25),
    ("H2SO4", "60 wt%", 25),
]


class Summary(NamedTuple):
    """One source of one salt. Its `rms` is 0 if it was not compared."""

    source: str
    citation: str
    doi: str
    method: str
    quantity: str
    rejected: str
    note: str
    points: int
    dropped: int
    lowest: float
    highest: float
    coldest: int
    hottest: int
    bias: float
    rms: float
    uncovered: int

    @property
    def is_at_25(self) -> bool:
        return self.coldest == self.hottest == 25

    @property
    def is_measured(self) -> bool:
        return not DECISIONS["methods"][self.method].get("computed")

    @property
    def is_sound_table(self) -> bool:
        return "table" in self.method and self.quantity == "phi" and self.rms > 0


@cache
def summaries() -> dict[str, list[Summary]]:
    """By formula."""
    found, kinds = defaultdict(list), Summary.__annotations__
    for row in read_table(f"{OWN}/sources.csv"):
        cells = (kind(row[name]) if row[name] else kind() for name, kind in kinds.items())
        found[row["formula"]].append(Summary(*cells))
    return found


def coverage() -> dict[str, dict[str, float]]:
    rows = read_table(f"{OWN}/coverage.csv")
    return {row.pop("case"): {name: float(cell) for name, cell in row.items()} for row in rows}


def trial(name: str) -> dict[str, float]:
    rows = read_table(f"{OWN}/trials.csv")
    return {row["name"]: float(row["value"]) for row in rows if row["trial"] == name}


def models() -> list[EvaluatedModel]:
    return [m for m in map(own_model, ec.electrolytes()) if isinstance(m, EvaluatedModel)]


def table_rms() -> dict[str, float]:
    """Of φ, over the rows of all of a salt's sound tables."""
    found = {}
    for formula, sources in summaries().items():
        if tables := [each for each in sources if each.is_sound_table]:
            squares = sum(each.points * each.rms**2 for each in tables)
            found[formula] = (squares / sum(each.points for each in tables)) ** 0.5
    return found


def uncovered_misses() -> int:
    return sum(each.uncovered for sources in summaries().values() for each in sources)


def held_over(coldest: int, hottest: int, share: float | None = None) -> int:
    """How many salts reach this share of their limit at 25 °C. By default, up to 1 mol/kg."""
    count = 0
    for model in models():
        wanted = share * model.max_molality if share else min(1, model.max_molality)
        low, high = model.temperature_range_at(wanted) or (0, 0)
        count += low <= kelvin(coldest) and kelvin(hottest) <= high
    return count


def turns(model: EvaluatedModel, temperature: float = STANDARD_TEMPERATURE) -> int:
    """How often φ changes direction, up to the limit."""
    m = model.max_molality_at(temperature) * numpy.linspace(0, 1, 200) ** 2
    slope = model.equation(temperature).gibbs(m)[1]
    return int(numpy.count_nonzero(numpy.diff(numpy.sign(numpy.diff(slope)))))


def extrapolation_errors() -> list[float]:
    """The miss in φ at each limit, when it is continued to there from lower down, over EXCESS."""
    errors = []
    for model in models():
        whole = model.equation(STANDARD_TEMPERATURE)
        short = Continued(whole, model.max_molality / (1 + EXCESS))
        errors.append(abs(short.gibbs(model.max_molality)[1] - whole.gibbs(model.max_molality)[1]))
    return [error / EXCESS for error in errors]
