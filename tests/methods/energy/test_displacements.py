"""The unit-load method and Castigliano's theorem against closed forms, and what their working shows."""

import pytest
import sympy

from tests.support import (
    KN,
    SIMPLE,
    E,
    I,
    L,
    M,
    P,
    a,
    assert_answers,
    b,
    example,
    h,
    lines_of,
    solved,
    steps_of,
    w,
)
from tutor.trace.written import Limits

A, T, alpha, e, k, s = sympy.symbols("A T alpha e k s", positive=True)
EI = E * I
SPAN, FIXED, UNIFORM = {"A": 0, "B": "L"}, {"A": "fixed"}, [{"on": "AB", "wy": "-w"}]
PORTAL = {"A": [0, 0], "B": [0, "h"], "C": ["L", "h"], "D": ["L", 0]}
BRACKET = {"A": [0, 0], "B": [0, "3L"], "C": ["4L", 0]}

both = pytest.mark.parametrize("method", ["unit_load", "castigliano"])


def ask(method, direction, **place):
    return {"find": "displacement", "method": method, "direction": direction, **place}


def assert_moves(solution, *expected):
    for part, delta in zip(solution.parts, expected, strict=True):
        assert_answers(part, delta=delta)


@both
def test_cantilever(method):
    questions = ask(method, "y", at="B"), ask(method, "rotation", at="B"), ask(method, "y", x="L/2")
    solution = solved("beam", SPAN, FIXED, UNIFORM, *questions)
    assert_moves(solution, -w * L**4 / (8 * EI), -w * L**3 / (6 * EI), -17 * w * L**4 / (384 * EI))


@both
def test_load_anywhere_on_a_span(method):
    joints, loads = {"A": 0, "C": "a", "B": "a + b"}, [{"at": "C", "fy": "-P"}]
    solution = solved("beam", joints, SIMPLE, loads, ask(method, "y", at="C"))
    assert_moves(solution, -P * a**2 * b**2 / (3 * EI * (a + b)))


@both
def test_equal_halves_are_integrated_once(method):
    solution = solved("beam", SPAN, SIMPLE, UNIFORM, ask(method, "y", x="L/2"))
    assert_moves(solution, -5 * w * L**4 / (384 * EI))
    [step] = steps_of(solution.parts[0], "segment_integrals")
    assert sum(isinstance(line.right, Limits) for line in step.lines) == 1


@both
def test_stepped_and_rigid_lengths(method):
    joints, loads = {"A": 0, "B": "L", "C": "2L"}, [{"at": "C", "fy": "-P"}]
    for stiffness, share in (("2*EI", sympy.S(3) / 2), ("rigid", sympy.S(1) / 3)):
        members = [{"ends": "AB", "EI": stiffness}]
        solution = solved("beam", joints, FIXED, loads, ask(method, "y", at="C"), members=members)
        assert_moves(solution, -share * P * L**3 / EI)


@both
def test_a_hinge_has_two_rotations_and_their_difference(method):
    joints, supports = {"A": 0, "B": "L", "C": "2L"}, {"A": "fixed", "C": "roller"}
    questions = (ask(method, "rotation", at="B", side=side) for side in ("left", "right", "relative"))
    solution = solved("beam", joints, supports, [{"at": "B", "fy": "-P"}], *questions, hinges=["B"])
    assert_moves(solution, -P * L**2 / (2 * EI), P * L**2 / (3 * EI), 5 * P * L**2 / (6 * EI))


@both
def test_portal_on_a_roller_spreads(method):
    supports, loads = {"A": "pin", "D": "roller"}, [{"on": "BC", "wy": "-w"}]
    solution = solved("frame", PORTAL, supports, loads, ask(method, "x", at="D"), members=["AB", "BC", "CD"])
    assert_moves(solution, w * h * L**3 / (12 * EI))


@both
def test_spring_and_settlement(method):
    supports = {"A": {"type": "pin", "dy": "-s"}, "B": {"type": "spring", "ky": "k"}}
    solution = solved("beam", SPAN, supports, [{"x": "L/2", "fy": "-P"}], ask(method, "y", x="L/2"))
    assert_moves(solution, -P * L**3 / (48 * EI) - P / (4 * k) - s / 2)


@both
def test_a_settlement_alone_needs_no_bending_moment(method):
    joints, supports = {"A": 0, "B": "L", "C": "3L"}, {"A": "pin", "B": {"type": "roller", "dy": "-s"}}
    solution = solved("beam", joints, supports, [], ask(method, "y", at="C"))
    assert_moves(solution, -3 * s)
    assert not steps_of(solution.parts[0], "cut")


@both
def test_truss_with_load_heat_and_misfit(method):
    loads = [{"at": "C", "fy": "-P"}, {"on": "BC", "temperature": "T"}, {"on": "AC", "misfit": "e"}]
    questions = ask(method, "x", at="C"), ask(method, "y", at="C")
    solution = solved("truss", BRACKET, {"A": "pin", "B": "pin"}, loads, *questions, members=["AC", "BC"])
    # The joint's movement, from how much longer each bar becomes.
    level, inclined = e - 16 * P * L / (3 * A * E), 5 * L * alpha * T + 25 * P * L / (3 * A * E)
    assert_moves(solution, level, (4 * level - 5 * inclined) / 3)


@both
def test_a_support_does_not_move(method):
    assert_moves(solved("beam", SPAN, SIMPLE, UNIFORM, ask(method, "y", at="B")), 0)


@both
@pytest.mark.parametrize(("far", "divisor"), [("roller", 192), ("fixed", 384)])
def test_an_indeterminate_beam_takes_the_load_on_its_primary_structure(method, far, divisor):
    solution = solved("beam", SPAN, {"A": "fixed", "B": far}, UNIFORM, ask(method, "y", x="L/2"))
    assert_moves(solution, -w * L**4 / (divisor * EI))
    [step] = steps_of(solution.parts[0], "virtual_system" if method == "unit_load" else "variable_load")
    assert "B_y" in [name.name for name in step.released]


def test_a_repeated_load_gets_a_symbol_of_its_own():
    joints, loads = {"A": 0, "B": "L", "C": "2L"}, [{"at": "B", "fy": "-P"}, {"at": "C", "fy": "-P"}]
    solution = solved("beam", joints, FIXED, loads, "strain_energy", ask("castigliano", "y", at="C"))
    assert_answers(solution.parts[1], delta=-7 * P * L**3 / (2 * EI))
    [step] = steps_of(solution.parts[1], "variable_load")
    assert (step.load.name, step.replaces) == ("Q", P)


def test_a_numeric_load_gets_a_symbol():
    loads, question = [{"at": "B", "fy": -6}], ask("castigliano", "y", at="B")
    [part] = solved("beam", {"A": 0, "B": 2}, FIXED, loads, question, units=KN).parts
    assert_answers(part, delta=-16 / EI)
    assert steps_of(part, "variable_load")[0].replaces == 6


def test_a_lone_symbol_is_differentiated_as_it_stands():
    loads, question = [{"at": "B", "moment": "-M"}], ask("castigliano", "rotation", at="B")
    [part] = solved("beam", SPAN, FIXED, loads, question).parts
    assert_answers(part, delta=-M * L / EI)
    assert not steps_of(part, "variable_load")


def test_the_unit_moment_is_found_from_a_cut():
    assert "m(x) = −x" in lines_of(solved("beam", SPAN, FIXED, UNIFORM, ask("unit_load", "y", at="B")), "a")


def test_the_truss_table_has_a_row_for_every_bar():
    [step] = steps_of(example("exam_4b_truss").part("c"), "bar_table")
    products = {row[0].name: row[-1].right for row in step.tables[0].rows}
    assert products == {"AB": 300, "AC": sympy.S(4000) / 9, "BC": sympy.S(12500) / 9, "BD": 0, "CD": 0}
