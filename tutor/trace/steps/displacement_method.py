"""Steps of slope-deflection and moment distribution, and the sharing of open axial forces."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from sympy import Expr

from tutor.model.structure import Joint, Member
from tutor.trace.step import Step, Table
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Written

LoadShape = Literal["uniform", "part", "triangle", "central", "point", "couple", "integral"]
RowKind = Literal["factor", "fixed", "release", "balance", "carry"]


class AxialShare(Step):
    """Forces that bending leaves open. It has no table when nothing acts along their members."""

    kind = "axial_share"
    unknowns: tuple[Unknown, ...]
    members: tuple[Member, ...]
    is_mean: bool
    """Whether a tension in the table is the mean of one that varies."""
    is_limit: bool
    """Whether some of them strain nothing, and so take the limit of a large EA."""
    is_elastic: bool
    """Whether some of them strain a member or a spring whose stiffness is given."""


class SwayOf(NamedTuple):
    """An unknown translation: that of ``joint`` along an axis, measured from ``base`` if there is one."""

    name: Unknown
    joint: Joint
    axis: str
    base: Joint | None


class Freedoms(Step):
    """Which joints can turn and move."""

    kind = "freedoms"
    is_distribution: bool
    rotations: tuple[tuple[Joint, Unknown], ...]
    sways: tuple[SwayOf, ...]
    fixed: tuple[Joint, ...]
    turned: tuple[tuple[Joint, Expr], ...]
    """Fixed supports that are made to turn, and by how much."""
    simple: tuple[Joint, ...]
    """Where a span's end turns freely, so that its moment is known."""
    are_idle: bool
    """Whether those moments are all zero."""
    overhangs: tuple[str, ...]
    rigid: tuple[str, ...]
    through: tuple[str, ...]
    """The spans that run on through a joint."""
    is_symmetric: bool
    """If so, its lines are the rotations that this settles."""
    saves_sway: bool
    example: tuple[Unknown, Joint, str]
    """An end moment, with its joint and its span."""


class KnownMoment(Step):
    """An end moment that statics gives: an overhang's, or that beside it at a simple support."""

    kind = "known_moment"
    joint: Joint
    overhang: str = ""


class ChordRotations(Step):
    """Its table, if any, has each joint's movement along x and y."""

    kind = "chord_rotations"
    causes: tuple[str, ...]
    is_trial: bool


class RigidityInNumbers(Step):
    kind = "rigidity_in_numbers"


class FixedEndMoments(Step):
    kind = "fixed_end_moments"
    shapes: tuple[LoadShape, ...]
    unloaded: tuple[str, ...] = ()


class SpanMoments(Step):
    """The fixed-end moments of one span."""

    kind = "span_moments"
    span: str
    length: Expr
    across: tuple[Line, ...] = ()
    """The part of each inclined load that acts across the span. These are among ``lines`` too."""
    is_projected: bool = False
    origin: Joint | None = None
    """Where the x of an integral is measured from."""


class MemberEquations(Step):
    kind = "member_equations"
    has_plain: bool
    has_modified: bool
    has_far_moment: bool
    has_chord: bool
    has_fixed: bool
    is_still: bool
    """Whether no end turns or moves."""


class SpringForces(Step):
    kind = "spring_forces"
    has_springs: bool
    has_bars: bool


class JointEquations(Step):
    """One equation of equilibrium for each unknown displacement, as its sub-steps."""

    kind = "joint_equations"


class JointEquation(Step):
    kind = "joint_equation"
    joint: Joint
    has_couple: bool
    has_spring: bool


class SwayEquation(Step):
    """The forces on the part that sways or, where its joints do not move as one, virtual work."""

    kind = "sway_equation"
    sway: Unknown
    joints: tuple[Joint, ...]
    is_virtual_work: bool
    is_first: bool


class EndShears(Step):
    """The shear at the moving end of each span that a sway turns."""

    kind = "end_shears"
    is_first: bool


class SolvedEndMoments(Step):
    kind = "solved_end_moments"
    unknowns: tuple[Unknown, ...]


class MemberEnds(Step):
    """A span's end moment is that of the member at its end."""

    kind = "member_ends"


class RestByStatics(Step):
    """Its lines are the couples at the supports."""

    kind = "rest_by_statics"


class SupportSums(Step):
    kind = "support_sums"
    has_load: bool


class DistributionFactors(Step):
    kind = "distribution_factors"
    has_modified: bool
    has_spring: bool
    has_overhang: bool


class Distribution(Step):
    """One distribution. A wide one is cut between joints into several tables with the same rows."""

    kind = "distribution"
    columns: tuple[tuple[Unknown, ...], ...]
    """For each table."""
    rows: tuple[RowKind, ...]
    unit: Expr
    """What the entries are multiples of."""
    tolerance: Written | None
    """None where the joints came to balance without one."""
    couples: tuple[tuple[Joint, Written], ...]
    is_first: bool

    def labelled(self, table: Table, words: Mapping[str, str]) -> Table:
        rows = tuple((words[kind], *row) for kind, row in zip(self.rows, table.rows, strict=True))
        return Table(rows, tuple((words["total"], *row) for row in table.totals))


class DistributionCase(Step):
    """The loads with any sway prevented, or else one trial sway."""

    kind = "distribution_case"
    props: tuple[SwayOf, ...]
    sway: SwayOf | None = None
    trial: Expr | None = None
    table_count: int = 0
    """There is one for each unit, such as wL² and PL, that the moments are made of."""


class LockedMoments(Step):
    """What a movement of the joints causes while they are locked: an imposed one, or a trial sway."""

    kind = "locked_moments"
    is_imposed: bool


class PropForce(Step):
    kind = "prop_force"
    name: Unknown
    prop: SwayOf
    is_virtual_work: bool
    is_first: bool


class SwayCorrection(Step):
    """With no factors, the props carry nothing and no correction is needed."""

    kind = "sway_correction"
    factors: tuple[Unknown, ...]


class Comparison(Step):
    """The table's moments beside the exact ones. Its lines are the equations that give those."""

    kind = "comparison"
    is_numeric: bool
