"""A beam that is supported and bent alike on both sides of its midpoint is level there."""

from collections.abc import Sequence

from sympy import Expr

from tutor.algebra.symbols import X
from tutor.algebra.tidy import tidy
from tutor.methods.deflection.beam import Beam
from tutor.methods.deflection.holds import Hold
from tutor.trace.finding import Piece


def middle_of(beam: Beam, holds: Sequence[Hold], pieces: Sequence[Piece]) -> Expr | None:
    """The midpoint, if the beam is symmetrical about it. ``pieces`` are its curvature or its deflection."""
    both, order = beam.axis.start + beam.axis.end, beam.order
    middle = tidy(both / 2)
    held = {(hold.quantity, hold.x, hold.value) for hold in holds}
    mirrored = {(kind, tidy(both - x), value if kind == "v" else tidy(-value)) for kind, x, value in held}
    if beam.hinges or held != mirrored or ("theta", middle, 0) in held:
        return None
    asked = (question.place.x for question in beam.work.problem.questions if question.place)
    if any(order.sign_if_known(x - middle) is None for x in (*asked, *(piece.end for piece in pieces))):
        return None
    spans = [(order.number(piece.start), order.number(piece.end), piece.function) for piece in pieces]
    for piece in pieces:
        low, high = order.number(tidy(both - piece.end)), order.number(tidy(both - piece.start))
        image = piece.function.xreplace({X: both - X})
        if any(tidy(other - image) != 0 for start, end, other in spans if start < high and end > low):
            return None
    return middle
