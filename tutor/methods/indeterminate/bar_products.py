"""The tables in which the force method multiplies the bar forces of two systems."""

from collections.abc import Sequence

from sympy import Add, Expr, S

from tutor.algebra.calculus import has_x
from tutor.algebra.tidy import tidy
from tutor.methods.energy.elements import Element, System, is_idle
from tutor.methods.energy.sums import bar_product, member_name
from tutor.methods.energy.terms import Share
from tutor.methods.work import Work
from tutor.model.structure import Member
from tutor.trace.step import Cell, Table
from tutor.trace.steps.force_method import BarProducts
from tutor.trace.written import Line, plus

Pair = tuple[int, int]
"""A unit system's number, and that of an earlier one, of itself, or 0 for the loads."""


def bar_tables(work: Work, systems: Sequence[System], pairs: Sequence[Pair]) -> dict[Pair, Share]:
    """One table for one redundant. For more, a table of the forces and one of products for each."""
    loaded, *units = systems
    stretching = [e for e in units[0] if e.quantity == "N" and e.stiffness is not None]
    pulled = {e for e in stretching if not all(is_idle(unit, e) for unit in units)}
    bars = [e for e in stretching if e in pulled or (isinstance(e.part, Member) and e in loaded)]
    if not pulled:
        return {}
    numbers = tuple(range(len(systems)))
    if len(units) == 1:
        return _table(work, systems, bars, numbers, pairs)
    shares = _table(work, systems, bars, numbers, [])
    for i, unit in enumerate(units, 1):
        if live := [element for element in bars if not is_idle(unit, element)]:
            shares |= _table(work, systems, live, (), [pair for pair in pairs if pair[0] == i])
    return shares


def _force(system: System, element: Element) -> Expr | None:
    """None where it varies along the member, and is multiplied as a diagram instead."""
    value = system[element].value if element in system else S.Zero
    return None if has_x(value) else value


def _table(
    work: Work,
    systems: Sequence[System],
    bars: Sequence[Element],
    forces: tuple[int, ...],
    pairs: Sequence[Pair],
) -> dict[Pair, Share]:
    with_stiffness = len({element.stiffness for element in bars}) > 1
    rows: list[tuple[Cell, ...]] = []
    columns: dict[Pair, list[Expr]] = {pair: [] for pair in pairs}
    for element in bars:
        row: list[Cell] = [member_name(element)]
        if forces:
            row += [element.length, *[element.stiffness] * with_stiffness]
            row += [_force(systems[number], element) for number in forces]
        for pair, column in columns.items():
            first, second = (_force(systems[number], element) for number in pair)
            line = None if second is None else bar_product(element, first, second, with_stiffness)
            column += [line.right] if line else []
            row.append(line)
        rows.append(tuple(row))
    totals = {pair: tidy(Add(*column)) for pair, column in columns.items()}
    sums = [Line(plus(columns[pair]), total) for pair, total in totals.items()]
    footer = (("Σ", *[None] * (len(rows[0]) - len(sums) - 1), *sums),) if sums and len(rows) > 1 else ()
    table = Table(tuple(rows), footer)
    work.record(
        BarProducts(forces=forces, pairs=tuple(pairs), with_stiffness=with_stiffness, tables=(table,))
    )
    stiffness = None if with_stiffness else bars[0].stiffness
    return {pair: Share("bars", (total,), total, stiffness) for pair, total in totals.items() if total != 0}
