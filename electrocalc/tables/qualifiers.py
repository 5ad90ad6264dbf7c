"""What a laboratory writes beside a number, or in its place: <, U, ND, J and their kind."""

import re
from enum import Enum
from functools import lru_cache

from ..units.numbers import plain, split_unit


class Qualifier(Enum):
    NONE = ""
    BELOW = "below detection"
    ABOVE = "above the range of the method"
    ESTIMATED = "estimated"
    REJECTED = "rejected"
    UNKNOWN = "not understood"


UNDETECTED = r"nd|(non|not|un)[- ]?detect(ed|s)?|bdl|(left[- ]?)?cen(sor(ed)?)?"  # as a heading

_YES_OR_NO = dict.fromkeys(("y", "yes", "true", "1"), True)
_YES_OR_NO |= dict.fromkeys(("n", "no", "false", "0"), False)
_LIMIT = r"(mdl|mrl|pql|lo[dqr]|l?dl|rl|ld|lq|(method )?(detection|quanti\w+|reporting)( limits?)?)"
_WRITTEN = {
    Qualifier.NONE: r"[-–—=]*|n/?a|nan|null|none|ok|nc|detect(ed)?|(not |un)censored",
    Qualifier.BELOW: rf"(<=?|≤|lt|less than) ?{_LIMIT}?|uj?|n\.? ?d\.?|b\.?d\.?l?\.?|bld|bql|blq"
    rf"|(not|non|un)[- ]?detect(ed|s)?( at .*)?|(present )?below {_LIMIT}( .*)?"
    r"|nil|absent|tr\.?|traces?",
    Qualifier.ABOVE: rf">=?|≥|gt|greater than|(present )?above {_LIMIT}",
    Qualifier.ESTIMATED: r"j[+-]?|e|~|≈|est\.?|estimated",
    Qualifier.REJECTED: r"r|rejected",
}
_BEFORE_A_NUMBER = r"([<>]=?|[≤≥~≈]|(?i:lt|gt|nd ?<?)|E(?= ?[\d.]))\s*(.*\d.*)"
_AFTER_A_NUMBER = r"(.*\d)\s*\(?(UJ?|J[+-]?|ND|R)\)?"
_LONGEST = 120  # characters


@lru_cache(maxsize=1024)
def qualifier(text: str) -> Qualifier:
    """
    >>> [qualifier(text).name for text in ("", "<", "U", "Not Detected", "J", "H3")]
    ['NONE', 'BELOW', 'BELOW', 'BELOW', 'ESTIMATED', 'UNKNOWN']
    """
    text = " ".join(text[:_LONGEST].lower().replace("_", " ").split())
    found = (kind for kind, pattern in _WRITTEN.items() if re.fullmatch(pattern, text))
    return next(found, Qualifier.UNKNOWN)


def split_qualifier(cell: str) -> tuple[str, Qualifier]:
    """A cell without its qualifier, and that. Text with none is unchanged.

    >>> [(text, kind.name) for text, kind in map(split_qualifier, ("0.5 U", "E12", "<MDL", "3"))]
    [('0.5', 'BELOW'), ('12', 'ESTIMATED'), ('', 'BELOW'), ('3', 'NONE')]
    """
    cell = cell.strip()
    if plain(cell) is not None or len(cell) > _LONGEST:
        return cell, Qualifier.NONE
    if cell.startswith(("<", "≤")) or qualifier(cell) is Qualifier.BELOW:
        return "", Qualifier.BELOW
    if before := re.fullmatch(_BEFORE_A_NUMBER, cell):
        flag, rest = before[1].rstrip(" <"), before[2]
    elif after := re.fullmatch(_AFTER_A_NUMBER, cell):
        rest, flag = after.groups()
    else:
        return cell, Qualifier.NONE
    if plain(split_unit(rest)[0]) is None:
        return cell, Qualifier.NONE
    return rest, qualifier(flag)


@lru_cache(maxsize=4096)
def is_value(cell: str) -> bool:
    """Whether a cell holds a number, with any unit or qualifier, or says that it is too small."""
    text, kind = split_qualifier(cell)
    return kind is Qualifier.BELOW or plain(split_unit(text)[0]) is not None


def holds_qualifiers(cells: list[str]) -> bool:
    """Whether the cells of a column are mostly flags, among them one that changes a number."""
    kinds = [qualifier(cell) for cell in cells if cell]
    is_mostly_known = kinds.count(Qualifier.UNKNOWN) < len(kinds) / 2
    return is_mostly_known and (Qualifier.BELOW in kinds or Qualifier.ABOVE in kinds)


def as_flag(heading: str, cell: str) -> str:
    """A yes or a no as the flag that it stands for, under a heading such as "Detected" or "ND".

    >>> as_flag("Ba_ND", "TRUE"), as_flag("Detected", "Y"), as_flag("Q", "N")
    ('<', '', 'N')
    """
    said = _YES_OR_NO.get(cell.lower())
    words = heading.replace("_", " ")
    if said is not None and re.search(rf"(?i)(?<![a-z])({UNDETECTED})(?![a-z])", words):
        return "<" if said else ""
    if said is not None and re.search("(?i)detect", words):
        return "" if said else "<"
    return cell
