"""Where we find another mass of water than PHREEQC does in a litre or a kg of solution."""

from .amounts import Amount
from .units import PER_LITRE, PER_WATER

_DILUTE = 5.0  # g/L: below this, a litre weighs 1 kg within 0.3 %
_NOTED = 1e-3  # relative difference in the mass of water

_ONE_KILOGRAM = (
    "The block gives no density. PHREEQC would take a litre to weigh 1 kg, and so find higher "
    "molalities than we do from the real density. Add 'density 1' to read it that way."
)


def differences(amounts: list[Amount], has_density: bool) -> list[str]:
    """`has_density` is also true of a block that asks PHREEQC to calculate it."""
    remarks = []
    per_litre = sum(amount.grams for amount in amounts if amount.basis == PER_LITRE)
    if per_litre > _DILUTE and not has_density:
        remarks.append(_ONE_KILOGRAM)
    in_solution = [amount for amount in amounts if amount.basis != PER_WATER]
    ours = sum(amount.grams for amount in in_solution)
    theirs = sum(amount.grams_in_phreeqc for amount in in_solution)
    if abs(ours - theirs) > _NOTED * (1000 - ours) > 0:
        remarks.append(
            f"To find the mass of water, we take off the {ours:.4g} g that the solutes weigh. "
            f"PHREEQC would take off the {theirs:.4g} g that they are reported as, which "
            f"{'lowers' if theirs < ours else 'raises'} its molalities."
        )
    return remarks
