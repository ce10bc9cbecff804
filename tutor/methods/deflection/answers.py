"""The three questions, answered from any method's way of finding a slope or a deflection."""

from collections.abc import Sequence

from sympy import Expr, S

from tutor.algebra.symbols import X
from tutor.algebra.tidy import tidy
from tutor.errors import Fault, ProblemError
from tutor.methods.deflection.beam import DIMENSIONS, Beam, Quantity
from tutor.methods.deflection.curve import Integrated
from tutor.methods.deflection.peaks import Peak, largest
from tutor.methods.deflection.search import Working, search
from tutor.model.questions import Question
from tutor.model.units import ANGLE, LENGTH
from tutor.trace.finding import Finding, Piece
from tutor.trace.step import Table
from tutor.trace.steps import deflection as steps
from tutor.trace.unknown import Unknown
from tutor.trace.written import Equals, Line, Written, minus


def _finding(
    beam: Beam, key: str, quantity: Quantity, name: Written | None, value: Expr, x: Expr | None = None
) -> Finding:
    place = None if x is None else Equals(X, x)
    return Finding(key, tidy(beam.sign * value), name, DIMENSIONS[quantity], beam.sense(quantity), at=place)


def elastic_curve(curve: Integrated) -> list[Finding]:
    beam, findings = curve.beam, []
    curve.state(is_asked=True)
    quantity: Quantity
    for quantity in ("theta", "v"):
        pieces = tuple(
            Piece(arc.start, arc.end, beam.unscaled(beam.sign * arc.of(quantity))) for arc in curve.arcs
        )
        function = curve.branches[0].of(quantity)
        name = Unknown(quantity, scope=function.name.scope, function=True)
        written = None
        if len(curve.branches) == 1:
            written = function.to_box() if function.has_brackets else function.factorised()
        findings.append(
            Finding(quantity, pieces, name, DIMENSIONS[quantity], beam.sense(quantity), written=written)
        )
    return findings


def displacement(working: Working, question: Question) -> list[Finding]:
    assert question.place is not None
    beam, place = working.beam, question.place
    x = place.x
    quantity: Quantity = "theta" if question.direction == "rotation" else "v"
    if question.side == "relative":
        return [_finding(beam, "delta", "theta", *_kink(working, x))]
    side = question.side or (place.member and ("left" if place.member.end == place.joint else "right"))
    if quantity == "theta" and x in beam.hinges and not side:
        cause = f"There is a hinge at {beam.point(x)}, so each side has its own rotation."
        raise ProblemError(Fault(cause, 'Add side = "left", "right" or "relative".'))
    return [_finding(beam, "delta", quantity, *working.value(quantity, x, side or "right"))]


def _kink(working: Working, x: Expr) -> tuple[Written, Expr]:
    beam = working.beam
    name, value, lines = Unknown("Δθ", beam.point(x), ANGLE), S.Zero, []
    if x in beam.hinges:
        (before, left), (after, right) = working.value("theta", x, "left"), working.value("theta", x, "right")
        value = tidy(right - left)
        lines = [Line(name, minus(after, before)), Line(None, minus(right, left), detail=True)]
    lines.append(beam.result("theta", name, value))
    beam.work.record(
        steps.Kink(point=beam.point(x), is_hinge=x in beam.hinges, lines=tuple(lines), yields={name: value})
    )
    return name, value


def max_deflection(working: Working) -> list[Finding]:
    beam = working.beam
    peaks, names = search(working)
    found = _deflections(working, peaks)
    index = largest(beam, [value for _, value in found])
    best = Peak(beam.axis.start, "end") if index is None else peaks[index]
    name, value = Unknown("v", "max", LENGTH), S.Zero if index is None else found[index][1]
    _compare(working, peaks, found, best, name, value)
    findings = [Finding("x", best.x, None, LENGTH), _finding(beam, "v", "v", name, value, best.x)]
    for peak, (own, deflection) in zip(peaks, found, strict=True):
        if position := names.get(peak.x):
            shown = own if peak != best and deflection != 0 else None
            findings.append(Finding(position.name, peak.x, None, LENGTH))
            findings.append(_finding(beam, f"v_{position.sub}", "v", shown, deflection, peak.x))
    return findings


def _deflections(working: Working, peaks: Sequence[Peak]) -> list[tuple[Written, Expr]]:
    """A symmetrical beam has them in pairs, about one at its midpoint."""
    beam, count = working.beam, len(peaks)
    is_paired = (
        bool(peaks) and peaks[count // 2].x == working.middle and all(p.place != "flat" for p in peaks)
    )
    found = [working.value("v", peak.x) for peak in (peaks[: count // 2 + 1] if is_paired else peaks)]
    for index, (x, _) in enumerate(peaks[len(found) :], len(found)):
        name, (image, value) = beam.name("v", x), found[count - 1 - index]
        beam.work.record(
            steps.Mirrored(
                point=beam.point(x),
                image=beam.point(peaks[count - 1 - index].x),
                x=x,
                lines=(Line(name, image), beam.result("v", name, value)),
                yields={name: value},
            )
        )
        found.append((name, value))
    return found


def _compare(
    working: Working,
    peaks: Sequence[Peak],
    found: Sequence[tuple[Written, Expr]],
    best: Peak,
    name: Unknown,
    value: Expr,
) -> None:
    beam = working.beam
    moved = [(peak, own, v) for peak, (own, v) in zip(peaks, found, strict=True) if v != 0]
    rows = tuple(
        (Unknown(beam.point(peak.x)), beam.distance(peak.x), Line(own, beam.readable(v)))
        for peak, own, v in moved
    )
    in_numbers = beam.work.in_numbers
    ties = [peak for peak, _, v in moved if any(tidy(in_numbers(v + way * value)) == 0 for way in (1, -1))]
    labels = [(peak.x, name if peak == best else own) for peak, own, _ in moved]
    same = [Line(name, own) for peak, own, _ in moved if peak == best]
    marks = beam.marks(*(x for x, _ in labels))
    is_inside = best.x not in beam.joint_at
    measures = [beam.measure(beam.axis.start, best.x)] if is_inside else []
    beam.work.record(
        steps.LargestDeflection(
            x=best.x,
            point=beam.point(best.x),
            is_tie=len(ties) > 1,
            is_still=not moved,
            tables=(Table(rows),) if len(rows) > 1 else (),
            lines=(*same, beam.result("v", name, value)) if len(moved) != 1 else tuple(same),
            yields={name: value},
            figures=(beam.sketch(working.arcs, labels, marks=marks, measures=measures),) if moved else (),
        )
    )
