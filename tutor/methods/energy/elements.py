"""The parts of a structure that can do work, and the force that a case of loading puts in each."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, TypeAlias

from sympy import Expr, S

from tutor.algebra.calculus import at, has_x
from tutor.algebra.symbols import X
from tutor.algebra.tidy import tidy
from tutor.methods.rigidity import axial, flexural
from tutor.methods.statics.case import Case, Link
from tutor.methods.statics.cuts import cut, name_in
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.segments import Segment, beyond, segments
from tutor.methods.work import Work
from tutor.model.loads import Load, Strain
from tutor.model.structure import Joint, Member, Restraint, Side
from tutor.trace.written import Written


@dataclass(frozen=True)
class FromJoint(Segment):
    """A segment whose x is measured from a joint, in either direction."""

    @staticmethod
    def of(segment: Segment, earlier: Statics | None = None) -> "FromJoint":
        """From its member's end on the kept side of the cut, unless ``earlier`` has its M in another x."""
        member, joints = segment.member, segment.axis.joints
        ways: list[tuple[Side, Expr]] = [
            ("left", joints[member.start] + X),
            ("right", joints[member.end] - X),
        ]
        ways = (ways if segment.keep == "left" else ways[::-1]) + [(segment.keep, X)] * (
            segment.axis.start == 0
        )
        options = [
            FromJoint(segment.axis, member, segment.start, segment.end, k, segment.name, x) for k, x in ways
        ]
        known = (option for option in options if earlier and name_in(earlier, option, "M") in earlier.cuts)
        return next(known, options[0])

    @property
    def origin(self) -> Joint:
        ends = (*self.member.ends, self.axis.members[0].start)
        return next(joint for joint in ends if self.on_axis(X, self.axis.joints[joint]) == 0)

    @property
    def is_forward(self) -> bool:
        return not has_x(self.position - X)

    @property
    def limits(self) -> tuple[Expr, Expr]:
        first, second = (self.on_axis(X, position) for position in (self.start, self.end))
        return (first, second) if self.is_forward else (second, first)

    def on_axis(self, function: Expr, position: Expr = X) -> Expr:
        """A function of this segment's x, at a position on the axis."""
        distance = position - at(self.position, S.Zero)
        return at(function, distance if self.is_forward else -distance)


@dataclass(frozen=True, eq=False)
class Element:
    """A segment that bends (M), a bar or segment that stretches (N), or a support that moves (R)."""

    quantity: Literal["M", "N", "R"]
    part: FromJoint | Member | Restraint
    stiffness: Expr | None
    """None where it stores no energy: it is rigid, and at most is heated, misfits or settles."""

    @property
    def segment(self) -> FromJoint:
        assert isinstance(self.part, FromJoint)
        return self.part

    @property
    def member(self) -> Member:
        return self.part if isinstance(self.part, Member) else self.segment.member

    @property
    def length(self) -> Expr:
        return self.part.length if isinstance(self.part, Member) else self.segment.length

    @property
    def label(self) -> str:
        return self.part.name or self.member.name if isinstance(self.part, FromJoint) else self.member.name


class Factor(NamedTuple):
    """The force in an element: its name in the working, and its value."""

    name: Written
    value: Expr


System: TypeAlias = dict[Element, Factor]


def elements_of(
    work: Work,
    loads: Iterable[Load],
    given: Mapping[Link, Expr],
    earlier: Statics | None = None,
    may_number: bool = True,
) -> list[Element]:
    """Divided wherever any of the loads changes, so that every case can be compared segment by segment.

    Without ``may_number`` no segment is called 1 or 2, as where those subscripts mark the unit systems.
    """
    structure, loads = work.structure, tuple(loads)
    every = Statics(work.scratch(), Case(structure, loads, "all", given))
    bending, stretching = flexural(work).of, axial(work).of
    strained = {load.member for load in work.problem.loads if isinstance(load, Strain)}
    found = []
    for axis in structure.axes:
        member = axis.members[0]
        if member in every.assembly.bars:
            found.append(Element("N", member, stretching.get(member)))
            continue
        pieces = [_nearer_end(every, piece) for piece in segments(every, axis)]
        is_named = earlier is not None and any(name.sub.isdigit() for name in earlier.cuts)
        if not (may_number and (is_named or len(pieces) > len(axis.members))):
            pieces = _named_by_member(pieces)
        for segment in (FromJoint.of(each, earlier) for each in pieces):
            found.append(Element("M", segment, bending.get(segment.member)))
            if segment.member in stretching or segment.member in strained:
                found.append(Element("N", segment, stretching.get(segment.member)))
    moving = (r for r in structure.restraints if r.stiffness is not None or r.settlement != 0)
    return found + [Element("R", restraint, restraint.stiffness) for restraint in moving]


def _nearer_end(statics: Statics, segment: Segment) -> Segment:
    """Where both sides need a reaction, a frame's leg is worked from its own foot."""
    other = replace(segment, keep="right" if segment.keep == "left" else "left")
    kept, left_out = (beyond(statics.assembly, side) for side in (segment, other))
    needs_more = any(pull.link not in statics.case.given for pull in kept.pulls)
    return (
        other
        if statics.structure.kind == "frame" and needs_more and kept.members and not left_out.members
        else segment
    )


def _named_by_member(pieces: Sequence[Segment]) -> list[Segment]:
    """AB, BC1 and BC2, in place of a beam's 1, 2 and 3."""

    def name(piece: Segment) -> str:
        own = [other for other in pieces if other.member is piece.member]
        return piece.member.name + (str(own.index(piece) + 1) if len(own) > 1 else "")

    return [replace(piece, name=name(piece)) if piece.name.isdigit() else piece for piece in pieces]


def link_of(statics: Statics, element: Element) -> Link | None:
    """The one force that settles the element's, where no cut is needed."""
    if isinstance(element.part, Restraint):
        return element.part
    return element.member if element.member in statics.assembly.bars else None


def forces_in(statics: Statics, elements: Iterable[Element]) -> System:
    """With nothing shown."""
    unseen, elements = statics.unseen, list(elements)
    unseen.forces.known |= statics.forces.known
    links = {element: link_of(statics, element) for element in elements}
    unseen.find(link for link in links.values() if link is not None)
    return {element: _force(unseen, element, link, unseen.forces.known) for element, link in links.items()}


def _force(statics: Statics, element: Element, link: Link | None, known: Mapping[Link, Expr]) -> Factor:
    if link is not None:
        return (
            Factor(S.Zero, S.Zero)
            if element.quantity == "M"
            else Factor(statics.forces.name(link), known[link])
        )
    if isinstance(element.part, Member):
        # A member pinned at both ends, which this case takes apart at one of them.
        [segment] = segments(statics, statics.structure.axis_of[element.part])
        [value] = cut(statics, segment, "N").values()
        return Factor(value, value)
    [value] = cut(statics, element.segment, element.quantity).values()
    return Factor(name_in(statics, element.segment, element.quantity), tidy(value))


def is_idle(system: System, element: Element) -> bool:
    return element not in system or system[element].value == 0
