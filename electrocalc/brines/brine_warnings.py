"""What to know before using a brine."""

from ..caveats import Caveat
from ..numerics.arrays import anywhere, extremes, where
from ..numerics.jet import exp
from .liquid import ranges
from .liquid.acidity import PhDoubt
from .liquid.system import Liquid
from .solids.following import IMBALANCE_NOTED
from .solids.saturation_indices import Indices

_PURE_WATER = 1e-6  # mol/kg of ionic strength, below which an imbalance means nothing


def warnings_on(liquid: Liquid, indices: Indices[float], ph_doubt: PhDoubt) -> list[Caveat]:
    found = ranges.guest_warnings(liquid.system)
    if ph_doubt.reason:
        text = (
            f"The pH is withheld, with what rests on it: {ph_doubt.reason} The amounts of "
            "carbonate and other such species are in doubt too. If you measured the pH, give it."
        )
        found.append(Caveat(text, "ph"))
    found += [*ranges.pair_warnings(liquid), *ranges.cold_warnings(liquid)]
    imbalance = where(liquid.ionic_strength > _PURE_WATER, liquid.charge_imbalance, 0.0)
    worst = max(extremes(imbalance), key=abs)
    if abs(worst) > IMBALANCE_NOTED:
        text = (
            f"The charge is out of balance by {100 * abs(worst):.1f} %, with too many "
            f"{'cations' if worst > 0 else 'anions'}. Check the analysis, or balance it."
        )
        found.append(Caveat(text, "reading"))
    if liquid.system.gases and anywhere(exp(liquid.ln_co2_pressure) > 1.001):
        text = "The CO2 pressure is above 1 atm, where the model ends. Check the pH."
        found.append(Caveat(text, "extrapolated"))
    if "ice" in indices and anywhere(indices["ice"] > 1e-6):
        found.append(Caveat("Supercooled: the water is below its freezing point.", "supercooled"))
    return [*found, *indices.warnings]
