"""Equations of compatibility, cleared of the stiffness and solved."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from sympy import Expr, S

from tutor.algebra.calculus import in_x
from tutor.algebra.tidy import tidy
from tutor.errors import Fault, ProblemError, WorkingError
from tutor.methods.energy.elements import Element, System
from tutor.methods.numbers import given_lines
from tutor.methods.rigidity import axial, flexural
from tutor.methods.solving import Linear, simultaneous, solution_of
from tutor.methods.work import Work
from tutor.trace.steps.force_method import RedundantEquations
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Sense, Written, beside, plus, put_in


def solved(
    work: Work, equations: Sequence[Linear], senses: Mapping[Unknown, Sense | None]
) -> dict[Unknown, Expr]:
    """Multiplies through by EI or AE, puts in the value of any that stays, and records the solution."""
    values = [value for e in equations for value in (*e.coefficients.values(), e.constant)]
    factor = _common_divisor(work, [value for e in equations for value in e.coefficients.values()])

    def staying() -> list[Unknown]:
        return [name for name in work.section if any(tidy(v * (factor or 1)).has(name) for v in values)]

    def plain(value: Expr) -> Expr:
        return work.in_numbers(tidy(value * (factor or 1)))

    is_alone = len(equations) == 1
    if is_alone and staying():
        factor = None  # The numbers must go in anyway, and one equation is no harder for being small.
    given = [line for name in staying() for line in given_lines(work, name)]
    cleared = [
        Linear(
            {name: plain(v) for name, v in e.coefficients.items()},
            plain(e.constant),
            0 if is_alone else work.next_number(),
        )
        for e in equations
    ]
    step = RedundantEquations(count=len(equations), factor=factor, given=len(given))
    if not is_alone:
        with work.capture() as steps:
            found = simultaneous(work, cleared, senses)
        lines = [Line(plus(linear_terms(e.coefficients)), e.constant, number=e.number) for e in cleared]
        work.record(replace(step, lines=(*given, *lines), steps=tuple(steps)))
        return found
    [(name, coefficient)], constant = equations[0].coefficients.items(), equations[0].constant
    value = cleared[0].solved_for(name)
    collected = Line(plus(linear_terms(cleared[0].coefficients)), cleared[0].constant, detail=True)
    lines = [collected, work.result(name, value, senses[name])]
    if given:
        lines.insert(0, Line(beside(put_in(coefficient, work.section), name), put_in(constant, work.section)))
    work.record(replace(step, lines=(*given, *lines), yields={name: value}))
    return {name: value}


def linear_terms(coefficients: Mapping[Unknown, Expr]) -> list[Written]:
    """Each coefficient before its redundant, and in their order, so that the symmetry shows."""
    terms: list[Written] = []
    for name, value in coefficients.items():
        sign = -1 if not value.is_Add and value.could_extract_minus_sign() else 1
        terms += [value * name if value.is_Rational else beside(sign * value, name, sign=sign)] * (value != 0)
    return terms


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
