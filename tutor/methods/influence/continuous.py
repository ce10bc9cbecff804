"""An indeterminate beam's influence line: its shape after a unit movement at the release (Müller-Breslau)."""

from collections.abc import Iterator
from dataclasses import replace

from sympy import Add, Expr, Rational, S

from tutor.algebra.calculus import at, derivative
from tutor.algebra.symbols import X
from tutor.algebra.tidy import substituted, tidy
from tutor.errors import Fault, ProblemError
from tutor.methods.indeterminate.axial_states import is_axially_apart
from tutor.methods.indeterminate.displacement.freedoms import record_freedoms
from tutor.methods.indeterminate.displacement.motion import Motion, single
from tutor.methods.indeterminate.displacement.preliminaries import rigidities
from tutor.methods.indeterminate.displacement.spans import End, Overhang, Skeleton, Span
from tutor.methods.indeterminate.slope_deflection import Analysis, analysed
from tutor.methods.influence.quantity import Quantity
from tutor.methods.statics.assembly import Assembly
from tutor.methods.statics.case import Case
from tutor.methods.work import Work
from tutor.model.structure import Freedom, Joint, Restraint, Structure, Support
from tutor.trace.finding import Piece
from tutor.trace.step import Cell, Table
from tutor.trace.steps.influence import InfluenceValue, ReleasedShape, UnitRelease
from tutor.trace.unknown import Unknown
from tutor.trace.written import (
    Bracketed,
    Equals,
    Fraction,
    Line,
    Power,
    Rounded,
    Written,
    beside,
    minus,
    plus,
    times,
)

_TWO, _SIX = S(2), S(6)


def by_release(work: Work, quantity: Quantity) -> list[Piece]:
    structure = _moved(work.structure, quantity)
    skeleton = Skeleton(work, Assembly(Case(structure, (), quantity.name.scope), work.order))
    span = next((span for span in skeleton.spans if quantity.member in span.members), None)
    distances = None
    if span:
        distances = a, b = (
            tidy(quantity.x - span.joints[0].point.x),
            tidy(span.joints[-1].point.x - quantity.x),
        )
        slopes = (b, -a) if quantity.release == "M" else (S.NegativeOne, S.NegativeOne)
        skeleton.kinks = {
            e: tidy(skeleton.turn * s / span.length) for e, s in zip(span.ends, slopes, strict=True)
        }
    motion = Motion(skeleton)
    _check(motion, quantity)
    lines, fixed = _locked(work, motion, quantity, span, distances)
    analysis = analysed(work.scratch(), motion, fixed)
    bends = any(value != 0 for value in analysis.values.values())
    work.record(
        UnitRelease(
            release=quantity.release,
            name=quantity.name,
            is_spring=any(isinstance(link, Restraint) and link.stiffness for link in quantity.shares),
            is_mechanism=not bends,
            span=span.name if span else "",
            lines=tuple(lines) if bends else (),
            yields={
                skeleton.named("M", end.name, sup="F"): value for end, value in fixed.items() if value != 0
            },
        )
    )
    if bends:
        record_freedoms(work, motion, is_distribution=False)
        analysis = analysed(work, motion, fixed)
    return _Shape(work, motion, analysis, quantity).record(bends)


def _moved(structure: Structure, quantity: Quantity) -> Structure:
    """With no settlement but the unit movement that the reaction works through."""

    def moved(support: Support) -> Support:
        still = replace(support, dx=S.Zero, dy=S.Zero, rotation=S.Zero)
        if support.joint != quantity.joint:
            return still
        if quantity.release == "couple":
            return replace(still, rotation=S.One)
        way = {"x": (S.One, S.Zero), "y": (S.Zero, S.One)}.get(quantity.name.sub)
        dx, dy = way or (support.direction.cos, support.direction.sin)
        return replace(still, dx=dx, dy=dy)

    return replace(structure, supports=tuple(map(moved, structure.supports)))


def _check(motion: Motion, quantity: Quantity) -> None:
    structure = motion.skeleton.structure
    if motion.is_overbraced:
        cause = "The beam's rigid members hold one another, so nothing settles how they share a load."
        raise ProblemError(Fault(cause, "Give them an EI."))
    if is_axially_apart(structure):
        return
    held = [r for r in structure.restraints if r.freedom == "x" and r.stiffness is None]
    is_stretched = len({r.settlement for r in held}) > 1
    if is_stretched or any(member.EA is not None for member in structure.members):
        cause = f"With an inclined roller, {quantity.name} depends on how this indeterminate beam stretches."
        raise ProblemError(
            Fault(cause, "Make the roller's reaction vertical, or ask for the reactions to one load.")
        )


def _locked(
    work: Work, motion: Motion, quantity: Quantity, span: Span | None, distances: tuple[Expr, Expr] | None
) -> tuple[list[Line], dict[End, Expr]]:
    """The end moments that the unit movement causes in its own span while the joints are locked."""
    skeleton, lines = motion.skeleton, list[Line]()
    fixed = dict.fromkeys(skeleton.ends, S.Zero)
    if not (span and distances and any(end in skeleton.elastic_ends for end in span.ends)):
        return lines, fixed
    rigidity, square = rigidities(work, motion)[span], Power(span.length, _TWO)
    for end, (near, far) in zip(span.ends, (distances, distances[::-1]), strict=True):
        fixed[end] = tidy(-2 * rigidity / span.length * (2 * skeleton.kinks[end] + skeleton.kinks[end.far]))
        top, sign = beside(_SIX, rigidity), skeleton.turn
        if quantity.release == "M":
            top, sign = beside(_TWO, rigidity, minus(times(_TWO, far), near)), -sign if end.is_start else sign
        name = skeleton.named("M", end.name, sup="F")
        lines.append(Line(Equals(name, times(Fraction(top, square), sign=sign)), fixed[end]))
    return lines, fixed


class _Shape:
    def __init__(self, work: Work, motion: Motion, analysis: Analysis, quantity: Quantity) -> None:
        self._work, self._motion, self._analysis, self._quantity = work, motion, analysis, quantity
        self._skeleton, self._rigidity = motion.skeleton, rigidities(work, motion)

    def record(self, bends: bool) -> list[Piece]:
        work, skeleton = self._work, self._skeleton
        found = [pair for span in skeleton.spans for pair in self._span(span)]
        rows = tuple(self._quarters(span, [piece for piece, _ in found]) for span in skeleton.spans)
        found += map(self._overhang, skeleton.overhangs)
        found.sort(key=lambda pair: work.order.number(pair[0].start))
        with work.capture() as steps:
            for piece, written in found:
                name = Unknown("eta", scope=f"{skeleton.scope} {piece.start}")
                lines = (*([Line(name, written)] if bends else []), Line(name, piece.function))
                work.record(InfluenceValue(limits=piece[:2], lines=lines, yields={name: piece.function}))
        work.record(
            ReleasedShape(
                release=self._quantity.release,
                bends=bends,
                has_overhang=bool(skeleton.overhangs),
                tables=(Table(rows),) if bends else (),
                steps=tuple(steps),
            )
        )
        return [piece for piece, _ in found]

    def _movement(self, joint: Joint, freedom: Freedom) -> Expr:
        return substituted(self._motion.total(single(joint, freedom)), self._analysis.displacements)

    def _elastic(self, span: Span) -> tuple[list[Written], Expr]:
        """The chord, and the bending that the end moments add to it."""
        skeleton, length = self._skeleton, span.length
        s = X - span.joints[0].point.x
        first, last = (self._movement(end.joint, "y") for end in span.ends)
        chord = [(rise, share) for rise, share in ((first, tidy(length - s)), (last, s)) if rise != 0]
        terms: list[Written] = [
            Fraction(share if rise == 1 else times(rise, share), length) for rise, share in chord
        ]
        value = Add(*(rise * share / length for rise, share in chord))
        if span.bends:
            near, far = (skeleton.turn * self._analysis.values[skeleton.moment(end)] for end in span.ends)
            parts = [
                (m, arm) for m, arm in ((near, tidy(2 * length - s)), (-far, tidy(length + s))) if m != 0
            ]
            scale = Fraction(beside(s, tidy(length - s)), times(_SIX, self._rigidity[span], length))
            terms += [beside(scale, Bracketed(plus(_signed(*part) for part in parts)))] if parts else []
            value += (
                s * (length - s) / (6 * self._rigidity[span] * length) * Add(*(m * arm for m, arm in parts))
            )
        return terms, tidy(value)

    def _span(self, span: Span) -> Iterator[tuple[Piece, Written]]:
        terms, value = self._elastic(span)
        start, end = (end.joint.point.x for end in span.ends)
        if span.ends[0] not in self._skeleton.kinks:
            yield Piece(start, end, value), plus(terms)
            return
        for side, (first, last) in zip(
            span.ends, ((start, self._quantity.x), (self._quantity.x, end)), strict=True
        ):
            if tidy(last - first) != 0:
                slope = self._skeleton.turn * self._skeleton.kinks[side]
                run = tidy(X - side.joint.point.x)
                own = [_signed(slope, run)] if slope != 0 else []
                yield Piece(first, last, tidy(value + slope * run)), plus((*terms, *own))

    def _overhang(self, overhang: Overhang) -> tuple[Piece, Written]:
        """It stays straight, and turns with its joint."""
        skeleton, joint = self._skeleton, overhang.joint
        meeting, x = skeleton.attached[joint], joint.point.x
        if not meeting:
            slope = Add(
                *(r.settlement for r in skeleton.structure.support_at[joint].restraints if not r.direction)
            )
        elif skeleton.is_simple(meeting[0]):
            bent = at(derivative(self._elastic(meeting[0].span)[1]), x)
            slope = tidy(bent + skeleton.turn * skeleton.kinks.get(meeting[0], S.Zero))
        else:
            slope = skeleton.turn * self._movement(joint, "rotation")
        rise, limits = (
            self._movement(joint, "y"),
            self._work.order.ascending([x, overhang.joints[-1].point.x]),
        )
        terms = [*([rise] if rise != 0 else []), *([_signed(slope, tidy(X - x))] if slope != 0 else [])]
        return Piece(limits[0], limits[1], tidy(rise + slope * (X - x))), plus(terms)

    def _quarters(self, span: Span, pieces: list[Piece]) -> tuple[Cell, ...]:
        number, start = self._work.order.number, span.joints[0].point.x
        cells: list[Cell] = [Unknown(span.name)]
        for quarter in (1, 2, 3):
            x = tidy(start + span.length * Rational(quarter, 4))
            here = (p for p in pieces if number(p.start) <= number(x) <= number(p.end))
            values = list(dict.fromkeys(at(piece.function, x) for piece in here))
            cells.append(Rounded(values[0]) if len(values) == 1 else None)
        return tuple(cells)


def _signed(number: Expr, factor: Expr) -> Written:
    sign = -1 if number.could_extract_minus_sign() else 1
    return times(factor, sign=sign) if sign * number == 1 else times(tidy(sign * number), factor, sign=sign)
