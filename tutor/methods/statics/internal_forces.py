"""N, V and M at one place."""

from dataclasses import replace

from sympy import S

from tutor.errors import Fault, ProblemError
from tutor.methods.statics.cuts import section_at
from tutor.methods.statics.real import real
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.model.structure import Place, Side
from tutor.model.units import FORCE, MOMENT
from tutor.trace.finding import Finding
from tutor.trace.unknown import Unknown
from tutor.trace.written import Sense

_SENSES: dict[str, Sense | None] = {"N": "axial", "V": None, "M": "bending"}


def internal_forces(work: Work, question: Question) -> list[Finding]:
    assert question.place is not None
    statics = real(work, question)
    place, sides = _sides(work, question.place, question.side)
    if place.member in statics.assembly.bars and place.member:
        values = [statics.bar_forces([place.member])[place.member], S.Zero, S.Zero]
    else:
        if len(sides) > 1:
            left, right = (list(section_at(statics.unseen, place, side, "NVM").values()) for side in sides)
            if jumps := [quantity for quantity, a, b in zip("NVM", left, right, strict=True) if a != b]:
                cause = f"{' and '.join(jumps)} {'jumps' if len(jumps) == 1 else 'jump'} at this place."
                raise ProblemError(Fault(cause, 'Add side = "left" or side = "right".'))
        values = list(section_at(statics, place, sides[0], "NVM").values())
    findings = []
    for quantity, value in zip("NVM", values, strict=True):
        dimension = MOMENT if quantity == "M" else FORCE
        sense = _SENSES[quantity] if quantity == "N" or work.structure.kind == "beam" else None
        findings.append(Finding(quantity, value, Unknown(quantity), dimension, sense))
    return findings


def _sides(work: Work, place: Place, side: str | None) -> tuple[Place, list[Side]]:
    """The place on one axis, and the sides of it that may be meant."""
    structure = work.structure
    if place.axis is None:
        assert place.joint is not None
        meeting = structure.members_at[place.joint]
        if side:
            meeting = [m for m in meeting if (m.end if side == "left" else m.start) == place.joint] or meeting
        if len(meeting) > 1:
            member = meeting[0]
            fix = f'Name the member, as in on = "{place.joint.name}{member.other(place.joint).name}", x = 0.'
            raise ProblemError(
                Fault(f"Several members meet at {place.joint.name}, each with its own forces.", fix)
            )
        place = structure.place_of(place.joint, meeting[0])
    compare, axis = work.order.compare, place.axis
    assert axis is not None
    if structure.kind != "beam":
        place = replace(place, member=axis.members[0])
    if compare(place.x, axis.start) == 0 or compare(place.x, axis.end) == 0:
        return place, ["right" if compare(place.x, axis.start) == 0 else "left"]
    if not side and place.joint and place.member:
        side = "right" if place.joint == place.member.start else "left"
    return place, ["left"] if side == "left" else ["right"] if side == "right" else ["left", "right"]
