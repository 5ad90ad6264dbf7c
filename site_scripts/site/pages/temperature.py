"""The sections on temperature, for the salts of Archer's evaluations."""

from electrocalc.catalogue import files
from electrocalc.catalogue.electrolyte import Electrolyte
from electrocalc.catalogue.loaders.archer import ArcherModel
from electrocalc.catalogue.salt_models import model_for
from electrocalc.constants import STANDARD_TEMPERATURE
from electrocalc.views.salt import temperature

from ..markup import Html, details, table
from ..templating import render
from .phases import collapsed


def salt_sections(salt: Electrolyte) -> str:
    model = model_for(salt)
    if not isinstance(model, ArcherModel):
        return ""
    states = model.standard_states
    return render(
        "temperature.md",
        salt=salt,
        model=model,
        temperature=temperature,
        dissolution=states and states.dissolution(STANDARD_TEMPERATURE),
        literature=_literature(model),
        collapsed=collapsed,
    )


def _literature(model: ArcherModel) -> list[Html]:
    """A collapsed table of sources for each kind of measurement."""
    path = f"{model.source.folder}/literature.csv"
    kinds: dict[str, list[dict[str, str]]] = {}
    for row in files.read_csv(path) if files.exists(path) else []:
        kinds.setdefault(row["property"].capitalize(), []).append(row)
    return [
        details(
            f"{kind}: {sum(int(row['points']) for row in rows)} points",
            table(
                ["T (K)", "m (mol/kg)", "Points", f"rms ({rows[0]['unit']})", "Source"],
                [
                    [r["temperature"], r["molality"], _points(r), r["rms"], r["citation"]]
                    for r in rows
                ],
                kind,
                "<<<><",
            ),
        )
        for kind, rows in kinds.items()
    ]


def _points(row: dict[str, str]) -> str:
    if row["weighted"] == "no":
        return f"{row['points']}, no weight"
    return row["points"] + (f", {row['rejected']} rejected" if row["rejected"] != "0" else "")
