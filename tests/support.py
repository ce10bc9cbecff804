"""Short ways to set a problem and read its solution."""

from functools import cache

import sympy

import tutor
from tutor.notation.style import Style
from tutor.rendering.result import line_text
from tutor.resources import EXAMPLES
from tutor.trace.step import walk

KN = {"force": "kN", "length": "m"}
SIMPLE = {"A": "pin", "B": "roller"}
L, P, Q, w, a, b, h, E, I, M = sympy.symbols("L P Q w a b h E I M", positive=True)
x = sympy.Symbol("x")


def solved(kind, joints, supports, loads, *questions, **more):
    asked = [{"find": question} if isinstance(question, str) else question for question in questions]
    data = {"kind": kind, "joints": joints, "supports": supports, "loads": loads, "questions": asked}
    return tutor.solve(tutor.from_dict(data | more))


@cache
def example(name):
    return tutor.solve(tutor.load(EXAMPLES / f"{name}.toml"))


def exact(part):
    return {name: answer.exact for name, answer in part.answers.items()}


def assert_answers(part, **expected):
    found = exact(part)
    wrong = {name: found.get(name) for name, value in expected.items() if not same(found.get(name), value)}
    assert not wrong, f"{wrong}, expected {expected}"


def same(first, second):
    return first is not None and sympy.simplify(first - second) == 0


def steps_of(part, kind):
    return [step for step, _ in walk(part.steps) if step.kind == kind]


def lines_of(solution, label):
    style = Style.of(solution.problem)
    return [line_text(line, style) for step, _ in walk(solution.part(label).steps) for line in step.lines]
