import math

import pytest

import electrocalc as ec
from electrocalc.brines.analysis.sea_salt import presets
from electrocalc.brines.liquid import parameter_sets
from site_scripts.validation import brine_checks as checks
from site_scripts.validation.tables import read_table
from tests.validation.excuses import assert_within

# Ours less TEOS-10, by °C and salinity: φ beyond 0.004, and density beyond 0.1 kg/m³.
TEOS_PHI = {
    (40, 110): -0.00418,
    (60, 110): -0.00689,
    (80, 90): -0.00436,
    (80, 110): -0.0105,
}
TEOS_DENSITY = {
    (0, 50): 0.148, (0, 70): 0.428, (0, 90): 0.916, (0, 110): 1.68, (10, 70): 0.163,
    (10, 90): 0.486, (10, 110): 1.04, (25, 90): 0.287, (25, 110): 0.72, (40, 70): 0.146,
    (40, 90): 0.415, (40, 110): 0.898, (60, 5): -0.198, (60, 20): -0.4, (60, 35): -0.251,
    (60, 50): 0.182, (60, 70): 1.23, (60, 90): 2.81, (60, 110): 4.97, (80, 5): -1.25,
    (80, 20): -2.52, (80, 35): -1.98, (80, 70): 4.68, (80, 90): 11.5, (80, 110): 20.4,
}  # fmt: skip
# By salinity: the freezing point beyond 0.02 K. We give none at 110 g/kg.
TEOS_FREEZING = {70: -0.0309, 90: -0.0452, 110: None}


@pytest.mark.parametrize("set_id", parameter_sets.IDS)
def test_phreeqc_on_seeded_brines(set_id):
    misses = checks.against_phreeqc(set_id)
    assert misses.brines == (200 if set_id == parameter_sets.GENERAL else 25)
    assert misses.ln_gamma < 2e-4
    assert misses.water_activity < 5e-5
    assert misses.saturation < 0.002
    assert misses.ph < 1e-4
    assert misses.density < 0.1  # atomic weights differ in their last digits


def test_example_17b():
    ions, solids, ph = checks.example_17b()
    assert max(ions, solids) < 0.005  # an index of 0.002
    assert ph < 0.002


def test_teos_10():
    rows = checks.against_teos()
    within = [
        row for row in rows if row.celsius <= 25 or (row.celsius <= 60 and row.salinity <= 90)
    ]
    assert max(abs(row.phi) for row in within) < 0.004
    ocean = [row for row in rows if row.salinity == 35 and row.celsius <= 40]
    assert max(abs(row.freezing) for row in ocean) < 0.02
    assert max(abs(row.density) for row in ocean) < 0.1


def test_teos_10_in_hot_and_strong_seawater():
    rows = {(row.celsius, row.salinity): row for row in checks.against_teos()}
    assert_within(0.004, {key: row.phi for key, row in rows.items()}, TEOS_PHI)
    assert_within(0.1, {key: row.density for key, row in rows.items()}, TEOS_DENSITY)
    freezing = {r.salinity: None if math.isnan(r.freezing) else r.freezing for r in rows.values()}
    assert_within(0.02, freezing, TEOS_FREEZING)


def test_the_dead_sea():
    brine = ec.brine(presets()["presets"]["dead-sea"]["analysis"])
    assert brine.water_activity == pytest.approx(0.754, abs=0.004)


def test_the_stored_summaries_meet_their_targets():
    gypsum = read_table("brines/gypsum.csv")
    misses = {(row["salt"], k): float(row[k]) for row in gypsum for k in ("median", "largest")}
    excused = {("NaCl", "largest"): 4.7, ("Na2SO4", "median"): 4.9, ("Na2SO4", "largest"): 14.0}
    assert_within(2, misses, excused)  # in %
    (paths,) = read_table("brines/paths.csv")
    assert int(paths["paths"]) == 1000
    assert max(float(paths[name]) for name in ("mass", "charge", "saturation")) < 1e-7


@pytest.mark.parametrize(
    ("salt", "molality"), [("NaCl", 5), ("MgCl2", 2), ("NaNO3", 3), ("NH4Cl", 2)]
)
def test_one_salt_meets_our_own_evaluation_and_density(salt, molality):
    brine, alone = ec.brine({salt: molality}), ec.solution(salt, molality=molality)
    assert brine.osmotic_coefficient == pytest.approx(alone.osmotic_coefficient, abs=0.02)
    assert brine.mean_activity_coefficient(salt) == pytest.approx(
        alone.activity_coefficient, rel=0.05
    )
    assert brine.density == pytest.approx(alone.density, rel=0.005)
