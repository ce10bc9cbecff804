"""A length of the M/EI diagram as standard shapes, whose areas and centroids are known by heart."""

from dataclasses import dataclass, replace
from math import factorial

from sympy import Add, Expr, Pow, Rational, S

from tutor.algebra.calculus import at, coefficients, derivative, has_x, in_x, integral, power_of
from tutor.algebra.order import Order
from tutor.algebra.symbols import Root, X
from tutor.algebra.tidy import tidy
from tutor.methods.deflection.beam import short
from tutor.methods.deflection.brackets import derivatives
from tutor.trace.unknown import Unknown
from tutor.trace.written import Fraction, Integral, Written, times

XI = Unknown("xi", free=True)
"""The variable of integration where x itself is a limit."""

_SPANDRELS = ("rectangle", "triangle", "parabolic spandrel", "cubic spandrel", "quartic spandrel")


@dataclass(frozen=True)
class Shape:
    form: str
    start: Expr
    end: Expr
    height: Expr
    """As a function of x."""
    working: Written
    area: Expr
    centroid: Expr
    moment: Expr
    """Of the area, about x = 0."""
    ordinates: tuple[Expr, ...]
    """The positions at which its height is worth writing."""
    base: Expr = S.Zero
    """The line that it stands on."""
    layer: int = 0
    """Shapes that would overlap are drawn in rows of their own."""
    factorised: Expr | None = None
    """The area as a power of the width, where that holds x."""

    def shown(self, sign: int = 1) -> Written:
        return short(tidy(sign * self.area)) if self.factorised is None else sign * self.factorised


def shapes(function: Expr, start: Expr, end: Expr, order: Order, x: float | None = None) -> list[Shape]:
    """Either end may be x itself, which is then drawn at ``x``."""
    terms = coefficients(function)
    if terms is None:
        plain = Add(*(basis * c for basis, c in in_x(function).items() if power_of(basis) is not None))
        found = shapes(plain, start, end, order, x)
        layer = 1 + max((shape.layer for shape in found), default=-1)
        return found + [replace(s, layer=layer) for s in _integrated(tidy(function - plain), start, end)]
    if not terms:
        return []
    if has_x(start) or has_x(end):
        return _growing(function, start, end, order, x)
    if len(terms) <= 2:
        return _straight(function, start, end, order)
    if len(terms) == 3 and not (_is_root(start) or _is_root(end)):
        return _parabolic(function, terms[2], start, end, order)
    apex = min(start, end, key=lambda side: (_is_root(side), len(list(derivatives(function, side)))))
    return _by_powers(function, start, end, apex, order)


def _is_root(x: Expr) -> bool:
    return x.has(Root) or any(not power.exp.is_Integer for power in x.atoms(Pow))


def _standard(
    form: str,
    share: Expr,
    ends: tuple[Expr, Expr],
    height: Expr,
    peak: Expr,
    centroid: Expr,
    *ordinates: Expr,
) -> Shape:
    """Its area is ``share`` of the rectangle round it."""
    width, centroid = tidy(ends[1] - ends[0]), tidy(centroid)
    area = tidy(share * width * peak)
    factor = [] if share == 1 else [Fraction(S(share.p), S(share.q))]
    sides = short(width), short(peak)
    return Shape(
        form, *ends, height, times(*factor, *sides), area, centroid, tidy(area * centroid), ordinates
    )


def _spandrel(
    degree: int, height: Expr, start: Expr, end: Expr, apex: Expr, peak: Expr | None = None
) -> Shape:
    """Under a power of the distance from ``apex``: of degree 0 a rectangle, and of degree 1 a triangle."""
    tall = end if apex == start else start
    form = _SPANDRELS[degree] if degree < len(_SPANDRELS) else f"spandrel of degree {degree}"
    peak = at(height, tall) if peak is None else peak
    centroid = tall + (apex - tall) / (degree + 2)
    return _standard(
        form, S.One / (degree + 1), (start, end), height, peak, centroid, tall if degree else apex
    )


def _arranged(found: list[Shape], order: Order, x: float | None = None) -> list[Shape]:
    """Piled up where they all have one sign, and otherwise each on an axis of its own."""
    if len({order.number(shape.area, x) > 0 for shape in found}) > 1:
        return [replace(shape, layer=index) for index, shape in enumerate(found)]
    return [replace(s, base=Add(*(below.height for below in found[:index]))) for index, s in enumerate(found)]


def _by_powers(function: Expr, start: Expr, end: Expr, apex: Expr, order: Order) -> list[Shape]:
    found = []
    for n, size in derivatives(function, apex):
        height = tidy(size / factorial(n)) * (X - apex) ** n
        found.append(_spandrel(n, height, start, end, apex))
    return _arranged(found, order)


def _growing(function: Expr, start: Expr, end: Expr, order: Order, x: float | None) -> list[Shape]:
    """From a fixed point to the section at x. Heights and areas stay as powers of the width."""
    apex, way = (end, -1) if has_x(start) else (start, 1)
    width, found = tidy(end - start), []
    for n, size in derivatives(function, apex):
        factor = tidy(way**n * size / factorial(n))
        height = factor * width**n
        shape = _spandrel(n, height, start, end, apex, height)
        found.append(replace(shape, factorised=tidy(factor / (n + 1)) * width ** (n + 1)))
    return _arranged(found, order, x)


def _straight(line: Expr, start: Expr, end: Expr, order: Order, may_cross: bool = True) -> list[Shape]:
    first, last = at(line, start), at(line, end)
    if order.number(first) * order.number(last) >= 0:
        lower = min(start, end, key=lambda side: abs(order.number(at(line, side))))
        return _by_powers(line, start, end, lower, order)
    constant, slope = coefficients(line) or []
    zero = tidy(-constant / slope)
    if may_cross and _is_round(zero):
        return [_spandrel(1, line, start, zero, zero), _spandrel(1, line, zero, end, zero)]
    # One triangle for each end's ordinate spares an awkward point of contraflexure.
    return [
        _spandrel(1, peak * (X - apex) / (tall - apex), start, end, apex, peak)
        for peak, tall, apex in ((first, start, end), (last, end, start))
    ]


def _is_round(x: Expr) -> bool:
    number, rest = x.as_coeff_Mul()
    if rest == 1:
        return bool(10 % number.q == 0)
    return bool(rest.is_Symbol and not isinstance(rest, Root) and number.q <= 4)


def _parabolic(function: Expr, bend: Expr, start: Expr, end: Expr, order: Order) -> list[Shape]:
    for vertex, other in ((start, end), (end, start)):
        top, foot = order.number(at(function, vertex)), order.number(at(function, other))
        if at(derivative(function), vertex) != 0:
            continue
        if top * foot < 0 or abs(top) < abs(foot):
            return _by_powers(function, start, end, vertex, order)
        level = at(function, other)
        height, centroid = tidy(function - level), vertex + (other - vertex) * Rational(3, 8)
        half = _standard(
            "half parabola", Rational(2, 3), (start, end), height, at(height, vertex), centroid, vertex
        )
        return _arranged([_spandrel(0, level, start, end, other)] * (level != 0) + [half], order)
    height, middle = bend * (X - start) * (X - end), tidy((start + end) / 2)
    bulge = _standard(
        "parabolic segment", Rational(2, 3), (start, end), height, at(height, middle), middle, middle
    )
    chord = tidy(function - height)
    below = _straight(chord, start, end, order, may_cross=False)
    if all(order.number(shape.area) * order.number(bulge.area) > 0 for shape in below):
        return [*below, replace(bulge, base=chord, ordinates=() if below else bulge.ordinates)]
    return [*below, replace(bulge, layer=1)]


def _integrated(wave: Expr, start: Expr, end: Expr) -> list[Shape]:
    area = integral(wave, start, end)
    if has_x(start - end):
        working = Integral(wave.xreplace({X: XI}), start, end, XI)
        return [Shape("curve", start, end, wave, working, area, (start + end) / 2, S.Zero, ())]
    if area == 0:
        # A whole wave has a moment but no centroid.
        middle = tidy((start + end) / 2)
        middle = middle if integral(wave, start, middle) != 0 else tidy((2 * start + 5 * end) / 7)
        return _integrated(wave, start, middle) + _integrated(wave, middle, end)
    moment = integral(tidy(X * wave), start, end)
    centroid = moment / area if _is_root(start - end) else tidy(moment / area)
    return [Shape("curve", start, end, wave, Integral(wave, start, end), area, centroid, moment, ())]
