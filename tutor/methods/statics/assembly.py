"""A structure taken apart: its rigid parts, and the forces that join them to each other and to the ground."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from tutor.algebra.order import Order
from tutor.methods.statics.case import Case, EndForce, Link
from tutor.model.geometry import RIGHT, UP, Direction
from tutor.model.loads import Couple, DistributedLoad, Force
from tutor.model.structure import Axis, Freedom, Joint, Member, Restraint

_WAYS: dict[Freedom, Direction | None] = {"x": RIGHT, "y": UP, "rotation": None}


@dataclass(eq=False)
class Part:
    """Members joined rigidly, with no closed loop, and their joints. A pin alone has no members."""

    members: list[Member] = field(default_factory=list)
    joints: list[Joint] = field(default_factory=list)
    pulls: list["Pull"] = field(default_factory=list)


@dataclass(eq=False)
class Pull:
    """A link where it acts on one part: on ``joint``, or with ``member`` on that member's end there."""

    link: Link
    part: Part
    joint: Joint
    direction: Direction | None
    sense: int
    """Of a couple: 1 for anticlockwise."""
    line: tuple[float, float, float, float]
    """The point and the direction cosines, in floating point for planning."""
    member: Member | None = None
    opposite: "Pull | None" = None
    number: int = 0
    """Shared with its opposite. The planner goes by these, as links are slow to compare."""


class Assembly:
    """With ``apart`` every member is a part of its own, as when member free bodies are drawn."""

    def __init__(self, case: Case, order: Order, apart: bool = False, every_force: bool = False) -> None:
        self.case, self.structure, self.order = case, case.structure, order
        self.position = {j: (order.number(j.point.x), order.number(j.point.y)) for j in self.structure.joints}
        self._index_loads()
        self.bars = {
            m for m in self.structure.members if m.bar or (not every_force and self._is_two_force(m))
        }
        self.is_axial = every_force or self.structure.kind != "beam" or self._has_axial_force()
        """False for a beam with no force along it, whose hinges then need no horizontal force."""
        self.attached: dict[Joint, list[Member]] = {joint: self._rigid_at(joint) for joint in self.position}
        self.loops = 0
        self._own_hinges()
        if apart:
            self._open_all()
        self.parts: list[Part] = []
        self.part_of: dict[Joint | Member, Part] = {}
        self._gather_parts()
        self.links: list[Link] = []
        self.pulls: list[Pull] = []
        self._join()
        self.number_of = {link: number for number, link in enumerate(self.links)}

    def _index_loads(self) -> None:
        self.at_joint: dict[Joint, list[tuple[int, Force | Couple]]] = {}
        self.in_member: dict[Member, list[tuple[int, Force | Couple]]] = {}
        self.on_axis: dict[Axis, list[tuple[int, DistributedLoad]]] = {}
        for index, load in enumerate(self.case.loads):
            if isinstance(load, DistributedLoad):
                self.on_axis.setdefault(load.axis, []).append((index, load))
            elif isinstance(load, Force | Couple):
                joint, member = load.place.joint, load.place.member
                if member and (
                    not joint or (isinstance(load, Couple) and self.structure.is_pinned(member, joint))
                ):
                    self.in_member.setdefault(member, []).append((index, load))
                elif joint:
                    self.at_joint.setdefault(joint, []).append((index, load))

    def _is_two_force(self, member: Member) -> bool:
        structure = self.structure
        return (
            structure.kind == "frame"
            and all(
                structure.is_pinned(member, joint) and not self._is_cut(member, joint)
                for joint in member.ends
            )
            and member not in self.in_member
            and structure.axis_of[member] not in self.on_axis
        )

    def _has_axial_force(self) -> bool:
        directions = [load.direction for load in self.case.loads if isinstance(load, Force | DistributedLoad)]
        directions += [
            r.direction for r in self.structure.restraints if r.direction and r.freedom == "inclined"
        ]
        given = (
            v for link, v in self.case.given.items() if not isinstance(link, Member) and link.freedom == "x"
        )
        return any(direction.run != 0 for direction in directions) or any(value != 0 for value in given)

    def _is_cut(self, member: Member, joint: Joint) -> bool:
        return bool(self.case.given) and any(EndForce(member, joint, way) in self.case.given for way in _WAYS)

    def _rigid_at(self, joint: Joint) -> list[Member]:
        meeting = self.structure.members_at[joint]
        return [m for m in meeting if not self.structure.is_pinned(m, joint) and not self._is_cut(m, joint)]

    def _own_hinges(self) -> None:
        """A hinge's pin goes with the best-supported member there, which so takes any load on it, once."""
        structure, owners = self.structure, {}
        for joint, rigid in self.attached.items():
            bending = [member for member in structure.members_at[joint] if member not in self.bars]
            held = structure.support_at[joint].restraints if joint in structure.support_at else ()
            turns_freely = all(r.direction for r in held) and all(
                structure.is_pinned(m, joint) for m in bending
            )
            if not rigid and turns_freely and (free := [m for m in bending if not self._is_cut(m, joint)]):
                owners[joint] = max(free, key=self._restraints_behind)
        self.attached |= {joint: [member] for joint, member in owners.items()}

    def _restraints_behind(self, member: Member) -> int:
        _, joints = self.reach([member], [])
        supports = self.structure.support_at
        ends = {joint for joint in member.ends if joint not in joints}
        held = [r for j in (*joints, *ends) if j in supports for r in supports[j].restraints]
        return sum(2 if restraint.freedom != "x" else 1 for restraint in held)

    def reach(
        self, members: Iterable[Member], joints: Iterable[Joint], without: Member | None = None
    ) -> tuple[list[Member], list[Joint]]:
        """All that is rigidly joined to these, not passing through ``without``."""
        found: dict[Joint | Member, None] = dict.fromkeys((*members, *joints))
        queue = list(found)
        for item in queue:
            near: Iterable[Joint | Member]
            if isinstance(item, Joint):
                near = (member for member in self.attached[item] if member is not without)
            else:
                near = (joint for joint in item.ends if item in self.attached[joint])
            for other in near:
                if other not in found:
                    found[other] = None
                    queue.append(other)
        return [m for m in found if isinstance(m, Member)], [j for j in found if isinstance(j, Joint)]

    def _open_all(self) -> None:
        """Working in from the free ends, each joint stays with the last member to reach it."""
        waiting = [member for member in self.structure.members if member not in self.bars]
        while waiting:
            shared = {
                m: [j for j in m.ends if m in self.attached[j] and len(self.attached[j]) > 1] for m in waiting
            }
            outer = [member for member in waiting if len(shared[member]) <= 1] or waiting[:1]
            for member in outer:
                waiting.remove(member)
                for joint in shared[member]:
                    if len(self.attached[joint]) > 1:
                        self.attached[joint] = [
                            other for other in self.attached[joint] if other is not member
                        ]

    def _gather_parts(self) -> None:
        leader: dict[Joint, Joint] = {joint: joint for joint in self.position}

        def first(joint: Joint) -> Joint:
            while leader[joint].name != joint.name:
                leader[joint] = leader[leader[joint]]
                joint = leader[joint]
            return joint

        bending = [member for member in self.structure.members if member not in self.bars]
        for member in bending:
            if all(member in self.attached[joint] for joint in member.ends):
                start, end = map(first, member.ends)
                leader[start] = end
                if start.name == end.name:
                    self.loops += 1
                    self.attached[member.end] = [m for m in self.attached[member.end] if m is not member]
        seeds: list[Joint | Member] = [*bending, *sorted(self.position, key=self.position.__getitem__)]
        for seed in seeds:
            if seed not in self.part_of:
                part = Part(*(self.reach([seed], []) if isinstance(seed, Member) else self.reach([], [seed])))
                self.parts.append(part)
                self.part_of |= dict.fromkeys((*part.members, *part.joints), part)

    def _join(self) -> None:
        for restraint in self.structure.restraints:
            self._link(restraint, (restraint.joint, restraint.direction, 1, None))
        for member in self.structure.members:
            if member in self.bars:
                self._link(member, *((joint, member.away_from(joint), 1, None) for joint in member.ends))
                continue
            for joint in (joint for joint in member.ends if member not in self.attached[joint]):
                for freedom, way in _WAYS.items():
                    is_idle = (
                        self.structure.is_pinned(member, joint)
                        if way is None
                        else way is RIGHT and not self.is_axial
                    )
                    if not is_idle:
                        back = way.reversed() if way else None
                        self._link(
                            EndForce(member, joint, freedom), (joint, way, 1, member), (joint, back, -1, None)
                        )

    def _link(self, link: Link, *ends: tuple[Joint, Direction | None, int, Member | None]) -> None:
        pulls = []
        for joint, way, sense, member in ends:
            run, rise = (self.order.number(way.run), self.order.number(way.rise)) if way else (0.0, 0.0)
            length = (run * run + rise * rise) ** 0.5 or 1.0
            line = (*self.position[joint], run / length, rise / length)
            pull = Pull(
                link, self.part_of[member or joint], joint, way, sense, line, member, number=len(self.links)
            )
            pull.part.pulls.append(pull)
            pulls.append(pull)
        if not isinstance(link, Restraint):
            pulls[0].opposite, pulls[1].opposite = pulls[1], pulls[0]
        self.links.append(link)
        self.pulls.append(pulls[0])
