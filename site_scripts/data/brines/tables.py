"""Store what PHREEQC and TEOS-10 give, under tests/tables/brines, for the tests to compare with.

python -m site_scripts.data.brines.tables
"""

import math
import random
from collections.abc import Iterator

from electrocalc.brines.analysis.phreeqc.phases import solid_name
from electrocalc.brines.analysis.phreeqc.writing import DATABASES
from electrocalc.brines.liquid import parameter_sets
from electrocalc.brines.liquid.species import charge
from electrocalc.constants import ZERO_CELSIUS

from ...validation.brine_checks import BLACK_SEA, EXAMPLE_SOLIDS
from ...validation.tables import TABLES
from ..records import write_rows
from .databases import blocks, entries
from .oracle import run

COUNTS = {parameter_sets.GENERAL: 200, parameter_sets.COLD: 25, parameter_sets.COLD_CARBONATE: 25}

_PHREEQC = "From PHREEQC 3.8.6, by `python -m site_scripts.data.brines.tables`."
# The highest molality of each, before the whole brine is diluted.
_CATIONS = {"Na+": 4, "K+": 1, "Mg+2": 1.5, "Ca+2": 0.7, "Li+": 0.5, "Sr+2": 0.02}
_CATIONS |= {"Ba+2": 1e-3, "Fe+2": 0.01, "Mn+2": 0.01}
_OTHERS = {"SO4-2": 0.5, "Br-": 0.1, "B(OH)3": 0.05, "H4SiO4": 1e-3}
_ELEMENTS = {"SO4-2": "S(6)", "B(OH)3": "B", "H4SiO4": "Si"}
_MOLAR_MASS_OF_SEA_SALT = 0.0314038218  # kg/mol, by the definition in TEOS-10


def seeded_block(parameters: parameter_sets.ParameterSet, draw: random.Random) -> str:
    """A SOLUTION block on one line. Its carbon is fixed in one of four ways, or it is acid."""
    dilution = 10 ** -draw.choice([0, 0, draw.uniform(0, 1), draw.uniform(1, 3)])
    amounts = {
        name: most * dilution * draw.random()
        for name, most in (_CATIONS | _OTHERS).items()
        if name in parameters.masters and (name == "Na+" or draw.random() < 0.7)
    }
    amounts["Cl-"] = max(sum(charge(name) * m for name, m in amounts.items()), 0)
    low, high = parameters.temperature_range
    celsius = draw.uniform(max(low, parameter_sets.CARBON_FLOOR), high) - ZERO_CELSIUS
    lines = ["SOLUTION", "units mol/kgw", f"temp {celsius:.1f}"]
    lines += [
        f"{_ELEMENTS.get(n) or n.split('+')[0].rstrip('-')} {m:.4g}" for n, m in amounts.items()
    ]
    ph, carbon = f"pH {draw.uniform(5.5, 8):.2f}", draw.uniform(0.001, 0.02)
    ways = [
        [ph, f"Alkalinity {carbon + amounts.get('B(OH)3', 0):.4g}"],
        [f"pH {draw.uniform(5, 9):.2f}", f"C(4) {carbon:.4g}"],
        [f"pH {draw.uniform(5.5, 7.2):.2f}", f"C(4) 0.001 CO2(g) {draw.uniform(-4, -2):.2f}"],
        ["pH 7", f"Alkalinity {carbon:.4g}", f"C(4) {carbon * draw.uniform(0.9, 1.5):.4g}"],
        [f"pH {draw.uniform(0.5, 4):.2f}"],
    ]
    return "; ".join(lines + (draw.choice(ways) if parameters.has_ph else []))


def write_speciations(set_id: str) -> None:
    parameters, draw = parameter_sets.parameter_set(set_id), random.Random(13)
    outputs = {"water_activity": 'ACT("H2O")', "ph": '-LA("H+")', "density": "1000 * RHO"}
    for name in sorted(parameters.solutes):
        present = f'(MOL("{name}") > 1e-30)'
        outputs[f"ln_gamma {name}"] = f'LG("{name}") * {math.log(10)} - 999 * (1 - {present})'
    for phase, _, _ in entries(blocks(DATABASES[set_id])["PHASES"]):
        if solid_name(phase) in parameters.solids:
            outputs[f"saturation {solid_name(phase)}"] = f'SI("{phase}")'
    rows: list[list[object]] = []
    refused = 0
    while len(rows) < COUNTS[set_id]:
        block = seeded_block(parameters, draw)
        try:
            (found,) = run(set_id, block, list(outputs.values()))
        except ArithmeticError:
            refused += 1
            continue
        rows.append([block, *(_cell(name, found[basic]) for name, basic in outputs.items())])
    comment = f"{_PHREEQC} It did not converge on {refused} further brines."
    write_rows(f"brines/{set_id}.csv", comment, ["block", *outputs], rows)


def _cell(column: str, value: float) -> str:
    if value < -900 or round(value, 2) == -99.99:  # how PHREEQC marks what is absent
        return ""
    digits = 4 if column.startswith("saturation") else 2 if column == "density" else 6
    return f"{value:.{digits}f}"


def write_example() -> None:
    """Example 17b of the PHREEQC manual: Black Sea water, evaporated in air."""
    phases = "; ".join(f"{name} 0 0" for name in EXAMPLE_SOLIDS)
    script = (
        f"{BLACK_SEA}\nEQUILIBRIUM_PHASES\nCO2(g) -3.5 10; {phases}\n"
        "REACTION\nH2O -1; 0 36 3*4 6*1 2*0.25 0.176 4*0.05 5*0.03\nINCREMENTAL_REACTIONS true"
    )
    outputs = {"factor": '1 / TOT("water")', "ph": '-LA("H+")'}
    ions = {"Na+": "Na", "K+": "K", "Mg+2": "Mg", "Ca+2": "Ca", "Cl-": "Cl", "SO4-2": "S"}
    outputs |= {ion: f'TOT("{element}")' for ion, element in ions.items()}
    outputs |= {name: f'EQUI("{name}")' for name in EXAMPLE_SOLIDS}
    states = run(parameter_sets.GENERAL, script, list(outputs.values()))[2:]
    rows: list[list[object]] = [[f"{value:.7g}" for value in state.values()] for state in states]
    write_rows("brines/example-17b.csv", _PHREEQC, list(outputs), rows)


def teos_rows() -> Iterator[list[object]]:
    import gsw

    for celsius in (0, 10, 25, 40, 60, 80):
        for salinity in (5, 20, 35, 50, 70, 90, 110):
            potential = gsw.chem_potential_water_t_exact
            drop = 1000 * (potential(0, celsius, 0) - potential(salinity, celsius, 0))  # J/kg
            molality = salinity / (1000 - salinity) / _MOLAR_MASS_OF_SEA_SALT
            phi = drop / (molality * 8.314472 * (celsius + ZERO_CELSIUS))
            freezing = gsw.t_freezing(salinity, 0, 1)
            density = gsw.rho_t_exact(salinity, celsius, 0)
            yield [
                celsius,
                salinity,
                f"{molality:.6f}",
                f"{phi:.5f}",
                f"{freezing:.4f}",
                f"{density:.2f}",
            ]


def main() -> None:
    (TABLES / "brines").mkdir(exist_ok=True)
    for set_id in parameter_sets.IDS:
        write_speciations(set_id)
    write_example()
    header = ["celsius", "salinity", "molality", "phi", "freezing_celsius", "density"]
    comment = "TEOS-10 by gsw 3.6.23, from `python -m site_scripts.data.brines.tables`."
    write_rows("brines/teos-10.csv", comment, header, list(teos_rows()))


if __name__ == "__main__":
    main()
