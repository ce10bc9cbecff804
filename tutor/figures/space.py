"""Which parts of the picture are taken: a grid of small cells, each row of it the bits of one integer."""

from collections.abc import Sequence
from functools import lru_cache, reduce
from itertools import pairwise
from math import floor
from operator import attrgetter, or_
from typing import NamedTuple, TypeAlias

_CELL = 2
# Pictures are drawn from near the origin, and nothing reaches this far to the left of it.
_LEFT = 2048
_X, _Y = attrgetter("real"), attrgetter("imag")


Edges: TypeAlias = tuple[float, float, float, float]
"""A box, or the bare tuple that is quicker to make for one that is only tried."""


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @staticmethod
    def around(centre: complex, half_width: float, half_height: float) -> "Box":
        x, y = centre.real, centre.imag
        return Box(x - half_width, y - half_height, x + half_width, y + half_height)

    @staticmethod
    def of(points: Sequence[complex]) -> "Box":
        xs, ys = list(map(_X, points)), list(map(_Y, points))
        return Box(min(xs), min(ys), max(xs), max(ys))

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.top + self.bottom) / 2

    def nearest(self, point: complex) -> complex:
        return complex(
            min(max(point.real, self.left), self.right), min(max(point.imag, self.top), self.bottom)
        )


def spanning(one: complex, other: complex) -> Edges:
    left, right = (one.real, other.real) if one.real < other.real else (other.real, one.real)
    top, bottom = (one.imag, other.imag) if one.imag < other.imag else (other.imag, one.imag)
    return left, top, right, bottom


def _bits(left: float, right: float) -> int:
    first = floor(left + _LEFT) // _CELL if left > -_LEFT else 0
    last = floor(right + _LEFT) // _CELL if right > -_LEFT else 0
    return ((2 << (last - first)) - 1) << first


Window: TypeAlias = tuple[int, int, int]
"""A box in cells, to try in several spaces: its first row, the row after its last, and its bits."""


def window(left: float, top: float, right: float, bottom: float) -> Window:
    return floor(top / _CELL), floor(bottom / _CELL) + 1, _bits(left, right)


Cells: TypeAlias = tuple[int, Sequence[int]]
"""The first row's number, and the bits of each row from there down."""


@lru_cache(maxsize=512)
def _line_cells(start: complex, end: complex, half: float) -> Cells:
    """Of a line that slopes. The same members are drawn in figure after figure."""
    if start.imag > end.imag:
        start, end = end, start
    rise = end.imag - start.imag
    slope = (end.real - start.real) / rise
    low, high = min(start.real, end.real) - half, max(start.real, end.real) + half
    reach = abs(slope) * _CELL / 2 + half * abs(end - start) / rise
    first, rows = int((start.imag - half) // _CELL), []
    for row in range(first, int((end.imag + half) // _CELL) + 1):
        x = start.real + ((row + 0.5) * _CELL - start.imag) * slope
        left, right = x - reach if x - reach > low else low, x + reach if x + reach < high else high
        rows.append(_bits(left, right) if left <= right else 0)
    return first, rows


@lru_cache(maxsize=64)
def _polygon_cells(corners: tuple[complex, ...]) -> Cells:
    levels = [round(corner.imag / _CELL) for corner in corners]
    first = min(levels)
    crossings: list[list[float]] = [[] for _ in range(first, max(levels))]
    for (start, one), (end, other) in pairwise(
        zip((*corners, corners[0]), (*levels, levels[0]), strict=True)
    ):
        for row in range(one, other) if one < other else range(other, one):
            part = ((row + 0.5) * _CELL - start.imag) / (end.imag - start.imag)
            crossings[row - first].append(start.real + part * (end.real - start.real))
    return first, [reduce(or_, map(_bits, xs[::2], xs[1::2]), 0) for xs in map(sorted, crossings)]


class Space:
    def __init__(self) -> None:
        self._first = 0
        self._rows: list[int] = []

    def _add(self, first: int, added: Sequence[int]) -> None:
        rows = self._rows
        if not rows:
            self._first = first
        elif first < self._first:
            rows[:0] = [0] * (self._first - first)
            self._first = first
        start = first - self._first
        stop = start + len(added)
        if stop > len(rows):
            rows += [0] * (stop - len(rows))
        rows[start:stop] = map(or_, rows[start:stop], added)

    def take(self, box: Edges) -> None:
        left, top, right, bottom = box
        first = floor(top / _CELL)
        self._add(first, [_bits(left, right)] * (floor(bottom / _CELL) + 1 - first))

    def take_line(self, start: complex, end: complex, half: float) -> None:
        left, top, right, bottom = spanning(start, end)
        if bottom - top < _CELL or right - left < _CELL:
            self.take((left - half, top - half, right + half, bottom + half))
        else:
            self._add(*_line_cells(start, end, half))

    def take_polygon(self, corners: Sequence[complex]) -> None:
        self._add(*_polygon_cells(tuple(corners)))

    def cells_in(self, box: Edges) -> int:
        """How many of the box's cells are taken."""
        return self.count(window(*box)) if self._rows else 0

    def count(self, cells: Window) -> int:
        start, stop, bits = cells
        start, stop = start - self._first, stop - self._first
        if stop <= 0 or not any(rows := self._rows[start if start > 0 else 0 : stop]):
            return 0
        return sum(map(int.bit_count, filter(None, map(bits.__and__, rows))))

    @staticmethod
    def union(*spaces: "Space") -> "Space":
        whole = Space()
        for space in spaces:
            if space._rows:
                whole._add(space._first, space._rows)
        return whole

    def holds(self, point: complex) -> bool:
        index = floor(point.imag / _CELL) - self._first
        if not 0 <= index < len(self._rows) or point.real <= -_LEFT:
            return False
        return bool(self._rows[index] >> int(point.real + _LEFT) // _CELL & 1)

    def along(self, start: complex, end: complex) -> float:
        """The length of a line that lies on what is taken."""
        if not self._rows:
            return 0.0
        steps = max(1, int(abs(end - start) / 3))
        step, rows, first, height, count = (end - start) / steps, self._rows, self._first, len(self._rows), 0
        # In cells, and written out, as this is the innermost loop of a figure.
        point, stride = (start + step / 2 + _LEFT) / _CELL, step / _CELL
        for _ in range(steps):
            index = floor(point.imag) - first
            if 0 <= index < height and point.real > 0:
                count += rows[index] >> floor(point.real) & 1
            point += stride
        return abs(step) * count
