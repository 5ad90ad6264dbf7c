"""Writing a fit's files: each whole or not at all, and never over a file of another kind."""

import os
import stat
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from ...errors import InputError
from ..judge.analysis import Analysis
from ..reduce.given import MOST_BYTES
from . import catalogue_file, saved_fit

Path = str | os.PathLike[str]


class Kind(NamedTuple):
    """A kind of file: how to write its text, and how to recognise one that may be replaced."""

    label: str
    text: Callable[[Analysis], str]
    recognises: Callable[[bytes], bool]


SAVED_FIT = Kind("a saved fit", saved_fit.dumps, saved_fit.is_saved_fit)
CATALOGUE_FILE = Kind("an exported fit", catalogue_file.catalogue_file, catalogue_file.is_exported)


def write(analysis: Analysis, outputs: dict[Kind, Path]) -> None:
    """Write each output to its path, but only once all of them have been checked.

    A saved fit may replace the one that it came from, since it holds the whole of that one's table.
    """
    paths = [os.path.realpath(path) for path in outputs.values()]
    if len({os.path.normcase(path).casefold() for path in paths}) < len(paths):
        raise InputError("The saved fit and the export need a file each: give two names.")
    contents = {path: kind.text(analysis).encode() for kind, path in outputs.items()}
    try:
        for kind, path in outputs.items():
            _check_replaceable(path, kind)
        for path, content in contents.items():
            _replace(path, content)
    except InputError:  # it is a ValueError, but has its message already
        raise
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or "not a valid file name"
        raise InputError(f"Cannot write {os.fspath(path)!r}: {reason}.") from None


def _check_replaceable(path: Path, kind: Kind) -> None:
    if os.path.isfile(path):
        with open(path, "r+b") as file:  # which also fails for a file that is read-only
            content = file.read(MOST_BYTES + 1)
        if content and not kind.recognises(content):
            raise InputError(
                f"{os.fspath(path)!r} is not {kind.label}, and would be lost if it holds your "
                "measurements or other work: write to another file."
            )


def _replace(path: Path, content: bytes) -> None:
    if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe
        with open(path, "wb") as file:
            file.write(content)
        return
    path = os.path.realpath(path)  # a link stays a link
    draft = os.path.join(os.path.dirname(path), f".electrocalc-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if os.path.exists(path):
            os.chmod(draft, stat.S_IMODE(os.stat(path).st_mode))
        os.replace(draft, path)
    finally:
        with suppress(FileNotFoundError):
            os.remove(draft)
