"""The structure: its members and hinges, and the checks that it hangs together."""

from dataclasses import replace
from itertools import islice, pairwise

from sympy import Expr

from tutor.errors import listed
from tutor.model.geometry import Direction
from tutor.model.structure import Joint, Kind, Member, Structure
from tutor.reading.context import Context, intact
from tutor.reading.faults import AlreadyReported, Refusal, quoted
from tutor.reading.joints import Joints
from tutor.reading.sections import Sections
from tutor.reading.standard import Data
from tutor.reading.supports import read_supports


class Layout:
    """A structure as far as it could be read, with its parts to be found by name."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self.kind: Kind = context.data["kind"]
        self.joints = Joints(context, self.kind)
        self._sections = Sections(context)
        self._slopes: dict[tuple[Expr, Expr], Direction] = {}
        self._members: dict[frozenset[str], Member] = {}
        self._listed: set[frozenset[str]] = set()
        self._names: dict[str, Member] = {}
        self._in_line = list(self.joints.by_name.values())
        self._position = {joint.name: index for index, joint in enumerate(self._in_line)}
        self._members_complete = self._read_members()
        supports = read_supports(context, self.joints, self.kind)
        members = tuple(self._members.values())
        self.structure = Structure(self.kind, tuple(self._in_line), members, supports, self._hinges())
        if self.joints.complete and self._members_complete:
            self._check_connected()
        self.complete = not context.faults.errors

    def _joining(self, start: Joint, end: Joint) -> Member:
        slope = (end.point.x - start.point.x, end.point.y - start.point.y)
        if slope not in self._slopes:
            self._slopes[slope] = Direction.of_slope(*slope, self._context.order)
        return Member(start, end, self._slopes[slope], self._sections.default, self.kind == "truss")

    def _read_members(self) -> bool:
        context, read = self._context, 0
        if self.kind == "beam":
            for start, end in pairwise(self._in_line):
                self._members[_ends(start, end)] = self._joining(start, end)
        entries = context.data.get("members", [])
        for number, entry in enumerate(entries, 1):
            with context.faults.at(key := f"members[{number}]"):
                self._read_member(intact(entry) if isinstance(entry, dict) else {"ends": intact(entry)}, key)
                read += 1
        return read == len(entries)

    def _read_member(self, table: Data, key: str) -> None:
        if "ends" not in table:
            raise Refusal("This member has no ends.", 'Add ends = "AB".')
        start, end = self.joints.pair(table["ends"], key)
        members = self.between(start, end, key) if self.kind == "beam" else [self._joining(start, end)]
        for member in members:
            ends = _ends(*member.ends)
            if ends in self._listed:
                raise Refusal(
                    f"Member {member.name} is a duplicate: it is listed twice.", "Remove one of them."
                )
            self._listed.add(ends)
            if self._names.setdefault(member.name, member) is not member:
                raise Refusal(
                    f"Two members would both be called {member.name}.", "Rename one of their joints."
                )
            self._members[ends] = (
                self._described(member, table, (start, end), key) if len(table) > 1 else member
            )

    def _described(self, member: Member, table: Data, ends: tuple[Joint, Joint], key: str) -> Member:
        bar = table.get("type", "bar" if member.bar else "beam") == "bar"
        if bar != member.bar and self.kind != "frame":
            raise Refusal(
                f"Every member of a {self.kind} is a {'bar' if member.bar else 'bending member'}.",
                'Use kind = "frame" to mix bars with bending members.',
                f"{key}.type",
            )
        released = {self.joints.find(name, f"{key}.release") for name in table.get("release", [])}
        for joint in released.difference(ends):
            raise Refusal(
                f"{joint.name} is not an end of this member.",
                f"Release {ends[0].name} or {ends[1].name}.",
                f"{key}.release",
            )
        releases = frozenset(joint.name for joint in member.ends if joint in released and not bar)
        return replace(member, section=self._sections.of_member(table, key), bar=bar, releases=releases)

    def _hinges(self) -> frozenset[str]:
        hinges = set()
        for number, name in enumerate(self._context.data.get("hinges", []), 1):
            with self._context.faults.at(key := f"hinges[{number}]"):
                hinges.add(self.joints.find(name, key).name)
        return frozenset(hinges if self.kind != "truss" else ())

    def _check_connected(self) -> None:
        for joint, members in self.structure.members_at.items():
            if not members:
                self._context.faults.add(
                    f"joints.{joint.name}",
                    f"Joint {joint.name} is loose: no member is connected to it.",
                    "Add its members, or remove it.",
                )

    def between(self, first: Joint, second: Joint, key: str) -> list[Member]:
        """The member with these ends or, on a beam, all those between them from left to right."""
        if self.kind == "beam":
            low, high = sorted((self._position[first.name], self._position[second.name]))
            return list(islice(self._members.values(), low, high))
        if member := self._members.get(_ends(first, second)):
            return [member]
        if not self._members_complete:
            raise AlreadyReported
        near = [member.name for member in self.structure.members_at[first]]
        fix = f"The members at {first.name} are {listed(near, 'and')}." if near else "Add it to members."
        raise Refusal(f"There is no member {first.name}{second.name}.", fix, key)

    def is_among(self, member: Member, run: tuple[Member, ...]) -> bool:
        """``run`` is what ``between`` gave."""
        first, own, last = (self._position[each.start.name] for each in (run[0], member, run[-1]))
        return first <= own <= last if self.kind == "beam" else member is run[0]

    def pair(self, typed: str | list[str], key: str) -> tuple[Joint, Joint]:
        """Of two ways to cut a name, the one that is a member."""
        if isinstance(typed, str):
            ways = [way for way in self.joints.splits(typed) if frozenset(way) in self._members]
            typed = ways[0] if len(ways) == 1 else typed
        return self.joints.pair(typed, key)

    def member(self, typed: str | list[str], key: str) -> Member:
        members = self.between(*self.pair(typed, key), key)
        if len(members) > 1:
            names = listed(member.name for member in members)
            raise Refusal(f"{quoted(typed)} covers more than one member.", f"Name one of them: {names}.", key)
        return members[0]


def _ends(first: Joint, second: Joint) -> frozenset[str]:
    return frozenset((first.name, second.name))
