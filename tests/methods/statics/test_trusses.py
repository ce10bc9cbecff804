import math

import pytest
from sympy import Rational, sqrt

import tutor
from tests.benchmarks.problems import pratt
from tests.oracle.compare import disagreements
from tests.support import KN, P, Q, a, assert_answers, b, example, h, solved, steps_of
from tutor.resources import EXAMPLES

KING_POST = {"members": ["AB", "BC", "AD", "DC", "BD"]}
ON_ENDS = {"A": "pin", "C": "roller"}


def k_truss(*questions):
    joints = {f"{row}{i}": [4 * i, y] for i in range(5) for row, y in (("L", 0), ("U", 6))}
    members = [[f"{row}{i}", f"{row}{i + 1}"] for i in range(4) for row in "LU"] + [["L2", "U2"]]
    for i, inner in ((0, 1), (1, 2), (3, 2), (4, 3)):
        joints[f"M{i}"] = [4 * i, 3]
        members += [[f"M{i}", f"{row}{panel}"] for row in "LU" for panel in (i, inner)]
    loads = [{"at": f"L{i}", "fy": -10 * i} for i in (1, 2, 3)]
    return solved("truss", joints, {"L0": "pin", "L4": "roller"}, loads, *questions, members=members)


def test_symbolic_geometry():
    joints = {"A": [0, 0], "B": ["a", 0], "C": ["a + b", 0], "D": ["a", "h"]}
    loads = [{"at": "B", "fy": "-P"}, {"at": "D", "fx": "Q"}]
    [part] = solved("truss", joints, ON_ENDS, loads, "member_forces", **KING_POST).parts
    right = (P * a + Q * h) / (a + b)
    assert_answers(part, BD=P, BC=right * b / h, DC=-right * sqrt(b**2 + h**2) / h)


def test_an_angle_of_37_degrees():
    joints = {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [4, "4 tan(37 deg)"]}
    [part] = solved("truss", joints, ON_ENDS, [{"at": "B", "fy": -10}], "member_forces", **KING_POST).parts
    assert part.answers["AD"].value == pytest.approx(-5 / math.sin(math.radians(37)))


def test_a_bracket_is_solved_at_its_tip_without_reactions():
    joints = {"A": [0, 0], "B": [0, 3], "C": [4, 0]}
    pins, loads = {"A": "pin", "B": "pin"}, [{"at": "C", "fy": -12}]
    [part] = solved("truss", joints, pins, loads, "member_forces", members=["AC", "BC"], units=KN).parts
    assert_answers(part, AC=-16, BC=20)
    assert [body.joints[0].name for body in steps_of(part, "free_body")] == ["C"]


def test_only_the_joints_that_the_asked_member_needs_are_visited():
    data = pratt(45, 4, 3) | {
        "questions": [{"find": "member_forces", "members": ["L11L12"], "method": "joints"}]
    }
    [part] = tutor.solve(tutor.from_dict(data)).parts
    assert part.answers["L11L12"].exact * 3 == 55 * 4
    assert [body.joints[0].name for body in steps_of(part, "free_body") if body.body == "joint"] == ["L12"]


def test_one_section_gives_three_members_from_independent_equations():
    [part] = example("truss_sections").parts
    [section] = [body for body in steps_of(part, "free_body") if body.body == "section"]
    assert [step.balance.subscript for step in section.steps] == ["F", "C", "O"]
    assert not any(step.uses for step in section.steps)
    assert_answers(part, BC=21 * 12 // 9)


def test_a_k_truss_is_cut_round_its_middle_joint():
    [part] = k_truss({"find": "member_forces", "members": ["U1U2"], "method": "sections"}).parts
    assert part.answers["U1U2"].exact * 6 == -25 * 4
    assert [len(body.cut) for body in steps_of(part, "free_body") if body.body == "section"] == [4]


def test_a_complex_truss_carries_one_force_as_a_letter():
    assert len(steps_of(example("truss_complex").parts[1], "carry")) == 1
    assert disagreements(dict(tutor.load(EXAMPLES / "truss_complex.toml").data)) == []


def test_a_later_part_cites_what_an_earlier_one_found():
    reactions, forces = example("truss_joints").parts
    assert steps_of(forces, "recall")[0].part == reactions.label
    assert all(body.body == "joint" for body in steps_of(forces, "free_body"))


def test_a_load_along_one_of_two_members_leaves_the_other_idle():
    joints = {"A": [0, 0], "B": [4, 0], "C": [4, 3]}
    loads = [{"at": "C", "fx": "4P", "fy": "3P"}]
    solution = solved(
        "truss", joints, {"A": "pin", "B": "roller"}, loads, "zero_force_members", members=["AB", "BC", "AC"]
    )
    assert solution.parts[0].answers["members"].value == ["AB", "BC"]


def test_idle_bars_found_earlier_do_not_bend_a_section():
    joints = {
        "A": [0, 0],
        "H": [3, 0],
        "G": [6, 0],
        "F": [9, 0],
        "E": [12, 0],
        "B": [3, 2],
        "C": [6, 4],
        "D": [9, 2],
    }
    members = "AH HG GF FE AB BC CD DE BH CG DF BG DG".split()  # noqa: SIM905
    loads = [{"at": joint, "fy": -6} for joint in "BC"]
    asked = {"find": "member_forces", "members": ["BC", "BG", "GH"], "method": "sections"}
    supports = {"A": "pin", "E": "roller"}
    _, part = solved("truss", joints, supports, loads, "zero_force_members", asked, members=members).parts
    assert [len(body.cut) for body in steps_of(part, "free_body") if body.body == "section"] == [3]
    assert_answers(part, GH=Rational(15, 2) * 3 / 2)
