"""Steps of equilibrium."""

from typing import Literal, NamedTuple

from sympy import Expr

from tutor.model.geometry import Point
from tutor.model.loads import DistributedLoad
from tutor.model.structure import Joint, Member, Side
from tutor.trace.step import Step
from tutor.trace.unknown import Unknown
from tutor.trace.written import Balance, Line


class Count(Step):
    kind = "count"
    bars: int
    reactions: int
    hinge_forces: int
    loops: int
    parts: int
    pins: int
    held_pins: int
    """Pins that a support keeps from turning, each with one more equation."""
    excess: int


class Stable(Step):
    kind = "stability"
    degree: int
    equations: int


class Instability(Step):
    kind = "mechanism"
    reason: Literal["restraints", "parallel", "concurrent", "hinges_in_line", "panel", "folding", "loose"]
    joints: tuple[Joint, ...]
    reactions: int


class Shortage(Step):
    """There are more reactions than overall equations."""

    kind = "shortage"
    count: int
    hinges: tuple[Joint, ...]


class Isolation(Step):
    """A free body. Its equations are its sub-steps."""

    kind = "free_body"
    body: Literal["whole", "joint", "part", "side", "section"]
    joints: tuple[Joint, ...]
    members: tuple[Member, ...] = ()
    hinge: Joint | None = None
    cut: tuple[Member, ...] = ()
    unknowns: tuple[Unknown, ...] = ()
    with_rest: bool = False
    is_first: bool = False
    """Nothing on it has been found by equilibrium yet."""


class Dismember(Step):
    kind = "dismember"


class ResultantOf(NamedTuple):
    load: DistributedLoad
    shape: Literal["rectangle", "triangle", "curve"]
    is_split: bool
    force: Line
    centroid: Expr


class Resultants(Step):
    kind = "resultants"
    items: tuple[ResultantOf, ...]


class Integrated(Step):
    """The resultant of a load that is no standard shape."""

    kind = "integrated_load"
    load: DistributedLoad


class Equilibrium(Step):
    """One equation. Its first line is the equation as written, each term with its origin."""

    kind = "equilibrium"
    balance: Balance
    unknowns: tuple[Unknown, ...]
    removed: tuple[Unknown, ...] = ()
    """The unknown forces on the body that do not appear in it."""
    centre: Point | None = None
    """Where moments are taken, if that is not at a joint."""
    across: Unknown | None = None
    """The force at right angles to which forces are resolved."""
    slid: tuple[tuple[Unknown, Joint], ...] = ()
    """Bar forces that are resolved at their far ends."""
    closes: bool = False


class Carry(Step):
    """No body can be solved, so one force is carried as a letter."""

    kind = "carry"
    unknown: Unknown


class BackSubstitution(Step):
    kind = "back_substitution"
    unknown: Unknown


class Inspected(NamedTuple):
    joint: Joint
    members: tuple[Member, ...]
    in_line: tuple[Member, ...]
    earlier: tuple[Member, ...]
    """Members at the joint that are already known to carry nothing."""
    is_loaded: bool
    is_held: bool


class ZeroForce(Step):
    kind = "zero_force"
    found: tuple[Inspected, ...]


class Check(Step):
    kind = "joint_check"
    joint: Joint


class ForceSummary(Step):
    kind = "force_summary"


class Components(Step):
    kind = "components"
    joint: Joint


class EndMoments(Step):
    kind = "end_moments"


class Cut(Step):
    kind = "cut"
    member: Member
    limits: tuple[Expr, Expr] | None
    """Of x. None for a section at one place, which is then ``origin``."""
    stretch: tuple[Expr, Expr]
    ends: tuple[Joint | None, Joint | None]
    origin: Expr
    """The position on the axis from which x is measured."""
    origin_joint: Joint | None
    keep: Side
    is_axial: bool
    """False where N is asked for and is plainly zero."""
    has_integral: bool
    is_alone: bool
    """The free body is a piece of this member only."""
