"""Read CAS numbers out of chemicals, and the water of named hydrates out of PHREEQC's databases."""

import re
from collections.abc import Iterator
from pathlib import Path

import phreeqc
from chemicals import identifiers, miscdata

from electrocalc.catalogue.electrolyte import Electrolyte, electrolytes
from electrocalc.catalogue.files import DATA
from electrocalc.catalogue.formula import atoms
from electrocalc.catalogue.names.matching import has_check_digit, match, salt_named

Entry = tuple[Electrolyte, float, str]


def from_handbook_names() -> Iterator[Entry]:
    """Its names tell hydrates from the anhydrous salt."""
    for number, name in miscdata.CRC_inorganic_data["Chemical"].items():
        if salt_named(name):
            salt, waters, _ = match(name)
            # Many of the package's formulas have lost their count of water, and show 0 or 1.
            if waters >= 0 and _waters_in_pubchem(number, salt) in (None, 0, 1, waters):
                yield salt, waters, number


def from_pubchem(salt: Electrolyte) -> Iterator[Entry]:
    try:
        number = identifiers.search_chemical(salt.name).CASs
    except ValueError:
        return
    if _waters_in_pubchem(number, salt) == 0:
        yield salt, 0, number


def _waters_in_pubchem(number: str, salt: Electrolyte) -> int | None:
    """None if the package has no formula for the number, or one that is not this salt's."""
    try:
        found = atoms(identifiers.search_chemical(number).formula)
    except ValueError:
        return None
    return next((n for n in range(25) if found == atoms(f"{salt.formula}(H2O){n}")), None)


def named_hydrate(salt: Electrolyte, listed: list[Entry]) -> Iterator[Entry]:
    """By a mineral's formula, or else as the only hydrate that has a CAS number."""
    text = "\n".join(p.read_text("latin-1") for p in Path(phreeqc.__path__[0]).rglob("*.dat"))
    formula = re.escape(salt.formula)
    for name in salt.hydrates:
        if found := re.search(rf"(?mi)^{name}\b.*\n\s*{formula}:(\d+)H2O", text):
            yield salt, int(found[1]), salt.hydrates[0]
            return
    hydrates = {waters for each, waters, _ in listed if each is salt and waters}
    if len(hydrates) == 1:
        yield salt, hydrates.pop(), salt.hydrates[0]


def main() -> None:
    entries = list(from_handbook_names())
    dry = {salt for salt, waters, _ in entries if not waters}
    entries += [entry for salt in electrolytes() if salt not in dry for entry in from_pubchem(salt)]
    entries = [entry for entry in entries if has_check_digit(entry[2])]
    entries += [e for salt in electrolytes() if salt.hydrates for e in named_hydrate(salt, entries)]
    lines = [
        "# Written by site_scripts/data/identifiers.py, from chemicals and the PHREEQC databases.",
        "formula,waters,identifier",
        *sorted(f"{salt.formula},{waters:g},{name}" for salt, waters, name in entries),
    ]
    Path(DATA, "identifiers.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
