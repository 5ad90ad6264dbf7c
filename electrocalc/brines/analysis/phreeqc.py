"""PHREEQC's SOLUTION block, read and written."""

import re

from ...constants import ZERO_CELSIUS
from ...errors import InputError
from ...units.numbers import parse_number
from ..liquid.parameter_sets import COLD, COLD_CARBONATE, GENERAL
from ..liquid.species import CARBONATE, bare
from ..liquid.system import Liquid
from .listing import Listing
from .solutes import ALKALINITY, CARBON

DATABASES = {GENERAL: "pitzer.dat", COLD: "ColdChem.dat", COLD_CARBONATE: "frezchem.dat"}

# An element's name for us, and what PHREEQC takes its mass to be.
_ELEMENTS = {
    "alkalinity": (ALKALINITY, "CaCO3"),
    "c": (CARBON, "HCO3"),
    "c(4)": (CARBON, "HCO3"),
    "s": ("SO4", "SO4"),
    "s(6)": ("SO4", "SO4"),
    "si": ("H4SiO4", "SiO2"),
    "b": ("B(OH)3", "B"),
    "n(5)": ("NO3", "N"),
    "n(3)": ("NO2", "N"),
    "n(-3)": ("NH4", "N"),
    "amm": ("NH4", "NH4"),
    "p": ("PO4", "P"),
    "fe(2)": ("Fe", ""),
    "fe(3)": ("Fe+3", ""),
    "mn(2)": ("Mn", ""),
}
_WRITTEN = {"SO4-2": "S(6)", "B(OH)3": "B", "H4SiO4": "Si", CARBONATE: "C(4)"}
_SETTINGS = {"temp": "temperature", "unit": "unit", "dens": "density"}
_UNIT = r"(?i)([mu]?)(mol|g|eq)/(l|kgs|kgw)|pp[tmb]"
_KEYWORD = r"[A-Z]+(_[A-Z]+)+\b|(?i:END|SOLUTION|REACTION|MIX|SAVE|USE|PRINT|KINETICS|TITLE)\b"


def is_block(text: str) -> bool:
    return bool(re.search(r"(?m)^\s*(SOLUTION\b|(?i:solution)( +\d.*| *)$)", text))


def read_block(text: str) -> Listing:
    """The first SOLUTION of a PHREEQC input, with PHREEQC's defaults: mmol/kgw and pH 7.

    >>> read_block("SOLUTION 1; units mg/L; pH 8.2; S(6) 96; Cl 35 charge").amounts
    [('SO4 as SO4', '96 mg/L'), ('Cl', '35 mg/L')]
    """
    lines = [line.strip() for line in re.split(r"[;\n]", re.sub("#.*", "", text)) if line.strip()]
    start = next((i for i, line in enumerate(lines) if line.upper().split()[0] == "SOLUTION"), None)
    if start is None:
        raise InputError("This PHREEQC input has no SOLUTION block.")
    end = next(
        (i for i in range(start + 1, len(lines)) if re.match(_KEYWORD, lines[i])), len(lines)
    )
    listing, elements = Listing([], {}, []), []
    for first, *rest in map(str.split, lines[start + 1 : end]):
        name = first.lower().lstrip("-").replace("(+", "(")
        if name in ("pe", "redox", "o(0)", "water", "isotope"):
            continue  # none of them bears on a result here
        if not rest:
            raise InputError(f"In the SOLUTION block, {first[:40]} has no value.")
        if name.startswith("press"):
            if parse_number(rest[0], "pressure") > 1.02:
                raise InputError(f"The block's pressure is {rest[0]} atm, but the model ends at 1.")
        elif name == "ph":
            listing.settle("ph", rest[0])
            _adjust(listing, "pH", rest[1:])
        elif setting := _SETTINGS.get(name[:4]):
            if not (setting == "density" and rest[-1].lower().startswith("c")):
                listing.settle(setting, f"{rest[0]} °C" if setting == "temperature" else rest[0])
        else:
            elements.append((_ELEMENTS.get(name, (first, "")), rest))
    usual = listing.settings.pop("unit", "mmol/kgw")
    for (name, form), words in elements:
        _read_element(listing, name, form, words, usual)
    _fix_carbon(listing)
    others = [line.split()[0] for line in lines[end:] if re.match(_KEYWORD, line)]
    if unread := [word for word in dict.fromkeys(others) if word.upper() != "END"]:
        listing.remarks.append(f"Only the first SOLUTION was read, not {', '.join(unread)}.")
    return listing


def _read_element(listing: Listing, name: str, form: str, words: list[str], unit: str) -> None:
    value, *rest = words
    if rest and re.fullmatch(_UNIT, rest[0]):
        unit, *rest = rest
    if rest[1:] and rest[0].lower() == "as":
        _, form, *rest = rest
        form = form.replace("Ca0.5(CO3)0.5", "CaCO3").replace("Ca.5(CO3).5", "CaCO3")
    if _adjust(listing, name, rest):
        return
    if not (parts := re.fullmatch(_UNIT, unit)):
        raise InputError(f"PHREEQC has no unit {unit[:40]!r}.")
    if parts[2]:
        prefix, measure, basis = (part.lower() for part in parts.groups())
        per = {"l": "L", "kgs": "kg solution", "kgw": "kg water"}[basis]
        # PHREEQC's mole of alkalinity is an equivalent, and so is ours.
        unit = f"{prefix}{'g' if measure == 'g' else 'mol'}/{per}"
    by_mass = "mol" not in unit
    unit = "g/kg" if unit.lower() == "ppt" else unit
    listing.amounts.append((f"{name} as {form}" if form and by_mass else name, f"{value} {unit}"))


def _adjust(listing: Listing, name: str, words: list[str]) -> bool:
    """Take `charge` or a pressure of CO2. True if that replaces the amount."""
    if not words:
        return False
    if words[0].lower() == "charge":
        listing.settle("balance", name)
        return False
    if words[0].lower() == "co2(g)" and name in (CARBON, "pH"):
        log_pressure = parse_number(words[1], "log of the CO2 pressure") if words[1:] else 0.0
        listing.settle("co2_pressure", f"{10 ** min(log_pressure, 9):.10g} atm")
        if name == "pH":
            listing.settings["ph"] = None
        return True
    raise InputError(
        f"We cannot adjust {name} by {' '.join(words)[:40]!r}: only by charge, or carbon by CO2(g)."
    )


def _fix_carbon(listing: Listing) -> None:
    """With both alkalinity and carbon PHREEQC finds the pH; otherwise its default is 7."""
    names = {name.split()[0] for name, _ in listing.amounts}
    if ALKALINITY in names and (CARBON in names or "co2_pressure" in listing.settings):
        listing.settings["ph"] = None
    elif "ph" not in listing.settings and (
        names & {ALKALINITY, CARBON} or "co2_pressure" in listing.settings
    ):
        listing.settings["ph"] = "7"
        listing.remarks.append("The block gives no pH, so it is 7, as in PHREEQC.")


def write_block(liquid: Liquid, why_no_ph: str = "") -> str:
    parameters = liquid.system.parameters
    lines = [
        f"# For the database {DATABASES[parameters.id]}",
        "SOLUTION 1",
        "    units mol/kgw",
        f"    temp {round(liquid.medium.temperature - ZERO_CELSIUS, 8):.10g}",
    ]
    if why_no_ph:
        lines.append(f"    # Add the pH, which is withheld: {why_no_ph}")
    elif parameters.has_ph:
        lines.append(f"    pH {liquid.ph:.6f}")
    for master, total in liquid.totals.items():
        if master in parameters.solutes:
            lines.append(f"    {_WRITTEN.get(master, bare(master))} {total:.8g}")
        else:
            lines.append(f"    # {bare(master)} {total:.8g}, which this database lacks")
    return "\n".join([*lines, "END", ""])
