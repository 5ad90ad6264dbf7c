"""One mixture, from a request in text to labelled results."""

import json
import shlex
from collections.abc import Sequence
from typing import Any

from ...brines.liquid import parameter_sets
from ...catalogue.loaders.pairs import pair_of
from ...catalogue.names.matching import electrolyte
from ...constants import STANDARD_TEMPERATURE
from ...errors import RangeError
from ...mixtures import zdanovskii
from ...mixtures.mixture import Mixture, evaluated_model, mixture, rule_models
from ...units.temperatures import describe_temperature
from .. import result as shared
from ..brines.credits import credit
from ..brines.report import FREEZING, shown
from ..export import to_csv
from ..formatting import format_value, text_table
from ..quantities import QUANTITIES, Quantity

OF_WATER = [
    QUANTITIES[name]
    for name in (
        "water_activity",
        "osmotic_coefficient",
        "osmolality",
        "osmotic_pressure",
        "vapor_pressure",
        "ionic_strength",
    )
]
MIXING_ENERGY = Quantity(
    "excess_gibbs_energy_of_mixing", "Excess Gibbs energy of mixing", "ΔG_mix", "J/kg"
)
_ENERGIES = [MIXING_ENERGY, QUANTITIES["excess_gibbs_energy"]]
_BY_SALT = [
    Quantity("activity_coefficient", "Activity coefficient", "γ"),
    Quantity("trace_activity_coefficient", "Trace activity coefficient", "γ_tr"),
]


def values(result: Mixture) -> dict[Quantity, float]:
    """What the model gives. A quantity of one salt has that salt's formula in its name."""
    found = {q: getattr(result, q.name) for q in OF_WATER}
    for q in _BY_SALT:
        for formula, value in (getattr(result, f"{q.name}s") or {}).items():
            found[q._replace(name=f"{q.name}_{formula}", label=f"{q.label} of {formula}")] = value
    found |= {q: getattr(result, q.name) for q in (*_ENERGIES, QUANTITIES["density"], FREEZING)}
    return {q: value for q, value in found.items() if value is not None}


def source(result: Mixture) -> str:
    if model := evaluated_model(list(result.molalities), result.model):
        return model.label
    if result.model in parameter_sets.IDS:
        return credit(result.model)
    credits = [f"{model.electrolyte.formula} from {model.label}" for model in rule_models(result)]
    return "; ".join([zdanovskii.LABEL, *credits])


def as_json(result: Mixture) -> dict[str, Any]:
    return shared.as_json(result) | {"source": source(result)}


def as_html(result: Mixture) -> str:
    return shared.as_html(result, as_text)


def as_csv(result: Mixture) -> str:
    columns = {
        **{f"molality_{formula} (mol/kg)": m for formula, m in result.molalities.items()},
        "temperature (K)": result.temperature,
        **{q.csv_heading: value for q, value in values(result).items()},
        "model": result.model,
        "warnings": " ".join(result.warnings),
    }
    return to_csv(list(columns), [list(columns.values())])


def as_text(result: Mixture) -> str:
    salts = " + ".join(f"{m:.5g} mol/kg {formula}" for formula, m in result.molalities.items())
    rows = [
        [q.label, q.symbol, f"{_text(q, value)} {q.shown_unit}"]
        for q, value in values(result).items()
    ]
    return "\n".join(
        [
            f"{salts}, at {describe_temperature(result.temperature)}",
            "",
            text_table(rows),
            "",
            f"Source: {source(result)} (model {result.model}).",
            *(f"Note: {note}" for note in result.warnings),
            *shared.not_given_text(result.withheld),
        ]
    )


def _text(quantity: Quantity, value: float) -> str:
    return shown(quantity, value) if quantity is FREEZING else format_value(quantity, value)


def calculate(
    salts: Sequence[tuple[str, str | float]],
    model: str | None = None,
    temperature: str | float = STANDARD_TEMPERATURE,
    extrapolate: bool = False,
) -> dict[str, Any]:
    """Everything that a mixture's calculator shows. `salts` holds names with molalities."""
    result = mixture(salts, model=model or None, temperature=temperature, extrapolate=extrapolate)
    found = values(result)
    keywords, flags = f', model="{result.model}"', ["--model", result.model]
    if result.temperature != STANDARD_TEMPERATURE:
        keywords += f", temperature={result.temperature}"
        flags += ["--temperature", str(result.temperature)]
    if extrapolate:
        keywords += ", extrapolate=True"
        flags += ["--extrapolate"]
    amounts = [str(word) for salt in result.molalities.items() for word in salt]
    return {
        "molalities": result.molalities,
        "values": {q.name: value for q, value in found.items()},
        "texts": {q.name: _text(q, value) for q, value in found.items()},
        "temperature": result.temperature,
        "model": result.model,
        "source": f"{source(result)}.",
        "warnings": list(result.warnings),
        "notGiven": shared.not_given(result.withheld),
        "python": f"ec.mixture({json.dumps(result.molalities)}{keywords})",
        "command": shlex.join(["electrocalc", "mix", *amounts, *flags]),
        "text": as_text(result),
        "csv": as_csv(result),
    }


def of_any_salts(salts: Sequence[tuple[str, str]], model: str = "", **state: Any) -> dict[str, Any]:
    """As `calculate`, but an evaluated pair falls back on the rule beyond its model's range."""
    try:
        return calculate(salts, model, **state)
    except RangeError:
        if model or not pair_of(*(electrolyte(name).formula for name, _ in salts)):
            raise
        return calculate(salts, zdanovskii.ID, **state)


ACTIONS = {"calculate": calculate, "of_any_salts": of_any_salts}
