"""The question that asks for an influence line."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from sympy import Expr

from tutor.algebra.calculus import coefficients
from tutor.algebra.symbols import X
from tutor.algebra.tidy import tidy
from tutor.errors import Fault, ProblemError
from tutor.methods.influence import beams, trusses
from tutor.methods.influence.diagram import beam_figures, truss_figures
from tutor.methods.influence.quantity import Quantity, quantity_of
from tutor.methods.statics.stability import stability_of
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.model.structure import Joint, Member
from tutor.trace.finding import Finding, Piece
from tutor.trace.step import Table
from tutor.trace.steps.influence import InfluenceDiagram, MovingLoad
from tutor.trace.unknown import Unknown


def influence_line(work: Work, question: Question) -> list[Finding]:
    structure = work.structure
    if structure.kind == "frame":
        cause = "Influence lines are drawn for beams and trusses, not for frames."
        raise ProblemError(Fault(cause, "Put a unit load on the frame and ask for the force that it causes."))
    if structure.kind == "beam" and isinstance(question.of, Member):
        raise ProblemError(Fault("A beam's member has no one force.", 'Write of = "V" or "M", with a place.'))
    quantity, path = quantity_of(work, question), _path(work, question)
    is_loaded = bool(work.problem.loads) or any(r.settlement != 0 for r in structure.restraints)
    work.record(
        MovingLoad(
            name=quantity.name,
            path=path,
            ignores_loads=is_loaded,
            ignores_path=bool(question.path) and not path,
        )
    )
    tables: tuple[Table, ...] = ()
    if structure.kind == "truss":
        ordinates = _truss_ordinates(work, quantity, path)
        pieces = _merged([_between(ordinates, *pair) for pair in pairwise(path)])
        figures = truss_figures(work, quantity, ordinates)
        rows = tuple((Unknown(joint.name), joint.point.x, value) for joint, value in ordinates.items())
        tables = (Table(rows),) if _is_settled_by_statics(work, quantity) else ()
    else:
        pieces = _merged(_beam_pieces(work, quantity))
        figures = beam_figures(work, quantity, pieces)
    work.record(
        InfluenceDiagram(
            name=quantity.name,
            release=quantity.release,
            is_straight=all(len(coefficients(piece.function) or ()) <= 2 for piece in pieces),
            is_zero=all(piece.function == 0 for piece in pieces),
            tables=tables,
            figures=figures,
        )
    )
    return [
        Finding(
            "eta", tuple(pieces), Unknown("eta", function=True, scope=quantity.name.scope), quantity.dimension
        )
    ]


def _path(work: Work, question: Question) -> tuple[Joint, ...]:
    """From left to right. A beam has none: the load crosses all of it."""
    path = question.path
    if work.structure.kind == "beam":
        return ()
    ways = {work.order.compare(first.point.x, second.point.x) for first, second in pairwise(path)}
    if ways not in ({1}, {-1}):
        cause = "The path must run one way across the truss, since x is measured horizontally."
        raise ProblemError(Fault(cause, "List the joints of one chord from left to right."))
    return path if ways == {-1} else path[::-1]


def _beam_pieces(work: Work, quantity: Quantity) -> list[Piece]:
    if (pieces := beams.by_equilibrium(work, quantity)) is not None:
        return pieces
    from tutor.methods.influence.continuous import by_release

    return by_release(work, quantity)


def _is_settled_by_statics(work: Work, quantity: Quantity) -> bool:
    """Spare members do not affect the reactions of a truss that has only three."""
    return not stability_of(work).degree or (
        quantity.release != "bar" and len(work.structure.restraints) == 3
    )


def _truss_ordinates(work: Work, quantity: Quantity, path: Sequence[Joint]) -> dict[Joint, Expr]:
    if _is_settled_by_statics(work, quantity):
        return trusses.ordinates(work, quantity, path)
    from tutor.methods.influence.redundant_truss import ordinates

    return ordinates(work, quantity, path)


def _between(ordinates: Mapping[Joint, Expr], first: Joint, second: Joint) -> Piece:
    start, end = first.point.x, second.point.x
    slope = tidy((ordinates[second] - ordinates[first]) / (end - start))
    return Piece(start, end, tidy(ordinates[first] + slope * (X - start)))


def _merged(pieces: list[Piece]) -> list[Piece]:
    merged = pieces[:1]
    for piece in pieces[1:]:
        if tidy(piece.function - merged[-1].function) == 0:
            merged[-1] = merged[-1]._replace(end=piece.end)
        else:
            merged.append(piece)
    return merged
