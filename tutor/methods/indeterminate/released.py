"""What the force method and least work share: taking the redundants away, and putting them back."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain

from sympy import Expr, S

from tutor.methods.indeterminate import axial
from tutor.methods.indeterminate.choice import candidates, choose, first_to_spare
from tutor.methods.indeterminate.compatibility import solved
from tutor.methods.indeterminate.primary import (
    RELEASED,
    WIDE,
    drawn_without,
    lesser_support,
    redundant_arrows,
)
from tutor.methods.solving import Linear
from tutor.methods.statics import determinacy
from tutor.methods.statics.case import Case, EndForce, Link
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.real import as_set
from tutor.methods.statics.stability import stability_of
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.model.structure import Member, Restraint, Structure
from tutor.trace.figures import Layout
from tutor.trace.step import Table
from tutor.trace.steps.force_method import Determinate, Primary, Redundant, Superposition
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Sense, Written


def objection(work: Work, question: Question) -> str | None:
    if not stability_of(work).degree:
        return f"the {work.structure.kind} is determinate, so it has no redundant"
    return None


@dataclass(frozen=True)
class Released:
    work: Work
    names: Mapping[Link, Unknown]
    """Of the redundants that the deformations settle."""
    axial: tuple[Link, ...]
    """Those that strain nothing, and are found last."""

    @staticmethod
    def of(work: Work, question: Question, is_numbered: bool) -> "Released":
        """Chooses the redundants, and records the primary structure."""
        open_links, name = axial.open_links(work), as_set(work).forces.name
        links = choose(work, question)
        if open_links:
            wanted = links if question.redundants else candidates(work)
            ranked = sorted(wanted, key=lambda link: axial.is_affected(work, link))
            links = [
                link for link in first_to_spare(work, chain(open_links, ranked)) if link not in open_links
            ]
        names = {
            link: _provisional(name(link)) if axial.is_affected(work, link) else name(link) for link in links
        }
        released = Released(work, names, open_links)
        work.once(RELEASED, lambda: released.links)
        is_cut = any(redundant.release == "cut" for redundant in released.described)
        arrows = redundant_arrows(work, names, released.links)
        figure = Layout(
            released.drawn(names), () if is_cut else work.problem.loads, arrows, dimensioned=False
        )
        supports = ((support, lesser_support(support, released.links)) for support in work.structure.supports)
        if not any(asked.find == "determinacy" for asked, _ in work.answered):
            work.once("count", lambda: determinacy.count(work))
        work.record(
            Primary(
                degree=stability_of(work).degree,
                redundants=released.described,
                axial=tuple(map(name, open_links)),
                supports=tuple(pair for pair in supports if pair[0] is not pair[1]),
                is_numbered=is_numbered and len(names) > 1,
                figures=(figure,) if names else (),
            )
        )
        return released

    @property
    def links(self) -> list[Link]:
        return [*self.names, *self.axial]

    def drawn(self, pulled: Collection[Link] = ()) -> Structure:
        """With any cut opened wide if redundants are to be drawn on its faces."""
        if any(
            isinstance(link, EndForce) and self._described(link, self.names[link]).release == "cut"
            for link in pulled
        ):
            return drawn_without(self.work, self.links, WIDE)
        return drawn_without(self.work, self.links)

    @property
    def described(self) -> tuple[Redundant, ...]:
        return tuple(self._described(link, name) for link, name in self.names.items())

    def _described(self, link: Link, name: Unknown) -> Redundant:
        if isinstance(link, Member):
            return Redundant(name, "bar", None, link)
        if isinstance(link, Restraint):
            return Redundant(name, "support" if link.stiffness is None else "spring", link.joint, None)
        is_cut = any(EndForce(link.member, link.joint, way) in self.links for way in ("x", "y"))
        return Redundant(name, "cut" if is_cut else "hinge", link.joint, link.member)

    def statics(self, scope: str, values: Mapping[Link, Expr], is_loaded: bool) -> Statics:
        """The primary structure, with these values of some redundants and with the rest at zero."""
        work, given = self.work, {**dict.fromkeys(self.links, S.Zero), **values}
        loads = work.problem.loads if is_loaded else ()
        return Statics(
            work, Case(work.structure, loads, f"{scope} {work.label}", given, virtual=not is_loaded)
        )

    def solve(self, equations: Sequence[Linear]) -> dict[Link, Expr]:
        work = self.work
        senses: dict[Unknown, Sense | None] = {
            name: "axial" if isinstance(link, Member) else None for link, name in self.names.items()
        }
        values = solved(work, equations, senses)
        return {link: values[name] for link, name in self.names.items()}

    def restored(
        self,
        values: Mapping[Link, Expr],
        others: Mapping[Link, tuple[Written, Expr]],
        is_scaled: bool = False,
    ) -> Statics:
        """The structure as it was set. ``others`` are more of its forces, as written and worked out."""
        work = self.work
        given = axial.completed(work, values)
        statics = Statics(work, Case(work.structure, work.problem.loads, given=given))
        others = {link: pair for link, pair in others.items() if link not in given}
        if not others or any(given[link] != 0 for link in self.axial):
            work.record(Determinate(redundants=tuple(map(statics.forces.name, given))))
            return statics
        found = {statics.forces.name(link): value for link, (_, value) in others.items()}
        lines, rows = [], []
        for (link, (written, value)), name in zip(others.items(), found, strict=True):
            statics.forces.known[link] = value
            if isinstance(link, Member):
                rows.append((name, Line(name, written), Line(name, value)))
            else:
                lines += [Line(name, written), work.result(name, value)]
        work.record(
            Superposition(
                redundants=tuple(self.names.values()),
                is_scaled=is_scaled,
                lines=tuple(lines),
                tables=(Table(tuple(rows)),) if rows else (),
                yields=found,
            )
        )
        return statics


def _provisional(name: Unknown) -> Unknown:
    """For a redundant that the axial forces will add to."""
    return Unknown(name.letter, name.sub, name.dimension, f"{name.scope} before {name.sup}", "'")


def known_in_all(*systems: Statics) -> list[Link]:
    """The reactions, if all that matter are known, and the bars that are."""
    first, structure = systems[0], systems[0].structure
    links: list[Link] = [*structure.restraints, *(m for m in structure.members if m in first.assembly.bars)]
    return [link for link in links if all(link in statics.forces.known for statics in systems)]
