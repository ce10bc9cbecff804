"""A free body with everything that acts on it: its figure, and its equations as written."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from sympy import Add, Expr, S

from tutor.algebra.calculus import has_x
from tutor.algebra.symbols import is_constant
from tutor.algebra.tidy import size
from tutor.methods.statics.actions import Action, force_terms, in_true_sense, moment_terms, simple_action
from tutor.methods.statics.assembly import Assembly
from tutor.methods.statics.resultants import Resultant, resultants
from tutor.model.geometry import Direction, Point
from tutor.model.loads import Couple, DistributedLoad, Force
from tutor.model.structure import Axis, Joint, Member
from tutor.model.units import FORCE, MOMENT, Units
from tutor.trace.figures import Arrow, FreeBody, Mark, Measure, Stretch
from tutor.trace.unknown import Unknown
from tutor.trace.written import Balance, Equals, Line, Measured, Sum, Term, Written


def is_brief(value: Expr) -> bool:
    """Whether it fits on a figure."""
    return is_constant(value) or size(value) <= 7


@dataclass
class Isolated:
    assembly: Assembly
    units: Units
    joints: Sequence[Joint]
    stretches: list[Stretch] = field(default_factory=list)
    actions: list[Action] = field(default_factory=list)
    resultants: list[Resultant] = field(default_factory=list)
    distributed: list[DistributedLoad] = field(default_factory=list)
    labels: dict[str, Written] = field(default_factory=dict)
    x: Expr | None = None
    """A typical value of x, where the body ends at a cut."""

    def number(self, length: Expr) -> float:
        order = self.assembly.order
        return order.number(length, None if self.x is None else order.number(self.x))

    def add_members(self, members: Iterable[Member]) -> None:
        """Neighbours on a beam become one stretch, so that a load across a joint has one resultant."""
        structure = self.assembly.structure
        found = [(structure.axis_of[member], member) for member in members]
        if structure.kind == "beam":
            found.sort(key=lambda pair: self.assembly.position[pair[1].start])
        for axis, member in found:
            self.add_stretch(Stretch(axis, axis.joints[member.start], axis.joints[member.end]))

    def add_stretch(self, stretch: Stretch) -> None:
        for index in {0, len(self.stretches) - 1} if self.stretches else ():
            other = self.stretches[index]
            if other.axis is stretch.axis and (other.end == stretch.start or other.start == stretch.end):
                start, end = (
                    (other.start, stretch.end) if other.end == stretch.start else (stretch.start, other.end)
                )
                self.stretches[index] = Stretch(stretch.axis, start, end, stretch.cut)
                return
        self.stretches.append(stretch)

    def add_point_loads(self, loads: Iterable[tuple[int, Force | Couple]]) -> None:
        for index, load in sorted(loads, key=lambda pair: pair[0]):
            direction = load.direction if isinstance(load, Force) else None
            self.add_known(simple_action(f"load{index}", "load", load.place.point, direction, load.value))

    def add_distributed(
        self, axis: Axis, start: Expr, end: Expr, ends: Mapping[Expr, Expr] | None = None
    ) -> None:
        """The loads between two positions. ``ends`` moves either of those to the cut."""
        compare, ends = self.assembly.order.compare, ends or {}
        for index, load in self.assembly.on_axis.get(axis, ()):
            if compare(load.start, end) < 0 and compare(load.end, start) > 0:
                first = load.start if compare(load.start, start) > 0 else ends.get(start, start)
                last = load.end if compare(load.end, end) < 0 else ends.get(end, end)
                if first != last:
                    self.distributed.append(piece := replace(load, start=first, end=last))
                    found = resultants(f"load{index}", piece, self.assembly.order, self.number)
                    self.resultants += found
                    self.actions += [resultant.action for resultant in found]

    def add_known(self, action: Action) -> None:
        if action.value != 0:
            self.actions.append(in_true_sense(action, self.assembly.order))

    def add_named(self, action: Action, value: Expr | None) -> None:
        """A force that is written by its name, and in the figure with its value if that is known."""
        if value is None or value != 0:
            self.actions.append(action)
        if value is not None and value != action.value and is_brief(value):
            self.labels[action.key] = Equals(action.value, value)

    def _label(self, action: Action) -> Written:
        if action.key in self.labels:
            return self.labels[action.key]
        if self.assembly.case.virtual or not is_constant(action.value):
            return action.value
        return Measured(action.value, self.units.of(FORCE if action.direction else MOMENT))

    def figure(
        self, centres: Iterable[Point] = (), marks: Iterable[Mark] = (), measures: Iterable[Measure] = ()
    ) -> FreeBody:
        arrows = tuple(
            Arrow(a.point, a.direction, self._label(a), a.source, a.clockwise, a.key, a.member)
            for a in self.actions
            if a.moment is None
        )
        return FreeBody(
            self.assembly.structure,
            tuple(self.stretches),
            tuple(self.joints),
            arrows,
            tuple(self.distributed),
            tuple(measures),
            dimensioned=bool(self.stretches),
            marks=tuple(marks),
            centres=tuple(dict.fromkeys(centres)),
            x=self.x if any(has_x(s.start - s.end) for s in self.stretches) else None,
        )

    def equation(
        self, balance: Balance, about: Point | Direction, known: Mapping[Unknown, Expr]
    ) -> tuple[list[Line], Expr]:
        """The equation as written, then with the ``known`` values in it; and what its left side comes to."""
        entries = [
            entry
            for action in self.actions
            for entry in (
                force_terms(action, about, self.number)
                if isinstance(about, Direction)
                else moment_terms(action, about, self.number)
            )
        ]
        terms = tuple(entry.term for entry in entries)
        if len(terms) == 1 and len(terms[0].factors) == 1:
            terms = (replace(terms[0], sign=1),)
        lines = [Line(Sum(terms), S.Zero, balance=balance)]
        put = {
            name: known[name]
            for term in terms
            if isinstance(name := term.factors[0], Unknown) and name in known
        }
        if put:
            lines.append(Line(Sum(tuple(_with_value(term, put) for term in terms)), S.Zero, detail=True))
        total = Add(*(entry.value for entry in entries))
        return lines, total.xreplace(put) if put else total


def _with_value(term: Term, values: Mapping[Unknown, Expr]) -> Term:
    name = term.factors[0]
    if not isinstance(name, Unknown) or name not in values:
        return term
    return replace(term, factors=(values[name], *term.factors[1:]))
