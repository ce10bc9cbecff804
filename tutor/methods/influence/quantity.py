"""The force that an influence line is drawn for."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from sympy import Expr, S

from tutor.algebra.tidy import tidy
from tutor.errors import Fault, ProblemError
from tutor.methods.statics.case import Link, name_of
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.model.structure import Joint, Member, Place, Restraint
from tutor.model.units import FORCE, LENGTH, MOMENT, NUMBER, Dimension
from tutor.trace.steps.influence import Release
from tutor.trace.unknown import Unknown


@dataclass(frozen=True)
class Quantity:
    name: Unknown
    release: Release
    shares: Mapping[Link, Expr] = field(default_factory=dict)
    """A reaction or a bar's force, as a sum of links: an inclined roller's A_y is a share of R_A."""
    joint: Joint | None = None
    """Of the support."""
    member: Member | None = None
    """That the section is in."""
    x: Expr = S.Zero

    @property
    def dimension(self) -> Dimension:
        """Of its ordinates, which are for a load of no unit."""
        return LENGTH if self.release in ("M", "couple") else NUMBER


def quantity_of(work: Work, question: Question) -> Quantity:
    of, scope = question.of, f"influence {question.label}"
    if isinstance(of, Member):
        name = name_of(of, work.structure, scope, work.problem.spelling.get(of, ""))
        return Quantity(name, "bar", {of: S.One})
    if of in ("V", "M"):
        assert question.place is not None
        return _at_section(work, question, question.place, scope)
    for support in work.structure.supports:
        joint, held = support.joint, support.restraints
        for restraint in held:
            if (name := name_of(restraint, work.structure, scope)).name == of:
                release: Release = "force" if restraint.direction else "couple"
                return Quantity(name, release, {restraint: S.One}, joint, x=joint.point.x)
        for axis in "xy":
            if of == f"{joint.name}_{axis}":
                shares: dict[Link, Expr] = {r: share for r in held if (share := _component(r, axis)) != 0}
                return Quantity(
                    Unknown(joint.name, axis, FORCE, scope), "force", shares, joint, x=joint.point.x
                )
    raise ProblemError(Fault(f"No support exerts {of}.", "Name one of the reactions."))


def _component(restraint: Restraint, axis: str) -> Expr:
    way = restraint.direction
    return S.Zero if way is None else tidy(way.cos if axis == "x" else way.sin)


def _at_section(work: Work, question: Question, place: Place, scope: str) -> Quantity:
    structure, joint, is_moment = work.structure, place.joint, question.of == "M"
    if structure.kind == "truss":
        cause = "The members of a truss carry no shear or bending moment."
        raise ProblemError(Fault(cause, 'Name a member or a reaction, as in of = "AB".'))
    member = place.member
    if joint:
        beside = {"left" if m.end == joint else "right": m for m in structure.members_at[joint]}
        if question.side and question.side not in beside:
            cause = f"There is no beam to the {question.side} of {joint.name}."
            raise ProblemError(Fault(cause, "Leave `side` out."))
        held = structure.support_at[joint].restraints if joint in structure.support_at else ()
        jumps = any(r.freedom in (("rotation",) if is_moment else ("y", "inclined")) for r in held)
        member = beside.get(question.side or "") or member
        if jumps and len(beside) > 1 and member is None:
            cause = f"{question.of} is not the same on the two sides of the support at {joint.name}."
            raise ProblemError(Fault(cause, 'Add side = "left" or side = "right".'))
        member = member or next(iter(beside.values()))
    name = Unknown(str(question.of), joint.name if joint else "", MOMENT if is_moment else FORCE, scope)
    return Quantity(name, "M" if is_moment else "V", member=member, x=place.x)
