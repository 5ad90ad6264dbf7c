"""The account that a reader gives of its input, and the user's corrections to it."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from .caveats import Caveat
from .errors import InputError

LEFT_OUT = "ignore"  # as the meaning in a correction
SHEET = "sheet"  # the place of a sheet, and its key if it may be read instead

# Reasons why an item was not used.
BY_CHOICE = "You left it out."
NOT_NEEDED = "It is not needed."
EMPTY = "It is empty."

_LONGEST_QUOTE = 60  # characters
_MOST_NAMED = 8  # items in one warning


class Item(NamedTuple):
    """A column, a line or a sheet, and what became of it.

    `place` is as in "column 3". An item with no `meaning` was not used. The `remark` is a sentence
    that says why not, or what else to know. If it `is_doubtful` it could change a number, and so
    is a warning on the result too. `key` names it in a correction, if it can be corrected.
    """

    place: str
    written: str
    meaning: str = ""
    remark: str = ""
    is_doubtful: bool = False
    key: str = ""

    @property
    def label(self) -> str:
        """As a message names it: "column 2 (phi)"."""
        return f"{self.place} ({shortened(self.written)})" if self.written else self.place

    def as_record(self) -> dict[str, str | bool | None]:
        """As an export in JSON has it."""
        return {
            "item": self.place,
            "written": shortened(self.written),
            "read_as": self.meaning or None,
            "remark": self.remark,
            "doubtful": self.is_doubtful,
        }


def shortened(text: str) -> str:
    """The text on one line, and short enough to quote."""
    line = " ".join(text[: 4 * _LONGEST_QUOTE].split())
    return line if len(line) <= _LONGEST_QUOTE else f"{line[: _LONGEST_QUOTE - 1]}…"


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def warnings_of(account: Iterable[Item]) -> list[Caveat]:
    """The doubtful items as warnings. Those left out for one reason share one.

    >>> account = [Item("column 1", "X", remark="It is unknown.", is_doubtful=True),
    ...            Item("column 2", "Na + K", "Na", "It includes K.", is_doubtful=True),
    ...            Item("column 3", "Cl", "Cl")]
    >>> print(*warnings_of(account), sep="\\n")
    Column 2 (Na + K) was read as Na. It includes K.
    Not used: column 1 (X). It is unknown.
    """
    texts = []
    unused: dict[str, list[str]] = {}
    for item in account:
        if item.is_doubtful and item.meaning:
            texts.append(f"{capitalised(item.label)} was read as {item.meaning}. {item.remark}")
        elif item.is_doubtful:
            unused.setdefault(item.remark, []).append(item.label)
    texts += [f"Not used: {listed(labels)}. {reason}" for reason, labels in unused.items()]
    return [Caveat(text, "reading") for text in texts]


def listed(names: list[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED:,} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(names[:_MOST_NAMED]) + more


class Corrections:
    """What the user says that items mean, and which `sheet` to read.

    `meanings` holds a meaning, or LEFT_OUT, under an item's place or its text as written. A bare
    number is a column's.

    >>> corrections = Corrections({"3": "Ca", "th": LEFT_OUT})
    >>> corrections.of("column 3", "x"), corrections.of("column 1", "TH"), corrections.of("row 3")
    ('Ca', 'ignore', '')
    """

    def __init__(self, meanings: Mapping[str, str] | None = None, sheet: str = "") -> None:
        self.sheet = sheet
        self._given = {
            _place(name) or _plain(name): (name, meaning.strip())
            for name, meaning in (meanings or {}).items()
            if meaning.strip()
        }
        self._applied: set[str] = set()

    def of(self, place: str, *written: str) -> str:
        """The meaning given to the item with this place or any of these texts, or ""."""
        if not self._given:
            return ""
        for key in (_place(place), *map(_plain, written)):
            if key in self._given:
                self._applied.add(key)
                return self._given[key][1]
        return ""

    def rows_meaning(self, meaning: str) -> set[int]:
        """The numbers of the rows that were given this meaning."""
        keys = [
            key
            for key, (_, given) in self._given.items()
            if re.fullmatch("row [0-9]+", key) and given == meaning
        ]
        self._applied.update(keys)
        return {int(key.removeprefix("row ")) for key in keys}

    def check_all_applied(self) -> None:
        for key, (name, _) in self._given.items():
            if key not in self._applied:
                raise InputError(
                    f"Nothing in the table is called {shortened(name)!r}. Give a heading as it is "
                    "written, a column's number, or a row as in 'row 5'."
                )


def _place(text: str) -> str:
    found = re.fullmatch(r"(column|row|line)? ?([0-9]{1,7})", _plain(text))
    if not found:
        return ""
    return f"{'row' if found[1] in ('row', 'line') else 'column'} {int(found[2])}"


def _plain(text: str) -> str:
    return " ".join(text.split()).casefold()
