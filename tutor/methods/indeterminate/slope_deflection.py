"""The slope-deflection method: end moments from the joints' displacements, which equilibrium settles."""

from collections.abc import Mapping
from typing import NamedTuple

from sympy import Add, Expr, S

from tutor.methods.indeterminate import axial
from tutor.methods.indeterminate.displacement.handover import handed_over
from tutor.methods.indeterminate.displacement.member_equations import member_equations
from tutor.methods.indeterminate.displacement.motion import Motion
from tutor.methods.indeterminate.displacement.preliminaries import motion_of, record_freedoms, unsuitable
from tutor.methods.indeterminate.displacement.solution import Displacements, equation_line, in_order
from tutor.methods.indeterminate.displacement.spans import End
from tutor.methods.indeterminate.displacement.sway import Swaying
from tutor.methods.solving import Linear
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.model.structure import Joint
from tutor.model.units import FORCE
from tutor.trace.steps.displacement_method import (
    JointEquation,
    JointEquations,
    SolvedEndMoments,
    SwayEquation,
)
from tutor.trace.unknown import Unknown
from tutor.trace.written import Balance, Line, Written, plus


class Analysis(NamedTuple):
    equations: list[Linear]
    results: list[Line]
    displacements: dict[Unknown, Expr]
    values: dict[Unknown, Expr]
    """The end moments, in the page's sense, and the springs' forces."""


def objection(work: Work, question: Question) -> str | None:
    return unsuitable(work)


def redundants(work: Work, question: Question) -> Statics:
    axial.open_links(work)
    motion = motion_of(work, by_storey=True)
    record_freedoms(work, motion, is_distribution=False)
    return handed_over(work, question, motion, analysed(work, motion).values)


def analysed(work: Work, motion: Motion, fixed: Mapping[End, Expr] | None = None) -> Analysis:
    values = member_equations(work, motion, fixed)
    if not motion.unknowns:
        return Analysis([], [], {}, values)
    with work.capture() as steps:
        equations = [_joint_equation(work, motion, joint, values) for joint in motion.rotations]
        equations += [_sway_equation(work, motion, sway.name, values) for sway in motion.sways]
        solved = Displacements(work, equations, motion.unknowns)
        solved.record()
    work.record(JointEquations(steps=tuple(steps)))
    lines, found = [], {}
    for name, value in values.items():
        if (linear := Linear.of(value, motion.unknowns)).coefficients:
            written, found[name] = solved.put_into(linear)
            lines += [Line(name, written), work.result(name, found[name])]
    work.record(
        SolvedEndMoments(
            is_loaded=fixed is None, unknowns=tuple(motion.unknowns), lines=tuple(lines), yields=found
        )
    )
    return Analysis(equations, list(map(solved.result, motion.unknowns)), solved.values, values | found)


def _linear(work: Work, motion: Motion, zero: Expr) -> Linear:
    return Linear.of(zero, motion.unknowns, work.next_number() if len(motion.unknowns) > 1 else 0)


def _joint_equation(work: Work, motion: Motion, joint: Joint, values: Mapping[Unknown, Expr]) -> Linear:
    skeleton = motion.skeleton
    springs = [spring.name for spring in motion.springs if spring.joint == joint]
    names = [*map(skeleton.moment, (*skeleton.attached[joint], *skeleton.overhangs_at(joint))), *springs]
    couple = skeleton.couple(joint)
    equation = _linear(work, motion, Add(*(values[name] for name in names)) - couple)
    put = plus(in_order(Linear.of(values[name], motion.unknowns)) for name in names)
    lines = (Line(plus(names), couple), Line(put, couple, detail=True), equation_line(equation))
    work.record(JointEquation(joint=joint, has_couple=couple != 0, has_spring=bool(springs), lines=lines))
    return equation


def _sway_equation(work: Work, motion: Motion, sway: Unknown, values: Mapping[Unknown, Expr]) -> Linear:
    def read(name: Unknown) -> tuple[Written, Expr]:
        return name, values[name]

    swaying = Swaying(motion, sway)
    forces = swaying.forces(read)
    names = {end: Unknown("V", end.name, FORCE, f"{sway.name} {sway.scope}") for end in forces.shears}
    lines, shears = [], {}
    for end, (term, value) in forces.shears.items():
        linear = Linear.of(value, motion.unknowns)
        shears[names[end]] = linear.left - linear.constant
        lines += [Line(names[end], term), Line(names[end], in_order(linear))]
    equation = _linear(work, motion, forces.total)
    terms = plus((*(entry.term for entry in forces.others), *shears))
    lines += [
        Line(terms, S.Zero, balance=Balance("F", forces.axis) if forces.axis else None),
        equation_line(equation),
    ]
    earlier = motion.sways[: [other.name for other in motion.sways].index(sway)]
    work.record(
        SwayEquation(
            sway=sway,
            joints=tuple(swaying.joints),
            shears=tuple(shears),
            is_virtual_work=not forces.axis,
            is_first=all(bool(motion.axis_of(other.name)) != bool(forces.axis) for other in earlier),
            lines=tuple(lines),
            figures=(swaying.figure(names),) if forces.axis else (),
            yields=shears,
        )
    )
    return equation
