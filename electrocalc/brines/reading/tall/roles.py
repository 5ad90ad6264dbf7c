"""What a column may hold in a table with one measurement to a row."""

import re
from enum import Enum
from functools import lru_cache

from ....tables.qualifiers import UNDETECTED, holds_qualifiers
from ....tables.table import is_gap
from ....units.numbers import plain
from ..vocabulary.words import FORMS, has_word, read_words, spaced


class Role(Enum):
    NAME = "parameter"
    VALUE = "result"
    UNIT = "unit"
    QUALIFIER = "qualifier"
    FORM = "form"
    FRACTION = "fraction"
    MEDIUM = "medium"  # or whether it is a blank
    SAMPLE = "sample"
    OTHER = "other"  # known not to matter
    UNKNOWN = "unknown"


CHOICES = [role.value for role in Role if role not in (Role.OTHER, Role.UNKNOWN)]

PLACE = r"site|station|well|location|loc|bore(hole)?|point"
TIME = r"date|time|datetime|year|month|datum|dato|fecha"
DEPTH = r"depth"
_SAMPLE = rf"{PLACE}|{TIME}|{DEPTH}|samples?|sampled|activity|u?id"
_BESIDE_A_SAMPLE = (
    r"monitoring|sampling|start|col(lect\w*)?|identifier|name|code|no|num(ber)?|field|client|lab"
    r"|sys|notation|label|height|measure|value|top|m|ft|of|\d+"
)
# The first that finds a word of the heading decides.
_HEADINGS = (
    (Role.QUALIFIER, r"detection condition|detect\w* (status|code)"),
    (
        Role.FORM,
        r"speciation|method specification|(expressed|reported) as|^(chemical )?form$|^as$",
    ),
    (
        Role.OTHER,
        r"limits?|[mp]?[dq]l|m?rl|lo[dqr]|eql|guide\w*|standard|mcl|max\w*|min\w*|uncert\w*|err\w*"
        r"|precision|accuracy|bias|dilution|recovery|sd|method|comments?|description|weight"
        r"|analy[sz]ed|analysis \w+|prep\w*|received|updated|batch|lat\w*|long?|longitude|cas\w*"
        r"|depth|height|zone|reference|statistical|basis|taxon\w*|±",
    ),
    (Role.QUALIFIER, rf"^({UNDETECTED}|detect(ed)?)( flag)?$"),
    (Role.QUALIFIER, r"qual(ifiers?)?|flags?|remarks?|censor\w*|prefix|operator|sign|^q$|^<$"),
    (Role.UNIT, r"units?|uom"),
    (Role.FRACTION, r"fraction|^filtered$|total or (dissolved|filtered)"),
    (Role.MEDIUM, r"media|medium|matrix|material|(sample|activity|qc) type|^(result )?status"),
    (
        Role.NAME,
        r"param\w*|analytes?|constituents?|determinands?|components?|species|ions?|characteristic"
        r"|chem(ical)? name|variable|^tests?$|elements?|substances?|^analysis$",
    ),
    (Role.OTHER, r"(result|value)\W.*(id|identifier|text|date|code)|type|status"),
    (
        Role.VALUE,
        r"results?|values?|conc|concentration|amount|measured?|measurement"
        r"|^(resulta[td]o?|r[eé]sultat|(mess)?wert|valeur|valor)$",
    ),
)
_LONGEST_FLAG = 40  # characters: longer text is a comment


@lru_cache(maxsize=1024)
def role_of(heading: str) -> Role:
    """
    >>> [role_of(text).name for text in ("ResultMeasureValue", "mg/L", "MDL (mg/L)", "Site ID")]
    ['VALUE', 'VALUE', 'OTHER', 'SAMPLE']
    """
    words = re.findall(r"\w+", spaced(heading).lower())
    is_plain = all(re.fullmatch(f"{_SAMPLE}|{_BESIDE_A_SAMPLE}", word) for word in words)
    if is_plain and has_word(_SAMPLE, heading):
        return Role.SAMPLE
    if found := next((role for role, pattern in _HEADINGS if has_word(pattern, heading)), None):
        return found
    stated = read_words(heading)
    return Role.VALUE if stated.unit and not stated.rest else Role.UNKNOWN


def role_with_cells(heading: str, cells: list[str]) -> Role:
    """Where the heading is unknown or misleads, the cells decide."""
    role = role_of(heading)
    filled = [cell for cell in cells if not is_gap(cell)]
    if role is Role.QUALIFIER and any(len(cell) > _LONGEST_FLAG for cell in cells):
        return Role.QUALIFIER if holds_qualifiers(cells) else Role.OTHER
    if role in (Role.UNKNOWN, Role.VALUE) and _are_units(filled):
        return Role.UNIT
    if role not in (Role.UNKNOWN, Role.OTHER) or not cells or any(map(plain, cells)):
        return role
    if holds_qualifiers(cells):
        return Role.QUALIFIER
    if role is Role.UNKNOWN and filled and all(map(_is_fraction, filled)):
        return Role.FRACTION
    is_sure = any(cell.startswith("as ") or cell == "CaCO3" for cell in filled)
    are_forms = all(re.fullmatch(f"(as )?({FORMS})", cell) for cell in filled)
    return Role.FORM if is_sure and are_forms else role


def _are_units(cells: list[str]) -> bool:
    units = [cell for cell in cells if read_words(cell).unit and not read_words(cell).rest]
    return bool(units) and not any(map(plain, cells)) and len(units) >= len(cells) / 4


def _is_fraction(cell: str) -> bool:
    words = read_words(cell)
    return bool(words.qualities) and not words.rest
