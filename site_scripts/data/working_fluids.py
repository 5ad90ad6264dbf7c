"""Import the cold brines, lithium bromide and hot caustic, as polynomials fitted to packages."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy
from absorptionlib import NaOH
from CoolProp.CoolProp import PropsSI

import electrocalc as ec
from electrocalc.catalogue.files import Record
from electrocalc.catalogue.handbook.sources import MELINDER, OLSSON, PATEK
from electrocalc.constants import ZERO_CELSIUS

from .digits import rounded
from .records import write_folder

KEYS = {"density": "D", "viscosity": "V", "specific_heat_capacity": "C"}
_PRESSURE = 2e6  # Pa: high enough that nothing boils. The fits do not depend on it.
_TOLERANCE = 5e-4  # relative, for our polynomials against the package
_FREEZING_ALLOWANCE = 1.0  # K, so that our own freezing point is covered too


class Brine(NamedTuple):
    fluid: str
    max_mass_fraction: float


# CoolProp allows 30 % of MgCl2, far past the eutectic, where its viscosity reaches 8 Pa s. We keep
# the limit that it gives for the first edition of Melinder's book.
COLD_BRINES = {
    "NaCl": Brine("MNA", 0.23),
    "CaCl2": Brine("MCA", 0.30),
    "MgCl2": Brine("MMG", 0.205),
    "LiCl": Brine("MLI", 0.24),
    "K2CO3": Brine("MKC", 0.40),
    "KCH3COO": Brine("MKA", 0.45),
    "KHCOO": Brine("MKF", 0.48),
}
_LITHIUM_BROMIDE = Brine("LiBr", 0.70)


def value(fluid: str, key: str, fraction: float, celsius: float) -> float:
    state = ("T", celsius + ZERO_CELSIUS, "P", _PRESSURE)
    return float(PropsSI(key, *state, f"INCOMP::{fluid}[{fraction:.10f}]"))


def freezing_celsius(fluid: str, fraction: float) -> float:
    return value(fluid, "T_freeze", fraction, 20.0) - ZERO_CELSIUS


def surface(
    formula: Callable[[float, float], float],
    states: list[tuple[float, float]],
    degree: int,
    is_logarithm: bool = False,
) -> Record:
    """The terms are w^i·(t/100)^j with i + j up to the degree."""
    values = numpy.array([formula(*state) for state in states])
    w, t = numpy.array(states).T
    lengths = [degree + 1 - i for i in range(degree + 1)]
    terms = numpy.array([w**i * (t / 100) ** j for i, n in enumerate(lengths) for j in range(n)]).T
    target = numpy.log(values) if is_logarithm else values
    solved = numpy.array(rounded(numpy.linalg.lstsq(terms, target)[0], 7))
    solved[abs(terms * solved).max(axis=0) < 1e-7 * abs(target).max()] = (
        0  # not in the package's own fit
    )
    miss = abs(terms @ solved - target) / (1 if is_logarithm else values)
    if miss.max() > _TOLERANCE:
        raise ValueError(f"{formula} is missed by {miss.max():.2g}")
    rows = [
        numpy.trim_zeros(row, "b").tolist()
        for row in numpy.split(solved, numpy.cumsum(lengths)[:-1])
    ]
    return {"coefficients": [row or [0.0] for row in rows]} | (
        {"logarithm": True} if is_logarithm else {}
    )


def cold_brine(brine: Brine) -> Record:
    fractions = numpy.linspace(0, brine.max_mass_fraction, 16)
    freezing = [freezing_celsius(brine.fluid, w) for w in fractions]
    states = [
        (w, t)
        for w, coldest in zip(fractions, freezing, strict=True)
        for t in numpy.linspace(coldest + 0.01, 39.99, 12)
    ]
    line = numpy.polynomial.polynomial.polyfit(fractions, freezing, 5)
    line[0] -= _FREEZING_ALLOWANCE
    return {
        "celsius_range": [round(freezing[-1] - _FREEZING_ALLOWANCE), 40],
        "max_mass_fraction": brine.max_mass_fraction,
        "freezing_line": rounded(line, 5),
    } | {
        quantity: surface(partial(value, brine.fluid, key), states, 5, key == "V")
        for quantity, key in KEYS.items()
    }


def lithium_bromide() -> Record:
    """CoolProp has no viscosity for it."""
    fluid, most = _LITHIUM_BROMIDE
    states = [(w, t) for w in numpy.linspace(0, most, 20) for t in numpy.linspace(0, 150, 16)]
    return {"celsius_range": [0, 150], "max_mass_fraction": most} | {
        quantity: surface(partial(value, fluid, KEYS[quantity]), states, degree)
        for quantity, degree in (("density", 6), ("specific_heat_capacity", 9))
    }


def caustic() -> Record:
    states = [(w, t) for w in numpy.linspace(0.005, 0.5, 16) for t in numpy.linspace(30, 120, 10)]
    density = surface(NaOH.density, states, 5)
    return {"celsius_range": [30, 120], "max_mass_fraction": 0.5, "density": density}


def main() -> None:
    script = "site_scripts.data.working_fluids"
    held = [salt for salt in ec.electrolytes() if salt.formula in COLD_BRINES]
    write_folder(MELINDER, script, {s.slug: cold_brine(COLD_BRINES[s.formula]) for s in held})
    write_folder(PATEK, script, {ec.electrolyte("LiBr").slug: lithium_bromide()})
    write_folder(OLSSON, script, {ec.electrolyte("NaOH").slug: caustic()})


if __name__ == "__main__":
    main()
