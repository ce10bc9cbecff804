"""Every written line is checked against the solution before it is shown."""

from collections.abc import Iterable, Mapping
from decimal import Decimal

from sympy import Expr

from tutor.algebra.numeric import DIGITS, total
from tutor.algebra.order import Order
from tutor.errors import WorkingError
from tutor.trace.evaluation import Evaluation
from tutor.trace.finding import Finding
from tutor.trace.step import Step, walk
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Relation, Sum, Written

_EXACT = Decimal("1e-20")
_ROUGH = Decimal("0.01")


def check(steps: Iterable[Step], values: Mapping[Unknown, Written], order: Order) -> None:
    """Raises ``WorkingError`` at the first false line. Symbols take values that are in no way special."""
    evaluation = Evaluation(values, order.typical)
    for step, _ in walk(steps):
        for run in step.runs_of_lines():
            before: Written | None = None
            for number, line in enumerate(run, 1):
                left = before if line.left is None else line.left
                try:
                    true = left is not None and _holds(left, line, evaluation)
                except ArithmeticError as error:
                    raise WorkingError(f"line {number} of a {step.kind} step has no value: {line}") from error
                if not true:
                    raise WorkingError(f"line {number} of a {step.kind} step is false: {line}")
                before = line.right


def check_finished(findings: Iterable[Finding]) -> None:
    """True lines may still stop short, and leave an unknown in an answer."""
    for finding in findings:
        value = finding.value
        parts = [piece.function for piece in value] if isinstance(value, tuple) else [value]
        if any(isinstance(part, Expr) and part.has(Unknown) for part in parts):
            raise WorkingError(f"the answer {finding.name} still holds an unknown: {value}")


def _holds(left: Written, line: Line, evaluation: Evaluation) -> bool:
    cases = [evaluation.where({name: evaluation.of(v) for name, v in case.items()}) for case in line.where]
    return all(
        _compares(left, line.relation, line.right, case)
        or _compares(left, line.relation, line.right, case.finer())
        for case in cases or [evaluation]
    )


def _compares(left: Written, relation: Relation, right: Written, evaluation: Evaluation) -> bool:
    ours, theirs = (
        [evaluation.of(term) for term in (side.terms if isinstance(side, Sum) else (side,))]
        for side in (left, right)
    )
    gap = DIGITS.subtract(total(ours), total(theirs))
    scale = max((term.copy_abs() for term in ours + theirs), default=Decimal(0))
    if gap.copy_abs() <= scale * (_ROUGH if relation == "≈" else _EXACT):
        return relation not in "<>"
    return relation in ("<≤" if gap < 0 else ">≥")
