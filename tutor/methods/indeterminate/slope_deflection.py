"""The slope-deflection method: end moments from the joints' displacements, which equilibrium settles."""

from collections.abc import Mapping
from typing import NamedTuple

from sympy import Add, Expr, S

from tutor.methods.indeterminate import axial
from tutor.methods.indeterminate.displacement.coefficients import Coefficients
from tutor.methods.indeterminate.displacement.freedoms import record_freedoms
from tutor.methods.indeterminate.displacement.handover import handed_over
from tutor.methods.indeterminate.displacement.member_equations import member_equations
from tutor.methods.indeterminate.displacement.motion import Motion
from tutor.methods.indeterminate.displacement.preliminaries import simplest_motion, unsuitable
from tutor.methods.indeterminate.displacement.solution import Displacements
from tutor.methods.indeterminate.displacement.spans import End, Overhang
from tutor.methods.indeterminate.displacement.sway import Swaying
from tutor.methods.solving import Linear
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.model.structure import Joint
from tutor.trace.steps.displacement_method import (
    JointEquation,
    JointEquations,
    SolvedEndMoments,
    SwayEquation,
    SwayOf,
)
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Written, plus


class Analysis(NamedTuple):
    lines: list[Line]
    """The equations of equilibrium, and then their solution."""
    displacements: dict[Unknown, Expr]
    values: dict[Unknown, Expr]
    """The end moments, in the page's sense, and the springs' forces."""


def objection(work: Work, question: Question) -> str | None:
    return unsuitable(work)


def redundants(work: Work, question: Question) -> Statics:
    axial.open_links(work)
    motion = simplest_motion(work, is_distribution=False)
    record_freedoms(work, motion, is_distribution=False)
    return handed_over(work, question, motion, analysed(work, motion).values)


def analysed(work: Work, motion: Motion, fixed: Mapping[End, Expr] | None = None) -> Analysis:
    values, style = member_equations(work, motion, fixed)
    if not motion.unknowns:
        return Analysis([], {}, values)
    equilibrium = _Equilibrium(work, motion, values, style)
    with work.capture() as steps:
        equations = [*map(equilibrium.of_joint, motion.rotations), *map(equilibrium.of_sway, motion.sways)]
        solved = Displacements(work, equations, motion.unknowns, style)
        solved.record(steps)
    work.record(JointEquations(steps=tuple(steps)))
    lines, found = [], {}
    for name, value in values.items():
        if (linear := Linear.of(value, motion.unknowns)).coefficients:
            written, found[name] = solved.put_into(linear)
            lines += [Line(name, written), work.result(name, found[name])]
    work.record(SolvedEndMoments(unknowns=tuple(motion.unknowns), lines=tuple(lines), yields=found))
    summary = [*map(style.equation, equations), *map(solved.result, motion.unknowns)]
    return Analysis(summary, solved.values, values | found)


class _Equilibrium:
    """Records the equation that goes with each unknown displacement."""

    def __init__(self, work: Work, motion: Motion, values: Mapping[Unknown, Expr], style: Coefficients):
        self._work, self._motion, self._values, self._style = work, motion, values, style

    def _numbered(self, zero: Expr) -> Linear:
        unknowns = self._motion.unknowns
        return Linear.of(zero, unknowns, self._work.next_number() if len(unknowns) > 1 else 0)

    def _written(self, value: Expr) -> Written:
        return self._style.expression(Linear.of(value, self._motion.unknowns))

    def of_joint(self, joint: Joint) -> Linear:
        skeleton = self._motion.skeleton
        springs = [spring.name for spring in self._motion.springs if spring.joint == joint]
        ends: list[End | Overhang] = [*skeleton.attached[joint], *skeleton.overhangs_at(joint)]
        names, couple = [*map(skeleton.moment, ends), *springs], skeleton.couple(joint)
        values = [self._values[name] for name in names]
        equation = self._numbered(Add(*values) - couple)
        lines = (
            Line(plus(names), couple),
            Line(plus(map(self._written, values)), couple, detail=True),
            self._style.equation(equation),
        )
        self._work.record(
            JointEquation(joint=joint, has_couple=couple != 0, has_spring=bool(springs), lines=lines)
        )
        return equation

    def of_sway(self, sway: SwayOf) -> Linear:
        motion, values, name = self._motion, self._values, sway.name
        swaying = Swaying(motion, name)
        forces = swaying.forces(lambda moment: (moment, values[moment]))
        earlier = motion.sways[: motion.sways.index(sway)]
        is_first = all(bool(motion.axis_of(other.name)) != bool(forces.axis) for other in earlier)
        shears = swaying.shear_step(forces, f"{name} {name.scope}", self._written, is_first)
        equation = self._numbered(forces.total)
        with self._work.capture() as steps:
            if forces.shears:
                self._work.record(shears)
        put = plus(self._written(value) for value in forces.values)
        self._work.record(
            SwayEquation(
                sway=name,
                joints=tuple(swaying.joints),
                is_virtual_work=not forces.axis,
                is_first=is_first,
                lines=(
                    forces.line(shears.yields),
                    Line(put, S.Zero, detail=True),
                    self._style.equation(equation),
                ),
                figures=(swaying.figure(forces),) if forces.axis else (),
                steps=tuple(steps),
            )
        )
        return equation
