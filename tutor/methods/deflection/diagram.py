"""The M/EI diagram, whole or by parts, with its shapes numbered as they are first needed."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Literal, NamedTuple

from sympy import Expr, S

from tutor.algebra.calculus import at, coefficients, has_x
from tutor.algebra.symbols import X
from tutor.methods.deflection.beam import Beam, short
from tutor.methods.deflection.by_parts import by_parts, heights, own_diagram
from tutor.methods.deflection.holds import Hold
from tutor.methods.deflection.moments import lengths, moment_in
from tutor.methods.deflection.shapes import XI, Shape, shapes
from tutor.methods.deflection.symmetry import middle_of
from tutor.methods.statics.curves import curves
from tutor.methods.statics.equilibrium import Statics
from tutor.model.structure import Structure
from tutor.model.units import NUMBER
from tutor.trace.figures import Areas, Measure, Ordinate, Patch
from tutor.trace.finding import Piece
from tutor.trace.step import Cell, Table
from tutor.trace.steps.moment_area import CurvatureDiagram, FurtherAreas
from tutor.trace.unknown import Unknown
from tutor.trace.written import Fraction, Integral, Line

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

    def __init__(self, beam: Beam, statics: Statics, holds: Sequence[Hold]) -> None:
        self.beam, self.work, self.order = beam, beam.work, beam.order
        self._numbers: dict[tuple[int, Shape], int] = {}
        segments, spans = lengths(beam, statics), curves(statics, beam.axis)
        moments = {span.segment.start: span.functions["M"] for span in spans}
        self.pieces = [
            Piece(s.start, s.end, beam.unscaled(moments[s.start] * beam.flexibility(s.member)))
            for s in segments
        ]
        """The whole diagram, whichever way it is drawn."""
        self.middle = middle_of(beam, holds, self.pieces)
        self.side, brackets = (None, []) if self.middle is not None else by_parts(beam, statics, self.pieces)
        """The side of a section whose loads are drawn one by one, if the diagram is by parts."""
        if self.side:
            self.parts = [[own_diagram(beam, bracket, self.side)] for bracket in brackets]
        else:
            for segment in segments:
                if beam.flexibility(segment.member) != 0:
                    moment_in(beam, statics, segment)
            self.pieces = [part for piece in self.pieces for part in self._at_asked_points(piece)]
            self.parts = [self.pieces]
        self.whole, _ = self._areas(beam.axis.start, beam.axis.end)
        self.work.record(
            CurvatureDiagram(
                side=self.side,
                heights=heights(beam, statics, brackets, self.side) if self.side else None,
                has_negative=any(self.order.number(a.shape.area) < 0 for a in self.whole),
                stiffnesses=beam.stiffnesses,
                is_layered=not self.side and any(area.shape.layer for area in self.whole),
                tables=(self._table(self.whole),) if self.whole else (),
                yields={area.name: area.shape.area for area in self.whole},
                figures=(self.figure(self.whole),) if self.whole else (),
            )
        )

    def _at_asked_points(self, piece: Piece) -> list[Piece]:
        """Cut at once at an axis of symmetry and, if straight, wherever a question will need it to be."""
        points = [] if self.middle is None else [self.middle]
        if len(coefficients(piece.function) or [0] * 3) <= 2:
            points += [
                q.place.x for q in self.work.problem.questions if q.place and q.method in _AREA_METHODS
            ]
        known = self.order.sign_if_known
        inside = [x for x in points if known(x - piece.start) == 1 == known(piece.end - x)]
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
                Line(Integral(height, shape.start, shape.end, XI), shape.shown()),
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
            values = {
                (x, sign * top if x == X else at(sign * top, x)): shape
                for _, shape, top in tops
                for x in shape.ordinates
            }
            places = [x for x, _ in values]
            ordinates.append(
                tuple(
                    Ordinate(
                        axis,
                        x,
                        value,
                        side=None if places.count(x) == 1 else "left" if x == shape.end else "right",
                    )
                    for (x, value), shape in values.items()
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
