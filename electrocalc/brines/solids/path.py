"""Evaporation and cooling at equilibrium: which solids form, and when."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import Generic, TypeVar

from ...caveats import Caveat
from ...constants import ZERO_CELSIUS
from ...typography import minus
from ..liquid import ranges
from ..liquid.acidity import ph_doubt
from ..liquid.system import Liquid
from . import minerals
from .following import GONE, IMBALANCE_NOTED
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
        remarks: Iterable[Caveat],
        as_brine: Callable[[Liquid], Brine],
        is_cooling: bool,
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
        return (
            *self._remarks,
            *ranges.guest_warnings(self._states[0].liquid.system),
            *self._ph_warnings(),
            *ranges.cold_warnings(self._states[-1].liquid),
            *self._range_warnings(),
            *self._solid_warnings(),
            *self._charge_warnings(),
        )

    def __repr__(self) -> str:
        formed = ", ".join(self._firsts) or "no solid"
        return f"<Path to {self._where(self._states[-1])}: {formed}; {self.model}>"

    @cached_property
    def _firsts(self) -> dict[str, int]:
        """The index of the state in which each solid first forms."""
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
        if self.is_cooling:
            return minus(f"{state.liquid.medium.temperature - ZERO_CELSIUS:.1f} °C")
        factor = float(f"{1 / state.water:.3g}")
        return f"{factor:g} times"

    def _ph_warnings(self) -> Iterator[Caveat]:
        """A warning, if a solid that could form rests on a pH that is withheld."""
        for state in self._states:
            doubt, system = ph_doubt(state.liquid), state.liquid.system
            usual = minerals.usual_solids(system.parameters)
            solids = [solid for name, solid in system.solids.items() if name in usual]
            if any(minerals.rests_on(solid, doubt) for solid in solids):
                text = (
                    f"From {self._where(state)} the pH is not known, so carbonates, hydroxides and "
                    f"their like are in doubt: {doubt.reason}"
                )
                yield Caveat(text, "ph")
                return

    def _range_warnings(self) -> Iterator[Caveat]:
        wrong: dict[str, str] = {}  # each salt, with where on the path its trouble begins
        unchecked: dict[str, str] = {}
        without_solid: dict[str, str] = {}
        for state in self._states:
            for pair, is_wrong in ranges.beyond(state.liquid):
                beginnings = wrong if is_wrong else unchecked
                beginnings.setdefault(pair.formula, self._where(state))
            for formula in ranges.unheld_solids(state.liquid):
                without_solid.setdefault(formula, self._where(state))
        label = self._states[0].liquid.system.parameters.label
        for beginnings, text in (
            (wrong, f"Outside the range: {label} disagrees with the single-salt data for"),
            (unchecked, "Extrapolated: no data to check the parameters of"),
            (without_solid, f"These may crystallise, but {label} has no such solid:"),
        ):
            listed = [f"{name} from {place}" for name, place in beginnings.items()]
            if len(listed) > _MOST_NAMED:
                listed[_MOST_NAMED:] = ["and more"]
            if listed:
                yield Caveat(f"{text} {', '.join(listed)}.", "extrapolated")

    def _solid_warnings(self) -> Iterator[Caveat]:
        for name in self._firsts:
            liquids = (state.liquid for state in self._states if name in state.amounts)
            faults = (
                minerals.fault(liquid.system.parameters, name, liquid.medium.temperature)
                for liquid in liquids
            )
            if fault := next(filter(None, faults), None):
                yield Caveat(f"The onset and amount of {name} are in doubt. {fault}")

    def _charge_warnings(self) -> Iterator[Caveat]:
        worst = max(abs(state.liquid.charge_imbalance) for state in self._states)
        if worst > IMBALANCE_NOTED:
            text = (
                f"The charge imbalance stays in the liquid, and reaches {100 * worst:.0f} % there. "
                "The later solids depend on it: balance the analysis."
            )
            yield Caveat(text, "reading")
