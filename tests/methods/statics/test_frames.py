import pytest
from sympy import Rational, sqrt

import tutor
from tests.support import KN, L, P, assert_answers, example, h, solved, steps_of, w, x

PINS = {"A": "pin", "E": "pin"}
PORTAL = {"A": [0, 0], "B": [0, "h"], "C": ["L/2", "h"], "D": ["L", "h"], "E": ["L", 0]}
SLOPE = {"A": [0, 0], "B": [4, 3]}


def test_the_thrust_of_a_three_hinged_portal():
    loads = [{"on": "BC", "wy": "-w"}, {"on": "CD", "wy": "-w"}]
    more = {"members": ["AB", "BC", "CD", "DE"], "hinges": ["C"]}
    reactions, moments = solved("frame", PORTAL, PINS, loads, "reactions", "end_moments", **more).parts
    assert_answers(reactions, A_x=w * L**2 / (8 * h), A_y=w * L / 2)
    assert_answers(moments, M_BC=w * L**2 / 8, M_BA=-w * L**2 / 8, M_CB=0, M_AB=0)


def test_a_frame_opened_at_a_hinge_shows_equal_and_opposite_forces():
    [opened] = [
        body for body in steps_of(example("frame_three_hinged").parts[1], "free_body") if body.with_rest
    ]
    ours, theirs = ({a.key: a.direction for a in f.arrows if a.role == "connection"} for f in opened.figures)
    assert ours.keys() == {"C_x", "C_y"}
    assert theirs == {key: direction.reversed() for key, direction in ours.items()}


@pytest.mark.parametrize("method", ["sections", "areas"])
@pytest.mark.parametrize(
    ("load", "largest"),
    [
        ({"wy": -8}, 8 * 5 * 4 / Rational(8)),
        ({"wy": -8, "projected": True}, 8 * 4**2 / Rational(8)),
        ({"wn": -8}, 8 * 5**2 / Rational(8)),
    ],
)
def test_a_rafter_under_weight_snow_and_wind(load, largest, method):
    question = {"find": "diagrams", "on": "AB", "method": method}
    [part] = solved(
        "frame", SLOPE, {"A": "pin", "B": "roller"}, [{"on": "AB"} | load], question, members=["AB"]
    ).parts
    assert_answers(part, M_max=largest, M=largest * 4 * x * (5 - x) / 25)


def test_a_tie_among_bending_members():
    joints = {"A": [0, 0], "B": [4, 0], "C": [6, 0], "D": [0, 3]}
    members = ["AB", "BC", {"ends": "DB", "type": "bar"}]
    loads = [{"at": "C", "fy": "-P"}]
    [part] = solved("frame", joints, {"A": "pin", "D": "pin"}, loads, "member_forces", members=members).parts
    assert_answers(part, DB=P * 6 / 4 * 5 / 3)


def test_a_cut_in_an_overhang_keeps_the_free_end():
    joints, loads = {"A": [0, 0], "B": [0, "h"], "C": ["L", "h"]}, [{"on": "BC", "wy": "-w"}]
    question = {"find": "diagrams", "on": "BC"}
    [part] = solved("frame", joints, {"A": "fixed"}, loads, question, members=["AB", "BC"]).parts
    assert [step.keep for step in steps_of(part, "cut")] == ["right"]
    assert_answers(part, M=-w * (L - x) ** 2 / 2)


def test_an_inclined_roller_gives_its_reaction_and_the_components():
    supports = {"A": "pin", "B": {"type": "roller", "angle": 135}}
    [part] = solved("beam", {"A": 0, "B": 4}, supports, [{"x": 2, "fy": -10}], "reactions", units=KN).parts
    assert_answers(part, R_B=5 * sqrt(2), B_x=-5, B_y=5, A_x=5)


def test_a_bending_member_has_no_one_force():
    with pytest.raises(tutor.ProblemError, match="does not suit"):
        solved("frame", SLOPE, {"A": "fixed"}, [], "member_forces", members=["AB"])


def test_a_couple_at_a_joint_does_not_bend_a_link_that_is_pinned_to_it():
    joints = {"A": [0, 0], "B": ["L", 0], "C": ["L", "-h"]}
    members = ["AB", {"ends": "BC", "release": ["B", "C"]}]
    loads = [{"at": "B", "moment": "P*h"}]
    [part] = solved("frame", joints, {"A": "pin", "C": "pin"}, loads, "end_moments", members=members).parts
    assert_answers(part, M_BA=P * h, M_BC=0, M_CB=0)
