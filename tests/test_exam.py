"""The model exam: its right answers, and the working that a student would write."""

from sympy import Rational, Symbol, sqrt

from tests.support import E, I, L, M, assert_answers, example, lines_of, steps_of, x

P1, P2, A = (Symbol(name, positive=True) for name in ("P1", "P2", "A"))


def test_truss_on_two_pins():
    solution = example("exam_1_truss")
    _, reactions, forces, idle = solution.parts
    assert_answers(reactions, A_x=5, A_y=15, B_x=-20, B_y=25)
    assert_answers(forces, FC=-5 * sqrt(2), FD=-25)
    assert idle.answers["members"].value == ["CE", "DG", "FG"]
    assert [step.balance.subscript for step in steps_of(reactions, "equilibrium")] == ["x", "y", "A", "F"]
    assert steps_of(reactions, "shortage")[0].count == 4


def test_portal_frame():
    solution = example("exam_2_frame")
    assert_answers(solution.part("c"), M_max=Rational(10201, 15), V_min=-202, N_min=-202)
    assert "ΣM_A = 0: D_y(10) − 80(6.5) − 30(10)(5) = 0" in lines_of(solution, "b")


def test_beam_with_end_couples():
    curve, by_integration, by_areas = example("exam_3_beam").parts
    assert_answers(curve, v=(-M * x**2 / 2 + M * x**3 / (3 * L) + M * L * x / 6) / (E * I))
    assert len(steps_of(curve, "boundary_condition")) == 2
    for part in (by_integration, by_areas):
        assert_answers(part, x_1=L * (3 - sqrt(3)) / 6, v_1=sqrt(3) * M * L**2 / (108 * E * I))


def test_cantilever():
    energy, at_b, at_c = example("exam_4a_cantilever").parts
    assert_answers(energy, U=L**3 * (P1**2 + 5 * P1 * P2 + 8 * P2**2) / (6 * E * I))
    assert_answers(at_b, delta=-(L**3) * (2 * P1 + 5 * P2) / (6 * E * I))
    assert_answers(at_c, delta=-(L**3) * (5 * P1 + 16 * P2) / (6 * E * I))
    assert steps_of(at_b, "castigliano")


def test_truss_deflection_has_none_of_the_handwritten_slips():
    solution = example("exam_4b_truss")
    reactions, forces, deflection, size = solution.parts
    assert_answers(reactions, A_y=Rational(-250, 3))
    assert_answers(forces, BD=-50)
    assert_answers(deflection, delta=Rational(6400, 3 * 70_000_000) / A)
    assert_answers(size, A=Rational(64000, 21))
    assert "<mn>3048</mn>" in solution.html()
