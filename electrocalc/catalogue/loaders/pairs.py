"""Pairs of salts with an evaluated mixing model. Each is one data file, <source>/<a>+<b>.toml."""

from functools import cache
from typing import NamedTuple

from ...models.equation import ChargeType, Equation
from ...models.mixing import PARAMETER_NAMES, Mixing, PairEquation
from ...models.pitzer import PitzerEquation, c_phi_per_c0
from .. import files
from ..model import Source, source

MIXING_LABELS = {
    "p1": "Pitzer 1",
    "p2": "Pitzer 2",
    "p3": "Pitzer 3",
    "scatchard": "Scatchard",
    "lim": "Lim",
}


class PairMeasurement(NamedTuple):
    """A measured water activity. `fraction` is the second salt's share of the ionic strength."""

    ionic_strength: float
    fraction: float
    water_activity: float

    @property
    def molalities(self) -> tuple[float, float]:
        return split_strength(self.ionic_strength, self.fraction)


class Pair:
    """Two 1:1 salts with a common ion, as one source evaluated them at 25 °C."""

    def __init__(self, source: Source, name: str, record: files.Record) -> None:
        self.source = source
        self.slug = name.replace("+", "-")
        self.salt_parameters: dict[str, dict[str, float]] = record["salts"]
        first, second = self.salt_parameters
        self.formulas = first, second
        self.name = f"{first} + {second}"
        self.strength_range: tuple[float, float] = tuple(record["strength_range"])
        self.trust: str = record["trust"]
        self.warnings: list[str] = record.get("warnings", [])  # these go with every result
        self.notes: list[str] = record.get("notes", [])
        self.measurements = [PairMeasurement(*row) for row in record["measurements"]]
        self.measurement_uncertainty: float = record["measurement_uncertainty"]
        strengths = [point.ionic_strength for point in self.measurements]
        self.measured_range = min(strengths), max(strengths)
        self.models = [PairModel(self, entry) for entry in record["models"]]  # recommended first

    def equation(self, mixing: str, parameters: dict[str, float]) -> PairEquation:
        """A mixing model with any parameters, on the source's own equation for each salt."""
        slope = self.source.constants["osmotic_slope"]
        first, second = (_single_salt(slope, **salt) for salt in self.salt_parameters.values())
        return PairEquation(first, second, Mixing(mixing, parameters, slope))


class PairModel:
    """One published set of mixing parameters."""

    def __init__(self, pair: Pair, record: files.Record) -> None:
        self.pair = pair
        self.id: str = record["id"]
        self.equation_name: str = record["equation"]
        self.parameters: dict[str, float] = record["parameters"]
        self.equation = pair.equation(self.equation_name, self.parameters)
        self.name = MIXING_LABELS[self.equation_name]
        count = len(self.parameters)
        if count < len(PARAMETER_NAMES[self.equation_name]):
            noun = "parameters" if count > 1 else "parameter"
            self.name += f" with {count} {noun}"
        self.label = f"{pair.source.label}, {self.name}"


def split_strength(strength: float, fraction: float) -> tuple[float, float]:
    """The two molalities, from the ionic strength and the second salt's share of it."""
    return strength * (1 - fraction), strength * fraction


@cache
def pairs() -> tuple[Pair, ...]:
    """Every evaluated pair."""
    return tuple(
        Pair(source(folder), name.removesuffix(".toml"), files.read_toml(f"{folder}/{name}"))
        for folder in files.names_in("")
        if files.exists(f"{folder}/source.toml")
        for name in files.names_in(folder)
        if "+" in name and name.endswith(".toml")
    )


def pair_of(*formulas: str) -> Pair | None:
    """The evaluated pair of exactly these salts, in either order."""
    return next((pair for pair in pairs() if set(pair.formulas) == set(formulas)), None)


def _single_salt(slope: float, beta0: float, beta1: float, c_phi: float) -> Equation:
    charges = ChargeType(1, 1)
    c0 = c_phi / c_phi_per_c0(charges)
    return PitzerEquation(charges, slope, beta0=beta0, beta1=beta1, c0=c0)
