"""A couple, as a curved arrow on the clearest side of its point."""

from tutor.figures.drawing import Colour
from tutor.figures.labels import Spot
from tutor.figures.plane import COMPASS, EAST, NORTH, arc, dot, is_inclined, turned, unit
from tutor.figures.sheet import Sheet

_RADIUS, _WIDEST, _BEYOND_A_FACE = 21, 62, 29
_STEP = 5
_RING = [turned(EAST, degrees) for degrees in range(0, 360, _STEP)]
_SWEEPS = {120: 1.0, 160: 0.0, 220: 1.5}
"""In degrees, each with how much less it is liked."""


def draw_couple(
    sheet: Sheet, point: complex, clockwise: bool, colour: Colour, face: complex | None, inwards: complex
) -> list[Spot]:
    """Returns the spots for its label. On a cut ``face`` it is a short arc beyond the shear force.

    ``inwards`` is where the members are, which it would rather not cross.
    """
    sense = -1 if clockwise else 1
    if face is not None:
        radius, middle, sweep = float(_BEYOND_A_FACE), face, 100
    else:
        radius = min(_WIDEST, max(_RADIUS, sheet.hub(point) + 10))
        middle, sweep = _clearest(sheet, point, radius, sense, inwards)
        sheet.circle(point, 1.8, "solid", colour)
    sheet.hub(point, radius)
    curve = arc(point, radius, turned(middle, -sense * sweep / 2), sense * sweep)
    sheet.arrow(curve, colour, size=8)
    sheet.placer.loads.take_polygon([point, *curve])
    best = unit(middle + (0.9 if face is None else 0.6) * NORTH) if abs(middle.imag) < 0.9 else middle
    ways = [way for way in COMPASS if dot(way, middle) > -0.1]
    spots = [
        Spot(point + (radius + extra) * way, way, extra / 2 + 2 * (1 - dot(way, best)))
        for extra in (1, 7)
        for way in ways
    ]
    return sorted(spots, key=lambda spot: spot.cost)


def _clearest(
    sheet: Sheet, point: complex, radius: float, sense: int, inwards: complex
) -> tuple[complex, int]:
    """The middle and the sweep of the arc. It may cross a line, but its head must stand alone."""
    ink, loads = sheet.placer.ink, sheet.placer.loads
    taken = [
        1.0 if ink.holds(at) else 0.25 * loads.holds(at) for at in (point + radius * way for way in _RING)
    ] * 3
    best, least = (EAST, 0), float("inf")
    for eighth, middle in enumerate(COMPASS[::2]):
        centre = len(_RING) + eighth * len(_RING) // 8
        for sweep, dislike in _SWEEPS.items():
            half = sweep // (2 * _STEP)
            # From a little before its tail to a little beyond its head.
            way = taken[centre - half - 3 : centre + half + 4][::sense]
            cost = dislike + 0.5 * sum(way) + sum(way[:5]) + 2.5 * sum(way[-10:])
            cost += 2.5 * dot(middle, inwards) + 0.6 * middle.imag + 1.5 * is_inclined(middle)
            if cost < least:
                best, least = (middle, sweep), cost
    return best
