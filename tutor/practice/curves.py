"""What follows from a false function of x: its integral, its derivative, its roots and its ordinates."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import isclose, nan

from tutor.practice.claim import Claim, given_value
from tutor.practice.knowledge import Knowledge
from tutor.practice.ledger import NONE, Entry, Ledger, Lines
from tutor.practice.quantity import Point, Quantity

Curve = Callable[[float], float]


@dataclass
class Curves:
    knowledge: Knowledge
    ledger: Ledger

    def follows(self, claim: Claim, entry: Entry) -> bool:
        tests = (self._is_calculus, self._is_condition, self._is_root, self._is_ordinate)
        return any(test(claim, entry) for test in tests)

    def _function_in(self, claim: Claim) -> Quantity | None:
        functions = [quantity for quantity in claim.unknowns if quantity.is_function]
        return functions[0] if len(functions) == 1 and claim.is_formula else None

    def _error(self, claim: Claim, function: Quantity, sample: int) -> tuple[Curve, Curve]:
        """How far the line puts the function from the truth at each x, and the slack in that."""

        def part(x: float, index: int) -> float:
            gap = claim.gap(Point(sample, x))
            slope = sum(slope for variable, slope in gap.slopes.items() if variable.quantity is function)
            return (-gap.value / slope, abs(gap.slack / slope))[index] if slope else nan

        return lambda x: part(x, 0), lambda x: part(x, 1)

    def _is_calculus(self, claim: Claim, entry: Entry) -> bool:
        """The line is the integral or the derivative of a false one."""
        ours, theirs = self._function_in(claim), self._function_in(entry.claim)
        if not ours or not theirs or ours is theirs:
            return False
        pair = (claim, ours), (entry.claim, theirs)
        return any(
            all(self._differentiates(*upper, *lower, point, times) for point in claim.points)
            for upper, lower in (pair, pair[::-1])
            for times in (1, 2)
        )

    def _differentiates(
        self, upper: Claim, integral: Quantity, lower: Claim, integrand: Quantity, point: Point, times: int
    ) -> bool:
        sample, x = point
        step = 1e-3 * abs(x)

        def derivative(curve: Curve, at: float) -> float:
            before, after = curve(at - step), curve(at + step)
            return (after - before) / (2 * step) if times == 1 else (after - 2 * curve(at) + before) / step**2

        if not step:
            return False
        places = (x, x + 3 * step)
        true = [
            (derivative(lambda at: integral.at(sample, at), at), integrand.at(sample, at)) for at in places
        ]
        # The two may differ by a constant such as EI.
        if not all(value for _, value in true):
            return abs(true[0][0]) < 1e-6 * abs(integral.at(sample, x)) / abs(x) ** times + 1e-12
        ratio, other = (slope / value for slope, value in true)
        if not ratio or not isclose(ratio, other, rel_tol=1e-3, abs_tol=0):
            return False
        (above, above_slack), (below, below_slack) = (
            self._error(upper, integral, sample),
            self._error(lower, integrand, sample),
        )
        slack = abs(ratio) * (below_slack(x) + 1e-3 * abs(below(x))) + above_slack(x) * (5 / abs(x)) ** times
        return abs(derivative(above, x) - ratio * below(x)) <= slack

    def _curves(self, entry: Entry, sample: int) -> list[tuple[Curve, Curve]]:
        """What may be set to zero after a false line: its function, that one's slope, or its own gap."""
        claim = entry.claim
        if claim.has_x and not claim.unknowns:
            return [
                (lambda x: claim.gap(Point(sample, x)).value, lambda x: claim.gap(Point(sample, x)).slack)
            ]
        if not (function := self._function_in(claim)):
            return []
        error, slack = self._error(claim, function, sample)

        def believed(x: float) -> float:
            slopes = claim.gap(Point(sample, x)).slopes
            own = sum(slope for variable, slope in slopes.items() if variable.quantity is function)
            others = [(v, slope) for v, slope in slopes.items() if v.quantity is not function]
            constants = sum(slope * self.ledger.errors(v, sample)[0].size for v, slope in others)
            return function.at(sample, x) + error(x) - constants / own if own else nan

        def slope(x: float) -> float:
            return (believed(1.0001 * x) - believed(0.9999 * x)) / (2e-4 * x) if x else nan

        return [(believed, slack), (slope, lambda x: (5 * slack(x) + 1e-6 * abs(believed(x))) / abs(x or 1))]

    def _is_condition(self, claim: Claim, entry: Entry) -> bool:
        """An equation in x alone that sets a false function to zero."""
        if claim.unknowns or not claim.has_x or claim.is_at_root:
            return False
        return all(
            any(_is_multiple(claim, sample, *curve) for curve in self._curves(entry, sample))
            for sample in {point.sample for point in claim.points}
        )

    def _is_position(self, claim: Claim) -> bool:
        return claim.result is not None and claim.result in self.knowledge.names.get("x", ())

    def _is_root(self, claim: Claim, entry: Entry) -> bool:
        if not self._is_position(claim):
            return False
        for point in claim.points:
            x, slack = given_value(claim, point)
            ends = [
                (curve(x - slack), curve(x + slack), doubt(x))
                for curve, doubt in self._curves(entry, point.sample)
            ]
            if not any(a * b <= 0 or min(abs(a), abs(b)) <= doubt for a, b, doubt in ends):
                return False
        return True

    def _positions(self, function: Quantity, sample: int) -> Iterator[tuple[float, Lines]]:
        axis, number = function.axis or self.knowledge.structure.axes[0], self.knowledge.number
        yield from ((number(x, sample), NONE) for x in (*(function.span or ()), *self.knowledge.marks(axis)))
        yield from ((root.at(sample), NONE) for root in self.knowledge.roots)
        for entry in self.ledger.entries:
            if self._is_position(entry.claim):
                yield given_value(entry.claim, Point(sample))[0], entry.slips

    def _is_ordinate_of(self, claim: Claim, function: Quantity, only_false: bool) -> Iterator[Lines]:
        result = claim.result
        if (
            result is None
            or claim.has_x
            or (result.dimension != function.dimension and result is not function)
        ):
            return
        columns = zip(*(self._positions(function, point.sample) for point in claim.points), strict=True)
        for column in columns:
            if only_false and not column[0][1]:
                continue
            for point, (x, _) in zip(claim.points, column, strict=True):
                value, slack = given_value(claim, point)
                believed, error = self.ledger.belief(function, Point(point.sample, x))
                if not value or not abs(abs(value) - abs(believed)) <= slack + error.drift + 2e-3 * abs(
                    value
                ):
                    break
                if not column[0][1] and not isclose(
                    abs(function.at(point.sample, x)), abs(result.at(point.sample, x)), rel_tol=1e-6
                ):
                    break
            else:
                yield column[0][1]

    def _is_ordinate(self, claim: Claim, entry: Entry) -> bool:
        """A value such as M_B or v_max, read off a false function."""
        function = self._function_in(entry.claim)
        if not function or self.ledger.stated.get(function, [None])[-1] is not entry:
            return False
        return any(True for _ in self._is_ordinate_of(claim, function, only_false=False))

    def at_false_position(self, claim: Claim) -> Lines | None:
        functions = (
            q
            for q in self.knowledge.by_unknown.values()
            if q.is_function and (q in self.ledger.used or not q.is_spare)
        )
        if not any(entry.slips and self._is_position(entry.claim) for entry in self.ledger.entries):
            return None
        return next(
            (lines for q in functions for lines in self._is_ordinate_of(claim, q, only_false=True)), None
        )


def _is_multiple(claim: Claim, sample: int, curve: Curve, doubt_at: Curve) -> bool:
    pairs = [(claim.gap(p), curve(p.x), doubt_at(p.x)) for p in claim.points if p.sample == sample]
    gap, value, slack = max(pairs, key=lambda pair: abs(pair[1]))
    if not value or not gap.value:
        return False
    ratio, doubt = gap.value / value, abs(gap.slack / gap.value) + abs(slack / value)
    return all(abs(g.value - ratio * v) <= g.slack + abs(ratio) * (s + doubt * abs(v)) for g, v, s in pairs)
