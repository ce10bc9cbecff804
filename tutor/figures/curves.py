"""Functions of x as lines, and the values written on them."""

from collections.abc import Sequence

from sympy import Expr

from tutor.algebra.calculus import coefficients
from tutor.figures.labels import Spot, around
from tutor.figures.plane import dot, unit
from tutor.figures.view import View

_STEP = 7
_FEWEST_STEPS, _MOST_STEPS = 12, 40


def samples(view: View, function: Expr, start: float, end: float, pixels: float) -> list[tuple[float, float]]:
    """Positions and values: the two ends of a straight line, or enough for a curve to look smooth."""
    line = coefficients(function)
    steps = (
        1
        if line is not None and len(line) <= 2
        else max(min(_FEWEST_STEPS, 2 + round(pixels / 3)), min(_MOST_STEPS, round(pixels / _STEP)))
    )
    value = view.setting.function(function)
    return [(x, value(x)) for x in (start + (end - start) * n / steps for n in range(steps + 1))]


def largest(lines: Sequence[Sequence[tuple[float, float]]]) -> float:
    return max((abs(value) for line in lines for _, value in line), default=0.0)


def ordinate_spots(tip: complex, out: complex, lean: complex, at_jump: bool) -> list[Spot]:
    """Beyond the tip of an ordinate, leaning towards the stretch that it belongs to."""
    best = unit(out + lean)
    spots = around(tip, 0, best) + around(tip, 6, best, 3.2)
    if lean:
        spots += [Spot(tip + unit(lean) * slide, out, 1 + slide / 8) for slide in (10, 20)]
    if at_jump:
        # On the far side, it would be read as the other value.
        spots = [spot for spot in spots if dot(spot.way, lean) > -0.1]
    return sorted(spots, key=lambda spot: spot.cost)
