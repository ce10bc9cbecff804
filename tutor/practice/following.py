"""Whether a false line is correctly derived from what the student wrote before it.

Near the truth every line is linear in its unknowns, so a derivation is a sum of earlier lines, and the
derived line is false by the same sum of their errors. Rounding is carried along in the same way.
"""

from collections.abc import Iterator, Sequence
from itertools import islice, product
from math import isclose, isfinite, isnan

from tutor.practice.carrying import Carrying
from tutor.practice.claim import Claim, given_value, is_nil
from tutor.practice.equations import Equation, Equations
from tutor.practice.formula import Formula, Name, Number, meant
from tutor.practice.knowledge import Knowledge
from tutor.practice.ledger import NONE, Entry, Error, Ledger, Lines, slopes_of
from tutor.practice.quantity import Point
from tutor.practice.reckoning import Reckoner, Value, Variable

_ROUNDED = 0.015
"""How far two coefficients may differ and still be the same one, rounded."""
_RECENT = 60
_MOST_CHOICES = 8

Row = tuple[dict[Variable, float], Error]


class Following:
    def __init__(self, knowledge: Knowledge, equations: Equations, ledger: Ledger) -> None:
        self.knowledge, self.equations, self.ledger = knowledge, equations, ledger
        self.carrying = Carrying(knowledge, ledger)

    def source(self, claim: Claim) -> Lines | None:
        """The wrong lines that it follows from, which are none if only rounding is to blame. Else None."""
        if not self.ledger.entries or not all(isfinite(claim.gap(point).value) for point in claim.points):
            return None
        # A line of names and exact numbers has no rounding to blame.
        is_rounded = claim.result or any(isinstance(node, Number) and node.slack for node in claim.nodes())
        found = None
        for lines in self._derivations(claim):
            if not lines and is_rounded:
                return NONE
            found = found or lines or None
        found = found or self._solves(claim) or self.carrying.source(claim)
        ordinate = None if found else self.equations.as_ordinate(claim)
        return self.source(ordinate) if ordinate else found

    def _solves(self, claim: Claim) -> Lines | None:
        """A result from an equation that multiplies unknowns, such as Δ_10 + f_11 B_y = 0."""
        if (result := claim.result) is None or claim.has_x:
            return None
        sources = [entry.claim for entry in self.ledger.entries if not entry.slips]
        for source in (*sources, *(equation.claim for equation in self.equations.holding(result))):
            false = [self.ledger.stated[q][-1].slips for q in source.unknowns if q in self.ledger.stated]
            is_about = result in source.unknowns and not source.has_x and any(false)
            if is_about and all(self._satisfies(claim, source, point) for point in claim.points):
                return NONE.union(*false)
        return None

    def _satisfies(self, claim: Claim, source: Claim, point: Point) -> bool:
        put: dict[Formula, Value] = {}
        for node in (node for node in source.nodes() if isinstance(node, Name) and node.at is None):
            quantity = meant(node, source.binding)
            if quantity is claim.result:
                put[node] = Value(*given_value(claim, point), {})
            elif not quantity.is_given:
                value, error = self.ledger.belief(quantity, point)
                put[node] = Value(value, error.drift + 1e-9 * abs(value), {})
        return is_nil(source.gap(point)) and is_nil(
            Reckoner(source.binding, point, put).of(source.difference)
        )

    def _derivations(self, claim: Claim) -> Iterator[Lines]:
        unknowns = set(claim.unknowns)
        own = [entry for entry in self.ledger.entries[::-1] if unknowns & set(entry.claim.unknowns)]
        true = {
            e: None for q in claim.unknowns for e in self.equations.holding(q) if self._is_touched(e.claim)
        }
        for source in (*own[:_RECENT], *(Entry(equation.claim) for equation in true)):
            for places in self.places(claim, source.claim):
                yield from self._from_one(claim, source, places)
        worked = self.equations.worked
        joined = [e for q in claim.unknowns for e in self.equations.holding(q) if len(e.claim.unknowns) > 1]
        for left_out in (worked, [*joined[:_RECENT], *worked]) if claim.unknowns else ():
            if (lines := self._from_all(claim, left_out)) is not None:
                yield lines

    def _is_touched(self, claim: Claim) -> bool:
        return any(quantity in self.ledger.stated for quantity in claim.unknowns)

    def places(self, claim: Claim, source: Claim) -> Iterator[Sequence[Point]]:
        """Where to take the source at each of the claim's points: a formula may have a position put in."""
        if claim.has_x or not source.has_x:
            yield claim.points
            return
        gaps = [claim.gap(point) for point in claim.points]
        named = [[v.x for v in gap.slopes if v.x is not None] for gap in gaps]
        axis = next((q.axis for q in source.unknowns if q.axis), self.knowledge.structure.axes[0])
        marks = self.knowledge.marks(axis)[:24]
        rows = [
            [*xs, *(self.knowledge.number(x, p.sample) for x in marks)]
            for xs, p in zip(named, claim.points, strict=True)
        ]
        for column in zip(*rows, strict=False):
            yield [Point(point.sample, x) for point, x in zip(claim.points, column, strict=True)]

    def _from_one(self, claim: Claim, source: Entry, places: Sequence[Point]) -> Iterator[Lines]:
        """The source rearranged, with values put in for some of its unknowns."""
        pairs = []
        for point, place in zip(claim.points, places, strict=True):
            ours, theirs = claim.gap(point), source.claim.gap(place)
            ratio = scale_between(ours, theirs)
            if ratio is None or not source.claim.reaches(place) or not (source.line or is_nil(theirs)):
                return
            mine, other = slopes_of(ours), slopes_of(theirs)
            put = [(v, -slope) for v, slope in mine.items() if v not in other]
            put += [(v, ratio * slope) for v, slope in other.items() if v not in mine]
            errors = [[(error, rate) for error in self.ledger.errors(v, point.sample)] for v, rate in put]
            pairs.append((ours, Error().plus(source.error(theirs), ratio), errors))
        for choice in islice(product(*(range(len(options)) for options in pairs[0][2])), _MOST_CHOICES):
            lines: Lines = NONE
            for ours, expected, errors in pairs:
                for index, options in zip(choice, errors, strict=False):
                    expected = expected.plus(*options[min(index, len(options) - 1)])
                if not agrees(ours, expected):
                    break
                lines |= expected.lines
            else:
                yield lines

    def _from_all(self, claim: Claim, left_out: Sequence[Equation]) -> Lines | None:
        """From the student's values, then their other lines, then true equations for steps left out."""
        latest = [entries[-1] for entries in self.ledger.stated.values()]
        others = [entry for entry in self.ledger.entries[::-1] if len(entry.claim.unknowns) > 1]
        sources = [*latest, *others[:_RECENT], *(Entry(equation.claim) for equation in left_out)]
        lines: Lines = NONE
        for point in claim.telling_points:
            pivots: dict[Variable, Row] = {}
            for source in sources:
                if (source.claim.has_x and isnan(point.x)) or not source.claim.reaches(point):
                    continue
                gap = source.claim.gap(point)
                if not isfinite(gap.value) or not (source.line or abs(gap.value) <= gap.slack):
                    continue
                slopes, error = _reduced((slopes_of(gap), source.error(gap)), pivots)
                if slopes:
                    pivots[max(slopes, key=lambda v: abs(slopes[v]))] = slopes, error
            _, error = _reduced((slopes_of(claim.gap(point)), Error()), pivots)
            if not agrees(claim.gap(point), Error().plus(error, -1)):
                return None
            lines |= error.lines
        return lines


def agrees(gap: Value, expected: Error) -> bool:
    return abs(gap.value - expected.size) <= gap.slack + expected.drift


def scale_between(ours: Value, theirs: Value) -> float | None:
    """What the second line is multiplied by to give the first, going by the unknowns in both."""
    other = slopes_of(theirs)
    ratios = [slope / other[variable] for variable, slope in slopes_of(ours).items() if variable in other]
    if not ratios or not isfinite(theirs.value):
        return None
    return ratios[0] if all(isclose(ratio, ratios[0], rel_tol=_ROUNDED) for ratio in ratios) else None


def _reduced(row: Row, pivots: dict[Variable, Row]) -> Row:
    slopes, error = dict(row[0]), row[1]
    for variable, (theirs, their_error) in pivots.items():
        if variable in slopes:
            times = -slopes[variable] / theirs[variable]
            error = error.plus(their_error, times)
            for other, slope in theirs.items():
                before = slopes.pop(other, 0.0)
                # Rounded coefficients never cancel exactly.
                if abs(before + times * slope) > 2e-3 * abs(before):
                    slopes[other] = before + times * slope
    return slopes, error
