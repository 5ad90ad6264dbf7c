"""Making an analysis neutral, by the adjustment that the user chose."""

from ...caveats import Caveat
from ...errors import InputError
from ...numerics.arrays import Number, anywhere, at_index, extremes, is_scalar
from ...typography import minus
from ..liquid.parameter_sets import ParameterSet
from ..liquid.speciation import ConvergenceError, Water, speciate
from ..liquid.species import CARBONATE, PROTON, bare, charge
from ..liquid.system import Liquid
from .solutes import ALKALINITY, CARBON, solute

_TOLERANCE = 1e-10  # of the relative charge imbalance
_MOST_ITERATIONS = 30


def balanced(
    parameters: ParameterSet, water: Water, temperature: Number, by: str
) -> tuple[Liquid, Caveat]:
    """The neutral liquid, and a remark on what was changed.

    `by` names what to adjust: an ion, "alkalinity" (or HCO3), "DIC" or "pH".
    """
    if str(by).strip().lower() == "ph":
        return _by_alkalinity(parameters, water, temperature, keeps_ph=False)
    chosen = solute(by)
    if chosen.name in (ALKALINITY, "HCO3", "CO3"):
        return _by_alkalinity(parameters, water, temperature, keeps_ph=True)
    if chosen.name == CARBON:
        return _by_carbon(parameters, water, temperature)
    ion = next(iter(chosen.species))
    if chosen.is_salt or not charge(ion) or ion in parameters.species or ion == PROTON:
        raise InputError(
            f"balance must name an ion such as Cl or Na, alkalinity or pH, not {by!r}."
        )
    return _by_ion(parameters, water, temperature, ion)


def _by_ion(
    parameters: ParameterSet, water: Water, temperature: Number, ion: str
) -> tuple[Liquid, Caveat]:
    given = total = water.totals.get(ion, 0.0)
    for _ in range(_MOST_ITERATIONS):
        adjusted = water._replace(totals=water.totals | {ion: total})
        liquid = speciate(parameters, adjusted, temperature)
        if not anywhere(abs(liquid.charge_imbalance) > _TOLERANCE):
            return liquid, _report(bare(ion), total - given, "mmol/kg")
        total = total - liquid.net_charge / charge(ion)
        if anywhere(total < 0):
            place = at_index(total < 0)
            raise InputError(
                f"Taking away all the {bare(ion)} would not balance the charge{place}: "
                f"balance with {'Cl' if charge(ion) > 0 else 'Na'}."
            )
    raise ConvergenceError("The charge balance did not converge.")


def _by_carbon(
    parameters: ParameterSet, water: Water, temperature: Number
) -> tuple[Liquid, Caveat]:
    """At a given pH, more carbon is more alkalinity."""
    if water.ph is None or water.alkalinity is not None or water.co2_pressure is not None:
        raise InputError(
            "The total carbon can balance the charge only at a given pH, with no alkalinity or "
            "CO2 pressure."
        )
    liquid, _ = _by_alkalinity(parameters, water, temperature, keeps_ph=True)
    change = liquid.totals[CARBONATE] - water.totals.get(CARBONATE, 0.0)
    return liquid, _report("the total carbon", change, "mmol/kg")


def _by_alkalinity(
    parameters: ParameterSet, water: Water, temperature: Number, keeps_ph: bool
) -> tuple[Liquid, Caveat]:
    if not parameters.has_ph:
        raise InputError(f"{parameters.label} has no pH: balance with an ion such as Cl.")
    before = speciate(parameters, water, temperature)
    totals = before.totals
    alkalinity = before.alkalinity + before.net_charge
    if keeps_ph:
        if anywhere(alkalinity <= 0):
            raise InputError("Taking away all the alkalinity would not balance the charge: use Na.")
        # Without a pH, the change is made with bicarbonate. With one, the speciation finds the
        # carbon, and this is only its first guess.
        carbon = totals.get(CARBONATE, 0.0) + before.net_charge if water.ph is None else alkalinity
        totals = totals | {CARBONATE: carbon}
    ph = water.ph if keeps_ph and water.co2_pressure is None else None
    liquid = speciate(parameters, Water(totals, alkalinity, ph, water.co2_pressure), temperature)
    name = "the alkalinity" if keeps_ph else "the alkalinity, and so the pH,"
    return liquid, _report(name, before.net_charge, "meq/kg")


def _report(name: str, change: Number, unit: str) -> Caveat:
    low, high = map(_in_thousandths, extremes(change))
    size = low if is_scalar(change) else f"{low} to {high}"
    return Caveat(f"To balance the charge, {name} was changed by {size} {unit}.", "reading")


def _in_thousandths(change: float) -> str:
    """A change with its sign, to three digits. What is only rounding error is shown as 0."""
    if abs(change) < _TOLERANCE:
        return "0"
    rounded = float(f"{1000 * change:.3g}")
    return minus(f"{rounded:+g}")
