"""Ways in which other solvers have failed their users."""

import re

import pytest
from sympy import Rational

import tutor
from tests.support import KN, SIMPLE, E, I, L, P, assert_answers, solved, steps_of

HINGED = ("beam", {"A": 0, "B": "L", "C": "2L"}, {"A": "fixed", "C": "roller"}, [{"at": "B", "fy": "-P"}])
SPAN = {"A": 0, "B": 6}


def numbers_in_answer_box(solution):
    return re.findall(
        r"<m(?:n|text)>([^<]+)<", solution.html().rsplit('class="answer', 1)[1].split("<script")[0]
    )


def test_a_load_on_a_hinge_counts_once():
    assert_answers(solved(*HINGED, "reactions", hinges=["B"]).parts[0], A_y=P, C_y=0, M_A=P * L)


def test_a_hinge_has_two_rotations():
    asked = [
        {"find": "displacement", "at": "B", "direction": "rotation", "side": side}
        for side in ("left", "right")
    ]
    left, right = solved(*HINGED, *asked, hinges=["B"]).parts
    assert_answers(left, delta=-P * L**2 / (2 * E * I))
    assert_answers(right, delta=P * L**2 / (3 * E * I))
    with pytest.raises(tutor.ProblemError, match="side"):
        solved(*HINGED, {"find": "displacement", "at": "B", "direction": "rotation"}, hinges=["B"])


def test_a_load_on_a_roller_is_not_lost():
    [part] = solved("beam", SPAN, SIMPLE, [{"at": "B", "fx": 3, "fy": -10}], "reactions").parts
    assert_answers(part, B_y=10, A_y=0, A_x=-3)


@pytest.mark.parametrize("method", ["double_integration", "macaulay", "moment_area", "conjugate_beam"])
def test_the_largest_deflection_may_be_at_a_free_end_beyond_a_stretch_with_no_moment(method):
    question = {"find": "max_deflection", "method": method}
    [part] = solved("beam", {"A": 0, "B": "2L"}, {"A": "fixed"}, [{"x": "L", "fy": "-P"}], question).parts
    assert_answers(part, x=2 * L, v=-5 * P * L**3 / (6 * E * I))


def test_a_load_that_starts_past_its_end_is_refused():
    with pytest.raises(tutor.ProblemError, match=r"loads\[1\]"):
        solved("beam", SPAN, SIMPLE, [{"from": 4, "to": 2, "wy": -1}], "reactions")


def test_a_mechanism_gets_what_moves_and_no_numbers_even_when_its_load_balances():
    with pytest.raises(tutor.ProblemError, match="sliding") as refusal:
        solved(
            "beam",
            {"A": 0, "B": 3, "C": 6},
            dict.fromkeys("ABC", "roller"),
            [{"at": "B", "fy": -1}],
            "reactions",
        )
    assert "singular" not in str(refusal.value)


def test_the_drawing_and_the_equation_agree_in_sign():
    loads = [{"x": 2, "fy": -10}, {"x": 4, "fy": 4}, {"x": 5, "moment": -7}]
    [body] = steps_of(solved("beam", SPAN, SIMPLE, loads, "reactions").parts[0], "free_body")
    arrows = {arrow.key: arrow for arrow in body.figures[0].arrows}
    [moments] = [step for step in body.steps if step.balance.quantity == "M"]
    drawn = [arrows[term.origin.key] for term in moments.lines[0].left.terms]
    turning = [
        (-1 if arrow.clockwise else 1) if arrow.direction is None else arrow.direction.rise for arrow in drawn
    ]
    assert [term.sign for term in moments.lines[0].left.terms] == turning == [1, -1, 1, -1]


def test_a_small_answer_keeps_its_figures():
    solution = solved("beam", SPAN, SIMPLE, [{"x": 3, "fy": "-0.0072"}], "reactions", units=KN)
    assert "0.0036" in numbers_in_answer_box(solution)


def test_a_unit_changes_together_with_its_number():
    solution = solved(
        "beam", SPAN, SIMPLE, [{"x": 3, "fy": -5}], {"find": "reactions", "unit": "N"}, units=KN
    )
    assert (solution.parts[0].answers["A_y"].value, solution.parts[0].answers["A_y"].unit) == (2500, "N")
    assert numbers_in_answer_box(solution)[-2:] == ["2500", "N"]


def test_positions_are_not_ordered_by_trying_numbers():
    beam = (
        "beam",
        {"A": 0, "B": "L"},
        SIMPLE,
        [{"x": "a", "fy": "-P"}],
        {"find": "internal_forces", "x": "L/2"},
    )
    with pytest.raises(tutor.ProblemError, match="assume"):
        solved(*beam)
    moments = [solved(*beam, assume=[line]).parts[0].answers["M"].exact for line in ("a < L/2", "L/2 < a")]
    at = {"a": Rational(1), "L": Rational(4), "P": 1}
    assert [m.subs({s: at[s.name] for s in m.free_symbols}) for m in moments] == [
        Rational(1, 2),
        Rational(3, 2),
    ]


def test_a_duplicate_member_is_refused():
    with pytest.raises(tutor.ProblemError, match="members"):
        solved("truss", {"A": [0, 0], "B": [1, 0]}, SIMPLE, [], "reactions", members=["AB", "BA"])
