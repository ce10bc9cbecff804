"""The value of a symbol at a limit, against the deflection formulas solved by hand."""

import pytest
import sympy
from sympy import Rational

import tutor
from tests.support import (
    KN,
    SIMPLE,
    E,
    I,
    L,
    M,
    P,
    assert_answers,
    exact,
    example,
    lines_of,
    solved,
    steps_of,
    w,
)

d = sympy.Symbol("d", positive=True)
STEEL = {"units": KN, "section": {"EI": 16000}}
TIP, UNIFORM = {"at": "B", "fy": "-P"}, {"on": "AB", "wy": "-w"}


def sized(symbol, limit, loads, length="L", supports=None, direction="y", unit=None, **more):
    """At the tip of a cantilever."""
    question = {"find": "size", "solve_for": symbol, "limit": limit, "at": "B", "direction": direction}
    question |= {"unit": unit} if unit else {}
    return solved("beam", {"A": 0, "B": length}, supports or {"A": "fixed"}, loads, question, **more).parts[0]


def relation(part):
    return steps_of(part, "requirement")[0].relation


def test_the_units_are_converted_in_writing():
    lines = lines_of(example("exam_4b_truss"), "d")
    assert "10 mm = 0.01 m" in lines
    assert lines[-1] == "= 3048 mm²"


def test_a_section_has_a_least_value():
    values = {"L": "10 ft", "P": "4 kip", "E": "29000 ksi"}
    part = sized("I", "1 in", [TIP], unit="in^4", units={"force": "kip", "length": "ft"}, values=values)
    assert_answers(part, I=Rational(4 * 120**3, 3 * 29000))
    assert relation(part) == "≥"


def test_a_depth_comes_from_a_cube_root():
    section = {"E": 12_000_000, "I": "0.1*d^3/12"}
    part = sized("d", "10 mm", [{"at": "B", "fy": -3}], length=2, unit="mm", units=KN, section=section)
    assert_answers(part, d=200)


def test_a_load_has_a_greatest_value():
    part = sized("P", "d", [TIP, UNIFORM])
    assert_answers(part, P=3 * E * I * d / L**3 - 3 * w * L / 8)
    assert relation(part) == "≤"


def test_an_opposing_load_has_a_range():
    part = sized("P", "10 mm", [{"on": "AB", "wy": -20}, {"at": "B", "fy": "P"}], length=4, **STEEL)
    assert_answers(part, P=Rational(75, 2))
    assert steps_of(part, "requirement")[0].other.number.value == Rational(45, 2)


def test_a_limit_on_slope_may_be_in_degrees():
    assert_answers(sized("P", "0.9 deg", [TIP], length=4, direction="rotation", **STEEL), P=10 * sympy.pi)


def test_the_limit_may_hold_the_symbol():
    assert_answers(sized("L", "L/250", [{"on": "AB", "wy": -8}], **STEEL), L=4)


def test_a_span_under_two_loads_is_a_numerical_root():
    span = float(exact(sized("L", "20 mm", [{"at": "B", "fy": -5}, {"on": "AB", "wy": -10}], **STEEL))["L"])
    assert (5 * span**3 / 3 + 10 * span**4 / 8) / 16000 == pytest.approx(0.02)


def test_a_spring_under_an_indeterminate_beam():
    supports = {"A": "fixed", "B": {"type": "spring", "ky": "k"}}
    part = sized("k", "d", [UNIFORM], supports=supports)
    assert_answers(part, k=3 * w * L / (8 * d) - 3 * E * I / L**3)
    assert relation(part) == "≥"


def test_a_direction_that_the_symbols_leave_open_is_not_guessed():
    found = exact(sized("I", "d", [TIP, {"at": "B", "moment": "M"}]))["I"]
    for force, couple in ((1, 9), (9, 1)):
        numbers = {P: force, M: couple, L: 6, E: 1, d: 1}
        assert found.subs(numbers) == abs(72 * force - 18 * couple)


def test_with_no_place_the_largest_deflection_is_limited():
    question = {"find": "size", "solve_for": "I", "limit": "L/360"}
    [part] = solved("beam", {"A": 0, "B": "L"}, SIMPLE, [UNIFORM], question).parts
    assert_answers(part, I=360 * 5 * w * L**3 / (384 * E))


@pytest.mark.parametrize(
    ("symbol", "limit", "loads", "more", "words"),
    [
        (
            "P",
            "1 mm",
            [TIP, {"on": "AB", "wy": -20}],
            STEEL | {"length": 4},
            "over the limit for every value",
        ),
        ("P", "d", [UNIFORM, {"at": "A", "fy": "-P"}], {}, "does not depend on P"),
        ("L", "d", [TIP, UNIFORM], {}, r"\[values\]"),
    ],
)
def test_refusals_say_why(symbol, limit, loads, more, words):
    with pytest.raises(tutor.ProblemError, match=words):
        sized(symbol, limit, loads, **more)
