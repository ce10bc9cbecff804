"""Steps towards the axial force, shear and moment diagrams."""

from dataclasses import dataclass
from typing import Literal

from sympy import Expr

from tutor.model.structure import Axis, Member
from tutor.trace.step import Step


@dataclass(frozen=True, kw_only=True, repr=False)
class KeyValues(Step):
    kind = "key_values"
    quantities: str
    has_jump: bool


@dataclass(frozen=True, kw_only=True, repr=False)
class AreaTable(Step):
    """One diagram built up from the left, jump by jump and area by area."""

    kind = "areas"
    quantity: str
    axis: Axis
    is_first: bool


@dataclass(frozen=True, kw_only=True, repr=False)
class ZeroShear(Step):
    kind = "zero_shear"
    segment: tuple[Expr, Expr]
    member: Member
    by: Literal["equation", "slope"]


@dataclass(frozen=True, kw_only=True, repr=False)
class TurningPoint(Step):
    kind = "turning_point"


@dataclass(frozen=True, kw_only=True, repr=False)
class Contraflexure(Step):
    kind = "contraflexure"
    stations: tuple[Expr, ...] = ()
    """Points between segments at which M passes through zero."""
    stretches: tuple[tuple[Expr, Expr], ...] = ()
    """For each sub-step, the segment in which it solves M = 0."""
    is_open: bool = False


@dataclass(frozen=True, kw_only=True, repr=False)
class Diagrams(Step):
    kind = "diagrams"
    quantities: str
