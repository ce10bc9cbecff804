"""What the supports, and the joins between lengths, require of the slope and the deflection."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from sympy import Expr

from tutor.methods.deflection.beam import Beam, Quantity
from tutor.methods.deflection.functions import Function, Known
from tutor.methods.deflection.holds import Hold
from tutor.methods.deflection.integration import Branch
from tutor.model.structure import Side
from tutor.trace.step import Step
from tutor.trace.steps.deflection import BoundaryCondition, Continuity
from tutor.trace.written import At, Line, Written, put_in


@dataclass(frozen=True, eq=False)
class Condition:
    step: Callable[..., Step]
    """Makes its step, given the lines and what they yield."""
    statement: Sequence[Line]
    put: Callable[[Known], Line]
    """The equation with the position, and what is known so far, written into it."""
    zero: Expr


def conditions(beam: Beam, branches: Sequence[Branch], holds: Sequence[Hold]) -> Iterator[Condition]:
    """From left to right. Where a support holds both sides of a joint, that does for continuity."""
    joins = {left.end: (left, right) for left, right in pairwise(branches)}
    held: dict[Expr, list[Hold]] = {}
    for hold in holds:
        held.setdefault(hold.x, []).append(hold)
    for x in sorted({*joins, *held}, key=beam.order.number):
        here = sorted(held.get(x, ()), key=lambda hold: hold.quantity)
        for hold in here:
            has_two = x in joins or (hold.quantity == "theta" and x in beam.hinges)
            yield from (_held(beam, branches, hold, side) for side in hold.sides[: 1 + has_two])
        quantities: list[Quantity] = ["v"] if x in beam.hinges else ["theta", "v"]
        for quantity in quantities if x in joins else ():
            if not any(hold.quantity == quantity for hold in here):
                yield _continuous(beam, quantity, x, *(branch.of(quantity) for branch in joins[x]))


def _held(beam: Beam, branches: Sequence[Branch], hold: Hold, side: Side) -> Condition:
    x = hold.x
    function = branches[beam.index_at(branches, x, side)].of(hold.quantity)
    name: Written = At(function.name, x)
    if hold.quantity == "theta" and x in beam.hinges and len(branches) == 1:
        # The one function has two values here.
        name = beam.name("theta", x, side)
        beam.work.values[name] = hold.value
    return Condition(
        partial(
            BoundaryCondition,
            support=beam.structure.support_at[hold.restraint.joint],
            quantity=hold.quantity,
            cause=hold.cause,
            rigidity=hold.rigidity(beam),
            is_again=side != hold.sides[0],
        ),
        hold.lines(beam, name),
        lambda known: Line(function.put(x, side, known), put_in(hold.scaled, known)),
        function.at(x, side) - hold.scaled,
    )


def _continuous(beam: Beam, quantity: Quantity, x: Expr, left: Function, right: Function) -> Condition:
    return Condition(
        partial(Continuity, x=x, joint=beam.joint_at.get(x), quantity=quantity, is_hinge=x in beam.hinges),
        [Line(At(left.name, x), At(right.name, x))],
        lambda known: Line(left.put(x, "left", known), right.put(x, "right", known)),
        left.at(x) - right.at(x),
    )
