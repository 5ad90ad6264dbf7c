"""The XML parts of an xlsx file, parsed a piece at a time so that memory stays bounded."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element, fromstring

from .source import MEGABYTE, check_count, too_large

_MAX_UNPACKED = 100 * MEGABYTE  # Excel takes up to 60 MB for 20,000 rows by 60 columns
_MAX_PARTS = 10_000
_LARGEST_PIECE = 10 * MEGABYTE
_USUAL_PIECE = 20_000  # bytes
_ZIP_ENTRY = b"PK\x01\x02"
_ROOT = re.compile(rb"<((\w{1,40}:)?\w{1,40})(?:\s[^<>]*)?>")


class Link(NamedTuple):
    """A part that another refers to. Its `kind` is such as "worksheet" or "styles"."""

    kind: str
    path: str


class Part:
    """An XML document. Tags are named without their namespace."""

    def __init__(self, xml: bytes) -> None:
        root = _ROOT.search(xml)
        if root is None:
            raise ValueError("not XML")
        self.xml = xml
        self._root = root
        self._prefix = root[2] or b""

    def opening(self, tag: str) -> bytes:
        return b"<" + self._prefix + tag.encode()

    def closing(self, tag: str) -> bytes:
        return b"</" + self._prefix + tag.encode() + b">"

    def count(self, tag: str) -> int:
        """How many elements have this tag, found without parsing."""
        return sum(self.xml.count(self.opening(tag) + end) for end in (b" ", b">", b"/"))

    def is_set(self, attribute: str) -> bool:
        return bool(re.search(attribute.encode() + rb"=[\"'](1|true)[\"']", self.xml))

    def children(self, parent: str, tag: str) -> Iterator[Element]:
        """The elements with this tag in the first `parent`."""
        found = re.search(self.opening(parent) + rb"(\s[^<>]*)?>", self.xml)
        if found is None or found[0].endswith(b"/>"):
            return
        # The tags around each piece declare its namespaces.
        before = self._root[0] + found[0]
        after = self.closing(parent) + b"</" + self._root[1] + b">"
        start = found.end()
        last = self.xml.rindex(self.closing(parent))
        while start < last:
            end = self.xml.find(self.opening(tag), start + _USUAL_PIECE, last)
            if end < 0:
                end = last
            if end - start > _LARGEST_PIECE:
                raise too_large(f"has a row or a cell of over {_LARGEST_PIECE // MEGABYTE} MB")
            yield from fromstring(before + self.xml[start:end] + after)[0].iterfind("{*}" + tag)
            start = end


class Archive:
    """A zip archive of parts. One that is too large is refused before anything is unpacked."""

    def __init__(self, content: bytes) -> None:
        check_count(content.count(_ZIP_ENTRY), _MAX_PARTS, "sheets, pictures and other parts")
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        if sum(entry.file_size for entry in self._zip.infolist()) > _MAX_UNPACKED:
            raise too_large(f"is over {_MAX_UNPACKED // MEGABYTE} MB once unpacked")

    def __contains__(self, path: str) -> bool:
        return path in self._zip.namelist()

    def part(self, path: str) -> Part:
        with self._zip.open(path) as file:
            return Part(file.read(self._zip.getinfo(path).file_size))  # no more than it declares

    def links(self, path: str = "") -> dict[str, Link]:
        """What a part refers to, by id. With no path, what the archive itself does."""
        folder, name = posixpath.split(path)
        listing = self.part(posixpath.join(folder, "_rels", f"{name}.rels"))
        links = {}
        for link in listing.children("Relationships", "Relationship"):
            target = posixpath.normpath(posixpath.join("/", folder, link.attrib["Target"]))
            kind = posixpath.basename(link.attrib["Type"])
            links[link.attrib["Id"]] = Link(kind, target.lstrip("/"))
        return links
