"""The uncertainty that the gap below the lowest φ adds."""

import csv
import io
import math
import tomllib
from statistics import mean

import numpy as np
import pytest
from scipy.integrate import quad

import electrocalc as ec
from electrocalc.fitting.points import PHI, probe
from electrocalc.fitting.subjects import find_subject
from tests.fitting import windows

NARROW = {"m": [3.0, 3.1, 3.2, 3.3], "phi": [2.020, 2.071, 2.123, 2.175]}  # of MgCl2


def exported(fit, folder):
    fit.export(folder / "salt.toml")
    return tomllib.loads((folder / "salt.toml").read_text(encoding="utf-8"))


def test_a_narrow_range_covers_the_truth_inside_and_below_it():
    fit = ec.fit(NARROW, electrolyte="MgCl2")
    for molality in (0.01, 0.1, 1.0, 3.25):
        assert windows.miss(fit, molality) < 2
    for molality in (0.01, 0.1, 1.0):
        assert windows.miss(fit, molality, "osmotic_coefficient") < 2
    assert fit.at(3.25)["uncertainty"]["osmotic_coefficient"] < 0.001
    assert fit.at(0)["uncertainty"]["activity_coefficient"] == 0


def test_it_reaches_the_text_the_csv_the_band_and_the_export(command, tmp_path):
    path = tmp_path / "narrow.csv"
    path.write_text(
        "m,phi\n" + "".join(f"{m},{y}\n" for m, y in zip(*NARROW.values(), strict=True))
    )
    fit = ec.fit(path, electrolyte="MgCl2")
    size = 0.03 * 2 * (9 - 0.5)
    assert "u includes 0.51 in ln γ" in command("fit", path, "--electrolyte", "MgCl2")[1]
    *_, row = csv.DictReader(io.StringIO(command("fit", path, "--electrolyte=MgCl2", "--csv")[1]))
    gamma, error = (float(cell) for name, cell in row.items() if "activity_coefficient" in name)
    assert error / gamma == pytest.approx(size, rel=1e-3)
    assert fit._analysis.uncertainties([probe(PHI, 0.75)]) == pytest.approx([size / 4], rel=1e-3)
    model = find_subject("MgCl2", None).model(exported(fit, tmp_path))
    assert model.uncertainty(np.array([0.75, 3.3]))[0] == pytest.approx([size] * 2, rel=1e-3)


@pytest.mark.parametrize("molality", [0.2, 2.0, 3.2])
def test_the_errors_of_gamma_and_phi_obey_gibbs_and_duhem(tmp_path, molality):
    record = exported(ec.fit(NARROW, electrolyte="MgCl2"), tmp_path)
    errors = find_subject("MgCl2", None).model(record).bridge_errors
    integral, _ = quad(lambda root: 2 * errors(root**2)[1] / root, 0, math.sqrt(molality))
    assert errors(molality)[0] == pytest.approx(errors(molality)[1] + integral, rel=1e-6)


@pytest.mark.parametrize(
    ("salt", "lowest", "more", "expected"),
    [
        ("NaCl", 0.5, {}, 0),
        ("NaCl", 1.5, {}, 0.03),
        ("NaCl", 1.5, {"equation": "sit"}, 0.09),
        ("NaCl", 1.5, {"fixed": {"B": 1.4}}, 0.09),
        ("NaCl", 0.5, {"exclude": [2]}, 0.03 * 0.1),
        ("MgSO4", 0.01, {}, 0.16),
        ("MgSO4", 0.001, {}, 0),
    ],
)
def test_the_rule_as_it_is_documented(tmp_path, salt, lowest, more, expected):
    molality = lowest + np.linspace(0, 1, 11)
    table = {"m": molality, "phi": ec.solution(salt, molality=molality).osmotic_coefficient}
    record = exported(
        ec.fit(table, electrolyte=salt, terms=2 - ("equation" in more), **more), tmp_path
    )
    assert record.get("bridge_uncertainty", 0) == pytest.approx(expected)


def test_a_measured_gamma_leaves_no_gap(tmp_path):
    gammas = ec.solution("MgCl2", molality=NARROW["m"]).activity_coefficient
    fit = ec.fit(NARROW | {"gamma": gammas}, electrolyte="MgCl2")
    assert "bridge_uncertainty" not in exported(fit, tmp_path)


def test_two_uncertainties_cover_nine_in_ten_on_salts_that_did_not_choose_the_rule():
    misses = [
        windows.miss(fit, molalities[2])
        for salt in windows.held_out()[::25]
        for _, molalities, fit in windows.fits(salt, lowest_points=[1], with_others=False)
    ]
    assert len(misses) > 15
    assert mean(each <= 2 for each in misses) >= 0.9
