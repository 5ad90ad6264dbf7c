"""A mixture of salts by the multi-ion model, which sees only their ions."""

from functools import cached_property
from typing import Any

from ..brines.analysis.listing import Listing
from ..brines.analysis.solving import solve
from ..brines.brine import Brine
from ..brines.liquid import parameter_sets
from ..brines.liquid.species import WATER_MOLALITY, ions_of
from ..brines.solids.minerals import usual_solids
from ..catalogue.electrolyte import Electrolyte
from ..catalogue.reactions import transfers_protons
from ..caveats import Caveat
from ..errors import RangeError
from ..numerics.arrays import Number, anywhere, where

_TRACE = 1e-25  # mol/kg, so that a salt at 0 has its trace γ
_IDEAL_BELOW = 1e-10  # mol/kg


class IonInteraction:
    """The model of brines applied to salts. φ and γ count them as weighed, whatever they form."""

    trace_activity_coefficients = excess_gibbs_energy = excess_gibbs_energy_of_mixing = None
    water_molar_mass = 1 / WATER_MOLALITY
    why_lacking = "Not available from the multi-ion model."

    def __init__(self, model: str, molalities: dict[Electrolyte, Number], temperature: Any) -> None:
        self.model, self._molalities = model, molalities
        amounts: list[tuple[Any, Number]] = [(salt, m + _TRACE) for salt, m in molalities.items()]
        solved = solve(Listing(amounts, {"temperature": temperature}, []), model)
        self._liquid = solved.liquid
        self.brine: Brine = Brine(*solved)

    @cached_property
    def osmotic_coefficient(self) -> Number:
        """φ. Water's own ions are left out of the total molality, so that it tends to 1."""
        species = dict(zip(self._liquid.system.species, self._liquid.molalities, strict=True))
        net_acid = species.pop("H+") - species.pop("OH-", 0.0)
        dissolved = abs(net_acid) + sum(species.values())
        weighed = sum(salt.charges.ion_count * m for salt, m in self._molalities.items())
        share = dissolved / (weighed + _TRACE)
        return where(weighed > _IDEAL_BELOW, self.brine.osmotic_coefficient * share, 1.0)

    @property
    def activity_coefficients(self) -> dict[str, Number]:
        return {s.formula: self.brine.mean_activity_coefficient(s) for s in self._molalities}

    @property
    def warnings(self) -> list[Caveat]:
        found = [each for each in self.brine.warnings if each.kind != "ph"]  # a mixture gives none
        indices = self.brine.saturation_indices
        solids = [name for name in usual_solids(self._liquid.system.parameters) if name != "ice"]
        if over := [name for name in solids if anywhere(indices.get(name, 0.0) > 0)]:
            names = ", ".join(over)
            text = f"Supersaturated in {names}, which may precipitate. This result ignores that."
            found.insert(0, Caveat(text, "supersaturated"))
        return found


def if_covered(molalities: dict[Electrolyte, Number], temperature: Any) -> IonInteraction | None:
    """The model, if the salts do not react and every pair of their ions is within its range."""
    known = parameter_sets.parameter_set(parameter_sets.GENERAL).solutes
    present = sum(anywhere(m > 0) for m in molalities.values())  # one salt has a better model
    if present < 2 or any(not ions_of(salt).keys() <= known for salt in molalities):
        return None
    if transfers_protons(list(molalities)):
        return None
    try:
        found = IonInteraction(parameter_sets.GENERAL, molalities, temperature)
    except RangeError:
        return None
    return None if any(each.kind == "extrapolated" for each in found.brine.warnings) else found
