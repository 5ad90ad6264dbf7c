"""What the sheets of a workbook share: their list, and the strings and formats of their cells."""

import re
from collections.abc import Callable, Iterator
from functools import cache, cached_property
from typing import NamedTuple
from xml.etree.ElementTree import Element

from .archive import Archive
from .source import check_count

_MAX_SHEETS = 1000
_MAX_STRINGS = 2_000_000
_LONGEST_FORMAT = 255  # characters, as in Excel


class Tab(NamedTuple):
    """A worksheet as its workbook lists it."""

    name: str
    path: str
    is_hidden: bool
    is_showing: bool


class Workbook:
    def __init__(self, content: bytes) -> None:
        self.archive = Archive(content)
        path = {link.kind: link.path for link in self.archive.links().values()}["officeDocument"]
        self._main = self.archive.part(path)
        check_count(self._main.count("sheet"), _MAX_SHEETS, "sheets")
        self._links = self.archive.links(path)
        self.tabs = list(self._tabs())
        if len({tab.path for tab in self.tabs}) < len(self.tabs):
            raise ValueError("two sheets share a part")
        # A program that cannot calculate its formulas stores each as 0, and sets fullCalcOnLoad.
        self._is_stale = self._main.is_set("fullCalcOnLoad")
        self._counts_from_1904 = self._main.is_set("date1904")
        self._writer = cache(self._writer_of_style)

    def text(self, cell: Element) -> str:
        """A cell's value, or its formula if that was never calculated."""
        namespace = cell.tag.removesuffix("c")
        kind = cell.get("t", "n")
        if kind == "inlineStr":
            inline = cell.find(namespace + "is")
            value = "" if inline is None else _unformatted(inline, namespace)
        else:
            value = cell.findtext(namespace + "v", "")
        formula = cell.findtext(namespace + "f")
        if formula is not None and not self._was_calculated(kind, value):
            return f"={formula}"  # it must not pass for an empty cell
        if not value:
            return ""
        if kind == "n":
            return self._writer(cell.get("s", "0"))(float(value))
        if kind == "s":
            return self._strings[int(value)]
        if kind == "b":
            return str(bool(int(value)))
        if kind == "d":
            return value.replace("T", " ").removesuffix("Z").removesuffix(" 00:00:00")
        return value.strip()

    def _was_calculated(self, kind: str, value: str) -> bool:
        if not value:
            return kind == "str"
        return not (self._is_stale and kind in ("n", "b") and float(value) == 0)

    def _tabs(self) -> Iterator[Tab]:
        view = next(self._main.children("bookViews", "workbookView"), None)
        showing = 0 if view is None else int(view.get("activeTab", "0"))
        for index, sheet in enumerate(self._main.children("sheets", "sheet")):
            key = next((value for name, value in sheet.items() if name.endswith("}id")), "")
            link = self._links.get(key)
            if link and link.kind == "worksheet":
                is_hidden = sheet.get("state", "visible") != "visible"
                yield Tab(sheet.attrib["name"], link.path, is_hidden, index == showing)

    def _path(self, kind: str) -> str:
        paths = (link.path for link in self._links.values() if link.kind == kind)
        return next(paths, f"xl/{kind}.xml")

    @cached_property
    def _strings(self) -> list[str]:
        part = self.archive.part(self._path("sharedStrings"))
        check_count(part.count("si"), _MAX_STRINGS, "different texts in its workbook")
        strings = part.children("sst", "si")
        return [_unformatted(string, string.tag.removesuffix("si")) for string in strings]

    @cached_property
    def _formats(self) -> dict[str, str]:
        """The number format of each style."""
        from openpyxl import styles

        if self._path("styles") not in self.archive:
            return {}
        part = self.archive.part(self._path("styles"))
        codes = dict(styles.numbers.BUILTIN_FORMATS)
        for custom in part.children("numFmts", "numFmt"):
            codes[int(custom.attrib["numFmtId"])] = custom.attrib["formatCode"][:_LONGEST_FORMAT]
        return {
            str(index): codes.get(int(style.get("numFmtId", "0")), "")
            for index, style in enumerate(part.children("cellXfs", "xf"))
        }

    def _writer_of_style(self, style: str) -> Callable[[float], str]:
        """How a number is written: as a date, a percentage, a limit or itself."""
        from openpyxl import styles

        code = self._formats.get(style, "")
        if styles.numbers.is_date_format(code):
            is_duration = styles.numbers.is_timedelta_format(code)
            return lambda days: self._date(days, is_duration)
        without_literals = re.sub(r'"[^"]*"|[\\_*].', "", code)
        if "%" in without_literals:
            return lambda number: f"{100 * number:.15g}%"
        # A laboratory may flag a number by its format alone.
        literals = re.sub(r'\[[^\]]*\]|["\\]', "", code).partition(";")[0].strip()
        sign = "<" if literals.startswith("<") or re.search(r"[0#?] ?U$", literals) else ""
        sign = ">" if literals.startswith(">") else sign
        return lambda number: f"{sign}{number:.15g}"  # all the digits that a spreadsheet keeps

    def _date(self, days: float, is_duration: bool) -> str:
        from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

        epoch = MAC_EPOCH if self._counts_from_1904 else WINDOWS_EPOCH
        try:
            return str(from_excel(days, epoch, is_duration)).removesuffix(" 00:00:00")
        except (OverflowError, ValueError):
            return "#VALUE!"


def _unformatted(string: Element, namespace: str) -> str:
    """The text of a string, whose runs may each have a font. A phonetic guide is left out."""
    runs = [string, *string.findall(namespace + "r")]
    text = "".join(run.findtext(namespace + "t", "") for run in runs)
    return text.replace("_x005F_", "_").strip()
