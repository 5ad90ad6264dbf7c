"""How the components of a water are shared among its species, for floats or arrays.

With the activity coefficients fixed, each balance is met in turn by scaling the species that it
counts: that is one sweep. The coefficients are then renewed, until they no longer change.
"""

import math
from collections.abc import Iterable
from contextlib import AbstractContextManager, nullcontext
from operator import mul
from typing import NamedTuple

from ...errors import InputError, RangeError
from ...numerics.arrays import Number, anywhere, at_index, is_scalar, maths_for, where
from .parameter_sets import LN_10, ParameterSet
from .system import Liquid, Medium, system_of, weighted

ABSENT = 1e-40  # mol/kg: what stands for 0 in an array, so that its logarithm exists

_TOLERANCE = 1e-9
_MOST_RENEWALS = 200
_MOST_SWEEPS = 200  # for each renewal of the activity coefficients
_PROTON = 0  # the index of H+ among the species
_FIRST_PROTON_MOLALITY = 1e-7  # the search starts from pH 7


class ConvergenceError(RangeError):
    """No equilibrium was found. It happens only far outside the range of the parameters."""


class Water(NamedTuple):
    """The quantities that define a solution. `totals` are molalities of the masters but H+.

    The pH is found from the alkalinity (eq/kg) unless it is given. Carbon follows the pressure of
    CO2 (atm) if there is one, else the alkalinity if the pH is given too, and else its own total.
    """

    totals: dict[str, Number]
    alkalinity: Number = 0.0  # None where it follows from the pH
    ph: Number | None = None
    co2_pressure: Number | None = None


def speciate(parameters: ParameterSet, water: Water, temperature: Number) -> Liquid:
    medium = system_of(parameters, water.totals).at(temperature)
    numbers = [temperature, *water.totals.values(), water.alkalinity, water.ph, water.co2_pressure]
    zero = sum(0.0 * number for number in numbers if number is not None)
    try:
        with _without_numpy_warnings(zero):
            return _Speciation(medium, water, zero).solve()
    except (ArithmeticError, ValueError) as error:
        if isinstance(error, (InputError, RangeError)):
            raise
        raise _failure() from None


class _Speciation:
    """One search for the molalities. `zero` is 0.0, or an array of zeros in the result's shape."""

    def __init__(self, medium: Medium, water: Water, zero: Number) -> None:
        self._medium = medium
        self._system = system = medium.system
        self._water = water
        self._maths = maths_for(zero)
        totals = [_FIRST_PROTON_MOLALITY, *(water.totals[name] for name in system.masters[1:])]
        self._totals = [where(zero + total > ABSENT, total, ABSENT) for total in totals]
        self._m: list[Number] = self._totals + [zero] * len(system.reactions)
        self._is_open = water.co2_pressure is not None and system.carbonate is not None
        self._is_titrated = water.ph is not None and water.alkalinity is not None
        is_carbon_derived = self._is_open or self._is_titrated
        # The masters whose given total is shared among several species, each with those species.
        self._balances = [
            (j, members)
            for j, members in system.members.items()
            if _PROTON < j < len(system.masters)
            and len(members) > 1
            and not (is_carbon_derived and j == system.carbonate)
        ]

    def solve(self) -> Liquid:
        assumed: list[Number] = [0.0] * (len(self._m) + 1)  # each ln γ, and then ln a_w
        largest_change = 10.0
        damping = 1.0  # the share of each change that is applied
        for _ in range(_MOST_RENEWALS):
            self._apply_mass_action(assumed)
            # The balances need be met only a little more closely than the coefficients are known.
            close_enough = max(largest_change / 100, _TOLERANCE / 10)
            for _ in range(_MOST_SWEEPS):
                unmet = self._sweep()
                if unmet <= close_enough or math.isnan(unmet):
                    break
            ln_gammas, ln_water_activity = self._medium.ln_gammas(self._m)
            found = [*ln_gammas, ln_water_activity]
            changes = [new - old for new, old in zip(found, assumed, strict=True)]
            previous_change = largest_change
            largest_change = _largest(changes)
            if largest_change < _TOLERANCE and unmet < _TOLERANCE:
                self._check_alkalinity()
                return Liquid(self._medium, self._m, (ln_gammas, ln_water_activity))
            if math.isnan(largest_change):
                break
            is_stalling = largest_change > 0.9 * previous_change
            damping = max(damping / 2, 0.1) if is_stalling else min(1.2 * damping, 1.0)
            assumed = [old + damping * change for old, change in zip(assumed, changes, strict=True)]
        if is_scalar(changes[0]):
            raise _failure()
        has_converged = sum(map(abs, changes)) < 100 * _TOLERANCE
        raise _failure(at_index(~has_converged))

    def _apply_mass_action(self, assumed: list[Number]) -> None:
        """Set the molalities that follow from the masters', with these ln γ and ln a_w."""
        system, water, m, maths = self._system, self._water, self._m, self._maths
        master_count = len(system.masters)
        # Reactions are written in the masters and water, so the other entries are never read.
        ln_activities = [maths.log(m[j]) + assumed[j] for j in range(master_count)]
        ln_activities += assumed[master_count:]
        if water.ph is not None:
            ln_activities[_PROTON] = -LN_10 * water.ph + 0 * m[_PROTON]  # in the shape of m
            m[_PROTON] = maths.exp(ln_activities[_PROTON] - assumed[_PROTON])
        carbon = system.carbonate
        if self._is_open and carbon:
            gas = system.gases["CO2"]
            ln_pressure = self._medium.ln_k(gas) + weighted(system.parts_of(gas), ln_activities)
            ln_wanted = maths.log(water.co2_pressure)
            ln_activities[carbon] = ln_activities[carbon] + ln_wanted - ln_pressure
            m[carbon] = maths.exp(ln_activities[carbon] - assumed[carbon])
        for i, ln_k in enumerate(self._medium.ln_ks, start=master_count):
            m[i] = maths.exp(ln_k + weighted(system.parts[i], ln_activities) - assumed[i])

    def _sweep(self) -> float:
        """Meet each balance once, and return the largest relative correction."""
        m = self._m
        corrections = []
        for j, members in self._balances:
            total = response = 0.0  # the response is d total/d ln m of the master
            for i, count in members:
                amount = count * m[i]
                total = total + amount
                response = response + count * amount
            factor = (self._totals[j] / total) ** (total / response)
            for i, count in members:
                m[i] = m[i] * (factor if count == 1 else factor**count)
            corrections.append(factor - 1)
        carbon = self._system.carbonate
        if self._water.ph is None:
            corrections.append(self._move_ph())
        elif self._is_titrated and carbon:
            wanted, carried = self._carbonate_alkalinity(carbon)
            has_carbon = self._totals[carbon] > ABSENT
            factor = where((wanted > ABSENT) & has_carbon, wanted, ABSENT) / carried
            for i, _ in self._system.members[carbon]:
                m[i] = m[i] * factor
            corrections.append(factor - 1)
        return _largest(corrections)

    def _move_ph(self) -> Number:
        """Take a damped Newton step towards the alkalinity, and return the change of ln a(H+)."""
        system, m = self._system, self._m
        rates: list[Number] = [0.0] * len(m)  # d ln m/d ln a(H+), with the other balances kept
        for i, count in system.members[_PROTON]:
            rates[i] = count
        for _, members in self._balances:
            drift = sum([count * rates[i] * m[i] for i, count in members])
            response = sum([count * count * m[i] for i, count in members])
            compensation = drift / response
            for i, count in members:
                rates[i] = rates[i] - count * compensation
        if self._is_open and system.carbonate:  # at a fixed pressure, a(CO3-2) goes as a(H+)⁻²
            for i, count in system.members[system.carbonate]:
                rates[i] = rates[i] - 2 * count
        surplus = sum(map(mul, system.alkalinities, m)) - self._water.alkalinity
        buffer_capacity = sum(map(mul, map(mul, rates, rates), m))
        full_step = surplus / buffer_capacity
        step = self._maths.copysign(self._maths.log1p(abs(full_step)), full_step)
        m[:] = [each * self._maths.exp(rate * step) for each, rate in zip(m, rates, strict=True)]
        return step

    def _carbonate_alkalinity(self, carbon: int) -> tuple[Number, Number]:
        """The alkalinity that the carbon species must carry, and what they carry now."""
        system, m = self._system, self._m
        carried = sum([system.alkalinities[i] * m[i] for i, _ in system.members[carbon]])
        shortfall = self._water.alkalinity - sum(map(mul, system.alkalinities, m))
        return shortfall + carried, carried

    def _check_alkalinity(self) -> None:
        carbon = self._system.carbonate
        if not (self._is_titrated and carbon):
            return
        wanted, _ = self._carbonate_alkalinity(carbon)
        is_too_low = (wanted <= 0) & (self._totals[carbon] > ABSENT)
        if anywhere(is_too_low):
            raise InputError(
                f"the alkalinity is too low for the pH{at_index(is_too_low)}: hydroxide, borate "
                "and silicate alone would give more. Check both values. If they are right, give "
                "the total carbon (DIC) in place of the alkalinity, or leave out HCO3."
            )


def _largest(values: Iterable[Number]) -> float:
    """The largest absolute value, or NaN if any value is not finite."""
    sizes = [abs(each) if isinstance(each, float) else float(abs(each).max()) for each in values]
    return max(sizes, default=0.0) if math.isfinite(sum(sizes)) else math.nan


def _without_numpy_warnings(number: Number) -> AbstractContextManager[object]:
    """Silence overflow in arrays, which the search detects by the NaN that it leaves."""
    return nullcontext() if is_scalar(number) else maths_for(number).errstate(all="ignore")


def _failure(place: str = "") -> ConvergenceError:
    return ConvergenceError(
        f"The speciation did not converge{place}: the water is far outside the range of "
        "the parameters. Check the unit and the pH."
    )
