"""Settlements, changes of temperature and misfits, as a problem's statement gives them."""

from typing import NamedTuple

from sympy import Expr

from tutor.algebra.symbols import is_constant
from tutor.algebra.tidy import tidy
from tutor.model.loads import Strain
from tutor.model.problem import Problem
from tutor.model.structure import Joint, Member
from tutor.model.units import ANGLE, LENGTH, Unit
from tutor.trace.written import Measured, Written

_DEGREES = Unit((("deg", 1),), ANGLE)


class Imposed(NamedTuple):
    cause: str
    """The key that gives it in a problem file."""
    is_positive: bool
    size: Written
    converted: Written | None
    """The size in the units of the working, where those differ."""
    where: list[Joint | Member]


def imposed(problem: Problem) -> list[Imposed]:
    """Those of one cause and value are said together."""
    groups: dict[tuple[str, Expr], list[Joint | Member]] = {}
    for support in problem.structure.supports:
        for cause in ("dx", "dy", "rotation"):
            groups.setdefault((cause, getattr(support, cause)), []).append(support.joint)
    for load in problem.loads:
        if isinstance(load, Strain):
            groups.setdefault((load.cause, load.value), []).append(load.member)
    return [_said(problem, cause, value, where) for (cause, value), where in groups.items() if value != 0]


def _said(problem: Problem, cause: str, value: Expr, where: list[Joint | Member]) -> Imposed:
    is_positive = problem.order.sign_if_known(value) != -1
    size, fine = value if is_positive else tidy(-value), problem.units.fine
    unit = {"temperature": _DEGREES, "rotation": problem.units.of(ANGLE)}.get(cause, problem.units.of(LENGTH))
    worked = Measured(size, unit if is_constant(size) else None)
    if fine and size.is_Rational and cause not in ("temperature", "rotation"):
        return Imposed(cause, is_positive, Measured(size / fine.scale, fine), worked, where)
    return Imposed(cause, is_positive, worked, None, where)
