from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

import electrocalc as ec


def shows(page, name, value):
    page.wait_for_function(
        """([name, value]) => Math.abs(document.querySelector(
            `[data-answer=python] output[name=${name}]`)?.dataset.value / value - 1) < 1e-9""",
        arg=[name, value],
    )


@pytest.mark.parametrize(("typed", "kelvin"), [("98.6F", 310.15), ("310", 310)])
def test_a_field_takes_its_own_unit_and_a_link_keeps_it(page, typed, kelvin):
    page.goto("electrolytes/nacl/")
    page.locator("[name=amount]").fill("0.9 %w/v")
    page.locator("[name=temperature]").fill(typed)
    state = ec.solution("NaCl", amount="0.9 %w/v", temperature=kelvin)
    shows(page, "molality", state.molality)
    expect(page.locator("[data-reading]")).to_contain_text(f"Read as 0.9 %w/v at {kelvin} K")
    assert parse_qs(urlsplit(page.url).query)["amount"] == ["0.9 %w/v"]
    page.reload()
    shows(page, "molality", state.molality)


def test_a_hydrate_can_be_weighed(page):
    page.goto("electrolytes/cacl2/?mass_concentration=147")
    page.get_by_label("Weighed as").fill("dihydrate")
    state = ec.solution("CaCl2", amount="147 g/L", weighed_as="CaCl2·2H2O")
    shows(page, "molarity", state.molarity)
    page.reload()
    expect(page.locator("[data-call]")).to_contain_text('weighed_as="CaCl2·2H2O"')


def test_the_home_page_tells_a_salt_that_we_lack_from_a_slip(page):
    page.goto("")
    message = page.locator("[data-page=home] [role=status]")
    for typed, text in [
        ("BaSO4", "No data for"),
        ("calcium phosphate", "No data for"),
        ("7647-14-5", "Press Enter for sodium chloride"),
        ("CoCl2x6H2O", "Press Enter for cobalt"),
        ("sodium nitrete", "Did you mean"),
    ]:
        page.get_by_label("Name or formula").fill(typed)
        expect(message).to_contain_text(text)


def test_an_everyday_question_reaches_its_answer_and_its_recipe(page):
    page.goto("")
    page.get_by_label("Name or formula").fill("salt 4.00 g in 110 g water")
    page.get_by_label("Name or formula").press("Enter")
    shows(page, "mass_fraction", 4 / 114)
    page.locator("[name=amount]").fill("2 g/10.0 g water")
    shows(page, "mass_fraction", 2 / 12)
    page.get_by_text("How to prepare it").click()
    page.get_by_label("How much").fill("5 gal")
    expect(page.locator("[data-preparation] p")).to_contain_text("18.93 L")
    expect(page.locator("[data-preparation] p")).to_contain_text("the US one")


def test_a_refusal_shows_the_field_that_it_points_to(page):
    page.goto("electrolytes/mgso4/?amount=550+g/kg+water")
    expect(page.locator(".ec-calculator .ec-error")).to_contain_text("“Weighed as”")
    page.get_by_label("Weighed as").fill("Epsom salt")
    state = ec.solution("MgSO4", amount="550 g/kg water", weighed_as="Epsom salt")
    shows(page, "molality", state.molality)
