"""Points and directions in the picture are complex numbers, with the imaginary part downwards."""

import cmath
import math
from collections.abc import Iterable

EAST, WEST, NORTH, SOUTH = 1 + 0j, -1 + 0j, -1j, 1j
COMPASS = tuple(cmath.rect(1, -n * math.pi / 8) for n in range(16))


def unit(vector: complex) -> complex:
    return vector / abs(vector) if abs(vector) > 1e-12 else EAST


def dot(first: complex, second: complex) -> float:
    return first.real * second.real + first.imag * second.imag


def cross(first: complex, second: complex) -> float:
    return first.real * second.imag - first.imag * second.real


def turned(way: complex, degrees: float) -> complex:
    """Anticlockwise, as it is seen."""
    return way * cmath.rect(1, -math.radians(degrees))


def clearance(way: complex, others: Iterable[complex]) -> float:
    """The angle in degrees to the nearest of the other directions."""
    nearest = max([dot(way, other) for other in others], default=-1.0)
    return math.degrees(math.acos(max(-1.0, min(1.0, nearest))))


def is_inclined(way: complex) -> bool:
    return abs(way.real) > 1e-6 and abs(way.imag) > 1e-6


def arc(centre: complex, radius: float, start: complex, degrees: float) -> list[complex]:
    steps = max(2, round(abs(degrees) / 14))
    return [centre + radius * turned(start, degrees * n / steps) for n in range(steps + 1)]


def head(tip: complex, way: complex, length: float = 9) -> list[complex]:
    """The triangle of an arrowhead."""
    return [tip, tip - way * length * (1 + 0.36j), tip - way * length * (1 - 0.36j)]
