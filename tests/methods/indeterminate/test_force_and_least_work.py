"""The force method and least work against closed forms."""

import pytest
import sympy

import tutor
from tests.support import KN, E, I, L, P, assert_answers, h, solved, w

A, T, alpha, e, k, s = sympy.symbols("A T alpha e k s", positive=True)
EI = E * I
SPAN, PROPPED, UNIFORM = {"A": 0, "B": "L"}, {"A": "fixed", "B": "roller"}, [{"on": "AB", "wy": "-w"}]
PORTAL = {"A": [0, 0], "B": [0, "h"], "C": ["L", "h"], "D": ["L", 0]}
LEGS = ["AB", "BC", "CD"]
PANEL = {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0, 3]}
BRACED = ["AB", "BC", "CD", "AD", "AC", "BD"]

pytestmark = pytest.mark.parametrize("method", ["force", "least_work"])


def reactions(method, kind, joints, supports, loads, *after, find="reactions", redundants=(), **more):
    """The last part, once the method has found the redundants."""
    question = {"find": find, "method": method} | ({"redundants": list(redundants)} if redundants else {})
    solution = solved(kind, joints, supports, loads, question, *after, **more)
    assert solution.html()
    return solution.parts[-1]


@pytest.mark.parametrize("redundants", [(), ["M_A"], ["R_B"], ["A_y"]], ids=str)
def test_propped_cantilever_whichever_the_redundant(method, redundants):
    part = reactions(method, "beam", SPAN, PROPPED, UNIFORM, redundants=redundants)
    assert_answers(part, A_y=5 * w * L / 8, M_A=w * L**2 / 8, B_y=3 * w * L / 8)


def test_a_curve_that_the_table_lacks(method):
    part = reactions(method, "beam", SPAN, PROPPED, [{"on": "AB", "wy": [0, "-w"]}])
    assert_answers(part, B_y=11 * w * L / 40, M_A=7 * w * L**2 / 120)


def test_fixed_ends_share_an_axial_load_too(method):
    loads = [{"x": "L/3", "fy": "-P", "fx": "P"}]
    part = reactions(method, "beam", SPAN, {"A": "fixed", "B": "fixed"}, loads)
    assert_answers(part, M_A=4 * P * L / 27, M_B=-2 * P * L / 27, B_y=7 * P / 27, A_x=-2 * P / 3, B_x=-P / 3)


def test_three_equal_spans(method):
    joints, supports = {"A": 0, "B": "L", "C": "2L", "D": "3L"}, dict.fromkeys("BCD", "roller") | {"A": "pin"}
    part = reactions(method, "beam", joints, supports, [{"on": "AD", "wy": "-w"}])
    assert_answers(part, A_y=2 * w * L / 5, B_y=11 * w * L / 10, C_y=11 * w * L / 10)


@pytest.mark.parametrize("redundants", [(), ["M_A"]], ids=str)
def test_a_prop_that_settles(method, redundants):
    supports = {"A": "fixed", "B": {"type": "roller", "dy": "-s"}}
    part = reactions(method, "beam", SPAN, supports, UNIFORM, redundants=redundants)
    assert_answers(part, B_y=3 * w * L / 8 - 3 * EI * s / L**3)


@pytest.mark.parametrize("redundants", [(), ["M_A"]], ids=str)
def test_a_prop_that_is_a_spring(method, redundants):
    supports = {"A": "fixed", "B": {"type": "spring", "ky": "k"}}
    part = reactions(method, "beam", SPAN, supports, UNIFORM, redundants=redundants)
    assert_answers(part, B_y=w * L**4 / (8 * EI) / (L**3 / (3 * EI) + 1 / k))


def test_two_hinged_portal_under_load_and_heat(method):
    loads = [{"on": "BC", "wy": "-w"}, {"on": "BC", "temperature": "T"}]
    part = reactions(method, "frame", PORTAL, {"A": "pin", "D": "pin"}, loads, members=LEGS)
    thrust = w * L**3 / (4 * h * (2 * h + 3 * L)) + 3 * EI * alpha * T * L / (h**2 * (2 * h + 3 * L))
    assert_answers(part, A_x=thrust, D_x=-thrust, A_y=w * L / 2)


def test_fixed_portal_sways(method):
    joints = {"A": [0, 0], "B": [0, 4], "C": [4, 4], "D": [4, 0]}
    part = reactions(
        method, "frame", joints, {"A": "fixed", "D": "fixed"}, [{"at": "B", "fx": 14}], members=LEGS
    )
    assert_answers(part, A_x=-7, M_A=16, M_D=16, D_y=6)


def test_a_closed_square_pinched_at_mid_side(method):
    joints = {"A": [0, 0], "B": [0, 4], "C": [4, 4], "D": [4, 0]}
    loads = [{"on": "BC", "x": 2, "fy": -16}, {"on": "AD", "x": 2, "fy": 16}]
    supports, members = {"A": "pin", "D": "roller"}, [*LEGS, "AD"]
    part = reactions(method, "frame", joints, supports, loads, find="end_moments", members=members)
    assert_answers(part, M_BC=4, M_CB=-4, M_BA=-4)  # PL/16


def test_a_tie_shares_the_load_by_stiffness(method):
    joints, members = (
        {"A": [0, 0], "B": [3, 0], "C": [3, 2]},
        ["AB", {"ends": "BC", "type": "bar", "EA": 2000}],
    )
    supports, loads = {"A": "fixed", "C": "pin"}, [{"at": "B", "fy": -30}]
    part = reactions(
        method, "frame", joints, supports, loads, members=members, units=KN, section={"EI": 4500}
    )
    assert_answers(part, C_y=20, A_y=10)  # AE/L = 1000 beside 3EI/L³ = 500


def test_three_bars_to_one_joint(method):
    joints = {"A": ["-L", "L"], "B": [0, "L"], "C": ["L", "L"], "D": [0, 0]}
    supports, loads = dict.fromkeys("ABC", "pin"), [{"at": "D", "fy": "-P"}]
    part = reactions(method, "truss", joints, supports, loads, "member_forces", members=["AD", "BD", "CD"])
    middle = P / (1 + 2 * sympy.cos(sympy.pi / 4) ** 3)
    assert_answers(part, BD=middle, AD=middle / 2)


@pytest.mark.parametrize("redundants", [(), ["AB"]], ids=str)
def test_a_misfit_locks_forces_into_a_braced_panel(method, redundants):
    supports, loads = {"A": "pin", "B": "roller"}, [{"on": "AC", "misfit": "e"}]
    part = reactions(
        method, "truss", PANEL, supports, loads, "member_forces", members=BRACED, redundants=redundants
    )
    diagonal = -A * E * e / (2 * 5 + 2 * 4 * sympy.Rational(4, 5) ** 2 + 2 * 3 * sympy.Rational(3, 5) ** 2)
    assert_answers(part, AC=diagonal, BD=diagonal, AB=-4 * diagonal / 5)


@pytest.mark.parametrize(
    ("redundants", "words"),
    [(["A_x"], "mechanism"), (["B_y", "M_A"], "takes 1 redundant"), (["Z_y"], "is not a reaction")],
)
def test_poor_redundants_are_refused_with_good_ones(method, redundants, words):
    with pytest.raises(tutor.ProblemError, match=words) as refusal:
        reactions(method, "beam", SPAN, PROPPED, UNIFORM, redundants=redundants)
    assert '["B_y"]' in str(refusal.value)


def test_a_rigid_beam_on_three_rigid_supports_is_refused(method):
    joints, supports = {"A": 0, "B": 3, "C": 6}, {"A": "pin", "B": "roller", "C": "roller"}
    with pytest.raises(tutor.ProblemError, match="rigid"):
        reactions(method, "beam", joints, supports, UNIFORM, section={"EI": "rigid"})


@pytest.mark.parametrize("name", ["H_D", "M_B", "M_CB"])
def test_a_redundant_goes_by_its_usual_names(method, name):
    supports, loads = {"A": "pin", "D": "pin"}, [{"at": "B", "fx": "P"}]
    part = reactions(method, "frame", PORTAL, supports, loads, members=LEGS, redundants=[name])
    assert_answers(part, A_x=-P / 2, D_x=-P / 2, D_y=P * h / L)


def test_the_force_in_a_hinge_may_be_a_redundant(method):
    joints, supports = {"A": 0, "B": "L", "C": "2L"}, {"A": "fixed", "C": "fixed"}
    part = reactions(method, "beam", joints, supports, UNIFORM, hinges=["B"], redundants=["B_y", "C_x"])
    assert_answers(part, C_y=3 * w * L / 16, M_C=-3 * w * L**2 / 16)
