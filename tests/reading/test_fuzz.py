"""Damaged files end in a result or a clear error, in every reader and every view of it."""

import random
from contextlib import suppress

import pytest

import electrocalc as ec
from electrocalc.batch.settings import Settings
from electrocalc.views.batch import page as batch_page
from electrocalc.views.batch import report
from electrocalc.views.batch.choose import report_on
from electrocalc.views.brines import page as brines_page
from electrocalc.views.fit import page as fit_page
from tests.reading.waters import written

OTHERS = [
    "Run 3 at 40 °C\nsalt,m (mol/kg),T (°C),p (MPa),phi\nNaCl,1,25,0.1,0.936\nNaCl,2,25,9,0.98\n",
    "NaCl (mol/kg);KCl (g/L);flag\n1;0,5;<\n2;;\n",
    "salt1\tm1\tsalt2\tm2\tunit\nNaCl\t1\tMgCl2\t0.5\tM\nKCl\t2\t\t\tmM\n",
    "T (°C) \\ wt%,5,10\n20,1.03,1.07\n40,1.02,1.06\n",
    "m phi\n0.1 0.932\n0.5 0.921\n1 0.936\n2 0.983\n",
    "SOLUTION 1\n units mg/L\n Na 23\n Cl 35 charge\n Ca 1 Calcite 0\n C 12 as C\nEND\n",
    "SOLUTION_SPREAD\n-units mmol/kgw\nNa\tCl\tpH\n2\t2\t7\n3\t3\t8\n",
    "seawater 35\nBaCl2 1 mg/L\npH 8.1\nbalance Cl\npCO2 420 ppm\ndensity 1.02\nTDS 35 g/L\n",
]
PIECES = [
    *',;\t|\n "()[]<>%#=/-+.:',
    *["", "\n\n", ",,,", " as ", "as N", "as ]", "mg/L", "Na", "Cl", "pH", "Y", "Unit", "Result"],
    *[
        "Parameter",
        "Sample",
        "units",
        "ND",
        "1e999",
        "1e-320",
        "-9999",
        "0",
        "1,234",
        "٣",
        "²",
        "µ",
    ],
    *["SOLUTION", "NaCl", "saturated", "(" * 60, "a" * 300, "\u0301", "=1+1", "TDS", "balance"],
]
MEANINGS = [
    "ignore",
    "amount",
    "unit",
    "Ca",
    "pH",
    "qualifier",
    "result",
    "sample",
    "header",
    "data",
]


def damaged(seed):
    """A text, and corrections that may or may not suit it."""
    chance = random.Random(seed)
    text = chance.choice(OTHERS) if seed % 2 else written(seed).text
    for _ in range(chance.randint(1, 6)):
        at = chance.randrange(len(text) + 1)
        if chance.random() < 0.2:
            lines = text.split("\n")
            lines.insert(chance.randrange(len(lines)), lines.pop(chance.randrange(len(lines))))
            text = "\n".join(lines[: chance.randint(1, 2 * len(lines))])
        else:
            text = text[:at] + chance.choice(PIECES) + text[at + chance.choice([0, 0, 1, 3, 20]) :]
    places = [f"{chance.choice(['column', 'row'])} {chance.randint(1, 5)}" for _ in range(2)]
    return text, {place: chance.choice(MEANINGS) for place in places[: seed % 3]}


def read_every_way(seed):
    """How many of the readers gave a result."""
    text, meanings = damaged(seed)
    source = {"name": "", "text": text, "meanings": meanings}
    settings = {"meanings": meanings, "unit": "mg/L", "grid": seed % 7 == 0}

    def batch():
        found = report_on(text, Settings(**settings, electrolyte="NaCl" * (seed % 5 == 0)))
        return found.question or (
            report.as_text(found),
            report.as_csv(found),
            report.as_json(found),
        )

    ways = [
        batch,
        lambda: batch_page.preview(source, {"meanings": meanings}),
        lambda: brines_page.describe(text, meanings),
        lambda: ec.brine(text, unit="mg/L").to_dict(),
        lambda: fit_page.preview(source, {"electrolyte": "NaCl"}, VIEW)["step"],
    ]
    answered = 0
    for way in ways:
        with suppress(ec.ElectrocalcError):
            answered += bool(way())
    return answered


VIEW = {"quantity": "", "axis": "linear", "page": 0}


@pytest.mark.parametrize("first", [0, 60])
def test_only_our_own_errors_escape(first):
    answered = [read_every_way(seed) for seed in range(first, first + 60)]
    assert sum(count > 2 for count in answered) > 30  # the damage must leave something to read


@pytest.mark.parametrize("piece", ["(", "Na ", "as ", "mg/", "1,", "-", "Ca_", "total "])
def test_a_very_long_name_is_not_read(piece):
    name = "Ca " + piece * (40_000 // len(piece))
    with pytest.raises(ec.ElectrocalcError):
        ec.brine({name: 1})
    with pytest.raises(ec.ElectrocalcError):
        ec.brine(f"{name} 1")
    found = report_on(f"Na\tCl\t{name}\n1\t1\t1", Settings(unit="mM"))
    assert found.records[0]["totals"].keys() == {"Na+", "Cl-"}
