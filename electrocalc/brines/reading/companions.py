"""Which column of values a column of flags or units belongs to."""

from collections.abc import Sequence
from typing import NamedTuple


class Owners(NamedTuple):
    """The column of values for each companion, and whether their order leaves that in no doubt."""

    of: dict[int, int]
    is_sure: bool


def owners(companions: Sequence[int], values: Sequence[int], are_signs: bool) -> Owners:
    """All companions stand on one side of their values. A sign such as < usually comes first.

    >>> owners([0, 2], [1, 3], False), owners([2], [1, 3], False)
    (Owners(of={0: 1, 2: 3}, is_sure=True), Owners(of={2: 1}, is_sure=False))
    """
    known = set(values)
    before = {column: column + 1 for column in companions if column + 1 in known}
    after = {column: column - 1 for column in companions if column - 1 in known}
    if len(before) != len(after):
        return Owners(max(before, after, key=len), True)
    return Owners(before if are_signs else after, not before)
