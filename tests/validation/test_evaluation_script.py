"""The whole script, on evidence that is made up from Archer's KCl, with faults in it."""

import csv

import numpy
import pytest

import electrocalc as ec
from electrocalc.catalogue.loaders.evaluated import EvaluatedModel
from electrocalc.catalogue.model import source
from site_scripts.data.evaluation import evaluate as script
from site_scripts.data.evaluation import summary
from site_scripts.data.evaluation.evidence import Evidence
from site_scripts.data.evaluation.record import record_of
from site_scripts.data.evaluation.uncertainty import Calibration

M = numpy.linspace(0.2, 4, 20)
HEADER = "formula source property molality temperature_K value reference_salt pressure_kPa"
KCL = ec.electrolyte("KCl")


def truth(molality=M, temperature=298.15):
    return ec.solution(KCL, molality=molality, temperature=temperature)


def measured(key, kind, temperature, values, standard=""):
    return [
        ["KCl", key, kind, m, temperature, v, standard, ""] for m, v in zip(M, values, strict=True)
    ]


@pytest.fixture(scope="module")
def evaluated(tmp_path_factory):
    noise = numpy.random.default_rng(1).normal(size=(3, len(M)))
    damaged = truth().osmotic_coefficient + 0.05 * (M[7] == M)
    partners = ec.solution(
        "NaCl", water_activity=truth(M, 333.15).water_activity, temperature=333.15
    )
    files = {
        "sources": [["source", "citation", "doi"], *([key, f"Study {key}", ""] for key in "abcd")],
        "table-index": [["table", "formula", "apparently_from"], [0, "KCl", "hamer-wu1972"]],
        "tables": [
            ["table", "molality", "gamma", "phi"],
            *zip(
                [0] * len(M),
                M,
                truth().activity_coefficient.round(3),
                damaged.round(3),
                strict=True,
            ),
        ],
        "measurements": [
            HEADER.split(),
            *measured(
                "a", "isopiestic_pair", 333.15, partners.molality * (1 + noise[0] / 1e3), "NaCl"
            ),
            *measured(
                "b", "vapor_pressure", 363.15, truth(M, 363.15).vapor_pressure / 1e3 + noise[1] / 50
            ),
            *measured(
                "c",
                "osmotic_coefficient",
                298.15,
                truth().osmotic_coefficient + 0.04 + noise[2] / 1e3,
            ),
        ],
        "freezing-points": [
            ["formula", "source", "molality", "temperature_K"],
            *(["KCl", "d", m, round(ec.freezing_point(KCL, molality=m), 2)] for m in M[:10]),
        ],
        "humidities": [["formula"]],
    }
    folder = tmp_path_factory.mktemp("evidence")
    for name, rows in files.items():
        with (folder / f"{name}.csv").open("w", newline="") as file:
            csv.writer(file).writerows(rows)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(script, "held_series", lambda salt: [])
        evaluation = script.evaluate([KCL], Evidence(folder))["KCl"]
    model = EvaluatedModel(source("electrocalc1"), KCL, record_of(evaluation.fit, Calibration()))
    rows = [
        dict(zip(summary.COLUMNS, r, strict=True)) for r in summary.summaries(evaluation, model, {})
    ]
    return evaluation.fit, model, {(row["source"], row["quantity"]): row for row in rows}


@pytest.mark.parametrize("temperature", [273.15, 298.15, 333.15, 363.15])
def test_the_truth_is_recovered_within_the_uncertainty(evaluated, temperature):
    _, model, _ = evaluated
    m = M[model.max_molality_at(temperature) >= M]
    assert m[-1] >= 2
    miss = 1 + model.equation(temperature).gibbs(m)[1] - truth(m, temperature).osmotic_coefficient
    assert (abs(miss) <= 2 * model.uncertainty(m, temperature)[1]).all()


def test_the_data_file_holds_the_fit(evaluated):
    fit, model, _ = evaluated
    kelvins = numpy.linspace(273.15, 363.15, len(M))
    expected = fit.value("phi", M, kelvins)
    assert 1 + model.equation(kelvins).gibbs(M)[1] == pytest.approx(expected, abs=2e-5)


def test_a_damaged_cell_is_dropped_and_a_biased_source_shows_its_bias(evaluated):
    *_, rows = evaluated
    assert (rows["table0", "phi"]["dropped"], rows["table0", "ln_gamma"]["dropped"]) == (1, 0)
    assert float(rows["c", "phi"]["bias"]) == pytest.approx(0.04, abs=0.003)


def test_the_region_ends_with_the_evidence(evaluated):
    _, model, _ = evaluated
    assert model.max_molality == 4
    assert model.temperature_range[0] < 273.15 and model.temperature_range[1] < 400
