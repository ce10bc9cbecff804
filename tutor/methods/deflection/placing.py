"""What fixes the position of each part of a beam between its hinges."""

from collections.abc import Sequence
from typing import NamedTuple

from sympy import Expr

from tutor.methods.deflection.beam import Beam
from tutor.methods.deflection.holds import Hold


class Placing(NamedTuple):
    pinned: list[list[Expr]]
    """For each part, where its deflection is given, by a support or by a neighbour."""
    clamped: list[list[Expr]]
    """For each part, where its slope is given."""
    placed_by: dict[Expr, int]
    """For a hinge, the part that gives its deflection."""


def placing(beam: Beam, parts: Sequence[tuple[Expr, Expr]], holds: Sequence[Hold]) -> Placing:
    """A part that is held twice can be placed, and then its hinges hold its neighbours."""
    pinned, clamped, placed_by = found = Placing([[] for _ in parts], [[] for _ in parts], {})
    for hold in holds:
        for part in {beam.index_at(parts, hold.x, side) for side in hold.sides}:
            (pinned if hold.quantity == "v" else clamped)[part].append(hold.x)
    waiting = list(range(len(parts)))
    while waiting:
        part = next(p for p in waiting if len(pinned[p]) + bool(clamped[p]) > 1)
        waiting.remove(part)
        for x, neighbour in zip(parts[part], (part - 1, part + 1), strict=True):
            if neighbour in waiting and x not in pinned[neighbour]:
                placed_by[x] = part
                pinned[neighbour] = beam.order.ascending([*pinned[neighbour], x])
    return found
