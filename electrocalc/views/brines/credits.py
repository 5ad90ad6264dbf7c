"""Whose work a brine's result rests on."""

from ...brines.liquid.parameter_sets import parameter_set
from ...catalogue.bibliography import references


def credit(model: str) -> str:
    parameters = parameter_set(model)
    works = "; ".join(references()[key].short for key in parameters.references[:-1])
    return f"Pitzer’s model with {parameters.label}, from {works}"
