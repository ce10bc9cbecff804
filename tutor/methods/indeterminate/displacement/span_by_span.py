"""Statics once the end moments are known: each span gives its own end shears, and they give the reactions."""

from collections.abc import Iterable

from sympy import Add, Expr

from tutor.algebra.tidy import tidy
from tutor.methods.statics import bodies
from tutor.methods.statics.actions import force_terms
from tutor.methods.statics.assembly import Assembly, Part
from tutor.methods.statics.case import Case, Link
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.visits import write_out
from tutor.methods.work import Work
from tutor.model.geometry import UP
from tutor.model.structure import Restraint
from tutor.trace.step import Step
from tutor.trace.steps.displacement_method import SupportSums
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Written, plus


class SpanBySpan(Statics):
    def __init__(self, work: Work, case: Case, opening: list[Step]) -> None:
        super().__init__(work, case)
        self._opening = opening
        self.end_moments: list[Unknown] = []
        """As the page names them."""

    def begin(self) -> None:
        """The opening steps wait until a question needs more than the end moments."""
        if self._opening:
            self.work.cite(*self.end_moments)
        while self._opening:
            self.work.record(self._opening.pop(0))

    def find(self, links: Iterable[Link], assembly: Assembly | None = None) -> list[Expr]:
        self.begin()
        links = list(links)
        held = [link for link in links if isinstance(link, Restraint) and link not in self.forces.known]
        if held and self.structure.kind == "beam":
            self._add_shears(held)
        elif held:
            self._from_legs(held)
        return super().find(links, assembly)

    def _overall(self, assembly: Assembly) -> list[bodies.Body]:
        is_in_spans = self.structure.kind == "beam" and len(assembly.parts) > 1
        return [] if is_in_spans else super()._overall(assembly)

    def _from_legs(self, held: list[Restraint]) -> None:
        """What one member gives alone comes first, so that the whole frame is drawn only once."""
        assembly = self.assembly
        for body in (body for body in bodies.each_part(assembly) if len(body.parts[0].members) == 1):
            own = [pull.number for pull in body.pulls if pull.link in held]
            within = [n for n in own if self._planner(assembly, [body]).plan([n], may_carry=False)]
            if within:
                write_out(self.forces, assembly, self._planner(assembly, [body]).plan(within) or [])

    def _add_shears(self, held: list[Restraint]) -> None:
        """A support between two spans carries their end shears, and any load that stands on it."""
        joints = {
            r: part for r in held if r.freedom == "y" and _is_bare(part := self.assembly.part_of[r.joint])
        }
        if not joints:
            return
        shears = {
            r: [
                pull.link
                for pull in part.pulls
                if pull.opposite and pull.direction and pull.direction.run == 0
            ]
            for r, part in joints.items()
        }
        others = [r for r in held if self.assembly.part_of[r.joint].members]
        super().find([*others, *(link for links in shears.values() for link in links)])
        lines, found, known, name = [], {}, self.forces.known, self.forces.name
        for restraint, part in joints.items():
            free = self.forces.isolate(self.assembly, bodies.Body("joint", [part], []))
            loads = [e for action in free.actions for e in force_terms(action, UP.reversed(), free.number)]
            values = [known[link] for link in shears[restraint]]
            total = tidy(Add(*values, *(entry.value for entry in loads)))
            known[restraint] = found[name(restraint)] = total
            terms: list[Written] = [entry.term for entry in loads]
            lines += [
                Line(name(restraint), plus((*map(name, shears[restraint]), *terms))),
                Line(name(restraint), plus((*values, *terms)), detail=True),
                self.work.result(name(restraint), total),
            ]
        has_load = any(r.joint in self.assembly.at_joint for r in joints)
        self.work.record(SupportSums(has_load=has_load, lines=tuple(lines), yields=found))


def _is_bare(part: Part) -> bool:
    """Whether it is a joint alone, which only one reaction holds up."""
    lifting = [p for p in part.pulls if not p.opposite and p.direction and p.direction.rise != 0]
    return not part.members and len(lifting) == 1
