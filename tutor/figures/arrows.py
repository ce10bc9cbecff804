"""Forces and couples, each on the side of its point where it can be seen best."""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from sympy import Expr

from tutor.algebra.tidy import factorised
from tutor.figures.couples import draw_couple
from tutor.figures.drawing import Colour
from tutor.figures.labels import Label, Spot, around
from tutor.figures.lettering import NORMAL, SMALL, Words, extent
from tutor.figures.plane import NORTH, clearance, dot, is_inclined, unit
from tutor.figures.shafts import place_shaft
from tutor.figures.sheet import BACK, FRONT, Part, Sheet
from tutor.figures.slopes import mark_slope
from tutor.figures.view import View
from tutor.model.geometry import Direction, Point
from tutor.trace.figures import Arrow, Role

_COLOURS: dict[Role, Colour] = {
    "load": "load",
    "resultant": "load",
    "reaction": "reaction",
    "member": "internal",
    "connection": "internal",
    "internal": "internal",
}
_ORDER: tuple[Role, ...] = ("member", "internal", "reaction", "connection", "load", "resultant")
_LENGTH, _INCLINED_LENGTH, _STUB = 38, 56, 17
_SHORTEST_FOR_A_SLOPE = 40
_MOST_LOADS_AT_FULL_SIZE, _MOST_LOADS_TO_INSIST_ON, _MOST_LOADS_TO_DRAW = 6, 16, 120


class Action(NamedTuple):
    """A force or a couple, in the picture."""

    point: complex
    direction: Direction | None
    words: Words
    role: Role = "load"
    clockwise: bool = False
    key: str = ""
    place: Point | None = None
    """In the model, for the text alternative."""

    @staticmethod
    def of(view: View, arrow: Arrow) -> "Action":
        label = arrow.label
        if arrow.role == "resultant" and isinstance(label, Expr):
            label = factorised(label)
        words = view.setting.brief(label)
        point = view.at(arrow.point)
        return Action(point, arrow.direction, words, arrow.role, arrow.clockwise, arrow.key, arrow.point)


class _Shaft(NamedTuple):
    action: Action
    part: Part
    way: complex
    near: complex
    far: complex
    width: float
    """Of its label."""

    @property
    def ends(self) -> tuple[complex, complex]:
        """The tail, then the tip."""
        return (self.near, self.far) if dot(self.far - self.near, self.way) > 0 else (self.far, self.near)


def draw_actions(
    sheet: Sheet, view: View, actions: Sequence[Action], faces: dict[complex, complex] | None = None
) -> None:
    """``faces`` gives the outward direction of each cut face."""
    loads = sum(action.role == "load" for action in actions)
    crowded = loads > _MOST_LOADS_TO_INSIST_ON
    if loads > _MOST_LOADS_TO_DRAW:
        actions = _thinned(actions)
    pulls: dict[complex, list[complex]] = {}
    for action in actions:
        if action.role == "member" and action.direction:
            pulls.setdefault(action.point, []).append(view.setting.way(action.direction))
    inwards = {action.point: sum(sheet.spokes(action.point), 0j) for action in actions}
    shafts: list[_Shaft] = []
    for action in sorted(actions, key=lambda action: (action.direction is None, _ORDER.index(action.role))):
        sheet.begin(FRONT, **({"key": action.key} if action.key else {}))
        face = next((way for at, way in (faces or {}).items() if abs(at - action.point) < 0.5), None)
        face = face if action.role == "internal" else None
        optional = crowded and action.role == "load"
        size = SMALL if loads > _MOST_LOADS_AT_FULL_SIZE and action.role == "load" else NORMAL
        if action.direction is None:
            far = 0j
            avoided = inwards[action.point] or _towards_partner(action, actions)
            spots = draw_couple(sheet, action.point, action.clockwise, _COLOURS[action.role], face, avoided)
        else:
            way = view.setting.way(action.direction)
            near, far = _ends(sheet, action, way, face, pulls.get(action.point, ()))
            if action.role == "member" and (room := _room_to_pull(action, way, pulls)) < abs(
                far - action.point
            ):
                near, far = action.point + min(_STUB, room / 2) * way, action.point + room * way
            if action.role == "member":
                _stub(sheet, action.point, near)
            shaft = _Shaft(action, sheet.part, way, near, far, extent(action.words, size).width)
            shafts.append(shaft if crowded or face is not None else _staggered(shaft, shafts))
            far, spots = shafts[-1].far, _force(sheet, shafts[-1])
        # In a crowd, a label that is not squarely at its arrow's end would seem to be another's.
        spots = spots[:1] if optional else spots
        sheet.label(Label(action.words, spots, _COLOURS[action.role], size, optional, origin=far))
    # Slopes go last, on whichever side the other arrows have left free.
    for shaft in shafts:
        if shaft.action.direction and is_inclined(shaft.way) and shaft.action.role != "internal":
            sheet.part = shaft.part
            tail, tip = shaft.ends
            if shaft.action.role == "member":
                if abs(tip - tail) < _SHORTEST_FOR_A_SLOPE:
                    continue
                tail = tip - shaft.way * min(abs(tip - tail), _INCLINED_LENGTH - 6)
            mark_slope(sheet, view.setting, shaft.action.direction, tail, tip, _COLOURS[shaft.action.role])


def _towards_partner(couple: Action, actions: Sequence[Action]) -> complex:
    """The two couples at a release stand back to back, each on its own side."""
    if couple.role != "connection":
        return 0j
    gaps = (
        other.point - couple.point for other in actions if not other.direction and other.role == couple.role
    )
    return next((10 * unit(gap) for gap in gaps if 1 < abs(gap) < _LENGTH), 0j)


def _thinned(actions: Sequence[Action]) -> list[Action]:
    """One of each kind of load in every few pixels, since more would only make a blot."""
    kept: dict[object, Action] = {}
    for action in actions:
        cell = action.point.real // 9, action.point.imag // 9, action.direction, action.clockwise
        kept.setdefault(cell if action.role == "load" else action, action)
    return list(kept.values())


def _ends(
    sheet: Sheet, action: Action, way: complex, face: complex | None, bars: Sequence[complex]
) -> tuple[complex, complex]:
    """The ends of a force's arrow that are near to its point and far from it."""
    point, length = action.point, _INCLINED_LENGTH if is_inclined(way) else _LENGTH
    if action.role == "member":
        # Bars that are close together are drawn further, to where there is room between them.
        room = clearance(way, [bar for bar in bars if bar != way])
        return point + _STUB * way, point + (_STUB + length - 6 + min(50, 2 * max(0, 54 - room))) * way
    if face is None:
        return place_shaft(sheet, point, way, length, action.role, _COLOURS[action.role])
    if abs(dot(face, way)) < 0.5:
        return point + 10 * face - 17 * way, point + 10 * face + 21 * way
    return point + 15 * face, point + 56 * face


def _room_to_pull(action: Action, way: complex, pulls: Mapping[complex, Sequence[complex]]) -> float:
    """The two ends of a bar that has been cut pull towards each other, and must not meet."""
    facing = (
        abs(point - action.point)
        for point, ways in pulls.items()
        if dot(unit(point - action.point), way) > 0.9999 and point != action.point
        if any(dot(way, other) < -0.9999 for other in ways)
    )
    return min(facing, default=math.inf) / 2 - 5


def _staggered(shaft: _Shaft, others: Sequence[_Shaft]) -> _Shaft:
    """Longer, if its label would run into that of an upright arrow next to it."""
    side = unit(shaft.far - shaft.near)
    if abs(side.real) > 1e-6 or shaft.action.role == "member":
        return shaft
    for other in others[-_MOST_LOADS_TO_INSIST_ON:]:
        apart = other.far - shaft.far
        if (
            abs(other.way.real) < 1e-6
            and abs(apart.imag) < 15
            and abs(apart.real) < 0.3 * (shaft.width + other.width)
        ):
            return shaft._replace(far=complex(shaft.far.real, other.far.imag) + 18 * side)
    return shaft


def _force(sheet: Sheet, shaft: _Shaft) -> list[Spot]:
    """Draws the arrow, and returns the spots for its label, measured from its far end."""
    role, far, side = shaft.action.role, shaft.far, unit(shaft.far - shaft.near)
    sheet.arrow(shaft.ends, _COLOURS[role], "dashed" if role == "resultant" else "line")
    sheet.spokes(shaft.action.point).append(side)
    spots = _round_an_end(complex(round(side.real, 9), round(side.imag, 9)))
    if abs(side.imag) < 1e-6 and shaft.width > _LENGTH + 8 and role not in ("internal", "member"):
        # A long label goes over a level arrow, which keeps the figure narrow enough for a phone.
        over = shaft.near - far + side * (shaft.width / 2 + 16)
        return [*spots, Spot(over + 2.5 * NORTH, NORTH), Spot(over - 2.5 * NORTH, -NORTH, 0.5)]
    return spots


@lru_cache(maxsize=256)
def _round_an_end(side: complex) -> list[Spot]:
    flanks = (1j * side, -1j * side)
    beside = [
        Spot(3 * flank - back * side, flank, 3 + back / 8 + 0.3 * flank.imag)
        for back in (8, 18)
        for flank in flanks
    ]
    return around(0j, 1, side, 1)[:11] + beside


def _stub(sheet: Sheet, joint: complex, end: complex) -> None:
    arrow = sheet.part
    sheet.begin(BACK)
    sheet.line([joint, end], "bar")
    sheet.part = arrow


def draw_lever_arms(sheet: Sheet, view: View, actions: Sequence[Action], centres: Sequence[complex]) -> None:
    for action in actions:
        if action.direction is None or not action.key:
            continue
        way = view.setting.way(action.direction)
        for index, centre in enumerate(centres):
            foot = action.point + way * dot(centre - action.point, way)
            sheet.unseen("arm", [centre, foot, action.point], key=action.key, centre=str(index))
