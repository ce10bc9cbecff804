"""What acts on a structure."""

from typing import Literal

from sympy import Expr

from tutor.frozen import Frozen
from tutor.model.geometry import RIGHT, UP, Direction
from tutor.model.structure import Axis, Member, Place


class Force(Frozen):
    """``fx`` and ``fy`` are separate forces, along RIGHT and UP. The value is signed."""

    place: Place
    value: Expr
    direction: Direction


class Couple(Frozen):
    """Anticlockwise positive. At a hinge, ``place.member`` says which end it acts on."""

    place: Place
    value: Expr


class DistributedLoad(Frozen):
    axis: Axis
    start: Expr
    end: Expr
    """Positions on the axis, with start before end."""
    intensity: Expr
    """An expression in the axis's own x."""
    component: Literal["wx", "wy", "wn"] = "wy"
    projected: bool = False

    @property
    def direction(self) -> Direction:
        return {"wx": RIGHT, "wy": UP, "wn": self.axis.direction.normal()}[self.component]


class Strain(Frozen):
    """A uniform rise in temperature, or the length by which a member was made too long."""

    member: Member
    cause: Literal["temperature", "misfit"]
    value: Expr

    @property
    def extension(self) -> Expr:
        member = self.member
        return member.alpha * self.value * member.length if self.cause == "temperature" else self.value


Load = Force | Couple | DistributedLoad | Strain
