"""A measurement once it is reduced to a quantity that an equation gives at 25 °C."""

from typing import NamedTuple

PHI = "osmotic_coefficient"
LN_GAMMA = "ln_activity_coefficient"
WATER_ACTIVITY = "water_activity"
ENTHALPY = "relative_enthalpy"
HEAT_CAPACITY = "apparent_heat_capacity"
VOLUME = "apparent_volume"

# Rowland and May's scale factors: the uncertainty of a measurement of unit weight.
UNIT = 0.001
SCALES = {
    PHI: UNIT,
    LN_GAMMA: UNIT,
    WATER_ACTIVITY: UNIT,
    ENTHALPY: 20.0,  # J/mol
    HEAT_CAPACITY: 2.0,  # J/(K mol)
    VOLUME: 0.1,  # cm³/mol
}
# Each of these is a derivative of the Gibbs energy, under this name in `Model.derivatives`.
DERIVATIVES = {ENTHALPY: "enthalpy", HEAT_CAPACITY: "heat_capacity", VOLUME: "volume"}


class Point(NamedTuple):
    """One measurement, with the `row` and `column` of its cell, counted from 1.

    `second_molality` is 0 unless the fit is of a mixture.
    """

    row: int
    column: int
    quantity: str
    molality: float
    second_molality: float
    value: float
    weight: float
    dataset: str = ""

    @property
    def key(self) -> str:
        return f"{self.row}:{self.column}"

    @property
    def total_molality(self) -> float:
        """The sum over both salts. For a pair of 1:1 salts, this is the ionic strength."""
        return self.molality + self.second_molality

    @property
    def scale(self) -> float:
        """The factor that turns a residual into that of a φ of unit weight."""
        return float(self.weight**0.5 * UNIT / SCALES[self.quantity])


def probe(quantity: str, molality: float, second_molality: float = 0.0) -> Point:
    """A point with no measurement behind it, at which to evaluate a fitted equation."""
    return Point(0, 0, quantity, molality, second_molality, value=0.0, weight=1.0)
