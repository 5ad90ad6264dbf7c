"""The uncertainty of a model: its own, or else what a comparison with our evaluation shows."""

from ...catalogue.model import Model
from ...catalogue.salt_models import own_model
from ...numerics.arrays import Number


def uncertainty_of(
    model: Model, molality: Number, temperature: Number
) -> tuple[Number, Number] | None:
    """Of ln γ and of φ. A comparison adds the difference to our own uncertainty, in quadrature."""
    if known := model.uncertainty(molality, temperature):
        return known
    own = own_model(model.electrolyte)
    if own is None or (known := own.uncertainty(molality, temperature)) is None:
        return None
    (g, slope), (own_g, own_slope) = (m.equation(temperature).gibbs(molality) for m in (model, own))
    in_ln_gamma, in_phi = g + slope - own_g - own_slope, slope - own_slope
    return (known[0] ** 2 + in_ln_gamma**2) ** 0.5, (known[1] ** 2 + in_phi**2) ** 0.5
