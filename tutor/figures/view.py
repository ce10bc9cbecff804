"""From the model's lengths to the picture's."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import accumulate, pairwise
from statistics import median
from typing import NamedTuple

from sympy import Expr

from tutor.figures.drawing import Transform
from tutor.figures.setting import Setting
from tutor.figures.space import Box
from tutor.model.geometry import Point
from tutor.model.structure import Axis

_BEAM_LENGTH, _WIDTH, _HEIGHT = 330, 300, 200
_NARROWEST, _TALLEST = 150, 300
_SMALLEST_BODY = 170
_USUAL_MEMBER, _SHORTEST_MEMBER = 66, 34
_SHORTEST_GAP = 28
_LONGEST_CROWDED_BEAM = 1500
_LARGEST = 100_000


class Ruler(NamedTuple):
    """One coordinate. Between its ``stations`` it may be stretched, so that a short length can be seen."""

    scale: float
    stations: Sequence[float] = ()
    pixels: Sequence[float] = ()

    def at(self, value: float) -> float:
        stations, pixels = self.stations, self.pixels
        if not stations:
            return value * self.scale
        n = max(0, bisect_right(stations, value) - 1)
        if value < stations[0] or n == len(stations) - 1:
            return pixels[n] + (value - stations[n]) * self.scale
        return pixels[n] + (pixels[n + 1] - pixels[n]) * (value - stations[n]) / (
            stations[n + 1] - stations[n]
        )


class View:
    """Every figure of a problem has one scale, except that a small part is enlarged."""

    def __init__(
        self,
        setting: Setting,
        body: Sequence[complex],
        x: float | None = None,
        true: bool = False,
        zoom: float = 1,
        scale: float | None = None,
    ) -> None:
        """``body`` spans what is to be shown. A ``true`` view stretches no length."""
        self.setting, self.x = setting, x
        across, down = (Ruler(scale), Ruler(scale)) if scale else _rulers(setting)
        self._across, self._down = (Ruler(across.scale), Ruler(down.scale)) if true else (across, down)
        self._zoom, self._origin = 1.0, 0j
        box = Box.of([self.place(point) for point in body] or [0j])
        size = abs(complex(box.right - box.left, box.bottom - box.top))
        self._zoom = max(zoom, _SMALLEST_BODY / size) if size > 1e-6 and not scale else zoom
        self._zoom = min(self._zoom, _LARGEST / max(size, 1e-6))
        self._origin = complex(box.left, box.top)
        self._placed: dict[Point, complex] = {}

    def place(self, point: complex) -> complex:
        return (complex(self._across.at(point.real), self._down.at(point.imag)) - self._origin) * self._zoom

    def at(self, point: Point) -> complex:
        if (found := self._placed.get(point)) is None:
            found = self._placed[point] = self.place(self.setting.point(point, self.x))
        return found

    def number(self, expr: Expr) -> float:
        return self.setting.number(expr, self.x)

    def on_axis(self, axis: Axis, position: float) -> complex:
        return self.place(self.setting.on_axis(axis, position))

    @property
    def transform(self) -> Transform | None:
        if self._across.stations or self._down.stations:
            return None
        origin = self.place(0j)
        return Transform(self._across.scale * self._zoom, origin.real, origin.imag)


def distinct(values: Iterable[float]) -> list[float]:
    """In order, without those that differ only by rounding."""
    ordered = sorted(values)
    noise = 1e-12 * (ordered[-1] - ordered[0]) if ordered else 0
    return ordered[:1] + [after for before, after in pairwise(ordered) if after - before > noise]


@lru_cache(maxsize=32)
def _rulers(setting: Setting) -> tuple[Ruler, Ruler]:
    structure = setting.structure
    points = [setting.point(joint.point) for joint in structure.joints]
    box = Box.of(points or [0j])
    width, height = box.right - box.left, box.bottom - box.top
    if not width and not height:
        return Ruler(40), Ruler(40)
    points += map(setting.point, setting.loaded_points)
    for load in setting.distributed:
        points += [setting.on_axis(load.axis, setting.number(end)) for end in (load.start, load.end)]
    xs, ys = distinct(point.real for point in points), distinct(point.imag for point in points)
    scale = 1 / max(width / _WIDTH, height / _HEIGHT)
    if 0 < width * scale < _NARROWEST:
        # A tall, narrow structure is drawn taller than usual.
        scale = min(_NARROWEST / width, _TALLEST / height)
    lengths = [setting.number(member.length) for member in structure.members]
    if structure.kind == "beam":
        crowded = min(_LONGEST_CROWDED_BEAM, (_SHORTEST_GAP + 2) * (len(xs) - 1))
        scale = max(_BEAM_LENGTH, crowded, _USUAL_MEMBER * len(lengths)) / width
    elif lengths:
        wanted = max(_USUAL_MEMBER / median(lengths), min(_SHORTEST_MEMBER / min(lengths), 1.4 * scale))
        # Many members earn a wide figure. A few short ones do not.
        scale = max(scale, min(wanted, scale * max(1.4, len(lengths) / 4)))
    if structure.kind == "truss" or any(member.direction.is_inclined for member in structure.members):
        return Ruler(scale), Ruler(scale)
    return _stretched(xs, scale), _stretched(ys, scale)


def _stretched(stations: list[float], scale: float) -> Ruler:
    gaps = [(after - before) * scale for before, after in pairwise(stations)]
    least = min(_SHORTEST_GAP, 0.8 * sum(gaps) / len(gaps)) if gaps else 0
    if not gaps or min(gaps) >= 0.7 * least:
        return Ruler(scale)
    spare = sum(gap - least for gap in gaps if gap > least)
    kept = (sum(gaps) - least * len(gaps)) / spare
    widths = [least + max(0.0, gap - least) * kept for gap in gaps]
    return Ruler(scale, stations, list(accumulate(widths, initial=0.0)))
