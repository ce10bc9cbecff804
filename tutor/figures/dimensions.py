"""Dimension lines, which are drawn last and so lie clear of everything else."""

from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from sympy import Expr

from tutor.figures.drawing import Colour
from tutor.figures.labels import Label, Spot
from tutor.figures.lettering import SMALL, Words, extent, upright
from tutor.figures.plane import EAST, SOUTH, WEST, dot, head, is_inclined, unit
from tutor.figures.setting import name_words
from tutor.figures.sheet import BACK, Sheet
from tutor.figures.space import Space, spanning
from tutor.figures.view import View
from tutor.trace.figures import Measure

_HEAD = 6
_FURTHEST_START = 40
_LONGEST_EXTENSION = 420
_FEWEST_TO_COUNT = 5


class Station(NamedTuple):
    """A point to dimension to, with its exact coordinate. One that is not ``needed`` gives way in a crowd."""

    point: complex
    value: Expr
    needed: bool = True


class _Span(NamedTuple):
    start: complex
    end: complex
    words: Words
    spaces: Sequence[complex] = ()
    """The points that divide it equally."""
    broken: bool = False
    """Its start is out of the picture."""


class Dimensions:
    def __init__(self, sheet: Sheet, view: View) -> None:
        sheet.place_labels()
        sheet.begin(BACK)
        self.sheet, self.view, self.body = sheet, view, sheet.bounds
        self._rules = Space()

    def across(self, stations: Sequence[Station]) -> None:
        """A chain of horizontal distances, below the figure."""
        self._chain(stations, EAST, SOUTH)

    def upward(self, stations: Sequence[Station]) -> None:
        """A chain of heights: beside the column whose loads it places, or else where less stands out."""
        xs = [station.point.real for station in stations] or [0]
        left, right = min(xs), max(xs)
        levels = {round(station.point.imag) for station in stations if station.needed}
        columns = {
            round(station.point.real) for station in stations if round(station.point.imag) not in levels
        }
        if right - left > 1 and columns in ({round(left)}, {round(right)}):
            side = WEST if round(left) in columns else EAST
        else:
            side = EAST if self.body.right - right <= left - self.body.left + 20 else WEST
        self._chain(stations, -SOUTH, side)

    def along(self, stations: Sequence[Station]) -> None:
        """A chain beside an inclined member, whose stations are in order."""
        spans = self._spans(list(stations))
        if spans:
            self._row(spans, *self._nearer_side(spans))

    def measures(self, measures: Iterable[Measure], below: bool = False) -> None:
        """With ``below``, all of them go under the figure, in rows."""
        rows: list[list[_Span]] = []
        for span in map(self._span, measures):
            if abs(span.end - span.start) < 0.5:
                continue
            last = rows[-1][-1] if rows else None
            if last and not span.broken and abs(last.end - span.start) < 0.5 and _in_line(last, span):
                rows[-1].append(span._replace(start=last.end))
            else:
                rows.append([span])
        for row in sorted(rows, key=lambda row: max(abs(span.end - span.start) for span in row)):
            if below and abs((row[0].end - row[0].start).imag) < 0.5:
                side, level = SOUTH, self._clear(row, SOUTH, self.body.bottom + 12)
            else:
                side, level = self._nearer_side(row)
            self._row(row, side, level, "ink")

    def _span(self, measure: Measure) -> _Span:
        """One that starts far from the body is broken off, and says where it starts."""
        view, body = self.view, self.body
        words = view.setting.words(measure.label)
        ends = [(view.at(point), point) for point in (measure.start, measure.end)]
        (start, origin), (end, _) = sorted(ends, key=lambda end: -abs(body.nearest(end[0]) - end[0]))
        if abs(body.nearest(start) - start) < _FURTHEST_START:
            return _Span(ends[0][0], ends[1][0], words)
        for joint in view.setting.structure.joints:
            if joint.point == origin:
                words += upright(", from ") + name_words(joint.name)
        way = unit(end - start)
        return _Span(start + way * (dot(body.nearest(start) - start, way) - 10), end, words, broken=True)

    def _chain(self, stations: Sequence[Station], along: complex, side: complex) -> None:
        kept: list[Station] = []
        for _, same in groupby(
            sorted(stations, key=lambda station: dot(station.point, along)),
            key=lambda station: round(dot(station.point, along), 2),
        ):
            group = list(same)
            nearest = max(group, key=lambda station: dot(station.point, side))
            kept.append(nearest._replace(needed=any(station.needed for station in group)))
        if spans := self._spans(kept, along):
            outermost = max(dot(station.point, side) for station in stations)
            self._row(spans, side, self._clear(spans, side, outermost + 22))

    def _spans(self, stations: list[Station], along: complex | None = None) -> list[_Span]:
        if len(stations) < 2:
            return []
        way = along or unit(stations[-1].point - stations[0].point)
        length = dot(stations[-1].point - stations[0].point, way)
        spans = self._counted(stations, way)
        if len(spans) > 4 and length / len(spans) < (26 if way.real else 15):
            ends = (stations[0], stations[-1])
            spans = self._counted([station for station in stations if station.needed or station in ends], way)
        return spans

    def _counted(self, stations: list[Station], way: complex) -> list[_Span]:
        """With a long run of equal spaces as one dimension: 8 × 3 m = 24 m."""
        distance = self.view.setting.distance
        spans: list[_Span] = []
        for words, same in groupby(
            pairwise(stations), key=lambda pair: distance(pair[0].value, pair[1].value)
        ):
            pairs = list(same)
            first, last = pairs[0][0], pairs[-1][1]
            tight = dot(last.point - first.point, way) / len(pairs) < extent(words, SMALL).width + 16
            if way == EAST and len(pairs) >= (_FEWEST_TO_COUNT if tight else 2 * _FEWEST_TO_COUNT):
                total = (
                    *upright(f"{len(pairs)} × "),
                    *words,
                    *upright(" = "),
                    *distance(first.value, last.value),
                )
                spans.append(_Span(first.point, last.point, total, [end.point for _, end in pairs[:-1]]))
            else:
                spans += [_Span(start.point, end.point, words) for start, end in pairs]
        return spans

    def _nearer_side(self, spans: Sequence[_Span]) -> tuple[complex, float]:
        start = spans[0].start
        normal = 1j * unit(spans[-1].end - start)
        normal = normal if normal.imag + 0.01 * normal.real > 0 else -normal
        options = [(side, self._clear(spans, side, dot(start, side) + 18)) for side in (normal, -normal)]
        return min(options, key=lambda option: option[1] - dot(start, option[0]) + 12 * (option[0] != normal))

    def _clear(self, spans: Sequence[_Span], side: complex, level: float) -> float:
        """The first level, outwards from the one given, at which a row has room."""
        solid = self.sheet.placer.solid()
        half = 3 + 5 * abs(side.real) + max(_reach(span.words, side) for span in spans)
        while True:
            start, end = (
                point + side * (level - dot(point, side)) for point in (spans[0].start, spans[-1].end)
            )
            way = unit(end - start)
            if not (
                _touches(solid, start - 3 * way, end + 3 * way, side, half)
                or _touches(self._rules, start + 4 * way, end - 4 * way, side, half + 6)
            ):
                return level
            level += 3

    def _row(self, spans: Sequence[_Span], side: complex, level: float, colour: Colour = "muted") -> None:
        sheet = self.sheet
        feet = {point: point + side * (level - dot(point, side)) for span in spans for point in span[:2]}
        reached = list(feet.items())[spans[0].broken :]
        solid = sheet.placer.solid()
        extensions = [[foot + 4 * side, _extended(solid, foot, point)] for point, foot in reached]
        sheet.path(extensions, "hair", "muted")
        rules: list[Sequence[complex]] = []
        heads: list[Sequence[complex]] = []
        cramped = []
        for span in spans:
            start, end = feet[span.start], feet[span.end]
            way, length, middle = unit(end - start), abs(end - start), (start + end) / 2
            gap = _reach(span.words, way) + 2
            if span.broken:
                rules.append([start + way * step for step in (0, -2 + 4j, -6 - 4j, -8, -14)])
                heads.append(head(end, way, _HEAD))
            elif length > 2 * _HEAD + 3:
                heads += [head(start, -way, _HEAD), head(end, way, _HEAD)]
            label = Label(span.words, [Spot(middle, 0j)], "ink", SMALL, optional=True)
            if length >= 2 * (gap + _HEAD + 1) and sheet.place(label):
                rules += [[start, middle - gap * way], [middle + gap * way, end]]
            else:
                rules.append([start, end])
                cramped.append((middle, way, span.words))
            self._rules.take_line(start, end, 1)
            ticks = [
                point + side * (level - dot(point, side))
                for point in span.spaces
                if length > 6 * len(span.spaces)
            ]
            rules += [[tick - 3 * side, tick + 3 * side] for tick in ticks if abs(tick - middle) > gap]
        sheet.path(rules, "hair", colour)
        sheet.path(heads, "solid", colour, takes_room=False)
        for middle, way, words in cramped:
            spots = [
                Spot(middle + out + slide * way, out, cost + abs(slide) / 2)
                for slide in (0, 5, -5)
                for out, cost in ((side, 0), (-side, 1))
            ]
            sheet.place(Label(words, spots, "ink", SMALL, optional=len(spans) > 24, target=middle))


def _extended(solid: Space, foot: complex, point: complex) -> complex:
    """How far an extension line gets towards its point before something is in the way."""
    way, reach, furthest = unit(point - foot), 4.0, min(abs(point - foot) - 7, _LONGEST_EXTENSION)
    while reach < furthest:
        ahead = foot + way * (reach + 3)
        if solid.cells_in((ahead.real - 2, ahead.imag - 2, ahead.real + 2, ahead.imag + 2)):
            break
        reach += 3
    return foot + way * reach


def _in_line(first: _Span, second: _Span) -> bool:
    return dot(unit(first.end - first.start), unit(second.end - second.start)) > 0.9999


def _reach(words: Words, way: complex) -> float:
    """How far a label extends from its middle in some direction."""
    width, above, below = extent(words, SMALL)
    return (abs(way.real) * width + abs(way.imag) * (above + below)) / 2


def _touches(space: Space, start: complex, end: complex, side: complex, half: float) -> bool:
    if not is_inclined(side):
        return space.cells_in(spanning(start - half * side, end + half * side)) > 0
    shifts = [side * half * part for part in (-1, -0.5, 0, 0.5, 1)]
    return any(space.along(start + shift, end + shift) for shift in shifts)
