"""The sway correction: a trial sway for each prop, scaled so that together they leave the props idle."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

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
from tutor.trace.steps.displacement_method import PropForce, SwayCorrection, SwayOf
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Rounded, Term, Written, beside, plus

_TRIAL_MOMENT = 100


@dataclass
class Stage:
    """The loads with every prop in place, or else one trial sway."""

    number: int
    tables: list[Distributed]
    springs: Mapping[Unknown, Expr]
    props: dict[Unknown, Expr] = field(default_factory=dict)
    """The force in each prop, in the sense of its sway."""
    steps: list[PropForce] = field(default_factory=list)

    def value(self, name: Unknown) -> Expr:
        found = [table.moments[name] for table in self.tables if name in table.moments]
        return Add(*found) if found else self.springs.get(name, S.Zero)

    def find_props(self, work: Work, motion: Motion) -> None:
        def read(name: Unknown) -> tuple[Written, Expr]:
            return Rounded(self.value(name), 1), self.value(name)

        for index, sway in enumerate(motion.sways, 1):
            swaying, scope = Swaying(motion, sway.name), f"prop {index} {self.number}"
            forces = swaying.forces(read, is_loaded=not self.number)
            name = Unknown(
                "R", f"{index}{self.number}" if len(motion.sways) > 1 else str(self.number), FORCE, scope
            )
            self.props[name] = value = tidy(-forces.total)
            is_first = not self.number and all(
                step.is_virtual_work == bool(forces.axis) for step in self.steps
            )
            shears = swaying.shear_step(forces, scope, lambda shear: Rounded(shear, 1), is_first)
            lines = [forces.line(shears.yields, name)]
            if forces.shears:
                put = forces.line((Rounded(entry.value, 1) for entry in forces.shears.values()), name)
                lines.append(replace(put, balance=None, detail=True))
            lines.append(Line(name, Rounded(value, 1), unit=work.result(name, value).unit))
            self.steps.append(
                PropForce(
                    name=name,
                    prop=sway,
                    is_virtual_work=not forces.axis,
                    is_first=is_first,
                    lines=tuple(lines),
                    figures=(swaying.figure(forces, name),) if forces.axis and not self.number else (),
                    steps=(shears,) if forces.shears else (),
                    yields={name: value},
                )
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
        for column in (c for c in self._columns if any(part != 0 for part in self._parts(c.name))):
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
