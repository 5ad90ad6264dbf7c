"""Which rows are the title, the header, the units, the data and the remarks."""

import re
from collections import Counter
from collections.abc import Container, Sequence
from typing import NamedTuple

from ..account import Item
from ..errors import InputError
from ..units.numbers import plain, split_unit
from ..units.symbols import known_unit
from .delimited import TOP_ROWS
from .document import row_item
from .headings import is_usual, looks_like_unit
from .source import Row

_COMMENT = re.compile(r"(?!#N/A|#[A-Z/0]+[!?])#+ *(?=[^#\s])(?<!#(?=\d))")  # not #N/A or #12
_MOST_LISTED = 10  # rows of one kind


class Layout(NamedTuple):
    header: Row | None
    units: Row | None
    data: list[Row]


def lay_out(
    rows: list[Row], header_line: int | None = None, data_lines: Container[int] = ()
) -> tuple[list[Layout], list[Item]]:
    """The data under each header, and the account of the titles and remarks around them.

    The lines of the header, and of data that look like a remark, may be known.
    """
    at = next((i for i, row in enumerate(rows) if row.line == header_line), None)
    if header_line is not None and at is None:
        raise InputError(f"Row {header_line} cannot be the header: it holds nothing.")
    top = [_uncommented(row) for row in rows[: (at or 0) + TOP_ROWS]]
    width = _data_width(top)
    if at is None:
        at = _find_header(top, width, [_is_comment(row) for row in rows[:TOP_ROWS]])
    header = units = None
    if at is None:
        start = next((i for i in range(len(top)) if not _is_title(rows[i], width)), 0)
        above = rows[:start]
    else:
        header = top[at]
        above = rows[:at]
        start = at + 1
        if start < len(top) and _gives_units(top[start], top[start + 1 :]):
            units = top[start]
            start += 1
        elif above and _is_units(top[at - 1]):
            units = top[at - 1]
            above = above[:-1]
    end = len(rows)
    while end > start + 1 and _is_footnote(rows[end - 1]):
        end -= 1
    comments = [row for row in rows[start:end] if _is_comment(row)]
    asides = {"a title": above, "a comment": comments, "a footnote": rows[end:]}
    data = [row for row in rows[start:end] if not _is_comment(row)]
    data += [row for found in asides.values() for row in found if row.line in data_lines]
    sections, asides["a repeat of the header"] = _sections(Layout(header, units, sorted(data)))
    account = []
    for kind, found in asides.items():
        account += skipped([row for row in found if row.line not in data_lines], f"It is {kind}.")
    return sections, account


def is_column_formats(row: Row) -> bool:
    """Whether it is the row under the header of the US Geological Survey's files: 5s 15s 10d."""
    return all(re.fullmatch(r"\d+[sdn]", cell) for cell in row.cells)


def skipped(rows: list[Row], reason: str) -> list[Item]:
    """The account of rows that are not used. Of very many, the later ones share an item."""
    items = [row_item(row, remark=reason) for row in rows[:_MOST_LISTED]]
    if rest := rows[_MOST_LISTED:]:
        text = " … ".join(dict.fromkeys(row_item(row).written for row in rest))
        items.append(Item(f"rows {rest[0].line} to {rest[-1].line}", text, remark=reason))
    return items


def _sections(whole: Layout) -> tuple[list[Layout], list[Row]]:
    """Split the data at each new header or row of units. Repeated headers are returned apart."""
    if whole.header is None:
        return [whole], []
    sections = [Layout(whole.header, whole.units, [])]
    repeats = []
    for row in whole.data:
        header, units, data = sections[-1]
        if any(each and each.cells == row.cells for each in (header, units)):
            repeats.append(row)
        elif not data and len(sections) > 1 and _is_units(row):
            sections[-1] = Layout(header, row, [])
        elif data and header and _is_new_header(row, header, data[0]):
            changes_only_units = _is_units(row) and not all(row.cells[: len(header.cells)])
            if changes_only_units:
                sections.append(Layout(header._replace(line=row.line), row, []))
            else:
                sections.append(Layout(row, None, []))
        else:
            data.append(row)
    return [section for section in sections if section.data] or sections[:1], repeats


def _is_new_header(row: Row, header: Row, first: Row) -> bool:
    """Whether a row has no number, and repeats a heading or has a usual one below numbers."""
    if any(cell[:1].isdigit() for cell in row.cells) or _count_numbers(row):
        return False
    columns = zip(row.cells, header.cells, first.cells, strict=False)
    return any(
        cell and (cell == before or (is_usual(cell) and plain(split_unit(value)[0]) is not None))
        for cell, before, value in columns
    )


def _data_width(rows: Sequence[Row]) -> int:
    """The commonest length of the rows with numbers, the later on a tie; 0 if there are none."""
    lengths = Counter(len(row.cells) for row in reversed(rows) if _count_numbers(row))
    return max(lengths, key=lengths.__getitem__, default=0)


def _find_header(rows: Sequence[Row], width: int, commented: Sequence[bool]) -> int | None:
    """The index of the row with the most usual headings, or else of the last full row of text."""
    best = None
    best_usual = best_filled = 0
    in_data = False
    for index, row in enumerate(rows):
        filled = len(_filled(row))
        numbers = _count_numbers(row)
        usual = _count_usual_headings(row)
        if commented[index] and (usual < 2 or numbers):
            continue
        # A header may hold a number, such as a year, but fewer than the row below it.
        numbers_below = _count_numbers(rows[index + 1]) if index + 1 < len(rows) else 0
        is_data = numbers > 0 and (numbers >= numbers_below or usual <= max(numbers, best_usual))
        if is_data:
            is_all_numbers = numbers == filled and filled > 1
            if best_usual > 1 or is_all_numbers:
                break
            in_data = True
        elif best is not None and (_is_units(row) or row.cells == rows[best].cells):
            continue
        elif (usual > 1 or not in_data) and not _is_title(row, width):
            if _is_units(row):
                usual = 0
            if (usual, filled) >= (best_usual, best_filled):
                best = index
                best_usual, best_filled = usual, filled
    return best


def _filled(row: Row) -> list[str]:
    return [cell for cell in row.cells if cell]


def _count_usual_headings(row: Row) -> int:
    return sum(map(is_usual, _filled(row)[:TOP_ROWS]))


def _count_numbers(row: Row) -> int:
    """How many cells hold a number, with or without a unit."""
    return sum(plain(split_unit(cell)[0]) is not None for cell in _filled(row)[:TOP_ROWS])


def _is_comment(row: Row) -> bool:
    return bool(_COMMENT.match(row.cells[0]))


def _uncommented(row: Row) -> Row:
    mark = _COMMENT.match(row.cells[0])
    if not mark:
        return row
    return row._replace(cells=(row.cells[0][mark.end() :], *row.cells[1:]))


def _is_title(row: Row, width: int) -> bool:
    """Whether a row is a comment, or text that misfits the columns: one cell, or too many."""
    filled = _filled(row)
    if _is_comment(row) or not filled:
        return True
    if len(filled) == 1:
        return plain(filled[0]) is None and width > 1
    is_too_wide = 0 < width < len(filled)
    is_mostly_words = _count_numbers(row) < len(filled) / 2
    return is_too_wide and is_mostly_words and _count_usual_headings(row) < 2


def _is_units(row: Row) -> bool:
    return not _count_numbers(row) and all(map(looks_like_unit, _filled(row)))


def _gives_units(row: Row, below: Sequence[Row]) -> bool:
    """Whether a unit, and no heading, stands over numbers. "1" may mean a pure number."""
    if any(plain(cell) not in (None, "1") for cell in row.cells):
        return False
    over_numbers = [
        cell
        for other in below[:5]
        for cell, under in zip(row.cells[:TOP_ROWS], other.cells, strict=False)
        if cell not in ("", "1") and plain(under) is not None
    ]
    units = [cell for cell in over_numbers if looks_like_unit(cell)]
    if any(is_usual(cell) for cell in over_numbers if cell not in units):
        return False
    return any(known_unit(cell) != "" for cell in units) or bool(units and _is_units(row))


def _is_footnote(row: Row) -> bool:
    filled = _filled(row)
    if filled[0].startswith(("*", "†")) and len(" ".join(filled).split()) > 1:
        return not _count_numbers(row)
    return len(filled) == 1 and (len(filled[0].split()) > 3 or ": " in filled[0])
