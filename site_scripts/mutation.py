"""Mutation testing of the files that [tool.mutmut] names: `python run.py mutate [pattern ...]`.

mutmut makes the mutants. Its own runner collects the tests afresh for each, and does not know of
our caches, so they are run here: each in a fork, against the tests that reach its statement.
A pattern such as "*.units.*" picks mutants by name.
"""

import ast
import os
import shutil
import signal
import sys
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from difflib import unified_diff
from fnmatch import fnmatch
from importlib import import_module
from multiprocessing import RawValue, get_context
from pathlib import Path
from pkgutil import resolve_name
from types import FrameType
from typing import Any, NamedTuple

import pytest

from .paths import CACHE, PACKAGE, ROOT

WORK = CACHE / "mutation"
# What these remember was worked out by code that is mutated. Left full, they would hide mutants.
CACHES = (
    "electrocalc.brines.liquid.acidity:_unspeciated",
    "electrocalc.brines.liquid.ranges:pairs",
    "electrocalc.catalogue.salt_models:_load",
    "electrocalc.catalogue.salt_models:model_for",
    "electrocalc.properties.activities.model_choice:_first_over",
    "electrocalc.units.symbols:known_unit",
)
MOST_SECONDS = 10  # of processor time, for one test
OUTCOMES = ("killed", "timed out", "survived", "not reached")
_MARK = "__mutmut_"


class Mutant(NamedTuple):
    """`lines` are those of the statement that it changes, in the copy of its file."""

    name: str
    file: Path
    lines: range
    change: str


def write_mutants(path: Path, copy: Path) -> Iterator[Mutant]:
    """Give the copy of a file every mutant of each function, beside the original."""
    mutate = import_module("mutmut.mutation.file_mutation").mutate_file_contents
    code = mutate(str(path), (copy / path).read_text("utf-8")).code
    (copy / path).write_text(code, "utf-8")
    lines, module = code.splitlines(), ".".join(path.with_suffix("").parts)
    nodes = ast.walk(ast.parse(code))
    functions = {node.name: node for node in nodes if isinstance(node, ast.FunctionDef)}

    def text(node: ast.FunctionDef) -> list[str]:
        own = lines[node.lineno - 1 : node.end_lineno]
        return [line.replace(node.name, "f") for line in own]

    for name, function in functions.items():
        stem, _, number = name.partition(_MARK)
        if number.isdigit():
            original = functions[f"{stem}{_MARK}orig"]
            before, after = text(original), text(function)
            same = next((i for i, line in enumerate(before) if [line] != after[i : i + 1]), 0)
            statement = _statement_at(original, original.lineno + same)
            _, _, _, *change = unified_diff(before, after, n=0, lineterm="")
            yield Mutant(f"{module}.{name}", copy / path, statement, "\n".join(change))


def _statement_at(function: ast.FunctionDef, line: int) -> range:
    statements = (node for node in ast.walk(function) if isinstance(node, ast.stmt))
    spans = [range(node.lineno, (node.end_lineno or 0) + 1) for node in statements]
    return min((span for span in spans if line in span), key=len, default=spans[0])


def clear_caches() -> None:
    for name in CACHES:
        resolve_name(name).cache_clear()


class Trial:
    """A pytest plugin that runs the collected tests once as they are, and then for each mutant."""

    def __init__(self, mutants: list[Mutant]) -> None:
        self.mutants = mutants
        self.outcomes: list[str] = []
        self._tests: list[pytest.Item] = []
        self._seconds: list[float] = []
        self._reaching: dict[tuple[str, int], set[int]] = defaultdict(set)

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        self._tests = session.items
        if session.testsfailed or not self._trace():
            return True
        clear_caches()
        if self._run("", list(range(len(self._tests))))[0] != "survived":
            pytest.exit("The tests fail in a fork with no mutant, so a kill would mean nothing.")
        print(f"\nTrying {len(self.mutants)} mutants", flush=True)
        workers = os.cpu_count() or 1
        found = get_context("fork").RawArray("b", [-1] * len(self.mutants))
        processes = [
            get_context("fork").Process(target=self._work, args=(found, first, workers))
            for first in range(workers)
        ]
        for process in processes:
            process.start()
        for process in processes:
            process.join()
        if min(found) < 0:
            pytest.exit("A worker stopped before it had tried its mutants.")
        self.outcomes = [OUTCOMES[index] for index in found]
        return True

    def _passes(self, index: int) -> bool:
        test = self._tests[index]
        test.ihook.pytest_runtest_protocol(item=test, nextitem=None)
        return not test.session.testsfailed

    def _trace(self) -> bool:
        """Note which tests reach each line, and how long they take. False if one fails."""
        files = {str(mutant.file) for mutant in self.mutants}

        def note(frame: FrameType, event: str, argument: Any) -> Any:
            if frame.f_code.co_filename not in files:
                return None
            self._reaching[frame.f_code.co_filename, frame.f_lineno].add(len(self._seconds))
            return note

        for index in range(len(self._tests)):
            clear_caches()
            start = time.process_time()
            sys.settrace(note)
            passes = self._passes(index)
            sys.settrace(None)
            self._seconds.append(time.process_time() - start)
            if not passes:
                return False
        return True

    def _work(self, found: Any, first: int, step: int) -> None:
        """Try every `step`th mutant: first by the tests that killed last, then by the quickest."""
        last_kill: dict[int, int] = defaultdict(int)
        for place in range(first, len(self.mutants), step):
            name, file, lines, _ = self.mutants[place]
            tests = {index for line in lines for index in self._reaching[str(file), line]}
            order = sorted(tests, key=lambda index: (-last_kill[index], self._seconds[index]))
            outcome, last = self._run(name, order) if tests else ("not reached", 0)
            if outcome == "killed":
                last_kill[last] = place + 1
            found[place] = OUTCOMES.index(outcome)
            if place % 200 == 199:
                print(f"{place + 1} of {len(self.mutants)}", flush=True)

    def _run(self, mutant: str, tests: list[int]) -> tuple[str, int]:
        """What becomes of a mutant in a fork, and the last test that ran."""
        last = RawValue("i")
        sys.stdout.flush()
        if not (child := os.fork()):
            status = 1
            try:
                os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
                os.environ["MUTANT_UNDER_TEST"] = mutant
                for last.value in tests:
                    signal.setitimer(signal.ITIMER_PROF, MOST_SECONDS)
                    if not self._passes(last.value):
                        break
                else:
                    status = 0
            finally:
                os._exit(status)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        return {0: "survived", -signal.SIGPROF: "timed out"}.get(status, "killed"), last.value


def report(mutants: list[Mutant], outcomes: list[str]) -> None:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    left = []
    for mutant, outcome in zip(mutants, outcomes, strict=True):
        counts[mutant.name.rpartition(".")[0].partition(".")[2]][outcome] += 1
        if outcome != "killed":
            left.append(f"{mutant.name}: {outcome}\n{mutant.change}\n")
    print(f"\n{'':40}", *(f"{title:>11}" for title in ("mutants", *OUTCOMES)))
    total = Counter(outcomes)
    for module, count in [*counts.items(), ("all", total)]:
        print(f"{module:40}", *(f"{n:11}" for n in (count.total(), *(count[o] for o in OUTCOMES))))
    (listing := WORK / "survivors.txt").write_text("\n".join(left), "utf-8")
    share = (total["killed"] + total["timed out"]) / total.total()
    print(f"\n{share:.1%} were killed or timed out. See {listing.relative_to(ROOT)} for the rest.")


def main(patterns: list[str]) -> None:
    settings = import_module("mutmut.configuration").config()
    paths = sorted(path.relative_to(ROOT) for path in PACKAGE.rglob("*.py"))
    with tempfile.TemporaryDirectory(dir=WORK) as copy:
        shutil.copytree(PACKAGE, Path(copy, PACKAGE.name))
        mutants = [
            mutant
            for path in filter(settings.should_mutate, paths)
            for mutant in write_mutants(path, Path(copy))
            if any(fnmatch(mutant.name, pattern) for pattern in patterns or ["*"])
        ]
        if not mutants:
            sys.exit("No mutant has such a name.")
        sys.path.insert(0, copy)
        import_module(PACKAGE.name)  # before pytest puts the checkout first on the path
        trial = Trial(mutants)
        arguments = settings.pytest_add_cli_args + settings.pytest_add_cli_args_test_selection
        pytest.main(arguments, plugins=[trial])
    if not trial.outcomes:
        sys.exit("The mutants were not tried: see above.")
    report(mutants, trial.outcomes)


if __name__ == "__main__":
    main(sys.argv[1:])
