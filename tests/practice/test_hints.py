import tomllib

import pytest

import tutor
from tests.practice.scripts import problem_text, solution_of
from tutor.notation.style import Style
from tutor.practice.hints import next_hints, progress
from tutor.rendering import document as d
from tutor.rendering.result import line_text
from tutor.trace.step import walk
from tutor.web.jobs.practising import sheet

MIDSPAN = {"find": "displacement", "x": "L/2", "direction": "y"}
REDUNDANTS = [
    "force",
    "least_work",
    "double_integration",
    "macaulay",
    "slope_deflection",
    "moment_distribution",
]
ASKED = [
    *({"find": "reactions", "method": method} for method in REDUNDANTS),
    *(
        MIDSPAN | {"method": method}
        for method in ("moment_area", "conjugate_beam", "castigliano", "unit_load")
    ),
    {"find": "end_moments"},
    {"find": "internal_forces", "x": "L/2"},
    {"find": "diagrams", "method": "areas"},
    {"find": "elastic_curve"},
    {"find": "strain_energy"},
]


def words(blocks):
    return "".join(item if isinstance(item, str) else item.latex for item in blocks[0].text)


def answers_in_text(part):
    for name, answer in part.answers.items():
        yield f"{name} = {str(answer.exact).replace('**', '^')}"


def copied(solution, hints):
    """The lines of the step that the last hint shows."""
    steps = [block.step for block in hints.step if isinstance(block, d.Passage)]
    style = Style.of(solution.problem)
    return [line_text(line, style) for step, _ in walk(steps) for run in step.runs_of_lines() for line in run]


def follow_hints(solution):
    """Copies each step as it is shown, and returns the nudges on the way."""
    lines, nudges = [], []
    while hints := next_hints(solution, "\n".join(lines)):
        assert all(hints.levels)
        assert hints.equation != hints.nudge
        nudge, part = words(hints.nudge), solution.part(hints.part)
        assert nudges.count(nudge) < 3, f"stuck at: {nudge}"
        nudges.append(nudge)
        if part.find == "determinacy":
            lines.append("{} to degree {}".format(*(answer.exact for answer in part.answers.values())))
        else:
            is_last = nudge.startswith("Now give") or "istribution" in nudge or not copied(solution, hints)
            lines += answers_in_text(part) if is_last else copied(solution, hints)
    assert all(progress(solution, "\n".join(lines)).values())
    return nudges


@pytest.mark.parametrize("question", ASKED, ids=lambda question: "-".join(question.values()))
def test_hints_lead_to_the_answer_by_every_method(question):
    data = tomllib.loads(problem_text("propped"))
    assert follow_hints(tutor.solve(tutor.from_dict(data | {"questions": [question]})))


@pytest.mark.parametrize(
    "name", ["exam_truss", "exam_frame", "exam_beam", "exam_unit_load", "continuous", "influence"]
)
def test_hints_lead_through_a_whole_problem(name):
    assert follow_hints(solution_of(name))


def test_the_nudge_names_the_next_unknown_and_gives_no_value():
    hints = next_hints(solution_of("exam_frame"), "A_x = -80")
    assert "take moments about A" in words(hints.nudge)
    assert "202" not in words(hints.nudge)
    assert isinstance(hints.diagram[0], d.Pictures)


def test_a_wrong_answer_is_not_progress():
    solution = solution_of("exam_frame")
    assert not progress(solution, "A_x = -80\nD_y = 202\nA_y = 89")["b"]
    assert progress(solution, "Ax = 80 kN (←)\nDy = 202\nAy = 98")["b"]


def test_an_influence_line_is_reached_under_the_name_of_its_force():
    solution = solution_of("influence")
    assert list(progress(solution, "A_y = 1 - x/10\nM_C = 0.6x").values()) == [True, False, False]
    assert progress(solution, "M_C = 0.6x\nM_C = 4 - 0.4x")["b"]


def test_a_deflection_between_joints_is_reached_as_an_ordinate():
    beam = {"kind": "beam", "joints": {"A": 0, "B": "L"}, "supports": {"A": "pin", "B": "roller"}}
    data = beam | {"loads": [{"on": "AB", "wy": "-w"}], "questions": [MIDSPAN | {"method": "macaulay"}]}
    assert progress(tutor.solve(tutor.from_dict(data)), "v(L/2) = -5wL^4/(384EI)") == {"a": True}


def test_the_third_hint_is_an_equation_even_where_that_is_the_whole_step():
    hints = next_hints(solution_of("section"), "")
    assert "resolve horizontally" in words(hints.nudge)
    assert isinstance(hints.equation[-1], d.Working)


@pytest.mark.parametrize(
    ("working", "part", "nudge"),
    [
        ("Dy(7) - 40(4) - 30(5.5) - 15(3) = 0", "a", "moments about B"),
        ("Dy(7) - 40(4) - 30(5.5) - 15(3) = 0\nDy = 52.9\nBy = 32.1", "a", "moments about B"),
        ("Dy = 40\nBy = 54", "a", "resolve vertically"),
        ("Dy = 41\nDy = 40", "a", "resolve horizontally"),
        ("M = 31", "b", "moments about the cut"),
    ],
)
def test_hints_are_about_the_last_slip_until_it_is_mended(working, part, nudge):
    hints = next_hints(solution_of("section"), working)
    assert hints.part == part
    assert nudge in words(hints.nudge)


def test_a_point_of_contraflexure_is_called_so_and_may_be_given_as_a_zero_of_the_moment():
    solution = solution_of("section")
    working = "Vmax = 30\nVmin = -40\nMmax = 75\nMmin = -45\n"
    assert not progress(solution, working)["c"]
    assert progress(solution, working + "M = 0 at x = 4.5")["c"]
    assert not progress(solution, working + "M = 0 at x = 10")["c"]
    assert any("point of contraflexure" in nudge for nudge in follow_hints(solution))
    assert "point of contraflexure" in sheet(problem_text("section"))["problem"]
