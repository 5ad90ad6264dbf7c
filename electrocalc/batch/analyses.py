"""A brine for each analysis of a table."""

from collections.abc import Iterator

from .. import progress
from ..brines.analysis.listing import Listing
from ..brines.brine import Brine, from_listing
from ..brines.reading.analyses import Analyses
from ..brines.reading.review import plain_numbers
from ..errors import ElectrocalcError, InputError
from ..units.amounts import amount_unit
from ..units.numbers import plain
from ..units.symbols import known_unit
from ..units.temperatures import describe_temperature, kelvin, scale_of
from .settings import Question, Settings

_ROWS_TRIED = 20  # for a first analysis that can be read


class BatchOfAnalyses:
    """The unit, temperature and model of `settings` serve the analyses that give none."""

    def __init__(self, analyses: Analyses, settings: Settings) -> None:
        self.table, self.account, self._listing = analyses
        self.settings = settings
        self.temperature = kelvin(settings.temperature)
        self.unit = amount_unit(settings.unit) if settings.unit else None
        self.has_temperature = any(item.meaning.startswith("temperature") for item in self.account)
        if self.unit:
            self.account = [*self.account, plain_numbers(self.unit)]
        self.question = self._question()

    def outcomes(self) -> Iterator[Brine | str]:
        """For each row, its brine or its error."""
        if self.question:
            return
        rows = self.table.rows
        for row in progress.each(rows, f"Computing {len(rows):,} analyses"):
            try:
                yield self._solve(self._listing(row))
            except ElectrocalcError as error:
                yield str(error)

    def _question(self) -> Question | None:
        for row in self.table.rows[:_ROWS_TRIED]:
            try:
                name = self._without_unit(self._listing(row))
            except ElectrocalcError:
                continue
            return Question("amount_unit", f"What is the unit of {name}?") if name else None
        return None

    def _without_unit(self, listing: Listing) -> str:
        """The first solute whose amount needs a unit."""
        if self.unit or "unit" in listing.settings:
            return ""
        bare = ((name, plain(text)) for name, text in listing.amounts)
        return next((name for name, number in bare if number and number.strip("0.,")), "")

    def _solve(self, listing: Listing) -> Brine:
        if name := self._without_unit(listing):
            raise InputError(f"The amount of {name} has no unit.")
        if "temperature" not in listing.settings and self.has_temperature:
            used = describe_temperature(self.temperature)
            listing.remarks.append(f"No temperature was given: {used} used.")
        settings = {"unit": self.settings.unit, "temperature": self.settings.temperature}
        settings |= listing.settings
        if self.settings.temperature_unit and "temperature" in listing.settings:
            number, _, own = listing.settings["temperature"].partition(" ")
            scale = scale_of(self.settings.temperature_unit)
            settings["temperature"] = f"{number} {scale}"
            if known_unit(own) != scale:
                listing.remarks.append(f"The temperature was taken in {scale}, not in {own}.")
        return from_listing(listing._replace(settings=settings), self.settings.model)
