"""The slope triangle or the angle that gives the direction of an inclined line."""

import math
from typing import NamedTuple
from weakref import WeakKeyDictionary

from sympy import Expr, Rational, S, cos, sin, sqrt, tan

from tutor.algebra.symbols import is_constant
from tutor.algebra.tidy import tidy
from tutor.figures.drawing import Colour
from tutor.figures.labels import Label, Spot
from tutor.figures.lettering import TINY, Words, extent, upright
from tutor.figures.plane import arc, cross, dot, unit
from tutor.figures.setting import Setting
from tutor.figures.sheet import Sheet
from tutor.model.geometry import Direction

_HYPOTENUSE = 21
_WIDEST_SIDE = 46


class _Sides(NamedTuple):
    run: Words
    rise: Words
    length: Words


# Weak, so that a class's problems are not all kept alive.
_SLOPES: WeakKeyDictionary[Setting, dict[Direction, _Sides | Words]] = WeakKeyDictionary()


def mark_slope(
    sheet: Sheet, setting: Setting, direction: Direction, tail: complex, tip: complex, colour: Colour
) -> None:
    known = _SLOPES.setdefault(setting, {})
    if (found := known.get(direction)) is None:
        found = known[direction] = _slope(setting, direction)
    if isinstance(found, _Sides):
        _triangle(sheet, found, tail, tip, colour)
    else:
        _angle(sheet, found, tail, tip, colour)


def _slope(setting: Setting, direction: Direction) -> _Sides | Words:
    if direction.degrees is not None:
        drawn = setting.degrees(direction.degrees)
        nearest = 180 * round(drawn / 180)
        acute = (direction.degrees - nearest) * (1 if drawn > nearest else -1)
        return setting.value(acute) + (upright("°") if is_constant(acute) else ())
    run, rise = (
        side if setting.number(side) > 0 else tidy(-side) for side in (direction.run, direction.rise)
    )
    ratio, length = tidy(rise / run), direction.length
    for angle in {call.args[0] for call in ratio.atoms(sin, cos, tan) if not is_constant(call)}:
        if math.isclose(math.tan(setting.number(angle)), setting.number(ratio)):
            return setting.words(angle)
    if ratio.is_Rational and max(ratio.p, ratio.q) < 100:
        run, rise, length = S(ratio.q), S(ratio.p), sqrt(ratio.p**2 + ratio.q**2)
    elif is_constant(ratio) and not (run.is_Rational and rise.is_Rational):
        return _in_degrees(setting, ratio)
    sides = [setting.words(side) for side in (run, rise, length)]
    fits = [extent(side, TINY).width <= _WIDEST_SIDE for side in sides]
    if not all(fits[:2]) and is_constant(ratio):
        return _in_degrees(setting, ratio)
    return _Sides(sides[0], sides[1], sides[2] if fits[2] else ())


def _in_degrees(setting: Setting, ratio: Expr) -> Words:
    degrees = Rational(round(10 * math.degrees(math.atan(setting.number(ratio)))), 10)
    return setting.value(degrees) + upright("°")


def _triangle(sheet: Sheet, sides: _Sides, tail: complex, tip: complex, colour: Colour) -> None:
    way = unit(tip - tail)
    middle = (tail + tip) / 2 - 3 * way
    first, second = middle - way * _HYPOTENUSE / 2, middle + way * _HYPOTENUSE / 2
    corners = sorted(
        (complex(first.real, second.imag), complex(second.real, first.imag)), key=lambda c: -c.imag
    )

    def crowding(corner: complex) -> float:
        out = 1j * way * math.copysign(1, cross(way, corner - middle))
        return sheet.placer.ink.along(middle + 4 * out, middle + 30 * out) + sheet.placer.ink.along(
            first + 16 * out, second + 16 * out
        )

    corner = min(corners, key=crowding)
    sheet.line([first, corner, second], "hair", colour)
    out = 1j * way * math.copysign(1, cross(way, corner - middle))
    for end in (first, second):
        level = abs(end.imag - corner.imag) < 1e-9
        away = 1j * math.copysign(1, out.imag) if level else complex(math.copysign(1, out.real))
        centre, shift = (end + corner) / 2 - away, unit(corner - end)
        spots = [Spot(centre + n * shift, away, n / 2) for n in (0, 3, 6)] + [
            Spot(centre + 3 * away, away, 4)
        ]
        sheet.label(Label(sides.run if level else sides.rise, spots, colour, TINY), rank=2)
    spots = [
        Spot(middle + n * way - gap * out, -out, abs(n) / 3 + gap / 2) for gap in (0, 3) for n in (0, 4, -4)
    ]
    sheet.label(Label(sides.length, sorted(spots, key=lambda s: s.cost), colour, TINY, optional=True), rank=3)


def _angle(sheet: Sheet, words: Words, tail: complex, tip: complex, colour: Colour) -> None:
    """Between the line and the horizontal, at the line's tail."""
    way = unit(tip - tail)
    level = complex(math.copysign(1, way.real))
    degrees = -math.degrees(math.atan2(cross(level, way), dot(level, way)))
    sheet.line([tail, tail + 27 * level], "hair", colour)
    sheet.line(arc(tail, 17, level, degrees), "hair", colour)
    between = unit(level + way)
    spots = [
        Spot(tail + radius * between, unit(between + level), n) for n, radius in enumerate((16, 20, 25, 31))
    ]
    outside = -1j * math.copysign(1, way.imag)
    spots += [Spot(tail + 20 * level, outside, 4), Spot(tail + 27 * level, level, 5)]
    sheet.label(Label(words, spots, colour, TINY + 1, target=tail + 17 * between), rank=2)
