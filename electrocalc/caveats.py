"""The warnings that go with a result."""

from typing import Literal

from .typography import minus

Kind = Literal[
    "extrapolated",  # beyond the model's range, or below its measurements
    "supersaturated",
    "solubility unknown",
    "supercooled",
    "reaction",
    "estimate",
    "ph",  # a calculated pH is withheld
    "source",  # a doubt about the parameters themselves
    "reading",  # how the user's input was understood
]


class Caveat(str):
    """A warning. To users it is plain text; code goes by its `kind`, never by its words."""

    kind: Kind

    def __new__(cls, text: str, kind: Kind = "source") -> "Caveat":
        caveat = super().__new__(cls, minus(text))
        caveat.kind = kind
        return caveat
