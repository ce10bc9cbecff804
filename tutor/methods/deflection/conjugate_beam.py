"""The conjugate beam: loaded by M/EI, its shear is the real beam's slope and its moment the deflection."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from sympy import Expr

from tutor.algebra.tidy import tidy
from tutor.methods.deflection import answers
from tutor.methods.deflection.beam import Quantity, short
from tutor.methods.deflection.diagram import Area
from tutor.methods.deflection.stations import Stations, objection
from tutor.methods.statics.actions import simple_action
from tutor.methods.statics.assembly import Assembly
from tutor.methods.statics.case import Case
from tutor.methods.statics.free_body import Isolated
from tutor.methods.work import Work
from tutor.model.geometry import UP
from tutor.model.questions import Question
from tutor.model.structure import Section, Structure, Support
from tutor.model.units import ANGLE
from tutor.trace.figures import Role, Stretch
from tutor.trace.finding import Finding
from tutor.trace.steps.moment_area import ConjugateBeam, ConjugatePiece, Conversion, HeldPoint, LevelShear
from tutor.trace.unknown import Unknown
from tutor.trace.written import Balance, Line, Sum, Term, plus

__all__ = ["displacement", "max_deflection", "objection"]


def max_deflection(work: Work, question: Question) -> list[Finding]:
    return answers.max_deflection(work.once(_Conjugate, lambda: _Conjugate(work, question)))


def displacement(work: Work, question: Question) -> list[Finding]:
    return answers.displacement(work.once(_Conjugate, lambda: _Conjugate(work, question)), question)


def _conjugate_of(name: Unknown) -> Unknown:
    """V′ for a slope, and M′ for a deflection."""
    return Unknown("M" if name.letter == "v" else "V", name.sub, name.dimension, "conjugate", "'")


def _in_decimals(line: Line) -> Line:
    """With its areas and lever arms as the table of areas has them."""
    assert isinstance(line.left, Sum)
    terms = (
        replace(term, factors=tuple(short(f) if isinstance(f, Expr) else f for f in term.factors))
        for term in line.left.terms
        if isinstance(term, Term)
    )
    return replace(line, left=plus(terms))


class _Conjugate(Stations):
    def _conversions(self) -> Iterator[Conversion]:
        beam = self.beam
        for joint, x in beam.axis.joints.items():
            held = {hold.quantity: hold.value != 0 for hold in self.holds if hold.x == x}
            is_end, is_hinge = x in (beam.axis.start, beam.axis.end), x in beam.hinges
            if held or is_end or is_hinge:
                yield Conversion(joint, is_end, is_hinge, held.get("v"), held.get("theta"))

    @cached_property
    def _assembly(self) -> Assembly:
        supports, hinges = [], set()
        for joint, is_end, is_hinge, deflects, turns in self._conversions():
            if not is_end:
                hinges |= {joint.name} if deflects is not None else set()
                supports += [Support(joint, "roller")] * is_hinge
            elif turns is None:
                supports.append(Support(joint, "fixed" if deflects is None else "roller"))
            elif deflects is None:
                supports.append(Support(joint, "guided", UP.normal()))
        if supports and all(support.type == "roller" for support in supports):
            supports[0] = Support(supports[0].joint, "pin")
        real = self.beam.structure
        members = tuple(replace(member, releases=frozenset(), section=Section()) for member in real.members)
        structure = Structure("beam", real.joints, members, tuple(supports), frozenset(hinges))
        return Assembly(Case(structure, (), "conjugate", virtual=True), self.beam.order)

    def open(self, held: Sequence[HeldPoint], level: Line | None) -> None:
        moved = tuple(point for point in held if point.lines[-1].right != 0)
        found = {_conjugate_of(name): value for name, value in self.known.items()}
        self.work.record(
            ConjugateBeam(
                conversions=tuple(self._conversions()),
                moved=moved,
                middle=None if self.middle is None else self.beam.point(self.middle),
                level=level,
                lines=(*(line for point in moved for line in point.lines), *filter(None, [level])),
                yields=self.known | found,
                figures=(self.diagram.figure(self.diagram.whole, self._assembly.structure),),
            )
        )

    def _isolate(
        self, part: int, origin: Expr, x: Expr, way: int, areas: Sequence[Area], unknown: Unknown
    ) -> Isolated:
        """The piece between two points, with each area as a force at its centroid."""
        beam, axis = self.beam, self._assembly.structure.axes[0]
        low, high = (origin, x)[::way]
        number = beam.order.number
        joints = [joint for joint, at in axis.joints.items() if number(at - low) >= 0 >= number(at - high)]
        free = Isolated(self._assembly, self.work.problem.units, joints, [Stretch(axis, low, high)])
        quantity: Quantity
        for place, is_left in ((low, True), (high, False)):
            for quantity in ("theta", "v"):
                real = self.name(quantity, place, part)
                name, shear = _conjugate_of(real), UP if is_left else UP.reversed()
                role: Role = "reaction" if place in (axis.start, axis.end) else "internal"
                action = simple_action(
                    name.name, role, axis.point(place), None if quantity == "v" else shear, name
                )
                value = None if real == unknown else self.known.get(real)
                if value != 0:
                    free.actions.append(replace(action, clockwise=is_left))
            for area in areas if is_left else ():
                point, force = axis.point(area.shape.centroid), tidy(beam.sign * area.shape.area)
                way_up = 1 if number(force) > 0 else -1
                action = simple_action(f"area{area.number}", "load", point, UP, force)
                free.actions.append(action if way_up == 1 else action.turned())
                free.labels[action.key] = short(tidy(way_up * force))
        return free

    def _balance(self, part: int, origin: Expr, x: Expr, unknown: Unknown, by_moments: bool) -> Expr:
        beam, (way, areas, inner) = self.beam, self.areas(origin, x)
        if by_moments:
            value = self.solved(part, origin, x, self.deviation(x, way, areas), unknown)
        else:
            value = self.slope_from(part, origin, way, areas)
        free, name, centre = (
            self._isolate(part, origin, x, way, areas, unknown),
            _conjugate_of(unknown),
            beam.axis.point(x),
        )
        known = {_conjugate_of(other): self.known[other] for other in self.known}
        balance = Balance("M", beam.point(x)) if by_moments else Balance("F", "y")
        lines, _ = free.equation(balance, centre if by_moments else UP, known)
        quantity: Quantity = "v" if unknown.letter == "v" else "theta"
        low, high = (origin, x)[::way]
        self.work.record(
            ConjugatePiece(
                points=(beam.point(low), beam.point(high)),
                **self.about(part, origin, x, unknown),
                conjugate=name,
                steps=inner,
                is_whole=(low, high) == (beam.axis.start, beam.axis.end),
                by_moments=by_moments,
                lines=(
                    *map(_in_decimals, lines),
                    Line(name, short(value)),
                    Line(unknown, name),
                    beam.result(quantity, unknown, value),
                ),
                yields={name: value, unknown: value},
                figures=(free.figure([centre] if by_moments else [], beam.marks(origin, x)),),
            )
        )
        return value

    def turn(self, part: int, origin: Expr, x: Expr) -> Expr:
        return self._balance(part, origin, x, self.name("theta", x, part), by_moments=False)

    def offset(self, part: int, origin: Expr, x: Expr, unknown: Unknown) -> Expr:
        return self._balance(part, origin, x, unknown, by_moments=True)

    def level(
        self, part: int, origin: Expr, way: int, areas: Sequence[Area], slope: Expr, scope: str
    ) -> Unknown:
        name = Unknown("V", "", ANGLE, scope, "'", function=True)
        sums = self.slope_sums(_conjugate_of(self.name("theta", origin, part)), part, origin, way, areas)
        lines = tuple(Line(name, each) for each in sums)
        self.work.record(LevelShear(origin=self.beam.point(origin), lines=lines, yields={name: slope}))
        return name
