"""The moment-area method: slopes from the areas of the M/EI diagram, and deflections from their moments."""

from collections.abc import Sequence

from sympy import Expr

from tutor.algebra.calculus import at
from tutor.algebra.tidy import tidy
from tutor.methods.deflection import answers
from tutor.methods.deflection.beam import Quantity, short
from tutor.methods.deflection.diagram import Area
from tutor.methods.deflection.stations import Stations, objection
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.model.units import ANGLE, LENGTH
from tutor.trace.figures import ElasticCurve, Tangent
from tutor.trace.finding import Finding
from tutor.trace.steps.moment_area import FirstTheorem, HeldPoint, LevelTangent, SecondTheorem, Theorems
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Written, minus, plus, times

__all__ = ["displacement", "max_deflection", "objection"]


def max_deflection(work: Work, question: Question) -> list[Finding]:
    return answers.max_deflection(work.once(_Tangents, lambda: _Tangents(work, question)))


def displacement(work: Work, question: Question) -> list[Finding]:
    return answers.displacement(work.once(_Tangents, lambda: _Tangents(work, question)), question)


class _Tangents(Stations):
    def open(self, held: Sequence[HeldPoint], level: Line | None) -> None:
        self.work.record(
            Theorems(
                held=tuple(held),
                middle=None if self.middle is None else self.beam.point(self.middle),
                level=level,
                lines=(*(line for point in held for line in point.lines), *filter(None, [level])),
                yields=dict(self.known),
            )
        )

    def turn(self, part: int, origin: Expr, x: Expr) -> Expr:
        beam, (way, areas, inner) = self.beam, self.areas(origin, x)
        name, value = self.name("theta", x, part), self.slope_from(part, origin, way, areas)
        names, values = self.slope_sums(self.name("theta", origin, part), part, origin, way, areas)
        self.work.record(
            FirstTheorem(
                origin=beam.point(origin),
                **self.about(part, origin, x, name),
                steps=inner,
                is_leftwards=way < 0,
                lines=(Line(name, names), Line(None, values, detail=True), beam.result("theta", name, value)),
                yields={name: value},
            )
        )
        return value

    def level(
        self, part: int, origin: Expr, way: int, areas: Sequence[Area], slope: Expr, scope: str
    ) -> Unknown:
        name = Unknown("theta", "", ANGLE, scope, function=True)
        sums = self.slope_sums(self.name("theta", origin, part), part, origin, way, areas)
        lines = tuple(Line(name, each) for each in sums)
        self.work.record(LevelTangent(origin=self.beam.point(origin), lines=lines, yields={name: slope}))
        return name

    def offset(self, part: int, origin: Expr, x: Expr, unknown: Unknown) -> Expr:
        beam, (way, areas, inner) = self.beam, self.areas(origin, x)
        name = Unknown("t", f"{beam.point(x)}/{beam.point(origin)}", LENGTH)
        deviation = self.deviation(x, way, areas)
        value = self.solved(part, origin, x, deviation, unknown)
        first, slope, last = (
            self.name("v", origin, part),
            self.name("theta", origin, part),
            self.name("v", x, part),
        )
        run, is_level = short(tidy(way * (x - origin))), self.known.get(slope) == 0

        def geometry(shown: dict[Unknown, Written], detail: bool) -> Line:
            rise = [] if is_level else [times(shown.get(slope, slope), run, sign=way)]
            terms = (shown.get(first, first), *rise, shown.get(name, name))
            return Line(shown.get(last, last), plus(terms), detail=detail)

        known = {other: short(self.known[other]) for other in (first, slope, last) if other != unknown}
        quantity: Quantity = "theta" if unknown == slope else "v"
        is_plain = is_level and known.get(first) == 0
        moments = self._moments(name, x, way, areas, deviation)
        self.work.record(
            SecondTheorem(
                origin=beam.point(origin),
                **self.about(part, origin, x, unknown),
                steps=inner,
                finds="slope" if unknown == slope else "deflection" if unknown == last else "level",
                is_level=is_level,
                split=len(moments),
                lines=(
                    *moments,
                    geometry({}, False),
                    *([] if is_plain else [geometry({**known, name: short(deviation)}, True)]),
                    beam.result(quantity, unknown, value),
                ),
                yields={name: deviation, unknown: value},
                figures=(self._sketch(part, origin, x, name if deviation != 0 else None, unknown),),
            )
        )
        return value

    def _moments(
        self, name: Unknown, x: Expr, way: int, areas: Sequence[Area], deviation: Expr
    ) -> list[Line]:
        """Each area times the distance from its centroid to x."""
        arms: list[Written] = []
        values: list[Written] = []
        for area in areas:
            far, near = (x, area.shape.centroid)[::way]
            arm = short(far) if near == 0 else minus(short(far), short(near))
            arms.append(times(area.name, arm, sign=self.beam.sign))
            values.append(times(short(tidy(self.beam.sign * area.shape.area)), short(tidy(far - near))))
        working = [Line(name, plus(arms)), Line(name, plus(values), detail=True)] if areas else []
        return [*working, Line(name, short(deviation))]

    def _sketch(
        self, part: int, origin: Expr, x: Expr, deviation: Unknown | None, unknown: Unknown
    ) -> ElasticCurve:
        beam, slope = self.beam, self.name("theta", origin, part)
        arc = self.arcs[
            beam.index_at(self.arcs, origin, "left" if origin == self.parts[part][1] else "right")
        ]
        level, turned = (beam.to_draw(at(function, origin)) for function in (arc.deflection, arc.slope))
        tangent = Tangent(origin, level, turned, x, slope if turned != 0 else None, deviation)
        place = origin if unknown == self.name("v", origin, part) else x
        is_hidden = unknown == slope or (level == 0 and turned == 0)
        return beam.sketch(
            self.arcs, [] if is_hidden else [(place, unknown)], [tangent], beam.marks(origin, x)
        )
