"""Where a force's arrow lies: pushing on its point or pulling from it, and clear of all else."""

from tutor.figures.drawing import Colour
from tutor.figures.plane import clearance, cross, dot
from tutor.figures.sheet import Sheet
from tutor.trace.figures import Role


def place_shaft(
    sheet: Sheet, point: complex, way: complex, length: float, role: Role, colour: Colour
) -> tuple[complex, complex]:
    """Its near and far ends: on the clearer side of the point or else a little off the line of action."""
    ink, spokes = sheet.placer.ink, sheet.spokes(point)
    gap = max(sheet.hub(point), 3.5) + 1
    across = 1j * way if (1j * way).imag <= 0 else -1j * way
    across = -across if role == "reaction" else across
    best, least = (-way, point), float("inf")
    for shift in (0, 12, -12, 21, -21):
        if abs(shift) / 2 >= least:
            break
        for side in (-way, way):
            near = point + gap * side + shift * across
            cost = abs(shift) / 2 + (shift < 0) / 2 + 0.45 * ink.along(near + 4 * side, near + length * side)
            cost += _awkwardness(role, side, way, clearance(side, spokes), bool(shift))
            if shift or role not in ("resultant", "load"):
                cost += (0.3 if shift else 0.1) * sheet.placer.loads.along(near, near + length * side)
            if cost < least:
                best, least = (side, near), cost
    side, near = best
    if abs(cross(way, near - point)) > 1 and ink.holds(point + 9 * side) and role != "resultant":
        # Set beside the member that it acts along, so a tick shows where.
        sheet.line([point, near - gap * side, near], "hair", colour)
    return near, near + side * max(length, _through_loads(sheet, near, side) + 25)


def _awkwardness(role: Role, side: complex, way: complex, room: float, shifted: bool) -> float:
    pulls = dot(side, way) > 0
    if role == "resultant":
        return 4.0 * pulls
    cost = 0.8 * pulls + (0 if shifted else (180 - room) / 45 + 4 * (room < 25))
    return cost + (1.2 * (side.imag < -0.5) if role == "reaction" else 0)


def _through_loads(sheet: Sheet, start: complex, way: complex) -> float:
    """How far distributed loads reach along a line, so that an arrow can stand clear of them."""
    reach, distance = 0.0, 3.0
    while distance < reach + 40:
        point = start + way * distance
        if sheet.placer.loads.holds(point + 3j * way) or sheet.placer.loads.holds(point - 3j * way):
            reach = distance
        distance += 4
    return reach
