"""The account of a table that is fitted, and the user's corrections to its columns."""

from collections.abc import Iterable

from ...account import LEFT_OUT, Corrections, Item
from ...constants import STANDARD_TEMPERATURE
from ...tables import Table, unused
from ..settings import Settings
from . import columns
from .columns import Column
from .meanings import FREEZING


def account_of(
    table: Table, used: Iterable[Column], settings: Settings, salts: tuple[str, ...]
) -> list[Item]:
    """`salts` are the one or two that are being fitted."""
    by_position = {column.position: column for column in used}
    items = [
        _used(table, by_position[position], settings, salts)
        if position in by_position
        else unused.column_item(table, position)
        for position in range(len(table.header))
    ]
    meanings = {column.meaning for column in by_position.values()}
    has_own_temperatures = meanings & {"temperature", *FREEZING}
    assumed = None if has_own_temperatures else settings.temperature or STANDARD_TEMPERATURE
    # A title may name the standard of an isopiestic series, or each salt of a column.
    names_others = meanings & {"electrolyte", "reference_molality"}
    return unused.with_mentions([*items, *table.account], assumed, () if names_others else salts)


def with_corrections(
    table: Table, settings: Settings, corrections: Corrections, salts: tuple[str, ...]
) -> Settings:
    """Settings that list every column, as the headings or else the corrections have it."""
    given = {str(i + 1): table.correction(i, corrections) for i in range(len(table.header))}
    given = {key: meaning for key, meaning in given.items() if meaning}
    if not given:
        return settings
    wanted = {key: meaning for key, meaning in given.items() if meaning != LEFT_OUT}
    chosen = columns.understand(table, settings._replace(columns=wanted), salts)
    replaced = {column.meaning for column in chosen}
    kept = {
        str(column.position + 1): column.heading
        for column in columns.understand(table, settings, salts)
        if str(column.position + 1) not in given and column.meaning not in replaced
    }
    return settings._replace(columns=kept | wanted)


def _used(table: Table, column: Column, settings: Settings, salts: tuple[str, ...]) -> Item:
    position = column.position
    doubt = ""
    if column.salt not in ("", *salts) and column.meaning != "reference_molality":
        doubt = f"Its heading names another salt, {column.salt}."
    elif settings.columns is not None and columns.disagrees(table, column, salts):
        doubt = "Its heading disagrees."
    elif column.meaning == "vapor_pressure" and unused.has_high_pressure(table, position):
        doubt = "It is too high for that. If it is the pressure on the solution, we take 1 atm."
    elif settings.columns is None and column.meaning in ("temperature", "amount"):
        return unused.used_item(table, position, column.heading)
    return table.item(position, column.heading, doubt, bool(doubt))
