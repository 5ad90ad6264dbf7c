"""Lists that stand side by side, as cations and anions often do."""

from ....tables import Row
from ....tables.qualifiers import is_value
from ....tables.source import TOP_ROWS
from ..vocabulary import names
from ..vocabulary.labels import Kind, label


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
    if len(cells) < 4 or not (first := _ion(cells[0])):
        return 0
    for column in range(2, min(len(cells), TOP_ROWS)):
        second = _ion(cells[column])
        if len(second) > 1 and not names.is_form_or_name(first, cells[column]):
            pairs = zip(cells[1:column], cells[column + 1 :], strict=False)
            if any(is_value(left) and is_value(right) for left, right in pairs):
                return column
    return 0


def _ion(cell: str) -> str:
    if not cell[:1].isalpha() or names.is_salt(cell):
        return ""
    found = label(cell)
    return found.name if found.kind is Kind.SOLUTE else ""
