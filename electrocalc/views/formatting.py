"""Numbers and tables as text. docs/assets/js/format.js follows `format_value`."""

from collections.abc import Sequence

from .quantities import Quantity

_MOST_DECIMALS = 8


def significant(value: float, digits: int) -> str:
    """A number to so many significant digits, in plain notation where that stays short.

    Digits left of the point are never rounded away.

    >>> [significant(x, 4) for x in (0.68571, 1.5, -12703.2, 3.2e-9, 0.0)]
    ['0.6857', '1.500', '-12703', '3.200e-9', '0']
    """
    if value == 0:
        return "0"
    mantissa, exponent = _scientific(value, digits)
    if -7 < exponent < 7:
        return fixed(value, max(digits - 1 - exponent, 0))
    return f"{mantissa}e{exponent}"


def fixed(value: float, decimals: int) -> str:
    return f"{value:z.{decimals}f}"


def format_value(quantity: Quantity, value: float, uncertainty: float | None = None) -> str:
    """A value in its display unit, rounded to the second digit of any uncertainty.

    >>> from .quantities import QUANTITIES
    >>> format_value(QUANTITIES["activity_coefficient"], 0.685712, 0.004871)
    '0.6857 ± 0.0049'
    """
    value /= quantity.scale
    if uncertainty:
        uncertainty /= quantity.scale
        _, exponent = _scientific(uncertainty, 2)
        decimals = max(1 - exponent, 0)
        if decimals <= _MOST_DECIMALS:
            return f"{fixed(value, decimals)} ± {fixed(uncertainty, decimals)}"
        text = fixed(value, _MOST_DECIMALS) if value > 1e-3 else significant(value, 4)
        return f"{text} ± {significant(uncertainty, 2)}"
    if quantity.decimals is None:
        return significant(value, quantity.significant)
    return fixed(value, quantity.decimals)


def supported(value: float, uncertainty: float | None, most_decimals: int) -> tuple[str, str]:
    """A value and its uncertainty, to the uncertainty's first digit, or its second after a 1.

    >>> supported(0.685712, 0.0049, 4), supported(0.685712, 0.0012, 4), supported(1234.5, 62, 0)
    (('0.686', '0.005'), ('0.6857', '0.0012'), ('1230', '60'))
    """
    if not uncertainty:
        return fixed(value, most_decimals), ""
    mantissa, exponent = _scientific(uncertainty, 2)
    places = 1 - exponent if mantissa.startswith("1") else -exponent
    shown = min(places, most_decimals)
    if places < _MOST_DECIMALS:
        error = fixed(round(uncertainty, places), max(places, 0))
    else:
        error = f"{uncertainty:.0e}"
    return fixed(round(value, shown), max(shown, 0)), error


def text_table(rows: Sequence[Sequence[str]], align: str = "") -> str:
    """Padded columns for a terminal. `align` has a < or > for each column; the default is <."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    specs = [
        f"{side}{width}" for side, width in zip(align.ljust(len(widths), "<"), widths, strict=True)
    ]
    return "\n".join("  ".join(map(format, row, specs)).rstrip() for row in rows)


def printable(text: str) -> str:
    """The text without control characters, which a terminal would obey."""
    if text.isprintable():
        return text
    return "".join(letter if letter.isprintable() else " " for letter in text)


def _scientific(value: float, digits: int) -> tuple[str, int]:
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    return mantissa, int(exponent)
