"""On which side of their values columns of flags or units stand."""

from collections.abc import Sequence
from typing import NamedTuple

_FURTHEST = 3  # columns, since a flag, a limit and a unit may all follow one value


class Owners(NamedTuple):
    """The column of values for each companion, and whether their order leaves that in no doubt."""

    of: dict[int, int]
    is_sure: bool


def owners(companions: Sequence[int], values: Sequence[int], are_signs: bool) -> Owners:
    """All companions stand on one side of their values. A sign such as < usually comes first.

    >>> owners([0, 2], [1, 3], False), owners([2], [1, 3], False)
    (Owners(of={0: 1, 2: 3}, is_sure=True), Owners(of={2: 1}, is_sure=False))
    """
    before, after = _nearest(companions, values, 1), _nearest(companions, values, -1)
    served_before, served_after = len({*before.values()}), len({*after.values()})
    if served_before != served_after:
        return Owners(before if served_before > served_after else after, True)
    return Owners(before if are_signs else after, not before)


def _nearest(companions: Sequence[int], values: Sequence[int], side: int) -> dict[int, int]:
    known, found = set(values), {}
    for column in companions:
        near = (column + side * step for step in range(1, _FURTHEST + 1))
        if (owner := next((other for other in near if other in known), None)) is not None:
            found[column] = owner
    return found
