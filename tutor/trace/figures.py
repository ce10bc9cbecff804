"""What each figure shows, in the model's own exact coordinates. How it is drawn is not decided here."""

from typing import Literal

from sympy import Expr

from tutor.frozen import Frozen
from tutor.model.geometry import Direction, Point
from tutor.model.loads import DistributedLoad, Load
from tutor.model.structure import Axis, Joint, Member, Structure
from tutor.model.units import Dimension
from tutor.trace.written import Written

Role = Literal["load", "resultant", "reaction", "member", "connection", "internal"]


class Figure(Frozen):
    """Any figure."""

    structure: Structure


class Arrow(Frozen):
    """A force in the sense in which it is drawn or, with no direction, a couple.

    A "member" arrow is a bar's pull, drawn away from its point. A "resultant" stands for a distributed
    load. An "internal" one is N, V or M on a cut face.
    """

    point: Point
    direction: Direction | None
    label: Written
    role: Role = "load"
    clockwise: bool = False
    key: str = ""
    """Shared with the origin of the terms that it gives rise to."""
    member: Member | None = None
    """For a "connection" on a joint, the member that exerts it. It is drawn at the end of a stub of that."""


class Stretch(Frozen):
    """A length of an axis. An end that is not at a joint, or is marked as cut, is drawn as a cut face."""

    axis: Axis
    start: Expr
    end: Expr
    cut: Literal["start", "end"] | None = None


class Measure(Frozen):
    """A dimension line."""

    start: Point
    end: Point
    label: Written


class Mark(Frozen):
    """A named point that is not a joint, such as a moment centre."""

    point: Point
    name: str


class Layout(Figure):
    """A structure on its supports, with its loads."""

    loads: tuple[Load, ...] = ()
    arrows: tuple[Arrow, ...] = ()
    dimensioned: bool = True
    """With the dimensions of the joints and loads, and any stiffness that differs between members."""
    marks: tuple[Mark, ...] = ()
    member_labels: tuple[tuple[Member, Written, str], ...] = ()
    """A value beside a member, then plain text such as "(T)"."""
    idle: tuple[Member, ...] = ()
    """Drawn dashed, as zero-force members are."""
    cut: tuple[Member, ...] = ()
    """The members that a section line is drawn through."""
    editable: bool = False
    """Strictly to scale, with a target to click on each joint and member."""
    scale: float | None = None
    """For an editable figure, the pixels to a unit of length. Left out, it is chosen to fit."""


class FreeBody(Figure):
    """Part or all of a structure, with arrows in place of supports and of whatever was cut away.

    With no stretches it is a single joint. A "member" arrow at a joint also draws the stub of its bar.
    """

    stretches: tuple[Stretch, ...]
    joints: tuple[Joint, ...]
    arrows: tuple[Arrow, ...]
    distributed: tuple[DistributedLoad, ...] = ()
    """Cut to the body. Their ends may hold x, like any position here."""
    measures: tuple[Measure, ...] = ()
    dimensioned: bool = True
    """With the distances between its joints and arrows, except those that hold x."""
    marks: tuple[Mark, ...] = ()
    centres: tuple[Point, ...] = ()
    """The points about which moments are taken, to which each arrow's lever arm can be shown."""
    x: Expr | None = None
    """The value at which to draw x."""


class Curve(Frozen):
    """A function of the axis's x over one stretch."""

    axis: Axis
    start: Expr
    end: Expr
    function: Expr


class Ordinate(Frozen):
    """A value to write on a diagram. With ``located`` its position is written too; a zero has only that."""

    axis: Axis
    x: Expr
    value: Expr
    located: bool = False
    side: Literal["left", "right"] | None = None
    """At a jump, the side that it belongs to."""


class Diagram(Figure):
    """A diagram drawn on the structure's members. Positive is towards local +y, unless it is a moment
    and the display puts moments on the tension side."""

    quantity: Literal["N", "V", "M", "m", "eta"]
    curves: tuple[Curve, ...]
    ordinates: tuple[Ordinate, ...]
    name: Written | None = None
    """Its title, such as m₁, where its letter is not enough. For an influence line, what it is of."""
    dimension: Dimension | None = None
    """Of its ordinates, for the unit in the title. Left out, N and V are forces and M is a moment."""


class Patch(Frozen):
    """One numbered standard shape, between ``lower`` and ``upper`` (functions of x), with its centroid."""

    number: int
    start: Expr
    end: Expr
    lower: Expr
    upper: Expr
    centroid: Expr


class Areas(Figure):
    """A beam's M/EI diagram cut into shapes. Drawn by parts, it has one row for each part.

    With ``conjugate`` the shapes are the load on that beam, which is drawn on its own supports.
    """

    rows: tuple[tuple[Patch, ...], ...]
    ordinates: tuple[tuple[Ordinate, ...], ...]
    """For each row."""
    measures: tuple[Measure, ...] = ()
    conjugate: Structure | None = None
    x: Expr | None = None
    """The value at which to draw x, where a patch's end or a measure holds it."""


class Tangent(Frozen):
    """The tangent to the elastic curve at x, carried as far as ``to``."""

    x: Expr
    deflection: Expr
    slope: Expr
    to: Expr
    angle_label: Written | None = None
    deviation_label: Written | None = None
    """For the gap between the tangent and the curve at ``to``."""


class ElasticCurve(Figure):
    """A beam's deflected shape, exaggerated, over its supports."""

    curves: tuple[Curve, ...]
    deflections: tuple[tuple[Expr, Written], ...] = ()
    """The position and label of each deflection to mark."""
    tangents: tuple[Tangent, ...] = ()
    measures: tuple[Measure, ...] = ()
    marks: tuple[Mark, ...] = ()


class Mechanism(Figure):
    """How an unstable structure can move: each joint's small displacement, to any scale."""

    motion: tuple[tuple[Joint, float, float], ...]
    centre: tuple[float, float] | None = None
    """Where the reactions' lines of action meet, at the typical values of the symbols."""


class Sway(Figure):
    """How a frame's joints move sideways, to any scale, with straight chords between them."""

    motion: tuple[tuple[Joint, float, float], ...]
    labels: tuple[tuple[Joint, Written], ...] = ()
    """For a joint's movement, such as Δ."""
    props: tuple[tuple[Joint, Direction], ...] = ()
    """Imagined supports against other sways, each with the direction in which it holds."""
    along: Direction | None = None
    """The component of a joint's movement that its label stands for. Left out, it is the whole."""


class MullerBreslau(Figure):
    """A beam with a reaction, shear or moment released at x. Its curves may jump or kink there.

    Its ``structure`` is as it was set, with nothing released.
    """

    curves: tuple[Curve, ...]
    release: Literal["force", "couple", "V", "M"]
    x: Expr
    label: Written
    """For the displacement, rotation, jump or kink at the release."""
