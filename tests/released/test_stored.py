"""What users stored with a release opens whole. The files in stored/ are never rewritten."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import electrocalc as ec
from tests.released.record import STORED


@pytest.mark.parametrize("path", sorted(STORED.glob("*.fit.json")), ids=lambda path: path.stem)
def test_a_saved_fit_keeps_its_points_and_its_results(path):
    stored, result = json.loads(path.read_text(encoding="utf-8")), ec.fit(path)
    for field in ("row", "column", "quantity", "weight", "dataset"):
        assert [getattr(point, field) for point in result.points] == stored["points"][field]
    for field in ("molality", "second_molality", "value"):
        found = [getattr(point, field) for point in result.points]
        assert found == pytest.approx(stored["points"][field], rel=1e-9)
    assert result.parameters == pytest.approx(stored["parameters"], rel=1e-6)
    assert not any("differs from the value that was saved" in text for text in result.warnings)


def test_every_released_version_of_a_saved_fit_is_stored():
    stored = (json.loads(path.read_text(encoding="utf-8")) for path in STORED.glob("*.fit.json"))
    assert {fit["version"] for fit in stored} == {1, 2}


LOOK_UP = """
import electrocalc as ec
state = ec.solution("CoCl2", molality=0.4, model="contributed")
mixed = ec.mixture({"NaCl": 1, "KCl": 0.5}, model="contributed")
later = ec.solution("KBr", molality=1.5, model="contributed")
print([state.activity_coefficient, state.uncertainty["osmotic_coefficient"], mixed.water_activity,
       later.activity_coefficient, later.uncertainty["osmotic_coefficient"]])
"""


def test_exported_catalogue_files_still_load(tmp_path):
    shutil.copytree(Path(ec.__file__).parent, tmp_path / "electrocalc")
    for path in STORED.glob("*.toml"):
        shutil.copy(path, tmp_path / "electrocalc" / "data" / "contributed")
    found = json.loads(subprocess.check_output([sys.executable, "-c", LOOK_UP], cwd=tmp_path))
    released = [0.45554147226312924, 0.0025675729681324195, 0.9507874297432263]
    released += [0.603817124813108, 0.0027044490209441416]
    assert found == pytest.approx(released, rel=1e-9)
