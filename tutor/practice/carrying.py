"""Ways to carry a mistake forward that are not sums of lines: substitution, calculus and finding roots."""

from collections.abc import Callable, Iterator
from itertools import combinations, islice
from math import copysign, isclose, isfinite, nan

from sympy import Symbol

from tutor.practice import formula as f
from tutor.practice.claim import Claim, given_value, is_nil
from tutor.practice.formula import Formula, Reckoner, Value
from tutor.practice.knowledge import Knowledge
from tutor.practice.ledger import NONE, Entry, Ledger, Lines
from tutor.practice.quantity import Point, Quantity

Curve = Callable[[float], float]


class Carrying:
    def __init__(self, knowledge: Knowledge, ledger: Ledger) -> None:
        self.knowledge, self.ledger = knowledge, ledger

    def source(self, claim: Claim) -> Lines | None:
        false = [entry for entry in self.ledger.entries[::-1] if entry.slips][:30]
        if not false:
            return None
        tests = (
            self._is_calculus,
            self._is_condition,
            self._is_root,
            self._is_ordinate,
            self._is_sizing,
            self._is_castigliano,
        )
        found = (entry.slips for entry in false for test in tests if test(claim, entry))
        return self._substituted(claim) or next(found, None) or self._at_false_position(claim)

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

    def _function_in(self, claim: Claim) -> Quantity | None:
        functions = [quantity for quantity in claim.unknowns if quantity.is_function]
        return functions[0] if len(functions) == 1 and claim.has_x and not claim.is_at_root else None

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
        """What a student might set to zero after a false line: its function, that one's slope, or its own gap."""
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

    def _at_false_position(self, claim: Claim) -> Lines | None:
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


def _is_multiple(claim: Claim, sample: int, curve: Curve, doubt_at: Curve) -> bool:
    pairs = [(claim.gap(p), curve(p.x), doubt_at(p.x)) for p in claim.points if p.sample == sample]
    gap, value, slack = max(pairs, key=lambda pair: abs(pair[1]))
    if not value or not gap.value:
        return False
    ratio, doubt = gap.value / value, abs(gap.slack / gap.value) + abs(slack / value)
    return all(abs(g.value - ratio * v) <= g.slack + abs(ratio) * (s + doubt * abs(v)) for g, v, s in pairs)


def _ratio(claim: Claim) -> tuple[float, float]:
    """Of its sides, with the relative doubt in that."""
    left, right = (Reckoner(claim.binding, claim.points[0]).of(side) for side in (claim.left, claim.right))
    if not left.value or not right.value:
        return nan, 0.0
    return left.value / right.value, abs(left.slack / left.value) + abs(right.slack / right.value)
