"""Lists that stand side by side, as cations and anions often do."""

from ...tables import Row
from ...tables.qualifiers import is_value
from ...tables.source import TOP_ROWS
from .labels import Kind, label


def stacked(rows: list[Row]) -> list[Row]:
    """The rows of the left list, and then those of the right. One list alone is unchanged."""
    start = next((found for row in rows[:TOP_ROWS] if (found := _second_list(row))), 0)
    if not start:
        return rows
    left = [row._replace(cells=row.cells[:start]) for row in rows]
    right = [row._replace(cells=row.cells[start:]) for row in rows]
    return [row for row in (*left, *right) if any(row.cells)]


def _second_list(row: Row) -> int:
    """The column at which a row names a second ion, each with its value; or 0."""
    cells = row.cells
    if not (len(cells) >= 4 and _ion(cells[0])):
        return 0
    for column in range(2, min(len(cells), TOP_ROWS)):
        if _ion(cells[column]) not in ("", _ion(cells[0])) and len(cells[column]) > 1:
            is_mirrored = map(is_value, cells[1:column]), map(is_value, cells[column + 1 :])
            if any(left and right for left, right in zip(*is_mirrored, strict=False)):
                return column
    return 0


def _ion(cell: str) -> str:
    found = label(cell) if cell[:1].isalpha() else None
    return found.quantity if found and found.kind is Kind.SOLUTE and not found.form else ""
