"""Steps that find a beam's elastic curve by integration, and read its largest deflection."""

from collections.abc import Iterable, Iterator
from typing import Literal

from sympy import Expr

from tutor.model.structure import Joint, Side, Support
from tutor.trace.step import Step
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Written

Cause = Literal["rigid", "settlement", "spring", "still", "sliding"]
"""Why a support's joint moves as it does. The last two are of an inclined roller."""
PeakPlace = Literal["level", "flat", "end", "hinge", "support"]
Limits = tuple[Expr, Expr]
Stiffnesses = tuple[tuple[str, Expr | None], ...]
"""Lengths of the beam by name, each with its multiple of the working's EI, or None if it is rigid."""


class BracketMoment(Step):
    kind = "bracket_moment"
    has_brackets: bool
    has_couples: bool
    stopped: tuple[Expr, ...]
    """Where distributed loads end short of the beam's end."""
    balance: Line
    """Not shown: past the last bracket, M must also be what the forces at the far end give."""

    def runs_of_lines(self) -> Iterator[Iterable[Line]]:
        yield (*self.lines, self.balance)


class SteppedCurvature(Step):
    """Its lines write the moment so far in brackets that start at each change of EI."""

    kind = "stepped_curvature"
    stiffnesses: Stiffnesses
    factors: tuple[Expr, ...]
    changes: tuple[tuple[Joint, Expr], ...]


class Integration(Step):
    kind = "integration"
    limits: Limits
    is_first: bool
    is_whole: bool
    rigidity: Expr
    """The working's EI."""
    stiffness: Expr | None
    """This length's own EI, if it has one."""
    stiffnesses: Stiffnesses
    """The whole beam's, if they are still to be told."""
    is_rigid: bool
    has_brackets: bool
    hinges: tuple[tuple[Joint, Unknown], ...]
    """With the constant that is the jump in EI θ at each."""


class Sliding(Step):
    kind = "sliding"
    joint: Joint
    origin: Joint
    is_held: bool


class Conditions(Step):
    kind = "conditions"
    constants: int
    others: tuple[Unknown, ...]
    is_joined: bool
    has_brackets: bool


class BoundaryCondition(Step):
    kind = "boundary_condition"
    support: Support
    quantity: Literal["v", "theta", "u"]
    cause: Cause
    rigidity: Written | None = None
    """The value of EI, where it turns a movement into a multiple of 1/EI."""
    is_again: bool = False
    """The same condition, for the length on the other side of the support."""


class Continuity(Step):
    kind = "continuity"
    x: Expr
    joint: Joint | None
    quantity: Literal["v", "theta"]
    is_hinge: bool


class SpareConditions(Step):
    """An indeterminate beam whose reactions are known has more conditions than constants."""

    kind = "spare_conditions"


class UnknownReactions(Step):
    kind = "unknown_reactions"
    degree: int
    unknowns: tuple[Unknown, ...]
    axial: int


class OtherReactions(Step):
    kind = "other_reactions"


class ElasticCurve(Step):
    kind = "elastic_curve"
    lengths: tuple[tuple[Limits, tuple[Line, ...]], ...]
    """Its lines, by the length in which they hold."""
    redundants: int


class ValueAt(Step):
    kind = "curve_value"
    quantity: Literal["v", "theta"]
    x: Expr
    joint: Joint | None
    point: str | None
    """Its name, if it has one."""
    side: Side | None
    function: Unknown
    part: str | None
    """The earlier part that its first line recalls the function from."""


class HeldAt(Step):
    """What is asked for is given by a support."""

    kind = "held_at"
    support: Support
    quantity: Literal["v", "theta"]
    cause: Cause


class Mirrored(Step):
    """A deflection of a symmetrical beam, from that of its image in the left half."""

    kind = "mirrored"
    point: str
    image: str
    x: Expr


class Kink(Step):
    kind = "kink"
    point: str
    is_hinge: bool


class LevelSearch(Step):
    kind = "level_search"
    stretches: tuple[Limits, ...]
    """Those with a zero of the slope inside them."""
    stations: tuple[Expr, ...]
    """Zeros of the slope where two stretches meet."""
    middle: Expr | None
    """The midpoint, where symmetry makes the slope zero."""
    is_halved: bool
    """Whether zeros in the right half are left to symmetry."""
    is_alone: bool
    """Whether the beam is all one stretch."""
    uses_areas: bool
    others: tuple[PeakPlace, ...]


class LevelIn(Step):
    kind = "level_in"
    limits: Limits
    is_alone: bool
    """Whether it is the only stretch that is searched."""


class ZeroSlope(Step):
    kind = "zero_slope"
    slope: Written
    rigidity: Expr
    has_brackets: bool


class LargestDeflection(Step):
    kind = "largest_deflection"
    x: Expr
    point: str
    is_tie: bool
    is_still: bool
