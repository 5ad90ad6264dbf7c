"""Fit each salt's solubility, ice line and humidity at saturation.

Run it again when an activity model changes, and then site_scripts.data.solids.compare.
"""

from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any

import electrocalc as ec
from electrocalc.catalogue import files, formula
from electrocalc.catalogue.files import Record
from electrocalc.catalogue.solids import FOLDER, OTHERS
from electrocalc.properties.boundaries.ice_line import IceLine

from ..records import write_folder, write_rows
from . import branches as fitting
from . import evidence, humidity, ice, products
from .branches import Branch
from .evidence import REVIEW, Point

_FEWEST_ROWS = 4
_COMPUTED = ("NaNO3",)  # its solubility follows from Archer's model
_STEIGER = ("NaCl", "KCl")  # from 0 to 50 °C they follow the evaluation of Steiger et al.
_SOLIDS = ["formula", "water", "named_by", "model", "from", "to", "ln_k"]


def decisions(kind: str, name: str) -> Iterator[tuple[str, Any]]:
    """What each source says of a salt, under one heading of the review."""
    return ((source, said[name]) for source, said in REVIEW[kind].items() if name in said)


def fit_branches(
    name: str, points: list[Point], line: IceLine | None, humidities: list[humidity.Row]
) -> list[Branch]:
    """`line` is None for a salt with no activity model."""
    transitions = [t for _, said in decisions("transitions", name) for t in said]
    named = [(n, t, source) for source, said in decisions("named", name) for n, t in said]
    branches = fitting.split(points, REVIEW["changes"].get(name, []), transitions, named)
    fitting.fit_all(branches, transitions)
    at_25 = next(branch for branch in branches if branch.holds(25))
    if stated := stated_solubility(name)[1]:
        at_25.scale = stated / at_25.molality(25)
        at_25.pin(25, stated)
    elif line and name not in evidence.COLD_SALTS:  # those rest on three sources already
        at_25.scale = humidity.solubility_scale(line.salt, at_25.molality(25), humidities)
    for branch in branches:
        if line and branch.is_usable:
            product = products.apply_product(line.salt, branch)
            if branch is branches[0] and name not in REVIEW["colder_hydrates"]:
                products.carry_to_eutectic(branch, product, line)
    if name not in REVIEW["apart"]:
        for colder, warmer in pairwise(branches):
            fitting.join(colder, warmer)
    return [branch for branch in branches if branch.is_usable]


def stated_solubility(name: str) -> tuple[str, float | None]:
    """The evaluation that states one at 25 °C, and its value."""
    return next(decisions("stated", name), ("", None))


def at_25_alone(source: str, molality: float) -> Record:
    branch = {"celsius_range": [25, 25], "origin": [25, molality], "coefficients": [0]}
    return {"references": [source], "branches": [branch]}


def solubility(
    name: str, points: list[Point], line: IceLine | None, humidities: list[humidity.Row]
) -> tuple[Record, list[Branch]]:
    source, stated = stated_solubility(name)
    if name in _COMPUTED:
        return {}, []
    if len(points) < _FEWEST_ROWS:
        return at_25_alone(source, stated) if stated else {}, []
    branches = fit_branches(name, points, line, humidities)
    if name in _STEIGER:
        points = [*(kept := evidence.steiger_solubilities(name)), *points]
        branches = fitting.splice(branches, kept)
    if not stated and any(branch.scale != 1 for branch in branches):
        source = "greenspan1977"
    used = [*(point.source for point in points), source]
    record: Record = {"references": [key for key in dict.fromkeys(used) if key]}
    if name in REVIEW["notes"]:
        record["note"] = REVIEW["notes"][name]
    return record | {"branches": [branch.record(stated) for branch in branches]}, branches


def _has_product(branch: Branch) -> bool:
    return branch.product is not None


def write_others(names: dict[str, str]) -> None:
    lines = ["# Salts with a solubility and no activity model.", "formula,name"]
    lines += [f"{name},{words}" for name, words in names.items()]
    Path(files.DATA, OTHERS).write_text("\n".join(lines) + "\n", encoding="utf-8")


def main() -> None:
    folder = evidence.folder_argument(__doc__)
    solubilities, freezing = evidence.solubilities(folder), evidence.freezing_points(folder)
    humidities, held = humidity.rows(folder), {salt.formula: salt for salt in ec.electrolytes()}
    others = {name: words for name, words in REVIEW["others"].items() if name not in held}
    records, solids = {}, []
    for name in [*held, *others]:
        record: Record = {"metastable_ice_line": True} if name in REVIEW["metastable"] else {}
        if name in held and (fitted := ice.record(held[name], freezing[name])):
            record["ice"] = fitted
        line = IceLine(held[name], record, None) if name in held else None
        points = evidence.sound(name, solubilities[name])
        if line and (conflict := ice.conflict(line, freezing[name], points)):
            record["freezing_conflict"] = conflict
        curve, branches = solubility(name, points, line, humidities.get(name, []))
        if name in humidities:
            record["humidity"] = humidity.record(humidities[name])
        if curve or record:
            records[formula.slug(name)] = curve | record
        solids += [
            [name, water, branch.named_by, *(branch.product or [""] * 4)]
            for water, branch in {b.water: b for b in sorted(branches, key=_has_product)}.items()
            if water is not None
        ]
    write_folder(FOLDER, "site_scripts.data.solids", records)
    write_others(others)
    about = (
        "The named solids and their ln K, fitted by site_scripts.data.solids. From and to are °C."
    )
    write_rows("solids/named.csv", about, _SOLIDS, solids)


if __name__ == "__main__":
    main()
