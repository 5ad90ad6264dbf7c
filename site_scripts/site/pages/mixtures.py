"""The page for any mixture, and a page for each evaluated pair of salts."""

from collections.abc import Iterator
from typing import Any

import electrocalc as ec
from electrocalc.catalogue.bibliography import references
from electrocalc.catalogue.loaders.pairs import Pair, PairModel, pairs, split_strength
from electrocalc.catalogue.reactions import reactions
from electrocalc.mixtures import zdanovskii
from electrocalc.typography import minus
from electrocalc.views.export import to_csv
from electrocalc.views.mixtures import mixture as view
from electrocalc.views.mixtures import pair as pair_view

from ..markup import Html, formula, prose, table
from ..templating import render
from . import Page

_EXAMPLE = [("NaCl", 1), ("KCl", 0.5)]
_EXAMPLE_FRACTION = 0.4
_STRENGTH = "I (mol/kg)"
_SYMBOLS = {
    "theta": "θ",
    "theta0": "θ⁰",
    "theta1": "θ¹",
    "psi": "ψ",
    "b01": "b_01",
    "b02": "b_02",
    "b03": "b_03",
    "b12": "b_12",
    "g00": "g_0(0)",
    "mu": "μ",
    "nu": "ν",
    "g1": "g_1",
}


def pages() -> Iterator[Page]:
    text = render(
        "mixtures.md",
        example=_EXAMPLE,
        pairs=pairs(),
        reactions_reference=reactions()["reference"],
        **_worked_result(_EXAMPLE, ("water", "osmotic_coefficient", "osmolality")),
    )
    yield "mixtures/index.md", text
    for pair in pairs():
        yield from _pair_pages(pair)


def salt_sections(salt: ec.Electrolyte) -> str:
    links = [
        f'<a href="../../mixtures/{pair.slug}/">{prose(pair.name)}</a>'
        for pair in pairs()
        if salt.formula in pair.formulas
    ]
    return f"## Mixtures\n\n<p>Evaluated: {', '.join(links)}.</p>" if links else ""


def _worked_result(salts: list[tuple[str, float]], main: tuple[str, ...]) -> dict[str, Any]:
    """What result-card.html needs. `main` holds how the most prominent names begin."""
    quantities = list(view.values(ec.mixture(salts)))
    return {
        "default": view.calculate(salts),
        "main": [q for q in quantities if q.name.startswith(main)],
        "secondary": [q for q in quantities if not q.name.startswith(main)],
    }


def _pair_pages(pair: Pair) -> Iterator[Page]:
    model, strength = pair.models[0], pair.measured_range[0]
    molalities = (round(m, 9) for m in split_strength(strength, _EXAMPLE_FRACTION))
    example = list(zip(pair.formulas, molalities, strict=True))
    values = pair_view.table_rows(model)
    text = render(
        "mixture-pair.md",
        pair=pair,
        model=model,
        rule=zdanovskii,
        salts=[ec.electrolyte(name) for name in pair.formulas],
        strength=strength,
        fraction=_EXAMPLE_FRACTION,
        figures=pair_view.plots(list(pair.formulas))["figures"],
        measurement_table=_measurement_table(model),
        value_table=_value_table(pair, values),
        model_table=_model_table(pair),
        salt_table=_salt_table(pair),
        references=references(),
        **_worked_result(example, ("water", "osmotic_coefficient", "activity")),
    )
    folder = f"mixtures/{pair.slug}"
    composition = ["ionic_strength (mol/kg)", f"fraction_{pair.formulas[1]}"]
    gammas = [f"activity_coefficient_{name}" for name in pair.formulas]
    header = [*composition, *gammas, "osmotic_coefficient", "water_activity", "model"]
    yield f"{folder}.md", text
    yield f"{folder}/values.csv", to_csv(header, [[*row, model.id] for row in values])
    yield f"{folder}/measurements.csv", to_csv([*composition, "water_activity"], pair.measurements)


def _measurement_table(model: PairModel) -> Html:
    rows = [
        [f"{strength:.3f}", f"{y:.4f}", f"{measured:.3f}", f"{measured - r:.4f}", f"{r:+z.4f}"]
        for (strength, y, measured), r in zip(
            model.pair.measurements, pair_view.residuals(model), strict=True
        )
    ]
    return table([_STRENGTH, "y", "Measured a_w", "Calculated", "Residual"], rows, "Measurements")


def _value_table(pair: Pair, values: list[list[float]]) -> Html:
    header = [_STRENGTH, "y", *(Html(f"γ, {formula(name)}") for name in pair.formulas), "φ", "a_w"]
    rows = [[f"{row[0]:.1f}", f"{row[1]:.1f}", *(f"{x:.4f}" for x in row[2:])] for row in values]
    return table(header, rows, "Values at round compositions")


def _model_table(pair: Pair) -> Html:
    def row(model: PairModel) -> list[object]:
        sigma, largest, count, mean = pair_view.fit_statistics(model)
        parameters = (f"{_SYMBOLS[k]}\u00a0=\u00a0{v}" for k, v in model.parameters.items())
        return [
            Html(f'{model.name}<br><code class="ec-id">{model.id}</code>'),
            minus(", ".join(parameters)),
            *(f"{sigma:.5f}", f"{largest:.5f}", count, f"{abs(mean):.5f}"),
        ]

    header = ["Model", "Parameters", "σ", "Largest", f"Over {pair.measurement_uncertainty}", "Mean"]
    return table(header, map(row, pair.models), "Mixing parameters")


def _salt_table(pair: Pair) -> Html:
    rows = [
        [name, *(salt[key] for key in ("beta0", "beta1", "c_phi"))]
        for name, salt in pair.salt_parameters.items()
    ]
    return table(["Salt", "β⁰", "β¹", "C_φ"], rows, "Parameters of each salt alone")
