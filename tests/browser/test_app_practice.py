# ruff: noqa: F811
import pytest

pytest.importorskip("playwright")

from playwright.sync_api import expect

from tests.web.browsing import app, page, write  # noqa: F401
from tutor.web.sharing import pack

# Moments about A: 6 B_y = 30 × 2, so B_y = 10 and A_y = 20.
BEAM = pack("""title = "Short beam"
kind = "beam"
units = { force = "kN", length = "m" }
joints = { A = 0, B = 6 }
supports = { A = "pin", B = "roller" }
loads = [{ x = 2, fy = -30 }]
questions = ["reactions"]
""")
# The prop carries 3wL/8, and x²(3L − x)/2L³ of a unit load.
PROPPED = pack("""kind = "beam"
joints = { A = 0, B = 6 }
supports = { A = "fixed", B = "roller" }
loads = [{ on = "AB", wy = -8 }]
questions = [{ find = "reactions", method = "slope_deflection" }, { find = "influence_line", of = "B_y" }]
""")


def verdicts(page):
    return page.locator(".verdict")


def test_a_slip_is_named_followed_through_and_mended(page):
    page.goto(f"/practice?p={BEAM}")
    write(page, "Ax = 0")
    expect(write(page, "By(6) - 30(4) = 0")).to_contain_text("lever arm")
    expect(write(page, "By = 20")).to_contain_text("line 2")
    write(page, "Ay + By - 30 = 0")
    write(page, "Ay = 10")
    marked = ["✓ Right", "✗ Wrong", "↳ Follows", "✓ Right", "↳ Follows"]
    expect(verdicts(page)).to_have_text(marked)
    expect(page.locator("#finished")).to_be_hidden()

    page.get_by_label("Next line").fill("half a li")
    page.reload()
    expect(verdicts(page)).to_have_text(marked)
    expect(page.get_by_label("Next line")).to_have_value("half a li")

    page.get_by_label("Line 2", exact=True).fill("By(6) - 30(2) = 0")
    page.keyboard.press("Enter")
    expect(verdicts(page)).to_have_text(["✓ Right", "✓ Right", "✗ Wrong", "✓ Right", "↳ Follows"])
    page.get_by_label("Remove line 5").click()
    page.get_by_label("Line 3", exact=True).fill("By = 10 kN")
    page.keyboard.press("Enter")
    write(page, "Ay = 20")
    expect(verdicts(page)).to_have_text(["✓ Right"] * 5)
    expect(page.locator("#finished")).to_contain_text("every part done")

    page.locator("#finished").get_by_role("link", name="Another like this").click()
    expect(page.locator(".trail")).to_contain_text("Support reactions")
    expect(page.locator("#lines > li")).to_have_count(0)
    page.get_by_role("link", name="All topics").click()
    expect(page.locator("[data-topic=reactions]")).to_contain_text("1 solved")


def test_hints_go_from_a_nudge_to_the_step_and_leave_when_it_is_done(page):
    page.goto(f"/practice?p={BEAM}")
    write(page, "Ax = 0")
    hints = page.locator(".hint")
    for count, offer in enumerate(("a hint", "the diagram", "the equation", "the whole step"), 1):
        page.get_by_role("button", name=offer).click()
        expect(hints).to_have_count(count)
    expect(hints.nth(0)).to_contain_text("moments about A")
    expect(hints.nth(1).locator("svg")).to_be_visible()
    assert ["10" in hint.text_content() for hint in hints.all()] == [False, False, False, True]
    write(page, "By = 10")
    expect(hints).to_have_count(0)


def test_an_indeterminate_beam_and_its_influence_line_are_practised(page):
    page.goto(f"/practice?p={PROPPED}")
    for line in ("FEM_AB = 8(6^2)/12", "Ax = 0", "By = 3(8)(6)/8", "Ay = 30", "M_A = 36"):
        expect(write(page, line).locator(".verdict")).to_have_text("✓ Right")
    expect(page.locator("#tally")).to_have_text("1 of 2 parts done")
    expect(write(page, "eta(x) = x/6").locator(".verdict")).to_have_text("✗ Wrong")
    write(page, "eta(x) = x^2 (18 - x)/432")
    expect(page.locator("#finished")).to_be_visible()


def test_a_line_written_while_the_server_is_away_is_kept_and_marked_later(page):
    page.goto(f"/practice?p={BEAM}")
    page.route("**/api/mark", lambda route: route.abort())
    expect(write(page, "By = 10").locator(".verdict")).to_have_text("Not marked")
    expect(page.get_by_role("alert")).to_contain_text("cannot be reached")
    page.unroute("**/api/mark")
    page.get_by_role("button", name="Check").click()
    expect(verdicts(page)).to_have_text(["✓ Right"])


def test_a_note_and_markup_stay_text(page):
    page.goto(f"/practice?p={BEAM}")
    expect(write(page, "# the reactions").locator(".verdict")).to_have_text("")
    row = write(page, "<img src=x> = <b>1</b>")
    expect(row.locator(".verdict")).to_have_text("? Not read")
    expect(row.locator("img, b")).to_have_count(0)


def test_a_part_is_solved_again_by_another_method(page):
    page.goto("/solve?example=exam_4b_truss")
    page.get_by_role("link", name="Castigliano").first.click()
    expect(page.locator("h2").first).to_contain_text("Castigliano")
    page.get_by_role("link", name="All the parts").click()
    expect(page.locator(".part")).to_have_count(4)


def test_a_walkthroughs_controls_work_under_the_policy_and_its_colours_carry_on(page):
    page.goto(f"/solve?p={BEAM}")
    page.get_by_role("button", name="Dark").click()
    dark = page.evaluate("getComputedStyle(document.documentElement).backgroundColor")
    page.get_by_role("link", name="Try it yourself").click()
    expect(page.get_by_label("Next line")).to_be_visible()
    expect(page.locator("html")).to_have_css("background-color", dark)
    assert dark != "rgb(255, 255, 255)"
