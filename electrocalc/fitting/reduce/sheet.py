"""A table read by the meaning of its columns. A bad cell is an error that names it."""

from contextlib import AbstractContextManager

from ...catalogue.loaders.pairs import split_strength
from ...catalogue.names.matching import salt_named
from ...errors import InputError
from ...properties.composition.converter import Litre, convert
from ...properties.composition.portion import Portion
from ...properties.composition.salt_volumes import SaltVolumes
from ...tables import Row, Table, cells
from ...units.amounts import OF_WATER, SYMBOLS, Amount, Unit
from ...units.symbols import known_unit
from ..settings import check_temperature
from .columns import Column
from .meanings import AMOUNTS, FREEZING, MEANINGS, SIGNED, WEIGHTS, unit_of

LARGEST = 1e12  # no measurement or weight comes near it, and no uncertainty near its reciprocal
_MINUS = ("-", "−", "–")
_MOLALITY_COLUMNS = ("molality", "second_molality")
_MOLALITY_RANGE = (1e-9, 1000.0)  # mol/kg


class Sheet:
    def __init__(self, table: Table, columns: dict[str, Column], formulas: tuple[str, ...]) -> None:
        self.table = table
        self.columns = columns
        self._formulas = formulas
        self.converted: dict[Unit, None] = {}  # the units of amount that were met, in order
        self._needed_by_every_point = [m for m in columns if m in AMOUNTS or m in WEIGHTS]
        self.negated = [
            meaning
            for meaning, column in columns.items()
            if meaning in SIGNED and table.header[column.position].lstrip(" (").startswith(_MINUS)
        ]

    def text(self, row: Row, meaning: str) -> str:
        """The cell's text, or "" if it is a gap or no column has this meaning."""
        column = self.columns.get(meaning)
        if column is None or self.table.is_gap(row, column.position):
            return ""
        return row.cells[column.position]

    def unit_size(self, meaning: str) -> float:
        return MEANINGS[meaning].units[self.columns[meaning].unit or ""]

    def number(self, row: Row, meaning: str) -> float:
        """The cell's value, converted to the unit that has size 1 in MEANINGS."""
        column = self.columns[meaning]
        value, in_cell = self.table.quantity(row, column.position)
        unit = unit_of(meaning, known_unit(in_cell) or in_cell) if in_cell else column.unit
        mixes_scales = meaning in FREEZING and unit != column.unit  # no factor turns K into °C
        if unit is None or mixes_scales:
            raise self.error(row, meaning, f"{row.cells[column.position][:40]!r} is not a number")
        if abs(value) > LARGEST:
            raise self.error(row, meaning, f"{value:g} is too large")
        return (-value if meaning in self.negated else value) * MEANINGS[meaning].units[unit]

    def positive(self, row: Row, meaning: str) -> float:
        if (value := self.number(row, meaning)) < 1 / LARGEST:
            raise self.error(row, meaning, f"{value:g} must be above 0")
        return value

    def temperature(self, row: Row) -> float | None:
        if not self.text(row, "temperature"):
            return None
        column = self.columns["temperature"]
        kelvin = cells.kelvin_in(self.table, row, column.position, column.unit or "")
        with self.blaming(row, "temperature"):
            return check_temperature(kelvin)

    def molalities(self, row: Row, kelvin: float) -> tuple[float, float]:
        """Both salts' molalities, the second 0 for one salt. Litres are measured at `kelvin`."""
        if "fraction" in self.columns:
            fraction = self.number(row, "fraction")
            if not 0 <= fraction <= 1:
                raise self.error(row, "fraction", f"{fraction:g} is not from 0 to 1")
            strength = self.number(row, "ionic_strength")
            return split_strength(self._checked(row, "ionic_strength", strength), fraction)
        amounts = {m: self._amount(row, m) for m in _MOLALITY_COLUMNS if m in self.columns}
        if all(amount.unit.kind == "molality" for amount in amounts.values()):
            found = [amount.base for amount in amounts.values()]
        else:
            with self.blaming(row, "molality"):
                found = self._converted([*amounts.values()], kelvin)
        checked = {m: self._checked(row, m, x) for m, x in zip(amounts, found, strict=True)}
        return checked["molality"], checked.get("second_molality", 0.0)

    def _amount(self, row: Row, meaning: str) -> Amount:
        column = self.columns[meaning]
        amount = cells.amount_in(self.table, row, column.position, SYMBOLS[column.unit or ""])
        if amount.unit.kind in OF_WATER:
            raise self.error(row, meaning, f"{amount} is a measurement, not an amount of salt")
        if amount.unit.kind != "molality":
            self.converted[amount.unit] = None
        return amount

    def _converted(self, amounts: list[Amount], kelvin: float) -> list[float]:
        salts = [salt for formula in self._formulas if (salt := salt_named(formula))]
        if not salts:
            raise InputError("this salt is not in the catalogue, so its amount must be a molality")
        if len(salts) == 1:
            return [Portion(salts[0], amounts[0]).molality(kelvin)]
        shares = [portion.share() for portion in map(Portion, salts, amounts)]
        return convert(shares, Litre(kelvin, [SaltVolumes(salts)])).molalities

    def _checked(self, row: Row, meaning: str, molality: float) -> float:
        low, high = _MOLALITY_RANGE
        if molality != 0 and not low <= molality <= high:
            problem = "is negative" if molality < 0 else f"is outside {low:g} to {high:g} mol/kg"
            raise self.error(row, meaning, f"{molality:g} mol/kg {problem}")
        return abs(molality)  # −0 becomes 0

    def weight(self, row: Row) -> float:
        """The row's weight. Rowland and May's quality q means 10 − q times the uncertainty."""
        if "quality" in self.columns:
            quality = self.number(row, "quality")
            if not 0 <= quality <= 9:
                raise self.error(row, "quality", f"{quality:g} is not from 1 to 9, or 0 for none")
            return (10 - quality) ** -2 if quality else 0.0
        if "weight" not in self.columns:
            return 1.0
        if (weight := self.number(row, "weight")) < 0:
            raise self.error(row, "weight", "a weight cannot be negative")
        return weight if weight > LARGEST**-2 else 0.0

    def is_starred(self, row: Row, meaning: str) -> bool:
        """Whether a * marks this measurement, or the amount or weight of its row."""
        return any(
            row.is_starred(self.columns[each].position)
            for each in (meaning, *self._needed_by_every_point)
        )

    def gaps(self, row: Row) -> list[str]:
        """The meanings that every point of the row needs, and that it lacks."""
        return [meaning for meaning in self._needed_by_every_point if not self.text(row, meaning)]

    def error(self, row: Row, meaning: str, problem: str) -> InputError:
        return self.table.error(row, self.columns[meaning].position, problem)

    def blaming(self, row: Row, meaning: str) -> AbstractContextManager[None]:
        return self.table.blaming(row, self.columns[meaning].position)
