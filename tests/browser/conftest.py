import os

import pytest
from playwright.sync_api import sync_playwright

from tests.browser import chromium
from tests.browser.jupyter import Jupyter


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        if not chromium.find(playwright):
            pytest.skip("no Chromium: put one on PATH, or name it in QWIDGETS_CHROMIUM")
        yield chromium.launch(playwright)


@pytest.fixture(scope="session")
def lab(browser):
    with Jupyter("lab") as server:
        yield server


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    """In CI a skipped browser test fails, unless it needs a Pyodide that CI was not given."""
    report = yield
    excused = item.get_closest_marker("pyodide") and not os.environ.get("QWIDGETS_PYODIDE")
    if report.skipped and os.environ.get("CI") and not excused:
        report.outcome = "failed"
        report.longrepr = f"A browser test may not be skipped in CI: {report.longrepr}"
    return report
