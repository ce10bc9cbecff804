"""The work of one system of forces on the deformations of another, written out element by element."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from sympy import Add, Expr, S, Symbol

from tutor.algebra.calculus import antiderivative, at, derivative, has_x
from tutor.algebra.tidy import substituted, tidy
from tutor.methods.energy.elements import Element, Factor, System, is_idle
from tutor.methods.energy.terms import Share, imposed_shares, spring_shares
from tutor.methods.work import Work
from tutor.model.structure import Member
from tutor.trace.step import Cell, Table
from tutor.trace.steps.energy import BarTable, Integrals, Pairing
from tutor.trace.unknown import Unknown
from tutor.trace.written import (
    Between,
    Bracketed,
    Fraction,
    Integral,
    Limits,
    Line,
    Named,
    Partial,
    Power,
    Written,
    beside,
    plus,
    times,
)


@dataclass(frozen=True)
class Products:
    """Each method records its working and returns its shares of the whole."""

    work: Work
    real: System
    other: System
    pairing: Pairing

    @property
    def where(self) -> tuple[Mapping[Symbol, Expr], ...]:
        _, by, value = self.pairing
        return () if value is None else ({by: value},)

    def force(self, element: Element) -> Expr:
        """The real force, once the load that was varied has its value."""
        value = self.real[element].value
        return substituted(value, self.where[0]) if self.where else value

    def all(self) -> list[Share]:
        return self.integrals("M") + self.unbent()

    def unbent(self) -> list[Share]:
        """Everything but bending."""
        real = {e: Factor(factor.name, self.force(e)) for e, factor in self.real.items() if e.quantity == "R"}
        is_square = self.pairing.form == "square"
        shares = self.integrals("N") + self.bars() + spring_shares(real, self.other, is_square)
        return shares if is_square else shares + imposed_shares(self.work, self.other)

    def is_live(self, element: Element) -> bool:
        has_both = not (is_idle(self.real, element) or is_idle(self.other, element))
        return has_both and element.stiffness is not None

    def _forces(self, element: Element) -> list[Cell]:
        first, second = (Line(*system[element]) for system in (self.real, self.other))
        if self.pairing.form == "square":
            return [first]
        # In an integral the substitution shows in the next line, and a further column would be too wide.
        is_put = self.where and self._is_uniform(element)
        return [first, second, *([Line(first.left, self.force(element), where=self.where)] if is_put else [])]

    def integrals(self, quantity: Literal["M", "N"]) -> list[Share]:
        live = [
            e for e in self.real if e.quantity == quantity and self.is_live(e) and not self._is_uniform(e)
        ]
        if not live:
            return []
        with_stiffness = len({element.stiffness for element in live}) > 1
        rows, lines, shares = [], [], []
        done: dict[tuple[Expr, ...], Written | None] = {}
        for element in live:
            segment = element.segment
            stiffness = [element.stiffness] if with_stiffness else []
            place = member_name(element), Unknown(segment.origin.name), Between(*segment.limits)
            rows.append((*place, *stiffness, *self._forces(element)))
            if self.force(element) != 0:
                working, value = self.integral(element)
                alike = self.force(element), self.other[element].value, *segment.limits
                twin = done.setdefault(alike, working[0].left)
                if twin is not None and twin is not working[0].left:
                    working = [replace(working[0], right=twin), Line(None, value, where=self.where)]
                lines += working
                source: Literal["bending", "axial"] = "bending" if quantity == "M" else "axial"
                shares.append(Share(source, (value,), value, element.stiffness))
        self.work.record(
            Integrals(
                pairing=self.pairing,
                quantity=quantity,
                with_stiffness=with_stiffness,
                tables=(Table(tuple(rows)),),
                lines=tuple(lines),
            )
        )
        return shares

    def integral(self, element: Element) -> tuple[list[Line], Expr]:
        limits, first, second = element.segment.limits, self.force(element), self.other[element].value
        named: Written = beside(self.real[element].name, Named(*self.other[element]))
        written = multiplied(first, second)
        if self.pairing.form == "square":
            named, written = Power(self.real[element].name, S(2)), Power(first, S(2))
        lines, value = integrated(first * second, *limits)
        return [Line(Integral(named, *limits), Integral(written, *limits), where=self.where), *lines], value

    def _is_uniform(self, element: Element) -> bool:
        return element.quantity == "N" and not has_x(self.real[element].value)

    def bars(self) -> list[Share]:
        """A truss's table has a row for every bar, so that it can be checked against the figure."""
        stretching = [e for e in self.real if e.stiffness is not None and self._is_uniform(e)]
        if not any(map(self.is_live, stretching)):
            return []
        listed = [e for e in stretching if isinstance(e.part, Member) or self.is_live(e)]
        with_stiffness = len({element.stiffness for element in listed}) > 1
        rows, values = [], []
        for element in listed:
            forces = self.force(element), self.other[element].value
            line = bar_product(element, *forces, with_stiffness)
            stiffness = [element.stiffness] if with_stiffness else []
            rows.append((member_name(element), *self._forces(element), element.length, *stiffness, line))
            values.append(line.right)
        total = tidy(Add(*values))
        footer = ("Σ", *[None] * (len(rows[0]) - 2), Line(plus(values), total))
        table = Table(tuple(rows), (footer,) if len(rows) > 1 else ())
        self.work.record(BarTable(pairing=self.pairing, with_stiffness=with_stiffness, tables=(table,)))
        return [Share("bars", (total,), total, None if with_stiffness else listed[0].stiffness)]


def derivatives(forces: System, load: Symbol) -> System:
    return {e: Factor(Partial(name, load), derivative(value, load)) for e, (name, value) in forces.items()}


def member_name(element: Element) -> Unknown:
    return Unknown(element.label)


def bar_product(element: Element, first: Expr, second: Expr, with_stiffness: bool) -> Line:
    factors, value = times(first, second, element.length), first * second * element.length
    if with_stiffness:
        return Line(Fraction(factors, element.stiffness), tidy(value / element.stiffness))
    return Line(factors, tidy(value))


def multiplied(first: Expr, second: Expr) -> Written:
    return times(Bracketed(first), Bracketed(second))


def integrated(integrand: Expr, start: Expr, end: Expr) -> tuple[Sequence[Line], Expr]:
    """The lines that carry on from an integral as it is written, and its value."""
    whole = antiderivative(integrand := tidy(integrand))
    value = tidy(at(whole, end) - at(whole, start))
    lines = (
        Line(None, Integral(integrand, start, end), detail=True),
        Line(None, Limits(whole, start, end), detail=True),
    )
    return (*lines, Line(None, value)), value
