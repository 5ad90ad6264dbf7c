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


def in_buffer(ph, solutes):
    """With 0.1 mol/kg of carbon at about this pH, so that a shift can be worked out."""
    carbon = {6: {"NaHCO3": 0.04, "CO2": 0.06}, 10: {"NaHCO3": 0.05, "Na2CO3": 0.05}}
    return ec.brine(carbon[ph] | solutes)


@pytest.mark.parametrize(
    ("ph", "ion", "protons", "is_base"),
    [
        (10, "NH4", 0.95, False),  # 1/(1 + 10^(9.24 − 0.5 − 10)), with half a unit of margin
        (10, "Al", 3, False),
        (10, "[Co(NH3)5Cl]", 2, False),  # with no constant, a cation may give one for each charge
        (6, "PO4", 3, True),
        (6, "BF4", 1, True),  # and an anion may take one
        (6, "WO4", 2, True),
    ],
)
def test_the_ph_is_withheld_once_it_could_move_by_a_tenth(ph, ion, protons, is_base):
    """A buffer's capacity is ln 10 × ab/(a + b), with a and b its acid and base."""
    capacity = math.log(10) * (0.024 if ph == 6 else 0.025)
    enough = 0.1 * capacity / protons
    less, more = (in_buffer(ph, {ion: share * enough}) for share in (0.93, 1.07))
    assert less.ph == pytest.approx(ph, abs=0.2) and more.ph is None
    assert (more.alkalinity is None) == is_base


def test_the_solutes_that_share_the_blame_are_named():
    """Each would shift the pH by about 0.07, and the lanthanum by 0.03."""
    brine = in_buffer(10, {"NH4": 0.004, "Al": 0.0013, "La": 0.0005})
    assert brine.withheld["ph"] == (
        "Al+3 and NH4+ would change the pH, and PHREEQC’s pitzer.dat has no such acid or base."
    )


def test_an_acid_is_no_base_and_a_base_no_acid():
    assert in_buffer(6, {"NH4Cl": 0.02}).ph == pytest.approx(6, abs=0.2)
    assert in_buffer(10, {"NaF": 0.02}).ph == pytest.approx(10, abs=0.2)


@pytest.mark.parametrize(("phosphate", "is_given"), [(0.05, True), (0.06, False)])
def test_silica_is_withheld_where_a_base_could_lift_the_ph_past_nine(phosphate, is_given):
    """Three protons each, against a capacity of 0.055, would add 2.7 or 3.3 to a pH of 5.9."""
    brine = in_buffer(6, {"Na3PO4": phosphate, "SiO2": 1e-4})
    assert ("amorphous silica" in brine.saturation_indices) == is_given


def test_a_neutral_solute_goes_by_its_own_constant():
    """FREZCHEM does not speciate boric acid, whose pKa is 9.24."""
    amounts = {"NaHCO3": 0.04, "CO2": 0.06, "B(OH)3": 0.02}
    assert ec.brine(amounts, model="frezchem").ph == pytest.approx(6, abs=0.2)
    alkaline = {"NaHCO3": 0.05, "Na2CO3": 0.05, "B(OH)3": [0.005, 0.007]}
    assert list(numpy.isnan(ec.brine(alkaline, model="frezchem").ph)) == [False, True]


def test_an_acid_far_below_its_pka_counts_by_the_share_that_has_reacted():
    """The buffer's capacity is ln 10 × 0.24 mmol/kg, and KCl stands in for the ionic strength."""
    buffer = {"NaHCO3": 4e-4, "CO2": 6e-4}
    ph = ec.brine(buffer | {"KCl": 0.025}).ph
    enough = 0.1 * math.log(10) * 2.4e-4 * (1 + 10 ** (9.24 - 0.5 - ph))
    less, more = (ec.brine(buffer | {"NH4Cl": share * enough}) for share in (0.9, 1.1))
    assert less.ph is not None and more.ph is None


def test_buffer_capacity_allows_for_species_that_hold_several_atoms_of_boron():
    """A swap of NaCl for NaOH keeps the ionic strength. It still moves γ a little."""
    before, after = (
        ec.brine({"B(OH)3": 0.4, "NaOH": base, "NaCl": 0.2 - base}) for base in (0.1, 0.1001)
    )
    assert buffer_capacity(before._liquid) == pytest.approx(1e-4 / (after.ph - before.ph), 0.05)
