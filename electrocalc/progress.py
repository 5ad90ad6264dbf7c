"""Progress reports from long calculations, which the terminal and the browser's worker show."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

Item = TypeVar("Item")
Listener = Callable[[str, float | None], None]
"""A function of the task's description and the fraction done, which is None if unknown."""

_QUIET = 0.5  # s: work that ends sooner is never reported
_INTERVAL = 0.1  # s between reports

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def reported_to(listener: Listener) -> Iterator[None]:
    """Send the reports made within this block to a listener, at a limited rate."""
    due = time.monotonic() + _QUIET

    def throttled(task: str, share: float | None) -> None:
        nonlocal due
        now = time.monotonic()
        if now >= due:
            due = now + _INTERVAL
            listener(task, share)

    token = _listener.set(throttled)
    try:
        yield
    finally:
        _listener.reset(token)


def report(task: str, share: float | None = None) -> None:
    if listener := _listener.get():
        listener(task, share)


def each(items: Sequence[Item], task: str) -> Iterator[Item]:
    """Yield the items, and report progress before each."""
    for done, item in enumerate(items):
        report(task, done / len(items))
        yield item
