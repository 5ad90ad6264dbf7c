import csv
import io
import json
import tomllib

import pytest

import electrocalc as ec

TABLE = "m;phi;set\n0,1;0,9162;=A1\n0,5;0,8886;b\n1;0,9015;b\n2;0,9137;b\n4;0,9516;b\n6;0,9662;b\n"
FLAGS = ["--electrolyte", "sodium nitrite", "--terms", "3"]
EXPECTED = ec.fit(TABLE, electrolyte="NaNO2", terms=3)


@pytest.fixture
def path(tmp_path):
    (tmp_path / "data.csv").write_text(TABLE)
    return tmp_path / "data.csv"


def test_readable_output(command, path):
    status, out, err = command("fit", path, *FLAGS, "--compare", "--points")
    assert (status, err) == (0, "")
    for text in (
        "NaNO2 at 25 °C: NBS equation 1 with 3 terms, fitted to 6 points.",
        "column 2  phi         osmotic_coefficient",
        f"{EXPECTED.parameters['B']:.10g}",
        f"σ = {EXPECTED.sigma:.3g}",
        "Hückel",
        "Residual",
        "G_ex (J/kg)",
    ):
        assert text in out


def test_json_is_the_saved_fit_and_opens_again(command, path, monkeypatch):
    saved, exported = path.with_name("fit.json"), path.with_name("nano2.toml")
    out = command("fit", path, *FLAGS, "--json", "--save", saved, "--export", exported)[1]
    assert out == saved.read_text(encoding="utf-8") == command("fit", saved, "--json")[1]
    assert json.loads(out)["standard_errors"] == EXPECTED.standard_errors
    assert tomllib.loads(exported.read_text(encoding="utf-8"))["parameters"] == EXPECTED.parameters
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(out.encode())))
    assert json.loads(command("fit", "-", "--json", "--terms", "2")[1])["terms"] == 2


def test_csv_of_values_and_of_points(command, path):
    *_, last = csv.DictReader(io.StringIO(command("fit", path, *FLAGS, "--csv")[1]))
    assert float(last["activity_coefficient"]) == EXPECTED.at(6)["activity_coefficient"]
    first, *_ = csv.DictReader(io.StringIO(command("fit", path, *FLAGS, "--csv", "--points")[1]))
    assert (first["dataset"], float(first["residual"])) == ("'=A1", EXPECTED.residuals[0])


def test_a_mixture_from_the_catalogues_measurements(command):
    out = command("fit", "--electrolyte", "KI+KNO3", "--csv")[1]
    rows = list(csv.DictReader(io.StringIO(out)))
    assert float(rows[3]["KI activity_coefficient"]) == pytest.approx(0.4022, abs=1e-4)  # table 4


def test_a_table_with_no_header_asks_and_shows_how_to_answer(command, path):
    path.write_text(TABLE.partition("\n")[2])
    status, out, err = command("fit", path, *FLAGS)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert "--columns 1=m,2=phi" in err
    assert command("fit", path, *FLAGS, "--columns", "1=m,2=phi")[0] == 0


def test_the_measurements_are_never_overwritten(command, path):
    status, _, err = command("fit", path, *FLAGS, "--save", path)
    assert (status, path.read_text()) == (2, TABLE)
    assert "holds your measurements" in err
