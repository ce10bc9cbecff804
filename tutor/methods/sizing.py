"""The value of a symbol at which a displacement just reaches its limit."""

from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from sympy import Expr, Rational, S, Symbol

from tutor.algebra.calculus import coefficients
from tutor.algebra.numeric import DIGITS, evaluate
from tutor.algebra.roots import factors_in_x, roots_of
from tutor.algebra.symbols import X, is_constant
from tutor.algebra.tidy import collected, substituted, tidy
from tutor.errors import Fault, ProblemError
from tutor.methods import registry
from tutor.methods.numbers import given_lines
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.model.units import NUMBER, Quantity, Unit
from tutor.trace.finding import Finding
from tutor.trace.steps.energy import Requirement
from tutor.trace.unknown import Unknown
from tutor.trace.written import (
    Bracketed,
    Fraction,
    Line,
    Measured,
    Power,
    Relation,
    Rounded,
    Written,
    minus,
    put_in,
    times,
)

_DECADES = range(-12, 13)
_LIMIT = Symbol("limit value", positive=True)


class _Bound(NamedTuple):
    value: Expr
    sign: int
    """Of the displacement there."""
    relation: Relation


def size(work: Work, question: Question) -> list[Finding]:
    sought, limit = question.solve_for, question.limit
    assert sought is not None and limit is not None
    given = {name: quantity.value for name, quantity in work.problem.values.items() if name != sought}
    movement = _displacement(work, question)
    in_numbers, allowed = substituted(work.in_numbers(movement), given), substituted(limit.value, given)
    if not (in_numbers - allowed).has(sought):
        cause = f"This displacement does not depend on {sought}, so no value of it sets the limit."
        raise ProblemError(Fault(cause, _others(in_numbers)))
    bound, other = _governing(work, in_numbers, allowed, sought)

    where = ({**given, sought: bound.value},)
    conversions = list(_conversions(work, movement, limit, given))
    solved = _rearranged(work, tidy(bound.sign * movement), allowed, sought, given, bound.relation)
    known = work.order.sign_if_known(in_numbers) is not None
    lines = _inequality(work, tidy(bound.sign * movement), known, limit, given) + solved
    dimension = question.solve_for_dimension or (question.unit.dimension if question.unit else NUMBER)
    unit = work.unit(dimension) if is_constant(bound.value) else None
    lines.append(Line(sought, bound.value, bound.relation, unit=unit, final=True))
    lines += _in_unit(bound.value, question.unit)
    work.record(
        Requirement(
            symbol=sought,
            limit=limit,
            given=len(conversions),
            relation=bound.relation,
            by_trial=not solved,
            other=None if other is None else Measured(Rounded(other), unit),
            lines=(*conversions, *(replace(line, where=where) for line in lines)),
        )
    )
    return [Finding(sought.name, bound.value, sought, dimension, relation=bound.relation)]


def _displacement(work: Work, question: Question) -> Expr:
    """From an earlier part if one found it, and otherwise worked here."""
    asked = replace(question, find="displacement" if question.place else "max_deflection", unit=None)

    def subject(each: Question) -> tuple[object, ...]:
        return each.find, each.place, each.side, each.direction if each.place else None

    earlier = next((findings for other, findings in work.answered if subject(other) == subject(asked)), None)
    findings = earlier or registry.answer(work, asked)
    finding = next(each for each in findings if each.name == ("delta" if question.place else "v"))
    if not earlier:
        work.answered.append((asked, findings))
    elif isinstance(finding.symbol, Unknown):
        work.cite(finding.symbol)
    assert isinstance(finding.value, Expr)
    return finding.value


def _others(movement: Expr) -> str:
    names = sorted(name.name for name in movement.free_symbols if not is_constant(name))
    return f"Solve for {' or '.join(names)}." if names else "Leave the quantity to be found as a symbol."


def _one_power(expr: Expr, sought: Symbol) -> tuple[Expr, Expr, Expr] | None:
    """The a, b and n of a + b × soughtⁿ."""
    terms = collected(expr, lambda factor: factor.has(sought))
    constant = terms.pop(S.One, S.Zero)
    if len(terms) != 1:
        return None
    [(power, coefficient)] = terms.items()
    base, exponent = power.as_base_exp()
    return (constant, coefficient, exponent) if base == sought and exponent.is_Rational else None


def _roots(work: Work, zero: Expr, sought: Symbol) -> Iterator[Expr]:
    order = work.order
    if form := _one_power(zero, sought):
        constant, coefficient, n = form
        power = tidy(-constant / coefficient)
        if order.number(power) > 0:
            yield tidy((power if n > 0 else tidy(1 / power)) ** (1 / abs(n)))
        return
    top = tidy(zero.as_numer_denom()[0].xreplace({sought: X}))
    if coefficients(top) is not None:
        found = (root for factor, _ in factors_in_x(top) for root in roots_of(factor, S.Zero, S.One, order))
        yield from (root for root in found if order.number(root) > 0)
        return
    for decade in _DECADES:
        try:
            # The stretches overlap, since a root at the very end of one would be missed.
            yield from roots_of(top, Rational(99, 100) * S(10) ** decade, S(10) ** (decade + 1), order)
        except ArithmeticError:
            continue


def _governing(work: Work, movement: Expr, limit: Expr, sought: Symbol) -> tuple[_Bound, Expr | None]:
    """The bound that a designer wants, and the other end of its range if it has one."""
    order = work.order

    def at(expr: Expr, value: Decimal) -> Decimal:
        return evaluate(expr, lambda name: value if name == sought else order.typical(name))

    def usage(root: Expr, share: str) -> Decimal:
        value = DIGITS.multiply(evaluate(root, order.typical), Decimal(share))
        return abs(at(movement, value) / at(limit, value))

    bounds = [
        _Bound(root, sign, "≤" if usage(root, "1.000001") > usage(root, "0.999999") else "≥")
        for sign in (1, -1)
        for root in _roots(work, tidy(sign * movement - limit), sought)
        if all(
            at(each, evaluate(root, order.typical)) > 0
            for each in order.positives
            if each.free_symbols == {sought}
        )
    ]
    bounds.sort(key=lambda bound: order.number(bound.value))
    if not bounds:
        is_met = abs(order.number(movement)) < order.number(limit)
        cause = f"The displacement is {'within' if is_met else 'over'} the limit for every value of {sought}."
        raise ProblemError(Fault(cause, "Check the limit, or solve for another symbol."))
    first, second = bounds[0], next((bound for bound in bounds if bound.relation == "≤"), None)
    if first.relation == "≤" or second is None:
        return first, None
    # A stiffness is wanted as small as it may be, and a load as large.
    is_stiffness = usage(first.value, "1e-6") > 10 * usage(first.value, "1e-3")
    return (first, second.value) if is_stiffness else (second, first.value)


def _numbers(work: Work, movement: Expr, given: dict[Symbol, Expr]) -> dict[Symbol, Expr]:
    numbers = {**given, **{name: substituted(value, given) for name, value in work.section.items()}}
    return {name: numbers[name] for name in sorted(movement.free_symbols & numbers.keys(), key=str)}


def _typed(limit: Quantity) -> Written:
    return Measured(limit.typed, limit.unit) if limit.unit else limit.value


def _conversions(work: Work, movement: Expr, limit: Quantity, given: dict[Symbol, Expr]) -> Iterator[Line]:
    # A value that the file gives the symbol sought must stay out of these lines.
    sheet = copy(work)
    sheet.problem = replace(work.problem, values={name: work.problem.values[name] for name in given})
    for name in _numbers(work, movement, given) | _numbers(work, limit.value, given):
        yield from given_lines(sheet, name)
    if limit.unit and limit.unit.scale != 1:
        yield Line(_typed(limit), Measured(limit.value, work.unit(limit.unit.dimension)))


def _inequality(
    work: Work, movement: Expr, is_positive: bool, limit: Quantity, given: dict[Symbol, Expr]
) -> list[Line]:
    def size_of(written: Written) -> Written:
        return written if is_positive else Bracketed(written, absolute=True)

    lines = [Line(size_of(movement), _typed(limit), "≤")]
    numbers = _numbers(work, movement, given)
    if numbers or not is_positive or (limit.unit and limit.unit.scale != 1):
        lines.append(Line(put_in(movement, numbers), put_in(limit.value, given), "≤"))
    return lines


def _rearranged(
    work: Work, movement: Expr, limit: Expr, sought: Symbol, given: dict[Symbol, Expr], relation: Relation
) -> list[Line]:
    """The inequality with the symbol alone on its left, where it comes in as one power."""
    numbers, apart = _numbers(work, movement, given), {}
    for name, value in list(numbers.items()):
        if value.has(sought):
            rest, power = value.as_independent(sought, as_Add=False)
            numbers[stand_in := Symbol(f"{name} factor", positive=True)] = rest
            apart[name] = power if rest == 1 else stand_in * power
    form = None if limit.has(sought) else _one_power(movement.xreplace(apart), sought)
    if form is None:
        return []
    constant, coefficient, n = form
    lines = []
    if numbers and (constant != 0 or coefficient.is_Add):
        # Too many numbers to carry through the rearrangement, so they are worked out first.
        constant, coefficient = (substituted(value, numbers) for value in (constant, coefficient))
        lines.append(Line(constant + coefficient * sought**n, limit, "≤"))
        numbers = {}
    room = _LIMIT - constant
    if work.order.number(coefficient.xreplace(numbers)) < 0:
        room, coefficient = -room, tidy(-coefficient)
    formula = room / coefficient if n > 0 else coefficient / room
    left = sought if abs(n) == 1 else Power(sought, abs(n))
    if constant != 0 or coefficient.is_Add:
        gap = minus(limit, constant) if room.coeff(_LIMIT) == 1 else minus(constant, limit)
        gap = limit if constant == 0 else gap
        lines.append(
            Line(left, Fraction(gap, coefficient) if n > 0 else Fraction(coefficient, gap), relation)
        )
    else:
        lines.append(Line(left, put_in(formula, {**numbers, _LIMIT: limit}), relation))
    if abs(n) != 1:
        lines.append(
            Line(left, substituted(formula, {**numbers, _LIMIT: limit}), relation, final=True, detail=True)
        )
    return lines


def _in_unit(value: Expr, unit: Unit | None) -> list[Line]:
    if unit is None or unit.scale == 1:
        return []
    converted = Measured(Rounded(tidy(value / unit.scale)), unit)
    return [Line(None, Measured(times(Rounded(value, 1), 1 / unit.scale), unit)), Line(None, converted)]
