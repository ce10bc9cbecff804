"""Distributed loads: a row of arrows under the outline of the intensity."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from tutor.algebra.calculus import at, coefficients, has_x
from tutor.algebra.symbols import is_constant
from tutor.figures.labels import Label, Spot, around, beside
from tutor.figures.lettering import SMALL, Words, italic, upright
from tutor.figures.members import HALF_DEPTH
from tutor.figures.plane import cross, dot, head, is_inclined, unit
from tutor.figures.sheet import BACK, Sheet
from tutor.figures.view import View
from tutor.model.loads import DistributedLoad
from tutor.model.structure import Axis
from tutor.model.units import INTENSITY

_LOWEST, _HIGHEST = 15, 32
_SPACING = 17
_MOST_TO_INSIST_ON = 12


class _Block(NamedTuple):
    start: float
    end: float
    top: float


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
    axial = abs(cross(along, way)) < 0.3 and not (load.projected and is_inclined(along))
    if axial:
        out = min(1j * along, -1j * along, key=lambda side: (round(side.imag, 6), side.real))
    stack = stacks.setdefault((load.axis, cross(along, out) > 0), [])
    lift = _lift(stack, first, last)
    stack.append(_Block(first, last, lift + (14 if axial else abs(peak))))

    if axial:
        tops = _alongside(sheet, start + out * (11 + lift), end + out * (11 + lift), way, heights)
    else:
        gap = (HALF_DEPTH + 1) / abs(cross(along, way))
        if load.projected and is_inclined(along):
            start, end, gap = *_projection(sheet, start, end, out, lift + 9), 0
            stack[-1] = stack[-1]._replace(top=stack[-1].top + 9)
        else:
            start, end = start + out * lift, end + out * lift
        tops = _block(sheet, start, end, way, heights, gap, steps // count, straight, bool(lift or not gap))
    _label(sheet, view, load, tops, heights, None if axial else way, out, straight, crowded)


def _heights(view: View, load: DistributedLoad, steps: int, straight: bool) -> list[float]:
    """Signed, at equal steps along the load."""
    values = view.setting.intensities(load, steps, view.x)
    first, last = values[0], values[-1]
    if straight and first * last > 0 and has_x(load.intensity) and 0.7 < first / last < 1 / 0.7:
        # Two symbols have much the same typical value, but a trapezium must look like one.
        first, last = (0.7 * last, last) if abs(first) < abs(last) else (first, 0.7 * first)
        values = [first + (last - first) * n / steps for n in range(steps + 1)]
    peak = max(map(abs, values))
    if not peak:
        return values
    share = min(1.0, peak / (view.setting.heaviest or peak))
    height = _LOWEST + (_HIGHEST - _LOWEST) * share + (6 if has_x(load.intensity) else -4 * share)
    return [height * value / peak if abs(value) > 1e-9 * peak else 0.0 for value in values]


def _lift(stack: Sequence[_Block], start: float, end: float) -> float:
    lift, noise = 0.0, 1e-9 * (end - start)
    for block in stack:
        shared = min(end, block.end) - max(start, block.start)
        if shared > noise:
            # Room is left for the label of a load that is covered.
            lift = max(lift, block.top + (21 if shared > 0.6 * (block.end - block.start) else 3))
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
    way: complex,
    heights: Sequence[float],
    gap: float,
    every: int,
    straight: bool,
    floating: bool,
) -> list[complex]:
    """Draws the arrows and their outline, and returns the outline."""
    steps, peak = len(heights) - 1, max(heights, key=abs)
    axis = [start + (end - start) * n / steps for n in range(steps + 1)]
    one_sided = all(height * peak >= 0 for height in heights)
    feet = [
        point - way * math.copysign(gap, height or peak) for point, height in zip(axis, heights, strict=True)
    ]
    tops = [
        (foot if one_sided else point) - way * h for foot, point, h in zip(feet, axis, heights, strict=True)
    ]
    base = [feet[-1], feet[0]] if one_sided else [end, start]
    outline = [tops[0], tops[-1]] if straight else tops
    sheet.line([*outline, *base], "tint", "load")
    shafts = [(tops[n], feet[n]) for n in range(0, steps + 1, every) if abs(tops[n] - axis[n]) > gap + 6.5]
    sheet.path([outline, *shafts, *([base] if floating else [])], "thin", "load")
    sheet.path([head(foot, unit(foot - top), 6.5) for top, foot in shafts], "solid", "load")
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
    way: complex | None,
    out: complex,
    straight: bool,
    crowded: bool,
) -> None:
    def write(words: Words, spots: list[Spot]) -> None:
        sheet.label(Label(words, spots, "load", SMALL + 1, optional=crowded))

    along = unit(tops[-1] - tops[0])
    if not has_x(load.intensity):
        normal = 1j * along * math.copysign(1, cross(along, out))
        spots = [spot for spot in beside(tops[0], tops[-1], normal, 1) if spot.way == normal]
        spots += [Spot(tops[n] - 9 * out, side, 6) for n, side in ((0, -along), (-1, along))]
        write(
            view.setting.given(load.intensity, INTENSITY),
            spots + around(tops[0], 2, out, 7) + around(tops[-1], 2, out, 10),
        )
    elif straight:
        for n, position in ((0, load.start), (-1, load.end)):
            if heights[n]:
                side = out if way is None else -way * math.copysign(1, heights[n])
                spots = around(tops[n], 1, side) + around(tops[n], 7, side, 3)
                write(view.setting.given(at(load.intensity, position), INTENSITY, view.x), spots)
    else:
        n = max(range(len(heights)), key=lambda n: abs(heights[n]))
        size = view.setting.value(
            load.intensity * (1 if heights[n] > 0 else -1), view.setting.problem.units.of(INTENSITY)
        )
        named = any(name.name == "w" for name in load.intensity.free_symbols if not is_constant(name))
        spots = (
            around(tops[n], 2, out) + around(tops[len(tops) // 2], 4, out, 3) + around(tops[n], 12, out, 6)
        )
        write(size if named else (*italic("w"), *upright(" = "), *size), spots)
