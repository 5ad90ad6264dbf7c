"""Where the headers are, among lines of one measurement each."""

from itertools import islice, pairwise
from typing import NamedTuple

from ....tables import Row
from ....tables.layout import is_column_formats
from ....tables.qualifiers import is_value
from ..vocabulary.labels import WORD_SETTINGS, Kind, label
from ..vocabulary.words import units_in
from .roles import Role, role_of

_TOP = 40  # rows, among which the first header is


class Section(NamedTuple):
    """`upper` is the first row of a header that has two. It may name the samples."""

    header: Row | None
    rows: list[Row]
    upper: Row | None = None


def split_sections(rows: list[Row]) -> list[Section]:
    """The rows under each header. Those above the first have none."""
    uncommented = (i for i, row in enumerate(rows) if not row.cells[0].startswith("#"))
    examined = [*islice(uncommented, _TOP)]
    first = next((i for i in examined if _is_measurement(rows[i])), max(examined, default=0))
    candidates = [row for row in rows[:first] if _could_be_header(row)]
    top = max(candidates, key=_likeness_to_header, default=None)
    above = next((upper for upper, lower in pairwise(candidates) if lower is top), None)
    if top and above and role_of(top.cells[0]) is not Role.NAME and _joined(above, top):
        top = above
    sections = [Section(None, [])]
    for index, row in enumerate(rows):
        header, below, _ = sections[-1]
        if row is top or (index > first and _is_new_header(row, header)):
            sections.append(Section(row, []))
        elif header and not below and (joined := _joined(header, row)):
            sections[-1] = Section(joined, [], header)
        elif not is_column_formats(row):
            below.append(row)
    return sections


def _joined(header: Row, row: Row) -> Row | None:
    """The header with a second row of it, which gives units or heads results; or None."""
    if len(row.cells) != len(header.cells) or any(map(is_value, row.cells)):
        return None
    roles = [role_of(cell) for cell in row.cells]
    if Role.VALUE not in roles[1:] or (roles[0] is Role.UNKNOWN and row.cells[0]):
        return None
    pairs = list(zip(header.cells, row.cells, strict=True))[1:]
    cells = (f"{upper} {lower}" if units_in(lower) else lower or upper for upper, lower in pairs)
    return header._replace(cells=(header.cells[0] or row.cells[0], *map(str.strip, cells)))


def _is_measurement(row: Row) -> bool:
    return any(map(is_value, row.cells)) and any(map(names_a_quantity, row.cells))


def names_a_quantity(cell: str) -> bool:
    if not cell[:1].isalpha():
        return False
    found = label(cell)
    return found.kind is not Kind.UNUSED and found.name not in WORD_SETTINGS


def _could_be_header(row: Row) -> bool:
    """It has text beyond its first cell. Numbers, and letters such as B and K, may name samples."""
    filled = [cell for cell in row.cells if cell]
    if not any(row.cells[1:]) or is_word_setting(row):
        return False
    if any(names_a_quantity(cell) for cell in filled if len(cell) > 1 or cell == filled[0]):
        return False
    return not any(map(is_value, filled)) or role_of(filled[0]) in (Role.NAME, Role.SAMPLE)


def _likeness_to_header(row: Row) -> tuple[int, int]:
    roles = {role_of(cell) for cell in row.cells if not is_value(cell)}
    return len(roles & {Role.NAME, Role.VALUE, Role.UNIT}), sum(map(bool, row.cells))


def _is_new_header(row: Row, header: Row | None) -> bool:
    """A row of words that heads results, or that has a unit where the results were."""
    if any(map(is_value, row.cells)) or not _could_be_header(row):
        return False
    roles = [role_of(cell) for cell in row.cells]
    if header is None:
        return Role.VALUE in roles or Role.NAME in roles
    above = [role_of(cell) for cell in header.cells]
    pairs = list(zip(roles, above, strict=False))
    if Role.VALUE in above:
        return (Role.VALUE, Role.VALUE) in pairs or (Role.NAME, Role.NAME) in pairs
    return Role.UNIT not in above and Role.VALUE in roles


def is_word_setting(row: Row) -> bool:
    filled = [cell for cell in row.cells if cell]
    return len({*filled}) == 2 and label(filled[0]).name in WORD_SETTINGS
