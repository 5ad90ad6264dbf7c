"""Amounts that are not measured, but follow from the saturation index of a phase."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...caveats import Caveat
from ...errors import ElectrocalcError, InputError
from ...numerics.arrays import Number, is_scalar
from ...numerics.linear import solve_linear
from ...typography import minus
from ..liquid.parameter_sets import LN_10, ParameterSet
from ..liquid.speciation import ConvergenceError, Water, speciate
from ..liquid.species import CARBONATE
from ..liquid.system import Liquid, system_of
from .balance import balanced
from .solutes import CARBON, solute

PH, CO2_GAS = "pH", "CO2(g)"

_FIRST_GUESS = 1e-3  # mol/kg, for an amount that was given as 0
_TOLERANCE = 1e-7  # of a saturation index
_NUDGE = 1e-5  # of a pH or a log molality, for a derivative
_LONGEST_STEP = 1.0
_MOST_STEPS = 60
_MOST_HALVINGS = 12


class Boundary(NamedTuple):
    """The solute with this `name`, or the pH, is to give the `phase` this saturation index."""

    name: str
    phase: str
    saturation_index: float


def written_boundaries(boundaries: Sequence[Boundary]) -> str:
    """The text of the setting `fixed_by`.

    >>> written_boundaries([Boundary("Ca", "gypsum", 0.0), Boundary("pH", "calcite", 0.5)])
    'Ca gypsum 0.0; pH calcite 0.5'
    """
    return "; ".join(" ".join(map(str, boundary)) for boundary in boundaries)


def fixed(
    parameters: ParameterSet, water: Water, temperature: Number, fixed_by: str, balance: str | None
) -> tuple[Water, list[Caveat]]:
    """The water that meets each boundary once its charge is balanced, and remarks on each."""
    boundaries, remarks = _usable(parameters, water, _read_boundaries(fixed_by))
    if not boundaries:
        return water, remarks
    if not is_scalar(temperature):
        raise InputError("A phase can fix an amount in one analysis at a time, not in arrays.")
    search = _Search(parameters, water, temperature, boundaries)
    try:
        values = search.run(balance)
    except (ArithmeticError, ValueError):
        wanted = " and ".join(f"{each.name} by {each.phase}" for each in boundaries)
        raise ConvergenceError(
            f"We found no water that fixes {wanted}. Check the saturation index, or give a "
            "closer first guess."
        ) from None
    return search.water_at(values), [*remarks, *map(_report, boundaries, values)]


def _read_boundaries(text: str) -> list[Boundary]:
    parts = (part.split() for part in text.split(";"))
    return [Boundary(name, " ".join(phase), float(index)) for name, *phase, index in parts]


def _usable(
    parameters: ParameterSet, water: Water, boundaries: list[Boundary]
) -> tuple[list[Boundary], list[Caveat]]:
    """The boundaries that can be met, with the set's names for their phases."""
    masters = [master for each in boundaries if (master := _master(each.name))]
    system = system_of(parameters, [*water.totals, *masters])
    held = {name.lower(): name for name in [*parameters.solids, CO2_GAS]}
    possible = [*system.solids, *([CO2_GAS] if system.gases else [])]
    usable, remarks = [], []
    for each in boundaries:
        phase = held.get(each.phase.lower())
        if phase is None:
            reason = f"{parameters.label} has no such phase"
        elif phase not in possible:
            reason = "the water lacks one of its elements"
        elif not _can_vary(each.name, parameters, water):
            reason = f"{each.name} cannot be adjusted here"
        else:
            usable.append(each._replace(phase=phase))
            continue
        text = f"{each.name} was used as given, and not fixed by {each.phase}: {reason}."
        remarks.append(Caveat(text, "reading"))
    return usable, remarks


def _master(name: str) -> str:
    """The component that a name stands for, or "" for the pH."""
    if name == PH:
        return ""
    return CARBONATE if name == CARBON else next(iter(solute(name).species))


def _can_vary(name: str, parameters: ParameterSet, water: Water) -> bool:
    if name == PH:
        return water.ph is not None
    return _master(name) in parameters.masters[1:] and not solute(name).is_salt


class _Search:
    """Newton's method on the pH and the decimal logarithms of the totals."""

    def __init__(
        self, parameters: ParameterSet, water: Water, temperature: float, boundaries: list[Boundary]
    ) -> None:
        self._parameters, self._water, self._temperature = parameters, water, temperature
        self._boundaries = boundaries
        self._masters = [_master(each.name) for each in boundaries]

    def run(self, balance: str | None) -> list[float]:
        start = [self._first_guess(master) for master in self._masters]
        try:
            self._misses(start, balance)
        except ElectrocalcError:  # the first guess is too far off to be balanced
            start = _newton(lambda values: self._misses(values, None), start)
        return _newton(lambda values: self._misses(values, balance), start)

    def water_at(self, values: Sequence[float]) -> Water:
        found = dict(zip(self._masters, values, strict=True))
        ph = found.pop("", self._water.ph)
        totals = {master: 10**value for master, value in found.items()}
        return self._water._replace(totals=self._water.totals | totals, ph=ph)

    def _first_guess(self, master: str) -> float:
        if not master:
            return float(self._water.ph or 0.0)
        return math.log10(self._water.totals.get(master) or _FIRST_GUESS)

    def _misses(self, values: Sequence[float], balance: str | None) -> list[float]:
        conditions = (self._parameters, self.water_at(values), self._temperature)
        liquid = balanced(*conditions, balance)[0] if balance else speciate(*conditions)
        return [_index(liquid, each.phase) - each.saturation_index for each in self._boundaries]


def _index(liquid: Liquid, phase: str) -> float:
    return (
        float(liquid.ln_co2_pressure if phase == CO2_GAS else liquid.ln_saturation(phase)) / LN_10
    )


def _newton(misses_at: Callable[[list[float]], list[float]], values: list[float]) -> list[float]:
    misses = misses_at(values)
    for _ in range(_MOST_STEPS):
        if math.hypot(*misses) < _TOLERANCE:
            return values
        slopes = []
        for i in range(len(values)):
            nudged = misses_at([*values[:i], values[i] + _NUDGE, *values[i + 1 :]])
            slopes.append([(new - old) / _NUDGE for new, old in zip(nudged, misses, strict=True)])
        step, _ = solve_linear(slopes, misses)
        values, misses = _descend(misses_at, values, step, math.hypot(*misses))
    raise ArithmeticError("Newton's method did not converge")


def _descend(
    misses_at: Callable[[list[float]], list[float]],
    values: list[float],
    step: list[float],
    to_beat: float,
) -> tuple[list[float], list[float]]:
    """Take as much of the step as brings the water nearer to its boundaries."""
    share = min(1.0, _LONGEST_STEP / max(map(abs, step)))
    for _ in range(_MOST_HALVINGS):
        tried = [value - share * change for value, change in zip(values, step, strict=True)]
        share /= 2
        try:
            misses = misses_at(tried)
        except ElectrocalcError:  # no such water exists
            continue
        if math.hypot(*misses) < to_beat:
            return tried, misses
    raise ArithmeticError("no step comes nearer")


def _report(boundary: Boundary, value: float) -> Caveat:
    name, phase, index = boundary
    found = f"{value:.2f}" if name == PH else f"{1000 * 10**value:.4g} mmol/kg"
    text = f"To give {phase} a saturation index of {index:g}, {name} was set to {found}."
    return Caveat(minus(text), "reading")
