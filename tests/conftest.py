import os
import shutil

import pytest
from hypothesis import HealthCheck, settings

import tnbook as tn

settings.register_profile(
    "tnbook", deadline=None, derandomize=True, max_examples=40, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("tnbook")


@pytest.fixture
def real(monkeypatch):
    """Load a real dataset from TNBOOK_DATA or the cache, or skip the test."""
    monkeypatch.setenv("TNBOOK_OFFLINE", "1")

    def load(name):
        try:
            return tn.datasets.load(name)
        except tn.datasets.DataUnavailable:
            pytest.skip(f"the real {name} data are not at hand")

    return load


@pytest.fixture(scope="module")
def browser():
    """Headless Chromium. Without it a test is skipped, or in CI fails."""
    from playwright.sync_api import sync_playwright

    names = (os.environ.get("TNBOOK_CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    if not (program := next(filter(None, map(shutil.which, names)), None)):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(
            "no Chromium; install it, or set TNBOOK_CHROMIUM"
        )
    with sync_playwright() as playwright:
        # Without these, a machine with no graphics card spends a third of the time imitating one.
        flags = ["--disable-gpu", "--disable-software-rasterizer"]
        yield playwright.chromium.launch(executable_path=program, args=flags)
