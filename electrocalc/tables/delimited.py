"""From text to rows of cells: where each cell ends."""

import csv
import re
from bisect import bisect
from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise

from .. import progress
from ..errors import InputError
from ..units.numbers import plain
from ..units.symbols import known_unit
from .separators import SPACES as SPACES
from .separators import find_separator
from .source import MAX_ROWS, Row, above_data, check_length, check_lines, check_shape
from .source import TOP_ROWS as TOP_ROWS

_TASK = "Reading the table"
_FENCE = re.compile(r"```\w*")  # around a table copied from Markdown
# Text in quotation marks, or a run with no spaces outside its brackets.
_WORD = re.compile(r'"[^"]{0,200}"|(?:\([^()]{0,40}\)|\[[^\[\]]{0,40}\]|\S)+')
_CONTINUES = re.compile(  # a word that carries on the name or heading before it
    r"\([^()]*\)|\[[^\[\]]*\]|/.*|\w+(ide|ate|ite)|acid|coeff?(icients?|\.)?|fraction|percent|%|pressure|point"
    r"|depression|ratio",
    re.IGNORECASE,
)
_NOT_ANIONS = ("date", "site", "replicate")  # although they end in -ate or -ite
# A word that the next one carries on, as in "ln gamma".
_LEADS = re.compile(r"#+|/|ln|log|mean|mass|water|in", re.IGNORECASE)


def text_rows(text: str) -> tuple[list[Row], str]:
    """The rows that hold anything, and the separator."""
    lines = _lines(text)
    if declared := re.fullmatch(r'"?sep=(.)"?[,;\t]*', lines[0], re.IGNORECASE):  # Excel's hint
        separator = declared[1]
        lines[0] = ""
    else:
        separator = find_separator(lines)
    _check_size(lines, separator)
    rows = _rows(progress.each(lines, _TASK), separator)
    return [row for row in rows if any(row.cells)], separator


def _lines(text: str) -> list[str]:
    check_lines(text.count("\n"))
    lines = text.split("\n")
    check_length(max(map(len, lines)), "a line")
    if "```" in text:
        return ["" if _FENCE.fullmatch(line) else line for line in lines]
    return lines


def _check_size(lines: list[str], separator: str) -> None:
    """Refuse too many rows or cells at once, without keeping any."""
    filled = [number for number, line in enumerate(lines, 1) if line.strip(' \t,;"')]
    if len(filled) > MAX_ROWS:
        above = above_data(_rows(lines, separator))
        check_shape(len(filled) - bisect(filled, above[-1].line if above else 0), 0)
    if separator == SPACES:
        widths = (len(line.split()) for line in lines)
    else:
        widths = (len(cells) for _, cells in _records(lines, separator))
    for count in accumulate(filter(None, widths)):
        check_shape(0, count)


def _rows(lines: Iterable[str], separator: str) -> Iterator[Row]:
    if separator == SPACES:
        yield from (Row(number, _words(line)) for number, line in enumerate(lines, 1) if line)
        return
    for number, cells in _records(lines, separator):
        is_markdown_rule = separator == "|" and re.fullmatch(r"[-:+= ]*", "".join(cells))
        if not is_markdown_rule:
            yield Row(number, tuple(map(str.strip, cells)))


def _records(lines: Iterable[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    """The cells of each row that is not empty, and the number of its first line."""
    is_past_end = False

    def fed() -> Iterator[str]:
        nonlocal is_past_end
        yield from (f"{line}\n" for line in lines)
        is_past_end = True

    reader = csv.reader(fed(), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if is_past_end:
                raise InputError(f'Row {line} opens a quotation mark (") that is never closed.')
            if cells:
                yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise InputError(f'Row {line} has a cell too long to read: look for a stray ".') from None


def _words(line: str) -> tuple[str, ...]:
    """Split a line at spaces, keeping names such as "sodium chloride" and "m (mol/kg)" whole."""
    if re.fullmatch(r"[-=_\s]*", line):
        return ()
    cells: list[list[str]] = []
    end = 0
    for found in _WORD.finditer(line):
        if cells and found.start() == end + 1 and _joins(cells[-1][-1], found[0]):
            cells[-1].append(found[0])
        else:
            cells.append([found[0]])
        end = found.end()
    return tuple(" ".join(words).strip('"') for words in cells)


def _joins(before: str, word: str) -> bool:
    """Whether a word belongs in the same cell as the word before it."""
    if before == "±":
        return True
    if plain(word) is not None or word.startswith('"') or before.endswith('"'):
        return False
    if plain(before) is not None:
        return word in ("*", "%", "±") or known_unit(word) in ("K", "°C", "°F")
    if _LEADS.fullmatch(before):
        return True
    return bool(_CONTINUES.fullmatch(word)) and word.lower() not in _NOT_ANIONS


def realign(rows: list[Row], text: str) -> list[Row]:
    """Space-separated rows of unequal length, cut again by how they line up on the screen.

    Where nothing lines up, nobody can tell which cell is missing: the row gets a fault.
    """
    if len({len(row.cells) for row in rows}) < 2:
        return rows
    all_lines = text.split("\n")
    lines = [all_lines[row.line - 1].expandtabs() for row in rows]
    for cut in (_at_wide_gaps, _at_gutters):
        cells = cut(lines)
        if len({*map(len, cells)}) == 1 and len(cells[0]) > 1 and not _holds_two_numbers(cells):
            return [Row(row.line, new) for row, new in zip(rows, cells, strict=True)]
    return [_flag_other_length(row, rows[0]) for row in rows]


def _flag_other_length(row: Row, first: Row) -> Row:
    if len(row.cells) == len(first.cells):
        return row
    fault = (
        f"has {len(row.cells)} cells separated by spaces, but row {first.line} has "
        f"{len(first.cells)}: separate the columns with commas or tabs"
    )
    return row._replace(fault=fault)


def _at_wide_gaps(lines: list[str]) -> list[tuple[str, ...]]:
    return [tuple(re.split(r"\s{2,}", line.strip())) for line in lines]


def _at_gutters(lines: list[str]) -> list[tuple[str, ...]]:
    """Cut where two or more places in a row are blank in every line."""
    used = sorted({place for line in lines for place, letter in enumerate(line) if letter != " "})
    starts = [0, *(after for before, after in pairwise(used) if after - before > 2), used[-1] + 1]
    check_shape(0, len(starts) * len(lines))
    return [tuple(line[start:end].strip() for start, end in pairwise(starts)) for line in lines]


def _holds_two_numbers(rows: list[tuple[str, ...]]) -> bool:
    spaced = (cell.split() for cells in rows for cell in cells if " " in cell)
    return any(sum(plain(word) is not None for word in words) > 1 for words in spaced)


def flag_split_decimals(rows: list[Row], width: int) -> list[Row]:
    """Give a fault to rows longer than the header's `width` that may hold 0,5 as 0 and 5."""
    fault = (
        f"has more cells than the header's {width}: "
        "where commas separate the columns, write numbers with a decimal point"
    )

    def is_suspect(cells: tuple[str, ...]) -> bool:
        pairs = (f"{whole},{rest}" for whole, rest in pairwise(cells))
        return len(cells) > width and any(re.fullmatch(r"[-+−]?\d+,\d[^.]*", p) for p in pairs)

    return [row._replace(fault=fault) if is_suspect(row.cells) else row for row in rows]
