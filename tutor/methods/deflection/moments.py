"""The bending moment along the beam, from one cut in each length that has a formula of its own."""

from dataclasses import replace

from sympy import Expr

from tutor.methods.deflection.beam import Beam
from tutor.methods.statics.cuts import cut
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.segments import Segment, divided, easier_side
from tutor.model.loads import DistributedLoad, Strain
from tutor.model.structure import Side
from tutor.trace.unknown import Unknown


def lengths(beam: Beam, statics: Statics) -> list[Segment]:
    """A length is not ended by a joint that only names a point, or by a load on a rigid member."""
    held = {*beam.hinges, *(beam.axis.joints[support.joint] for support in beam.structure.supports)}
    loaded: set[Expr] = set()
    for load in statics.case.loads:
        if not isinstance(load, Strain):
            loaded |= {load.start, load.end} if isinstance(load, DistributedLoad) else {load.place.x}
    found: list[Segment] = []
    for segment in divided(statics, beam.axis):
        flexibility, x = beam.flexibility(segment.member), segment.start
        is_idle = flexibility == 0 or (x in beam.joint_at and x not in loaded)
        if found and beam.flexibility(found[-1].member) == flexibility and is_idle and x not in held:
            segment = replace(found.pop(), end=segment.end)
        found.append(segment)
    return [replace(s, name=str(n) if len(found) > 1 else "") for n, s in enumerate(found, 1)]


def moment_in(beam: Beam, statics: Statics, segment: Segment) -> tuple[Unknown, Expr]:
    if lone_end(beam, statics) != "right":
        segment = easier_side(statics, segment)
    # Where the length spans joints, the cut goes through the member in which it is drawn.
    number, share = beam.order.number, 0.6 if segment.keep == "left" else 0.4
    drawn = number(segment.start) + share * number(segment.length)
    member = next(m for m in beam.axis.members if number(beam.axis.joints[m.end]) > drawn)
    [(name, moment)] = cut(statics, replace(segment, member=member), "M").items()
    return name, moment


def lone_end(beam: Beam, statics: Statics) -> Side | None:
    """The end that has all the reactions still unknown, as a cantilever's has. Cuts can do without them."""
    structure, known = beam.structure, statics.forces.known
    unknown = {r.joint for r in structure.restraints if r.freedom != "x" and r not in known}
    if beam.hinges or len(unknown) != 1:
        return None
    return "left" if structure.joints[0] in unknown else "right" if structure.joints[-1] in unknown else None


def find_reactions(beam: Beam, statics: Statics) -> None:
    if len(statics.structure.supports) > 1 and not lone_end(beam, statics):
        statics.reactions()
