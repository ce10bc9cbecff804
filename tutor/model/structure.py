"""Joints, members and supports."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from sympy import Expr, S

from tutor.algebra.symbols import symbol
from tutor.algebra.tidy import tidy
from tutor.model.geometry import RIGHT, UP, Direction, Point
from tutor.model.units import Quantity

Kind = Literal["truss", "beam", "frame"]
Side = Literal["left", "right"]
Freedom = Literal["x", "y", "rotation"]


@dataclass(frozen=True)
class Joint:
    name: str
    point: Point

    def __hash__(self) -> int:
        return hash(self.name)


@dataclass(frozen=True)
class Section:
    """A member's properties as given, its own overriding the defaults. What is None stays a symbol."""

    E: Quantity | None = None
    I: Quantity | None = None
    A: Quantity | None = None
    EI: Quantity | None = None
    EA: Quantity | None = None
    alpha: Expr | None = None
    rigid: bool = False
    """``EI = "rigid"``."""
    inextensible: bool = False
    """``EA = "rigid"``."""

    def factor(self, name: Literal["E", "I", "A"]) -> Expr:
        given: Quantity | None = getattr(self, name)
        return given.value if given else symbol(name)


@dataclass(frozen=True)
class Member:
    start: Joint
    end: Joint
    direction: Direction
    """From start to end, with the member's own run, rise and length."""
    section: Section = field(default_factory=Section)
    bar: bool = False
    """Pinned at both ends and loaded only there, as every member of a truss is."""
    releases: frozenset[str] = frozenset()

    def __hash__(self) -> int:
        return hash((self.start.name, self.end.name))

    @property
    def name(self) -> str:
        return self.start.name + self.end.name

    @property
    def length(self) -> Expr:
        return self.direction.length

    @property
    def ends(self) -> tuple[Joint, Joint]:
        return self.start, self.end

    def other(self, joint: Joint) -> Joint:
        return self.end if joint.name == self.start.name else self.start

    def away_from(self, joint: Joint) -> Direction:
        return self.direction if joint.name == self.start.name else self.direction.reversed()

    @property
    def EI(self) -> Expr | None:
        """None where the member does not bend."""
        section = self.section
        if self.bar or section.rigid:
            return None
        return section.EI.value if section.EI else section.factor("E") * section.factor("I")

    @property
    def EA(self) -> Expr | None:
        """None where the member does not stretch under force."""
        section = self.section
        if section.inextensible or (section.rigid and not self.bar):
            return None
        if section.EA:
            return section.EA.value
        return section.factor("E") * section.factor("A") if self.bar or section.A else None

    @property
    def alpha(self) -> Expr:
        return symbol("alpha") if self.section.alpha is None else self.section.alpha


@dataclass(frozen=True)
class Restraint:
    """One way in which a support holds its joint, and so one reaction."""

    joint: Joint
    direction: Direction | None
    """None for a couple."""
    stiffness: Expr | None = None
    """None unless it is a spring."""
    settlement: Expr = S.Zero
    """How far the support (for a spring, its foot) moves along ``direction``."""

    @property
    def freedom(self) -> Freedom | Literal["inclined"]:
        if self.direction is None:
            return "rotation"
        return "inclined" if self.direction.is_inclined else "x" if self.direction.rise == 0 else "y"


@dataclass(frozen=True)
class Support:
    joint: Joint
    type: Literal["pin", "roller", "fixed", "guided", "spring"]
    direction: Direction = UP
    """Of the force at a roller or a guided support."""
    kx: Expr | None = None
    ky: Expr | None = None
    kr: Expr | None = None
    dx: Expr = S.Zero
    dy: Expr = S.Zero
    rotation: Expr = S.Zero

    @cached_property
    def restraints(self) -> tuple[Restraint, ...]:
        held: list[tuple[Direction | None, Expr | None]] = []
        if self.type in ("pin", "fixed"):
            held += [(RIGHT, None), (UP, None)]
        elif self.type != "spring":
            along = self.direction
            held.append((along if along.is_inclined else RIGHT if along.rise == 0 else UP, None))
        if self.type in ("fixed", "guided"):
            held.append((None, None))
        held += [(way, k) for way, k in ((RIGHT, self.kx), (UP, self.ky), (None, self.kr)) if k is not None]
        return tuple(
            Restraint(
                self.joint, way, k, tidy(self.dx * way.cos + self.dy * way.sin) if way else self.rotation
            )
            for way, k in held
        )


@dataclass(frozen=True)
class Axis:
    """A straight line with a coordinate x along it: the whole of a beam, or one member of anything else."""

    members: tuple[Member, ...]
    start: Expr
    end: Expr

    def __hash__(self) -> int:
        return hash(self.name)

    @property
    def name(self) -> str:
        return self.members[0].start.name + self.members[-1].end.name

    @property
    def direction(self) -> Direction:
        return self.members[0].direction

    @cached_property
    def joints(self) -> dict[Joint, Expr]:
        """Each joint on the axis with its x, in order."""
        inner = {member.start: member.start.point.x for member in self.members[1:]}
        return {self.members[0].start: self.start, **inner, self.members[-1].end: self.end}

    def point(self, x: Expr) -> Point:
        origin, along = self.members[0].start.point, self.direction
        distance = x - self.start
        return Point(tidy(origin.x + distance * along.cos), tidy(origin.y + distance * along.sin))


@dataclass(frozen=True)
class Place:
    """A joint, a position on an axis, or both where the position is at a joint.

    On a beam ``axis`` and ``x`` are always set. Elsewhere ``at = "B"`` sets the joint alone.
    """

    point: Point
    joint: Joint | None = None
    axis: Axis | None = None
    x: Expr | None = None
    member: Member | None = None
    """The member it lies inside or, at a joint, the member whose end is meant if that was said."""


@dataclass(frozen=True)
class Structure:
    kind: Kind
    joints: tuple[Joint, ...]
    """On a beam, left to right."""
    members: tuple[Member, ...]
    """On a beam, left to right between neighbouring joints."""
    supports: tuple[Support, ...] = ()
    hinges: frozenset[str] = frozenset()

    def __hash__(self) -> int:
        # Not of every member, as each of a large truss's figures is hashed.
        return hash((len(self.members), *(joint.point for joint in self.joints[-4:])))

    @cached_property
    def axes(self) -> tuple[Axis, ...]:
        if self.kind == "beam":
            return (Axis(self.members, self.joints[0].point.x, self.joints[-1].point.x),)
        return tuple(Axis((member,), S.Zero, member.length) for member in self.members)

    @cached_property
    def axis_of(self) -> dict[Member, Axis]:
        return {member: axis for axis in self.axes for member in axis.members}

    @cached_property
    def members_at(self) -> dict[Joint, list[Member]]:
        meeting: dict[Joint, list[Member]] = {joint: [] for joint in self.joints}
        for member in self.members:
            for joint in member.ends:
                meeting[joint].append(member)
        return meeting

    @cached_property
    def support_at(self) -> dict[Joint, Support]:
        return {support.joint: support for support in self.supports}

    @cached_property
    def restraints(self) -> tuple[Restraint, ...]:
        return tuple(restraint for support in self.supports for restraint in support.restraints)

    def is_pinned(self, member: Member, joint: Joint) -> bool:
        """Whether that end of the member turns freely of the joint."""
        return member.bar or joint.name in self.hinges or joint.name in member.releases

    def place_of(self, joint: Joint, member: Member | None = None) -> Place:
        """The joint or, given a member, that member's end."""
        if member is None and self.kind != "beam":
            return Place(joint.point, joint)
        axis = self.axis_of[member] if member else self.axes[0]
        return Place(joint.point, joint, axis, axis.joints[joint], member)
