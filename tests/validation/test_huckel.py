"""The published Hückel rows against other sources, and the fits against their models."""

import numpy as np
import pytest

import electrocalc as ec
from electrocalc.catalogue import files
from electrocalc.catalogue.salt_models import model_for
from electrocalc.models.huckel import HuckelEquation
from site_scripts.data import huckel as script
from site_scripts.data.huckel_fitting import (
    DERIVED,
    ENTHALPY,
    FOLDER,
    HEAT_CAPACITY,
    VOLUME,
    Draft,
    ln_gamma_and_phi,
    other_models,
)
from site_scripts.validation import huckel
from tests.validation.excuses import assert_within

BETWEEN_POINTS = 1.02  # a gap may peak between the molalities that were fitted


def test_the_committed_fits_are_what_the_script_gives():
    names = [name for name in files.names_in(FOLDER) if name != "source.toml"]
    committed = {name.removesuffix(".toml"): files.read_toml(f"{FOLDER}/{name}") for name in names}
    fresh = script.records()
    stale = sorted(slug for slug in committed | fresh if committed.get(slug) != fresh.get(slug))
    assert not stale, "Run `python -m site_scripts.data.huckel`."


def test_all_25_surviving_rows_are_served_over_the_papers_range():
    published = huckel.models("rowland2014")
    assert len(published) == 25
    for model in published:
        assert model.max_molality == (2.0 if model.electrolyte.charges == (1, 1) else 0.5)


def test_the_procedure_recovers_the_published_rows():
    assert len(huckel.recoveries()) >= 18
    for published, _, refitted in huckel.recoveries():
        limit = 0.03 if published.electrolyte.charges == (3, 1) else 0.012
        assert huckel.gaps(published, refitted)[0] < limit, published


def test_the_procedure_returns_a_huckel_models_own_parameters():
    published = model_for(ec.electrolyte("Pr(NO3)3"), "rowland2014")
    draft = Draft(published)
    for derived in DERIVED:
        draft.fit_excess(derived, published)
    for found, expected in zip(draft.model.coefficients, published.coefficients, strict=True):
        assert found == pytest.approx(expected, abs=1e-12)


def test_a_published_row_is_within_3_percent_of_every_other_model_or_says_so():
    gaps = {}
    for model in huckel.models("rowland2014"):
        for other in other_models(model.electrolyte):
            gap = gaps[model.electrolyte.formula, other.id] = huckel.gamma_gap(model, other)
            if gap > 0.03:
                assert any(f"{100 * gap:.1f} %" in n and other.label in n for n in model.notes)
    assert_within(0.03, gaps, {("SmCl3", "may2011"): 0.0301, ("EuCl3", "may2011"): 0.0334})


def test_lithium_chloride_is_as_close_to_partanens_parameters_as_the_paper_says():
    salt, m = ec.electrolyte("LiCl"), np.linspace(0, 1.2)
    theirs = ln_gamma_and_phi(HuckelEquation(salt.charges, 1.5, 0.221), m)[1]  # from table 1
    ours = ec.solution(salt, molality=m, model="rowland2014").osmotic_coefficient
    assert 0.002 < abs(ours - theirs).max() < 0.0035


def test_every_fit_follows_the_first_published_model_as_closely_as_its_file_says():
    assert len(huckel.models(FOLDER)) > 140
    for model in huckel.models(FOLDER):
        assert huckel.followed(model) is other_models(model.electrolyte)[0]
        names = "ln_activity_coefficient", "osmotic_coefficient"
        for name, gap in zip(names, huckel.gaps(model, huckel.followed(model)), strict=True):
            assert gap <= BETWEEN_POINTS * model.fits[name]["within"] <= 0.021, model


@pytest.mark.parametrize("derived", DERIVED, ids=lambda derived: derived.name)
def test_fitted_derivatives_follow_their_models(derived):
    assert huckel.fitted_to_a_model(derived)
    for model in huckel.fitted_to_a_model(derived):
        gap = huckel.derived_gap(derived, model, huckel.followed(model, derived.name))
        assert gap <= BETWEEN_POINTS * model.fits[derived.name]["within"], model
        assert gap <= derived.tolerance


def test_every_salt_with_an_enthalpy_has_fitted_temperature_derivatives():
    for model in huckel.models(FOLDER):
        known = {name for other in other_models(model.electrolyte) for name in other.derivatives}
        assert known & {ENTHALPY.name, HEAT_CAPACITY.name} <= model.derivatives, model


@pytest.mark.parametrize(("derived", "limit"), [(VOLUME, 0.5), (HEAT_CAPACITY, 10)])
def test_fitted_standard_states_are_additive_in_their_ions(derived, limit):
    """K⁺ less Na⁺ must be the same whatever the anion, though each salt is fitted alone."""

    def standard(formula):
        return script.fit_everything(ec.electrolyte(formula)).record["standard_state"][derived.name]

    differences = [standard(f"K{anion}") - standard(f"Na{anion}") for anion in ("Cl", "OH")]
    assert np.ptp(differences) < limit


def test_volumes_from_densities_alone_are_as_good_as_their_note_says():
    errors = huckel.density_route_errors()
    assert len(errors) > 10
    assert max(errors) < 1


@pytest.mark.parametrize("formula", ["MgSO4", "Al2(SO4)3", "Th(NO3)4", "ZnCl2", "ZnI2"])
def test_the_kinds_that_the_paper_excludes_have_no_fit(formula):
    salt = ec.electrolyte(formula)
    assert FOLDER not in salt.models
    assert script.excluded(salt) in huckel.section()
