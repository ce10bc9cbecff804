"""An influence line as the few numbers that fix it, since a quiz cannot take a function."""

from collections.abc import Iterator
from dataclasses import replace
from math import isclose

from sympy import Expr

from tutor.algebra.calculus import at, coefficients
from tutor.algebra.tidy import substituted, tidy
from tutor.model.problem import Problem
from tutor.model.questions import Question
from tutor.solution import Part
from tutor.trace.finding import Finding


def _stations(problem: Problem, question: Question, is_curved: bool) -> dict[str, Expr]:
    """Named so that every variant has the same."""
    structure = problem.structure
    joints = structure.joints if structure.kind == "beam" else question.path
    stations = {joint.name: joint.point.x for joint in joints}
    if question.place and not question.place.joint:
        stations["the section"] = question.place.point.x
    for member in structure.members if is_curved else ():
        stations[f"the middle of {member.name}"] = (member.start.point.x + member.end.point.x) / 2
    given = {name: quantity.value for name, quantity in problem.values.items()}
    return {name: substituted(x, given) for name, x in stations.items()}


def ordinates(problem: Problem, part: Part) -> Iterator[Finding]:
    """At the joints, at the section, and in mid-member where the line is curved. A jump has two."""
    [line] = part.findings
    pieces, number = line.value, problem.order.number
    assert isinstance(pieces, tuple)
    is_curved = any(len(coefficients(piece.function) or ()) > 2 for piece in pieces)

    def is_before(first: Expr, second: Expr) -> bool:
        return number(first) < number(second) and not isclose(number(first), number(second))

    stations = _stations(problem, part.question, is_curved)
    for place, x in sorted(stations.items(), key=lambda station: number(station[1])):
        values = [
            tidy(at(function, x))
            for start, end, function in pieces
            if not is_before(x, start) and not is_before(end, x)
        ]
        left, right = values[0], values[-1]
        sides = {"at": left} if tidy(left - right) == 0 else {"just left of": left, "just right of": right}
        yield from (replace(line, name=f"eta {side} {place}", value=value) for side, value in sides.items())
