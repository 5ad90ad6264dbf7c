"""The electrolytes of the catalogue and the ions that they are made of."""

from functools import cache, cached_property
from typing import Any, NamedTuple, SupportsIndex

from ..models.equation import ChargeType
from . import files, formula
from .records import MODEL_CLASSES, records


class Ion(NamedTuple):
    formula: str
    charge: int
    names: tuple[str, ...]  # the first is the one we show


class Electrolyte:
    """A salt, acid or base, with `formula`, `name`, `slug`, `molar_mass` and `models`."""

    def __init__(self, row: dict[str, str]) -> None:
        self.formula = row["formula"]
        self.cation, self.anion = ions()[row["cation"]], ions()[row["anion"]]
        self.name = row["name"] or f"{self.cation.names[0]} {self.anion.names[0]}"
        self.aliases = _split(row["aliases"])
        self.hydrates = _split(row["hydrates"])  # the aliases that name a hydrate
        self.slug = formula.slug(self.formula)
        self.charges = ChargeType(self.cation.charge, -self.anion.charge)

    @cached_property
    def molar_mass(self) -> float:
        """The molar mass of the anhydrous salt, in g/mol."""
        return formula.molar_mass(self.formula)

    @property
    def models(self) -> tuple[str, ...]:
        """The ids of its models, the recommended one first."""
        return tuple(each["id"] for folder in MODEL_CLASSES for each in records(folder, self.slug))

    def __reduce_ex__(self, protocol: SupportsIndex) -> str | tuple[Any, ...]:
        """The catalogue's salts are compared by identity, so they are pickled by formula."""
        if _by_formula().get(self.formula) is self:
            return _from_catalogue, (self.formula,)
        return super().__reduce_ex__(protocol)

    def __repr__(self) -> str:
        return f"<Electrolyte {self.formula}: {self.name}>"


@cache
def ions(table: str = "ions.csv") -> dict[str, Ion]:
    """The ions of a table, by formula and charge as electrolytes.csv writes them: Ni+2, Cl-1."""
    return {
        f"{row['formula']}{int(row['charge']):+d}": Ion(
            row["formula"], int(row["charge"]), _split(row["names"])
        )
        for row in files.read_csv(table)
    }


@cache
def electrolytes() -> tuple[Electrolyte, ...]:
    """Every electrolyte in the catalogue."""
    return tuple(map(Electrolyte, files.read_csv("electrolytes.csv")))


@cache
def _by_formula() -> dict[str, Electrolyte]:
    return {salt.formula: salt for salt in electrolytes()}


def _from_catalogue(formula: str) -> Electrolyte:
    return _by_formula()[formula]


def _split(names: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in names.split(";")) if names else ()
