"""List the electrolytes in the catalogue, with the range of the recommended model."""

from argparse import ArgumentParser, Namespace
from typing import Any

from ..catalogue.electrolyte import electrolytes
from ..catalogue.salt_models import model_for
from ..views.export import to_csv
from ..views.formatting import text_table
from . import options


def configure(parser: ArgumentParser) -> None:
    options.add_formats(parser)


def run(args: Namespace) -> str:
    records: list[dict[str, Any]] = [
        {
            "formula": salt.formula,
            "name": salt.name,
            "slug": salt.slug,
            "molar_mass": salt.molar_mass,
            "max_molality": model_for(salt).max_molality,
            "models": salt.models,
        }
        for salt in electrolytes()
    ]
    if args.json:
        return options.to_json(records)
    if args.csv:
        flat = [record | {"models": " ".join(record["models"])} for record in records]
        return to_csv(list(flat[0]), [[*record.values()] for record in flat])
    rows = [
        [salt.formula, f"{model_for(salt).max_molality:g}", salt.models[0], salt.name]
        for salt in electrolytes()
    ]
    return text_table([["Formula", "To (mol/kg)", "Model", "Name"], *rows], "<>")
