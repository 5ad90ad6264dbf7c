"""A table read by the meaning of its columns. A bad cell is an error that names it."""

from contextlib import AbstractContextManager

from ...catalogue.loaders.pairs import split_strength
from ...catalogue.names.matching import salt_named
from ...errors import InputError
from ...properties.composition.converter import blend
from ...properties.composition.portion import Portion
from ...tables import Row, Table, cells
from ...units.amounts import OF_WATER, SYMBOLS, Amount, Unit
from ...units.symbols import known_unit
from ..settings import check_temperature
from .columns import Column
from .meanings import AMOUNTS, MEANINGS, SIGNED, WEIGHTS, unit_of

LARGEST = 1e12  # no measurement or weight comes near it, and no uncertainty near its reciprocal
_MINUS = ("-", "−", "–")
_OF_SALTS = ("molality", "second_molality")
_MOLALITIES = (1e-9, 1000.0)  # mol/kg


class Sheet:
    def __init__(self, table: Table, columns: dict[str, Column], formulas: tuple[str, ...]) -> None:
        self.table, self.columns, self._formulas = table, columns, formulas
        self.converted: dict[Unit, None] = {}  # the units of amount that were met, in order
        self._shared = [m for m in columns if m in AMOUNTS or m in WEIGHTS]
        self.negated = [
            meaning
            for meaning, column in columns.items()
            if meaning in SIGNED and table.header[column.position].lstrip(" (").startswith(_MINUS)
        ]

    def text(self, row: Row, meaning: str) -> str:
        """Empty if no column has this meaning, or the cell is a gap."""
        column = self.columns.get(meaning)
        if column is None or self.table.is_gap(row, column.position):
            return ""
        return row.cells[column.position]

    def unit_size(self, meaning: str) -> float:
        return MEANINGS[meaning].units[self.columns[meaning].unit or ""]

    def number(self, row: Row, meaning: str) -> float:
        """In the meaning's first unit."""
        position = self.columns[meaning].position
        value, own = self.table.quantity(row, position)
        unit = unit_of(meaning, known_unit(own) or own) if own else self.columns[meaning].unit
        if unit is None or (
            own and meaning.startswith("freezing") and unit != self.columns[meaning].unit
        ):
            raise self.error(row, meaning, f"{row.cells[position][:40]!r} is not a number")
        if abs(value) > LARGEST:
            raise self.error(row, meaning, f"{value:g} is too large to be meant")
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
        """Of the first salt and of the second, if there is one. A litre is one at `kelvin`."""
        if "fraction" in self.columns:
            if not 0 <= (fraction := self.number(row, "fraction")) <= 1:
                raise self.error(row, "fraction", f"{fraction:g} is not from 0 to 1")
            strength = self.number(row, "ionic_strength")
            return split_strength(self._checked(row, "ionic_strength", strength), fraction)
        amounts = {m: self._amount(row, m) for m in _OF_SALTS if m in self.columns}
        if all(amount.unit.kind == "molality" for amount in amounts.values()):
            found = [amount.base for amount in amounts.values()]
        else:
            with self.blaming(row, "molality"):
                found = self._converted([*amounts.values()], kelvin)
        first, *second = (self._checked(row, m, x) for m, x in zip(amounts, found, strict=True))
        return first, sum(second, 0.0)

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
            raise InputError("we lack this salt, so its amount must be a molality")
        if len(salts) == 1:
            return [Portion(salts[0], amounts[0]).molality(kelvin)]
        return [*blend(dict(zip(salts, amounts, strict=True)), kelvin).values()]

    def _checked(self, row: Row, meaning: str, molality: float) -> float:
        low, high = _MOLALITIES
        if molality != 0 and not low <= molality <= high:
            problem = "is negative" if molality < 0 else f"is outside {low:g} to {high:g} mol/kg"
            raise self.error(row, meaning, f"{molality:g} mol/kg {problem}")
        return abs(molality)

    def weight(self, row: Row) -> float:
        """Rowland and May take the uncertainty as 10 − quality times that of unit weight."""
        if "quality" in self.columns:
            if not 0 <= (quality := self.number(row, "quality")) <= 9:
                raise self.error(row, "quality", f"{quality:g} is not from 1 to 9, or 0 for none")
            return (10 - quality) ** -2 if quality else 0.0
        if "weight" not in self.columns:
            return 1.0
        if (weight := self.number(row, "weight")) < 0:
            raise self.error(row, "weight", "a weight cannot be negative")
        return weight if weight > LARGEST**-2 else 0.0

    def is_starred(self, row: Row, meaning: str) -> bool:
        """A * on a measurement marks it alone. On a molality or a weight, it marks the row."""
        return any(row.is_starred(self.columns[each].position) for each in (meaning, *self._shared))

    def gaps(self, row: Row) -> list[str]:
        """The meanings that every point of the row needs, and that it lacks."""
        return [meaning for meaning in self._shared if not self.text(row, meaning)]

    def error(self, row: Row, meaning: str, problem: str) -> InputError:
        return self.table.error(row, self.columns[meaning].position, problem)

    def blaming(self, row: Row, meaning: str) -> AbstractContextManager[None]:
        return self.table.blaming(row, self.columns[meaning].position)
