"""Steps towards the axial force, shear and moment diagrams."""

from typing import Literal

from sympy import Expr

from tutor.model.structure import Axis, Member
from tutor.trace.step import Step


class KeyValues(Step):
    kind = "key_values"
    quantities: str
    has_jump: bool


class AreaTable(Step):
    """One diagram built up from the left, jump by jump and area by area."""

    kind = "areas"
    quantity: str
    axis: Axis
    is_first: bool


class ZeroShear(Step):
    kind = "zero_shear"
    segment: tuple[Expr, Expr]
    member: Member
    by: Literal["equation", "slope"]


class TurningPoint(Step):
    kind = "turning_point"


class Contraflexure(Step):
    kind = "contraflexure"
    stations: tuple[Expr, ...] = ()
    """Points between segments at which M passes through zero."""
    stretches: tuple[tuple[Expr, Expr], ...] = ()
    """For each sub-step, the segment in which it solves M = 0."""
    is_open: bool = False


class Diagrams(Step):
    kind = "diagrams"
    quantities: str
