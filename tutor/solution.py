"""A solved problem: its parts, their steps and their answers."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from html import escape
from typing import Any

from sympy import Expr, Lt, Mul, Piecewise

from tutor.algebra.numeric import evaluate
from tutor.algebra.symbols import X, in_sympy, is_constant
from tutor.algebra.tidy import factorised
from tutor.model.problem import Problem
from tutor.model.questions import Question
from tutor.trace.finding import Finding, Piece
from tutor.trace.step import Step, walk
from tutor.trace.unknown import Unknown
from tutor.trace.written import Written


@dataclass(frozen=True)
class Answer:
    exact: Any
    """A SymPy expression; for ``class`` a word, and for ``members`` a list of names."""
    value: float | str | list[str] | None
    """None while symbols remain."""
    unit: str | None
    symbolic: Expr | None = None
    """The expression before the numbers of ``[values]`` went in."""


def _compact(function: Expr) -> Expr:
    """A product of factors in x; failing that, its constant term plus such a product."""
    whole = factorised(function)
    in_x = [factor for factor in Mul.make_args(whole) if factor.has(X)]
    if len(in_x) != 1 or not in_x[0].is_Add:
        return whole
    constant, rest = function.as_independent(X, as_Add=True)
    return factorised(constant) + factorised(rest)


def _expression(value: Expr | tuple[Piece, ...]) -> Expr:
    if isinstance(value, Expr):
        return in_sympy(factorised(value))
    *firsts, last = value
    if not firsts:
        return in_sympy(_compact(last.function))
    cases = ((in_sympy(piece.function), Lt(X, in_sympy(piece.end), evaluate=False)) for piece in firsts)
    # Evaluating would compare every condition with every other.
    return Piecewise(*cases, (in_sympy(last.function), True), evaluate=False)


def _answer(finding: Finding) -> Answer:
    value = finding.value
    if isinstance(value, str | list):
        return Answer(value, value, None)
    only = value if isinstance(value, Expr) else value[0].function if len(value) == 1 else X
    number = float(evaluate(only)) if is_constant(only) else None
    symbolic = None if finding.symbolic is None else _expression(finding.symbolic)
    return Answer(_expression(value), number, str(finding.unit) if finding.unit else None, symbolic)


@dataclass(frozen=True, eq=False, repr=False)
class Part:
    question: Question
    steps: tuple[Step, ...]
    findings: tuple[Finding, ...]

    @property
    def label(self) -> str:
        return self.question.label

    @property
    def find(self) -> str:
        return self.question.find

    @property
    def method(self) -> str | None:
        return self.question.method

    def walk(self) -> Iterator[tuple[Step, int]]:
        """Every step in reading order, with how deeply it is nested."""
        return walk(self.steps)

    @cached_property
    def answers(self) -> dict[str, Answer]:
        return {finding.name: _answer(finding) for finding in self.findings if finding.name}

    def __repr__(self) -> str:
        return f"<Part ({self.label}) {self.find}>"


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    problem: Problem
    parts: tuple[Part, ...]
    values: Mapping[Unknown, Written]
    """Every quantity that the working names."""

    def part(self, label: str) -> Part:
        for part in self.parts:
            if part.label == label:
                return part
        raise KeyError(f"no part {label!r}; there are {', '.join(part.label for part in self.parts)}")

    def html(self) -> str:
        """The walkthrough, as one self-contained page."""
        from tutor.rendering.html import page

        return page(self)

    def to_dict(self) -> dict[str, Any]:
        """The result that ``tutor solve --format json`` prints."""
        from tutor.rendering.result import result

        return result(self)

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles out of the notebook, and the notebook's out of the page.
        frame = (
            '<iframe title="Worked solution" style="width:100%;height:40em;border:0" srcdoc="{}"></iframe>'
        )
        return frame.format(escape(self.html()))

    def __repr__(self) -> str:
        return f"<Solution of {self.problem.title!r}: {len(self.parts)} parts>"
