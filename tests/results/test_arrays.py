"""Arrays with gaps, and pandas columns, in every function that takes them."""

import numpy
import pandas
import pytest

import electrocalc as ec

NAN = float("nan")
# Each gives one number for each of its inputs, which are near the value given here.
CALLS = {
    "molality": (1, lambda x: ec.solution("KCl", molality=x).activity_coefficient),
    "uncertainty": (1, lambda x: ec.solution("KBr", molality=x).uncertainty["osmolality"]),
    "percent": (10, lambda x: ec.solution("KCl", amount=(x, "wt%")).density),
    "water activity": (0.9, lambda x: ec.solution("KCl", water_activity=x).molality),
    "temperature": (300, lambda x: ec.solution("KBr", molality=1, temperature=x).vapor_pressure),
    "bulk": (1, lambda x: ec.bulk("KCl", molarity=x).viscosity),
    "a result's freezing point": (1, lambda x: ec.bulk("KCl", molality=x).freezing_point),
    "freezing_point": (1, lambda x: ec.freezing_point("KCl", molality=x)),
    "boiling_point": (1, lambda x: ec.boiling_point("KCl", molality=x)),
    "freezing_at": (260, lambda x: ec.freezing_at("NaCl", temperature=x).molality),
    "solubility": (300, lambda x: ec.solubility("KCl", temperature=x)),
    "saturated": (300, lambda x: ec.saturated("KCl", temperature=x).uncertainty["molality"]),
    "standard_state": (300, lambda x: ec.standard_state("NaNO3", temperature=x).solute.enthalpy),
    "pair": (1, lambda x: ec.mixture({"KI": x, "KNO3": 1}).activity_coefficients["KNO3"]),
    "rule": (1, lambda x: ec.mixture({"KNO3": x, "NH4Cl": 1}, unit="M").water_activity),
    "brine": (1, lambda x: ec.brine({"NaCl": x, "KCl": 1}, unit="M").saturation_indices["halite"]),
    "pH": (8, lambda x: ec.brine({"Na": 0.01, "HCO3": 0.01}, ph=x).co2_pressure),
    "CO2": (50, lambda x: ec.seawater(co2_pressure=x).ph),
    "density": (1040, lambda x: ec.brine({"NaCl": "1 M"}, density=x).ionic_strength),
    "salinity": (35, lambda x: ec.seawater(x).mean_activity_coefficient("NaCl")),
}


@pytest.mark.parametrize("name", CALLS)
def test_a_nan_gives_nan_there_and_nowhere_else(name):
    value, call = CALLS[name]
    first, last = 1.0 * value, 1.02 * value
    found = call([NAN, first, NAN, last])
    assert found == pytest.approx([NAN, call(first), NAN, call(last)], nan_ok=True, rel=1e-7)


def test_a_gap_is_neither_warned_of_nor_withheld():
    whole = ec.solution("NaCl", molality=[1, 2])
    gappy = ec.solution("NaCl", molality=[[1, NAN], [None, 2]])
    assert (gappy.warnings, gappy.withheld) == (whole.warnings, whole.withheld)
    assert gappy.to_dict()["molality"] == [[1, None], [None, 2]]


@pytest.mark.parametrize(
    ("molality", "message"),
    [
        ([1, NAN, -2], r"negative, but is −2 \(at index 2\)"),
        ([[1, 2], [float("inf"), NAN]], r"not inf \(at index 1, 0\)"),
        ([NAN, NAN], "must be a finite number"),
        (NAN, "must be a finite number"),
    ],
)
def test_other_faults_are_refused_with_their_place(molality, message):
    with pytest.raises(ec.InputError, match=message):
        ec.solution("NaCl", molality=molality)


def test_arrays_with_no_complete_state_or_unlike_shapes_are_refused():
    with pytest.raises(ec.InputError, match="every state has a NaN"):
        ec.solution("NaCl", molality=[1, NAN], temperature=[NAN, 300])
    for make in (ec.mixture, ec.brine):
        with pytest.raises(ec.InputError, match=r"unlike shapes, \(2,\) and \(3,\)"):
            make({"NaCl": [1, 2], "KCl": [1, 2, 3]})


@pytest.mark.parametrize(
    "call",
    [
        lambda a, b: ec.solution("NaCl", molality=a, temperature=b + 290),
        lambda a, b: ec.bulk("NaCl", amount=(a, "wt%"), temperature=b + 290),
        lambda a, b: ec.mixture({"NaCl": a, "KCl": (b, "g/L")}),
        lambda a, b: ec.mixture({"NaCl": a, "KCl": 1}, temperature=b + 290),
        lambda a, b: ec.brine({"NaCl": a, "KCl": b}),
        lambda a, b: ec.brine({"NaCl": a}, ph=b + 5),
        lambda a, b: ec.seawater(a, temperature=b + 290),
    ],
)
def test_pandas_columns_must_share_their_index(call):
    first = pandas.Series([1.0, 2.0], index=["a", "b"])
    assert numpy.shape(call(first, first).water_activity) == (2,)
    assert numpy.shape(call(first, first[::-1].to_numpy()).water_activity) == (2,)
    with pytest.raises(ec.InputError, match="different indexes"):
        call(first, first[::-1])
