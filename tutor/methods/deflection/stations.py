"""The order in which an area method goes from points whose slope or deflection is known to those asked for.

The moment-area theorems and the conjugate beam's equilibrium are the same two relations in different words,
so each method supplies only the writing.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

from sympy import Add, Expr, S

from tutor.algebra.tidy import tidy
from tutor.methods.deflection import beam as beams
from tutor.methods.deflection.beam import Arc, Quantity, beam_of, short
from tutor.methods.deflection.diagram import Area, Diagram
from tutor.methods.deflection.holds import Hold, holds
from tutor.methods.deflection.outline import outline
from tutor.methods.deflection.sliding import floating_rollers
from tutor.methods.statics.real import real
from tutor.methods.work import Work
from tutor.methods.zeros import zeros
from tutor.model.questions import Question
from tutor.model.structure import Side
from tutor.trace.step import Step, Table
from tutor.trace.steps.moment_area import HeldAt, HeldPoint
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Sum, Term, plus


def objection(work: Work, question: Question) -> str | None:
    if reason := beams.objection(work, question):
        return reason
    if len(floating_rollers(work.structure)) > 1:
        return "it starts from known deflections, and the beam slides on its inclined rollers by an unknown amount"
    return None


class Stations(ABC):
    def __init__(self, work: Work, question: Question) -> None:
        self.work, self.beam = work, beam_of(work)
        beam, statics = self.beam, real(work, question)
        self.diagram = work.once(Diagram, lambda: Diagram(beam, statics))
        self.holds = holds(beam, statics)
        self.arcs = outline(beam, self.diagram.pieces, self.holds)
        self.parts = list(pairwise((beam.axis.start, *beam.hinges, beam.axis.end)))
        """The lengths between hinges, over each of which the slope is continuous."""
        self._held = {beam.name(h.quantity, h.x, side): h for h in self.holds for side in h.sides}
        self.known = {name: beam.unscaled(hold.scaled) for name, hold in self._held.items()}
        self._plan()
        self.open([self._held_point(hold) for hold in self.holds])

    def _held_point(self, hold: Hold) -> HeldPoint:
        name = self.beam.name(hold.quantity, hold.x, hold.sides[0])
        support = self.beam.structure.support_at[hold.restraint.joint]
        return HeldPoint(support, hold.quantity, hold.cause, tuple(hold.lines(self.beam, name)))

    def _plan(self) -> None:
        """A part that is held twice can be placed, and then its hinges hold its neighbours."""
        self._pinned: list[list[Expr]] = [[] for _ in self.parts]
        self._clamped: list[list[Expr]] = [[] for _ in self.parts]
        for hold in self.holds:
            for part in {self.beam.index_at(self.parts, hold.x, side) for side in hold.sides}:
                (self._pinned if hold.quantity == "v" else self._clamped)[part].append(hold.x)
        self._placed_by: dict[Expr, int] = {}
        waiting = list(range(len(self.parts)))
        while waiting:
            part = next(p for p in waiting if len(self._pinned[p]) + bool(self._clamped[p]) > 1)
            waiting.remove(part)
            for x, neighbour in zip(self.parts[part], (part - 1, part + 1), strict=True):
                if neighbour in waiting and x not in self._pinned[neighbour]:
                    self._placed_by[x] = part
                    self._pinned[neighbour] = self.beam.order.ascending([*self._pinned[neighbour], x])

    def name(self, quantity: Quantity, x: Expr, part: int) -> Unknown:
        return self.beam.name(quantity, x, "left" if x == self.parts[part][1] else "right")

    def value(self, quantity: Quantity, x: Expr, side: Side = "right") -> tuple[Unknown, Expr]:
        part = self.beam.index_at(self.parts, x, side)
        name = self.name(quantity, x, part)
        if name in self._held:
            self.work.record(
                HeldAt(held=self._held_point(self._held[name]), lines=(Line(name, self.known[name]),))
            )
        else:
            self._find(quantity, x, part)
        return name, self.known[name]

    def _find(self, quantity: Quantity, x: Expr, part: int) -> None:
        name = self.name(quantity, x, part)
        part = self._placed_by.get(x, part) if quantity == "v" else part
        if name in self.known:
            self.work.cite(name)
            return
        origin = self._reference(part, x)
        if name in self.known:
            return
        if quantity == "theta":
            self.known[name] = self.turn(part, origin, x)
            return
        if self.name("v", origin, part) not in self.known and origin not in self._pinned[part]:
            # A guided support fixes the direction of its tangent, and another point must give its level.
            other = self._nearest(self._pinned[part], origin)
            self._find("v", other, part)
            level = self.name("v", origin, part)
            self.known[level] = self.offset(part, origin, other, level)
        self._find("v", origin, part)
        if name not in self.known:
            self.known[name] = self.offset(part, origin, x, name)

    def _nearest(self, positions: Sequence[Expr], x: Expr) -> Expr:
        return min(positions, key=lambda other: abs(self.beam.order.number(other - x)))

    def _reference(self, part: int, x: Expr) -> Expr:
        """The point whose tangent to work from. Its slope is found, if it is not known yet."""
        pinned, clamped = self._pinned[part], self._clamped[part]
        pair = pinned
        if len(pinned) > 2:
            index = self.beam.index_at(list(pairwise(pinned)), x)
            pair = pinned[index : index + 2]
        options = [*pair, *(other for other in clamped if len(pair) < 2)]
        if sloped := [other for other in options if self.name("theta", other, part) in self.known]:
            origin = self._nearest(sloped, x)
            self.work.cite(self.name("theta", origin, part))
            return origin
        number = self.beam.order.number
        from_right = number(x) >= number(pair[1]) or (self.diagram.side == "right" and x != pair[0])
        origin, other = pair[::-1] if from_right else pair
        for end in pair:
            self._find("v", end, part)
        slope = self.name("theta", origin, part)
        self.known[slope] = self.offset(part, origin, other, slope)
        return origin

    def prepare_search(self, arcs: Sequence[Arc]) -> tuple[Table, ...]:
        for arc in arcs:
            self._reference(self.beam.index_at(self.parts, arc.start), (arc.start + arc.end) / 2)
        return ()

    def find_level(self, arc: Arc) -> None:
        part, middle = self.beam.index_at(self.parts, arc.start), tidy((arc.start + arc.end) / 2)
        origin = self._reference(part, middle)
        way = 1 if self.beam.order.compare(origin, arc.start) <= 0 else -1
        ends = (origin, arc.end) if way == 1 else (arc.start, origin)
        cut: Literal["start", "end"] = "end" if way == 1 else "start"
        drawn = tidy(middle + way * (arc.end - arc.start) / 8)
        self.level(part, origin, arc, way, self.diagram.between(*ends, cut, drawn))

    def areas(self, origin: Expr, x: Expr) -> tuple[int, list[Area], tuple[Step, ...]]:
        """1 if x is right of the origin or −1 if not, the shapes between them, and the step for any new ones."""
        way = self.beam.order.compare(x, origin)
        with self.work.capture() as steps:
            found = self.diagram.between(*(origin, x)[::way])
        return way, found, tuple(steps)

    def slope_from(self, part: int, origin: Expr, way: int, areas: Sequence[Area]) -> Expr:
        change = Add(*(area.shape.area for area in areas))
        return tidy(self.known[self.name("theta", origin, part)] + self.beam.sign * way * change)

    def slope_sums(
        self, name: Unknown, part: int, origin: Expr, way: int, areas: Sequence[Area]
    ) -> list[Sum]:
        """That sum as it is written: in names, with ``name`` for the origin's slope, and then in values."""
        first, sign = self.known[self.name("theta", origin, part)], self.beam.sign * way
        values = [short(first)] * (first != 0) + [short(tidy(sign * area.shape.area)) for area in areas]
        return [plus((name, *(Term((area.name,), sign) for area in areas))), plus(values)]

    def solve_level(
        self, name: Unknown, part: int, origin: Expr, arc: Arc, way: int, areas: Sequence[Area]
    ) -> None:
        slope = self.work.in_numbers(self.slope_from(part, origin, way, areas))
        zeros(self.work, slope, arc.start, arc.end, self.slope_sums(name, part, origin, way, areas))

    def deviation(self, x: Expr, way: int, areas: Sequence[Area]) -> Expr:
        """Of the curve at x from the tangent at the other end of these areas."""
        moment = Add(*(area.shape.area * x - area.shape.moment for area in areas))
        return tidy(self.beam.sign * way * moment)

    def solved(self, part: int, origin: Expr, x: Expr, deviation: Expr, unknown: Unknown) -> Expr:
        """From v = v₀ + θ₀ (x − x₀) + the deviation."""
        first, slope, last = (
            self.name("v", origin, part),
            self.name("theta", origin, part),
            self.name("v", x, part),
        )
        others = {name: self.known[name] for name in (first, slope, last) if name != unknown}
        gap = (first + slope * (x - origin) + deviation - last).xreplace({**others, unknown: S.Zero})
        return tidy(gap if unknown == last else -gap if unknown == first else gap / (origin - x))

    @abstractmethod
    def open(self, held: Sequence[HeldPoint]) -> None:
        """Records what the supports give."""

    @abstractmethod
    def turn(self, part: int, origin: Expr, x: Expr) -> Expr:
        """Records and returns the slope at x, from that at the origin."""

    @abstractmethod
    def offset(self, part: int, origin: Expr, x: Expr, unknown: Unknown) -> Expr:
        """Records and returns whichever is unknown of the origin's slope and the two deflections."""

    @abstractmethod
    def level(self, part: int, origin: Expr, arc: Arc, way: int, areas: Sequence[Area]) -> None:
        """Records where in the arc the slope is zero. The areas run from the origin to x."""
