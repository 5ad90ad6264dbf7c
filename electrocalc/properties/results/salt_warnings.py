"""What to know before using the activities of one salt."""

from ...caveats import Caveat
from ..activities import solvent
from ..activities.limits import range_warnings
from ..activities.state import ModelState
from ..activities.water_activity import ln_water_activity
from ..boundaries.humidity import saturation_caveats
from ..boundaries.metastability import phase_warnings


def of_state(state: ModelState, is_saturated: bool) -> list[Caveat]:
    model, molality, temperature = state.model, state.molality, state.temperature
    found = [
        *range_warnings(model, molality, temperature),
        *phase_warnings(model, molality, temperature),
        *model.caveats(molality, temperature),
    ]
    if is_saturated:
        ln_activity = ln_water_activity(model, temperature)(molality)
        humidity = solvent.relative_humidity(ln_activity, temperature)
        found += saturation_caveats(model.electrolyte, humidity, temperature)
    return found
