"""A variant's answers, for answers.csv and for the marker's table."""

import csv
import re
from collections.abc import Iterable, Iterator
from io import StringIO
from typing import NamedTuple

from sympy import Expr

from tutor.algebra.symbols import is_constant
from tutor.algebra.tidy import tidy
from tutor.model.problem import Problem
from tutor.model.questions import Question
from tutor.notation.plain import plain
from tutor.notation.style import Style
from tutor.solution import Solution
from tutor.trace.finding import Finding
from tutor.trace.unknown import Unknown
from tutor.trace.written import Measured, Rounded

COLUMNS = ("student", "problem", "part", "name", "value", "unit", "exact")
MOVEMENTS = ("displacement", "max_deflection", "elastic_curve")
_GREEK = {"delta": "δ", "Delta": "Δ", "theta": "θ", "eta": "η"}
_EXTREMES = frozenset(f"{quantity}_{end}" for quantity in "NVM" for end in ("max", "min"))


class Entry(NamedTuple):
    part: str
    name: str
    value: str
    unit: str
    exact: str
    shown: str
    """Its name as the key has it."""
    brief: str
    """For a marker: rounded, with its unit, in the signs of the key. Empty if the key's box has none."""


def stated_sign(problem: Problem, question: Question, name: str) -> int:
    """-1 where ``[display]`` has turned the convention that heads the page against that of the results."""
    if question.find == "end_moments":
        return -1 if problem.display.end_moments == "clockwise" else 1
    is_bending = question.find in MOVEMENTS and question.direction != "x" and not name.startswith("x")
    return (
        -1
        if is_bending and problem.structure.kind == "beam" and problem.display.deflection_positive == "down"
        else 1
    )


def shown_name(finding: Finding) -> str:
    """The results call every displacement and slope "delta"."""
    name = finding.name
    if name == "delta":
        name = finding.symbol.name if isinstance(finding.symbol, Unknown) else name
        name = "theta" if name == "delta" and finding.dimension.angle else name
    return re.sub(r"^(delta|Delta|theta|eta)(?![a-z])", lambda found: _GREEK[found[0]], name)


def _brief(finding: Finding, sign: int, style: Style) -> str:
    value = finding.value
    if finding.symbol is None and finding.name in _EXTREMES:
        return ""
    if isinstance(value, str | list):
        return value if isinstance(value, str) else ", ".join(value) or "none"
    if not isinstance(value, Expr):
        if finding.symbol is None:
            return ""
        return "; ".join(
            "{} for {} ≤ x ≤ {}".format(*(plain(each, style) for each in (tidy(sign * function), start, end)))
            for start, end, function in value
        )
    value = tidy(sign * value)
    if is_constant(value):
        return plain(Measured(Rounded(value), finding.unit if value != 0 else None), style)
    return plain(Measured(value, finding.unit if finding.unit and finding.unit.scale != 1 else None), style)


def entries(solution: Solution) -> list[Entry]:
    style = Style.of(solution.problem)
    found = []
    for part in solution.parts:
        for finding in part.findings:
            if finding.name:
                answer = part.answers[finding.name]
                exact = ", ".join(answer.exact) if isinstance(answer.exact, list) else str(answer.exact)
                number, sign = answer.value, stated_sign(solution.problem, part.question, finding.name)
                value = "" if number is None else f"{number:.12g}" if isinstance(number, float) else exact
                found.append(
                    Entry(
                        part.label,
                        finding.name,
                        value,
                        answer.unit or "",
                        exact,
                        shown_name(finding),
                        _brief(finding, sign, style),
                    )
                )
    return found


def _text(cell: str) -> str:
    """A spreadsheet would take such a cell for a formula."""
    return "'" + cell if cell.lstrip().startswith(("=", "+", "-", "@")) else cell


def csv_lines(papers: Iterable[tuple[str, str, Iterable[Entry]]]) -> Iterator[str]:
    """From each student, problem and answers."""
    yield ",".join(COLUMNS) + "\r\n"
    for student, problem, answers in papers:
        lines = StringIO()
        csv.writer(lines).writerows(
            (
                _text(student),
                _text(problem),
                _text(entry.part),
                entry.name,
                entry.value,
                entry.unit,
                entry.exact,
            )
            for entry in answers
        )
        yield lines.getvalue()
