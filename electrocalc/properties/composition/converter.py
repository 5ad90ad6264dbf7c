"""The one conversion of amounts into molalities, for a salt, a mixture or an analysis."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import Any, NamedTuple, Protocol

from ...caveats import Caveat
from ...constants import STANDARD_TEMPERATURE
from ...errors import InputError, NoDensityError
from ...numerics.arrays import Number, anywhere, at_index, extremes, is_nan, where
from ...units.amounts import Amount

LABORATORY = STANDARD_TEMPERATURE  # K: where a laboratory measures its litres
LITRE_MATTERS_BEYOND = 15.0  # K from the laboratory's temperature: about 0.5 % of the volume
OWN_LITRE = Caveat(
    "A litre was taken at the solution’s own temperature, not at 25 °C. If the volume was measured "
    "at room temperature, give the amount per kg.",
    "reading",
)
LABORATORY_LITRE = Caveat(
    "A litre was taken at 25 °C, as a laboratory measures it, not at the water’s own temperature.",
    "reading",
)

_DENSEST = 2.0  # kg/L: no solution that a set of volumes covers is denser
_TOLERANCE = 1e-13
_MOST_PASSES = 200


class Basis(Enum):
    """What an amount is counted against."""

    WATER = auto()  # a kg of water
    SOLUTION = auto()  # a kg of solution
    LITRE = auto()  # a litre of solution


BASIS_OF = {
    "molality": Basis.WATER,
    "mass_ratio": Basis.WATER,
    "content": Basis.SOLUTION,
    "mass_fraction": Basis.SOLUTION,
    "molarity": Basis.LITRE,
    "normality": Basis.LITRE,
    "mass_concentration": Basis.LITRE,
}
"""The basis of each kind of unit. Other kinds, such as a water activity, describe a solution."""


class Substance(NamedTuple):
    """What an amount is of. Masses are in kg per mol.

    `weighed_mass` differs from `solute_mass` for a hydrate, or for nitrate reported as N.
    """

    solute_mass: float
    weighed_mass: float
    equivalents: float
    hydrate_water: float = 0.0

    def moles_per(self, kind: str) -> float:
        """The moles in one plain unit of this kind: a kg, a gram, an equivalent or a mole."""
        if kind in ("mass_ratio", "mass_fraction"):
            return 1 / self.weighed_mass
        if kind == "mass_concentration":
            return 1 / (1000 * self.weighed_mass)
        return 1 / self.equivalents if kind == "normality" else 1.0


class Share(NamedTuple):
    """An amount in moles for each unit of its basis. Masses are in kg per mol."""

    moles: Number
    basis: Basis
    solute_mass: float
    extra_water: float  # what a hydrate adds to the water that its amount was counted against


class Volumes(Protocol):
    """A way to tell the volume of a solution from the molality of each of its solutes."""

    def litres(self, molalities: Sequence[Number], temperature: Number) -> Number:
        """The volume that holds 1 kg of water, or NaN where it is not known."""

    def why_unknown(self, molalities: Sequence[Number], temperature: Number) -> str:
        """A sentence on what is lacking."""


class Litre(NamedTuple):
    """The temperature in K at which a litre was measured, and how to find what it weighs.

    That is a measured `density` in kg/L, or else the first of the `volumes` that reaches a state.
    """

    temperature: Number
    volumes: Sequence[Volumes]
    density: Number | None = None


class Converted(NamedTuple):
    """`passed_over` says why the first of a litre's volumes did not serve, if it did not."""

    molalities: list[Number]
    passed_over: str = ""


def share_of(substance: Substance, amount: Amount) -> Share:
    kind = amount.unit.kind
    extra_water = substance.hydrate_water if kind == "mass_ratio" else 0.0
    moles = amount.base * substance.moles_per(kind)
    return Share(moles, BASIS_OF[kind], substance.solute_mass, extra_water)


def is_per_litre(shares: Sequence[Share]) -> bool:
    return any(share.basis is Basis.LITRE for share in shares)


def litre_matters(temperature: Number) -> bool:
    """Whether a litre at this temperature differs enough from the laboratory's to say which."""
    return anywhere(abs(temperature - LABORATORY) > LITRE_MATTERS_BEYOND + 1e-9)


def convert(shares: Sequence[Share], litre: Litre | None = None) -> Converted:
    """The molality of each share. A share by mass or volume is of the whole solution."""
    recipe = _Recipe(shares)
    if litre is None or not is_per_litre(shares):
        return Converted(recipe.molalities(litres=0.0))
    if litre.density is not None:
        return Converted(recipe.molalities(recipe.litres_at(litre.density)))
    recipe.litres_at(_DENSEST)  # refuses amounts that no solution could hold
    litres: Number = 1.0
    is_unknown: Any = True
    reasons: list[str] = []
    for volumes in litre.volumes:
        found, is_beyond = _solve_for_litres(recipe, volumes, litre.temperature)
        litres = where(is_unknown, found, litres)
        is_unknown = is_unknown & is_beyond
        if not anywhere(is_unknown):
            return Converted(recipe.molalities(litres), " ".join(reasons))
        reasons.append(volumes.why_unknown(recipe.molalities(found), litre.temperature))
    raise NoDensityError(
        f"An amount per litre cannot be converted{at_index(is_unknown)}. {' '.join(reasons)} "
        "Give the amounts per kg."
    )


class _Recipe:
    """The shares of one solution, with the kg of solutes that are counted against each basis."""

    def __init__(self, shares: Sequence[Share]) -> None:
        water = 1 + sum(share.moles * share.extra_water for share in shares if share.extra_water)
        self._shares = [
            share._replace(moles=share.moles / water) if share.extra_water else share
            for share in shares
        ]
        self._per_water, self._per_solution, self._per_litre = (
            sum(share.moles * share.solute_mass for share in self._shares if share.basis is basis)
            for basis in (Basis.WATER, Basis.SOLUTION, Basis.LITRE)
        )
        if anywhere(is_dry := self._per_solution > 1 - _TOLERANCE):
            raise InputError(
                f"The amounts add up to {100 * extremes(self._per_solution)[1]:.4g} % of the "
                f"solution’s mass, and leave no room for water{at_index(is_dry)}. Check the unit."
            )

    def molalities(self, litres: Number) -> list[Number]:
        """Given the litres of solution that hold 1 kg of water."""
        kilograms = (1 + self._per_water + litres * self._per_litre) / (1 - self._per_solution)
        size = {Basis.WATER: 1.0, Basis.SOLUTION: kilograms, Basis.LITRE: litres}
        return [share.moles * size[share.basis] for share in self._shares]

    def litres_at(self, density: Number) -> Number:
        """The litres that hold 1 kg of water, at a density in kg/L."""
        rest = density * (1 - self._per_solution) - self._per_litre
        if anywhere(rest <= 0):
            raise InputError(
                f"These amounts leave no room for water{at_index(rest <= 0)}. Check the unit."
            )
        return (1 + self._per_water) / rest


def _solve_for_litres(recipe: _Recipe, volumes: Volumes, temperature: Number) -> tuple[Number, Any]:
    """The litres that hold 1 kg of water, and where these volumes cannot tell them.

    The passes rise from 1 L towards the answer, so they do not overshoot the volumes' range.
    """
    litres: Number = 1.0
    for _ in range(_MOST_PASSES):
        found = volumes.litres(recipe.molalities(litres), temperature)
        is_moving = abs(found - litres) > _TOLERANCE * litres
        litres = where(is_nan(found), litres, found)
        if not anywhere(is_moving):
            break
    return litres, is_nan(found) | is_moving
