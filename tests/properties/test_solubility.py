"""Solubility curves, their solids, and the humidity over them."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import electrocalc as ec
from electrocalc.catalogue import files, formula
from electrocalc.catalogue.bibliography import references
from electrocalc.catalogue.solids import FOLDER, other_solutes
from electrocalc.properties.boundaries.humidity import measured_humidity
from electrocalc.properties.boundaries.solubility_curve import solubility_curve
from electrocalc.properties.results.saturated import computed_humidity

SALTS = [*ec.electrolytes(), *other_solutes()]
CURVES = list(filter(None, map(solubility_curve, SALTS)))


def test_every_file_belongs_to_a_salt_and_cites_its_sources():
    slugs = {name.removesuffix(".toml") for name in files.names_in(FOLDER)} - {"others.csv"}
    assert slugs <= {formula.slug(salt.formula) for salt in SALTS}
    assert len({salt.formula for salt in SALTS}) == len(SALTS)
    assert {key for curve in CURVES for key in curve.references} <= set(references())


def test_branches_meet_and_lose_water_on_heating():
    steps = []
    for curve in CURVES:
        for colder, warmer in pairwise(curve.branches):
            kelvin = colder.temperature_range[1]
            assert kelvin <= warmer.temperature_range[0], curve.formula
            if None not in (colder.water, warmer.water):
                assert colder.water >= warmer.water, curve.formula
            ratio = colder.molality(kelvin) / warmer.molality(kelvin)
            if kelvin == warmer.temperature_range[0] and abs(ratio - 1) > 1e-3:
                steps.append(colder.solid(curve.formula))
    assert steps == ["MgCl2·12H2O"]  # it melts just above its peritectic


def test_no_saturated_solution_is_drier_than_its_hydrate():
    for curve in CURVES:
        for branch in curve.branches:
            most = branch.molality(np.linspace(*branch.temperature_range, 9)).max()
            assert most * (branch.water or 0) < 55.51, curve.formula


def test_no_branch_wiggles():
    for curve in CURVES:
        for branch in curve.branches:
            slopes = np.diff(np.log(branch.molality(np.linspace(*branch.temperature_range, 40))))
            assert np.count_nonzero(np.diff(np.sign(slopes))) <= 1, curve.formula


@given(st.sampled_from([c for c in CURVES if c.formula != "NaNO3"]), st.data())
def test_arrays_equal_single_values_and_saturation_starts_on_the_curve(curve, data):
    kelvin = data.draw(st.floats(*data.draw(st.sampled_from(curve.spans))))
    molality = ec.solubility(curve.formula, temperature=kelvin)
    both = ec.solubility(curve.formula, temperature=[kelvin, 298.15])
    assert both == pytest.approx([molality, ec.solubility(curve.formula)], rel=1e-12)
    assert curve.warnings(molality, kelvin) == []
    assert [w.kind for w in curve.warnings(1.001 * molality, kelvin)] == ["supersaturated"]


@pytest.mark.parametrize(
    ("salt", "stated"),
    [("NiCl2", 5.06), ("CoBr2", 5.445), ("KNO2", 34.12), ("NaNO2", 12.34), ("RbNO2", 62.3)],
)
def test_a_solubility_that_its_evaluators_state_is_kept(salt, stated):
    assert ec.saturated(salt).molality == stated


def test_the_solid_is_named_only_where_a_source_names_it():
    assert ec.saturated("Na2SO4").solid == "Na2SO4·10H2O"
    assert ec.saturated("Na2SO4", temperature="40 °C").solid == "Na2SO4"
    assert ec.saturated("Na2SO4", temperature=[290, 300]).solid == "Na2SO4·10H2O"
    assert ec.saturated("Na2SO4", temperature=[300, 310]).solid is None
    assert ec.saturated("CoI2").solid is None
    assert ec.solution("HCl", molality=1).solid is None


def test_a_salt_with_no_activity_model_has_its_solubility():
    assert ec.solubility("potassium permanganate") == ec.solubility("kmno4") > 0
    with pytest.raises(ec.UnknownElectrolyteError):
        ec.solubility("potassium permanganite")


def test_a_solution_past_saturation_is_noted():
    assert [w.kind for w in ec.solution("K2SO4", molality=1.5).warnings][:1] == ["supersaturated"]


@pytest.mark.parametrize(
    ("molality", "celsius", "is_doubtful"),
    [(5, 45, False), (13, 45, True), (13, 60, False), (30, 110, True), (3.5, -10, True)],
)
def test_where_no_solubility_is_held_the_nearest_decides(molality, celsius, is_doubtful):
    curve = solubility_curve(ec.electrolyte("Ca(NO3)2"))
    scale = curve.molality(273.15) / 4 if celsius < 0 else 1
    assert bool(curve.doubts(molality * scale, celsius + 273.15)) == is_doubtful


@pytest.mark.parametrize(
    ("salt", "temperature", "message"),
    [
        ("NaOH", "10 °C", "from −20 to 5.5 °C and from 15.9 to 60.4 °C only"),
        ("Ca(NO3)2", [300, 318.15, 330], r"temperature 318.15 K \(45 °C\)"),
        ("CoBr2", 300, "at 25 °C only"),
        ("KNO3", 60, "did you mean 333.15 K"),
        ("HCl", 298.15, "No solubility data for HCl"),
    ],
)
def test_a_refusal_says_what_is_known(salt, temperature, message):
    with pytest.raises(ec.RangeError, match=message):
        ec.solubility(salt, temperature=temperature)


def test_measured_humidities_round_to_wexlers():
    printed = {"LiCl": 11, "MgCl2": 33, "NaBr": 58, "NaNO3": 74, "NaCl": 75, "KCl": 84, "K2SO4": 97}
    found = {salt: measured_humidity(ec.electrolyte(salt), 298.15).value for salt in printed}
    assert {salt: round(100 * value) for salt, value in found.items()} == printed


def test_the_computed_humidity_is_that_of_the_saturated_solution():
    salt, state = ec.electrolyte("MgCl2"), ec.saturated("MgCl2")
    found = computed_humidity(salt, 298.15)
    assert found.value == state.relative_humidity
    of_model = ec.solution("MgCl2", molality=state.molality).uncertainty["relative_humidity"]
    assert found.uncertainty == state.uncertainty["relative_humidity"] > of_model
    assert computed_humidity(salt, 400.0) is measured_humidity(salt, 400.0) is None
