"""Macaulay's method: one expression for M(x), in brackets that switch on at each load, integrated twice."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from sympy import Expr, S

from tutor.algebra.calculus import has_x
from tutor.algebra.symbols import X
from tutor.methods.deflection import answers, redundancy
from tutor.methods.deflection import beam as beams
from tutor.methods.deflection.beam import Beam
from tutor.methods.deflection.brackets import (
    Bracket,
    derivatives,
    in_order,
    is_polynomial,
    merged,
    moment_brackets,
    opened,
)
from tutor.methods.deflection.functions import Function
from tutor.methods.deflection.integration import Branch, Names, record_integration
from tutor.methods.deflection.moments import lone_end
from tutor.methods.statics import bodies
from tutor.methods.statics.actions import simple_action
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.work import Work
from tutor.model.geometry import UP
from tutor.model.loads import DistributedLoad
from tutor.model.questions import Question
from tutor.model.units import FORCE, MOMENT
from tutor.trace.figures import FreeBody, Measure, Stretch
from tutor.trace.finding import Finding
from tutor.trace.steps.deflection import BracketMoment, SteppedCurvature
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Written


def objection(work: Work, question: Question) -> str | None:
    if reason := beams.objection(work, question):
        return reason
    return None if is_polynomial(work.problem.loads) else "its brackets describe only polynomial loads"


def elastic_curve(work: Work, question: Question) -> list[Finding]:
    return answers.elastic_curve(redundancy.integrated(work, question, _integrate))


def max_deflection(work: Work, question: Question) -> list[Finding]:
    return answers.max_deflection(redundancy.integrated(work, question, _integrate))


def displacement(work: Work, question: Question) -> list[Finding]:
    return answers.displacement(redundancy.integrated(work, question, _integrate), question)


def redundants(work: Work, question: Question) -> Statics:
    return redundancy.redundants(work, question, _integrate)


def _integrate(beam: Beam, statics: Statics, names: Names) -> list[Branch]:
    axis = beam.axis
    moment, terms = _record_moment(beam, statics)
    flexibilities = {beam.flexibility(member) for member in axis.members}
    flexibility = flexibilities.pop() if len(flexibilities) == 1 else None
    written: list[Written] = []
    if flexibility is None:
        curvature = _stepped(beam, merged(terms))
    else:
        curvature = merged(bracket.times(flexibility) for bracket in terms)
        written = [beam.sign * flexibility * moment]
    curvature = [bracket.times(beam.sign) for bracket in curvature]
    first, second = names.constant("theta"), names.constant("v")
    jumps = [Bracket(x, 0, names.constant("theta")) for x in beam.hinges]
    slope = in_order([*(bracket.integrated() for bracket in curvature), *jumps], beam.order)
    theta = Function(beam, names.function("theta"), S.Zero, tuple(slope), (first,))
    v = Function(beam, names.function("v"), S.Zero, tuple(b.integrated() for b in slope), (first * X, second))
    branch = Branch(axis.start, axis.end, theta, v)
    written.append(Function(beam, moment, S.Zero, tuple(curvature)).written())
    record_integration(beam, branch, written, flexibility, [(jump.start, jump.size) for jump in jumps])
    return [branch]


def _record_moment(beam: Beam, statics: Statics) -> tuple[Unknown, list[Bracket]]:
    """Written with the reactions' names, then with their values, and then with like terms gathered."""
    axis, name, loads = beam.axis, Unknown("M", "", MOMENT, "brackets", function=True), statics.case.loads
    reactions = (statics.unseen if lone_end(beam, statics) == "right" else statics).reactions()
    every = moment_brackets(beam, reactions, loads)
    terms = [bracket for bracket in every if bracket.start != axis.end]
    at_end = every[len(terms) :]
    names = {
        restraint: statics.forces.name(restraint) for restraint, value in reactions.items() if value != 0
    }
    named = [bracket for bracket in moment_brackets(beam, names, loads) if bracket.start != axis.end]
    last = terms[-1].start if terms else axis.start
    x = (2 * last + 3 * axis.end) / 5
    stages = dict.fromkeys(map(tuple, (named, terms, merged(terms))))
    forms = [Function(beam, name, S.Zero, stage).written() for stage in stages]
    lines = [Line(name, form, where=({X: x},)) for form in forms]
    spread = [load for load in loads if isinstance(load, DistributedLoad) and load.direction.rise != 0]
    beam.work.record(
        BracketMoment(
            has_brackets=last != axis.start,
            has_couples=any(bracket.power == 0 and bracket.start != axis.start for bracket in terms),
            stopped=tuple(beam.order.ascending(load.end for load in spread if load.end != axis.end)),
            balance=Line(name, -opened(at_end), where=({X: x},)),
            lines=tuple(lines),
            yields={name: forms[-1]},
            figures=(_free_body(beam, statics, x),),
        )
    )
    return name, terms


def _free_body(beam: Beam, statics: Statics, x: Expr) -> FreeBody:
    """The beam cut just short of its right-hand end."""
    axis, assembly = beam.axis, statics.assembly
    free = statics.forces.isolate(assembly, bodies.whole(assembly), with_distributed=False)
    free.x, face = x, axis.point(X)
    # Several loads, all run on to the cut, would bury the beam.
    spread = [load for _, load in assembly.on_axis.get(axis, ())]
    is_cancelled_in_sight = len(spread) == 1 and not has_x(spread[0].intensity)
    free.stretches = [Stretch(axis, axis.start, X, "end")]
    free.joints = [joint for joint, place in axis.joints.items() if beam.order.number(place - x) < 0]
    free.actions = [action for action in free.actions if action.point.x != axis.end]
    for load in spread:
        runs_on = load.end == axis.end or is_cancelled_in_sight
        free.distributed.append(replace(load, end=X) if runs_on else load)
        if runs_on and load.end != axis.end:
            free.distributed.append(replace(load, start=load.end, end=X, intensity=-load.intensity))
    for letter, way, dimension in (("V", UP.reversed(), FORCE), ("M", None, MOMENT)):
        name = Unknown(letter, "", dimension, "brackets", function=True)
        free.actions.append(simple_action(letter, "internal", face, way, name))
    return free.figure(measures=[Measure(axis.point(axis.start), face, X - axis.start)])


def _stepped(beam: Beam, terms: Sequence[Bracket]) -> list[Bracket]:
    """Each term is scaled for the EI where it starts, and at each change of EI those before are corrected."""
    members, at_joint = beam.axis.members, beam.axis.joints
    stretches = [(at_joint[member.start], at_joint[member.end]) for member in members]
    found = [b.times(beam.flexibility(members[beam.index_at(stretches, b.start)])) for b in terms]
    lines, changes = [], []
    for before, after in pairwise(members):
        x, change = at_joint[after.start], beam.flexibility(after) - beam.flexibility(before)
        so_far = opened(bracket for bracket in terms if beam.order.compare(bracket.start, x) < 0)
        if change != 0 and so_far != 0:
            again = tuple(Bracket(x, n, size) for n, size in derivatives(so_far, x))
            written = Function(beam, Unknown("M"), S.Zero, again).written()
            lines.append(Line(so_far, written, where=({X: (x + beam.axis.end) / 2},)))
            changes.append((after.start, change))
            found += [bracket.times(change) for bracket in again]
    factors = tuple(factor for factor, _ in groupby(map(beam.flexibility, members)))
    beam.work.record(
        SteppedCurvature(
            stiffnesses=beam.stiffnesses, factors=factors, changes=tuple(changes), lines=tuple(lines)
        )
    )
    return merged(in_order(found, beam.order))
