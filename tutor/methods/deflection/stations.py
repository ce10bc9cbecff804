"""The order in which an area method goes from points whose slope or deflection is known to those asked for.

The moment-area theorems and the conjugate beam's equilibrium are the same two relations in different words,
so each method supplies only the writing.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from itertools import pairwise
from typing import ClassVar, Literal, TypedDict

from sympy import Add, Expr, S

from tutor.algebra.tidy import tidy
from tutor.methods.deflection import beam as beams
from tutor.methods.deflection.beam import Arc, Quantity, beam_of, short
from tutor.methods.deflection.diagram import Area, Diagram
from tutor.methods.deflection.holds import Hold, holds
from tutor.methods.deflection.moments import find_reactions
from tutor.methods.deflection.outline import outline
from tutor.methods.deflection.peaks import record_zeros
from tutor.methods.deflection.placing import placing
from tutor.methods.deflection.sliding import floating_rollers
from tutor.methods.statics.real import real
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.model.structure import Side
from tutor.trace.step import Step
from tutor.trace.steps.moment_area import HeldPoint
from tutor.trace.unknown import Unknown
from tutor.trace.written import Integral, Line, Sum, Term, Written, plus


def objection(work: Work, question: Question) -> str | None:
    if reason := beams.objection(work, question):
        return reason
    if len(floating_rollers(work.structure)) > 1:
        return "it starts from known deflections, and the beam slides an unknown way on its inclined rollers"
    return None


class About(TypedDict):
    point: str
    x: Expr | None
    unknown: Unknown
    subject: str
    side: Side | None


class Stations(ABC):
    uses_areas: ClassVar[bool] = True

    def __init__(self, work: Work, question: Question) -> None:
        self.work, self.beam = work, beam_of(work)
        beam, statics = self.beam, real(work, question)
        if not work.has_done(Diagram):
            find_reactions(beam, statics)
        self.holds = holds(beam, statics)
        self.diagram = work.once(Diagram, lambda: Diagram(beam, statics, self.holds))
        self.middle = self.diagram.middle
        self.arcs = outline(beam, self.diagram.pieces, self.holds)
        self.parts = list(pairwise((beam.axis.start, *beam.hinges, beam.axis.end)))
        """The lengths between hinges, over each of which the slope is continuous."""
        self._held = {beam.name(h.quantity, h.x, side): h for h in self.holds for side in h.sides}
        self.known = {name: beam.unscaled(hold.scaled) for name, hold in self._held.items()}
        self._introduced = set(beam.joint_at)
        self._pinned, self._clamped, self._placed_by = placing(beam, self.parts, self.holds)
        level = None
        if self.middle is not None:
            level = Line(beam.name("theta", self.middle), S.Zero)
            self.known[beam.name("theta", self.middle)] = S.Zero
            self._introduced.add(self.middle)
        self.open([self._held_point(hold) for hold in self.holds], level)

    def _held_point(self, hold: Hold) -> HeldPoint:
        name = self.beam.name(hold.quantity, hold.x, hold.sides[0])
        support = self.beam.structure.support_at[hold.restraint.joint]
        lines = tuple(hold.lines(self.beam, name))
        return HeldPoint(support, hold.quantity, hold.cause, hold.rigidity(self.beam), lines)

    def name(self, quantity: Quantity, x: Expr, part: int) -> Unknown:
        return self.beam.name(quantity, x, "left" if x == self.parts[part][1] else "right")

    def about(self, part: int, origin: Expr, x: Expr, unknown: Unknown) -> About:
        """What any step says of the point that it reaches, and of what it finds."""
        place = x if unknown in (self.name("v", x, part), self.name("theta", x, part)) else origin
        is_new, is_split = x not in self._introduced, unknown.letter == "theta" and place in self.beam.hinges
        self._introduced.add(x)
        return About(
            point=self.beam.point(x),
            x=x if is_new else None,
            unknown=unknown,
            subject=self.beam.point(place),
            side=("left" if place == self.parts[part][1] else "right") if is_split else None,
        )

    def _cite(self, name: Unknown) -> None:
        """That a support does not move goes without saying."""
        if name not in self._held or self.known[name] != 0:
            self.work.cite(name)

    def value(self, quantity: Quantity, x: Expr, side: Side = "right") -> tuple[Unknown, Expr]:
        part = self.beam.index_at(self.parts, x, side)
        name = self.name(quantity, x, part)
        if name in self._held:
            self.work.record(self._held[name].step(self.beam, name, self.known[name]))
        else:
            self._find(quantity, x, part)
        return name, self.known[name]

    def _find(self, quantity: Quantity, x: Expr, part: int) -> None:
        name = self.name(quantity, x, part)
        part = self._placed_by.get(x, part) if quantity == "v" else part
        if name in self.known:
            self._cite(name)
            return
        origin = self._reference(part, x)
        if name in self.known:
            return
        if quantity == "theta":
            self.known[name] = self.turn(part, origin, x)
            return
        if self.name("v", origin, part) not in self.known and origin not in self._pinned[part]:
            # Symmetry or a guided support fixes the tangent's direction, and another point its level.
            other = self._nearest(self._pinned[part], origin)
            self._find("v", other, part)
            level = self.name("v", origin, part)
            self.known[level] = self.offset(part, origin, other, level)
        self._find("v", origin, part)
        if name not in self.known:
            self.known[name] = self.offset(part, origin, x, name)

    def _has_slope(self, x: Expr, part: int) -> bool:
        return self.name("theta", x, part) in self.known

    def _nearest(self, positions: Sequence[Expr], x: Expr) -> Expr:
        return min(positions, key=lambda other: abs(self.beam.order.number(other - x)))

    def _reference(self, part: int, x: Expr) -> Expr:
        """The point whose tangent to work from. Its slope is found, if it is not known yet."""
        pinned, clamped = self._pinned[part], self._clamped[part]
        pair = pinned
        if len(pinned) > 2:
            index = self.beam.index_at(list(pairwise(pinned)), x)
            pair = pinned[index : index + 2]
        number = self.beam.order.number
        sloped = [o for o in (*pair, *(clamped if len(pair) < 2 else ())) if self._has_slope(o, part)]
        is_across = self.middle is not None and number(pair[0]) <= number(self.middle) <= number(pair[-1])
        if is_across and not set(sloped) & set(clamped):
            sloped.append(self.middle)
        if sloped:
            origin = self._nearest(sloped, x)
            self._cite(self.name("theta", origin, part))
            return origin
        from_right = number(x) >= number(pair[1]) or (self.diagram.side == "right" and x != pair[0])
        origin, other = pair[::-1] if from_right else pair
        for end in pair:
            self._find("v", end, part)
        slope = self.name("theta", origin, part)
        self.known[slope] = self.offset(part, origin, other, slope)
        return origin

    def prepare_search(self, arcs: Sequence[Arc], is_tabulated: bool) -> None:
        for arc in arcs:
            self._reference(self.beam.index_at(self.parts, arc.start), (arc.start + arc.end) / 2)
        for part, (start, _) in enumerate(self.parts if is_tabulated else ()):
            if not self._sloped(part):
                self._reference(part, start)

    def _sloped(self, part: int) -> list[Expr]:
        held = (*self._pinned[part], *self._clamped[part], self.middle)
        return [x for x in held if x is not None and self._has_slope(x, part)]

    def slope_working(self, x: Expr, side: Side) -> Written:
        part, compare = self.beam.index_at(self.parts, x, side), self.beam.order.compare
        origin = self._nearest(self._sloped(part), x)
        way = compare(x, origin) or 1
        low, high = (origin, x)[::way]
        areas = (
            Term((Integral(function, start, end),), self.beam.sign * way)
            for start, end, function in self.diagram.pieces
            if compare(start, low) >= 0 >= compare(end, high)
        )
        self._cite(self.name("theta", origin, part))
        return plus((self.name("theta", origin, part), *areas))

    def find_level(self, arc: Arc) -> None:
        beam, part = self.beam, self.beam.index_at(self.parts, arc.start)
        centre = tidy((arc.start + arc.end) / 2)
        origin = self._reference(part, centre)
        way = 1 if beam.order.compare(origin, arc.start) <= 0 else -1
        ends = (origin, arc.end) if way == 1 else (arc.start, origin)
        cut: Literal["start", "end"] = "end" if way == 1 else "start"
        areas = self.diagram.between(*ends, cut, tidy(centre + way * (arc.end - arc.start) / 8))
        slope = self.slope_from(part, origin, way, areas)
        name = self.level(part, origin, way, areas, slope, f"areas from {arc.start}")
        record_zeros(beam, name, beam.scaled(slope), arc)

    def areas(self, origin: Expr, x: Expr) -> tuple[int, list[Area], tuple[Step, ...]]:
        """1 if x is right of the origin or else −1, the shapes between, and the step for any new ones."""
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
        values = [short(first)] * (first != 0) + [area.shape.shown(sign) for area in areas]
        return [plus((name, *(Term((area.name,), sign) for area in areas))), plus(values)]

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
    def open(self, held: Sequence[HeldPoint], level: Line | None) -> None:
        """Records what the supports give, and what symmetry does."""

    @abstractmethod
    def turn(self, part: int, origin: Expr, x: Expr) -> Expr:
        """Records and returns the slope at x, from that at the origin."""

    @abstractmethod
    def offset(self, part: int, origin: Expr, x: Expr, unknown: Unknown) -> Expr:
        """Records and returns whichever is unknown of the origin's slope and the two deflections."""

    @abstractmethod
    def level(
        self, part: int, origin: Expr, way: int, areas: Sequence[Area], slope: Expr, scope: str
    ) -> Unknown:
        """Records the slope at a section, from the areas between the origin and x, and returns its name."""
