"""The table reader, on workbooks."""

import datetime
import io
import sys

import pytest
from openpyxl import Workbook
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from electrocalc import InputError
from electrocalc.tables import read_table
from electrocalc.tables.xlsx import read_sheet
from tests.reading.workbooks import packed


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def workbook(*rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    return book


def test_cells_keep_the_row_and_column_that_the_spreadsheet_shows():
    book = workbook(["Run 4"], [], [None, "m", "φ"], [None, 1.234, "0,93*"], [None, "0,5", 1])
    table = read_table(saved(book))
    assert (table.header, [row.line for row in table.rows]) == (("", "m", "φ"), [4, 5])
    assert [table.number(table.rows[0], i) for i in (1, 2)] == [1.234, 0.93]
    assert [table.rows[0].is_starred(i) for i in (1, 2)] == [False, True]


def test_a_cell_formatted_as_a_percentage_reads_as_it_shows():
    book = workbook(["salt", "wt%"], ["NaCl", 0.07])
    book.active["B2"].number_format = "0%"
    assert read_table(saved(book)).rows[0].cells == ("NaCl", "7%")


def test_a_formula_with_no_value_is_not_an_empty_cell():
    table = read_table(saved(workbook(["m", "T"], [1, "=273.15+40"])))
    with pytest.raises(InputError, match=r"Row 2, column 2 \(T\): the formula has no saved value"):
        table.number(table.rows[0], 1)


def several_sheets():
    book = workbook(["Measured in May"])
    for name, molality in (("Old", 0), ("First", 1), ("Second", 2)):
        sheet = book.create_sheet(name)
        for row in (["m", "phi"], [molality, 0.9], [3, 1.0]):
            sheet.append(row)
    book["Old"].sheet_state = "hidden"
    return book


def test_a_cover_sheet_is_passed_over_and_the_open_sheet_preferred():
    book = several_sheets()
    sheet = read_sheet(saved(book), lambda names: None)
    assert (sheet.name, sheet.rows[1].cells[0]) == ("First", "1")
    assert sheet.others == {"Sheet": False, "Old": True, "Second": False}
    book.active = 3
    assert read_table(saved(book)).rows[0].cells[0] == "2"


def test_a_sheet_is_chosen_among_the_visible_ones():
    def last(names):
        assert names == ["Sheet", "First", "Second"]
        return names[-1]

    sheet = read_sheet(saved(several_sheets()), last)
    assert (sheet.name, sheet.rows[1].cells[0]) == ("Second", "2")


def test_a_refusal_to_choose_passes_through():
    def refuse(names):
        raise InputError("No such sheet.")

    with pytest.raises(InputError, match="No such sheet"):
        read_sheet(saved(several_sheets()), refuse)


@pytest.mark.parametrize("epoch", [WINDOWS_EPOCH, MAC_EPOCH])
def test_dates_and_truth_values_are_not_numbers(epoch):
    book = workbook([datetime.date(2024, 3, 1), datetime.time(9, 30), True, "#N/A"])
    book.epoch = epoch
    (row,) = read_sheet(saved(book), lambda names: None).rows
    assert row.cells == ("2024-03-01", "09:30:00", "True", "#N/A")


@pytest.mark.parametrize("prefix", ["", "x:"])
def test_cells_as_other_programs_write_them(prefix):
    cells = (
        '<c t="s"><v>1</v></c>'
        '<c t="inlineStr"><is><t>a &amp; b</t></is></c>'
        '<c r="D1"><f>0.1+0.2</f><v>0.30000000000000004</v></c>'
        '<c t="str"><f>""</f><v></v></c>'
        '<c><f t="shared" si="0"/></c>'
    )
    strings = "<si/><si><r><t>SO</t></r><r><rPr/><t>4</t></r><rPh><t>guide</t></rPh></si>"
    content = packed(f"<row>{cells}</row>", strings=strings, prefix=prefix)
    (row,) = read_sheet(content, lambda names: None).rows
    assert row.cells == ("SO4", "a & b", "", "0.3", "", "=")


def test_every_row_of_a_long_sheet_is_read_once():
    rows = "".join(f"<row><c><v>{number}</v></c></row>" for number in range(1, 3001))
    sheet = read_sheet(packed(rows), lambda names: None)
    assert [(row.line, *row.cells) for row in sheet.rows] == [(n, str(n)) for n in range(1, 3001)]


def test_rows_out_of_order_are_not_dropped_in_silence():
    with pytest.raises(InputError, match="not an xlsx workbook"):
        read_table(packed('<row r="2"><c><v>1</v></c></row><row r="1"><c><v>2</v></c></row>'))


def test_a_damaged_workbook_is_an_input_error():
    with pytest.raises(InputError, match="not an xlsx workbook"):
        read_table(saved(workbook(["m"], [1]))[:-200])


def test_the_browser_can_see_that_openpyxl_is_missing(monkeypatch):
    content = saved(workbook(["m"], [1]))
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    assert read_table("m,phi\n1,0.9").rows
    with pytest.raises(ModuleNotFoundError, match="openpyxl"):
        read_table(content)
