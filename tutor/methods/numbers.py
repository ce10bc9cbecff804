"""The last step of a part: the section's and ``[values]``' numbers go in, and answers take their units."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeAlias

from sympy import Expr, S, Symbol, multiplicity

from tutor.algebra.symbols import is_constant
from tutor.algebra.tidy import substituted, tidy
from tutor.errors import Fault, ProblemError
from tutor.methods.rigidity import EI, axial, flexural
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.model.units import NUMBER, Quantity, Unit
from tutor.trace.finding import Finding, Piece
from tutor.trace.steps.common import Calculation, Numbers
from tutor.trace.unknown import Unknown
from tutor.trace.written import (
    Equals,
    Fraction,
    Line,
    Measured,
    Named,
    Power,
    Rounded,
    Written,
    put_in,
    times,
)

Value: TypeAlias = Expr | tuple[Piece, ...]


def finished(work: Work, question: Question, findings: list[Finding]) -> list[Finding]:
    given = {name: quantity.value for name, quantity in work.problem.values.items()}
    _check_unit(question, findings)
    used: dict[Symbol, None] = {}
    done = []
    with work.capture() as steps:
        for finding in findings:
            if isinstance(finding.value, str | list):
                done.append(finding)
                continue
            asked = question.unit if question.unit and _is_in(finding, question.unit) else None
            done.append(_converted(work, finding, finding.value, given, asked))
            if isinstance(finding.value, Expr) and finding.symbol is not None:
                used |= _record(work, finding, finding.value, given, asked)
            elif finding.symbol is not None:
                names = {name for piece in finding.value for name in piece.function.free_symbols}
                used |= dict.fromkeys(sorted(names & (given.keys() | work.section.keys()), key=str))
    if steps or used:
        lines = tuple(line for name in used for line in given_lines(work, name))
        work.record(Numbers(lines=lines, steps=tuple(steps)))
    return done


def _is_in(finding: Finding, unit: Unit) -> bool:
    is_position = finding.name == "x" or finding.name.startswith("x_")
    return finding.dimension == unit.dimension and not is_position


def _check_unit(question: Question, findings: list[Finding]) -> None:
    measured = [finding for finding in findings if finding.dimension != NUMBER]
    if question.unit and measured and not any(_is_in(finding, question.unit) for finding in measured):
        cause = f'No answer to this question can be given in "{question.unit}".'
        raise ProblemError(Fault(cause, "Give a unit of the quantity asked for, or leave `unit` out."))


def _each(value: Value, change: Callable[[Expr], Expr], scale: Expr) -> Value:
    if isinstance(value, Expr):
        return tidy(change(value) / scale)
    return tuple(Piece(change(p.start), change(p.end), tidy(change(p.function) / scale)) for p in value)


def _converted(
    work: Work, finding: Finding, value: Value, given: dict[Symbol, Expr], asked: Unit | None
) -> Finding:
    unit = asked or work.unit(finding.dimension)
    at = finding.at
    if isinstance(at, Equals) and isinstance(at.value, Expr):
        x = substituted(at.value, given)
        at = Equals(at.name, Measured(Rounded(x), work.unit_of(x)) if is_constant(x) else x)
    if not (given or work.section or asked):
        return replace(finding, unit=unit, at=at)
    scale = asked.scale if asked else S.One
    symbolic = _each(value, work.in_numbers, scale)
    exact = _each(symbolic, lambda expr: substituted(expr, given), S.One)
    written = finding.written if exact == symbolic and scale == 1 else None
    before = None if exact == symbolic else symbolic
    finding = replace(finding, value=exact, unit=unit, at=at, written=written, symbolic=before)
    if isinstance(value, Expr) and finding.relation == "=" and not (given or asked):
        rigidities = [work.section[name] for name in value.free_symbols & work.section.keys()]
        return finding if all(map(is_constant, rigidities)) else replace(finding, in_rigidity=value)
    return finding


def _record(
    work: Work, finding: Finding, value: Expr, given: dict[Symbol, Expr], asked: Unit | None
) -> dict[Symbol, None]:
    """Writes out the substitution and any change of unit, and returns the symbols that were put in."""
    if finding.sense in ("down", "clockwise"):
        value = tidy(-value)
    numbers = {**given, **{name: substituted(v, given) for name, v in work.section.items()}}
    put = {name: numbers[name] for name in sorted(value.free_symbols & numbers.keys(), key=str)}
    unit = work.unit(finding.dimension)
    is_converted = asked is not None and asked.scale != 1 and value != 0
    if finding.relation != "=" or not (put or is_converted):
        return {}
    where = (given,) if given else ()
    number = substituted(value, put)
    name = Named(finding.symbol, value)
    lines = [Line(name, value), Line(None, put_in(value, put), where=where)] if put else []
    last = Line(name, number, unit=unit if is_constant(number) else None, final=True, where=where)
    lines.append(replace(last, left=None) if put else last)
    if asked and is_converted:
        lines.append(Line(None, Measured(_in_decimals(tidy(number / asked.scale), 1), asked), where=where))
    work.record(Calculation(lines=tuple(lines)))
    return dict.fromkeys(put)


def given_lines(work: Work, name: Symbol) -> list[Line]:
    """A given quantity as it was typed, and then in the file's units."""
    given = {symbol: quantity.value for symbol, quantity in work.problem.values.items()}
    where = (given,) if given else ()
    if not isinstance(name, Unknown):
        quantity = work.problem.values[name]
        unit = work.unit(quantity.unit.dimension) if quantity.unit else None
        return [
            Line(name, as_typed(quantity), where=where),
            Line(name, Measured(quantity.value, unit), where=where),
        ]
    member = (flexural if name == EI else axial)(work).member
    assert member is not None
    section, value = member.section, substituted(work.section[name], given)
    whole, pair = (section.EI, ("E", "I")) if name == EI else (section.EA, ("A", "E"))
    factors = [whole] if whole else [getattr(section, n) or Quantity(section.factor(n)) for n in pair]  # type: ignore[arg-type]
    is_as_worked = [f.value for f in factors] == [value] and (
        not factors[0].unit or factors[0].unit.scale == 1
    )
    lines = [] if is_as_worked else [Line(name, times(*map(as_typed, factors)), where=where)]
    if len(factors) > 1 and any(factor.unit and factor.unit.scale != 1 for factor in factors):
        ours = (Measured(_rescaled(f), work.unit(f.unit.dimension) if f.unit else None) for f in factors)
        lines.append(Line(name, times(*ours), where=where, detail=True))
    return [
        *lines,
        Line(name, value, unit=work.unit(name.dimension) if is_constant(value) else None, where=where),
    ]


def _rescaled(quantity: Quantity) -> Written:
    """Its number in the file's units. Between feet and inches, the power of 12 is left in sight."""
    scale = quantity.unit.scale if quantity.unit else S.One
    twelves = multiplicity(3, scale) if scale.is_Rational else 0
    tens = scale / S(12) ** twelves
    if not (twelves and tens == S(10) ** multiplicity(5, tens) and quantity.value.is_Rational):
        return _in_decimals(quantity.value, 3)
    number, factor = _in_decimals(quantity.typed * tens, 3), Power(S(12), S(abs(twelves)))
    return times(number, factor) if twelves > 0 else Fraction(number, factor)


def _in_decimals(value: Expr, extra: int) -> Written:
    """A measurement is not written as a fraction."""
    return Rounded(value, extra) if is_constant(value) else value


def as_typed(quantity: Quantity) -> Written:
    return Measured(quantity.typed, quantity.unit) if quantity.unit else quantity.value
