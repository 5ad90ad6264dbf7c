"""From what someone typed to an electrolyte. A near miss is suggested, never assumed."""

import math
import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from ...caveats import Caveat
from ...errors import InputError, UnknownElectrolyteError
from .. import files
from ..electrolyte import Electrolyte, electrolytes
from .spelling import ANHYDROUS, HYDRATE, PREFIXES, STATE, by_any_name, search_key

_CAS = r"(?:cas[\s:#]*(?:no\.?|rn)?[\s:]*)?(\d{2,7}[-‐–]\d\d[-‐–]\d)"


class Match(NamedTuple):
    """`waters` is a hydrate's water for each formula unit: NaN if the name does not say."""

    salt: Electrolyte
    waters: float = 0.0
    remarks: tuple[Caveat, ...] = ()


def electrolyte(name: str | Electrolyte) -> Electrolyte:
    """The electrolyte with this formula, name or CAS number, in any case or usual spelling.

    >>> electrolyte("Nickel(II) chloride").formula
    'NiCl2'
    """
    return match(name).salt


def match(name: str | Electrolyte) -> Match:
    if isinstance(name, Electrolyte):
        return Match(name)
    if not isinstance(name, str) or not name.strip():
        raise InputError(f"electrolyte must be a name or a formula, not {name!r}.")
    found = _match(name)
    if not isinstance(found, Match):
        raise UnknownElectrolyteError(*found)
    return found


def salt_named(text: str) -> Electrolyte | None:
    """For testing a word or a cell: a failure costs no search for near names."""
    return by_any_name().get(_without_water(text[:120])[0])


@lru_cache(maxsize=1024)
def _match(name: str) -> Match | tuple[str, tuple[str, ...]]:
    """Or else an error's message and suggestions, so that a repeated slip is explained once."""
    if number := re.fullmatch(_CAS, name.strip().lower()):
        return _by_cas(re.sub(r"\D", "-", number[1]))
    key, waters = _without_water(name)
    salt = _by_formula().get(key) or by_any_name().get(key)
    if salt is None:
        from .unknown import explain

        return explain(name, key)
    if not waters and key in map(search_key, salt.hydrates):
        waters = identifiers().get(salt.hydrates[0], Match(salt, math.nan)).waters
    return Match(salt, waters, _other_phosphates(salt, key))


def _without_water(name: str) -> tuple[str, float]:
    text = re.sub(STATE, "", unicodedata.normalize("NFKC", name).strip().lower()).strip()
    text = re.sub(ANHYDROUS, "", text)
    hydrate = re.search(HYDRATE, text)
    if not hydrate:
        return search_key(text), 0.0
    count, prefix = hydrate.groups()
    waters = PREFIXES.get(prefix, math.nan) if text.endswith("hydrate") else _count(count or "1")
    return search_key(text[: hydrate.start()]), waters


def _count(text: str) -> float:
    try:
        above, _, below = text.replace("⁄", "/").partition("/")
        return float(above) / float(below or 1)
    except (ValueError, ZeroDivisionError):
        return math.nan


def _other_phosphates(salt: Electrolyte, key: str) -> tuple[Caveat, ...]:
    """In a laboratory, "sodium phosphate" may be any of three salts."""
    if key not in (search_key(f"{name} phosphate") for name in salt.cation.names):
        return ()
    others = [
        f"{other.formula} ({other.name})"
        for other in electrolytes()
        if other.cation == salt.cation and other.anion.formula in ("HPO4", "H2PO4")
    ]
    text = f"The name was read as {salt.formula}. It is also used for {' and '.join(others)}."
    return (Caveat(text, "reading"),) if others else ()


def has_check_digit(number: str) -> bool:
    """Whether a CAS number's last digit is the one that the others give.

    >>> has_check_digit("7647-14-5"), has_check_digit("7647-15-5")
    (True, False)
    """
    check, *digits = map(int, reversed(number.replace("-", "")))
    return sum(place * digit for place, digit in enumerate(digits, start=1)) % 10 == check


def _by_cas(number: str) -> Match | tuple[str, tuple[str, ...]]:
    if not has_check_digit(number):
        return f"{number} is mistyped: its last digit does not check as a CAS number.", ()
    lacking = f"We know no electrolyte by the CAS number {number}. Try its name or formula."
    return identifiers().get(number.lstrip("0")) or (lacking, ())


@cache
def identifiers() -> dict[str, Match]:
    """By CAS number, or by the common name of a hydrate."""
    salts = {salt.formula: salt for salt in electrolytes()}
    return {
        row["identifier"]: Match(salts[row["formula"]], float(row["waters"]))
        for row in files.read_csv("identifiers.csv")
    }


@cache
def _by_formula() -> dict[str, Electrolyte]:
    return {salt.slug.replace("-", ""): salt for salt in electrolytes()}
