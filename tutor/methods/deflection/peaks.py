"""The places where the deflection may be largest, and which of them it is."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr

from tutor.algebra.calculus import at, coefficients
from tutor.algebra.tidy import tidy
from tutor.methods.deflection.beam import Arc, Beam
from tutor.methods.deflection.holds import Hold
from tutor.methods.deflection.terms import by_powers, in_order_of_powers
from tutor.methods.work import NeedsNumbers
from tutor.methods.zeros import zeros
from tutor.trace.steps.deflection import PeakPlace, ZeroSlope
from tutor.trace.written import Written, plus


class Peak(NamedTuple):
    x: Expr
    place: PeakPlace


def candidates(beam: Beam, arcs: Sequence[Arc], holds: Sequence[Hold], roots: Sequence[Expr]) -> list[Peak]:
    """From left to right. ``roots`` are the zeros of the slope that lie inside an arc."""
    held = {hold.x: hold.value for hold in holds if hold.quantity == "v"}
    places: dict[Expr, PeakPlace] = dict.fromkeys((beam.axis.start, beam.axis.end), "end")
    places |= dict.fromkeys(beam.hinges, "hinge")
    for before, after in pairwise(arcs):
        if after.slope == 0 and before.slope != 0:
            places[after.start] = "flat"
    places = {x: place for x, place in places.items() if x not in held}
    places |= {x: "support" for x, value in held.items() if value != 0}
    for before, after in pairwise(arcs):
        slopes = [beam.work.in_numbers(arc.slope) for arc in (before, after)]
        if all(slope != 0 and at(slope, after.start) == 0 for slope in slopes):
            places[after.start] = "level"
    places |= dict.fromkeys(roots, "level")
    return [Peak(x, places[x]) for x in sorted(places, key=beam.order.number)]


def record_zeros(
    beam: Beam,
    name: Written,
    slope: Expr,
    arc: Arc,
    opening: Sequence[Written] = (),
    has_brackets: bool = False,
) -> None:
    """``slope`` is times EI. ``opening`` is how it is written before its terms are gathered."""
    work, slope = beam.work, beam.work.in_numbers(slope)
    gathered = by_powers(slope, beam.order)
    if coefficients(slope) is None:
        # A wave leaves long exact coefficients. As a sum, the line is checked against its largest term.
        gathered = plus(tidy(value * basis) for basis, value in in_order_of_powers(slope))
    with work.capture() as inner:
        zeros(work, slope, arc.start, arc.end, [*opening, gathered])
    work.record(ZeroSlope(slope=name, rigidity=beam.EI, has_brackets=has_brackets, steps=tuple(inner)))


def largest(beam: Beam, deflections: Sequence[Expr]) -> int | None:
    """Which has the greatest size, the first of a tie. None if nothing moves."""
    order, values = beam.order, [beam.work.in_numbers(value) for value in deflections]
    if all(value == 0 for value in values):
        return None
    best = max(values, key=lambda value: abs(order.number(value)))
    gaps = [0 if value == best else order.sign_if_known((best - value) * (best + value)) for value in values]
    if None in gaps:
        raise NeedsNumbers(
            "Which of the beam's deflections is the largest depends on the values of its symbols."
        )
    return gaps.index(0)
