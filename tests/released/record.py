"""What a release offers, as data. At a release: python -m tests.released.record"""

import contextlib
import csv
import inspect
import io
import json
import warnings
from argparse import ArgumentParser
from importlib import import_module
from pathlib import Path

import electrocalc as ec
from electrocalc import cli
from electrocalc.catalogue.salt_models import models_of

HERE = Path(__file__).parent
STORED = HERE / "stored"
SHARES = (0.01, 0.5, 1.0)  # of a model's highest molality
COMMANDS = [
    "NiCl2 1.5",
    "NaCl 20 --unit mass_percent -t 50C",
    "list",
    "table NiCl2",
    "saturated NaNO3",
    "phases NaNO3 2",
    "mix KI 1.2 KNO3 0.8",
    "mix NaCl 1 KCl 0.5 --model zdanovskii",
    "fit --electrolyte CsNO2",
    "fit --electrolyte CsNO2 --points",
    "batch {stored}/batch.csv",
    "batch {stored}/analyses.csv",
    "CaCl2 147 g/L --weighed-as dihydrate",
    "bulk NaOH 32% -t 50C",
    "humidity",
    "humidity 75",
    "mix NaCl 1 MgCl2 0.5",
    "phases CaCl2 --protect -15C",
    "prepare CaCl2 1 M --make 500mL --from dihydrate",
    "solubility KNO3",
    "solubility KNO3 -t 60C",
    "brine seawater 35",
    "brine NaCl 1 --saturate gypsum",
    "brine NaCl 1 KCl 0.5 --evaporate",
    "brine NaCl 1 KCl 0.5 --cool",
]
# Each has only solutes that the set itself holds, and names the set.
BRINES = [
    ("phreeqc-pitzer", {"NaCl": 4, "CaSO4": 0.02}, {"temperature": 313.15}),
    ("phreeqc-pitzer", {"MgCl2": 2, "KCl": 0.5, "NaBr": 0.1, "SrCl2": 0.01}, {}),
    ("phreeqc-pitzer", {"NaCl": "3 M", "KCl": "0.5 M"}, {"temperature": 353.15}),
    ("phreeqc-pitzer", {"NaCl": "10 wt%", "MgSO4": "20 g/kg water"}, {"temperature": 278.15}),
    ("phreeqc-pitzer", {"Na2CO3": 0.2, "NaHCO3": 0.3, "B": 0.01}, {}),
    ("phreeqc-pitzer", {"H2SO4": 0.5, "LiCl": 1}, {}),
    (
        "phreeqc-pitzer",
        {"Na": 2950, "Ca": 1030, "Mg": 360, "Cl": 4020, "SO4": 4040, "alkalinity": 650},
        {"unit": "mg/L", "ph": 7.6, "temperature": 303.15, "balance": "Cl"},
    ),
    ("phreeqc-pitzer", {"Ca": 80, "HCO3": 244}, {"unit": "mg/L", "co2_pressure": "0.01 atm"}),
    ("phreeqc-pitzer", {"Na": 80, "Cl": 123.3}, {"unit": "g/L", "density": 1.13}),
    ("coldchem", {"NaCl": 2, "CaCl2": 1}, {"temperature": 258.15}),
    ("coldchem", {"MgCl2": 2.5, "KCl": 0.2, "MgSO4": 0.05}, {"temperature": 248.15}),
    ("coldchem", {"Na2SO4": 0.2}, {}),
    ("frezchem", {"NaCl": 2, "NaHCO3": 0.05}, {"temperature": 268.15}),
    ("frezchem", {"HCl": 1, "MgCl2": 2}, {"temperature": 253.15}),
    ("frezchem", {"Na": 0.5, "Ca": 0.01, "Cl": 0.518, "HCO3": 0.002}, {"ph": 8.1}),
]
OF_A_BRINE = (
    "water_activity", "osmotic_coefficient", "ionic_strength", "ph", "density", "freezing_point",
    "vapor_pressure", "totals", "mean_activity_coefficients", "saturation_indices",
)  # fmt: skip


def arguments(function):
    """Each as [name, kind, default]."""
    return [
        [p.name, p.kind.name, "required" if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(function).parameters.values()
        if p.name != "self"
    ]


def examples():
    """An instance of each class that a public function returns."""
    fit, brine = ec.fit(electrolyte="CsNO2"), ec.brine({"NaCl": 1})
    return {
        "Brine": brine,
        "Brine.evaporate": brine.evaporate(to=2),
        "Bulk": ec.bulk("NaCl", molality=1),
        "Electrolyte": ec.electrolyte("NaCl"),
        "Solution": ec.solution("NaCl", molality=1),
        "Mixture": ec.mixture({"KI": 1.2, "KNO3": 0.8}),
        "StandardState": ec.standard_state("NaNO3"),
        "Fit": fit,
        "Fit.points": fit.points[0],
        "Fit.compare": fit.compare()[0],
        "UnknownElectrolyteError": ec.UnknownElectrolyteError(""),
    }


def attributes(instance):
    inherited = dir(ValueError) + dir(tuple)
    return [name for name in dir(instance) if not name.startswith("_") and name not in inherited]


def parser_of(subcommand):
    parser = ArgumentParser()
    import_module(f"electrocalc.cli.{subcommand}").configure(parser)
    return parser


def output(command, flag):
    text = io.StringIO()
    with contextlib.redirect_stdout(text), contextlib.redirect_stderr(io.StringIO()):
        status = cli.main([*(word.format(stored=STORED) for word in command.split()), flag])
    assert status == 0, command
    return text.getvalue()


def json_keys(value, path=""):
    if isinstance(value, list):
        return {key for item in value for key in json_keys(item, path)}
    if not isinstance(value, dict):
        return set()
    return {k for key, v in value.items() for k in (path + key, *json_keys(v, f"{path}{key}."))}


def outputs(command):
    return {
        "json": sorted(json_keys(json.loads(output(command, "--json")))),
        "csv": next(csv.reader(io.StringIO(output(command, "--csv")))),
    }


def signatures():
    public = {name: getattr(ec, name) for name in ec.__all__}
    methods = {
        f"{owner}.{name}": getattr(getattr(ec, owner), name)
        for owner in ("Brine", "Fit")
        for name in dir(getattr(ec, owner))
        if not name.startswith("_")
    }
    return {name: arguments(f) for name, f in (public | methods).items() if inspect.isfunction(f)}


def numbers(state, names):
    return [name for name in names if isinstance(getattr(state, name), float)]


def rounded(value):
    if isinstance(value, dict):
        return {key: rounded(item) for key, item in value.items()}
    return None if value is None else float(f"{value:.10g}")


def answers(function, *arguments, **keywords):
    """The result, or None if the call is refused."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return function(*arguments, **keywords)
    except ec.RangeError:
        return None


def model_rows(salt, model):
    """Molality, temperature, γ and φ, over the model's range."""
    states = [
        ec.solution(salt, molality=share * model.max_molality_at(t), temperature=t, model=model.id)
        for t in sorted({298.15, *model.temperature_range})
        for share in SHARES
    ]
    return [
        [s.molality, s.temperature, rounded(s.activity_coefficient), rounded(s.osmotic_coefficient)]
        for s in states
    ]


def given_by_default(salt, molality, temperature, names):
    """A digit for each property: 1 if the default model gives it."""
    state = answers(ec.solution, salt, molality=molality, temperature=temperature)
    return "".join(str(int(getattr(state, name, None) is not None)) for name in names)


def answered_functions(salt):
    """The calls that are answered for a salt, beyond `solution`."""
    calls = [("eutectic", {}), ("freezing_at", {"temperature": 271.15})]
    for molality in (0.1, 1, 4):
        calls += [(name, {"molality": molality}) for name in ("freezing_point", "boiling_point")]
        calls += [("bulk", {"molality": molality}), ("bulk", {"molarity": molality})]
    for temperature in (273.15, 298.15, 353.15):
        calls += [(name, {"temperature": temperature}) for name in ("solubility", "saturated")]
    return "".join(
        str(int(answers(getattr(ec, name), salt, **keywords) is not None))
        for name, keywords in calls
    )


def salt_record(salt, names):
    models = {model.id: model_rows(salt, model) for model in models_of(salt)}
    states = [row[:2] for rows in models.values() for row in rows]
    return {
        "slug": salt.slug,
        "models": models,
        "given": [given_by_default(salt, *state, names) for state in states],
        "answered": answered_functions(salt),
    }


def brine_record(model, amounts, settings):
    brine = ec.brine(amounts, model=model, **settings)
    values = {name: rounded(getattr(brine, name)) for name in OF_A_BRINE}
    values = {name: value for name, value in values.items() if value is not None}
    return {"model": model, "amounts": amounts, "settings": settings, "values": values}


def record():
    properties = numbers(ec.solution("NaNO3", molality=1), attributes(examples()["Solution"]))
    properties = sorted({*properties, "excess_volume", "conductivity"})
    return {
        "names": ec.__all__,
        "signatures": signatures(),
        "attributes": {name: attributes(instance) for name, instance in examples().items()},
        "flags": {
            name: sorted(parser_of(name)._option_string_actions)
            for name in ["lookup", *cli.SUBCOMMANDS]
        },
        "outputs": {command: outputs(command) for command in COMMANDS},
        "brines": {f"{i} {case[0]}": brine_record(*case) for i, case in enumerate(BRINES, 1)},
        "properties": properties,
        "salts": {salt.formula: salt_record(salt, properties) for salt in ec.electrolytes()},
    }


def one_line_each(value):
    if not isinstance(value, dict):
        return json.dumps(value)
    lines = (f"  {json.dumps(key)}: {json.dumps(item)}" for key, item in value.items())
    return "{\n" + ",\n".join(lines) + "\n }"


if __name__ == "__main__":
    parts = (f" {json.dumps(key)}: {one_line_each(value)}" for key, value in record().items())
    with (HERE / f"{ec.__version__}.json").open("x", encoding="utf-8") as file:  # never rewritten
        file.write("{\n" + ",\n".join(parts) + "\n}\n")
