"""The figures of an influence line: the line with its ordinates, and the Müller-Breslau shape."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from sympy import Expr, S

from tutor.algebra.calculus import at, coefficients
from tutor.algebra.symbols import X
from tutor.algebra.tidy import tidy
from tutor.methods.indeterminate.linkage import Linkage, Movement, along, stretch
from tutor.methods.influence.quantity import Quantity
from tutor.methods.statics.case import Link
from tutor.methods.statics.stability import stability_of
from tutor.methods.work import Work
from tutor.model.geometry import Direction, Point
from tutor.model.structure import Freedom, Joint, Member, Structure, Support
from tutor.trace.figures import Curve, Diagram, Figure, Mechanism, MullerBreslau, Ordinate
from tutor.trace.finding import Piece


def beam_figures(work: Work, quantity: Quantity, pieces: Sequence[Piece]) -> tuple[Figure, ...]:
    structure, number = work.structure, work.order.number
    [axis] = structure.axes
    curves = tuple(Curve(axis, *piece) for piece in pieces)
    supports = [support.joint.point.x for support in structure.supports]
    stations = work.order.ascending([axis.start, *supports, axis.end])
    middles = [tidy((a + b) / 2) for a, b in pairwise(stations)]
    ordinates = []
    for start, end, function in pieces:
        ordinates += [
            Ordinate(axis, start, at(function, start), side="right"),
            Ordinate(axis, end, at(function, end), side="left"),
        ]
        is_curved = len(coefficients(function) or ()) > 2
        inside = [
            x for x in (*supports, *(middles if is_curved else ())) if number(start) < number(x) < number(end)
        ]
        ordinates += [Ordinate(axis, x, at(function, x)) for x in inside]
    heights = {x: {o.value for o in ordinates if o.x == x} for x in {ordinate.x for ordinate in ordinates}}
    marked = (o if len(heights[o.x]) > 1 else replace(o, side=None) for o in ordinates if o.value != 0)
    line = Diagram(structure, "eta", curves, tuple(dict.fromkeys(marked)), quantity.name, quantity.dimension)
    is_vertical = quantity.release != "force" or quantity.name.sub == "y"
    if quantity.release == "bar" or not is_vertical or all(piece.function == 0 for piece in pieces):
        return (line,)
    return line, MullerBreslau(structure, curves, quantity.release, quantity.x, S.One)


def truss_figures(work: Work, quantity: Quantity, ordinates: Mapping[Joint, Expr]) -> tuple[Figure, ...]:
    """The line is drawn on the path, laid out flat."""
    joints = tuple(Joint(joint.name, Point(joint.point.x, S.Zero)) for joint in ordinates)
    members = tuple(
        Member(a, b, Direction.of_slope(b.point.x - a.point.x, S.Zero, work.order))
        for a, b in pairwise(joints)
    )
    deck = Structure("beam", joints, members)
    points = [(joint.point.x, value) for joint, value in ordinates.items()]
    curves = tuple(
        Curve(deck.axes[0], a, b, first + (last - first) * (X - a) / (b - a))
        for (a, first), (b, last) in pairwise(points)
    )
    marked = tuple(Ordinate(deck.axes[0], *point) for point in points if point[1] != 0)
    line = Diagram(deck, "eta", curves, marked, quantity.name, quantity.dimension)
    if stability_of(work).degree or list(quantity.shares.values()) != [1]:
        return (line,)
    return line, _mechanism(work, *quantity.shares)


def _mechanism(work: Work, link: Link) -> Mechanism:
    """The truss without the link, moved the way that the link's force pushes."""
    structure, linkage = work.structure, Linkage()
    for member in structure.members:
        linkage.impose({**stretch(member), S.One: S(int(member == link))})
    for restraint in structure.restraints:
        linkage.impose({**along(restraint), S.One: -S(int(restraint == link))})

    def moved(joint: Joint, axis: Freedom) -> float:
        return work.order.number(linkage.settled[Movement(joint, axis)].get(S.One, S.Zero))

    motion = tuple((joint, moved(joint, "x"), moved(joint, "y")) for joint in structure.joints)
    supports = (_without(support, link) for support in structure.supports)
    members = tuple(member for member in structure.members if member != link)
    return Mechanism(replace(structure, members=members, supports=tuple(filter(None, supports))), motion)


def _without(support: Support, link: Link) -> Support | None:
    if link not in support.restraints:
        return support
    rest = [r.direction for r in support.restraints if r != link and r.direction]
    return Support(support.joint, "roller", rest[0]) if rest else None
