"""A laboratory with random habits, and the results that it reports for the known water."""

import random
import re
from collections import defaultdict
from dataclasses import dataclass, replace
from decimal import Decimal

from tests.reading import known_water as water

AS_CACO3 = "mg/L as CaCO3"  # for every major ion, as in water treatment
PER_MILLIGRAM = {"mg/L": 1, "mg/kg": 1, "µg/L": 1000, "g/L": 0.001}
SPELLINGS = ("formula", "formula", "charge", "name", "name", "both", "capitals")


@dataclass(frozen=True)
class Result:
    name: str
    value: float
    unit: str = ""
    quantity: str = ""  # of the known water, if the result gives or rivals one
    form: str = ""
    fraction: str = ""
    flag: str = ""

    def of_another_sample(self):
        """Everything is higher there, and barium is detected."""
        return replace(self, value=1.08 * self.value, flag="")


class Laboratory:
    """Makes seeded choices, and remembers them for the description."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.habits = {}
        self.labels = defaultdict(set)  # what each quantity was written under

    def habit(self, name, *options):
        """One of the options, and the same one whenever it is asked for again."""
        if name not in self.habits:
            self.habits[name] = self.random.choice(options)
        return self.habits[name]

    def sometimes(self, name, one_in):
        return self.habit(name, True, *[False] * (one_in - 1))

    def some(self, options, most):
        return self.random.sample(list(options), self.random.randint(0, most))

    def number(self, value):
        text = f"{Decimal(f'{value:.4g}'):f}"
        return text.replace(".", ",") if self.habits.get("decimal comma") else text

    def cell(self, result):
        """The value, with its flag unless flags have a column."""
        number = self.number(result.value)
        if not result.flag or self.habits["flag in"] == "column":
            return "" if result.flag in ("ND", "<MDL") else number
        if result.flag == "<":
            return self.habit("less than", "<{}", "< {}").format(number)
        return f"{number} {result.flag}" if result.flag in ("U", "J") else result.flag

    def label(self, result, with_unit=False):
        """The name as a heading, or at the start of a line."""
        text = result.name
        if with_unit and result.unit:
            brackets = self.habit("unit in name", "{} ({})", "{} ({})", "{} [{}]", "{} {}")
            text = brackets.format(text, result.unit)
        text = self.exported(text)
        self.labels[result.quantity].add(text)
        return text

    def exported(self, heading):
        """The heading as a database or R's `make.names` leaves it."""
        match self.habits.get("export"):
            case "underscores":
                plain = heading.replace("%", " pct").replace("µ", "u").replace("δ", "d")
                return re.sub(r"\W+", "_", plain).strip("_")
            case "dots":
                return re.sub(r"^(?=\d)", "X", re.sub(r"\W", ".", heading))
        return heading


def results_of(lab, *, columns=(), units=()):
    """The results, in the laboratory's order.

    `columns` names which of form, fraction and flag the layout can give a column, and `units`
    adds to the units that it can state.
    """
    unit = lab.habit("unit", *["mg/L"] * 6, "mmol/L", "meq/L", "mg/kg", "g/L", "µg/L", *units)
    places = {"form": ("name", "name", "unit"), "fraction": ("name",), "flag": ("cell",)}
    for part, usual in places.items():
        lab.habit(f"{part} in", *usual, *(["column"] * len(usual) if part in columns else []))
    if unit == AS_CACO3:
        lab.habits["form in"] = "unit"

    amounts = [result for solute in water.SOLUTES for result in _amounts(lab, solute)]
    field = [*_ph(lab), *_temperature(lab)]
    results = field + amounts if lab.sometimes("field first", 2) else amounts + field
    if lab.sometimes("alphabetical", 4):
        results.sort(key=lambda result: result.name.casefold())
    for name, value, own_unit in lab.some(water.DISTRACTIONS, 5):
        results.insert(lab.random.randint(0, len(results)), Result(name, value, own_unit))
    return [_folded(lab, result) for result in results]


def _amounts(lab, solute):
    """The solute's result, and any rival that must lose to it."""
    unit = _unit(lab, solute)
    form, grams = _form(lab, solute, unit)
    millimolar = solute.millimolar or water.BARIUM_LIMIT
    if unit in PER_MILLIGRAM:
        value = millimolar * grams * PER_MILLIGRAM[unit]
    else:
        value = millimolar * (abs(solute.charge) if unit == "meq/L" else 1)
    name, form = _name(lab, solute, unit, form)
    result = Result(name, value, unit, solute.key, form, flag=_flag(lab, solute))

    if solute.charge > 0 and lab.sometimes("fractions", 4):
        dissolved = replace(result, fraction="Dissolved")
        if solute.formula in ("Ca", "Mg") and lab.sometimes("totals too", 2):
            return _in_any_order(
                lab, dissolved, replace(result, value=1.15 * value, fraction="Total")
            )
        return [dissolved]
    if "alkalinity" in name.casefold() and lab.sometimes("phenolphthalein", 3):
        rival = lab.random.choice(["Phenolphthalein alkalinity", "P-Alkalinity"])
        return _in_any_order(lab, result, replace(result, name=rival, value=0))
    return [result]


def _unit(lab, solute):
    unit = lab.habits["unit"]
    if solute.formula in water.TRACES and lab.habit("traces in µg/L", True, True, False):
        return "µg/L"
    if unit == AS_CACO3 or (unit == "meq/L" and not solute.charge):
        return "mg/L"
    return unit


def _form(lab, solute, unit):
    """What the mass is expressed as, if that is stated, and its grams to a mole of the solute."""
    if unit not in PER_MILLIGRAM:
        return "", solute.molar_mass
    if lab.habits["unit"] == AS_CACO3:
        if solute.charge and solute.formula not in water.TRACES:
            return "CaCO3", abs(solute.charge) * water.CACO3_PER_EQUIVALENT
        return solute.formula, solute.molar_mass
    if solute.formula in water.FORMS:
        form, grams = water.FORMS[solute.formula]
        if solute.charge > 0:
            is_used = lab.sometimes("Ca and Mg as CaCO3", 8)
        else:
            is_used = lab.sometimes(f"{solute.formula} as {form}", 5 if form == "S" else 2)
        if is_used:
            return form, grams
        if solute.charge <= 0 and lab.sometimes("own forms stated", 5):
            return solute.formula, solute.molar_mass
    return "", solute.molar_mass


def _name(lab, solute, unit, form):
    """The name, and the form if the name does not imply it."""
    spelling = lab.habit("spelling", *SPELLINGS)
    formula, name = solute.formula, solute.name
    if formula == "HCO3" and (form or unit == "meq/L") and not lab.sometimes("bicarbonate", 4):
        name = lab.habit("alkalinity", "Alkalinity", "Total alkalinity", "Alkalinity, total")
        return (name.upper() if spelling == "capitals" else name), form
    if form == "Si" and lab.sometimes("silicon", 2):
        formula, name, form = "Si", "Silicon", ""
    if formula == "SO4":
        name = lab.habit("sulfate", "Sulfate", "Sulfate", "Sulphate")
    match spelling:
        case "charge":
            return formula + _charge(lab, solute.charge), form
        case "both":
            return lab.habit("both", "{0} ({1})", "{0}, {1}", "{0} {1}").format(name, formula), form
    return {"formula": formula, "name": name, "capitals": name.upper()}[spelling], form


def _charge(lab, charge):
    signs = lab.habit("charges", "+ 2+ - ^2-", "+ +2 - -2", "+ ++ - --", "⁺ ²⁺ ⁻ ²⁻")
    return dict(zip((1, 2, -1, -2), signs.split(), strict=True)).get(charge, "")


def _flag(lab, solute):
    if not solute.millimolar:
        return lab.habit("undetected", "<", "<", "U", "ND", "<MDL")
    return "J" if solute.formula == "Sr" and lab.sometimes("Sr estimated", 5) else ""


def _ph(lab):
    unit = lab.habit("pH unit", "", "", "", "", "pH units", "SU")
    if not lab.sometimes("laboratory pH", 5):
        return [Result("pH", water.PH, unit, "ph")]
    field, laboratory = lab.random.choice(
        [("pH (field)", "pH (lab)"), ("Field pH", "Lab pH"), ("pH, field", "pH")]
    )
    return _in_any_order(
        lab, Result(field, water.PH, unit, "ph"), Result(laboratory, 7.82, unit, "ph")
    )


def _temperature(lab):
    name = lab.habit("temperature", "Temperature", "Temp", "T", "Water temperature")
    unit = lab.habit("degrees", "°C", "°C", "°C", "deg C", "°F")
    ours, air = (t * 1.8 + 32 if unit == "°F" else t for t in (water.CELSIUS, 21.5))
    result = Result(name, ours, unit, "temperature")
    if lab.sometimes("air temperature", 6):
        return _in_any_order(lab, result, replace(result, name="Air temperature", value=air))
    return [result]


def _in_any_order(lab, *results):
    return lab.random.sample(results, len(results))


def _folded(lab, result):
    """The result with its fraction and form in its name or unit, unless they have columns."""
    name, unit, form = result.name, result.unit, result.form
    if form and lab.habits["form in"] == "name":
        is_hyphenated = form in ("N", "S") and name[-1].isalnum() and lab.sometimes("NO3-N", 2)
        wording = "{}-{}" if is_hyphenated else lab.habit("as", "{} as {}", "{} (as {})")
        name = wording.format(name, form)
    elif form and lab.habits["form in"] == "unit":
        is_inside = lab.habits["unit"] != AS_CACO3 and lab.sometimes("mg N/L", 2)
        unit = unit.replace("/", f" {form}/") if is_inside else f"{unit} as {form}"
    if result.fraction and lab.habits["fraction in"] == "name":
        wording = lab.habit("fraction", "{0}, {1}", "{0} ({1})", "{1} {0}")
        name = wording.format(name, result.fraction.lower())
    return replace(result, name=name, unit=spelled(lab, unit))


def spelled(lab, unit):
    return unit.replace("/L", lab.habit("litre", "/L", "/L", "/l")).replace(
        "µ", lab.habit("micro", "µ", "u")
    )
