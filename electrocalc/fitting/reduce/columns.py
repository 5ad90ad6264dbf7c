"""Works out what each column of a table means, from the user's choice or its heading."""

import re
from typing import NamedTuple

from ...catalogue.names import matching
from ...catalogue.names.spelling import search_key
from ...errors import InputError
from ...tables import Heading, Table, heading, vocabulary
from ..settings import Settings
from .meanings import AMOUNTS, MEANINGS, MEASURED, SOLVENT, WEIGHTS, meaning_of, unit_of

_QUALIFIERS = re.compile(r"\b(of|exp(t|tl|erimental)?|obs(erved)?|meas(ured)?)\b(?! water)")
_ASK = "Say which columns to use"
_AS_MOLALITY = {"amount": "molality", "second_amount": "second_molality"}
_SALT_AMOUNTS = {*_AS_MOLALITY, *_AS_MOLALITY.values(), "reference_molality"}


class ColumnsError(InputError):
    """A problem that the user can solve by saying which columns to use."""


class Column(NamedTuple):
    """A column whose meaning is known.

    `unit` is None if the heading's unit is missing or unusable. `salt` is the formula that the
    heading names, if any.
    """

    position: int
    meaning: str
    unit: str | None
    salt: str = ""

    @property
    def heading(self) -> str:
        """A heading that would be read back with this meaning and unit."""
        has_choice_of_units = len(MEANINGS[self.meaning].units) > 1
        if self.unit and has_choice_of_units:
            return f"{self.meaning} ({self.unit})"
        return self.meaning


def understand(table: Table, settings: Settings, salts: tuple[str, ...]) -> list[Column]:
    """The columns whose meaning is known. `salts` are the one or two that are being fitted."""
    guessed = _guess(table, salts)
    if settings.columns is None:
        return guessed
    named = {column.position: column.salt for column in guessed}
    chosen = []
    for key, text in settings.columns.items():
        position = _position(table, key)
        title = heading(text)
        written = title._replace(unit=title.unit or table.headings[position].unit)
        column = _recognise(position, written, salts)
        if column is None or (column.unit is None and column.meaning == "molality"):
            column = _recognise(position, title, salts)  # the account warns of the unit
        if column is None:
            raise InputError(
                f"Unknown kind of column {text[:40]!r}. Choose from: {', '.join(MEANINGS)}."
            )
        chosen.append(column._replace(salt=column.salt or named.get(position, "")))
    return sorted(chosen, key=lambda column: column.position)


def disagrees(table: Table, column: Column, salts: tuple[str, ...]) -> bool:
    """Whether a column's own heading contradicts the user's choice."""
    title = table.headings[column.position]
    own = _recognise(column.position, title, salts)
    if own is None or (own.unit is None and not title.unit):
        return False
    are_both_amounts = {own.meaning, column.meaning} <= _SALT_AMOUNTS
    meanings_agree = own.meaning == column.meaning or are_both_amounts
    implies_unit = bool(title.unit) or own.meaning in _SALT_AMOUNTS
    return not meanings_agree or (implies_unit and own.unit != column.unit)


def checked(table: Table, columns: list[Column], is_mixture: bool) -> dict[str, Column]:
    """The columns by meaning, or an error that asks for what is missing or doubtful.

    An amount in any unit is listed under "molality" or "second_molality".
    """
    by_meaning: dict[str, Column] = {}
    for column in columns:
        meaning = _AS_MOLALITY.get(column.meaning, column.meaning)
        if other := by_meaning.get(meaning):
            both = f"{table.label(other.position)} and {table.label(column.position)}"
            raise ColumnsError(f"{_ASK}: {both} both read as {column.meaning.replace('_', ' ')}.")
        by_meaning[meaning] = column
    if not columns and not any(table.header):
        raise ColumnsError(f"{_ASK}: the table has no header.")
    amounts = _amounts(by_meaning, is_mixture)
    by_meaning = {m: c for m, c in by_meaning.items() if m in amounts or m not in AMOUNTS}
    measured = [m for m in by_meaning if m in (SOLVENT if is_mixture else MEASURED)]
    if not measured:
        raise ColumnsError(
            f"{_ASK}: none holds a measurement that can be fitted, such as phi or aw."
        )
    weights = [meaning for meaning in WEIGHTS if meaning in by_meaning]
    if len(weights) > 1:
        raise ColumnsError(f"{_ASK}: keep only one of {' and '.join(weights)}.")
    if "uncertainty" in by_meaning and len(measured) > 1:
        raise ColumnsError(f"{_ASK}: the uncertainty could be that of {' or '.join(measured)}.")
    by_meaning = {m: c for m, c in by_meaning.items() if m in measured or m not in MEASURED}
    for column in by_meaning.values():
        if column.unit is None:
            raise _unit_error(table, column)
    return by_meaning


def _amounts(present: dict[str, Column], is_mixture: bool) -> tuple[str, ...]:
    """The meanings of the columns that give the composition."""
    if not is_mixture:
        if "second_molality" in present or ("molality" not in present and "fraction" in present):
            raise ColumnsError(
                "The columns describe two salts. Name both, as in KI + KNO3, "
                "or say which columns to use."
            )
        if "molality" not in present:
            raise ColumnsError(
                f"{_ASK}: none was recognised as the molality, or as an amount with its unit."
            )
        return ("molality",)
    for pair in (("molality", "second_molality"), ("ionic_strength", "fraction")):
        if all(meaning in present for meaning in pair):
            return pair
    raise ColumnsError(
        f"{_ASK}: a mixture needs molality and second_molality, or ionic_strength and fraction."
    )


def _unit_error(table: Table, column: Column) -> ColumnsError:
    written = table.headings[column.position].unit
    problem = f"cannot be in {written[:40]}" if written else "needs a unit"
    units = ", ".join(unit or "a pure number" for unit in MEANINGS[column.meaning].units)
    return ColumnsError(
        f"As {column.meaning}, {table.label(column.position)} {problem}. "
        f"Give it one of these, or say which columns to use: {units}."
    )


def _guess(table: Table, salts: tuple[str, ...]) -> list[Column]:
    found = (_recognise(position, text, salts) for position, text in enumerate(table.headings))
    columns = _without_rivals(table, [column for column in found if column], salts)
    molalities = [c for c in columns if c.meaning in ("molality", "amount")]
    others = [column for column in molalities if column.salt and column.salt not in salts]
    if len(salts) == 1 and len(molalities) == 2 and len(others) == 1:
        has_measurements = any(column.meaning in MEASURED for column in columns)
        # The molalities of two salts, and nothing else, are isopiestic pairs.
        if not has_measurements and others[0].unit in MEANINGS["reference_molality"].units:
            columns[columns.index(others[0])] = others[0]._replace(meaning="reference_molality")
    return columns


def _without_rivals(table: Table, columns: list[Column], salts: tuple[str, ...]) -> list[Column]:
    """Drop the columns for which the table has a better one.

    A molality is better than another amount, and a plainer heading of a temperature or a salt is
    better than the rest. Equally good temperatures in one unit all stay, so that the user is asked.
    """
    meanings = {column.meaning for column in columns}
    columns = [column for column in columns if _AS_MOLALITY.get(column.meaning) not in meanings]

    def temperature_rank(column: Column) -> int:
        return vocabulary.temperature_rank(table.headings[column.position]) or 0

    def salt_rank(column: Column) -> int:
        return vocabulary.salt_rank(table.headings[column.position]) or 0

    dropped = []
    if temperatures := [c for c in columns if c.meaning == "temperature"]:
        best = min(temperatures, key=temperature_rank)
        dropped += [
            c
            for c in temperatures
            if temperature_rank(c) != temperature_rank(best) or c.unit != best.unit
        ]
    names = sorted((c for c in columns if c.meaning == "electrolyte"), key=salt_rank)
    is_mixture = len(salts) > 1  # its rows are not selected by the name of a salt
    dropped += names if is_mixture else names[1:]
    return [column for column in columns if column not in dropped]


def _recognise(position: int, text: Heading, salts: tuple[str, ...]) -> Column | None:
    """Read a heading, which may name a salt before or after the quantity: "m KCl", "KCl m"."""
    words = _QUALIFIERS.sub(" ", text.name).split()
    readings = [(words, "")]
    for cut in range(1, len(words)):
        for name, rest in ((words[:cut], words[cut:]), (words[cut:], words[:cut])):
            if salt := salt_named("".join(rest), salts):
                readings.append((name, salt))
    if not words and text.unit == "mol/kg":
        readings.append((["m"], ""))
    if text.unit == "%RH":
        return Column(position, "relative_humidity", "%")
    for name, salt in readings:
        if meaning := meaning_of(" ".join(name)):
            if salt in salts[1:] and meaning in ("molality", "amount"):
                meaning = f"second_{meaning}"
            if meaning == "fraction" and salt and salt not in salts[1:]:
                return None  # the share of the wrong salt
            if meaning in ("weight", "electrolyte") and text.unit:  # "salt (g/L)" is an amount
                break
            unit = "" if meaning == "uncertainty" else text.unit  # it has its measurement's unit
            return Column(position, meaning, unit_of(meaning, unit), salt)
    return _by_vocabulary(position, text, salts)


def _by_vocabulary(position: int, text: Heading, salts: tuple[str, ...]) -> Column | None:
    if vocabulary.temperature_rank(text) is not None:
        return Column(position, "temperature", unit_of("temperature", text.unit))
    if vocabulary.salt_rank(text) is not None:
        return Column(position, "electrolyte", "")
    amount = vocabulary.amount_column(text)
    if amount is None or amount.unit is None or amount.is_of_water:
        return None
    meaning = "second_amount" if amount.salt in salts[1:] else "amount"
    return Column(position, meaning, amount.unit.symbol, amount.salt)


def salt_named(text: str, salts: tuple[str, ...]) -> str:
    """The salt's formula in the catalogue, or its name among unlisted `salts`; else ""."""
    if known := matching.salt_named(text):
        return known.formula
    return next((salt for salt in salts if text and search_key(salt) == search_key(text)), "")


def _position(table: Table, key: str) -> int:
    count = len(table.header)
    if re.fullmatch("[0-9]{1,9}", key) and 1 <= int(key) <= count:
        return int(key) - 1
    if table.header.count(key) == 1:
        return table.header.index(key)
    raise InputError(f"The table has no single column {key[:40]!r}: number it from 1 to {count}.")
