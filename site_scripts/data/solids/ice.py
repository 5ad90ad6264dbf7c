"""An ice line through measured freezing points, for where no activity model reaches them."""

import numpy

from electrocalc.catalogue.electrolyte import Electrolyte
from electrocalc.catalogue.files import Record
from electrocalc.constants import ZERO_CELSIUS
from electrocalc.properties.boundaries.ice_line import IceLine

from ..digits import rounded
from .evidence import CONCENTRATIVE, Point

_CRYOSCOPIC_CONSTANT = 1.860  # K kg/mol
_ROUNDING = 0.01  # K, of the handbook's rows
_CLOSE_ENOUGH = 0.005  # of the depression, as a root mean square
_FEWEST_POINTS = 5
_WORTH_TELLING = 0.03  # of the depression
_WORTH_KEEPING = 1.02  # the line must pass the models' end by this factor


def record(salt: Electrolyte, points: list[Point]) -> Record | None:
    """The depression is m times a series in √m, whose first term is the limiting law."""
    if len(points) < _FEWEST_POINTS:
        return None
    celsius, m, sources, _, weight = map(numpy.array, zip(*points, strict=True))
    if m.max() < _WORTH_KEEPING * IceLine(salt, {}, None).end:
        return None
    limit = _CRYOSCOPIC_CONSTANT * salt.charges.ion_count
    scale = weight / (2 * _ROUNDING / _CLOSE_ENOUGH - celsius)
    for count in range(2, min(len(points) - 2, 5) + 1):
        terms = numpy.array([m ** (1 + k / 2) for k in range(1, count + 1)]).T
        target = -celsius - limit * m
        solved = numpy.linalg.lstsq(terms * scale[:, None], target * scale)[0]
        if numpy.sqrt(numpy.mean(((terms @ solved - target) * scale) ** 2)) < _CLOSE_ENOUGH / 2:
            break
    return {
        "references": list(dict.fromkeys(sources.tolist())),
        "max_molality": rounded([m.max()], 3)[0],
        "coefficients": rounded([limit, *solved], 6),
    }


def conflict(line: IceLine, points: list[Point], solubilities: list[Point]) -> int | None:
    """Our largest miss of the handbook, in % of the depression, if a user should be told of it."""
    most = min([line.end, *(point.molality for point in solubilities)])
    misses = [
        abs((line.temperature(p.molality) - ZERO_CELSIUS) / p.celsius - 1)
        for p in points
        if p.source == CONCENTRATIVE and p.celsius < -0.5 and p.molality <= most
    ]
    return round(100 * worst) if (worst := max(misses, default=0)) > _WORTH_TELLING else None
