"""An input cut into lines as PHREEQC cuts it, and then at each keyword."""

from collections.abc import Iterator
from typing import NamedTuple

from ....account import Item
from . import keywords


class Line(NamedTuple):
    """The `text` has no comment, but keeps its tabs. `number` is where it starts in the file."""

    number: int
    text: str
    first_word: str

    @property
    def place(self) -> str:
        return f"line {self.number}"

    def item(self, meaning: str = "", remark: str = "", is_doubtful: bool = False) -> Item:
        return Item(self.place, self.text.strip(), meaning, remark, is_doubtful)


class Section(NamedTuple):
    """A line that starts with a keyword, and those up to the next one."""

    head: Line
    body: list[Line]

    @property
    def keyword(self) -> str:
        return self.head.first_word.lower()

    @property
    def title(self) -> str:
        """What follows the keyword on its line."""
        return self.head.text.strip().removeprefix(self.head.first_word).strip()


def is_include(word: str) -> bool:
    """Whether a line that starts so stands for another file's text. It does not end a section."""
    return word[:12].lower().startswith(("include$", "include_file"))


def split_sections(text: str) -> tuple[list[Line], list[Section]]:
    """The lines before the first keyword, and the sections.

    >>> _, (solution, end) = split_sections("solution 1; Na \\\\\\n 2 # salt; K 1\\nEnd")
    >>> [(line.number, line.text.split()) for line in solution.body], end.keyword
    ([(1, ['Na', '2'])], 'end')
    """
    before: list[Line] = []
    sections: list[Section] = []
    for line in _lines(text):
        if line.first_word.lower() in keywords.ALL:
            sections.append(Section(line, []))
        else:
            (sections[-1].body if sections else before).append(line)
    return before, sections


def _lines(text: str) -> Iterator[Line]:
    """# starts a comment, a semicolon ends a line, and a last backslash joins the next one on."""
    pieces: list[str] = []
    start = 0
    for number, typed in enumerate([*text.split("\n"), ""], 1):
        parts = typed.partition("#")[0].split(";")
        for count, part in enumerate(parts, 1):
            if not pieces:
                start = number
            if count == len(parts) and part.rstrip().endswith("\\"):
                pieces.append(part.rstrip().removesuffix("\\"))
                continue
            joined = "".join([*pieces, part])
            pieces = []
            if words := joined.split(maxsplit=1):
                yield Line(start, joined, words[0])
