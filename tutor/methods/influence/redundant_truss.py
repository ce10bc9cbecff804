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
from tutor.model.structure import Joint, Member
from tutor.trace.figures import Layout
from tutor.trace.step import Cell, Table
from tutor.trace.steps.influence import RedundantLines
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Rounded, plus, times

Forces = Mapping[Link, Expr]


def ordinates(work: Work, quantity: Quantity, path: Sequence[Joint]) -> dict[Joint, Expr]:
    key = ("redundants under a moving load", tuple(path))
    is_first = not work.has_done(key)
    primary = work.once(key, lambda: _Primary(work, path))

    def wanted(forces: Forces) -> Expr:
        return tidy(Add(*(share * forces[link] for link, share in quantity.shares.items())))

    shares = dict(zip(primary.names, map(wanted, primary.units), strict=True))
    found, rows = {}, []
    for joint, forces, values in zip(path, primary.loaded, primary.values, strict=True):
        found[joint] = tidy(wanted(forces) + Add(*(share * values[name] for name, share in shares.items())))
        added = (times(share, values[name]) for name, share in shares.items())
        total = Line(plus((wanted(forces), *added)), Rounded(found[joint], 1))
        redundants = (Rounded(values[name], 1) for name in shares)
        rows.append((Unknown(joint.name), *redundants, Rounded(wanted(forces), 1), total))
    bars = tuple(link for link in primary.redundants if isinstance(link, Member))
    work.record(
        RedundantLines(
            name=quantity.name,
            redundants=tuple(shares),
            formula=plus(
                (
                    Unknown("eta", "0"),
                    *(Rounded(share * name, 1) for name, share in shares.items() if share != 0),
                )
            ),
            path=tuple(path),
            has_springs=any(restraint.stiffness for restraint in work.structure.restraints),
            is_first=is_first,
            figures=(Layout(work.structure, dimensioned=False, idle=bars),) if is_first and bars else (),
            tables=(*([primary.table()] if is_first else []), Table(tuple(rows))),
        )
    )
    return found


class _Primary:
    """The truss without its redundants, under a unit value of each and under the load at each joint."""

    def __init__(self, work: Work, path: Sequence[Joint]) -> None:
        self._work, structure = work, work.structure
        self.redundants = first_to_spare(work, candidates(work))
        self.names = [name_of(link, structure, "influence redundant") for link in self.redundants]
        self._flexibility = _flexibilities(work)
        self.units = [self._forces((), link) for link in self.redundants]
        self.loaded = [self._forces((Force(structure.place_of(j), S.One, DOWN),), None) for j in path]
        self._columns = [*self.units, *self.loaded]
        self._gaps = [[self._gap(unit, forces) for forces in self._columns] for unit in self.units]
        self.values = [_closing(self.names, self._gaps, len(self.units) + n) for n in range(len(path))]

    def _forces(self, loads: tuple[Force, ...], unit: Link | None) -> Forces:
        structure = self._work.structure
        links: list[Link] = [*structure.members, *structure.restraints]
        given = {link: S(int(link == unit)) for link in self.redundants}
        statics = Statics(self._work.scratch(), Case(structure, loads, "influence", given, virtual=True))
        return dict(zip(links, statics.find(links), strict=True))

    def _gap(self, first: Forces, second: Forces) -> Expr:
        return tidy(Add(*(first[link] * second[link] * value for link, value in self._flexibility.items())))

    def table(self) -> Table:
        rows: list[tuple[Cell, ...]] = [
            (name_of(link, self._work.structure), value, *(Rounded(f[link], 1) for f in self._columns))
            for link, value in self._flexibility.items()
            if any(unit[link] != 0 for unit in self.units)
        ]
        sums = tuple(
            (Unknown("delta", name.letter + name.sub), None, *(Rounded(value, 1) for value in row))
            for name, row in zip(self.names, self._gaps, strict=True)
        )
        return Table(tuple(rows), sums)


def _flexibilities(work: Work) -> dict[Link, Expr]:
    springs = {r: 1 / r.stiffness for r in work.structure.restraints if r.stiffness is not None}
    bars = {bar: tidy(bar.length / (bar.EA if springs else value)) for bar, value in axial(work).of.items()}
    return dict((*bars.items(), *springs.items()))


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
