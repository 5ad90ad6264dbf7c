"""A user's type checker passes right calls and finds wrong ones."""

import os
import re
import runpy
import subprocess
import sys
from pathlib import Path

from site_scripts.paths import ROOT

HERE = Path(__file__).parent


def test_mypy_finds_the_wrong_calls_and_only_those(tmp_path):
    """It runs outside the checkout, and so without our own settings."""
    programs = [HERE / "right_calls.py", HERE / "wrong_calls.py"]
    output = subprocess.run(
        [sys.executable, "-m", "mypy", "--strict", "--follow-imports=silent", *programs],
        cwd=tmp_path,
        env=os.environ | {"MYPYPATH": str(ROOT)},
        capture_output=True,
        encoding="utf-8",
    ).stdout
    found = set(re.findall(r"(\w+\.py):(\d+): error:", output))
    lines = programs[1].read_text(encoding="utf-8").splitlines()
    first = lines.index("# Wrong from here on.") + 2
    assert found == {("wrong_calls.py", str(n)) for n in range(first, len(lines) + 1)}, output


def test_the_right_calls_run():
    assert runpy.run_path(str(HERE / "right_calls.py"))["one"].temperature == 310.15
