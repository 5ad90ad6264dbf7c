"""Measure each part of the product, and print a Markdown table for each."""

import argparse
import os
import platform
from importlib import import_module

PARTS = ("browser", "library", "fitting", "brines", "reading")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=PARTS)
    only = parser.parse_args().only
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for part in [only] if only else PARTS:
        rows = import_module(f"{__package__}.{part}").measure()
        print(f"\n| {part.capitalize()} | Measured | Target |\n|---|--:|---|")
        for label, figure, target in rows:
            print(f"| {label} | {figure:.3g} | {target} |", flush=True)


if __name__ == "__main__":
    main()
