"""The 39 NBS evaluations against their published tables, measurements and uncertainties."""

import math

import pytest

from electrocalc.catalogue import files
from electrocalc.catalogue.loaders.nbs import NbsModel
from electrocalc.constants import STANDARD_TEMPERATURE
from electrocalc.models.equation import osmotic_coefficient
from site_scripts.data.refit_nbs import refit
from site_scripts.validation import nbs, nbs_checks
from site_scripts.validation.nbs_checks import (
    TABLE_IN_CONFLICT,
    evaluations,
    measured_sigma,
    mis_scanned,
    table_cells,
    uncertainties,
)
from site_scripts.validation.tables import read_table
from tests.validation.excuses import assert_within

SALTS = evaluations()
TABULATED = [slug for slug in SALTS if slug != TABLE_IN_CONFLICT]
NITRITES = [slug for slug, models in SALTS.items() if models[0].source.folder == "staples1981"]
GOLDBERG = [slug for slug in SALTS if slug not in NITRITES]

# Its equations miss one set of its measurements; a test of its own pins that down.
OFFSET = "co-clo4-2"
# Their printed uncertainties are impossible; a test of its own shows why.
IMPOSSIBLE_UNCERTAINTIES = [TABLE_IN_CONFLICT, "co-nh3-5ch3coo-cl2"]
LN_GAMMA, PHI = "ln_activity_coefficient", "osmotic_coefficient"
# Our uncertainty less the printed one, by molality.
UNCERTAINTY_MISSES = {
    TABLE_IN_CONFLICT: {
        (".001", LN_GAMMA): -0.00713,
        (".001", PHI): -0.00317,
        (".010", LN_GAMMA): -0.0300,
        (".010", PHI): -0.0107,
        (".100", LN_GAMMA): -0.0612,
        (".100", PHI): -0.0123,
    },
    "co-nh3-5ch3coo-cl2": {
        (".100", LN_GAMMA): -0.00185,
        (".100", PHI): -0.000686,
        (".600", LN_GAMMA): -0.0258,
        (".600", PHI): -0.0136,
    },
    "co-nh3-5cl-clo4-2": {(".100", PHI): 0.000825},  # our copy reads .0000
}
# The most by which a table that was not computed from the published coefficients is missed.
TABLE_MISSES = {
    "kno2": {
        "activity_coefficient": 0.00155,
        "osmotic_coefficient": 0.00185,
        "water_activity": 0.00110,
        "excess_gibbs_energy": 627,
    },
    TABLE_IN_CONFLICT: {
        "activity_coefficient": 0.0739,
        "osmotic_coefficient": 0.117,
        "water_activity": 0.000628,
        "excess_gibbs_energy": 46.7,
    },
}


def phi(model: NbsModel, molality: float) -> float:
    return float(osmotic_coefficient(model.equation(STANDARD_TEMPERATURE), molality))


def test_every_salt_is_checked() -> None:
    assert (len(NITRITES), len(GOLDBERG)) == (5, 34)
    assert {key[0] for key in mis_scanned()} <= set(TABULATED)


@pytest.mark.parametrize("slug", TABULATED)
def test_table_is_met_in_all_cells_but_exactly_those_listed(slug: str) -> None:
    missed = {cell.key for cell in table_cells(slug) if not cell.met}
    assert missed == {key for key in mis_scanned() if key[0] == slug}


def test_each_mis_scanned_cell_is_missed_by_as_much_as_is_on_record() -> None:
    stated = {
        tuple(row.values())[:4]: float(row["miss"]) for row in read_table("nbs-mis-scanned.csv")
    }
    cells = [cell for slug in TABULATED for cell in table_cells(slug)]
    assert_within(0, {cell.key: 0 if cell.met else cell.miss for cell in cells}, stated)


@pytest.mark.parametrize("slug", [*nbs_checks.TABLE_OF_ANOTHER_FIT, TABLE_IN_CONFLICT])
def test_a_table_of_other_coefficients_is_missed_by_as_much_as_is_on_record(slug: str) -> None:
    cells = [cell for cell in table_cells(slug) if cell.key not in mis_scanned()]
    worst = {cell.column: cell.miss for cell in sorted(cells, key=lambda cell: cell.miss)}
    assert_within(0, worst, TABLE_MISSES[slug])


@pytest.mark.parametrize("slug", TABULATED)
def test_no_row_is_missed_whole(slug: str) -> None:
    """A row's cells depend on each other: a wrong equation would miss them all, a bad scan not."""
    cells = table_cells(slug)
    assert {cell.molality for cell in cells if cell.met} == {cell.molality for cell in cells}


def test_conflicting_table_misses_the_measurement_that_the_equation_meets() -> None:
    model = SALTS[TABLE_IN_CONFLICT][0]
    point = max(model.measurements, key=lambda p: p.molality)
    cell = [c for c in table_cells(TABLE_IN_CONFLICT) if c.column == "osmotic_coefficient"][-1]
    assert float(cell.molality) == point.molality
    assert abs(cell.ours - point.osmotic_coefficient) < model.sigma
    assert abs(float(cell.reading) - point.osmotic_coefficient) > 10 * model.sigma
    assert model.warnings


@pytest.mark.parametrize("slug", [slug for slug in GOLDBERG if slug != OFFSET])
def test_each_equation_meets_the_measurements_at_the_printed_sigma(slug: str) -> None:
    for model in SALTS[slug]:
        assert measured_sigma(model) == pytest.approx(model.sigma, rel=0.1), model.id


def test_cobalt_perchlorate_lies_below_one_set_as_its_note_says() -> None:
    for model in SALTS[OFFSET]:
        points = [p for p in model.fitted_measurements if p.dataset.standard == "Mg(ClO4)2"]
        offsets = [p.osmotic_coefficient - phi(model, p.molality) for p in points]
        assert offsets == pytest.approx([0.02] * 4, abs=0.005), model.id


@pytest.mark.parametrize("slug", NITRITES)
def test_nitrite_sigma_is_met_when_zero_weight_points_count(slug: str) -> None:
    (model,) = SALTS[slug]
    terms = len(model.coefficients)
    share = (len(model.fitted_measurements) - terms) / (len(model.measurements) - terms)
    assert measured_sigma(model) * math.sqrt(share) == pytest.approx(model.sigma, rel=0.02)


@pytest.mark.parametrize("slug", GOLDBERG)
def test_uncertainties_agree_with_the_printed_ones(slug: str) -> None:
    """Within 25 %, and the rounding of a figure that has only one digit."""
    misses = {}
    for u in uncertainties(slug):
        miss = u.ours - float(u.reading)
        rounding = 0 if u.has_two_digits else nbs_checks.half_unit(u.reading)
        misses[u.molality, u.column] = (
            0 if abs(miss) <= 0.25 * float(u.reading) + rounding else miss
        )
    assert_within(0, misses, UNCERTAINTY_MISSES.get(slug, {}))


@pytest.mark.parametrize("slug", IMPOSSIBLE_UNCERTAINTIES)
def test_exempt_uncertainties_are_impossible(slug: str) -> None:
    """At a point of unit weight, a least-squares curve is never less certain than σ."""
    model = SALTS[slug][0]
    last = [u for u in uncertainties(slug) if u.column == "osmotic_coefficient"][-1]
    assert (float(last.molality), 1) in [(p.molality, p.weight) for p in model.measurements]
    assert last.ours <= model.sigma < float(last.reading)


@pytest.mark.parametrize("slug", SALTS)
def test_a_material_difference_in_gamma_between_equations_is_noted(slug: str) -> None:
    for model in SALTS[slug][1:]:
        spread = abs(nbs_checks.activity_spread(model))
        claim = f"equation {model.equation_name[-1]} gives γ up to {100 * spread:.0f} %"
        assert spread < 0.03 or any(claim in note for note in model.notes), claim


@pytest.mark.parametrize("slug", SALTS)
def test_measurements_agree_with_their_records(slug: str) -> None:
    model = SALTS[slug][0]
    assert model.min_measured_molality == min(p.molality for p in model.fitted_measurements)
    unreadable = sum(p.status == "unreadable" for p in model.measurements)
    assert unreadable == sum(c.used == "left out" for c in model.corrections)
    cited = {dataset.reference for dataset in model.datasets.values()} | {model.source.reference}
    assert cited <= files.read_toml("bibliography/nbs.toml").keys()


def test_the_set_fitted_here_is_what_its_script_gives() -> None:
    (model,) = [m for models in SALTS.values() for m in models if m.origin == "fitted here"]
    coefficients, deviations, sigma = refit()
    assert model.coefficients == pytest.approx(coefficients, rel=1e-6)
    assert model.standard_deviations == pytest.approx(deviations, rel=0.005)
    assert model.sigma == pytest.approx(sigma, rel=0.005)


def test_page_shows_every_mis_scanned_cell_and_correction() -> None:
    page = nbs.section().replace("−", "-")
    assert page.count("<details") == len(SALTS) + 1
    assert [key for key in mis_scanned() if f">{key[3]}<" not in page] == []
    corrections = [c for models in SALTS.values() for c in models[0].corrections]
    assert page.count(">left out<") == sum(c.used == "left out" for c in corrections)
