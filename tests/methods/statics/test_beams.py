import pytest
from sympy import Max, Rational, pi, sin, sqrt

import tutor
from tests.support import KN, SIMPLE, L, P, Q, a, assert_answers, b, example, same, solved, steps_of, w, x

SPAN = {"A": 0, "B": "L"}
BOTH_WAYS = pytest.mark.parametrize("method", ["sections", "areas"])


def diagrams(joints, supports, loads, method, **more):
    return solved("beam", joints, supports, loads, {"find": "diagrams", "method": method}, **more).parts[0]


@BOTH_WAYS
@pytest.mark.parametrize(
    ("intensity", "expected"),
    [
        ("-w", {"M_max": w * L**2 / 8, "x_M_max": L / 2, "V_max": w * L / 2, "M": w * x * (L - x) / 2}),
        ([0, "-w"], {"M_max": w * L**2 / (9 * sqrt(3)), "x_M_max": L / sqrt(3), "V_min": -w * L / 3}),
        ("-w sin(pi x/L)", {"M": w * L**2 / pi**2 * sin(pi * x / L), "x_M_max": L / 2}),
        ("-4 w x (L - x)/L^2", {"M_max": 5 * w * L**2 / 48, "V_max": w * L / 3}),
        (["-w", "w"], {"V_max": w * L / 6, "V_min": -w * L / 12, "x_c1": L / 2}),
    ],
)
def test_a_simple_span_under_each_shape_of_load(intensity, expected, method):
    assert_answers(diagrams(SPAN, SIMPLE, [{"on": "AB", "wy": intensity}], method), **expected)


@BOTH_WAYS
def test_a_point_load_at_a_symbolic_position(method):
    part = diagrams({"A": 0, "B": "a + b"}, SIMPLE, [{"x": "a", "fy": "-P"}], method)
    assert_answers(part, M_max=P * a * b / (a + b), x_M_max=a, V_min=-P * a / (a + b))


@BOTH_WAYS
def test_a_jump_across_zero_at_a_couple_is_not_contraflexure(method):
    part = diagrams(SPAN, SIMPLE, [{"x": "L/2", "moment": "P L"}], method)
    assert_answers(part, M_max=P * L / 2, M_min=-P * L / 2)
    assert "x_c1" not in part.answers


@BOTH_WAYS
def test_an_overhang_has_a_point_of_contraflexure(method):
    part = diagrams({"A": 0, "B": 10, "C": 13}, SIMPLE, [{"on": "AC", "wy": -10}], method, units=KN)
    assert_answers(part, x_c1=Rational(10**2 - 3**2, 10), M_min=-45)


def test_an_extreme_that_depends_on_the_loads_is_left_open():
    loads = [{"x": "L", "fy": "-P"}, {"x": "2L", "fy": "-Q"}]
    largest = diagrams({"A": 0, "B": "3L"}, SIMPLE, loads, "sections").answers["M_max"].exact
    expected = Max(L * (2 * P + Q) / 3, L * (P + 2 * Q) / 3)
    assert all(same(largest.subs({P: p, Q: 2, L: 3}), expected.subs({P: p, Q: 2, L: 3})) for p in (1, 5))


def test_a_cantilever_is_cut_on_its_free_side_without_reactions():
    question = {"find": "internal_forces", "x": "L/4"}
    [part] = solved("beam", SPAN, {"A": "fixed"}, [{"on": "AB", "wy": "-w"}], question).parts
    assert_answers(part, V=3 * w * L / 4, M=-9 * w * L**2 / 32, N=0)
    assert not steps_of(part, "free_body")


def test_a_hinged_beam_starts_with_its_suspended_span():
    reactions = example("beam_hinged").parts[0]
    assert [[joint.name for joint in body.joints] for body in steps_of(reactions, "free_body")] == [
        ["C", "D"],
        ["A", "B", "C"],
    ]
    assert_answers(reactions, D_y=18, B_y=58, A_y=23)


def test_a_jump_needs_its_side():
    with pytest.raises(tutor.ProblemError, match=r'V jumps.*side = "left"'):
        solved("beam", SPAN, SIMPLE, [{"x": "L/2", "fy": "-P"}], {"find": "internal_forces", "x": "L/2"})


def test_values_go_in_last_and_in_the_unit_asked_for():
    question = {"find": "diagrams", "unit": "N*m"}
    values = {"L": "600 cm", "w": "12 kN/m"}
    [part] = solved("beam", SPAN, SIMPLE, [{"on": "AB", "wy": "-w"}], question, units=KN, values=values).parts
    assert (part.answers["M_max"].exact, part.answers["M_max"].unit) == (54_000, "N*m")
    assert (part.answers["V_max"].exact, part.answers["V_max"].unit) == (36, "kN")
    assert same(part.answers["V_max"].symbolic, w * L / 2)
    assert part.steps[-1].kind == "numbers"


def test_a_unit_that_fits_no_answer_is_refused():
    with pytest.raises(tutor.ProblemError, match="mm"):
        solved("beam", {"A": 0, "B": 4}, SIMPLE, [], {"find": "reactions", "unit": "mm"}, units=KN)
