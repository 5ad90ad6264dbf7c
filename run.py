"""Build, serve, test or benchmark Electrocalc. Needs only Python 3.11; sets up .venv by itself.

python run.py serve [--port N]    build the site and serve it on this machine
python run.py build               build the site into site/
python run.py lint                linters and type checkers
python run.py test [pytest args]  the linters, then every test; with arguments, only those tests
python run.py benchmark           speed, as ratios to a baseline and to other libraries
python run.py mutate [patterns]   mutation testing of units, amounts, uncertainties and ranges
"""

import os
import subprocess
import sys
import tempfile
import venv
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import IO

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
TOOLS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")

MUTATION = ROOT / ".cache" / "mutation" / "venv"
MUTMUT = "mutmut==3.8.1"
MUTATION_NEEDS = ("hypothesis", "numpy", "openpyxl", "pandas", "pint", "pytest")

NODE = "site_scripts.site.node"
SCRIPTS = ("docs/assets/{css,js}/**", "site_scripts/**/*.{js,mjs}")
LINTERS: list[list[tuple[str, ...]]] = [
    [("mypy",)],
    [("ruff", "check"), ("ruff", "format", "--check"), ("site_scripts.imports",)],
    [  # in one job, because the first installs the npm packages
        (NODE, "node_modules/eslint/bin/eslint.js", "--max-warnings=0"),
        (NODE, "node_modules/prettier/bin/prettier.cjs", "--check", *SCRIPTS),
        (NODE, "node_modules/typescript/bin/tsc", "--checkJs", "-p", "."),
        (NODE, "node_modules/typescript/bin/tsc", "--checkJs", "-p", "site_scripts/site"),
    ],
]


def call(words: Sequence[str], output: IO[bytes] | None = None) -> int:
    """Run `python -m ...` in the environment, and give its exit status."""
    settings = {"PATH": f"{TOOLS}{os.pathsep}{os.environ['PATH']}", "NO_MKDOCS_2_WARNING": "1"}
    command = [str(TOOLS / "python"), "-m", *words]
    environment = os.environ | settings
    return subprocess.call(command, cwd=ROOT, env=environment, stdout=output, stderr=output)


def module(*words: str) -> None:
    """Run one module, and stop if it fails."""
    print("+", *words, flush=True)
    if status := call(words):
        sys.exit(status)


def side_by_side(*jobs: Sequence[Sequence[str]]) -> None:
    """Run the jobs at once, and each job's modules in turn. Stop at the end if any failed."""

    def captured(words: Sequence[str]) -> int:
        with tempfile.TemporaryFile() as output:
            status = call(words, output)
            output.seek(0)
            sys.stdout.buffer.write(f"+ {' '.join(words)}\n".encode() + output.read())
        sys.stdout.flush()
        return status

    with ThreadPoolExecutor(len(jobs)) as pool:
        statuses = list(pool.map(lambda job: [captured(words) for words in job], jobs))
    if any(map(any, statuses)):
        sys.exit("A check failed: see its output above.")


def set_up() -> None:
    wanted, stamp = (ROOT / "requirements-dev.txt").read_bytes(), ENVIRONMENT / "installed.txt"
    if stamp.exists() and stamp.read_bytes() == wanted:
        return
    venv.create(ENVIRONMENT, with_pip=True)
    module("pip", "install", "--quiet", "--requirement", "requirements-dev.txt")
    stamp.write_bytes(wanted)


def build(arguments: list[str]) -> None:
    module("mkdocs", "build", "--strict", *arguments)


def serve(arguments: list[str]) -> None:
    build([])
    module("site_scripts.site.serve", "site", *arguments)


def lint(arguments: list[str]) -> None:
    side_by_side(*LINTERS)


def test(arguments: list[str]) -> None:
    if not arguments:
        lint([])
    module("site_scripts.chromium")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads spin on a busy core
    module("pytest", *(arguments or ["--numprocesses=2"]))


def benchmark(arguments: list[str]) -> None:
    module("site_scripts.chromium")
    module("site_scripts.benchmarks", *arguments)


def mutate(arguments: list[str]) -> None:
    """In an environment of its own, so that no other command has to install mutmut."""
    if os.name == "nt":
        sys.exit("Mutation testing needs fork. On Windows, run it under WSL.")
    python = str(MUTATION / "bin" / "python")
    if not os.path.exists(python):
        venv.create(MUTATION, with_pip=True)
    install = ("pip", "install", "--quiet", "--constraint", "requirements-dev.txt")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for words in ((*install, MUTMUT, *MUTATION_NEEDS), ("site_scripts.mutation", *arguments)):
        print("+", *words, flush=True)
        if status := subprocess.call([python, "-m", *words], cwd=ROOT):
            sys.exit(status)


COMMANDS = {command.__name__: command for command in (build, serve, lint, test, benchmark, mutate)}

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Electrocalc needs Python 3.11 or newer.")
    if len(sys.argv) < 2 or sys.argv[1] not in COMMANDS:
        sys.exit(__doc__)
    try:
        if sys.argv[1] != "mutate":
            set_up()
        COMMANDS[sys.argv[1]](sys.argv[2:])
    except KeyboardInterrupt:
        sys.exit(130)
