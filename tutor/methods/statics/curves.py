"""N, V and M along an axis, by integrating its loads from one end. Nothing is recorded."""

from typing import NamedTuple

from sympy import Add, Expr, S

from tutor.algebra.calculus import antiderivative, at
from tutor.algebra.order import Order
from tutor.algebra.tidy import tidy
from tutor.methods.statics import bodies
from tutor.methods.statics.actions import Action
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.resultants import spread
from tutor.methods.statics.segments import Segment, divided
from tutor.model.geometry import Direction
from tutor.model.structure import Axis


class Span(NamedTuple):
    segment: Segment
    functions: dict[str, Expr]
    """Of the axis's x, by "N", "V" and "M"."""
    slopes: dict[str, Expr]
    """Their derivatives: for V, the load across the axis."""
    jumps: dict[str, list[Expr]]
    """What each force and couple at its start adds to them."""
    closing: dict[str, list[Expr]]
    """The same at the far end of the axis, for the last span."""


def _along(first: Direction, second: Direction) -> Expr:
    return tidy(first.cos * second.cos + first.sin * second.sin)


def _jump(action: Action, value: Expr, axis: Axis) -> dict[str, Expr]:
    if action.direction is None:
        return {"M": value if action.clockwise else -value}
    along, across = (_along(action.direction, way) for way in (axis.direction, axis.direction.normal()))
    return {"N": tidy(-value * along), "V": tidy(value * across)}


def _point_actions(statics: Statics, axis: Axis) -> list[tuple[Expr, dict[str, Expr]]]:
    unseen, is_beam = statics.unseen, statics.structure.kind == "beam"
    unseen.forces.known |= statics.forces.known
    assembly = unseen.assembly if is_beam else unseen.apart
    body = bodies.whole(assembly) if is_beam else bodies.body_of("part", [assembly.part_of[axis.members[0]]])
    links = [pull.link for pull in body.pulls]
    values = dict(zip(map(unseen.forces.name, links), unseen.find(links, assembly), strict=True))
    origin, way = axis.point(S.Zero), axis.direction
    found = [
        (
            tidy((a.point.x - origin.x) * way.cos + (a.point.y - origin.y) * way.sin),
            _jump(a, values.get(a.value, a.value), axis),
        )
        for a in unseen.forces.isolate(assembly, body, with_distributed=False).actions
    ]
    return sorted(found, key=lambda pair: statics.work.order.number(pair[0]))


def _taken(actions: list[tuple[Expr, dict[str, Expr]]], x: Expr, order: Order) -> dict[str, list[Expr]]:
    """Takes the jumps up to x off the end of the list."""
    jumps: dict[str, list[Expr]] = {quantity: [] for quantity in "NVM"}
    while actions and order.compare(actions[-1][0], x) <= 0:
        for quantity, change in actions.pop()[1].items():
            jumps[quantity] += [change] if change != 0 else []
    return jumps


def curves(statics: Statics, axis: Axis) -> list[Span]:
    """One span for each segment, in time that grows only with their number."""
    order, member = statics.work.order, axis.members[0]
    now = dict.fromkeys("NVM", S.Zero)
    if member in statics.assembly.bars:
        [tension] = (statics if member in statics.forces.known else statics.unseen).find([member])
        jumps: dict[str, list[Expr]] = {"N": [tension], "V": [], "M": []}
        return [Span(Segment(axis, member, axis.start, axis.end), now | {"N": tension}, now, jumps, jumps)]
    actions = _point_actions(statics, axis)[::-1]
    waiting = sorted(
        (load for _, load in statics.assembly.on_axis.get(axis, ())), key=lambda w: -order.number(w.start)
    )
    spans, acting = [], []
    for segment in divided(statics, axis):
        start, jumps = segment.start, _taken(actions, segment.start, order)
        while waiting and order.compare(waiting[-1].start, start) <= 0:
            acting.append(waiting.pop())
        acting = [load for load in acting if order.compare(load.end, start) > 0]
        along, across = (
            tidy(
                Add(*(load.intensity * spread(load, order) * _along(load.direction, way) for load in acting))
            )
            for way in (axis.direction, axis.direction.normal())
        )
        slopes, functions = {"N": tidy(-along), "V": across}, {}
        for quantity in "NVM":
            growth = antiderivative(slopes[quantity])
            functions[quantity] = tidy(Add(now[quantity], *jumps[quantity], growth, -at(growth, start)))
            slopes["M"] = functions.get("V", S.Zero)
        now = {quantity: at(function, segment.end) for quantity, function in functions.items()}
        spans.append(Span(segment, functions, slopes, jumps, {}))
    spans[-1].closing.update(_taken(actions, axis.end, order))
    return spans
