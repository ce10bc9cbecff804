"""The mark scheme of one problem: its quantities, its true equations and its answers."""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property, lru_cache
from math import hypot

from tutor.methods.statics.real import real
from tutor.methods.statics.stability import stability_of
from tutor.methods.work import Work
from tutor.model.loads import DistributedLoad, Force
from tutor.model.problem import Problem
from tutor.model.questions import Question
from tutor.practice.answers import Answers
from tutor.practice.equations import Equations
from tutor.practice.forces import Forces
from tutor.practice.givens import add_givens
from tutor.practice.knowledge import Knowledge
from tutor.practice.moving import add_influence_lines
from tutor.practice.partials import Partials
from tutor.practice.rounding import Rounding
from tutor.practice.routes import UNWORKABLE, worked
from tutor.practice.stiffness import add_distribution_factors, add_energies, add_stiffnesses
from tutor.practice.systems import add_other_origins, add_systems
from tutor.solution import Solution
from tutor.solver import solve

_MOST_JOINTS_TO_PAIR = 40


class Scheme:
    def __init__(self, solution: Solution, routes: tuple[Question, ...] = ()) -> None:
        """``routes`` are further questions, whose working the student has drawn on."""
        problem, knowledge = solution.problem, Knowledge(solution)
        self.solution, self.knowledge = solution, knowledge
        add_givens(knowledge)
        add_influence_lines(knowledge)
        knowledge.add_working(solution)
        work = Work(problem)
        self.stability = stability_of(work)
        self.forces: Forces | None = None
        asked = {part.find for part in solution.parts} - {"determinacy"}
        if self.stability.is_stable and asked != {"influence_line"}:
            with suppress(*UNWORKABLE):
                self.forces = Forces(knowledge, real(work))
                add_energies(knowledge, self.forces)
                add_systems(knowledge, self.forces, not self.stability.degree)
                add_other_origins(knowledge)
        if self.stability.degree:
            add_distribution_factors(knowledge)
            add_stiffnesses(knowledge)
        self.answers = Answers(knowledge)
        self.equations = Equations(knowledge, self.forces)
        for other in filter(None, (worked(problem, question) for question in routes)):
            if other.parts[0].label:
                self.equations.add_route(other, knowledge.add_working(other))
                self.answers.add_part(other.parts[0])
            else:
                self.answers.add_movement(other.parts[0])
        self.partials = Partials(knowledge, bool(self.stability.degree))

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


@lru_cache(maxsize=64)
def _solved(source: Problem | Solution, is_clockwise: bool) -> Solution:
    problem = source.problem if isinstance(source, Solution) else source
    if is_clockwise and problem.display.end_moments != "clockwise":
        return solve(replace(problem, display=replace(problem.display, end_moments="clockwise")))
    return source if isinstance(source, Solution) else solve(source)


@lru_cache(maxsize=64)
def _scheme(solution: Solution, routes: tuple[Question, ...]) -> Scheme:
    return Scheme(solution, routes)


def scheme_of(
    source: Problem | Solution, routes: tuple[Question, ...] = (), is_clockwise: bool = False
) -> Scheme:
    """Remembered, since a student's working is marked again after each new line."""
    return _scheme(_solved(source, is_clockwise), routes)
