"""A table with a column for each ion, and one analysis to a row."""

from ...errors import InputError
from ...tables import Row, Table
from ...units.numbers import plain, split_unit
from ...units.temperatures import SURELY_CELSIUS_BELOW
from .entries import is_below_detection
from .labels import WORD_SETTINGS, Label, label
from .listing import Listing
from .solutes import known

_AMBIGUOUS = {"DIC", "I", "H", "Y"}  # C, I, H and y are headings of other things too
_IDENTIFIERS = ("sample", "id", "no", "date", "well")  # how such columns' headings begin
_MOST_COLUMNS_EXAMINED = 200
_MOST_ROWS_EXAMINED = 100


def names_ions(cells: tuple[str, ...] | list[str]) -> bool:
    """Whether these headings name at least two ions, as those of a single salt's table never do."""
    ions = set()
    for cell in cells[:_MOST_COLUMNS_EXAMINED]:
        found = label(cell)
        if found and not found.is_setting:
            solute = known(found.name)
            if solute and not solute.is_salt:
                ions.add(solute.name)
    return len(ions - _AMBIGUOUS) >= 2


class Columns:
    """What each column of a table means. `unused` are those with numbers but no known meaning."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.labels: dict[int, Label] = {}
        for column, (text, unit) in enumerate(zip(table.header, table.units, strict=True)):
            if found := label(text):
                self.labels[column] = found.with_unit(unit.strip("()[] -"))
        self.unused = [
            column
            for column in range(len(table.header))
            if column not in self.labels
            and not table.headings[column].name.startswith(_IDENTIFIERS)
            and any(plain(row.cells[column]) for row in table.rows[:_MOST_ROWS_EXAMINED])
        ]

    @property
    def remarks(self) -> list[str]:
        remarks = list(self.table.warnings)
        if self.unused:
            remarks.append(f"Not used: {', '.join(map(self.table.label, self.unused))}.")
        return remarks

    def listing(self, row: Row) -> Listing:
        """The analysis in one row. An empty cell means that the ion was not measured."""
        table = self.table
        listing = Listing([], {}, [])
        missing = []
        for column, found in self.labels.items():
            text = table.text(row, column)
            if is_below_detection(text) and not found.is_setting:
                listing.amounts.append((found.name, text))
            elif found.name in WORD_SETTINGS:
                if text:
                    listing.settings[found.name] = text
            elif not table.is_gap(row, column):
                value, unit = table.quantity(row, column)
                enter(listing, found.with_unit(unit), repr(value))
            elif not found.is_setting:
                missing.append(found.name)
        if missing:
            listing.remarks.append(f"Left out, as no value is given: {', '.join(missing)}.")
        if not listing.amounts and "salinity" not in listing.settings:
            raise InputError(f"Row {row.line} has no amounts.")
        return listing


def enter(listing: Listing, found: Label, value: str) -> None:
    """Add an amount or a setting. A temperature with no unit is in °C if too low to be in K."""
    if found.name == "salinity" and found.unit not in ("", "g/kg", "‰", "ppt"):
        raise InputError(f"Give seawater's salinity in g/kg, not in {found.unit[:40]}.")
    unit = "" if found.name in ("ph", "salinity") else found.unit
    if found.name == "temperature" and not unit:
        unit = _likely_temperature_unit(value)
    text = f"{value} {unit}".strip()
    if found.is_setting:
        listing.settle(found.name, text)
    else:
        listing.amounts.append((found.name, text))


def _likely_temperature_unit(value: str) -> str:
    written, _unit = split_unit(value)
    number = plain(written)
    if not number:
        return ""
    return "°C" if float(number.replace(",", ".")) < SURELY_CELSIUS_BELOW else "K"
