"""A table with a column for each ion, and one analysis to a row."""

from ...errors import InputError
from ...tables import Row, Table
from ...units.numbers import plain, split_unit
from ...units.temperatures import SURELY_CELSIUS_BELOW
from .labels import Label, label
from .listing import Listing
from .solutes import known
from .totals import is_below_detection


def names_ions(cells: tuple[str, ...] | list[str]) -> bool:
    """Whether these are the headings of analyses: two ions at least, which no salt's table has."""
    labels = [found for cell in cells[:200] if (found := label(cell)) and not found.is_setting]
    ions = {each.name for found in labels if (each := known(found.name)) and not each.is_salt}
    return len(ions - {"DIC", "I", "H", "Y"}) > 1  # C, I, H and y head other things too


class Columns:
    """`unused` are the columns that hold numbers and mean nothing to a brine."""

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
            and not table.headings[column].name.startswith(("sample", "id", "no", "date", "well"))
            and any(plain(row.cells[column]) for row in table.rows[:100])
        ]

    @property
    def remarks(self) -> list[str]:
        unused = ", ".join(map(self.table.label, self.unused))
        return [*self.table.warnings, *([f"Not used: {unused}."] if unused else [])]

    def listing(self, row: Row) -> Listing:
        """An empty cell is an ion that was not measured."""
        table, listing = self.table, Listing([], {}, [])
        missing = []
        for column, found in self.labels.items():
            text = table.text(row, column)
            if is_below_detection(text) and not found.is_setting:
                listing.amounts.append((found.name, text))
            elif found.name in ("unit", "balance"):
                listing.settings.update({found.name: text} if text else {})
            elif not table.is_gap(row, column):
                value, unit = table.quantity(row, column)
                enter(listing, found.with_unit(unit), repr(value))
            elif not found.is_setting:
                missing.append(found.name)
        listing.remarks.extend(
            [f"No value, and so left out: {', '.join(missing)}."] * bool(missing)
        )
        if not listing.amounts and "salinity" not in listing.settings:
            raise InputError(f"Row {row.line} gives no amount.")
        return listing


def enter(listing: Listing, found: Label, value: str) -> None:
    """A bare temperature is in °C where it cannot be in K."""
    if found.name == "salinity" and found.unit not in ("", "g/kg", "‰", "ppt"):
        raise InputError(f"Give seawater's salinity in g/kg, not in {found.unit[:40]}.")
    unit = found.unit if found.name not in ("ph", "salinity") else ""
    if found.name == "temperature" and not unit and (number := plain(split_unit(value)[0])):
        unit = "°C" if float(number.replace(",", ".")) < SURELY_CELSIUS_BELOW else "K"
    text = f"{value} {unit}".strip()
    if found.is_setting:
        listing.settle(found.name, text)
    else:
        listing.amounts.append((found.name, text))
