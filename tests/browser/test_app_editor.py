# ruff: noqa: F811
import re
import tomllib
from pathlib import Path

import pytest

pytest.importorskip("playwright")

from playwright.sync_api import expect

from tests.web.browsing import app, drag, field, file_data, page, pixels, settle, use  # noqa: F401
from tutor.model.questions import METHODS
from tutor.web.sharing import pack

EVERY_KEY = Path(__file__).parents[1] / "web" / "every_key.toml"


def start(page, words):
    page.goto("/edit")
    page.get_by_text(words, exact=True).click()
    settle(page)


def test_a_beam_is_built_from_nothing_and_solved(page):
    page.goto("/")
    page.get_by_role("link", name="Build a problem").click()
    page.get_by_role("button", name="New beam").click()
    settle(page)
    use(page, "Draw", (0,), (8,))
    use(page, "Support", (0,), (6,))
    use(page, "Force", (8,))
    page.keyboard.type("-24")
    use(page, "Distributed")
    drag(page, (0,), (4,))
    page.keyboard.type("-9")
    data = file_data(page)
    assert (data["joints"], data["supports"]) == ({"A": 0, "B": 6, "C": 8}, {"A": "pin", "B": "roller"})
    assert data["loads"] == [{"at": "C", "fy": -24}, {"from": 0, "to": 4, "wy": -9}]
    expect(page.locator("#status")).to_have_text("Stable and statically determinate.")
    expect(page.locator("#canvas")).to_contain_text(re.compile(r"24\skN"))
    page.get_by_role("button", name="Solve").click()
    # Moments about A: 6 B_y = 36 × 2 + 24 × 8, so B_y = 44 and A_y = 60 − 44.
    answer = page.locator(".answer").first
    expect(answer).to_contain_text(re.compile(r"=\s*16\s*kN.*=\s*44\s*kN", re.DOTALL))
    page.go_back()
    assert file_data(page) == data


def test_a_beam_is_built_with_the_forms_alone(page):
    start(page, "New beam")
    for words, typed in (("joint", "0"), ("joint", "L"), ("support", ""), ("force", "-P")):
        page.get_by_role("button", name=f"Add {words}", exact=True).press("Enter")
        page.keyboard.type(typed)
    field(page, "supports.0.type").select_option("fixed")
    data = file_data(page)
    assert (data["joints"], data["supports"]) == ({"A": 0, "B": "L"}, {"A": "fixed"})
    assert data["loads"] == [{"at": "B", "fy": "-P"}]
    use(page, "Draw", (0.37,))
    expect(page.locator("#advice")).to_contain_text("lengths are symbols")


def test_a_truss_is_drawn_split_moved_erased_and_undone(page):
    start(page, "New truss")
    use(page, "Draw", (0, 0), (8, 0), (4, 3), (0, 0))
    use(page, "Support", (0, 0), (8, 0))
    use(page, "Draw", (4, 0))
    settle(page)
    expect(page.locator("#status")).to_contain_text("unstable")
    page.mouse.click(*pixels(page, 4, 3))
    use(page, "Select")
    drag(page, (4, 3), (4, 4))
    data = file_data(page)
    assert data["members"] == ["AD", "DB", "BC", "CA", "DC"]
    assert data["joints"] == {"A": [0, 0], "B": [8, 0], "C": [4, 4], "D": [4, 0]}
    expect(page.locator("#status")).to_contain_text("determinate")
    use(page, "Erase", (4, 4))
    assert file_data(page)["members"] == ["AD", "DB"]
    page.keyboard.press("Control+z")
    assert file_data(page) == data


def test_a_fault_is_beside_its_field_and_keeps_solve_from_leaving(page):
    start(page, "Simply supported beam")
    field(page, "loads.0.x").fill("9")
    expect(field(page, "loads.0.x")).to_have_attribute("aria-invalid", "true")
    expect(field(page, "loads.0")).to_contain_text("runs from 0 to 6 m")
    page.get_by_role("button", name="Solve").click()
    expect(field(page, "loads.0.x")).to_be_focused()
    page.keyboard.type("3")
    expect(page.locator("#status")).to_contain_text("Stable")
    expect(page.locator(".fault")).to_have_count(0)


def test_the_text_and_the_forms_stay_in_step_and_a_reload_loses_nothing(page):
    start(page, "Cantilever")
    page.get_by_role("tab", name="File text").click()
    text = "# Mine\n" + page.input_value("#text").replace("B = 4", "B = 5")
    page.fill("#text", text + "[[loads\n")
    page.reload()
    expect(page.locator("#status")).to_contain_text("not closed")
    expect(page.locator("#text")).to_have_value(text + "[[loads\n")
    page.fill("#text", text)
    page.get_by_role("tab", name="Forms").click()
    expect(field(page, "joints.1.x")).to_have_value("5")
    field(page, "title").fill("Half typed")
    page.reload()
    assert file_data(page)["title"] == "Half typed"
    assert page.input_value("#text").startswith("# Mine\n")
    page.get_by_role("link", name="New").click()
    page.get_by_role("button", name="Half typed", exact=True).click()
    assert file_data(page)["joints"]["B"] == 5


def test_a_reload_loses_nothing_when_an_answer_changes_the_address_meanwhile(page):
    start(page, "Cantilever")
    page.get_by_role("tab", name="File text").click()
    page.fill("#text", "[[loads\n")
    page.evaluate("setInterval(() => history.replaceState(history.state, '', `${location}&again`), 5)")
    page.reload()
    settle(page)
    assert page.input_value("#text") == "[[loads\n"
    page.get_by_role("link", name="New").click()
    expect(page.locator("#start")).to_be_visible()
    page.reload()
    expect(page.locator("#start")).to_be_visible()


def test_a_late_answer_does_not_bring_the_old_draft_back_over_an_opened_file(page):
    start(page, "Cantilever")
    field(page, "title").fill("Earlier")
    settle(page)
    page.evaluate("""async () => {
        const { draft } = await import("./static/js/editor/draft.js");
        setInterval(() => draft.dispatchEvent(new Event("answer")), 5);
    }""")
    with page.expect_event("load"):
        page.set_input_files("#file", EVERY_KEY)
    assert file_data(page)["title"] == "Every key"
    page.go_back()
    expect(field(page, "title")).to_have_value("Earlier")


def test_a_change_made_while_the_server_is_away_is_kept_and_sent_later(page):
    start(page, "Cantilever")
    page.route("**/api/draft", lambda route: route.abort())
    field(page, "title").fill("Offline")
    expect(page.get_by_role("alert")).to_contain_text("cannot be reached")
    page.unroute("**/api/draft")
    assert file_data(page)["title"] == "Offline"
    expect(page.locator("#trouble")).to_be_hidden()


def test_an_opened_file_shows_every_value_and_downloads_with_nothing_lost(page, tmp_path):
    text = EVERY_KEY.read_text(encoding="utf-8")
    (tmp_path / "mine.toml").write_text(text.replace("format = 1", "colour = 'red'"), encoding="utf-16")
    start(page, "Cantilever")
    page.set_input_files("#file", tmp_path / "mine.toml")
    expect(field(page, "title")).to_have_value("Every key")
    expect(field(page, "colour")).to_contain_text('colour = "red"')
    for key, value in {
        "members.1.alpha": "1.2e-05",
        "supports.2.angle": "3 : -4",
        "loads.2.wx_end": "2",
        "vary.1.choices": "1 m; 2",
        "questions.0.redundants": "D_y, M_A",
        "display.end_moments": "clockwise",
    }.items():
        expect(field(page, key)).to_have_value(value)
    field(page, "title").fill("../My frame")
    with page.expect_download() as saving:
        page.get_by_role("button", name="Download").click()
    saved = Path(saving.value.path()).read_text(encoding="utf-8")
    expected = tomllib.loads(text) | {"title": "../My frame", "colour": "red"}
    del expected["format"]
    assert (saving.value.suggested_filename, tomllib.loads(saved)) == ("my_frame.toml", expected)
    assert set(re.findall("#.*", saved)) == set(re.findall("#.*", text))


def test_renaming_a_joint_reaches_everything_that_names_it(page):
    page.goto(f"/edit?p={pack(EVERY_KEY.read_text(encoding='utf-8'))}")
    field(page, "joints.3.name").fill("")
    page.keyboard.type("Foot")
    data = file_data(page)
    assert list(data["joints"]) == ["A", "B", "C", "Foot"]
    assert (data["members"][2]["ends"], data["loads"][3]["on"], data["questions"][1]["of"]) == ("CFoot",) * 3
    assert data["questions"][0]["redundants"] == ["Foot_y", "M_A"]
    assert "Foot" in data["supports"]


def test_every_question_is_offered_and_makes_sense_as_soon_as_it_is_chosen(page):
    offered = set()
    for shape in ("Overhanging beam", "Pratt truss"):
        start(page, shape)
        finds = field(page, "questions.1.find").locator("option").evaluate_all("all => all.map(o => o.value)")
        for find in finds:
            field(page, "questions.1.find").select_option(find)
            assert file_data(page)["questions"][1]["find"] == find
            assert page.locator(".fault:not(.warning)").all_inner_texts() == [], (shape, find)
            methods = (
                field(page, "questions.1.method")
                .locator("option")
                .evaluate_all("all => all.map(o => o.value)")
            )
            assert tuple(methods[1:]) == METHODS[find]
        offered.update(finds)
    assert offered == set(METHODS)


def test_a_continuous_beam_is_solved_by_a_chosen_method_with_an_influence_line(page):
    start(page, "Continuous beam")
    field(page, "questions.0.find").select_option("reactions")
    settle(page)
    expect(field(page, "questions.0.method").locator("[value=equilibrium]")).to_be_disabled()
    field(page, "questions.0.method").select_option("moment_distribution")
    field(page, "questions.1.find").select_option("influence_line")
    settle(page)
    field(page, "questions.1.of").select_option("B_y")
    page.get_by_role("button", name="Solve").click()
    expect(page.locator("h2")).to_contain_text(["moment distribution", "influence line"])
    # Two spans of 5 m under 8 kN/m: the supports carry 3wL/8, 5wL/4 and 3wL/8.
    expect(page.locator(".answer").first).to_contain_text(re.compile(r"15\s*kN.*50\s*kN.*15\s*kN", re.DOTALL))


def test_a_shared_link_opens_the_problem_in_another_browser(page, browser):
    start(page, "Portal frame")
    field(page, "title").fill("<b>For Sam</b>")
    page.get_by_role("button", name="Share").click()
    expect(page.get_by_role("dialog")).to_be_visible()
    with browser.new_context() as other:
        theirs = other.new_page()
        theirs.goto(page.get_by_label("To try").input_value())
        expect(theirs.locator("h1")).to_have_text("<b>For Sam</b>")
