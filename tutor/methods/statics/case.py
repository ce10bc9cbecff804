"""A structure under one set of loads, and the names of the forces in it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from sympy import Expr

from tutor.model.loads import Load
from tutor.model.structure import Freedom, Joint, Member, Restraint, Structure
from tutor.model.units import FORCE, MOMENT
from tutor.trace.unknown import Unknown


class EndForce(NamedTuple):
    """What a joint exerts on the end of a member: a force along x or y, or an anticlockwise couple."""

    member: Member
    joint: Joint
    freedom: Freedom


Link: TypeAlias = Restraint | Member | EndForce
"""A force that equilibrium may be asked for: a reaction, the tension in a bar, or an end force."""


@dataclass(frozen=True, eq=False)
class Case:
    structure: Structure
    loads: tuple[Load, ...]
    scope: str = ""
    """Empty for the problem as it was set. Any other case needs a scope of its own."""
    given: Mapping[Link, Expr] = field(default_factory=dict)
    """Forces known beforehand, such as redundants. They must leave the rest determinate.

    A value may hold unknowns. One of zero takes the link away, as in a primary structure.
    """
    virtual: bool = False
    """Its internal forces are written n, v and m, and carry no units."""


def name_of(link: Link, structure: Structure, scope: str = "", spelling: str = "") -> Unknown:
    """A_x, M_A or R_A for a reaction, AB for a bar, and B_x or M_BA at the end of a member."""
    if isinstance(link, Member):
        return Unknown(spelling or link.name, "", FORCE, scope)
    joint, freedom = link.joint, link.freedom
    if isinstance(link, EndForce):
        if freedom == "rotation":
            return Unknown("M", joint.name + link.member.other(joint).name, MOMENT, scope)
        bending = [member for member in structure.members_at[joint] if not member.bar]
        sup = "" if len(bending) == 2 and joint not in structure.support_at else link.member.name
        return Unknown(joint.name, freedom, FORCE, f"{scope} on {link.member.name}", sup)
    if freedom == "rotation":
        return Unknown("M", joint.name, MOMENT, scope)
    if freedom == "inclined":
        return Unknown("R", joint.name, FORCE, scope)
    # Beside an inclined roller, A_x and A_y are the whole reaction's components.
    is_part = any(other.freedom == "inclined" for other in structure.support_at[joint].restraints)
    return Unknown(joint.name, freedom, FORCE, scope, "s" if is_part else "")
