"""The works that our data comes from."""

from functools import cache
from typing import NamedTuple

from . import files


class Reference(NamedTuple):
    key: str
    short: str
    authors: str
    year: int | None = None
    title: str = ""
    journal: str = ""
    volume: str = ""
    pages: str = ""
    doi: str = ""
    note: str = ""

    def __str__(self) -> str:
        authors = f"{self.authors} ({self.year})" if self.year else self.authors
        journal = f"{self.journal} {self.volume}".strip()
        place = ", ".join(part for part in (journal, self.pages) if part)
        text = " ".join(part.rstrip(".") + "." for part in (authors, self.title, place) if part)
        return f"{text} doi:{self.doi}" if self.doi else text


@cache
def references() -> dict[str, Reference]:
    return {
        key: Reference(key, **fields)
        for name in files.names_in("bibliography")
        for key, fields in files.read_toml(f"bibliography/{name}").items()
    }
