"""Figures of a system of forces, and long runs of steps with fewer figures."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Literal

from sympy import Expr

from tutor.algebra.tidy import tidy
from tutor.methods.energy.elements import FromJoint, System, is_idle
from tutor.methods.energy.shapes import shape_of
from tutor.model.structure import Member, Structure
from tutor.trace.figures import Curve, Diagram, Layout, Ordinate
from tutor.trace.step import Step
from tutor.trace.steps.statics import Isolation
from tutor.trace.unknown import Unknown
from tutor.trace.written import Rounded

_MOST_LABELLED = 45
_MOST_DRAWN = 9


def diagram(
    structure: Structure,
    system: System,
    quantity: Literal["M", "m"],
    sub: str = "",
    middles: Iterable[Ordinate] = (),
) -> Diagram:
    """With the ordinates that the product integrals read: the ends, and the middle of a parabola."""
    curves, ordinates = [], list(middles)
    for element, (_, value) in system.items():
        if element.quantity == "M":
            segment = element.segment
            axis, start, end = segment.axis, segment.start, segment.end
            curves.append(Curve(axis, start, end, segment.on_axis(value)))
            ordinates.append(Ordinate(axis, start, segment.on_axis(value, start), side="right"))
            ordinates.append(Ordinate(axis, end, segment.on_axis(value, end), side="left"))
            ordinates += middle(segment, value, start)
    return Diagram(
        structure, quantity, tuple(curves), tuple(ordinates), name=Unknown(quantity, sub) if sub else None
    )


def middle(segment: FromJoint, moment: Expr, start: Expr) -> list[Ordinate]:
    """The ordinate halfway from ``start`` to the segment's end, unless the ends alone tell the shape."""
    shape, x = shape_of(segment.on_axis(moment), start, segment.end), tidy((start + segment.end) / 2)
    return [Ordinate(segment.axis, x, segment.on_axis(moment, x))] if not shape or shape.reads_middle else []


def bar_figure(structure: Structure, system: System) -> list[Layout]:
    """Each bar with its force beside it, if any that is not cut has a force and there is room."""
    bars = [element for element in system if isinstance(element.part, Member)]
    cut_out = tuple(element.member for element in bars if element.member not in structure.members)
    if len(bars) > _MOST_LABELLED or all(is_idle(system, e) or e.member in cut_out for e in bars):
        return []
    values = ((element.member, system[element].value) for element in bars)
    labels = tuple((bar, Rounded(v) if v.is_number and not v.is_Rational else v, "") for bar, v in values)
    whole = replace(structure, members=structure.members + cut_out)
    return [Layout(whole, (), dimensioned=False, member_labels=labels, idle=cut_out)]


def opens_with_the_whole(steps: Sequence[Step]) -> bool:
    """Whether the first step draws the whole structure with its loads, so that nothing before it need."""
    return any(isinstance(step, Isolation) and step.body == "whole" and step.figures for step in steps[:1])


def thinned(steps: Sequence[Step]) -> tuple[Step, ...]:
    """In a long run of free bodies, the first few show how the rest would be drawn."""
    if len(steps) <= _MOST_DRAWN:
        return tuple(steps)
    return (*steps[:3], *map(without_figures, steps[3:]))


def without_figures(step: Step) -> Step:
    return replace(step, figures=(), steps=tuple(map(without_figures, step.steps)))
