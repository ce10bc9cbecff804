"""Forces and couples, each on the side of its point where it can be seen best."""

from collections.abc import Sequence
from typing import NamedTuple

from tutor.figures.drawing import Colour
from tutor.figures.labels import Label, Spot, around
from tutor.figures.lettering import NORMAL, SMALL, Words
from tutor.figures.plane import COMPASS, NORTH, arc, clearance, cross, dot, is_inclined, turned, unit
from tutor.figures.sheet import BACK, FRONT, Sheet
from tutor.figures.slopes import mark_slope
from tutor.figures.view import View
from tutor.model.geometry import Direction
from tutor.trace.figures import Arrow, Role

_COLOURS: dict[Role, Colour] = {
    "load": "load",
    "resultant": "load",
    "reaction": "reaction",
    "member": "internal",
    "connection": "internal",
    "internal": "internal",
}
_ORDER: tuple[Role, ...] = ("member", "internal", "reaction", "resultant", "connection", "load")
_LENGTH, _INCLINED_LENGTH, _STUB = 38, 56, 17
_MOST_LOADS_AT_FULL_SIZE, _MOST_LOADS_TO_INSIST_ON, _MOST_LOADS_TO_DRAW = 6, 16, 120


class Action(NamedTuple):
    """A force or a couple, in the picture."""

    point: complex
    direction: Direction | None
    words: Words
    role: Role = "load"
    clockwise: bool = False
    key: str = ""

    @staticmethod
    def of(view: View, arrow: Arrow) -> "Action":
        words = view.setting.words(arrow.label)
        return Action(view.at(arrow.point), arrow.direction, words, arrow.role, arrow.clockwise, arrow.key)


def draw_actions(
    sheet: Sheet, view: View, actions: Sequence[Action], faces: dict[complex, complex] | None = None
) -> None:
    """``faces`` gives the outward direction of each cut face."""
    loads = sum(action.role == "load" for action in actions)
    crowded = loads > _MOST_LOADS_TO_INSIST_ON
    if loads > _MOST_LOADS_TO_DRAW:
        actions = _thinned(actions)
    for action in sorted(actions, key=lambda action: (action.direction is None, _ORDER.index(action.role))):
        sheet.begin(FRONT, **({"key": action.key} if action.key else {}))
        face = next((way for at, way in (faces or {}).items() if abs(at - action.point) < 0.5), None)
        face = face if action.role == "internal" else None
        if action.direction is None:
            spots = _couple(sheet, action, face)
        else:
            spots = _force(sheet, view, action, action.direction, face)
        optional = crowded and action.role == "load"
        # In a crowd, a label that is not squarely at its arrow's end would seem to be another's.
        size = SMALL if loads > _MOST_LOADS_AT_FULL_SIZE and action.role == "load" else NORMAL
        sheet.label(
            Label(action.words, spots[:1] if optional else spots, _COLOURS[action.role], size, optional)
        )


def _thinned(actions: Sequence[Action]) -> list[Action]:
    """One of each kind of load in every few pixels, since more would only make a blot."""
    kept: dict[object, Action] = {}
    for action in actions:
        cell = action.point.real // 9, action.point.imag // 9, action.direction, action.clockwise
        kept.setdefault(cell if action.role == "load" else action, action)
    return list(kept.values())


def _force(
    sheet: Sheet, view: View, action: Action, direction: Direction, face: complex | None
) -> list[Spot]:
    point, way, colour = action.point, view.setting.way(direction), _COLOURS[action.role]
    sloping = is_inclined(way) and action.role != "internal"
    length = _INCLINED_LENGTH if sloping else _LENGTH
    if action.role == "member":
        side, near = way, point + _STUB * way
        far = near + (length - 6) * way
        _stub(sheet, point, near)
    elif face is not None and abs(dot(face, way)) < 0.5:
        side, near, far = way, point + 10 * face - 17 * way, point + 10 * face + 21 * way
    elif face is not None:
        side, near, far = face, point + 15 * face, point + 56 * face
    else:
        side, near, far = _position(sheet, action, way, length)
    tail, tip = (near, far) if dot(side, way) > 0 else (far, near)
    sheet.arrow([tail, tip], colour, "dashed" if action.role == "resultant" else "line")
    sheet.spokes(point).append(side)
    if sloping:
        mark_slope(sheet, view.setting, direction, tail, tip, colour)
    across = 1j * side
    spots = around(far, 1, side)[:11]
    spots += [Spot(far - back * side + 3 * s, s, 2 + back / 8) for back in (8, 18) for s in (across, -across)]
    return spots


def _stub(sheet: Sheet, joint: complex, end: complex) -> None:
    arrow = sheet.part
    sheet.begin(BACK)
    sheet.line([joint, end], "bar")
    sheet.part = arrow


def _position(sheet: Sheet, action: Action, way: complex, length: float) -> tuple[complex, complex, complex]:
    """The side of the point that the arrow lies on, and its near and far ends."""
    point, ink, spokes = action.point, sheet.placer.ink, sheet.spokes(action.point)
    gap = max(sheet.hub(point), 3.5) + 1
    across = 1j * way if (1j * way).imag <= 0 else -1j * way
    across = -across if action.role == "reaction" else across
    best, least = (-way, point), float("inf")
    for shift in (0, 12, -12, 21, -21):
        if abs(shift) / 2 >= least:
            break
        for side in (-way, way):
            near = point + gap * side + shift * across
            cost = abs(shift) / 2 + (shift < 0) / 2 + 0.45 * ink.along(near + 4 * side, near + length * side)
            cost += _awkwardness(action.role, side, way, clearance(side, spokes), bool(shift))
            if shift or action.role not in ("resultant", "load"):
                cost += (0.3 if shift else 0.1) * sheet.placer.loads.along(near, near + length * side)
            if cost < least:
                best, least = (side, near), cost
    side, near = best
    if abs(cross(way, near - point)) > 1 and ink.holds(point + 9 * side) and action.role != "resultant":
        # Set beside the member that it acts along, so a tick shows where.
        sheet.line([point, near - gap * side, near], "hair", _COLOURS[action.role])
    return side, near, near + side * max(length, _through_loads(sheet, near, side) + 25)


def _awkwardness(role: Role, side: complex, way: complex, room: float, shifted: bool) -> float:
    pulls = dot(side, way) > 0
    if role == "resultant":
        return 9.0 * pulls
    cost = 0.8 * pulls + (0 if shifted else (180 - room) / 45 + 4 * (room < 25))
    return cost + (1.2 * (side.imag < -0.5) if role == "reaction" else 0)


def _through_loads(sheet: Sheet, start: complex, way: complex) -> float:
    """How far distributed loads reach along a line, so that an arrow can stand clear of them."""
    reach, distance = 0.0, 3.0
    while distance < reach + 26:
        point = start + way * distance
        if sheet.placer.loads.holds(point + 3j * way) or sheet.placer.loads.holds(point - 3j * way):
            reach = distance
        distance += 4
    return reach


def _couple(sheet: Sheet, action: Action, face: complex | None) -> list[Spot]:
    point, sense = action.point, -1 if action.clockwise else 1
    if face is not None:
        radius, middle, sweep = 29.0, face, 100
    else:
        radius, sweep = min(62, max(17, sheet.hub(point) + 9)), 200
        middle = min(COMPASS[::2], key=lambda way: _crowding(sheet, point, radius, way))
        sheet.circle(point, 1.8, "solid", _COLOURS[action.role])
    sheet.hub(point, radius)
    curve = arc(point, radius, turned(middle, -sense * sweep / 2), sense * sweep)
    sheet.arrow(curve, _COLOURS[action.role], size=8)
    best = unit(middle + 0.9 * NORTH) if abs(middle.imag) < 0.9 else middle
    ways = [way for way in COMPASS if dot(way, middle) > -0.3]
    spots = [
        Spot(point + (radius + extra) * way, way, extra / 2 + 2 * (1 - dot(way, best)))
        for extra in (1, 7)
        for way in ways
    ]
    return sorted(spots, key=lambda spot: spot.cost)


def _crowding(sheet: Sheet, point: complex, radius: float, middle: complex) -> float:
    ink = sheet.placer.ink
    on_ink = sum(ink.holds(point + radius * turned(middle, degrees)) for degrees in range(-100, 101, 10))
    ends = sum(ink.holds(point + radius * turned(middle, degrees)) for degrees in (-100, -85, 85, 100))
    return on_ink + ends / 2 + 0.6 * middle.imag + 1.5 * is_inclined(middle)


def draw_lever_arms(sheet: Sheet, view: View, actions: Sequence[Action], centres: Sequence[complex]) -> None:
    for action in actions:
        if action.direction is None or not action.key:
            continue
        way = view.setting.way(action.direction)
        for index, centre in enumerate(centres):
            foot = action.point + way * dot(centre - action.point, way)
            sheet.unseen("arm", [centre, foot, action.point], key=action.key, centre=str(index))
