"""Distributed loads: a row of arrows under the outline of the intensity."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from tutor.algebra.calculus import at, coefficients, has_x
from tutor.figures.labels import Label, Spot, around
from tutor.figures.lettering import SMALL, Words, italic, upright
from tutor.figures.members import HALF_DEPTH
from tutor.figures.plane import cross, dot, head, is_inclined, unit
from tutor.figures.sheet import BACK, Sheet
from tutor.figures.view import View
from tutor.model.loads import DistributedLoad
from tutor.model.structure import Axis
from tutor.model.units import INTENSITY

_LOWEST, _HIGHEST = 17, 30
_SPACING = 17
_MOST_TO_INSIST_ON = 12


class _Block(NamedTuple):
    """A load that has been drawn: where it lies on its axis, and how far out it reaches at equal steps."""

    start: float
    end: float
    tops: Sequence[float]


def draw_distributed(sheet: Sheet, view: View, loads: Sequence[DistributedLoad]) -> None:
    stacks: dict[tuple[Axis, bool], list[_Block]] = {}
    # The longest go nearest the member, and any that overlap them are stacked on top.
    for load in sorted(loads, key=lambda load: view.number(load.start) - view.number(load.end)):
        sheet.begin(BACK)
        _draw(sheet, view, load, stacks, len(loads) > _MOST_TO_INSIST_ON)


def _draw(
    sheet: Sheet,
    view: View,
    load: DistributedLoad,
    stacks: dict[tuple[Axis, bool], list[_Block]],
    crowded: bool,
) -> None:
    first, last = view.number(load.start), view.number(load.end)
    start, end = view.on_axis(load.axis, first), view.on_axis(load.axis, last)
    along, way = unit(end - start), view.setting.way(load.direction)
    line = coefficients(load.intensity)
    straight = line is not None and len(line) <= 2
    count = max(1, round(abs(end - start) / _SPACING))
    steps = count if straight else count * math.ceil(24 / count)
    heights = _heights(view, load, steps, straight)
    peak = max(heights, key=abs)
    if not peak or abs(end - start) < 0.5:
        return
    out = -way * math.copysign(1, peak)
    projected = load.projected and is_inclined(along)
    axial = abs(cross(along, way)) < 0.3 and not projected
    if axial:
        out = min(1j * along, -1j * along, key=lambda side: (round(side.imag, 6), side.real))
    elif out.imag > 0.99 and min(heights) * max(heights) >= 0 and _has_support(view, load.axis, first, last):
        out = -out
    stack = stacks.setdefault((load.axis, cross(along, out) > 0), [])
    lift = _lift(stack, first, last, crowded)
    stack.append(_Block(first, last, [lift + (14 if axial else abs(height)) for height in heights]))

    if axial:
        tops = _alongside(sheet, start + out * (11 + lift), end + out * (11 + lift), way, heights)
    else:
        if projected:
            start, end = _projection(sheet, start, end, out, lift + HALF_DEPTH + 1)
        else:
            gap = lift + (HALF_DEPTH + 1) / abs(cross(along, way)) * (min(heights) * max(heights) >= 0)
            start, end = start + out * gap, end + out * gap
        rises = [out * height * math.copysign(1, peak) for height in heights]
        pulls = dot(out, way) * peak > 0
        tops = _block(sheet, start, end, rises, steps // count, straight, pulls, bool(lift or projected))
    _label(sheet, view, load, tops, heights, out, straight, crowded)


def _has_support(view: View, axis: Axis, start: float, end: float) -> bool:
    """If so, an upward load is drawn above the member, where it does not hide the support."""
    structure = view.setting.structure
    return structure.kind == "beam" and any(
        start <= view.number(axis.joints[support.joint]) <= end and support.type != "fixed"
        for support in structure.supports
        if support.joint in axis.joints
    )


def _heights(view: View, load: DistributedLoad, steps: int, straight: bool) -> list[float]:
    """Signed, at equal steps along the load."""
    values = view.setting.intensities(load, steps, view.x)
    first, last = values[0], values[-1]
    alike = first * last > 0 and 0.7 < first / last < 1 / 0.7
    if straight and alike and has_x(load.intensity) and len(load.intensity.free_symbols) > 2:
        # Two symbols have much the same typical value, but a trapezium must look like one.
        first, last = (0.7 * last, last) if abs(first) < abs(last) else (first, 0.7 * first)
        values = [first + (last - first) * n / steps for n in range(steps + 1)]
    peak = max(map(abs, values))
    if not peak:
        return values
    height = max(_LOWEST, _HIGHEST * min(1.0, peak / (view.setting.heaviest or peak)))
    return [height * value / peak if abs(value) > 1e-9 * peak else 0.0 for value in values]


def _lift(stack: Sequence[_Block], start: float, end: float, crowded: bool) -> float:
    lift, noise = 0.0, 1e-9 * (end - start)
    for block in stack:
        shared, length = min(end, block.end) - max(start, block.start), block.end - block.start
        if shared > noise:
            first, last = ((x - block.start) / length * (len(block.tops) - 1) for x in (start, end))
            top = max(block.tops[max(0, math.floor(first)) : math.ceil(last) + 1])
            # Room is left for the label of a load that is covered.
            lift = max(lift, top + (29 if shared > 0.6 * length and not crowded else 3))
    return lift


def _projection(
    sheet: Sheet, start: complex, end: complex, out: complex, lift: float
) -> tuple[complex, complex]:
    level = max(dot(start, out), dot(end, out)) + lift
    first, second = (point + out * (level - dot(point, out)) for point in (start, end))
    sheet.path([[start, first], [end, second]], "guide", "muted")
    return first, second


def _block(
    sheet: Sheet,
    start: complex,
    end: complex,
    rises: Sequence[complex],
    every: int,
    straight: bool,
    pulls: bool,
    floating: bool,
) -> list[complex]:
    """Draws the arrows and their outline, and returns the outline."""
    steps = len(rises) - 1
    feet = [start + (end - start) * n / steps for n in range(steps + 1)]
    tops = [foot + rise for foot, rise in zip(feet, rises, strict=True)]
    outline = [tops[0], tops[-1]] if straight else tops
    # A load that changes sign is drawn from the member's centre line, and its arrows stop at the surface.
    gap = HALF_DEPTH + 1 if any(dot(rise, max(rises, key=abs)) < 0 for rise in rises) else 0
    shafts = [
        (tops[n], feet[n] + gap * unit(rises[n]))[:: -1 if pulls else 1]
        for n in range(0, steps + 1, every)
        if abs(rises[n]) > gap + 6
    ]
    sheet.path([[*outline, end, start]], "tint", "load", takes_room=False)
    sheet.path([outline, *shafts, *([[start, end]] if floating else [])], "thin", "load", takes_room=False)
    sheet.path([head(tip, unit(tip - tail), 6.5) for tail, tip in shafts], "solid", "load", takes_room=False)
    margin = 2 * unit(end - start)
    sheet.placer.loads.take_polygon(
        [tops[0] - margin, *outline, tops[-1] + margin, end + margin, start - margin]
    )
    return tops


def _alongside(
    sheet: Sheet, start: complex, end: complex, way: complex, heights: Sequence[float]
) -> list[complex]:
    """A load along its member, as a file of short arrows beside it."""
    count = max(1, round(abs(end - start) / 24))
    step, peak = (end - start) / count, max(map(abs, heights))
    shafts = []
    for n in range(count):
        height = heights[round((n + 0.5) / count * (len(heights) - 1))] or max(heights, key=abs)
        middle, half = start + step * (n + 0.5), way * math.copysign(4 + 5.5 * abs(height) / peak, height)
        shafts.append((middle - half, middle + half))
    sheet.path(shafts, "thin", "load")
    sheet.path([head(tip, unit(tip - tail), 6.5) for tail, tip in shafts], "solid", "load")
    return [start + (end - start) * n / (len(heights) - 1) for n in range(len(heights))]


def _label(
    sheet: Sheet,
    view: View,
    load: DistributedLoad,
    tops: Sequence[complex],
    heights: Sequence[float],
    out: complex,
    straight: bool,
    crowded: bool,
) -> None:
    def write(words: Words, spots: list[Spot]) -> None:
        sheet.label(Label(words, spots, "load", SMALL + 1, optional=crowded), rank=2)

    along = unit(tops[-1] - tops[0])
    if not has_x(load.intensity):
        normal = 1j * along * math.copysign(1, cross(along, out))
        # An arrow often stands at the middle, and a label right beside it would seem to be the arrow's.
        spots = [
            Spot(tops[0] + (tops[-1] - tops[0]) * part + normal, normal, n / 2)
            for n, part in enumerate((0.5, 0.25, 0.75, 0.35, 0.65, 0.15, 0.85))
        ]
        spots += [Spot(tops[n] - 9 * out, side, 6) for n, side in ((0, -along), (-1, along))]
        write(
            view.setting.given(load.intensity, INTENSITY),
            spots + around(tops[0], 2, out, 7) + around(tops[-1], 2, out, 10),
        )
    elif straight:
        for n, position in ((0, load.start), (-1, load.end)):
            if heights[n]:
                side = out * math.copysign(1, heights[n] * max(heights, key=abs))
                spots = around(tops[n], 1, side) + around(tops[n], 7, side, 3)
                write(view.setting.given(at(load.intensity, position), INTENSITY, view.x), spots)
    else:
        n = max(range(len(heights)), key=lambda n: abs(heights[n]))
        size = view.setting.value(
            load.intensity * (1 if heights[n] > 0 else -1), view.setting.units.of(INTENSITY)
        )
        named = any(name.name == "w" for name in load.intensity.free_symbols)
        spots = (
            around(tops[n], 2, out) + around(tops[len(tops) // 2], 4, out, 3) + around(tops[n], 12, out, 6)
        )
        write(size if named else (*italic("w"), *upright(" = "), *size), spots)
