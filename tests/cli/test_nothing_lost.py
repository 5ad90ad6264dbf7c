"""Files are written whole, over nothing of value, and a failure is one line."""

import errno
import io
import os
import subprocess
import sys

import pytest

import electrocalc as ec
from electrocalc import progress
from electrocalc.cli import main, terminal

TABLE = "m,φ\n0.1,0.932\n1,0.936\n2,0.983\n3,1.045\n"
FLAGS = ["--electrolyte", "NaCl", "--terms", "2"]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """Fills the working folder, and returns a function that reads every file in it."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "data.csv").write_text(TABLE, encoding="utf-8")
    (tmp_path / "other.json").write_text('{"notes": "mine"}')
    result = ec.fit("data.csv", electrolyte="NaCl", terms=1)
    result.save("fit.json")
    result.export("nacl.toml")
    return lambda: {path.name: path.read_bytes() for path in tmp_path.iterdir()}


def run(*words, **options):
    command = [sys.executable, "-m", "electrocalc", *words]
    return subprocess.run(command, stderr=subprocess.PIPE, check=False, **options)


@pytest.mark.parametrize(
    "words",
    [
        "data.csv --export data.csv",
        "- --save data.csv",
        "data.csv --save other.json",
        "data.csv --save nacl.toml",
        "fit.json --export fit.json",
        "data.csv --save new --export ./new",
        "data.csv --save new.json --export data.csv",
        "data.csv --save missing/fit.json",
    ],
)
def test_an_output_replaces_nothing_of_another_kind(command, folder, monkeypatch, words):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(TABLE.encode())))
    before = folder()
    status, out, err = command("fit", *words.split(), *FLAGS)
    assert (status, out, err.count("\n"), folder()) == (2, "", 1, before)


def test_an_output_replaces_its_own_kind(command, folder):
    before = folder()
    assert command("fit", "fit.json", *FLAGS, "--save", "fit.json", "--export", "nacl.toml")[0] == 0
    assert [name for name in sorted(folder()) if folder()[name] != before[name]] == [
        "fit.json",
        "nacl.toml",
    ]


def test_a_failed_save_leaves_the_only_copy_whole(command, folder, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    before = folder()
    monkeypatch.setattr(os, "fsync", full)
    status, _, err = command("fit", "fit.json", *FLAGS, "--save", "fit.json")
    assert (status, folder()) == (2, before)
    assert err == "electrocalc: Cannot write 'fit.json': No space left on device.\n"


def test_a_closed_pipe_is_one_line():
    reading, writing = os.pipe()
    os.close(reading)
    done = run("list", stdout=writing)
    os.close(writing)
    assert done.stderr.count(b"\n") == 1
    assert b"Traceback" not in done.stderr


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="only Linux has a disk that is full")
def test_a_full_disk_is_one_line():
    with open("/dev/full", "wb") as full:
        done = run("list", stdout=full)
    assert (done.returncode, done.stderr.count(b"\n")) == (1, 1)


def test_greek_letters_survive_a_windows_code_page():
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = run(
        "batch",
        "--csv",
        input="salt,m,γ\nNaCl,1,φ\n".encode(),
        stdout=subprocess.PIPE,
        env=environment,
    )
    assert done.stdout.decode().startswith("salt,m,γ")
    assert "'φ'" in run("φ", "1", env=environment).stderr.decode()


def test_a_csv_file_on_windows_gets_the_mark_that_spreadsheets_need(tmp_path, monkeypatch):
    monkeypatch.setattr(terminal, "IS_WINDOWS", True)
    with open(tmp_path / "out.csv", "w", encoding="cp1252") as file:
        monkeypatch.setattr("sys.stdout", file)
        main(["NaCl", "1", "--csv"])
    assert (tmp_path / "out.csv").read_bytes().startswith(b"\xef\xbb\xbfelectrolyte,")


@pytest.mark.parametrize(
    ("subcommand", "task"), [("batch", "Computing 4 rows… 50%"), ("fit", "Fitting")]
)
def test_a_terminal_shows_progress_and_ctrl_c_stops_it(folder, monkeypatch, subcommand, task):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

        def write(self, text):
            if task in text:
                raise KeyboardInterrupt
            return super().write(text)

    monkeypatch.setattr(progress, "_QUIET", 0)
    monkeypatch.setattr(progress, "_INTERVAL", 0)
    screen = Terminal()
    monkeypatch.setattr("sys.stderr", screen)
    assert main([subcommand, "data.csv", "--electrolyte", "NaCl"]) == 130
    assert "Reading the table" in screen.getvalue()
    assert screen.getvalue().endswith(" \relectrocalc: stopped.\n")
