import csv

import pytest
from hypothesis import given
from hypothesis import strategies as st

import electrocalc as ec
from electrocalc.properties.composition.portion import Portion
from electrocalc.units.amounts import read_amount
from electrocalc.views import humidity


@given(st.floats(12, 99), st.floats(278.15, 313.15))
def test_what_is_weighed_gives_the_offered_solution(percent, kelvin):
    offers = humidity.offers(percent, kelvin, "250 g")
    assert offers
    for offer in offers:
        for solid, grams in offer["weigh"].items():
            amount = read_amount((4 * grams, "g/kg water"))
            molality = Portion(offer["electrolyte"], amount, solid).molality(kelvin)
            assert molality == pytest.approx(offer["molality"])
        if not offer["saturated"]:
            state = ec.solution(offer["electrolyte"], molality=molality, temperature=kelvin)
            assert state.relative_humidity == pytest.approx(percent / 100, abs=2e-4)
            assert "supersaturated" not in [warning.kind for warning in state.warnings]
    gaps = [abs(o["relative_humidity"] - percent / 100) for o in offers if o["saturated"]]
    assert gaps == sorted(gaps)


def test_the_masses_to_weigh_follow_from_the_molar_masses():
    """A hydrate brings water of its own, which needs salt too. Molar masses have two decimals."""
    offers = {o["electrolyte"]: o for o in humidity.offers(90, 298.15, "250 g")}
    m = offers["MgCl2"]["molality"]
    expected = {"MgCl2": 0.25 * m * 95.21, "MgCl2·6H2O": 0.25 * m * 203.30 / (1 - 0.10809 * m)}
    assert offers["MgCl2"]["weigh"] == pytest.approx(expected, rel=1e-4)


def test_the_usual_fixed_points_are_offered():
    for percent, formula in (("33", "MgCl2"), ("75 %", "NaCl"), ("11%RH", "LiCl")):
        assert humidity.offers(percent, 298.15)[0]["electrolyte"] == formula


@pytest.mark.parametrize("kelvin", [273.15, 298.15, 373.15])
def test_every_fixed_point_has_an_uncertainty(kelvin):
    reply = humidity.saturated_for_page(kelvin, every_salt=True)
    rows = list(csv.DictReader(reply["csv"].splitlines()))
    assert len(rows) == len(reply["table"]["rows"]) > 3
    assert all(0 < float(row["uncertainty"]) < 0.1 for row in rows)
    assert all(0 < float(row["relative_humidity"]) < 1 for row in rows)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("0.75", 298.15), "Did you mean 75 %"),
        (("100", 298.15), "below 100"),
        (("75 g", 298.15), "a percentage"),
        (("", 298.15), "empty"),
        (("75", "-5 °C"), "from 0 °C"),
        (("75", 298.15, "1 L"), "as a mass"),
    ],
)
def test_bad_input_is_refused_with_the_cause(arguments, message):
    with pytest.raises(ec.ElectrocalcError, match=message):
        humidity.offers(*arguments)
