"""Which mark separates the cells, where a text holds several."""

import pytest

from electrocalc.tables import read_table

TITLES = ["", "Run 4\n", "Second run; dry\n", "By Ash, Birch, Cedar and Elm\n", "Lab,Basel\n"]


@pytest.mark.parametrize("title", TITLES)
@pytest.mark.parametrize("header", ["salt,m,T,authors", "id,pH,Ca,Mg"])
@pytest.mark.parametrize("remark", ["Ash; Elm", "Ash; Birch; Cedar; Elm; Fir", "Ash | Elm"])
def test_a_mark_that_the_header_lacks_stays_in_its_cell(title, header, remark):
    table = read_table(f"{title}{header}\n" + f"KCl,7,300,{remark}\n" * 4)
    assert table.header == tuple(header.split(","))
    assert [row.cells for row in table.rows] == [("KCl", "7", "300", remark)] * 4


@pytest.mark.parametrize("title", TITLES)
@pytest.mark.parametrize("header", ["salt;m;authors", "salt, dry;m, mol/kg;authors", "id;Ca;Mg"])
def test_semicolons_in_the_header_outrank_commas(title, header):
    table = read_table(f"{title}{header}\n" + "KCl;0,5;Ash, Elm\n" * 4)
    assert table.header == tuple(header.split(";"))
    assert table.rows[0].cells == ("KCl", "0,5", "Ash, Elm")


def test_a_title_does_not_split_decimal_commas():
    table = read_table("NaCl, dried, weighed, stirred\n0,1;0,93;Ash, Elm\n0,2;0,92;Fir")
    assert table.rows[-1].cells == ("0,2", "0,92", "Fir")


def test_a_header_of_spaces_outranks_semicolons_in_remarks():
    table = read_table("salt m T authors\n" + "KCl 1 300 Ash;Elm\n" * 3)
    assert table.rows[0].cells == ("KCl", "1", "300", "Ash;Elm")


def test_a_title_of_several_words_is_no_header_of_spaces():
    assert read_table("Water activity\nSample 1;0,93\nSample 2;0,92").separator == ";"
