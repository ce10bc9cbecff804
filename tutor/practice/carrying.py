"""Ways to carry a mistake forward that are not sums of lines: substitution, Castigliano and sizing."""

from itertools import combinations, islice
from math import copysign, isclose, isfinite, nan

from sympy import Symbol

from tutor.practice import formula as f
from tutor.practice.claim import Claim, given_value, is_nil
from tutor.practice.curves import Curves
from tutor.practice.formula import Formula
from tutor.practice.knowledge import Knowledge
from tutor.practice.ledger import NONE, Entry, Ledger, Lines
from tutor.practice.quantity import Point, Quantity
from tutor.practice.reckoning import Reckoner, Value


class Carrying:
    def __init__(self, knowledge: Knowledge, ledger: Ledger) -> None:
        self.knowledge, self.ledger = knowledge, ledger

    def source(self, claim: Claim) -> Lines | None:
        false = [entry for entry in self.ledger.entries[::-1] if entry.slips][:30]
        if not false:
            return None
        curves = Curves(self.knowledge, self.ledger)
        tests = (curves.follows, self._is_sizing, self._is_castigliano)
        found = (entry.slips for entry in false for test in tests if test(claim, entry))
        return self._substituted(claim) or next(found, None) or curves.at_false_position(claim)

    def _substituted(self, claim: Claim) -> Lines | None:
        """The line is true once the student's false values in it are changed back to the true ones."""
        nodes = [
            node for node in claim.nodes() if not claim.unknowns_in(node) and not f.is_applied(node, "minus")
        ]
        swaps: list[tuple[Formula, Quantity, Entry]] = []
        for quantity, entry in self.ledger.mistaken():
            alike = [node for node in nodes if self._is_value_of(claim, node, quantity)]
            inner = {part for node in alike for child in f.children(node) for part in f.walk(child)}
            swaps += [(node, quantity, entry) for node in alike if node not in inner]
        choices = (chosen for size in range(len(swaps), 0, -1) for chosen in combinations(swaps, size))
        for chosen in (*islice(choices, 40), *((swap,) for swap in swaps)):
            if all(self._holds_with(claim, point, chosen) for point in claim.points):
                return NONE.union(*(entry.slips for _, _, entry in chosen))
        return None

    def _is_value_of(self, claim: Claim, node: Formula, quantity: Quantity) -> bool:
        for point in claim.points:
            typed, (value, error) = (
                Reckoner(claim.binding, point).of(node),
                self.ledger.belief(quantity, point),
            )
            if not value or not abs(abs(typed.value) - abs(value)) <= typed.slack + error.drift:
                return False
        return True

    def _holds_with(
        self, claim: Claim, point: Point, swaps: tuple[tuple[Formula, Quantity, Entry], ...]
    ) -> bool:
        put = {}
        for node, quantity, _ in swaps:
            typed, (value, _) = Reckoner(claim.binding, point).of(node), self.ledger.belief(quantity, point)
            put[node] = Value(copysign(1, typed.value * value) * quantity.at(*point), typed.slack, {})
        return is_nil(Reckoner(claim.binding, point, put).of(claim.difference))

    def _is_castigliano(self, claim: Claim, entry: Entry) -> bool:
        """A deflection that is the derivative of a false strain energy."""
        energy, result = entry.claim.result, claim.result
        if not energy or not result or getattr(energy.symbol, "letter", "") != "U" or claim.has_x:
            return False

        def believed(sample: int, x: float) -> float:
            return given_value(entry.claim, Point(sample, x))[0]

        def differentiates(load: Symbol, point: Point) -> bool:
            true, theirs = (self.knowledge.samples.rate(u, load, *point) for u in (energy.at, believed))
            value, slack = given_value(claim, point)
            is_its_load = isclose(abs(true), abs(result.at(*point)), rel_tol=1e-6)
            return is_its_load and abs(abs(value) - abs(theirs)) <= slack + 1e-6 * abs(value)

        loads = {load for value in self.knowledge.data for load in value.free_symbols}
        return any(all(differentiates(load, point) for point in claim.points) for load in loads)

    def _is_sizing(self, claim: Claim, entry: Entry) -> bool:
        """A size goes with the deflection that it is found from, and so is out by the same factor."""
        plain = self.knowledge.samples.plain
        if claim.points[0].sample in plain and claim.result not in self.knowledge.sizes:
            return False
        if entry.claim.has_x or claim.has_x:
            return False
        (ours, our_doubt), (theirs, their_doubt) = _ratio(claim), _ratio(entry.claim)
        return any(
            isclose(abs(ours), abs(theirs) ** power, rel_tol=abs(power) * their_doubt + our_doubt)
            for power in (1, -1)
            if isfinite(ours) and isfinite(theirs)
        )


def _ratio(claim: Claim) -> tuple[float, float]:
    """Of its sides, with the relative doubt in that."""
    left, right = (Reckoner(claim.binding, claim.points[0]).of(side) for side in (claim.left, claim.right))
    if not left.value or not right.value:
        return nan, 0.0
    return left.value / right.value, abs(left.slack / left.value) + abs(right.slack / right.value)
