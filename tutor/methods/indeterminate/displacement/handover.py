"""With the end moments known, the rest of the structure is a problem in statics."""

from collections.abc import Mapping

from sympy import Expr, S

from tutor.algebra.tidy import tidy
from tutor.methods.indeterminate import axial
from tutor.methods.indeterminate.displacement.motion import Motion
from tutor.methods.indeterminate.displacement.span_by_span import SpanBySpan
from tutor.methods.indeterminate.displacement.spans import End, Overhang, Skeleton
from tutor.methods.statics.case import Case, EndForce, Link, name_of
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.trace.steps.displacement_method import MemberEnds, RestByStatics
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line


def handed_over(work: Work, question: Question, motion: Motion, values: Mapping[Unknown, Expr]) -> Statics:
    """``values`` has every end moment that was found, in the page's sense, and every spring's force."""
    skeleton = motion.skeleton
    ends: list[End | Overhang] = [*skeleton.ends, *skeleton.overhangs]
    moments: dict[Link, Expr] = {
        EndForce(end.member, end.joint, "rotation"): tidy(skeleton.turn * values[skeleton.moment(end)])
        for end in ends
        if skeleton.moment(end) in values
    }
    for tip in (joint for overhang in skeleton.overhangs for joint in overhang.joints):
        if len(meeting := work.structure.members_at[tip]) == 1 and skeleton.couple(tip) == 0:
            moments[EndForce(meeting[0], tip, "rotation")] = S.Zero
    given: dict[Link, Expr] = {
        spring.link: values[spring.name] for spring in motion.springs if not spring.joint
    }
    couples: list[Line] = []
    for end in _cut_ends(skeleton):
        link = EndForce(end.member, end.joint, "rotation")
        if _is_alone(skeleton, end):
            [restraint] = (r for r in work.structure.support_at[end.joint].restraints if not r.direction)
            given[restraint] = moments[link]
            name = name_of(restraint, work.structure)
            couples += [Line(name, skeleton.turn * skeleton.moment(end)), work.result(name, moments[link])]
        else:
            given[link] = moments[link]
    if question.find == "end_moments":
        _name_member_ends(work, skeleton, values)
    with work.capture() as steps:
        found = {line.left: line.right for line in couples if isinstance(line.left, Unknown)}
        work.record(RestByStatics(lines=tuple(couples), yields=found))
        given = axial.completed(work, given, stretching=True)
    statics = SpanBySpan(work, Case(work.structure, work.problem.loads, given=given), steps)
    statics.forces.known |= moments
    statics.end_moments = [name for name, value in values.items() if value != 0]
    if question.find != "end_moments":
        statics.begin()
    return statics


def _is_alone(skeleton: Skeleton, end: End) -> bool:
    """Whether the end's moment is just its support's reaction."""
    joint = end.joint
    is_only = len(skeleton.structure.members_at[joint]) == 1
    return is_only and skeleton.couple(joint) == 0


def _cut_ends(skeleton: Skeleton) -> list[End]:
    """A beam comes apart at its supports. A frame's bare joint stays on one member, to save a free body."""
    ends = list(skeleton.elastic_ends)
    for joint, meeting in skeleton.attached.items():
        if joint not in skeleton.structure.support_at and len(meeting) == 2 and set(meeting) <= set(ends):
            ends.remove(min(meeting, key=lambda end: end.span.direction.rise != 0))
    return ends


def _name_member_ends(work: Work, skeleton: Skeleton, values: Mapping[Unknown, Expr]) -> None:
    lines, yields = [], {}
    for end in skeleton.ends:
        name = skeleton.moment(end)
        if len(end.span.members) > 1 and name in values:
            own = skeleton.named("M", end.joint.name + end.member.other(end.joint).name)
            lines.append(Line(own, name))
            yields[own] = values[name]
    if lines:
        work.record(MemberEnds(lines=tuple(lines), yields=yields))
