"""Store other sources' values of the handbook properties, for the tests."""

from collections.abc import Iterator
from itertools import product

import numpy
from absorptionlib import LiBr, NaOH
from aquasol import solutions

import electrocalc as ec
from electrocalc.catalogue.handbook.sources import correlations
from electrocalc.constants import ZERO_CELSIUS
from electrocalc.units.mass_fractions import mass_fraction

from . import working_fluids
from .conductivity import phreeqc_conductivity
from .records import write_rows

Value = tuple[str, str, str, float, float, float]  # formula, quantity, source, w, °C, value

# The VDI Heat Atlas's brines in CoolProp, with their least and greatest mass fraction.
_ATLAS = {
    "NaCl": ("VNA", 0.08, 0.22),
    "CaCl2": ("VCA", 0.15, 0.29),
    "MgCl2": ("VMG", 0.08, 0.20),
    "K2CO3": ("VKC", 0.13, 0.38),
}


def cold_brines() -> Iterator[Value]:
    for name, (fluid, least, most) in _ATLAS.items():
        for fraction in numpy.linspace(least, most, 3).round(3).tolist():
            freezing = working_fluids.freezing_celsius(fluid, fraction)
            for celsius, quantity in product((round(freezing) + 2, 0, 19), working_fluids.KEYS):
                value = working_fluids.value(
                    fluid, working_fluids.KEYS[quantity], fraction, celsius
                )
                yield name, quantity, "VDI Heat Atlas", fraction, celsius, value


def absorbents() -> Iterator[Value]:
    for w, t in product((0.45, 0.55, 0.62), (40, 80, 120)):
        yield "LiBr", "density", "Feuerecker 1994", w, t, LiBr.density(w, t)
        slope = 500 * (LiBr.enthalpy(w, t + 1) - LiBr.enthalpy(w, t - 1))
        yield "LiBr", "specific_heat_capacity", "Feuerecker 1994", w, t, slope
    for w, t in product((0.1, 0.32, 0.5), (20, 25, 30)):
        yield "NaOH", "density", "Olsson et al. 1997", w, t, NaOH.density(w, t)


def chlorides() -> Iterator[Value]:
    for name, m, t in product(("LiCl", "NaCl", "KCl"), (0.5, 2.0, 3.5), (10, 25, 60, 90)):
        fraction = mass_fraction(ec.electrolyte(name).molar_mass, m)
        yield (
            name,
            "viscosity",
            "Mao and Duan 2009",
            fraction,
            t,
            solutions.viscosity(name, T=t, m=m),
        )
    for m, t in product((0.01, 0.1, 1.0), (5, 25, 50)):
        fraction = mass_fraction(ec.electrolyte("KCl").molar_mass, m)
        value = solutions.electrical_conductivity("KCl", T=t, m=m)
        yield "KCl", "conductivity", "McKee 2009", fraction, t, value


def conductivities() -> Iterator[Value]:
    for salt in ec.electrolytes():
        for fit in correlations(salt, "conductivity"):
            for m, t in product((0.01, round(fit.max_molality, 2)), (10, 25, 40)):
                if value := phreeqc_conductivity(salt, m, t):
                    fraction = mass_fraction(salt.molar_mass, m)
                    yield salt.formula, "conductivity", "PHREEQC", fraction, t, value


def main() -> None:
    found = [*cold_brines(), *absorbents(), *chlorides(), *conductivities()]
    write_rows(
        "handbook/peers.csv",
        "In SI units, from CoolProp, absorptionlib, aquasol and PHREEQC.",
        ["formula", "quantity", "against", "mass_fraction", "temperature", "value"],
        [[*row[:3], f"{w:.6g}", f"{t + ZERO_CELSIUS:g}", f"{x:.5g}"] for *row, w, t, x in found],
    )


if __name__ == "__main__":
    main()
