import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

import electrocalc as ec
from electrocalc.catalogue.salt_models import model_for
from electrocalc.fitting.subjects import find_subject
from electrocalc.models.equation import ChargeType
from electrocalc.models.nbs import NbsEquation
from electrocalc.numerics.statistics import student_t

M = np.linspace(0.2, 1.4, 25) ** 2


def noisy(seed=0, salt="NaCl", molality=M, scatter=0.002):
    phi = ec.solution(salt, molality=molality).osmotic_coefficient
    return {"m": molality, "phi": phi + np.random.default_rng(seed).normal(0, scatter, phi.size)}


@pytest.mark.parametrize("seed", range(9))
def test_weighted_phi_and_gamma_together_agree_with_scipy(seed):
    rng = np.random.default_rng(seed)
    name = f"nbs{seed % 3 + 1}"
    molality, weight = np.sort(rng.uniform(0.01, 3, 20)), rng.uniform(0.2, 2, 20)
    state = ec.solution("NiCl2", molality=molality)
    truth = np.append(state.osmotic_coefficient, np.log(state.activity_coefficient))
    measured = truth + rng.normal(0, 0.003, 40)

    def model(_, *coefficients):
        g, slope = NbsEquation(name, ChargeType(2, 1), 1.17625, coefficients).gibbs(molality)
        return np.append(1 + slope, g + slope)

    errors = np.tile(weight, 2) ** -0.5
    expected, covariance = optimize.curve_fit(
        model, None, measured, [1.5, 0, 0, 0], errors, method="trf", jac="3-point", ftol=1e-15
    )
    table = {"m": molality, "phi": measured[:20], "γ±": np.exp(measured[20:]), "weight": weight}
    result = ec.fit(table, charges=(2, 1), equation=name, terms=4)
    assert list(result.parameters.values()) == pytest.approx(expected, rel=1e-5, abs=1e-7)
    np.testing.assert_allclose(result.covariance, covariance, rtol=1e-4)
    residuals = measured - model(None, *expected)
    assert result.sigma == pytest.approx(np.sqrt(((residuals / errors) ** 2).sum() / 36))
    assert result.residuals[::2] == pytest.approx(residuals[:20], abs=1e-7)


def test_the_band_is_the_scatter_of_repeated_fits():
    fits = [ec.fit(noisy(seed), electrolyte="NaCl", terms=3).at(1.0) for seed in range(100)]
    for name in ("activity_coefficient", "osmotic_coefficient"):
        claimed = np.mean([values["uncertainty"][name] for values in fits])
        assert np.std([values[name] for values in fits]) == pytest.approx(claimed, rel=0.2)


@pytest.mark.parametrize("salt", ["KBr", "MgCl2", "Na2SO4", "MgSO4", "LaCl3"])
def test_pitzer_recovers_the_parameters_that_made_the_data(salt):
    molality = np.geomspace(0.002, 1.5, 15)
    phi = ec.solution(salt, molality=molality, model="may2011").osmotic_coefficient
    result = ec.fit({"m": molality, "phi": phi}, electrolyte=salt, equation="pitzer")
    published = model_for(ec.electrolyte(salt), "may2011").coefficients
    assert result.parameters == pytest.approx({n: c.value for n, c in published.items()}, rel=1e-7)
    assert result.outliers == []


def thermal_table():
    state = ec.solution("Pr(NO3)3", molality=M / 4, model="rowland2014")
    return {
        "m": state.molality,
        "phi": state.osmotic_coefficient,
        "L (kJ/mol)": state.relative_enthalpy / 1000,
        "Cp": state.excess_heat_capacity - 270,
        "V_phi": state.excess_volume + 45,
    }


def test_huckel_recovers_rowland_and_mays_derivatives():
    result = ec.fit(thermal_table(), electrolyte="Pr(NO3)3")
    expected = {"a": 1.558, "C": 0.152, "Cp0": -270, "V0": 45, "dC_dT": 0.0016}
    expected |= {"da_dT": 0.00125, "d2a_dT2": -0.00013, "da_dp": 0.00118, "dC_dp": 0, "d2C_dT2": 0}
    assert result.parameters == pytest.approx(expected, rel=1e-3, abs=3e-7)  # R is 5e-5 larger
    assert result.at(0.49)["apparent_volume"] == pytest.approx(
        thermal_table()["V_phi"][-1], abs=1e-3
    )


def test_thermal_properties_stop_where_their_data_do():
    table = thermal_table()
    table["Cp"][-5:] = np.nan
    values = ec.fit(table, electrolyte="Pr(NO3)3").at(0.49)
    assert values["osmotic_coefficient"] == pytest.approx(table["phi"][-1])
    assert values["apparent_heat_capacity"] is None


def test_sigma_weighs_each_property_by_rowland_and_mays_scale():
    result = ec.fit(thermal_table() | {"quality": [7] * M.size}, charges="3:1", equation="sit")
    scales = {"osmotic_coefficient": 0.001, "relative_enthalpy": 20}
    scales |= {"apparent_heat_capacity": 2, "apparent_volume": 0.1}
    pairs = zip(result.points, result.residuals, strict=True)
    squares = sum((residual / (3 * scales[point.quantity])) ** 2 for point, residual in pairs)
    assert list(result.parameters) == ["C", "Cp0", "V0", "dC_dT", "dC_dp", "d2C_dT2"]
    assert result.sigma == pytest.approx(0.001 * np.sqrt(squares / (100 - 6)))
    assert result.lack_of_fit == pytest.approx(squares / (100 - 6), rel=0.01)  # the data are smooth


def test_other_equations_say_that_they_leave_thermal_data_out():
    result = ec.fit(thermal_table(), charges="3:1", equation="pitzer")
    assert len(result.points) == M.size
    assert "are not fitted" in result.warnings[0]


def test_sit_is_huckel_with_its_ion_size_fixed():
    sit = ec.fit(noisy(), electrolyte="NaCl", equation="sit")
    huckel = ec.fit(noisy(), electrolyte="NaCl", equation="huckel", fixed={"a": 1.5})
    assert (sit.parameters, huckel.fixed) == (pytest.approx(huckel.parameters), {"a": 1.5})


def test_lack_of_fit_takes_away_the_scatter_about_the_convex_spline():
    table = noisy(molality=np.repeat(M, 2))
    x, y = table["m"], table["phi"]
    basis = np.array([x**0, -(x**0), x, -x, *(np.maximum(x - knot, 0) for knot in M[1:-1])]).T
    pure = optimize.nnls(basis, y, maxiter=10_000)[1] ** 2
    result = ec.fit(table, electrolyte="NaCl", equation="sit")
    assert result.lack_of_fit == pytest.approx((result.sigma**2 - pure / 49) / 0.001**2)


def test_a_curve_that_bends_the_other_way_is_not_taken_for_scatter():
    table = noisy(salt="LiNO2", molality=np.linspace(0.5, 19, 30), scatter=0)
    result = ec.fit(table, electrolyte="LiNO2", terms=3)
    assert result.lack_of_fit == pytest.approx((result.sigma / 0.001) ** 2)


def test_outliers_are_suggested_and_keep_their_weight():
    table = noisy()
    table["phi"][[5, 17]] += [0.03, -0.015]
    result = ec.fit(table, electrolyte="NaCl", terms=3)
    assert [(point.row, point.weight) for point in result.outliers] == [(7, 1), (19, 1)]
    without = ec.fit(table, electrolyte="NaCl", terms=3, exclude=[7, 19])
    assert without.outliers == []
    assert without.sigma < 0.003 < result.sigma


def test_clean_data_seldom_get_a_suggestion():
    alarms = [bool(ec.fit(noisy(seed), electrolyte="NaCl", terms=3).outliers) for seed in range(60)]
    assert sum(alarms) <= 6
    for freedom in (1, 2, 4, 20, 1000):
        assert student_t(0.001, freedom) == pytest.approx(stats.t.isf(0.001, freedom), rel=0.02)


def test_the_comparison_holds_each_equation_and_marks_the_automatic_choice():
    result = ec.fit(noisy(), electrolyte="NaCl")
    rows = result.compare()
    preferred = {row.equation: row for row in rows if row.preferred}
    assert list(preferred) == ["nbs1", "nbs2", "nbs3", "huckel", "sit", "pitzer"]
    assert preferred["nbs1"].terms == result.terms < 4
    for row in rows:
        alone = ec.fit(noisy(), electrolyte="NaCl", equation=row.equation, terms=row.terms)
        assert (row.sigma, row.lack_of_fit) == pytest.approx((alone.sigma, alone.lack_of_fit))


def test_a_mixture_of_any_two_salts_recovers_its_parameters():
    equation = find_subject("NaCl + KCl", None).equation("p1", {"theta": -0.012, "psi": -0.0018})
    first, second = (grid.ravel() for grid in np.meshgrid([0.5, 1, 2], [0.3, 1, 2]))
    table = {"m NaCl": first, "m KCl": second, "phi": equation.osmotic_coefficient(first, second)}
    result = ec.fit(table, electrolyte="NaCl + KCl")
    assert result.parameters == pytest.approx({"theta": -0.012, "psi": -0.0018})
    alone = ec.solution("KCl", molality=2, model="may2011").activity_coefficient
    assert result.at(0, 2)["activity_coefficients"]["KCl"] == pytest.approx(alone)


@pytest.mark.parametrize(
    ("table", "settings", "warning"),
    [
        (noisy(salt="CaCl2"), {"equation": "sit"}, "A poor fit"),
        (noisy(scatter=0), {"equation": "sit"}, "follow a trend"),
        (noisy(), {"terms": 7}, "fewer terms may do"),
        (noisy(molality=M[:3]), {"terms": 2}, "so few degrees of freedom"),
        (noisy(molality=M + 3), {"equation": "nbs3", "terms": 5}, "γ is poorly determined"),
    ],
)
def test_a_doubtful_fit_says_so(table, settings, warning):
    assert any(warning in text for text in ec.fit(table, electrolyte="NaCl", **settings).warnings)


@pytest.mark.parametrize(
    ("table", "settings", "message"),
    [
        (noisy(molality=M[:3]), {"terms": 3}, "Too few points.* use at most 2 terms"),
        (noisy(molality=M[:1]), {}, "Too few points"),
        (noisy() | {"weight": 0 * M}, {}, "Too few points"),
        (noisy(molality=np.ones(9)), {"terms": 3}, "singular.* Use fewer terms"),
        ({"m": M, "phi": 1.2 + 0 * M}, {"terms": 1}, "does not converge.* or fix B"),
        (noisy(molality=M[:7] + 5), {"equation": "nbs3", "terms": 4}, "is not physical at"),
        ({"m": M, "Cp": M}, {}, "add values of φ or γ"),
        (noisy(), {"equation": "davies"}, "Choose from: nbs1"),
        (noisy(), {"equation": "huckel", "terms": 3}, "takes 1 to 2 terms"),
        (noisy(), {"terms": 2.5}, "whole number"),
        (noisy(), {"terms": True}, "terms must be a number"),
        (noisy(), {"fixed": "Q=1"}, "no parameter 'Q'"),
        (noisy(), {"fixed": "B=-5"}, "does not converge.* other fixed values"),
        (noisy(), {"charges": "2:1"}, "NaCl is a 1:1 salt"),
        (noisy(), {"electrolyte": "NaNO"}, "Did you mean .* give its charges"),
        (noisy(), {"electrolyte": None}, "Name the electrolyte"),
        (noisy(), {"electrolyte": "NaCl + CaCl2"}, "two 1:1 salts with one common ion"),
        (None, {}, "No measurements on file for NaCl"),
        ("missing.csv", {}, "Cannot read 'missing.csv'"),
        (42, {}, "data must be"),
    ],
)
def test_a_failure_says_what_to_change(table, settings, message):
    with pytest.raises(ec.ElectrocalcError, match=message):
        ec.fit(table, **{"electrolyte": "NaCl"} | settings)


def test_values_stop_at_the_highest_molality():
    with pytest.raises(ec.RangeError, match=r"above 12\.34 mol/kg"):
        ec.fit(electrolyte="NaNO2").at(13)


@given(
    st.lists(st.tuples(st.floats(0, 100), st.floats(0.01, 5), st.floats(0, 1e6)), min_size=1),
    st.sampled_from(["nbs1", "nbs2", "nbs3", "huckel", "sit", "pitzer"]),
    st.sampled_from(["phi", "gamma", "ΔT"]),
)
def test_any_numbers_give_a_finite_fit_or_one_line(rows, equation, heading):
    table = dict(zip(["m", heading, "weight"], zip(*rows, strict=True), strict=True))
    try:
        result = ec.fit(table, charges="2:1", equation=equation)
    except ec.InputError as error:
        assert "\n" not in str(error)
    else:
        assert np.isfinite([result.sigma, result.lack_of_fit, *result.parameters.values()]).all()


@pytest.mark.parametrize("equation", ["nbs1", "nbs3"])
def test_a_small_clean_table_gets_enough_terms(equation):
    molality = np.array([0.1, 0.5, 1, 2, 3, 4])
    f = ec.fit(noisy(molality=molality, scatter=2e-4), electrolyte="NaCl", equation=equation)
    assert len(f.parameters) >= 3
    assert "poor fit" not in " ".join(f.warnings)
    assert f.at(1.0)["activity_coefficient"] == pytest.approx(0.657, rel=0.02)


def test_a_minus_in_a_heading_reverses_the_signs():
    s = ec.solution("NaCl", molality=M)
    plain = {"m": M, "ln γ": np.log(s.activity_coefficient), "L": s.relative_enthalpy}
    negated = {"m": M, "-ln γ": -plain["ln γ"], "−L (J/mol)": -plain["L"]}
    expected, found = (ec.fit(table, electrolyte="NaCl") for table in (plain, negated))
    assert found.parameters == pytest.approx(expected.parameters)
    assert "were reversed" in " ".join(found.notes)


def test_the_root_of_the_molality_is_not_taken_for_it():
    with pytest.raises(ec.InputError, match="none was recognised as the molality"):
        ec.fit({"√m": np.sqrt(M), "phi": noisy()["phi"]}, electrolyte="NaCl")


def test_rows_of_another_salt_that_are_fitted_by_choice_are_warned_of():
    table = {"salt": ["NaCl"] * 20 + ["NaBr"] * 5, **noisy()}
    f = ec.fit(table, electrolyte="NaCl", columns="2=m,3=phi")
    assert "gives NaBr for rows 22" in " ".join(f.warnings)


@pytest.mark.parametrize("name", ["°C", "bath temperature (°C)"])
def test_a_temperature_column_is_not_passed_over(name):
    f = ec.fit({**noisy(), name: [60] * len(M)}, electrolyte="NaCl")
    assert "adjusted to 25 °C" in " ".join(f.notes)
