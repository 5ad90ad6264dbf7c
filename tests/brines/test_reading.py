import io
import re

import openpyxl
import pytest

import electrocalc as ec
from electrocalc.brines.brine import from_listing
from electrocalc.brines.reading.text import read_text
from site_scripts.paths import DOCS

AMOUNTS = {"Na": 230, "Ca": 120.5, "Cl": 1355, "SO4": 210, "alkalinity": 85, "NO3-N": 3}
WRITTEN = [
    """Sample,Unit,Result,Analyte
W4,mg/L,230,Sodium
W4,mg/L,120.5,Calcium
W4,mg/L,1355,Chloride
W4,mg/L,210,Sulfate
W4,mg/L,85,Alkalinity
W4,mg N/L,3,Nitrate
W4,,7.4,pH
W4,K,285.15,Temperature""",
    """units mg/L
Na 230
Ca 120.5
Cl 1355
SO4 210
Alk 85
NO3-N 3
pH 7.4
T 12""",
    """Na=230 mg/L; Ca=120.5 mg/L; Cl=1355 mg/L; SO4=210 mg/L
Alk 85 mg/L, NO3 as N 3 mg/L, pH 7.4, temp 12C""",
    """Parameter,Result,Unit,Limit
Sodium (Na),230,mg/L,0.1
Calcium,120.5,mg/L,0.1
Chloride,"1,355",mg/L,1
Sulphate,210,mg/L,1
Alkalinity,85,mg CaCO3/L,5
Nitrate,3,mg/L as N,0.1
Barium,<0.01,mg/L,0.01
pH,7.4,pH units,
Temperature,53.6,°F,""",
    """Ion;Wert (mg/L)
Na⁺;230
Ca²⁺;120,5
Cl⁻;1.355
SO₄²⁻;210
Alkalinity;85
Nitrate (N);3
pH;7,4
T (°C);12""",
    """Well 4, sampled in May
Na: 230 mg/L
Ca 2+ 120.5 mg/L
Chloride 1,355 mg/L
210 mg/L SO4
Total Alkalinity, as CaCO3   85 mg/L
Nitrate as N 3 mg/L
pH 7.4
Temperature 285.15 K""",
    """| Ion | mg/L |
|---|---|
| Na+ | 230 |
| Ca++ | 120.5 |
| Cl- | 1355 |
| SO4-- | 210 |
| Alk | 85 |
| NO3-N | 3 |
| pH | 7.4 |
| T | 12 |""",
    """Na\tCa\tCl\tSO4\tAlk\tNO3\tBa\tpH\tTempC
mg/L\tmg/L\tmg/L\tmg/L\tmg/L as CaCO3\tmg N/L\tmg/L\t\t
230\t120.5\t1355\t210\t85\t3\t<0.01\t7.4\t12""",
    """SOLUTION 1 A well
  -units mg/l
  temp 12
  pH 7.4
  pe 4
  Na 230; Ca 120.5 # both
  Cl 1355
  S(6) 210
  Alkalinity 85 as Ca0.5(CO3)0.5
  N(5) 3000 ug/L
END""",
]


def same(brine):
    expected = ec.brine(AMOUNTS, unit="mg/L", ph=7.4, temperature=285.15)
    return brine.molalities == pytest.approx(expected.molalities, rel=1e-9)


@pytest.mark.parametrize("text", WRITTEN)
def test_every_way_of_writing_it_gives_one_water(text):
    assert same(ec.brine(text))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_saved_file(encoding):
    assert same(from_listing(read_text(WRITTEN[3].replace("\n", "\r\n").encode(encoding))))


def test_a_workbook():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in [("Ion", "mg/L"), *AMOUNTS.items(), ("pH", 7.4), ("T (°C)", 12)]:
        book.active.append(row)
    book.save(saved)
    assert same(from_listing(read_text(saved.getvalue())))


def test_the_manuals_examples_run(command):
    python, terminal, table = re.findall(
        r"(?s)```\w+\n(.*?)```", (DOCS / "brine-model.md").read_text("utf-8")
    )
    exec(python, {})
    assert ec.brine(table).saturation_indices["gypsum"] < 0
    for line in terminal.splitlines():
        assert "analysis.csv" in line or command(*line.split()[1:])[0] == 0


def test_what_is_left_out_is_said():
    warnings = ec.brine("NaCl 1\nBa <0.01\nEC 700\nClorid 3\npH 7", ph=8).warnings
    assert warnings == (
        "Not used: line 4 (Clorid). It is not an ion or a setting that we know.",
        "The analysis's own pH, 7, was not used.",
        "Below detection, and counted as 0: Ba.",
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Na,1,2\nCl,1,2", "several numbers"),
        ("Na 10,800 mg/L\nCl 19400 mg/L", "ambiguous"),
        ("Na\t5\tgr/gal", "unknown unit"),
        ("Na\tmuch\nCl\t1", "'much' is not an amount of Na"),
        ("pH 7\npH 8\nNaCl 1", "pH twice"),
        ("hello", "No amount was found"),
        ("Na,Cl\n1,1\n2,2", "2 analyses"),
        ("seawater 35 psu", "in g/kg"),
    ],
)
def test_what_is_unclear_is_refused(text, message):
    with pytest.raises(ec.InputError, match=message):
        ec.brine(text)


@pytest.mark.parametrize(
    ("line", "amount"), [(" Ca ,1030", "1030"), ("Ca , 1030", "1030"), ("Ca: ,5", ",5")]
)
def test_a_space_before_a_comma_does_not_make_it_a_decimal_mark(line, amount):
    assert read_text(line).amounts == [("Ca", amount)]
