"""An equation with every name given its meaning, and the points at which it is tested."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from math import inf, isclose, isfinite, isnan, nan

from tutor.practice import formula as f
from tutor.practice.formula import Binding, Formula
from tutor.practice.quantity import Point, Quantity
from tutor.practice.reckoning import Reckoner, Value

_ROUNDED = 0.005
"""How far a position of three figures may be from the one that it stands for, as a share of it."""


def is_nil(value: Value, allowance: float = 0.0) -> bool:
    return isfinite(value.slack) and abs(value.value) <= value.slack + allowance


@dataclass(eq=False)
class Claim:
    left: Formula
    right: Formula
    binding: Binding = field(default_factory=dict)
    points: tuple[Point, ...] = ()
    is_at_root: bool = False
    """Its x is one special position, such as a point of zero slope, and not any x."""
    reach: Mapping[int, tuple[float, float]] = field(default_factory=dict)
    """In each sample, the values of x between which it is claimed, where that is not everywhere."""
    allowances: Mapping[int, float] = field(default_factory=dict)
    """In each sample, how false the rounding of its position may make it."""
    _gaps: dict[tuple[int, str], Value] = field(default_factory=dict, repr=False)

    @cached_property
    def difference(self) -> Formula:
        return f.Sum((self.left, f.Applied("minus", self.right)))

    def gap(self, point: Point) -> Value:
        """Left less right, with every unknown at its true value."""
        key = (point.sample, repr(point.x))
        if key not in self._gaps:
            gap = Reckoner(self.binding, point).of(self.difference)
            self._gaps[key] = gap._replace(slack=gap.slack + self.allowances.get(point.sample, 0.0))
        return self._gaps[key]

    def holds(self, swapped: Mapping[Formula, Value] | None = None) -> bool:
        if swapped:
            return all(is_nil(Reckoner(self.binding, p, swapped).of(self.difference)) for p in self.points)
        return all(is_nil(self.gap(point)) for point in self.points)

    @cached_property
    def telling_points(self) -> tuple[Point, ...]:
        """A few of its points, with the one where it is most false first."""
        worst = max(self.points, key=lambda p: abs(self.gap(p).value) / (self.gap(p).slack or 1e-300))
        return (
            tuple(dict.fromkeys((worst, *self.points[:: len(self.points) // 3 + 1])))
            if self.has_x
            else self.points
        )

    def reaches(self, point: Point) -> bool:
        if self.points and self.has_x and not self.is_formula and not isnan(point.x):
            # What is said of one position says nothing of another.
            return any(isclose(own.x, point.x, rel_tol=_ROUNDED, abs_tol=1e-12) for own in self.points)
        start, end = self.reach.get(point.sample, (-inf, inf))
        return not (point.x < start or point.x > end)

    def nodes(self) -> Iterator[Formula]:
        yield from f.walk(self.left)
        yield from f.walk(self.right)

    def unknowns_in(self, node: Formula) -> list[Quantity]:
        named = (f.meant(part, self.binding) for part in f.walk(node) if isinstance(part, f.Name))
        return list(dict.fromkeys(quantity for quantity in named if not quantity.is_given))

    @cached_property
    def unknowns(self) -> list[Quantity]:
        return self.unknowns_in(self.difference)

    @cached_property
    def real_twins(self) -> dict[Quantity, Quantity]:
        """What its names mean in the real system, if it is read in another though nothing says so."""
        twins = {}
        for name in (node for node in self.nodes() if isinstance(node, f.Name)):
            if (quantity := f.meant(name, self.binding)).system and not quantity.is_whole:
                real = [q for q in name.options if not q.system and not q.is_given]
                real = [q for q in real if quantity.is_function or not q.is_function]
                if not real:
                    return {}
                twins[quantity] = real[0]
        return {q: real for q, real in twins.items() if not q.is_function or q.breaks or q.span}

    @cached_property
    def in_real_system(self) -> "Claim":
        binding = {slot: self.real_twins.get(quantity, quantity) for slot, quantity in self.binding.items()}
        return Claim(self.left, self.right, binding, self.points)

    @cached_property
    def has_x(self) -> bool:
        return varies(self.difference, self.binding)

    @cached_property
    def is_formula(self) -> bool:
        """Whether it is to hold for every x."""
        return self.has_x and len(self.points) > len({point.sample for point in self.points})

    @cached_property
    def result(self) -> Quantity | None:
        """The unknown that the line gives outright, as ``B_y = 550/3`` and ``EI v(x) = …`` do."""
        if len(self.unknowns) != 1:
            return None
        sides = [side for side in (self.left, self.right) if self.unknowns_in(side)]
        parts = list(f.walk(sides[0]))
        is_plain = all(isinstance(part, f.Name | f.Position | f.Product) for part in parts)
        return self.unknowns[0] if len(sides) == 1 and (is_plain or isinstance(sides[0], f.Name)) else None


def given_value(claim: Claim, point: Point) -> tuple[float, float]:
    """The value that a result gives its unknown, and the slack in it."""
    gap = claim.gap(point)
    slope = sum(gap.slopes.values())
    if not slope or len(gap.slopes) != 1:
        return nan, nan
    return next(iter(gap.slopes)).value(point.sample) - gap.value / slope, abs(gap.slack / slope)


def varies(node: Formula, binding: Binding) -> bool:
    """Whether its value depends on x."""
    if isinstance(node, f.Name) and node.at is None:
        return f.meant(node, binding).is_function
    if isinstance(node, f.Integral):
        return varies(node.start, binding) or varies(node.end, binding)
    return isinstance(node, f.Position) or any(varies(child, binding) for child in f.children(node))
