"""Which parts of the picture are taken: a grid of small cells, each row of it the bits of one integer."""

from collections.abc import Sequence
from itertools import pairwise
from math import floor
from typing import NamedTuple

_CELL = 2
# Pictures are drawn from near the origin, and nothing reaches this far to the left of it.
_LEFT = 2048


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
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return Box(min(xs), min(ys), max(xs), max(ys))

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.top + self.bottom) / 2

    def nearest(self, point: complex) -> complex:
        return complex(
            min(max(point.real, self.left), self.right), min(max(point.imag, self.top), self.bottom)
        )


def _bits(left: float, right: float) -> int:
    first = int(left + _LEFT) // _CELL if left > -_LEFT else 0
    last = int(right + _LEFT) // _CELL if right > -_LEFT else 0
    return ((2 << (last - first)) - 1) << first


class Space:
    def __init__(self) -> None:
        self._rows: dict[int, int] = {}

    def take(self, box: Box) -> None:
        left, top, right, bottom = box
        rows, bits = self._rows, _bits(left, right)
        for row in range(int(top // _CELL), int(bottom // _CELL) + 1):
            rows[row] = rows.get(row, 0) | bits

    def take_line(self, start: complex, end: complex, half: float) -> None:
        if start.imag > end.imag:
            start, end = end, start
        run, rise = end.real - start.real, end.imag - start.imag
        if rise < _CELL or abs(run) < _CELL:
            left, right = (start.real, end.real) if run > 0 else (end.real, start.real)
            self.take(Box(left - half, start.imag - half, right + half, end.imag + half))
            return
        rows, slope = self._rows, run / rise
        low, high = min(start.real, end.real) - half, max(start.real, end.real) + half
        reach = abs(slope) * _CELL / 2 + half * abs(end - start) / rise
        for row in range(int((start.imag - half) // _CELL), int((end.imag + half) // _CELL) + 1):
            x = start.real + ((row + 0.5) * _CELL - start.imag) * slope
            left, right = x - reach if x - reach > low else low, x + reach if x + reach < high else high
            if left <= right:
                rows[row] = rows.get(row, 0) | _bits(left, right)

    def take_polygon(self, corners: Sequence[complex]) -> None:
        crossings: dict[int, list[float]] = {}
        for start, end in pairwise([*corners, corners[0]]):
            first, last = sorted((round(start.imag / _CELL), round(end.imag / _CELL)))
            for row in range(first, last):
                part = ((row + 0.5) * _CELL - start.imag) / (end.imag - start.imag)
                crossings.setdefault(row, []).append(start.real + part * (end.real - start.real))
        for row, xs in crossings.items():
            xs.sort()
            for left, right in zip(xs[::2], xs[1::2], strict=False):
                self._rows[row] = self._rows.get(row, 0) | _bits(left, right)

    def cells_in(self, box: Box) -> int:
        """How many of the box's cells are taken."""
        if not self._rows:
            return 0
        left, top, right, bottom = box
        bits, count = _bits(left, right), 0
        for row in filter(None, map(self._rows.get, range(int(top // _CELL), int(bottom // _CELL) + 1))):
            count += (row & bits).bit_count()
        return count

    @staticmethod
    def union(*spaces: "Space") -> "Space":
        whole = Space()
        rows = whole._rows
        for space in spaces:
            for row, bits in space._rows.items():
                rows[row] = rows.get(row, 0) | bits
        return whole

    def holds(self, point: complex) -> bool:
        row = self._rows.get(int(point.imag // _CELL))
        return bool(row and point.real > -_LEFT and row >> int(point.real + _LEFT) // _CELL & 1)

    def along(self, start: complex, end: complex) -> float:
        """The length of a line that lies on what is taken."""
        if not self._rows:
            return 0.0
        steps = max(1, int(abs(end - start) / 3))
        step, get, count = (end - start) / steps, self._rows.get, 0
        # In cells, and written out, as this is the innermost loop of a figure.
        point, stride = (start + step / 2 + _LEFT) / _CELL, step / _CELL
        for _ in range(steps):
            row = get(floor(point.imag))
            if row and point.real > 0:
                count += row >> int(point.real) & 1
            point += stride
        return abs(step) * count
