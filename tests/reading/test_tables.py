"""The table reader, on text."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from electrocalc import InputError
from electrocalc.tables import read_table
from electrocalc.tables.document import file_content

CLEAN = "m,φ\n0.1,0.932\n1.234,0.945\n6,1.27\n"
VALUES = [[0.1, 0.932], [1.234, 0.945], [6.0, 1.27]]
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")


def numbers(table):
    return [[table.number(row, i) for i in range(len(table.header))] for row in table.rows]


def first_cell(content):
    table = read_table(content)
    return table.number(table.rows[0], 0)


FORMS = {
    "commas": CLEAN,
    "commas and spaces": CLEAN.replace(",", ", "),
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": CLEAN.replace(",", " "),
    "aligned": "    m      φ\n  0.1  0.932\n1.234  0.945\n    6   1.27",
    "decimal commas": SEMICOLONS,
    "decimal commas and tabs": SEMICOLONS.replace(";", "\t"),
    "decimal commas and spaces": SEMICOLONS.replace(";", " "),
    "decimal commas in quotes": 'm,φ\n"0,1","0,932"\n"1,234","0,945"\n6,"1,27"',
    "declared separator": "sep=;\n" + SEMICOLONS,
    "trailing separators": CLEAN.replace("\n", ",,\n"),
    "empty rows": "\n\n" + CLEAN.replace("\n", "\n,\n \n"),
    "fenced": f"```csv\n{CLEAN}```\n",
    "Windows": CLEAN.replace("\n", "\r\n"),
    "old Mac": CLEAN.replace("\n", "\r"),
    "commented header": "# m φ\n" + CLEAN.replace(",", " ").partition("\n")[2],
    **{
        encoding: CLEAN.encode(encoding)
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
    },
}


@pytest.mark.parametrize("form", FORMS)
def test_ordinary_forms_read_alike(form):
    table = read_table(FORMS[form])
    assert (table.header, numbers(table), table.notes) == (("m", "φ"), VALUES, [])


def test_windows_1252_is_read_with_a_note():
    table = read_table("t (°C);m\n25;0,5".encode("cp1252"))
    assert table.header == ("t (°C)", "m")
    assert "Windows-1252" in table.notes[0]


@pytest.mark.parametrize("separator", [",", ";", "\t", " "])
@pytest.mark.parametrize(
    "title", ["Run 4", "NaCl at 25 °C, second run; dry", "Osmotic coefficients", "# m from 0 to 6"]
)
def test_a_title_and_a_row_of_units_are_set_apart(title, separator):
    header, _, data = CLEAN.partition("\n")
    table = read_table(f"{title}\n\n" + f"{header}\nmol/kg,-\n{data}".replace(",", separator))
    assert (table.header, table.units, numbers(table)) == (("m", "φ"), ("mol/kg", "-"), VALUES)
    assert [row.line for row in table.rows] == [5, 6, 7]
    assert [(item.place, item.remark) for item in table.account] == [("row 1", "It is a title.")]


def test_a_row_of_units_may_hold_other_words():
    table = read_table("salt,m,T,phi\nname,mmol/kg,K,1\nNaCl,5,300,0.9")
    assert (table.headings[1], len(table.rows)) == (("m", "mmol/kg"), 1)


@pytest.mark.parametrize(
    "text",
    [
        "m,phi\n1,-\n2,0.9",
        "amount,unit\n1,M\n2,M",
        "salt,amount,unit\nNaCl,,mol/kg\nKCl,1,mol/kg",
        "salt,m\nNaCl,-\nKCl,1",
        "id,salt,Menge,unit\nSample 1,NaCl,1,mol/kg\nSample 2,KCl,1,mol/kg",
        "Sample 1,NaCl,1,mol/kg\nSample 2,KCl,1,mol/kg",
    ],
)
def test_data_is_not_taken_for_units_or_a_header(text):
    assert len(read_table(text).rows) == 2


def test_units_may_stand_above_the_header():
    assert read_table("(mol/kg),K\nm,T\n1,300").headings == (("m", "mol/kg"), ("t", "K"))


def test_a_capital_m_is_a_molarity_unless_the_whole_header_is_in_capitals():
    assert read_table("M,phi\n1,0.9").headings[0].unit == "mol/L"
    assert read_table("M,PHI\n1,0.9").headings[0].unit == ""


def test_every_row_left_out_is_named():
    table = read_table("Salt,NaCl\nBath,25\nm,phi\n1,0.9\n# redone\nm,phi\n2,1.0*\n* zero weight")
    assert [row.line for row in table.rows] == [4, 7]
    assert sorted(int(item.place.split()[1]) for item in table.account) == [1, 2, 5, 6, 8]


@pytest.mark.parametrize(
    "text", ["0.1,0.9\n0.2,0.8", "0.1,n/a\n0.2,0.8", "NaCl,1\nKCl,2", "NaCl,25 °C\nKCl,x"]
)
def test_a_first_row_of_data_is_not_taken_for_a_header(text):
    table = read_table(text)
    assert (table.header, len(table.rows)) == (("", ""), 2)
    assert "No header" in table.notes[0]


@pytest.mark.parametrize("bad", ["NaCl,abc", "NaCl", "#N/A,1", "#1,2", "sodium chloride,"])
def test_a_bad_first_row_stays_a_row(bad):
    table = read_table(f"salt,m\n{bad}\nKCl,2")
    assert (table.header, [row.line for row in table.rows]) == (("salt", "m"), [2, 3])


def test_sets_side_by_side_keep_their_places():
    table = read_table("m_A,osmotic,m_B,osmotic\n0.1,0.9,0.2,0.8\n,,0.3,0.7\n0.4,0.6")
    assert [row.cells for row in table.rows[1:]] == [("", "", "0.3", "0.7"), ("0.4", "0.6", "", "")]


def test_spaces_within_names_and_headings_do_not_part_cells():
    table = read_table(
        "salt mass fraction T (°C)\nnickel(II) chloride 0,1 25 °C\nsulfuric acid 0,2 30\nKCl 0,3 5"
    )
    assert table.header == ("salt", "mass fraction", "T (°C)")
    assert table.rows[0].cells == ("nickel(II) chloride", "0,1", "25 °C")
    assert table.rows[1].cells[0] == "sulfuric acid"
    assert table.quantity(table.rows[0], 2) == (25.0, "°C")


def test_a_gap_in_aligned_text_is_an_empty_cell():
    table = read_table("m     phi    gamma\n0.1          0.7\n0.2   0.9    0.6")
    assert table.rows[0].cells == ("0.1", "", "0.7")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("m phi gamma\n0.1 0.7\n0.2 0.9 0.6", "Row 2 has 2 cells separated by spaces"),
        ("m,phi\n0,1,0,93\n1,0.9", "Row 2 has more cells than the header's 2"),
        ("m\tphi\n1,234\t0.9", r"Row 2, column 1 \(m\): 1,234 could .* write 1,2340 or 1234"),
        ("p;m\n3.169;0,5", "3.169 could hold a decimal mark or a thousands separator"),
        ("m,phi\nabc,1\n1,1", r"Row 2, column 1 \(m\): 'abc' is not a number"),
        ("m,phi\n,1", "the cell is empty"),
        *[(f"m;phi\n{cell};1", "not a number") for cell in ("nan", "1e999", "1_0", "10²", "1.2.3")],
    ],
)
def test_a_doubtful_cell_is_an_error(text, message):
    with pytest.raises(InputError, match=message):
        first_cell(text)


def test_a_doubtful_comma_between_semicolons_is_decimal_with_a_note():
    table = read_table("m;phi\n1,234;1,023")
    assert numbers(table) == [[1.234, 1.023]]
    assert "decimal mark" in table.notes[0]


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("−0,5", -0.5),
        ("5E-1", 0.5),
        ("5.0D-1", 0.5),
        ("5×10⁻¹", 0.5),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1\u00a0234,5", 1234.5),
    ],
)
def test_spellings_of_a_number(cell, value):
    assert first_cell(f"m;phi\n{cell};1") == value
    assert first_cell(f"m;phi\n{cell} *;1") == value


def test_quotation_marks_cannot_swallow_rows_in_silence():
    with pytest.raises(InputError, match="Row 2 opens a quotation mark"):
        read_table('m,note\n1,"dry\n2,wet\n')
    table = read_table('m,note\n1,"dry\n2,wet"\n3,dry')
    assert [row.line for row in table.rows] == [2, 4]
    assert "row 2" in table.notes[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (" \n", "is empty"),
        ("m,phi\n", "no rows of data"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x01", "not text"),
        (b"\xd0\xcf\x11\xe0", "save it as plain xlsx"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "bytes",
)
def test_refusals(content, message):
    with pytest.raises(InputError, match=message):
        read_table(content)


def test_files(tmp_path):
    path = tmp_path / "run.csv"
    with pytest.raises(InputError, match=r"Cannot read .*run\.csv"):
        file_content(path)
    path.write_text(CLEAN, encoding="utf-16")
    assert numbers(read_table(file_content(path))) == VALUES


@given(
    st.lists(st.tuples(*[st.floats(-1e6, 1e6)] * 3), min_size=1, max_size=6),
    st.sampled_from([",.", ";.", ";,", "\t.", "\t,", " .", " ,"]),
)
def test_written_numbers_are_read_back(rows, marks):
    separator, decimal_mark = marks
    lines = [separator.join(f"{x:.4f}".replace(".", decimal_mark) for x in row) for row in rows]
    assert numbers(read_table("\n".join(lines))) == [[round(x, 4) for x in row] for row in rows]


@given(st.lists(st.sampled_from([*',;\t \n\n"#*|-(', "m", "phi", "1", "0.5", "0,5", "K", "NaCl"])))
def test_any_text_gives_a_rectangle_or_an_input_error(pieces):
    try:
        table = read_table("".join(pieces))
    except InputError:
        return
    assert {len(row.cells) for row in table.rows} == {len(table.header)} == {len(table.headings)}
