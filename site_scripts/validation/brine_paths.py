"""Seeded paths of evaporation and cooling, and an audit of what each must conserve."""

import math
import random
import re
from collections import Counter
from functools import cache
from typing import NamedTuple

import electrocalc as ec
from electrocalc.brines.liquid.parameter_sets import LN_10, parameter_set
from electrocalc.brines.liquid.species import WATER_MOLALITY, bare
from electrocalc.brines.solids.minerals import usual_solids
from electrocalc.brines.solids.path import Path
from electrocalc.catalogue.formula import atoms
from electrocalc.constants import ZERO_CELSIUS

SEEDS = range(1000)


class Audit(NamedTuple):
    """The worst of a path's states: relative errors of mass and charge, and an index."""

    mass: float
    charge: float
    saturation: float
    is_dry: bool


def seeded_path(seed: int) -> tuple[ec.Brine, Path[ec.Brine]]:
    """Random salts, from fresh water to brine. Odd seeds are cooled, and even ones evaporated."""
    draw = random.Random(seed)
    is_cooled, dilution = seed % 2, 10 ** draw.uniform(-3, 0)
    salts = {"NaCl": 3, "KCl": 1, "MgCl2": 1, "CaCl2": 0.5, "Na2SO4": 0.4, "MgSO4": 0.5}
    salts |= {"K2SO4": 0.2, "NaHCO3": 0.2, "Na2CO3": 0.1, "NaBr": 0.01}
    if not is_cooled:
        salts |= {
            "SrCl2": 0.005,
            "BaCl2": 1e-4,
            "LiCl": 0.1,
            "B": 0.01,
            "SiO2": 1e-3,
            "NaNO3": 0.05,
        }
    chosen = draw.sample(sorted(salts), draw.randint(2, 6))
    amounts = {name: salts[name] * dilution * draw.uniform(0.05, 1) for name in chosen}
    celsius = draw.uniform(0, 25) if is_cooled else draw.choice([25, draw.uniform(0, 100)])
    brine = ec.brine(amounts, temperature=celsius + ZERO_CELSIUS)
    return brine, brine.cool() if is_cooled else brine.evaporate()


def audit(start: ec.Brine, path: Path[ec.Brine]) -> Audit:
    """Counts atoms from the formulas of species and solids, which the solver never reads."""
    parameters = parameter_set(path.model)
    allowed = usual_solids(parameters)
    first = _atoms(start.molalities, 1.0)
    mass = charge_miss = 0.0
    index = -math.inf
    for i, (brine, factor) in enumerate(zip(path.brines, path.concentration_factors, strict=True)):
        held = _atoms(brine.molalities, 1 / factor)
        others = [(parameters.solids[name].formula, n[i]) for name, n in path.solids.items()]
        for text, moles in [*others, ("CO2", path.co2_released[i])]:
            for count, part in re.findall(r"([\d.]*)([^·]+)", text):
                held.update({a: moles * float(count or 1) * n for a, n in _formula(part).items()})
        evaporated = (first["O"] - held["O"]) * (path.temperatures[-1] == start.temperature)
        held.update({"O": evaporated, "H": 2 * evaporated})
        scale = {
            atom: max(first[atom], abs(path.co2_released[i]) * (atom == "C")) for atom in first
        }
        mass = max(mass, *(abs(held[atom] - first[atom]) / scale[atom] for atom in first))
        liquid = brine._liquid
        charge_miss = max(charge_miss, abs(liquid.net_charge / factor - start._liquid.net_charge))
        index = max(
            [index, *(liquid.ln_saturation(s) for s in allowed if s in liquid.system.solids)]
        )
    return Audit(mass, charge_miss / start.ionic_strength, index / LN_10, path.is_dry)


def _atoms(molalities: dict[str, float], water: float) -> Counter[str]:
    found: Counter[str] = Counter()
    for name, m in (molalities | {"H2O": WATER_MOLALITY}).items():
        found.update({atom: water * m * n for atom, n in _formula(bare(name)).items()})
    return found


_formula = cache(atoms)
