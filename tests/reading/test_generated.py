"""However the known water is written, reading gives it or asks: never another in silence."""

import io
import json
import re
import traceback
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from electrocalc.cli import main
from tests.reading.known_water import CELSIUS, PH, SOLUTES
from tests.reading.waters import LAYOUTS, written

SEEDS = range(150)
OUTCOMES = ("RIGHT", "ASKED", "WARNED", "SILENT", "CRASHED")  # best first
RIGHT, ASKED, WARNED, SILENT, CRASHED = OUTCOMES

# 1 % covers litres against kg of water, and four digits. A pH or a temperature needs neither.
EXPECTED = {
    **{solute.key: pytest.approx(solute.millimolar / 1000, rel=0.01) for solute in SOLUTES},
    "ph": pytest.approx(PH, abs=0.01),
    "temperature": pytest.approx(CELSIUS + 273.15, abs=0.05),
}
FOLLOW_FROM_ALKALINITY_AND_PH = ("CO3-2", "H+", "OH-")

# Patterns for what a warning may call each quantity.
NAMES = {
    **{solute.key: f"{solute.formula}|(?i:{solute.name})" for solute in SOLUTES},
    "SO4-2": "SO4|(?i:sul(f|ph)ate)",
    "H4SiO4": "Si|SiO2|H4SiO4|(?i:silica|silicon)",
    "alkalinity": "HCO3|(?i:alkalinity|bicarbonate)",
    "ph": "pH",
    "temperature": "(?i:temperature)",
}
# These hold a quantity's name, but are something else.
LOOKALIKES = re.compile(
    r"Na%|Na_pct|Ca[/._]Mg|87Sr.86Sr|Vinyl.chloride|Air.temperature|\d K\b"
    r"|[^\s(]+[ ._](MDL|detection.limit|uncertainty|SD|unit)\b"
)
# Every water with nitrate gets this warning, which names it but says nothing of the reading.
ABOUT_THE_MODEL = "lacks some of these solutes"


def judge(seed, commands=("batch", "brine")):
    """The worst outcome among the commands, and the detail needed to see why.

    `brine` reads only files with one analysis. If no command applies, the outcome is None.
    """
    file = written(seed)
    with TemporaryDirectory() as folder:
        path = Path(folder, f"water{file.suffix}")
        path.write_bytes(file.content)
        options = ["--unit", file.unit] if file.unit else []
        context = f"Seed {seed}, {path.name} {' '.join(options)}\n{file.description}\n\n{file.text}"
        try:
            verdicts = {
                command: verdict(first_record(command, str(path), *options), file.labels)
                for command in commands
                if command == "batch" or file.is_single
            }
        except Exception:
            return CRASHED, f"{context}\n{traceback.format_exc()}"
    worst = max((outcome for outcome, _ in verdicts.values()), key=OUTCOMES.index, default=None)
    lines = [f"{command}: {outcome} {why}" for command, (outcome, why) in verdicts.items()]
    return worst, "\n".join([context, *lines])


def first_record(*words):
    """It captures the output itself, so that a script can call `judge` without pytest."""
    output, errors = (io.TextIOWrapper(io.BytesIO(), encoding="utf-8") for _ in range(2))
    with redirect_stdout(output), redirect_stderr(errors):
        status = main([*words, "--json"])
    output.seek(0)
    errors.seek(0)
    if status == 2:
        return {"error": errors.read().strip()}
    assert status == 0, errors.read()
    records = json.load(output)
    return records[0] if isinstance(records, list) else records


def verdict(record, labels):
    if record.get("error"):
        return ASKED, record["error"]
    wrong = wrong_values(record)
    if not wrong:
        return RIGHT, ""
    warnings = record["warnings"]
    unwarned = [key for key in wrong if not is_named(key, labels.get(key, ()), warnings)]
    if unwarned:
        return SILENT, f"on {unwarned}. Wrong: {wrong}. Warnings: {warnings}"
    return WARNED, f"Wrong: {wrong}. Warnings: {warnings}"


def wrong_values(record):
    found = {solute.key: 0 for solute in SOLUTES} | (record.get("totals") or {})
    found |= {key: record.get(key) for key in ("alkalinity", "ph", "temperature")}
    return {
        key: value
        for key, value in found.items()
        if key not in FOLLOW_FROM_ALKALINITY_AND_PH and value != EXPECTED.get(key, 0)
    }


def is_named(key, labels, warnings):
    """Whether a warning names the quantity, or a heading that it was written under."""
    text = "\n".join(warning for warning in warnings if ABOUT_THE_MODEL not in warning)
    if key in NAMES:
        text = LOOKALIKES.sub("", text)
        names = [NAMES[key], *map(re.escape, labels)]
    else:
        names = [re.escape(re.sub(r"[+-]\d*$", "", key))]  # a solute that the water lacks
    return bool(re.search(rf"(?<![A-Za-z])({'|'.join(names)})(?![A-Za-z])", text))


@pytest.fixture(scope="module")
def judged():
    return [judge(seed) for seed in SEEDS]


def summary(details):
    return "\n\n".join([f"{len(details)} of {len(SEEDS)} seeds. The first:", *details[:5]])


def test_no_reading_crashes_or_gives_another_water_in_silence(judged):
    if failed := [detail for outcome, detail in judged if outcome in (SILENT, CRASHED)]:
        pytest.fail(summary(failed), pytrace=False)


def test_nine_readings_in_ten_give_the_water(judged):
    missed = [detail for outcome, detail in judged if outcome != RIGHT]
    if len(missed) > len(SEEDS) / 10:
        pytest.fail(summary(missed), pytrace=False)


def test_the_known_water_is_balanced():
    assert sum(solute.charge * solute.millimolar for solute in SOLUTES) == pytest.approx(0)


def test_the_seeds_cover_every_layout_and_repeat():
    files = [written(seed) for seed in SEEDS]
    for layout in LAYOUTS:
        assert sum(f"layout {layout!r}" in file.description for file in files) >= 5
    assert written(7).text == files[7].text


@pytest.mark.parametrize(
    ("change", "warning", "outcome"),
    [
        ({}, "", RIGHT),
        ({"Ca+2": 0.0019}, "", SILENT),
        ({"Ca+2": 0}, "Not used: column 3 (Ca).", WARNED),
        ({"Ca+2": 0}, "Not used: column 3 (Ca/Mg), column 4 (CaCO3).", SILENT),
        ({"Ca+2": 0, "Na+": 0}, "Not used: calcium.", SILENT),
        ({"K+": 0}, "Every row is at 298.15 K.", SILENT),
        ({"NO3-": 0.001}, f"The set {ABOUT_THE_MODEL}: NO3.", SILENT),
        ({"Ba+2": 1e-7}, "The charge is out of balance.", SILENT),
        ({"Y+3": 1e-4}, "", SILENT),
        ({"Y+3": 1e-4}, "Column 2 (Y) was read as yttrium.", WARNED),
    ],
)
def test_only_a_warning_about_what_is_wrong_counts(change, warning, outcome):
    totals = {solute.key: solute.millimolar / 1000 for solute in SOLUTES} | change
    record = {"alkalinity": totals.pop("alkalinity"), "ph": PH, "temperature": CELSIUS + 273.15}
    assert verdict({**record, "totals": totals, "warnings": [warning]}, {})[0] == outcome
