"""A frame taken apart, so that each member can be dealt with alone."""

from collections.abc import Sequence

from tutor.methods.statics import bodies
from tutor.methods.statics.equilibrium import Statics
from tutor.model.structure import Member
from tutor.trace.steps.statics import Dismember, Isolation


def find_end_forces(statics: Statics, members: Sequence[Member]) -> None:
    """Records the reactions, then the free body of each member with the forces at its ends."""
    apart, forces = statics.apart, statics.forces
    statics.reactions()
    if bars := [member for member in members if member in apart.bars]:
        statics.find(bars)
    each = {m: bodies.body_of("part", [apart.part_of[m]]) for m in members if m not in apart.bars}
    if len(statics.structure.members) > 1 and any((member,) not in forces.shown for member in each):
        statics.work.record(Dismember())
    statics.find((pull.link for body in each.values() for pull in body.pulls), apart)
    for member, body in each.items():
        if (member,) not in forces.shown and len(statics.structure.members) > 1:
            forces.shown.add((member,))
            figure = forces.isolate(apart, body).figure()
            statics.work.record(
                Isolation(body="part", joints=member.ends, members=(member,), figures=(figure,))
            )
