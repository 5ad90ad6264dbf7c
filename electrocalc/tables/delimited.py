"""From text to rows of cells: which separator it uses, and where each cell ends."""

import csv
import re
from collections.abc import Iterator
from itertools import islice, pairwise

from .. import progress
from ..errors import InputError
from ..units.numbers import plain
from ..units.symbols import known_unit
from .headings import is_usual
from .source import Row, check_shape, too_large

SPACES = " "
TOP_ROWS = 100  # the header is among these

_TASK = "Reading the table"
_SEPARATORS = "\t;|,"  # in order of preference: a comma has other uses
_LONGEST_LINE = 100_000  # characters, where spaces separate the cells
_NEARLY_AS_MANY = 0.6  # of the most votes: a preferred separator wins with this share
_FENCE = re.compile(r"^```\w*$", re.MULTILINE)  # around a table copied from Markdown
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
    lines = _FENCE.sub("", text).split("\n")
    if declared := re.fullmatch(r'"?sep=(.)"?[,;\t]*', lines[0], re.IGNORECASE):  # Excel's hint
        separator = declared[1]
        lines[0] = ""
    else:
        separator = _separator(lines)
    check_shape(sum(bool(line.strip(' \t,;"')) for line in lines) - TOP_ROWS, 0)
    rows: Iterator[Row]
    if separator == SPACES:
        rows = (
            Row(number, _words(line))
            for number, line in enumerate(progress.each(lines, _TASK), 1)
            if line
        )
    else:
        rows = _delimited(lines, separator)
    return [row for row in rows if any(row.cells)], separator


def _separator(lines: list[str]) -> str:
    """The separator that most lines contain. A title or a remark cannot outvote the data."""
    top = list(islice((line.strip(" ") for line in lines if line.strip()), 2 * TOP_ROWS))
    top = [line for line in top if not line.startswith("# ")] or top
    unquoted = [re.sub(r'"[^"]*"', "x", line[:2000]) for line in top]
    # Lines of data have a digit that does not follow a letter, as one in a formula does.
    data = [line for line in unquoted if re.search(r"(?<![^\W\d])[0-9]", line)] or unquoted
    votes = {mark: sum(mark in line.strip("\t") for line in data) for mark in _SEPARATORS}
    if not any(_has_separating_comma(line) for line in unquoted if _is_tabular(line)):
        votes[","] = 0
    most = max(votes.values())
    if most == 0:
        return SPACES
    mark = next(mark for mark in _SEPARATORS if votes[mark] >= _NEARLY_AS_MANY * most)
    return mark if most > len(data) / 2 or mark in data[-1] else SPACES


def _has_separating_comma(line: str) -> bool:
    """Whether the line has a comma that is not a decimal comma."""
    words = re.split(r"[\s;|]+", line)
    return any("," in word and not re.fullmatch(r"[-+−]?\d+,\d+[^,.]*", word) for word in words)


def _is_tabular(line: str) -> bool:
    """Whether a line's commas might separate cells, and not the clauses of a title."""
    cells = [cell.strip() for cell in line.split(",")]
    if re.search(r"\S,(\S|$)|^,", line) or all(map(is_usual, cells)):
        return True
    year = r"(19|20)\d\d"
    return any(plain(cell) and not re.fullmatch(year, cell) for cell in cells)


def _delimited(lines: list[str], separator: str) -> Iterator[Row]:
    # The last, empty line is a row of its own unless a quotation mark is left open.
    padded = [*lines, ""]
    fed = (f"{line}\n" for line in progress.each(padded, _TASK))
    reader = csv.reader(fed, delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if cells and reader.line_num > len(lines):
                raise InputError(f'Row {line} opens a quotation mark (") that is never closed.')
            is_markdown_rule = separator == "|" and re.fullmatch(r"[-:|+= ]*", padded[line - 1])
            if cells and not is_markdown_rule:
                yield Row(line, tuple(map(str.strip, cells)))
            line = reader.line_num + 1
    except csv.Error:
        raise InputError(f'Row {line} has a cell too long to read: look for a stray ".') from None


def _words(line: str) -> tuple[str, ...]:
    """Split a line at spaces, keeping names such as "sodium chloride" and "m (mol/kg)" whole."""
    if len(line) > _LONGEST_LINE:
        raise too_large(f"has a line of over {_LONGEST_LINE:,} characters")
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
