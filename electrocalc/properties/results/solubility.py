"""The solubility of a salt."""

from typing import overload

from ...catalogue import solids
from ...catalogue.electrolyte import Electrolyte
from ...catalogue.names.matching import electrolyte as find_electrolyte
from ...catalogue.solids import Solute
from ...constants import STANDARD_TEMPERATURE
from ...errors import UnknownElectrolyteError
from ...hints import Array, Many, One, Several
from ...numerics.arrays import Number
from ...units.states import with_gaps
from ..boundaries.solubility_curve import required_curve
from ..composition.arguments import read_temperature


@overload
def solubility(electrolyte: str | Electrolyte, *, temperature: One | str = ...) -> float: ...
@overload
def solubility(electrolyte: str | Electrolyte, *, temperature: Several) -> Array: ...
def solubility(
    electrolyte: str | Electrolyte, *, temperature: Many | str = STANDARD_TEMPERATURE
) -> Number:
    """The molality in mol/kg that is in equilibrium with the stable solid, at a temperature in K.

    It needs no activity model, and is known for some salts that have none.

    >>> print(f"{solubility('KNO3', temperature=333.15):.1f}")
    10.8
    """
    curve = required_curve(find_solute(electrolyte))
    typed, gaps = read_temperature(temperature)
    return with_gaps(curve.checked_molality(typed), gaps)


def find_solute(name: str | Electrolyte) -> Electrolyte | Solute:
    """An electrolyte, or else a salt of which only the solubility is known."""
    try:
        return find_electrolyte(name)
    except UnknownElectrolyteError:
        wanted = " ".join(str(name).split()).casefold()
        for solute in solids.other_solutes():
            if wanted in (solute.formula.casefold(), solute.name.casefold()):
                return solute
        raise
