import shutil
from pathlib import Path

import pytest

import electrocalc as ec
from electrocalc.catalogue import files
from electrocalc.catalogue.bibliography import references
from electrocalc.catalogue.electrolyte import ions
from electrocalc.catalogue.loaders.pairs import pairs
from electrocalc.catalogue.reactions import reaction_warnings, reactions
from site_scripts.site.pages import mixtures as page


@pytest.mark.parametrize("pair", pairs(), ids=lambda pair: pair.slug)
def test_a_pair_is_two_1_1_salts_with_a_common_ion(pair):
    first, second = map(ec.electrolyte, pair.formulas)
    assert (first.formula, second.formula) == pair.formulas
    assert first.charges == second.charges == (1, 1)
    assert (first.cation == second.cation) != (first.anion == second.anion)
    assert {pair.source.reference, *pair.source.credits} <= set(references())


def test_another_pair_needs_only_a_data_file(tmp_path, monkeypatch, request):
    data = Path(shutil.copytree(files.DATA, tmp_path / "data"))
    text = (data / "galleguillos2003/ki+kno3.toml").read_text("utf-8")
    (data / "galleguillos2003/rbi+rbno3.toml").write_text(
        text.replace("KI", "RbI").replace("KNO3", "RbNO3"), "utf-8"
    )
    monkeypatch.setattr(files, "DATA", str(data))
    pairs.cache_clear()
    request.addfinalizer(pairs.cache_clear)
    assert round(ec.mixture({"RbNO3": 0.8, "RbI": 1.2}).activity_coefficients["RbI"], 4) == 0.4471
    written = dict(page.pages())
    assert 'name="activity_coefficient_RbNO3"' in written["mixtures/rbi-rbno3.md"]
    assert 'href="rbi-rbno3/"' in written["mixtures/index.md"]


def test_reactions_name_ions_of_the_catalogue():
    data = reactions()
    anions = {anion for solids in data["insoluble"].values() for anion in solids}
    assert {*data["acids"], *data["bases"], *data["insoluble"], *anions} <= set(ions())
    assert data["reference"] in references()


def warnings_for(names):
    return reaction_warnings([ec.electrolyte(name) for name in names.split()])


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ("NaOH HCl", "HCl is an acid and NaOH is a base"),
        ("HNO3 Na2CO3", "HNO3 is an acid"),
        ("HCl NaCH3COO", "HCl is an acid"),
        ("NH4Cl KOH", "NH4Cl is an acid"),
        ("NaHCO3 NaOH", "NaHCO3 is an acid"),
        ("NaCl AgNO3", "AgCl may precipitate"),
        ("NaCl KCl AgNO3", "AgCl may precipitate"),
        ("BaCl2 Na2SO4", "BaSO4 may precipitate"),
        ("CaCl2 MgSO4", "CaSO4 may precipitate"),
        ("CaCl2 NaHCO3", "CaCO3 may precipitate"),
        ("MgCl2 NaOH", "Mg(OH)2 may precipitate"),
        ("Pb(NO3)2 KI", "PbI2 may precipitate"),
    ],
)
def test_an_evident_reaction_is_reported_once(names, expected):
    (warning,) = warnings_for(names)
    assert expected in warning


@pytest.mark.parametrize(
    "names",
    ["NaCl KCl MgSO4", "HCl HNO3 NaCl", "NaOH KOH", "NaH2PO4 Na2HPO4", "CuCl2 Na2SO4", "NaHCO3"],
)
def test_a_mixture_that_keeps_is_not_reported(names):
    assert warnings_for(names) == []
