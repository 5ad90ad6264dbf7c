"""Finding, and if need be installing, the Chromium that tests and benchmarks drive."""

import os
import shutil
import subprocess
import sys

from playwright.sync_api import Browser, Playwright, sync_playwright

# Chromium reads only the last --disable-features, so ours must repeat Playwright's.
_OFF_IN_PLAYWRIGHT = (
    "AimEnabled,AvoidCorsURLLoaderRestartOnRedirect,AvoidUnnecessaryBeforeUnloadCheckSync,"
    "DestroyProfileOnBrowserClose,HttpsFirstBalancedModeAutoEnable,HttpsUpgrades,LensOverlay,"
    "MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,PreconnectToSearch,"
    "SuppressFullscreenFromUnfocusedView,TcpPortRandomizationWin,ThirdPartyStoragePartitioning"
)
_UNUSED_RENDERERS = "SpareRendererForSitePerProcess,WebUIOmniboxAimPopup,WebUIOmniboxPopup"
# For tests, whose visits are too short to repay optimising Pyodide. Benchmarks go without.
FRUGAL = (
    f"--disable-features={_OFF_IN_PLAYWRIGHT},{_UNUSED_RENDERERS}",
    "--disable-gpu",
    "--js-flags=--liftoff-only",
)


def find() -> str | None:
    """The browser named by CHROMIUM or found on the path. None means Playwright's own."""
    names = ("chromium", "chromium-browser", "google-chrome")
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


def launch(playwright: Playwright, *switches: str) -> Browser:
    return playwright.chromium.launch(executable_path=find(), args=["--disable-quic", *switches])


def install() -> None:
    with sync_playwright() as playwright:
        if find() or os.path.exists(playwright.chromium.executable_path):
            return
    if shutil.which("apt-get") and os.geteuid() == 0:
        subprocess.run(["apt-get", "update", "-qq"], check=False)
        packages = ["chromium", "fonts-liberation"]
        environment = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
        subprocess.run(["apt-get", "install", "-qq", "-y", *packages], env=environment, check=False)
        if find():
            return
    if subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"]).returncode:
        raise SystemExit("Could not install Chromium. Install it, or set CHROMIUM to its path.")


if __name__ == "__main__":
    install()
