"""PHREEQC's units of concentration, in all their spellings."""

import re
from typing import NamedTuple

PER_LITRE, PER_SOLUTION, PER_WATER = "L", "kg solution", "kg water"

_UNIT = r"(milli|micro|[muµμ])?(mol(?:es?)?|g(?:rams?)?|eq(?:uiv(?:alents?)?)?)/(l|kg[swh]).*"
_PREFIXES = {None: "", "m": "m", "milli": "m"}  # the others mean micro
_MEASURES = {"m": "mol", "g": "g", "e": "eq"}
_BASES = {"l": PER_LITRE, "kgs": PER_SOLUTION, "kgw": PER_WATER, "kgh": PER_WATER}
_PARTS_PER = {"ppt": "", "ppm": "m", "ppb": "µ"}


class Unit(NamedTuple):
    prefix: str
    measure: str
    basis: str

    @property
    def scale(self) -> float:
        return {"": 1.0, "m": 1e-3, "µ": 1e-6}[self.prefix]

    def __str__(self) -> str:
        return f"{self.prefix}{self.measure}/{self.basis}"


DEFAULT_UNIT = Unit("m", "mol", PER_WATER)


def unit_named(word: str) -> Unit | None:
    """
    >>> [str(unit_named(word)) for word in ("Milligrams/liter", "ppt", "mol/kgH2O", "mol/kg")]
    ['mg/L', 'g/kg solution', 'mol/kg water', 'None']
    """
    word = word.lower()
    if word in _PARTS_PER:
        return Unit(_PARTS_PER[word], "g", PER_SOLUTION)
    if not (parts := re.fullmatch(_UNIT, word)):
        return None
    return Unit(_PREFIXES.get(parts[1], "µ"), _MEASURES[parts[2][0]], _BASES[parts[3]])


def with_units_joined(words: tuple[str, ...]) -> list[str]:
    """The words, with "mg/kg water" or "mg/kg solution" as one."""
    return re.sub(r"(?i)/kg (?=[swh])", "/kg", " ".join(words)).split()
