"""Our own evaluations: the stored trials, and those that need no outside evidence."""

import numpy
import pytest

import electrocalc as ec
from electrocalc.catalogue.model import source
from site_scripts.data.evaluation import checks as trials
from site_scripts.data.evaluation.evaluate import evaluate
from site_scripts.data.evaluation.held import held_series
from site_scripts.validation import evaluation_checks as checks
from tests.validation.excuses import assert_within

# The RMS in φ, where it is over 0.003.
TABLE_MISSES = {
    "LiBr": 0.00315, "LiOH": 0.00565, "LiNO3": 0.00951, "NaOH": 0.00423, "NaSCN": 0.0057,
    "K3Fe(CN)6": 0.0089, "K4Fe(CN)6": 0.0034, "CsOH": 0.0039, "MgCl2": 0.0033, "MgSO4": 0.0032,
    "Ni(NO3)2": 0.013, "CuSO4": 0.0032, "ZnSO4": 0.0063, "Al2(SO4)3": 0.018, "ScCl3": 0.0047,
    "CrCl3": 0.0047, "Cr(NO3)3": 0.0037, "YCl3": 0.0038, "CeCl3": 0.0035, "PrCl3": 0.0034,
    "NdCl3": 0.0044, "SmCl3": 0.0046, "EuCl3": 0.0045, "Th(NO3)4": 0.036,
}  # fmt: skip
# The miss in φ over the relative excess of molality, where it is over twice the stated uncertainty.
EXTRAPOLATION_MISSES = {
    "HBr": 0.545, "LiCl": 0.426, "LiBr": 1.35, "NaOH": 0.606, "NaSCN": 0.708, "KOH": 0.49,
    "K2CO3": 0.438, "CaBr2": 1.91, "CoI2": 1.55, "ZnBr2": 0.991, "Pb(ClO4)2": 0.642,
    "UO2(ClO4)2": 0.854,
}  # fmt: skip
# How often φ turns, where that is over twice. These follow their sources: the zinc halides form
# complexes, for one.
TURNS = {
    "ZnCl2": 3,
    "ZnBr2": 5,
    "ZnI2": 3,
    "CoI2": 3,
    "(C4H9)4NCl": 3,
    "Al2(SO4)3": 3,
    "Th(NO3)4": 3,
}


def test_the_summaries_are_of_the_salts_that_we_hold():
    formulas = {model.electrolyte.formula for model in checks.models()}
    assert len(formulas) >= 235
    with_sources = {formula for formula, sources in checks.summaries().items() if sources}
    assert formulas - with_sources <= {m.electrolyte.formula for m in checks.models() if m.anchor}
    assert with_sources <= formulas


def test_the_tables_are_met():
    found = list(checks.table_rms().values())
    assert len(found) > 150
    assert numpy.mean(numpy.array(found) <= 0.003) >= 0.85
    assert_within(0.003, checks.table_rms(), TABLE_MISSES)
    assert checks.uncovered_misses() == 0


@pytest.mark.parametrize("case", ["25", "other", "estimated"])
def test_the_stored_calibration_reached_its_aim(case):
    """Only the script's own record. test_uncertainty.py tests what the package reports."""
    row = checks.coverage()[case]
    assert row["points"] > 500
    assert 0.90 <= row["calibrated"] <= 0.98


def test_the_evidence_recovers_archers_salts():
    misses = checks.trial("archer")
    assert set(misses) == {"NaCl", "KCl", "NaNO3"}
    assert max(misses.values()) <= 0.02


def test_the_method_recovers_archers_salts_from_what_the_project_holds():
    salts = [
        salt
        for salt in ec.electrolytes()
        if salt.charges == (1, 1) and any(s.quantity == "heat_capacity" for s in held_series(salt))
    ]
    misses = trials.archer_misses(evaluate(salts, None))
    assert set(misses) == {"NaCl", "KCl", "NaNO3"}
    assert max(misses.values()) <= 0.02, misses


@pytest.mark.parametrize(("span", "aim"), checks.SPANS.items())
def test_enough_salts_are_held_over_temperature(span, aim):
    assert checks.held_over(*span) >= aim


@pytest.mark.parametrize(
    ("formula", "molality"),
    {"LiCl": 20, "LiBr": 20, "NaOH": 25, "HCl": 16, "CaCl2": 10, "ZnCl2": 23}.items(),
)
def test_the_common_salts_reach_far(formula, molality):
    assert ec.solution(formula, molality=molality).model == "electrocalc1"


@pytest.mark.parametrize(("formula", "amount", "celsius"), checks.EVERYDAY)
def test_everyday_solutions_are_answered(formula, amount, celsius):
    result = ec.solution(formula, amount=amount, temperature=f"{celsius} °C")
    assert result.uncertainty["osmotic_coefficient"] < 0.02 * result.osmotic_coefficient
    assert not {"extrapolated", "estimate"} & {warning.kind for warning in result.warnings}


def test_every_region_obeys_the_rule_on_the_uncertainty():
    """Above 0 °C, where no state is supercooled. An NBS model's own uncertainty comes on top."""
    for model in checks.models():
        for low, high, limit in model.region.steps:
            for t in (low, high) if low >= 273.15 and not model.anchor else ():
                m = limit * numpy.linspace(0, 1, 30) ** 2
                phi = 1 + model.equation(t).gibbs(m)[1]
                allowed = 0.02 * numpy.maximum(1, phi)
                assert (model.uncertainty(m, t)[1] <= 1.001 * allowed).all(), (model, t)


def test_no_curve_wiggles():
    assert_within(2, {m.electrolyte.formula: checks.turns(m) for m in checks.models()}, TURNS)


def test_the_uncertainty_of_an_extrapolation_covers_its_error():
    stated = source("electrocalc1").constants["extrapolation_error"]
    errors = checks.extrapolation_errors()
    assert 0.90 <= numpy.mean(numpy.array(errors) <= 2 * stated) <= 0.98
    formulas = [model.electrolyte.formula for model in checks.models()]
    assert_within(2 * stated, dict(zip(formulas, errors, strict=True)), EXTRAPOLATION_MISSES)


def test_sulfuric_acid_joins_cleggs_model():
    (phi, gamma), salt = ("phi", "ln_gamma"), ec.electrolyte("H2SO4")
    clegg = {s.quantity: s for s in held_series(salt) if s.source == "clegg1994"}
    dilute = clegg[phi].molality < 0.1
    m, t = clegg[phi].molality[dilute], clegg[phi].temperature[dilute]
    ours = ec.solution(salt, molality=m, temperature=t)
    assert ours.osmotic_coefficient == pytest.approx(clegg[phi].value[dilute], abs=0.003)
    assert numpy.log(ours.activity_coefficient) == pytest.approx(
        clegg[gamma].value[dilute], abs=0.01
    )
