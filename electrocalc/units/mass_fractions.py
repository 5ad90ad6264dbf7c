"""Mass fraction and molality of one solute, each from the other."""

from ..errors import InputError
from ..numerics.arrays import Number, extremes


def mass_fraction(molar_mass: float, molality: Number) -> Number:
    """`molar_mass` is in g/mol."""
    grams = molality * molar_mass
    return grams / (1000 + grams)


def molality_from_mass_fraction(molar_mass: float, fraction: Number) -> Number:
    greatest = extremes(fraction)[1]
    if greatest >= 1:
        hint = f" Did you mean {as_fraction(greatest)}?" if greatest < 100 else ""
        raise InputError(f"mass fraction must be below 1, but is {greatest:g}.{hint}")
    return 1000 * fraction / (molar_mass * (1 - fraction))


def as_fraction(percent: float) -> str:
    return f"{percent / 100:.2f}" if percent == round(percent) else f"{percent / 100:g}"
