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


def uncertainty_surface(table: files.Record, quantity: str) -> Surface:
    """Over the square root of molality, and temperature in K."""
    rows = [[0.0, *(UNCERTAINTY_UNIT * u for u in row)] for row in table[quantity]]
    roots = [0.0, *(m**0.5 for m in table["molalities"])]
    return Surface(roots, list(map(kelvin, table["celsius"])), rows)


class EvaluatedModel(Model):
    """A salt with an `anchor` keeps that published model at 25 °C, and adds temperature terms."""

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
        self._reach = max(
            record["uncertainty"]["molalities"][-1], region.highest
        )  # of the evidence
        self.temperature_range = region.steps[0][0], region.steps[-1][1]
        self.derivatives = frozenset(record.get("derivatives", ()))
        if self.anchor:
            self.min_measured_molality = self.anchor.min_measured_molality
        self._remembered = lru_cache(maxsize=64)(self._build)

    def _trust(self) -> str:
        if self.anchor:
            basis = f"{self.anchor.source.label}, with temperature terms fitted here"
        else:
            count = "one source" if self.source_count == 1 else f"{self.source_count} sources"
            basis = f"Fitted here to {count} at 25 °C"
            basis += "" if self.is_estimated else " and to data on temperature"
        return f"{basis}. Not peer reviewed."

    def coefficients(self, temperature: Number) -> list[Number]:
        found = list(self._record["at_25"])
        for factor, row in zip(
            temperature_terms(temperature), self._record["thermal"], strict=True
        ):
            for k, coefficient in enumerate(row):
                found[k] = found[k] + factor * coefficient
        return found

    def equation(self, temperature: Number, pressure_change: Number = 0.0) -> Equation:
        if isinstance(temperature, float):
            return self._remembered(temperature)
        return self._build(temperature)

    def _build(self, temperature: Number) -> Equation:
        slope, base = water.debye_huckel_slope(temperature), None
        if self.anchor:
            slope = slope - water.debye_huckel_slope(STANDARD_TEMPERATURE)
            base = self.anchor.equation(STANDARD_TEMPERATURE)
        charges, coefficients = self.electrolyte.charges, self.coefficients(temperature)
        equation = MoleFractionEquation(charges, slope, self._record["alphas"], coefficients, base)
        return Continued(equation, self._reach)

    @property
    def parameters(self) -> list[Parameter]:
        alphas = enumerate(self._record["alphas"], start=1)
        return [Parameter(f"α{i}", alpha, unit="(kg/mol)^½") for i, alpha in alphas]

    @property
    def coefficient_rows(self) -> dict[str, tuple[float, ...]]:
        """By symbol: the value at 25 °C, and the factor of each temperature term."""
        count, rows = len(self._record["alphas"]), [self._record["at_25"], *self._record["thermal"]]
        return {
            f"b{k + 1}" if k < count else f"c{k - count}": row
            for k, row in enumerate(zip_longest(*rows, fillvalue=0.0))
        }

    def derivative_region(self, kind: str) -> Region:
        return Region.from_celsius(self._record["derivatives"][kind])

    def uncertainty(
        self, molality: Number, temperature: Number = STANDARD_TEMPERATURE
    ) -> tuple[Number, Number]:
        root, limit = molality**0.5, self._reach
        excess = where(molality > limit, molality / limit - 1, 0.0)
        growth = self.source.constants["extrapolation_error"] * excess
        of_ln_gamma, of_phi = (surface.at(root, temperature) for surface in self._surfaces)
        of_ln_gamma, of_phi = of_ln_gamma + growth * (1 + excess / 2), of_phi + growth
        if published := self.anchor and self.anchor.uncertainty(molality):
            return (of_ln_gamma**2 + published[0] ** 2) ** 0.5, (
                of_phi**2 + published[1] ** 2
            ) ** 0.5
        return of_ln_gamma, of_phi

    @cached_property
    def _surfaces(self) -> list[Surface]:
        return [uncertainty_surface(self._record["uncertainty"], q) for q in ("ln_gamma", "phi")]

    def uncertainty_kind(self, temperature: Number, molality: Number = 0.0) -> UncertaintyKind:
        alone = self.source_count == 1 and not self.anchor
        return "typical" if alone or self._is_estimate(molality, temperature) else "fit"

    def _is_estimate(self, molality: Number, temperature: Number) -> bool:
        is_beyond = self.is_estimated or molality > self.estimated_above
        return anywhere(is_beyond & (abs(temperature - STANDARD_TEMPERATURE) > 1e-6))

    def caveats(self, molality: Number, temperature: Number) -> list[Caveat]:
        found = [*self.warnings, *(self.anchor.warnings if self.anchor else [])]
        for conflict in self._record.get("conflicts", []):
            if anywhere(molality > conflict["above"]):
                found.append(Caveat(conflict["text"]))
        if self._is_estimate(molality, temperature):
            part = "" if self.is_estimated else f" above {self.estimated_above:g} mol/kg"
            text = (
                f"An estimate: we hold no data on how {self.electrolyte.formula} changes with "
                f"temperature{part}, and go by similar salts. The uncertainty allows for this."
            )
            found.append(Caveat(text, "estimate"))
        return found
