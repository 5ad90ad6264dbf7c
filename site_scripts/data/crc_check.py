"""Compare the imported γ and densities with tables from the CRC Handbook, and keep a summary."""

import argparse
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import electrocalc as ec
from electrocalc.catalogue import files
from electrocalc.catalogue.electrolyte import Ion
from electrocalc.units.mass_fractions import molality_from_mass_fraction

from ..validation.catalogue_checks import CRC_SUMMARY, imported_value
from .records import write_rows

Point = tuple[ec.Electrolyte, str, float, float]  # salt, quantity, molality and the table's value


def activity_points(path: Path) -> Iterator[Point]:
    def label(ion: Ion) -> str:
        return f"{ion.formula}[{ion.charge:+d}]"

    salts = {(label(salt.cation), label(salt.anion)): salt for salt in ec.electrolytes()}
    for row in files.read_csv(str(path.resolve())):
        if salt := salts.get((row["cation"], row["anion"])):
            yield salt, "activity_coefficient", float(row["m_mol_kg"]), float(row["gamma"])


def density_points(path: Path) -> Iterator[Point]:
    for row in files.read_csv(str(path.resolve())):
        try:
            salt = ec.electrolyte(row["formula"])
        except ec.ElectrocalcError:
            continue
        molality = molality_from_mass_fraction(salt.molar_mass, float(row["mass_pct"]) / 100)
        yield salt, "density", molality, 1000 * float(row["density_g_cm3"])


def summarise(points: list[Point]) -> list[list[object]]:
    """For each salt and quantity, the point that differs most."""
    compared = defaultdict(list)
    for salt, quantity, molality, theirs in points:
        if ours := imported_value(salt, quantity, molality):
            compared[salt.formula, quantity].append((100 * (ours / theirs - 1), molality, ours))
    rows: list[list[object]] = []
    for key, found in compared.items():
        percent, molality, ours = max(found, key=lambda point: abs(point[0]))
        rows.append([*key, len(found), f"{molality:.10g}", f"{ours:.7g}", f"{percent:.2f}"])
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("activities", type=Path, help="25 °C: cation, anion, m_mol_kg, gamma")
    parser.add_argument("densities", type=Path, help="20 °C: formula, mass_pct, density_g_cm3")
    paths = parser.parse_args()
    write_rows(
        CRC_SUMMARY,
        "Our largest difference from the CRC Handbook, written by site_scripts.data.crc_check.",
        ["formula", "quantity", "points", "molality", "ours", "percent"],
        summarise([*activity_points(paths.activities), *density_points(paths.densities)]),
    )


if __name__ == "__main__":
    main()
