"""The account of what a reader did not use, with a doubt on all that could change a number."""

import re
from collections.abc import Collection, Iterable
from itertools import pairwise

from ..account import BY_CHOICE, EMPTY, NOT_NEEDED, SHEET, Item
from ..catalogue.names.matching import salt_named
from ..units.amounts import BY_MASS, OF_WATER, SYMBOLS
from ..units.numbers import plain, split_unit
from ..units.pressures import pascals_in
from ..units.symbols import known_unit
from ..units.temperatures import SCALES, describe_temperature, kelvin
from . import vocabulary
from .headings import Heading
from .qualifiers import holds_qualifiers
from .table import Table

_NUMBER = r"(?<![\w.,])[-−]?\d{1,4}(?:[.,]\d+)?\s?"
_TEMPERATURE_IN_TEXT = rf"{_NUMBER}(?:[°º]\s?[CF]|℃|[KC])\b"
_TEMPERATURE_IN_A_REMARK = rf"{_NUMBER}(?:[°º]\s?[CF]|℃)"  # a sample may be called 4C
_SCALE_BEFORE_NUMBER = r"(?i)\b(?:t|temp\w*)\W*?(°[CF]|K)\W+?([-−]?\d+(?:[.,]\d+)?)"
_PRESSURE_IN_TEXT = rf"{_NUMBER}(?:[kM]Pa|bar|atm|psi[ag]?)\b"
_SAME = 0.2  # K: 298 K is 25 °C
_HIGHEST_PRESSURE = 6e5  # Pa: just above that of steam at 425 K, where our models end
_LONGEST_TEXT = 2000  # characters
# Headings in degrees that are not the sample's temperature: Tf, bp, an uncertainty, a difference,
# and a property "at 25 °C".
_OTHER_DEGREES = r"^(t ?[fb]|[fb]p|u)\b|delta|point|\d\d$"
_IN_UNITS_OF_AMOUNT = r"dens|rho|ρ|solubility|osmol|strength|^(i|d|u|sd)\b|err|uncert|sigma|limit"
_HYDRATE = r"\d ?h2o|hydrate|epsom|glauber"
_COSOLVENTS = r"\b(m?ethanol|(me|et)oh|glyc(er)?ol|sucrose|acetone|dmso|dioxane|urea)\b"
_WATER = r"(?i)(\w+ )?water|h[2₂]o|aq(ueous)?\.?"


def column_item(table: Table, column: int, is_left_out: bool = False) -> Item:
    """A column that is not used. One that may matter is doubtful, unless the user left it out."""
    kind = _looks_like(table, column)
    reasons = [BY_CHOICE] if is_left_out else []
    if kind:
        reasons.append(f"It looks like {kind}.")
    elif not is_left_out:
        reasons.append(NOT_NEEDED if table.distinct(column) else EMPTY)
    return table.item(column, remark=" ".join(reasons), is_doubtful=bool(kind) and not is_left_out)


def with_mentions(
    account: Iterable[Item], temperature: float | None, salts: Collection[str] = ()
) -> list[Item]:
    """The account, with a doubt on each item whose words speak of other conditions.

    `temperature` and `salts` are those that were assumed for every row, if any were.
    """
    return [
        item._replace(remark=mention, is_doubtful=True)
        if item.remark != BY_CHOICE and (mention := _mention(item, temperature, salts))
        else item
        for item in account
    ]


def mentions_conditions(item: Item) -> bool:
    """Whether its words give a temperature or a high pressure."""
    absolute_zero = 0.0  # K: every temperature that a sample can have differs from it
    return bool(_mention(item, absolute_zero, ()))


def used_item(table: Table, column: int, meaning: str) -> Item:
    """A column of amounts or temperatures, with a doubt on any word that is not understood."""
    title = table.headings[column]
    words = vocabulary.unexplained(title)
    if title.unit and known_unit(title.unit) is None:
        words.append(title.unit)
    remark = f"“{' '.join(words)}” was not understood." if words else ""
    unit = SYMBOLS.get(title.unit)
    if unit and unit.kind in BY_MASS and re.search(_HYDRATE, title.name):
        remark = "It names a hydrate. Unless you say what was weighed, the salt is anhydrous."
    return table.item(column, meaning, remark, bool(remark))


def pressure_doubt(text: str, usual_unit: str = "") -> str:
    """A sentence on a pressure that is, or may be, well above that of our models; or ""."""
    written, unit = split_unit(text)
    number, size = plain(written), pascals_in(unit or usual_unit)
    if number is None:
        return ""
    value = float(number.replace(",", "."))
    if size is None:
        is_one_atmosphere = value <= 1.1 or 100 <= value <= 102
        return "" if is_one_atmosphere else "The pressure has no known unit, and 1 atm was used."
    if value * size <= _HIGHEST_PRESSURE:
        return ""
    return (
        f"The pressure is {value:g} {known_unit(unit or usual_unit)}, but the result is for 1 atm."
    )


def has_high_pressure(table: Table, column: int) -> bool:
    unit = table.headings[column].unit
    return any(pressure_doubt(text, unit) for text in {row.cells[column] for row in table.rows})


def salts_in(text: str) -> list[str]:
    """The salts that a title or a heading names, by a name of several words or an exact formula.

    >>> salts_in("HCl_conc_run1"), salts_in("Hi: sodium chloride in 0.1 M Mg(NO3)2")
    (['HCl'], ['Mg(NO3)2', 'NaCl'])
    """
    words = re.split(r"[\s_,;:/=+]+", text[:_LONGEST_TEXT])[:40]
    bare = [word.strip("()[].") for word in words]
    found = [
        word for word in (*words, *bare) if (salt := salt_named(word)) and salt.formula == word
    ]
    pairs = (f"{first} {second}" for first, second in pairwise(bare))
    named = (salt_named(pair) for pair in pairs if re.fullmatch(r"\S{4,} \w{4,}", pair))
    return [*dict.fromkeys([*found, *(salt.formula for salt in named if salt)])]


def _mention(item: Item, temperature: float | None, salts: Collection[str]) -> str:
    if item.place == SHEET and not item.meaning:
        return ""
    text = item.written[:_LONGEST_TEXT]
    if temperature is not None:
        turned = re.sub(_SCALE_BEFORE_NUMBER, r" \2 \1 ", text)  # as in "Temperature (°C): 50"
        for found in re.findall(_TEMPERATURE_IN_TEXT, turned):
            if abs(kelvin(found) - temperature) > _SAME:
                return f"It mentions {found}, but {describe_temperature(temperature)} was used."
    for found in re.findall(_PRESSURE_IN_TEXT, text):
        if pressure_doubt(found):
            return f"It mentions {found}, but the results are for 1 atm."
    is_heading_in_use = item.meaning and item.place.startswith("column")
    if (
        salts
        and not is_heading_in_use
        and (others := [s for s in salts_in(text) if s not in salts])
    ):
        return f"It names another salt, {others[0]}."
    return ""


def _is_of_another_solute(title: Heading) -> bool:
    """As "sucrose (mol/kg)" and "EtOH" are."""
    unit = SYMBOLS.get(title.unit)
    is_amount = unit and unit.kind not in OF_WATER and unit.symbol != "%"
    is_other_quantity = re.search(_IN_UNITS_OF_AMOUNT, title.name)
    return bool((is_amount and not is_other_quantity) or re.search(_COSOLVENTS, title.name))


def _looks_like(table: Table, column: int) -> str:
    title = table.headings[column]
    cells = table.distinct(column)
    if not cells:
        return ""
    units = {known_unit(split_unit(text)[1]) for text in cells}
    is_degrees = title.unit in SCALES and not re.search(_OTHER_DEGREES, title.name)
    if vocabulary.temperature_rank(title) is not None or is_degrees or units <= {*SCALES}:
        return "a temperature"
    if any(re.search(_TEMPERATURE_IN_A_REMARK, text[:_LONGEST_TEXT]) for text in cells):
        return "a remark on the temperature"
    amount = vocabulary.amount_column(title)
    if (amount and not amount.is_of_water) or _is_of_another_solute(title):
        return "an amount"
    if vocabulary.is_pressure(title) and has_high_pressure(table, column):
        return "a high pressure"
    if "solvent" in title.name and not all(re.fullmatch(_WATER, text) for text in cells):
        return "a solvent other than water"
    if holds_qualifiers(cells):
        return "a qualifier, such as <"
    if all(known_unit(text) in SYMBOLS or known_unit(text) in SCALES for text in cells):
        return "a unit" if max(map(len, cells)) > 1 else ""  # M, F and N stand for much else
    is_salt = vocabulary.salt_rank(title) is not None or vocabulary.holds_salts(table, column)
    return "a salt" if is_salt else ""
