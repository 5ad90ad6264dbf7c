"""Phase equilibria, and the warnings that go with a state beyond them."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import electrocalc as ec

SALTS = ("NaNO3", "NaCl", "KCl")


def notes(salt, molality, temperature, **options):
    state = ec.solution(salt, molality=molality, temperature=temperature, **options)
    return [warning.partition(":")[0] for warning in state.warnings]


@pytest.mark.parametrize("salt", SALTS)
def test_dilute_solutions_show_the_colligative_constants_of_water(salt):
    """RT²M/ΔH is 1.860 K kg/mol for melting and 0.513 for boiling."""
    assert ec.freezing_point(salt, molality=0) == 273.15
    pure = ec.boiling_point(salt, molality=0)
    assert pure == pytest.approx(373.124, abs=1e-3)
    depression = 273.15 - ec.freezing_point(salt, molality=1e-7)
    assert depression / 2e-7 == pytest.approx(1.860, abs=2e-3)
    elevation = ec.boiling_point(salt, molality=1e-7) - pure
    assert elevation / 2e-7 == pytest.approx(0.513, abs=2e-3)


@given(st.sampled_from(SALTS), st.floats(0, 5.8))
def test_a_boiling_solution_exerts_one_atmosphere(salt, m):
    boiling = ec.solution(salt, molality=m, temperature=ec.boiling_point(salt, molality=m))
    assert boiling.vapor_pressure == pytest.approx(101325, rel=1e-10)


@given(st.sampled_from(SALTS), st.floats(0, 2.9))
def test_supercooling_starts_at_the_freezing_point(salt, m):
    freezing = ec.freezing_point(salt, molality=m)
    assert notes(salt, m, freezing) == []
    assert notes(salt, m, freezing - 1e-3) == ["Supercooled"]


@given(st.floats(256, 394), st.floats(1e-6, 1))
def test_supersaturation_starts_at_the_solubility_and_lasts_to_the_limit(t, share):
    m = ec.saturated("NaNO3", temperature=t).molality
    assert notes("NaNO3", m, t) == []
    assert notes("NaNO3", m + share * (25 - m), t) == ["Supersaturated"]


def test_the_eutectic_is_on_both_lines():
    point = ec.eutectic("sodium nitrate")
    assert point.warnings == ()
    assert ec.freezing_point("NaNO3", molality=point.molality) == pytest.approx(point.temperature)
    assert ec.saturated("NaNO3", temperature=point.temperature).molality == point.molality
    assert point.vapor_pressure == pytest.approx(130, abs=5)  # Archer gives 0.13 kPa


@pytest.mark.parametrize(
    ("salt", "molality", "temperature", "expected"),
    [
        ("NaNO3", 0.5, 260, ["Supercooled"]),
        ("NaNO3", 7, 240, ["Supersaturated", "Supercooled"]),
        ("NaNO3", 25, 425, []),
        ("NaNO3", 0, 236, ["Supercooled"]),
        ("NaNO3", [0, 1, 12], [300, 260, 280], ["Supersaturated", "Supercooled"]),
        ("NaNO3", [0, 12], [300, 320], []),
        ("KCl", 4.5, 283.15, ["Supersaturated"]),
        ("KCl", 4.5, 265, ["Supersaturated"]),
        ("KCl", [4.5, 1], [298.15, 400], []),
        ("NaCl", 6.2, 298.15, ["Supersaturated"]),
        ("NaCl", 6.2, 373.15, []),
        ("NiCl2", 5.5, 298.15, ["Supersaturated"]),
    ],
)
def test_metastable_states_are_noted(salt, molality, temperature, expected):
    assert notes(salt, molality, temperature) == expected


@pytest.mark.parametrize(
    ("salt", "limit", "low", "high"),
    [("NaNO3", 25, 236, 425), ("NaCl", 6.3, 250, 425), ("KCl", 5.8, 260, 420)],
)
def test_the_whole_range_is_physical_and_can_be_described(salt, limit, low, high):
    grid = np.linspace(0, limit, 51), np.linspace(low, high, 64)[:, None]
    states = ec.solution(salt, molality=grid[0], temperature=grid[1])
    assert np.all((states.water_activity > 0) & (states.water_activity <= 1))
    assert np.all(np.diff(states.vapor_pressure, axis=0) > 0)
    assert any(warning.startswith("Supercooled") for warning in states.warnings)


def test_arrays_equal_single_values():
    for function in (ec.freezing_point, ec.boiling_point):
        singles = [function("NaCl", molality=m) for m in (0, 1, 5)]
        assert function("NaCl", molality=[0, 1, 5]).tolist() == singles
    for salt in SALTS:
        singles = [ec.saturated(salt, temperature=t).molality for t in (280, 320)]
        assert ec.saturated(salt, temperature=[280, 320]).molality == pytest.approx(singles)


def test_water_stays_liquid_at_100_celsius():
    state = ec.solution("NaCl", molality=1, temperature="100 °C")
    assert state.activity_coefficient == pytest.approx(0.622, abs=0.002)


def test_far_extrapolation_gives_a_value_with_a_warning():
    with pytest.raises(ec.RangeError, match=r"6\.3 mol/kg"):
        ec.solution("NaCl", molality=30)
    state = ec.solution("NaCl", molality=30, extrapolate=True)
    assert 0 < state.water_activity < 1
    assert state.warnings[0].startswith("Extrapolated")
    assert notes("NaNO3", 27, 298.15, extrapolate=True)[-1] == "Supersaturated"


@pytest.mark.parametrize(
    ("function", "salt", "arguments", "message"),
    [
        (ec.solution, "NaNO3", {"molality": 1, "temperature": 25}, "did you mean 298.15 K"),
        (ec.solution, "NaNO3", {"molality": 1, "temperature": 430}, "236 K .* to 425 K"),
        (ec.solution, "NiCl2", {"molality": 1, "temperature": "140 °C"}, "out of range"),
        (ec.saturated, "NaNO3", {"temperature": [300, 400]}, "passes 25 mol/kg"),
        (ec.saturated, "NaNO3", {"model": "may2011"}, "above 10.75 mol/kg"),
        (ec.saturated, "KCl", {"temperature": 400}, "to 100 °C only"),
        (ec.saturated, "HCl", {}, "No solubility data for HCl"),
        (ec.freezing_point, "NaNO3", {"molality": 8}, "past the eutectic"),
        (ec.freezing_point, "KCl", {"molality": 5}, "past the eutectic"),
        (ec.freezing_point, "UO2SO4", {"molality": 1}, "no data below 0 °C"),
        (ec.freezing_point, "NaCl", {"molality": -1}, "molality cannot be negative"),
        (ec.boiling_point, "NaNO3", {"molality": 26}, "up to 25 mol/kg"),
        (ec.eutectic, "LiCl", {}, "is known from 0 to 90 °C"),
    ],
)
def test_what_is_out_of_range_is_refused_with_the_cause(function, salt, arguments, message):
    with pytest.raises(ec.ElectrocalcError, match=message):
        function(salt, **arguments)


def test_a_saturated_result_owns_up_to_its_solubility_and_to_the_measured_humidity():
    cold = ec.saturated("LiCl", temperature="5C")
    assert "3.1 points lower" in cold.warnings[-1]
    assert ec.solution("LiCl", amount="saturated", temperature="5C").warnings == cold.warnings
    assert "points lower" in ec.saturated("LiCl", temperature=[278.15, 298.15]).warnings[-1]
    assert ec.saturated("LiCl").warnings == ()
    same = ec.solution("LiCl", molality=cold.molality, temperature="5C")
    assert cold.uncertainty["water_activity"] > 1.2 * same.uncertainty["water_activity"]
    assert cold.uncertainty["molality"] == pytest.approx(0.01 * cold.molality)
