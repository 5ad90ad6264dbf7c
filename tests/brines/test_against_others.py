import pytest

import electrocalc as ec
from electrocalc.brines.analysis.sea_salt import presets
from electrocalc.brines.liquid import parameter_sets
from site_scripts.validation import brine_checks as checks
from site_scripts.validation.tables import read_table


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


def test_the_dead_sea():
    brine = ec.brine(presets()["presets"]["dead-sea"]["analysis"])
    assert brine.water_activity == pytest.approx(0.754, abs=0.004)


def test_the_stored_summaries_meet_their_targets():
    assert float(read_table("brines/gypsum.csv")[0]["median"]) < 2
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
