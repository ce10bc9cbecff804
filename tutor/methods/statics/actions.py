"""Forces and couples on a free body, and the terms that they give in an equation of equilibrium."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, NamedTuple

from sympy import Expr, S, pi, sqrt, tan

from tutor.algebra.calculus import has_x
from tutor.algebra.numeric import evaluate, is_zero
from tutor.algebra.order import Order
from tutor.algebra.symbols import X, is_constant, varies
from tutor.algebra.tidy import tidy
from tutor.model.geometry import Direction, Point
from tutor.model.structure import Joint, Member
from tutor.trace import figures
from tutor.trace.written import Fraction, Origin, Role, Term, Trig, Written

Number = Callable[[Expr], float]
"""The value of a length at typical values, which decides whether a term is written with + or −."""


class Entry(NamedTuple):
    """A term as it is written, and what it comes to."""

    term: Term
    value: Expr


@dataclass(frozen=True)
class Action:
    key: str
    source: figures.Role
    point: Point
    direction: Direction | None
    """None for a couple."""
    value: Expr
    """In the sense in which it is drawn."""
    factors: tuple[Written, ...]
    roles: tuple[Role, ...]
    clockwise: bool = False
    moment: Callable[[Point], Entry] | None = None
    """For a load that no standard shape describes, its moment about a point."""

    far: Joint | None = None
    """For a bar's pull, the bar's other end, to which the force can be slid."""
    member: Member | None = None
    """For an end force, the member whose end it is."""

    def slides_for(self, centre: Point) -> bool:
        """Whether only one of its components has a moment at the far end, though both have here."""
        if self.far is None or self.direction is None or not self.direction.is_inclined:
            return False
        here, there = ([a == b for a, b in zip(p, centre, strict=True)] for p in (self.point, self.far.point))
        return sum(there) == 1 and not any(here)

    def turned(self) -> "Action":
        """The same action, drawn the other way."""
        value = tidy(-self.value)
        direction = self.direction.reversed() if self.direction else None
        return replace(self, direction=direction, clockwise=not self.clockwise, value=value, factors=(value,))


def simple_action(
    key: str, source: figures.Role, point: Point, direction: Direction | None, value: Expr
) -> Action:
    return Action(key, source, point, direction, value, (value,), ("force" if direction else "couple",))


def is_negative(value: Expr, order: Order) -> bool:
    """Whether it reads better with its sign taken out."""
    sign = None if varies(value) else order.sign_if_known(value)
    return (
        sign < 0 if sign is not None else all(term.as_coeff_Mul()[0] < 0 for term in value.as_ordered_terms())
    )


def in_true_sense(action: Action, order: Order) -> Action:
    return action.turned() if is_negative(action.value, order) else action


@lru_cache(maxsize=4096)
def _cosine(direction: Direction, axis: Literal["x", "y"], sign: int) -> tuple[Written, Expr]:
    """The size of a direction cosine as it is read off the figure, 3/5 or cos 30°, and its signed value."""
    value = tidy(direction.cos if axis == "x" else direction.sin)
    along, across = (direction.run, direction.rise) if axis == "x" else (direction.rise, direction.run)
    degrees = direction.degrees
    if degrees is not None and degrees.is_Rational:
        return Trig("cos" if axis == "x" else "sin", min(degrees % 180, -degrees % 180)), value
    if degrees is not None:
        return tidy(sign * value), value
    slope = tidy(across / along)
    if slope.is_Rational and max(abs(slope.p), slope.q) < 100:
        return Fraction(S(slope.q), sqrt(slope.p**2 + slope.q**2)), value
    if is_constant(slope) and not slope.is_Rational:
        # Joints that were placed by an angle give it back here.
        angle = math.degrees(math.atan(abs(float(evaluate(slope)))))
        whole = S(round(angle) if axis == "x" else 90 - round(angle))
        if is_zero(slope**2 - tan(round(angle) * pi / 180) ** 2):
            return Trig("cos" if axis == "x" else "sin", whole), value
    return Fraction(tidy(sign * along), direction.length), value


def _component(
    direction: Direction, axis: Literal["x", "y"], number: Number
) -> tuple[int, tuple[Written, ...], Expr]:
    along = direction.run if axis == "x" else direction.rise
    if along == 0:
        return 0, (), S.Zero
    sign = 1 if number(along) > 0 else -1
    if not direction.is_inclined:
        return sign, (), S.One if sign > 0 else S.NegativeOne
    written, value = _cosine(direction, axis, sign)
    return sign, (written,), value


def _axis(direction: Direction) -> Literal["x", "y"]:
    return "x" if direction.rise == 0 else "y"


def _projection(
    direction: Direction, onto: Direction, number: Number
) -> tuple[int, tuple[Written, ...], Expr]:
    if onto.is_inclined and direction.is_inclined:
        value = tidy(direction.cos * onto.cos + direction.sin * onto.sin)
        sign = 0 if value == 0 else 1 if number(value) > 0 else -1
        return sign, () if tidy(value**2 - 1) == 0 else (tidy(sign * value),), value
    square, other = (direction, onto) if onto.is_inclined else (onto, direction)
    sign, factors, value = _component(other, _axis(square), number)
    return (sign, factors, value) if number(square.run + square.rise) > 0 else (-sign, factors, -value)


def _entry(
    action: Action,
    sign: int,
    more: tuple[Written, ...],
    roles: tuple[Role, ...],
    by: Expr,
    centre: Point | None = None,
) -> Entry:
    origin = Origin(action.key, action.source, action.roles + roles, action.point, action.direction, centre)
    return Entry(Term(action.factors + more, sign, origin), action.value * by)


def _arm(length: Expr) -> Written:
    """To a resultant on a cut piece, as a share of that piece: (10 − x)/2 rather than 5 − 0.5x."""
    share = length.coeff(X) if has_x(length) else S.One
    if not share.is_Rational or share.q not in (2, 3):
        return length
    return Fraction(tidy(length * share.q), S(share.q))


def force_terms(action: Action, along: Direction, number: Number) -> Iterator[Entry]:
    if action.direction is not None:
        sign, cosine, value = _projection(action.direction, along, number)
        if sign:
            yield _entry(action, sign, cosine, tuple("cosine" for _ in cosine), value)


def moment_terms(action: Action, centre: Point, number: Number) -> Iterator[Entry]:
    """Anticlockwise positive. An inclined force is split in two, unless its lever arm is plain to see."""
    direction = action.direction
    if action.moment:
        yield from filter(lambda entry: entry.value != 0, [action.moment(centre)])
        return
    if direction is None:
        sign = -1 if action.clockwise else 1
        yield _entry(action, sign, (), (), S.One if sign > 0 else S.NegativeOne)
        return
    point = action.far.point if action.far and action.slides_for(centre) else action.point
    dx, dy = tidy(point.x - centre.x), tidy(point.y - centre.y)
    arms: list[tuple[Literal["x", "y"] | None, Expr]] = [("x", -dy), ("y", dx)]
    if direction.is_inclined:
        if (arm := tidy(dx * direction.sin - dy * direction.cos)) == 0:
            return
        if tidy(dx * direction.run + dy * direction.rise) == 0:
            arms = [(None, arm)]
    for axis, arm in arms:
        sign, cosine, value = _component(direction, axis, number) if axis else (1, (), S.One)
        if sign and arm != 0:
            side = 1 if number(arm) > 0 else -1
            roles: tuple[Role, ...] = ("cosine", "arm") if cosine else ("arm",)
            yield _entry(action, sign * side, (*cosine, _arm(tidy(side * arm))), roles, value * arm, centre)
