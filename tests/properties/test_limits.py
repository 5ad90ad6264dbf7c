"""Which model answers near the ends of the ranges, and what is said there.

The limits are those of each salt's file in electrocalc/data.
"""

import math
import re
from types import SimpleNamespace

import pytest

import electrocalc as ec
from electrocalc.catalogue.salt_models import model_for
from electrocalc.properties.activities import model_choice
from tests.units.refusals import refusal

OURS = "Electrocalc evaluation 1"
TURN_ON = "Turn extrapolation on for an unsupported estimate."


@pytest.mark.parametrize(
    ("salt", "given", "message"),
    [
        (
            "CaCl2",
            {"molality": 12},
            f"12 mol/kg is above 11 mol/kg, the limit of {OURS} for CaCl2 at 25 °C.",
        ),
        (
            "CaCl2",
            {"molality": [1, 6], "model": "may2011"},
            "6 mol/kg is above 5 mol/kg, the limit of May et al. 2011 for CaCl2. "
            "Model electrocalc1 reaches 11 mol/kg.",
        ),
        (
            "KCl",
            {"molality": 6.5, "temperature": "80C", "model": "archer1999"},
            "6.5 mol/kg is above 5.8 mol/kg, the limit of Archer 1999 for KCl. "
            "Model electrocalc1 reaches 7.3 mol/kg.",
        ),
        (
            "KCl",
            {"molality": 7.5, "temperature": "65C"},
            f"7.5 mol/kg is above 6.6 mol/kg, the limit of {OURS} for KCl at 65 °C. "
            "It reaches that strength from 90 to 100 °C.",
        ),
        (
            "K4Fe(CN)6",
            {"molality": 0.7, "temperature": "12C"},
            f"0.7 mol/kg is above 0.6 mol/kg, the limit of {OURS} for K4Fe(CN)6 at 12 °C. "
            "It reaches that strength from 15 to 40 °C.",
        ),
        (  # of the states beyond their limits, this one is so by the largest factor
            "CaCl2",
            {"molality": [[1, 12], [9, 1]], "temperature": [[300, 300], [413.15, 413.15]]},
            f"9 mol/kg is above 6 mol/kg, the limit of {OURS} for CaCl2 at 140 °C. "
            "It reaches that strength from −25 to 110 °C.",
        ),
    ],
)
def test_a_molality_beyond_the_model_is_refused_with_what_would_reach_it(salt, given, message):
    assert refusal(ec.solution, salt, **given) == f"{message} {TURN_ON}"


@pytest.mark.parametrize(
    ("kelvin", "label"),
    [(230.0, OURS), (430.0, "Archer 1992"), ([230, 426], OURS), ([249, 440], "Archer 1992")],
)
def test_the_model_that_comes_nearest_refuses_a_temperature(kelvin, label):
    """Archer's runs from 250 to 425 K, and ours from 236.15 to 423.15 K."""
    assert f" {label} covers NaCl from " in refusal(
        ec.solution, "NaCl", molality=1, temperature=kelvin
    )


@pytest.mark.parametrize(
    ("salt", "given", "model"),
    [
        ("NaCl", {"molality": 6.3, "temperature": 250.0}, "archer1992"),
        ("NaCl", {"molality": 6.3, "temperature": 425.0}, "archer1992"),
        ("NaCl", {"molality": 1, "temperature": 249.0}, "electrocalc1"),
        ("NaCl", {"molality": 1, "temperature": [249, 300]}, "electrocalc1"),
        ("NaCl", {"molality": 6, "temperature": [340, 350]}, "archer1992"),  # not the widest
        ("NaCl", {"molality": 6, "temperature": "77C"}, "archer1992"),
        ("NaCl", {"molality": 6.4, "temperature": 350.0}, "electrocalc1"),
        ("NaCl", {"molality": 1, "temperature": 300, "model": "electrocalc1"}, "electrocalc1"),
        ("NiBr2", {"molality": 0.5, "temperature": "7C"}, "electrocalc1"),
        ("Ni(NO3)2", {"molality": 6, "extrapolate": True}, "may2011"),
        ("KCl", {"molality": 8, "temperature": [350, 360], "extrapolate": True}, "electrocalc1"),
        ("KCl", {"molality": 8, "temperature": [300, 360], "extrapolate": True}, "archer1999"),
        ("KCl", {"water_activity": 0.79, "temperature": 363.15}, "electrocalc1"),
    ],
)
def test_the_model_that_answers(salt, given, model):
    assert ec.solution(salt, **given).model == model


def test_a_model_over_temperature_is_the_first_that_has_a_range_of_it(monkeypatch):
    assert model_choice.model_over_temperature("NiCl2", "isotherms").id == "electrocalc1"
    monkeypatch.setattr(model_choice, "default_models", lambda salt: [model_for(salt)])
    assert refusal(model_choice.model_over_temperature, "NiCl2", "isotherms") == (
        "No isotherms for NiCl2: its activities are known at 25 °C only."
    )


def extrapolations(salt, **given):
    warnings = ec.solution(salt, extrapolate=True, **given).warnings
    return [warning for warning in warnings if warning.kind == "extrapolated"]


def test_an_extrapolation_names_the_limit_that_it_passes():
    assert extrapolations("CaCl2", molality=7, temperature=[300, 413.15]) == [
        f"Extrapolated beyond 6 mol/kg, the limit of {OURS} for CaCl2 at 140 °C. "
        "The error may be large."
    ]
    assert extrapolations("CaCl2", molality=[7, 6], temperature=[300, 413.15]) == []


@pytest.mark.parametrize(("molality", "count"), [(0, 0), (1e-6, 1), (0.1167, 1), (0.1168, 0)])
def test_a_note_below_the_lowest_measurement(molality, count):
    note = (
        "Below the lowest fitted measurement (0.1168 mol/kg): the value rests on the equation's "
        "approach to the limiting law."
    )
    assert extrapolations("NiCl2", molality=molality) == [note] * count


def test_an_extrapolation_with_no_physical_result_is_refused_in_the_users_unit():
    given = {"amount": "1e9 mmol/kg", "model": "may2011", "extrapolate": True}
    assert refusal(ec.solution, "CaCl2", **given) == (
        "1000000000 mmol/kg is too far above 5000 mmol/kg (5 mol/kg), the limit of "
        "May et al. 2011 for CaCl2: the equation gives no physical result."
    )


@pytest.mark.parametrize(
    ("phi", "ln_gamma", "is_physical"),
    [(0.01, 0, True), (0, 0, False), (3, 699, True), (3, 701, False), (3, -701, False)],
)
def test_a_physical_result_has_phi_above_zero_and_a_gamma_that_a_float_can_hold(
    monkeypatch, phi, ln_gamma, is_physical
):
    class Fixed:
        def gibbs(self, molality):
            return ln_gamma - (phi - 1), phi - 1

    model = model_for(ec.electrolyte("CaCl2"), "may2011")
    monkeypatch.setattr(model, "equation", lambda *state: Fixed())
    given = {"molality": 6, "model": "may2011", "extrapolate": True}
    if is_physical:
        assert ec.solution("CaCl2", **given).osmotic_coefficient == pytest.approx(phi)
    else:
        assert refusal(ec.solution, "CaCl2", **given).endswith("no physical result.")


@pytest.mark.parametrize(
    ("amount", "message"),
    [
        ("0 aw", "water activity must be above 0 and at most 1, not 0."),
        ("2 aw", "water activity must be above 0 and at most 1, not 2."),
        ("2.5 aw", "water activity must be above 0 and at most 1, not 2.5. Did you mean 0.025?"),
        ("100 aw", "water activity must be above 0 and at most 1, not 100. Did you mean 1.00?"),
        ("101 aw", "water activity must be above 0 and at most 1, not 101."),
        ("0 %RH", "relative humidity must be above 0 and at most 100 %, not 0."),
        ("100.5 %RH", "relative humidity must be above 0 and at most 100 %, not 100.5."),
    ],
)
def test_an_impossible_measure_of_the_water(amount, message):
    assert refusal(ec.solution, "NaCl", amount=amount) == message


@pytest.mark.parametrize("amount", ["1 aw", "100 %RH", "0 mOsm/kg"])
def test_the_measures_of_pure_water(amount):
    assert ec.solution("NaCl", amount=amount).molality == 0


@pytest.mark.parametrize("kelvin", [298.15, 350.0])
@pytest.mark.parametrize(
    ("amount", "fault", "name", "scale", "step"),
    [
        ("0.5 aw", "water activity 0.5 is below the lowest", "water_activity", 1, 1e-5),
        ("0.5 %RH", "0.5 %RH is below the lowest", "relative_humidity", 100, 0.01),
        ("20 Osm/kg", "20 Osm/kg is above the highest", "osmolality", 1, -0.01),
    ],
)
def test_a_measure_out_of_reach_is_refused_with_the_last_that_can_be_typed(
    kelvin, amount, fault, name, scale, step
):
    given = {"model": "archer1992", "temperature": kelvin}
    message = refusal(ec.solution, "NaCl", amount=amount, **given)
    form = rf"{fault} that NaCl reaches in Archer 1992: ([\d.]+)( \S+)?, at 6.3 mol/kg\."
    exact = scale * getattr(ec.solution("NaCl", molality=6.3, **given), name)
    assert float(re.fullmatch(form, message)[1]) == pytest.approx(math.ceil(exact / step) * step)


@pytest.mark.parametrize("name", ["water_activity", "osmolality"])
def test_the_measure_at_the_limit_gives_the_limit_and_no_more(name):
    unit, drier = ("aw", -1) if name == "water_activity" else ("Osm/kg", 1)
    value = getattr(ec.solution("NaCl", molality=6.3), name)
    at_limit = ec.solution("NaCl", amount=(value * (1 + drier * 1e-14), unit), model="archer1992")
    assert at_limit.molality == pytest.approx(6.3, rel=1e-12)
    past = (value * (1 + drier * 1e-10), unit)
    assert "at 6.3 mol/kg" in refusal(ec.solution, "NaCl", amount=past, model="archer1992")


def test_a_search_extrapolates_to_ten_times_the_limit():
    given = {"model": "huckel-fit", "extrapolate": True}  # its limit is 0.5 mol/kg
    near, past = (ec.solution("CaCl2", molality=m, **given).water_activity for m in (4.9, 5.01))
    assert ec.solution("CaCl2", water_activity=near, **given).molality == pytest.approx(4.9)
    assert refusal(ec.solution, "CaCl2", water_activity=past, **given).endswith("at 5 mol/kg.")


@pytest.mark.parametrize("by_may", [4.0, 5.0])
def test_a_model_does_not_answer_at_a_molality_that_an_earlier_one_covers(by_may):
    """NBS's model and ours end at 4.623 mol/kg. May's reaches furthest, so it has the last word."""

    def molality(temperature, model, extrapolate):
        if model.id == "goldberg1979-eq1":
            raise ec.RangeError("It does not reach this water activity.")
        return by_may if model.id == "may2011" else 4.5

    portion = SimpleNamespace(salt=ec.electrolyte("Ni(NO3)2"), molality=molality, wording=None)
    model, found, _ = model_choice.choose(portion, None, 298.15, extrapolate=False)
    assert (model.id, found) == ("may2011", by_may)


def test_a_mixture_of_one_salt_does_not_extrapolate_to_a_water_activity():
    for make in (ec.mixture, ec.brine):
        assert "is below the lowest that NaCl reaches" in refusal(make, {"NaCl": "0.72 aw"})


def test_an_unphysical_extrapolation_is_refused_per_litre_too(monkeypatch):
    class Overflowing:
        def gibbs(self, molality):
            raise OverflowError

    model = model_for(ec.electrolyte("CaCl2"), "huckel-fit")
    monkeypatch.setattr(model, "equation", lambda *state: Overflowing())
    message = refusal(ec.solution, "CaCl2", molarity=2, model=model.id, extrapolate=True)
    assert message.startswith("2 mol/L is too far above 0.49")
