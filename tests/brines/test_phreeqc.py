import subprocess
import sys
from functools import cache
from random import Random

import numpy
import pytest
from phreeqc import Phreeqc

import electrocalc as ec
from electrocalc.account import BY_CHOICE, LEFT_OUT, Corrections, warnings_of
from electrocalc.brines.analysis.phreeqc import keywords, reading
from electrocalc.brines.analysis.phreeqc.reading import read_input
from electrocalc.brines.analysis.phreeqc.recognition import is_phreeqc
from electrocalc.brines.analysis.sea_salt import presets
from electrocalc.brines.brine import from_listing
from tests.brines.phreeqc_inputs import seeded_input

MASTERS = {
    **{"Na": "Na+", "K": "K+", "Li": "Li+", "Mg": "Mg+2", "Ca": "Ca+2", "Sr": "Sr+2"},
    **{"Ba": "Ba+2", "Fe": "Fe+2", "Cl": "Cl-", "Br": "Br-", "S": "SO4-2", "C": "CO3-2"},
    **{"B": "B(OH)3", "Si": "H4SiO4"},
}
# Relative. Atomic weights differ by up to 2e-4, and the mass of the solutes is noted from 1e-3 of
# the water's. With no density, a litre of a dilute water weighs 1 kg only within 0.3 %.
PER_KG_OF_WATER, WEIGHED, NO_DENSITY = 5e-4, 2e-3, 6e-3
ADJUSTED, IN_PH = 5e-3, 0.005


@cache
def engine():
    phreeqc = Phreeqc()
    phreeqc.LoadBuiltInDatabase("pitzer.dat")
    return phreeqc


def in_phreeqc(text):
    """The pH, the °C and the totals of each solution, by its number."""
    outputs = ["CELL_NO", '-LA("H+")', "TC", *(f'TOT("{element}")' for element in MASTERS)]
    selection = "SELECTED_OUTPUT\n-reset false\n-high_precision true\nUSER_PUNCH\n"
    selection += f"-headings {' '.join(f'c{i}' for i in range(len(outputs)))}\n"
    selection += f"10 PUNCH {', '.join(outputs)}\n"
    assert not engine().RunString(f"{selection}{text}\nEND"), engine().GetErrorString()
    rows = zip(*engine().GetSelectedOutput().values(), strict=True)
    return {
        int(number): (
            ph,
            celsius,
            {m: t for m, t in zip(MASTERS.values(), totals, strict=True) if t},
        )
        for number, ph, celsius, *totals in rows
    }


def read(text, **meanings):
    return read_input(text, Corrections(meanings))


def said(brine):
    return " ".join(brine.warnings)


def compare(seed):
    """For each solution: its worst miss, its tolerance, and whether a note excuses it."""
    text = seeded_input(seed)
    expected = in_phreeqc(text)
    blocks = read(text).solutions
    assert len(blocks) == len(expected) == 4
    for number, block in enumerate(blocks, 1):
        assert block.listing, block.error
        brine, listing = from_listing(block.listing), block.listing
        ph, celsius, totals = expected[number]
        assert (brine.ph, brine.temperature - 273.15) == pytest.approx((ph, celsius), abs=1e-6)
        assert brine.totals.keys() == totals.keys()
        units = " ".join(amount for _, amount in listing.amounts)
        tolerance = PER_KG_OF_WATER if "water" in units else WEIGHED
        if "/L" in units and "density" not in listing.settings:
            tolerance = NO_DENSITY
        excused = {
            MASTERS.get(item.key.capitalize().partition("(")[0], "CO3-2")
            for item in listing.account
            if "times as much" in item.remark and item.is_doubtful
        }
        if excused and any("alkalinity" in name for name, _ in listing.amounts):
            excused.add("CO3-2")  # it follows from the activity coefficients
        misses = [abs(brine.totals[name] / totals[name] - 1) for name in totals.keys() - excused]
        is_noted = bool(listing.remarks) or "take it for an option" in str(listing.account)
        yield max(misses, default=0), tolerance, is_noted


def test_seeded_inputs_give_phreeqcs_totals_or_say_why_not():
    found = [(seed, *each) for seed in range(100) for each in compare(seed)]
    unexcused = [(seed, miss > tolerance) for seed, miss, tolerance, noted in found if not noted]
    assert [seed for seed, is_off in unexcused if is_off] == []
    assert len(unexcused) > 0.75 * len(found)


@pytest.mark.parametrize(
    "lines",
    [
        "Na 10; Cl 1 charge; C 1",
        "pH 8; Na 10; Cl 5; C 1 charge",
        "pH 7 charge; Na 10; Cl 5; C 4",
        "pH 7 charge; Na 10; Cl 5; B 20",
        "pH 8; Na 5; Alkalinity 5; C 5.5",
        "pH 8; Na 5; Alkalinity 0; C 5",
        "Na 5; Alkalinity 5; C 1 CO2(g) -2",
        "pH 8; Na 5; C(4) 1 co2(g) -3.5",
        "pH 7 CO2(g) -2; Na 5; Alkalinity 5",
        "pH 7 CO2(g) -2; Na 5; C 5",
        "Ca 1 Gypsum 0; S(6) 20; Na 10",
        "Ca 1 gypsum; S(6) 1 charge; temp 50",
        "Sr 3 Celestite 0.2; S(6) 0.3; Cl 6 charge",
        "pH 7 Calcite 0; Ca 2; Alkalinity 4",
        "pH 7 Calcite 0.3; Ca 2; C 4; Cl 1 charge",
        "pH 7.5; Ca 2; C 1 Calcite",
        "pH 7 charge; Ca 1 Calcite 0; C 1 CO2(g) -3.5",
        "pH 7 charge; Ca 1 Calcite; Mg 1 Dolomite; C 1 CO2(g) -2; S 1 Gypsum; Si 1 SiO2(a) -1",
        "Na 1000 Halite; Cl 1000 charge",
        "Ba 1 Barite; S 28; Na 500; Cl 450",
        "Na 1; Na 2; K -1; temp 5; -t 40",
        "units meq/kgw; Na 2; Alkalinity 2",
        "Na 2 mg/kg water; Cl 1e-1x",
    ],
)
def test_adjustments_are_phreeqcs(lines):
    ph, _, totals = in_phreeqc(f"SOLUTION 1; {lines}")[1]
    brine = ec.brine(f"SOLUTION 1; {lines}")
    assert brine.totals == pytest.approx(totals, rel=ADJUSTED)
    assert brine.ph == pytest.approx(ph, abs=IN_PH)


def test_a_first_guess_may_be_too_far_off_to_balance():
    block = "SOLUTION 1; Sr {} Celestite; S(6) 0.3; Cl 3 charge"
    expected = in_phreeqc(block.format(2))[1][2]
    assert ec.brine(block.format(0.001)).totals == pytest.approx(expected, rel=ADJUSTED)


def test_every_keyword_ends_a_block():
    for keyword in sorted(keywords.ALL - keywords.SOLUTION):
        text = f"SOLUTION 1\nNa 1\n{keyword.title()}\nK 1"
        assert read(text).solutions[0].listing.amounts == [("Na", "1 mmol/kg water")]
    assert len(keywords.ALL) == 112  # as many as PHREEQC 3.8.6 lists


@pytest.mark.parametrize(
    ("lines", "totals", "note"),
    [
        ("Na 1420 mg/kgw as Na2SO4", {"Na+": 2 * 1.42 / 142.04}, "find 0.5 times as much"),
        ("Na 1; As 0.001", {"Na+": 1e-3}, "line 1 (As 0.001). The model lacks"),
        ("Na 1; Ta 1; Tracer 1", {"Na+": 1e-3}, "(Tracer 1). We know no element"),
        ("S(6) 1; S(-2) 1", {"SO4-2": 1e-3}, "(S(−2) 1). The model lacks"),
        (
            "Fe(2) 1; Fe(+3) 2; N(5) 3; N(-3) 4",
            {"Fe+2": 1e-3, "Fe+3": 2e-3, "NO3-": 3e-3, "NH4+": 4e-3},
            "",
        ),
        ("Fe 1 O(0)/O(-2)", {"Fe+2": 1e-3}, "no redox reactions"),
        ("Fe 1; pe 12", {"Fe+2": 1e-3}, "no redox reactions"),
        ("Na 1; Fe(2) Fe(3) 1", {"Na+": 1e-3}, "cannot share a sum"),
        ("Na 1; N 1", {"Na+": 1e-3}, "as N(5) or N(−3)"),
        ("Fe 1 Goethite 0", {"Fe+2": 1e-3}, "not fixed by goethite"),
        ("Ca 1 Gypsum 0", {"Ca+2": 1e-3}, "lacks one of its elements"),
        ("Na 1; Cl 0 charge", {"Na+": 1e-3, "Cl-": 1e-3}, "would not adjust an amount of 0"),
        ("SO4 1", {"SO4-2": 1e-3}, "PHREEQC would skip it"),
        ("KNO3 1", {"K+": 1e-3, "NO3-": 1e-3}, "PHREEQC would skip it"),
        ("units meq/kgw; Ca 2", {"Ca+2": 1e-3}, "count them as moles"),
        ("Na 1,5", {"Na+": 1.5e-3}, "PHREEQC would take 1."),
        ("Na 1; temp 77 F", {"Na+": 1e-3}, "'F' after it has no effect"),
        ("Na 1; Ba <0.01", {"Na+": 1e-3}, "Below detection"),
        ("INCLUDE$ more.txt; Na 1", {"Na+": 1e-3}, "do not open other files"),
        ("Na 1; REACTION 1; NaCl 1; MIX 2", {"Na+": 1e-3}, "(REACTION 1), line 1 (MIX 2). Only"),
        ("Na 1; SOLUTION_MODIFY 1; -totals; Na 2", {"Na+": 1e-3}, "(SOLUTION_MODIFY 1)"),
        ("Na 1; SOLUTION_MASTER_SPECIES; Na Na+ 0 1 1", {"Na+": 1e-3}, "our own species"),
        ("Na 1; END; K 1", {"Na+": 1e-3}, "(K 1). It is in no block"),
        ("Na 1; SOLUTION 2 Sea; K 1", {"Na+": 1e-3}, "not SOLUTION 2 Sea"),
        ("Na 1; SOLUTION 1; K 1", {"K+": 1e-3}, "replaces this one"),
    ],
)
def test_what_differs_or_is_left_out_is_noted(lines, totals, note):
    brine = ec.brine(f"SOLUTION 1; {lines}")
    assert brine.totals == pytest.approx(totals, rel=1e-4)
    assert note in said(brine)


def test_a_litre_of_brine_has_its_real_density_unless_one_is_given():
    text = "SOLUTION 1; units mg/l; Na 100000; Cl 154200"
    assert "PHREEQC would take a litre to weigh 1 kg" in said(ec.brine(text))
    as_phreeqc = ec.brine(f"{text}; density 1")
    assert as_phreeqc.totals == pytest.approx(in_phreeqc(text)[1][2], rel=PER_KG_OF_WATER)
    assert "PHREEQC would" not in said(as_phreeqc)


def test_what_bears_on_no_number_gives_no_warning():
    text = "TITLE x\nDATABASE pitzer.dat\nSOLUTION 1; pH 7; pe 8; -water 2; 13C -9; Na 1; Cl 1; END"
    assert ec.brine(f"{text}\nSELECTED_OUTPUT; -reset false").warnings == ()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("SOLUTION\npressure 200\nNa 1", "Line 2: .* ends at 1"),
        ("SOLUTION 1; Na 1 M", "no unit 'M'"),
        ("SOLUTION 1; Na 1 mmol/kg", "no unit 'mmol/kg'"),
        ("SOLUTION 1; units mg; Na 1", "no unit 'mg'"),
        ("SOLUTION 1; Na 1,234", "ambiguous"),
        ("SOLUTION 1; K 1; Na x", "not a number"),
        ("SOLUTION 1; Na 1 mg/kgw as Na(Cl", "not a formula"),
        ("SOLUTION 1; Na 1; -xyz 1", "no option"),
        ("SOLUTION 1; Na 1 charge; Cl 1 charge", "Only one line"),
        ("SOLUTION 1; S 1; S(6) 1", "named twice"),
        ("SOLUTION 1; Ca 1 Gypsum 9; S 1", "no water that fixes Ca by gypsum"),
        ("SOLUTION 1; K 1 CO2(g) -999; Alkalinity 4", "no water that fixes K"),
        ("SOLUTION_RAW 1\n-temp 25", "do not read SOLUTION_RAW"),
        ("SOLUTION_SPREAD\nNa Cl\n1 1", "separated by tabs"),
    ],
)
def test_what_is_unclear_is_refused(text, message):
    with pytest.raises(ec.ElectrocalcError, match=message):
        ec.brine(text)


def test_a_phase_does_not_fix_arrays():
    with pytest.raises(ec.InputError, match="one analysis at a time"):
        ec.brine("SOLUTION 1; Ca 1 Gypsum; S 1", temperature=numpy.array([290.0, 300.0]))


def test_the_default_ph_is_7_but_does_not_choose_the_set_for_the_cold():
    brine = ec.brine("SOLUTION 1; Mg 5; S(6) 5; B 5")
    assert brine.ph == pytest.approx(7)
    assert "gives no pH, so it is 7" in said(brine)
    assert ec.brine("SOLUTION 1; Na 3000; Cl 3000; temp -5").model == "coldchem"
    assert ec.brine("SOLUTION 1; Na 3000; Cl 3000; temp -5; pH 7").model == "frezchem"


def test_too_little_alkalinity_has_a_way_on():
    with pytest.raises(ec.InputError, match=r"too low for the pH.*total carbon.*leave out HCO3"):
        ec.brine({"Na": 0.1, "B": 0.1, "HCO3": 1e-4}, ph=9)


def test_each_line_is_accounted_for_and_can_be_corrected():
    text = "SOLUTION 2 Sea\n -u mg/l\n S(6) 96 # sulfate\n Natrium 23\n K 1\n As 1\nSOLUTION 3\n Ca"
    good, bad = read(text, Natrium="Na", **{"line 5": LEFT_OUT}).solutions
    assert (bad.line, bad.name, bad.listing) == (7, "SOLUTION 3", None)
    assert bad.error == "Line 8: Ca has no value."
    assert good.listing.amounts == [("SO4", "96 mg/L"), ("Na", "23 mg/L")]
    assert [
        (i.place, i.written, i.meaning, i.is_doubtful, i.key) for i in good.listing.account
    ] == [
        ("line 1", "SOLUTION 2 Sea", "a solution", False, ""),
        ("line 2", "-u mg/l", "unit, mg/L", False, "-u"),
        ("line 3", "S(6) 96", "SO4, mg/L", False, "S(6)"),
        ("line 4", "Natrium 23", "Na, mg/L", False, "Natrium"),
        ("line 5", "K 1", "", False, "K"),
        ("line 6", "As 1", "", True, "As"),
    ]
    assert good.listing.account[4].remark == BY_CHOICE
    assert good.listing.remarks == []


def test_a_spread_accounts_for_its_options_and_columns():
    rows = ["-units mg/l", "Number\tSod\tCl\tAs\tk\ttemp", "\t\tug/l", "4\t1\t2\t3\t4", "\t1\tx"]
    found = read("\n".join(["SOLUTION_SPREAD", *rows, "-temp 40", "\t5\t\t\t\t\t6"]), Sod="Na")
    first, bad, last = found.solutions
    assert [(item.place, item.meaning, item.is_doubtful) for item in found.account[1:]] == [
        ("line 2", "unit, mg/L", False),
        ("line 7", "temperature, °C", False),
        ("column 1", "number", False),
        ("column 2", "Na, mg/L", False),
        ("column 3", "Cl, µg/L", False),
        ("column 4", "", True),
        ("column 5", "", True),
        ("column 6", "temperature, °C", False),
    ]
    assert (first.name, first.listing.amounts) == (
        "SOLUTION 4",
        [("Na", "1 mg/L"), ("Cl", "2 µg/L")],
    )
    assert set(first.listing.account) <= set(found.account)
    assert (bad.line, bad.error) == (6, "Column 3: 'x' is not a number.")
    assert last.listing.settings["temperature"] == "40 °C"
    assert "no heading" in " ".join(warnings_of(last.listing.account))


def test_a_row_that_starts_with_a_keyword_is_noted():
    brine = ec.brine("SOLUTION_SPREAD\nDescription\tNa\nRain\t1\nPure water\t0\nSea\t480")
    assert "ends the SOLUTION_SPREAD" in said(brine)


@pytest.mark.parametrize(
    "text",
    [
        "Solution Rain\n Na 0.5\n Cl 0.5",
        "Solution Rain\nNa 0.5\nCl 0.5\nTracer 1",
        "Solution Rain, in mg/L\nunits mg/L\nS(6) 5",
        "solution 1\nNa 1\nSO4 1",
        "SOLUTION 1",
        "SOLUTION\t1\tRain\n\tNa\t1",
        "TITLE Rain\nsolution\nEND",
        "From a paper\nSOLUTION 1 Rain, 5 mg/L\nNa 1",
        "solution_spread\nNa\tCl\n1\t1",
    ],
)
def test_phreeqcs_input_is_recognised(text):
    assert is_phreeqc(text)


@pytest.mark.parametrize(
    "text",
    [
        "Solution,Na,Cl\nA,1,1",
        "SOLUTION\tNa\tCl\nA\t1\t1",
        "Solution;Na;Cl\nSolution 1;1;1",
        "Solution Na Cl\nA 1 1",
        "Sample\tNa\tCl\nSolution 1\t1\t1\nSolution 2\t2\t2",
        "Solution\t1\t2\nNa\t1\t2",
        "Solution\tmg/L\nNa\t230",
        "SOLUTION\tmg/L\nNa\t230",
        "Solution\nNa,Cl\n1,1",
        "Solution A\nNa\tCl\n1\t1",
        "Solution 1\nNa: 230 mg/L",
        "Solution 1 (mg/L)\nNa 230",
        "Solution A\nNa 230 mg/L\nCl 355 mg/L",
        "Solution A\nNa 2\nSO4 1",
        "Solution A\nNaCl 0.5",
        "Report\nSolution A\nNa 1",
        "Na 1\nCl 1\nSolution 1",
    ],
)
def test_a_list_or_a_table_is_not(text):
    assert not is_phreeqc(text)


@pytest.mark.parametrize("name", presets()["presets"])
def test_a_preset_comes_back_from_its_exported_block(name):
    brine = ec.brine(presets()["presets"][name]["analysis"], temperature=310)
    assert abs(brine.charge_imbalance) < 0.02
    assert ec.brine(brine.to_phreeqc()).molalities == pytest.approx(brine.molalities, rel=1e-5)


def test_a_cold_brine_comes_back_with_its_set():
    brine = ec.brine({"NaCl": 3.0}, temperature=265)
    assert ec.brine(brine.to_phreeqc()).molalities == pytest.approx(brine.molalities, rel=1e-7)


def test_writing_does_not_import_the_reader():
    code = "import sys, electrocalc as ec; ec.seawater().to_phreeqc(); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "phreeqc.writing" in modules
    assert "phreeqc.reading" not in modules


JUNK = [
    *"\\;#\t\n-()[]:,<.0",
    *("1e999", "-1", "1e-400", "nan", "as", "gfw", "gfw 1e999", "gfw 1e-320", "charge", "Gypsum"),
    *("Calcite 1e999", "CO2(g) -999", "CO2(g) 5", "Halite", "pH", "pe", "-units", "density", "H"),
    *("Alkalinity", "C", "NaCl", "OH", "µ", "²", "SOLUTION", "SOLUTION_SPREAD", "END", "include$"),
    *("Number", "meq/l", "as (", "as Na0", "as :", "O(0)/O(-2)", "uncertainty", "-i", "n.d."),
]


def garbled(seed):
    random = Random(seed)
    words = seeded_input(seed).replace("\t", " \t ").replace("\n", " \n ").split(" ")
    for _ in range(random.randint(1, 8)):
        at = random.randrange(len(words))
        words[at : at + random.randint(0, 1)] = [random.choice(JUNK)]
    return " ".join(words)


def survives(text):
    is_phreeqc(text)
    try:
        blocks = read(text).solutions
    except ec.InputError:
        return
    for block in blocks:
        assert (block.listing is None) == bool(block.error)
        if block.listing:
            assert all(item.meaning or item.remark for item in block.listing.account)
            try:
                totals = from_listing(block.listing).totals
            except ec.ElectrocalcError:
                continue
            assert numpy.isfinite(list(totals.values())).all()


def test_garbled_input_is_read_or_refused():
    for seed in range(120):
        survives(garbled(seed))


@pytest.mark.parametrize("text", ["SOLUTION 1;END;" * 31, "SOLUTION_SPREAD\nNa\n" + "1\n" * 31])
def test_too_many_solutions_are_refused(text, monkeypatch):
    monkeypatch.setattr(reading, "MAX_ROWS", 30)
    with pytest.raises(ec.InputError, match="over 30 solutions"):
        read(text)
