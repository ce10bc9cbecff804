"""The primary structure's displacements along the redundants, from products of diagrams and bar forces."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from sympy import Expr

from tutor.algebra.calculus import has_x
from tutor.algebra.tidy import tidy
from tutor.methods.energy import shapes
from tutor.methods.energy.elements import Element, System, is_idle
from tutor.methods.energy.sums import integrated, multiplied
from tutor.methods.energy.terms import Share, added, imposed_shares, sources_of, spring_shares
from tutor.methods.indeterminate.bar_products import bar_tables
from tutor.methods.statics.case import Link
from tutor.methods.work import Work
from tutor.trace.step import Cell, Table
from tutor.trace.steps.energy import Entry, Source, Sources
from tutor.trace.steps.force_method import Coefficients, CurveProduct, Flexibility
from tutor.trace.unknown import Unknown
from tutor.trace.written import Integral, Line, Named, beside


class Run(NamedTuple):
    """Neighbouring segments along which neither of two diagrams changes its shape."""

    first: Element
    last: Element
    functions: tuple[Expr, Expr]
    """Of the axis's x."""

    @property
    def shapes(self) -> list[shapes.Shape | None]:
        start, end = self.first.segment.start, self.last.segment.end
        return [shapes.shape_of(function, start, end) for function in self.functions]

    @property
    def label(self) -> str:
        first, last = self.first, self.last
        ends = first.member.start, last.member.end
        joints = first.segment.axis.joints
        if (joints[ends[0]], joints[ends[1]]) == (first.segment.start, last.segment.end):
            return ends[0].name + ends[1].name
        return first.label if first is last else f"{first.label}–{last.label}"


class _Sum(NamedTuple):
    name: Unknown
    shares: list[Share]
    entries: list[tuple[str, Entry]]
    """Those of the table that it uses, each with where."""


def coefficient_name(work: Work, i: int, j: int) -> Unknown:
    """Δ_10 under the loads, and f_12, which is also f_21."""
    first, second = sorted((i, j)) if j else (i, j)
    sub = f"{first}{',' * (max(i, j) > 9)}{second}"
    return Unknown("f" if j else "Δ", sub, scope=f"flexibility {work.label}")


def flexibility(work: Work, systems: Sequence[System], released: Collection[Link]) -> dict[Unknown, Expr]:
    """``systems`` are the forces under the loads, and then under each unit redundant."""
    numbers = range(1, len(systems))
    pairs = [(i, 0) for i in numbers] + [(i, j) for j in numbers for i in numbers if i >= j]
    sums: list[_Sum] = []
    values: dict[Unknown, Expr] = {}
    sources: list[Sources] = [Counter(), Counter()]
    with work.capture() as steps:
        bars = bar_tables(work, systems, pairs)
        for i, j in pairs:
            found = _diagrams(work, coefficient_name(work, i, j), systems[i], systems[j])
            # A support that was taken away is no part of the primary structure, however it gives or moves.
            kept = {
                e: force for e, force in systems[i].items() if e.quantity != "R" or e.part not in released
            }
            found.shares.extend([bars[i, j]] if (i, j) in bars else [])
            found.shares.extend(spring_shares(systems[j], kept, is_square=i == j))
            found.shares.extend([] if j else imposed_shares(work, kept))
            sources[j > 0] |= sources_of(found.shares)
            sums.append(found)
        is_itemised = len(numbers) == 1 and any(found.entries for found in sums)
        first = next((found for found in sums if found.entries), None)
        for group in [[found] for found in sums] if is_itemised else [sums]:
            values |= _worked_out(work, group, is_first=any(found is first for found in group))
    has_multiples = any(
        s.source == "bending" and s.stiffness != s.base for found in sums for s in found.shares
    )
    work.record(
        Flexibility(
            count=len(numbers),
            gaps=sources[0],
            sources=sources[1],
            has_multiples=has_multiples,
            steps=tuple(steps),
        )
    )
    return values


def _worked_out(work: Work, sums: Sequence[_Sum], is_first: bool) -> dict[Unknown, Expr]:
    lines, values = [], {}
    for name, shares, _ in sums:
        working, values[name] = added(name, shares)
        lines += working if working and working[-1].left != name else [*working, Line(name, values[name])]
    used = [pair for found in sums for pair in found.entries]
    rows: list[tuple[Cell, ...]] = [(Unknown(where), *_cells(entry)) for where, entry in used]
    if len(sums) > 1:
        rows = list(dict.fromkeys(row[1:] for row in rows))
    work.record(
        Coefficients(
            name=sums[0].name if len(sums) == 1 else None,
            is_first=is_first,
            has_subscripts=any(entry.has_subscripts for _, entry in used),
            tables=(Table(tuple(rows)),) if rows else (),
            lines=tuple(lines),
            yields=values,
        )
    )
    return values


def _cells(entry: Entry) -> tuple[Cell, Cell]:
    return " × ".join(entry.shapes) + ", squared" * (len(entry.shapes) == 1), entry.formula


def runs(unit: System, other: System) -> Iterator[Run]:
    """Wherever neither is zero. A uniform axial force is left to the table of bars."""
    for quantity in "MN":
        found: list[Run] = []
        for element, (_, force) in other.items():
            if element.quantity != quantity or element.stiffness is None or is_idle(unit, element):
                continue
            if force == 0 or (quantity == "N" and not has_x(force)):
                continue
            on_axis = element.segment.on_axis
            run = Run(element, element, (on_axis(unit[element].value), on_axis(force)))
            if (
                found
                and _carries_on(found[-1], run)
                and all((joined := found[-1]._replace(last=element)).shapes)
            ):
                found[-1] = joined
            else:
                found.append(run)
        yield from found


def _carries_on(before: Run, after: Run) -> bool:
    first, second = before.last.segment, after.first.segment
    is_alike = (before.functions, before.last.stiffness) == (after.functions, after.first.stiffness)
    return is_alike and first.axis is second.axis and first.end == second.start


def _diagrams(work: Work, name: Unknown, unit: System, other: System) -> _Sum:
    found = _Sum(name, [], [])
    for run in runs(unit, other):
        element, (first, second) = run.last, run.shapes
        source: Source = "bending" if element.quantity == "M" else "axial"
        if first and second:
            length = tidy(element.segment.end - run.first.segment.start)
            looked_up = (
                shapes.square(first, length) if unit is other else shapes.product(first, second, length)
            )
            found.entries.append((run.label, looked_up.entry))
            found.shares.append(Share(source, looked_up.factors, looked_up.value, element.stiffness))
        else:
            value = _integral(work, name, element, other[element].value, unit[element].value)
            found.shares.append(Share(source, (value,), value, element.stiffness))
    return found


def _integral(work: Work, name: Unknown, element: Element, real: Expr, unit: Expr) -> Expr:
    limits, letter = element.segment.limits, element.quantity
    lines, value = integrated(real * unit, *limits)
    number = name.sub.removesuffix("0").rstrip(",")
    names = Named(Unknown(letter, "0"), real), Named(Unknown(letter.lower(), number), unit)
    opening = Line(Integral(beside(*names), *limits), Integral(multiplied(real, unit), *limits))
    work.record(
        CurveProduct(name=name, segment=element.label, origin=element.segment.origin, lines=(opening, *lines))
    )
    return value
