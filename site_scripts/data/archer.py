"""Read Archer's NaCl and KCl parameters out of Pytzer, and their solubilities out of aquasol.

Also writes what those packages compute, for the tests to check against.
"""

import math
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple
from unittest import mock

import jax
import numpy
import pytzer
from aquasol import solutions
from pytzer import parameters

from electrocalc.catalogue import water
from electrocalc.catalogue.files import DATA, Record
from electrocalc.constants import ZERO_CELSIUS

from .digits import short
from .records import write_toml

jax.config.update("jax_enable_x64", True)

P = 0.1  # MPa
DECIBARS = 100 * P
SOLUBILITY_CELSIUS = numpy.linspace(0, 50, 11)  # aquasol's range for Steiger's equations
CHECKS = Path("tests/tables/archer-peers")
COMMENT = (
    "Written by site_scripts/data/archer.py, from Pytzer.\n"
    "At 0.1 MPa, a parameter is the sum of b·factor·(T/K − origin)^power over `terms`.\n"
    "An origin above the temperature range stands for origin − T/K."
)

# Each term of a temperature function, as (factor, origin, power): factor·(T − origin)^power.
SODIUM_TERMS = [
    *[(1, 0, 0), (1e-3, 0, 1), (4e-6, 0, 2), (1, 200, -1), (1, 0, -1), (100, 200, -2)],
    *[(200, 0, -2), (8e-9, 0, 3), (1, 650, -0.5), (1e-5 * P, 0, 0), (2e-4 * P, 225, -1)],
    *[(100 * P, 650, -3), (2e-8 * P, 0, 1), (2e-4 * P, 650, -1), (1e-7 * P**2, 0, 0)],
    *[(2e-6 * P**2, 225, -1), (P**2, 650, -3), (2e-10 * P**2, 0, 1), (4e-13 * P**2, 0, 2)],
    *[(0.04 * P, 225, -2), (4e-11 * P, 0, 2), (2e-8 * P**3, 225, -1), (0.01 * P**3, 650, -3)],
    (200, 650, -3),
]
POTASSIUM_TERMS = [
    *[(1, 0, 0), (1e-2, 298.15, 1), (1e-5, 298.15, 2)],
    *[(100, 225, -1), (1e3, 0, -1), (1e6, 225, -3)],
]


class Salt(NamedTuple):
    cation: str
    folder: str
    function: Callable[[float, float], Any]
    helper: str  # the function of Pytzer's to which `function` passes each row of coefficients
    terms: list[Any]

    @property
    def formula(self) -> str:
        return f"{self.cation}Cl"


SALTS = [
    Salt("Na", "archer1992", parameters.bC_Na_Cl_A92ii, "A92ii_eq36", SODIUM_TERMS),
    Salt("K", "archer1999", parameters.bC_K_Cl_A99, "A99_eq22", POTASSIUM_TERMS),
]


def coefficients(salt: Salt) -> dict[str, list[float]]:
    with mock.patch.object(parameters, salt.helper) as helper:
        salt.function(300.0, DECIBARS)
    rows = [call.args[-1] for call in helper.call_args_list]
    return dict(zip(("beta0", "beta1", "c0", "c1"), rows, strict=False))


def temperatures(salt: Salt) -> list[float]:
    """Each whole kelvin that both the parameters and our series for water cover."""
    low, high = map(int, water.TEMPERATURE_RANGE)
    return [float(t) for t in range(low, high + 1) if salt.function(t, DECIBARS)[-1]]


def solubilities(salt: Salt) -> list[float]:
    return [float(solutions.solubility(salt.formula, T=t)) for t in SOLUBILITY_CELSIUS]


def record(salt: Salt) -> Record:
    covered = temperatures(salt)
    return {
        "max_molality": math.ceil(10 * max(solubilities(salt))) / 10,
        "temperature_range": [covered[0], covered[-1]],
        "terms": [
            {"factor": short(factor, 6), "origin": origin, "power": power}
            for factor, origin, power in salt.terms
        ],
        "coefficients": coefficients(salt),
    }


def pytzer_results(salt: Salt) -> Iterator[str]:
    """γ and φ with our own Aφ, so that only the parameters and the equation are compared."""
    library = pytzer.Library(name=salt.folder)
    library.update_Aphi(lambda t, _: (water_slope(t), True))
    library.update_ca(salt.cation, "Cl", salt.function)
    model = pytzer.set_library(pytzer, library).model
    covered = temperatures(salt)
    for t in (covered[0], 273.15, 298.15, 323.15, 373.15, covered[-1]):
        for m in (0.001, 0.1, 1.0, 3.0, 5.5):
            state = {salt.cation: m, "Cl": m}, t, DECIBARS
            ln_gamma = sum(model.log_activity_coefficients(*state).values()) / 2
            phi = float(model.osmotic_coefficient(*state))
            yield f"{salt.formula},{t},{m},{math.exp(ln_gamma):.10f},{phi:.10f}"


def water_slope(temperature: Any) -> Any:
    """Our Aφ, callable from code that JAX compiles."""
    shape = jax.ShapeDtypeStruct((), float)
    return jax.pure_callback(lambda t: water.debye_huckel_slope(float(t)), shape, temperature)


def steiger_results(salt: Salt) -> Iterator[str]:
    """An independent evaluation, up to its own solubility."""
    for celsius in (0, 12, 25, 38, 50):
        solubility = solutions.solubility(salt.formula, T=celsius)
        for m in (0.1, 1.0, 3.0, round(float(solubility), 6)):
            state = {"solute": salt.formula, "T": celsius, "m": m, "source": "Steiger 2008"}
            gamma, activity = (
                solutions.activity_coefficient(**state),
                solutions.water_activity(**state),
            )
            kelvin = celsius + ZERO_CELSIUS
            yield f"{salt.formula},{kelvin:g},{m},{gamma:.6f},{activity:.6f},{solubility:.6f}"


def write(path: Path, lines: list[str]) -> None:
    path.parent.mkdir(exist_ok=True)
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")


def main() -> None:
    for salt in SALTS:
        write_toml(Path(DATA, salt.folder, f"{salt.formula.lower()}.toml"), COMMENT, record(salt))
    for name, results, columns in (
        ("pytzer", pytzer_results, "osmotic_coefficient"),
        ("aquasol", steiger_results, "water_activity,solubility"),
    ):
        lines = [
            f"# Computed with {name} by site_scripts/data/archer.py.",
            f"formula,temperature,molality,activity_coefficient,{columns}",
            *(line for salt in SALTS for line in results(salt)),
        ]
        write(CHECKS / f"{name}.csv", lines)


if __name__ == "__main__":
    main()
