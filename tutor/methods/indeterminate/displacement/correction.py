"""The sway correction: a trial sway for each prop, scaled so that together they leave the props idle."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from sympy import Add, Expr, S

from tutor.algebra.tidy import tidy
from tutor.methods.indeterminate.displacement.distribution import Column, Distributed, Start
from tutor.methods.indeterminate.displacement.factors import Factors, Moved
from tutor.methods.indeterminate.displacement.motion import Motion
from tutor.methods.indeterminate.displacement.sway import Swaying
from tutor.methods.solving import Linear, solution_of
from tutor.methods.work import Work
from tutor.model.units import FORCE
from tutor.trace.step import Cell, Table
from tutor.trace.steps.displacement_method import PropForces, SwayCorrection, SwayOf
from tutor.trace.unknown import Unknown
from tutor.trace.written import Balance, Line, Rounded, Term, Written, beside, plus

_TRIAL_MOMENT = 100


@dataclass
class Stage:
    """The loads with every prop in place, or else one trial sway."""

    number: int
    tables: list[Distributed]
    springs: Mapping[Unknown, Expr]
    props: dict[Unknown, Expr] = field(default_factory=dict)
    """The force in each prop, in the sense of its sway."""
    lines: list[Line] = field(default_factory=list)

    def value(self, name: Unknown) -> Expr:
        found = [table.moments[name] for table in self.tables if name in table.moments]
        return Add(*found) if found else self.springs.get(name, S.Zero)

    def find_props(self, work: Work, motion: Motion) -> None:
        def read(name: Unknown) -> tuple[Written, Expr]:
            return Rounded(self.value(name), 1), self.value(name)

        for index, sway in enumerate(motion.sways, 1):
            forces = Swaying(motion, sway.name).forces(read, is_loaded=not self.number)
            sub = f"{index}{self.number}" if len(motion.sways) > 1 else str(self.number)
            name = Unknown("R", sub, FORCE, f"prop {index} {self.number}")
            self.props[name] = value = tidy(-forces.total)
            terms = (entry.term for entry in (*forces.others, *forces.shears.values()))
            balance = Balance("F", forces.axis) if forces.axis else None
            unit = None if self.number else work.result(name, value).unit
            self.lines += [
                Line(plus((name, *terms)), S.Zero, balance=balance),
                Line(name, Rounded(value, 1), unit=unit),
            ]

    def prop_step(self, motion: Motion) -> PropForces:
        return PropForces(
            names=tuple(self.props),
            has_shears=any(motion.axis_of(sway.name) for sway in motion.sways),
            has_virtual_work=not all(motion.axis_of(sway.name) for sway in motion.sways),
            is_first=not self.number,
            lines=tuple(self.lines),
            yields=self.props,
        )


def trial_size(work: Work, factors: Factors, sway: SwayOf, columns: Sequence[Column]) -> Expr:
    """The sway that makes the largest locked moment a round number."""
    names = {column.name for column in columns}
    moments = [value for name, (_, value) in factors.moved(sway.name).items() if name in names]
    largest = max(moments, key=lambda value: abs(work.order.number(work.in_numbers(value))), default=None)
    if largest is None:
        return S.One
    return tidy(_TRIAL_MOMENT / largest * (1 if work.order.number(work.in_numbers(largest)) > 0 else -1))


def trial_start(moved: Moved, columns: Sequence[Column]) -> Start:
    return Start(S.One, {c.name: moved[c.name][1] for c in columns if c.name in moved}, {}, {})


class Correction:
    def __init__(self, held: Stage, trials: Sequence[Stage], columns: Sequence[Column]) -> None:
        self._held, self._trials, self._columns = held, trials, columns
        names = [Unknown("c", str(t.number) if len(trials) > 1 else "", scope="sway") for t in trials]
        rows = zip(held.props.values(), *(trial.props.values() for trial in trials), strict=True)
        self._equations = [
            Linear({c: value for c, value in zip(names, row, strict=True) if value != 0}, -loaded)
            for loaded, *row in rows
        ]
        found = solution_of(self._equations) if trials else {}
        self._factors = {name: found[name] for name in names}
        self.moments = {c.name: tidy(Add(*self._parts(c.name))) for c in columns}

    def _parts(self, name: Unknown) -> list[Expr]:
        pairs = zip(self._factors.values(), self._trials, strict=True)
        return [self._held.value(name), *(tidy(factor * trial.value(name)) for factor, trial in pairs)]

    def step(self) -> SwayCorrection:
        if not self._trials:
            return SwayCorrection(factors=())
        lines = []
        for equation in self._equations:
            terms = (_term(value, name) for name, value in equation.coefficients.items())
            lines.append(Line(plus((Rounded(-equation.constant, 1), *terms)), S.Zero))
        lines += [Line(name, Rounded(value, 1)) for name, value in self._factors.items()]
        rows: list[tuple[Cell, ...]] = []
        for column in self._columns:
            parts = [Rounded(part, 1) for part in self._parts(column.name)]
            rows.append((column.name, *parts, Line(plus(parts), Rounded(self.moments[column.name], 1))))
        return SwayCorrection(
            factors=tuple(self._factors),
            lines=tuple(lines),
            tables=(Table(tuple(rows)),),
            yields=self._factors,
        )


def _term(value: Expr, name: Unknown) -> Term:
    sign = -1 if value.could_extract_minus_sign() else 1
    return beside(Rounded(sign * value, 1), name, sign=sign)
