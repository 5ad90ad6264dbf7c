"""The headings that every reader of a table knows alike: a salt, an amount and a temperature."""

import re
from typing import NamedTuple

from ..catalogue.names.matching import salt_named
from ..units.amounts import AMBIGUOUS, NAMED, OF_WATER, SYMBOLS, Unit
from ..units.temperatures import SCALES
from .headings import Heading, heading
from .table import Table

# Of each pair of patterns, the first is the more telling.
_SALT = (
    r"(chemical )?formula|(electrolyte|salt|solute|compound) formula",
    r"(electrolyte|salt|solute|compound)s?( name)?",
    r"(second |other |2nd )?(electrolyte|salt|solute|formula) ?[1-9ab]?( name)?",
)
_TEMPERATURE = (
    r"t|temp|temp[eé]rat\w*",
    r"t ?\d|t (exp\w*|meas\w*|obs\w*|bath|sample|sol\w*)|(\w+ )*temp(\b|\d|erat)(?!.*units?$).*",
)
_NOT_A_TEMPERATURE = r"\b(freezing|boiling|melting|eutectic|delta|u|sd|err\w*|uncert\w*|sigma)\b"
_AMOUNTS = {
    r"[mb] ?[1-9]?|m \w+|(\w+ )?molalit\w*( \w+)?|molal( conc\w*)?": NAMED["molality"],
    r"(\w+ )?molarit\w*( \w+)?|molar conc\w*": NAMED["molarity"],
    r"(mass|weight|wt) ?(percent(age)?|pct)": NAMED["mass_percent"],
    r"w|(mass|weight|wt) ?frac(tion)?": NAMED["mass_fraction"],
    r"mass conc\w*": NAMED["mass_concentration"],
    r"normality": SYMBOLS["eq/L"],
    r"aw|water activity": NAMED["water_activity"],
    r"e?rh|(rel(ative)? ?)?humidity": SYMBOLS["%RH"],
    r"osmolality": SYMBOLS["Osm/kg"],
}
_ANY_AMOUNT = r"(c|amount|conc\w*|quantity|value|salinity|strength|dose)( ?[1-9])?"
_BESIDE_A_UNIT = r"mass|weight|wt|w|salt|solute|content|of|[1-9]"
_NOT_AN_AMOUNT = r"\b(u|sd|err\w*|uncert\w*|sigma)\b"


class AmountColumn(NamedTuple):
    """`unit` is None if the heading gives none, one that we lack, or one at odds with its name.

    `rank` is 0 for the surest. `salt` is a formula that the heading names.
    """

    rank: int
    unit: Unit | None
    salt: str = ""

    @property
    def is_of_water(self) -> bool:
        """Beside another amount, such a column is a measured result."""
        return self.rank == 2


def salt_rank(column: Heading) -> int | None:
    """How surely a heading marks a column of salts, 0 being surest; None if it does not."""
    return None if column.unit else _rank(_SALT, column.name)  # "salt (%)" holds amounts


def holds_salts(table: Table, column: int) -> bool:
    """Going by its first cells."""
    cells = [text for row in table.rows[:20] if (text := row.cells[column])]
    return 0 < len(cells) <= 2 * sum(salt_named(text) is not None for text in cells)


def temperature_rank(column: Heading) -> int | None:
    if column.name in ("", "theta") and column.unit in SCALES:
        return 0
    return None if re.search(_NOT_A_TEMPERATURE, column.name) else _rank(_TEMPERATURE, column.name)


def amount_column(column: Heading) -> AmountColumn | None:
    """
    >>> [amount_column(heading(text)).unit.symbol for text in ("wt% NaCl", "RH (%)", "KCl (mM)")]
    ['%w/w', '%RH', 'mmol/L']
    """
    salt, rest = without_salt(column.name)
    if salt and not column.unit:  # the unit may stand before the salt
        column = heading(rest) if rest not in ("m", "c") else Heading(rest)
    else:
        column = column._replace(name=rest)
    if re.search(_NOT_AN_AMOUNT, column.name):
        return None
    named, written = _named(column.name), SYMBOLS.get(column.unit)
    if named:
        return AmountColumn(2 * (named.kind in OF_WATER), _agreed(column, named, written), salt)
    # A density in kg/m³ or a yield in % is not an amount.
    words = column.name.split()
    if column.unit and all(re.fullmatch(f"{_ANY_AMOUNT}|{_BESIDE_A_UNIT}", word) for word in words):
        if written:
            is_by_mass = written.symbol == "%" and {"mass", "weight", "wt", "w"} & {*words}
            unit = NAMED["mass_percent"] if is_by_mass else written
            return AmountColumn(2 * (unit.kind in OF_WATER), unit, salt)
        if column.unit in AMBIGUOUS:
            return AmountColumn(1, None, salt)
    is_any = re.fullmatch(_ANY_AMOUNT, column.name) or (salt and column == ("", ""))
    return AmountColumn(1, None, salt) if is_any else None


def without_salt(name: str) -> tuple[str, str]:
    """The formula of a salt that begins or ends a name, or "", and the rest of the name.

    >>> without_salt("molality of sodium chloride"), without_salt("kcl"), without_salt("m ref")
    (('NaCl', 'molality'), ('KCl', ''), ('', 'm ref'))
    """
    words = name.split()[:12]
    for cut in range(len(words), 0, -1):
        for part, rest in ((words[:cut], words[cut:]), (words[-cut:], words[:-cut])):
            if salt := salt_named(" ".join(part)):
                return salt.formula, " ".join(word for word in rest if word != "of")
    return "", name


def _rank(patterns: tuple[str, ...], name: str) -> int | None:
    return next((i for i, pattern in enumerate(patterns) if re.fullmatch(pattern, name)), None)


def _named(name: str) -> Unit | None:
    return next((unit for names, unit in _AMOUNTS.items() if re.fullmatch(names, name)), None)


def _agreed(column: Heading, named: Unit, written: Unit | None) -> Unit | None:
    """The unit on which a heading's name and its written unit agree."""
    if not column.unit:
        # A second word may be a unit that we do not know. An osmolality or a humidity has two.
        first, _, last = column.name.rpartition(" ")
        is_odd = _named(first) and not re.fullmatch(f"{_ANY_AMOUNT}|{_BESIDE_A_UNIT}|exp\\w*", last)
        return None if is_odd or named.kind in ("osmolality", "relative_humidity") else named
    if column.unit == "%" and named.kind in ("mass_fraction", "relative_humidity"):
        return NAMED["mass_percent"] if named.kind == "mass_fraction" else named
    if named.kind == "osmolality":
        column = column._replace(unit=column.unit.replace("mol/", "Osm/"))
        written = SYMBOLS.get(column.unit)
    return written if written and written.kind == named.kind else None
