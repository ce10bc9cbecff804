"""What is read off N, V and M once they are known: extremes, contraflexure and the diagrams themselves."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from sympy import And, Expr, Ge, Max, Min, Piecewise, S

from tutor.algebra.calculus import at, coefficients, derivative
from tutor.algebra.order import Order, Undecided
from tutor.algebra.roots import NoExactRoot, zeros_inside
from tutor.algebra.symbols import X, is_constant
from tutor.algebra.tidy import substituted, tidy
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.segments import Segment
from tutor.methods.work import Work
from tutor.methods.zeros import zeros
from tutor.model.questions import Question
from tutor.model.structure import Side
from tutor.model.units import FORCE, LENGTH, MOMENT
from tutor.trace.figures import Curve, Diagram, Ordinate
from tutor.trace.finding import Finding, Piece
from tutor.trace.steps.diagrams import Contraflexure, Diagrams, TurningPoint, ZeroShear
from tutor.trace.unknown import Unknown
from tutor.trace.written import At, Equals, Line, Power, Rounded, Written, beside, plus, put_in


class Profile(NamedTuple):
    """One segment's N, V and M, the names that the working gave them, and its points of zero shear."""

    segment: Segment
    functions: dict[str, Expr]
    names: dict[str, Unknown]
    turning: list[Expr]


class Peak(NamedTuple):
    segment: Segment
    x: Expr
    value: Expr
    side: Side | None


def record_turning_point(work: Work, profile: Profile, x: Expr, is_first: bool) -> None:
    segment, moment = profile.segment, profile.functions["M"]
    if is_first:
        with work.capture() as steps:
            zeros(work, profile.functions["V"], segment.start, segment.end)
        stretch = segment.start, segment.end
        work.record(ZeroShear(segment=stretch, member=segment.member, by="equation", steps=tuple(steps)))
    shown = Rounded(x, 1) if is_constant(x) and not x.is_Rational else x
    name, value = At(profile.names["M"], shown), at(moment, x)
    unit = work.unit(MOMENT) if is_constant(value) else None
    work.record(
        TurningPoint(lines=(Line(name, put_in(moment, {X: shown})), Line(None, value, unit=unit, final=True)))
    )


def from_start(function: Expr, start: Expr) -> list[Written]:
    """Its value at the start of a segment plus the area from there to x, and then multiplied out."""
    terms = coefficients(at(function, X + start))
    if terms is None or start == 0:
        return [function]
    run = tidy(X - start)
    parts: list[Written] = []
    for n, term in enumerate(terms):
        sign = -1 if term.could_extract_minus_sign() else 1
        power = () if n == 0 else (run,) if n == 1 else (Power(run, S(n)),)
        parts += [beside(tidy(sign * term), *power, sign=sign)] if term != 0 else []
    return [plus(parts), function]


def _peaks(profiles: Sequence[Profile], quantity: str, order: Order) -> Iterator[Peak]:
    for segment, functions, _, turning in profiles:
        function = functions[quantity]
        if quantity != "M":
            turning = zeros_inside(derivative(function), segment.start, segment.end, order)
        yield Peak(segment, segment.start, at(function, segment.start), "right")
        yield from (Peak(segment, x, at(function, x), None) for x in turning)
        yield Peak(segment, segment.end, at(function, segment.end), "left")


def diagram(
    statics: Statics, profiles: Sequence[Profile], quantity: str, zeros_at: Sequence[Expr] = ()
) -> Diagram:
    peaks = list(_peaks(profiles, quantity, statics.work.order))
    ordinates, values = [], statics.work.order.values
    for before, peak, after in zip([None, *peaks], peaks, [*peaks[1:], None], strict=False):
        other = before if peak.side == "right" else after
        is_smooth = (
            peak.side and other and other.segment.axis is peak.segment.axis and other.value == peak.value
        )
        if peak.value != 0 and not (is_smooth and peak.side == "right"):
            side = None if is_smooth else peak.side
            x, value = peak.x if peak.side else substituted(peak.x, values), substituted(peak.value, values)
            ordinates.append(Ordinate(peak.segment.axis, x, value, peak.side is None, side))
    crossings = [(p.segment.axis, x) for p in profiles for x in p.turning] if quantity == "V" else []
    crossings += [(profiles[0].segment.axis, x) for x in zeros_at]
    ordinates += [Ordinate(axis, substituted(x, values), S.Zero, located=True) for axis, x in crossings]
    curves = tuple(
        Curve(p.segment.axis, p.segment.start, p.segment.end, p.functions[quantity]) for p in profiles
    )
    return Diagram(statics.structure, quantity, curves, tuple(ordinates))  # type: ignore[arg-type]


def _extreme(peaks: Sequence[Peak], sign: int, order: Order) -> list[Peak]:
    """The greatest (or least), the leftmost of a tie; several, where symbols leave it open."""
    best: list[Peak] = []
    for peak in peaks:
        gains = [order.sign_if_known(sign * (peak.value - other.value)) for other in best]
        if all(gain is None or gain > 0 for gain in gains):
            best = [other for other, gain in zip(best, gains, strict=True) if gain is None] + [peak]
    return best


def _position(rivals: Sequence[Peak], sign: int) -> Expr:
    """Of whichever is the greatest (or least)."""
    cases = []
    for index, peak in enumerate(rivals):
        beats = (
            Ge(tidy(sign * (peak.value - other.value)), 0, evaluate=False) for other in rivals[index + 1 :]
        )
        cases.append((peak.x, And(*beats)))
    return Piecewise(*cases, evaluate=False)


def _contraflexure(work: Work, profiles: Sequence[Profile], by_areas: bool) -> list[Expr]:
    """Where M passes through zero. A jump across zero at a couple is not such a point."""
    order = work.order
    try:
        inside = [zeros_inside(p.functions["M"], p.segment.start, p.segment.end, order) for p in profiles]
    except (Undecided, NoExactRoot):
        work.record(Contraflexure(is_open=True))
        return []
    stretches = [
        (profile, end, order.number(at(profile.functions["M"], (2 * start + 3 * end) / 5)))
        for profile, roots in zip(profiles, inside, strict=True)
        for start, end in pairwise((profile.segment.start, *roots, profile.segment.end))
    ]
    found, worked = [], []
    for (profile, x, before), (following, _, after) in pairwise(stretches):
        if before * after < 0 and at(profile.functions["M"], x) == 0 == at(following.functions["M"], x):
            found.append(x)
            worked += [profile] if profile is following and profile not in worked else []
    if found:
        with work.capture() as steps:
            for profile in worked:
                moment, start = profile.functions["M"], profile.segment.start
                zeros(work, moment, start, profile.segment.end, from_start(moment, start) if by_areas else ())
        stations = tuple(x for x in found if any(x == profile.segment.end for profile in profiles))
        stretch = tuple((profile.segment.start, profile.segment.end) for profile in worked)
        work.record(Contraflexure(stations=stations, stretches=stretch, steps=tuple(steps)))
    return found


def conclude(
    statics: Statics, question: Question, profiles: Sequence[Profile], is_drawn: bool = False
) -> list[Finding]:
    work = statics.work
    is_one_line = work.structure.kind == "beam" or question.on is not None or len(work.structure.members) == 1
    crossings = _contraflexure(work, profiles, question.method == "areas") if is_one_line else []
    shown = [
        q
        for q in "NVM"
        if any(p.functions[q] != 0 for p in profiles) or (q != "N" and work.structure.kind != "truss")
    ]
    if not is_drawn:
        figures = tuple(diagram(statics, profiles, q, crossings if q == "M" else ()) for q in shown)
        work.record(Diagrams(quantities="".join(shown), figures=figures))
    findings = [f for q in "VMN" for f in _extremes(work, profiles, q, is_one_line, is_shown=q in shown)]
    if is_one_line:
        for quantity in "NVM":
            pieces = tuple(Piece(p.segment.start, p.segment.end, p.functions[quantity]) for p in profiles)
            is_uniform = len({piece.function for piece in pieces}) == 1
            pieces = (pieces[0]._replace(end=pieces[-1].end),) if is_uniform else pieces
            findings.append(Finding(quantity, pieces, None, MOMENT if quantity == "M" else FORCE))
    for number, x in enumerate(crossings, 1):
        name = Unknown("x", f"c{number}" if len(crossings) > 1 else "c")
        findings.append(Finding(f"x_c{number}", x, name, LENGTH))
    return findings


def _extremes(
    work: Work, profiles: Sequence[Profile], quantity: str, is_one_line: bool, is_shown: bool
) -> Iterator[Finding]:
    peaks = list(_peaks(profiles, quantity, work.order))
    for word, sign, choice in (("max", 1, Max), ("min", -1, Min)):
        best = _extreme(peaks, sign, work.order)
        name, dimension = Unknown(quantity, word), MOMENT if quantity == "M" else FORCE
        if len(best) > 1:
            yield Finding(name.name, choice(*(peak.value for peak in best), evaluate=False), name, dimension)
            if quantity == "M" and is_one_line:
                yield Finding(f"x_{name.name}", _position(best, sign), None, LENGTH)
            continue
        [(segment, x, value, _)] = best
        member = segment.member.name if work.structure.kind != "beam" and value != 0 else ""
        place = Equals(X, x) if quantity == "M" and value != 0 else None
        yield Finding(name.name, value, name if is_shown else None, dimension, at=place, member=member)
        if quantity == "M" and is_one_line:
            yield Finding(f"x_{name.name}", x, None, LENGTH)
