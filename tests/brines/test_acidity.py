"""A calculated pH is withheld where a solute that the set does not speciate would set it."""

import math

import numpy
import pytest

import electrocalc as ec
from electrocalc.brines.liquid.acidity import buffer_capacity


@pytest.mark.parametrize(
    "salt",
    [
        "Na3PO4", "Na2HPO4", "KH2PO4", "NH4Cl", "NaCH3COO", "NaF", "NaNO2", "K2CrO4", "Na2SO3",
        "AlCl3", "FeCl3", "FeCl2", "MnCl2", "CuSO4", "ZnCl2", "LaCl3", "Na2HAsO4", "NH4CH3COO",
    ],
)  # fmt: skip
def test_the_ph_of_a_weak_acid_or_base_is_withheld(salt):
    ions = {"NH4": 0.05, "acetate": 0.05} if salt == "NH4CH3COO" else {salt: 0.05}
    brine = ec.brine(ions)
    assert brine.ph is None and "would change the pH" in brine.withheld["ph"]
    assert not {"H+", "OH-"} & (brine.molalities.keys() | brine.activity_coefficients.keys())
    assert any("The pH is withheld" in warning for warning in brine.warnings)
    assert "\n    pH" not in brine.to_phreeqc()
    assert 0.99 < brine.water_activity < 1


@pytest.mark.parametrize(
    ("amounts", "ph"),
    [
        ({"NaNO3": 0.05}, 7),
        ({"KI": 0.05}, 7),
        ({"NaClO4": 0.01}, 7),
        ({"HCl": 0.01, "NH4Cl": 0.01}, 2),  # the strong acid sets it
        ({"NaOH": 0.01, "NaF": 0.01}, 12),
        ({"NaHCO3": 0.01, "NaF": 1e-4, "NH4Cl": 1e-5}, 8.25),  # traces in a buffer
    ],
)
def test_the_ph_is_given_where_they_cannot_move_it(amounts, ph):
    assert ec.brine(amounts).ph == pytest.approx(ph, abs=0.1)


def test_a_ph_that_is_given_misses_by_less_than_a_tenth():
    """Ammonium chloride in water has [H+]² = Kw + Ka·m, with the data file's pKa of 9.24."""
    molality = numpy.geomspace(1e-9, 1e-2, 60)
    truth = -0.5 * numpy.log10(1e-14 + 10**-9.24 * molality)
    ph = ec.brine({"NH4Cl": molality}).ph
    assert numpy.nanmax(abs(ph - truth)) < 0.1
    assert not numpy.isnan(ph[truth > 6.99]).any()


def test_ammonium_is_a_stronger_acid_when_hot():
    amounts = {"NaHCO3": 0.01, "NH4Cl": 2e-4}
    assert ec.brine(amounts).ph is not None
    assert ec.brine(amounts, temperature="90C").ph is None


def test_buffer_capacity_is_the_slope_of_a_titration():
    before, after = (ec.brine({"NaHCO3": 1e-3, "HCl": acid}) for acid in (4e-4, 4.01e-4))
    assert buffer_capacity(before._liquid) == pytest.approx(1e-6 / (before.ph - after.ph), 0.01)
    assert buffer_capacity(ec.brine({})._liquid) == pytest.approx(2e-7 * math.log(10), 0.02)


def test_only_what_rests_on_the_ph_goes_with_it():
    amounts = {"CaSO4": 0.005, "NaHCO3": 0.002, "SiO2": 0.001}
    acid, base = (ec.brine(amounts | {salt: 0.05}) for salt in ("NH4Cl", "Na3PO4"))
    for brine in (acid, base):
        assert "gypsum" in brine.saturation_indices and brine.co2_pressure is None
        with pytest.raises(KeyError, match=r"calcite is withheld.*would change the pH"):
            brine.saturation_indices["calcite"]
    assert acid.alkalinity == pytest.approx(0.002) and "amorphous silica" in acid.saturation_indices
    assert base.alkalinity is None and "amorphous silica" in base.withheld


def test_a_measured_ph_stands_until_something_moves_it():
    amounts = {"NH4": 0.05, "Ca": 0.002, "Cl": 0.05, "HCO3": 0.002}
    measured = ec.brine(amounts, ph=7.5)
    assert measured.ph == pytest.approx(7.5) and "calcite" in measured.saturation_indices
    assert ec.brine(amounts, ph=7.5, balance="Cl").ph == pytest.approx(7.5)
    assert ec.brine(amounts, ph=7.5, balance="pH").ph is None
    assert measured.equilibrate("calcite").ph is None
    path = measured.evaporate(to=2)
    assert path.brines[-1].ph is None
    assert any("the pH is not known" in warning for warning in path.warnings)


def test_seawater_keeps_its_ph_where_the_set_has_borate():
    assert "ph" not in ec.seawater().withheld
    assert "B(OH)3 would change the pH" in ec.seawater(temperature="-1C").withheld["ph"]


def test_the_command(command):
    text = command("brine", "Na3PO4", "0.05")[1]
    assert "\npH  " not in text and "pH, alkalinity: PO4-3 would change the pH" in text
