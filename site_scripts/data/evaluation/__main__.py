"""Evaluate every salt as model electrocalc1, and store how the method fares in its trials."""

import argparse
from collections.abc import Mapping
from pathlib import Path

import numpy

import electrocalc as ec
from electrocalc.catalogue.loaders.evaluated import EvaluatedModel
from electrocalc.catalogue.model import Model, source
from electrocalc.catalogue.records import OWN

from ..records import write_folder, write_rows
from . import checks, summary
from .checks import Unseen
from .evaluate import evaluate
from .evidence import Evidence
from .record import record_of
from .uncertainty import Calibration

SCRIPT = "site_scripts.data.evaluation"
COMMENT = f"Written by {SCRIPT}, from evidence that we may not redistribute."


def write_coverage(unseen: Unseen, estimated: Unseen, calibration: Calibration) -> None:
    cases = {
        "25": unseen.where(unseen.at_25),
        "25 tables": unseen.where(unseen.at_25 * unseen.is_table),
        "25 measurements": unseen.where(unseen.at_25 > unseen.is_table),
        "other": unseen.where(unseen.at_25 == 0),
        "estimated": estimated,
    }
    rows: list[list[object]] = []
    for case, points in cases.items():
        inside = points.answered(calibration)
        shares = [points.coverage(Calibration()), points.coverage(calibration)]
        figures = [numpy.median(abs(inside.miss)), *shares, points.coverage(calibration, True)]
        rows.append(
            [case, len(set(inside.source)), len(inside.miss), *(f"{x:.3g}" for x in figures)]
        )
    header = ["case", "sources", "points", "median_miss", "uncalibrated", "calibrated", "strictly"]
    write_rows(f"{OWN}/coverage.csv", COMMENT, header, rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("evidence", type=Path, help="the folder that docs/evaluations.md describes")
    parser.add_argument("handbook", type=Path, help="γ at 25 °C: cation, anion, m_mol_kg, gamma")
    paths = parser.parse_args()

    evidence = Evidence(paths.evidence)
    done = evaluate(ec.electrolytes(), evidence)
    unseen = checks.without_each_source(done)
    calibration = checks.calibrate(unseen)
    records = {fit.form.salt: record_of(fit, calibration) for _, fit in done.values()}
    write_folder(OWN, SCRIPT, {salt.slug: record for salt, record in records.items()})

    models: dict[str, Model] = {
        salt.formula: EvaluatedModel(source(OWN), salt, record) for salt, record in records.items()
    }
    dois = {key: row["doi"] for key, row in evidence.sources.items()}
    rows = [row for name in done for row in summary.summaries(done[name], models[name], dois)]
    write_rows(f"{OWN}/sources.csv", COMMENT, summary.COLUMNS, rows)
    write_coverage(unseen, checks.without_temperature_data(done), calibration)
    trials: dict[str, Mapping[str, float]] = {
        "factor": calibration._asdict(),
        "archer": checks.archer_misses(done),
        "handbook": checks.handbook_trial(models, paths.handbook),
        "screen": checks.screen_trial(done, evidence),
    }
    rows = [[trial, name, f"{x:.4g}"] for trial in trials for name, x in trials[trial].items()]
    write_rows(f"{OWN}/trials.csv", COMMENT, ["trial", "name", "value"], rows)


if __name__ == "__main__":
    main()
