"""Fixtures and moves for the tests that use the app in a browser."""

import tomllib

import pytest
from playwright.sync_api import expect

from tests.web.serving import serving

expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def app():
    with serving("--workers", 1, "--timeout", 120) as (url, _):
        yield url


@pytest.fixture
def page(browser, app):
    """Fails the test if a script throws, the policy is breached or anything is fetched from elsewhere."""
    with browser.new_context(base_url=app, viewport={"width": 1280, "height": 800}) as context:
        page, troubles = context.new_page(), []
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: troubles.append(str(error)))
        page.on("console", lambda note: "Content Security" in note.text and troubles.append(note.text))
        page.on(
            "request", lambda sent: sent.url.startswith((app, "data:", "blob:")) or troubles.append(sent.url)
        )
        yield page
    assert troubles == []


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
