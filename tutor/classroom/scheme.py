"""Sharing a question's marks among its steps."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate

from tutor.model.problem import Problem
from tutor.printing.paper import Scheme
from tutor.solution import Solution
from tutor.trace.step import Step, walk

_UNMARKED = frozenset(["recall", "joint_check", "force_summary"])
"""Steps that repeat or check what has earned its marks."""
_MOST_WEIGHT = 4


def question_marks(problem: Problem) -> dict[str, Fraction]:
    return {q.label: Fraction(q.marks.p, q.marks.q) for q in problem.questions if q.marks is not None}


def _weight(step: Step) -> int:
    """One for writing anything down, and more for each result, table or figure."""
    if step.kind in _UNMARKED:
        return 0
    effort = bool(step.lines) + len(step.yields) + 2 * len(step.tables) + len(step.figures)
    return min(effort, _MOST_WEIGHT)


def shares(total: Fraction, weights: Sequence[int], unit: Fraction) -> list[Fraction]:
    """In multiples of ``unit``. Rounding the running total spreads them, and gives the last one some."""
    reached = [total * done / sum(weights) // unit * unit for done in accumulate(weights)]
    reached = [
        total if done == sum(weights) else r for r, done in zip(reached, accumulate(weights), strict=True)
    ]
    return [now - before for before, now in zip([Fraction(), *reached], reached, strict=False)]


def scheme(solution: Solution) -> Scheme:
    parts = question_marks(solution.problem)
    steps: dict[int, Fraction] = {}
    for part in solution.parts:
        if total := parts.get(part.label):
            every = [step for step, _ in walk(part.steps)]
            # A step that is all words still counts where it is the argument, as in a test of stability.
            weights = [_weight(step) or int(not step.steps and part.find == "determinacy") for step in every]
            if not any(weights):
                weights = [int(step is every[-1]) for step in every]
            is_ample = total >= 2 * sum(map(bool, weights))
            unit = Fraction(1) if is_ample else Fraction(1, 2)
            steps |= {id(step): m for step, m in zip(every, shares(total, weights, unit), strict=True) if m}
    return Scheme(parts, steps)
