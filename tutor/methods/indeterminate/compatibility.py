"""Equations of compatibility, made ready to solve."""

from collections.abc import Sequence

from sympy import Expr, S

from tutor.algebra.calculus import in_x
from tutor.algebra.tidy import tidy
from tutor.errors import Fault, ProblemError, WorkingError
from tutor.methods.energy.elements import Element, System
from tutor.methods.numbers import given_lines
from tutor.methods.rigidity import axial, flexural
from tutor.methods.solving import Linear, solution_of
from tutor.methods.work import Work
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, plus


def cleared(work: Work, equations: Sequence[Linear]) -> tuple[list[Linear], Expr | None, list[Line]]:
    """The equations without EI or AE: multiplied through by it, and with its value put in where it stays."""
    values = [
        value for equation in equations for value in (*equation.coefficients.values(), equation.constant)
    ]
    factor = _common_divisor(work, [value for e in equations for value in e.coefficients.values()])
    left = [name for name in work.section if any(tidy(value * (factor or 1)).has(name) for value in values)]

    def plain(value: Expr) -> Expr:
        return work.in_numbers(tidy(value * (factor or 1)))

    result = [
        Linear({name: plain(value) for name, value in e.coefficients.items()}, plain(e.constant), e.number)
        for e in equations
    ]
    return result, factor, [line for name in left for line in given_lines(work, name)]


def in_order(equation: Linear) -> Line:
    """With the redundants as they are numbered, so that the symmetry of the coefficients shows."""
    if len(equation.coefficients) == 1:
        return equation.line()
    terms = (value * name for name, value in equation.coefficients.items())
    return Line(plus(terms), equation.constant, number=equation.number)


def _common_divisor(work: Work, coefficients: Sequence[Expr]) -> Expr | None:
    """EI or AE, where it cancels or has a number."""
    for reference in (flexural(work).reference, axial(work).reference):
        names = reference.free_symbols
        if any(value.has(*names) for value in coefficients) and (
            reference in work.section
            or not any(tidy(value * reference).has(*names) for value in coefficients)
        ):
            return reference
    return None


def check_flexible(work: Work, units: Sequence[System]) -> None:
    """Refuses redundants that strain rigid members alone, since nothing then settles them."""
    if all(member.bar or member.EI is not None for member in work.structure.members):
        return
    shares = [Unknown("c", str(number)) for number in range(len(units))]
    rows: dict[tuple[Element, Expr], dict[Unknown, Expr]] = {}
    for share, unit in zip(shares, units, strict=True):
        for element, (_, force) in unit.items():
            for power, value in in_x(force).items() if element.stiffness is not None else ():
                rows.setdefault((element, power), {})[share] = value
    try:
        if len(solution_of([Linear(row, S.Zero) for row in rows.values()])) == len(units):
            return
    except WorkingError:
        pass
    rigid = ", ".join(
        member.name for member in work.structure.members if not member.bar and member.EI is None
    )
    cause = (
        f"What is rigid ({rigid}) is held more firmly than equilibrium needs, "
        "so no deformation says how its supports share the load."
    )
    raise ProblemError(Fault(cause, "Give those members an EI, or make the supports springs."))
