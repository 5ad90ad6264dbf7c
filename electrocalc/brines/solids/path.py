"""Evaporation and cooling at equilibrium: which solids form, and when."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Generic, TypeVar

from ...caveats import Caveat
from ...constants import ZERO_CELSIUS
from ...units.numbers import minus
from ..liquid import ranges
from ..liquid.system import Liquid
from . import minerals
from .following import GONE
from .vessel import GAS, Assemblage

Brine = TypeVar("Brine")

_MOST_NAMED = 5


class Path(Generic[Brine]):
    """The states that a brine with 1 kg of water goes through, made by `evaporate` or `cool`.

    Solids stay in contact with the liquid, and may dissolve again. Lists have an entry for each
    state, and every onset is one of the states.
    """

    def __init__(
        self,
        states: list[Assemblage],
        end: str,
        is_cooling: bool,
        remarks: Iterable[Caveat],
        as_brine: Callable[[Liquid], Brine],
    ) -> None:
        self._states, self._end, self._is_cooling = states, end, is_cooling
        self._remarks, self._as_brine = tuple(remarks), as_brine

    @property
    def is_cooling(self) -> bool:
        """False for an evaporation."""
        return self._is_cooling

    @property
    def model(self) -> str:
        """The id of the set of parameters."""
        return self._states[0].liquid.system.parameters.id

    @property
    def concentration_factors(self) -> list[float]:
        """The water at the start, divided by the water that is still liquid."""
        return [1 / state.water for state in self._states]

    @property
    def temperatures(self) -> list[float]:
        """K."""
        return [state.liquid.medium.temperature for state in self._states]

    @cached_property
    def solids(self) -> dict[str, list[float]]:
        """mol of each solid that forms, in the order of their onsets."""
        return {name: [s.amounts.get(name, 0.0) for s in self._states] for name in self._firsts}

    @property
    def co2_released(self) -> list[float]:
        """mol. It is negative where the brine has taken CO2 up."""
        return [state.amounts.get(GAS, 0.0) for state in self._states]

    @property
    def onsets(self) -> dict[str, float]:
        """Where each solid first forms: a concentration factor or, in cooling, K."""
        positions = self.temperatures if self.is_cooling else self.concentration_factors
        return {name: positions[index] for name, index in self._firsts.items()}

    @cached_property
    def brines(self) -> list[Brine]:
        """The liquid in each state."""
        return [self._as_brine(state.liquid) for state in self._states]

    @property
    def end(self) -> str:
        """Why the path ends where it does."""
        return self._end

    @property
    def is_dry(self) -> bool:
        """Whether it ends because the last liquid is gone."""
        return self._end.startswith(GONE)

    @cached_property
    def warnings(self) -> tuple[Caveat, ...]:
        """What to know before using the result."""
        system = self._states[0].liquid.system
        wrong: dict[str, str] = {}
        unchecked: dict[str, str] = {}
        unheld: dict[str, str] = {}
        faults: dict[str, str] = {}
        for state in self._states:
            for pair, is_wrong in ranges.beyond(state.liquid):
                (wrong if is_wrong else unchecked).setdefault(pair.formula, self._where(state))
            for formula in ranges.unheld_solids(state.liquid):
                unheld.setdefault(formula, self._where(state))
            temperature = state.liquid.medium.temperature
            for name in state.amounts.keys() - faults.keys() - {GAS}:
                if fault := minerals.fault(system.parameters, name, temperature):
                    faults[name] = f"The onset and amount of {name} are in doubt: {fault}."
        found = [*self._remarks, *ranges.guest_warnings(system)]
        found += ranges.cold_warnings(self._states[-1].liquid)
        for pairs, text in (
            (wrong, f"Outside the range: {system.parameters.label} parts from our evaluation of"),
            (unchecked, "Extrapolated: we could not check the parameters of"),
            (unheld, f"These may crystallise, but {system.parameters.label} has no such solid:"),
        ):
            if listed := [f"{name} from {where}" for name, where in pairs.items()]:
                named = ", ".join(listed[:_MOST_NAMED]) + ", and more" * (len(listed) > _MOST_NAMED)
                found.append(Caveat(f"{text} {named}.", "extrapolated"))
        found += [Caveat(faults[name]) for name in self._firsts if name in faults]
        if (worst := max(abs(state.liquid.charge_imbalance) for state in self._states)) > 0.05:
            text = (
                f"The charge imbalance stays in the liquid, and reaches {100 * worst:.0f} % there. "
                "The later solids depend on it: balance the analysis."
            )
            found.append(Caveat(text, "reading"))
        return tuple(found)

    def __repr__(self) -> str:
        formed = ", ".join(self._firsts) or "no solid"
        return f"<Path to {self._where(self._states[-1])}: {formed}; {self.model}>"

    @cached_property
    def _firsts(self) -> dict[str, int]:
        found: dict[str, int] = {}
        for index, state in enumerate(self._states):
            for name in state.amounts:
                found.setdefault(name, index)
        return {
            name: index
            for name, index in found.items()
            if name != GAS and any(state.amounts.get(name, 0) > 0 for state in self._states)
        }

    def _where(self, state: Assemblage) -> str:
        celsius = minus(f"{state.liquid.medium.temperature - ZERO_CELSIUS:.1f} °C")
        return celsius if self.is_cooling else f"{float(f'{1 / state.water:.3g}'):g} times"
