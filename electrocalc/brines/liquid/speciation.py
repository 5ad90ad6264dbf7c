"""How the components of a water are shared among its species, for floats or arrays.

With the activity coefficients held, each balance is met in turn by scaling the species that it
counts. The coefficients are then renewed, until they no longer move.
"""

from collections.abc import Iterable
from contextlib import AbstractContextManager, nullcontext
from operator import mul
from typing import Any, NamedTuple

from ...errors import InputError, RangeError
from ...numerics.arrays import Number, anywhere, is_scalar, maths_for, where
from .parameter_sets import LN_10, ParameterSet
from .system import Liquid, Medium, system_of, weighted

ABSENT = 1e-40  # mol/kg: what stands for 0 in an array, so that its logarithm exists

_TOLERANCE = 1e-9
_MOST_RENEWALS = 200
_MOST_SWEEPS = 200


class ConvergenceError(RangeError):
    """No equilibrium was found. It happens only far outside the range of the parameters."""


class Water(NamedTuple):
    """What fixes a solution. `totals` are molalities of the masters other than H+.

    The pH is found from the alkalinity (eq/kg) unless it is given. Carbon follows the pressure of
    CO2 (atm) if there is one, else the alkalinity if the pH is given too, and else its own total.
    """

    totals: dict[str, Number]
    alkalinity: Number = 0.0  # None where it follows from the pH
    ph: Number | None = None
    co2_pressure: Number | None = None


def speciate(parameters: ParameterSet, water: Water, temperature: Number) -> Liquid:
    medium = system_of(parameters, water.totals).at(temperature)
    numbers = [temperature, *water.totals.values(), *water[1:]]
    shaped = sum(0.0 * number for number in numbers if number is not None)
    try:
        with _quiet(shaped):
            return _Speciation(medium, water, shaped).solve()
    except (ArithmeticError, ValueError) as error:
        if isinstance(error, (InputError, RangeError)):
            raise
        raise _failure(True) from None


class _Speciation:
    def __init__(self, medium: Medium, water: Water, zero: Number) -> None:
        self._medium, self._system, self._water = medium, medium.system, water
        self._maths, system = maths_for(zero), medium.system
        totals = [1e-7, *(water.totals[name] for name in system.masters[1:])]
        self._totals = [where(zero + total > ABSENT, total, ABSENT) for total in totals]
        self._m: list[Number] = self._totals + [zero] * len(system.reactions)
        self._is_open = water.co2_pressure is not None and system.carbonate is not None
        self._is_titrated = water.ph is not None and water.alkalinity is not None
        has_own_rule = self._is_open or self._is_titrated
        self._shared = [
            (j, members)
            for j, members in system.members.items()
            if 0 < j < len(system.masters)
            and len(members) > 1
            and not (has_own_rule and j == system.carbonate)
        ]

    def solve(self) -> Liquid:
        held: list[Number] = [0.0] * (len(self._m) + 1)  # each ln γ, and then ln a_w
        moved, share = 10.0, 1.0
        for _ in range(_MOST_RENEWALS):
            self._apply(held)
            for _ in range(_MOST_SWEEPS):
                if not (unmet := self._sweep()) > max(moved / 100, _TOLERANCE / 10):
                    break
            ln_gammas, ln_water_activity = self._medium.ln_gammas(self._m)
            changes = [a - b for a, b in zip([*ln_gammas, ln_water_activity], held, strict=True)]
            before, moved = moved, _largest(changes)
            if moved < _TOLERANCE and unmet < _TOLERANCE:
                self._check_alkalinity()
                return Liquid(self._medium, self._m, (ln_gammas, ln_water_activity))
            if moved != moved:
                break
            share = max(share / 2, 0.1) if moved > 0.9 * before else min(1.2 * share, 1.0)
            held = [old + share * change for old, change in zip(held, changes, strict=True)]
        raise _failure(~(sum(map(abs, changes)) < 100 * _TOLERANCE) if _is_array(changes) else True)

    def _apply(self, held: list[Number]) -> None:
        """Give every other species the molality that the masters and these coefficients imply."""
        system, water, m, maths = self._system, self._water, self._m, self._maths
        first = len(system.masters)
        ln_activities = [maths.log(m[j]) + held[j] for j in range(first)] + held[first:]
        if water.ph is not None:
            ln_activities[0] = -LN_10 * water.ph + 0 * m[0]
            m[0] = maths.exp(ln_activities[0] - held[0])
        if self._is_open and (carbon := system.carbonate):
            gas = system.gases["CO2"]
            now = self._medium.ln_k(gas) + weighted(system.parts_of(gas), ln_activities)
            ln_activities[carbon] = ln_activities[carbon] + maths.log(water.co2_pressure) - now
            m[carbon] = maths.exp(ln_activities[carbon] - held[carbon])
        for i, ln_k in enumerate(self._medium.ln_ks, first):
            m[i] = maths.exp(ln_k + weighted(system.parts[i], ln_activities) - held[i])

    def _sweep(self) -> float:
        """Meet each balance once. The largest relative correction is returned."""
        m, corrections = self._m, []
        for j, members in self._shared:
            total = response = 0.0
            for i, count in members:
                total = total + (held := count * m[i])
                response = response + count * held
            factor = (self._totals[j] / total) ** (total / response)
            for i, count in members:
                m[i] = m[i] * (factor if count == 1 else factor**count)
            corrections.append(factor - 1)
        if self._water.ph is None:
            corrections.append(self._move_ph())
        elif self._is_titrated and self._system.carbonate:
            wanted, carried = self._carbonate_alkalinity()
            factor = where((wanted > ABSENT) & self._has_carbon, wanted, ABSENT) / carried
            for i, _ in self._system.members[self._system.carbonate]:
                m[i] = m[i] * factor
            corrections.append(factor - 1)
        return _largest(corrections)

    def _move_ph(self) -> Number:
        """A step of Newton's method on the alkalinity, shortened where it would be long."""
        system, m = self._system, self._m
        rates: list[Number] = [0.0] * len(m)  # d ln m/d ln a(H+), with the other balances kept
        for i, count in system.members[0]:
            rates[i] = count
        for _, members in self._shared:
            along = sum([count * rates[i] * m[i] for i, count in members])
            along = along / sum([count * count * m[i] for i, count in members])
            for i, count in members:
                rates[i] = rates[i] - count * along
        if self._is_open and system.carbonate:
            for i, count in system.members[system.carbonate]:
                rates[i] = rates[i] - 2 * count
        surplus = sum(map(mul, system.alkalinities, m)) - self._water.alkalinity
        ratio = surplus / sum(map(mul, map(mul, rates, rates), m))
        step = self._maths.copysign(self._maths.log1p(abs(ratio)), ratio)
        m[:] = [each * self._maths.exp(rate * step) for each, rate in zip(m, rates, strict=True)]
        return step

    @property
    def _has_carbon(self) -> Any:
        return self._totals[self._system.carbonate or 0] > ABSENT

    def _carbonate_alkalinity(self) -> tuple[Number, Number]:
        """What is left for the species of carbon to carry, and what they carry now."""
        system, m = self._system, self._m
        members = system.members[system.carbonate or 0]
        carried = sum([system.alkalinities[i] * m[i] for i, _ in members])
        return self._water.alkalinity - sum(map(mul, system.alkalinities, m)) + carried, carried

    def _check_alkalinity(self) -> None:
        if self._is_titrated and self._system.carbonate:
            short = (self._carbonate_alkalinity()[0] <= 0) & self._has_carbon
            if anywhere(short):
                raise InputError(
                    f"the alkalinity is too low for the pH{which(short)}: hydroxide, borate and "
                    "silicate alone would carry more. Check both."
                )


def which(faulty: Any) -> str:
    """Words that point to the first faulty analysis of an array."""
    return "" if isinstance(faulty, bool) else f" (at index {faulty.argmax()})"


def _is_array(values: list[Number]) -> bool:
    return not is_scalar(values[0])


def _largest(values: Iterable[Number]) -> float:
    """NaN if any value is."""
    sizes = [abs(each) if isinstance(each, float) else float(abs(each).max()) for each in values]
    return max(sizes, default=0.0) + 0 * sum(sizes)


def _quiet(number: Number) -> AbstractContextManager[object]:
    """An array's overflow is found by its NaN."""
    return nullcontext() if is_scalar(number) else maths_for(number).errstate(all="ignore")


def _failure(faulty: Any) -> ConvergenceError:
    return ConvergenceError(
        f"The speciation did not converge{which(faulty)}: the water is far outside the range of "
        "the parameters. Check the unit and the pH."
    )
