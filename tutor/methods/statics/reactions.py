"""The questions that ask for reactions and for end moments."""

from sympy import Add, Expr, S

from tutor.algebra.tidy import tidy
from tutor.methods.statics.actions import force_terms, simple_action
from tutor.methods.statics.case import EndForce, name_of
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.real import real
from tutor.methods.statics.stability import stability_of
from tutor.methods.work import Work
from tutor.model.geometry import RIGHT, UP
from tutor.model.questions import Question
from tutor.model.structure import Restraint, Support
from tutor.model.units import FORCE, MOMENT
from tutor.trace.finding import Finding
from tutor.trace.steps.statics import Components, EndMoments
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, plus


def objection(work: Work, question: Question) -> str | None:
    degree = stability_of(work).degree
    return f"the {work.structure.kind} is indeterminate to degree {degree}" if degree else None


def reactions(work: Work, question: Question) -> list[Finding]:
    statics = real(work, question)
    values = statics.reactions()
    findings = []
    for support in work.structure.supports:
        for restraint in support.restraints:
            name = statics.forces.name(restraint)
            sense = restraint.direction if restraint.freedom == "inclined" else restraint.freedom
            findings.append(
                Finding("" if name.sup else name.name, values[restraint], name, name.dimension, sense)
            )
        if any(restraint.freedom == "inclined" for restraint in support.restraints):
            findings += _components(statics, support, values)
    return findings


def _components(statics: Statics, support: Support, values: dict[Restraint, Expr]) -> list[Finding]:
    work, forces, joint = statics.work, statics.forces, support.joint
    held = [restraint for restraint in support.restraints if restraint.direction]
    known = {forces.name(restraint): values[restraint] for restraint in held}
    actions = [simple_action("", "reaction", joint.point, r.direction, forces.name(r)) for r in held]
    lines, found = [], {}
    for axis, along in (("x", RIGHT), ("y", UP)):
        entries = [entry for action in actions for entry in force_terms(action, along, work.order.number)]
        name = Unknown(joint.name, axis, FORCE)
        found[name] = tidy(Add(*(entry.value for entry in entries)).xreplace(known))
        lines += [Line(name, plus(entry.term for entry in entries)), work.result(name, found[name])]
    work.record(Components(joint=joint, lines=tuple(lines), yields=found))
    return [
        Finding(name.name, value, name, FORCE, "x" if name.sub == "x" else "y")
        for name, value in found.items()
    ]


def end_moments(work: Work, question: Question) -> list[Finding]:
    statics, structure = real(work, question), work.structure
    ends = [EndForce(m, joint, "rotation") for m in structure.members if not m.bar for joint in m.ends]
    names = {end: name_of(end, structure) for end in ends}
    values = {end: statics.forces.known[end] for end in ends if end in statics.forces.known}
    statics.forces.cite(values)
    if rest := [end for end in ends if end not in values]:
        values |= _from_bending_moments(statics, rest)
    sense = "clockwise" if work.problem.display.end_moments == "clockwise" else "rotation"
    return [Finding(names[end].name, values[end], names[end], MOMENT, sense) for end in ends]  # type: ignore[arg-type]


def _from_bending_moments(statics: Statics, ends: list[EndForce]) -> dict[EndForce, Expr]:
    from tutor.methods.statics.cuts import section_at
    from tutor.methods.statics.segments import is_bare_end

    work, structure = statics.work, statics.structure
    turn = -1 if work.problem.display.end_moments == "clockwise" else 1
    values, lines, found = {}, [], {}
    for end in ends:
        member, joint = end.member, end.joint
        is_start = joint == member.start
        if is_bare_end(statics, member, joint):
            name, moment = None, S.Zero
        else:
            place = structure.place_of(joint, member)
            [(name, moment)] = section_at(statics, place, "right" if is_start else "left", "M").items()
        values[end] = tidy(-moment if is_start else moment)
        shown = name_of(end, structure, "" if turn == 1 else "clockwise")
        found[shown] = tidy(turn * values[end])
        lines += [Line(shown, (-turn if is_start else turn) * name)] if name is not None else []
        lines.append(work.result(shown, found[shown]))
    work.record(EndMoments(lines=tuple(lines), yields=found))
    return values
