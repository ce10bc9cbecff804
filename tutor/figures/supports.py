"""Support symbols. Each is drawn as if below its joint, then turned to the side that is free."""

import math
from collections.abc import Sequence

from sympy import Expr

from tutor.algebra.symbols import is_constant
from tutor.figures.drawing import Colour
from tutor.figures.labels import Label, Spot, around
from tutor.figures.lettering import SMALL, Words, italic, upright
from tutor.figures.plane import EAST, NORTH, SOUTH, WEST, arc, clearance, dot, is_inclined, turned, unit
from tutor.figures.sheet import BACK, Sheet
from tutor.figures.slopes import mark_slope
from tutor.figures.view import View
from tutor.model.structure import Structure, Support
from tutor.model.units import ANGLE, Dimension
from tutor.notation.runs import Run

_SIDES = (SOUTH, WEST, EAST, NORTH)
_SPRING = 34
_ROOM = 50
"""The degrees that a symbol needs between its axis and any member."""


class _Symbol:
    """Local points are across + depth·j, with depth measured from the joint towards the ground."""

    def __init__(self, sheet: Sheet, origin: complex, side: complex, colour: Colour = "ink") -> None:
        self.sheet, self.origin, self.turn, self.colour = sheet, origin, side / SOUTH, colour

    def at(self, local: complex) -> complex:
        return self.origin + self.turn * local

    def line(self, points: Sequence[complex], pen: str = "thin") -> None:
        self.sheet.line([self.at(point) for point in points], pen, self.colour)

    def ground(self, depth: float, half: int = 15) -> None:
        level = depth * SOUTH
        self.line([level - half, level + half])
        strokes = [[self.at(level + n), self.at(level + n - 5 + 5j)] for n in range(5 - half, half + 1, 5)]
        self.sheet.path(strokes, "hair", self.colour)
        self.sheet.placer.ink.take_line(self.at(level - half + 3j), self.at(level + half + 3j), 2)

    def wheels(self, depth: float, half: float = 5) -> None:
        for across in (-half, half):
            self.sheet.circle(self.at(across + depth * SOUTH), 2.8, "hollow", self.colour)

    def pin(self) -> None:
        self.line([0j, -9.5 + 16j, 9.5 + 16j], "plate")
        self.ground(16)

    def roller(self) -> None:
        self.line([0j, -9 + 12j, 9 + 12j], "plate")
        self.wheels(15.2)
        self.ground(18.4)

    def guide(self, depth: float) -> None:
        level = depth * SOUTH
        self.line([level - 13, level + 13, level + 13 + 3j, level - 13 + 3j], "plate")
        self.wheels(depth + 6.2, 7)
        self.ground(depth + 9.4, 20)

    def spring(self, length: float) -> None:
        pitch = (length - 12) / 6
        coils = [complex(6 * (-1) ** n, 6 + pitch * (n + 0.5)) for n in range(6)]
        self.line([0j, 6j, *coils, (length - 6) * SOUTH, length * SOUTH])
        self.ground(length, 10)

    def coil(self) -> None:
        turns = [turned(SOUTH, 20 * n) * (15 - n / 3.4) for n in range(33)]
        self.line([24j, *turns])
        self.ground(24, 10)


def draw_supports(sheet: Sheet, view: View, structure: Structure, annotated: bool = True) -> None:
    points = [view.at(support.joint.point) for support in structure.supports]
    floor = SOUTH
    if len(points) > 1 and all(abs(point.real - points[0].real) < 0.5 for point in points):
        # One above another, they are on a wall.
        floor = max((WEST, EAST), key=lambda side: min(clearance(side, sheet.spokes(at)) for at in points))
    for support, point in zip(structure.supports, points, strict=True):
        draw_support(sheet, view, support, point, annotated, floor)


def draw_support(
    sheet: Sheet,
    view: View,
    support: Support,
    point: complex,
    annotated: bool = True,
    floor: complex = SOUTH,
    moved: complex = 0j,
) -> None:
    """A pin stands on the ``floor`` if it can. A spring's foot stays behind when its joint has ``moved``."""
    sheet.begin(BACK)
    spokes, depth = sheet.spokes(point), sheet.hub(point)
    force = view.setting.way(support.direction)
    both_ways = sorted((force, -force), key=lambda way: (-round(way.imag, 6), way.real))
    if support.type == "pin":
        # A member that does not meet the joint may still pass through the symbol's place.
        free = [way for way in _SIDES if not sheet.placer.ink.along(point + 12 * way, point + 27 * way)]
        stands = floor in free and clearance(floor, spokes) >= _ROOM
        side = floor if stands else _free_side(free or _SIDES, spokes, 180)
        _Symbol(sheet, point + side * depth, side).pin()
        spokes.append(side)
    elif support.type == "roller":
        side = _free_side(both_ways, spokes, 30)
        _roller(sheet, view, support, point, side, annotated)
    elif support.type == "fixed":
        _fixed(sheet, point)
    elif support.type == "guided":
        _guided(sheet, point, both_ways)
    springs = (("x", support.kx, (WEST, EAST)), ("y", support.ky, (SOUTH, NORTH)), ("r", support.kr, _SIDES))
    for name, stiffness, sides in springs:
        if stiffness is not None:
            side = _free_side(sides, spokes)
            start = point if name == "r" else _standing_off(sheet, point, side)
            symbol = _Symbol(sheet, start, side)
            if name == "r":
                symbol.coil()
            else:
                symbol.spring(max(22, _SPRING - dot(moved, side)))
            spokes.append(side)
            if annotated:
                spots = around(symbol.at(18j), 10, side * 1j if side.real else EAST) + around(
                    symbol.at(38j), 3, side, 3
                )
                spots += [Spot(point + depth * SOUTH, SOUTH, 4) for depth in (29, 42)]
                sheet.label(Label(_stiffness(view, name, stiffness), spots, size=SMALL), rank=2)
    if annotated:
        _settlement(sheet, view, support, point)


def _free_side(sides: Sequence[complex], spokes: Sequence[complex], room: float = _ROOM) -> complex:
    return max(sides, key=lambda side: min(room, round(clearance(side, spokes))))


def _standing_off(sheet: Sheet, point: complex, side: complex) -> complex:
    """Where a symbol starts. One that would lie along a member is set beside it, on a short bracket."""
    if clearance(side, sheet.spokes(point)) > 20:
        return point + side * sheet.hub(point)
    aside = _free_side(sorted((side * 1j, -side * 1j), key=lambda way: -way.imag), sheet.spokes(point))
    sheet.line([point, point + 22 * aside], "line")
    sheet.spokes(point).append(aside)
    return point + 22 * aside


def _roller(
    sheet: Sheet, view: View, support: Support, point: complex, side: complex, annotated: bool
) -> None:
    symbol = _Symbol(sheet, _standing_off(sheet, point, side), side)
    symbol.roller()
    sheet.spokes(point).append(side)
    if annotated and is_inclined(side):
        # The slope of the plane that it rolls on, which is drawn on uphill.
        foot, along = symbol.at(18.4j), side * 1j
        along = along if along.imag < 0 else -along
        along = -along if clearance(along, sheet.spokes(point)) < 50 else along
        sheet.line([foot + 15 * along, foot + 52 * along], "thin")
        mark_slope(
            sheet, view.setting, support.direction.normal(), foot + 20 * along, foot + 52 * along, "ink"
        )


def _fixed(sheet: Sheet, point: complex) -> None:
    spokes = sheet.spokes(point)
    side = max(_SIDES, key=lambda way: round(clearance(way, spokes)) + (25 if way == SOUTH else 0))
    clamped = clearance(side, spokes) < 100 and clearance(-side, spokes) > 80
    for way in (side, -side) if clamped else (side,):
        symbol = _Symbol(sheet, point, way)
        symbol.ground(sheet.hub(point) if clamped else min(3, sheet.hub(point)), 15 if clamped else 20)
        spokes.append(way)


def _guided(sheet: Sheet, point: complex, sides: Sequence[complex]) -> None:
    spokes = sheet.spokes(point)
    free = [side for side in sides if clearance(side, spokes) > 60]
    for side in free or sides[:1]:
        if free:
            _Symbol(sheet, point, side).guide(sheet.hub(point) - 0.5)
        else:
            _Symbol(sheet, _standing_off(sheet, point, side), side).guide(0)
        spokes.append(side)


def _stiffness(view: View, name: str, value: Expr) -> Words:
    if not is_constant(value):
        return view.setting.words(value)
    size = view.setting.given(value, Dimension(1, 1, -1) if name == "r" else Dimension(1, -1))
    return (*italic("k"), *((Run("r", True, "sub"),) if name == "r" else ()), *upright(" = "), *size)


def _settlement(sheet: Sheet, view: View, support: Support, point: complex) -> None:
    for value, positive in ((support.dy, NORTH), (support.dx, EAST)):
        if value == 0:
            continue
        way = positive * math.copysign(1, view.number(value))
        options = (26 + 20j, -26 + 20j, 30 - 24j, -30 - 24j) if positive == NORTH else (36j, -20j, 48j, -36j)
        middle = point + min(
            options, key=lambda at: sheet.placer.ink.along(point + at - 14 * way, point + at + 14 * way)
        )
        sheet.line([middle - 11 * way + 4j * way, middle - 11 * way - 4j * way], "thin", "highlight")
        sheet.arrow([middle - 11 * way, middle + 11 * way], "highlight", "thin", 7)
        outwards = unit(middle - point - way * dot(middle - point, way))
        spots = around(middle, 4, outwards) + around(middle, 13, outwards, 3)
        words = (upright("Δ = ") if is_constant(value) else ()) + view.setting.movement(value)
        sheet.label(Label(words, spots, "highlight", SMALL), rank=2)
    if support.rotation != 0:
        sense = math.copysign(1, view.number(support.rotation))
        side = sheet.spokes(point)[-1]
        curve = arc(point, 31, turned(side, -35 * sense), 70 * sense)
        sheet.arrow(curve, "highlight", "thin", 7)
        words = view.setting.given(support.rotation, ANGLE)
        spots = around(curve[-1], 4, unit(curve[-1] - point)) + around(point + 31 * side, 3, side, 1)
        spots += around(curve[0], 4, unit(curve[0] - point), 1)
        sheet.label(Label(words, sorted(spots, key=lambda spot: spot.cost), "highlight", SMALL), rank=2)
