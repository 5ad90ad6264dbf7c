"""Which columns tell one sample from another, in a table with one measurement to a row.

Too few would pool two waters. Too many would split one, as a laboratory's number for each bottle
does.
"""

from collections.abc import Sequence

from ....tables import Row
from ..vocabulary.words import has_word
from .roles import DEPTH, PLACE, TIME


def sample_columns(
    header: Row, rows: list[Row], headed: Sequence[int], unknown: Sequence[int], of_line: list[int]
) -> list[int]:
    """Of the columns `headed` as a sample's, the place and the time always count.

    Any other counts only if, without it, the same measurement would be repeated in a sample.
    `of_line` are the columns that say what was measured, the name first.
    """

    def count(columns: Sequence[int]) -> int:
        return len({tuple(row.cell(i) for i in columns) for row in rows})

    def is_row_number(column: int) -> bool:
        return count([column]) == len(rows) > 2 and count(of_line[:1]) > 1

    headed = [column for column in headed if not is_row_number(column)]
    places, times, depths = (
        [column for column in headed if has_word(kind, header.cells[column])]
        for kind in (PLACE, TIME, DEPTH)
    )
    always = [*places, *times, *depths] if places and times else headed
    chosen = [*dict.fromkeys([*places[:1], *times[:1]])] or always[:1]
    for column in always:
        if column not in chosen and count([*chosen, column]) > count(chosen):
            chosen.append(column)
    repeats = len(rows) - count([*chosen, *of_line])
    for column in (*headed, *unknown):
        if not repeats:
            break
        left = len(rows) - count([*chosen, column, *of_line])
        if left <= repeats / 2 and not is_row_number(column):
            chosen.append(column)
            repeats = left
    return sorted(chosen)
