from random import Random

import pytest

import tutor
from tests.practice.scripts import mismarked, pieces, solution_of
from tests.support import example, solved
from tutor.notation.style import Style
from tutor.practice.marking import MOST_LINES
from tutor.rendering.result import line_text
from tutor.resources import EXAMPLES

PIECES = list(pieces())


def only(name, working):
    return tutor.mark(solution_of(name), working)[-1]


@pytest.mark.parametrize(
    ("name", "title", "lines"), PIECES, ids=[f"{name}: {title}" for name, title, _ in PIECES]
)
def test_each_line_gets_its_verdict(name, title, lines):
    assert list(mismarked(name, lines)) == []


def test_the_example_has_one_slip_of_each_of_two_kinds():
    working = (EXAMPLES / "exam_2_frame.working.txt").read_text(encoding="utf-8")
    marked = tutor.mark(tutor.load(EXAMPLES / "exam_2_frame.toml"), working)
    flagged = {line.line: line.verdict for line in marked if line.verdict != "right"}
    assert flagged == {4: "wrong", 5: "follows", 7: "follows", 12: "wrong"}


def test_a_miscopied_reaction_is_found_each_time_and_counted_once():
    working = "By = 550/3\nAy + By - 100 = 0\nAy = 100 - 500/3\nAy = -200/3\nBC = -500/3\n"
    working += "BD + BC(4/5) + 550/3 = 0\nBD = (500/3)(4/5) - 500/3\nBD = -100/3"
    marked = tutor.mark(solution_of("exam_unit_load"), working)
    verdicts = ["right", "right", "wrong", "follows", "right", "right", "wrong", "follows"]
    assert [line.verdict for line in marked] == verdicts
    assert all(
        "B_y is 550/3 on line 1, but 500/3 is used here: it is miscopied" in marked[i].hint for i in (2, 6)
    )
    assert "line 3" in marked[3].hint and "line 7" in marked[7].hint


@pytest.mark.parametrize(
    ("name", "line", "words"),
    [
        (
            "exam_frame",
            "-80(6.5) - 300(10) + Dy(10) = 0",
            "lever arm of the 300 kN resultant about A is 5 m, not 10 m",
        ),
        ("exam_frame", "-300(5) + Dy(10) = 0", "80 kN load at B about A is left out"),
        ("exam_unit_load", "100 + CD + BC(4/5) = 0", "BC is resolved with 3/5 here, not 4/5"),
        ("hinged_beam", "Cy L - (1/2)wL(L/3) = 0", "about B is 2L/3, not L/3"),
        ("exam_beam", "v'(0) = 0", "slope is not zero at A"),
        ("continuous", "M_BC = EIθ_B - 20", "clockwise positive"),
        ("section", "Vmax = 40", "V_max is signed"),
        ("continuous", "FEM_BC = 40(4)/4", "divides by 8, not 4"),
        ("exam_frame", "Q_z = 4", "not a quantity of this problem"),
        ("exam_frame", "so far so good", "no = sign"),
    ],
)
def test_a_hint_names_what_is_at_fault(name, line, words):
    assert words in only(name, line).hint


@pytest.mark.parametrize("name", ["FC", "FD", "A_x", "B_y", "AC"])
def test_no_cause_is_invented_for_a_number_out_of_nowhere(name):
    for value in (-913.7, -61.3, 47.9, 386.1):
        line = only("exam_truss", f"{name} = {value}")
        assert (line.verdict, line.cause) == ("wrong", "")


def test_how_a_line_was_read_is_shown():
    assert only("exam_unit_load", "ΣFy = 0: -50 - ca - F_CB*4/5 = 0").read == "−50 − AC − BC(4)/5 = 0"
    assert only("exam_beam", "theta_A = ML/6EI").read == "θ_A = ML/(6EI)"


def test_comments_and_blank_lines_are_counted_but_not_marked():
    marked = tutor.mark(solution_of("exam_frame"), "# reactions\r\n\r\nAx = -80  # leftwards\r\n")
    assert [(line.line, line.verdict) for line in marked] == [(3, "right")]


def test_a_verdict_does_not_depend_on_what_was_marked_before():
    before = only("propped", "Q = 2 C_1")
    only("propped", "C_1 = 0\nU = 0")
    assert only("propped", "Q = 2 C_1") == before


@pytest.mark.parametrize(
    "line",
    [
        "9^9^9^9 = Ay",
        "Ay = " + "(" * 200 + "1" + ")" * 200,
        "Ay = 1/0",
        "Ay = sqrt(-1)",
        "Ay = tan 90",
        "Ay = 1e308*1e308",
        "Ay = " + "1 + " * 500 + "1",
        "M = x for 1/0 < x < 2",
        "M = 1 for 5 < x < 2",
        "∫_0^1" * 100 + " = 1",
        "__import__('os') = 1",
        "<script>alert(1)</script> = 1",
        "\x00\x1b[31m = 1",
        "= 5",
        "Ay =",
    ],
    ids=lambda line: ascii(line[:20]),
)
def test_a_line_without_a_value_is_unread_and_spoils_no_other(line):
    first, second = tutor.mark(solution_of("overhang"), f"{line}\nAy = 17")
    assert (first.verdict, second.verdict) == ("unread", "right")
    assert first.hint


def test_too_much_working_is_refused():
    with pytest.raises(tutor.ProblemError, match="limit"):
        tutor.mark(solution_of("overhang"), "Ay = 17\n" * (MOST_LINES + 1))


def test_mistyped_lines_always_get_a_verdict():
    rng = Random(5)
    for name, _, lines in rng.sample(PIECES, 30):
        text = rng.choice(lines)[1]
        place = rng.randrange(len(text))
        assert only(name, text[:place] + rng.choice("0123x-/^()=<'") + text[place + 1 :]).verdict


@pytest.mark.parametrize(
    "name",
    [
        "exam_1_truss",
        "exam_2_frame",
        "exam_3_beam",
        "exam_4b_truss",
        "beam_hinged",
        "force_truss",
        "slope_sway_frame",
        "distribution_sway_frame",
    ],
)
def test_no_line_of_a_walkthrough_is_marked_wrong(name):
    solution = example(name)
    style = Style.of(solution.problem)
    lines = [
        line_text(line, style) for part in solution.parts for step, _ in part.walk() for line in step.lines
    ]
    marked = tutor.mark(solution, "\n".join(lines))
    assert [line.text for line in marked if line.verdict in ("wrong", "follows")] == []
    assert sum(line.verdict == "right" for line in marked) > 0.9 * len(lines)


def test_a_false_line_of_enormous_numbers_is_wrong():
    assert only("sway", "M_BA = 1e99^2\nM_BC + 3 = 1").verdict == "wrong"


def test_the_reading_keeps_the_place():
    assert only("compound", "V = 0 at x = 5.83 m").read.endswith("= 0 at x = 5.83 m")
    assert only("section", "V = 30, 3 <= x <= 7").read.endswith("= 30 for 3 < x < 7")


@pytest.mark.parametrize("working", ["V = 30", "V = -15\nV = 30", "M = -15x\nM = 75"])
def test_a_force_that_is_true_elsewhere_is_said_not_to_be_the_one_asked_for(working):
    assert "not the value that part (b) asks for" in only("section", working).hint


def test_a_middle_span_may_take_the_stiffness_of_symmetry():
    supports = {"A": "fixed", "B": "roller", "C": "roller", "D": "fixed"}
    question = {"find": "end_moments", "method": "moment_distribution"}
    solution = solved(
        "beam", {"A": 0, "B": 4, "C": 10, "D": 14}, supports, [{"on": "AD", "wy": -5}], question
    )
    marked = tutor.mark(solution, "K_BC = 2EI/6\nDF_BA = 0.75\nDF_BC = 0.25\nK_BA = 5EI/4")
    assert [line.verdict for line in marked] == ["right", "right", "right", "wrong"]
