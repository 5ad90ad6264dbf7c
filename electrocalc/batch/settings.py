"""What the user may say about a batch, and what they may be asked."""

from collections.abc import Mapping
from typing import NamedTuple

from ..account import Corrections
from ..constants import STANDARD_TEMPERATURE
from ..errors import InputError

ROLES = ("electrolyte", "amount", "unit", "temperature", "pressure", "model", "weighed_as")
NO_COLUMN = "none"


class Settings(NamedTuple):
    """`columns` gives the column for a role, and `meanings` the meaning of any item.

    `electrolyte`, `temperature`, `model` and `weighed_as` serve the rows that give none. A `grid`
    has temperatures down the side and amounts along the top.
    """

    columns: Mapping[str, str] = {}
    meanings: Mapping[str, str] = {}
    sheet: str = ""
    grid: bool = False
    unit: str = ""
    temperature_unit: str = ""
    electrolyte: str = ""
    temperature: str | float = STANDARD_TEMPERATURE
    model: str | None = None
    extrapolate: bool = False
    weighed_as: str = ""

    def corrections(self) -> Corrections:
        if unknown := sorted(self.columns.keys() - {*ROLES}):
            raise InputError(f"Unknown role {unknown[0]!r}. Choose from: {', '.join(ROLES)}.")
        roles = {text: role for role, text in self.columns.items() if text not in ("", NO_COLUMN)}
        return Corrections({**roles, **self.meanings}, self.sheet)


class Question(NamedTuple):
    """What the user must say before any row is computed.

    `about` is a role, "amount_unit" or "grid".
    """

    about: str
    text: str
