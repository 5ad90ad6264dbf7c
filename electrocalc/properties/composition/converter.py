"""The molalities of several salts in one solution, from amounts in any units."""

from collections.abc import Mapping

from ...catalogue.electrolyte import Electrolyte
from ...errors import InputError, RangeError
from ...numerics.arrays import Number, extremes, where
from ...units.amounts import Amount
from ...units.mass_fractions import molality_from_mass_fraction
from .portion import anhydrous

_MOST_PASSES = 200


def blend(amounts: Mapping[Electrolyte, Amount], temperature: Number) -> dict[Electrolyte, Number]:
    """A share by mass or volume is of the whole solution, with every salt in it."""
    given = {salt: anhydrous(salt, amount) for salt, amount in amounts.items()}
    if all(basis == "molality" for basis, _ in given.values()):
        return {salt: value for salt, (_, value) in given.items()}
    needs_density = any(basis == "molarity" for basis, _ in given.values())
    density = 1000.0
    for _ in range(_MOST_PASSES):
        molalities, fractions = _at_density(given, density)
        if not needs_density:
            return molalities
        density, before = _density(fractions, temperature), density
        if extremes(abs(density / before - 1))[1] < 1e-13:
            return molalities
    raise RangeError("No density suits these amounts: give molalities or mass fractions.")


def _at_density(
    given: dict[Electrolyte, tuple[str, Number]], density: Number
) -> tuple[dict[Electrolyte, Number], dict[Electrolyte, Number]]:
    """The molalities and the mass fractions, if the solution has this density in g/L."""
    fractions, per_water = {}, {}
    for salt, (basis, value) in given.items():
        if basis == "molality":
            per_water[salt] = value * salt.molar_mass / 1000
        else:
            fractions[salt] = value * salt.molar_mass / density if basis == "molarity" else value
    if (most := extremes(sum(fractions.values()))[1]) >= 1:
        raise InputError(f"The salts add up to {100 * most:.4g} % of the solution's mass.")
    water = (1 - sum(fractions.values())) / (1 + sum(per_water.values()))
    fractions |= {salt: ratio * water for salt, ratio in per_water.items()}
    return {salt: 1000 * fractions[salt] / (water * salt.molar_mass) for salt in given}, fractions


def _density(fractions: dict[Electrolyte, Number], temperature: Number) -> Number:
    """Laliberté's rule: each salt has the apparent volume of its own solution at the same total."""
    from ..handbook.molarity import density

    total, volume = sum(fractions.values()), 0.0
    for salt, fraction in fractions.items():
        alone = density(salt, molality_from_mass_fraction(salt.molar_mass, total), temperature)
        if alone is None or not extremes(alone)[0] > 0:
            raise RangeError(
                f"We hold no density for {salt.formula} at this strength and temperature, so an "
                "amount per litre cannot be converted. Give molalities or mass fractions."
            )
        volume += where(total > 0, fraction, 1 / len(fractions)) / alone
    return where(total > 0, total, 1.0) / volume
