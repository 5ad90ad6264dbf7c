import io
import json

import pytest

import electrocalc as ec
from electrocalc.cli import main

TABLE = "sample;salt;molality\nA\x1b[2J;nickel chloride;1,5\nB;NaNO;1\n"


@pytest.fixture
def run(monkeypatch, capsys):
    def run(content, *arguments):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(content.encode("utf-16"))))
        return main(["batch", *arguments]), *capsys.readouterr()

    return run


def test_a_readable_table_from_a_file(run, tmp_path):
    (path := tmp_path / "samples.csv").write_text(TABLE)
    status, out, err = run("", str(path))
    assert (status, err) == (0, "")
    for text in ("0.6857 ±", "Row 3: Unknown electrolyte", "amount (mol/kg)", "Goldberg"):
        assert text in out
    assert "\x1b" not in out


def test_json_from_standard_input(run):
    status, out, err = run(TABLE, "--json")
    good, bad = json.loads(out)
    assert good["water_activity"] == ec.solution("NiCl2", molality=1.5).water_activity
    assert (status, bad["row"], bad["input"]["sample"]) == (0, 3, "B")
    assert "1 has an error" in err


def test_options_say_what_the_table_does_not(run):
    options = "--column amount=2 --column temperature=1 --temperature-unit C --unit mass_percent"
    _, out, _ = run("50.0,20", *options.split(), "--electrolyte", "NaCl", "--csv")
    molality = ec.solution("NaCl", mass_fraction=0.2).molality
    assert out.splitlines()[1].startswith(f"50.0,20,NaCl,323.15,{molality},")


@pytest.mark.parametrize(
    ("content", "arguments", "message"),
    [
        ("", "", "The table is empty"),
        ("", "missing.csv", "Cannot read 'missing.csv'"),
        ("NaCl,1", "", "Give --column amount=NUMBER"),
        ("salt,conc\nNaCl,1", "", "Give --unit"),
        (TABLE, "--column 3", "MEANING=COLUMN"),
        (TABLE, "--column colour=1", "Unknown role 'colour'"),
        (TABLE, "--column amount=4", "Nothing in the table is called '4'"),
    ],
)
def test_bad_input_is_one_line_and_status_2(run, content, arguments, message):
    status, out, err = run(content, *arguments.split())
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err
