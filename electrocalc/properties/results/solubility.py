"""The solubility of a salt."""

from ...catalogue import solids
from ...catalogue.electrolyte import Electrolyte
from ...catalogue.names.matching import electrolyte as find_electrolyte
from ...catalogue.solids import Solute
from ...constants import STANDARD_TEMPERATURE
from ...errors import UnknownElectrolyteError
from ...numerics.arrays import Number
from ..boundaries.solubility_curve import required_curve


def solubility(
    electrolyte: str | Electrolyte, *, temperature: Number = STANDARD_TEMPERATURE
) -> Number:
    """The molality in mol/kg that is in equilibrium with the stable solid, at a temperature in K.

    It needs no activity model, and is held for some salts that have none.

    >>> print(f"{solubility('KNO3', temperature=333.15):.1f}")
    10.8
    """
    return required_curve(find_solute(electrolyte)).checked_molality(temperature)


def find_solute(name: str | Electrolyte) -> Electrolyte | Solute:
    try:
        return find_electrolyte(name)
    except UnknownElectrolyteError:
        wanted = " ".join(str(name).split()).casefold()
        for solute in solids.other_solutes():
            if wanted in (solute.formula.casefold(), solute.name.casefold()):
                return solute
        raise
