"""SOLUTION_SPREAD: options, a row of headings, perhaps one of units, and a solution to a row."""

import re
from typing import NamedTuple

from ....account import BY_CHOICE, LEFT_OUT, Corrections, Item, shortened
from ....errors import InputError
from .blocks import Block, Numbered, number_in, read_block
from .elements import element_named
from .qualifiers import MOST_WORDS
from .sections import Line, Section, is_include
from .solution import listing_of
from .statements import Statement, is_number, option_meant, option_named, statement_of
from .units import unit_named

_NUMBER, _DESCRIPTION = "number", "description"
_LABELS = {_NUMBER: _NUMBER, **dict.fromkeys((_DESCRIPTION, "desc", "descriptor"), _DESCRIPTION)}
_LONGEST_HEADING = 100  # characters, and so of a unit or an option, which every row repeats
_NO_TABS = "The columns of a SOLUTION_SPREAD must be separated by tabs."
_LIKE_AN_OPTION = "PHREEQC would take it for an option, by its first word, and lose the row."


class _Column(NamedTuple):
    """The `statement` lacks only a cell's words. A `label` is the number or the description."""

    statement: Statement
    label: str

    @property
    def is_skipped(self) -> bool:
        """PHREEQC skips a heading in lower case, unless it is an option."""
        name = self.statement.key
        is_unread = name[:1].islower() and not option_meant(name)
        return not self.statement.correction and (is_unread or not name)


def read_spread(section: Section, corrections: Corrections) -> tuple[list[Numbered], list[Item]]:
    """The solutions, and the account of the options and columns."""
    spread = _Spread(corrections)
    for line in section.body:
        if not is_include(line.first_word):
            spread.read(line)
    return spread.solutions, spread.account()


class _Spread:
    def __init__(self, corrections: Corrections) -> None:
        self._corrections = corrections
        self._defaults: dict[str, Statement] = {}  # by option, for the rows that follow
        self._items: list[Item] = []
        self._columns: list[_Column] = []
        self._first_row_defaults: list[Statement] = []
        self._on_units: list[Item] = []
        self._may_have_units = True
        self._lacks_tabs = False
        self.solutions: list[Numbered] = []

    def read(self, line: Line) -> None:
        cells = [cell.strip() for cell in line.text.split("\t")]
        if _is_option(line):
            self._read_option(line)
        elif not self._columns:
            self._columns = [self._column(i, cell) for i, cell in enumerate(cells, 1)]
            self._lacks_tabs = sum(map(bool, cells)) == 1 and len(line.text.split()) > 1
        elif self._may_have_units and not any(re.match("[-.0-9]", cell) for cell in cells):
            self._read_units(cells)
            self._on_units = _if_like_an_option(line, "the units")
        else:
            if not self.solutions:
                self._first_row_defaults = list(self._defaults.values())
            self._may_have_units = False
            self.solutions.append(self._read_row(line, cells))

    def account(self) -> list[Item]:
        named = [column for column in self._columns if column.statement.key]
        return [*self._items, *self._on_units, *map(self._column_item, named)]

    def _read_option(self, line: Line) -> None:
        statement = statement_of(line, self._corrections)
        option = option_meant(statement.name)
        words = [word[:_LONGEST_HEADING] for word in statement.words[: MOST_WORDS + 1]]
        statement = statement._replace(key=statement.key[:_LONGEST_HEADING], words=words)
        if option in ("ph", "pe") and words[1:]:
            statement = statement._replace(words=words[:1])
            remark = "PHREEQC adjusts it only if its column says so, and so do we."
            self._items.append(statement.item(f"{words[0]} alone", doubts=[remark]))
        else:
            self._items.append(_item_of([statement]))
        if statement.correction != LEFT_OUT:
            self._defaults[option] = statement

    def _column(self, number: int, heading: str) -> _Column:
        place, written = f"column {number}", heading[:_LONGEST_HEADING]
        correction = self._corrections.of(place, written)
        statement = Statement(place, written, written.replace(" ", ""), (), correction)
        return _Column(statement, _LABELS.get(statement.name.lower(), ""))

    def _read_units(self, cells: list[str]) -> None:
        self._may_have_units = False
        for i, (column, cell) in enumerate(zip(self._columns, cells, strict=False)):
            words = cell[:_LONGEST_HEADING].split()
            written = " ".join([column.statement.written, *words])
            statement = column.statement._replace(written=written, words=words)
            self._columns[i] = column._replace(statement=statement)

    def _read_row(self, line: Line, cells: list[str]) -> Numbered:
        labels = {_NUMBER: "", _DESCRIPTION: ""}
        own: list[Statement] = []
        items = [*self._on_units, *_if_like_an_option(line, "a solution")]
        for column, cell in zip(self._columns, cells, strict=False):
            statement = column.statement
            if not cell:
                continue
            if column.label:
                labels[column.label] = cell
            if column.label or column.is_skipped:
                items.append(self._column_item(column))
            else:
                own.append(statement._replace(words=[*cell.split(), *statement.words]))
        if any(cells[len(self._columns) :]):
            items.append(line.item("a solution", "Its last cells have no heading.", True))
        overruled = {option_meant(statement.name) for statement in own}
        defaults = [
            statement
            for option, statement in self._defaults.items()
            if not (option and option in overruled)
        ]
        title = " ".join(filter(None, labels.values()))
        name = f"SOLUTION {title}" if title else f"SOLUTION_SPREAD, {line.place}"
        if self._lacks_tabs:
            return Numbered(None, Block(line.number, shortened(name), None, _NO_TABS))
        block = read_block(line.number, name, [*defaults, *own], items)
        return Numbered(number_in(labels[_NUMBER]), block)

    def _column_item(self, column: _Column) -> Item:
        statement = column.statement
        if column.label:
            return statement.item(column.label)
        if statement.correction == LEFT_OUT:
            return statement.item(remark=BY_CHOICE)
        if not statement.key:
            return statement.item(doubts=["It has no heading."])
        if column.is_skipped:
            remark = "PHREEQC skips a heading that starts in lower case."
            is_element = element_named(statement.key) is not None
            return statement.item(remark=remark, doubts=[remark] if is_element else [])
        if (option := option_meant(statement.name)) in ("units", "redox"):
            return statement.item(option)
        units = [each for each in self._first_row_defaults if option_meant(each.name) == "units"]
        return _item_of([*units, statement._replace(words=["1", *statement.words])])


def _is_option(line: Line) -> bool:
    """With no hyphen, an option is told from a row of headings by the value that follows it."""
    name, *words = line.text.split()
    if re.match("-[A-Za-z]", name):
        return True
    option = option_named(name)
    if not (option and name.isalpha() and 0 < len(words) <= 3):
        return False
    if option == "units":
        return len(words) == 1 or unit_named("".join(words)) is not None
    if option == "density" and "calculate".startswith(words[0]):
        return True
    if option in ("redox", "isotope", "uncertainty", "uncertainties"):
        return "/" in words[0] or words[0][0].isdigit()
    return is_number(words[0]) and not any(map(is_number, words[1:2]))


def _if_like_an_option(line: Line, meaning: str) -> list[Item]:
    is_like = line.first_word.isalpha() and option_named(line.first_word)
    return [line.item(meaning, _LIKE_AN_OPTION, is_doubtful=True)] if is_like else []


def _item_of(statements: list[Statement]) -> Item:
    """How the last statement is read. If it is wrong, each solution's error says so too."""
    try:
        return listing_of(statements).account[-1]
    except InputError as error:
        return statements[-1].item(doubts=[str(error)])
