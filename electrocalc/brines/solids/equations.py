"""The equations of a liquid in equilibrium with solids and gas, and Newton's method on them.

The unknowns are each species' ln m, the mass of liquid water, the position along a course, and the
amount of each phase that is present. A course gives the conditions at each position, such as the
water lost so far. There is one unknown more than there are equations, so one is held constant.
"""

import math
from collections.abc import Callable, Sequence
from operator import add, mul
from typing import NamedTuple

from ...numerics.elimination import Factors
from ..liquid.parameter_sets import Reaction
from ..liquid.species import WATER_MOLALITY
from ..liquid.system import System, weighted

_TOLERANCE = 2e-9  # in a logarithm
_BALANCE_WEIGHT = 1e3  # a balance is met this much more closely
_MOST_ITERATIONS = 15
_LEAST_GAIN = 30  # the Jacobian is reused while each iteration divides the error by this
_LARGEST_CORRECTION = 3  # in ln m: a larger one means that the method is diverging
_COLDEST, _HOTTEST = 150, 500  # K: beyond these too, it is diverging
_POSITION_STEP = 1e-4  # for the finite difference along the course


class Phase(NamedTuple):
    """A solid or a gas. An `unlimited` one never runs out: its amount goes negative instead."""

    name: str
    reaction: Reaction
    unlimited: bool = False
    ln_level: float = 0.0  # the saturation at which it is held: ln p for a gas


class Conditions(NamedTuple):
    """What is imposed at one position of a course."""

    temperature: float
    water_lost: float = 0.0  # mol
    allowances: Sequence[float] = ()  # for each phase, the ln Ω that counts as saturation, if not 0


class Point(NamedTuple):
    """One solution of the equations."""

    values: list[float]  # the unknowns
    present: tuple[int, ...]  # the indices of the phases that are present
    saturations: list[float]  # each phase's ln Ω, less its allowance


class Equilibrium:
    """The equations. `totals` are mol of each master and of water, by index, in all phases."""

    def __init__(
        self,
        system: System,
        phases: list[Phase],
        totals: dict[int, float],
        course: Callable[[float], Conditions],
    ) -> None:
        self.system, self.phases, self.course, self.totals = system, phases, course, totals
        # The indices of the unknowns that follow the species' ln m.
        self.water_index = len(system.species)  # also water's index in reactions and totals
        self.position_index = self.water_index + 1
        self.first_phase_index = self.water_index + 2
        self.parts = [system.parts_of(phase.reaction) for phase in phases]
        self.counts = [dict(parts) for parts in self.parts]

    def solve(
        self, guess: list[float], present: tuple[int, ...], held: int
    ) -> tuple[Point, "Linearised"]:
        """The solution near a guess, with the unknown at index `held` kept as it is.

        Raises ArithmeticError if the guess is not close enough.
        """
        values = list(guess)
        linear = None
        previous_error = math.inf
        for _ in range(_MOST_ITERATIONS):
            state = _State(self, values, present)
            error = max(map(abs, map(mul, state.residuals, state.weights)))
            is_slow = error > _TOLERANCE and error > previous_error / _LEAST_GAIN
            if linear is None or is_slow:
                linear = Linearised(self, state, held)
            if error <= _TOLERANCE:
                return Point(values, present, state.saturations), linear
            corrections = linear.response(state.residuals)
            largest = max(map(abs, corrections[: self.water_index]))
            if largest >= _LARGEST_CORRECTION or math.isnan(largest):
                break
            values = [value - change for value, change in zip(values, corrections, strict=True)]
            previous_error = error
        raise ArithmeticError("Newton's method did not converge")


class _State:
    """The residuals: mass action for each species, the balances, and each present phase's ln Ω."""

    def __init__(self, problem: Equilibrium, values: list[float], present: tuple[int, ...]) -> None:
        self.values, self.present = values, present
        system = problem.system
        ln_m = values[: problem.water_index]
        water_mass = values[problem.water_index]
        amounts = values[problem.first_phase_index :]
        temperature, water_lost, allowances = problem.course(values[problem.position_index])
        if not _COLDEST < temperature < _HOTTEST:
            raise ArithmeticError("the temperature has run away")
        self.medium = medium = system.at(temperature)
        self.molalities = m = list(map(math.exp, ln_m))
        _, self.ln_gammas, ln_water_activity = medium.gibbs(m)
        ln_activities = [*map(add, ln_m, self.ln_gammas), ln_water_activity]
        self.saturations = [
            medium.ln_k(phase.reaction) + weighted(parts, ln_activities) - phase.ln_level
            for phase, parts in zip(problem.phases, problem.parts, strict=True)
        ]
        for k, allowance in enumerate(allowances):
            self.saturations[k] -= allowance

        self.residuals = [
            ln_k + weighted(system.parts[i], ln_activities) - ln_activities[i]
            for i, ln_k in enumerate(medium.ln_ks, start=len(system.masters))
        ]
        self.weights = [1.0] * len(self.residuals)
        for j, members in system.members.items():
            moles = [count * m[i] * water_mass for i, count in members]
            moles += [problem.counts[k].get(j, 0) * amounts[k] for k in present]
            if j == problem.water_index:
                moles += [water_mass * WATER_MOLALITY, water_lost]
            self.residuals.append(sum(moles) - problem.totals[j])
            self.weights.append(_BALANCE_WEIGHT / sum(map(abs, moles)))
        self.residuals += [self.saturations[k] for k in present]
        self.weights += [1.0] * len(present)


class Linearised:
    """The linear approximation of the equations near a state, with one unknown held."""

    def __init__(self, problem: Equilibrium, state: _State, held: int) -> None:
        self._unknown_count = len(state.values)
        self._held = held
        self._present = state.present
        # The index of the unknown that belongs to each column of the Jacobian.
        self._free = [
            *range(problem.first_phase_index),
            *(problem.first_phase_index + k for k in state.present),
        ]
        rows = _jacobian(problem, state)
        column = self._free.index(held)
        del self._free[column]
        self._held_column = [row.pop(column) for row in rows]
        self._factors = Factors(rows, state.weights)

    def response(self, residuals: Sequence[float]) -> list[float]:
        """The change of the unknowns that changes the residuals by this much."""
        change = [0.0] * self._unknown_count
        for i, value in zip(self._free, self._factors.solve(residuals), strict=True):
            change[i] = value
        return change

    def tangent(self, sign: float) -> list[float]:
        """How the unknowns move as the held one rises (+1) or falls (−1)."""
        change = self.response([-sign * each for each in self._held_column])
        change[self._held] = sign
        return change

    def undersaturating(self, phase: int) -> list[float]:
        """How the unknowns move as a present phase's saturation falls."""
        residuals = [0.0] * len(self._held_column)
        first_phase_row = len(residuals) - len(self._present)
        residuals[first_phase_row + self._present.index(phase)] = -1.0
        return self.response(residuals)


def _jacobian(problem: Equilibrium, state: _State) -> list[list[float]]:
    """A row for each residual, with columns for each ln m, water, position and present phase."""
    system = problem.system
    m = state.molalities
    water_mass = state.values[problem.water_index]
    hessian = state.medium.gibbs.hessian(m, state.ln_gammas)
    # ∂ln a/∂ln m of each species, and of water by the Gibbs-Duhem equation.
    slopes = [list(map(mul, row, m)) for row in hessian]
    of_water = [-(1 + sum(row)) * own / WATER_MOLALITY for row, own in zip(slopes, m, strict=True)]
    for i, row in enumerate(slopes):
        row[i] += 1
    slopes.append(of_water)
    column_count = problem.first_phase_index + len(state.present)

    def reaction_row(parts: list[tuple[int, float]]) -> list[float]:
        row = [0.0] * len(m)
        for i, count in parts:
            row = [total + count * slope for total, slope in zip(row, slopes[i], strict=True)]
        return row + [0.0] * (column_count - len(m))

    rows = [reaction_row([*system.parts[i], (i, -1)]) for i in range(len(system.masters), len(m))]
    for j, members in system.members.items():
        row = [0.0] * problem.first_phase_index
        for i, count in members:
            row[i] = count * m[i] * water_mass
        row[problem.water_index] = weighted(members, m)
        if j == problem.water_index:
            row[problem.water_index] += WATER_MOLALITY
        rows.append(row + [problem.counts[k].get(j, 0) for k in state.present])
    rows += [reaction_row(problem.parts[k]) for k in state.present]

    moved = list(state.values)
    moved[problem.position_index] += _POSITION_STEP
    moved_residuals = _State(problem, moved, state.present).residuals
    for row, new, old in zip(rows, moved_residuals, state.residuals, strict=True):
        row[problem.position_index] = (new - old) / _POSITION_STEP
    return rows
