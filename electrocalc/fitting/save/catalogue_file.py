"""A fit as a data file of the catalogue: catalogue/loaders/fitted.py or pairs.py loads it."""

import json
from collections.abc import Iterator

from ...catalogue import files, formula
from ...catalogue.loaders.fitted import FOLDER
from ...constants import VERSION
from ...errors import InputError
from ..judge.analysis import Analysis
from ..points import PHI
from ..subjects import Salt, SaltPair, UnlistedElectrolyte

# A file without these two keys is version 1 too.
FORMAT = {"format": "electrocalc-catalogue", "version": 1}

_FIRST_WORDS = "Save this file as electrocalc/data/"


def is_exported(content: bytes) -> bool:
    return f"# {_FIRST_WORDS}".encode() in content[:100]


def file_name(analysis: Analysis) -> str:
    subject = analysis.subject
    slug = subject.slug if isinstance(subject, SaltPair) else formula.slug(subject.name)
    if slug in ("", "source"):  # source.toml describes the folder itself
        return "salt.toml"
    return f"{slug}.toml"


def catalogue_file(analysis: Analysis) -> str:
    subject = analysis.subject
    heading = [f"{_FIRST_WORDS}{FOLDER}/{file_name(analysis)}."]
    if isinstance(subject, SaltPair):
        if subject.evaluated:
            raise InputError(
                f"The catalogue already has an evaluation of {subject.name}, and takes only one. "
                "Save the fit instead."
            )
        record = _of_pair(analysis, subject)
    else:
        if isinstance(subject.electrolyte, UnlistedElectrolyte):
            heading += [
                "The salt is new: add a row for it to electrocalc/data/electrolytes.csv, and any",
                "new ion to ions.csv. The file's name must be the formula in lower case, with a",
                f"hyphen for each run of brackets. The fit is for charges {subject.charges}.",
            ]
        heading += [
            "The covariance is σ²(RᵀR)⁻¹, where R is `factor`.",
            "Each measurement is a molality, its φ at 25 °C, and its weight.",
            "To credit them, add `reference` with a key from electrocalc/data/bibliography.",
        ]
        record = _of_salt(analysis, subject)
    lines = [f"# {line}" for line in heading]
    lines += _toml(FORMAT | {"electrocalc_version": VERSION} | record)
    return "\n".join(lines) + "\n"


def _of_salt(analysis: Analysis, salt: Salt) -> files.Record:
    measured = [[p.molality, p.value, p.weight] for p in analysis.points if p.quantity == PHI]
    data_warnings = analysis.reduction.warnings  # the model repeats these with every result
    notes = [warning for warning in analysis.warnings if warning not in data_warnings]
    about = {"trust": _trust(analysis), "warnings": data_warnings, "notes": notes}
    return about | analysis.record(salt) | {"measurements": measured}


def _of_pair(analysis: Analysis, pair: SaltPair) -> files.Record:
    found = analysis.found
    measured = [
        [p.total_molality, p.second_molality / p.total_molality, p.value]
        for p in analysis.problem.points
    ]
    return {
        "trust": _trust(analysis),
        "notes": analysis.warnings,
        "strength_range": analysis.range,
        "measurement_uncertainty": found.sigma,
        "measurements": measured,
        "salts": pair.salts,
        "models": [{"id": FOLDER, "equation": found.equation, "parameters": found.values}],
    }


def _trust(analysis: Analysis) -> str:
    found = analysis.found
    return (
        f"Fitted to {found.point_count} contributed measurements with σ = {found.sigma:.2g}, "
        "and not independently evaluated."
    )


def _toml(record: files.Record) -> Iterator[str]:
    """The record as lines of TOML, which the standard library can read but not write."""
    for key, value in record.items():
        if isinstance(value, list) and value and not isinstance(value[0], float):
            yield from (f"{key} = [", *(f"    {_inline(item)}," for item in value), "]")
        elif not isinstance(value, dict):
            yield f"{key} = {_inline(value)}"
    for key, table in record.items():
        if isinstance(table, dict):
            yield from ("", f"[{key}]", *(f"{_key(k)} = {_inline(v)}" for k, v in table.items()))


def _inline(value: object) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_key(k)} = {_inline(v)}" for k, v in value.items()) + " }"
    return json.dumps(value, ensure_ascii=False, allow_nan=False)


def _key(name: str) -> str:
    return name if name.isidentifier() else _inline(name)
