"""Running PHREEQC, and the names that its databases and our files give to the same things."""

import re
from functools import cache
from typing import Any

from electrocalc.brines.analysis.phreeqc import DATABASES

# One name for each solid in all three sets. The rest are only put in lower case.
_RENAMED = {
    "Aphthitalite": "glaserite",
    "Boric_acid,s": "boric acid",
    "Ice(s)": "ice",
    "Labile_S": "labile salt",
    "Labile_Salt": "labile salt",
    "Landsfordite": "lansfordite",
    "Leonhardite": "starkeyite",
    "Meridianite": "meridianiite",
    "Schoenite": "picromerite",
    "Sepiolite(d)": "disordered sepiolite",
    "SiO2(a)": "amorphous silica",
}


def solid_name(phase: str) -> str:
    """A mineral's name in lower case, or the formula of a solid that has none."""
    if phase in _RENAMED:
        return _RENAMED[phase]
    return phase.lower() if phase.isalpha() else re.sub("[:_]", "·", phase)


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
