"""The free bodies worth drawing: the whole, a part, one side of a hinge, or one side of a section."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from tutor.methods.statics.assembly import Assembly, Part, Pull
from tutor.model.structure import Joint, Member

BodyKind = Literal["whole", "joint", "part", "side", "section"]

_MOST_JOINTS_TO_SEARCH = 300
_MOST_CUT = 5


@dataclass(eq=False)
class Body:
    kind: BodyKind
    parts: list[Part]
    pulls: list[Pull]
    """Those that cross its boundary."""
    hinge: Joint | None = None

    @property
    def joints(self) -> list[Joint]:
        """With the far ends of its members, whoever holds them."""
        ends = (joint for part in self.parts for member in part.members for joint in member.ends)
        return list(dict.fromkeys((*(joint for part in self.parts for joint in part.joints), *ends)))


def body_of(kind: BodyKind, parts: Iterable[Part], hinge: Joint | None = None) -> Body:
    inside = dict.fromkeys(parts)
    pulls = [p for part in inside for p in part.pulls if not (p.opposite and p.opposite.part in inside)]
    return Body(kind, list(inside), sorted(pulls, key=lambda pull: pull.number), hinge)


def in_order(assembly: Assembly, body: Body) -> tuple[Joint, ...]:
    """Its joints along its members where those form a chain, and otherwise from left to right."""
    joints = sorted(body.joints, key=assembly.position.__getitem__)
    near: dict[Joint, list[Joint]] = {joint: [] for joint in joints}
    for member in (member for part in body.parts for member in part.members):
        near[member.start].append(member.end)
        near[member.end].append(member.start)
    chain = dict.fromkeys([joint for joint in joints if len(near[joint]) == 1][:1])
    while chain and (onward := [joint for joint in near[next(reversed(chain))] if joint not in chain]):
        chain[onward[0]] = None
    return tuple(chain if len(chain) == len(joints) else joints)


def whole(assembly: Assembly) -> Body:
    return body_of("whole", assembly.parts)


def each_part(assembly: Assembly) -> list[Body]:
    if len(assembly.parts) == 1:
        return []
    return [body_of("part" if part.members else "joint", [part]) for part in assembly.parts]


def _joined(start: Part, cut: Collection[int]) -> list[Part]:
    found = {start: None}
    queue = [start]
    for part in queue:
        for pull in part.pulls:
            if pull.opposite and pull.number not in cut and pull.opposite.part not in found:
                found[pull.opposite.part] = None
                queue.append(pull.opposite.part)
    return queue


def sides_of_hinges(assembly: Assembly) -> list[Body]:
    """Each group of several parts that one pin alone joins to the rest."""
    sides: list[Body] = []
    if len(assembly.position) > _MOST_JOINTS_TO_SEARCH:
        return sides
    for joint in assembly.position:
        holder = assembly.part_of[joint]
        at_pin = [p for p in holder.pulls if p.opposite and p.joint == joint and p.member is None]
        if any(pull.direction is None for pull in at_pin):
            continue
        cut, seen = {pull.number for pull in at_pin}, set[Part]()
        starts = [pull.opposite.part for pull in at_pin if pull.opposite] + [holder]
        groups = []
        for start in starts:
            if start not in seen:
                groups.append(_joined(start, cut))
                seen.update(groups[-1])
        if sum(len(group) > 1 or bool(group[0].members) for group in groups) > 1:
            sides += [body_of("side", group, joint) for group in groups if len(group) > 1]
    return sides


def sections_through(assembly: Assembly, member: Member) -> Iterator[Body]:
    """Both sides of every cut through the member and a few others.

    Any such cut crosses the shortest way round from one end of the member to the other, so only the
    members on that way need be tried, and the truss need not be planar.
    """
    start, end = (assembly.part_of[joint] for joint in member.ends)
    cuts = {frozenset([assembly.number_of[member]])}
    for size in range(1, _MOST_CUT + 1):
        wider: set[frozenset[int]] = set()
        for cut in sorted(cuts, key=sorted):
            way = _way_round(start, end, cut)
            if way is not None:
                wider.update(cut | {number} for number in way if isinstance(assembly.links[number], Member))
                continue
            sides = [body_of("section", _joined(part, cut)) for part in (start, end)]
            if all(
                len(side.parts) > 1 and sum(bool(p.opposite) for p in side.pulls) == size for side in sides
            ):
                yield from sides
        cuts = set(sorted(wider, key=sorted)[:400])


def _way_round(start: Part, end: Part, cut: Collection[int]) -> list[int] | None:
    ways: dict[Part, list[int]] = {start: []}
    queue = [start]
    for part in queue:
        if part is end:
            return ways[end]
        for pull in part.pulls:
            if pull.opposite and pull.number not in cut and pull.opposite.part not in ways:
                ways[pull.opposite.part] = [*ways[part], pull.number]
                queue.append(pull.opposite.part)
    return None
