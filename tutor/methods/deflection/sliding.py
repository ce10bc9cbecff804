"""Movement along the beam, which an inclined roller turns into a deflection."""

from sympy import Add, Expr

from tutor.algebra.calculus import has_x, integral
from tutor.algebra.tidy import tidy
from tutor.methods.deflection.beam import Beam
from tutor.methods.statics.cuts import cut
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.segments import segments
from tutor.model.loads import Strain
from tutor.model.structure import Joint, Member, Restraint, Structure
from tutor.model.units import LENGTH
from tutor.trace.steps.deflection import Sliding
from tutor.trace.unknown import Unknown
from tutor.trace.written import Fraction, Integral, Line, Term, Written, plus, times


def floating_rollers(structure: Structure) -> list[Restraint]:
    """The inclined rollers of a beam that nothing else holds along its length."""
    if any(restraint.freedom == "x" for restraint in structure.restraints):
        return []
    return [restraint for restraint in structure.restraints if restraint.freedom == "inclined"]


def slide_name(joint: Joint) -> Unknown:
    return Unknown("u", joint.name, LENGTH)


def give(statics: Statics, restraint: Restraint) -> tuple[list[Written], Expr]:
    """How far a support's joint moves in the direction that it holds: the working, and the value."""
    stiffness, foot = restraint.stiffness, restraint.settlement
    if stiffness is None:
        return [], foot
    [force] = statics.find([restraint])
    working: list[Written] = [
        plus([foot] * (foot != 0) + [Term((Fraction(top, stiffness),), -1)])
        for top in (statics.forces.name(restraint), force)
    ]
    return working, tidy(foot - force / stiffness)


def anchor(structure: Structure) -> Restraint | None:
    """The support from which movement along the beam is reckoned."""
    held = [restraint for restraint in structure.restraints if restraint.freedom == "x"]
    return min(held, key=lambda restraint: restraint.stiffness is not None, default=None)


def sliding(beam: Beam, statics: Statics, joint: Joint) -> tuple[Unknown, Expr]:
    """How far the joint moves to the right. With no anchor, the first roller's movement stays unknown."""
    return slide_name(joint), beam.work.once((Sliding, statics, joint), lambda: _slide(beam, statics, joint))


def _slide(beam: Beam, statics: Statics, joint: Joint) -> Expr:
    structure, name = beam.structure, slide_name(joint)
    held = anchor(structure)
    origin = (held or floating_rollers(structure)[0]).joint
    if held is None and origin == joint:
        return name
    working, start = give(statics, held) if held else ([], slide_name(origin))
    first, last = structure.joints.index(origin), structure.joints.index(joint)
    sign = 1 if last > first else -1
    changes = [
        change
        for member in structure.members[min(first, last) : max(first, last)]
        for change in _lengthening(beam, statics, member)
    ]
    value = tidy(start + sign * Add(*(change for _, change in changes)))
    if start == 0 and not changes:
        beam.work.values[name] = value
        return value
    terms = [working[-1] if working else start] * (start != 0)
    terms += [Term((written,), sign) for written, _ in changes]
    lines = (Line(name, plus(terms)), beam.work.result(name, value, "x"))
    beam.work.record(
        Sliding(joint=joint, origin=origin, is_held=bool(held), lines=lines, yields={name: value})
    )
    return value


def _lengthening(beam: Beam, statics: Statics, member: Member) -> list[tuple[Written, Expr]]:
    changes: list[tuple[Written, Expr]] = []
    for load in statics.case.loads:
        if isinstance(load, Strain) and load.member == member:
            is_heat = load.cause == "temperature"
            written = times(member.alpha, load.value, member.length) if is_heat else load.value
            changes.append((written, load.extension))
    if member.EA is None or not statics.assembly.is_axial:
        return changes
    for segment in segments(statics, beam.axis):
        if segment.member == member:
            [tension] = cut(statics, segment, "N").values()
            limits = segment.start, segment.end
            top = Integral(tension, *limits) if has_x(tension) else times(tension, segment.length)
            if tension != 0:
                changes.append((Fraction(top, member.EA), integral(tension, *limits) / member.EA))
    return changes
