"""The standard streams: their encoding, a line of progress, and output that cannot be written."""

import io
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from .. import progress

IS_WINDOWS = os.name == "nt"


def use_utf8() -> None:
    """Write UTF-8. On Windows, a redirected stream would use a code page that lacks γ."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


@contextmanager
def showing_progress() -> Iterator[None]:
    """Show progress on one line of a terminal, and wipe it at the end. Files get none."""
    if not sys.stderr.isatty():
        yield
        return
    width = 0

    def show(task: str, share: float | None) -> None:
        nonlocal width
        percent = "" if share is None else f" {share:.0%}"
        line = f"{task}…{percent} (Ctrl-C stops)"
        print(f"{line:{width}}\r", end="", file=sys.stderr, flush=True)
        width = max(width, len(line))

    try:
        with progress.reported_to(show):
            yield
    finally:
        if width:
            print("\r" + " " * width + "\r", end="", file=sys.stderr, flush=True)


def write(text: str, is_csv: bool) -> None:
    """Print the output. A new CSV file on Windows gets the byte-order mark that Excel needs."""
    if is_csv and IS_WINDOWS and not text.isascii() and _is_new_file():
        text = "\ufeff" + text
    try:
        print(text.rstrip("\n"), flush=True)
    except OSError:
        # Python would try the rest again as it exits, and print a second complaint.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise


def _is_new_file() -> bool:
    try:
        status = os.fstat(sys.stdout.fileno())
    except OSError:
        return False
    return stat.S_ISREG(status.st_mode) and status.st_size == 0
