"""Axial forces that bending cannot settle, as in a beam fixed at both ends or a braced frame.

Such forces balance one another and strain nothing, since their members do not stretch. They take the limit
of one equal, large EA. A bending method takes ``open_links`` away with its own redundants, finds those, and
passes them to ``completed``. ``stability_of(work).degree - len(open_links(work))`` are left for it to find.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from sympy import Add, Expr, S

from tutor.algebra.calculus import has_x, integral
from tutor.algebra.tidy import tidy
from tutor.errors import Fault, ProblemError
from tutor.methods.indeterminate.linkage import Linkage, along, stretch
from tutor.methods.solving import Linear, isolated, simultaneous
from tutor.methods.statics.case import Case, EndForce, Link
from tutor.methods.statics.cuts import cut
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.segments import segments
from tutor.methods.work import Work
from tutor.model.loads import Strain
from tutor.model.structure import Member, Restraint
from tutor.trace.step import Table
from tutor.trace.steps.common import Calculation
from tutor.trace.steps.displacement_method import AxialShare
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Sense, plus, times


@dataclass(frozen=True)
class _State:
    """The forces that balance a unit value of one open link."""

    tensions: Mapping[Member, Expr]
    reactions: Mapping[Restraint, Expr]

    def of(self, link: Link) -> Expr:
        if isinstance(link, Restraint):
            return self.reactions.get(link, S.Zero)
        if isinstance(link, Member):
            return self.tensions.get(link, S.Zero)
        way = link.member.away_from(link.joint)
        share = {"x": way.cos, "y": way.sin, "rotation": S.Zero}[link.freedom]
        return tidy(-share * self.tensions.get(link.member, S.Zero))


class _Length(NamedTuple):
    """A length of a member, with its mean tension while the open links are away."""

    member: Member
    length: Expr
    tension: Expr
    varies: bool = False


def open_links(work: Work) -> tuple[Link, ...]:
    """One link for each open set of forces: a reaction where possible, else a bar or an end force.

    Raises ``ProblemError`` where a settlement, temperature or misfit would need the members to stretch.
    """
    return tuple(_states(work))


def is_affected(work: Work, link: Link) -> bool:
    """Whether the link's value depends on the open ones. Such a link is a poor choice of redundant."""
    return any(state.of(link) != 0 for state in _states(work).values())


def completed(work: Work, given: Mapping[Link, Expr]) -> dict[Link, Expr]:
    """Adds the open links to the forces that were found with them away, and records how.

    Any of ``given`` that ``is_affected`` comes back corrected.
    """
    states = _states(work)
    if not states:
        return dict(given)
    case = Case(work.structure, work.problem.loads, "axial", {**given, **dict.fromkeys(states, S.Zero)})
    statics = Statics(work.scratch(), case)
    members = [m for m in work.structure.members if any(m in state.tensions for state in states.values())]
    lengths = [length for member in members for length in _lengths(statics, member)]
    name = Statics(work, Case(work.structure, ())).forces.name
    names = {link: name(link) for link in states}
    is_loaded = any(length.tension != 0 or length.varies for length in lengths)
    values = dict.fromkeys(names.values(), S.Zero)
    with work.capture() as steps:
        lines = _shared(work, names, lengths, values) if is_loaded else []
    result = {link: values[names[link]] for link in states}
    for link, before in given.items():
        if link not in states:
            shares = [(s.of(link), names[key]) for key, s in states.items() if s.of(link) * result[key] != 0]
            result[link] = tidy(before + Add(*(share * values[other] for share, other in shares)))
            if shares:
                values[name(link)] = result[link]
                line = Line(name(link), plus((before, *(share * other for share, other in shares))))
                steps.append(Calculation(lines=(line, work.result(name(link), result[link]))))
    rows = tuple(
        (Unknown(part.member.name), part.length, part.tension, *(s.of(part.member) for s in states.values()))
        for part in lengths
    )
    work.record(
        AxialShare(
            unknowns=tuple(names.values()),
            members=tuple(members),
            is_mean=any(length.varies for length in lengths),
            tables=(Table(rows),) if is_loaded else (),
            lines=tuple(lines),
            steps=tuple(steps),
            yields=values,
        )
    )
    return result


def _shared(
    work: Work, names: Mapping[Link, Unknown], lengths: list[_Length], values: dict[Unknown, Expr]
) -> list[Line]:
    """The gap at each open link must close. Puts the links' forces in ``values``."""
    states, lines, equations = _states(work), [], []
    for state in states.values():
        parts = [(part, n) for part in lengths if (n := state.of(part.member)) != 0]
        loaded = [(n, part.tension, part.length) for part, n in parts if part.tension != 0]
        own = {
            names[link]: tidy(Add(*(n * other.of(part.member) * part.length for part, n in parts)))
            for link, other in states.items()
        }
        own = {name: value for name, value in own.items() if value != 0}
        constant = tidy(-Add(*(n * tension * length for n, tension, length in loaded)))
        equations.append(Linear(own, constant, work.next_number() if len(states) > 1 else 0))
        terms = (*(times(*factors) for factors in loaded), *(value * name for name, value in own.items()))
        lines.append(Line(plus(terms), S.Zero, number=equations[-1].number or None))
    senses: dict[Unknown, Sense | None] = {
        name: "axial" if isinstance(link, Member) else None for link, name in names.items()
    }
    if len(equations) > 1:
        values |= simultaneous(work, equations, senses)
        return lines
    [(name, sense)] = senses.items()
    closing, values[name] = isolated(work, equations[0], sense)
    return lines + closing


def _lengths(statics: Statics, member: Member) -> list[_Length]:
    if not statics.assembly.is_axial:
        return [_Length(member, member.length, S.Zero)]
    if member in statics.assembly.bars:
        return [_Length(member, member.length, *statics.find([member]))]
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


def _states(work: Work) -> dict[Link, _State]:
    return work.once("open axial forces", lambda: _find_states(work))


def _find_states(work: Work) -> dict[Link, _State]:
    """A condition on the joints' movement that the others already imply marks a set of forces in balance."""
    structure, linkage = work.structure, Linkage()
    members = sorted((m for m in structure.members if m.EA is None), key=lambda member: member.bar)
    held = [r for r in structure.restraints if r.direction and r.stiffness is None]
    states: dict[Link, _State] = {}
    for item in (*members, *held):
        row = stretch(item) if isinstance(item, Member) else along(item)
        if (shares := linkage.impose({**row, item: S.One})) is None:
            continue
        link: Link = item
        if isinstance(item, Member) and not item.bar:
            link = EndForce(item, item.end, "y" if item.direction.run == 0 else "x")
        tensions = {m: -shares[m] * m.length for m in members if m in shares}
        scale = _State(tensions, {r: shares[r] for r in held if r in shares}).of(link)
        states[link] = _State(
            {m: tidy(value / scale) for m, value in tensions.items()},
            {r: tidy(shares[r] / scale) for r in held if r in shares},
        )
        _check_fit(work, states[link])
    return states


def _check_fit(work: Work, state: _State) -> None:
    strains = [
        load for load in work.problem.loads if isinstance(load, Strain) and load.member in state.tensions
    ]
    moved = [restraint for restraint in state.reactions if restraint.settlement != 0]
    inside = Add(*(state.tensions[load.member] * load.extension for load in strains))
    if tidy(inside - Add(*(state.reactions[r] * r.settlement for r in moved))) != 0:
        causes = dict.fromkeys([load.cause for load in strains] + ["settlement"] * bool(moved))
        names = ", ".join(member.name for member in state.tensions)
        cause = (
            f"The {' and '.join(causes)} cannot be taken up: {names} would have to change length "
            "under force, and a member with no area does not, so the force would have no limit."
        )
        raise ProblemError(Fault(cause, "Give A or EA, in [section] or for those members."))
