import pytest
from hypothesis import given
from hypothesis import strategies as st

import electrocalc as ec
from electrocalc.catalogue.salt_models import model_for
from electrocalc.views.salt import diagram, phases
from electrocalc.views.salt.stability import stable_phases


@pytest.mark.parametrize(
    ("salt", "molality", "temperature", "words"),
    [
        ("NaNO3", 2, 298.15, "liquid alone is stable. It boils at 101.81 °C and starts to freeze"),
        ("NaNO3", 10.839, 313.15, "becomes saturated near 25 °C"),
        ("NaNO3", 15, 298.15, "nitrate is stable, with a saturated solution of 10.84 mol/kg."),
        ("NaNO3", 25, 394, "which boils"),
        ("NaNO3", 0.5, 267.56, "ice is stable, with a solution of 2 mol/kg."),
        ("NaNO3", 15, 250, "ice and solid sodium nitrate are stable"),
        ("NaNO3", 0, 250, "supercooled water"),
        ("NaNO3", 1, 400, "boils in the open"),
        ("NaNO3", 26, 400, "not known"),
        ("NaCl", 1, 251, "ice and NaCl·2H₂O are stable"),
        ("Na2SO4", 2, 283.15, "Na₂SO₄·10H₂O is stable"),
        ("CoI2", 9, 298.15, "hydration is not identified"),
        ("LiCl", 1, 240, "unless the salt crystallises too"),
        ("Ca(NO3)2", 15, 318.15, "the salt may crystallise"),
        ("HCl", 1, 298.15, "as far as is known"),
        ("CoI2", 3, 250, "not known"),
    ],
)
def test_each_region_is_named(salt, molality, temperature, words):
    assert words in stable_phases(salt, molality, temperature)


@given(st.sampled_from(["NaNO3", "NaCl", "KCl"]), st.floats(0, 1), st.floats(0, 1))
def test_the_words_agree_with_the_warnings(salt, across, up):
    model = model_for(ec.electrolyte(salt))
    low, high = model.temperature_range
    m, t = across * model.max_molality, low + up * (high - low)
    words = stable_phases(salt, m, t)
    is_fluid = "the liquid" in words.partition(". ")[0]
    assert is_fluid == (not ec.solution(salt, molality=m, temperature=t).warnings)


@given(st.sampled_from(ec.electrolytes()), st.floats(0, 40), st.floats(200, 430))
def test_any_state_is_described_and_each_boundary_is_given_or_explained(salt, molality, kelvin):
    assert stable_phases(salt.formula, molality, kelvin).endswith(".")
    found = phases.boundaries(ec.Bulk(salt, molality, kelvin))
    assert found["values"].keys() == found["texts"].keys()
    assert sorted([*found["values"], *found["reasons"]]) == sorted(phases.LABELS)


def test_the_boundaries_of_a_state_are_those_of_the_package():
    found = phases.boundaries(ec.solution("NaCl", molality=1, temperature=323.15))
    assert found["values"] == {
        "freezing_point": ec.freezing_point("NaCl", molality=1),
        "boiling_point": ec.boiling_point("NaCl", molality=1),
        "solubility": ec.solubility("NaCl", temperature=323.15),
    }
    assert found["notes"] == []
    assert "differ by up to" in phases.boundaries(ec.solution("Na2CO3", molality=0.3))["notes"][-1]
    assert "Metastable" in phases.boundaries(ec.solution("NaCl", molality=5.4))["notes"][0]


@pytest.mark.parametrize("formula", ["NaNO3", "NaCl", "KCl", "CaCl2"])
def test_the_lines_of_the_diagram_meet_at_the_eutectic(formula):
    ice, solubility, *others = diagram.diagram(ec.electrolyte(formula))["data"]
    point = next(t for t in others if t["name"] == "Eutectic" and t["mode"] == "markers")
    for axis in "xy":
        assert [ice[axis][-1], solubility[axis][0]] == pytest.approx(2 * point[axis])
