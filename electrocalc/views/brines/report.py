"""One brine as labelled values, text, CSV and JSON."""

from typing import Any

from ...brines.brine import Brine
from ...brines.liquid.parameter_sets import parameter_set
from ...brines.liquid.species import molar_mass
from ...brines.solids.minerals import usual_solids
from ...constants import ZERO_CELSIUS
from ...units.numbers import minus
from ...units.temperatures import describe_temperature
from ..export import to_csv
from ..formatting import format_value, significant, text_table
from ..quantities import QUANTITIES, Quantity
from .credits import credit

MAIN = [
    QUANTITIES["water_activity"]._replace(decimals=4),
    QUANTITIES["osmotic_coefficient"]._replace(decimals=3),
    Quantity("ph", "pH", "pH", decimals=2),
]
FREEZING = Quantity("freezing_point", "Freezing point", "T_f", "K", decimals=2, shown_in=("°C", 1))
SECONDARY = [
    Quantity(
        "charge_imbalance", "Charge imbalance", "Δz", "eq/eq", decimals=1, shown_in=("%", 0.01)
    ),
    QUANTITIES["ionic_strength"]._replace(significant=4),
    QUANTITIES["osmotic_pressure"],
    QUANTITIES["density"],
    FREEZING,
    QUANTITIES["osmolality"]._replace(symbol="φΣm"),
    Quantity("alkalinity", "Alkalinity", "A", "eq/kg", 3, shown_in=("meq/kg", 1e-3)),
    Quantity("co2_pressure", "CO2 pressure", "p_CO2", "Pa", 3, shown_in=("ppm of 1 atm", 0.101325)),
]
ALL = [*MAIN, *SECONDARY]
_MOST_SALTS = 8
_LOWEST_LISTED = -4


def shown(quantity: Quantity, value: float) -> str:
    value -= ZERO_CELSIUS * (quantity is FREEZING)
    is_nil = quantity.name == "alkalinity" and abs(value) < 1e-9
    return "0" if is_nil else minus(format_value(quantity, value))


def signed(index: float) -> str:
    return minus(f"{index:+z.2f}")


def values(brine: Brine) -> dict[Quantity, float]:
    return {q: value for q in ALL if (value := getattr(brine, q.name)) is not None}


def ranked(brine: Brine) -> tuple[dict[str, float], dict[str, float]]:
    """The indices from the highest down: of the solids that form readily, and of the rest."""
    usual = usual_solids(parameter_set(brine.model))
    indices = sorted(brine.saturation_indices.items(), key=lambda item: -item[1])
    return {n: i for n, i in indices if n in usual}, {n: i for n, i in indices if n not in usual}


def withheld(brine: Brine) -> list[str]:
    """A sentence for each reason."""
    names: dict[str, list[str]] = {}
    for name, reason in brine.withheld.items():
        names.setdefault(reason, []).append(name.replace("_", " "))
    return [f"Not given: {', '.join(each)}, as {reason}." for reason, each in names.items()]


def supersaturated(brine: Brine) -> list[str]:
    """The solids that form readily, and whose index does not round to 0 or less."""
    return [name for name, index in ranked(brine)[0].items() if index >= 0.005]


def mean_rows(brine: Brine) -> list[list[str]]:
    gammas = list(brine.mean_activity_coefficients.items())[:_MOST_SALTS]
    return [[salt, significant(gamma, 4)] for salt, gamma in gammas]


def species_rows(brine: Brine) -> list[list[str]]:
    gammas = brine.activity_coefficients
    return [
        [
            name,
            *(_brief(x) for x in (m, 1e6 * m * molar_mass(name), gammas[name], m * gammas[name])),
        ]
        for name, m in sorted(brine.molalities.items(), key=lambda item: -item[1])
    ]


SPECIES_HEADER = ["Species", "mol/kg water", "mg/kg water", "γ", "Activity"]


def _brief(value: float) -> str:
    return minus(significant(value, 4) if value >= 1e-4 else f"{value:.3e}".replace("e-0", "e-"))


def source(brine: Brine) -> str:
    return (
        f"{credit(brine.model)}, model {brine.model}. The pH and the γ of single ions are on the "
        f"{brine.scale} scale."
    )


def as_json(brine: Brine) -> dict[str, Any]:
    names = ("model", "scale", "temperature", *(q.name for q in ALL), "vapor_pressure", "totals")
    names += ("molalities", "activity_coefficients", "mean_activity_coefficients")
    names += ("saturation_indices", "withheld", "precipitated")
    return {name: getattr(brine, name) for name in names} | {
        "source": credit(brine.model),
        "warnings": list(brine.warnings),
    }


def as_csv(brine: Brine) -> str:
    """A row for each value, unrounded."""
    groups = {
        "precipitated": (brine.precipitated, "mol/kg"),
        "saturation_index": (brine.saturation_indices, ""),
        "molality": (brine.molalities, "mol/kg"),
        "activity_coefficient": (brine.activity_coefficients, ""),
        "mean_activity_coefficient": (brine.mean_activity_coefficients, ""),
        "withheld": (brine.withheld, ""),
    }
    rows: list[list[object]] = [["temperature", "", brine.temperature, "K"]]
    rows += [[q.name, "", value, q.unit] for q, value in values(brine).items()]
    for quantity, (by_name, unit) in groups.items():
        rows += [[quantity, name, value, unit] for name, value in by_name.items()]
    rows += [["model", "", brine.model, ""], ["scale", "", brine.scale, ""]]
    rows += [["warning", "", warning, ""] for warning in brine.warnings]
    return to_csv(["quantity", "of", "value", "unit"], rows)


def changes(brine: Brine) -> list[str]:
    """What `equilibrate` did."""
    return [
        f"{significant(1000 * abs(moles), 4)} mmol of {name} "
        f"{'dissolved' if moles < 0 else 'came out'} per kg of water."
        for name, moles in brine.precipitated.items()
    ]


def as_text(brine: Brine) -> str:
    solids = parameter_set(brine.model).solids
    usual, slow = ranked(brine)
    indices = [
        [name, solids[name].formula, signed(index), "slow to form" * (name in slow)]
        for name, index in (usual | slow).items()
        if index > _LOWEST_LISTED
    ]
    means = mean_rows(brine)
    tables = [
        text_table([[q.label, f"{shown(q, v)} {q.shown_unit}"] for q, v in values(brine).items()]),
        indices and text_table([["Solid", "Formula", "Index", ""], *indices], "<<>"),
        text_table([SPECIES_HEADER, *species_rows(brine)], "<>>>>"),
        means and text_table([["Salt", "Mean γ"], *means], "<>"),
    ]
    if far := len(brine.saturation_indices) - len(indices):
        tables.insert(2, f"{far} more solids have an index below −4: see --json or --csv.")
    notes = [source(brine), *withheld(brine), *(f"Note: {note}" for note in brine.warnings)]
    title = "\n".join([f"Brine at {describe_temperature(brine.temperature)}", *changes(brine)])
    return "\n\n".join([title, *(each for each in tables if each), "\n".join(notes)])
