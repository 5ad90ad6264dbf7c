"""Critical values for tests of significance."""

import math

from .roots import find_root


def student_t(tail: float, freedom: int) -> float:
    """The t that is exceeded with the probability `tail`.

    It is exact for 1 or 2 degrees of freedom. For more, it is approximated from the normal z.
    """
    if freedom == 1:
        return 1 / math.tan(math.pi * tail)
    if freedom == 2:
        return (1 - 2 * tail) / math.sqrt(2 * tail * (1 - tail))
    z = find_root(lambda z: math.erfc(z / math.sqrt(2)) / 2 - tail, 0.0, 10.0)
    return math.sqrt(freedom * math.expm1(z * z * (freedom - 1.5) / (freedom - 1) ** 2))
