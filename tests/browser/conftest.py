"""Real Chromium on the real Pyodide, with the site under a sub-path. No browser, no pass."""

import os
import time
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from site_scripts import chromium
from site_scripts.paths import NODE_MODULES
from site_scripts.site.build import build
from site_scripts.site.serve import SiteServer

PATIENCE_MS = 30_000
expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The built site. Parallel test processes share one build, or use ELECTROCALC_SITE."""
    if given := os.environ.get("ELECTROCALC_SITE"):
        return Path(given)
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "shared-site"
    outcome = folder / "outcome"
    try:
        folder.mkdir()
    except FileExistsError:
        while not (outcome.exists() and outcome.read_text()):
            time.sleep(0.5)
        assert outcome.read_text() == "built"
        return folder / "site"
    try:
        build(folder / "site")
    except BaseException as error:
        outcome.write_text(repr(error))
        raise
    outcome.write_text("built")
    return folder / "site"


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield chromium.launch(playwright, *chromium.FRUGAL)


@pytest.fixture
def server(site):
    server = SiteServer(site, "/some/sub-path/")
    with server.running():
        yield server


@pytest.fixture
def problems():
    """Console errors and outside requests. A test that provokes some must clear them."""
    found = []
    yield found
    assert found == []


@pytest.fixture
def context_options():
    """Tests of offline use override this to allow the service worker."""
    return {"service_workers": "block"}


def _until_mounted(page, load):
    """A test is quicker than a visitor: let the scripts start, unless it gives `wait_until`."""

    def wait(*address, **options):
        response = load(*address, **options)
        if response.ok and not options:
            page.wait_for_selector("html[data-mounted]")
        return response

    return wait


@pytest.fixture
def page(browser, server, problems, context_options):
    """A fresh visitor. `page.goto("electrolytes/nicl2/")` is relative to the site."""
    context = browser.new_context(
        base_url=server.url, permissions=["clipboard-read", "clipboard-write"], **context_options
    )
    context.set_default_timeout(PATIENCE_MS)

    def check_request(request):
        if not request.url.startswith((server.url, "blob:", "data:")):
            problems.append(f"outside request: {request.url}")

    context.on("request", check_request)
    context.on("console", lambda line: line.type == "error" and problems.append(line.text))
    context.on("weberror", lambda error: problems.append(str(error.error)))
    page = context.new_page()
    if context_options.get("java_script_enabled", True):
        page.goto, page.reload = _until_mounted(page, page.goto), _until_mounted(page, page.reload)
    yield page
    context.close()


@pytest.fixture
def accessibility_findings(page):
    """Gives axe-core's serious and critical findings for the page as it stands."""

    def run():
        if not page.evaluate("'axe' in window"):
            page.evaluate((NODE_MODULES / "axe-core/axe.min.js").read_text(encoding="utf-8") + ";0")
        report = page.evaluate("axe.run({resultTypes: ['violations']})")
        return [
            f"{finding['id']}: {node['html'][:160]}"
            for finding in report["violations"]
            if finding["impact"] in ("serious", "critical")
            for node in finding["nodes"][:3]
        ]

    return run
