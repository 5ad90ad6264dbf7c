"""Pitzer's integral J(x), for the mixing of ions of like sign and unlike charge.

It is Harvie's pair of Chebyshev series, with the coefficients that PHREEQC 3.8.6 has.
"""

from ...numerics.arrays import Number, where

# fmt: off
_UP_TO_1 = (
    1.925154014814667, -0.060076477753119, -0.029779077456514, -0.007299499690937,
    0.000388260636404, 0.000636874599598, 0.000036583601823, -0.000045036975204,
    -0.000004537895710, 0.000002937706971, 0.000000396566462, -0.000000202099617,
    -0.000000025267769, 0.000000013522610, 0.000000001229405, -0.000000000821969,
    -0.000000000050847, 0.000000000046333, 0.000000000001943, -0.000000000002563,
    -0.000000000010991,
)
_ABOVE_1 = (
    0.628023320520852, 0.462762985338493, 0.150044637187895, -0.028796057604906,
    -0.036552745910311, -0.001668087945272, 0.006519840398744, 0.001130378079086,
    -0.000887171310131, -0.000242107641309, 0.000087294451594, 0.000034682122751,
    -0.000004583768938, -0.000003548684306, -0.000000250453880, 0.000000216991779,
    0.000000080779570, 0.000000004558555, -0.000000006944757, -0.000000002849257,
    0.000000000237816,
)
# fmt: on


def mixing_integral(x: Number) -> tuple[Number, Number]:
    """J(x) and x·dJ/dx."""
    small = x <= 1
    # Each series is in a variable z that runs from −2 to 2 over its range. z_slope is x·dz/dx.
    power = x ** where(small, 0.2, -0.1)
    z = where(small, 4 * power - 2, (40 * power - 22) / 9)
    z_slope = where(small, 0.8, -4 / 9) * power
    if isinstance(small, bool):
        series: Number = _UP_TO_1 if small else _ABOVE_1
    else:
        series = [where(small, *pair) for pair in zip(_UP_TO_1, _ABOVE_1, strict=True)]
    # Clenshaw's recurrence: b are its last three terms, and d their derivatives by z.
    b0 = b1 = b2 = d0 = d1 = d2 = 0.0
    for coefficient in reversed(series):
        d0, d1, d2 = b0 + z * d0 - d1, d0, d1
        b0, b1, b2 = z * b0 - b1 + coefficient, b0, b1
    return x / 4 - 1 + (b0 - b2) / 2, x / 4 + z_slope * (d0 - d2) / 2
