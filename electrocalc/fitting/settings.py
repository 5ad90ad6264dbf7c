"""Everything that a user can choose about a fit, checked and in the form that is saved."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from ..catalogue.electrolyte import Electrolyte
from ..constants import ZERO_CELSIUS
from ..errors import InputError
from ..units import checks, temperatures
from ..units.numbers import parse_number

PUBLISHED = "published"  # as the value of `reduce_with`, it leaves our own evaluations out

_LONGEST_NAME = 120
_TEMPERATURES = (236.0, 425.0)  # K: the range of our properties of water


class Settings(NamedTuple):
    """The user's choices, each None until it is made. `fit.fit` describes each field."""

    electrolyte: str | None = None
    charges: tuple[int, int] | None = None
    equation: str | None = None
    terms: int | None = None
    fixed: dict[str, float] | None = None
    columns: dict[str, str] | None = None
    standard: str | None = None
    temperature: float | None = None
    thermal: str | None = None
    calibration: float | None = None
    exclude: list[str] | None = None
    include: list[str] | None = None
    reduce_with: str | None = None

    def updated(self, given: Mapping[str, Any]) -> "Settings":
        """A copy with the given values, as Python objects or as text that someone typed."""
        changes = {}
        for name, value in given.items():
            if name not in _CHECKS:
                raise InputError(f"A fit has no setting {name[:40]!r}.")
            is_blank = value is None or (isinstance(value, str) and not value.strip())
            if not is_blank:
                changes[name] = _CHECKS[name](value, name)
        if self.equation != changes.get("equation", self.equation):
            changes = {"terms": None, "fixed": None} | changes  # they belonged to the old one
        if self.electrolyte and self.electrolyte != changes.get("electrolyte", self.electrolyte):
            changes = {"charges": None} | changes
        return self._replace(**changes)


def check_temperature(kelvin: float) -> float:
    low, high = _TEMPERATURES
    if low <= kelvin <= high:
        return kelvin
    meant = kelvin + ZERO_CELSIUS
    hint = f" Did you mean {meant:g} K, which is {kelvin:g} °C?" if low <= meant <= high else ""
    raise InputError(f"temperature must be from {low:g} to {high:g} K, not {kelvin:g} K.{hint}")


def _wrong(field: str, wanted: str, value: object) -> InputError:
    shown = " ".join(repr(value).split())[:40]
    return InputError(f"{field} must be {wanted}, not {shown}.")


def _name(value: Any, field: str) -> str:
    if isinstance(value, Electrolyte):
        return value.formula
    if not isinstance(value, str) or len(value) > _LONGEST_NAME:
        raise _wrong(field, f"a name of up to {_LONGEST_NAME} characters", value)
    return " ".join("".join(c if c.isprintable() else " " for c in value).split())


def _salts(value: Any, field: str) -> str:
    names = value if isinstance(value, (list, tuple)) else [value]
    return " + ".join(_name(name, field) for name in names)


def _scalar(value: Any, field: str) -> float:
    if isinstance(value, (list, dict)) or (isinstance(value, int) and abs(value) > 1e300):
        raise _wrong(field, "one finite number", value)
    number = checks.number(value, field)
    if not isinstance(number, float):
        raise _wrong(field, "one number", value)
    return number


def _temperature(value: Any, field: str) -> float:
    kelvin = temperatures.kelvin(value) if type(value) is str else value
    return check_temperature(_scalar(kelvin, field))


def _positive(value: Any, field: str) -> float:
    if (number := _scalar(value, field)) <= 0:
        raise _wrong(field, "above 0", value)
    return number


def _count(value: Any, field: str) -> int:
    number = _scalar(value, field)
    if not number.is_integer() or number < 1:
        raise _wrong(field, "a whole number from 1 up", value)
    return int(number)


def _charges(value: Any, field: str) -> tuple[int, int]:
    text = ":".join(map(str, value)) if isinstance(value, (list, tuple)) else str(value)
    found = re.fullmatch(r"\s*\+?([1-6])\+?\s*[-−:,/ ]\s*[-−]?([1-6])[-−]?\s*", text)
    if not found:
        raise _wrong(field, "those of the cation and the anion, as 2:1 is for CaCl2", value)
    return int(found[1]), int(found[2])


def _items(value: Any, field: str, example: str) -> list[Any]:
    if isinstance(value, str):
        return re.split(r"[,;]", value)
    if isinstance(value, Mapping):
        return [f"{key}={item}" for key, item in value.items()]
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return list(value)
    raise _wrong(field, f"a list such as {example}", value)


def _fixed(value: Any, field: str) -> dict[str, float]:
    if isinstance(value, str):
        value = re.sub(r"(?<=\d),(?=\d)", ".", value)  # a decimal comma
    pairs = [str(item).partition("=") for item in _items(value, field, "C=0.3")]
    if not all(equals for _, equals, _ in pairs):
        raise _wrong(field, "parameters with their values, such as C=0.3", value)
    return {name.strip(): parse_number(text, name.strip()[:40]) for name, _, text in pairs}


def _columns(value: Any, field: str) -> dict[str, str]:
    """Each column's meaning, keyed by its number from 1 or by its heading."""
    chosen = {}
    for number, item in enumerate(_items(value, field, "m,phi or 3=m,4=phi"), start=1):
        column, _, meaning = str(item or "").rpartition("=")
        if meaning.strip() not in ("", "-", "ignore"):
            chosen[column.strip() or str(number)] = meaning.strip()
    return chosen


def _points(value: Any, field: str) -> list[str]:
    items = _items([value] if isinstance(value, int) else value, field, "5,12")
    keys = [str(item).strip() for item in items]
    if not all(re.fullmatch(r"[1-9][0-9]{0,8}(:[1-9][0-9]{0,8})?", key) for key in keys):
        raise _wrong(field, "row numbers, such as 5,12, or row:column for one cell", value)
    return list(dict.fromkeys(keys))


def _reduce_with(value: Any, field: str) -> str | None:
    if value not in (PUBLISHED, "recommended"):
        raise _wrong(field, f"recommended or {PUBLISHED}", value)
    return PUBLISHED if value == PUBLISHED else None


_CHECKS: dict[str, Callable[[Any, str], Any]] = {
    "electrolyte": _salts,
    "charges": _charges,
    "equation": lambda value, field: _name(value, field).lower().replace("ü", "u"),
    "terms": _count,
    "fixed": _fixed,
    "columns": _columns,
    "standard": _name,
    "temperature": _temperature,
    "thermal": _name,
    "calibration": _positive,
    "exclude": _points,
    "include": _points,
    "reduce_with": _reduce_with,
}
