"""Axial force, shear and moment diagrams, from a cut in every segment."""

from collections.abc import Sequence

from tutor.algebra.calculus import at
from tutor.algebra.roots import zeros_inside
from tutor.methods.statics.curves import curves
from tutor.methods.statics.cuts import cut
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.features import Profile, conclude, record_turning_point
from tutor.methods.statics.member_bodies import find_end_forces
from tutor.methods.statics.real import real
from tutor.methods.statics.segments import segments
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.model.structure import Axis, Member, Side
from tutor.trace.finding import Finding
from tutor.trace.step import Cell, Table
from tutor.trace.steps.diagrams import KeyValues
from tutor.trace.unknown import Unknown
from tutor.trace.written import At, Beside, Line


def objection(work: Work, question: Question) -> str | None:
    return None


def prepared(work: Work, question: Question) -> tuple[Statics, list[Axis]]:
    """The axes to draw, with the forces on them found."""
    statics, structure = real(work, question), work.structure
    if structure.kind == "truss":
        statics.bar_forces([question.on] if question.on else None)
    elif structure.kind == "frame":
        find_end_forces(statics, [question.on] if question.on else structure.members)
    return statics, [structure.axis_of[question.on]] if question.on else list(structure.axes)


def diagrams(work: Work, question: Question) -> list[Finding]:
    statics, axes = prepared(work, question)
    profiles = [profile for axis in axes for profile in _by_cuts(statics, axis, question.on)]
    if cut_ones := [profile for profile in profiles if profile.names]:
        work.record(_key_values(statics, cut_ones))
    for profile in cut_ones:
        for x in profile.turning:
            record_turning_point(work, profile, x, is_first=x is profile.turning[0])
    return conclude(statics, question, profiles)


def _by_cuts(statics: Statics, axis: Axis, only: Member | None) -> list[Profile]:
    if axis.members[0] in statics.assembly.bars:
        return [Profile(span.segment, span.functions, {}, []) for span in curves(statics, axis)]
    assembly = statics.apart if statics.structure.kind == "frame" else statics.assembly
    profiles = []
    for segment in segments(statics, axis, assembly=assembly):
        if only is None or segment.member == only:
            found = cut(statics, segment, "NVM", assembly)
            functions = dict(zip("NVM", found.values(), strict=True))
            turning = zeros_inside(functions["V"], segment.start, segment.end, statics.work.order)
            profiles.append(Profile(segment, functions, dict(zip("NVM", found, strict=True)), turning))
    return profiles


def _key_values(statics: Statics, profiles: Sequence[Profile]) -> KeyValues:
    quantities = "NVM" if statics.assembly.is_axial else "VM"
    is_frame = statics.structure.kind == "frame"
    ends = [(p, x) for p in profiles for x in (p.segment.start, p.segment.end)]
    values = [[at(p.functions[quantity], x) for quantity in quantities] for p, x in ends]
    rows: list[tuple[Cell, ...]] = []
    has_jump = False
    for index, (profile, x) in enumerate(ends):
        axis, neighbour = profile.segment.axis, index + (1 if index % 2 else -1)
        is_shared = 0 <= neighbour < len(ends) and ends[neighbour][0].segment.axis is axis
        is_jump = is_shared and values[neighbour] != values[index]
        if is_shared and not is_jump and index % 2 == 0:
            continue
        has_jump |= is_jump
        side: Side | None = ("left" if index % 2 else "right") if is_jump else None
        joint = next((joint.name for joint, position in axis.joints.items() if position == x), None)
        cells = (
            Line(At(profile.names[q], x), value) for q, value in zip(quantities, values[index], strict=True)
        )
        member = [Unknown(axis.name) if x == axis.start else None] if is_frame else []
        rows.append((*member, Unknown(joint) if joint else None, Beside(x, side), *cells))
    return KeyValues(quantities=quantities, has_jump=has_jump, tables=(Table(tuple(rows)),))
