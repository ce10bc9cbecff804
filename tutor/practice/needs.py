"""Which answers a student has reached, and which steps of the walkthrough they still need."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import isclose

from tutor.practice.answers import same
from tutor.practice.claim import Claim, is_nil
from tutor.practice.equations import Equation
from tutor.practice.knowledge import parts_of
from tutor.practice.marking import Marker
from tutor.practice.quantity import Point, Quantity
from tutor.solution import Part
from tutor.trace.step import Step, walk
from tutor.trace.steps.statics import Equilibrium
from tutor.trace.unknown import Unknown
from tutor.trace.written import At, Partial, Written, unknowns_in

Task = tuple[Step, list[Quantity]]
"""A step, with what the student still has to find in it."""


@dataclass
class Needs:
    marker: Marker

    def is_reached(self, part: Part) -> bool:
        wanted = self.marker.scheme.answers.wanted[part.label]
        if part.find == "determinacy" or (part.find == "zero_force_members" and not wanted):
            return part.find in self.marker.said
        return not self.wanted(part)

    def wanted(self, part: Part) -> list[Quantity]:
        return [q for q in self.marker.scheme.answers.wanted[part.label] if not self._is_found(q)]

    def _is_found(self, quantity: Quantity) -> bool:
        return self._is_among(quantity, self.marker.found)

    def _is_among(self, quantity: Quantity, given: set[Quantity]) -> bool:
        """It, or the same thing in another system or with another origin for x."""
        if quantity in given:
            return True
        scheme, letter = self.marker.scheme, getattr(quantity.symbol, "letter", None)
        cuts = scheme.forces.cuts if scheme.forces else {}
        for other in (q for q in given if getattr(q.symbol, "letter", "") == letter):
            if quantity.is_function and other.is_function:
                stretches = [
                    (s.axis, s.start, s.end) for s, _ in (cuts[q] for q in (quantity, other) if q in cuts)
                ]
                if stretches[1:] == stretches[:1] != [] or same(scheme.knowledge, quantity, other):
                    return True
            elif str(other.symbol) == str(quantity.symbol) and not (
                quantity.is_function or other.is_function
            ):
                is_turned = other.is_spare and not other.system and isclose(other.at(0), -quantity.at(0))
                if is_turned or same(scheme.knowledge, quantity, other):
                    return True
        return False

    def steps(self, part: Part, goal: Part) -> Iterator[Task]:
        """The steps of a part that find something new on the way to the goal's answers, in order."""
        by_unknown, wanted = self.marker.scheme.knowledge.by_unknown, self.wanted(goal)
        cited = {name for step, _ in walk(goal.steps) for name in step.uses}
        for step, _ in walk(part.steps):
            is_set_up = isinstance(step, Equilibrium) and not step.yields
            written = dict.fromkeys(name for side in _sides(step) for name in unknowns_in(side))
            names = [name for name in (written if is_set_up else step.yields) if name in by_unknown]
            missing = [
                by_unknown[name]
                for name in names
                if (by_unknown[name] in wanted or (name in written and (part is goal or name in cited)))
                and not self._is_done(name, by_unknown[name], step)
            ]
            if (
                missing
                and not (is_set_up and self._is_written(step))
                and not self._is_passed(step, missing, wanted)
            ):
                yield step, missing

    def stuck_on(self) -> set[Quantity]:
        """What is still unfound in the last wrong line that has any such thing."""
        wrong = (entry for entry in reversed(self.marker.ledger.entries) if entry.line in entry.slips)
        unfound = ({q for q in entry.claim.unknowns if not self._is_found(q)} for entry in wrong)
        return next(filter(None, unfound), set())

    def is_about(self, quantities: Iterable[Quantity], stuck: set[Quantity]) -> bool:
        return any(self._is_among(quantity, stuck) for quantity in quantities)

    def towards(self, stuck: set[Quantity], steps: Sequence[Task]) -> list[Task]:
        """The first of the steps that finds one of these, after those that it rests on."""
        last = next((i for i, (_, found) in enumerate(steps) if self.is_about(found, stuck)), -1)
        by_unknown, needed = self.marker.scheme.knowledge.by_unknown, set(stuck)
        kept: list[Task] = []
        for step, found in reversed(steps[: last + 1]):
            if self.is_about(found, needed):
                kept.insert(0, (step, found))
                needed.update(q for equation in self._equations(step) for q in equation.claim.unknowns)
                needed.update(by_unknown[name] for name in step.uses if name in by_unknown)
        return kept

    def _is_done(self, name: Unknown, quantity: Quantity, step: Step) -> bool:
        if quantity.breaks:
            return self._has_stretch(name, quantity, step)
        if isinstance(step.yields.get(name), Partial):
            return True  # It is only another name for a derivative.
        if name.function and all(
            any(isinstance(p, At) for p in parts_of(s)) for s in _sides(step) if name in unknowns_in(s)
        ):
            return any(
                getattr(q.symbol, "letter", "") == name.letter and not q.system
                for q in self.marker.ledger.used
            )
        is_in_terms = name in step.yields and any(
            o.scope != "section" for o in unknowns_in(step.yields[name])
        )
        is_in_terms = is_in_terms or any(len(e.claim.unknowns) > 1 for e in self._equations(step)[-1:])
        return self._is_found(quantity) or (is_in_terms and self._is_among(quantity, self.marker.expressed))

    def _equations(self, step: Step) -> list[Equation]:
        return [equation for equation in self.marker.scheme.equations.worked if equation.step is step]

    def _right_lines(self) -> list[Claim]:
        return [entry.claim for entry in self.marker.ledger.entries if not entry.slips]

    def _has_stretch(self, name: Unknown, force: Quantity, step: Step) -> bool:
        """Whether the student has an influence line's formula over the stretch that a step finds it for."""
        knowledge = self.marker.scheme.knowledge
        if name not in step.yields or any(unknowns_in(step.yields[name])):
            return force in self.marker.found or force in self.marker.expressed
        formula = knowledge.finder(name)
        middles = [(knowledge.number(a) + knowledge.number(b)) / 2 for a, b in pairwise(force.breaks)]
        given = [claim for claim in self._right_lines() if claim.result is force and claim.is_formula]
        true = (x for x in middles if isclose(formula(0, x), force.at(0, x), abs_tol=1e-12))
        return all(any(is_nil(claim.gap(Point(0, x))) for claim in given) for x in true)

    def _is_written(self, step: Step) -> bool:
        """Whether the student has a multiple of one of simultaneous equations."""

        def shape(claim: Claim) -> dict[Quantity, float]:
            slopes = {
                v.quantity: s for v, s in claim.gap(Point(0)).slopes.items() if not self._is_found(v.quantity)
            }
            largest = max(map(abs, slopes.values()), default=0) or 1
            return {quantity: abs(slope) / largest for quantity, slope in slopes.items()}

        theirs = [shape(claim) for claim in self._right_lines() if not claim.has_x]
        return any(
            ours.keys() == other.keys() and all(isclose(ours[q], other[q], rel_tol=0.02) for q in ours)
            for ours in (shape(equation.claim) for equation in self._equations(step))
            for other in theirs
        )

    def _is_passed(self, step: Step, missing: list[Quantity], wanted: list[Quantity]) -> bool:
        """A value on the way is no longer needed once everything that rests on it has been found."""
        if any(quantity in wanted or quantity.breaks for quantity in missing):
            return False
        others = (e.claim.unknowns for e in self.marker.scheme.equations.worked if e.step is not step)
        later = {q for unknowns in others if set(missing) & set(unknowns) for q in unknowns} - set(missing)
        return bool(later) and all(map(self._is_found, later))


def _sides(step: Step) -> Iterator[Written]:
    lines = (line for run in step.runs_of_lines() for line in run)
    return (side for line in lines for side in (line.left, line.right) if side is not None)
