"""Why a line is wrong, found by changing one term of a true equation at a time until it gives that line."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from math import isclose, isfinite

from tutor.practice.addends import Addend, Pairing, addends, are_equal, paired
from tutor.practice.claim import Claim, is_nil
from tutor.practice.clauses import Clause
from tutor.practice.comparison import Comparison
from tutor.practice.equations import Equation, Equations
from tutor.practice.knowledge import Knowledge
from tutor.practice.ledger import Ledger, slopes_of
from tutor.practice.quantity import Point
from tutor.practice.repairs import Repairs
from tutor.practice.slips import Slip, are_siblings
from tutor.practice.terms import Terms

_MOST_EQUATIONS = 150
_RECENT = 6
_VAGUE = ("term", "extra")

Rank = tuple[float, ...]
"""Lower is more convincing. The first entry is the grade of evidence."""
PLAIN, TERMWISE, REPAIRED, COLLAPSED, VAGUE = range(5)


class Diagnosis:
    def __init__(self, knowledge: Knowledge, equations: Equations, ledger: Ledger) -> None:
        self.knowledge, self.equations, self.ledger = knowledge, equations, ledger

    def best(self, claims: Sequence[Claim], clause: Clause) -> tuple[Claim, Slip | None]:
        """The meaning of the line that one slip explains best."""
        repairs = [Repairs(self.knowledge, self.equations, self.ledger, claim) for claim in claims]
        found = [
            ((*rank, index), each.claim, slip)
            for index, each in enumerate(repairs)
            for rank, slip in self._explanations(each, clause)
        ]
        if all(rank[0] > REPAIRED for rank, _, _ in found):
            parts = ((index, each.claim, each.of_a_part()) for index, each in enumerate(repairs))
            found += islice((((REPAIRED, i), claim, slip) for i, claim, slip in parts if slip), 1)
        if not found:
            return claims[0], None
        _, claim, slip = min(found, key=lambda item: item[0])
        return claim, slip

    def _explanations(self, repairs: Repairs, clause: Clause) -> Iterator[tuple[Rank, Slip]]:
        claim = repairs.claim
        if slip := repairs.of_whole(clause.balance):
            yield (PLAIN,), slip
            return
        points = claim.telling_points
        ours = addends(claim, points, self.ledger)
        for equation, line in self._candidates(claim, points):
            theirs = addends(equation.claim, points, self.ledger)
            terms = Terms(Comparison(self.knowledge, self.ledger, claim, equation, points))
            mismatch = _mismatch(clause, equation)
            for scale in _scales(claim, equation.claim, points[0]):
                pairing = paired(ours, [addend.times(scale) for addend in theirs])
                is_near = bool(line or equation.step or (clause.balance and not mismatch))
                for grade, slip in self._slips(pairing, terms, is_near):
                    left = len(pairing.ours) + len(pairing.theirs)
                    cost = pairing.lumps + mismatch + (abs(scale) != 1) + 0.3 * left - pairing.matched
                    cost += not pairing.ours and not _is_one_force(pairing.theirs)
                    if len(pairing.ours) == len(pairing.theirs) == 1:
                        cost -= 0.4 * bool(pairing.ours[0].sizes & pairing.theirs[0].sizes)
                    hint = f"compared with line {line}, {slip.hint}" if line else slip.hint
                    rank = (
                        grade,
                        cost + 0.6 * (slip.cause in _VAGUE),
                        bool(line),
                        equation.step is None,
                        scale != 1,
                    )
                    yield rank, Slip(slip.cause, hint)
        if slip := repairs.of_a_swap():
            # As good as a term that is simply missing, but it cannot name the force.
            yield (TERMWISE, -1.8), slip

    def _candidates(self, claim: Claim, points: Sequence[Point]) -> Iterator[tuple[Equation, int]]:
        """True equations that share its unknowns, then the student's last lines with their numbers."""
        unknowns = list(claim.unknowns)
        others = self.knowledge.by_unknown.values()
        siblings = [other for quantity in unknowns for other in others if are_siblings(quantity, other)]
        found = dict.fromkeys(
            e for quantity in (*unknowns, *siblings) for e in self.equations.holding(quantity)
        )
        near = [e for e in found if sum(q not in e.claim.unknowns for q in unknowns) < 2]
        for equation in near[:_MOST_EQUATIONS]:
            if all(is_nil(equation.claim.gap(point)) for point in points):
                yield equation, 0
        for entry in self.ledger.entries[-_RECENT:]:
            is_about = unknowns and set(unknowns) <= set(entry.claim.unknowns)
            if is_about and all(isfinite(entry.claim.gap(point).value) for point in points):
                yield Equation(entry.claim), entry.line

    def _slips(self, pairing: Pairing, terms: Terms, is_near: bool) -> Iterator[tuple[int, Slip]]:
        ours, theirs, matched = pairing.ours, pairing.theirs, pairing.matched
        is_sure = matched >= 2
        if not ours and theirs and matched and (_is_one_force(theirs) or (len(theirs) == 2 and matched > 2)):
            if is_sure or (theirs[0].origin and (is_near or not theirs[0].unknown)):
                yield TERMWISE if is_sure or is_near else COLLAPSED, terms.omission(theirs)
        elif len(ours) == 1 and not theirs and is_sure:
            yield TERMWISE, terms.extra(ours[0])
        elif len(ours) == len(theirs) == 1 and (matched or ours[0].unknown):
            if slip := terms.changed(ours[0], theirs[0], is_sure):
                yield (
                    VAGUE
                    if slip.cause == "term" and matched < 3 and not terms.both.equation.balance
                    else TERMWISE,
                    slip,
                )
        elif len(ours) == len(theirs) == 2 and (slip := self._twice(ours, theirs, terms, matched)):
            yield TERMWISE, slip
        elif is_near and matched and ours and all(addend.unknown is None for addend in ours):
            yield from ((COLLAPSED, slip) for slip in self._collapsed(ours, theirs, terms))

    def _twice(self, ours: list[Addend], theirs: list[Addend], terms: Terms, matched: int) -> Slip | None:
        """Two terms, as when both components of one force are turned or swapped."""
        for order in (theirs, theirs[::-1]):
            first, second = (terms.changed(a, b, False) for a, b in zip(ours, order, strict=True))
            if first and second and (matched or (first.cause == second.cause and _is_one_force(theirs))):
                if first.hint == second.hint or (first.cause == second.cause and _is_one_force(theirs)):
                    return first
                return Slip(first.cause, f"{first.hint} Also, {second.hint}")
        return None

    def _collapsed(self, ours: list[Addend], theirs: list[Addend], terms: Terms) -> Iterator[Slip]:
        """The student's terms are added up, so a slip shows only in their total."""
        found = []
        for term in theirs:
            rest = [other for other in theirs if other is not term]
            if rest and are_equal(ours, rest):
                found.append(terms.omission([term]))
            if are_equal(ours, [*rest, term.times(-1)]):
                found.append(terms.sign(term))
        hints = list(dict.fromkeys(slip.hint.rstrip(".").partition(":")[0] for slip in found))
        if 0 < len(hints) < 3:
            yield Slip(found[0].cause, f"this is what comes out if {', or if '.join(hints)}.")


def _is_one_force(terms: Sequence[Addend]) -> bool:
    keys = {term.origin.key.partition(".")[0] if term.origin else term for term in terms}
    return len(keys) == 1


def _scales(claim: Claim, other: Claim, point: Point) -> list[float]:
    """What a true equation might have been multiplied by, to be written as the student has it."""
    ours, theirs = slopes_of(claim.gap(point)), slopes_of(other.gap(point))
    scales = [1.0, -1.0]
    for ratio in (slope / theirs[variable] for variable, slope in ours.items() if variable in theirs):
        if isfinite(ratio) and not any(isclose(ratio, scale, rel_tol=0.01) for scale in scales):
            scales.append(ratio)
    return scales


def _mismatch(clause: Clause, equation: Equation) -> int:
    """How much the student's own label speaks against this being the equation meant."""
    words = clause.label.replace(",", " ").split()
    is_other_joint = (
        "joint" in map(str.lower, words) and equation.joint is not None and equation.joint.name not in words
    )
    ours, theirs = clause.balance, equation.balance
    if ours and theirs and not ours.subscript:
        theirs = replace(theirs, subscript="")
    return 2 * is_other_joint + 2 * bool(ours and theirs and ours != theirs)
