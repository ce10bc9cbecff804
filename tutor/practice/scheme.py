"""The mark scheme of one problem: its quantities, its true equations and its answers."""

from contextlib import suppress
from functools import cached_property, lru_cache
from math import hypot

from tutor.algebra.calculus import NotIntegrable
from tutor.algebra.order import Undecided
from tutor.errors import ProblemError
from tutor.methods.statics.real import real
from tutor.methods.statics.stability import stability_of
from tutor.methods.work import NeedsNumbers, Work
from tutor.model.loads import DistributedLoad, Force
from tutor.model.problem import Problem
from tutor.practice.answers import Answers
from tutor.practice.equations import Equations
from tutor.practice.forces import Forces
from tutor.practice.knowledge import Knowledge
from tutor.practice.rounding import Rounding
from tutor.solution import Solution
from tutor.solver import solve

UNWORKABLE = (ProblemError, NeedsNumbers, Undecided, NotIntegrable)
_MOST_JOINTS_TO_PAIR = 40


class Scheme:
    def __init__(self, solution: Solution) -> None:
        self.solution, self.knowledge = solution, Knowledge(solution)
        self.forces: Forces | None = None
        work = Work(solution.problem)
        with suppress(*UNWORKABLE):
            if stability_of(work).is_stable:
                self.forces = Forces(self.knowledge, real(work))
        self.answers = Answers(self.knowledge)
        self.equations = Equations(self.knowledge, self.forces)

    @cached_property
    def rounding(self) -> Rounding:
        knowledge, structure = self.knowledge, self.knowledge.structure
        data = [knowledge.number(value) for value in knowledge.data if value.is_Rational]
        points = [(knowledge.number(x), knowledge.number(y)) for x, y in (j.point for j in structure.joints)]
        points = points[:_MOST_JOINTS_TO_PAIR]
        offsets = [(a - c, b - d) for a, b in points for c, d in points]
        lengths = [size for run, rise in offsets for size in (run, rise, hypot(run, rise))]
        loads = [load for load in knowledge.problem.loads if isinstance(load, Force | DistributedLoad)]
        directions = [owner.direction for owner in (*structure.members, *structure.restraints, *loads)]
        cosines = [knowledge.number(part) for way in directions if way for part in (way.cos, way.sin)]
        named = [q for q in knowledge.by_unknown.values() if not q.is_function and not q.is_spare]
        named += [*(self.forces.links.values() if self.forces else ()), *knowledge.roots]
        given = [knowledge.number(value) for value in knowledge.data]
        return Rounding(data, [*given, *lengths, *cosines, *(quantity.at(0) for quantity in named)])


@lru_cache(maxsize=8)
def scheme_of(source: Problem | Solution) -> Scheme:
    """Remembered, since a student's working is marked again after each new line."""
    return Scheme(source if isinstance(source, Solution) else solve(source))
