"""The value of a symbol at which a displacement just reaches its limit."""

from collections.abc import Iterator
from copy import copy
from dataclasses import replace

from sympy import Abs, Expr, Mul, S, Symbol

from tutor.algebra.fractions import factors
from tutor.algebra.symbols import is_constant
from tutor.algebra.tidy import substituted, tidy
from tutor.errors import Fault, ProblemError
from tutor.methods import registry
from tutor.methods.bounds import Bound, governing, one_power
from tutor.methods.numbers import as_typed, given_lines
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.model.units import NUMBER, Quantity, Unit
from tutor.notation.numbers import terminating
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

_LIMIT = Symbol("limit value", positive=True)


def size(work: Work, question: Question) -> list[Finding]:
    sought, limit = question.solve_for, question.limit
    assert sought is not None and limit is not None
    given = {name: quantity.value for name, quantity in work.problem.values.items() if name != sought}
    movement = _displacement(work, question)
    in_numbers, allowed = substituted(work.in_numbers(movement), given), substituted(limit.value, given)
    if not (in_numbers - allowed).has(sought):
        cause = f"This displacement does not depend on {sought}, so no value of it sets the limit."
        raise ProblemError(Fault(cause, _others(in_numbers)))
    open_sign = _open_sign(work, in_numbers, sought)
    if open_sign is not None:
        # The symbols leave the direction open, so the answer holds the size of what decides it.
        movement, in_numbers = (tidy(each / open_sign) for each in (movement, in_numbers))
        movement, in_numbers = (each * Abs(open_sign, evaluate=False) for each in (movement, in_numbers))
    bound, other = governing(work.order, in_numbers, allowed, sought)

    where = ({**given, sought: bound.value},)
    conversions = list(_conversions(work, movement, limit, given))
    movement = tidy(bound.sign * movement)
    solved = _rearranged(work, movement, allowed, sought, given, bound.relation)
    is_positive = work.order.sign_if_known(in_numbers) is not None
    lines = _inequality(work, movement, is_positive, limit, given) + (solved or [])
    dimension = question.solve_for_dimension or (question.unit.dimension if question.unit else NUMBER)
    unit = work.unit(dimension) if is_constant(bound.value) else None
    lines += _result(sought, bound, unit, question.unit)
    work.record(
        Requirement(
            symbol=sought,
            limit=limit,
            given=len(conversions),
            relation=bound.relation,
            by_trial=solved is None,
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


def _open_sign(work: Work, movement: Expr, sought: Symbol) -> Expr | None:
    """A factor of the displacement that is free of the symbol sought, and that may have either sign."""
    found = [
        f
        for f, power in factors(movement)
        if power == 1 and not f.has(sought) and work.order.sign_if_known(f) is None
    ]
    return Mul(*found) if found else None


def _others(movement: Expr) -> str:
    names = sorted(name.name for name in movement.free_symbols if not is_constant(name))
    return f"Solve for {' or '.join(names)}." if names else "Leave the quantity to be found as a symbol."


def _numbers(work: Work, movement: Expr, given: dict[Symbol, Expr]) -> dict[Symbol, Expr]:
    numbers = {**given, **{name: substituted(value, given) for name, value in work.section.items()}}
    return {name: numbers[name] for name in sorted(movement.free_symbols & numbers.keys(), key=str)}


def _decimal(value: Expr) -> Written:
    """A limit is a measurement, so it is 0.02 even where the working is in fractions."""
    return Rounded(value, 3) if terminating(value) is not None else value


def _conversions(work: Work, movement: Expr, limit: Quantity, given: dict[Symbol, Expr]) -> Iterator[Line]:
    # A value that the file gives the symbol sought must stay out of these lines.
    sheet = copy(work)
    sheet.problem = replace(work.problem, values={name: work.problem.values[name] for name in given})
    for name in _numbers(work, movement, given) | _numbers(work, limit.value, given):
        yield from given_lines(sheet, name)
    if limit.unit and limit.unit.scale != 1:
        yield Line(as_typed(limit), Measured(_decimal(limit.value), work.unit(limit.unit.dimension)))


def _inequality(
    work: Work, movement: Expr, is_positive: bool, limit: Quantity, given: dict[Symbol, Expr]
) -> list[Line]:
    def size_of(written: Written) -> Written:
        return written if is_positive else Bracketed(written, absolute=True)

    lines = [Line(size_of(movement), as_typed(limit), "≤")]
    numbers = _numbers(work, movement, given)
    if numbers or not is_positive or (limit.unit and limit.unit.scale != 1):
        lines.append(
            Line(
                put_in(movement, numbers),
                put_in(limit.value, given) if limit.value.free_symbols else _decimal(limit.value),
                "≤",
            )
        )
    return lines


def _rearranged(
    work: Work, movement: Expr, limit: Expr, sought: Symbol, given: dict[Symbol, Expr], relation: Relation
) -> list[Line] | None:
    """The inequality with the symbol alone on its left. None where it has to be found as a root."""
    numbers, apart = _numbers(work, movement, given), {}
    for name, value in list(numbers.items()):
        if value.has(sought):
            rest, power = value.as_independent(sought, as_Add=False)
            numbers[stand_in := Symbol(f"{name} factor", positive=True)] = rest
            apart[name] = power if rest == 1 else stand_in * power
    lines = []
    if limit.has(sought) and not (share := tidy(limit / sought)).has(sought):
        movement, limit = tidy(movement / sought), share
        lines.append(Line(put_in(movement, _numbers(work, movement, given)), _decimal(limit), "≤"))
    form = None if limit.has(sought) else one_power(movement.xreplace(apart), sought)
    if form is None:
        return _cross_multiplied(work, substituted(work.in_numbers(movement), given), limit, sought)
    constant, coefficient, n = form
    if numbers and (constant != 0 or coefficient.is_Add):
        # Too many numbers to carry through the rearrangement, so they are worked out first.
        constant, coefficient = (substituted(value, numbers) for value in (constant, coefficient))
        lines.append(Line(constant + coefficient * sought**n, _decimal(limit), "≤"))
        numbers = {}
    left = sought if abs(n) == 1 else Power(sought, abs(n))
    sign = work.order.sign(substituted(coefficient, numbers))
    room, coefficient = sign * (_LIMIT - constant), tidy(sign * coefficient)
    formula = room / coefficient if n > 0 else coefficient / room
    if constant != 0:
        gap = minus(_decimal(limit), constant) if sign > 0 else minus(constant, _decimal(limit))
        if n < 0:
            lines.append(Line(left, Fraction(coefficient, gap), relation))
        elif coefficient.as_numer_denom()[1] != 1:
            lines.append(Line(left, times(tidy(1 / coefficient), Bracketed(gap)), relation))
        else:
            lines.append(Line(left, Fraction(gap, coefficient), relation))
    elif numbers or is_constant(limit):
        lines.append(Line(left, put_in(formula, {**numbers, _LIMIT: _decimal(limit)}), relation))
    if abs(n) != 1:
        power = substituted(formula, {**numbers, _LIMIT: limit})
        lines.append(Line(left, power, relation, final=True, detail=True))
    return lines


def _cross_multiplied(work: Work, movement: Expr, limit: Expr, sought: Symbol) -> list[Line] | None:
    """For a symbol that is in a sum below the line, as a spring's stiffness is."""
    top, bottom = movement.as_numer_denom()
    if top.has(sought) or limit.has(sought) or work.order.sign_if_known(bottom) != 1:
        return None
    return [Line(bottom, Fraction(top, _decimal(limit)), "≥")]


def _result(sought: Symbol, bound: Bound, unit: Unit | None, asked: Unit | None) -> list[Line]:
    """In the file's units, and then in the one asked for."""
    if asked is None or asked.scale == 1:
        return [Line(sought, bound.value, bound.relation, unit=unit, final=True)]
    ours, converted = Measured(Rounded(bound.value, 1), unit), tidy(bound.value / asked.scale)
    ratio: Written = Measured(1 / asked.scale, asked)
    if unit:
        ratio = Fraction(ratio, Measured(S.One, unit))
    return [
        Line(sought, ours, bound.relation),
        Line(None, times(ours, ratio)),
        Line(None, Measured(Rounded(converted), asked)),
    ]
