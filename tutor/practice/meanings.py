"""The things that an equation might mean: which quantity each name is, and for which x it is to hold."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, islice, pairwise, product
from math import nan

from sympy import Expr

from tutor.practice import formula as f
from tutor.practice.claim import Claim, varies
from tutor.practice.formula import Binding, Formula
from tutor.practice.knowledge import Knowledge
from tutor.practice.positions import unrounded
from tutor.practice.quantity import Point, Quantity
from tutor.practice.reckoning import Reckoner

_MOST_BINDINGS = 600


@dataclass(frozen=True)
class Statement:
    left: Formula
    right: Formula
    span: tuple[Formula, Formula] | None = None
    place: Formula | None = None


class Meanings:
    def __init__(self, knowledge: Knowledge, used: Collection[Quantity], system: str) -> None:
        """What the student has ``used``, and the ``system`` of the last line, are tried first."""
        self.knowledge, self.used, self.system = knowledge, used, system

    def claims(self, statement: Statement, sample_sets: Sequence[tuple[int, ...]]) -> Iterator[Claim]:
        whole = f.Sum((statement.left, statement.right))
        bindings = list(islice(self._bindings(statement, whole), _MOST_BINDINGS))
        for samples in sample_sets:
            for binding in bindings:
                breaks = next((q.breaks for q in binding.values() if q.breaks), ())
                if breaks and statement.place is None and varies(whole, binding):
                    yield from self._moving(statement, binding, breaks, samples)
                elif points := self._points(statement, whole, binding, samples):
                    yield (claim := Claim(statement.left, statement.right, binding, points))
                    if statement.place is not None:
                        yield from unrounded(claim, statement.place, self.knowledge)
        if statement.place is None:
            for binding in bindings:
                yield from self._at_roots(statement, whole, binding)

    def _moving(
        self, statement: Statement, binding: Binding, breaks: tuple[Expr, ...], samples: tuple[int, ...]
    ) -> Iterator[Claim]:
        """True wherever the unit load is, or else while it is on one stretch, or else at one station."""
        number, sides = self.knowledge.number, (statement.left, statement.right)
        stations = {sample: [number(x, sample) for x in breaks] for sample in samples}
        if span := statement.span:
            reaches = [{sample: (_number(span[0], sample), _number(span[1], sample)) for sample in samples}]
        else:
            last = len(breaks) - 1
            pairs = sorted(combinations(range(last + 1), 2), key=lambda pair: pair[0] - pair[1])
            few = [(i, j) for i, j in pairs if last < 6 or j - i == 1 or i == 0 or j == last]
            reaches = [{sample: (xs[i], xs[j]) for sample, xs in stations.items()} for i, j in few]
        for reach in reaches:
            points = [
                Point(sample, a + share * (b - a))
                for sample, (start, end) in reach.items()
                for a, b in pairwise([start, *(x for x in stations[sample] if start < x < end), end])
                for share in (0.17, 0.56, 0.89)
            ]
            yield Claim(*sides, binding, tuple(points), reach=reach)
        nodes = list(f.walk(f.Sum(sides)))
        if not span and not any(isinstance(node, f.Position) for node in nodes):
            for index in range(len(breaks)):
                at = tuple(Point(sample, xs[index]) for sample, xs in stations.items())
                yield Claim(*sides, binding, at, is_at_root=True)

    def _bindings(self, statement: Statement, whole: Formula) -> Iterator[Binding]:
        nodes = list(f.walk(whole))
        in_brackets = any(f.is_applied(node, "macaulay") for node in nodes)
        has_x = statement.place is not None or any(isinstance(n, f.Position | f.Integral) for n in nodes)
        ranges = {
            inner: (_number(node.start, 0), _number(node.end, 0))
            for node in nodes
            if isinstance(node, f.Integral)
            for inner in f.walk(node.inner)
        }
        slots = {
            node.slot: self._within(self._options(node, statement, in_brackets, has_x), ranges.get(node))
            for node in nodes
            if isinstance(node, f.Name)
        }
        systems = {quantity.system: None for options in slots.values() for quantity in options}
        seen = set()
        for system in sorted(systems or [""], key=lambda system: (system != self.system, system != "")):
            choices = [
                [q for q in options if q.system == system or q.is_given]
                or [q for q in options if not q.system]
                or options
                for options in slots.values()
            ]
            for chosen in islice(product(*choices), _MOST_BINDINGS):
                if chosen not in seen:
                    seen.add(chosen)
                    yield dict(zip(slots, chosen, strict=True))

    def _options(self, name: f.Name, statement: Statement, in_brackets: bool, has_x: bool) -> list[Quantity]:
        options = list(name.options)
        if in_brackets and name.at is None:
            options = [q for q in options if q.is_whole or not q.is_function] or options
        is_bare = not has_x and not name.slot.endswith("(x)") and name.at is None
        if is_bare and any(not q.is_spare and not q.is_function for q in options):
            # A bare V is the section that was asked about, unless the working has a V(x) too.
            options = [q for q in options if not (q.is_function and q.is_spare and q not in self.used)]
        if statement.place is not None and name.slot in ("V", "M", "N"):
            # With a place of its own, it is not the section that was asked about.
            options = [q for q in options if q.is_function] or options
        position = name.at if name.at is not None else statement.place
        if position is not None or not has_x:
            options = [q for q in options if not q.has_other_origin or q in self.used] or options
        if (position is not None or statement.span) and any(q.span for q in options):
            # A segment's formula says nothing of a place unless it is known to reach it.
            options = [q for q in options if q.span or q.is_whole or q.breaks or not q.is_function]
        if position is not None and not varies(position, {}):
            x = _number(position, 0)
            options = [q for q in options if self._covers(q, 0, x, x)] or options
        elif statement.span:
            start, end = (_number(bound, 0) for bound in statement.span)
            options = [q for q in options if self._covers(q, 0, start, end)] or options
        return sorted(options, key=lambda q: (q not in self.used, q.is_spare, q.has_other_origin))

    def _within(self, options: list[Quantity], limits: tuple[float, float] | None) -> list[Quantity]:
        """Those that hold all the way between an integral's limits."""
        return [q for q in options if not limits or self._covers(q, 0, *sorted(limits))] or options

    def _span(self, quantity: Quantity, sample: int) -> tuple[float, float] | None:
        number = self.knowledge.number
        return quantity.span and (number(quantity.span[0], sample), number(quantity.span[1], sample))

    def _covers(self, quantity: Quantity, sample: int, start: float, end: float) -> bool:
        span = self._span(quantity, sample)
        margin = 0.004 * (span[1] - span[0]) if span else 0
        return not span or (span[0] - margin <= start and end <= span[1] + margin)

    def _functions(self, whole: Formula, binding: Binding) -> list[Quantity]:
        names = (node for node in f.walk(whole) if isinstance(node, f.Name) and node.at is None)
        return [quantity for name in names if (quantity := f.meant(name, binding)).is_function]

    def _points(
        self, statement: Statement, whole: Formula, binding: Binding, samples: tuple[int, ...]
    ) -> tuple[Point, ...]:
        if not varies(whole, binding):
            return tuple(Point(sample, nan) for sample in samples)
        if statement.place is not None:
            return tuple(Point(sample, _number(statement.place, sample)) for sample in samples)
        functions = self._functions(whole, binding)
        axis = next((quantity.axis for quantity in functions if quantity.axis), None)
        points = []
        for sample in samples:
            spans = [span for quantity in functions if (span := self._span(quantity, sample))]
            if statement.span and not spans:
                spans = [(_number(statement.span[0], sample), _number(statement.span[1], sample))]
            span = (max(start for start, _ in spans), min(end for _, end in spans)) if spans else None
            if span and not span[0] < span[1]:
                return ()
            is_pieced = any(quantity.is_whole for quantity in functions)
            probes = self.knowledge.probes(axis, sample, span)
            points += [Point(sample, x) for x in (probes if is_pieced else probes[:: len(probes) // 3 or 1])]
        return tuple(points)

    def _at_roots(self, statement: Statement, whole: Formula, binding: Binding) -> Iterator[Claim]:
        """``v'(x) = 0`` and ``98 − 30x = 0`` are true of one position, not of all."""
        functions = self._functions(whole, binding)
        nodes = list(f.walk(whole))
        names = (node for node in nodes if isinstance(node, f.Name) and node.at is None)
        is_named = any(quantity.is_function for name in names for quantity in name.options)
        is_formula = is_named and any(isinstance(node, f.Position) for node in nodes)
        if is_formula or not varies(whole, binding) or any(q.has_other_origin for q in functions):
            return
        for root in self.knowledge.roots:
            if functions and root.at(0) < self.knowledge.number(self.knowledge.structure.axes[0].start):
                continue
            points = tuple(Point(sample, root.at(sample)) for sample in self.knowledge.samples.plain)
            if all(self._covers(quantity, 0, points[0].x, points[0].x) for quantity in functions):
                yield Claim(statement.left, statement.right, binding, points, is_at_root=True)


def _number(node: Formula, sample: int) -> float:
    return Reckoner({}, Point(sample)).of(node).value
