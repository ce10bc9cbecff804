"""What is known so far of the forces in one case, and free bodies drawn with that knowledge."""

from collections.abc import Iterable
from dataclasses import replace

from sympy import Expr

from tutor.methods.statics.actions import simple_action
from tutor.methods.statics.assembly import Assembly, Pull
from tutor.methods.statics.bodies import Body
from tutor.methods.statics.case import Case, EndForce, Link, name_of
from tutor.methods.statics.free_body import Isolated
from tutor.methods.work import Work
from tutor.model.structure import Member
from tutor.trace.figures import Role
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line


class Forces:
    def __init__(self, work: Work, case: Case) -> None:
        self.work, self.case = work, case
        self.known: dict[Link, Expr] = dict(case.given)
        self.by_section: set[Member] = set()
        self.shown: set[object] = set()
        """What has been said once and need not be again."""
        self._names: dict[Link, Unknown] = {}
        for link, value in case.given.items():
            if value != self.name(link):
                work.values.setdefault(self.name(link), value)

    def name(self, link: Link) -> Unknown:
        """A bar is spelt as the question spells it."""
        if link not in self._names:
            spelling = self.work.problem.spelling.get(link, "") if isinstance(link, Member) else ""
            self._names[link] = name_of(link, self.case.structure, self.case.scope, spelling)
        return self._names[link]

    def cite(self, links: Iterable[Link]) -> None:
        self.work.cite(*(self.name(link) for link in links))

    def plain(self, line: Line) -> Line:
        """A virtual force has no unit."""
        return replace(line, unit=None) if self.case.virtual and line.unit else line

    def isolate(self, assembly: Assembly, body: Body, with_distributed: bool = True) -> Isolated:
        free = Isolated(assembly, self.work.problem.units, body.joints)
        members = [member for part in body.parts for member in part.members]
        held = [joint for part in body.parts for joint in part.joints]
        free.add_members(members)
        self.add_pulls(free, body.pulls)
        loads = [pair for joint in held for pair in assembly.at_joint.get(joint, ())]
        free.add_point_loads(
            loads + [pair for member in members for pair in assembly.in_member.get(member, ())]
        )
        for stretch in free.stretches if with_distributed else ():
            free.add_distributed(stretch.axis, stretch.start, stretch.end)
        if body.kind != "joint":
            inside, case = set(held), assembly.case
            # A primary structure is drawn without the bars that were cut out of it.
            gone = {link for link, value in case.given.items() if case.scope and value == 0}
            bars = (m for m in assembly.structure.members if m in assembly.bars and m not in gone)
            free.add_members(bar for bar in bars if inside.issuperset(bar.ends))
        return free

    def add_pulls(self, free: Isolated, pulls: Iterable[Pull], by_value: bool = False) -> None:
        """A bar is drawn in tension, by name. Any other force, once known, is drawn as it really acts."""
        for pull in pulls:
            link, name = pull.link, self.name(pull.link)
            value = self.known.get(link)
            is_bar = isinstance(link, Member)
            role: Role = "member" if is_bar else "connection" if isinstance(link, EndForce) else "reaction"
            by_name = value is None or value == name or (is_bar and not by_value)
            action = simple_action(
                name.name, role, pull.joint.point, pull.direction, name if by_name else value
            )
            member = link.member if isinstance(link, EndForce) else None
            action = replace(action, clockwise=pull.direction is None and pull.sense < 0, member=member)
            if by_name:
                action = replace(action, far=link.other(pull.joint)) if isinstance(link, Member) else action
                free.add_named(action, value)
            else:
                free.add_known(replace(action, source="connection") if is_bar else action)
