"""Diagrams from the areas under the load and shear diagrams."""

from collections.abc import Sequence
from itertools import pairwise

from sympy import Add, Expr, S

from tutor.algebra.calculus import at, coefficients, has_x, integral
from tutor.algebra.roots import zeros_inside
from tutor.algebra.symbols import X
from tutor.algebra.tidy import tidy
from tutor.methods.statics.curves import Span, curves
from tutor.methods.statics.diagrams import objection, prepared
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.features import Profile, conclude, diagram, from_start
from tutor.methods.work import Work
from tutor.methods.zeros import zeros
from tutor.model.questions import Question
from tutor.model.structure import Axis
from tutor.trace.finding import Finding
from tutor.trace.step import Cell, Table
from tutor.trace.steps.diagrams import AreaTable, ZeroShear
from tutor.trace.unknown import Unknown
from tutor.trace.written import At, Between, Equals, Fraction, Integral, Line, Written, plus, times

__all__ = ["diagrams", "objection"]

_HALF = Fraction(S.One, S(2))


def diagrams(work: Work, question: Question) -> list[Finding]:
    statics, axes = prepared(work, question)
    statics.reactions()
    profiles = [profile for axis in axes for profile in _by_areas(statics, axis)]
    wanted = [profile for profile in profiles if question.on in (None, profile.segment.member)]
    return conclude(statics, question, wanted, is_drawn=work.structure.kind == "beam")


def _by_areas(statics: Statics, axis: Axis) -> list[Profile]:
    work, spans = statics.work, curves(statics, axis)
    if axis.members[0] in statics.assembly.bars:
        return [Profile(span.segment, span.functions, {}, []) for span in spans]
    profiles = [
        Profile(
            span.segment,
            span.functions,
            {q: Unknown(q, "", scope=f"areas {axis.name} {index}", function=True) for q in "NVM"},
            zeros_inside(span.functions["V"], span.segment.start, span.segment.end, work.order),
        )
        for index, span in enumerate(spans)
    ]
    for quantity in "NVM":
        if quantity == "N" and all(span.functions["N"] == 0 for span in spans):
            continue
        for span, profile in zip(spans, profiles, strict=True):
            if quantity == "M" and profile.turning:
                _zero_shear(work, span, profile)
        work.record(
            AreaTable(
                quantity=quantity,
                axis=axis,
                is_first=work.once(("areas", work.label, quantity), lambda: axis) is axis,
                tables=(_table(spans, profiles, quantity),),
                yields={profile.names[quantity]: profile.functions[quantity] for profile in profiles},
                figures=(diagram(statics, profiles, quantity),) if work.structure.kind == "beam" else (),
            )
        )
    return profiles


def _zero_shear(work: Work, span: Span, profile: Profile) -> None:
    start, end, shear, load = span.segment.start, span.segment.end, span.functions["V"], span.slopes["V"]
    if has_x(load):
        with work.capture() as steps:
            zeros(work, shear, start, end, from_start(shear, start))
        work.record(
            ZeroShear(segment=(start, end), member=span.segment.member, by="equation", steps=tuple(steps))
        )
        return
    where, first = ({X: profile.turning[0]},), at(shear, start)
    sign = work.order.sign(first)
    distance = Fraction(tidy(sign * first), tidy(-sign * load))
    lines = (
        Line(X, plus([start, distance]) if start != 0 else distance, where=where),
        Line(X, profile.turning[0], unit=work.unit_of(profile.turning[0]), final=True, where=where),
    )
    work.record(ZeroShear(segment=(start, end), member=span.segment.member, by="slope", lines=lines))


def _area(function: Expr, start: Expr, end: Expr) -> Written:
    """Of a rectangle, a triangle or a trapezium, as read off the diagram; of a curve, by integrating."""
    terms, length = coefficients(function), tidy(end - start)
    if terms is None or len(terms) > 2:
        return Integral(function, start, end)
    if len(terms) < 2:
        return times(function, length) if terms else S.Zero
    heights = [height for x in (start, end) if (height := at(function, x)) != 0]
    return times(_HALF, plus(heights) if len(heights) > 1 else heights[0], length)


def _table(spans: Sequence[Span], profiles: Sequence[Profile], quantity: str) -> Table:
    rows: list[tuple[Cell, ...]] = []
    value = S.Zero

    def add(start: Expr, end: Expr | None, working: Written, change: Expr, name: Unknown | None) -> None:
        nonlocal value
        value = tidy(value + change)
        after = Line(At(name, start if end is None else end) if name else S.Zero, value)
        shown = Line(working, change if working == change else Equals(working, change))
        rows.append((Equals(X, start) if end is None else Between(start, end), shown, after))

    for span, profile in zip(spans, profiles, strict=True):
        segment, name, slope = span.segment, profile.names[quantity], span.slopes[quantity]
        if jumps := span.jumps[quantity]:
            add(segment.start, None, plus(jumps) if len(jumps) > 1 else jumps[0], tidy(Add(*jumps)), name)
        for start, end in pairwise(
            (segment.start, *(profile.turning if quantity == "M" else ()), segment.end)
        ):
            add(start, end, _area(slope, start, end), integral(slope, start, end), name)
    if closing := spans[-1].closing[quantity]:
        add(
            spans[-1].segment.end,
            None,
            plus(closing) if len(closing) > 1 else closing[0],
            tidy(Add(*closing)),
            None,
        )
    return Table(tuple(rows))
