"""Steps that work from the areas of the M/EI diagram: the moment-area theorems and the conjugate beam."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from sympy import Expr

from tutor.model.structure import Joint, Side, Support
from tutor.trace.step import Step
from tutor.trace.steps.deflection import Cause
from tutor.trace.unknown import Unknown
from tutor.trace.written import Line


class LoadPart(NamedTuple):
    """One load's own diagram. Its degree is 0 for a couple, 1 for a force and 2 for a uniform load."""

    number: int
    degree: int
    x: Expr
    height: Line


class HeldPoint(NamedTuple):
    support: Support
    quantity: Literal["v", "theta"]
    cause: Cause
    lines: tuple[Line, ...]


class Conversion(NamedTuple):
    """A point of the real beam that gives the conjugate beam a support, a hinge or an end."""

    joint: Joint
    is_end: bool
    is_hinge: bool
    deflects: bool | None
    """Whether its known deflection is other than zero. None where it is not known."""
    turns: bool | None


@dataclass(frozen=True, kw_only=True, repr=False)
class CurvatureDiagram(Step):
    kind = "curvature_diagram"
    side: Side | None
    """For a diagram by parts, the side of a section whose loads are drawn."""
    loads: tuple[LoadPart, ...]
    is_stepped: bool
    is_layered: bool


@dataclass(frozen=True, kw_only=True, repr=False)
class FurtherAreas(Step):
    kind = "further_areas"
    points: tuple[str | None, ...]
    """The two ends. None is a section at x."""
    kept: tuple[int, ...]
    """The shapes between them that are already in a table."""


@dataclass(frozen=True, kw_only=True, repr=False)
class HeldAt(Step):
    """What is asked for is given by a support."""

    kind = "held_at"
    held: HeldPoint


@dataclass(frozen=True, kw_only=True, repr=False)
class Theorems(Step):
    kind = "area_theorems"
    held: tuple[HeldPoint, ...]


@dataclass(frozen=True, kw_only=True, repr=False)
class AtPoint(Step):
    point: str
    x: Expr | None
    """Its position, if it is not a joint."""
    unknown: Unknown


@dataclass(frozen=True, kw_only=True, repr=False)
class FirstTheorem(AtPoint):
    kind = "first_theorem"
    origin: str
    is_leftwards: bool


@dataclass(frozen=True, kw_only=True, repr=False)
class SecondTheorem(AtPoint):
    kind = "second_theorem"
    origin: str
    """Where the tangent is drawn."""
    finds: Literal["slope", "level", "deflection"]
    """The origin's slope, the origin's deflection or the point's."""
    is_level: bool
    split: int
    """How many of its lines find the deviation."""


@dataclass(frozen=True, kw_only=True, repr=False)
class LevelTangent(Step):
    kind = "level_tangent"
    origin: str


@dataclass(frozen=True, kw_only=True, repr=False)
class ConjugateBeam(Step):
    kind = "conjugate_beam"
    conversions: tuple[Conversion, ...]
    moved: tuple[HeldPoint, ...]


@dataclass(frozen=True, kw_only=True, repr=False)
class ConjugatePiece(AtPoint):
    kind = "conjugate_piece"
    points: tuple[str, str]
    is_whole: bool
    by_moments: bool


@dataclass(frozen=True, kw_only=True, repr=False)
class LevelShear(Step):
    kind = "level_shear"
    origin: str
