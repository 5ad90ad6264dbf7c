"""How the time to read a table grows from 10,000 rows to 100,000, and how soon a limit refuses.

The cap on memory needs Linux or macOS.
"""

import io
import random
import resource
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from openpyxl import Workbook

from electrocalc import InputError
from electrocalc.account import Corrections
from electrocalc.brines.reading.text import read_any
from electrocalc.tables import read_table
from electrocalc.tables.source import MAX_BYTES, MAX_ROWS

from . import Row

_SIZES = (10_000, 100_000)
_IONS = ("Ca", "Mg", "Na", "K", "Cl", "SO4", "HCO3", "NO3")
_MEMORY = 2 * 2**30  # bytes
_IN_PROPORTION = "about 10, in proportion"


def measure() -> list[Row]:
    writers: dict[str, Callable[[int], str | bytes]] = {
        "an analysis to a row": lambda size: _text(_wide(size), ","),
        "the same in a workbook": lambda size: _workbook(_wide(size)),
        "a measurement to a row": lambda size: _text(_long(size), ","),
        "SOLUTION_SPREAD": _spread,
    }
    ones: list[object] = [1, 1]
    past_a_limit: list[str | bytes] = [
        b"1" * (MAX_BYTES + 1),
        _text(_wide(MAX_ROWS + 1), ","),
        _workbook([["Na", "Cl"], *[ones] * (MAX_ROWS + 1)]),
        _spread(MAX_ROWS + 100),
        "Na,Cl\n" + "1," * 60_000,
        "Na,Cl\n" + "\n" * 2_000_000 + "1,1",
    ]
    rows = []
    with _capped_memory():
        for label, write in writers.items():
            few, many = (_seconds(_read_analyses, write(size)) for size in _SIZES)
            rows.append((f"Time for 100,000 rows ÷ 10,000, {label}", many / few, _IN_PROPORTION))
        few, many = (_seconds(read_table, "m,phi\n" + "0.5,0.921\n" * size) for size in _SIZES)
        rows.append(("The same for a table of one salt", many / few, _IN_PROPORTION))
        slowest = max(_seconds(_refuse, content) for content in past_a_limit)
    return [*rows, ("Slowest refusal past a limit, in seconds", slowest, "1")]


@contextmanager
def _capped_memory() -> Iterator[None]:
    before = resource.getrlimit(resource.RLIMIT_DATA)
    resource.setrlimit(resource.RLIMIT_DATA, (_MEMORY, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_DATA, before)


def _wide(size: int) -> list[list[object]]:
    seeded = random.Random(size)
    header: list[object] = ["Well", *(f"{ion} (mg/L)" for ion in _IONS)]
    rows = ([f"W{i}", *(round(seeded.uniform(1, 99), 2) for _ in _IONS)] for i in range(size))
    return [header, *rows]


def _long(size: int) -> list[list[object]]:
    _, *wells = _wide(size // len(_IONS))
    rows: list[list[object]] = [["Site", "Parameter", "Result", "Unit"]]
    for well, *values in wells:
        rows += [[well, ion, value, "mg/L"] for ion, value in zip(_IONS, values, strict=True)]
    return rows


def _spread(size: int) -> str:
    rows = ([sodium, chloride] for _, sodium, chloride, *_ in _wide(size)[1:])
    return "SOLUTION_SPREAD\n" + _text([["Na", "Cl"], *rows], "\t")


def _text(rows: list[list[object]], separator: str) -> str:
    return "\n".join(separator.join(map(str, row)) for row in rows)


def _workbook(rows: list[list[object]]) -> bytes:
    book, file = Workbook(write_only=True), io.BytesIO()
    sheet = book.create_sheet()
    for row in rows:
        sheet.append(row)
    book.save(file)
    return file.getvalue()


def _read_analyses(content: str | bytes) -> None:
    """Up to the amounts of every analysis, without the chemistry."""
    analyses = read_any(content, Corrections())
    for row in analyses.table.rows:
        analyses.listing(row)


def _refuse(content: str | bytes) -> None:
    try:
        read_any(content, Corrections())
    except InputError:
        return
    raise RuntimeError("An input past a limit was read.")


def _seconds(work: Callable[[str | bytes], object], content: str | bytes) -> float:
    start = time.process_time()
    work(content)
    return time.process_time() - start
