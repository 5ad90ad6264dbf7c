"""A fit as labelled tables, text and CSV."""

import re
from typing import Any, NamedTuple

from ...catalogue.loaders.fitted import FOLDER
from ...catalogue.model import source
from ...fitting.judge.analysis import Analysis
from ...fitting.judge.comparison import compare
from ...fitting.judge.predictions import values_at
from ...fitting.points import DERIVATIVES, LN_GAMMA, Point
from ...fitting.subjects import Salt, SaltPair
from ...models import pitzer
from ...models.huckel import SLOPE
from ...tables.source import name_rows
from .. import account
from ..export import to_csv
from ..formatting import fixed, significant, text_table
from ..quantities import QUANTITIES, Quantity
from ..salt import recommended

FITTED = QUANTITIES | {LN_GAMMA: Quantity(LN_GAMMA, "Activity coefficient", "ln γ")}

_FORMS = {
    "nbs1": "ln γ = −A₁√I/(1 + B√I) + Cm + Dm² + …",
    "nbs2": "ln γ = −A₁√I − A₂ I ln I + B1·m + B2·m^1.5 + …",
    "nbs3": "ln γ = −A₁√I + B1·m + B2·m^1.5 + …",
    "huckel": "ln γ = −A₁√I/(1 + ȧ√I) + Cm",
    "sit": "ln γ = −A₁√I/(1 + ȧ√I) + Cm",
}
_FRACTIONS = (0.0, 0.2, 0.4, 0.5, 0.6, 0.8, 1.0)
_CONTROL_CHARACTERS = "[\x00-\t\v-\x1f\x7f-\x9f]"  # all but the line break


class Listing(NamedTuple):
    header: list[str]
    rows: list[list[str]]

    def __str__(self) -> str:
        return text_table([self.header, *self.rows], "<".ljust(len(self.header), ">"))


def summary(analysis: Analysis) -> str:
    found = analysis.found
    terms = "1 term" if len(found.parameters) == 1 else f"{len(found.parameters)} terms"
    unweighted = len(analysis.points) - found.point_count
    more = f" ({unweighted} more with zero weight)" if unweighted else ""
    return (
        f"{analysis.subject.name} at 25 °C: {analysis.problem.label} with {terms}, "
        f"fitted to {found.point_count} points{more}."
    )


def form(analysis: Analysis) -> str:
    """The equation in short, with the constants that its parameters depend on."""
    equation, subject = analysis.found.equation, analysis.subject
    if isinstance(subject, SaltPair):
        slope = subject.source.constants["osmotic_slope"]
        return f"Mixing parameters on the molality scale, with Aφ = {slope:g}."
    if equation == "pitzer":
        return f"Pitzer’s equation, with b = {pitzer.B:g} (kg/mol)^½."
    nbs_slope = source(FOLDER).constants["debye_huckel_slope"]
    slope = nbs_slope if equation.startswith("nbs") else 3 * SLOPE.value
    return f"{_FORMS[equation]}, with A₁ = {subject.charges.charge_product * slope:.6g}."


def statistics(analysis: Analysis) -> dict[str, str]:
    return {
        "sigma": significant(analysis.found.sigma, 3),
        "lack_of_fit": significant(analysis.lack_of_fit, 3),
    }


def parameters(analysis: Analysis) -> Listing:
    """The parameters, with many more digits than their errors because they are correlated."""
    found, subject = analysis.found, analysis.subject
    entries: list[tuple[str, float, float | None, str]]
    if isinstance(subject, Salt):
        entries = list(subject.model(analysis.record(subject)).parameters)
    else:
        entries = [
            (n, value, analysis.standard_errors.get(n), "") for n, value in found.values.items()
        ]
    rows = [
        [f"{symbol} [{unit}]" if unit else symbol, f"{value:.10g}", _error(error)]
        for symbol, value, error, unit in entries
    ]
    return Listing(["Parameter", "Value", "Standard error"], rows)


def _error(error: float | None) -> str:
    return "fixed" if error is None else significant(error, 2)


def covariance(analysis: Analysis) -> Listing:
    names = list(analysis.found.parameters)
    rows = zip(names, analysis.covariance, strict=True)
    return Listing(["Covariance", *names], [[n, *(f"{x:.5e}" for x in row)] for n, row in rows])


def comparison(analysis: Analysis) -> tuple[Listing, list[tuple[str, int]]]:
    """The table of alternatives, and the equation and number of terms of each row."""
    alternatives = compare(analysis)
    subject = analysis.subject
    _, highest = analysis.range
    where = f"γ at {highest:g} mol/kg"
    if isinstance(subject, SaltPair):
        where = f"γ of {subject.formulas[0]} at {highest / 2:g} + {highest / 2:g} mol/kg"
    rows = [
        [
            subject.labels[other.equation],
            f"★ {other.terms}" if other.preferred else str(other.terms),
            str(other.points),
            significant(other.sigma, 3),
            significant(other.lack_of_fit, 3),
            _gamma(other.activity_coefficient),
        ]
        for other in alternatives
    ]
    header = ["Equation", "Terms", "Points", "σ", "Lack of fit", where]
    return Listing(header, rows), [(other.equation, other.terms) for other in alternatives]


def _gamma(value: float | None) -> str:
    return "" if value is None else significant(value, 4)


def points(analysis: Analysis, shown: slice = slice(None)) -> Listing:
    rows = [
        [
            str(point.row),
            *(f"{molality:.6g}" for molality in _molalities(analysis, point)),
            FITTED[point.quantity].heading,
            _measured(point, point.value),
            "" if residual is None else _measured(point, residual),
            f"{point.weight:.3g}",
        ]
        for point, residual in zip(analysis.points[shown], analysis.residuals[shown], strict=True)
    ]
    header = ["Row", *_molality_headings(analysis), "Quantity", "At 25 °C", "Residual", "Weight"]
    if any(point.dataset for point in analysis.points):
        header.append("Data set")
        for row, point in zip(rows, analysis.points[shown], strict=True):
            row.append(point.dataset[:40])
    return Listing(header, rows)


def describe_outlier(analysis: Analysis, point: Point) -> str:
    residual = analysis.residuals[analysis.points.index(point)] or 0.0
    place = " + ".join(f"{molality:g}" for molality in _molalities(analysis, point))
    side = "above" if residual > 0 else "below"
    return (
        f"Row {point.row}, at {place} mol/kg: {FITTED[point.quantity].symbol} lies "
        f"{significant(abs(residual), 2)} {side} the curve."
    )


def _measured(point: Point, value: float) -> str:
    return fixed(value, 2 if point.quantity in DERIVATIVES else 5)


def _molalities(analysis: Analysis, point: Point) -> tuple[float, ...]:
    return (point.molality, point.second_molality)[: len(analysis.subject.formulas)]


def _molality_headings(analysis: Analysis) -> list[str]:
    formulas = analysis.subject.formulas
    if len(formulas) == 1:
        return ["m (mol/kg)"]
    return [f"m {formula} (mol/kg)" for formula in formulas]


def recommended_values(analysis: Analysis) -> Listing:
    subject = analysis.subject
    if isinstance(subject, Salt):
        model = subject.model(analysis.record(subject))
        return Listing(*recommended.table(model, recommended.solutions(model)))
    gammas = [f"γ {formula}" for formula in subject.formulas]
    rows = [
        [
            *(f"{molality:.5g}" for molality in values["molalities"].values()),
            *(significant(gamma, 4) for gamma in values["activity_coefficients"].values()),
            fixed(values["osmotic_coefficient"], 4),
            fixed(values["water_activity"], 5),
            fixed(values["uncertainty"]["water_activity"], 5),
        ]
        for values in _round_values(analysis)
    ]
    return Listing([*_molality_headings(analysis), *gammas, "φ", "a_w", "u(a_w)"], rows)


def footnote(analysis: Analysis, values: Listing) -> str:
    """The text that goes under the table of recommended values."""
    remark = "u is one standard uncertainty of the fit; it leaves out systematic error."
    if isinstance(analysis.subject, Salt):
        remark += f" Below {analysis.range[0]:g} mol/kg, the values rest on the equation alone."
    if bridge := analysis.bridge_uncertainty:
        remark += f" For that gap, u includes {significant(bridge, 2)} in ln γ."
    return f"{remark} {recommended.legend(values.rows)}".strip()


def _round_values(analysis: Analysis) -> list[dict[str, Any]]:
    """The fitted properties at round compositions."""
    subject = analysis.subject
    lowest, highest = analysis.range
    if isinstance(subject, Salt):
        states = recommended.solutions(subject.model(analysis.record(subject)))
        return [values_at(analysis, (state.molality,)) for state in states]
    halves = (i / 2 for i in range(1, int(2 * highest) + 1) if i / 2 > lowest)
    strengths = {round(strength, 9): strength for strength in (lowest, *halves, highest)}
    return [
        values_at(analysis, (strength * (1 - share), strength * share))
        for strength in strengths.values()
        for share in _FRACTIONS
    ]


def values_csv(analysis: Analysis) -> str:
    """The recommended values, unrounded."""
    doubts = {"warnings": " ".join(analysis.warnings)}
    records = [_flat(values) | doubts for values in _round_values(analysis)]
    return _with_reading(analysis, list(records[0]), [list(each.values()) for each in records])


def _with_reading(analysis: Analysis, header: list[str], rows: list[list[Any]]) -> str:
    reading = account.as_column(analysis.reduction.account, len(rows))
    return to_csv(
        [*header, "reading"], ([*row, text] for row, text in zip(rows, reading, strict=True))
    )


def _flat(values: dict[str, Any]) -> dict[str, float]:
    of_each_salt = {"molalities": "molality", "activity_coefficients": "activity_coefficient"}
    flat: dict[str, float] = {}
    for name, value in values.items():
        if name in of_each_salt:
            heading = QUANTITIES[of_each_salt[name]].csv_heading
            flat |= {f"{formula} {heading}": each for formula, each in value.items()}
        elif name == "uncertainty":
            flat |= {f"uncertainty of {QUANTITIES[n].csv_heading}": u for n, u in value.items()}
        else:
            flat[QUANTITIES[name].csv_heading] = value
    return flat


def points_csv(analysis: Analysis) -> str:
    header = ["row", *_molality_headings(analysis), "quantity", "value", "residual", "weight"]
    doubts = " ".join(analysis.warnings)
    rows = []
    for point, residual in zip(analysis.points, analysis.residuals, strict=True):
        measured = FITTED[point.quantity].csv_heading, point.value, residual, point.weight
        rows.append([point.row, *_molalities(analysis, point), *measured, point.dataset, doubts])
    return _with_reading(analysis, [*header, "dataset", "warnings"], rows)


def as_text(analysis: Analysis, with_points: bool, with_comparison: bool) -> str:
    figures = statistics(analysis)
    remarks = [f"Warning: {warning}" for warning in analysis.warnings]
    remarks += [f"Possible outlier. {describe_outlier(analysis, p)}" for p in analysis.outliers]
    if analysis.outliers:
        rows = [point.row for point in analysis.outliers]
        remarks.append(f"To give {name_rows(rows)} zero weight, use --exclude.")
    blocks = [
        summary(analysis),
        account.as_text(analysis.reduction.account),
        f"{form(analysis)}\n{parameters(analysis)}",
        f"σ = {figures['sigma']}; lack of fit = {figures['lack_of_fit']}",
        "\n".join(remarks),
    ]
    if with_comparison:
        listing, _ = comparison(analysis)
        blocks.append(f"{listing}\n★ the terms that the data justify")
    if with_points:
        blocks.append(str(points(analysis)))
    values = recommended_values(analysis)
    notes = [f"Note: {note}" for note in analysis.notes]
    blocks += [str(values), "\n".join([footnote(analysis, values), *notes])]
    text = "\n\n".join(block for block in blocks if block)
    return re.sub(_CONTROL_CHARACTERS, " ", text)  # a file must not steer the terminal
