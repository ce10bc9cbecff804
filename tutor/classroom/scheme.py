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
_ARGUMENTS = frozenset(["stability", "mechanism", "zero_force"])
"""Steps that count though they may be all words."""
_DRAWINGS = frozenset(["diagrams", "influence_diagram"])
"""Steps whose figures are what was asked for."""
_MOST_WEIGHT = 4


def question_marks(problem: Problem) -> dict[str, Fraction]:
    return {q.label: Fraction(q.marks.p, q.marks.q) for q in problem.questions if q.marks is not None}


def _weight(step: Step) -> int:
    """One for writing anything down, and more for each result, table or figure."""
    if step.kind in _UNMARKED:
        return 0
    if step.kind in _DRAWINGS:
        return _MOST_WEIGHT + len(step.figures)
    effort = bool(step.lines) + len(step.yields) + 2 * len(step.tables) + len(step.figures)
    return min(effort, _MOST_WEIGHT) or int(step.kind in _ARGUMENTS)


def shares(total: Fraction, weights: Sequence[int], unit: Fraction) -> list[Fraction]:
    """In multiples of ``unit``. Rounding the running total spreads them, and gives the last one some."""
    reached = [total * done / sum(weights) // unit * unit for done in accumulate(weights)]
    reached = [
        total if done == sum(weights) else r for r, done in zip(reached, accumulate(weights), strict=True)
    ]
    return [now - before for before, now in zip([Fraction(), *reached], reached, strict=False)]


def _shared(total: Fraction, steps: Sequence[Step]) -> dict[int, Fraction]:
    """Steps that are alike get the same, where whole or half marks allow it."""
    weights = [_weight(step) for step in steps]
    if total < sum(map(bool, weights)):
        # With too few marks to go round, they are for a free body's equations and not for drawing it.
        weights = [0 if step.steps and not step.yields else w for step, w in zip(steps, weights, strict=True)]
    if not any(weights):
        weights = [int(step is steps[-1]) for step in steps]
    alike: dict[tuple[str, int], list[Step]] = {}
    for step, weight in zip(steps, weights, strict=True):
        if weight:
            alike.setdefault((step.kind, weight), []).append(step)
    unit = Fraction(1) if total >= 2 * sum(map(bool, weights)) else Fraction(1, 2)
    marks: dict[int, Fraction] = {}
    left, unweighed = total, sum(weights)
    for (_, weight), group in sorted(alike.items(), key=lambda pair: (-len(pair[1]), -pair[0][1])):
        due = left * weight * len(group) / unweighed
        unweighed -= weight * len(group)
        even = round(due / len(group) / unit) * unit * len(group)
        is_fair = even <= left and abs(even - due) <= due / 3
        given = left if not unweighed else even if is_fair else min(left, round(due / unit) * unit)
        marks |= zip(map(id, group), shares(given, [1] * len(group), unit), strict=True)
        left -= given
    return {key: share for key, share in marks.items() if share}


def scheme(solution: Solution) -> Scheme:
    parts = question_marks(solution.problem)
    steps: dict[int, Fraction] = {}
    for part in solution.parts:
        if total := parts.get(part.label):
            steps |= _shared(total, [step for step, _ in walk(part.steps)])
    return Scheme(parts, steps)
