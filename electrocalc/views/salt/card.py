"""What a salt's calculator shows."""

from typing import Any

from ...catalogue.names.matching import electrolyte as find_electrolyte
from ...constants import STANDARD_TEMPERATURE
from ...properties.composition.portion import hydrate_formula, waters_of
from ...properties.results.bulk import Bulk
from ...properties.results.fallback import solution_or_bulk
from ...properties.results.solution import Solution
from ...units.amounts import BY_MASS, Amount, amount_unit, name_of, read_amount
from ...units.temperatures import describe_temperature
from ..quantities import QUANTITIES
from . import handbook, lookup


def calculate(
    electrolyte: str,
    amount: str,
    unit: str = "molality",
    temperature: str | float = STANDARD_TEMPERATURE,
    model: str | None = None,
    extrapolate: bool = False,
    weighed_as: str | None = None,
) -> dict[str, Any]:
    """`unit` serves an amount that has none of its own.

    Where no activity model reaches, `refusal` says why, beside any handbook properties.
    """
    given = read_amount(amount, amount_unit(unit))
    asked: dict[str, Any] = {"amount": given, "weighed_as": weighed_as, "temperature": temperature}
    state, refusal = solution_or_bulk(electrolyte, model or None, extrapolate, **asked)
    shown = _of_solution(state) if isinstance(state, Solution) else _of_bulk(state)
    return shown | {
        "refusal": refusal,
        "temperature": state.temperature,
        "reading": f"{given} at {describe_temperature(state.temperature)}",
        "isByMass": given.unit.kind in BY_MASS,
        "warnings": list(state.warnings),
        "python": _in_python(state, given, weighed_as, extrapolate),
    }


def _of_solution(state: Solution) -> dict[str, Any]:
    record = lookup.as_json(state)
    texts = lookup.texts_of(record)
    return {
        "values": {name: record[name] for name in QUANTITIES},
        "texts": texts,
        "text": lookup.text_of(state, texts),
        "csv": lookup.csv_of([record]),
        "model": state.model,
        "source": f"{lookup.source_note(state)} {handbook.credit(state)}".strip(),
    }


def _of_bulk(state: Bulk) -> dict[str, Any]:
    texts = handbook.texts_of(state)
    return {
        "values": {name: getattr(state, name) for name in texts},
        "texts": texts,
        "text": handbook.as_text(state),
        "csv": handbook.as_csv(state),
        "model": "",
        "source": handbook.credit(state),
    }


def _in_python(state: Bulk, amount: Amount, weighed_as: str | None, extrapolate: bool) -> str:
    salt, is_solution = state.electrolyte, isinstance(state, Solution)
    has_keyword = name_of(amount.unit) and (is_solution or amount.unit.kind != "water_activity")
    arguments = {amount.unit.kind: amount.base} if has_keyword else {"amount": str(amount)}
    if weighed_as:
        arguments["weighed_as"] = hydrate_formula(salt, waters_of(salt, weighed_as))
    if state.temperature != STANDARD_TEMPERATURE:
        arguments["temperature"] = state.temperature
    if isinstance(state, Solution):
        arguments |= {"model": state.model} | ({"extrapolate": True} if extrapolate else {})
    keywords = "".join(f", {key}={value!r}" for key, value in arguments.items())
    function = "solution" if is_solution else "bulk"
    return f"ec.{function}({salt.formula!r}{keywords})".replace("'", '"')


def boundaries(electrolyte: str, molality: float, temperature: float) -> dict[str, Any]:
    """These take longer, so the page asks for them once it has the rest."""
    from . import phases

    return phases.boundaries(
        Bulk(find_electrolyte(electrolyte), float(molality), float(temperature))
    )


ACTIONS = {"calculate": calculate, "boundaries": boundaries}
