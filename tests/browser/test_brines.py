import csv

import pytest
from playwright.sync_api import expect

import electrocalc as ec

PASTED = """Analyte\tResult\tUnit
Sodium\t1500\tmg/L
Calcium\t700\tmg/L
Chloride\t2000\tmg/L
Sulfate\t1900\tmg/L
Barium\t<0.01\tmg/L
Alkalinity\t200\tmg/L as CaCO3
pH\t7.8\t
<b>TDS</b>\t6300\tmg/L"""


def index_of(page, solid):
    return float(page.locator(f"[data-solid={solid}] [data-value]").get_attribute("data-value"))


def test_paste_an_analysis_read_its_scaling_and_evaporate_it(page, accessibility_findings):
    page.goto("brines/")
    page.get_by_label("Analysis:").fill(PASTED)
    expect(page.locator("form .ec-warnings")).to_contain_text("Not used: line 9 (<b>TDS</b>)")
    brine = ec.brine(PASTED)
    expect(page.locator("[data-verdict]")).to_have_text("Supersaturated in calcite, aragonite.")
    assert index_of(page, "gypsum") == pytest.approx(brine.saturation_indices["gypsum"])

    page.get_by_role("button", name="Balance the charge with Cl").click()
    expect(page.locator("output[name=charge_imbalance]")).to_have_text("0.0")
    page.get_by_role("button", name="Evaporate").click()
    path = ec.brine(PASTED, balance="Cl").evaporate()
    halite = page.locator("[data-onsets] tr", has_text="halite")
    expect(halite).to_contain_text(f"{path.onsets['halite']:.0f}")
    expect(page.locator(".ec-plotly .legendtext")).to_have_count(len(path.onsets))
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the path").click()
    with open(download.value.path(), encoding="utf-8-sig", newline="") as file:
        last = list(csv.DictReader(file))[-1]
    assert float(last["halite (mol/kg first water)"]) == pytest.approx(
        path.solids["halite"][-1], rel=1e-3
    )
    page.locator("details").evaluate_all("all => all.forEach(each => each.open = true)")
    assert accessibility_findings() == []

    page.reload()
    expect(page.get_by_label("Analysis:")).to_have_value(PASTED)
    expect(halite).to_be_visible()

    page.get_by_label("Start from").select_option("dead-sea")
    page.get_by_label("Start from").select_option("")
    expect(page.get_by_label("Analysis:")).to_have_value(PASTED)

    page.get_by_label("Temperature (°C)").fill("150")
    expect(page.locator("form .ec-error[role=alert]")).to_contain_text("out of range")
    expect(page.locator("[data-solid=gypsum]")).to_be_hidden()
    expect(halite).to_be_hidden()


def test_a_mixture_leads_to_its_brine_and_a_batch_takes_analyses(page):
    page.goto("mixtures/?salt=NaCl&molality=3&salt=K2SO4&molality=0.1")
    gamma = ec.mixture({"NaCl": 3, "K2SO4": 0.1}).activity_coefficients["K2SO4"]
    expect(page.get_by_label("Activity coefficient of K2SO4")).to_have_text(f"{gamma:.4f}")
    page.get_by_role("link", name="Take this mixture further").click()
    page.get_by_role("button", name="Freeze").click()
    expect(page.locator("[data-onsets]")).to_contain_text("hydrohalite")
    page.get_by_label("Start from").select_option("seawater")
    expect(page.locator("output[name=freezing_point]")).to_have_text("−1.92")
    assert "preset=seawater" in page.url

    page.get_by_role("link", name="batch lookup", exact=True).click()
    page.locator("[data-page=batch] textarea").fill("Ca,SO4,Ba\n800,1920,<0.01\n40,96,0.5")
    expect(page.locator("[data-error]")).to_contain_text("What is the unit of Ca?")
    page.get_by_label("Amounts are in").select_option("mg/L")
    expect(page.locator("[data-table]")).to_contain_text("gypsum")
    expect(page.locator("[data-table]")).to_contain_text("barite")


def test_a_line_that_stops_the_reading_is_corrected_in_the_account(page):
    page.goto("brines/")
    page.get_by_label("Analysis:").fill("Na 230\nCl 355\nChloride 192")
    expect(page.locator("form .ec-error")).to_contain_text("gives the Cl twice")
    page.get_by_label("line 3, Chloride,").select_option("SO4")
    expected = ec.brine({"Na": 230, "Cl": 355, "SO4": 192}, unit="mg/L").ionic_strength
    for _ in ("corrected", "from the address"):
        output = page.locator("[data-answer=python] output[name=ionic_strength]")
        assert float(output.get_attribute("data-value")) == pytest.approx(expected)
        page.reload()
