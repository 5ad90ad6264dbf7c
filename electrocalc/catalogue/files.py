"""Reading the TOML and CSV files under electrocalc/data."""

import csv
import os
from collections.abc import Callable
from importlib import import_module
from typing import Any

Record = dict[str, Any]

# os.path, because importing pathlib or importlib.resources would slow every cold start.
DATA = os.path.join(os.path.dirname(os.path.dirname(__file__)), "data")


# In a browser, this raises if the file has yet to be downloaded.
before_reading: Callable[[str], None] = lambda path: None  # noqa: E731


def _located(path: str) -> str:
    before_reading(path)
    return os.path.join(DATA, path)


def exists(path: str) -> bool:
    return os.path.exists(_located(path))


def names_in(folder: str) -> list[str]:
    return sorted(os.listdir(_located(f"{folder}/" if folder else "")))


def read_toml(path: str) -> Record:
    with open(_located(path), "rb") as file:
        text = file.read().decode()
    # The browser's copy holds JSON, which is read ten times as fast. No TOML file starts with "{".
    parser = import_module("json" if text.startswith("{") else "tomllib")
    record: Record = parser.loads(text)
    return record


def read_csv(path: str) -> list[dict[str, str]]:
    """The rows of a table, by column name. A line that starts with # is a comment."""
    with open(_located(path), encoding="utf-8", newline="") as file:
        return list(csv.DictReader(line for line in file if not line.startswith("#")))
