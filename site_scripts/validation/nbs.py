"""The NBS equations, against every row of the tables that their authors printed."""

from collections.abc import Sequence

from electrocalc.catalogue.loaders.nbs import NbsModel
from electrocalc.catalogue.model import Correction

from ..site.markup import Html, cite, details, prose, salt_link, table
from . import nbs_checks as checks
from .nbs_checks import Cell

SYMBOLS = {
    "activity_coefficient": "γ",
    "ln_activity_coefficient": "ln γ",
    "osmotic_coefficient": "φ",
    "water_activity": "a_w",
    "excess_gibbs_energy": "Excess Gibbs energy (J/kg)",
}

METHOD = (
    "A cell is met if our value rounds to it, allowing for the unprinted digits of the "
    "Debye-Hückel slope and of the coefficients. Each cell that is not met is listed under its "
    "salt as mis-scanned; in all but three such rows we meet another cell that depends on the "
    "same γ or φ. In those three (RbNO2 at 25, CsNO2 at 0.020 and CoI2 at 5.25 mol/kg) γ and the "
    "excess energy both miss, so our copy does not confirm γ. A second, public transcription of "
    "the same tables agrees with our γ within 0.04 % in each. We may not redistribute it, so no "
    "test reruns that.",
    "The σ ratio is the scatter of the measurements about each equation, in the order of "
    "recommendation, divided by the printed σ. The uncertainty gap is the largest relative "
    "difference between our standard uncertainties of φ and ln γ and the printed ones that have "
    "two digits.",
)

EXCEPTIONS = {
    "kno2": "The table follows a five-parameter fit, not the four published parameters. We "
    "compare it at 0.002 in γ and φ, so smaller scanning faults go unlisted.",
    checks.TABLE_IN_CONFLICT: "The table follows none of the published equations and misses the "
    "measurements by up to 0.11 in φ, so we do not compare it. Its last printed σ(φ) exceeds the "
    "σ of a single measurement, which a least-squares fit cannot give at a measured point.",
    "co-nh3-5ch3coo-cl2": "The printed σ(φ) at 0.6 mol/kg, a measured point, is six times the σ "
    "of a single measurement, which a least-squares fit cannot give. Ours are smaller.",
    "co-clo4-2": "All three equations lie about 0.02 below the points measured against "
    "Mg(ClO4)2, which doubles σ. We have not found the cause.",
    "lino2": "The printed σ of each nitrite counts zero-weight points as degrees of freedom; "
    "ours does not. The difference is greatest here, where 14 of 39 points have no weight.",
}


def section() -> str:
    salts = checks.evaluations()
    sources = dict.fromkeys(models[0].source for models in salts.values())
    cells = [cell for slug in salts for cell in _compared_cells(slug)]
    met = [cell for cell in cells if cell.met]
    strict = [cell for cell in met if cell.miss <= 0]
    header = ["Salt", "Cells met", "Mis-scanned", "σ ratio", "Uncertainty gap", "Corrections"]
    return "\n\n".join(
        [
            "## NBS evaluations",
            f"<p>{' and '.join(cite(source.reference) for source in sources)} give tables of "
            f"recommended values for {len(salts)} salts. Of the {len(cells)} cells compared we "
            f"meet {len(met)}, {len(strict)} of them with no allowance at all. The other "
            f"{len(cells) - len(met)} are mis-scanned in our copies.</p>",
            *map(_paragraph, METHOD),
            table(header, map(_summary_row, salts), "NBS evaluations, salt by salt", "<>><>>"),
            "### Where we do not match (†)",
            table(
                ["Salt", "Reason"],
                [(salt_link(salts[slug][0].electrolyte), why) for slug, why in EXCEPTIONS.items()],
            ),
            "### Salt by salt",
            details(
                "Corrections that concern a whole paper",
                "".join(_paragraph(s.label) + _corrections(s.corrections) for s in sources),
            ),
            *map(_salt_details, salts),
        ]
    )


def _compared_cells(slug: str) -> list[Cell]:
    return [] if slug == checks.TABLE_IN_CONFLICT else checks.table_cells(slug)


def _summary_row(slug: str) -> list[object]:
    models, cells = checks.evaluations()[slug], _compared_cells(slug)
    met = sum(cell.met for cell in cells)
    gaps = [abs(u.deviation) for u in checks.uncertainties(slug) if u.has_two_digits]
    return [
        Html(salt_link(models[0].electrolyte) + (" †" if slug in EXCEPTIONS else "")),
        met if cells else "–",
        len(cells) - met if cells else "–",
        ", ".join(f"{checks.measured_sigma(model) / model.sigma:.2f}" for model in models),
        f"{100 * max(gaps):.0f} %" if gaps else "–",
        len(models[0].corrections),
    ]


def _salt_details(slug: str) -> str:
    models = checks.evaluations()[slug]
    parts = [_paragraph(EXCEPTIONS[slug])] if slug in EXCEPTIONS else []
    parts.append(
        table(
            ["Equation", "Printed σ", "σ of the measurements", "Largest difference in γ"],
            [_equation_row(model, recommended=model is models[0]) for model in models],
        )
    )
    if figures := checks.uncertainties(slug):
        rows = [
            (u.molality, f"σ({SYMBOLS[u.column]})", u.reading, f"{u.ours:.4f}") for u in figures
        ]
        parts.append(table(["m (mol/kg)", "Uncertainty", "Our copy reads", "Computed"], rows))
    if missed := [_cell_row(cell) for cell in _compared_cells(slug) if not cell.met]:
        parts.append(
            table(["m (mol/kg)", "Mis-scanned cell", "Our copy reads", "Computed"], missed)
        )
    if models[0].corrections:
        parts.append(_corrections(models[0].corrections))
    return details(models[0].electrolyte.formula, "".join(parts))


def _equation_row(model: NbsModel, recommended: bool) -> list[str]:
    return [
        f"{model.equation_name[-1]} ({model.origin})",
        f"{model.sigma:g}",
        f"{checks.measured_sigma(model):.3g}",
        "–" if recommended else f"{100 * checks.activity_spread(model):+.1f} %",
    ]


def _cell_row(cell: Cell) -> list[str]:
    decimals = len(cell.reading.rpartition(".")[2])
    return [cell.molality, SYMBOLS[cell.column], cell.reading, f"{cell.ours:.{decimals}f}"]


def _corrections(corrections: Sequence[Correction]) -> str:
    return table(["Correction", "Our copy reads", "We use", "Evidence"], corrections)


def _paragraph(text: str) -> str:
    return f"<p>{prose(text)}</p>"
