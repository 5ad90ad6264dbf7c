"""The ice line, the eutectic and the amount that protects."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import electrocalc as ec
from electrocalc.properties.boundaries.ice_line import ice_line

LINES = [line for line in map(ice_line, ec.electrolytes()) if line.end]


def test_every_line_falls_from_the_ice_point_with_no_jump():
    for line in LINES:
        kelvin = [line.temperature(m) for m in np.linspace(0, line.stable_end, 12).tolist()]
        assert kelvin[0] == 273.15 and (np.diff(kelvin) < 0).all(), line.salt
        if 0 < line.model_end < line.end:
            beyond = line.temperature(line.model_end + 1e-5)
            assert beyond == pytest.approx(line.temperature(line.model_end), abs=1e-3), line.salt


def test_every_eutectic_is_on_both_lines():
    for line in (line for line in LINES if line.eutectic):
        point = ec.eutectic(line.salt)
        assert ec.solubility(line.salt, temperature=point.temperature) == point.molality
        assert line.freezing_point(point.molality) == pytest.approx(point.temperature, abs=1e-6)
        assert not {"supercooled", "supersaturated"} & {w.kind for w in point.warnings}


@given(st.sampled_from(LINES), st.floats(0, 1))
def test_the_amount_that_protects_freezes_there(line, share):
    kelvin = line.temperature(share * line.stable_end)
    found = ec.freezing_at(line.salt, temperature=kelvin)
    assert found.molality == pytest.approx(share * line.stable_end, abs=1e-7)


def test_a_eutectic_beyond_the_activity_models_has_no_activities():
    point = ec.eutectic("CaCl2")
    assert not isinstance(point, ec.Solution)
    assert point.solid == "CaCl2·6H2O"


def test_past_the_eutectic_a_freezing_point_is_refused_or_called_metastable():
    with pytest.warns(UserWarning, match="Metastable: past the eutectic"):
        assert ec.freezing_point("KCl", molality=3.8) < ec.eutectic("KCl").temperature
    with pytest.raises(ec.RangeError, match="past the eutectic"):
        ec.freezing_point("MgCl2", amount="25 wt%")


def test_an_extrapolated_eutectic_says_so():
    assert "extrapolated" in [warning.kind for warning in ec.eutectic("KNO3").warnings]


@pytest.mark.parametrize(
    ("salt", "temperature", "message"),
    [
        ("NaCl", "-25 °C", "eutectic is at −21.1 °C"),
        ("NaCl", -15, "did you mean 258.15 K"),
        ("NaCl", "5 °C", "needs no salt"),
        ("LiCl", "-70 °C", "is known up to"),
        ("UO2SO4", "-1 °C", "no data below 0 °C"),
    ],
)
def test_a_refusal_says_what_is_known(salt, temperature, message):
    with pytest.raises(ec.RangeError, match=message):
        ec.freezing_at(salt, temperature=temperature)
