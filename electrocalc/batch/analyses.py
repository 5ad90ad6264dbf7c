"""A table with one analysis of a water to a row."""

from collections.abc import Iterator

from .. import progress
from ..brines.analysis.columns import Columns
from ..brines.analysis.listing import Listing
from ..brines.brine import Brine, from_listing
from ..caveats import Caveat
from ..errors import ElectrocalcError
from ..tables import Table, unused
from ..units.amounts import amount_unit
from ..units.numbers import split_unit
from ..units.temperatures import describe_temperature, kelvin
from .columns import Question
from .rows import Settings


class Analyses:
    """The unit, temperature and model of `settings` serve the rows that give none."""

    def __init__(self, table: Table, settings: Settings) -> None:
        self.table, self.settings = table, settings
        self.temperature = kelvin(settings.temperature)
        self.unit = amount_unit(settings.unit) if settings.unit else None
        self.sections = [Columns(section) for section in table.sections]
        self.question = None
        if not self.unit and (bare := _without_unit(self.sections[0])) is not None:
            self.question = Question("amount_unit", f"What is the unit of {table.label(bare)}?")

    def has_temperature(self, columns: Columns) -> bool:
        return any(found.name == "temperature" for found in columns.labels.values())

    def doubts(self, columns: Columns) -> list[Caveat]:
        """The warnings that go with every row under one header."""
        found = [Caveat(text, "reading") for text in columns.remarks]
        if not self.has_temperature(columns):
            found += unused.other_temperatures(self.table, self.temperature)
        return found

    def outcomes(self) -> Iterator[Brine | str]:
        """For each row, its brine or its error."""
        if self.question:
            return
        work = []
        for columns in self.sections:
            doubts, bare = self.doubts(columns), _without_unit(columns)
            work += [(row, columns, doubts, bare) for row in columns.table.rows]
        for row, columns, doubts, bare in progress.each(work, f"Computing {len(work):,} analyses"):
            try:
                if bare is not None and not self.unit:
                    raise columns.table.error(row, bare, "the amount has no unit")
                listing = columns.listing(row)
                yield self._solve(listing._replace(remarks=[*doubts, *listing.remarks]), columns)
            except ElectrocalcError as error:
                yield str(error)

    def _solve(self, listing: Listing, columns: Columns) -> Brine:
        if "temperature" not in listing.settings and self.has_temperature(columns):
            used = describe_temperature(self.temperature)
            listing.remarks.append(f"No temperature was given: {used} used.")
        usual = {"unit": self.settings.unit, "temperature": self.settings.temperature}
        return from_listing(
            listing._replace(settings=usual | listing.settings), self.settings.model
        )


def _without_unit(columns: Columns) -> int | None:
    """The first column of amounts that gives no unit."""
    if any(found.name == "unit" for found in columns.labels.values()):
        return None
    for column, found in columns.labels.items():
        cells = (row.cells[column] for row in columns.table.rows)
        is_bare = any(cell[:1].isdigit() and not split_unit(cell)[1] for cell in cells)
        if is_bare and not (found.is_setting or found.unit):
            return column
    return None
