"""Reopens a saved fit with the columns and rows that it used, even if headings now read otherwise.

Version 2 lists its columns. Version 1 does not, but its notes and points tell which they were.
"""

import re
from collections.abc import Iterable
from typing import Any

from ...errors import ElectrocalcError
from ...tables import Table
from ..reduce import columns
from ..reduce.columns import Column
from ..reduce.meanings import LOG_GAMMA
from ..settings import PUBLISHED, Settings
from ..subjects import SaltPair, find_subject

_SINCE_VERSION_2 = ("amount", "second_amount", "electrolyte", "relative_humidity", LOG_GAMMA)
# What version 1 wrote in its notes and warnings. These words must stay as they were then.
_USED_A_MODEL = re.compile("[Aa]djusted to 25|of the standard")
_UNUSED_COLUMNS = "Not used: "


def as_setting(used: Iterable[Column]) -> dict[str, str]:
    """The columns in the form of `Settings.columns`."""
    return {str(column.position + 1): column.heading for column in sorted(used)}


def same_reading(
    record: dict[str, Any], table: Table, settings: Settings
) -> tuple[Settings, list[str]]:
    """Settings that read the table as when it was saved, and a remark if a new fit would not."""
    remarks = [text for key in ("notes", "warnings") for text in _texts(record.get(key))]
    is_version_1 = record["version"] == 1
    if is_version_1 and any(_USED_A_MODEL.search(text) for text in remarks):
        settings = settings._replace(reduce_with=PUBLISHED)  # there were no other models
    if settings.columns is not None:
        return settings, []
    subject = find_subject(settings.electrolyte, settings.charges)
    guessed = columns.understand(table, settings, subject.formulas)
    try:
        now = as_setting(columns.checked(table, guessed, isinstance(subject, SaltPair)).values())
    except ElectrocalcError:
        now = {}
    if is_version_1:
        unused = _unused_positions(remarks)
        kept = (
            c for c in guessed if c.position not in unused and c.meaning not in _SINCE_VERSION_2
        )
        then = as_setting(kept)
    else:
        then = Settings().updated({"columns": record["input"].get("columns")}).columns or now
    if then == now:
        return settings, []
    changes = [
        f"{table.label(int(key) - 1)} as {meaning}"
        for key, meaning in now.items()
        if then.get(key) != meaning
    ]
    difference = ", ".join(changes) or "the table differently"
    remark = (
        "This fit keeps the columns and rows that it used when it was saved. A new fit would "
        f"read {difference}: for that, choose the columns again, or fit the table itself."
    )
    return settings._replace(columns=then), [remark]


def _texts(value: Any) -> list[str]:
    return [text for text in value if isinstance(text, str)] if isinstance(value, list) else []


def _unused_positions(notes: list[str]) -> set[int]:
    listing = next((note for note in notes if note.startswith(_UNUSED_COLUMNS)), "")
    return {int(number) - 1 for number in re.findall(r"[:,] column (\d{1,9})", listing)}
