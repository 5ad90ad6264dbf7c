"""One brine as labelled values, text, CSV and JSON."""

from collections.abc import Iterator, Sequence
from typing import Any

from ...account import Item
from ...brines.brine import Brine
from ...brines.liquid.parameter_sets import parameter_set
from ...brines.liquid.species import molar_mass
from ...brines.solids.minerals import usual_solids
from ...constants import ZERO_CELSIUS
from ...typography import minus
from ...units.temperatures import describe_temperature
from .. import account
from .. import result as shared
from ..export import to_csv
from ..formatting import format_value, printable, significant, text_table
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
_USUAL_LABELS = (
    *["Ca", "Mg", "Na", "K", "Sr", "Ba", "Cl", "SO4", "HCO3", "alkalinity", "NO3", "SiO2", "pH"],
    *("NO3 as N", "temperature (°C)", "temperature (°F)", "TDS", "hardness"),
)
_MOST_SALTS = 8
_LOWEST_LISTED = -4


def shown(quantity: Quantity, value: float) -> str:
    if quantity is FREEZING:
        value -= ZERO_CELSIUS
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


def supersaturated(brine: Brine) -> list[str]:
    """The solids that form readily, and whose index does not round to 0 or less."""
    return [name for name, index in ranked(brine)[0].items() if index >= 0.005]


def mean_rows(brine: Brine) -> list[list[str]]:
    gammas = list(brine.mean_activity_coefficients.items())[:_MOST_SALTS]
    return [[salt, significant(gamma, 4)] for salt, gamma in gammas]


def species_rows(brine: Brine) -> list[list[str]]:
    gammas, rows = brine.activity_coefficients, []
    for name, molality in sorted(brine.molalities.items(), key=lambda item: -item[1]):
        milligrams, gamma = 1e6 * molality * molar_mass(name), gammas[name]
        rows.append([name, *map(_brief, (molality, milligrams, gamma, molality * gamma))])
    return rows


SPECIES_HEADER = ["Species", "mol/kg water", "mg/kg water", "γ", "Activity"]


def _brief(value: float) -> str:
    return minus(significant(value, 4) if value >= 1e-4 else f"{value:.3e}".replace("e-0", "e-"))


def source(brine: Brine) -> str:
    return (
        f"{credit(brine.model)}, model {brine.model}. The pH and the γ of single ions are on the "
        f"{brine.scale} scale."
    )


def as_json(brine: Brine) -> dict[str, Any]:
    return shared.as_json(brine) | {
        "scale": brine.scale,
        "saturation_indices": brine.saturation_indices,
        "precipitated": brine.precipitated,
        "source": credit(brine.model),
        "reading": [item.as_record() for item in brine._account],
    }


def as_html(brine: Brine) -> str:
    return shared.as_html(brine, as_text)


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
    rows += [["reading", "", text, ""] for text in account.as_sentences(brine._account)]
    return to_csv(["quantity", "of", "value", "unit"], rows)


def offer_for(items: Sequence[Item]) -> dict[str, Any]:
    """Where each line is a measurement, a column is no ion's."""
    from ...brines.reading.tall.roles import CHOICES

    has_lines = any(item.place.startswith("line") for item in items)
    columns = CHOICES if has_lines else (*_USUAL_LABELS, "qualifier", "unit")
    return account.offer(column=columns, line=_USUAL_LABELS)


def changes(brine: Brine) -> list[str]:
    """What `equilibrate` did."""
    return [
        f"{significant(1000 * abs(moles), 4)} mmol of {name} "
        f"{'dissolved' if moles < 0 else 'came out'} per kg of water."
        for name, moles in brine.precipitated.items()
    ]


def as_text(brine: Brine) -> str:
    title = "\n".join([f"Brine at {describe_temperature(brine.temperature)}", *changes(brine)])
    blocks = [
        title,
        text_table([[q.label, f"{shown(q, v)} {q.shown_unit}"] for q, v in values(brine).items()]),
        *_index_blocks(brine),
        text_table([SPECIES_HEADER, *species_rows(brine)], "<>>>>"),
    ]
    if means := mean_rows(brine):
        blocks.append(text_table([["Salt", "Mean γ"], *means], "<>"))
    if brine._account:
        blocks.append(account.as_text(brine._account))
    notes = [source(brine), *(f"Note: {printable(note)}" for note in brine.warnings)]
    return "\n\n".join([*blocks, "\n".join([*notes, *shared.not_given_text(brine.withheld)])])


def _index_blocks(brine: Brine) -> Iterator[str]:
    solids = parameter_set(brine.model).solids
    usual, slow = ranked(brine)
    rows = [
        [name, solids[name].formula, signed(index), "slow to form" if name in slow else ""]
        for name, index in (usual | slow).items()
        if index > _LOWEST_LISTED
    ]
    if rows:
        yield text_table([["Solid", "Formula", "Index", ""], *rows], "<<>")
    if unlisted := len(usual) + len(slow) - len(rows):
        yield f"{unlisted} more solids have an index below −4: see --json or --csv."
