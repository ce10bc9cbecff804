"""The lengths of a member over which one expression gives N, V or M, and which side of a cut to keep."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, S

from tutor.algebra.calculus import at, has_x
from tutor.algebra.symbols import X
from tutor.algebra.tidy import tidy
from tutor.methods.statics.assembly import Assembly, Pull
from tutor.methods.statics.equilibrium import Statics
from tutor.model.loads import Couple, DistributedLoad, Force
from tutor.model.structure import Axis, Joint, Member, Side


@dataclass(frozen=True)
class Segment:
    axis: Axis
    member: Member
    start: Expr
    end: Expr
    """Positions on the axis."""
    keep: Side = "left"
    """The side of the cut that is the free body. Left is towards the start of the axis."""
    name: str = ""
    """The subscript of its N, V and M."""
    position: Expr = X
    """Of the cut on the axis: x itself, or an expression in an x that is measured from one end."""

    @property
    def length(self) -> Expr:
        return tidy(self.end - self.start)

    @property
    def limits(self) -> tuple[Expr, Expr]:
        """Of x."""
        return (self.start, self.end) if self.position == X else (S.Zero, self.length)


class Beyond(NamedTuple):
    """What lies on the kept side of a cut, within the part that is cut."""

    members: list[Member]
    joints: list[Joint]
    pulls: list[Pull]
    loads: list[tuple[int, Force | Couple]]


def beyond(assembly: Assembly, segment: Segment) -> Beyond:
    member, is_left = segment.member, segment.keep == "left"
    end = member.start if is_left else member.end
    is_held = member in assembly.attached[end]
    members, joints = assembly.reach([], [end], without=member) if is_held else ([], [])
    inside = {*members, *joints}
    pulls = [
        pull
        for pull in assembly.part_of[member].pulls
        if (pull.member or pull.joint) in inside or (pull.member is member and pull.joint == end)
    ]
    pulls = [pull for pull in pulls if pull.opposite not in pulls]
    compare = assembly.order.compare
    loads = [
        (index, load)
        for index, load in assembly.in_member.get(member, ())
        if (compare(load.place.x, segment.start) <= 0 if is_left else compare(load.place.x, segment.end) >= 0)
    ]
    loads += [pair for joint in joints for pair in assembly.at_joint.get(joint, ())]
    loads += [pair for other in members for pair in assembly.in_member.get(other, ())]
    return Beyond(members, joints, pulls, loads)


def is_bare_end(statics: Statics, member: Member, joint: Joint) -> bool:
    """Whether the member's end plainly has no moment: it is pinned, or nothing else is there to turn it."""
    structure, assembly = statics.structure, statics.assembly
    if member in assembly.bars:
        return True
    loads = [load for _, load in (*assembly.at_joint.get(joint, ()), *assembly.in_member.get(member, ()))]
    if any(isinstance(load, Couple) and load.place.joint == joint for load in loads):
        return False
    others = [m for m in structure.members_at[joint] if m is not member and not structure.is_pinned(m, joint)]
    held = structure.support_at[joint].restraints if joint in structure.support_at else ()
    return structure.is_pinned(member, joint) or not (others or any(r.direction is None for r in held))


def divided(statics: Statics, axis: Axis, also_at: Iterable[Expr] = ()) -> list[Segment]:
    """Between every joint, every change of load and every position in ``also_at``, in order."""
    assembly, order = statics.assembly, statics.work.order
    marks = [x for _, load in assembly.on_axis.get(axis, ()) for x in (load.start, load.end)]
    marks += [load.place.x for member in axis.members for _, load in assembly.in_member.get(member, ())]
    stations = order.ascending([*axis.joints.values(), *marks, *also_at])
    found, members = [], iter(axis.members)
    member = next(members)
    for start, end in pairwise(stations):
        if order.compare(start, axis.joints[member.end]) >= 0:
            member = next(members)
        found.append(Segment(axis, member, start, end))
    prefix = "" if statics.structure.kind == "beam" or len(statics.structure.members) == 1 else axis.name
    return [replace(s, name=prefix + (str(n) if len(found) > 1 else "")) for n, s in enumerate(found, 1)]


def segments(
    statics: Statics, axis: Axis, also_at: Iterable[Expr] = (), assembly: Assembly | None = None
) -> list[Segment]:
    """As ``divided``, each keeping the side of its cut that has less on it. The axis must not be a bar's."""
    return [easier_side(statics, segment, assembly) for segment in divided(statics, axis, also_at)]


def _covers(load: DistributedLoad, segment: Segment, compare: Callable[[Expr, Expr], int]) -> bool:
    return compare(load.start, segment.start) <= 0 <= compare(load.end, segment.end)


def easier_side(statics: Statics, segment: Segment, assembly: Assembly | None = None) -> Segment:
    assembly, known = assembly or statics.assembly, statics.forces.known

    def effort(option: Segment) -> float:
        side = beyond(assembly, option)
        axes = {statics.structure.axis_of[member] for member in side.members} | {option.axis}
        spread = [
            load
            for axis in axes
            for _, load in assembly.on_axis.get(axis, ())
            if axis is not option.axis
            or (
                compare(load.start, option.end) < 0
                if option.keep == "left"
                else compare(load.end, option.start) > 0
            )
        ]
        is_idle = {"x"} if not assembly.is_axial else set()
        pulls = [
            p for p in side.pulls if known.get(p.link) != 0 and getattr(p.link, "freedom", "") not in is_idle
        ]
        unknown = any(pull.link not in known for pull in pulls)
        # With x from the left, the left side has the simpler lever arms.
        # A frame's members are all worked from their first ends, unless the other end is free.
        is_joined = assembly is not statics.assembly and bool(pulls)
        awkward = 0.5 + 3.5 * is_joined if option.keep == "right" else 0
        # A triangle that is cut stays a triangle only on the side of its point.
        ends = [(w, w.start if option.keep == "left" else w.end) for w in spread if has_x(w.intensity)]
        through = [(w, end) for w, end in ends if w.axis is option.axis and _covers(w, option, compare)]
        awkward += 3 * sum(at(load.intensity, end) != 0 for load, end in through)
        return len(pulls) + len(side.loads) + 1.2 * len(spread) + 1.5 * unknown + awkward

    compare = statics.work.order.compare
    return min(segment, replace(segment, keep="right"), key=effort)
