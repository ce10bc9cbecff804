"""The sheet on which a problem is worked: the steps so far, and what they have found."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from sympy import Expr

from tutor.algebra.calculus import NotIntegrable
from tutor.algebra.order import Undecided
from tutor.algebra.symbols import is_constant
from tutor.algebra.tidy import size, substituted
from tutor.errors import ProblemError
from tutor.model.problem import Problem
from tutor.model.questions import Question
from tutor.model.units import LENGTH, Dimension, Unit
from tutor.trace.finding import Finding
from tutor.trace.step import Step
from tutor.trace.steps.common import Recall
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Sense, Written

T = TypeVar("T")

_MOST_RECALLED = 12


class NeedsNumbers(Exception):
    """There is no useful exact form in these symbols. The solver tries again with ``[values]`` put in."""


UNANSWERABLE = (ProblemError, NeedsNumbers, NotIntegrable, Undecided)
"""What a method raises when the problem is beyond it, for callers that are only trying it."""


class Work:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.structure, self.order = problem, problem.structure, problem.order
        self.values: dict[Unknown, Written] = {}
        """Every quantity found so far. Lines are checked against these."""
        self.section: dict[Unknown, Expr] = {}
        """The value of EI or AE, where the working keeps it as a symbol until the end."""
        self.answered: list[tuple[Question, list[Finding]]] = []
        """The parts so far, with their findings as the methods gave them."""
        self.redundants_by: Question | None = None
        """The method and the choice by which the redundants were first found."""
        self.label = ""
        """Of the part being worked."""
        self._steps: list[Step] = []
        self._found_in: dict[Unknown, str] = {}
        self._cited: dict[Unknown, None] = {}
        self._done: dict[Hashable, Any] = {}
        self._equations = 0

    def record(self, step: Step) -> None:
        self._steps.append(step)
        self.values.update(step.yields)
        self._found_in.update(dict.fromkeys(step.yields, self.label))

    @contextmanager
    def capture(self) -> Iterator[list[Step]]:
        """Gathers the steps recorded meanwhile, to be the sub-steps of one that is recorded afterwards."""
        outer, self._steps = self._steps, []
        try:
            yield self._steps
        finally:
            self._steps = outer

    def once(self, key: Hashable, find: Callable[[], T]) -> T:
        """Work that several parts need is done, and shown, only by the first."""
        if key not in self._done:
            self._done[key] = find()
        result: T = self._done[key]
        return result

    def has_done(self, key: Hashable) -> bool:
        return key in self._done

    def cite(self, *unknowns: Unknown) -> None:
        """Those that an earlier part found are recalled at the head of this one."""
        self._cited.update(dict.fromkeys(unknowns))

    def scratch(self) -> "Work":
        """A sheet that is never shown, for choosing between ways and for drawing figures."""
        return self.once("scratch", lambda: Work(self.problem))

    def next_number(self) -> int:
        self._equations += 1
        return self._equations

    def unit(self, dimension: Dimension) -> Unit | None:
        return self.problem.units.of(dimension)

    def unit_of(self, value: Expr, dimension: Dimension = LENGTH) -> Unit | None:
        """The unit to write after a value: none for zero or for a symbolic one."""
        return self.unit(dimension) if value != 0 and is_constant(value) else None

    def result(self, unknown: Unknown, value: Expr, sense: Sense | None = None) -> Line:
        """The last line of a calculation, with its unit unless symbols remain."""
        return Line(unknown, value, unit=self.unit_of(value, unknown.dimension), final=True, sense=sense)

    def in_numbers(self, value: Expr) -> Expr:
        """With the section's EI or AE put in, as is needed before its sign or size can be told."""
        return substituted(value, self.section) if self.section else value

    def finish_part(self) -> tuple[Step, ...]:
        earlier: dict[str, list[Unknown]] = {}
        for unknown in self._cited:
            if self._found_in.get(unknown, self.label) != self.label:
                earlier.setdefault(self._found_in[unknown], []).append(unknown)
        steps = (*(self._recall(part, unknowns) for part, unknowns in earlier.items()), *self._steps)
        self._steps, self._cited = [], {}
        return steps

    def _recall(self, part: str, unknowns: list[Unknown]) -> Recall:
        shown = [(name, self.values[name]) for name in unknowns if len(unknowns) <= _MOST_RECALLED]
        lines = (self.result(name, v) if isinstance(v, Expr) else Line(name, v) for name, v in shown)
        is_short = all(
            isinstance(value, Expr) and (is_constant(value) or size(value) < 6) for _, value in shown
        )
        return Recall(part=part, is_short=is_short, lines=tuple(lines))
