"""Tabulate the published models that other packages hold, as evidence for our evaluations.

Pytzer records few molality ranges, so decisions.toml gives each model a cautious one.
"""

from collections.abc import Iterator
from typing import Any

import jax
import numpy
import pytzer
from CoolProp.CoolProp import PropsSI
from pytzer import parameters
from scipy.optimize import brentq

import electrocalc as ec
from electrocalc.catalogue import water
from electrocalc.catalogue.region import kelvin
from electrocalc.constants import STANDARD_TEMPERATURE
from electrocalc.fitting.reduce.solvent import ln_activity_from_pressure
from electrocalc.models.pitzer import PitzerEquation, c_phi_per_c0
from electrocalc.numerics.jet import Jet
from electrocalc.units.mass_fractions import molality_from_mass_fraction

from ..records import package_file, write_rows
from .held import PUBLISHED
from .series import DECISIONS, phi_from_activity, spread

_PRESSURE = 10.1325  # dbar
Row = tuple[str, str, str, float, float, float]  # source, formula, quantity, m, T, value


def pitzer(salt: ec.Electrolyte, function: str, temperature: float) -> PitzerEquation:
    found = getattr(parameters, f"bC_{function}")(temperature, _PRESSURE)
    beta0, beta1, beta2, c0, c1, alpha1, alpha2, omega = map(float, found[:8])
    return PitzerEquation(
        salt.charges,
        water.debye_huckel_slope(temperature),
        beta0=beta0,
        beta1=beta1,
        beta2=beta2,
        c0=c0,
        c1=c1,
        alphas=(alpha1, alpha2),
        omega=omega,
    )


def over_temperature() -> Iterator[Row]:
    """Only the change from 25 °C, where the tables are better evidence."""
    for source, entry in DECISIONS["published"].items():
        for formula, (function, limit, coldest, hottest) in entry.get("pytzer", {}).items():
            salt, grid = ec.electrolyte(formula), spread(limit, 7)
            at_25 = pitzer(salt, function, STANDARD_TEMPERATURE).gibbs(grid)[1]
            for celsius in {coldest, hottest, *range(coldest, hottest, 25)} - {25}:
                change = pitzer(salt, function, kelvin(celsius)).gibbs(grid)[1] - at_25
                for m, value in zip(grid, change, strict=True):
                    yield source, formula, "phi_change", m, kelvin(celsius), value


def silvester_pitzer() -> Iterator[Row]:
    """Pytzer multiplies the slope of Cφ by √|z₊z₋| where it should divide, and loses HCl's sign."""
    for salt in ec.electrolytes():
        cation = salt.cation.formula + "jj" * (salt.cation.formula in ("Cu", "Zn"))
        function = getattr(parameters, f"bC_{cation}_{salt.anion.formula}_SP78", None)
        if function is None:
            continue
        warm, cool = (numpy.array(function(STANDARD_TEMPERATURE + t, _PRESSURE)) for t in (1, 0))
        beta0, beta1, _, c0 = (warm - cool)[:4]
        c0 *= (-1 if salt.formula == "HCl" else 1) / salt.charges.charge_product
        slopes: dict[str, Any] = {
            "beta0": Jet(0.0, beta0),
            "beta1": Jet(0.0, beta1),
            "c0": Jet(0.0, c0),
        }
        slope = water.debye_huckel_slope(Jet(STANDARD_TEMPERATURE, 1.0))
        reach = DECISIONS["published"]["silvester1978"]["ionic_strength"]
        strength = reach["with_c" if c0 else "without_c"][salt.charges.charge_product > 1]
        for m in spread(strength / salt.charges.strength_factor, 6):
            value = PitzerEquation(salt.charges, slope, **slopes).gibbs(m)[1].first
            yield "silvester1978", salt.formula, "phi_slope", m, STANDARD_TEMPERATURE, value


def clegg() -> Iterator[Row]:
    """Stoichiometric γ and φ of H2SO4, from the model's equilibrium of HSO4⁻ and SO4²⁻."""
    model = pytzer.set_library(pytzer, "CRP94")

    def ions(m: float, free: float) -> dict[str, float]:
        return {"H": m * (1 + free), "HSO4": m * (1 - free), "SO4": m * free}

    def ln_activities(m: float, free: float, t: float) -> Any:
        logs = model.log_activity_coefficients(ions(m, free), t, _PRESSURE)
        return {ion: float(logs[ion]) + numpy.log(n) for ion, n in ions(m, free).items()}

    def imbalance(free: float, m: float, t: float) -> float:
        ln = ln_activities(m, free, t)
        return float(ln["H"] + ln["SO4"] - ln["HSO4"] - model.dissociation.HSO4_CRP94(t))

    for t in map(kelvin, (0, 10, 25, 40, 55)):
        for m in numpy.geomspace(1e-4, 6, 22):
            free = brentq(imbalance, 1e-6, 1 - 1e-9, (m, t))
            ln = ln_activities(m, free, t)
            phi = float(model.osmotic_coefficient(ions(m, free), t, _PRESSURE)) * (2 + free) / 3
            ln_gamma = (2 * ln["H"] + ln["SO4"] - numpy.log(4 * m**3)) / 3
            yield "clegg1994", "H2SO4", "phi", m, t, phi
            yield "clegg1994", "H2SO4", "ln_gamma", m, t, ln_gamma


def phreeqc() -> Iterator[Row]:
    text = package_file("phreeqc", "phreeqc/databases/pitzer.dat").read_text("latin-1")
    for formula, (*pair, limit) in DECISIONS["published"]["appelo2015"]["phreeqc"].items():
        values, block = {}, ""
        for words in map(str.split, text.partition("\nPITZER")[2].splitlines()):
            if words and words[0].startswith("-"):
                block = words[0]
            elif set(words[:2]) == set(pair):
                values[block] = float(words[2]) if block[1:] in ("B0", "B1", "B2", "C0") else 0.0
        salt = ec.electrolyte(formula)
        equation = PitzerEquation(
            salt.charges,
            water.debye_huckel_slope(STANDARD_TEMPERATURE),
            beta0=values["-B0"],
            beta1=values["-B1"],
            beta2=values["-B2"],
            c0=values.get("-C0", 0.0) / c_phi_per_c0(salt.charges),
        )
        for m in (*spread(limit, 10)[0] * numpy.array([0.03, 0.2]), *spread(limit, 10)):
            g, slope = equation.gibbs(m)
            yield "appelo2015", formula, "phi", m, STANDARD_TEMPERATURE, 1 + slope
            yield "appelo2015", formula, "ln_gamma", m, STANDARD_TEMPERATURE, g + slope


def coolprop() -> Iterator[Row]:
    for formula, (fluid, limit) in DECISIONS["published"]["melinder"]["coolprop"].items():
        salt = ec.electrolyte(formula)
        for fraction in numpy.linspace(limit / 4, limit, 10):
            t = PropsSI("T_freeze", "T", 290, "P", 101325, f"INCOMP::{fluid}[{fraction}]")
            m = molality_from_mass_fraction(salt.molar_mass, fraction)
            if t >= water.TEMPERATURE_RANGE[0]:
                phi = phi_from_activity(salt, m, water.ln_ice_activity(t))
                yield "melinder", formula, "phi", m, t, phi
    salt = ec.electrolyte("LiBr")
    for t in map(kelvin, (10, 25, 40, 60, 80, 100)):
        for fraction in numpy.arange(0.3, 0.61, 0.05):
            pressure = PropsSI("P", "T", t, "Q", 0, f"INCOMP::LiBr[{fraction}]")
            ln_activity = ln_activity_from_pressure(pressure / water.saturation_pressure(t), t)
            m = molality_from_mass_fraction(salt.molar_mass, fraction)
            yield "coolprop-libr", "LiBr", "phi", m, t, phi_from_activity(salt, m, ln_activity)


def main() -> None:
    jax.config.update("jax_enable_x64", True)
    rows = [*over_temperature(), *silvester_pitzer(), *clegg(), *phreeqc(), *coolprop()]
    write_rows(
        PUBLISHED,
        "Computed from published models by site_scripts.data.evaluation.peers.",
        ["source", "formula", "quantity", "molality", "temperature", "value"],
        [[*row[:3], *(f"{float(x):.6g}" for x in row[3:])] for row in sorted(rows)],
    )


if __name__ == "__main__":
    main()
