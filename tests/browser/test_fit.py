import json
import tomllib

import pytest
from openpyxl import Workbook
from playwright.sync_api import expect

import electrocalc as ec

MARKUP = "<img src=x onerror=alert(1)>"
ROWS = [
    (0.1, 0.9967), (0.5, 0.9841), (0.8, 0.9745), (1, 0.968), (2, 0.9362), (3, 0.904), (4, 0.861),
    (5, 0.8399), (6, 0.8113), (7, 0.7821), (8, 0.754), (9, 0.7271), (10, 0.7005), (11, 0.6751),
]  # fmt: skip
PASTED = "Molality (mol/kg)\tp/p0\tset\n" + "".join(
    f"{m}\t{ratio}\t{MARKUP}\n".replace(".", ",") for m, ratio in ROWS
)
BAD_ROW = 8


def shows(page, expected):
    """Waits until the page holds this fit."""
    expect(page.locator("[data-parameters]")).to_contain_text(
        f"{[*expected.parameters.values()][-1]:.10g}"[:7].replace("-", "−")
    )
    expect(page.locator(".ec-fit")).to_have_attribute("data-answer", "python")
    sigma = page.locator("output[name=sigma]").get_attribute("data-value")
    assert float(sigma) == pytest.approx(expected.sigma, rel=1e-6)


def download(page, label, folder):
    with page.expect_download() as started:
        page.get_by_role("button", name=label).click()
    started.value.save_as(path := folder / started.value.suggested_filename)
    return path


def click_point(page, key):
    """With the mouse, on its marker in the upper panel."""
    page.locator(".ec-figure").scroll_into_view_if_needed()
    marker = page.wait_for_function(
        "key => [...document.querySelectorAll('.xy .point')].find(p => p.__data__.data === key)",
        arg=key,
    )
    box = marker.as_element().bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, delay=100)


def test_from_pasting_to_reopening_the_saved_fit(page, tmp_path, accessibility_findings):
    posted = []
    page.on("request", lambda request: request.method != "GET" and posted.append(request.url))
    page.goto("fit/")
    page.locator("textarea").focus()
    page.evaluate("text => navigator.clipboard.writeText(text)", PASTED)
    page.keyboard.press("ControlOrMeta+V")
    expect(page.locator("[data-prompt]")).to_have_text("Name the salt to go on.")
    expect(page.get_by_label("column 2,").locator(":checked")).to_contain_text("pressure ratio")
    page.locator("[name=electrolyte]").fill("sodium nitrite")
    page.locator("[name=terms]").select_option("4")
    shows(page, ec.fit(PASTED, electrolyte="NaNO2", terms=4))
    expect(page.locator("[data-outliers]")).to_contain_text(f"Row {BAD_ROW}, at 4 mol/kg")

    click_point(page, f"{BAD_ROW}:2")
    expected = ec.fit(PASTED, electrolyte="NaNO2", terms=4, exclude=[BAD_ROW])
    shows(page, expected)
    page.get_by_text("Points and residuals", exact=True).click()
    expect(page.locator("[data-points]")).to_contain_text(MARKUP)
    assert accessibility_findings() == []

    page.reload()
    shows(page, expected)
    expect(page.locator("textarea")).to_have_value(PASTED)
    assert (page.url.partition("fit/")[2], posted) == ("", [])

    saved = download(page, "Save the fit", tmp_path)
    assert ec.fit(saved).parameters == expected.parameters
    exported = download(page, "Data file for the catalogue", tmp_path)
    record = tomllib.loads(exported.read_text(encoding="utf-8"))
    assert (exported.name, record["sigma"]) == ("nano2.toml", pytest.approx(expected.sigma))
    assert "osmotic_coefficient" in download(page, "Values as CSV", tmp_path).read_text("utf-8")

    page.evaluate("sessionStorage.clear()")
    page.reload()
    expect(page.locator("textarea")).to_have_value("")
    page.locator("[name=file]").set_input_files(saved)
    shows(page, expected)
    expect(page.locator("textarea")).to_have_value(PASTED)
    expect(page.locator("[data-warnings]")).not_to_contain_text("was saved")

    page.locator("textarea").fill(f"A title\n{PASTED}")  # the zero weight follows its line
    expect(page.locator("[data-account]")).to_contain_text("It is a title.")
    shows(page, expected)

    saved.write_text(json.dumps(json.loads(saved.read_bytes()) | {"version": 3}))
    page.locator("[name=file]").set_input_files(saved)
    expect(page.locator("[data-step=table]")).to_contain_text("Update Electrocalc")
    expect(page.get_by_role("button", name="Save the fit")).to_be_hidden()


def test_a_salts_measurements_by_keyboard_with_the_state_in_the_address(
    page, accessibility_findings
):
    page.goto("fit/?salt=NaNO2")
    shows(page, ec.fit(electrolyte="NaNO2"))
    page.get_by_text("Points and residuals", exact=True).press("Enter")
    box = page.get_by_role("checkbox", name="Use φ of row 3", exact=True)
    box.press("Space")
    shows(page, ec.fit(electrolyte="NaNO2", include=[3]))
    expect(box).to_be_focused()

    page.get_by_text("Compare equations and numbers").press("Enter")
    page.get_by_role("button", name="Use Pitzer with 3 terms").press("Enter")
    expected = ec.fit(electrolyte="NaNO2", include=[3], equation="pitzer", terms=3)
    shows(page, expected)
    expect(page.get_by_role("button", name="In use: Pitzer with 3 terms")).to_be_focused()
    assert accessibility_findings() == []

    page.context.new_page().goto(page.url)
    shows(page.context.pages[-1], expected)


def test_a_workbook_side_by_side_asks_and_outlasts_the_example(page, tmp_path):
    book = Workbook()
    for row in [("m_KX", "p/p0", "m_NaX", "p/p0"), *((m, 0.5, m, ratio) for m, ratio in ROWS)]:
        book.active.append(row)
    book.save(path := tmp_path / "two.xlsx")
    page.goto("fit/")
    page.locator("[name=file]").set_input_files(path)
    page.locator("[name=charges]").select_option("1:1")
    expect(page.locator("[data-step=columns] .ec-error")).to_contain_text("which columns to use")
    page.get_by_label("column 3,").select_option(label="Molality (mol/kg)")
    page.get_by_label("column 4,").select_option("pressure_ratio")
    expected = ec.fit(path, charges="1:1", columns="3=m,4=p/p0")
    shows(page, expected)

    page.get_by_role("button", name="Try an example").click()
    shows(page, ec.fit(electrolyte="NaNO2"))
    page.get_by_role("button", name="Back to your own table").click()
    shows(page, expected)

    page.get_by_role("button", name="Try an example").click()
    shows(page, ec.fit(electrolyte="NaNO2"))
    page.locator("textarea").press("Control+End")
    page.locator("textarea").press("Enter")  # an edit of the example must not cost the workbook
    page.get_by_role("button", name="Back to your own table").click()
    shows(page, expected)

    page.locator("[name=fixed]").fill("B=")
    expect(page.locator("[data-step=fit] .ec-error")).to_contain_text("B is empty")
    expect(page.locator("output[name=sigma]")).to_be_hidden()


def test_another_file_is_not_fitted_as_the_last_salt(page, tmp_path):
    page.goto("fit/")
    page.locator("textarea").fill("m,phi\n0.1,0.932\n0.5,0.922\n1,0.937\n2,0.987")
    page.locator("[name=electrolyte]").fill("NaCl")
    expect(page.locator("[data-summary]")).to_contain_text("NaCl")
    (path := tmp_path / "kcl.csv").write_text("m,phi\n0.1,0.926\n0.5,0.9\n1,0.898\n2,0.913")
    page.locator("[name=file]").set_input_files(path)
    expect(page.locator("[name=electrolyte]")).to_have_value("")
    expect(page.locator("output[name=sigma]")).to_be_hidden()
