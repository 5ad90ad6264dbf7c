"""A mixture of salts by the multi-ion model, which sees only their ions."""

from functools import cached_property

from ..brines.brine import Brine
from ..brines.liquid import parameter_sets
from ..brines.liquid.species import WATER_MOLALITY, ions_of
from ..brines.solids.minerals import usual_solids
from ..brines.waters import brine
from ..catalogue.electrolyte import Electrolyte
from ..catalogue.reactions import transfers_protons
from ..caveats import Caveat
from ..errors import RangeError
from ..numerics.arrays import Number, anywhere, where

_TRACE = 1e-25  # mol/kg, so that a salt at 0 has its trace γ
_IDEAL_BELOW = 1e-10  # mol/kg


class IonInteraction:
    """φ and γ are by the salts as they were weighed, whatever species they form."""

    trace_activity_coefficients = excess_gibbs_energy = excess_gibbs_energy_of_mixing = None
    water_molar_mass = 1 / WATER_MOLALITY

    def __init__(self, model: str, molalities: dict[Electrolyte, Number], temperature: Number):
        self.model, self._molalities = model, molalities
        amounts = {salt: m + _TRACE for salt, m in molalities.items()}
        self.brine: Brine = brine(amounts, temperature=temperature, model=model)

    @cached_property
    def osmotic_coefficient(self) -> Number:
        """Water's own ions are left out, so that it tends to 1."""
        species = self.brine.molalities
        own = abs(species.pop("H+", 0.0) - species.pop("OH-", 0.0)) + sum(species.values())
        weighed = sum(salt.charges.ion_count * m for salt, m in self._molalities.items())
        share = own / (weighed + _TRACE)
        return where(weighed > _IDEAL_BELOW, self.brine.osmotic_coefficient * share, 1.0)

    @property
    def activity_coefficients(self) -> dict[str, Number]:
        return {s.formula: self.brine.mean_activity_coefficient(s) for s in self._molalities}

    @property
    def warnings(self) -> list[Caveat]:
        indices, usual = (
            self.brine.saturation_indices,
            usual_solids(parameter_sets.parameter_set(self.model)),
        )
        over = [s for s in usual if s in indices and s != "ice" and anywhere(indices[s] > 0)]
        text = (
            f"Supersaturated in {', '.join(over)}, which may precipitate. This result ignores that."
        )
        return [*([Caveat(text, "supersaturated")] if over else []), *self.brine.warnings]


def if_covered(molalities: dict[Electrolyte, Number], temperature: Number) -> IonInteraction | None:
    """For salts that do not react, with every pair of their ions within its range."""
    held = parameter_sets.parameter_set(parameter_sets.GENERAL).solutes
    present = sum(anywhere(m > 0) for m in molalities.values())  # one salt has a better model
    if present < 2 or any(not ions_of(salt).keys() <= held for salt in molalities):
        return None
    if transfers_protons(list(molalities)):
        return None
    try:
        found = IonInteraction(parameter_sets.GENERAL, molalities, temperature)
    except RangeError:
        return None
    return None if any(each.kind == "extrapolated" for each in found.brine.warnings) else found
