"""The one way to excuse a miss: by name and size."""

import pytest

SLACK = 0.03


def assert_within(limit, misses, excused):
    """Each miss is within the limit, unless `excused` states its size.

    That size, give or take 3 % of itself, is its ceiling and its floor. So an excuse fails when its
    miss grows, shrinks or goes. A miss of None, where we give no answer, needs an excuse of None.
    """
    assert misses
    over = {key: miss for key, miss in misses.items() if miss is None or not abs(miss) <= limit}
    assert over.keys() == excused.keys(), {key: over.get(key) for key in over.keys() ^ excused}
    for key, stated in excused.items():
        expected = None if stated is None else pytest.approx(stated, rel=SLACK)
        assert over[key] == expected, (key, over[key], stated)
