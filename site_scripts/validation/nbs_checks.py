"""The NBS evaluations set against their published tables, measurements and uncertainties."""

import math
from functools import cache
from typing import NamedTuple

from electrocalc import Solution, electrolytes
from electrocalc.catalogue.loaders.nbs import NbsModel
from electrocalc.catalogue.salt_models import models_of
from electrocalc.constants import STANDARD_TEMPERATURE
from electrocalc.models.equation import ln_activity_coefficient, osmotic_coefficient
from electrocalc.models.nbs import NbsEquation

from .tables import read_table

# The papers computed their tables with more digits of A and of the coefficients than they print.
SLOPE_ROUNDING = 0.5e-5
COEFFICIENT_DIGITS = {"staples1981": 6, "goldberg1979": 10}

# Two tables were not computed from the published coefficients; the salts' notes say more.
TABLE_OF_ANOTHER_FIT = {"kno2": 0.002}  # with the allowance in γ and φ
TABLE_IN_CONFLICT = "co-nh3-5no2-cl2"


class Cell(NamedTuple):
    """One number of a recommended table. `molality` and `reading` keep the printed digits."""

    slug: str
    molality: str
    column: str  # an attribute of Solution
    reading: str
    ours: float
    allowance: float  # beyond the cell's own rounding

    @property
    def key(self) -> tuple[str, str, str, str]:
        return self.slug, self.molality, self.column, self.reading

    @property
    def miss(self) -> float:
        """How far we lie outside the cell's own rounding; not positive if inside."""
        try:
            return abs(self.ours - float(self.reading)) - half_unit(self.reading)
        except ValueError:
            return math.inf

    @property
    def met(self) -> bool:
        return self.miss <= self.allowance


class Uncertainty(NamedTuple):
    """A printed standard deviation of φ or of ln γ, beside ours."""

    molality: str
    column: str
    reading: str
    ours: float

    @property
    def has_two_digits(self) -> bool:
        return len(self.reading.lstrip(".0")) >= 2

    @property
    def deviation(self) -> float:
        return self.ours / float(self.reading) - 1


@cache
def evaluations() -> dict[str, list[NbsModel]]:
    """Each salt's NBS models by its slug, the one behind its table first."""
    found = {
        salt.slug: [model for model in models_of(salt) if isinstance(model, NbsModel)]
        for salt in electrolytes()
    }
    return {slug: models for slug, models in found.items() if models}


@cache
def table_cells(slug: str) -> list[Cell]:
    """Every cell of a salt's recommended table, with the value that the package gives."""
    model = evaluations()[slug][0]
    rows = read_table(f"{model.source.folder}/{slug}.csv")
    cells = []
    for row in rows:
        printed = row["molality"]
        molality = _last_molality(model, printed) if row is rows[-1] else float(printed)
        state = Solution(model, molality, STANDARD_TEMPERATURE)
        cells += [
            Cell(slug, printed, column, row[column], getattr(state, column), allowance)
            for column, allowance in _allowances(model, state).items()
            if row[column]
        ]
    return cells


@cache
def mis_scanned() -> set[tuple[str, ...]]:
    """The keys of the cells that are on record as scanning faults."""
    return {tuple(row.values())[:4] for row in read_table("nbs-mis-scanned.csv")}


def measured_sigma(model: NbsModel) -> float:
    """σ of a measurement of unit weight about the model's curve."""
    equation, points = model.equation(STANDARD_TEMPERATURE), model.fitted_measurements
    squares = sum(
        p.weight * (p.osmotic_coefficient - osmotic_coefficient(equation, p.molality)) ** 2
        for p in points
    )
    adjusted = sum(deviation > 0 for deviation in model.standard_deviations)
    return math.sqrt(squares / (len(points) - adjusted))


def activity_spread(model: NbsModel) -> float:
    """The largest relative difference in γ from the recommended equation, over the range."""
    recommended = evaluations()[model.electrolyte.slug][0]
    ours, theirs = (m.equation(STANDARD_TEMPERATURE) for m in (model, recommended))
    grid = (model.max_molality * (i / 50) ** 2 for i in range(1, 51))
    logs = (ln_activity_coefficient(ours, m) - ln_activity_coefficient(theirs, m) for m in grid)
    return max(map(math.expm1, logs), key=abs)


def uncertainties(slug: str) -> list[Uncertainty]:
    """Empty for the nitrites, whose paper prints none."""
    model = evaluations()[slug][0]
    columns = ("ln_activity_coefficient", "osmotic_coefficient")
    return [
        Uncertainty(row["molality"], column, row[column], ours)
        for row in read_table("goldberg1979/uncertainties.csv")
        if row["slug"] == slug
        for column, ours in zip(
            columns, model.uncertainty(float(row["molality"])) or (), strict=True
        )
    ]


def half_unit(reading: str) -> float:
    """
    >>> half_unit("-12."), half_unit("1.5")
    (0.5, 0.05)
    """
    return 0.5 / math.pow(10, len(reading.partition(".")[2]))


def _last_molality(model: NbsModel, printed: str) -> float:
    """A table may end at the highest measurement, and print its molality rounded."""
    highest = max(point.molality for point in model.fitted_measurements)
    rounds_to_it = abs(highest - float(printed)) <= half_unit(printed) + 1e-12
    return highest if rounds_to_it else float(printed)


def _allowances(model: NbsModel, state: Solution) -> dict[str, float]:
    """By column: how far a cell can move with the digits that the paper does not print."""
    gamma, source = state.activity_coefficient, model.source
    if loose := TABLE_OF_ANOTHER_FIT.get(model.electrolyte.slug):
        in_ln_gamma, in_phi = loose / gamma, loose
    else:
        in_ln_gamma, in_phi = _input_rounding(model, state.molality)
    ions = model.electrolyte.charges.ion_count * state.molality
    return {
        "activity_coefficient": gamma * in_ln_gamma,
        "osmotic_coefficient": in_phi,
        "water_activity": state.water_activity * ions * source.water_molar_mass * in_phi,
        "excess_gibbs_energy": ions * source.gas_constant * STANDARD_TEMPERATURE * in_ln_gamma,
    }


def _input_rounding(model: NbsModel, molality: float) -> tuple[float, float]:
    """The most that ln γ and φ change when A and each coefficient move by half a last digit."""
    equation = model.equation(STANDARD_TEMPERATURE)
    slope = model.source.constants["debye_huckel_slope"] + SLOPE_ROUNDING
    moved = NbsEquation(equation.name, model.electrolyte.charges, slope, model.coefficients)
    digits = COEFFICIENT_DIGITS[model.source.folder]
    steps = [5 * 10 ** (math.floor(math.log10(abs(c))) - digits) for c in model.coefficients]
    in_ln_gamma, in_phi = (
        abs(quantity(moved, molality) - quantity(equation, molality))
        + sum(abs(derivative) * step for derivative, step in zip(gradient, steps, strict=True))
        for quantity, gradient in zip(
            (ln_activity_coefficient, osmotic_coefficient),
            equation.gradients(molality),
            strict=True,
        )
    )
    return in_ln_gamma, in_phi
