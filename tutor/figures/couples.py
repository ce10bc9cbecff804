"""A couple, as a curved arrow on the clearest side of its point."""

from tutor.figures.drawing import Colour
from tutor.figures.labels import Spot
from tutor.figures.plane import COMPASS, NORTH, arc, dot, is_inclined, turned, unit
from tutor.figures.sheet import Sheet


def draw_couple(
    sheet: Sheet, point: complex, clockwise: bool, colour: Colour, face: complex | None, inwards: complex
) -> list[Spot]:
    """Returns the spots for its label. On a cut ``face`` it is a short arc beyond the shear force.

    ``inwards`` is where the members are, which it would rather not cross.
    """
    sense = -1 if clockwise else 1
    if face is not None:
        radius, middle, sweep = 29.0, face, 100
    else:
        radius, sweep = min(62, max(17, sheet.hub(point) + 9)), 200
        middle = min(
            COMPASS[::2], key=lambda way: _crowding(sheet, point, radius, way) + 2.5 * dot(way, inwards)
        )
        sweep = min(
            (200, 250, 140),
            key=lambda s: _head_on_ink(sheet, point, radius, turned(middle, sense * s / 2), sense),
        )
        sheet.circle(point, 1.8, "solid", colour)
    sheet.hub(point, radius)
    curve = arc(point, radius, turned(middle, -sense * sweep / 2), sense * sweep)
    sheet.arrow(curve, colour, size=8)
    best = unit(middle + 0.9 * NORTH) if abs(middle.imag) < 0.9 else middle
    ways = [way for way in COMPASS if dot(way, middle) > -0.3]
    spots = [
        Spot(point + (radius + extra) * way, way, extra / 2 + 2 * (1 - dot(way, best)))
        for extra in (1, 7)
        for way in ways
    ]
    return sorted(spots, key=lambda spot: spot.cost)


def _head_on_ink(sheet: Sheet, point: complex, radius: float, end: complex, sense: int) -> int:
    return sum(
        sheet.placer.ink.holds(point + radius * turned(end, sense * back)) for back in range(-24, 13, 6)
    )


def _crowding(sheet: Sheet, point: complex, radius: float, middle: complex) -> float:
    ink = sheet.placer.ink
    on_ink = sum(ink.holds(point + radius * turned(middle, degrees)) for degrees in range(-100, 101, 10))
    ends = sum(ink.holds(point + radius * turned(middle, degrees)) for degrees in (-100, -85, 85, 100))
    return on_ink + ends / 2 + 0.6 * middle.imag + 1.5 * is_inclined(middle)
