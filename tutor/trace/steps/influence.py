"""Steps that find an influence line."""

from typing import Literal

from sympy import Expr

from tutor.model.structure import Joint, Side
from tutor.trace.step import Step
from tutor.trace.unknown import Unknown
from tutor.trace.written import Written

Release = Literal["force", "couple", "V", "M", "bar"]


class MovingLoad(Step):
    kind = "moving_load"
    name: Unknown
    path: tuple[Joint, ...] = ()
    ignores_loads: bool
    """Whether the problem has loads or settlements of its own."""
    ignores_path: bool
    """Whether a path was given for a beam."""


class InfluenceCut(Step):
    """The shear or moment in terms of the forces on one side. Its sub-steps are the load's two cases."""

    kind = "influence_cut"
    keep: Side
    is_part: bool
    """Whether the kept piece ends at a hinge."""


class LoadSide(Step):
    kind = "load_side"
    is_on_piece: bool
    is_only: bool


class LoadPosition(Step):
    """The load somewhere on one rigid part of a beam, or at any of some joints of a truss."""

    kind = "load_position"
    limits: tuple[Expr, Expr] | None = None
    joints: tuple[Joint, ...]
    is_anywhere: bool = False
    is_for_reactions: bool = False
    idle: tuple[Unknown, ...] = ()
    """Forces that a load here does not reach."""
    is_recalled: bool = False
    """Whether its own lines are forces that an earlier part found."""


class InfluenceValue(Step):
    kind = "influence_value"
    limits: tuple[Expr, Expr] | None = None


class UnitRelease(Step):
    """Müller-Breslau's principle, as the way to the line of an indeterminate beam."""

    kind = "unit_release"
    release: Release
    name: Unknown
    is_spring: bool
    is_mechanism: bool
    span: str = ""


class ReleasedShape(Step):
    """Its sub-steps are the spans. Its table has each span's ordinates at the quarter points."""

    kind = "released_shape"
    release: Release
    bends: bool
    has_overhang: bool

    @property
    def has_blank(self) -> bool:
        """Whether one of those points has two ordinates."""
        return any(cell is None for table in self.tables for row in table.rows for cell in row)


class RedundantLines(Step):
    """An indeterminate truss: its tables are the bars' forces, and the ordinates that follow."""

    kind = "redundant_lines"
    name: Unknown
    redundants: tuple[Unknown, ...]
    formula: Written
    """The ordinate, from the force with the redundants away and their own shares."""
    path: tuple[Joint, ...]
    has_springs: bool
    is_first: bool
    """Whether the redundants are found here, rather than taken from an earlier part."""


class InfluenceDiagram(Step):
    """The line, and then the shape that Müller-Breslau's principle gives."""

    kind = "influence_diagram"
    name: Unknown
    release: Release
    is_straight: bool
    is_zero: bool
