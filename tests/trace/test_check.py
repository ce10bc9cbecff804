"""A corrupted line never reaches a page."""

from dataclasses import replace

import pytest
from sympy import Rational, S

import tutor
from tests.support import L, example, w, x
from tutor.algebra.order import Order
from tutor.errors import WorkingError
from tutor.methods.statics import actions
from tutor.resources import EXAMPLES
from tutor.trace.check import check, check_finished
from tutor.trace.finding import Finding
from tutor.trace.step import Table, walk
from tutor.trace.steps.common import Calculation
from tutor.trace.unknown import Unknown
from tutor.trace.written import Integral, Line, Partial, plus

EXAMS = sorted(path.stem for path in EXAMPLES.glob("exam_*.toml"))


@pytest.mark.parametrize("name", EXAMS)
def test_a_slip_in_any_line_is_caught(name):
    solution = example(name)
    steps = [step for part in solution.parts for step, _ in walk(part.steps)]
    equations = [(step, i) for step in steps for i, line in enumerate(step.lines) if line.relation == "="]
    assert len(equations) > 10
    for step, index in equations:
        slip = replace(step.lines[index], right=plus([step.lines[index].right, Rational(1, 1000)]))
        corrupted = Calculation(lines=(*step.lines[:index], slip))
        with pytest.raises(WorkingError):
            check([corrupted], solution.values, solution.problem.order)


def test_a_fault_in_a_method_gives_an_error_and_no_solution(monkeypatch):
    right = actions._entry

    def with_wrong_sign(*arguments):
        term, value = right(*arguments)
        return actions.Entry(replace(term, sign=-term.sign) if len(term.factors) > 1 else term, value)

    monkeypatch.setattr(actions, "_entry", with_wrong_sign)
    with pytest.raises(WorkingError):
        tutor.solve(tutor.load(EXAMPLES / "exam_1_truss.toml"))


@pytest.mark.parametrize(
    ("true", "false"),
    [
        (Line(Integral(w * x**11, S.Zero, L), w * L**12 / 12), Line(Integral(w * x, S.Zero, L), w * L**2)),
        (Line(Partial(w**2 * L, w), 2 * w * L), Line(Partial(w**2 * L, w), w * L)),
        (Line(S(2), S(3), "≤"), Line(S(3), S(3), "<")),
        (Line(x**2, L**2, where=({x: L}, {x: -L})), Line(x**2, L**2, where=({x: L}, {x: 2 * L}))),
    ],
)
def test_each_kind_of_line_is_checked_even_in_a_table(true, false):
    check([Calculation(lines=(true,))], {}, Order())
    with pytest.raises(WorkingError):
        check([Calculation(tables=(Table(((true, false),)),))], {}, Order())


def test_a_quantity_that_no_step_finds_is_an_error():
    with pytest.raises(WorkingError, match="no step finds"):
        check([Calculation(lines=(Line(Unknown("C", "1"), S.One),))], {}, Order())


def test_an_answer_with_an_unknown_left_in_it_is_caught():
    with pytest.raises(WorkingError, match="still holds an unknown"):
        check_finished([Finding("D_x", 2 * Unknown("C", "x"))])
