"""The published sets of parameters. A calculation uses one of them."""

import math
from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from operator import mul
from typing import Any, NamedTuple

from ...catalogue import files
from ...constants import STANDARD_TEMPERATURE, ZERO_CELSIUS
from ...errors import InputError
from ...numerics.arrays import Number, maths_for, where
from ...numerics.series import Series
from .species import CARBONATE

GENERAL, COLD, COLD_CARBONATE = "phreeqc-pitzer", "coldchem", "frezchem"
IDS = (GENERAL, COLD, COLD_CARBONATE)
LN_10 = math.log(10)
CARBON_FLOOR = 253.15  # K

_OF_CARBON = frozenset(("CO2", "HCO3-", CARBONATE))
_INTERACTIONS = ("beta0", "beta1", "beta2", "c_phi", "alphas", "theta", "lambda", "psi", "zeta")

Interactions = dict[frozenset[str], list[float]]


class Reaction(NamedTuple):
    """The making of a species, solid or gas from master species and water.

    log a = log K + Σ ν log a of its `parts`. For a solid, that is its saturation index.
    """

    parts: dict[str, float]
    log_k: list[float]
    formula: str = ""

    @property
    def alkalinity(self) -> float:
        return 2 * self.parts.get(CARBONATE, 0) - self.parts.get("H+", 0)


class ParameterSet:
    """One data file. An interaction is found by the set of its species."""

    def __init__(self, set_id: str) -> None:
        record = files.read_toml(f"brines/{set_id}.toml")
        about = record["about"]
        self.id = set_id
        self.label: str = about["label"]
        self.references: list[str] = about["references"]
        self.scale: str = about["scale"]  # of single-ion activities, and so of pH
        self.masters: list[str] = about["masters"]
        low, high = (round(t + ZERO_CELSIUS, 2) for t in about["celsius_range"])
        self.temperature_range: tuple[float, float] = (low, high)
        self.water = {name: Series(**series) for name, series in record["water"].items()}
        self.volumes: dict[str, list[float]] = record.get("volumes", {})
        self.species, self.solids, self.gases = (
            {name: Reaction(**entry) for name, entry in record.get(table, {}).items()}
            for table in ("species", "solids", "gases")
        )
        self.interactions: dict[str, Interactions] = {
            kind: {frozenset(key.split()): terms for key, terms in record.get(kind, {}).items()}
            for kind in _INTERACTIONS
        }
        if set_id == COLD_CARBONATE:
            self._move_carbon_to_the_second_terms()

    def _move_carbon_to_the_second_terms(self) -> None:
        """See `interaction_terms`."""
        skipped = [0.0] * len(_terms_at(STANDARD_TEMPERATURE))
        for table in self.interactions.values():
            for names in filter(_OF_CARBON.intersection, table):
                table[names] = skipped + table[names]

    def interaction_terms(self, temperature: Number) -> list[Number]:
        """What the coefficients of an interaction multiply.

        FREZCHEM's polynomials for carbon run away in the cold, until bicarbonate would rival
        chloride in a CaCl2 brine. They take a second set of terms, which stop at CARBON_FLOOR.
        """
        terms = _terms_at(temperature)
        if self.id == COLD_CARBONATE:
            terms += _terms_at(where(temperature < CARBON_FLOOR, CARBON_FLOOR, temperature))
        return terms

    @cached_property
    def solutes(self) -> frozenset[str]:
        return frozenset([*self.masters, *self.species])

    @property
    def has_ph(self) -> bool:
        """False for ColdChem, whose constant for water is a placeholder."""
        return CARBONATE in self.masters

    def holds_pair(self, cation: str, anion: str) -> bool:
        pair = frozenset((cation, anion))
        return pair in self.interactions["beta0"] or pair in self.interactions["beta1"]

    def __reduce__(self) -> tuple[Any, ...]:
        """Sets are compared by identity, so they are pickled by their id."""
        return parameter_set, (self.id,)

    def __repr__(self) -> str:
        return f"<ParameterSet {self.id}>"


def parameter_set(set_id: str) -> ParameterSet:
    if set_id not in IDS:
        raise InputError(f"A brine has no model {str(set_id)[:40]!r}. It has: {', '.join(IDS)}.")
    return _load(set_id)


_load = cache(ParameterSet)


def cold_set(components: Iterable[str], needs_ph: bool) -> ParameterSet:
    """The set for the cold: ColdChem, the later fit, unless carbonate or a pH is needed."""
    return parameter_set(COLD_CARBONATE if needs_ph or CARBONATE in components else COLD)


@cache
def single_salts() -> files.Record:
    """What we fitted to our own single salts at 25 °C, for the ions that a set lacks."""
    return files.read_toml("brines/single-salts.toml")


def _terms_at(t: Number) -> list[Number]:
    t0 = STANDARD_TEMPERATURE
    ln_ratio = maths_for(t).log(t / t0)
    return [1.0, 1 / t - 1 / t0, ln_ratio, t - t0, t * t - t0 * t0, 1 / (t * t) - 1 / (t0 * t0)]


def ln_k_terms(temperature: Number) -> list[Number]:
    """What the coefficients of a log K multiply, to give ln K."""
    t = temperature
    return [LN_10, LN_10 * t, LN_10 / t, maths_for(t).log(t), LN_10 / (t * t), LN_10 * t * t]


def combine(coefficients: Sequence[float], terms: Sequence[Number]) -> Number:
    return sum(map(mul, coefficients, terms))
