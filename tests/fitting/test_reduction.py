"""Each kind of measurement, made from a catalogue model, must come back as that model's φ."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

import electrocalc as ec
from electrocalc.fitting.reduce import solvent

M = np.array([0.1, 0.3, 0.6, 1.0, 1.5, 2.0])


def phi(salt, molality=M, temperature=298.15):
    return ec.solution(salt, molality=molality, temperature=temperature).osmotic_coefficient


def reduced(table, electrolyte="NaCl", **settings):
    result = ec.fit(table, electrolyte=electrolyte, equation="sit", **settings)
    return np.array([p.value for p in result.points if p.quantity == "osmotic_coefficient"]), result


def test_water_activity():
    values, _ = reduced({"m": M, "a_w": ec.solution("CaCl2", molality=M).water_activity}, "CaCl2")
    assert values == pytest.approx(phi("CaCl2") * 18.015268 / 18.0154)  # the NBS mass of water


@pytest.mark.parametrize(("unit", "size"), [("Pa", 1), ("kPa", 1e3), ("Torr", 133.322368)])
def test_a_pressure_is_corrected_for_the_second_virial_coefficient(unit, size):
    values, result = reduced(
        {"m": [1, 2, 12.34], f"P ({unit})": 3168.6 / size * np.array([0.968, 0.9362, 0.6426])},
        "NaNO2",
    )
    assert values == pytest.approx([0.9015, 0.9137, 0.9936], abs=5e-5)  # Staples's tables 3 and 4
    assert "3168.6 Pa" in result.warnings[0]


def test_a_row_of_pure_water_gives_its_own_pressure():
    molality = np.append(M, 0)
    pressure = 1.02 * ec.solution("NaCl", molality=molality).vapor_pressure  # a gauge that errs
    values, result = reduced({"m": molality, "p (Pa)": pressure})
    assert values == pytest.approx(phi("NaCl"), abs=3e-4)  # the NBS virial coefficient is older
    assert not any("Pure water" in warning for warning in result.warnings)
    assert "Pure water, in row 8, is not a point of the fit." in result.notes


def test_pressures_at_other_temperatures():
    kelvin = np.linspace(280, 330, M.size)
    pressure = ec.solution("NaNO3", molality=M, temperature=kelvin).vapor_pressure
    values, _ = reduced({"m": M, "p (Pa)": pressure, "t (°C)": kelvin - 273.15}, "NaNO3")
    assert values == pytest.approx(phi("NaNO3"), abs=2e-5)


@pytest.mark.parametrize("standard", ["NaCl", "KCl", "CaCl2", "NiCl2"])
def test_isopiestic_pairs_against_any_salt(standard):
    activity = ec.solution("NaNO3", molality=M).water_activity
    reference = ec.solution(standard, water_activity=activity).molality
    for table, settings in [
        ({"m": M, "m_ref": reference}, {"standard": standard}),
        ({f"m({standard})": reference, "m(NaNO3)": M}, {}),
        ({"m": M, "reference molality": reference, "standard": [standard] * M.size}, {}),
    ]:
        assert reduced(table, "NaNO3", **settings)[0] == pytest.approx(phi("NaNO3"), abs=2e-5)


def test_freezing_points_are_adjusted_to_25():
    kelvin = ec.freezing_point("NaCl", molality=M)
    for table in ({"ΔT (K)": 273.15 - kelvin}, {"freezing point (°C)": kelvin - 273.15}):
        values, result = reduced({"m": M} | table)
        assert values == pytest.approx(phi("NaCl"), abs=5e-4)  # NBS's ice against IAPWS's
        assert (
            "adjusted to 25 °C with the enthalpies and heat capacities of NaCl" in result.notes[0]
        )
    assert abs(phi("NaCl", M, kelvin) - phi("NaCl")).max() > 0.03


def test_the_integral_over_temperature():
    expected, _ = quad(lambda t: (6008 + 38 * (t - 273) - 0.1 * (t - 273) ** 2) / t**2, 273, 240)
    assert solvent.van_t_hoff((6008, 38, -0.1), 273, 240) == pytest.approx(expected, rel=1e-12)


def test_osmometer_readings_at_37():
    osmolality = 2 * M * phi("KCl", temperature=310.15)
    values, _ = reduced({"m": M, "ΔR": 55 * osmolality}, "KCl", calibration=55, temperature="37C")
    assert values == pytest.approx(phi("KCl"), abs=1e-12)
    values, result = reduced({"m": M, "osmolality (mOsm/kg)": 1000 * osmolality}, "KCl")
    assert values == pytest.approx(phi("KCl", temperature=310.15))
    assert "taken to work at 25 °C" in result.warnings[0]


def test_with_no_thermal_data_the_warning_is_plain_and_a_similar_salt_can_stand_in():
    table = {"m": M, "phi": phi("NaCl", temperature=310.15)}
    values, result = reduced(table, "my salt", charges=(1, 1), temperature=310.15)
    assert values == pytest.approx(table["phi"])
    assert result.warnings[0].startswith(
        "Not adjusted to 25 °C: rows 2, 3, 4, 5, 6, 7. No enthalpy or heat capacity data"
    )
    values, _ = reduced(table, "my salt", charges=(1, 1), temperature=310.15, thermal="NaCl")
    assert values == pytest.approx(phi("NaCl"))


def test_the_users_own_enthalpies_and_heat_capacities_adjust():
    state = ec.solution("NaCl", molality=M)
    table = {"m": M, "phi": phi("NaCl", temperature=283.15)}
    table |= {"L (J/mol)": state.relative_enthalpy, "Cp": state.apparent_heat_capacity}
    values, result = reduced(table, None, charges="1:1", temperature=283.15)
    assert abs(table["phi"] - phi("NaCl")).max() > 0.01
    assert values == pytest.approx(phi("NaCl"), abs=6e-4)
    assert "in your table" in result.notes[0]


def test_derivatives_at_25_adjust_by_their_own_enthalpy():
    values, _ = reduced({"m": M, "phi": phi("LiCl")}, "LiCl", temperature=299.15)
    above, below = (ec.solution("LiCl", molality=M * x).relative_enthalpy for x in (1.001, 0.999))
    per_kelvin = -(above - below) / 0.002 / (2 * 8.314 * 298.15**2)
    assert phi("LiCl") - values == pytest.approx(per_kelvin, rel=0.03)


def test_goldbergs_series_adjust_nicl2_within_their_range_only():
    values, result = reduced({"m": [0.5, 1, 3], "phi": [1, 1.1, 1.8]}, "NiCl2", temperature=273.15)
    alphas = [10263.4, -11231.1, 15465.7, -13503.4, 6600.57, -1215.48]  # table I, at 1 mol/kg
    enthalpy, capacity = sum(a * i / 2 for i, a in enumerate(alphas, 1)), 89.96 / 2
    change, _ = quad(lambda t: -(enthalpy + capacity * (t - 298.15)) / t**2, 273.15, 298.15)
    assert values[1] - 1.1 == pytest.approx(change / (3 * 8.31441))
    assert values[2] == 1.8
    assert result.warnings[0].startswith("Not adjusted to 25 °C: row 4.")


@pytest.mark.parametrize(
    ("column", "cells", "weights"),
    [
        ("weight", [1, 0.5, 0, "2*"], [1, 0.5, 0, 0]),
        ("quality", [9, 8, 1, 0], [1, 1 / 4, 1 / 81, 0]),
        ("u", [0.001, 0.002, 0.01, 0.001], [1, 1 / 4, 1 / 100, 1]),
    ],
)
def test_weights(column, cells, weights):
    _, result = reduced({"m": M[:4], "phi": phi("NaCl")[:4], column: cells})
    assert [point.weight for point in result.points] == pytest.approx(weights)


def test_an_uncertainty_is_carried_through_the_reduction():
    activity = ec.solution("NaCl", molality=M).water_activity
    _, result = reduced({"m": M, "aw": activity, "u(aw)": [1e-4] * M.size})
    of_phi = 1e-4 / activity / (2 * M * 0.0180154)
    assert [point.weight for point in result.points] == pytest.approx(
        (0.001 / of_phi) ** 2, rel=1e-5
    )


def test_a_star_marks_its_own_cell_or_from_the_molality_its_row():
    table = "m,phi,gamma\n0.1,0.932*,0.778\n0.5*,0.921,0.681\n1,0.936,0.657\n2,0.983,0.668\n"
    assert [p.weight for p in reduced(table)[1].points] == [0, 1, 0, 0, 1, 1, 1, 1]
    points = reduced(table, include=[3], exclude=["3:2", "5:3"])[1].points
    assert [p.weight for p in points] == [0, 1, 0, 1, 1, 1, 1, 0]
    assert points[1].value == math.log(0.778)


def test_one_solvent_measurement_a_row_counts():
    table = "m,aw,phi\n0.5,0.98355,0.921\n1,0.96686,\n2,0.9316,0.983\n"
    values, result = reduced(table)
    assert values == pytest.approx([0.921, 0.9354, 0.983], abs=1e-4)
    assert "In rows 2, 4, water_activity was not used" in result.notes[0]


@pytest.mark.parametrize(
    ("table", "settings", "message"),
    [
        ("m,phi\n1,0.9\n2,abc", {}, r"Row 3, column 2 \(phi\): 'abc' is not a number"),
        ("m,phi\n-1,0.9", {}, "Row 2, column 1 .* cannot be negative"),
        ("m,phi\n1,93.6", {}, "which is not physical"),
        ("m,aw\n1,96.7", {}, r"Did you mean 0\.967\?$"),
        ("m,gamma\n1,-0.42", {}, r"is this column ln γ\?$"),
        ("m,p (kPa)\n1,23", {}, "not below that of pure water"),
        ("m,ΔT\n1,-3.4", {}, "check its sign"),
        ("m,ΔR\n1,100", {}, "give the calibration"),
        ("m,m_ref\n1,1", {}, "name the isopiestic standard"),
        ("m,m_ref\n1,9", {"standard": "Mg(ClO4)2"}, "Row 2, .* above 4.1 mol/kg"),
        ("m,m_ref\n1,1", {"standard": "CaCl2", "temperature": 424}, "Row 2, .* out of range"),
        ("m,phi,T\n1,0.9,25", {}, "Row 2, column 3 .* Did you mean 298.15 K"),
        ("m,gamma,T\n1,0.6,310", {}, "at 25 °C only"),
        ("m,phi,weight\n1,0.9,-1", {}, "cannot be negative"),
        ("m,phi\n1,0.9", {"temperature": 37}, "Did you mean 310.15 K"),
        ("m,phi\n1,0.9", {"temperature": 310, "thermal": "NiCl2"}, "cannot stand in"),
        ("m,phi\n1,0.9", {"exclude": [7]}, "Row 7 cannot be left out"),
    ],
)
def test_a_bad_value_is_named(table, settings, message):
    with pytest.raises(ec.InputError, match=message):
        reduced(table, **settings)
