"""What may follow an amount: a unit, `as` or `gfw`, a redox couple, and `charge` or a phase."""

import re
from functools import lru_cache
from typing import NamedTuple

from ....account import shortened
from ....errors import InputError
from ....units.symbols import known_unit
from .statements import is_number
from .units import Unit, unit_named, with_units_joined

MOST_WORDS = 12  # after a name

_COUPLE = r"(?i)pe|[a-z]+\([+-]?[0-9]+\)/[a-z]+\([+-]?[0-9]+\)"


class Qualifiers(NamedTuple):
    """`weight` is in g/mol. The `phase` may be "charge"."""

    unit: Unit | None = None
    formula: str = ""
    weight: float = 0.0
    couple: str = ""
    phase: str = ""
    saturation_index: float = 0.0

    @property
    def is_charge(self) -> bool:
        return "charge" in self.phase.lower()


@lru_cache(maxsize=1024)
def read_qualifiers(words: tuple[str, ...]) -> Qualifiers:
    """PHREEQC wants them in the order above, but any order is clear.

    >>> read_qualifiers(("as", "HCO3", "CO2(g)", "-3.5"))[1:]
    ('HCO3', 0.0, '', 'CO2(g)', -3.5)
    """
    found = Qualifiers()
    rest = with_units_joined(words)[::-1]
    while rest:
        word = rest.pop()
        is_weighed = found.formula or found.weight
        if not found.unit and (unit := unit_named(word)):
            found = found._replace(unit=unit)
        elif word.lower() == "as" and rest and not is_weighed:
            found = found._replace(formula=rest.pop())
        elif word.lower() in ("gfw", "gfm") and rest and is_number(rest[-1]) and not is_weighed:
            found = found._replace(weight=max(float(rest.pop()), 0.0))
        elif re.fullmatch(_COUPLE, word):
            found = found._replace(couple=word)
        elif not found.phase and _may_be_phase(word):
            index = float(rest.pop()) if rest and is_number(rest[-1]) else 0.0
            found = found._replace(phase=word, saturation_index=index)
        elif not found.unit and ("/" in word or known_unit(word)):
            raise no_such_unit(word)
        else:
            raise InputError(f"We cannot tell what {shortened(word)!r} means here.")
    return found


def no_such_unit(word: str) -> InputError:
    return InputError(
        f"PHREEQC has no unit {shortened(word)!r}. Use, say, mg/L, ppm, mmol/kgs or mmol/kgw."
    )


def _may_be_phase(word: str) -> bool:
    is_name = word[0].isalpha() and "/" not in word and len(word) <= 60
    return is_name and word.lower() not in ("as", "gfw", "gfm") and not known_unit(word)
