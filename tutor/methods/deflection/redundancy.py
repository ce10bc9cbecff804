"""Runs an integration, for an indeterminate beam with its redundant reactions as further unknowns."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from sympy import Expr

from tutor.algebra.tidy import substituted
from tutor.errors import Fault, ProblemError
from tutor.methods.deflection.beam import Beam, beam_of
from tutor.methods.deflection.conditions import Condition
from tutor.methods.deflection.curve import Integrated
from tutor.methods.deflection.functions import Known
from tutor.methods.deflection.integration import Branch, Names
from tutor.methods.deflection.sliding import anchor, give, sliding
from tutor.methods.statics.case import Case, Link, name_of
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.real import real
from tutor.methods.statics.stability import stability_of
from tutor.methods.work import Work
from tutor.model.questions import Question
from tutor.model.structure import Member, Restraint
from tutor.trace.steps.deflection import BoundaryCondition, OtherReactions, UnknownReactions
from tutor.trace.written import Line, Sense, put_in

Integrate = Callable[[Beam, Statics, Names], list[Branch]]


def integrated(work: Work, question: Question, integrate: Integrate) -> Integrated:
    """If the redundants are still to be found, the one integration finds them and the curve together."""
    if stability_of(work).degree and not work.has_done("real"):
        real(work, Question("reactions", work.label, method=question.method, redundants=question.redundants))

    def from_reactions() -> Integrated:
        beam, statics = beam_of(work), real(work)
        names = Names(beam, integrate.__module__)
        return Integrated(beam, statics, integrate(beam, statics, names), names.constants, {})

    return work.once(integrate, from_reactions)


def redundants(work: Work, question: Question, integrate: Integrate) -> Statics:
    from tutor.methods.indeterminate.axial import completed, open_links

    beam, structure, degree = beam_of(work), work.structure, stability_of(work).degree
    if not degree:
        return real(work)
    links = _chosen(work, question)
    given: dict[Link, Expr] = {link: name_of(link, structure) for link in links}
    work.record(UnknownReactions(degree=degree, unknowns=tuple(given.values()), axial=len(open_links(work))))
    statics = Statics(work, Case(structure, work.problem.loads, given=completed(work, given)))
    if not links:
        return statics
    names = Names(beam, integrate.__module__)
    branches = integrate(beam, statics, names)
    senses = {given[link]: _sense(link) for link in links}
    along = list(_along_the_beam(beam, statics, open_links(work)))
    curve = Integrated(beam, statics, branches, names.constants, senses, along)
    work.once(integrate, lambda: curve)
    return _with_values(statics, curve.known)


def _chosen(work: Work, question: Question) -> list[Link]:
    """The redundants that bending settles."""
    from tutor.methods.indeterminate.axial import is_affected, open_links
    from tutor.methods.indeterminate.choice import choose, first_to_spare

    axial = open_links(work)
    structure = work.structure
    far = structure.support_at.get(structure.joints[-1])
    # With x from the left, M(x) is simplest in the reactions on the left, which a fixed far end can spare.
    is_spared = far is not None and far.type == "fixed" and not question.redundants
    from_left = sorted(structure.restraints, key=lambda restraint: work.order.number(restraint.joint.point.x))
    wanted = sorted(
        [*(() if is_spared else choose(work, question)), *from_left], key=partial(is_affected, work)
    )
    links = [link for link in first_to_spare(work, [*axial, *wanted]) if link not in axial]
    if any(is_affected(work, link) for link in links):
        cause = f'The method "{question.method}" does not suit this problem: it cannot find axial forces.'
        raise ProblemError(Fault(cause, 'Ask for the reactions first, with method = "force".'))
    return links


def _sense(link: Link) -> Sense | None:
    if not isinstance(link, Restraint):
        return None
    return link.direction if link.freedom == "inclined" else link.freedom


def _along_the_beam(beam: Beam, statics: Statics, left_open: Sequence[Link]) -> Iterator[Condition]:
    """Each further support that holds the beam lengthwise must move as far as the beam does there."""
    for restraint in beam.structure.restraints:
        if restraint.freedom == "x" and restraint != anchor(beam.structure) and restraint not in left_open:
            name, slide = sliding(beam, statics, restraint.joint)
            working, allowed = give(statics, restraint)
            step = partial(
                BoundaryCondition,
                support=beam.structure.support_at[restraint.joint],
                quantity="u",
                cause="spring" if working else "settlement" if allowed != 0 else "rigid",
            )
            statement = [Line(name, working[0] if working else allowed)]
            yield Condition(step, statement, partial(_equated, slide, allowed), slide - allowed)


def _equated(left: Expr, right: Expr, known: Known) -> Line:
    return Line(put_in(left, known), put_in(right, known))


def _with_values(statics: Statics, values: Known) -> Statics:
    """The same case, once the redundants' values have gone into the other forces."""
    work, forces = statics.work, statics.forces
    known = {link: substituted(value, values) for link, value in forces.known.items()}
    lines, found = [], {}
    for link, before in forces.known.items():
        name = forces.name(link)
        if before != name and before != known[link] and not isinstance(link, Member):
            found[name] = known[link]
            if isinstance(link, Restraint):
                lines += [Line(name, put_in(before, values)), work.result(name, known[link], _sense(link))]
    if found:
        work.record(OtherReactions(lines=tuple(lines), yields=found))
    solved = Statics(work, replace(statics.case, given={link: known[link] for link in statics.case.given}))
    solved.forces.known |= known
    return solved
