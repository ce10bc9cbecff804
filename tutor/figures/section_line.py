"""The dashed line through the members that a section cuts."""

from collections.abc import Sequence
from itertools import pairwise

from tutor.figures.labels import Label, around
from tutor.figures.lettering import italic
from tutor.figures.members import Piece
from tutor.figures.plane import cross, dot, unit
from tutor.figures.sheet import FRONT, Sheet
from tutor.model.structure import Joint, Member, Structure

_OVERRUN = 24
_NEAR = 5


def draw_section_line(sheet: Sheet, structure: Structure, pieces: Sequence[Piece], cut: set[Member]) -> None:
    """Through their middles, unless it would then seem to cut another member too."""
    severed = [piece for piece in pieces if piece.member in cut]
    kept = _one_side(structure, severed[0].member.start, cut)
    bars = [(start, end) if member.start in kept else (end, start) for member, start, end in severed]
    others = [piece for piece in pieces if piece.member not in cut]
    routes = (_route(bars, part) for part in (0.5, 0.35, 0.65, 0.22, 0.78))
    route = min(routes, key=lambda route: _touched(route, others))
    sheet.begin(FRONT)
    sheet.line(route, "dashed", "highlight")
    for end, inner in ((route[0], route[1]), (route[-1], route[-2])):
        sheet.label(Label(italic("a"), around(end, 1, unit(end - inner)), "highlight", optional=True), rank=2)


def _one_side(structure: Structure, joint: Joint, cut: set[Member]) -> set[Joint]:
    reached, waiting = {joint}, [joint]
    while waiting:
        here = waiting.pop()
        found = {member.other(here) for member in structure.members_at[here] if member not in cut} - reached
        reached |= found
        waiting += found
    return reached


def _route(bars: Sequence[tuple[complex, complex]], part: float) -> list[complex]:
    points = [start + (end - start) * part for start, end in bars]
    centre = sum(points) / len(points)
    route = [max(points, key=lambda point: abs(point - centre) - 0.01 * point.imag)]
    points.remove(route[0])
    while points:
        route.append(min(points, key=lambda point: abs(point - route[-1])))
        points.remove(route[-1])
    if abs(route[-1] - route[0]) < 1:
        first = 1j * unit(bars[0][1] - bars[0][0])
        last = -first
    else:
        first = unit(route[0] - next(point for point in route if abs(point - route[0]) > 0.5))
        last = unit(route[-1] - next(point for point in reversed(route) if abs(point - route[-1]) > 0.5))
    return [route[0] + _OVERRUN * first, *route, route[-1] + _OVERRUN * last]


def _touched(route: Sequence[complex], pieces: Sequence[Piece]) -> int:
    """How many of the pieces the route crosses, or turns very near to."""
    count = 0
    for _, start, end in pieces:
        way, length = unit(end - start), abs(end - start)
        # Each point as its distance along the piece and off it.
        points = [(dot(point - start, way), cross(way, point - start)) for point in route]
        count += any(0 < along < length and abs(off) < _NEAR for along, off in points) or any(
            u * v < 0 and 0 < a + (b - a) * u / (u - v) < length for (a, u), (b, v) in pairwise(points)
        )
    return count
