"""The comparisons behind the validation page of brines. The tests assert on the same functions."""

import math
from functools import cache
from typing import Any, NamedTuple

import electrocalc as ec
from electrocalc.brines.liquid.parameter_sets import LN_10
from electrocalc.constants import ZERO_CELSIUS

from .tables import read_table

# The input of example 17b in the PHREEQC manual.
BLACK_SEA = """SOLUTION 1
units mg/L; density 1.014; pH 8.0
Ca 233; Mg 679; Na 5820; K 193; S(6) 1460; Cl 10340; Br 35
C 1 CO2(g) -3.5"""
EXAMPLE_SOLIDS = [
    *("calcite", "gypsum", "anhydrite", "glauberite", "polyhalite", "epsomite"),
    *("kieserite", "hexahydrite", "halite", "bischofite", "carnallite"),
]


class Misses(NamedTuple):
    """The largest differences from PHREEQC over the seeded brines of one set."""

    brines: int
    highest_strength: float
    ln_gamma: float
    water_activity: float
    saturation: float
    ph: float
    density: float


@cache
def against_phreeqc(set_id: str) -> Misses:
    """Indices that a result would withhold are compared too."""
    rows = read_table(f"brines/{set_id}.csv")
    worst = dict.fromkeys(Misses._fields[1:], 0.0)
    for row in rows:
        brine = ec.brine(row["block"], model=set_id)
        found: dict[str, Any] = {
            f"ln_gamma {name}": math.log(g) for name, g in brine.activity_coefficients.items()
        }
        liquid = brine._liquid
        found |= {f"saturation {s}": liquid.ln_saturation(s) / LN_10 for s in liquid.system.solids}
        found |= {"water_activity": brine.water_activity, "ph": brine.ph}
        found |= {"density": brine.density} if set_id == "phreeqc-pitzer" else {}
        worst["highest_strength"] = max(worst["highest_strength"], brine.ionic_strength)
        for column, value in found.items():
            if value is not None:
                kind = column.split()[0]
                worst[kind] = max(worst[kind], abs(value - float(row[column])))
    return Misses(len(rows), **worst)


@cache
def example_17b() -> tuple[float, float, float]:
    """The largest relative misses of the liquid's ions and of the solids, and that of the pH.

    The miss of a solid is relative to the most of it that the path ever has.
    """
    rows, start = read_table("brines/example-17b.csv"), ec.brine(BLACK_SEA)
    most = {name: max(float(row[name]) for row in rows) for name in EXAMPLE_SOLIDS}
    ions, solids, ph = 0.0, 0.0, 0.0
    for row in rows:
        path = start.evaporate(float(row["factor"]), solids=EXAMPLE_SOLIDS)
        last = path.brines[-1]
        ions = max(ions, *(abs(m / float(row[n]) - 1) for n, m in last.totals.items() if n in row))
        for name in EXAMPLE_SOLIDS:
            miss = path.solids.get(name, [0.0])[-1] - float(row[name])
            solids = max(solids, abs(miss) / (most[name] or 1e-9))
        ph = max(ph, abs((last.ph or math.inf) - float(row["ph"])))
    return ions, solids, ph


class SeawaterRow(NamedTuple):
    celsius: float
    salinity: float
    phi: float  # ours less that of TEOS-10, like the next two
    freezing: float
    density: float


@cache
def against_teos() -> list[SeawaterRow]:
    """φ is for the molality of sea salt that TEOS-10 defines."""
    found = []
    for row in read_table("brines/teos-10.csv"):
        celsius, salinity, molality, phi, freezing, density = map(float, row.values())
        sea = ec.seawater(salinity, temperature=celsius + ZERO_CELSIUS)
        ours: tuple[Any, ...] = (
            sea.osmolality / molality,
            (sea.freezing_point or math.nan) - ZERO_CELSIUS,
            sea.density,
        )
        misses = (a - b for a, b in zip(ours, (phi, freezing, density), strict=True))
        found.append(SeawaterRow(celsius, salinity, *misses))
    return found
