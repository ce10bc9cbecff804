"""The primary structure's displacements along the redundants, from products of diagrams and bar forces."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from sympy import Add, Expr

from tutor.algebra.calculus import has_x, integral
from tutor.algebra.tidy import tidy
from tutor.methods.energy import shapes
from tutor.methods.energy.elements import Element, System, is_idle
from tutor.methods.energy.sums import bar_product, member_name
from tutor.methods.energy.terms import Share, added, imposed_shares, spring_shares
from tutor.methods.statics.case import Link
from tutor.methods.work import Work
from tutor.model.structure import Member
from tutor.trace.step import Cell, Table
from tutor.trace.steps.common import Calculation
from tutor.trace.steps.energy import Entry, Source
from tutor.trace.steps.force_method import BarProducts, Flexibility
from tutor.trace.unknown import Unknown
from tutor.trace.written import Integral, Line, plus, times

Pair = tuple[int, int]
"""A unit system's number, and that of an earlier one, of itself, or 0 for the loads."""


class _Run(NamedTuple):
    """Neighbouring segments along which neither of two diagrams changes its shape."""

    last: Element
    start: Expr
    functions: tuple[Expr, Expr]


def coefficient_name(work: Work, i: int, j: int) -> Unknown:
    """Δ_10 under the loads, and f_12, which is also f_21."""
    first, second = sorted((i, j)) if j else (i, j)
    return Unknown(
        "f" if j else "Δ", f"{first}{',' * (max(i, j) > 9)}{second}", scope=f"flexibility {work.label}"
    )


def flexibility(work: Work, systems: Sequence[System], released: Collection[Link]) -> dict[Unknown, Expr]:
    """``systems`` are the forces under the loads, and then under each unit redundant."""
    count = len(systems) - 1
    pairs = [(i, 0) for i in range(1, count + 1)] + [
        (i, j) for j in range(1, count + 1) for i in range(j, count + 1)
    ]
    sheet, values = _Sheet(work, systems, released), {}
    sources: tuple[set[Source], set[Source]] = set(), set()
    with work.capture() as steps:
        bars = sheet.bar_tables(pairs)
        shares = {pair: sheet.shares(*pair, bars.get(pair)) for pair in pairs}
        lines = []
        for (i, j), found in shares.items():
            name = coefficient_name(work, i, j)
            working, values[name] = added(name, found)
            lines += working if working[-1].left != name else [*working, Line(name, values[name])]
            sources[j > 0].update(share.source for share in found)
        work.record(Calculation(lines=tuple(lines), yields=values))
    bent = (e.member for e in systems[1] if e.quantity == "M" and not all(is_idle(u, e) for u in systems[1:]))
    gaps, own = map(frozenset, sources)
    work.record(
        Flexibility(
            count=count,
            members=tuple(dict.fromkeys(bent)),
            gaps=gaps,
            sources=own,
            entries=tuple(sheet.entries),
            steps=tuple(steps),
        )
    )
    return values


@dataclass
class _Sheet:
    work: Work
    systems: Sequence[System]
    released: Collection[Link]
    entries: dict[Entry, None] = field(default_factory=dict)

    def shares(self, i: int, j: int, bars: Share | None) -> list[Share]:
        unit, other = self.systems[i], self.systems[j]
        shares = [self._product(run) for run in self._runs(unit, other)]
        shares += [bars] if bars else []
        # A support that was taken away moves the far side of its gap, not the primary structure.
        kept = {
            element: force
            for element, force in unit.items()
            if element.quantity != "R" or element.part not in self.released
        }
        return shares + spring_shares(other, unit) + ([] if j else imposed_shares(self.work, kept))

    def _runs(self, unit: System, other: System) -> Iterator[_Run]:
        for quantity in "MN":
            run = None
            for element in other:
                if element.quantity != quantity or element.stiffness is None or is_idle(unit, element):
                    continue
                if is_idle(other, element) or (quantity == "N" and not has_x(other[element].value)):
                    continue
                segment = element.segment
                functions = segment.on_axis(unit[element].value), segment.on_axis(other[element].value)
                if run and (run.functions, run.last.stiffness) == (functions, element.stiffness):
                    before = run.last.segment
                    if before.axis is segment.axis and before.end == segment.start:
                        run = run._replace(last=element)
                        continue
                yield from [run] if run else []
                run = _Run(element, segment.start, functions)
            yield from [run] if run else []

    def _product(self, run: _Run) -> Share:
        element, start, end = run.last, run.start, run.last.segment.end
        source: Source = "bending" if element.quantity == "M" else "axial"
        first, second = (shapes.shape_of(function, start, end) for function in run.functions)
        if first and second:
            found = shapes.product(first, second, tidy(end - start))
            self.entries[found.entry] = None
            return Share(source, found.factors, found.value, element.stiffness)
        self.entries[Entry(())] = None
        value = integral(tidy(run.functions[0] * run.functions[1]), start, end)
        return Share(source, (Integral(times(*run.functions), start, end),), value, element.stiffness)

    def bar_tables(self, pairs: Sequence[Pair]) -> dict[Pair, Share]:
        """One table for one redundant. For more, a table of the forces and one of products for each."""
        systems = self.systems
        bars = [
            element
            for element in systems[1]
            if element.quantity == "N" and element.stiffness is not None
            if any(not is_idle(unit, element) for unit in systems[1:])
            or (isinstance(element.part, Member) and element in systems[0])
        ]
        if not any(not is_idle(unit, element) for unit in systems[1:] for element in bars):
            return {}
        numbers = tuple(range(len(systems)))
        if len(systems) == 2:
            return self._table(bars, numbers, pairs)
        shares = self._table(bars, numbers, [])
        for i in numbers[1:]:
            live = [element for element in bars if not is_idle(systems[i], element)]
            shares |= self._table(live, (), [pair for pair in pairs if pair[0] == i]) if live else {}
        return shares

    def _force(self, number: int, element: Element) -> Expr | None:
        """None where it varies along the member, and is multiplied as a diagram instead."""
        system = self.systems[number]
        value = system[element].value if element in system else Add()
        return None if has_x(value) else value

    def _table(
        self, bars: Sequence[Element], forces: tuple[int, ...], pairs: Sequence[Pair]
    ) -> dict[Pair, Share]:
        with_stiffness = len({element.stiffness for element in bars}) > 1
        rows: list[tuple[Cell, ...]] = []
        columns: dict[Pair, list[Expr]] = {pair: [] for pair in pairs}
        for element in bars:
            row: list[Cell] = [member_name(element)]
            if forces:
                row += [element.length, *[element.stiffness] * with_stiffness]
                row += [self._force(number, element) for number in forces]
            for pair, column in columns.items():
                first, second = (self._force(number, element) for number in pair)
                line = None if second is None else bar_product(element, first, second, with_stiffness)
                column += [line.right] if line else []
                row.append(line)
            rows.append(tuple(row))
        totals = {pair: tidy(Add(*column)) for pair, column in columns.items()}
        sums = [Line(plus(columns[pair]), total) for pair, total in totals.items()]
        footer = (("Σ", *[None] * (len(rows[0]) - len(sums) - 1), *sums),) if sums else ()
        table = Table(tuple(rows), footer)
        self.work.record(
            BarProducts(forces=forces, pairs=tuple(pairs), with_stiffness=with_stiffness, tables=(table,))
        )
        stiffness = None if with_stiffness else bars[0].stiffness
        return {
            pair: Share("bars", (total,), total, stiffness) for pair, total in totals.items() if total != 0
        }
