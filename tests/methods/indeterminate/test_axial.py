"""Forces along members that do not stretch, which take the limit of one equal, large EA."""

import pytest
from sympy import symbols

import tutor
from tests.support import E, P, a, assert_answers, b, solved, steps_of, w

A, alpha, T = symbols("A alpha T", positive=True)
WALLS = {"A": "fixed", "C": "fixed"}
JOINTS = {"A": 0, "B": "a", "C": "a + b"}
EACH_METHOD = pytest.mark.parametrize("method", ["slope_deflection", "force"])


def reactions(loads, method, **more):
    return solved("beam", JOINTS, WALLS, loads, {"find": "reactions", "method": method}, **more).parts[0]


@EACH_METHOD
def test_two_walls_share_a_pull_by_their_nearness(method):
    assert_answers(reactions([{"at": "B", "fx": "P"}], method), A_x=-P * b / (a + b), C_x=-P * a / (a + b))


@EACH_METHOD
def test_two_walls_share_a_uniform_pull_equally(method):
    assert_answers(reactions([{"on": "AC", "wx": "w"}], method), A_x=-w * (a + b) / 2)


def test_with_nothing_along_the_beam_there_is_no_table():
    part = reactions([{"at": "B", "fy": "-P"}], "slope_deflection")
    assert not steps_of(part, "axial_share")[0].tables
    assert_answers(part, A_x=0, C_x=0)


@EACH_METHOD
def test_warming_between_walls_needs_an_area(method):
    loads = [{"on": member, "temperature": "T"} for member in ("AB", "BC")]
    assert_answers(reactions(loads, method, section={"A": "A"}), A_x=E * A * alpha * T)
    with pytest.raises(tutor.ProblemError, match="Give A or EA"):
        reactions(loads, method)


def test_the_shear_of_a_column_is_shared_by_the_beams_that_brace_it():
    joints = {"A": [0, "L"], "B": ["L", "L"], "C": ["4L", "L"], "D": ["L", 0]}
    question = {"find": "reactions", "method": "slope_deflection"}
    loads, members = [{"at": "B", "fx": "P"}], ["AB", "BC", "BD"]
    [part] = solved("frame", joints, dict.fromkeys("ACD", "fixed"), loads, question, members=members).parts
    assert_answers(part, A_x=-3 * P / 4, C_x=-P / 4, D_x=0)
