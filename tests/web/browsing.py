"""Fixtures and moves for the tests that use the page or the app in a browser."""

import tomllib
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from tests.web.serving import serving

DESK = {"width": 1280, "height": 800}
PHONE = {"width": 360, "height": 740}
PATIENCE = 120_000

expect.set_options(timeout=PATIENCE)


@contextmanager
def opened(browser, home, **options):
    """Fails the test if a script throws, the policy is breached or anything is fetched from beyond `home`."""
    with browser.new_context(viewport=DESK, **options) as context:
        page, troubles, own = context.new_page(), [], (home, "data:", "blob:")
        page.set_default_timeout(PATIENCE)
        page.on("pageerror", lambda error: troubles.append(str(error)))
        page.on("console", lambda note: "Content Security" in note.text and troubles.append(note.text))
        page.on("request", lambda sent: sent.url.startswith(own) or troubles.append(sent.url))
        yield page
    assert troubles == []


@pytest.fixture(scope="module")
def app():
    with serving("--workers", 1, "--timeout", 120) as (url, _):
        yield url


@pytest.fixture
def page(browser, app):
    with opened(browser, app, base_url=app) as page:
        yield page


def serious_violations(page):
    from axe_playwright_python.sync_playwright import Axe

    violations = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    serious = (each for each in violations if each["impact"] in ("serious", "critical"))
    return [(each["id"], each["nodes"][0]["html"][:200]) for each in serious]


def settle(page):
    page.wait_for_selector("#editor[data-state=settled] #tools button")


def field(page, key):
    return page.locator(f"[data-key='{key}']")


def file_data(page):
    settle(page)
    return tomllib.loads(page.input_value("#text"))


def pixels(page, x, y=0):
    script = "async (point) => (await import('./static/js/editor/view.js')).view.toPixels(point)"
    page.locator("#canvas").scroll_into_view_if_needed()
    across, down = page.evaluate(script, [x, y])
    box = page.locator("#canvas").bounding_box()
    # A little off, as a hand would be.
    return box["x"] + across + 3, box["y"] + down - 2


def use(page, tool, *points):
    page.locator("#tools").get_by_role("button", name=tool).click()
    for point in points:
        page.mouse.click(*pixels(page, *point))


def drag(page, start, end):
    page.mouse.move(*pixels(page, *start))
    page.mouse.down()
    page.mouse.move(*pixels(page, *end), steps=3)
    page.mouse.up()


def write(page, line):
    """Gives the line's row, once it has its verdict."""
    page.get_by_label("Next line").fill(line)
    page.keyboard.press("Enter")
    row = page.locator("#lines > li").last
    expect(row.locator(".verdict")).not_to_have_text("…")
    return row
