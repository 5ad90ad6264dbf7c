"""The uncertainty of a model, and what it does to each property."""

from ...catalogue.model import Model
from ...catalogue.salt_models import own_model
from ...numerics.arrays import Number, maths_for
from ...units.mass_fractions import mass_fraction
from . import solvent
from .state import ModelState


def uncertainty_of(
    model: Model, molality: Number, temperature: Number
) -> tuple[Number, Number] | None:
    """The standard uncertainties of ln γ and of φ.

    A model that has none takes that of our own evaluation, with the difference between the two
    models added in quadrature.
    """
    if known := model.uncertainty(molality, temperature):
        return known
    own = own_model(model.electrolyte)
    if own is None or (known := own.uncertainty(molality, temperature)) is None:
        return None
    g, slope = model.equation(temperature).gibbs(molality)
    own_g, own_slope = own.equation(temperature).gibbs(molality)
    of_ln_gamma, of_phi = known
    return _hypot(of_ln_gamma, g + slope - own_g - own_slope), _hypot(of_phi, slope - own_slope)


def property_uncertainties(
    state: ModelState, molality_error: Number | None = None
) -> dict[str, Number]:
    """Standard uncertainties by property, or none if the model has none.

    `molality_error` is the relative uncertainty of the molality, as of a saturated solution.
    """
    known = uncertainty_of(state.model, state.molality, state.temperature)
    if known is None:
        return {}
    of_ln_gamma, of_phi = known
    values = _values(state)
    of_osmolality = state.model.electrolyte.charges.ion_count * state.molality * of_phi
    of_ln_activity = of_osmolality * state.model.source.water_molar_mass
    found = {
        "activity_coefficient": values["activity_coefficient"] * of_ln_gamma,
        "osmotic_coefficient": of_phi,
        "water_activity": values["water_activity"] * of_ln_activity,
        "osmolality": of_osmolality,
        "excess_gibbs_energy": state.molality * state.nu_rt * of_ln_gamma,
        "vapor_pressure": values["vapor_pressure"] * of_ln_activity,
        "relative_humidity": values["relative_humidity"] * of_ln_activity,
        "osmotic_pressure": values["osmotic_pressure"] * of_phi / values["osmotic_coefficient"],
    }
    if molality_error is None:
        return found
    weaker = _values(
        ModelState(state.model, state.molality * (1 - molality_error), state.temperature)
    )
    return {name: _hypot(found.get(name, 0.0), values[name] - weaker[name]) for name in values}


def _values(state: ModelState) -> dict[str, Number]:
    """Each property that has an uncertainty."""
    osmolality, temperature = state.osmolality, state.temperature
    ln_activity = -osmolality * state.model.source.water_molar_mass
    return {
        "activity_coefficient": state.activity_coefficient,
        "osmotic_coefficient": state.osmotic_coefficient,
        "water_activity": maths_for(ln_activity).exp(ln_activity),
        "osmolality": osmolality,
        "excess_gibbs_energy": state.excess_gibbs_energy,
        "vapor_pressure": solvent.vapor_pressure(ln_activity, temperature),
        "relative_humidity": solvent.relative_humidity(ln_activity, temperature),
        "osmotic_pressure": solvent.osmotic_pressure(ln_activity, temperature),
        "molality": state.molality,
        "mass_fraction": mass_fraction(state.model.electrolyte.molar_mass, state.molality),
    }


def _hypot(first: Number, second: Number) -> Number:
    return (first**2 + second**2) ** 0.5
