"""Compare brines with measurements that the project does not hold, and run the seeded paths.

    python -m site_scripts.data.brines.evidence FOLDER

FOLDER holds mixtures.csv and gypsum-in-brines.csv. Only summaries of them are stored.
"""

import csv
import math
import statistics
import sys
from collections import Counter, defaultdict
from pathlib import Path

import electrocalc as ec
from electrocalc.brines.liquid.parameter_sets import GENERAL
from electrocalc.catalogue.water import MOLAR_MASS
from electrocalc.constants import ZERO_CELSIUS

from ...validation.brine_paths import SEEDS, audit, seeded_path
from ..records import write_rows

_COMMENT = f"Summaries by `python -m {__spec__.name}`. The tests do not rerun them."


def rows_of(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def write_gypsum(folder: Path) -> None:
    misses = defaultdict(list)
    for row in rows_of(folder / "gypsum-in-brines.csv"):
        salt = row["system"].split()[-1]
        celsius, background = float(row["temperature_C"]), float(row["background_molality"])
        start = ec.brine({salt: background}, temperature=celsius + ZERO_CELSIUS)
        ratio = start.equilibrate("gypsum").totals["Ca+2"] / float(row["gypsum_molality"])
        misses[salt, row["source"]].append((celsius, background, 100 * (ratio - 1)))
    rows: list[list[object]] = []
    for (salt, source), points in misses.items():
        celsius_values, backgrounds, errors = zip(*points, strict=True)
        sizes = list(map(abs, errors))
        figures = statistics.mean(errors), statistics.median(sizes), max(sizes)
        spans = min(celsius_values), max(celsius_values), max(backgrounds)
        rows.append(
            [salt, *source.split("; "), len(points), *spans, *(f"{x:.1f}" for x in figures)]
        )
    header = "salt authors read_from points lowest highest molality bias median largest"
    write_rows("brines/gypsum.csv", _COMMENT, header.split(), rows)


def measured_phi(row: dict[str, str], ideal: float) -> float:
    value, temperature = float(row["value"]), float(row["temperature_K"])
    if row["property"] == "isopiestic_pair":
        reference = ec.solution(row["reference_salt"], molality=value, temperature=temperature)
        return float(reference.osmolality) / ideal
    return -math.log(value) / MOLAR_MASS / ideal if row["property"] == "water_activity" else value


def pair_misses(row: dict[str, str]) -> tuple[bool, float | None, float | None]:
    """Whether Pitzer's model is the default here, and its miss in φ and the rule's."""
    salts = {row["formula"]: float(row["molality"]), row["formula2"]: float(row["molality2"])}
    ideal = sum(ec.electrolyte(name).charges.ion_count * m for name, m in salts.items())
    phi, found = measured_phi(row, ideal), {}
    for model in (None, GENERAL, "zdanovskii"):
        try:
            found[model] = ec.mixture(salts, model=model, temperature=float(row["temperature_K"]))
        except ec.RangeError:
            continue
    ours, rule = (
        found[model].osmotic_coefficient - phi if model in found else None
        for model in (GENERAL, "zdanovskii")
    )
    return None in found and found[None].model == GENERAL, ours, rule


def write_pairs(folder: Path) -> None:
    """On the points that both answer, and by the median, since a few are misprinted."""
    sources = {row["source"]: row for row in rows_of(folder / "sources.csv")}
    groups, skipped = defaultdict(list), 0
    for row in rows_of(folder / "mixtures.csv"):
        try:
            is_default, ours, rule = pair_misses(row)
        except ec.ElectrocalcError:
            is_default, ours, rule = False, None, None
        if ours is None:
            skipped += 1
        else:
            name = f"{row['formula']} + {row['formula2']}"
            groups[is_default, name, row["source"], row["property"]].append((ours, rule))
    rows: list[list[object]] = []
    for (is_default, name, source, kind), points in sorted(groups.items()):
        both = [(ours, rule) for ours, rule in points if rule is not None]
        medians = [f"{statistics.median(map(abs, each)):.4f}" for each in zip(*both, strict=True)]
        where = [sources[source][column] for column in ("citation", "repository")]
        rows.append(
            [name, int(is_default), kind, len(points), len(both), *(medians or ["", ""]), *where]
        )
    header = "salts is_default method points compared pitzer rule citation read_from"
    comment = f"{_COMMENT} {skipped} points lie beyond the model or our salts."
    write_rows("brines/pairs.csv", comment, header.split(), rows)


def write_paths() -> None:
    audits = [audit(*seeded_path(seed)) for seed in SEEDS]  # a failure to converge stops the script
    worst = [f"{max(values):.0e}" for values in zip(*(each[:3] for each in audits), strict=True)]
    dry = Counter(each.is_dry for each in audits)[True]
    header = ["paths", "dry", "mass", "charge", "saturation"]
    write_rows("brines/paths.csv", _COMMENT, header, [[len(audits), dry, *worst]])


if __name__ == "__main__":
    write_gypsum(Path(sys.argv[1]))
    write_pairs(Path(sys.argv[1]))
    write_paths()
