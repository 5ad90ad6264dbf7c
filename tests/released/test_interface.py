"""A program written against any release keeps working. record.py wrote what each offered."""

import json

import pytest

import electrocalc as ec
from tests.released import record

RELEASES = {
    version: json.loads((record.HERE / f"{version}.json").read_text(encoding="utf-8"))
    for version in ("0.1.0", "0.2.0")
}


def entries(part):
    """Each key and value of one part of the records, for every release that has it."""
    return [
        pytest.param(key, value, id=f"{version}-{key}")
        for version, release in RELEASES.items()
        for key, value in release.get(part, {}).items()
    ]


@pytest.mark.parametrize("version", RELEASES)
def test_names_remain(version):
    assert set(RELEASES[version]["names"]) <= set(ec.__all__)
    assert all(callable(getattr(ec, name)) for name in ec.__all__)


@pytest.mark.parametrize(("name", "released"), entries("signatures"))
def test_every_call_still_binds(name, released):
    now = record.signatures()[name]
    by_position = [row for row in released if row[1] != "KEYWORD_ONLY"]
    assert now[: len(by_position)] == by_position
    for row in released:
        assert row in now or (row[2] == "required" and row[:2] in [each[:2] for each in now])
    known = [row[0] for row in released]
    assert all(default != "required" for argument, _, default in now if argument not in known)


@pytest.mark.parametrize("version", RELEASES)
def test_attributes_remain(version):
    examples = record.examples()
    for name, released in RELEASES[version]["attributes"].items():
        assert set(released) <= set(record.attributes(examples[name])), name


@pytest.mark.parametrize(("subcommand", "flags"), entries("flags"))
def test_flags_remain(subcommand, flags):
    assert set(flags) <= set(record.parser_of(subcommand)._option_string_actions)


@pytest.mark.parametrize(("command", "released"), entries("outputs"))
def test_json_keys_and_csv_columns_remain(command, released):
    now = record.outputs(command)
    assert set(released["json"]) <= set(now["json"])
    assert set(released["csv"]) <= set(now["csv"])


@pytest.mark.parametrize(
    ("unit", "amount", "molality"),
    [
        ("molality", 1.5, 1.5),
        ("mass_percent", 20, 4.278),
        ("mass_fraction", 0.2, 4.278),
        ("molarity", 3.69, 4.0),
        ("mass_concentration", 215.6, 4.0),
        ("water_activity", 0.85121, 4.0),
    ],
)
def test_the_names_of_units_remain(command, unit, amount, molality):
    _, text, _ = command("NaCl", amount, "--unit", unit, "--json")
    assert json.loads(text)["molality"] == pytest.approx(molality, abs=0.005)


@pytest.mark.parametrize(("formula", "released"), entries("salts"))
def test_a_named_model_keeps_its_numbers(formula, released):
    assert ec.electrolyte(formula).slug == released["slug"]
    for model, rows in released["models"].items():
        for molality, temperature, *expected in rows:
            state = ec.solution(formula, molality=molality, temperature=temperature, model=model)
            found = [state.activity_coefficient, state.osmotic_coefficient]
            assert found == pytest.approx(expected, rel=1e-9), (model, molality, temperature)


@pytest.mark.parametrize(
    ("version", "formula"),
    [(version, formula) for version, release in RELEASES.items() for formula in release["salts"]],
)
def test_the_default_keeps_its_range_and_its_properties(version, formula):
    names, released = RELEASES[version]["properties"], RELEASES[version]["salts"][formula]
    states = [row[:2] for rows in released["models"].values() for row in rows]
    # The first release recorded `given` for the states of its first model only.
    for state, given in zip(states, released["given"], strict=False):
        assert_nothing_lost(given, record.given_by_default(formula, *state, names), state)
    if "answered" in released:
        assert_nothing_lost(released["answered"], record.answered_functions(formula), "functions")


def assert_nothing_lost(before, now, where):
    lost = [i for i, digits in enumerate(zip(before, now, strict=True)) if digits == ("1", "0")]
    assert lost == [], where


@pytest.mark.parametrize(("case", "released"), entries("brines"))
def test_a_named_set_keeps_its_numbers(case, released):
    brine = ec.brine(released["amounts"], model=released["model"], **released["settings"])
    for name, expected in released["values"].items():
        # The speciation stops at 1e-9 in a logarithm, and the freezing point at 1e-8.
        assert getattr(brine, name) == pytest.approx(expected, rel=1e-8, abs=1e-8), name


@pytest.mark.parametrize(
    ("salts", "temperature", "released"),
    [
        ({"NaCl": 1, "KCl": 0.5}, 323.15, 0.9504226278),
        ({"MgCl2": 1, "CaCl2": 0.5}, 298.15, 1.2743042772),
        ({"LiCl": 2, "NiCl2": 0.5, "Na2SO4": 0.1}, 298.15, 1.2693556977),
    ],
)
def test_the_named_rule_keeps_its_numbers(salts, temperature, released):
    mixed = ec.mixture(salts, temperature=temperature, model="zdanovskii")
    assert mixed.osmotic_coefficient == pytest.approx(released, abs=1e-9)
