"""Our own evaluations. site_scripts.data.evaluation writes their records."""

from functools import cached_property, lru_cache
from itertools import zip_longest

from ...caveats import Caveat
from ...constants import STANDARD_TEMPERATURE
from ...models.continued import Continued
from ...models.equation import Equation
from ...models.mole_fraction import MoleFractionEquation, temperature_terms
from ...numerics.arrays import Number, anywhere, where
from ...numerics.surface import Surface
from .. import files, water
from ..electrolyte import Electrolyte
from ..model import Model, Parameter, Source, UncertaintyKind
from ..region import Region, kelvin
from ..salt_models import model_for

UNCERTAINTY_UNIT = 1e-4  # of the whole numbers in a record's table
_SAME_TEMPERATURE = 1e-6  # K


def uncertainty_surface(table: files.Record, quantity: str) -> Surface:
    """The uncertainty of a quantity, as a function of √m and the temperature in K."""
    rows = [[0.0, *(UNCERTAINTY_UNIT * u for u in row)] for row in table[quantity]]
    roots = [0.0, *(m**0.5 for m in table["molalities"])]
    return Surface(roots, list(map(kelvin, table["celsius"])), rows)


class EvaluatedModel(Model):
    """Our model of a salt. One with an `anchor` adds temperature terms to that published model."""

    equation_name = "electrocalc"

    def __init__(self, source: Source, electrolyte: Electrolyte, record: files.Record) -> None:
        self.region = region = Region.from_celsius(record["region"])
        self.anchor = model_for(electrolyte, record["anchor"]) if "anchor" in record else None
        self.source_count: int = record["sources"]  # at 25 °C
        # Above this molality, the change with temperature is that of similar salts.
        self.estimated_above: float = record.get("estimated_above", 0.0)
        self.is_estimated = not self.estimated_above
        derived = {"max_molality": region.limit(STANDARD_TEMPERATURE), "trust": self._trust()}
        super().__init__(source, electrolyte, record | derived | {"origin": "fitted here"})
        self._record = record
        self._highest_evidence = max(record["uncertainty"]["molalities"][-1], region.highest)
        coldest, _, _ = region.steps[0]
        _, hottest, _ = region.steps[-1]
        self.temperature_range = coldest, hottest
        self.derivatives = frozenset(record.get("derivatives", ()))
        if self.anchor:
            self.min_measured_molality = self.anchor.min_measured_molality
        self._cached_build = lru_cache(maxsize=64)(self._build)

    def _trust(self) -> str:
        if self.anchor:
            basis = f"{self.anchor.source.label}, with temperature terms fitted here"
        else:
            count = "one source" if self.source_count == 1 else f"{self.source_count} sources"
            basis = f"Fitted here to {count} at 25 °C"
            if not self.is_estimated:
                basis += " and to data at other temperatures"
        return f"{basis}. Not peer reviewed."

    def coefficients(self, temperature: Number) -> list[Number]:
        found = list(self._record["at_25"])
        factors = temperature_terms(temperature)
        for factor, row in zip(factors, self._record["thermal"], strict=True):
            for k, coefficient in enumerate(row):
                found[k] = found[k] + factor * coefficient
        return found

    def equation(self, temperature: Number, pressure_change: Number = 0.0) -> Equation:
        if isinstance(temperature, float):
            return self._cached_build(temperature)
        return self._build(temperature)

    def _build(self, temperature: Number) -> Equation:
        slope = water.debye_huckel_slope(temperature)
        base = None
        if self.anchor:  # it has the whole Debye-Hückel term at 25 °C, so only the change is added
            slope = slope - water.debye_huckel_slope(STANDARD_TEMPERATURE)
            base = self.anchor.equation(STANDARD_TEMPERATURE)
        charges = self.electrolyte.charges
        coefficients = self.coefficients(temperature)
        equation = MoleFractionEquation(charges, slope, self._record["alphas"], coefficients, base)
        return Continued(equation, self._highest_evidence)

    @property
    def parameters(self) -> list[Parameter]:
        alphas = enumerate(self._record["alphas"], start=1)
        return [Parameter(f"α{i}", alpha, unit="(kg/mol)^½") for i, alpha in alphas]

    @property
    def coefficient_rows(self) -> dict[str, tuple[float, ...]]:
        """Each coefficient by symbol: its value at 25 °C, then its factor for each term in T."""
        b_count = len(self._record["alphas"])
        rows = zip_longest(self._record["at_25"], *self._record["thermal"], fillvalue=0.0)
        found = {}
        for k, row in enumerate(rows):
            symbol = f"b{k + 1}" if k < b_count else f"c{k - b_count}"
            found[symbol] = row
        return found

    def derivative_region(self, kind: str) -> Region:
        return Region.from_celsius(self._record["derivatives"][kind])

    def uncertainty(
        self, molality: Number, temperature: Number = STANDARD_TEMPERATURE
    ) -> tuple[Number, Number]:
        root = molality**0.5
        of_ln_gamma, of_phi = (surface.at(root, temperature) for surface in self._surfaces)
        # Beyond the evidence, both grow with the relative distance from it.
        limit = self._highest_evidence
        excess = where(molality > limit, molality / limit - 1, 0.0)
        growth = self.source.constants["extrapolation_error"] * excess
        of_ln_gamma = of_ln_gamma + growth * (1 + excess / 2)
        of_phi = of_phi + growth
        published = self.anchor.uncertainty(molality) if self.anchor else None
        if published:
            anchor_ln_gamma, anchor_phi = published
            of_ln_gamma = (of_ln_gamma**2 + anchor_ln_gamma**2) ** 0.5
            of_phi = (of_phi**2 + anchor_phi**2) ** 0.5
        return of_ln_gamma, of_phi

    @cached_property
    def _surfaces(self) -> list[Surface]:
        return [uncertainty_surface(self._record["uncertainty"], q) for q in ("ln_gamma", "phi")]

    def uncertainty_kind(self, temperature: Number, molality: Number = 0.0) -> UncertaintyKind:
        has_one_source = self.source_count == 1 and not self.anchor
        return "typical" if has_one_source or self._is_estimate(molality, temperature) else "fit"

    def _is_estimate(self, molality: Number, temperature: Number) -> bool:
        """Whether any of these states takes its change with temperature from similar salts."""
        lacks_data = self.is_estimated or molality > self.estimated_above
        is_away_from_25 = abs(temperature - STANDARD_TEMPERATURE) > _SAME_TEMPERATURE
        return anywhere(lacks_data & is_away_from_25)

    def caveats(self, molality: Number, temperature: Number) -> list[Caveat]:
        found = list(self.warnings)
        if self.anchor:
            found += self.anchor.warnings
        for conflict in self._record.get("conflicts", []):
            if anywhere(molality > conflict["above"]):
                found.append(Caveat(conflict["text"]))
        if self._is_estimate(molality, temperature):
            above = "" if self.is_estimated else f" above {self.estimated_above:.3g} mol/kg"
            text = (
                f"An estimate from similar salts: no data on how {self.electrolyte.formula} "
                f"changes with temperature{above}. The uncertainty allows for this."
            )
            found.append(Caveat(text, "estimate"))
        return found
