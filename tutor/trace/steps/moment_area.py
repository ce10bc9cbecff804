"""Steps that work from the areas of the M/EI diagram: the moment-area theorems and the conjugate beam."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from sympy import Expr

from tutor.model.structure import Joint, Side, Support
from tutor.trace.step import Step, Table
from tutor.trace.steps.deflection import Cause, Stiffnesses
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line, Written


class HeldPoint(NamedTuple):
    support: Support
    quantity: Literal["v", "theta"]
    cause: Cause
    rigidity: Written | None
    lines: tuple[Line, ...]


class Conversion(NamedTuple):
    """A point of the real beam that gives the conjugate beam a support, a hinge or an end."""

    joint: Joint
    is_end: bool
    is_hinge: bool
    deflects: bool | None
    """Whether its known deflection is other than zero. None where it is not known."""
    turns: bool | None


class CurvatureDiagram(Step):
    kind = "curvature_diagram"
    side: Side | None
    """For a diagram by parts, the side of a section whose loads are drawn."""
    heights: Table | None
    """For a diagram by parts, what gives each shape and how tall it is."""
    has_negative: bool
    stiffnesses: Stiffnesses
    is_layered: bool

    def runs_of_lines(self) -> Iterator[Iterable[Line]]:
        return (table.lines for table in (self.heights, *self.tables) if table)


class FurtherAreas(Step):
    kind = "further_areas"
    points: tuple[str | None, ...]
    """The two ends. None is a section at x."""
    kept: tuple[int, ...]
    """The shapes between them that are already in a table."""


class Theorems(Step):
    kind = "area_theorems"
    held: tuple[HeldPoint, ...]
    middle: str | None
    """The midpoint, if the beam is symmetrical about it."""
    level: Line | None


class AtPoint(Step):
    point: str
    x: Expr | None
    """Its position, if it is still to be introduced."""
    unknown: Unknown
    subject: str
    """The point that the unknown belongs to."""
    side: Side | None
    """For a slope at a hinge."""


class FirstTheorem(AtPoint):
    kind = "first_theorem"
    origin: str
    is_leftwards: bool


class SecondTheorem(AtPoint):
    kind = "second_theorem"
    origin: str
    """Where the tangent is drawn."""
    finds: Literal["slope", "level", "deflection"]
    """The origin's slope, the origin's deflection or the point's."""
    is_level: bool
    split: int
    """How many of its lines find the deviation."""


class LevelTangent(Step):
    kind = "level_tangent"
    origin: str


class ConjugateBeam(Step):
    kind = "conjugate_beam"
    conversions: tuple[Conversion, ...]
    moved: tuple[HeldPoint, ...]
    middle: str | None
    level: Line | None


class ConjugatePiece(AtPoint):
    kind = "conjugate_piece"
    points: tuple[str, str]
    is_whole: bool
    by_moments: bool
    conjugate: Unknown
    """The shear or the moment that stands for the unknown."""


class LevelShear(Step):
    kind = "level_shear"
    origin: str
