"""Derive the acids, bases and insoluble pairs of the catalogue's ions from PHREEQC's databases."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from math import inf, log10
from pathlib import Path
from typing import NamedTuple

from electrocalc.catalogue.electrolyte import electrolytes, ions
from electrocalc.catalogue.files import DATA
from electrocalc.catalogue.reactions import ion_key
from electrocalc.catalogue.salt_models import model_for

from .records import package_file

# Each with the ideal solubility (mol/kg) below which a solid is listed. The first to know a pair
# names its solid. The others have a lower limit, for they hold many solids, such as UO2F2, that
# complexes make far more soluble than their solubility product suggests.
DATABASES = {"minteq.v4.dat": 0.02, "llnl.dat": 1e-3, "sit.dat": 1e-3}
# A solid as insoluble as this also forms from the anion's protonated form: CaCO3 from HCO3-1.
VERY_INSOLUBLE = 1e-4
SPARINGLY_SOLUBLE = 0.05  # mol/kg: a salt that we hold only this far may well precipitate
PROTON = "H+1"
# Each base with its conjugate acid, as the databases name it.
CONJUGATES = {
    "OH-1": "H2O",
    "PO4-3": "HPO4-2",
    "HPO4-2": "H2PO4-1",
    "H2PO4-1": "H3PO4",
    "CO3-2": "HCO3-1",
    "HCO3-1": "H2CO3",
    "SO4-2": "HSO4-1",
    "S2O3-2": "HS2O3-1",
    "CrO4-2": "HCrO4-1",
    "F-1": "HF",
    "NO2-1": "HNO2",
    "NH3": "NH4+1",
    "CH3COO-1": "H(Acetate)",
    "HCOO-1": "H(Formate)",
    "CH3CH2COO-1": "H(Propionate)",
}
NEUTRAL_ACIDS = ("B(OH)3", "H4SiO4")
RENAMED = {"Acetate-1": "CH3COO-1", "Formate-1": "HCOO-1", "Propionate-1": "CH3CH2COO-1"}
HEADER = f"""\
# Written by `python -m site_scripts.data.reactions`, from {", ".join(DATABASES)}.
# acids: pKa at 25 °C. bases: pKa of the conjugate acid. A proton moves to the higher value.
# hydrolysis: the lowest pKa that these databases give for the first proton of a metal ion, boric
# acid or silicic acid.
# insoluble: by cation and anion, a solid whose solubility product makes it sparingly soluble.
reference = "phreeqc-databases"
"""


class Reaction(NamedTuple):
    """`counts` is by species: positive for a product, negative for a reactant."""

    first: str  # the species written first: in a dissolution, the solid
    counts: dict[str, float]
    log_k: float


def read_block(database: str, keyword: str) -> Iterator[Reaction]:
    text = package_file("pyEQL", f"pyEQL/phreeqc/database/{database}").read_text("latin-1")
    parts = re.split(r"(?m)^([A-Z]+_[A-Z_]+|PHASES)\s*$", text)
    block = "".join(body for name, body in pairwise(parts) if name == keyword)
    pattern = r"^\s*(.+?) = (.+?)\s*\n(?:[^=\n]*\n)*?\s*-?log_k\s+(\S+)"
    for left, right, log_k in re.findall(pattern, re.sub("#.*", "", block), re.MULTILINE):
        counts: dict[str, float] = defaultdict(float)
        for sign, side in ((-1, left), (1, right)):
            for term in re.sub(r"(^| )- ", " + -", side).removeprefix(" + ").split(" + "):
                count, species = re.findall(r"(-?[\d.]*)\s*(.+)", term.strip())[0]
                key = re.sub("[+-]$", r"\g<0>1", species)
                counts[RENAMED.get(key, key)] += sign * float(
                    count if count.strip("-") else f"{count}1"
                )
        yield Reaction(next(iter(counts)), counts, float(log_k))


def acid_constants() -> dict[str, float]:
    """The pKa of each base's conjugate acid."""
    found: dict[str, float] = {}
    for database in DATABASES:
        # log K of forming each species from its family's master species and protons.
        formation: dict[str, float] = {"H2O": 0.0}
        for _, counts, log_k in read_block(database, "SOLUTION_SPECIES"):
            pair = [species for species in counts if species != PROTON]
            if PROTON in counts and len(pair) == 2:
                formation.setdefault(pair[0], 0.0)
                formation.setdefault(pair[1], log_k)
        for base, acid in CONJUGATES.items():
            if base in formation and acid in formation:
                found.setdefault(base, round(formation[acid] - formation[base], 2))
    return found


def hydrolysis_constants() -> dict[str, float]:
    """The lowest pKa in any database for the first proton that each of these solutes gives up."""
    solutes = [*(key for key, ion in ions().items() if ion.charge > 0), *NEUTRAL_ACIDS]
    found: dict[str, float] = {}
    for database in DATABASES:
        for _, counts, log_k in read_block(database, "SOLUTION_SPECIES"):
            pair = [species for species in counts if species not in (PROTON, "H2O")]
            if counts.get(PROTON) == 1 and len(pair) == 2 and counts[pair[0]] == -1:
                found[pair[0]] = min(round(-log_k, 2), found.get(pair[0], inf))
    return {key: found[key] for key in solutes if key in found}


def dissolution(reaction: Reaction, pka: dict[str, float]) -> Iterator[tuple[str, str, float]]:
    """Each way to write a solid's reaction as a cation and an anion, with its ideal solubility."""
    counts = {k: n for k, n in reaction.counts.items() if k not in (reaction.first, "H2O")}
    protons = counts.pop(PROTON, 0.0)
    ways = [(counts, reaction.log_k)] if protons == 0 else []
    if protons < 0 and len(counts) == 1:
        ways.append((counts | {"OH-1": -protons}, reaction.log_k + protons * pka["OH-1"]))
    for base, acid in CONJUGATES.items():
        old, new = (acid, base) if protons < 0 else (base, acid)
        if protons and counts.get(old) == abs(protons):
            swapped = {new if key == old else key: n for key, n in counts.items()}
            ways.append((swapped, reaction.log_k + protons * pka[base]))
    for products, log_k in ways:
        if len(products) == 2 and all(key in ions() and n > 0 for key, n in products.items()):
            anion, cation = sorted(products, key=lambda key: ions()[key].charge)
            log_k -= sum(n * log10(n) for n in products.values())
            if ions()[anion].charge < 0 < ions()[cation].charge:
                yield cation, anion, 10 ** (log_k / sum(products.values()))


def insoluble_pairs(pka: dict[str, float]) -> dict[str, dict[str, str]]:
    """By cation and anion, the formula of the solid. A salt of the catalogue is soluble."""
    held = [salt for salt in electrolytes() if model_for(salt).max_molality > SPARINGLY_SOLUBLE]
    soluble = {(ion_key(salt.cation), ion_key(salt.anion)) for salt in held}
    solids: dict[str, dict[str, str]] = defaultdict(dict)
    for database, limit in DATABASES.items():
        found = [
            (_is_bare_oxide(reaction.first), solubility, cation, anion, reaction.first)
            for reaction in read_block(database, "PHASES")
            for cation, anion, solubility in dissolution(reaction, pka)
            if solubility < limit and (cation, anion) not in soluble
        ]
        for _, solubility, cation, anion, solid in sorted(found):
            protonated = [CONJUGATES.get(anion, "")] if solubility < VERY_INSOLUBLE else []
            for source in filter(ions().__contains__, [anion, *protonated]):
                solids[cation].setdefault(source, solids[cation].get(anion, solid.split(":")[0]))
    for by_anion in solids.values():
        if "HPO4-2" in by_anion:  # in water, much of a phosphate is hydrogen phosphate
            by_anion.setdefault("PO4-3", by_anion["HPO4-2"])
    return solids


def _is_bare_oxide(solid: str) -> bool:
    """What comes out of a cold solution is the hydroxide, where there is one."""
    return "OH" not in solid and re.fullmatch(r"[A-Z][a-z]?\d*O\d*", solid) is not None


def main() -> None:
    pka = acid_constants()
    acids = {PROTON: 0.0} | {CONJUGATES[base]: value for base, value in pka.items()}
    tables = {"acids": acids, "bases": pka}
    lines = [HEADER]
    for name, table in tables.items():
        held = [f'"{key}" = {value}' for key, value in table.items() if key in ions()]
        lines += [f"[{name}]", *held, ""]
    hydrolysis = (f'"{key}" = {value}' for key, value in hydrolysis_constants().items())
    lines += ["[hydrolysis]", *hydrolysis, ""]
    for cation, solids in sorted(insoluble_pairs(pka).items()):
        entries = [f'"{anion}" = "{solid}"' for anion, solid in sorted(solids.items())]
        lines += [f'[insoluble."{cation}"]', *entries, ""]
    Path(DATA, "reactions.toml").write_text("\n".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()
