"""What the views of every kind of result share: its record, and why a property is not given."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from ..numerics.arrays import is_scalar
from ..properties.results.result import Result, reported_names
from .figures import escape
from .quantities import label_of

Kind = TypeVar("Kind", bound=Result)


def as_json(result: Result) -> dict[str, Any]:
    """Every property by its name, with the uncertainties, the reasons and the warnings."""
    return {
        "model": result.model,
        **{name: getattr(result, name) for name in reported_names(type(result))},
        "uncertainty": result.uncertainty,
        "withheld": result.withheld,
        "warnings": list(result.warnings),
    }


def not_given(withheld: Mapping[str, str]) -> list[str]:
    """A line for each reason, with the properties that it holds for.

    >>> not_given({"density": "No data.", "viscosity": "No data.", "ph": "No acids."})
    ['Density, viscosity: No data.', 'pH: No acids.']
    """
    labels: dict[str, list[str]] = {}
    for name, reason in withheld.items():
        labels.setdefault(reason, []).append(label_of(name))
    return [
        f"{', '.join([first, *map(_uncapitalised, rest)])}: {reason}"
        for reason, (first, *rest) in labels.items()
    ]


def not_given_text(withheld: Mapping[str, str]) -> list[str]:
    """The lines of `not_given` as a block of a terminal's output."""
    lines = [f"  {line}" for line in not_given(withheld)]
    return ["", "Not given:", *lines] if lines else []


def as_html(result: Kind, as_text: Callable[[Kind], str]) -> str:
    """What a notebook shows: the terminal's text or, for arrays, a summary."""
    if is_scalar(result.ionic_strength):
        return preformatted(as_text(result))
    lines = [repr(result), *result.warnings, *not_given_text(result.withheld)]
    return preformatted("\n".join(lines))


def preformatted(text: str) -> str:
    return f"<pre>{escape(text)}</pre>"


def _uncapitalised(label: str) -> str:
    """The label as it stands in the middle of a sentence. CO2 and pH stay as they are."""
    return label[0].lower() + label[1:] if label[1:2].islower() else label
