"""Making an analysis neutral, by the adjustment that the user chose."""

from ...caveats import Caveat
from ...errors import InputError
from ...numerics.arrays import Number, anywhere, extremes, is_scalar
from ...units.numbers import minus
from ..liquid.parameter_sets import ParameterSet
from ..liquid.speciation import ConvergenceError, Water, speciate, which
from ..liquid.species import CARBONATE, bare, charge
from ..liquid.system import Liquid
from .solutes import ALKALINITY, solute


def balanced(
    parameters: ParameterSet, water: Water, temperature: Number, by: str
) -> tuple[Liquid, Caveat]:
    """`by` is an ion, "alkalinity" (or HCO3) or "pH"."""
    if str(by).strip().lower() == "ph":
        return _by_alkalinity(parameters, water, temperature, keeps_ph=False)
    chosen = solute(by)
    if chosen.name in (ALKALINITY, "HCO3", "CO3"):
        return _by_alkalinity(parameters, water, temperature, keeps_ph=True)
    ion = next(iter(chosen.species))
    if chosen.is_salt or not charge(ion) or ion in parameters.species or ion == "H+":
        raise InputError(
            f"balance must name an ion such as Cl or Na, alkalinity or pH, not {by!r}."
        )
    given = total = water.totals.get(ion, 0.0)
    for _ in range(30):
        liquid = speciate(
            parameters, water._replace(totals=water.totals | {ion: total}), temperature
        )
        if not anywhere(abs(liquid.charge_imbalance) > 1e-10):
            return liquid, _report(bare(ion), total - given, "mmol/kg")
        total = total - liquid.net_charge / charge(ion)
        if anywhere(total < 0):
            raise InputError(
                f"Taking away all the {bare(ion)} would not balance the charge{which(total < 0)}: "
                f"balance with {'Cl' if charge(ion) > 0 else 'Na'}."
            )
    raise ConvergenceError("The charge balance did not converge.")


def _by_alkalinity(
    parameters: ParameterSet, water: Water, temperature: Number, keeps_ph: bool
) -> tuple[Liquid, Caveat]:
    if not parameters.has_ph:
        raise InputError(f"{parameters.label} has no pH: balance with an ion such as Cl.")
    before = speciate(parameters, water, temperature)
    alkalinity, totals = before.alkalinity + before.net_charge, before.totals
    if not keeps_ph:
        water = Water(totals, alkalinity, None, water.co2_pressure)
    elif anywhere(alkalinity <= 0):
        raise InputError("Taking away all the alkalinity would not balance the charge: use Na.")
    else:
        carbon = totals.get(CARBONATE, 0.0) + before.net_charge if water.ph is None else alkalinity
        ph = water.ph if water.co2_pressure is None else None
        water = Water(totals | {CARBONATE: carbon}, alkalinity, ph, water.co2_pressure)
    name = "the alkalinity" if keeps_ph else "the alkalinity, and so the pH,"
    return speciate(parameters, water, temperature), _report(name, before.net_charge, "meq/kg")


def _report(name: str, change: Number, unit: str) -> Caveat:
    low, high = (minus(f"{1000 * each:+.3g}") for each in extremes(change))
    size = low if is_scalar(change) else f"{low} to {high}"
    return Caveat(f"To balance the charge, {name} was changed by {size} {unit}.", "reading")
