"""Running PHREEQC."""

from functools import cache
from typing import Any

from electrocalc.brines.analysis.phreeqc.writing import DATABASES


@cache
def engine(set_id: str) -> Any:
    from phreeqc import Phreeqc

    phreeqc = Phreeqc()
    phreeqc.LoadBuiltInDatabase(DATABASES[set_id])
    return phreeqc


def run(set_id: str, script: str, outputs: list[str]) -> list[dict[str, float]]:
    """The value of each BASIC expression in `outputs`, for each state that the script reaches."""
    headings = " ".join(f"c{i}" for i in range(len(outputs)))
    punches = "\n".join(f"{i + 1} PUNCH {output}" for i, output in enumerate(outputs))
    selection = "SELECTED_OUTPUT\n-reset false\n-high_precision true\nUSER_PUNCH"
    phreeqc = engine(set_id)
    if phreeqc.RunString(f"{selection}\n-headings {headings}\n{punches}\n{script}\nEND"):
        raise ArithmeticError(phreeqc.GetErrorString())
    columns = phreeqc.GetSelectedOutput().values()
    return [dict(zip(outputs, row, strict=True)) for row in zip(*columns, strict=True)]
