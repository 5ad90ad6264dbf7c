"""What laboratories export. The expected amounts follow from the atomic weights."""

import csv
import io
import json

import pytest
from openpyxl import Workbook

import electrocalc as ec
from electrocalc.brines.reading.text import read_text
from electrocalc.brines.reading.vocabulary.labels import label

# 1.5 mmol/L of Ca, 1 of Mg, 1 of Na, 1 of Cl, 1 of SO4 and 3 of HCO3, in mg/L.
HEADER, ROW = "pH,Ca,Mg,Na,Cl,SO4,HCO3", "7.6,60.12,24.31,22.99,35.45,96.06,183.05"
WATER = {"Ca": 1.5, "Mg": 1, "Na": 1, "Cl": 1, "SO4": 1}


@pytest.fixture
def batch(command, tmp_path):
    """The records of a table, with bare numbers in mg/L."""

    def run(text, *options):
        (path := tmp_path / "waters.csv").write_text(text, encoding="utf-8")
        status, out, err = command("batch", path, "--unit", "mg/L", "--json", *options)
        assert status == 0, err
        return json.loads(out)

    return run


def millimolar(record):
    """Without the carbon. A litre of these waters holds 997 g of water."""
    totals = {name.split("+")[0].split("-")[0]: 997 * m for name, m in record["totals"].items()}
    return pytest.approx({k: v for k, v in totals.items() if k != "CO3"}, rel=0.002)


def warned(record):
    return " ".join(record["warnings"])


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("Ca_diss", "Ca"),
        ("FeTot", "Fe"),
        ("Ca..mg.L.", "Ca (mg/L)"),
        ("Magnesium, water, filtered, milligrams per liter", "Mg (mg/L)"),
        ("Chlorides", "Cl"),
        ("Sulfaat", "SO4"),
        ("Reactive Silica", "Si as SiO2"),
        ("Silica (Si)", "Si"),
        ("N-NO3", "NO3 as N"),
        ("NO3N", "NO3 as N"),
        ("Nitrogen, nitrate", "NO3 as N"),
        ("Sulfate, SO4-S", "SO4 as S"),
        ("S(6)", "SO4"),
        ("C(4)", "DIC as HCO3"),
        ("Bicarbonate alkalinity", "HCO3 as CaCO3"),
        ("Alkalinity [mg/L as CaCO3]", "alkalinity as CaCO3 (mg/L)"),
        ("Temperature, water (deg F)", "temperature (°F)"),
        ("pH at 25 °C", "pH"),
        ("Th (µg/L)", "Th (μg/L)"),
        ("TH (mg/L)", "hardness (mg/L)"),
        ("KI", "KI"),
        ("NH4I", "NH4I"),
        *[
            (text, "")
            for text in ("Vinyl chloride", "Sodium adsorption ratio", "Ca/Mg", "Ca MDL (mg/L)")
        ],
        *[(text, "") for text in ("P-alkalinity", "Air temperature", "pH (CaCl2)", "Depth (m)")],
    ],
)
def test_every_word_of_a_label_counts(text, meaning):
    assert label(text).meaning == meaning


@pytest.mark.parametrize("heading", ["Y", "TH", "TC", "SC", "SM", "SI", "La", "Na%", "As", "Zq"])
def test_a_column_that_is_no_ion_of_ours_is_left_out_and_named(batch, heading):
    (record,) = batch(f"{heading},{HEADER}\n250,{ROW}")
    assert (WATER, record["temperature"]) == (millimolar(record), 298.15)
    assert f"olumn 1 ({heading})" in warned(record)


@pytest.mark.parametrize("options", [["Y (µg/L)"], ["Y", "--column", "Y (µg/L)=1"]])
def test_a_rare_element_needs_a_unit_or_the_users_word(batch, options):
    heading, *flags = options
    (record,) = batch(f"{heading},{HEADER}\n88.9,{ROW}", *flags)
    assert millimolar(record) == WATER | {"Y": 0.001}


@pytest.mark.parametrize(
    "text",
    [
        "Analyte,Q,Result\nNa,,23\nSO4,,48\nBa,<,2",
        "Analyte,Result,Flag\nNa,23,\nSO4,48,J\nBa,2,U",
        "Analyte,Result,Detected\nNa,23,Y\nSO4,48,Y\nBa,2,N",
        "Analyte,Result,Zeichen\nNa,23,\nSO4,48,\nBa,2,ND",
        "Na 23\nSO4 48\nBa 2 mg/L U",
        "Na,SO4,Ba,Ba_ND\n23,48,2,TRUE",
        "Analyte,Result,Censored\nNa,23,0\nSO4,48,0\nBa,2,1",
        "Ion,Unit,W1,,W2,\nNa,mg/L,23,,46,\nSO4,mg/L,48,,96,\nBa,mg/L,2,U,1,",
        "Ion,W1,,W2,\n,Result,Qual,Result,Qual\nNa,23,,46,\nSO4,48,,96,\nBa,2,U,1,",
        "Na,Ba,Ba_flag,SO4\n23,2,U,48",
        "Na,Benzene,SO4,Ba,Ba\n23,ND,48,<,2",
        "Q,Na,Q,Ba,Q,SO4\n,23,<,2,,48",
        "Na,Q,Ba,Q,SO4,Q\n23,,2,<,48,",
        "Ion,A,Q,B,Q\nNa,23,,46,\nSO4,48,,96,\nBa,2,U,1,",
    ],
)
def test_a_flag_is_read_wherever_it_stands(batch, text):
    assert millimolar(batch(text)[0]) == {"Na": 1, "SO4": 0.5}


def test_a_flag_that_is_unclear_is_a_warning(batch):
    assert "its other neighbour" in warned(batch("Na,Ba,Flag,SO4\n23,2,U,48")[0])
    assert "“H3” was not understood" in warned(batch("Ion,Result,Flag\nNa,23,H3\nCl,35,")[0])
    assert "true value is higher" in warned(batch("Na,Cl\n23,>35")[0])
    comment = "Ion,Result,Comment\nNa,23,\nNO3,14,reported as N"
    assert "“reported as N”, which was not applied" in warned(batch(comment)[0])


@pytest.mark.parametrize(
    "text",
    [
        "Ion,Result,Expressed as\nCalcium,100.09,CaCO3\nNitrate,28.01,N",
        "Ion,Result,Form,Limit\nCalcium,100.09,CaCO3,1\nNitrate,124.01,NO3,1",
        "Form\tIon\tResult\nCa\tCalcium\t40.08\nNO3-N\tNitrate\t28.01",
        "Ion,Result (mg/L as CaCO3)\nCa,100.09\nNO3,100.09",
        "Cations,mg/L\nCa,40.08\nNutrients,µg N/L\nNO3,28014",
        "Ca 40.08\nNutrients (µg/L)\nNO3-N 28014",
        "All results in meq/L\nCa,NO3\n2,2",
        ",mmol/L,µmol/L\nWell,Ca,NO3\nA,1,2000",
        "Concentrations in meq/L unless otherwise stated\nCa,NO3\n2,2",
        "Trace (µg/L)\nNO3 124008\nMajor ions\nCa 40.08",
        ",Trace (µg/L),\nWell,NO3,Ca\nA,124008,40.08",
        "Cations,mg/L,Anions,meq/L\nCalcium,40.08,Nitrate,2",
        "Ion mg/L meq/L\nCa 40.08 2\nNO3 124.01 2",
        "Ca (me/L),NO3 (mcg/L)\n2,124008",
        "Ca,NO3\nDissolved,Dissolved\nmg/L,mg N/L\n40.08,28.01",
        "Well,Ca,Unit,NO3,Unit\nDetection limit,0.1,mg/L,1,µM\nA,40.08,mg/L,2000,µM",
    ],
)
def test_a_unit_or_a_form_is_read_wherever_it_stands(batch, text):
    (record,) = batch(text)
    assert millimolar(record) == {"Ca": 1, "NO3": 2}


@pytest.mark.parametrize(
    "note",
    ["Note: Ba in µg/L", "Trace elements in µg/L", "* µg/L", "TDS in g/L", "# Alkalinity in meq/L"],
)
def test_a_note_on_some_numbers_sets_the_unit_of_none(batch, note):
    for table in ("Well,Na,Cl\nA,22.99,35.45", "Na 22.99\nCl 35.45"):
        for text in (f"{note}\n{table}", f"{table}\n{note}"):
            assert millimolar(batch(text)[0]) == {"Na": 1, "Cl": 1}, text


def test_a_legend_is_not_cut_into_the_titles_of_groups(batch):
    legend = "[mg/L, milligrams per liter; µg/L, micrograms per liter]"
    (record,) = batch(f"{legend}\nWell,Na,Cl\nA,22.99,35.45")
    assert millimolar(record) == {"Na": 1, "Cl": 1}


@pytest.mark.parametrize(
    "text",
    [
        "Ion,Sample type,Result\nNa,Field blank,0.1\nNa,Normal,22.99\nCl,Normal,35.45\nBa,Spike,1",
        "Ion,Result\nNa,22.99\nCl,35.45\nMatrix spike\nBa,1",
        "Total metals\nNa 30\nDissolved metals\nNa 22.99\nAnions\nCl 35.45",
        "Well,Total metals,Dissolved metals,Anions\n,Na,Na,Cl\nA,30,22.99,35.45",
    ],
)
def test_controls_and_totals_are_kept_out_of_the_water(batch, text):
    (record,) = batch(text)
    assert (millimolar(record), "Not used" in warned(record)) == ({"Na": 1, "Cl": 1}, True)


def test_a_correction_keeps_what_the_heading_says_besides(batch):
    (record,) = batch("Ca,Cl,NO3-N (mg/L)\n40.08,35.45,14.007", "--column", "NO3=3")
    assert millimolar(record) == {"Ca": 1, "Cl": 1, "NO3": 1}
    (record,) = batch("Na,Cl,x (gr/gal)\n23,35,1", "--column", "Ba=3")
    assert "a unit that we do not know" in warned(record)


@pytest.mark.parametrize("style", ['"<"0.0', '0.0" U"', "\\<0.0"])
def test_a_flag_in_a_cells_format_is_read(style):
    book, file = Workbook(), io.BytesIO()
    for row in (["Na", "SO4", "Ba"], [23, 48, 2]):
        book.active.append(row)
    book.active["C2"].number_format = style
    book.save(file)
    assert dict(read_text(file.getvalue()).amounts) == {"Na": "23", "SO4": "48", "Ba": "n.d."}


def test_the_dissolved_amount_and_the_fields_ph_come_first(batch):
    one, other = batch("pH,pH field,Ca total,Ca dissolved,Cl\n8,7,50,40.08,70.9\n8,,40.08,,70.9")
    assert (one["ph"], other["ph"]) == pytest.approx((7, 8))
    assert millimolar(one) == {"Ca": 1, "Cl": 2} == millimolar(other)
    assert "Not used: column 1 (pH), column 3 (Ca total)" in warned(one)


def test_sodium_with_potassium_counts_as_sodium_with_a_note(batch):
    (record,) = batch("Na+K,Cl\n22.99,35.45")
    assert ({"Na": 1, "Cl": 1}, "includes the potassium" in warned(record)) == (
        millimolar(record),
        True,
    )


@pytest.mark.parametrize(
    "trace", ["Zn (ng/L)\n5", "Zn\nsee note", "Zn\n-0.01", "U\n3", "Sr\n-9999"]
)
def test_a_trace_never_refuses_the_water(batch, trace):
    heading, cell = trace.split("\n")
    (record,) = batch(f"{HEADER},{heading}\n{ROW},{cell}")
    assert millimolar(record) == WATER
    assert f"Not used: column 8 ({heading})" in warned(record)


def test_a_trace_is_left_out_of_amounts_given_by_name():
    water = ec.brine({"Na": 1, "Cl": 1, "As": 0.001}, unit="mmol/kg")
    assert (water.totals.keys(), water.warnings[0][:13]) == ({"Na+", "Cl-"}, "Not used: As.")


LONG = """Site,Date,Lab ID,Medium,Parameter,Value,Unit,Limit,Limit unit
A,2021-03-02,11,Water,Sodium,22.99,mg/l,50,ug/l
B,2021-03-02,12,Water,Sodium,2,meq/l,50,ug/l
A,2021-03-02,13,Water,Chloride,35.45,mg/l,50,ug/l
A,2021-03-02,14,Sediment,Calcium,9000,mg/kg,50,ug/l
B,2021-03-02,15,Water,Sulfate,96.06,mg/l,50,ug/l
B,2021-06-02,12,Water,Sodium,much,mg/l,50,ug/l
"""


def test_one_measurement_to_a_row(batch):
    a, b, bad = batch(LONG)
    assert (a["input"], a["row"], b["row"]) == ({"Site": "A", "Date": "2021-03-02"}, 2, 3)
    assert (millimolar(a), millimolar(b)) == ({"Na": 1, "Cl": 1}, {"Na": 2, "SO4": 1})
    assert bad["error"] == "Line 7 (Sodium): 'much' is not an amount of Na."
    corrected = batch(LONG, "--ignore", "chloride", "--column", "K=Sodium", "--ignore", "row 7")
    assert [list(record["totals"]) for record in corrected] == [["K+"], ["K+", "SO4-2"]]


@pytest.mark.parametrize(
    "text",
    [
        "Pozo,Parameter,Result\nA,Na,22.99\nA,Cl,35.45\nB,Na,45.98\nB,Cl,70.9",
        "Well,Parameter,Result\nA,Na,22.99\n,Cl,35.45\nB,Na,45.98\n,Cl,70.9",
        "Parameter,Unit,MDL,A,B\nNa,mg/L,0.1,22.99,45.98\nCl,mmol/L,0.1,1,2",
        "Parameter,A,B\nUnits,mg/L,meq/L\nNa,22.99,2\nCl,35.45,2",
        "Ion WellA WellB\nNa 22.99 45.98\nCl 35.45 70.9",
        "Sample,Na,Cl\nMDL,1,1\nA,22.99,35.45\nLimit Creek B,45.98,70.9\nSD,3,3",
        "SOLUTION 1 A\nNa 1.003\nCl 1.003\nSOLUTION 2 B\nNa 2.006\nCl 2.006",
        "id,Na,Cl,facies\nA,22.99,35.45,sodium chloride\nB,45.98,70.9,sodium chloride",
    ],
)
def test_samples_are_told_apart(batch, text):
    a, b = batch(text)
    assert (millimolar(a), millimolar(b)) == ({"Na": 1, "Cl": 1}, {"Na": 2, "Cl": 2})
    assert next(iter(b["input"].values())).endswith("B")
    assert "Not used" not in warned(a)


@pytest.mark.parametrize(
    ("heading", "right", "wrong", "sum_"),
    [("TDS", 400, 900, "add up to 42"), ("Hardness", 250, 100, "make 250 mg/L as CaCO3")],
)
def test_a_total_in_the_table_is_compared_with_the_ions(batch, heading, right, wrong, sum_):
    agrees, differs = batch(f"{HEADER},{heading}\n{ROW},{right}\n{ROW},{wrong}")
    assert (agrees["warnings"], sum_ in warned(differs)) == ([], True)


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (f"{HEADER}\n7.6,3,2,1,1,2,3", "balance with all in mEq/L"),
        (f"{HEADER},Sr\n{ROW},300", "balance with Sr in μg/L"),
        (f"{HEADER}\n{ROW.replace('183.05', '3')}", "balance with HCO3 in mEq/L"),
        (f"{HEADER},Ba\n{ROW},20", "over 100 times saturated in barite"),
        (f"{HEADER},Pressure (bar)\n{ROW},300", "300 bar, but the result is for 1 atm"),
        (f"{HEADER},Temp\n{ROW},warm", "column 8 (Temp). It holds no numbers"),
        ("Na,Cl,Ba by method 6\n23,35,1", "does not seem to be the Ba"),
        ("Ion,Result,Unit\nNa,23,mg/L\nCl (mg/L),1,mM", "also said to be in mg/L"),
        (f"{HEADER},BHT (°F)\n{ROW},180", "If it is the water’s temperature"),
        (f"{HEADER},Density\n{ROW},1.2", "density is given as 1200"),
        ("Na 10 800\nCl 16 660", "10 800 was read as one number"),
        (f"Sampled at 60 °C\n{HEADER}\n{ROW}", "mentions 60 °C"),
        (f"In mg/L, except Cl in g/L\n{HEADER}\n{ROW}", "not plainly for every number"),
    ],
)
def test_what_speaks_against_the_reading_is_a_warning(batch, text, doubt):
    assert doubt in warned(batch(text)[0])


def test_the_terminal_and_every_export_carry_the_account(command, tmp_path):
    (path := tmp_path / "well.csv").write_text(f"Well 4\nId,{HEADER}\nW,{ROW}")
    places = [f"column {number}" for number in range(1, 9)] + ["row 1", "unit"]
    for name in ("batch", "brine"):
        words = name, path, "--unit", "mg/L", "--ignore", "Mg"
        assert "column 4  Mg" in command(*words)[1]
        found = json.loads(command(*words, "--json")[1])
        account = (found[0] if name == "batch" else found)["reading"]
        assert sorted(item["item"] for item in account) == places
        assert all(item["read_as"] or item["remark"] for item in account)
        cells = [
            cell for row in csv.reader(io.StringIO(command(*words, "--csv")[1])) for cell in row
        ]
        assert any("column 4 (Mg): not used. You left it out." in cell for cell in cells)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--ignore", "Zn"], "Nothing in the table is called 'Zn'"),
        (["--column", "colour=Ca"], "'colour' is not an ion or a setting"),
        (["--sheet", "Two"], "not a workbook"),
    ],
)
def test_a_correction_that_cannot_apply_is_an_error(command, tmp_path, options, message):
    (path := tmp_path / "well.csv").write_text(f"{HEADER}\n{ROW}")
    for name in ("batch", "brine"):
        status, _, err = command(name, path, "--unit", "mg/L", *options)
        assert (status, message in err) == (2, True), err
