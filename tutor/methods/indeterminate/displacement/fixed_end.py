"""Fixed-end moments: by the standard formulas where one fits, and otherwise by integration."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from sympy import Add, Expr, S

from tutor.algebra.calculus import at, coefficients, integral
from tutor.algebra.symbols import X, is_constant
from tutor.algebra.tidy import tidy
from tutor.methods.indeterminate.displacement.spans import End, Skeleton, Span
from tutor.methods.statics.actions import force_terms, is_negative, simple_action
from tutor.methods.statics.resultants import spread
from tutor.methods.work import Work
from tutor.model.geometry import Direction, Point
from tutor.model.loads import DistributedLoad
from tutor.trace.steps.displacement_method import FixedEndMoments, LoadShape, SpanMoments
from tutor.trace.written import (
    Equals,
    Fraction,
    Integral,
    Line,
    Power,
    Term,
    Written,
    beside,
    minus,
    plus,
    times,
)

_TWO = S(2)


class _Share(NamedTuple):
    """One load's moment at one end, as its formula gives it for a load that presses on the span."""

    written: Written
    value: Expr


class _Effect(NamedTuple):
    shape: LoadShape
    signs: tuple[int, int]
    shares: tuple[_Share, _Share]
    """At the start and at the end."""


def fixed_end_moments(work: Work, skeleton: Skeleton) -> dict[End, Expr]:
    """At both ends of each span that has an elastic end, as if both were fixed."""
    found = work.once("fixed-end moments", lambda: _find(work, skeleton))
    work.cite(*(skeleton.named("M", end.name, sup="F") for end in found))
    return found


def _find(work: Work, skeleton: Skeleton) -> dict[End, Expr]:
    found: dict[End, Expr] = {}
    shapes: dict[LoadShape, None] = {}
    unloaded = []
    with work.capture() as steps:
        for span in dict.fromkeys(end.span for end in skeleton.elastic_ends):
            loading = _Loading(work, skeleton, span)
            effects = list(loading.effects())
            shapes |= dict.fromkeys(effect.shape for effect in effects)
            lines, yields = [], {}
            for index, end in enumerate(span.ends):
                parts = [(skeleton.turn * e.signs[index], e.shares[index]) for e in effects]
                name = skeleton.named("M", end.name, sup="F")
                found[end] = yields[name] = tidy(Add(*(sign * share.value for sign, share in parts)))
                formula = plus(Term((share.written,), sign) for sign, share in parts)
                result = work.result(name, found[end])
                is_short = len(effects) == 1 and effects[0].shape not in ("part", "integral")
                is_short = is_short and is_constant(found[end])
                lines += (
                    [replace(result, left=Equals(name, formula))]
                    if is_short
                    else [Line(name, formula), result]
                )
            if not effects:
                unloaded.append(span.name)
                continue
            work.record(
                SpanMoments(
                    span=span.name,
                    length=span.length,
                    across=tuple(loading.across),
                    is_projected=loading.is_projected,
                    origin=span.joints[0] if any(effect.shape == "integral" for effect in effects) else None,
                    lines=(*loading.across, *lines),
                    yields=yields,
                )
            )
    work.record(FixedEndMoments(shapes=tuple(shapes), unloaded=tuple(unloaded), steps=tuple(steps)))
    return found


def _squared(length: Expr, exponent: int = 2) -> Written:
    return Power(length, S(exponent))


class _Loading:
    """The loads on one span. Distances are from its start, and a positive load presses towards local −y."""

    def __init__(self, work: Work, skeleton: Skeleton, span: Span) -> None:
        self._order, self._span, self._length = work.order, span, span.length
        self._free = skeleton.loaded(span.members, span.joints[1:-1])
        self._down = span.direction.normal().reversed()
        self.across: list[Line] = []
        self.is_projected = span.direction.is_inclined and any(w.projected for w in self._free.distributed)

    def effects(self) -> Iterator[_Effect]:
        for load in self._free.distributed:
            yield from self._distributed(load)
        for action in (action for action in self._free.actions if action.source == "load"):
            a = self._distance(action.point)
            b = tidy(self._length - a)
            if action.direction is None:
                sign = -1 if action.clockwise else 1
                yield _Effect(
                    "couple",
                    (sign, sign),
                    (self._couple(action.value, a, b), self._couple(action.value, b, a)),
                )
            elif (force := self._pressing(action.value, action.direction)) != 0:
                signs, force = self._signed(force)
                shares = self._point(force, a, b), self._point(force, b, a)
                yield _Effect("central" if a == b else "point", signs, shares)

    def _distance(self, point: Point) -> Expr:
        start, way = self._span.joints[0].point, self._span.direction
        return tidy((point.x - start.x) / way.cos if way.run != 0 else (point.y - start.y) / way.sin)

    def _signed(self, load: Expr) -> tuple[tuple[int, int], Expr]:
        return ((-1, 1), tidy(-load)) if is_negative(load, self._order) else ((1, -1), load)

    def _pressing(self, value: Expr, direction: Direction, ratio: Expr = S.One) -> Expr:
        """The part of a load that acts across the span."""
        unit = simple_action("", "load", self._span.joints[0].point, direction, S.One)
        entry = next(force_terms(unit, self._down, self._order.number), None)
        if entry is None:
            return S.Zero
        share = Fraction(S(ratio.p), S(ratio.q)) if ratio.is_Rational and ratio.q < 100 else ratio
        factors = (*([share] if ratio != 1 else []), *entry.term.factors[1:])
        if factors and value != 0:
            size = self._signed(value)[1]
            self.across.append(
                Line(times(size, *factors), tidy(size * ratio * entry.value * entry.term.sign))
            )
        return tidy(value * ratio * entry.value)

    def _point(self, force: Expr, near: Expr, far: Expr) -> _Share:
        length = self._length
        written = Fraction(beside(force, near, _squared(far)), _squared(length))
        if near == far:
            written = Fraction(beside(force, length), S(8))
        return _Share(written, force * near * far**2 / length**2)

    def _couple(self, couple: Expr, near: Expr, far: Expr) -> _Share:
        top = beside(couple, far, minus(times(_TWO, near), far))
        return _Share(
            Fraction(top, _squared(self._length)), couple * far * (2 * near - far) / self._length**2
        )

    def _whole(self, intensity: Expr, divisor: int) -> _Share:
        written = Fraction(beside(intensity, _squared(self._length)), S(divisor))
        return _Share(written, intensity * self._length**2 / divisor)

    def _part(self, w: Expr, c: Expr) -> tuple[_Share, _Share]:
        """At the end that the load reaches, and at the other."""
        length = self._length
        below = times(S(12), _squared(length))
        near = plus(
            (times(S(6), _squared(length)), times(S(8), c, length, sign=-1), times(S(3), _squared(c)))
        )
        far = minus(times(S(4), length), times(S(3), c))
        scale = w * c**2 / (12 * length**2)
        return (
            _Share(
                Fraction(beside(w, _squared(c), near), below),
                scale * (6 * length**2 - 8 * c * length + 3 * c**2),
            ),
            _Share(Fraction(beside(w, _squared(c, 3), far), below), scale * c * (4 * length - 3 * c)),
        )

    def _distributed(self, load: DistributedLoad) -> Iterator[_Effect]:
        length, ratio = self._length, spread(load, self._order)
        start, end = (self._distance(load.axis.point(x)) for x in (load.start, load.end))
        is_reversed = self._order.number(start) > self._order.number(end)
        intensity = at(load.intensity, load.start + (start - X if is_reversed else X - start))
        start, end = (end, start) if is_reversed else (start, end)
        polynomial = coefficients(intensity)
        degree = 2 if polynomial is None else len(polynomial) - 1
        reaches = (start == 0, tidy(end - length) == 0)
        if ratio == 0 or degree < 0:
            return
        if degree <= 1 and all(reaches):
            ends = (at(intensity, start), at(intensity, end))
            pressing = {value: self._pressing(value, load.direction, ratio) for value in dict.fromkeys(ends)}
            yield from self._trapezium(*(pressing[value] for value in ends))
        elif (pressed := self._pressing(intensity, load.direction, ratio)) == 0:
            return
        elif degree == 0 and any(reaches):
            signs, w = self._signed(pressed)
            near, far = self._part(w, tidy(end - start))
            yield _Effect("part", signs, (near, far) if reaches[0] else (far, near))
        else:
            yield self._integral(pressed, start, end)

    def _trapezium(self, first: Expr, last: Expr) -> Iterator[_Effect]:
        """A uniform load at the lower height, and a triangle on top of it."""
        is_rising = abs(self._order.number(last)) > abs(self._order.number(first))
        base, peak = (first, last) if is_rising else (last, first)
        if base != 0:
            signs, w = self._signed(base)
            yield _Effect("uniform", signs, (self._whole(w, 12), self._whole(w, 12)))
        if (extra := tidy(peak - base)) != 0:
            signs, w = self._signed(extra)
            heavy, light = self._whole(w, 20), self._whole(w, 30)
            yield _Effect("triangle", signs, (light, heavy) if is_rising else (heavy, light))

    def _integral(self, intensity: Expr, start: Expr, end: Expr) -> _Effect:
        length, number = self._length, self._order.number
        sign = -1 if number(intensity, 0.6 * number(start) + 0.4 * number(end)) < 0 else 1
        w, rest = tidy(sign * intensity), minus(length, X)

        def share(written: Written, value: Expr) -> _Share:
            whole = beside(Fraction(S.One, _squared(length)), Integral(written, start, end))
            return _Share(whole, integral(tidy(w * value), start, end) / length**2)

        first = share(beside(w, X, Power(rest, _TWO)), X * (length - X) ** 2)
        second = share(beside(w, X**2, rest), X**2 * (length - X))
        return _Effect("integral", (sign, -sign), (first, second))
