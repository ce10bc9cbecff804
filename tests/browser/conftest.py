"""One Chromium for all the browser tests."""

import os
import shutil

import pytest


@pytest.fixture(scope="session")
def browser():
    """Chromium on PATH, or else Playwright's own. Without either the tests are skipped, except in CI."""
    missing = pytest.fail if os.environ.get("CI") else pytest.skip
    try:
        from playwright.sync_api import Error, sync_playwright
    except ImportError:
        missing("Playwright is not installed")
    with sync_playwright() as playwright:
        try:
            chromium = playwright.chromium.launch(
                executable_path=shutil.which("chromium") or shutil.which("chromium-browser")
            )
        except Error as error:
            missing(f"Chromium did not start (try `playwright install chromium`): {error}")
        yield chromium
        chromium.close()
