"""The walkthrough as one file, opened from the disk."""

import pytest

pytest.importorskip("playwright")

from playwright.sync_api import expect

from tests.support import KN, SIMPLE, example, solved
from tests.web.browsing import PHONE, opened, serious_violations

SPAN = {"A": 0, "B": 6}


def numeric():
    """Moments about A give B_y = 20 × 2/6, so A_y = 40/3. The deflection is Pa²b²/3LEI = 320/45000 m."""
    loads = [{"x": 2, "fy": -20, "fx": 5}]
    sag = {"find": "displacement", "x": 2, "unit": "mm"}
    return solved(
        "beam", SPAN, SIMPLE, loads, "reactions", sag, "determinacy", units=KN, section={"EI": 10000}
    )


def symbolic():
    loads = [{"at": "B", "fy": "-P"}]
    return solved("beam", {"A": 0, "B": "L"}, {"A": "fixed"}, loads, "max_deflection", "elastic_curve")


def truss():
    """AC carries 5/3 of half the load in compression, and nothing loads D."""
    joints = {"A": [0, 0], "B": [8, 0], "C": [4, 3], "D": [4, 0]}
    questions = ({"find": "member_forces", "members": ["AC"]}, "zero_force_members")
    members = ["AD", "DB", "AC", "CB", "CD"]
    return solved("truss", joints, SIMPLE, [{"at": "C", "fy": -10}], *questions, members=members, units=KN)


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pages")

    def of(problem):
        path = folder / f"{getattr(problem, '__name__', problem)}.html"
        if not path.exists():
            solution = example(problem) if isinstance(problem, str) else problem()
            path.write_text(solution.html(), encoding="utf-8")
        return path.as_uri()

    return of


@pytest.fixture
def page(browser):
    with opened(browser, "file:") as page:
        yield page


def hidden_working(page):
    return page.locator(":is(.step, .row > .right, .answer, figure):not(:visible)").count()


def test_without_scripts_it_reads_whole_and_has_no_dead_controls(browser, address):
    with opened(browser, "file:", java_script_enabled=False) as page:
        page.goto(address("exam_2_frame"))
        expect(page.locator(".answer").nth(1)).to_contain_text("202")
        assert (hidden_working(page), page.locator("button, input").count()) == (0, 0)


def test_it_opens_whole_and_prints_whole_in_black_on_white_whatever_is_chosen(page, address):
    page.goto(address("exam_2_frame"))
    assert hidden_working(page) == 0
    for name in ("Fold algebra", "Dark", "Step by step"):
        page.get_by_role("button", name=name).click()
    assert hidden_working(page) > 0
    page.emulate_media(media="print")
    assert (hidden_working(page), page.locator("button:visible, input:visible").count()) == (0, 0)
    expect(page.locator("html")).to_have_css("background-color", "rgb(255, 255, 255)")


def test_steps_come_one_at_a_time_by_keyboard_and_the_answer_waits(page, address):
    page.goto(address(numeric))
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    part = page.locator(".part").first
    equations = part.locator(".step .working:visible")
    expect(equations).to_have_count(0)
    part.get_by_role("button", name="Next step").focus()
    counts = []
    while page.locator(":focus").get_attribute("aria-disabled") == "false":
        page.keyboard.press("Enter")
        counts.append(equations.count())
    assert counts[-3:] == [1, 2, 3]
    part.get_by_role("button", name="Back").press("Enter")
    expect(equations).to_have_count(2)
    part.get_by_role("button", name="All steps").press("Enter")
    expect(equations).to_have_count(3)
    expect(part.locator(".answer")).to_be_hidden()
    part.get_by_role("button", name="Show the answer").press("Enter")
    expect(part.locator(".answer")).to_be_focused()


def test_a_reload_keeps_the_answers_hidden_but_another_page_opens_whole(page, address):
    page.goto(address(numeric))
    page.get_by_role("button", name="Step by step").click()
    page.reload()
    expect(page.locator(".answer:visible")).to_have_count(0)
    page.goto(address(truss))
    assert hidden_working(page) == 0


def test_the_algebra_folds_and_one_step_unfolds(page, address):
    page.goto(address("exam_2_frame"))
    page.get_by_role("button", name="Fold algebra").click()
    moments = page.locator(".working", has_text="2020")
    expect(moments.locator(".detail .right")).to_be_hidden()
    expect(moments.locator(".right").last).to_be_visible()
    moments.get_by_role("button").click()
    expect(page.locator(".detail .right:visible")).to_have_text(["=2020"])


def test_a_term_lights_its_force_and_lever_arm(page, address):
    page.goto(address("exam_2_frame"))
    terms = page.locator(".working", has_text="2020").locator("[data-key]")
    force, arm = page.locator("figure .lit:not(.arm)"), page.locator("figure .arm.lit")
    terms.nth(1).hover()
    expect(force.filter(has_text="80")).to_have_count(1)
    upright = arm.last.bounding_box()
    page.mouse.move(0, 0)
    expect(page.locator(".lit")).to_have_count(0)
    terms.first.focus()
    page.keyboard.press("End")
    expect(force.filter(has_text="300")).to_have_count(1)
    # The arms about A are the frame's height and half its span.
    assert arm.last.bounding_box()["width"] / upright["height"] == pytest.approx(5 / 6.5, rel=0.05)
    terms.last.evaluate("term => term.scrollIntoView()")
    expect(page.locator(".reminder .arm.lit").last).to_be_attached()
    page.keyboard.press("Escape")
    expect(page.locator(".lit, .reminder")).to_have_count(0)


RIGHT = "Right."
TYPED = {
    numeric: {
        "1-answer-1": {"-5": RIGHT, "5 kN (←)": RIGHT, "5 left": RIGHT, "5": "sign", "5 right": "direction"},
        "1-answer-2": {
            "40/3": RIGHT,
            "A_y = 20 − 20/3 = 13.3 kN ↑": RIGHT,
            "13333 N": RIGHT,
            "13.5": "Close",
            "13.3 N": "power of ten",
            "13.3 kNm": "kind of unit",
            "13.3 (C)": "cannot be",
            "20": "Not right",
            "13,3": "point",
            "(40/3": "not closed",
            "1/0": "no value",
            "constructor": "not a symbol",
            "<img src=x>": "not a symbol",
        },
        "2-answer-1": {
            "7.11 down": RIGHT,
            "7.11e-3 m ↓": RIGHT,
            "0.28 in down": RIGHT,
            "7.11 up": "direction",
        },
        "3-answer-1": {"Determinate": RIGHT, "indeterminate 1": "Not right", "yes": "Write"},
    },
    symbolic: {
        "1-answer-1": {
            "-PL^3/3EI": RIGHT,
            "PL³/(3EI) down": RIGHT,
            "-0.333 P*L**3/(E*I)": RIGHT,
            "-PL^2/3EI": "Not right",
            "-wL^4/8EI": "not a symbol",
        },
        "1-answer-2": {"L": RIGHT, "L/2": "Not right"},
        "2-answer-2": {"-Px^2(3L - x)/6EI": RIGHT, "-Px^3/3EI": "Not right"},
    },
    truss: {
        "1-answer-1": {"8.33 kN (C)": RIGHT, "-25/3": RIGHT, "8.33 C": RIGHT, "8.33 tension": "direction"},
        "2-answer-1": {"DC": RIGHT, "none": "more to find", "CD and AD": "does not find AD"},
    },
}
SUBMIT = """(input, typed) => {
  input.value = typed;
  input.form.requestSubmit();
  return document.getElementById(`${input.id}-verdict`).textContent;
}"""


@pytest.mark.parametrize("problem", TYPED)
def test_a_typed_answer_is_judged(page, address, problem):
    page.goto(address(problem) + "#try")
    for field, cases in TYPED[problem].items():
        for typed, words in cases.items():
            assert words in page.eval_on_selector(f"#part-{field}", SUBMIT, typed), typed


def test_the_answer_is_shown_once_every_field_is_right(page, address):
    page.goto(address(numeric) + "#try")
    part = page.locator(".part").first
    part.get_by_role("textbox").first.focus()
    for typed in ("-5", "13.3", "7"):
        page.keyboard.type(typed)
        page.keyboard.press("Enter")
    expect(part.locator(".verdict")).to_have_text([RIGHT, RIGHT, "Not right yet."])
    expect(part.locator(".answer")).to_be_hidden()
    part.get_by_role("textbox").last.fill("6.67")
    page.keyboard.press("Enter")
    expect(part.locator(".answer")).to_be_visible()


def test_it_follows_the_systems_colours_until_told_otherwise(page, address):
    page.emulate_media(color_scheme="dark")
    page.goto(address(truss))
    expect(page.locator("html")).not_to_have_css("background-color", "rgb(255, 255, 255)")
    page.get_by_role("button", name="Dark", pressed=True).click()
    page.reload()
    expect(page.locator("html")).to_have_css("background-color", "rgb(255, 255, 255)")


@pytest.mark.parametrize(("name", "scheme"), [("exam_4b_truss", "light"), ("exam_4a_cantilever", "dark")])
def test_it_fits_a_phone_and_has_no_serious_violation(page, address, name, scheme):
    page.set_viewport_size(PHONE)
    page.emulate_media(color_scheme=scheme)
    page.goto(address(name))
    for presses in ((), ("Fold algebra", "Step by step", "Next step", "Check")):
        for words in presses:
            page.get_by_role("button", name=words).first.click()
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
        assert serious_violations(page) == []
