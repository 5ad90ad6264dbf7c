"""The saved fit: JSON that holds the whole input and the settings, as well as the results."""

import json
import re
from typing import Any, NamedTuple

from ... import constants
from ...errors import InputError
from ...tables.source import decode
from ..judge.analysis import Analysis
from ..reduce.given import MOST_BYTES, read
from ..settings import Settings
from . import earlier

FORMAT = "electrocalc-fit"
VERSION = 2

_MOVED_ABOVE = 0.01  # standard errors
# An indented list of numbers and nulls. Its line break cannot occur inside a JSON string.
_LIST_OF_NUMBERS = re.compile(r"\[\n[-+.,0-9eEnul\s]*\]")
# {" or {} or [{", after a byte-order mark, and with the zero bytes of UTF-16 or UTF-32.
_START_OF_JSON = re.compile(r'[\s\0\ufeffïþÿ»¿]*(\[[\s\0]*)?\{[\s\0]*["}]')


class Saved(NamedTuple):
    """A saved fit as it was read. It is fitted again on opening.

    `parameters` are the saved ones, to check that the results still agree. `remarks` say what a
    new fit of the same table would read differently.
    """

    name: str
    text: str
    settings: Settings
    parameters: dict[str, Any]
    remarks: list[str]


def dumps(analysis: Analysis) -> str:
    data, settings = analysis.data, analysis.settings
    record = {
        "format": FORMAT,
        "version": VERSION,
        "electrocalc_version": constants.VERSION,
        **analysis.results(),
        "reading": [item.as_record() for item in analysis.reduction.account],
        "settings": {key: value for key, value in settings._asdict().items() if value is not None},
        "input": {
            "name": data.name,
            "columns": earlier.as_setting(analysis.reduction.columns.values()),
            "lines": data.text.split("\n"),
        },
    }
    indented = json.dumps(record, indent=2, ensure_ascii=False, allow_nan=False)
    return _LIST_OF_NUMBERS.sub(_on_one_line, indented) + "\n"


def _on_one_line(found: re.Match[str]) -> str:
    return json.dumps(json.loads(found[0]))


def is_saved(content: bytes | str) -> bool:
    """Whether it starts as JSON does, in any encoding, or names the format. No table does."""
    start = content[:400] if isinstance(content, str) else content[:400].decode("latin-1")
    return f'"{FORMAT}"' in start or bool(_START_OF_JSON.match(start))


def is_saved_fit(content: bytes) -> bool:
    """Whether the content is a saved fit, and not just any JSON."""
    return is_saved(content) and bool(
        re.search(rb'"format"\s*:\s*"%s"' % FORMAT.encode(), content.replace(b"\0", b""))
    )


def loads(content: bytes | str) -> Saved:
    if len(content) > MOST_BYTES:
        raise InputError(f"The file is over {MOST_BYTES // 2**20} MB, too large for a saved fit.")
    try:
        record = json.loads(decode(content, []))
    except json.JSONDecodeError as error:
        raise _damaged(f"its JSON breaks off or is wrong at line {error.lineno}") from None
    except (RecursionError, ValueError):
        raise _damaged("it cannot be read as JSON") from None
    if not isinstance(record, dict) or record.get("format") != FORMAT:
        raise InputError("The file is JSON, but not a saved fit. Give a saved fit or a table.")
    version = record.get("version")
    if isinstance(version, bool) or not isinstance(version, (int, float)) or not version >= 1:
        raise _damaged("its version is missing, or is not a number")
    if version > VERSION:
        raise InputError(
            f"The fit was saved in version {str(version)[:10]} of the format, and this "
            f"Electrocalc reads up to version {VERSION}. Update Electrocalc to open it."
        )
    table = _part(record, "input")
    saved_settings = _part(record, "settings")
    lines = table.get("lines")
    name = table.get("name") or ""
    if not isinstance(lines, list) or not all(isinstance(text, str) for text in (name, *lines)):
        raise _damaged("its input is not lines of text")
    parameters = record.get("parameters")
    if not isinstance(parameters, dict):
        parameters = {}
    name = "".join(filter(str.isprintable, name))
    text = "\n".join(lines)
    settings = Settings().updated(saved_settings)
    settings, remarks = earlier.same_reading(record, read(text, name).table, settings)
    return Saved(name, text, settings, parameters, remarks)


def differences(analysis: Analysis, stored: dict[str, Any]) -> list[str]:
    """A warning if the results have moved, as when the file was edited or a standard revised."""
    for name, value in analysis.found.parameters.items():
        margin = _MOVED_ABOVE * analysis.standard_errors[name] + 1e-9 * abs(value)
        before = stored.get(name)
        if not (isinstance(before, (int, float)) and value - margin <= before <= value + margin):
            return [f"{name} differs from the value that was saved: the data were fitted again."]
    return []


def _part(record: dict[str, Any], key: str) -> dict[str, Any]:
    part = record.get(key)
    if not isinstance(part, dict):
        raise _damaged(f"it has no {key}")
    return part


def _damaged(problem: str) -> InputError:
    return InputError(f"The saved fit is damaged: {problem}.")
