import math

import pytest

from tests.validation.excuses import assert_within

EXCUSED = {"far": -2.0, "unanswered": None}
MISSES = {"near": 0.5, **EXCUSED}


@pytest.mark.parametrize(
    "change",
    [
        {"far": -2.1},
        {"far": -1.9},
        {"far": 2.0},
        {"far": 0.5},
        {"far": None},
        {"near": -1.1},
        {"near": math.nan},
        {"near": None},
        {"unanswered": 0.5},
        {"unanswered": 5.0},
    ],
    ids=str,
)
def test_a_miss_that_is_new_changed_or_gone_fails(change):
    assert_within(1, MISSES, EXCUSED)
    with pytest.raises(AssertionError):
        assert_within(1, MISSES | change, EXCUSED)
