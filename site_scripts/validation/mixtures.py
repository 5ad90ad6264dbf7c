"""KI + KNO3 against its paper's tables, and the mixing rule against its measurements."""

import math
from typing import NamedTuple

import electrocalc as ec
from electrocalc.catalogue.loaders.pairs import (
    Pair,
    PairMeasurement,
    PairModel,
    pairs,
    split_strength,
)
from electrocalc.views.mixtures.pair import FitStatistics, fit_statistics, residuals, table_rows

from ..site.markup import Html, cite, details, prose, table
from .tables import read_table

FOLDER = "galleguillos2003"
_STEP = 1e-5  # mol/kg, for central differences


class RuleCheck(NamedTuple):
    point: PairMeasurement
    estimate: float
    is_extrapolated: bool

    @property
    def residual(self) -> float:
        return self.point.water_activity - self.estimate


def pair() -> Pair:
    return next(each for each in pairs() if each.source.folder == FOLDER)


def _printed(name: str) -> list[list[str]]:
    return [list(row.values()) for row in read_table(f"{FOLDER}/{name}")]


def table_4() -> list[tuple[float, float]]:
    """Each cell of γ, φ and water activity: as printed, and as computed."""
    computed = {(row[0], row[1]): row[2:] for row in table_rows(pair().models[0])}
    printed = [list(map(float, row)) for row in _printed("table4.csv")]
    return [cell for row in printed for cell in zip(row[2:], computed[row[0], row[1]], strict=True)]


def table_3() -> list[tuple[PairModel, FitStatistics, FitStatistics]]:
    """Each row's model, with its statistics as printed and as computed."""
    models = {model.id: model for model in pair().models}
    return [
        (
            models[name],
            FitStatistics(float(sigma), float(largest), int(count), float(mean)),
            fit_statistics(models[name]),
        )
        for name, sigma, largest, count, mean in _printed("table3.csv")
    ]


def derivative_gap(model: PairModel) -> float:
    """The largest difference between ln γ and ∂(Gᵉˣ/2RT)/∂m, taken numerically."""
    two_rt = 2 * model.pair.source.gas_constant * 298.15

    def mixed(molalities: dict[str, float]) -> ec.Mixture:
        return ec.mixture(molalities, model=model.id)

    gaps: list[float] = []
    for strength, fraction in ((1.6, 0.1), (2.5, 0.5), (3.4, 0.7)):
        salts = dict(zip(model.pair.formulas, split_strength(strength, fraction), strict=True))
        for formula, gamma in (mixed(salts).activity_coefficients or {}).items():
            below, above = (
                mixed(salts | {formula: salts[formula] + step}).excess_gibbs_energy or 0.0
                for step in (-_STEP, _STEP)
            )
            gaps.append(abs((above - below) / (2 * _STEP * two_rt) - math.log(gamma)))
    return max(gaps)


def rule_checks() -> list[RuleCheck]:
    checks = []
    for point in pair().measurements:
        salts = zip(pair().formulas, point.molalities, strict=True)
        mix = ec.mixture(salts, model="zdanovskii", extrapolate=True)
        is_extrapolated = any("Extrapolated" in warning for warning in mix.warnings)
        checks.append(RuleCheck(point, mix.water_activity, is_extrapolated))
    return checks


def section() -> str:
    return "\n\n".join(["## KI + KNO₃", *_published_part(), *_rule_part()])


def _published_part() -> list[str]:
    gaps, rows = [abs(printed - ours) for printed, ours in table_4()], table_3()
    summary: list[list[object]] = [
        [f"Table 4: {len(gaps)} cells of γ, φ and a_w", f"{max(gaps):.6f}"],
        [f"Table 3: σ of {len(rows)} rows", f"{max(abs(a[0] - b[0]) for _, a, b in rows):.6f}"],
        ["Table 3: largest deviation", f"{max(abs(a[1] - b[1]) for _, a, b in rows):.6f}"],
        ["Table 3: count over 0.002", max(abs(a[2] - b[2]) for _, a, b in rows)],
        [
            "ln γ against the numerical derivative of G_ex, every row",
            f"{max(map(derivative_gap, pair().models)):.0e}",
        ],
    ]
    header = ["Model", "σ", "Ours", "Largest", "Ours", "Over 0.002", "Ours", "Mean", "Ours"]
    detail = [
        [
            model.name,
            *(f"{printed.sigma:.5f}", f"{ours.sigma:.6f}"),
            *(f"{printed.largest:.5f}", f"{ours.largest:.6f}"),
            *(printed.count_over, ours.count_over),
            *(f"{printed.mean:.5f}", f"{abs(ours.mean):.6f}"),
        ]
        for model, printed, ours in rows
    ]
    return [
        f'<p><a href="../mixtures/{pair().slug}/">{prose(pair().name)}</a> against '
        f"{cite(FOLDER)}. In table 4, {sum(gap > 5e-5 for gap in gaps)} cells are just over half "
        "a unit of the last digit away; each ends in exactly 5 when first rounded to five "
        "decimals, which suggests that the table was rounded twice.</p>",
        table(["Comparison", "Largest difference"], summary),
        details("Table 3, row by row", table(header, detail, "Table 3, printed and computed")),
    ]


def _rule_part() -> list[str]:
    checks, model = rule_checks(), pair().models[0]
    errors = [check.residual for check in checks]
    alone = [check.residual for check in checks if check.point.fraction == 0]
    rows = [
        [
            f"{point.ionic_strength:.1f}",
            f"{point.fraction:.4f}",
            f"{point.water_activity:.3f}",
            f"{estimate:.4f}",
            f"{point.water_activity - estimate:+z.4f}",
            f"{residual:+z.4f}",
            "yes" * is_extrapolated,
        ]
        for (point, estimate, is_extrapolated), residual in zip(
            checks, residuals(model), strict=True
        )
    ]
    header = ["I (mol/kg)", "y", "Measured a_w", "Rule", "Residual", f"Residual, {model.name}"]
    text = prose(
        f"has no fitted parameter. It misses the {len(checks)} measurements by "
        f"{math.sqrt(sum(e * e for e in errors) / len(errors)):.4f} in water activity (root mean "
        f"square), and by {max(map(abs, errors)):.4f} at most. For KI alone, where the rule plays "
        f"no part, the readings already lie {min(alone):.4f} to {max(alone):.4f} above the "
        f"recommended model. At {sum(check.is_extrapolated for check in checks)} points, KNO3 "
        "alone reaches the mixture’s water activity only by extrapolation."
    )
    return [
        Html(f'<p>The <a href="../mixtures/">Zdanovskii–Stokes–Robinson rule</a> {text}</p>'),
        table([*header, "Extrapolated"], rows, "The rule beside the measurements"),
    ]
