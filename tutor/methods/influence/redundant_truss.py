"""An indeterminate truss's influence line, by the force method with the load at each joint in turn."""

from collections.abc import Mapping, Sequence

from sympy import Add, Expr, S

from tutor.algebra.tidy import tidy
from tutor.errors import Fault, ProblemError, WorkingError
from tutor.methods.indeterminate.choice import candidates, first_to_spare
from tutor.methods.influence.moving import DOWN
from tutor.methods.influence.quantity import Quantity
from tutor.methods.rigidity import axial
from tutor.methods.solving import Linear, solution_of
from tutor.methods.statics.case import Case, Link, name_of
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.work import Work
from tutor.model.loads import Force
from tutor.model.structure import Joint
from tutor.trace.step import Cell, Table
from tutor.trace.steps.influence import RedundantLines
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Rounded, plus, times

Forces = Mapping[Link, Expr]


def ordinates(work: Work, quantity: Quantity, path: Sequence[Joint]) -> dict[Joint, Expr]:
    structure, scope = work.structure, quantity.name.scope
    redundants = first_to_spare(work, candidates(work))
    flexibility = _flexibilities(work)
    links: list[Link] = [*structure.members, *structure.restraints]

    def primary(loads: tuple[Force, ...], unit: Link | None) -> Forces:
        given = {link: S(int(link == unit)) for link in redundants}
        statics = Statics(work.scratch(), Case(structure, loads, scope, given, virtual=True))
        return dict(zip(links, statics.find(links), strict=True))

    def gap(first: Forces, second: Forces) -> Expr:
        return tidy(Add(*(first[link] * second[link] * value for link, value in flexibility.items())))

    def wanted(forces: Forces) -> Expr:
        return tidy(Add(*(share * forces[link] for link, share in quantity.shares.items())))

    units = [primary((), link) for link in redundants]
    loaded = [primary((Force(structure.place_of(joint), S.One, DOWN),), None) for joint in path]
    gaps = [[gap(unit, forces) for forces in (*units, *loaded)] for unit in units]
    names = [name_of(link, structure, f"{scope} redundant") for link in redundants]
    found, results = {}, []
    for column, (joint, forces) in enumerate(zip(path, loaded, strict=True), len(units)):
        values = _closing(names, gaps, column)
        added = [(wanted(unit), values[name]) for unit, name in zip(units, names, strict=True)]
        found[joint] = tidy(wanted(forces) + Add(*(share * value for share, value in added)))
        total = Line(plus((wanted(forces), *(times(*pair) for pair in added))), Rounded(found[joint], 1))
        results.append(
            (
                Unknown(joint.name),
                *(Rounded(values[name], 1) for name in names),
                Rounded(wanted(forces), 1),
                total,
            )
        )
    rows: list[tuple[Cell, ...]] = [
        (name_of(link, structure), value, *(Rounded(forces[link]) for forces in (*units, *loaded)))
        for link, value in flexibility.items()
        if any(unit[link] != 0 for unit in units)
    ]
    sums = tuple(
        (name, None, *(Rounded(value) for value in row)) for name, row in zip(names, gaps, strict=True)
    )
    work.record(
        RedundantLines(
            name=quantity.name,
            redundants=tuple(names),
            shares=tuple(map(wanted, units)),
            path=tuple(path),
            has_springs=any(restraint.stiffness for restraint in structure.restraints),
            tables=(Table(tuple(rows), sums), Table(tuple(results))),
        )
    )
    return found


def _flexibilities(work: Work) -> dict[Link, Expr]:
    springs = {r: 1 / r.stiffness for r in work.structure.restraints if r.stiffness is not None}
    bars = {bar: tidy(bar.length / (bar.EA if springs else value)) for bar, value in axial(work).of.items()}
    return {**bars, **springs}


def _closing(names: Sequence[Unknown], gaps: list[list[Expr]], column: int) -> dict[Unknown, Expr]:
    """The redundants that close the gaps in one column."""
    equations = [
        Linear({name: value for name, value in zip(names, row, strict=False) if value != 0}, -row[column])
        for row in gaps
    ]
    try:
        values = solution_of(equations)
    except WorkingError:
        values = {}
    if len(values) < len(names):
        cause = "The truss's rigid members hold one another, so nothing settles how they share a load."
        raise ProblemError(Fault(cause, "Give them an EA."))
    return values
