"""The primary structure: what is left when the redundants are taken away, and how it is drawn."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import chain

from sympy import Rational, S

from tutor.algebra.tidy import tidy
from tutor.methods.indeterminate.choice import candidates, first_to_spare
from tutor.methods.statics.case import EndForce, Link
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.work import Work
from tutor.model.geometry import RIGHT, UP, Point
from tutor.model.structure import Joint, Member, Restraint, Structure, Support
from tutor.trace.figures import Arrow
from tutor.trace.written import Written

WIDE = Rational(1, 3)
"""The share of a cut member that is left out, to make room for the forces on the two faces."""
_SLIT, _BESIDE = Rational(1, 16), Rational(1, 8)

RELEASED = "released links"
"""The key under which a method leaves the links that it took away."""


def released_for_virtual_work(statics: Statics) -> list[Link]:
    """Known links whose loss leaves the structure determinate: an earlier part's, if it chose any."""
    work, given = statics.work, statics.case.given
    if not given:
        return []
    earlier: list[Link] = work.once(RELEASED, list)
    links = chain(earlier, candidates(work), given)
    return first_to_spare(work, (link for link in links if link in given or not isinstance(link, EndForce)))


def drawn_without(work: Work, links: Sequence[Link], gap: Rational = _SLIT) -> Structure:
    """For figures only: with lesser supports, bars left out, hinges put in and members cut short."""
    structure = work.structure
    if not links:
        return structure
    supports = (lesser_support(support, links) for support in structure.supports)
    members = {member: member for member in structure.members if member not in links}
    joints, hinges = list(structure.joints), set(structure.hinges)
    for member, joint in dict.fromkeys(link[:2] for link in links if isinstance(link, EndForce)):
        now = members[member]
        if any(EndForce(member, joint, way) in links for way in ("x", "y")):
            joints.append(face := Joint(joint.name + "'", _near(member, joint, gap)))
            members[member] = replace(now, start=face) if joint == member.start else replace(now, end=face)
        elif len(structure.members_at[joint]) == 2:
            hinges.add(joint.name)
        else:
            members[member] = replace(now, releases=now.releases | {joint.name})
    return Structure(
        structure.kind,
        tuple(joints),
        tuple(members.values()),
        tuple(filter(None, supports)),
        frozenset(hinges),
    )


def at_rest(structure: Structure) -> Structure:
    """Without its settlements, which are no part of a unit system."""
    supports = (replace(support, dx=S.Zero, dy=S.Zero, rotation=S.Zero) for support in structure.supports)
    return replace(structure, supports=tuple(supports))


def _near(member: Member, joint: Joint, share: Rational) -> Point:
    far = member.other(joint).point
    return Point(*(tidy(a + share * (b - a)) for a, b in zip(joint.point, far, strict=True)))


def lesser_support(support: Support, links: Sequence[Link]) -> Support | None:
    """What is left of it without these links."""
    kept = [restraint for restraint in support.restraints if restraint not in links]
    if len(kept) == len(support.restraints):
        return support
    springs = {f"k{r.freedom[0]}": r.stiffness for r in kept if r.stiffness is not None}
    forces = [r.direction for r in kept if r.stiffness is None and r.direction]
    is_clamped = any(r.stiffness is None and r.direction is None for r in kept)
    moves = {
        f"d{r.freedom}" if r.direction else "rotation": r.settlement for r in kept if r.freedom != "inclined"
    }
    base = replace(Support(support.joint, "spring"), **springs, **moves)
    if len(forces) == 2:
        return replace(base, type="fixed" if is_clamped else "pin")
    if forces:
        return replace(base, type="guided" if is_clamped else "roller", direction=forces[0])
    if is_clamped:
        return replace(base, type="guided", direction=RIGHT)
    return base if springs else None


def redundant_arrows(
    work: Work, labels: Mapping[Link, Written], links: Collection[Link] = ()
) -> tuple[Arrow, ...]:
    """Each in its positive sense. A force inside the structure is a pair."""
    arrows: list[Arrow] = []
    for link, label in labels.items():
        if isinstance(link, Restraint):
            arrows.append(Arrow(link.joint.point, link.direction, label, "reaction"))
        elif isinstance(link, Member):
            arrows += [Arrow(joint.point, link.away_from(joint), label, "member") for joint in link.ends]
        else:
            member, joint, way = link.member, link.joint, {"x": RIGHT, "y": UP}.get(link.freedom)
            is_cut = any(EndForce(member, joint, other) in (links or labels) for other in ("x", "y"))
            others = [other for other in work.structure.members_at[joint] if other is not member]
            here = _near(member, joint, WIDE if is_cut else _BESIDE)
            there = _near(others[0], joint, _BESIDE) if len(others) == 1 and not is_cut else joint.point
            arrows.append(Arrow(here, way, label, "connection"))
            arrows.append(
                Arrow(there, way.reversed() if way else None, label, "connection", clockwise=not way)
            )
    return tuple(arrows)
