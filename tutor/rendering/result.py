"""A solution as the JSON result of the problem format."""

from typing import Any

from tutor.notation.plain import plain, plain_mark
from tutor.notation.spelling import balance_mark, unit_mark
from tutor.notation.style import Style
from tutor.solution import Answer, Part, Solution
from tutor.trace.step import Step, walk
from tutor.trace.written import Line

FORMAT = 1


def result(solution: Solution) -> dict[str, Any]:
    style = Style.of(solution.problem)
    parts = [_part(part, style) for part in solution.parts]
    return {"format": FORMAT, "title": solution.problem.title, "parts": parts}


def _part(part: Part, style: Style) -> dict[str, Any]:
    return {
        "label": part.label,
        "find": part.find,
        "method": part.method,
        "answers": {name: _answer(answer) for name, answer in part.answers.items()},
        "steps": [_step(step, depth, style) for step, depth in walk(part.steps)],
    }


def _answer(answer: Answer) -> dict[str, Any]:
    exact = ", ".join(answer.exact) if isinstance(answer.exact, list) else str(answer.exact)
    symbolic = {} if answer.symbolic is None else {"symbolic": str(answer.symbolic)}
    return {"exact": exact, "value": answer.value, "unit": answer.unit, **symbolic}


def _step(step: Step, depth: int, style: Style) -> dict[str, Any]:
    return {
        "kind": step.kind,
        "depth": depth,
        "lines": [line_text(line, style) for run in step.runs_of_lines() for line in run],
        "uses": [unknown.name for unknown in step.uses],
        "yields": [unknown.name for unknown in step.yields],
    }


def line_text(line: Line, style: Style) -> str:
    label = f"{plain_mark(balance_mark(line.balance))}: " if line.balance else ""
    left = "" if line.left is None else f"{plain(line.left, style)} "
    unit = f" {plain_mark(unit_mark(line.unit))}" if line.unit else ""
    return f"{label}{left}{line.relation} {plain(line.right, style)}{unit}"
