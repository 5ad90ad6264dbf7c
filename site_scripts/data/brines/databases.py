"""Read PHREEQC's three Pitzer databases into electrocalc/data/brines/<set>.toml.

    python -m site_scripts.data.brines.databases

Every reaction is rewritten in the master species, and every log K in the six-term analytic form.
The properties of water are sampled from PHREEQC itself and stored as series.
"""

import math
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy

from electrocalc.brines.analysis.phreeqc.phases import solid_name
from electrocalc.brines.analysis.phreeqc.writing import DATABASES
from electrocalc.catalogue.files import DATA, Record
from electrocalc.constants import STANDARD_TEMPERATURE, ZERO_CELSIUS
from electrocalc.numerics.series import Series

from ..digits import short
from ..records import package_file, write_toml
from .oracle import run

ABOUT: dict[str, Record] = {
    "phreeqc-pitzer": {
        "label": "PHREEQC’s pitzer.dat",
        "references": ["appelo2015", "phreeqc-package"],
        "celsius_range": [0, 100],
        "scale": "MacInnes",
    },
    "coldchem": {
        "label": "ColdChem",
        "references": ["coldchem", "phreeqc-package"],
        "celsius_range": [-60, 25],
        "scale": "unscaled Pitzer",
    },
    "frezchem": {
        "label": "FREZCHEM",
        "references": ["spencer1990", "marion1999", "marion2001", "toner2013", "phreeqc-package"],
        "celsius_range": [-60, 25],
        "scale": "unscaled Pitzer",
    },
}
_DIGITS = 11
_PARAMETERS = {
    "-b0": ("beta0", 2),
    "-b1": ("beta1", 2),
    "-b2": ("beta2", 2),
    "-c0": ("c_phi", 2),
    "-alphas": ("alphas", 2),
    "-theta": ("theta", 2),
    "-lambda": ("lambda", 2),
    "-lamda": ("lambda", 2),
    "-psi": ("psi", 3),
    "-zeta": ("zeta", 3),
}
_WATER = {"slope": "APHI", "volume_slope": "DH_AV", "screening": "DH_B", "born": "QBRN"}
_UNUSED = re.compile(r"Hdg|Oxg|Mtg|Ntg|Sg|e-|H2O\(g\)")  # gases other than CO2, and electrons
_KEYWORD = re.compile(r"[A-Z]{3,}(_[A-Z]+)*$")
_OPTION = re.compile(r"-|(log_k|delta_h|vm|t_c)\b", re.IGNORECASE)
_GAS_CONSTANT = 8.3147e-3  # kJ/(K mol), as PHREEQC has it


class Reaction(NamedTuple):
    """log a = log K + Σ ν log a of its parts, for a species; the same gives a solid's index."""

    parts: dict[str, float]
    log_k: list[float]


def blocks(database: str) -> dict[str, list[str]]:
    """The lines under each keyword, without comments."""
    text = package_file("phreeqc", f"phreeqc/databases/{database}").read_text("latin-1")
    found: dict[str, list[str]] = {}
    lines: list[str] = []
    for line in re.split(r"[;\n]", re.sub("#.*", "", text)):
        if _KEYWORD.match(line := line.strip()):
            lines = found.setdefault(line, [])
        elif line:
            lines.append(line)
    return found


def entries(lines: list[str]) -> Iterator[tuple[str, str, dict[str, list[str]]]]:
    """Each name (for a phase), equation, and the options that follow it."""
    found: list[tuple[str, str, dict[str, list[str]]]] = []
    name = ""
    for line in lines:
        if "=" in line:
            found.append((name, line, {}))
        elif _OPTION.match(line):
            option, *values = line.split()
            found[-1][2][re.sub("analytic.*", "analytic", option.lstrip("-").lower())] = values
        else:
            name = line
    return (entry for entry in found if not _UNUSED.search(entry[0] + entry[1]))


def terms(side: str) -> list[tuple[str, float]]:
    """One side of an equation, as species with their counts."""
    found = re.findall(r"(?:^|\s)(-?)\s*([\d.]*)\s*([A-Z(]\S*)", side)
    return [
        (name.replace("++", "+2").replace("--", "-2"), float(sign + (count or "1")))
        for sign, count, name in found
    ]


def log_k(options: dict[str, list[str]]) -> list[float]:
    """The analytic form, which overrides a log K with its enthalpy."""
    if "analytic" in options:
        return [*map(float, options["analytic"]), 0, 0, 0, 0, 0][:6]
    enthalpy, *unit = options.get("delta_h", ["0"])
    kilojoules = float(enthalpy) * (4.184 if unit and unit[0].startswith("kcal") else 1)
    slope = kilojoules / (math.log(10) * _GAS_CONSTANT)
    return [float(options["log_k"][0]) + slope / STANDARD_TEMPERATURE, 0, -slope, 0, 0, 0]


def in_masters(
    parts: list[tuple[str, float]], constant: list[float], species: dict[str, Reaction]
) -> Reaction:
    counts: Counter[str] = Counter()
    total = numpy.array(constant, dtype=float)
    for name, count in parts:
        own = species.get(name, Reaction({name: 1}, [0] * 6))
        counts.update({part: count * n for part, n in own.parts.items()})
        total += count * numpy.array(own.log_k)
    return Reaction({name: short(n, _DIGITS) for name, n in counts.items() if n}, list(total))


def volume(values: list[str]) -> list[float]:
    """At 1 atm: a, b and w of a + b/(T − 228 K) − wQ, the ion's size, and four terms in I."""
    a1, a2, a3, a4, w, size, *by_strength = [*map(float, values), *[0.0] * 9][:10]
    pressure = 2600 + 1.01325
    constant, thermal = a1 / 10 + a2 * 100 / pressure, a3 + a4 * 1e4 / pressure
    return [short(v, 6) for v in (41.84 * constant, 41.84 * thermal, w * 1e5, size, *by_strength)]


def water_series(set_id: str, function: str) -> Record:
    low, high = (t + ZERO_CELSIUS for t in ABOUT[set_id]["celsius_range"])
    record = {"low": round(low, 2), "high": round(high, 2), "origin": 150.0}
    grid = numpy.cos(numpy.linspace(0, math.pi, 40))
    kelvins = [Series(low, high, 150.0, []).argument_at(x) for x in grid]
    script = "\n".join(f"SOLUTION {i}\ntemp {t - ZERO_CELSIUS}" for i, t in enumerate(kelvins))
    values = numpy.array([row[function] for row in run(set_id, script, [function])])
    fitted = numpy.polynomial.Polynomial.fit(grid, values, 8)
    print(f"{set_id} {function}: series within {abs(fitted(grid) / values - 1).max():.0e}")
    return record | {"coefficients": [short(float(c), 7) for c in fitted.coef]}


def read_set(set_id: str) -> dict[str, Record]:
    found = blocks(DATABASES[set_id])
    species: dict[str, Reaction] = {}
    tables: dict[str, Record] = {"water": {}, "species": {}, "volumes": {}, "solids": {}}
    masters = []
    for _, equation, options in entries(found["SOLUTION_SPECIES"]):
        left, ((name, _), *others) = map(terms, equation.split("="))
        if left == [(name, 1)]:
            masters.append(name)
        else:
            parts = left + [(other, -count) for other, count in others]
            species[name] = in_masters(parts, log_k(options), species)
            tables["species"][name] = _record(species[name])
        if "vm" in options and set_id == "phreeqc-pitzer":
            tables["volumes"][name] = volume(options["vm"])
    for phase, equation, options in entries(found["PHASES"]):
        ((formula, _), *others), right = map(terms, equation.split("="))
        parts = right + [(other, -count) for other, count in others]
        record = _record(in_masters(parts, [-k for k in log_k(options)], species))
        if phase == "CO2(g)":
            tables["gases"] = {"CO2": record}
        else:
            formula = formula.replace(":", "·").replace("(SO4)6H2O", "(SO4)6·H2O")
            tables["solids"][solid_name(phase)] = {"formula": formula} | record
    kind, size = "", 0
    for first, *rest in map(str.split, found["PITZER"]):
        if re.match("-[A-Za-z]", first):
            kind, size = _PARAMETERS.get(first.lower(), ("", 0))
        elif kind and not _UNUSED.search(key := " ".join([first, *rest[: size - 1]])):
            values = _trimmed([*map(float, rest[size - 1 :])])
            tables.setdefault(kind, {}).update({key: values} if values else {})
    wanted = _WATER if tables["volumes"] else ["slope"]
    tables["water"] = {name: water_series(set_id, _WATER[name]) for name in wanted}
    about = ABOUT[set_id] | {"masters": [m for m in masters if m != "H2O"]}
    return {"about": about} | {name: table for name, table in tables.items() if table}


def _record(reaction: Reaction) -> Record:
    return {
        "parts": reaction.parts,
        "log_k": _trimmed([short(k, _DIGITS) for k in reaction.log_k]) or [0],
    }


def _trimmed(values: list[float]) -> list[float]:
    return [short(value, _DIGITS) for value in numpy.trim_zeros(values, "b")]


def main() -> None:
    for set_id, database in DATABASES.items():
        comment = (
            f"Read from {database} of PHREEQC 3.8.6 by `python -m {__spec__.name}`.\n"
            "log a of a species, or the index of a solid, is log_k + Σ ν log a of its parts."
        )
        write_toml(Path(DATA, "brines", f"{set_id}.toml"), comment, read_set(set_id))


if __name__ == "__main__":
    main()
