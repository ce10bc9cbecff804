"""Finding each label a place: on no other label, off the lines, and as near as may be to what it names."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from typing import NamedTuple

from tutor.figures.drawing import Colour
from tutor.figures.lettering import NORMAL, Words, extent
from tutor.figures.plane import COMPASS, dot, unit
from tutor.figures.space import Box, Edges, Space, window

_GAP = 3.0
_SPACE = 2.5
"""Kept between labels on one line, so that two numbers are not read as one."""
_ON_INK, _ON_FAINT, _ON_SHADE = 4.0, 0.5, 0.05
_AWAY = 5.0
_TOLERABLE = 16.0
_RINGS = 9
_NARROW = 440


class Spot(NamedTuple):
    """Just beyond a point in some direction or, with a direction of zero, centred on it."""

    point: complex
    way: complex
    cost: float = 0


@dataclass
class Label:
    words: Words
    spots: Sequence[Spot]
    """The first is where a leader starts, should none of them be clear."""
    colour: Colour = "ink"
    size: float = NORMAL
    optional: bool = False
    """Left out where there is no room, instead of being led to by a line."""
    target: complex | None = None
    """Where a leader points, if not to the first spot."""
    ringed: bool = False
    over: Space | None = None
    """A line that is broken to make room, when the label takes a spot that is centred on it."""
    home: Space | None = None
    """The shape that it names. Outside that, it is led to by a line."""
    origin: complex = 0j
    """What the spots are measured from, so that one list of them can serve many labels."""


def around(point: complex, radius: float, best: complex, cost: float = 0) -> list[Spot]:
    """Spots on every side of a point, the nearest to one direction first."""
    return list(_around(point, radius, best, cost))


@lru_cache(maxsize=256)
def _around(point: complex, radius: float, best: complex, cost: float) -> tuple[Spot, ...]:
    return tuple([Spot(point + radius * way, way, cost + extra) for extra, way in _turning_from(best)])


@lru_cache(maxsize=256)
def _turning_from(best: complex) -> list[tuple[float, complex]]:
    return sorted(((1.5 * (1 - dot(way, best)), way) for way in COMPASS), key=lambda pair: pair[0])


def beside(start: complex, end: complex, side: complex, gap: float = 2, cost: float = 0) -> list[Spot]:
    """Spots along a line, from its middle outwards, on the given side before the other."""
    spots = [
        Spot(start + (end - start) * part + way * gap, way, cost + extra + 14 * abs(part - 0.5))
        for way, extra in ((side, 0), (-side, 1.5))
        for part in (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8)
    ]
    return sorted(spots, key=lambda spot: spot.cost)


class Placer:
    def __init__(self) -> None:
        self.labels = Space()
        self.ink = Space()
        """Members, supports and arrows."""
        self.faint = Space()
        """Construction lines, which a label may cross at a pinch."""
        self.loads = Space()
        """Distributed loads and the insides of couples, which an arrow may cross but a label may not."""
        self.shade = Space()
        """The insides of diagrams."""
        self.left, self.right = 0.0, 0.0
        """How far the picture reaches."""

    def place(self, label: Label) -> tuple[Box, tuple[complex, complex] | None] | None:
        """The label's box, which is now taken, and its leader if it needs one."""
        width, above, below = extent(label.words, label.size)
        half = complex(width + 2, above + below) / 2
        if label.ringed:
            half = (1 + 1j) * max(half.real + 1, half.imag)
        best, least = None, _TOLERABLE
        for spot in label.spots:
            if spot.cost >= least:
                continue
            box = _box_at(spot, half, label.origin)
            cost = spot.cost + self._cost(box, None if spot.way else label.over)
            if cost >= least:
                continue
            if label.home and not label.home.holds(Box(*box).centre):
                cost += _AWAY
            cost += self._widening(box)
            if cost < least:
                best, least = Box(*box), cost
        leader = None
        if best is None:
            if label.optional:
                return None
            best, leader = self._further(label, half)
        if label.home and label.target is not None and not label.home.holds(best.centre):
            leader = label.target, best.centre
        self.labels.take(best)
        self.left, self.right = min(self.left, best.left), max(self.right, best.right)
        return best, leader

    def solid(self) -> Space:
        """All that a dimension line must keep clear of, as things stand."""
        return Space.union(self.ink, self.labels, self.loads, self.shade)

    def _widening(self, box: Edges) -> float:
        """A picture that is wider than a phone has all its writing shrunk."""
        left, _, right, _ = box
        added = max(0.0, self.left - left, right - self.right)
        excess = min(added, self.right - self.left + added - _NARROW)
        return min(6.0, 0.08 * excess) if excess > 0 else 0.0

    def _cost(self, box: Edges, over: Space | None = None) -> float:
        left, top, right, bottom = box
        if self.labels.cells_in((left - _SPACE, top, right + _SPACE, bottom)):
            return float("inf")
        cells = window(*box)
        cost = _ON_INK * (self.ink.count(cells) + self.loads.count(cells))
        cost -= _ON_INK * over.count(cells) if over else 0
        if cost < _TOLERABLE:
            cost += _ON_FAINT * self.faint.count(cells) + min(6, _ON_SHADE * self.shade.count(cells))
        return cost

    def _further(self, label: Label, half: complex) -> tuple[Box, tuple[complex, complex] | None]:
        """The nearest clear place that a leader can reach. There always is one, as the picture can grow."""
        target = label.origin + label.spots[0].point if label.target is None else label.target
        best, least = None, float("inf")
        for ring, distance in enumerate(_distances()):
            if best is not None and (distance / 3 > least or ring > _RINGS):
                break
            for way in COMPASS:
                box = Box(*_box_at(Spot(target + way * distance, way), half))
                cost = distance / 3 + 1 - dot(way, label.spots[0].way) + 2 * self._cost(box)
                if cost < least:
                    end = box.nearest(target)
                    cost += 3 * self.labels.along(target, end) + self.ink.along(target + 4 * way, end)
                    if cost < least:
                        best, least = box, cost
        assert best is not None
        end = best.nearest(target)
        return best, (target + 2 * unit(end - target), end) if abs(end - target) > 13 else None


def _distances() -> Iterator[float]:
    return (8 + 7 * ring + ring**2 for ring in count())


def _box_at(spot: Spot, half: complex, origin: complex = 0j) -> Edges:
    point, way, _ = spot
    # Off the axes, it is the corner of the box that comes nearest.
    across, down, near = 2.4 * way.real, 2.4 * way.imag, origin + point + _GAP * way
    x = near.real + (-1.0 if across < -1 else 1.0 if across > 1 else across) * half.real
    y = near.imag + (-1.0 if down < -1 else 1.0 if down > 1 else down) * half.imag
    return x - half.real, y - half.imag, x + half.real, y + half.imag
