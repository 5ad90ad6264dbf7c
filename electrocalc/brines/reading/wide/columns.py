"""What each column means, in a table with one analysis to a row."""

from ....account import EMPTY, NOT_NEEDED, Corrections, Item
from ....errors import InputError
from ....tables import Row, Table
from ....tables.qualifiers import is_value
from ....tables.table import is_gap
from ....units.numbers import split_unit
from ....units.symbols import known_unit
from ...analysis.listing import Listing
from ..assembly import account_of, check_has_amounts, listing_of
from ..measurement import Measurement
from ..vocabulary import labels
from ..vocabulary.labels import Kind, Label, label
from ..vocabulary.titles import telling_remark
from ..vocabulary.words import Words, read_words
from .companions import QUALIFIER, UNIT, Companions


class Columns:
    """The columns under one header. `above` holds the words of the titles over each."""

    def __init__(self, table: Table, corrections: Corrections, above: list[Words]) -> None:
        self.table = table
        columns = range(len(table.header))
        self._chosen = [table.correction(i, corrections) for i in columns]
        own = [self._own_label(i) for i in columns]
        self._companions = Companions(table, own, self._chosen)
        solutes = [i for i in columns if own[i].kind is Kind.SOLUTE and not labels.is_rare(own[i])]
        all_have_units = all(self._has_unit(i) for i in solutes)
        self._labels = [
            self._in_context(i, own[i], all_have_units).within(above[i]) for i in columns
        ]
        self._items = [table.item(i) for i in columns]
        self._marks = [table.marks_in(i) for i in columns]

    def account(self) -> list[Item]:
        """The columns' meanings, as for a row in which each has its own plain number."""
        typical = [
            self._measurement(i, "mg/L" if found.name == UNIT else str(i + 1))
            for i, found in enumerate(self._labels)
        ]
        return self._companions.accounted(account_of(typical))

    def listing(self, row: Row) -> Listing:
        measurements = []
        for column, found in enumerate(self._labels):
            cell = "" if found.kind is Kind.UNUSED else self.table.text(row, column)
            units = self._companions.texts(row, UNIT, column)
            flags = self._companions.texts(row, QUALIFIER, column)
            measurements.append(self._measurement(column, cell, units)._replace(flags=flags))
        try:
            listing = listing_of(measurements)
        except InputError as error:
            raise InputError(f"Row {row.line}, {str(error)[0].lower()}{str(error)[1:]}") from None
        account = tuple(self._companions.accounted(listing.account, row))
        return check_has_amounts(listing, f"Row {row.line} has no amounts.")._replace(
            account=account
        )

    def _measurement(self, column: int, cell: str, units: tuple[str, ...] = ()) -> Measurement:
        chosen = self._chosen[column]
        beside = () if chosen and label(chosen).unit else (self.table.units[column], *units)
        item, found = self._items[column], self._labels[column]
        return Measurement(item, found, cell, beside, marks=self._marks[column])

    def _own_label(self, column: int) -> Label:
        table, chosen = self.table, self._chosen[column]
        cells = table.distinct(column)
        if chosen == QUALIFIER:
            return labels.unused(NOT_NEEDED)
        found = labels.corrected(table.header[column], chosen, table.units[column])
        is_ion = found.kind is Kind.SOLUTE and not labels.is_rare(found)
        if chosen or is_ion or found.name == "balance" or any(map(is_value, cells)):
            return found
        if found.name == UNIT and any(known_unit(cell) or read_words(cell).unit for cell in cells):
            return found
        if all(map(is_gap, cells)):
            return found if found.kind is Kind.SETTING else labels.unused(EMPTY)
        if doubt := telling_remark(cells):
            return labels.unused(doubt, is_doubtful=True)
        is_missed = found.kind is Kind.SETTING and found.name != UNIT
        return labels.unused("It holds no numbers.", is_missed)

    def _in_context(self, column: int, found: Label, all_have_units: bool) -> Label:
        """A rare element needs a unit. Where every ion has one, so does an unknown solute."""
        if self._companions.holds(column):
            return labels.unused("")
        if self._chosen[column]:
            return found
        has_unit = self._has_unit(column)
        if found.remark == labels.UNKNOWN and all_have_units and not has_unit:
            return found._replace(is_doubtful=False)
        return labels.as_heading(found, has_unit)

    def _has_unit(self, column: int) -> bool:
        table = self.table
        texts = (table.header[column], table.units[column])
        in_cells = (split_unit(cell)[1] for cell in table.distinct(column))
        is_stated = any(read_words(text).unit for text in (*texts, *in_cells))
        return is_stated or self._companions.serve(UNIT, column)
