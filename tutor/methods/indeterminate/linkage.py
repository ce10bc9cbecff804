"""Exact elimination among the conditions that members and supports put on the movement of the joints."""

from collections.abc import Callable, Hashable, Mapping
from typing import NamedTuple

from sympy import Expr, S

from tutor.algebra.tidy import tidy
from tutor.model.structure import Freedom, Joint, Member, Restraint


class Movement(NamedTuple):
    joint: Joint
    freedom: Freedom


Row = dict[Hashable, Expr]
"""A linear combination of movements. Any other key is carried along and never solved for."""


def relative(start: Joint, end: Joint, x: Expr, y: Expr) -> Row:
    """How far one joint moves from another, weighted by x and y."""
    weights: dict[Freedom, Expr] = {"x": x, "y": y}
    return {
        Movement(joint, freedom): tidy(sign * weight)
        for joint, sign in ((start, -1), (end, 1))
        for freedom, weight in weights.items()
        if weight != 0
    }


def stretch(member: Member) -> Row:
    """The member's extension times its length, which needs no square root."""
    return relative(*member.ends, member.direction.run, member.direction.rise)


def along(restraint: Restraint) -> Row:
    """The movement that the restraint resists."""
    joint, way = restraint.joint, restraint.direction
    if way is None:
        return {Movement(joint, "rotation"): S.One}
    parts = {Movement(joint, "x"): tidy(way.cos), Movement(joint, "y"): tidy(way.sin)}
    return {movement: share for movement, share in parts.items() if share != 0}


def combined(*parts: tuple[Expr, Mapping[Hashable, Expr]]) -> Row:
    total: Row = {}
    for weight, row in parts:
        for key, value in row.items():
            total[key] = total.get(key, S.Zero) + weight * value
    return {key: tidied for key, value in total.items() if (tidied := tidy(value)) != 0}


class Linkage:
    """Conditions are imposed one at a time. Each settles the movement that ``rank`` puts highest."""

    def __init__(self, rank: Callable[[Movement], tuple[float, ...]] = lambda _: ()) -> None:
        self._rank = rank
        self.settled: dict[Hashable, Row] = {}
        """In terms of the movements that are still free."""

    def reduced(self, row: Mapping[Hashable, Expr]) -> Row:
        return combined(*((value, self.settled.get(key, {key: S.One})) for key, value in row.items()))

    def impose(self, row: Mapping[Hashable, Expr]) -> Row | None:
        """Makes the row zero. If the earlier conditions leave it nothing to settle, returns what is left."""
        rest = self.reduced(row)
        movements = [key for key in rest if isinstance(key, Movement)]
        if not movements:
            return rest
        lead = max(reversed(movements), key=self._rank)
        pivot = rest.pop(lead)
        value = combined((-1 / pivot, rest))
        for key, other in self.settled.items():
            if lead in other:
                share = other.pop(lead)
                self.settled[key] = combined((S.One, other), (share, value))
        self.settled[lead] = value
        return None
