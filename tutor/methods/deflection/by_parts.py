"""The M/EI diagram drawn by parts: one shape for each force or load on one side of a section."""

from collections.abc import Sequence
from math import factorial

from sympy import Expr, S

from tutor.algebra.calculus import at
from tutor.algebra.symbols import X
from tutor.algebra.tidy import tidy
from tutor.methods.deflection.beam import Beam
from tutor.methods.deflection.brackets import Bracket, is_polynomial, merged, moment_brackets
from tutor.methods.deflection.shapes import shapes
from tutor.methods.statics.equilibrium import Statics
from tutor.model.loads import Couple, DistributedLoad, Force
from tutor.model.structure import Side
from tutor.trace.finding import Piece
from tutor.trace.step import Cell, Table
from tutor.trace.written import Fraction, Line, Power, times

_MOST_PARTS = 5


def by_parts(beam: Beam, statics: Statics, pieces: Sequence[Piece]) -> tuple[Side | None, list[Bracket]]:
    """The side whose loads are drawn, and those loads, for one span of one EI where that is simpler."""
    axis, loads = beam.axis, statics.case.loads
    supported = {axis.joints[support.joint] for support in beam.structure.supports}
    is_plain = {beam.flexibility(member) for member in axis.members} == {1} and not beam.hinges
    if not (is_plain and supported <= {axis.start, axis.end} and is_polynomial(loads)):
        return None, []
    every = merged(moment_brackets(beam, statics.unseen.reactions(), loads))
    ends: dict[Side, Expr] = {"left": axis.end, "right": axis.start}
    options = [(side, [b for b in every if b.start != end]) for side, end in ends.items() if end in supported]
    side, brackets = min(options, key=lambda option: len(option[1]))
    whole = sum(len(shapes(piece.function, piece.start, piece.end, beam.order)) for piece in pieces)
    # A cantilever's parts are simpler even when they are no fewer, since none comes from a reaction.
    is_simpler = len(brackets) < whole or (len(supported) == 1 and len(brackets) == whole > 1)
    if not is_simpler or len(brackets) > _MOST_PARTS:
        return None, []
    return side, brackets if side == "left" else brackets[::-1]


def own_diagram(beam: Beam, bracket: Bracket, side: Side) -> Piece:
    """The brackets add up to nothing, so those to the right of a section give minus its moment."""
    function = beam.unscaled(bracket.at(X))
    if side == "left":
        return Piece(bracket.start, beam.axis.end, function)
    return Piece(beam.axis.start, bracket.start, tidy(-function))


def heights(beam: Beam, statics: Statics, brackets: Sequence[Bracket], side: Side) -> Table:
    """Each shape's height at the far end, as its load times its lever arm."""
    rows: list[tuple[Cell, ...]] = []
    for number, bracket in enumerate(brackets, 1):
        (start, end, function), n = own_diagram(beam, bracket, side), bracket.power
        width, height = tidy(end - start), at(function, end if side == "left" else start)
        size = tidy(height * beam.EI * factorial(n) / width**n)
        top = times(size, width if n == 1 else Power(width, S(n))) if n else size
        working = Line(height, Fraction(top, factorial(n) * beam.EI)) if n else None
        source = _source(statics, bracket, side)
        rows.append((S(number), source, beam.distance(bracket.start), working, height))
    return Table(tuple(rows))


def _source(statics: Statics, bracket: Bracket, side: Side) -> str:
    x, loads = bracket.start, statics.case.loads
    if bracket.power < 2:
        kind = Force if bracket.power else Couple
        is_applied = any(isinstance(load, kind) and load.place.x == x for load in loads)
        return ("force" if bracket.power else "couple") if is_applied else "reaction"
    spread = (load for load in loads if isinstance(load, DistributedLoad))
    starts = any(x == (load.start if side == "left" else load.end) for load in spread)
    return ("uniform load" if bracket.power == 2 else "varying load") if starts else "cancelling load"
