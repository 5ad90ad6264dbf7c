"""Following an equilibrium along a course, as solids come and go.

Each step holds whichever unknown moves fastest, so a eutectic, where the temperature stands still
while the liquid goes, is a step like any other. An onset is found by holding that solid's amount
at exactly 0.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ..liquid.speciation import ConvergenceError
from .equations import Equilibrium, Point

_MAJOR_STEP, _MINOR_STEP = 0.25, 0.8  # in ln m, for species above and below 1 % of all
_SUPERSATURATED = 1e-7  # in ln Ω
_SHORTEST = 1e-7  # share of a full step
_MOST_STEPS = 2000


class UnstableError(ConvergenceError):
    """The course turns back: the parameters no longer describe one stable liquid."""


class Goal(NamedTuple):
    """The course ends when the unknown at this index reaches `value`."""

    unknown: int
    value: float


class Tracker:
    """The position only rises, by at most `longest` in a step."""

    def __init__(self, problem: Equilibrium, goal: Goal, longest: float) -> None:
        self._problem, self._goal, self._longest = problem, goal, longest

    def follow(self, values: list[float], present: tuple[int, ...]) -> Iterator[Point]:
        """Every point from this one to the goal. The caller may stop sooner."""
        problem, (index, target) = self._problem, self._goal
        try:
            point, linear = problem.solve(values, present, problem.position)
        except ArithmeticError:
            raise _lost() from None
        tangent, share = linear.tangent(1), 1.0
        yield point
        for _ in range(_MOST_STEPS):
            if point.values[index] == target:
                return
            try:
                after, tangent = self._step(point, tangent, share)
            except ArithmeticError:
                if (share := share / 3) < _SHORTEST:
                    break
                continue
            if after.values[problem.position] < point.values[problem.position] - 1e-6:
                raise UnstableError("The parameters give no stable liquid of this composition.")
            point, share = after, min(2 * share, 1.0)
            yield point
        raise _lost()

    def _step(self, start: Point, tangent: list[float], share: float) -> tuple[Point, list[float]]:
        """The next point, and the direction onward from it."""
        problem, reaches = self._problem, self._reaches(start)
        length, held = min(
            (share * reach / abs(rate) if rate else math.inf, i)
            for i, (reach, rate) in enumerate(zip(reaches, tangent, strict=False))
        )
        target = start.values[held] + length * tangent[held]
        for index, value in self._bounds(start):
            way = (value - start.values[index]) / tangent[index] if tangent[index] else math.inf
            if 0 < way <= length:
                length, held, target = way, index, value
        guess = [value + length * rate for value, rate in zip(start.values, tangent, strict=True)]
        guess[held] = target
        present, sign, entering = start.present, math.copysign(1, tangent[held]), None
        for _ in range(8):
            point, linear = problem.solve(guess, present, held)
            strays = zip(point.values, guess, reaches, strict=False)
            if any(abs(value - guessed) > share * reach / 2 for value, guessed, reach in strays):
                break
            if not (events := list(self._events(start, point))):
                phase = held - problem.first_phase
                if phase < 0 or phase == entering:
                    return point, linear.tangent(sign)
                left = tuple(k for k in present if k != phase)
                return point._replace(present=left), linear.undersaturating(phase)
            part, held, target = min(events)
            guess = [a + part * (b - a) for a, b in zip(start.values, point.values, strict=True)]
            guess[held], present, sign, entering = target, start.present, 1, None
            if (phase := held - problem.first_phase) >= 0 and phase not in present:
                present, entering = (*present, phase), phase
        raise ArithmeticError("the step was too long")

    def _reaches(self, point: Point) -> list[float]:
        """How far each ln m, the water and the position may move in a full step."""
        ln_m = point.values[: self._problem.water]
        major = math.log(sum(map(math.exp, ln_m)) / 100)
        by_species = [_MAJOR_STEP if each > major else _MINOR_STEP for each in ln_m]
        return [*by_species, point.values[self._problem.water] / 2, self._longest]

    def _bounds(self, point: Point) -> list[Goal]:
        """The values that no unknown may pass."""
        problem = self._problem
        limited = (k for k in point.present if not problem.phases[k].unlimited)
        return [self._goal, *(Goal(problem.first_phase + k, 0.0) for k in limited)]

    def _events(self, start: Point, end: Point) -> Iterator[tuple[float, int, float]]:
        """What was passed between two points: how far along, and which unknown then has what."""
        for index, value in self._bounds(start):
            before, after = start.values[index] - value, end.values[index] - value
            if before == 0 and after < 0:
                raise ArithmeticError("a solid came and went within the step")
            if before * after < 0:
                yield before / (before - after), index, value
        for k, (before, after) in enumerate(zip(start.saturations, end.saturations, strict=True)):
            if after > _SUPERSATURATED and k not in end.present:
                if before > -_SUPERSATURATED and after > 100 * _SUPERSATURATED:
                    raise ArithmeticError("a solid went and came within the step")
                yield max(before / (before - after), 0), self._problem.first_phase + k, 0.0


def _lost() -> ConvergenceError:
    return ConvergenceError(
        "The equilibrium with solids did not converge. The brine may be far outside the range of "
        "the parameters, or the solids may be unable to stand together."
    )
