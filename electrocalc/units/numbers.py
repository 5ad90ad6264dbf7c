"""Numbers as people and tables spell them."""

import math
import re
import unicodedata
from collections.abc import Iterable

from ..errors import InputError

# Patterns are compiled on first use: a lookup with a float needs none of them.
_PLAIN = r"[+-]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?"
_EITHER = r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}"  # a decimal mark, or thousands
_GROUPED = r"[+-]?[1-9][0-9]{0,2}([., '’])[0-9]{3}(?:\1[0-9]{3})*(?!\1)(?:[.,][0-9]+)?"
_POWER = r"(?<=[0-9.])(?: ?[×x·*] ?10(?:\^|(?=[-+]))|[dD])(?=[+-]?[0-9]+$)"
_SUPERSCRIPT = "(?=[⁻⁺⁰¹²³⁴-⁹])(?<![⁻⁺⁰¹²³⁴-⁹])"
_UNCERTAINTY = r"(?<=[0-9])(\([0-9]{1,3}\)(?=[eE]|$)| ?(±|\+/?-) ?[0-9]*[.,]?[0-9]+$)"
_WITH_UNIT = r"(.*?[0-9.,)])\s*((?![eE][-+−]?[0-9]|[x×] ?10|\([0-9])(?:[^\W\d]|[°˚%‰℃℉(]).*)"
_LONGEST = 60


def plain(text: str) -> str | None:
    """The number with ordinary signs and no grouping, uncertainty or *. None if there is none.

    >>> [plain(text) for text in ("−0,5*", "1,234.5", "1.2×10⁻³", "1,234", "0.932(2)", "n/a")]
    ['-0,5', '1234.5', '1.2e-3', '1,234', '0.932', None]
    """
    if len(text) > _LONGEST:
        return None
    if re.fullmatch(_PLAIN, text):
        return text
    text = unicodedata.normalize("NFKC", re.sub(_SUPERSCRIPT, "^", text))  # 10² is not 102
    text = re.sub("[−–‐]", "-", text).removesuffix("*").strip().removeprefix("'")
    text = re.sub(_UNCERTAINTY, "", re.sub(_POWER, "e", text))
    if re.fullmatch(_PLAIN, text):
        return text
    grouped = re.fullmatch(_GROUPED, text)
    return text.replace(grouped[1], "") if grouped else None


def parse_number(text: str, field: str) -> float:
    """A number that was typed in a field. A comma is a decimal mark.

    >>> [parse_number(text, "molality") for text in ("0,5", "5e-1", " .5 ", "−2")]
    [0.5, 0.5, 0.5, -2.0]
    """
    if not (text := text.strip()):
        raise InputError(f"{field} is empty: give a number.")
    number = plain(text)
    if number is None or math.isinf(value := float(number.replace(",", "."))):
        raise InputError(f"{field} must be a finite number, not {text[:40]!r}.")
    return value


def parse_unambiguous(text: str, field: str) -> float:
    """As `parse_number`, for one that may run to thousands, so that 1,000 has two readings."""
    if doubtful_mark(text) == ",":
        readings = f"{text.replace(',', '')} or {text.replace(',', '.')}"
        raise InputError(f"{field} {text} is ambiguous: write {readings}.")
    return parse_number(text, field)


def split_unit(text: str) -> tuple[str, str]:
    """A leading number and the text after it; the whole text and "" if it has no such form.

    >>> split_unit("25 °C"), split_unit("1e-3mol/kg"), split_unit("1e-3"), split_unit("NaCl")
    (('25', '°C'), ('1e-3', 'mol/kg'), ('1e-3', ''), ('NaCl', ''))
    """
    if len(text) <= _LONGEST and plain(text) is None:
        parts = re.fullmatch(_WITH_UNIT, text)
        if parts and plain(parts[1]) is not None:
            return parts[1], parts[2]
    return text, ""


def doubtful_mark(number: str) -> str:
    """The point or comma of a number such as 1,234, which could also group thousands."""
    either = re.fullmatch(_EITHER, number)
    return either[1] if either else ""


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks that these cells use, counting only numbers that leave no doubt."""
    marked = (plain(split_unit(cell)[0]) for cell in set(cells) if "," in cell or "." in cell)
    sure = (number for number in marked if number and not doubtful_mark(number))
    return {mark for number in sure for mark in ".," if mark in number}
