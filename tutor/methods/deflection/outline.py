"""The elastic curve with nothing recorded, for an area method's sketches and for knowing where to look."""

from collections.abc import Sequence

from sympy import Expr

from tutor.algebra.calculus import antiderivative, at
from tutor.algebra.tidy import substituted, tidy
from tutor.methods.deflection.beam import Arc, Beam
from tutor.methods.deflection.holds import Hold
from tutor.methods.solving import Linear, solution_of
from tutor.trace.finding import Piece
from tutor.trace.unknown import Unknown


def outline(beam: Beam, curvature: Sequence[Piece], holds: Sequence[Hold]) -> list[Arc]:
    """``curvature`` is the M/EI diagram."""
    unknowns = [Unknown("c", str(n), scope="outline") for n in range(2 + len(beam.hinges))]
    jumps = dict(zip(beam.hinges, unknowns[2:], strict=True))
    slope, deflection = unknowns[:2]
    arcs = []
    for start, end, function in curvature:
        theta = _from(tidy(beam.sign * beam.EI * function), start, slope + jumps.get(start, 0))
        arcs.append(Arc(start, end, theta, _from(theta, start, deflection)))
        slope, deflection = at(theta, end), at(arcs[-1].deflection, end)
    equations = []
    for hold in holds:
        arc = arcs[beam.index_at(arcs, hold.x, hold.sides[0])]
        equations.append(Linear.of(at(arc.of(hold.quantity), hold.x) - hold.scaled, unknowns))
    values = solution_of(equations)
    return [
        Arc(a.start, a.end, substituted(a.slope, values), substituted(a.deflection, values)) for a in arcs
    ]


def _from(rate: Expr, start: Expr, first: Expr) -> Expr:
    growth = antiderivative(rate)
    return tidy(first + growth - at(growth, start))
