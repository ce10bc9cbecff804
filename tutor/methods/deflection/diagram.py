"""The M/EI diagram, whole or by parts, with its shapes numbered as they are first needed."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from math import factorial
from typing import Literal, NamedTuple

from sympy import Expr, S

from tutor.algebra.calculus import at, coefficients, has_x
from tutor.algebra.symbols import X
from tutor.algebra.tidy import tidy
from tutor.methods.deflection.beam import Beam, short
from tutor.methods.deflection.brackets import Bracket, is_polynomial, merged, moment_brackets
from tutor.methods.deflection.moments import find_reactions, lengths, moment_in
from tutor.methods.deflection.shapes import XI, Shape, shapes
from tutor.methods.statics.curves import curves
from tutor.methods.statics.equilibrium import Statics
from tutor.model.structure import Side, Structure
from tutor.model.units import NUMBER
from tutor.trace.figures import Areas, Measure, Ordinate, Patch
from tutor.trace.finding import Piece
from tutor.trace.step import Cell, Table
from tutor.trace.steps.moment_area import CurvatureDiagram, FurtherAreas, LoadPart
from tutor.trace.unknown import Unknown
from tutor.trace.written import Fraction, Integral, Line, Power, times

_MOST_PARTS = 5
_MOST_MEASURES = 8
_AREA_METHODS = ("moment_area", "conjugate_beam")


class Area(NamedTuple):
    number: int
    shape: Shape
    part: int

    @property
    def name(self) -> Unknown:
        return Unknown("A", str(self.number), NUMBER, "M/EI")


class Diagram:
    """Making one records it. Both area methods read the same diagram."""

    def __init__(self, beam: Beam, statics: Statics) -> None:
        self.beam, self.work, self.order = beam, beam.work, beam.order
        self._numbers: dict[tuple[int, Shape], int] = {}
        find_reactions(statics)
        segments, spans = lengths(beam, statics), curves(statics, beam.axis)
        moments = {span.segment.start: span.functions["M"] for span in spans}
        self.pieces = [
            Piece(s.start, s.end, beam.unscaled(moments[s.start] * beam.flexibility(s.member)))
            for s in segments
        ]
        """The whole diagram, whichever way it is drawn."""
        self.side, brackets = self._by_parts(statics)
        """The side of a section whose loads are drawn one by one, if the diagram is by parts."""
        if self.side:
            self.parts = [[self._part(bracket, self.side)] for bracket in brackets]
        else:
            for segment in segments:
                if beam.flexibility(segment.member) != 0:
                    moment_in(beam, statics, segment)
            self.pieces = [part for piece in self.pieces for part in self._at_asked_points(piece)]
            self.parts = [self.pieces]
        self.whole, _ = self._areas(beam.axis.start, beam.axis.end)
        loads = tuple(
            self._load_part(bracket, area) for bracket, area in zip(brackets, self.whole, strict=False)
        )
        self.work.record(
            CurvatureDiagram(
                side=self.side,
                loads=loads,
                is_stepped=len({beam.flexibility(member) for member in beam.axis.members}) > 1,
                is_layered=not self.side and any(area.shape.layer for area in self.whole),
                lines=tuple(load.height for load in loads),
                tables=(self._table(self.whole),) if self.whole else (),
                yields={area.name: area.shape.area for area in self.whole},
                figures=(self.figure(self.whole),) if self.whole else (),
            )
        )

    def _by_parts(self, statics: Statics) -> tuple[Side | None, list[Bracket]]:
        """Suits one span of one stiffness, where it gives fewer shapes."""
        beam, axis = self.beam, self.beam.axis
        supported = {axis.joints[support.joint] for support in beam.structure.supports}
        is_plain = {beam.flexibility(member) for member in axis.members} == {1} and not beam.hinges
        if not (is_plain and supported <= {axis.start, axis.end} and is_polynomial(statics.case.loads)):
            return None, []
        every = merged(moment_brackets(beam, statics.unseen))
        ends: dict[Side, Expr] = {"left": axis.end, "right": axis.start}
        options = [
            (side, [b for b in every if b.start != end]) for side, end in ends.items() if end in supported
        ]
        side, brackets = min(options, key=lambda option: len(option[1]))
        whole = sum(len(shapes(piece.function, piece.start, piece.end, self.order)) for piece in self.pieces)
        if len(brackets) >= whole or len(brackets) > _MOST_PARTS:
            return None, []
        return side, brackets if side == "left" else brackets[::-1]

    def _part(self, bracket: Bracket, side: Side) -> Piece:
        """The brackets add up to nothing, so those to the right of a section give minus its moment."""
        axis, function = self.beam.axis, self.beam.unscaled(bracket.at(X))
        return (
            Piece(bracket.start, axis.end, function)
            if side == "left"
            else Piece(axis.start, bracket.start, tidy(-function))
        )

    def _load_part(self, bracket: Bracket, area: Area) -> LoadPart:
        shape, n = area.shape, bracket.power
        width = tidy(shape.end - shape.start)
        height = at(shape.height, shape.end if self.side == "left" else shape.start)
        size = tidy(height * self.beam.EI * factorial(n) / width**n)
        top = times(size, width if n == 1 else Power(width, S(n))) if n else size
        return LoadPart(
            area.number, n, bracket.start, Line(Fraction(top, factorial(n) * self.beam.EI), height)
        )

    def _at_asked_points(self, piece: Piece) -> list[Piece]:
        """A straight length is cut at once wherever a question will need it to be."""
        if len(coefficients(piece.function) or [0] * 3) > 2:
            return [piece]
        known = self.order.sign_if_known
        asked = (q.place.x for q in self.work.problem.questions if q.place and q.method in _AREA_METHODS)
        inside = [x for x in asked if known(x - piece.start) == 1 == known(piece.end - x)]
        stations = self.order.ascending([piece.start, *inside, piece.end])
        return [Piece(start, end, piece.function) for start, end in pairwise(stations)]

    def _areas(
        self, low: Expr, high: Expr, cut: Literal["start", "end"] | None = None, x: Expr | None = None
    ) -> tuple[list[Area], list[Area]]:
        """All between two positions, and those of them that are new."""
        compare, found, new = self.order.compare, [], []
        for part, pieces in enumerate(self.parts):
            for piece in pieces:
                if compare(piece.start, high) >= 0 or compare(piece.end, low) <= 0:
                    continue
                start = piece.start if compare(piece.start, low) > 0 else X if cut == "start" else low
                end = piece.end if compare(piece.end, high) < 0 else X if cut == "end" else high
                for shape in shapes(
                    piece.function, start, end, self.order, None if x is None else self.order.number(x)
                ):
                    is_new = (part, shape) not in self._numbers
                    found.append(
                        Area(self._numbers.setdefault((part, shape), len(self._numbers) + 1), shape, part)
                    )
                    new += found[-1:] * is_new
        return found, new

    def between(
        self, low: Expr, high: Expr, cut: Literal["start", "end"] | None = None, x: Expr | None = None
    ) -> list[Area]:
        """Records any shapes that are new. ``cut`` moves that end to x, which is drawn at ``x``."""
        found, new = self._areas(low, high, cut, x)
        if new:
            ends = [X if cut == name else end for name, end in (("start", low), ("end", high))]
            self.work.record(
                FurtherAreas(
                    points=tuple(None if end == X else self.beam.point(end) for end in ends),
                    kept=tuple(area.number for area in found if area not in new),
                    tables=(self._table(new),),
                    yields={area.name: area.shape.area for area in new},
                    figures=(replace(self.figure(found), x=x),),
                )
            )
        return found

    def _table(self, areas: Sequence[Area]) -> Table:
        """Each area and centroid is checked against the integral that it stands for."""
        rows: list[tuple[Cell, ...]] = []
        for area in areas:
            shape = area.shape
            height = shape.height.xreplace({X: XI})
            row: tuple[Cell, ...] = (
                S(area.number),
                shape.form,
                Line(area.name, shape.working),
                Line(Integral(height, shape.start, shape.end, XI), short(shape.area)),
            )
            if not any(has_x(other.shape.start - other.shape.end) for other in areas):
                centre = Fraction(Integral(XI * height, shape.start, shape.end, XI), area.name)
                row += (Line(centre, short(shape.centroid)),)
            rows.append(row)
        return Table(tuple(rows))

    def figure(self, areas: Sequence[Area], conjugate: Structure | None = None) -> Areas:
        axis, sign = self.beam.axis, self.beam.sign if conjugate else 1
        rows: dict[tuple[int, int], list[Area]] = {}
        for area in areas:
            rows.setdefault((area.part, area.shape.layer), []).append(area)
        patches, ordinates = [], []
        for _, row in sorted(rows.items()):
            tops = [(area.number, area.shape, area.shape.base + area.shape.height) for area in row]
            patches.append(
                tuple(Patch(n, s.start, s.end, sign * s.base, sign * top, s.centroid) for n, s, top in tops)
            )
            heights = {(x, at(sign * top, x)): shape for _, shape, top in tops for x in shape.ordinates}
            places = [x for x, _ in heights]
            ordinates.append(
                tuple(
                    Ordinate(
                        axis,
                        x,
                        value,
                        side=None if places.count(x) == 1 else "left" if x == shape.end else "right",
                    )
                    for (x, value), shape in heights.items()
                )
            )
        ends = {end for area in areas for end in (area.shape.start, area.shape.end)}
        stations = self.order.ascending(end for end in ends if end != X)
        measures = (
            [self.beam.measure(*pair) for pair in pairwise(stations)]
            if len(stations) <= _MOST_MEASURES
            else []
        )
        if X in ends:
            measures = [Measure(axis.point(axis.start), axis.point(X), X - axis.start)]
        return Areas(self.beam.structure, tuple(patches), tuple(ordinates), tuple(measures), conjugate)
