"""Linear equations solved as a person does, one line after another."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from sympy import Add, Expr, S

from tutor.algebra.symbols import Variable
from tutor.algebra.tidy import collected, substituted, tidy
from tutor.errors import WorkingError
from tutor.methods.work import Work
from tutor.trace.steps.common import Simultaneous, Substitution
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Sense, Written, put_in

_MOST_SHOWN_IN_FULL = 3


@dataclass(frozen=True)
class Linear:
    """The equation ``Σ coefficient × unknown = constant``."""

    coefficients: Mapping[Unknown, Expr]
    constant: Expr
    number: int = 0

    @staticmethod
    def of(zero: Expr, unknowns: Sequence[Unknown], number: int = 0) -> "Linear":
        """From an expression that equals zero."""
        wanted = set(unknowns)
        terms = collected(zero, lambda factor: not wanted.isdisjoint(factor.atoms(Variable)))
        if not terms.keys() <= wanted | {S.One}:
            raise WorkingError(f"{zero} is not linear in {unknowns}")
        coefficients = {name: terms[name] for name in unknowns if name in terms}
        return Linear(coefficients, tidy(-terms.get(S.One, S.Zero)), number)

    @property
    def left(self) -> Expr:
        return Add(*(value * name for name, value in self.coefficients.items()))

    def line(self, detail: bool = False) -> Line:
        """With the unknowns on the left, unless that would start every term with a minus."""
        sign = -1 if all(value.could_extract_minus_sign() for value in self.coefficients.values()) else 1
        left = Add(*(tidy(sign * value) * name for name, value in self.coefficients.items()))
        return Line(left, tidy(sign * self.constant), number=self.number or None, detail=detail)

    def solved_for(self, unknown: Unknown) -> Expr:
        pivot = self.coefficients[unknown]
        others = (tidy(-value / pivot) * name for name, value in self.coefficients.items() if name != unknown)
        return Add(tidy(self.constant / pivot), *others)


def isolated(work: Work, equation: Linear, sense: Sense | None = None) -> tuple[list[Line], Expr]:
    """The last lines of an equation in one unknown, ``10 D_y = 2020``, ``D_y = 202 kN``, and its value."""
    [(unknown, coefficient)] = equation.coefficients.items()
    value = equation.solved_for(unknown)
    is_plain = coefficient in (1, -1) or value == 0
    between = [] if is_plain else [Linear(equation.coefficients, equation.constant).line(detail=True)]
    return [*between, work.result(unknown, value, sense)], value


def solution_of(equations: Sequence[Linear]) -> dict[Unknown, Expr]:
    """Gaussian elimination, with nothing shown. Raises ``WorkingError`` if the equations do not settle it."""
    rows = [{**equation.coefficients, S.One: -equation.constant} for equation in equations]
    unknowns = dict.fromkeys(name for equation in equations for name in equation.coefficients)
    pivots: list[tuple[Unknown, dict[Expr, Expr]]] = []
    while rows := [row for row in rows if row.keys() - {S.One}]:
        row = rows.pop(min(range(len(rows)), key=lambda index: len(rows[index])))
        unknown = next(name for name in row if name is not S.One)
        pivot = row.pop(unknown)
        row = {name: tidy(-value / pivot) for name, value in row.items()}
        pivots.append((unknown, row))
        for other in rows:
            if (factor := other.pop(unknown, None)) is not None:
                for name, value in row.items():
                    other[name] = tidy(other.get(name, S.Zero) + factor * value)
                    if other[name] == 0:
                        del other[name]
    if len(pivots) < len(unknowns):
        raise WorkingError(f"the equations do not settle {list(unknowns)}")
    values: dict[Expr, Expr] = {S.One: S.One}
    for unknown, row in reversed(pivots):
        values[unknown] = tidy(Add(*(value * values[name] for name, value in row.items())))
    return {name: values[name] for name in unknowns}


def simultaneous(
    work: Work,
    equations: Sequence[Linear],
    senses: Mapping[Unknown, Sense | None] | None = None,
    with_units: bool = True,
) -> dict[Unknown, Expr]:
    """Solves numbered equations: by substitution if few are coupled, else showing just the result."""
    senses = senses or {}
    numbers = tuple(equation.number for equation in equations)
    if _coupled(equations) > _MOST_SHOWN_IN_FULL:
        values = solution_of(equations)
        lines = tuple(work.result(name, value, senses.get(name)) for name, value in values.items())
        work.record(Simultaneous(numbers=numbers, unknowns=tuple(values), lines=lines, yields=values))
        return values
    with work.capture() as steps:
        values = _by_substitution(work, list(equations), senses)
    if not with_units:
        steps = [
            replace(step, lines=tuple(replace(line, unit=None) for line in step.lines)) for step in steps
        ]
    work.record(Simultaneous(numbers=numbers, unknowns=tuple(values), steps=tuple(steps)))
    return values


def _coupled(equations: Sequence[Linear]) -> int:
    """How many are left when those that only give a last unknown, or a first, are set aside."""
    rows = [set(equation.coefficients) for equation in equations]
    while True:
        lone = next((row for row in rows if len(row) == 1), None)
        lone = lone or next((r for r in rows if any(sum(n in o for o in rows) == 1 for n in r)), None)
        if lone is None:
            return len(rows)
        rows = [row - lone if len(lone) == 1 else row for row in rows if row is not lone]


def _by_substitution(
    work: Work, equations: list[Linear], senses: Mapping[Unknown, Sense | None]
) -> dict[Unknown, Expr]:
    unknowns = list(dict.fromkeys(name for equation in equations for name in equation.coefficients))
    values: dict[Unknown, Expr] = {}

    def reduced(equation: Linear) -> Linear:
        return Linear.of(equation.left.xreplace(values) - equation.constant, unknowns)

    def awkwardness(pair: tuple[Linear, Linear]) -> tuple[bool, bool, int, bool]:
        names = pair[1].coefficients
        is_last = any(sum(name in other.coefficients for other in equations) == 1 for name in names)
        return len(names) > 1, is_last, len(names), not any(value in (1, -1) for value in names.values())

    while pairs := [pair for e in equations if (pair := (e, reduced(e)))[1].coefficients]:
        equation, now = min(pairs, key=awkwardness)
        equations.remove(equation)
        put = tuple(name for name in equation.coefficients if name in values)
        unknown = min(now.coefficients, key=lambda name: now.coefficients[name] not in (1, -1))
        lines = [Line(put_in(equation.left, values), equation.constant)] if put else []
        is_found = len(now.coefficients) == 1
        value = now.solved_for(unknown)
        lines += isolated(work, now, senses.get(unknown))[0] if is_found else [Line(unknown, value)]
        found: dict[Unknown, Written] = {unknown: value} if is_found else {}
        work.record(Substitution(number=equation.number, put=put, lines=tuple(lines), yields=found))
        for name, before in list(values.items()):
            if before.has(unknown):
                values[name] = after = substituted(before, {unknown: value})
                is_found = not after.has(*unknowns)
                last = work.result(name, after, senses.get(name)) if is_found else Line(name, after)
                back = (Line(name, put_in(before, {unknown: value})), last)
                found = {name: after} if is_found else {}
                work.record(Substitution(number=0, put=(unknown,), back=True, lines=back, yields=found))
        values[unknown] = value
    return {name: values[name] for name in unknowns}
