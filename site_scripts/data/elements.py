"""Write the names and atomic weights of the elements, as the periodictable package gives them."""

from pathlib import Path

import periodictable

from electrocalc.catalogue.files import DATA

_URANIUM = 92


def main() -> None:
    elements = [each for each in periodictable.elements if 0 < each.number <= _URANIUM]
    lines = [
        f"# Atomic weights in g/mol, read from periodictable {periodictable.__version__}.",
        "symbol,name,atomic_weight",
        *(f"{e.symbol},{e.name},{e.mass}" for e in elements),
    ]
    Path(DATA, "elements.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
