"""Following an equilibrium along a course, as solids come and go.

Each step moves along the tangent, then holds the unknown that moved fastest and solves for the
rest. So a eutectic, where the temperature stays constant while the liquid freezes, is a step like
any other. The point at which a solid appears is found by holding its amount at exactly 0.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ..liquid.speciation import ConvergenceError
from .equations import Equilibrium, Point

_MAJOR_STEP = 0.25  # in ln m, for a species that is over 1 % of all solutes
_MINOR_STEP = 0.8  # in ln m, for the others
_SUPERSATURATED = 1e-7  # in ln Ω
_SHORTEST = 1e-7  # share of a full step
_POSITION_ROUNDING = 1e-6
_MOST_STEPS = 2000
_MOST_EVENTS_IN_A_STEP = 8


class UnstableError(ConvergenceError):
    """The course turns back: the parameters no longer describe one stable liquid."""


class Goal(NamedTuple):
    """A value for the unknown at the index `unknown`, at which a course or a step ends."""

    unknown: int
    value: float


class _Event(NamedTuple):
    """A place within a step where a solid appears or runs out, or the goal is reached."""

    fraction: float  # of the step
    unknown: int
    value: float  # of that unknown there


class Tracker:
    """Steps along a course to a goal. The position only rises, by at most `longest` in a step."""

    def __init__(self, problem: Equilibrium, goal: Goal, longest: float) -> None:
        self._problem, self._goal, self._longest = problem, goal, longest

    def follow(self, values: list[float], present: tuple[int, ...]) -> Iterator[Point]:
        """Yield every point from this one to the goal. The caller may stop sooner."""
        position = self._problem.position_index
        try:
            point, linear = self._problem.solve(values, present, held=position)
        except ArithmeticError:
            raise _failure() from None
        tangent = linear.tangent(1)
        share = 1.0  # of a full step
        yield point
        for _ in range(_MOST_STEPS):
            if point.values[self._goal.unknown] == self._goal.value:
                return
            try:
                following, tangent = self._step(point, tangent, share)
            except ArithmeticError:
                share /= 3
                if share < _SHORTEST:
                    break
                continue
            if following.values[position] < point.values[position] - _POSITION_ROUNDING:
                raise UnstableError("The parameters give no stable liquid of this composition.")
            point = following
            share = min(2 * share, 1.0)
            yield point
        raise _failure()

    def _step(self, start: Point, tangent: list[float], share: float) -> tuple[Point, list[float]]:
        """The next point and the tangent there. The step ends early at the first event in it."""
        problem = self._problem
        allowed_moves = [share * move for move in self._full_moves(start)]
        guess, held = self._predict(start, tangent, allowed_moves)
        present = start.present
        sign = math.copysign(1, tangent[held])
        for _ in range(_MOST_EVENTS_IN_A_STEP):
            point, linear = problem.solve(guess, present, held)
            if _is_far_from(point, guess, allowed_moves):
                break
            event = min(self._events(start, point), default=None)
            if event is None:
                phase = self._phase_at(held)
                if phase is not None and phase in start.present:  # it has just run out
                    remaining = tuple(k for k in present if k != phase)
                    return point._replace(present=remaining), linear.undersaturating(phase)
                return point, linear.tangent(sign)

            # Go back to the event, and solve for that point instead.
            ends = zip(start.values, point.values, strict=True)
            guess = [before + event.fraction * (after - before) for before, after in ends]
            held = event.unknown
            guess[held] = event.value
            sign = 1
            present = start.present
            phase = self._phase_at(held)
            if phase is not None and phase not in present:  # it appears here
                present = (*present, phase)
        raise ArithmeticError("the step was too long")

    def _predict(
        self, start: Point, tangent: list[float], allowed_moves: list[float]
    ) -> tuple[list[float], int]:
        """A guess as far along the tangent as allowed, and the index of the limiting unknown."""
        length, held = min(
            (move / abs(rate) if rate else math.inf, i)
            for i, (move, rate) in enumerate(zip(allowed_moves, tangent, strict=False))
        )
        target = start.values[held] + length * tangent[held]
        for index, bound in self._bounds(start):
            rate = tangent[index]
            distance = (bound - start.values[index]) / rate if rate else math.inf
            if 0 < distance <= length:
                length = distance
                held, target = index, bound
        guess = [value + length * rate for value, rate in zip(start.values, tangent, strict=True)]
        guess[held] = target
        return guess, held

    def _phase_at(self, unknown: int) -> int | None:
        """The phase whose amount is this unknown, or None for any other kind of unknown."""
        phase = unknown - self._problem.first_phase_index
        return phase if phase >= 0 else None

    def _full_moves(self, point: Point) -> list[float]:
        """How far each ln m, the mass of water and the position may move in a full step."""
        ln_m = point.values[: self._problem.water_index]
        water_mass = point.values[self._problem.water_index]
        ln_one_percent = math.log(sum(map(math.exp, ln_m)) / 100)
        by_species = [_MAJOR_STEP if each > ln_one_percent else _MINOR_STEP for each in ln_m]
        return [*by_species, water_mass / 2, self._longest]

    def _bounds(self, point: Point) -> list[Goal]:
        """The values that a step may not pass: the goal, and 0 for each solid that can run out."""
        problem = self._problem
        limited = (k for k in point.present if not problem.phases[k].unlimited)
        return [self._goal, *(Goal(problem.first_phase_index + k, 0.0) for k in limited)]

    def _events(self, start: Point, end: Point) -> Iterator[_Event]:
        """The events between two points, each placed by linear interpolation."""
        for index, bound in self._bounds(start):
            before, after = start.values[index] - bound, end.values[index] - bound
            if before == 0 and after < 0:
                raise ArithmeticError("a solid appeared and ran out within the step")
            if before * after < 0:
                yield _Event(before / (before - after), index, bound)
        for k, (before, after) in enumerate(zip(start.saturations, end.saturations, strict=True)):
            if after > _SUPERSATURATED and k not in end.present:
                if before > -_SUPERSATURATED and after > 100 * _SUPERSATURATED:
                    raise ArithmeticError("a solid ran out and reappeared within the step")
                fraction = max(before / (before - after), 0)
                yield _Event(fraction, self._problem.first_phase_index + k, 0.0)


def _is_far_from(point: Point, guess: list[float], allowed_moves: list[float]) -> bool:
    """Whether solving has moved some unknown by more than half of what a step may move it."""
    return any(
        abs(value - guessed) > move / 2
        for value, guessed, move in zip(point.values, guess, allowed_moves, strict=False)
    )


def _failure() -> ConvergenceError:
    return ConvergenceError(
        "The equilibrium with solids did not converge. The brine may be far outside the range of "
        "the parameters, or these solids may be unable to coexist."
    )
