"""A seeded generator of files that all hold the known water, as laboratories write it."""

import csv
import io
import re
from typing import NamedTuple

import openpyxl

from tests.reading import layouts
from tests.reading.laboratory import Laboratory

LAYOUTS = (
    *["typed"] * 2,
    *["report"] * 3,
    *["wide"] * 4,
    *["long_format"] * 2,
    "sections",
    "transposed",
)
TITLES = (
    "Certificate of analysis",
    "Northfield Water Laboratory",
    "Report 2021-0457",
    "Table 2. Chemistry of the groundwater",
    "# exported 2021-12-01",
)
FOOTNOTES = (
    "ND = not detected; U = below the detection limit; J = estimated",
    "Results relate only to the items tested.",
    "Samples were filtered at 0.45 µm.",
    "Page 1 of 1",
)


class Written(NamedTuple):
    content: bytes
    suffix: str
    unit: str | None  # what a user would give as --unit, if numbers are bare
    description: str
    text: str  # the content, or a workbook's cells, to read in a failure
    is_single: bool  # no second sample follows
    labels: dict  # what each quantity was written under


def written(seed):
    lab = Laboratory(seed)
    layout = lab.habit("layout", *LAYOUTS)
    if layout == "typed":
        suffix, separator = ".txt", None
        lab.sometimes("decimal comma", 6)
    else:
        suffix = lab.habit("suffix", *[".csv"] * 7, ".tsv", ".txt", ".xlsx")
        separator = lab.habit("separator", ",", ",", ";") if suffix == ".csv" else "\t"
        if separator != "," and suffix != ".xlsx":
            lab.sometimes("decimal comma", 2)

    rows = _with_title_and_footnote(lab, getattr(layouts, layout)(lab))
    text = _joined(lab, rows, separator)
    return Written(
        content=_workbook(rows) if suffix == ".xlsx" else _encoded(lab, text),
        suffix=suffix,
        unit=lab.habits["unit"] if lab.habits["unit in"] == "option" else None,
        description=_described(lab.habits),
        text=text,
        is_single=lab.habits.get("samples", 1) == 1,
        labels=lab.labels,
    )


def _with_title_and_footnote(lab, rows):
    gap = [[]] * lab.random.randint(0, 1)
    if lab.sometimes("title", 3):
        rows = [[lab.random.choice(TITLES)], *gap, *rows]
    if lab.sometimes("footnote", 4):
        rows = [*rows, *gap, [lab.random.choice(FOOTNOTES)]]
    return rows


def _joined(lab, rows, separator):
    if not separator:
        return "".join(f"{''.join(row)}\n" for row in rows)
    if lab.sometimes("padded rows", 2):  # as a spreadsheet saves them
        width = max(map(len, rows))
        rows = [row + [""] * (width - len(row)) for row in rows]
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _encoded(lab, text):
    text = text.replace("\n", lab.habit("line end", "\n", "\r\n"))
    try:
        return text.encode(lab.habit("encoding", "utf-8", "utf-8", "utf-8-sig", "cp1252"))
    except UnicodeEncodeError:
        lab.habits["encoding"] = "utf-8"
        return text.encode()


def _workbook(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(
            [float(cell) if re.fullmatch(r"-?[\d.]+", cell) else cell or None for cell in row]
        )
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _described(habits):
    return ", ".join(
        name if choice is True else f"{name} {choice!r}"
        for name, choice in habits.items()
        if choice
    )
