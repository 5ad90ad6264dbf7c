"""The limits on a table's size."""

import io
import zipfile

import pytest

from electrocalc import InputError
from electrocalc.tables import read_table
from tests.reading.workbooks import packed

MB = 2**20
ROW = "<row><c><v>1</v></c><c><v>2</v></c></row>"
DAMAGED = "<row><c><v>not a number</v></c></row>"  # an error of its own, if it is reached
SHARED = '<row><c t="s"><v>0</v></c></row>'


def refused(content, message):
    with pytest.raises(InputError, match=message):
        read_table(content)


def test_too_many_bytes():
    refused(b"1" * (30 * MB + 1), "over 30 MB")


def test_the_longest_table_is_read():
    assert len(read_table("Run 4\nm,phi\n" + "1,1\n" * 100_000).rows) == 100_000


@pytest.mark.parametrize("separator", ",;\t| ")
def test_one_row_too_many_is_refused_before_the_rows_are_read(separator):
    text = "m,phi\n" + "1,1\n" * 100_000 + '1,"never closed'
    refused(text.replace(",", separator), "over 100,000 rows")


def test_too_many_empty_rows():
    refused("m,phi\n" + "\n" * 2**20 + "1,1", "over 1,048,576 rows, counting the empty ones")


@pytest.mark.parametrize("separator", ", ")
def test_too_many_cells(separator):
    refused((f"1{separator}" * 6000 + "1\n") * 1000 + '"never closed', "over 6,000,000 cells")


def test_a_wide_row_counts_for_every_row():
    refused("m,phi\n" + "1,1\n" * 999 + "1," * 9999, "over 6,000,000 cells")


@pytest.mark.parametrize("separator", ",;\t| ")
def test_a_line_too_long(separator):
    refused(f"m{separator}phi\n1{separator}" + "a" * 100_000, "a line of over 100,000 characters")


def test_a_cell_of_many_lines_too_long():
    refused('m,note\n1,"' + ("a" * 999 + "\n") * 200 + '"', "Row 2 has a cell too long")


def test_a_workbook_as_large_as_20_000_analyses_opens():
    file = io.BytesIO(packed(ROW))
    with zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("padding", bytes(60 * MB))
    assert read_table(file.getvalue()).rows[0].cells == ("1", "2")


def test_the_unpacked_size_counts():
    file = io.BytesIO(packed(ROW))
    with zipfile.ZipFile(file, "a") as archive:
        archive.writestr("padding", "")
        archive.getinfo("padding").file_size = 100 * MB
    refused(file.getvalue(), "over 100 MB once unpacked")


WORKBOOKS = {
    "over 100,000 rows": lambda: packed(ROW * 100_000 + DAMAGED),
    "over 1,048,576 rows": lambda: packed(ROW + '<row r="2000000000"><c><v>1</v></c></row>'),
    "over 6,000,000 cells": lambda: packed(DAMAGED + f"<row>{'<c/>' * 1000}</row>" * 6000),
    "over 1,000 sheets": lambda: packed(ROW, sheets=1001),
    "over 10,000 sheets, pictures": lambda: packed(ROW) + b"PK\x01\x02" * 10_000,
    "over 2,000,000 different texts": lambda: packed(SHARED, strings="<si/>" * 2_000_001),
    "a cell of over 100,000": lambda: packed(SHARED, strings=f"<si><t>{'a' * 100_001}</t></si>"),
    "a row or a cell of over 10 MB": lambda: packed(f"<row>{' ' * 10 * MB}</row>"),
    "over 30 MB as text": lambda: packed(SHARED * 2000, strings=f"<si><t>{'a' * 30_000}</t></si>"),
}


@pytest.mark.parametrize("message", WORKBOOKS)
def test_a_workbook_past_a_limit(message):
    refused(WORKBOOKS[message](), message)


def test_the_cells_left_of_a_far_one_count():
    refused(packed('<row><c r="XFD1"><v>1</v></c></row>' * 400 + DAMAGED), "over 6,000,000 cells")


def test_a_huge_declared_size_or_merged_range_adds_no_cells():
    content = packed(
        ROW + '<row><c r="B2"><v>3</v></c></row>',
        before='<dimension ref="A1:XFD1048576"/>',
        after='<mergeCells><mergeCell ref="A1:A999999999999"/></mergeCells>',
    )
    assert [row.cells for row in read_table(content).rows] == [("1", "2"), ("1", "3")]


def test_the_text_of_a_merged_cell_counts_in_each_of_its_rows():
    content = packed(
        '<row><c><v>1</v></c><c><v>2</v></c><c t="s"><v>0</v></c></row>' + ROW * 2000,
        strings=f"<si><t>{'a' * 30_000}</t></si>",
        after='<mergeCells><mergeCell ref="C1:C2001"/></mergeCells>',
    )
    refused(content, "over 30 MB as text")
