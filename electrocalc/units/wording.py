"""Amounts in messages: in the user's own unit, and to sensible digits."""

import math
from collections.abc import Callable
from typing import NamedTuple


class Wording(NamedTuple):
    """Writes amounts that we know in the unit `base`, in the unit `symbol` that the user chose.

    `convert` goes from the one to the other, and gives None where it cannot.

    >>> percent = Wording("%", lambda m: 100 * m / (m + 27.43))
    >>> percent.amount(16.1), percent.limit(16.0), Wording().limit(6.14789)
    ('36.99 %', '36.84 % (16 mol/kg)', '6.147 mol/kg')
    """

    symbol: str = "mol/kg"
    convert: Callable[[float], float | None] = float
    base: str = "mol/kg"

    def amount(self, value: float) -> str:
        converted = self.convert(value)
        if converted is None:
            return f"{_brief(value)} {self.base}"
        return f"{_brief(converted)} {self.symbol}"

    def limit(self, highest: float) -> str:
        in_base = f"{round_down(highest)} {self.base}"
        converted = self.convert(highest)
        if converted is None or self.symbol == self.base:
            return in_base
        return f"{round_down(converted)} {self.symbol} ({in_base})"


IN_MOLALITY = Wording()


def round_down(limit: float) -> str:
    """An upper limit to four digits, rounded down so that it can be typed in."""
    if limit == 0:
        return "0"
    scale = 10.0 ** (3 - math.floor(math.log10(limit)))
    return _plain(math.floor(limit * scale * (1 + 1e-12)) / scale)


def _brief(value: float) -> str:
    """A number with all its digits if it has few, as a typed one does, and otherwise with four."""
    typed = float(f"{value:.7g}")
    return _plain(typed if math.isclose(typed, value, rel_tol=1e-11) else float(f"{value:.4g}"))


def _plain(value: float) -> str:
    return f"{value:.10g}"
