"""Telling PHREEQC's input from a list or a table that merely has the word "Solution" in it."""

import re

from . import keywords
from .elements import element_named, is_element
from .sections import Line, Section, split_sections
from .statements import is_number, option_named

_UNMISTAKABLE = frozenset(
    word for word in keywords.ALL if "solution" in word and word not in keywords.SOLUTION
) - {"solid_solution", "solid_solutions"}
_OWN_WORDS = r"(?i)\([+-]?[0-9]\)|/kg[ws]\b|\s(charge|gfw)\b|\(g\)"
_UNIT_IN_TITLE = r"(?i)(g|mol|eq)/(l|kg)|\bpp[mb]\b|%|(?-i:\bm?M\b)"


def is_phreeqc(text: str) -> bool:
    """
    >>> [is_phreeqc(f"Solution A\\n{line}") for line in ("Na 0.5", "Na: 0.5", "Na 230 mg/L")]
    [True, False, False]
    """
    if "solution" not in text.lower():
        return False
    before, sections = split_sections(text)
    if any(map(_is_unmistakable, sections)):
        return True
    has_end = any(section.head.text.strip().lower() == "end" for section in sections)
    return any(
        _is_solution(section, has_end, starts_with_keyword=not before)
        for section in sections
        if section.keyword in keywords.SOLUTION
    )


def is_plain_title(section: Section) -> bool:
    """Whether the line of a SOLUTION could as well head a list: "Solution" or "Solution A"."""
    return not (section.head.first_word.isupper() or _is_numbered(section))


def _is_unmistakable(section: Section) -> bool:
    return section.keyword in _UNMISTAKABLE and "\t" not in section.head.text.strip()


def _is_numbered(section: Section) -> bool:
    return bool(re.match(r"[0-9]+(-[0-9]+)?(\s|$)", section.title))


def _is_solution(section: Section, has_end: bool, starts_with_keyword: bool) -> bool:
    body = section.body
    if not body:  # pure water, or else a row of a table
        is_row = re.search(r"[\t,|]", section.title) and not has_end
        return starts_with_keyword and not is_row and (has_end or not is_plain_title(section))
    statements = [line for line in body if _is_statement(line)]
    if not statements or len(statements) < sum(map(_has_separator, body)):
        return False
    if has_end or any(map(_is_phreeqcs_own, statements)):
        return True
    is_usual = section.head.first_word.isupper() and _is_numbered(section)
    if not is_usual and re.search(_UNIT_IN_TITLE, section.title):
        return False
    if not is_plain_title(section):
        return True
    is_heading = "\t" in section.head.text.strip()
    return starts_with_keyword and not is_heading and statements == body and _is_valid(body)


def _is_statement(line: Line) -> bool:
    """An option and its value, or a name and one number."""
    name, *words = line.text.split()
    if not words or _has_separator(line):
        return False
    if option_named(name) in ("units", "redox"):
        return True
    starts = [bool(re.match(r"[-+<]?\.?[0-9]", word)) for word in words[:2]]
    return name.lstrip("-[")[:1].isalpha() and starts in ([True], [True, False])


def _has_separator(line: Line) -> bool:
    return bool(re.search("[:=,|]", line.first_word))


def _is_phreeqcs_own(line: Line) -> bool:
    name = line.first_word
    if name.startswith("-"):
        return bool(option_named(name))
    return (is_element(name) or name.lower() == "ph") and bool(re.search(_OWN_WORDS, line.text))


def _is_valid(lines: list[Line]) -> bool:
    """Whether PHREEQC would take the lines as meant: mostly elements, and none in a stray unit."""
    has_unit = any(option_named(line.first_word) == "units" for line in lines)
    own = 0
    for line in lines:
        name, value, *rest = line.text.split()
        if is_element(name) or option_named(name):
            own += 1
        elif element_named(name):  # a laboratory's name, such as SO4
            return False
        is_bare = not rest or rest[0].lower() == "as" or is_number(rest[-1])
        if not (has_unit or (is_number(value) and is_bare)):
            return False
    return 2 * own > len(lines)
