"""True minus signs, for numbers and sentences that people read."""

import re

_QUOTED = r"""(?<!\w)'[^']*'|(?<!\w)"[^"]*"|“[^”]*”"""
_SIGN = r"(?:(?<![\w)\]-])|(?<=\de))-(?=\.?\d)"


def minus(text: str) -> str:
    """The text with − as the sign of each number. Quoted text is the user's, and stays as it is.

    >>> minus("-5 °C and 1e-7, but SO4-2, '-5C' and --unit")
    "−5 °C and 1e−7, but SO4-2, '-5C' and --unit"
    """
    if "-" not in text:
        return text
    return re.sub(f"({_QUOTED})|{_SIGN}", lambda found: found[1] or "−", text)
