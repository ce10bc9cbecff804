"""The equation of equilibrium that goes with a sway."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace

from sympy import Add, Expr, S

from tutor.algebra.tidy import tidy
from tutor.methods.indeterminate.displacement.known import turning_terms
from tutor.methods.indeterminate.displacement.motion import Motion, single
from tutor.methods.indeterminate.displacement.spans import End, Span
from tutor.methods.statics.actions import Action, Entry, force_terms, is_negative, moment_terms, simple_action
from tutor.methods.statics.free_body import Isolated
from tutor.model.geometry import RIGHT, UP, Direction, Point
from tutor.model.structure import Joint, Restraint
from tutor.model.units import FORCE
from tutor.trace.figures import FreeBody, Role
from tutor.trace.steps.displacement_method import EndShears
from tutor.trace.unknown import Unknown
from tutor.trace.written import Balance, Fraction, Line, Term, Written, plus

_MOST_SPANS_DRAWN = 3

Reading = Callable[[Unknown], tuple[Written, Expr]]
"""How to write an end moment or a spring's force, and its value."""


@dataclass
class SwayForces:
    """Terms that add up to zero: the forces along the sway, or else their virtual work in a unit sway."""

    axis: str | None
    shears: dict[End, Entry] = field(default_factory=dict)
    """The force along the sway on each turning span's moving end, from moments about the other."""
    others: list[Entry] = field(default_factory=list)

    @property
    def values(self) -> list[Expr]:
        return [*(entry.value for entry in self.others), *(-entry.value for entry in self.shears.values())]

    @property
    def total(self) -> Expr:
        return Add(*self.values)

    def line(self, shears: Iterable[Written], prop: Unknown | None = None) -> Line:
        """The equation, with the shears written so."""
        terms = (*([prop] if prop else []), *(e.term for e in self.others), *(Term((v,), -1) for v in shears))
        return Line(plus(terms), S.Zero, balance=Balance("F", self.axis) if self.axis else None)


class Swaying:
    def __init__(self, motion: Motion, sway: Unknown) -> None:
        self._motion, self._skeleton, self._sway = motion, motion.skeleton, sway
        self._order, self._axis = motion.skeleton.assembly.order, motion.axis_of(sway)
        self._moves = {joint: motion.move(joint, sway) for joint in self._skeleton.joints}
        self._chords = {span: motion.share(motion.chord(span), sway) for span in self._skeleton.spans}
        self.joints = [joint for joint, move in self._moves.items() if move != (0, 0)]
        self._way = RIGHT if self._axis == "x" else UP

    def forces(self, read: Reading, is_loaded: bool = True) -> SwayForces:
        found = SwayForces(self._axis)
        if self._axis:
            for span in (span for span, chord in self._chords.items() if chord != 0):
                [end] = (end for end in span.ends if end.joint in self.joints)
                if shear := self._shear(end, read, is_loaded):
                    found.shears[end] = shear
            free = self._moving_part()
            actions = free.actions if is_loaded else ()
            found.others += [e for action in actions for e in force_terms(action, self._way, free.number)]
        else:
            found.others += self._work_of_moments(read)
            found.others += self._work_of_loads() if is_loaded else ()
        for spring in self._motion.springs:
            written, value = read(spring.name)
            found.others += self._weighted(
                (written,), value, -spring.sign * self._motion.share(spring.row, self._sway)
            )
        return found

    def shear_step(
        self, forces: SwayForces, scope: str, written: Callable[[Expr], Written], is_first: bool
    ) -> EndShears:
        """The first draws the spans that it cuts."""
        values, lines = {}, []
        for end, (term, value) in forces.shears.items():
            values[name := Unknown("V", end.name, FORCE, scope)] = value
            lines += [Line(name, term), Line(name, written(value))]
        drawn = list(forces.shears)[:_MOST_SPANS_DRAWN] if is_first else []
        return EndShears(
            is_first=is_first, lines=tuple(lines), figures=tuple(map(self._span_figure, drawn)), yields=values
        )

    def _span_figure(self, end: End) -> FreeBody:
        skeleton, span = self._skeleton, end.span
        free = skeleton.loaded(span.members, span.joints[1:-1])
        free.actions += [self._shear_on(end, self._way), self._shear_on(end.far, self._way.reversed())]
        free.actions += [skeleton.end_couple(e) for e in span.ends if not skeleton.is_idle(e)]
        return free.figure()

    def _shear_on(self, end: End, way: Direction) -> Action:
        name = Unknown("V", end.name)
        return simple_action(name.name, "connection", end.joint.point, way, name)

    def figure(self, forces: SwayForces, prop: Unknown | None = None) -> FreeBody:
        """The part that moves, with the forces along the sway alone."""
        free = self._moving_part()
        free.actions = [action for action in free.actions if any(force_terms(action, self._way, free.number))]
        free.distributed = [r.load for r in free.resultants if r.action in free.actions]
        free.actions += [self._shear_on(end, self._way.reversed()) for end in forces.shears]
        if prop:
            [held] = (sway.joint for sway in self._motion.sways if sway.name == self._sway)
            free.actions.append(simple_action(prop.name, "reaction", held.point, self._way, prop))
        for spring in self._motion.springs:
            link = spring.link
            for joint in (link.joint,) if isinstance(link, Restraint) else link.ends:
                way = link.direction if isinstance(link, Restraint) else link.away_from(joint)
                if joint in self.joints and self._motion.share(spring.row, self._sway) != 0:
                    role: Role = "reaction" if isinstance(link, Restraint) else "member"
                    free.actions.append(simple_action(spring.name.name, role, joint.point, way, spring.name))
        return replace(free.figure(), distributed=tuple(dict.fromkeys(free.distributed)), dimensioned=False)

    def _moving_part(self) -> Isolated:
        skeleton = self._skeleton
        spans = [span for span in skeleton.spans if all(end.joint in self.joints for end in span.ends)]
        overhangs = [overhang for overhang in skeleton.overhangs if overhang.joint in self.joints]
        members = [m for span in spans for m in span.members] + [m for o in overhangs for m in o.members]
        joints = (
            *self.joints,
            *(j for span in spans for j in span.joints),
            *(j for o in overhangs for j in o.joints),
        )
        return skeleton.loaded(members, dict.fromkeys(joints))

    def _end_moments(self, span: Span, read: Reading) -> dict[End, tuple[Written, Expr]]:
        """Without those that are zero, or that a rigid span keeps within itself."""
        skeleton = self._skeleton
        ends = (end for end in span.ends if end in skeleton.ends and (span.bends or skeleton.is_pinned(end)))
        return {end: pair for end in ends if (pair := read(skeleton.moment(end)))[1] != 0}

    def _shear(self, end: End, read: Reading, is_loaded: bool) -> Entry | None:
        span, skeleton = end.span, self._skeleton
        parts: list[tuple[Written, Expr]] = list(self._end_moments(span, read).values())
        if is_loaded:
            free = skeleton.loaded(span.members, span.joints[1:-1])
            parts += turning_terms(free, end.far.joint.point, skeleton.turn)
        if not parts:
            return None
        sign = -1 if self._order.number(self._chords[span]) > 0 else 1
        term = Term((Fraction(plus(written for written, _ in parts), span.length),), sign)
        return Entry(term, -self._chords[span] * Add(*(value for _, value in parts)))

    def _weighted(self, factors: tuple[Written, ...], value: Expr, by: Expr) -> list[Entry]:
        if (by := tidy(by)) == 0 or value == 0:
            return []
        sign = -1 if is_negative(by, self._order) else 1
        size = () if self._axis and sign * by == 1 else (tidy(sign * by),)
        return [Entry(Term((*factors, *size), sign), value * by)]

    def _turn(self, joint: Joint) -> Expr:
        return self._motion.share(single(joint, "rotation"), self._sway)

    def _work_of_moments(self, read: Reading) -> Iterator[Entry]:
        skeleton = self._skeleton
        for span, chord in self._chords.items():
            turns: dict[Expr, list[tuple[Written, Expr]]] = {}
            for end, pair in self._end_moments(span, read).items():
                angle = chord - (S.Zero if skeleton.is_pinned(end) else self._turn(end.joint))
                turns.setdefault(tidy(angle), []).append(pair)
            for angle, pairs in turns.items():
                yield from self._weighted((plus(w for w, _ in pairs),), Add(*(v for _, v in pairs)), angle)
        for overhang in skeleton.overhangs:
            written, value = read(skeleton.moment(overhang))
            yield from self._weighted((written,), value, -self._turn(overhang.joint))

    def _work_of_loads(self) -> Iterator[Entry]:
        skeleton, turn = self._skeleton, self._skeleton.turn
        for joint, move in self._moves.items():
            for action in skeleton.loaded((), [joint]).actions:
                yield from self._work(action, joint.point, move, turn * self._turn(joint))
            for overhang in skeleton.overhangs_at(joint):
                for action in skeleton.loaded(overhang.members, overhang.joints).actions:
                    yield from self._work(action, joint.point, move, S.Zero)
        for span, chord in self._chords.items():
            start = span.joints[0]
            for action in skeleton.loaded(span.members, span.joints[1:-1]).actions:
                yield from self._work(action, start.point, self._moves[start], turn * chord)

    def _work(self, action: Action, origin: Point, move: Point, angle: Expr) -> list[Entry]:
        """Of a load on a body that moves so at the origin, and turns anticlockwise by the angle."""
        way: Direction | None = action.direction
        shift = move.x * way.cos + move.y * way.sin if way else S.Zero
        if action.moment:
            moment = action.moment(origin).value
            return self._weighted(action.factors, action.value, shift) + self._weighted(
                (moment,), moment, angle
            )
        arm = Add(*(e.value for e in moment_terms(replace(action, value=S.One), origin, self._order.number)))
        return self._weighted(action.factors, action.value, shift + angle * arm)
