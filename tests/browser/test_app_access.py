"""Every page of the app, on a desk and on a phone, in light and in dark."""

# ruff: noqa: F811
from pathlib import Path

import pytest

pytest.importorskip("playwright")

from playwright.sync_api import expect

from tests.web.browsing import (  # noqa: F401
    DESK,
    PHONE,
    app,
    field,
    file_data,
    page,
    serious_violations,
    settle,
    use,
    write,
)
from tutor.web.sharing import pack

EVERY_KEY = pack((Path(__file__).parents[1] / "web" / "every_key.toml").read_text(encoding="utf-8"))


def editing(page):
    page.goto(f"/edit?p={EVERY_KEY}")
    settle(page)


def sharing(page):
    page.goto("/edit?shape=frame_1_portal")
    settle(page)
    page.get_by_role("tab", name="File text").click()
    yield
    page.get_by_role("button", name="Share").click()
    expect(page.get_by_role("dialog")).to_be_visible()


def practising(page):
    page.goto("/practice?example=exam_2_frame")
    for line in ("Ax = -80", "Dy = 200", "Ay = 300 - 200", "what"):
        write(page, line)
    for count in range(1, 5):
        page.click("#hint")
        expect(page.locator(".hint")).to_have_count(count)


def states(page, name):
    """Yields once for each state that is to be looked at."""
    if isinstance(name, str):
        page.goto(name)
    else:
        yield from name(page) or ()
    yield


@pytest.mark.parametrize(("size", "scheme"), [(DESK, "light"), (PHONE, "dark")], ids=["desk", "phone"])
@pytest.mark.parametrize(
    "name",
    ["/", "/edit", "/practice", "/solve?example=exam_2_frame", "/solve?p=x", editing, sharing, practising],
)
def test_a_page_fits_and_has_no_serious_violation(page, name, size, scheme):
    page.set_viewport_size(size)
    page.emulate_media(color_scheme=scheme)
    for _ in states(page, name):
        assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]
        assert serious_violations(page) == []


def test_a_beam_is_built_and_solved_at_phone_width(page):
    page.set_viewport_size(PHONE)
    page.goto("/edit")
    page.get_by_role("button", name="New beam").click()
    settle(page)
    use(page, "Draw", (0,), (6,))
    use(page, "Support", (0,), (0,), (0,))
    use(page, "Force", (6,))
    field(page, "loads.0.fy").fill("-7")
    assert file_data(page)["supports"] == {"A": "fixed"}
    page.get_by_role("button", name="Solve").click()
    expect(page.locator(".answer").first).to_contain_text("42")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
