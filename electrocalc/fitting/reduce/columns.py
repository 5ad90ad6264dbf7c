"""Which column of a table means what: as the user says, or else as its heading does."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...catalogue.names import matching
from ...catalogue.names.spelling import search_key
from ...errors import InputError
from ...tables import Heading, Table, heading, vocabulary
from ..settings import Settings
from .meanings import AMOUNTS, MEANINGS, MEASURED, SOLVENT, WEIGHTS, meaning_of, unit_of

_QUALIFIERS = re.compile(r"\b(of|exp(t|tl|erimental)?|obs(erved)?|meas(ured)?)\b(?! water)")
ASK = "say which columns to use"  # part of every message that a choice of columns can answer
_HOW = ASK.capitalize()
_AS_MOLALITY = {"amount": "molality", "second_amount": "second_molality"}
_OF_A_SALT = {*_AS_MOLALITY, *_AS_MOLALITY.values(), "reference_molality"}


class Column(NamedTuple):
    """`unit` is None if the heading's is missing or unusable. `salt` is one that it names."""

    position: int
    meaning: str
    unit: str | None
    salt: str = ""

    @property
    def heading(self) -> str:
        """A heading that is understood in just this way."""
        several = self.unit and len(MEANINGS[self.meaning].units) > 1
        return f"{self.meaning} ({self.unit})" if several else self.meaning


def understand(table: Table, settings: Settings, salts: tuple[str, ...]) -> list[Column]:
    """The columns that mean something. `salts` are the one or two that are being fitted."""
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
            column = _recognise(position, title, salts)  # and `disagreements` will say so
        if column is None:
            raise InputError(
                f"A column cannot be {text[:40]!r}. Choose from: {', '.join(MEANINGS)}."
            )
        chosen.append(column._replace(salt=column.salt or named.get(position, "")))
    return sorted(chosen, key=lambda column: column.position)


def disagreements(table: Table, chosen: Iterable[Column], salts: tuple[str, ...]) -> Iterator[str]:
    """Where a column's own heading says something else than the user did."""
    for column in chosen:
        title = table.headings[column.position]
        own = _recognise(column.position, title, salts)
        if own is None or (own.unit is None and not title.unit):
            continue
        is_alike = own.meaning == column.meaning or {own.meaning, column.meaning} <= _OF_A_SALT
        if not is_alike or (own.unit != column.unit and (title.unit or own.meaning in _OF_A_SALT)):
            label = table.label(column.position)
            yield f"The heading of {label} disagrees with reading it as {column.heading}."


def checked(table: Table, columns: list[Column], is_mixture: bool) -> dict[str, Column]:
    """The columns by meaning, or an error that asks for what is missing or doubtful.

    An amount in any unit stands under the molality that it gives.
    """
    by_meaning: dict[str, Column] = {}
    for column in columns:
        meaning = _AS_MOLALITY.get(column.meaning, column.meaning)
        if (other := by_meaning.setdefault(meaning, column)) is not column:
            both = f"{table.label(other.position)} and {table.label(column.position)}"
            raise InputError(f"{_HOW}: {both} both read as {column.meaning.replace('_', ' ')}.")
    if not columns and not any(table.header):
        raise InputError(f"{_HOW}: the table has no header.")
    amounts = _amounts(by_meaning, is_mixture)
    by_meaning = {m: c for m, c in by_meaning.items() if m in amounts or m not in AMOUNTS}
    measured = [m for m in by_meaning if m in (SOLVENT if is_mixture else MEASURED)]
    if not measured:
        raise InputError(f"{_HOW}: none holds a measurement that can be fitted, such as phi or aw.")
    if len(weights := [meaning for meaning in WEIGHTS if meaning in by_meaning]) > 1:
        raise InputError(f"{_HOW}: keep only one of {' and '.join(weights)}.")
    if "uncertainty" in by_meaning and len(measured) > 1:
        raise InputError(f"{_HOW}: the uncertainty could be that of {' or '.join(measured)}.")
    by_meaning = {m: c for m, c in by_meaning.items() if m in measured or m not in MEASURED}
    for column in by_meaning.values():
        if column.unit is None:
            raise _unit_error(table, column)
    return by_meaning


def _amounts(held: dict[str, Column], is_mixture: bool) -> tuple[str, ...]:
    if not is_mixture:
        if "second_molality" in held or ("molality" not in held and "fraction" in held):
            raise InputError(
                "The columns describe two salts. Name both, as in KI + KNO3, "
                "or say which columns to use."
            )
        if "molality" not in held:
            raise InputError(
                f"{_HOW}: none was recognised as the molality, or as an amount with its unit."
            )
        return ("molality",)
    for pair in (("molality", "second_molality"), ("ionic_strength", "fraction")):
        if all(meaning in held for meaning in pair):
            return pair
    raise InputError(
        f"{_HOW}: a mixture needs molality and second_molality, or ionic_strength and fraction."
    )


def _unit_error(table: Table, column: Column) -> InputError:
    written = table.headings[column.position].unit
    problem = f"cannot be in {written[:40]}" if written else "needs a unit"
    units = ", ".join(unit or "a pure number" for unit in MEANINGS[column.meaning].units)
    return InputError(
        f"As {column.meaning}, {table.label(column.position)} {problem}. "
        f"Give it one of these, or say which columns to use: {units}."
    )


def _guess(table: Table, salts: tuple[str, ...]) -> list[Column]:
    found = (_recognise(position, text, salts) for position, text in enumerate(table.headings))
    columns = _without_rivals(table, [column for column in found if column], salts)
    molalities = [c for c in columns if c.meaning in ("molality", "amount")]
    others = [column for column in molalities if column.salt and column.salt not in salts]
    if len(salts) == 1 and len(molalities) == 2 and len(others) == 1:
        is_alone = not any(column.meaning in MEASURED for column in columns)
        # The molalities of two salts, and nothing else, are isopiestic pairs.
        if is_alone and others[0].unit in MEANINGS["reference_molality"].units:
            columns[columns.index(others[0])] = others[0]._replace(meaning="reference_molality")
    return columns


def _without_rivals(table: Table, columns: list[Column], salts: tuple[str, ...]) -> list[Column]:
    """A molality comes before another amount, and the plainest salt or temperature before others.

    Two columns that are alike in every way both stay, so that the user is asked.
    """
    held = {column.meaning for column in columns}
    columns = [column for column in columns if _AS_MOLALITY.get(column.meaning) not in held]
    ranks = {"temperature": vocabulary.temperature_rank, "electrolyte": vocabulary.salt_rank}
    for meaning, rank in ranks.items():
        rivals = {c: rank(table.headings[c.position]) or 0 for c in columns if c.meaning == meaning}
        best = min(rivals, key=rivals.__getitem__, default=None)
        for column in rivals:
            is_twin = best and (rivals[column], column.unit) == (rivals[best], best.unit)
            keeps = is_twin if meaning == "temperature" else column is best and len(salts) < 2
            if not keeps:
                columns.remove(column)
    return columns


def _recognise(position: int, text: Heading, salts: tuple[str, ...]) -> Column | None:
    """The heading may name a salt before or after the quantity: "m KCl", "KCl molality"."""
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
            if meaning in ("weight", "electrolyte") and text.unit:  # these head amounts too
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
    """A formula of the catalogue, or the name of a salt that is being fitted and that we lack."""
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
