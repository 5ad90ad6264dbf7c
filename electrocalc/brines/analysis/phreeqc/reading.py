"""A whole input: its solutions, and an account of all else in it."""

from typing import NamedTuple

from ....account import Corrections, Item, listed
from ....errors import InputError
from ....tables.source import MAX_ROWS
from . import keywords
from .blocks import Block, Numbered, number_in, read_block
from .recognition import is_plain_title
from .sections import Line, Section, is_include, split_sections
from .spread import read_spread
from .statements import NOT_OPENED, option_meant, statement_of
from .writing import DATABASES

_NOT_APPLIED = "Only SOLUTION and SOLUTION_SPREAD are read: the water is as they give it."
_OWN_DEFINITIONS = "We use our own species, phases and parameters."
_OUTSIDE = "It is in no block, so PHREEQC skips it too."
_REPLACED = "A later solution has the same number and no END between, so it replaces this one."
_DEFAULT_UNIT = "Plain numbers are then in mmol per kg of water. If not, add a line 'units mg/L'."
_CUTS_TABLE = "It starts with a keyword, which ends the SOLUTION_SPREAD, as in PHREEQC."


class Input(NamedTuple):
    """There is at least one solution. The `account` is of what lies outside their listings."""

    solutions: list[Block]
    account: list[Item]


def read_input(text: str, corrections: Corrections) -> Input:
    """
    >>> found = read_input("SOLUTION 2 Rain; Na 1; REACTION; NaCl 1; SOLUTION 3; K", Corrections())
    >>> [(block.name, block.error) for block in found.solutions]
    [('SOLUTION 2 Rain', ''), ('SOLUTION 3', 'Line 1: K has no value.')]
    >>> [item.written for item in found.account if item.is_doubtful]
    ['REACTION']
    """
    before, sections = split_sections(text)
    _check_size(sections)
    account = [_stray(line) for line in before]
    solutions: list[Block] = []
    run: list[Numbered] = []  # the solutions since the last END
    previous = None
    for section in sections:
        if previous and previous.keyword in keywords.SPREAD and _is_like_a_row(section.head):
            account.append(section.head.item("a keyword", _CUTS_TABLE, is_doubtful=True))
        previous = section
        if section.keyword in keywords.SOLUTION:
            run.append(_read_solution(section, corrections))
            continue
        account += _account_of(section)
        if section.keyword in keywords.SPREAD:
            rows, items = read_spread(section, corrections)
            run += rows
            account += items
        elif section.keyword in keywords.END:
            solutions += _without_replaced(run, account)
            run = []
    solutions += _without_replaced(run, account)
    if not solutions:
        raise _no_solution(sections)
    if len(solutions) > MAX_ROWS:
        raise _too_many()
    return Input(solutions, account)


def _check_size(sections: list[Section]) -> None:
    """Refuse before the work is done. A table's other lines are allowed for generously."""
    tables = [section.body for section in sections if section.keyword in keywords.SPREAD]
    rows = sum(max(len(body) - 20, 0) for body in tables)
    if rows + sum(section.keyword in keywords.SOLUTION for section in sections) > MAX_ROWS:
        raise _too_many()


def _read_solution(section: Section, corrections: Corrections) -> Numbered:
    statements = [statement_of(line, corrections) for line in section.body]
    has_unit = any(option_meant(statement.name) == "units" for statement in statements)
    if statements and not has_unit and is_plain_title(section):
        head = section.head.item("a SOLUTION of PHREEQC", _DEFAULT_UNIT, is_doubtful=True)
    else:
        head = section.head.item("a solution")
    name = f"SOLUTION {section.title}"
    number = number_in(section.title)
    block = read_block(section.head.number, name, statements, [head])
    return Numbered(1 if number is None else number, block)


def _without_replaced(run: list[Numbered], account: list[Item]) -> list[Block]:
    last = dict(run)
    kept = []
    for number, block in run:
        if number is None or last[number] is block:
            kept.append(block)
        else:
            account.append(Item(f"line {block.line}", block.name, "", _REPLACED, True))
    return kept


def _account_of(section: Section) -> list[Item]:
    """Of any section but a SOLUTION. No lines belong to END or DATABASE."""
    has_body = section.keyword not in keywords.END | keywords.DATABASE
    strays = [line for line in section.body if not has_body or is_include(line.first_word)]
    return [_keyword_item(section), *map(_stray, strays)]


def _keyword_item(section: Section) -> Item:
    keyword, head = section.keyword, section.head
    if keyword in keywords.SPREAD:
        return head.item("a table of solutions")
    if keyword in keywords.END:
        return head.item("the end of a run")
    if keyword in keywords.TITLE:
        return head.item(remark="It is a title.")
    if keyword in keywords.OUTPUT:
        return head.item(remark="It sets only how PHREEQC runs and what it prints.")
    if keyword in keywords.DATABASE:
        is_ours = section.title.lower().endswith(tuple(map(str.lower, DATABASES.values())))
        return head.item(remark=_OWN_DEFINITIONS, is_doubtful=not is_ours)
    remark = _OWN_DEFINITIONS if keyword in keywords.DEFINITIONS else _NOT_APPLIED
    return head.item(remark=remark, is_doubtful=True)


def _stray(line: Line) -> Item:
    remark = NOT_OPENED if is_include(line.first_word) else _OUTSIDE
    return line.item(remark=remark, is_doubtful=True)


def _is_like_a_row(line: Line) -> bool:
    return "\t" in line.text.strip()


def _no_solution(sections: list[Section]) -> InputError:
    read = keywords.END | keywords.SPREAD
    others = [section.keyword.upper() for section in sections if section.keyword not in read]
    unread = f" We do not read {listed(list(dict.fromkeys(others)))}." if others else ""
    return InputError(f"This PHREEQC input has no SOLUTION, or row of a SOLUTION_SPREAD.{unread}")


def _too_many() -> InputError:
    return InputError(f"This PHREEQC input has over {MAX_ROWS:,} solutions: split it.")
