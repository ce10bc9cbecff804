"""Equilibrium under a downward unit load whose position is x."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from sympy import S

from tutor.algebra.symbols import X
from tutor.methods.statics.actions import Action, simple_action
from tutor.methods.statics.assembly import Assembly
from tutor.methods.statics.bodies import Body
from tutor.methods.statics.case import Link
from tutor.methods.statics.equilibrium import Statics
from tutor.methods.statics.forces import Forces
from tutor.methods.statics.free_body import Isolated
from tutor.methods.work import Work
from tutor.model.geometry import UP, Point
from tutor.model.structure import Joint, Member
from tutor.trace.figures import FreeBody, Measure

DOWN = UP.reversed()


@dataclass(frozen=True)
class UnitLoad:
    holder: Joint | Member
    """A free body that has this has the load."""
    drawn_at: Point
    moves: bool = True

    @property
    def action(self) -> Action:
        point = Point(X, self.drawn_at.y) if self.moves else self.drawn_at
        return simple_action("unit", "load", point, DOWN, S.One)


class Carrying(Isolated):
    """A free body with the moving load on it, and its distance marked from the origin or the first joint."""

    def figure(self, *arguments: Any, **options: Any) -> FreeBody:
        figure = super().figure(*arguments, **options)
        xs = sorted((joint.point.x for joint in self.joints), key=lambda x: (x != 0, self.number(x)))
        points = [action.point for action in self.actions if action.point.x == X]
        is_marked = xs[0] == 0 or self.number(xs[0]) < self.number(X)
        measures = tuple(Measure(Point(xs[0], point.y), point, X - xs[0]) for point in points if is_marked)
        return replace(figure, x=self.x, measures=measures)


class _MovingForces(Forces):
    load: UnitLoad

    def cite(self, links: Iterable[Link]) -> None:
        """A force means nothing apart from the load's position, so it is recalled only under that."""

    def isolate(self, assembly: Assembly, body: Body, with_distributed: bool = True) -> Isolated:
        free = Carrying(**vars(super().isolate(assembly, body, with_distributed)))
        free.x = self.load.drawn_at.x
        if assembly.part_of[self.load.holder] in body.parts:
            free.actions.append(self.load.action)
        return free


def under(work: Work, assembly: Assembly, load: UnitLoad, scope: str) -> Statics:
    """``assembly`` is that of the structure with no loads."""
    statics = Statics(work, replace(assembly.case, scope=scope))
    forces = _MovingForces(work, statics.case)
    statics.assembly, statics.forces, forces.load = assembly, forces, load
    return statics
