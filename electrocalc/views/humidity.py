"""Saturated salts as fixed points of humidity, and what to mix for a chosen humidity."""

from collections.abc import Iterable
from typing import Any

from ..catalogue.electrolyte import Electrolyte, electrolytes
from ..catalogue.formula import hydrate_formula
from ..catalogue.names.matching import electrolyte as find_electrolyte
from ..catalogue.salt_models import model_at
from ..constants import STANDARD_TEMPERATURE
from ..errors import InputError, RangeError
from ..properties.boundaries.humidity import Humidity, measured_humidity
from ..properties.boundaries.solubility_curve import solubility_at, solubility_curve
from ..properties.results.preparation import read_size, solid_fraction
from ..properties.results.saturated import computed_humidity
from ..properties.results.solution import solution
from ..units.checks import number
from ..units.mass_fractions import mass_fraction
from ..units.numbers import split_unit
from ..units.temperatures import describe_celsius, temperature_within
from .export import to_csv
from .formatting import fixed, significant, text_table
from .salt.solubility import UNIDENTIFIED, typeset

TEMPERATURE_RANGE = (273.15, 373.15)
# The salts that laboratories use. The full list holds many that are toxic, oxidising or costly.
USUAL = (
    "LiBr", "KOH", "NaOH", "LiCl", "CaBr2", "LiI", "KCH3COO", "CaCl2", "MgCl2", "NaI", "K2CO3",
    "Ca(NO3)2", "Mg(NO3)2", "NaBr", "NH4NO3", "NaNO2", "KI", "SrCl2", "NaNO3", "NaCl", "NH4Cl",
    "KBr", "(NH4)2SO4", "KCl", "ZnSO4", "MgSO4", "KNO3", "Na2SO4", "KH2PO4", "K2SO4",
)  # fmt: skip
UNSATURATED = ("NaCl", "KCl", "MgCl2", "CaCl2", "LiCl")
_OFFERED = 4
_GREENSPAN, _MODEL = "Greenspan 1977", "computed"
_UNITS = {"temperature": "K", "molality": "mol/kg", "water_mass": "g", "solid_mass": "g"}

Record = dict[str, Any]


def fixed_points(temperature: str | float, salts: Iterable[Electrolyte]) -> list[Record]:
    """The humidity over each saturated salt, driest first. A measured value is preferred."""
    kelvin = temperature_within(*TEMPERATURE_RANGE, temperature, "Humidities are listed")
    found = filter(None, (_fixed_point(salt, kelvin) for salt in salts))
    return sorted(found, key=lambda record: record["relative_humidity"])


def _fixed_point(salt: Electrolyte, kelvin: float) -> Record | None:
    measured, computed = measured_humidity(salt, kelvin), computed_humidity(salt, kelvin)
    best, curve = measured or computed, solubility_curve(salt)
    if best is None:
        return None
    return {
        "electrolyte": salt.formula,
        "temperature": kelvin,
        "relative_humidity": best.value,
        "uncertainty": best.uncertainty,
        "source": _GREENSPAN if measured else _MODEL,
        "computed_humidity": computed.value if computed else None,
        "computed_uncertainty": computed.uncertainty if computed else None,
        "molality": solubility_at(salt, kelvin),
        "solid": curve.solid(kelvin) if curve else None,
    }


def offers(humidity: str | float, temperature: str | float, water: str = "100") -> list[Record]:
    """The usual saturated salts that come nearest, then unsaturated solutions that meet it."""
    wanted, grams = read_humidity(humidity), _read_water(water)
    points = fixed_points(temperature, map(find_electrolyte, USUAL))
    points = [point for point in points if point["molality"]]
    nearest = sorted(points, key=lambda point: abs(point["relative_humidity"] - wanted))[:_OFFERED]
    chosen = [point | {"saturated": True} for point in nearest]
    for salt in map(find_electrolyte, UNSATURATED):
        chosen += _unsaturated(salt, wanted, points[0]["temperature"])
    return [offer | {"water_mass": grams, "weigh": _weights(offer, grams)} for offer in chosen]


def _unsaturated(salt: Electrolyte, humidity: float, kelvin: float) -> list[Record]:
    try:
        state = solution(salt, amount=(100 * humidity, "%RH"), temperature=kelvin)
    except RangeError:
        return []
    most = solubility_at(salt, kelvin)
    if most is None or state.molality >= most or not model_at(salt, state.molality, kelvin):
        return []
    record = {"electrolyte": salt.formula, "temperature": kelvin, "relative_humidity": humidity}
    record |= {"uncertainty": state.uncertainty["relative_humidity"], "source": _MODEL}
    return [record | {"molality": state.molality, "solid": None, "saturated": False}]


def _weights(offer: Record, water: float) -> dict[str, float]:
    """The grams of each solid that would do: the anhydrous salt, and its stable hydrate."""
    salt, kelvin = find_electrolyte(offer["electrolyte"]), offer["temperature"]
    curve, fraction = solubility_curve(salt), mass_fraction(salt.molar_mass, offer["molality"])
    hydration = curve.branch_at(kelvin).water if curve else None
    weights = {}
    for waters in dict.fromkeys([0.0, hydration or 0.0]):
        share = solid_fraction(salt, fraction, waters)
        weights[hydrate_formula(salt.formula, waters)] = water * share / (1 - share)
    return weights


def read_humidity(given: str | float) -> float:
    """Read a percentage, and give it as a fraction."""
    text, unit = split_unit(given.strip()) if isinstance(given, str) else (given, "")
    if "".join(unit.lower().split()) not in ("", "%", "%rh", "rh"):
        raise InputError(f"humidity must be a percentage, as in 75 %, not in {unit[:20]!r}.")
    percent = number(text, "humidity")
    if not 1 <= percent < 100:
        hint = f" Did you mean {100 * percent:g} %?" if 0.01 <= percent < 1 else ""
        raise InputError(f"humidity must be from 1 to below 100 %, not {percent:g}.{hint}")
    return float(percent) / 100


def _read_water(text: str) -> float:
    """Read a mass in g. It may have another unit."""
    size = read_size(text if split_unit(text.strip())[1] else f"{text} g")
    if size.of == "volume":
        raise InputError("Give the water as a mass, as in 100 g.")
    return size.value


def describe_humidity(humidity: Humidity) -> str:
    """The humidity and its uncertainty, in percent.

    >>> describe_humidity(Humidity(0.32784, 0.00163)), describe_humidity(Humidity(0.5, 0.012))
    ('32.78 ± 0.16', '50.0 ± 1.2')
    """
    decimals = 2 if humidity.uncertainty < 0.00995 else 1
    return " ± ".join(
        fixed(100 * part, decimals) for part in (humidity.value, humidity.uncertainty)
    )


def fixed_point_table(points: list[Record]) -> Record:
    rows = [
        [
            _link(point),
            _humidity(point),
            _humidity(point, "computed_humidity", "computed_uncertainty"),
            point["source"],
            point["solid"] or UNIDENTIFIED,
        ]
        for point in points
    ]
    header = ["Salt", "Humidity (%)", "Model (%)", "Source", "Solid"]
    return {"label": "Humidity over saturated solutions", "header": header, "rows": rows}


def offer_table(chosen: list[Record]) -> Record:
    def row(offer: Record) -> list[object]:
        digits, state = (3, "saturated") if offer["saturated"] else (4, "unsaturated")
        anhydrous, *hydrates = ((s, significant(g, digits)) for s, g in offer["weigh"].items())
        hydrate = "".join(f"{grams} g of {solid}" for solid, grams in hydrates)
        return [_link(offer, f", {state}"), _humidity(offer), anhydrous[1], hydrate]

    label = f"What to weigh into {chosen[0]['water_mass']:g} g of water"
    header = ["Salt", "Humidity (%)", "Anhydrous (g)", "Or, as the hydrate"]
    return {"label": label, "header": header, "rows": list(map(row, chosen))}


def _link(record: Record, remark: str = "") -> dict[str, str]:
    salt = find_electrolyte(record["electrolyte"])
    return {"formula": salt.formula, "slug": salt.slug, "remark": remark}


def _humidity(record: Record, value: str = "relative_humidity", spread: str = "uncertainty") -> str:
    return describe_humidity(Humidity(record[value], record[spread])) if record[value] else "–"


def as_text(table: Record) -> str:
    rows = [
        [cell if isinstance(cell, str) else cell["formula"] + cell["remark"] for cell in row]
        for row in table["rows"]
    ]
    return f"{table['label']}\n\n{text_table([table['header'], *rows])}"


def as_csv(records: list[Record]) -> str:
    """An offer has a row for each solid that may be weighed."""
    rows = []
    for record in records:
        cells = {name: value for name, value in record.items() if name != "weigh"}
        if "weigh" not in record:
            rows.append(cells)
        for solid, grams in record.get("weigh", {}).items():
            rows.append(cells | {"weigh": solid, "solid_mass": grams})
    names = list(dict.fromkeys(name for row in rows for name in row))
    header = [f"{name} ({_UNITS[name]})" if name in _UNITS else name for name in names]
    return to_csv(header, [[row.get(name) for name in names] for row in rows])


def saturated_for_page(
    temperature: str | float = STANDARD_TEMPERATURE, every_salt: bool = False
) -> Record:
    points = fixed_points(
        temperature, electrolytes() if every_salt else map(find_electrolyte, USUAL)
    )
    summary = f"{len(points)} saturated salts at {describe_celsius(points[0]['temperature'])}."
    return _for_page(summary, fixed_point_table(points), points)


def offers_for_page(
    humidity: str, temperature: str | float = STANDARD_TEMPERATURE, water: str = "100"
) -> Record:
    chosen = offers(humidity, temperature, water)
    best = chosen[0]
    summary = (
        f"At {describe_celsius(best['temperature'])}, the nearest fixed point is saturated "
        f"{best['electrolyte']}, with {_humidity(best)} %. "
        f"The weights are for {best['water_mass']:g} g of water."
    )
    return _for_page(summary, offer_table(chosen), chosen)


def _for_page(summary: str, table: Record, records: list[Record]) -> Record:
    rows = [[typeset(c) if isinstance(c, str) else c for c in row] for row in table["rows"]]
    return {"summary": typeset(summary), "table": table | {"rows": rows}, "csv": as_csv(records)}


ACTIONS = {"saturated": saturated_for_page, "offers": offers_for_page}
