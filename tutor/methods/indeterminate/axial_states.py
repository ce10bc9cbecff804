"""Sets of axial forces and reactions that balance one another with no load and no bending."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sympy import Add, Expr, S

from tutor.algebra.tidy import tidy
from tutor.errors import Fault, ProblemError
from tutor.methods.indeterminate.linkage import Linkage, along, stretch
from tutor.methods.statics.case import EndForce, Link
from tutor.methods.work import Work
from tutor.model.loads import Strain
from tutor.model.structure import Member, Restraint, Structure


@dataclass(frozen=True)
class State:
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

    @property
    def is_elastic(self) -> bool:
        return any(map(_gives, self.tensions)) or any(map(_gives, self.reactions))


def is_axially_apart(structure: Structure) -> bool:
    """Whether forces along the structure and bending have no effect on each other."""
    return structure.kind == "beam" and all(r.freedom != "inclined" for r in structure.restraints)


def open_states(work: Work, stretching: bool = False) -> dict[Link, State]:
    """Each has a unit value of its own link, and none of the others."""
    structure = work.structure
    rigid = work.once("open axial forces", lambda: _states(_items(structure, False)))
    for state in rigid.values():
        _check_fit(work, state)
    if stretching and is_axially_apart(structure):
        return work.once("all axial forces", lambda: _states(_items(structure, True)))
    return rigid


def trial_states(work: Work, stretching: bool) -> list[State]:
    """For compatibility. Those that strain nothing are kept apart, as theirs is a limit of its own."""
    rigid, every = open_states(work), open_states(work, stretching)
    if len(rigid) in (0, len(every)):
        return list(every.values())
    return list(_states(sorted(_items(work.structure, True), key=_gives)).values())


def imposed(work: Work, state: State) -> list[tuple[str, Expr, Expr]]:
    """For each gap that is there before any force acts: its cause, the state's force at it and its size."""
    strains = [load for load in work.problem.loads if isinstance(load, Strain)]
    gaps: list[tuple[str, Expr, Expr]] = [(s.cause, state.of(s.member), s.extension) for s in strains]
    gaps += [("settlement", -force, restraint.settlement) for restraint, force in state.reactions.items()]
    return [(cause, force, size) for cause, force, size in gaps if force != 0 and size != 0]


def _gives(item: Member | Restraint) -> bool:
    return (item.EA if isinstance(item, Member) else item.stiffness) is not None


def _items(structure: Structure, stretching: bool) -> list[Member | Restraint]:
    """Those that come last are the first to be taken as open."""
    members = sorted(structure.members, key=lambda member: member.bar)
    held = [r for r in structure.restraints if r.direction and (r.freedom == "x" or not stretching)]
    items: list[Member | Restraint] = [*members, *held]
    return [item for item in items if stretching or not _gives(item)]


def _states(items: Sequence[Member | Restraint]) -> dict[Link, State]:
    """A condition on the joints' movement that the others already imply marks a set of forces in balance."""
    linkage, states = Linkage(), dict[Link, State]()
    for item in items:
        row = stretch(item) if isinstance(item, Member) else along(item)
        if (shares := linkage.impose({**row, item: S.One})) is None:
            continue
        link: Link = item
        if isinstance(item, Member) and not item.bar:
            link = EndForce(item, item.end, "y" if item.direction.run == 0 else "x")
        tensions = {m: -shares[m] * m.length for m in items if isinstance(m, Member) and m in shares}
        reactions = {r: shares[r] for r in items if isinstance(r, Restraint) and r in shares}
        scale = State(tensions, reactions).of(link)
        states[link] = State(
            {member: tidy(value / scale) for member, value in tensions.items()},
            {restraint: tidy(value / scale) for restraint, value in reactions.items()},
        )
    return states


def _check_fit(work: Work, state: State) -> None:
    gaps = imposed(work, state)
    if tidy(Add(*(force * size for _, force, size in gaps))) != 0:
        causes = " and ".join(dict.fromkeys(cause for cause, _, _ in gaps))
        names = ", ".join(member.name for member in state.tensions)
        cause = (
            f"The {causes} cannot be taken up: {names} would have to change length under force, "
            "and a member with no area does not, so the force would have no limit."
        )
        raise ProblemError(Fault(cause, "Give A or EA, in [section] or for those members."))
