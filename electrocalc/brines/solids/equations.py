"""The equations of a liquid in equilibrium with solids and gas, and Newton's method on them.

The unknowns are each species' ln m, the mass of liquid water, the position along a course, and the
amount of each phase that is present. They are one more than the equations, so one of them is held.
"""

import math
from collections.abc import Callable, Sequence
from operator import mul
from typing import NamedTuple

from ...numerics.elimination import Factors
from ..liquid.parameter_sets import Reaction
from ..liquid.species import WATER_MOLALITY
from ..liquid.system import System, weighted

_TOLERANCE = 2e-9  # in a logarithm
_BALANCE_WEIGHT = 1e3  # a balance is met this much more closely
_MOST_ITERATIONS = 15


class Phase(NamedTuple):
    """An `unlimited` phase is always present, and its amount is negative where it has given."""

    name: str
    reaction: Reaction
    unlimited: bool = False
    ln_level: float = 0.0  # the saturation at which it is held: ln p for a gas


class Conditions(NamedTuple):
    temperature: float
    water_lost: float = 0.0  # mol
    allowances: Sequence[float] = ()  # the ln Ω that each phase tolerates, if any does


class Point(NamedTuple):
    """`values` are the unknowns. `saturations` are each phase's ln Ω, less what it tolerates."""

    values: list[float]
    present: tuple[int, ...]
    saturations: list[float]


class Equilibrium:
    """`totals` are mol of each master and of water, by index, in all phases together."""

    def __init__(
        self,
        system: System,
        phases: list[Phase],
        totals: dict[int, float],
        course: Callable[[float], Conditions],
    ) -> None:
        self.system, self.phases, self.course, self.totals = system, phases, course, totals
        self.water = len(system.species)  # the index of its mass, which is also that of its ln a
        self.position, self.first_phase = self.water + 1, self.water + 2
        self.parts = [system.parts_of(phase.reaction) for phase in phases]
        self.counts = [dict(parts) for parts in self.parts]

    def solve(
        self, guess: list[float], present: tuple[int, ...], held: int
    ) -> tuple[Point, "Linearised"]:
        """Raises ArithmeticError if the guess is not close enough."""
        values, linear, before = list(guess), None, math.inf
        for _ in range(_MOST_ITERATIONS):
            state = _State(self, values, present)
            size = max(map(abs, map(mul, state.residuals, state.weights)))
            if linear is None or (size > _TOLERANCE and size > before / 30):
                linear = Linearised(self, state, held)
            if size <= _TOLERANCE:
                return Point(values, present, state.saturations), linear
            correction = linear.response(state.residuals)
            if not max(map(abs, correction[: self.water])) < 3:
                break
            values, before = [v - c for v, c in zip(values, correction, strict=True)], size
        raise ArithmeticError("Newton's method did not converge")


class _State:
    """The residuals: mass action for each species, the balances, and each present phase's ln Ω."""

    def __init__(self, problem: Equilibrium, values: list[float], present: tuple[int, ...]) -> None:
        system, water = problem.system, values[problem.water]
        self.values, self.present = values, present
        temperature, water_lost, allowances = problem.course(values[problem.position])
        if not 150 < temperature < 500:
            raise ArithmeticError("the temperature has run away")
        self.medium = medium = system.at(temperature)
        self.molalities = m = list(map(math.exp, values[: problem.water]))
        _, self.ln_gammas, ln_water_activity = medium.gibbs(m)
        ln_activities = [*map(sum, zip(values, self.ln_gammas, strict=False)), ln_water_activity]
        self.saturations = [
            medium.ln_k(phase.reaction) + weighted(parts, ln_activities) - phase.ln_level
            for phase, parts in zip(problem.phases, problem.parts, strict=True)
        ]
        for k, allowance in enumerate(allowances):
            self.saturations[k] -= allowance
        self.residuals = [
            ln_k + weighted(system.parts[i], ln_activities) - ln_activities[i]
            for i, ln_k in enumerate(medium.ln_ks, len(system.masters))
        ]
        self.weights = [1.0] * len(self.residuals)
        for j, members in system.members.items():
            terms = [count * m[i] * water for i, count in members]
            terms += [
                problem.counts[k].get(j, 0) * values[problem.first_phase + k] for k in present
            ]
            if j == problem.water:
                terms += water * WATER_MOLALITY, water_lost
            self.residuals.append(sum(terms) - problem.totals[j])
            self.weights.append(_BALANCE_WEIGHT / sum(map(abs, terms)))
        self.residuals += [self.saturations[k] for k in present]
        self.weights += [1.0] * len(present)


class Linearised:
    """The equations near a state, with one unknown held."""

    def __init__(self, problem: Equilibrium, state: _State, held: int) -> None:
        self._size, self._held, self._present = len(state.values), held, state.present
        self._free = [
            *range(problem.first_phase),
            *(problem.first_phase + k for k in state.present),
        ]
        rows, column = _jacobian(problem, state), self._free.index(held)
        del self._free[column]
        self._by_held = [row.pop(column) for row in rows]
        self._factors = Factors(rows, state.weights)

    def response(self, residuals: Sequence[float]) -> list[float]:
        """The change of the unknowns that changes the residuals by this much."""
        change = [0.0] * self._size
        for i, value in zip(self._free, self._factors.solve(residuals), strict=True):
            change[i] = value
        return change

    def tangent(self, sign: float) -> list[float]:
        """How the unknowns move as the held one rises (+1) or falls (−1)."""
        change = self.response([-sign * each for each in self._by_held])
        change[self._held] = sign
        return change

    def undersaturating(self, phase: int) -> list[float]:
        """How the unknowns move as a present phase's saturation falls."""
        residuals = [0.0] * len(self._by_held)
        residuals[self._present.index(phase) - len(self._present)] = -1.0
        return self.response(residuals)


def _jacobian(problem: Equilibrium, state: _State) -> list[list[float]]:
    system, m, water = problem.system, state.molalities, state.values[problem.water]
    hessian = state.medium.gibbs.hessian(m, state.ln_gammas)
    # ∂ln a/∂ln m of each species, and of water by the Gibbs-Duhem equation.
    slopes = [list(map(mul, row, m)) for row in hessian]
    of_water = [-(1 + sum(row)) * own / WATER_MOLALITY for row, own in zip(slopes, m, strict=True)]
    for i, row in enumerate(slopes):
        row[i] += 1
    slopes.append(of_water)

    def of_reaction(parts: list[tuple[int, float]]) -> list[float]:
        row = [0.0] * len(m)
        for i, count in parts:
            row = [total + count * slope for total, slope in zip(row, slopes[i], strict=True)]
        return row + [0.0] * (2 + len(state.present))

    rows = [of_reaction([*system.parts[i], (i, -1)]) for i in range(len(system.masters), len(m))]
    for j, members in system.members.items():
        row = [0.0] * len(m)
        for i, count in members:
            row[i] = count * m[i] * water
        by_water = weighted(members, m) + (WATER_MOLALITY if j == problem.water else 0)
        rows.append([*row, by_water, 0.0, *(problem.counts[k].get(j, 0) for k in state.present)])
    rows += [of_reaction(problem.parts[k]) for k in state.present]
    moved, step = list(state.values), 1e-4
    moved[problem.position] += step
    after = _State(problem, moved, state.present).residuals
    for row, new, old in zip(rows, after, state.residuals, strict=True):
        row[problem.position] = (new - old) / step
    return rows
