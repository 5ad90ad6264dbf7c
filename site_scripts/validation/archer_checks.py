"""Archer's models and our series for water, set against published tables and other programs."""

import math
from collections.abc import Callable
from typing import NamedTuple

import electrocalc as ec
from electrocalc.catalogue import water
from electrocalc.catalogue.loaders.archer import ArcherModel
from electrocalc.catalogue.salt_models import model_for
from electrocalc.constants import STANDARD_TEMPERATURE
from electrocalc.models.crystal import Functions
from electrocalc.numerics.jet import Jet

from .tables import read_table

SALT = "NaNO3"

# (table, temperature, column): the cells that the source's corrections account for.
MIS_SCANNED = {(2, 65.0, "heat_capacity"), (7, 273.15, "0.5"), (7, 323.15, "0.5")}


class Check(NamedTuple):
    """The largest difference among so many `values`, and the most that the tests allow."""

    subject: str
    quantity: str
    values: int
    difference: float
    allowed: float
    unit: str = ""


def _check(
    subject: str, quantity: str, differences: list[float], allowed: float, unit: str = ""
) -> Check:
    return Check(subject, quantity, len(differences), max(map(abs, differences)), allowed, unit)


def _cells(table: int, column: str) -> dict[float, str]:
    return {
        kelvin: row[column]
        for row in read_table(f"archer2000/table{table}.csv")
        if (table, kelvin := float(row["temperature"]), column) not in MIS_SCANNED
    }


def _gaps(table: int, column: str, ours: Callable[[float], float]) -> list[float]:
    return [ours(kelvin) - float(text) for kelvin, text in _cells(table, column).items()]


def _digit_gaps(table: int, column: str, ours: Callable[[float], float]) -> list[float]:
    """In units of each cell's last printed digit."""
    return [
        (ours(kelvin) - float(text)) * 10 ** len(text.partition(".")[2])
        for kelvin, text in _cells(table, column).items()
    ]


def crystal_checks() -> list[Check]:
    def crystal(kelvin: float) -> Functions:
        return ec.standard_state(SALT, temperature=kelvin).crystal

    columns: list[tuple[str, str, Callable[[float], float]]] = [
        ("C_p", "heat_capacity", lambda t: crystal(t).heat_capacity),
        ("H", "enthalpy", lambda t: crystal(t).enthalpy / 1000),
        ("S", "entropy", lambda t: crystal(t).entropy),
    ]
    return [
        _check("Table 2", f"crystal’s {symbol}", _digit_gaps(2, column, ours), 1, "last digit")
        for symbol, column, ours in columns
    ]


def parameter_checks() -> list[Check]:
    model = model_for(ec.electrolyte(SALT))
    assert isinstance(model, ArcherModel)

    def gaps(name: str, scale: float) -> list[float]:
        return _digit_gaps(5, name, lambda t: scale * model.coefficients(t)[name])

    every = [*gaps("beta0", 1), *gaps("beta1", 1), *gaps("c0", 1000), *gaps("c1", 1)]
    return [
        _check("Table 5", "A_φ", _gaps(5, "slope", water.debye_huckel_slope), 2e-5),
        _check("Table 5", "β0, β1, C0, C1", every, 1, "last digit"),
    ]


def solute_checks() -> list[Check]:
    start = ec.standard_state(SALT).solute._replace(heat_capacity=0.0)

    def check(symbol: str, name: str, allowed: float, unit: str) -> Check:
        def change(kelvin: float) -> float:
            solute = ec.standard_state(SALT, temperature=kelvin).solute
            joules: float = getattr(solute, name) - getattr(start, name)
            return joules / 1000 if unit == "kJ/mol" else joules

        return _check("Table 6", f"solute’s {symbol}", _gaps(6, name, change), allowed, unit)

    return [
        check("G°", "gibbs_energy", 0.004, "kJ/mol"),
        check("H°", "enthalpy", 0.014, "kJ/mol"),
        check("S°", "entropy", 0.05, "J/(K mol)"),
        check("C_p°", "heat_capacity", 0.35, "J/(K mol)"),  # 0.3 at the table's one decimal
    ]


def osmotic_checks() -> list[Check]:
    gaps = [
        ec.solution(SALT, molality=float(m), temperature=kelvin).osmotic_coefficient - float(text)
        for m in ("0.1", "0.5", "1", "2", "5", "10")
        for kelvin, text in _cells(7, m).items()
    ]
    return [_check("Table 7", "φ", gaps, 1e-4)]


def phase_checks() -> list[Check]:
    states = {t: ec.saturated(SALT, temperature=t) for t in _cells(8, "molality")}
    molality = _gaps(8, "molality", lambda t: states[t].molality)
    at_25 = molality[list(states).index(STANDARD_TEMPERATURE)]
    pressure = [
        100 * (states[t].vapor_pressure / 1000 / float(text) - 1)
        for t, text in _cells(8, "vapor_pressure").items()
    ]
    eutectic, enthalpy = ec.eutectic(SALT), ec.standard_state(SALT).dissolution.enthalpy / 1000
    return [
        _check("Table 8", "solubility, 25 °C", [at_25], 0.001, "mol/kg"),
        _check("Table 8", "solubility", molality, 0.03, "mol/kg"),
        _check("Table 8", "vapour pressure", pressure, 0.2, "%"),
        _check("Eutectic", "255.81 K", [eutectic.temperature - 255.81], 0.02, "K"),
        _check("Eutectic", "7.144 mol/kg", [eutectic.molality - 7.144], 0.005, "mol/kg"),
        _check("ΔH° of solution", "20.213 kJ/mol", [enthalpy - 20.213], 1e-3, "kJ/mol"),
    ]


def numerical_slope(function: Callable[[float], float], x: float, step: float = 0.02) -> float:
    near, far = (function(x + h) - function(x - h) for h in (step, 2 * step))
    return (8 * near - far) / (12 * step)


def derivative_checks() -> list[Check]:
    """For making a solution from the crystal: H from G, and Cp from H, by finite differences."""

    def making(molality: float, kelvin: float) -> Functions:
        state = ec.solution(SALT, molality=molality, temperature=kelvin)
        standard = ec.standard_state(SALT, temperature=kelvin).dissolution
        return standard._replace(  # less the ideal term of G, which carries no heat
            gibbs_energy=standard.gibbs_energy + state.excess_gibbs_energy / molality,
            enthalpy=state.enthalpy_of_solution,
            heat_capacity=standard.heat_capacity + state.excess_heat_capacity,
        )

    def gaps(m: float, kelvin: float) -> tuple[float, float]:
        enthalpy = -(kelvin**2) * numerical_slope(lambda t: making(m, t).gibbs_energy / t, kelvin)
        heat_capacity = numerical_slope(lambda t: making(m, t).enthalpy, kelvin)
        exact = making(m, kelvin)
        return exact.enthalpy - enthalpy, exact.heat_capacity - heat_capacity

    pairs = [gaps(m, t) for m in (0.1, 5.0, 25.0) for t in (237.0, 270.0, 330.0, 424.0)]
    return [
        _check("Numerical derivative", "H of solution", [h for h, _ in pairs], 0.01, "J/mol"),
        _check("Numerical derivative", "C_p of solution", [c for _, c in pairs], 1e-3, "J/(K mol)"),
    ]


def sodium_nitrate_checks() -> list[Check]:
    tables = crystal_checks, parameter_checks, solute_checks, osmotic_checks, phase_checks
    return [check for group in (*tables, derivative_checks) for check in group()]


def chloride_checks() -> list[Check]:
    """Pytzer has the same parameters. Steiger's evaluation, in aquasol, is independent."""

    def check(peer: str, formula: str, symbol: str, name: str, allowed: float) -> Check:
        gaps = []
        for row in read_table(f"archer-peers/{peer.lower()}.csv"):
            if row["formula"] == formula:
                kelvin = float(row["temperature"])
                if name == "solubility":
                    ours = ec.saturated(formula, temperature=kelvin).molality
                else:
                    state = ec.solution(
                        formula, molality=float(row["molality"]), temperature=kelvin
                    )
                    ours = getattr(state, name)
                gaps.append(ours - float(row[name]))
        unit = "mol/kg" if name == "solubility" else ""
        return _check(f"{formula} against {peer}", symbol, gaps, allowed, unit)

    return [
        check(peer, formula, symbol, name, allowed)
        for formula in ("NaCl", "KCl")
        for peer, symbol, name, allowed in [
            ("Pytzer", "γ", "activity_coefficient", 1e-6),
            ("Pytzer", "φ", "osmotic_coefficient", 1e-6),
            ("aquasol", "γ", "activity_coefficient", 0.01),
            ("aquasol", "a_w", "water_activity", 0.002),
            ("aquasol", "solubility", "solubility", 0.001),
        ]
    ]


def water_checks() -> list[Check]:
    """The series against the equations that they were derived from."""
    rows = [{k: float(v) for k, v in row.items()} for row in read_table("water/reference.csv")]

    def check(
        quantity: str, column: str, ours: Callable[[float], float], allowed: float, unit: str = ""
    ) -> Check:
        pairs = [(ours(r["temperature"]), r[column]) for r in rows if not math.isnan(r[column])]
        gaps = [100 * (a / b - 1) if unit == "%" else a - b for a, b in pairs]
        return _check("Ice" if column.startswith("ice") else "Water", quantity, gaps, allowed, unit)

    def heat_capacity(gibbs_energy: Callable[[Jet], Jet]) -> Callable[[float], float]:
        return lambda t: -t * gibbs_energy(Jet(t, 1.0)).second

    slope, liquid, ice = water.debye_huckel_slope, water.liquid_gibbs_energy, water.ice_gibbs_energy
    return [
        check("A_φ", "debye_huckel_slope", slope, 1e-8),
        check("∂A_φ/∂T", "slope_first_derivative", lambda t: slope(Jet(t, 1.0)).first, 1e-7, "/K"),
        check(
            "∂²A_φ/∂T²",
            "slope_second_derivative",
            lambda t: slope(Jet(t, 1.0)).second,
            1e-6,
            "/K²",
        ),
        check("density", "density", water.density, 1e-3, "kg/m³"),
        check("vapour pressure", "saturation_pressure", water.saturation_pressure, 1e-4, "%"),
        check("second virial coefficient", "second_virial", water.second_virial, 0.01, "%"),
        check("G", "liquid_gibbs_energy", liquid, 1e-5, "J/mol"),
        check("C_p", "liquid_heat_capacity", heat_capacity(liquid), 0.01, "J/(K mol)"),
        check("G", "ice_gibbs_energy", ice, 1e-5, "J/mol"),
        check("C_p", "ice_heat_capacity", heat_capacity(ice), 0.01, "J/(K mol)"),
    ]
