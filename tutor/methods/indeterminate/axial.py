"""Axial forces that bending cannot settle, as in a beam fixed at both ends or a braced frame.

Such forces balance one another and strain nothing, since their members do not stretch. They take the limit
of one equal, large EA. A bending method takes ``open_links`` away with its own redundants, finds those, and
passes them to ``completed``. ``stability_of(work).degree - len(open_links(work))`` are left for it to find.

A method that knows nothing of stretching passes ``stretching=True`` to both. On a beam with no inclined
roller, that leaves every axial redundant to this module, with any EA or spring that is given.
"""

from collections.abc import Mapping
from typing import NamedTuple

from sympy import Add, Expr, S

from tutor.algebra.calculus import has_x, integral
from tutor.algebra.tidy import tidy
from tutor.methods.indeterminate.axial_states import State, imposed, open_states, trial_states
from tutor.methods.solving import Linear, isolated, simultaneous
from tutor.methods.statics.case import Case, Link
from tutor.methods.statics.cuts import cut
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.forces import Forces
from tutor.methods.statics.segments import segments
from tutor.methods.work import Work
from tutor.model.structure import Member
from tutor.trace.step import Table
from tutor.trace.steps.common import Calculation
from tutor.trace.steps.displacement_method import AxialShare
from tutor.trace.unknown import Unknown
from tutor.trace.written import Fraction, Line, Written, plus, times


class _Length(NamedTuple):
    """A length of a member, with its mean tension while the open links are away."""

    member: Member
    length: Expr
    tension: Expr
    varies: bool = False


def open_links(work: Work, stretching: bool = False) -> tuple[Link, ...]:
    """One link for each open set of forces: a reaction where possible, else a bar or an end force.

    Raises ``ProblemError`` where a settlement, temperature or misfit would need the members to stretch.
    """
    return tuple(open_states(work, stretching))


def is_affected(work: Work, link: Link) -> bool:
    """Whether the link's value depends on the open ones. Such a link is a poor choice of redundant."""
    return any(state.of(link) != 0 for state in open_states(work).values())


def completed(work: Work, given: Mapping[Link, Expr], stretching: bool = False) -> dict[Link, Expr]:
    """Adds the open links to the forces that were found with them away, and records how.

    Any of ``given`` that ``is_affected`` comes back corrected.
    """
    states = open_states(work, stretching)
    if not states:
        return dict(given)
    case = Case(work.structure, work.problem.loads, "axial", {**given, **dict.fromkeys(states, S.Zero)})
    statics, name = Statics(work.scratch(), case), Forces(work, Case(work.structure, ())).name
    members = [m for m in work.structure.members if any(m in state.tensions for state in states.values())]
    lengths = [length for member in members for length in _lengths(statics, member)]
    named = {name(link): state for link, state in states.items()}
    trials = trial_states(work, stretching)
    gaps = [_gap(work, statics, trial, named, lengths) for trial in trials]
    is_loaded = any(part.varies or part.tension != 0 for part in lengths) or any(e.constant for _, e in gaps)
    with work.capture() as steps:
        lines, values = _closed(work, gaps) if is_loaded else ([], dict.fromkeys(named, S.Zero))
    found = {link: values[name(link)] for link in states}
    for link, before in given.items():
        shares = [s.of(link) * other for other, s in named.items() if s.of(link) * values[other] != 0]
        if link not in states and shares:
            found[link] = values[name(link)] = tidy(before + Add(*shares).xreplace(values))
            correction = Line(name(link), plus((before, *shares))), work.result(name(link), found[link])
            steps.append(Calculation(lines=correction))
    rows = tuple(
        (Unknown(part.member.name), part.length, part.tension, *(s.of(part.member) for s in states.values()))
        for part in lengths
    )
    work.record(
        AxialShare(
            unknowns=tuple(named),
            members=tuple(members),
            is_mean=any(length.varies for length in lengths),
            is_limit=not all(trial.is_elastic for trial in trials),
            is_elastic=any(trial.is_elastic for trial in trials),
            tables=(Table(rows),) if is_loaded else (),
            lines=tuple(lines),
            steps=tuple(steps),
            yields=values,
        )
    )
    return {**given, **found}


def _gap(
    work: Work, statics: Statics, trial: State, states: Mapping[Unknown, State], lengths: list[_Length]
) -> tuple[Written, Linear]:
    """The gap that the trial state measures, which must close."""
    terms: list[Written] = []
    known, own = S.Zero, dict.fromkeys(states, S.Zero)
    # For each member or spring: the link, its force with the open links away, its length and stiffness.
    parts: list[tuple[Link, Expr, Expr, Expr | None]] = [
        (part.member, part.tension, part.length, part.member.EA if trial.is_elastic else S.One)
        for part in lengths
    ]
    parts += [(r, statics.find([r])[0], S.One, r.stiffness) for r in trial.reactions if r.stiffness]
    for link, force, length, stiffness in parts:
        if stiffness is None or (share := trial.of(link)) == 0:
            continue
        if force != 0:
            product = times(share, force, length) if isinstance(link, Member) else times(share, force)
            terms.append(product if stiffness == 1 else Fraction(product, stiffness))
        known += share * force * length / stiffness
        for name, state in states.items():
            own[name] += share * state.of(link) * length / stiffness
    for _, share, size in imposed(work, trial) if trial.is_elastic else ():
        terms.append(times(share, size))
        known += share * size
    own = {name: value for name, total in own.items() if (value := tidy(total)) != 0}
    return plus((*terms, *(value * name for name, value in own.items()))), Linear(own, tidy(-known))


def _closed(work: Work, gaps: list[tuple[Written, Linear]]) -> tuple[list[Line], dict[Unknown, Expr]]:
    if len(gaps) == 1:
        [(written, equation)] = gaps
        closing, value = isolated(work, equation)
        return [Line(written, S.Zero), *closing], dict.fromkeys(equation.coefficients, value)
    equations = [Linear(equation.coefficients, equation.constant, work.next_number()) for _, equation in gaps]
    lines = [Line(written, S.Zero, number=e.number) for (written, _), e in zip(gaps, equations, strict=True)]
    return lines, simultaneous(work, equations)


def _lengths(statics: Statics, member: Member) -> list[_Length]:
    if not statics.assembly.is_axial:
        return [_Length(member, member.length, S.Zero)]
    if member in statics.assembly.bars:
        return [_Length(member, member.length, statics.find([member])[0])]
    found: list[_Length] = []
    for segment in segments(statics, statics.structure.axis_of[member]):
        if segment.member is member:
            [tension] = cut(statics, segment, "N").values()
            mean = tidy(integral(tension, segment.start, segment.end) / segment.length)
            length = segment.length
            if found and not has_x(tension) and not found[-1].varies and found[-1].tension == mean:
                length = tidy(length + found.pop().length)
            found.append(_Length(member, length, mean, has_x(tension)))
    return found
