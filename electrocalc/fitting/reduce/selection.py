"""Selects the rows that belong in a fit, and warns of those that name another salt."""

from ...errors import InputError
from ...tables import Row, vocabulary
from ..subjects import Subject
from . import columns
from .sheet import Sheet

Remarks = dict[str, list[int]]
"""Each text, with the rows that take the place of {rows} in it."""

_MOST_LISTED = 8  # salts


def rows_of(sheet: Sheet, subject: Subject, notes: Remarks, warnings: Remarks) -> list[Row]:
    """The rows to fit: all of them, or those of this salt if a column names each row's salt."""
    table = sheet.table
    if len(table.sections) > 1:
        raise InputError(
            f"Row {table.sections[1].line} starts another table, with other headings. "
            "Fit one at a time, or give both the same header."
        )
    if "electrolyte" not in sheet.columns:
        _check_listed_salts(sheet, subject, warnings)
        return table.rows
    texts = [sheet.text(row, "electrolyte") for row in table.rows]
    salts = [columns.salt_named(text, subject.formulas) or text[:40] for text in texts]
    named = [*dict.fromkeys(filter(None, salts))]
    if not named or named == [subject.name]:
        return table.rows
    if len(named) == 1 and not (_is_in_catalogue(subject.name) and _is_in_catalogue(named[0])):
        notes[f"The table calls the salt {named[0]!r}."] = []
        return table.rows
    if subject.name not in named:
        label = table.label(sheet.columns["electrolyte"].position)
        listed = ", ".join(named[:_MOST_LISTED])
        raise InputError(f"No rows for {subject.name}: {label} has {listed}.")
    for row, salt in zip(table.rows, salts, strict=True):
        if not columns.salt_named(salt, subject.formulas):
            warnings["Skipped {rows}: the salt there is not recognised."].append(row.line)
        elif salt != subject.name:
            notes[f"Skipped {{rows}}: the salt there is not {subject.name}."].append(row.line)
    return [row for row, salt in zip(table.rows, salts, strict=True) if salt == subject.name]


def _is_in_catalogue(name: str) -> bool:
    return bool(columns.salt_named(name, ()))


def _check_listed_salts(sheet: Sheet, subject: Subject, warnings: Remarks) -> None:
    """Warn of rows in which a column that is not used names another salt."""
    table = sheet.table
    for position, title in enumerate(table.headings):
        if vocabulary.salt_rank(title) is None:
            continue
        for row in table.rows:
            salt = columns.salt_named(row.cells[position], subject.formulas)
            if salt not in ("", *subject.formulas):
                warning = f"The table gives {salt} for {{rows}}, fitted as {subject.name}."
                warnings[warning].append(row.line)
