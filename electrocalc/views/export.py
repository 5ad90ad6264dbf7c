"""CSV that is safe to open in a spreadsheet, and the version that every export carries."""

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

from ..constants import VERSION

VERSION_KEY = "electrocalc_version"

_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
_NUMBER = re.compile(r"[+-]?[0-9]*[.,]?[0-9]+([eE][+-]?[0-9]+)?")


def to_csv(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """CSV with a last column for the version. None becomes an empty cell.

    Text that a spreadsheet could take for a formula gets a leading apostrophe.

    >>> print(to_csv(["a", "b", "c"], [[-1.5, "=1+1", None]]), end="")  # doctest: +ELLIPSIS
    a,b,c,electrocalc_version
    -1.5,'=1+1,,...
    """
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    version_heading = f"{VERSION_KEY} (result)" if VERSION_KEY in header else VERSION_KEY
    writer.writerow(map(_defused, [*header, version_heading]))
    writer.writerows(map(_defused, [*row, VERSION]) for row in rows)
    return text.getvalue()


def stamped(records: Any) -> Any:
    """Add the version to a record for JSON, or to each record of a list."""
    if isinstance(records, list):
        return [*map(stamped, records)]
    return records | {VERSION_KEY: VERSION}


def plain(value: Any) -> Any:
    """A value as JSON can hold it: with lists for arrays, and None for NaN and infinities."""
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if hasattr(value, "tolist"):
        return plain(value.tolist())
    if isinstance(value, (list, tuple)):
        return [plain(item) for item in value]
    if isinstance(value, str):
        return str(value)  # a warning is a subclass
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _defused(cell: object) -> object:
    if isinstance(cell, str) and _FORMULA.match(cell) and not _NUMBER.fullmatch(cell):
        return f"'{cell}"
    return cell
