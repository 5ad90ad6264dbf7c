"""The species and solids that some components can form, and their state in a liquid."""

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from operator import mul
from typing import Any

from ...numerics.arrays import Number, is_scalar, maths_for
from .gibbs import Gibbs
from .parameter_sets import LN_10, ParameterSet, Reaction, combine, ln_k_terms
from .species import CARBONATE, CHLORIDE, ION_PAIRS, PROTON, WATER, charge

Parts = list[tuple[int, float]]  # the index of each master species, or of water, and its count


class System:
    """The species, solids and gases that a set of parameters can make from some master species.

    `species` begins with the masters, H+ first. Water has the index after the last species.
    """

    def __init__(self, parameters: ParameterSet, masters: tuple[str, ...]) -> None:
        self.parameters, self.masters = parameters, masters
        self.reactions = self._possible(parameters.species)
        self.solids = self._possible(parameters.solids)
        self.gases = self._possible(parameters.gases)
        self.species = (*masters, *self.reactions)
        self.index = {name: i for i, name in enumerate((*self.species, WATER))}
        self.charges = [charge(name) for name in self.species]
        made = [Reaction({name: 1}, []) for name in masters] + list(self.reactions.values())
        self.parts = [self.parts_of(reaction) for reaction in made]
        self.solid_parts = {name: self.parts_of(solid) for name, solid in self.solids.items()}
        self.alkalinities = [reaction.alkalinity for reaction in made]
        # For each master and for water, the species that hold it.
        self.members: dict[int, Parts] = {self.index[name]: [] for name in (*masters, WATER)}
        for i, parts in enumerate(self.parts):
            for j, count in parts:
                self.members[j].append((i, count))
        self.carbonate = self.index.get(CARBONATE) if self.gases else None

    def __reduce__(self) -> tuple[Any, ...]:
        return system_of, (self.parameters, self.masters)

    def parts_of(self, reaction: Reaction) -> Parts:
        return [(self.index[name], count) for name, count in reaction.parts.items()]

    def at(self, temperature: Number) -> "Medium":
        return _medium(self, temperature) if is_scalar(temperature) else Medium(self, temperature)

    def _possible(self, reactions: dict[str, Reaction]) -> dict[str, Reaction]:
        present = {*self.masters, WATER}
        return {name: each for name, each in reactions.items() if each.parts.keys() <= present}


def system_of(parameters: ParameterSet, components: Iterable[str]) -> System:
    return _system(parameters, (PROTON, *sorted(set(components) - {PROTON})))


_system = lru_cache(maxsize=128)(System)


class Medium:
    """A system at a temperature."""

    def __init__(self, system: System, temperature: Number) -> None:
        self.system, self.temperature = system, temperature
        self.gibbs = Gibbs(system.parameters, system.species, temperature)
        self._terms = ln_k_terms(temperature)
        self.ln_ks = [self.ln_k(reaction) for reaction in system.reactions.values()]

    def ln_k(self, reaction: Reaction) -> Number:
        return combine(reaction.log_k, self._terms)

    def ln_gammas(
        self, molalities: Sequence[Number], traces: tuple[str, ...] = ()
    ) -> tuple[list[Number], Number]:
        """ln γ on the set's scale, of its species and then of any absent ones, and ln a_w.

        On MacInnes's scale, Cl- has the mean γ of KCl alone at the same ionic strength.
        """
        parameters, species = self.system.parameters, (*self.system.species, *traces)
        is_scaled = parameters.scale == "MacInnes"
        count = len(species)
        if is_scaled and CHLORIDE not in species:
            species += (CHLORIDE,)
        absent = [0.0] * (len(species) - len(molalities))
        gibbs = Gibbs(parameters, species, self.temperature) if absent else self.gibbs
        _, ln_gammas, ln_water_activity = gibbs([*molalities, *absent])
        if is_scaled:
            strength = self.gibbs.ionic_strength(molalities)
            reference = self._potassium_chloride([strength, strength]).ln_gammas[1]
            shift = ln_gammas[species.index(CHLORIDE)] - reference
            ln_gammas = [g + charge(s) * shift for g, s in zip(ln_gammas, species, strict=True)]
        return ln_gammas[:count], ln_water_activity

    @cached_property
    def _potassium_chloride(self) -> Gibbs:
        return Gibbs(self.system.parameters, ("K+", CHLORIDE), self.temperature)


_medium = lru_cache(maxsize=64)(Medium)


class Liquid:
    """A solution at equilibrium within itself. Lists follow the system's species."""

    def __init__(
        self,
        medium: Medium,
        molalities: list[Number],
        activities: tuple[list[Number], Number] | None = None,
    ) -> None:
        self.medium, self.system, self.molalities = medium, medium.system, molalities
        self.ln_gammas, self.ln_water_activity = activities or medium.ln_gammas(molalities)

    @cached_property
    def ln_activities(self) -> list[Number]:
        """ln a of each species, and then of water."""
        log = maths_for(self.ln_water_activity).log
        solutes = (log(m) + g for m, g in zip(self.molalities, self.ln_gammas, strict=True))
        return [*solutes, self.ln_water_activity]

    @cached_property
    def free_or_paired(self) -> list[Number]:
        """The molality of each species, with what of it is bound in ion pairs."""
        found, index = list(self.molalities), self.system.index
        for pair in filter(index.__contains__, ION_PAIRS):
            for ion in ION_PAIRS[pair]:
                found[index[ion]] = found[index[ion]] + self.molalities[index[pair]]
        return found

    def ln_saturation(self, solid: str) -> Number:
        ln_k = self.medium.ln_k(self.system.solids[solid])
        return ln_k + weighted(self.system.solid_parts[solid], self.ln_activities)

    @property
    def ph(self) -> Number:
        return -self.ln_activities[0] / LN_10

    @property
    def ionic_strength(self) -> Number:
        return self.medium.gibbs.ionic_strength(self.molalities)

    @property
    def ln_co2_pressure(self) -> Number:
        """The logarithm of the CO2 pressure in atm."""
        gas = self.system.gases["CO2"]
        return self.medium.ln_k(gas) + weighted(self.system.parts_of(gas), self.ln_activities)

    @property
    def totals(self) -> dict[str, Number]:
        """The molality of each master but H+, in all the species that hold it."""
        members, masters = self.system.members, enumerate(self.system.masters[1:], start=1)
        return {name: weighted(members[j], self.molalities) for j, name in masters}

    @property
    def alkalinity(self) -> Number:
        return sum(map(mul, self.system.alkalinities, self.molalities))

    @property
    def net_charge(self) -> Number:
        return sum(map(mul, self.system.charges, self.molalities))

    @property
    def charge_imbalance(self) -> Number:
        return self.net_charge / sum(map(mul, map(abs, self.system.charges), self.molalities))


def weighted(parts: Parts, values: Sequence[Number]) -> Number:
    total = 0.0
    for i, count in parts:
        total = total + count * values[i]
    return total
