"""From the rows of a table to points at 25 °C."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from ... import progress
from ...account import warnings_of
from ...constants import STANDARD_TEMPERATURE, ZERO_CELSIUS
from ...errors import InputError
from ...tables import Row
from ...tables.source import name_rows
from ...units.amounts import PER_LITRE
from ...units.temperatures import describe_temperature
from ..points import LN_GAMMA, PHI, SCALES, WATER_ACTIVITY, Point
from ..settings import Settings
from ..subjects import Salt, find_subject
from . import columns, selection, solvent, thermal
from .accounting import account_of
from .given import Data
from .meanings import FREEZING, LOG_GAMMA, SOLUTE, SOLVENT, THERMAL
from .sheet import LARGEST, Sheet

_HIGHEST_PHI = 20.0
_FREEZING_POINTS = (190.0, ZERO_CELSIUS)  # K
_NEAR_25 = 0.05  # K: a measurement this close needs no adjustment
_FAR_FROM_25 = 40.0  # K


class Reduction:
    """A table reduced to `points`, with `notes` on what was done and `warnings` of doubts.

    The `account` says how each column was read.
    """

    def __init__(self, data: Data, settings: Settings) -> None:
        self.data = data
        self.settings = settings
        self.subject = subject = find_subject(settings.electrolyte, settings.charges)
        understood = columns.understand(data.table, settings, subject.formulas)
        is_mixture = not isinstance(subject, Salt)
        self.columns = columns.checked(data.table, understood, is_mixture)
        self._sheet = sheet = Sheet(data.table, self.columns, subject.formulas)
        self._excluded = set(settings.exclude or ())
        self._included = set(settings.include or ())
        self._notes: selection.Remarks = defaultdict(list)
        self._warnings: selection.Remarks = defaultdict(list)
        self._rows = selection.rows_of(sheet, subject, self._notes, self._warnings)
        self.account = account_of(data.table, self.columns.values(), settings, subject.formulas)
        self._warnings |= {text: [] for text in (*data.table.warnings, *warnings_of(self.account))}
        for meaning in sheet.negated:
            label = data.table.label(self.columns[meaning].position)
            self._notes[f"The signs of {label} were reversed, as its heading says."] = []
        rows = progress.each(self._rows, "Reducing the measurements")
        measured = [found for row in rows for found in self._points_of(row)]
        for unit in sheet.converted:
            how = " with the density at each row's temperature" if unit.kind in PER_LITRE else ""
            note = f"Amounts in {unit.symbol} were converted to molality{how}. {unit.remark}"
            self._notes[note.strip()] = []
        self._as_measured = [point for point, _ in measured]
        self._check_choices()
        self.points = [self._at_25(point, kelvin) for point, kelvin in measured]
        self.notes = _with_rows_named(self._notes)
        self.warnings = _with_rows_named(self._warnings)

    def _points_of(self, row: Row) -> Iterator[tuple[Point, float]]:
        """The row's points, each with the temperature at which it was measured."""
        sheet = self._sheet
        filled = [meaning for meaning in self.columns if sheet.text(row, meaning)]
        if not filled:
            self._notes["Skipped {rows}: the chosen columns are empty there."].append(row.line)
            return
        if gaps := sheet.gaps(row):
            label = sheet.table.label(self.columns[gaps[0]].position)
            self._notes[f"Skipped {{rows}}: there is no value in {label}."].append(row.line)
            return
        first, second = self._molalities(row)
        chosen = []
        for group in (SOLVENT, SOLUTE):
            present = [meaning for meaning in group if meaning in filled]
            chosen += present[:1]
            for spare in present[1:]:
                note = f"In {{rows}}, {spare} was not used, because it repeats {present[0]}."
                self._notes[note].append(row.line)
        chosen += [meaning for meaning in THERMAL if meaning in filled]
        if not chosen:
            self._notes["Skipped {rows}: there is no measurement."].append(row.line)
        for meaning in chosen:
            if first + second == 0 and meaning not in THERMAL:
                self._notes["Pure water, in {rows}, is not a point of the fit."].append(row.line)
            else:
                yield self._point(row, meaning, first, second)

    def _molalities(self, row: Row) -> tuple[float, float]:
        kelvin = self._sheet.temperature(row) or self.settings.temperature
        return self._sheet.molalities(row, kelvin or STANDARD_TEMPERATURE)

    def _point(self, row: Row, meaning: str, first: float, second: float) -> tuple[Point, float]:
        sheet = self._sheet
        column = self.columns[meaning].position + 1
        reading = sheet.number(row, meaning)
        kelvin = self._temperature(row, meaning)
        pure = self._pure_pressure(row, kelvin) if meaning == "vapor_pressure" else 0.0

        def reduced(reading: float) -> tuple[str, float]:
            with sheet.blaming(row, meaning):
                if meaning not in SOLVENT:
                    return _direct(meaning, reading)
                ions = self.subject.charges.ion_count * (first + second)
                phi = self._phi(row, meaning, reading, ions, kelvin, pure)
                return self._as_fitted(phi, ions)

        quantity, value = reduced(reading)
        if "uncertainty" in self.columns:
            # A finite difference carries the uncertainty through the reduction.
            step = 1e-4 * sheet.positive(row, "uncertainty") * sheet.unit_size(meaning)
            _, shifted = reduced(reading - step)
            uncertainty = 1e4 * abs(value - shifted)
            weight = (SCALES[quantity] / max(uncertainty, 1 / LARGEST)) ** 2
        else:
            weight = sheet.weight(row)
        weight = self._chosen_weight(row, meaning, weight)
        dataset = sheet.text(row, "dataset")
        point = Point(row.line, column, quantity, first, second, value, weight, dataset)
        if meaning in FREEZING:
            kelvin = self._freezing_point(meaning, reading)
        return point, kelvin

    def _chosen_weight(self, row: Row, meaning: str, weight: float) -> float:
        """The weight after the user's choices: one about the cell outranks one about its row."""
        for key in (f"{row.line}:{self.columns[meaning].position + 1}", str(row.line)):
            if key in self._excluded:
                return 0.0
            if key in self._included:
                return weight or 1.0
        return 0.0 if self._sheet.is_starred(row, meaning) else weight

    def _check_choices(self) -> None:
        present = {key for point in self._as_measured for key in (point.key, str(point.row))}
        if missing := sorted((self._excluded | self._included) - present):
            raise InputError(f"Row {missing[0]} cannot be left out or put back: it holds no point.")

    def _temperature(self, row: Row, meaning: str) -> float:
        stated = self._sheet.temperature(row)
        kelvin = stated or self.settings.temperature
        if stated is None and "temperature" in self.columns:
            taken = describe_temperature(kelvin or STANDARD_TEMPERATURE)
            warning = f"No temperature is given in {{rows}}: {taken} was used."
            self._warnings[warning].append(row.line)
        if kelvin is None and meaning in ("osmometer_reading", "osmolality"):
            warning = "The osmometer was taken to work at 25 °C. If not, give its temperature."
            self._warnings[warning].append(row.line)
        if kelvin is None or abs(kelvin - STANDARD_TEMPERATURE) < 1e-9:
            return STANDARD_TEMPERATURE
        if meaning in SOLVENT or abs(kelvin - STANDARD_TEMPERATURE) <= _NEAR_25:
            return kelvin
        if stated:
            problem = f"this can be fitted at 25 °C only, and the row is at {kelvin:g} K"
            raise self._sheet.error(row, meaning, problem)
        self._warnings[f"The values of {meaning} were taken to be at 25 °C."].append(row.line)
        return STANDARD_TEMPERATURE

    def _phi(
        self, row: Row, meaning: str, reading: float, ions: float, kelvin: float, pure: float
    ) -> float:
        """φ from a reading. `ions` is νm, and `pure` the vapour pressure of water if needed."""
        if meaning == PHI:
            return reading
        if meaning in FREEZING:
            ln_activity = solvent.ln_activity_from_freezing(self._freezing_point(meaning, reading))
            return solvent.osmolality(ln_activity) / ions
        if reading <= 0:
            raise InputError(f"{reading:g} must be above 0")
        if meaning == "osmolality":
            return reading / ions
        if meaning == "osmometer_reading":
            if self.settings.calibration is None:
                raise InputError("give the calibration: the reading for 1 mol/kg of ideal solute")
            return reading / self.settings.calibration / ions
        if meaning == "reference_molality":
            return self._standard(row, kelvin).osmolality(reading) / ions
        if meaning == "vapor_pressure" and reading >= pure:
            raise InputError(f"{reading:g} Pa is not below that of pure water, {pure:g} Pa")
        ratio = reading / pure if meaning == "vapor_pressure" else reading
        if ratio >= 1:
            hint = f". Did you mean {ratio / 100:g}?" if 2 < ratio < 100 else ""
            raise InputError(f"{ratio:g} must be below 1{hint}")
        if meaning == WATER_ACTIVITY:
            return solvent.osmolality(math.log(ratio)) / ions
        return solvent.osmolality(solvent.ln_activity_from_pressure(ratio, kelvin)) / ions

    def _as_fitted(self, phi: float, ions: float) -> tuple[str, float]:
        if not 0 < phi < _HIGHEST_PHI:
            raise InputError(f"this gives φ = {phi:.4g}, which is not physical; check the columns")
        if isinstance(self.subject, Salt):
            return PHI, phi
        return WATER_ACTIVITY, math.exp(-ions * phi * solvent.WATER_MOLAR_MASS)

    def _freezing_point(self, meaning: str, reading: float) -> float:
        if meaning == "freezing_depression":
            kelvin = ZERO_CELSIUS - reading
        else:
            kelvin = reading + (ZERO_CELSIUS if self.columns[meaning].unit == "°C" else 0)
        low, high = _FREEZING_POINTS
        if not low < kelvin < high:
            raise InputError(
                f"this puts the freezing point at {kelvin - ZERO_CELSIUS:g} °C; "
                "check its sign and its unit"
            )
        return kelvin

    def _standard(self, row: Row, kelvin: float) -> solvent.Standard:
        name = self._sheet.text(row, "standard") or self.settings.standard
        name = name or self.columns["reference_molality"].salt
        if not name:
            raise InputError("name the isopiestic standard, such as NaCl or KCl")
        found = solvent.standard(name, kelvin, self.settings.reduce_with)
        note = f"In {{rows}}, φ of the standard {found.formula} is from {found.label}."
        self._notes[note].append(row.line)
        return found

    def _pure_pressure(self, row: Row, kelvin: float) -> float:
        if kelvin in self._blanks:
            return self._blanks[kelvin]
        pure = solvent.water_pressure(kelvin)
        warning = (
            f"Pure water was taken as {pure:.1f} Pa at {kelvin:g} K. In dilute solution φ is very "
            "sensitive to this: to use your own value, add a row with molality 0."
        )
        self._warnings[warning].append(row.line)
        return pure

    @cached_property
    def _blanks(self) -> dict[float, float]:
        """The mean of the user's own vapour pressures of pure water, by temperature."""
        sheet = self._sheet
        found = defaultdict(list)
        for row in self._rows:
            is_complete = sheet.text(row, "vapor_pressure") and not sheet.gaps(row)
            if is_complete and not any(self._molalities(row)):
                kelvin = self._temperature(row, "vapor_pressure")
                found[kelvin].append(sheet.positive(row, "vapor_pressure"))
        return {kelvin: sum(values) / len(values) for kelvin, values in found.items()}

    def _at_25(self, point: Point, kelvin: float) -> Point:
        distance = abs(kelvin - STANDARD_TEMPERATURE)
        if distance <= _NEAR_25:
            return point
        for label, shift in self._adjustments:
            if (change := shift(point.molality, kelvin)) is not None:
                self._notes[f"φ in {{rows}} was adjusted to 25 °C with {label}."].append(point.row)
                if distance > _FAR_FROM_25:
                    warning = "The adjustment of {rows} spans over 40 K, so it is less certain."
                    self._warnings[warning].append(point.row)
                return point._replace(value=point.value + change)
        lacking = "at those molalities" if self._adjustments else f"for {self.subject.name}"
        warning = (
            f"Not adjusted to 25 °C: {{rows}}. No enthalpy or heat capacity data {lacking}, "
            "so the values are used as measured."
        )
        if isinstance(self.subject, Salt):
            warning += " Name a similar salt whose thermal properties can stand in."
        self._warnings[warning].append(point.row)
        return point

    @cached_property
    def _adjustments(self) -> list[thermal.Adjustment]:
        if not isinstance(self.subject, Salt):
            return []
        return thermal.adjustments(self.subject.electrolyte, self.settings, self._as_measured)


def _with_rows_named(remarks: selection.Remarks) -> list[str]:
    return [text.replace("{rows}", name_rows(rows)) for text, rows in remarks.items()]


def _direct(meaning: str, reading: float) -> tuple[str, float]:
    """The quantity and value of a measurement that is not fitted as φ: γ, or a thermal property."""
    if meaning == LOG_GAMMA:
        return LN_GAMMA, reading * math.log(10)
    if meaning != "activity_coefficient":
        return meaning, reading
    if reading <= 0:
        raise InputError(f"γ must be above 0, not {reading:g}; is this column ln γ?")
    return LN_GAMMA, math.log(reading)
