"""A real browser, for the tests of the pages that the package writes."""

import os
import shutil

import pytest

NEED_BROWSER = "TMM_PLANS_NEED_BROWSER"
BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")


@pytest.fixture(scope="module")
def chromium():
    """The system's Chromium, driven by Playwright. Where a browser is promised, its absence is a failure."""
    missing = pytest.fail if os.environ.get(NEED_BROWSER) else pytest.skip
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if not path:
        missing(f"No browser to run the page in: none of {', '.join(BROWSERS)} is on PATH.")
    try:
        from playwright.sync_api import sync_playwright
    except ImportError:
        missing("Playwright is not installed, so the page cannot be run in a browser.")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])
        yield browser
        browser.close()
