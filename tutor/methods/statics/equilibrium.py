"""The forces in one case, found by equilibrium when they are first needed and remembered afterwards."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Literal

from sympy import Expr

from tutor.errors import WorkingError
from tutor.methods.statics import bodies
from tutor.methods.statics.assembly import Assembly
from tutor.methods.statics.case import Case, Link
from tutor.methods.statics.forces import Forces
from tutor.methods.statics.inspection import inspect
from tutor.methods.statics.joint_check import check_at_a_joint
from tutor.methods.statics.planner import Move, Planner
from tutor.methods.statics.visits import write_out
from tutor.methods.work import Work
from tutor.model.structure import Member, Restraint
from tutor.trace.unknown import Unknown

_MOST_CUT_FOR = 12


class Statics:
    """Each method records whatever working is new, and cites what is not. For N, V and M see ``cuts``."""

    def __init__(self, work: Work, case: Case) -> None:
        self.work, self.case, self.structure = work, case, case.structure
        self.forces = Forces(work, case)
        self.cuts: dict[Unknown, Expr] = {}
        self.is_inspected = False

    @cached_property
    def assembly(self) -> Assembly:
        return Assembly(self.case, self.work.order)

    @cached_property
    def apart(self) -> Assembly:
        """Member by member."""
        return Assembly(self.case, self.work.order, apart=True)

    @cached_property
    def unseen(self) -> "Statics":
        """The same case on the scratch sheet, for values that are wanted without their working."""
        twin = Statics(self.work.scratch(), self.case)
        twin.assembly = self.assembly
        twin.forces.known |= self.forces.known
        return twin

    def reactions(self) -> dict[Restraint, Expr]:
        restraints = self.structure.restraints
        return dict(zip(restraints, self.find(restraints), strict=True))

    def bar_forces(
        self, members: Sequence[Member] | None = None, method: Literal["joints", "sections"] = "joints"
    ) -> dict[Member, Expr]:
        """The tension in these two-force members, or in all of them."""
        bars = [m for m in self.structure.members if m in self.assembly.bars] if members is None else members
        is_new = any(member not in self.forces.known for member in bars)
        if method == "sections":
            for start in range(0, len(bars), _MOST_CUT_FOR):
                self._by_sections(bars[start : start + _MOST_CUT_FOR])
        elif is_new:
            self.inspect()
        values = self.find(bars)
        if is_new and members is None and not self.case.scope:
            check_at_a_joint(self.forces, self.assembly)
        return dict(zip(bars, values, strict=True))

    def inspect(self) -> None:
        if not self.is_inspected:
            self.is_inspected = True
            inspect(self.forces, self.assembly)

    def find(self, links: Iterable[Link], assembly: Assembly | None = None) -> list[Expr]:
        """The values of links of ``assembly``, which is ``self.assembly`` unless given."""
        links, assembly = list(links), assembly or self.assembly
        if wanted := [link for link in links if link not in self.forces.known]:
            write_out(self.forces, assembly, self._plan(wanted, assembly))
        self.forces.cite(links)
        return [self.forces.known[link] for link in links]

    def _planner(self, assembly: Assembly, choice: Sequence[bodies.Body]) -> Planner:
        known = (number for number, link in enumerate(assembly.links) if link in self.forces.known)
        return Planner(assembly, choice, known)

    def _overall(self, assembly: Assembly) -> list[bodies.Body]:
        unknown = sum(restraint not in self.forces.known for restraint in self.structure.restraints)
        has_sides = unknown > 3 and self.structure.kind != "beam"
        return [bodies.whole(assembly), *(bodies.sides_of_hinges(assembly) if has_sides else ())]

    def _plan(self, wanted: list[Link], assembly: Assembly) -> list[list[Move]]:
        numbers = [assembly.number_of[link] for link in wanted]
        overall, parts = self._overall(assembly), bodies.each_part(assembly)
        every = [*parts, *overall] if self.structure.kind == "beam" else [*overall, *parts]
        plan = None
        if all(isinstance(link, Restraint) for link in wanted):
            large = [body for body in every if body.kind != "joint"]
            plan = self._planner(assembly, large).plan(numbers, may_carry=False)
        plan = plan or self._planner(assembly, every).plan(numbers)
        if plan is None:
            raise WorkingError(
                "equilibrium alone cannot find " + ", ".join(str(self.forces.name(w)) for w in wanted)
            )
        return plan

    def _by_sections(self, members: Sequence[Member]) -> None:
        """A member that was found before is found again, since the method was asked for."""
        assembly, known = self.assembly, self.forces.known
        wanted = [
            member
            for member in members
            if member not in self.case.given and member not in self.forces.by_section
        ]
        # A bar found idle by inspection would tempt the planner into a crooked cut through many bars.
        idle = [link for link, value in known.items() if isinstance(link, Member) and value == 0]
        hidden = {*wanted, *idle} - self.case.given.keys() - self.forces.by_section
        earlier: dict[Link, Expr] = {link: known.pop(link) for link in list(known) if link in hidden}
        sections = {
            frozenset(body.parts): body for m in wanted for body in bodies.sections_through(assembly, m)
        }
        choice = [*sections.values(), *self._overall(assembly), *bodies.each_part(assembly)]
        plan = self._planner(assembly, choice).plan([assembly.number_of[member] for member in wanted])
        write_out(self.forces, assembly, plan or [])
        known.update(earlier)
        self.forces.by_section.update(wanted)
