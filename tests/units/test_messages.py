"""A refusal speaks in the user's own unit, with true minus signs and few digits."""

import re

import pytest

import electrocalc as ec
from electrocalc.caveats import Caveat


def refusal(function, *arguments, **keywords):
    with pytest.raises(ec.ElectrocalcError) as caught:
        function(*arguments, **keywords)
    return str(caught.value)


def test_strong_hydrochloric_acid():
    """16 mol/kg of 36.458 g/mol is 583.3 g in 1583.3 g."""
    message = refusal(ec.solution, "HCl", amount="37 %")
    assert message.startswith("37 % is above 36.84 % (16 mol/kg), the limit of")


@pytest.mark.parametrize(
    ("salt", "amount", "weighed_as"),
    [
        ("NaCl", "9000 mmol/kg", None),
        ("NaCl", "400000 ppm", None),
        ("NaCl", "50 g/100 g water", None),
        ("NaCl", "6 mol/kg solution", None),
        ("NaCl", "45 %w/v", None),
        ("CaCl2", "20 eq/L", None),
        ("KNO3", "3800 mmol/L", None),
        ("NaCl", "30 %RH", None),
        ("NaCl", "90000 mOsm/kg", None),
        ("MgCl2", "95 %", "hexahydrate"),
        ("MgCl2", "9000 g/kg water", "hexahydrate"),
    ],
)
def test_the_limit_is_in_the_users_unit_and_can_be_typed_in(salt, amount, weighed_as):
    unit = amount.partition(" ")[2]
    model = ec.electrolyte(salt).models[0]
    message = refusal(ec.solution, salt, amount=amount, weighed_as=weighed_as, model=model)
    given, limit, *_ = re.findall(rf"([\d.]+) {unit}", message)
    assert f"{given} {unit}" == amount
    assert len(limit.replace(".", "").strip("0")) <= 4
    ec.solution(salt, amount=f"{limit} {unit}", weighed_as=weighed_as, model=model)
    past = float(limit) * (0.998 if unit == "%RH" else 1.002)
    assert refusal(ec.solution, salt, amount=f"{past} {unit}", weighed_as=weighed_as, model=model)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ec.solution("NaCl", molality=1, temperature="-60C"), "temperature −60 °C is out"),
        (lambda: ec.solution("NaCl", molality=1, temperature=500), "500 K (226.85 °C) is out"),
        (lambda: ec.mixture({"KNO3": 1, "NH4Cl": 1}, temperature="400F"), "400 °F is out"),
        (lambda: ec.brine({"NaCl": 1}, temperature="300F"), "from 32 °F to 212 °F"),
        (lambda: ec.solubility("LiCl", temperature="300F"), "known from 32 to 194 °F"),
        (lambda: ec.freezing_at("NaCl", temperature="-40F"), "protects to −40 °F"),
        (lambda: ec.freezing_point("NaCl", amount="26 wt%"), "at 26 %w/w: past the eutectic"),
        (lambda: ec.boiling_point("NaCl", amount="400 g/kg"), "at 400 g/kg: it is known up to"),
        (lambda: ec.bulk("NaCl", amount="40 %", temperature="68F"), "at 40 % and 68 °F"),
        (lambda: ec.solution("NaCl", molality=-2), "but is −2"),
        (lambda: ec.solution("NaCl", molality="-x -2"), "not '-x -2'"),
    ],
)
def test_other_refusals(call, words):
    assert words in refusal(call)


def test_a_warning_has_true_minus_signs_too():
    assert Caveat("From -5 to 2e-3, for SO4-2.") == "From −5 to 2e−3, for SO4-2."
