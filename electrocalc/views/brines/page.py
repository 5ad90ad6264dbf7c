"""What the brines page asks for. Its fields come as they were typed."""

import json
import re
import shlex
from typing import Any

from ...brines.analysis.listing import Listing
from ...brines.brine import Brine, from_listing
from ...brines.liquid.parameter_sets import parameter_set
from ...brines.liquid.species import bare, charge
from ...brines.reading.text import read_any, read_text
from ...constants import ZERO_CELSIUS
from ...errors import InputError
from ...units.temperatures import describe_celsius
from .. import account
from ..result import not_given
from . import path as path_view
from . import report

PATHS = {"evaporate": "Evaporate", "freeze": "Freeze", "cool": "Cool to 0 °C"}

_LOWEST_BAR, _FEWEST_BARS = -2.0, 6
_OFFERED_FROM = 0.0005  # charge imbalance


def _solve(
    analysis: str,
    model: str = "",
    saturate: str = "",
    meanings: dict[str, str] | None = None,
    **fields: str,
) -> tuple[Brine, Listing, list[str]]:
    listing = read_text(analysis, account.from_page(meanings or {}))
    listing = listing.completed({name: text or None for name, text in fields.items()})
    brine = from_listing(listing, model or None)
    solids = [name.strip() for name in re.split("[,;]", saturate) if name.strip()]
    return brine.equilibrate(solids) if solids else brine, listing, solids


def calculate(**fields: Any) -> dict[str, Any]:
    """What result-card.js shows, and the bars and tables below it."""
    brine, listing, solids = _solve(**fields)
    found, withheld = report.values(brine), brine.withheld
    known_solids = parameter_set(brine.model).solids
    usual, slow = report.ranked(brine)
    bars = [
        {
            "name": name,
            "formula": known_solids[name].formula,
            "index": index,
            "text": report.signed(index),
        }
        for name, index in (usual | slow).items()
    ]
    near_saturation = sum(index > _LOWEST_BAR for index in usual.values())
    count = min(max(near_saturation, _FEWEST_BARS), len(usual))
    python, command = _calls(listing, fields["analysis"], fields.get("model", ""), solids)
    return {
        "values": {q.name: value for q, value in found.items()},
        "texts": {q.name: report.shown(q, value) for q, value in found.items()},
        "model": brine.model,
        "temperature": brine.temperature,
        "reading": " ".join([_reading(brine, listing), *report.changes(brine)]),
        "account": account.for_page(brine._account, fields.get("meanings") or {}),
        "offer": report.offer_for(brine._account),
        "source": report.source(brine),
        "warnings": list(brine.warnings),
        "balance": _offer(brine),
        "bars": bars[:count],
        "otherBars": bars[count:],
        "verdict": _verdict(brine),
        "notGiven": not_given({n: why for n, why in withheld.items() if n not in known_solids}),
        "withheld": not_given({n: why for n, why in withheld.items() if n in known_solids}),
        "species": [report.SPECIES_HEADER, *report.species_rows(brine)],
        "means": report.mean_rows(brine),
        "phreeqc": brine.to_phreeqc(),
        "python": python,
        "command": command,
        "text": report.as_text(brine),
        "csv": report.as_csv(brine),
    }


def describe(analysis: str, meanings: dict[str, str]) -> dict[str, Any]:
    """The account of a text that gave no result, so that the user can still correct it."""
    items = read_any(analysis, account.from_page(meanings)).account
    return {"account": account.for_page(items, meanings), "offer": report.offer_for(items)}


def follow(path: str, air: str = "", **fields: Any) -> dict[str, Any]:
    """`air` is the pressure of CO2 above the brine; by default, its own."""
    if path not in PATHS:
        raise InputError(f"Unknown path {path[:40]!r}. Choose from: {', '.join(PATHS)}.")
    brine = _solve(**fields)[0]
    if path == "evaporate":
        result = brine.evaporate(co2_pressure=air or None)
    else:
        result = brine.cool(ZERO_CELSIUS if path == "cool" else None, co2_pressure=air or None)
    return {
        "figure": path_view.figure(result),
        "header": path_view.header(result),
        "rows": path_view.onset_rows(result),
        "summary": ("" if result.solids else "No solid forms. ") + path_view.summary(result),
        "source": path_view.source(result),
        "warnings": [text for text in result.warnings if text not in brine.warnings],
        "csv": path_view.as_csv(result),
    }


def _reading(brine: Brine, listing: Listing) -> str:
    words = f"At {describe_celsius(brine.temperature)}"
    if any(re.fullmatch(r"[\d.,eE+-]+", text) for _, text in listing.amounts):
        words += f", with plain numbers in {listing.settings.get('unit') or 'mol/kg'}"
    is_calculated = brine.ph is not None and listing.settings.get("ph") is None
    return f"{words}. The pH is calculated." if is_calculated else f"{words}."


def _offer(brine: Brine) -> str:
    """The ion to balance with: the commonest of those that are short."""
    if abs(excess := brine.charge_imbalance) < _OFFERED_FROM or not brine.totals:
        return ""
    usual = ("Cl-", "SO4-2") if excess > 0 else ("Na+", "Ca+2", "Mg+2", "K+")
    ion = max(usual, key=lambda name: brine.totals.get(name, 0) * abs(charge(name)))
    return bare(ion)


def _verdict(brine: Brine) -> str:
    if over := report.supersaturated(brine):
        return f"Supersaturated in {', '.join(over)}."
    if brine.saturation_indices:
        return "No solid shown here is supersaturated."
    return "There is no index to give for these ions."


def _calls(listing: Listing, analysis: str, model: str, solids: list[str]) -> tuple[str, str]:
    """The line of Python and the command that give this result."""
    settings = {name: text for name, text in (listing.settings | {"model": model}).items() if text}
    entries: list[tuple[str, ...]] = [*listing.amounts]
    amounts = "{" + ", ".join(": ".join(map(_literal, entry)) for entry in entries) + "}"
    if salinity := settings.pop("salinity", None):
        entries = [("seawater", salinity), *entries]
        amounts = _literal("\n".join(map(" ".join, entries)))
    if settings.pop("fixed_by", None):  # only PHREEQC's input can say this
        entries, amounts = [("input.pqi",)], _literal(analysis)
    keywords = "".join(f", {name}={_literal(text)}" for name, text in settings.items())
    saturated = f".equilibrate([{', '.join(map(_literal, solids))}])" if solids else ""
    flags = [*settings.items(), *(("saturate", solid) for solid in solids)]
    words = [word for entry in entries for word in entry]
    words += [word for name, text in flags for word in (f"--{name.replace('_', '-')}", text)]
    return f"ec.brine({amounts}{keywords}){saturated}", shlex.join(["electrocalc", "brine", *words])


def _literal(text: str) -> str:
    is_number = re.fullmatch(r"(0|[1-9][0-9]*)(\.[0-9]+)?", text)
    return text if is_number else json.dumps(text, ensure_ascii=False)


ACTIONS = {"calculate": calculate, "describe": describe, "follow": follow}
