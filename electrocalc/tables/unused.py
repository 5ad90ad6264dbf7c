"""Warnings about the parts of a table that were not used, but could contradict the results."""

import re
from collections.abc import Container

from ..caveats import Caveat
from ..constants import STANDARD_TEMPERATURE
from ..units.numbers import split_unit
from ..units.symbols import known_unit
from ..units.temperatures import SCALES, describe_temperature, kelvin
from . import vocabulary
from .table import Table

_TEMPERATURE_IN_TEXT = r"(?<![\w.,])[-−]?\d{1,3}(?:[.,]\d+)?\s?(?:[°º]\s?[CF]|℃|[KC])\b"
_SAME = 0.2  # K: 298 K is 25 °C
_MOST_LISTED = 5  # columns
# Headings in degrees that are not the sample's temperature: Tf, bp, an uncertainty, a difference.
_OTHER_DEGREES = r"^(t ?[fb]|[fb]p|u)\b|delta|point"


def unused_columns(table: Table, used: Container[int | None]) -> list[Caveat]:
    """A warning for the columns that look like a temperature, a salt or an amount."""
    labels: dict[str, list[str]] = {}
    for column in range(len(table.header)):
        if column not in used and (kind := _looks_like(table, column)):
            labels.setdefault(kind, []).append(table.label(column))
    return [
        Caveat(f"Not used, although it looks like {kind}: {_listed(found)}.", "reading")
        for kind, found in labels.items()
    ]


def other_temperatures(table: Table, assumed: float = STANDARD_TEMPERATURE) -> list[Caveat]:
    """A warning if a title or heading states a temperature other than the `assumed` one."""
    texts = [*(" ".join(row.cells) for row in table.asides), *table.header, *table.units]
    stated = [found for text in texts for found in re.findall(_TEMPERATURE_IN_TEXT, text[:2000])]
    for text in stated:
        if abs(kelvin(text) - assumed) > _SAME:
            used = describe_temperature(assumed)
            return [Caveat(f"The table mentions {text}, but {used} was used.", "reading")]
    return []


def _looks_like(table: Table, column: int) -> str:
    title = table.headings[column]
    cells = [row.cells[column] for row in table.rows if row.cells[column]][:20]
    if not cells:
        return ""
    units = {known_unit(split_unit(text)[1]) for text in cells}
    is_degrees = title.unit in SCALES and not re.search(_OTHER_DEGREES, title.name)
    if vocabulary.temperature_rank(title) is not None or is_degrees or units <= {*SCALES}:
        return "a temperature"
    amount = vocabulary.amount_column(title)
    if amount and not amount.is_of_water:
        return "an amount"
    is_salt = vocabulary.salt_rank(title) is not None or vocabulary.holds_salts(table, column)
    return "a salt" if is_salt else ""


def _listed(labels: list[str]) -> str:
    more = " and more" if len(labels) > _MOST_LISTED else ""
    return ", ".join(labels[:_MOST_LISTED]) + more
