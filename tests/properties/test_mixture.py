import math

import numpy as np
import pytest

import electrocalc as ec
from electrocalc.catalogue.loaders.pairs import pair_of

MODEL_IDS = [model.id for model in pair_of("KI", "KNO3").models]


def test_names_and_order_do_not_matter():
    mix = ec.mixture({"potassium nitrate": "0,8", "ki": 1.2})
    assert mix.model == "galleguillos2003-p1"
    assert mix.molalities == {"KNO3": 0.8, "KI": 1.2}
    assert mix.activity_coefficients == ec.mixture({"KI": 1.2, "KNO3": 0.8}).activity_coefficients
    assert mix.trace_activity_coefficients == pytest.approx(
        {"KI": 0.2137, "KNO3": 0.1981}, abs=5e-5
    )
    (caution,) = mix.warnings
    assert "differs between the models" in caution


def test_mixing_energy_is_what_mixing_adds():
    mix, first, second = (ec.mixture({"KI": a, "KNO3": 2 - a}) for a in (1.2, 2, 0))
    unmixed = 0.6 * first.excess_gibbs_energy + 0.4 * second.excess_gibbs_energy
    assert mix.excess_gibbs_energy_of_mixing == pytest.approx(mix.excess_gibbs_energy - unmixed)


@pytest.mark.parametrize("model", MODEL_IDS)
def test_a_molality_of_zero_is_the_limit_of_a_small_one(model):
    for states in ([(2, 0), (2, 1e-12)], [(0, 2), (1e-12, 2)]):
        limit, near = (ec.mixture({"KI": a, "KNO3": b}, model=model) for a, b in states)
        assert limit.activity_coefficients == pytest.approx(near.activity_coefficients, rel=1e-10)
        assert limit.water_activity == pytest.approx(near.water_activity, rel=1e-12)
        assert limit.excess_gibbs_energy_of_mixing == 0


@pytest.mark.parametrize("model", [*MODEL_IDS, "zdanovskii"])
def test_pure_water_is_exact(model):
    mix = ec.mixture({"KI": 0, "KNO3": 0}, model=model)
    assert (mix.water_activity, mix.osmotic_coefficient, mix.osmotic_pressure) == (1, 1, 0)
    assert mix.activity_coefficients in (None, {"KI": 1, "KNO3": 1})


def test_one_salt_below_the_range_is_answered_without_trace_values():
    mix = ec.mixture({"KI": 0.5, "KNO3": 0})
    alone = math.exp(sum(pair_of("KI", "KNO3").models[0].equation.first.gibbs(0.5)))
    assert mix.activity_coefficients == {"KI": pytest.approx(alone, rel=1e-14), "KNO3": None}
    assert mix.trace_activity_coefficients is None
    assert "no trace values" in mix.warnings[0]


@pytest.mark.parametrize("strength", [1.5, 1.9, 3.1, 3.5])
def test_a_note_outside_the_measured_range(strength):
    note, _ = ec.mixture({"KI": 0.7 * strength, "KNO3": 0.3 * strength}).warnings
    assert "measured range, I = 2 to 3" in note


@pytest.mark.parametrize("amounts", [(0.7, 0.7), (2, 1.6), (4, 0), ([1, 3], 1)])
def test_outside_the_range_is_refused_unless_asked_for(amounts):
    salts = dict(zip(["KI", "KNO3"], amounts, strict=True))
    with pytest.raises(ec.RangeError, match=r"1\.5 to 3\.5 mol/kg.*zdanovskii"):
        ec.mixture(salts)
    assert "Extrapolated" in ec.mixture(salts, extrapolate=True).warnings[0]


@pytest.mark.parametrize("model", [*MODEL_IDS, "zdanovskii"])
@pytest.mark.parametrize("molality", [4, 30, 1e5, 1e308])
def test_extrapolation_is_physical_or_refused(model, molality):
    try:
        mix = ec.mixture({"KI": molality, "KNO3": molality}, model=model, extrapolate=True)
    except ec.RangeError:
        return
    assert 0 <= mix.water_activity < 1
    assert all(map(math.isfinite, (mix.activity_coefficients or {}).values()))


@pytest.mark.parametrize("model", ["galleguillos2003-p2", "zdanovskii"])
def test_arrays_equal_scalars(model):
    first = np.array([[0.0, 0.4], [0.2, 0.5]])
    mix = ec.mixture({"KI": first, "KNO3": 1.5}, model=model)
    for index, m in np.ndenumerate(first):
        one = ec.mixture({"KI": m, "KNO3": 1.5}, model=model)
        assert mix.osmotic_pressure[index] == pytest.approx(one.osmotic_pressure, rel=1e-13)
    assert set(one.warnings) <= set(mix.warnings)


@pytest.mark.parametrize(
    ("molalities", "options", "message"),
    [
        ({}, {}, "empty"),
        ("NaCl", {}, "a number for each salt"),
        (None, {}, "a number for each salt"),
        (["KI", "KF"], {}, "a number for each salt"),
        ({"KI": 1, "potassium iodide": 1}, {}, "KI is named twice"),
        ({"KI": -1, "KNO3": 3}, {}, "molality of KI cannot be negative"),
        ({"KI": 1, "KNO3": math.nan}, {}, "molality of KNO3 must be a finite"),
        ({"KI": True, "KNO3": 1}, {}, "molality of KI must be a number"),
        ({"KI": [1, 2], "KNO3": [1, 1, 1]}, {}, "unlike shapes"),
        ({"KI": 1, "KNO": 1}, {}, "Did you mean"),
        ({"KI": 1, "KNO3": 1}, {"model": "p1"}, "It has: galleguillos2003-p1, .*zdanovskii"),
        (
            {"KI": 1, "KCl": 1},
            {"model": "galleguillos2003-p1"},
            r"It has: zdanovskii, phreeqc-pitzer",
        ),
        ({"KI": 1, "KNO3": 1}, {"temperature": 25}, "did you mean 298.15 K"),
        ({"KI": 1, "KNO3": 1}, {"temperature": 313.15}, r"\(25 °C\) only"),
    ],
)
def test_bad_input_is_named(molalities, options, message):
    with pytest.raises(ec.ElectrocalcError, match=message):
        ec.mixture(molalities, **options)


def test_hydrates_may_be_given_by_salt():
    amounts = {"CaCl2": "10 wt%", "NaCl": "5 wt%"}
    by_salt = ec.mixture(amounts, weighed_as={"calcium chloride": "dihydrate"})
    anhydrous = ec.mixture(amounts | {"CaCl2": f"{10 * 110.98 / 147.01} wt%"})
    assert by_salt.molalities == pytest.approx(anhydrous.molalities, rel=1e-4)
    with pytest.raises(ec.InputError, match="must be CaCl2 or NaCl or its hydrate, not KCl"):
        ec.mixture(amounts, weighed_as={"KCl": "anhydrous"})
