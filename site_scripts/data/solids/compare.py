"""Compare our solubilities and freezing points with their evidence, and keep a summary."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby

import electrocalc as ec
from electrocalc.catalogue.solids import Solute, other_solutes
from electrocalc.constants import ZERO_CELSIUS
from electrocalc.properties.boundaries.ice_line import ice_line
from electrocalc.properties.boundaries.solubility_curve import solubility_at

from ..records import write_rows
from . import evidence
from .evidence import Point

TOLERANCE = 2.0  # %
_COLDEST = -20  # °C
_ROUNDING = 0.005  # K, of a freezing point in the handbook: a miss counts only beyond it
_ABOUT = "Our misses in %, by site_scripts.data.solids.compare. From, to and at are in °C."
_HEADER = ["formula", "source", "points", "not_held", "from", "to", "rms", "worst", "at", "misses"]


def summaries(
    name: str, points: list[Point], percent: Callable[[Point], float | None]
) -> Iterator[list[object]]:
    """One for each source. `percent` is our miss, or None where we hold nothing."""
    for source, group in groupby(sorted(points, key=lambda p: p.source), lambda p: p.source):
        every = [(percent(point), point.celsius) for point in group]
        if found := [(miss, celsius) for miss, celsius in every if miss is not None]:
            misses, temperatures = zip(*found, strict=True)
            worst, at = max(found, key=lambda pair: abs(pair[0]))
            rms = math.sqrt(sum(miss**2 for miss in misses) / len(misses))
            span = [round(edge(temperatures)) for edge in (min, max)]
            counts, over = (
                [len(found), len(every) - len(found)],
                sum(abs(x) > TOLERANCE for x in misses),
            )
            yield [name, source, *counts, *span, f"{rms:.2f}", f"{worst:.1f}", round(at), over]


def solubility_miss(salt: ec.Electrolyte | Solute, point: Point) -> float | None:
    ours = solubility_at(salt, point.celsius + ZERO_CELSIUS)
    return ours and 100 * (ours / point.molality - 1)


def freezing_miss(salt: ec.Electrolyte, point: Point) -> float | None:
    """Of the depression."""
    try:
        excess = point.celsius + ZERO_CELSIUS - ice_line(salt).freezing_point(point.molality)
    except ec.RangeError:
        return None
    return 100 * math.copysign(max(abs(excess) - _ROUNDING, 0), excess) / -point.celsius


def main() -> None:
    folder = evidence.folder_argument(__doc__)
    solubilities, freezing = evidence.solubilities(folder), evidence.freezing_points(folder)
    salts: list[ec.Electrolyte | Solute] = [*ec.electrolytes(), *other_solutes()]
    rows: list[list[object]] = []
    for solute in salts:
        points = evidence.sound(solute.formula, solubilities[solute.formula])
        rows += summaries(solute.formula, points, partial(solubility_miss, solute))
    write_rows("solids/solubility.csv", _ABOUT, _HEADER, rows)
    rows = []
    for salt in ec.electrolytes():
        points = [point for point in freezing[salt.formula] if point.celsius >= _COLDEST]
        rows += summaries(salt.formula, points, partial(freezing_miss, salt))
    write_rows("solids/freezing.csv", _ABOUT, _HEADER, rows)


if __name__ == "__main__":
    main()
