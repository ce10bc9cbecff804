"""A beam or frame as the displacement methods see it: spans between joints, and overhangs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from sympy import Add, Expr, S

from tutor.algebra.tidy import tidy
from tutor.methods.statics.actions import Action, simple_action
from tutor.methods.statics.assembly import Assembly
from tutor.methods.statics.free_body import Isolated
from tutor.methods.work import Work
from tutor.model.geometry import Direction
from tutor.model.loads import Couple
from tutor.model.structure import Joint, Member
from tutor.model.units import MOMENT, Dimension
from tutor.trace.unknown import Unknown


@dataclass(frozen=True, eq=False)
class Span:
    """Members of one EI in a straight line, with nothing but loads at the joints between them."""

    members: tuple[Member, ...]
    joints: tuple[Joint, ...]

    @property
    def name(self) -> str:
        return self.joints[0].name + self.joints[-1].name

    @cached_property
    def length(self) -> Expr:
        return tidy(Add(*(member.length for member in self.members)))

    @cached_property
    def direction(self) -> Direction:
        return self.members[0].away_from(self.joints[0])

    @property
    def ends(self) -> tuple["End", "End"]:
        return End(self, self.joints[0]), End(self, self.joints[-1])

    @property
    def bends(self) -> bool:
        return self.members[0].EI is not None


class End(NamedTuple):
    span: Span
    joint: Joint

    @property
    def is_start(self) -> bool:
        return self.joint.name == self.span.joints[0].name

    @property
    def far(self) -> "End":
        return self.span.ends[self.is_start]

    @property
    def member(self) -> Member:
        return self.span.members[0 if self.is_start else -1]

    @property
    def name(self) -> str:
        return self.joint.name + self.far.joint.name


@dataclass(frozen=True, eq=False)
class Overhang:
    """All that hangs from ``joint`` by ``member`` with no support of its own."""

    joint: Joint
    member: Member
    members: tuple[Member, ...]
    joints: tuple[Joint, ...]

    @property
    def name(self) -> str:
        return self.joint.name + self.member.other(self.joint).name


class Skeleton:
    """Moments and rotations are kept in the page's sense: ``turn`` times the anticlockwise one."""

    def __init__(self, work: Work, assembly: Assembly) -> None:
        self.structure = structure = assembly.structure
        self.assembly, self.scope, self._units = assembly, assembly.case.scope, work.problem.units
        self.kinks: dict[End, Expr] = {}
        """How far each end of a span that is cut and rejoined turns from its chord, with no bending."""
        self.spelling = work.problem.spelling
        self.turn = -1 if work.problem.display.end_moments == "clockwise" else 1
        self.overhangs = self._overhangs()
        hanging = {member for overhang in self.overhangs for member in overhang.members}
        rest = [member for member in structure.members if member not in hanging]
        self.ties = [member for member in rest if member.bar and member.EA is not None]
        """Bars that stretch, and so act as springs."""
        self.spans = self._spans([member for member in rest if member not in self.ties])
        reached = {end.joint for span in self.spans for end in span.ends}
        reached |= {joint for tie in self.ties for joint in tie.ends} | set(structure.support_at)
        self.joints = [joint for joint in structure.joints if joint in reached]
        self.ends = [end for span in self.spans if not span.members[0].bar for end in span.ends]
        self.attached = {
            joint: [end for end in self.ends if end.joint == joint and not self.is_pinned(end)]
            for joint in self.joints
        }

    def is_pinned(self, end: End) -> bool:
        return self.structure.is_pinned(end.member, end.joint)

    def is_held(self, joint: Joint) -> bool:
        """Whether a support resists the joint's turning."""
        support = self.structure.support_at.get(joint)
        return support is not None and any(r.direction is None for r in support.restraints)

    def is_simple(self, end: End) -> bool:
        """Whether the end turns freely, so that statics gives its moment."""
        is_alone = len(self.attached[end.joint]) == 1 and not self.is_held(end.joint)
        return self.is_pinned(end) or (is_alone and end.span.bends)

    def is_idle(self, end: End) -> bool:
        """Whether the end turns freely with nothing on it, so that its moment is zero."""
        if self.is_pinned(end):
            return bool(self.couple(end.joint, end.member) == 0)
        is_levered = bool(self.overhangs_at(end.joint) and self.assembly.case.loads)
        return self.is_simple(end) and not is_levered and self.couple(end.joint) == 0

    @cached_property
    def elastic_ends(self) -> list[End]:
        """Those whose moments depend on the displacements."""
        return [end for end in self.ends if end.span.bends and not self.is_simple(end)]

    def overhangs_at(self, joint: Joint) -> list[Overhang]:
        return [overhang for overhang in self.overhangs if overhang.joint == joint]

    def couple(self, joint: Joint, member: Member | None = None) -> Expr:
        """That applied to a joint or, given a member, to its pinned end there."""
        loads = self.assembly.in_member.get(member, ()) if member else self.assembly.at_joint.get(joint, ())
        values = (load.value for _, load in loads if isinstance(load, Couple) and load.place.joint == joint)
        return tidy(self.turn * Add(*values))

    def named(self, letter: str, sub: str, dimension: Dimension = MOMENT, sup: str = "") -> Unknown:
        return Unknown(letter, sub, dimension, self.scope + ("" if self.turn == 1 else "clockwise"), sup)

    def moment(self, end: End | Overhang) -> Unknown:
        return self.named("M", end.name)

    def end_couple(self, end: End | Overhang) -> Action:
        """The end moment, to be drawn in its positive sense."""
        name = self.moment(end)
        action = simple_action(name.name, "connection", end.joint.point, None, name)
        return replace(action, clockwise=self.turn < 0)

    def loaded(self, members: Sequence[Member], joints: Iterable[Joint]) -> Isolated:
        """With the loads on these members and joints. A couple on a pinned end is its end moment instead."""
        joints, assembly = list(joints), self.assembly
        drawn = dict.fromkeys((*joints, *(joint for member in members for joint in member.ends)))
        free = Isolated(assembly, self._units, list(drawn))
        free.add_members(members)
        inside = [pair for m in members for pair in assembly.in_member.get(m, ()) if not pair[1].place.joint]
        free.add_point_loads(inside + [pair for joint in joints for pair in assembly.at_joint.get(joint, ())])
        for stretch in free.stretches:
            free.add_distributed(stretch.axis, stretch.start, stretch.end)
        return free

    def _overhangs(self) -> list[Overhang]:
        structure = self.structure
        left = {joint: list(members) for joint, members in structure.members_at.items()}
        hanging: dict[Joint, list[Overhang]] = {joint: [] for joint in left}
        tips = list(left)
        for tip in tips:
            if len(left[tip]) == 1 and tip not in structure.support_at:
                member, outer = left[tip].pop(), hanging.pop(tip)
                root = member.other(tip)
                left[root].remove(member)
                members = (member, *(m for part in outer for m in part.members))
                joints = (tip, *(joint for part in outer for joint in part.joints))
                hanging[root].append(Overhang(root, member, members, joints))
                tips.append(root)
        return [overhang for found in hanging.values() for overhang in found]

    def _is_passed(self, joint: Joint) -> bool:
        structure, meeting = self.structure, self.structure.members_at[joint]
        if len(meeting) != 2 or joint in structure.support_at:
            return False
        one, two = (member.direction for member in meeting)
        return (
            not any(structure.is_pinned(member, joint) for member in meeting)
            and meeting[0].EI == meeting[1].EI
            and tidy(one.run * two.rise - one.rise * two.run) == S.Zero
        )

    def _spans(self, members: list[Member]) -> list[Span]:
        spans, waiting = [], dict.fromkeys(members)
        while waiting:
            chain = [next(iter(waiting))]
            joints = list(chain[0].ends)
            for _ in range(2):
                while self._is_passed(joints[-1]):
                    [onward] = (m for m in self.structure.members_at[joints[-1]] if m is not chain[-1])
                    chain.append(onward)
                    joints.append(onward.other(joints[-1]))
                chain.reverse()
                joints.reverse()
            for member in chain:
                del waiting[member]
            spans.append(Span(tuple(chain), tuple(joints)))
        return spans
