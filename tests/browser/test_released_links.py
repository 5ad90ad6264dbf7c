"""A link made with any release keeps its meaning."""

import re

import pytest
from playwright.sync_api import expect

import electrocalc as ec


def value_of(page, name):
    page.wait_for_selector("[data-answer=python]")
    return float(page.locator(f"output[name={name}]").get_attribute("data-value"))


def test_a_salts_links(page):
    for name, amount, argument in [
        ("molality", 1.5, {"molality": 1.5}),
        ("mass_percent", 20, {"mass_fraction": 0.2}),
        ("mass_fraction", 0.1, {"mass_fraction": 0.1}),
        ("molarity", 2, {"molarity": 2}),
        ("mass_concentration", 9, {"mass_concentration": 9}),
        ("water_activity", 0.9, {"water_activity": 0.9}),
    ]:
        page.goto(f"electrolytes/nacl/?{name}={amount}&temperature=323.15&model=archer1992")
        state = ec.solution("NaCl", **argument, temperature=323.15, model="archer1992")
        assert value_of(page, "osmotic_coefficient") == pytest.approx(state.osmotic_coefficient)
    page.goto(
        "electrolytes/nacl/?molality=7&model=rowland2014&extrapolate=1"
        "&plot=water_activity&axis=sqrt&isotherms=osmotic_coefficient"
    )
    state = ec.solution("NaCl", molality=7, model="rowland2014", extrapolate=True)
    assert value_of(page, "activity_coefficient") == pytest.approx(state.activity_coefficient)
    expect(page.locator("[name=plot]")).to_have_value("water_activity")
    expect(page.locator("[name=axis]")).to_have_value("sqrt")
    expect(page.locator("[data-page=isotherms] select")).to_have_value("osmotic_coefficient")


def test_links_to_mixtures(page):
    page.goto("mixtures/?salt=NaCl&molality=1&salt=KCl&molality=0.5&temperature=323.15")
    rule = ec.mixture({"NaCl": 1, "KCl": 0.5}, temperature=323.15, model="zdanovskii")
    assert value_of(page, "water_activity") == pytest.approx(rule.water_activity, abs=1e-3)
    for query in ("KI=1.2&KNO3=0.8", "ionic_strength=2&fraction=0.4"):
        page.goto(f"mixtures/ki-kno3/?{query}&model=galleguillos2003-p2&extrapolate=1")
        pair = ec.mixture({"KI": 1.2, "KNO3": 0.8}, model="galleguillos2003-p2")
        assert value_of(page, "osmotic_coefficient") == pytest.approx(pair.osmotic_coefficient)


def test_links_to_comparisons(page):
    page.goto(
        "compare/?salts=NaNO3,KCl@archer1999&properties=water_activity&axis=sqrt&log=1"
        "&max_molality=2&temperature=323.15&water_activity=0.9"
    )
    summary = page.locator("[data-page=compare] [data-summary]")
    expect(summary).to_contain_text("water activity for NaNO3, KCl, Archer 1999")
    fields = {"max_molality": "2", "temperature": "50", "axis": "sqrt"}
    for name, value in fields.items():
        expect(page.locator(f"[data-page=compare] [name={name}]")).to_have_value(value)
    expect(page.locator("[name=log]")).to_be_checked()
    expect(page.locator("input[name=water_activity]")).to_have_value("0.9")


def test_links_to_a_fit_and_to_batch(page):
    page.goto("fit/?salt=CsNO2&equation=nbs3&terms=4&exclude=5")
    fit = ec.fit(electrolyte="CsNO2", equation="nbs3", terms=4, exclude=[5])
    assert value_of(page, "sigma") == pytest.approx(fit.sigma)
    page.goto(
        "batch/?electrolyte=NaCl&amount_column=2&unit=mass_percent"
        "&temperature_column=1&temperature_unit=C&extrapolate=1"
    )
    page.locator("textarea").fill("x,y\n50,20\n")
    state = ec.solution("NaCl", mass_fraction=0.2, temperature=323.15)
    expect(page.locator("[data-table]")).to_contain_text(f"{state.molality:.5g}")
    expect(page.locator("[data-table]")).to_contain_text("323.15")


def test_links_with_any_unit_and_to_the_phases(page):
    page.goto(
        "electrolytes/cacl2/?amount=147+g%2FL&weighed_as=dihydrate&temperature=104F"
        "&diagram=percent&protect=-15"
    )
    state = ec.solution("CaCl2", amount="147 g/L", weighed_as="dihydrate", temperature=313.15)
    assert value_of(page, "molality") == pytest.approx(state.molality)
    expect(page.get_by_label("Diagram in")).to_have_value("percent")
    expect(page.locator("[data-protection]")).to_contain_text("down to −15 °C")
    page.goto("humidity/?humidity=33&temperature=20&water=250&every_salt=1")
    summary = page.locator("[data-part=offers] [data-summary]")
    expect(summary).to_contain_text(re.compile("At 20 °C.*MgCl₂.*250 g of water"))
    expect(page.locator("[name=every_salt]")).to_be_checked()


def test_links_to_brines(page):
    page.goto(
        "brines/?analysis=Na+100%0ACa+10%0ACl+90%0AHCO3+2&unit=mmol%2FL&temperature=288.15&ph=7.5"
        "&balance=Cl&saturate=gypsum&density=1.01&model=frezchem"
    )
    amounts = {"Na": 100, "Ca": 10, "Cl": 90, "HCO3": 2}
    settings = {"temperature": 288.15, "ph": 7.5, "balance": "Cl", "density": 1.01}
    brine = ec.brine(amounts, unit="mmol/L", model="frezchem", **settings).equilibrate("gypsum")
    assert value_of(page, "ionic_strength") == pytest.approx(brine.ionic_strength)
    page.goto("brines/?preset=seawater&co2_pressure=800+ppm&path=cool&air=420+ppm")
    expect(page.locator("output[name=co2_pressure]")).to_have_text("800")
    expect(page.locator("[name=air]")).to_have_value("420 ppm")
    expect(page.locator("[data-path] [data-summary]")).to_contain_text("ends at 0.0 °C")


def test_pages_keep_their_addresses(site):
    pages = "electrolytes compare mixtures mixtures/ki-kno3 fit batch equations sources temperature"
    pages += " huckel fitting validation bibliography package reference performance contributing"
    pages += " brines brine-model evaluations examples handbook humidity input licences phases"
    pages += " solubility validation/archer validation/brines validation/catalogue validation/nbs"
    pages += " validation/evaluations validation/fitting validation/handbook validation/huckel"
    pages += " validation/mixtures validation/phases"
    assert [
        name for name in ["", *pages.split()] if not (site / name / "index.html").exists()
    ] == []
