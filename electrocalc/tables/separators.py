"""Which mark separates the cells of a text."""

import re
from itertools import islice, pairwise

from ..units.numbers import plain, split_unit
from .headings import is_usual
from .source import TOP_ROWS

SPACES = " "

_MARKS = "\t;|,"  # in order of preference: a comma has other uses
_NEARLY_AS_MANY = 0.6  # of the most votes: a mark with this share is a candidate
_EXAMINED = 2000  # characters of a line
_SAMPLED = 40  # cells of a line


def find_separator(lines: list[str]) -> str:
    """A mark that most lines of data contain, and of several, the one that the header uses.

    A title or a remark cannot outvote the data.

    >>> find_separator(["m;phi", "0,1;0,93"]), find_separator(["m,authors", "1,Aa; Bb"])
    (';', ',')
    """
    top = list(islice((line.strip(" ") for line in lines if line.strip()), 2 * TOP_ROWS))
    top = [line for line in top if not line.startswith("# ")] or top
    unquoted = [re.sub(r'"[^"]*"', "x", line[:_EXAMINED]) for line in top]
    data = list(filter(_is_data, unquoted)) or unquoted
    votes = {mark: sum(mark in line.strip("\t") for line in data) for mark in _MARKS}
    if not any(_has_separating_comma(line) and _is_tabular(line) for line in unquoted):
        votes[","] = 0
    most = max(votes.values())
    if most == 0:
        return SPACES
    marks = [mark for mark in _MARKS if votes[mark] >= _NEARLY_AS_MANY * most]
    mark = _used_by_header(unquoted, _rivals(marks, data))
    is_common = most > len(data) / 2 or mark in data[-1] or _fills_two_lines(unquoted, mark)
    return mark if is_common and not _is_only_in_remarks(unquoted, mark) else SPACES


def _is_data(line: str) -> bool:
    """Whether the line has a digit that does not follow a letter, as one in a formula does."""
    return bool(re.search(r"(?<![^\W\d])[0-9]", line))


def _fills_two_lines(lines: list[str], mark: str) -> bool:
    """Whether it parts a header and the one row below it alike, among any titles and footnotes."""
    return any(
        header.count(mark) == row.count(mark) > 2
        for header, row in pairwise(lines)
        if _count_numbers(row.split(mark)) > 2 * _count_numbers(header.split(mark))
    )


def _rivals(marks: list[str], data: list[str]) -> list[str]:
    """The preferred mark, and those that set as many numbers apart. No remark holds a tab.

    Without this test, a title with commas could pass for the header of 0,1;0,93.
    """
    if marks[0] == "\t":
        return marks[:1]
    numbers = {mark: sum(_count_numbers(line.split(mark)) for line in data) for mark in marks}
    return [mark for mark in marks if numbers[mark] >= numbers[marks[0]]]


def _used_by_header(lines: list[str], marks: list[str]) -> str:
    """The first of the marks that the header holds, or the first of all if there is no header.

    The header is the nearest line above the data to have a heading for each cell, by any mark.
    """
    for index, row in enumerate(lines):
        if all(mark in row for mark in marks) and _count_numbers(re.split(f"[{_MARKS}]", row)):
            for line in reversed(lines[:index]):
                held = [mark for mark in marks if mark in line]
                if any(line.count(mark) >= row.rstrip(f"{mark} ").count(mark) for mark in held):
                    return held[0]
            break
    return marks[0]


def _is_only_in_remarks(lines: list[str], mark: str) -> bool:
    """Whether the header lacks the mark, and it sets no number apart although spaces do."""
    headers = [line for line in lines if not _is_data(line)]
    if not headers or any(mark in line for line in headers):
        return False
    if any(_count_numbers(line.split(mark)) for line in lines):
        return False
    return any(_count_numbers(line.split()) for line in lines if mark in line)


def _count_numbers(cells: list[str]) -> int:
    return sum(plain(split_unit(cell.strip())[0]) is not None for cell in cells[:_SAMPLED])


def _has_separating_comma(line: str) -> bool:
    """Whether the line has a comma that is not a decimal comma."""
    words = re.split(r"[\s;|]+", line)
    return any("," in word and not re.fullmatch(r"[-+−]?\d+,\d[^,.]*", word) for word in words)


def _is_tabular(line: str) -> bool:
    """Whether a line's commas might separate cells, and not the clauses of a title."""
    cells = [cell.strip() for cell in line.split(",")[:_SAMPLED]]
    if re.search(r"\S,(\S|$)|^,", line) or all(map(is_usual, cells)):
        return True
    year = r"(19|20)\d\d"
    return any(plain(cell) and not re.fullmatch(year, cell) for cell in cells)
