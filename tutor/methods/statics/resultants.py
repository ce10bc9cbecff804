"""A distributed load as the resultants of standard shapes, or else of an integral."""

from dataclasses import dataclass, replace
from typing import Literal

from sympy import Expr, S

from tutor.algebra.calculus import at, coefficients, has_x, integral
from tutor.algebra.order import Order
from tutor.algebra.symbols import X
from tutor.algebra.tidy import tidy
from tutor.methods.statics.actions import Action, Entry, Number, is_negative
from tutor.model.geometry import Point
from tutor.model.loads import DistributedLoad
from tutor.trace.unknown import Unknown
from tutor.trace.written import Fraction, Integral, Origin, Role, Term, Written, beside

Shape = Literal["rectangle", "triangle", "curve"]

_HALF = Fraction(S.One, S(2))
_XI = Unknown("xi", free=True)


@dataclass(frozen=True)
class Resultant:
    action: Action
    shape: Shape
    load: DistributedLoad
    centroid: Expr | None
    """Its position on the axis. None where the load is taken term by term as an integral."""
    working: Written | None = None
    """For a curve, the integrals that give the force and its position."""
    centroid_working: Written | None = None


def spread(load: DistributedLoad, order: Order) -> Expr:
    """The length that the intensity is measured on, for each unit of the member's."""
    along = load.axis.direction
    if not load.projected or load.component == "wn":
        return S.One
    return order.magnitude(tidy(along.cos if load.component == "wy" else along.sin))


def resultants(key: str, load: DistributedLoad, order: Order, number: Number) -> list[Resultant]:
    """One end of the load may hold x, where a cut passes through it."""
    ratio = spread(load, order)
    polynomial = coefficients(load.intensity)
    if ratio == 0 or polynomial == []:
        return []
    if polynomial is None or len(polynomial) > 2:
        return [_curve(key, load, ratio, order, number)]
    first, last = at(load.intensity, load.start), at(load.intensity, load.end)
    length = tidy(load.end - load.start)
    # The rectangle takes the height at the fixed end or, with no cut, the lower of the two.
    from_end = has_x(load.start) or (not has_x(load.end) and abs(number(last)) < abs(number(first)))
    base, peak, third = (last, first, S.One / 3) if from_end else (first, last, S(2) / 3)
    shapes: list[tuple[Shape, Expr, Expr]] = [
        ("rectangle", base, S.Half),
        ("triangle", tidy(peak - base), third),
    ]
    if not has_x(length) and number(first) * number(last) < 0:
        shapes = [("triangle", first, S.One / 3), ("triangle", last, S(2) / 3)]
    found = []
    for index, (shape, height, share) in enumerate(shapes):
        if height == 0:
            continue
        is_turned = number(height) < 0 if has_x(height) else is_negative(height, order)
        height, width = tidy(-height) if is_turned else height, tidy(length * ratio)
        factors: tuple[Written, ...] = (height, width) if shape == "rectangle" else (_HALF, height, width)
        roles: tuple[Role, ...] = ("shape", "intensity", "length")
        centroid = tidy(load.start + share * length)
        action = Action(
            f"{key}.{index}",
            "resultant",
            load.axis.point(centroid),
            load.direction.reversed() if is_turned else load.direction,
            tidy(height * width / (1 if shape == "rectangle" else 2)),
            factors,
            roles[-len(factors) :],
        )
        found.append(Resultant(action, shape, load, centroid))
    return found


def _curve(key: str, load: DistributedLoad, ratio: Expr, order: Order, number: Number) -> Resultant:
    start, end, is_cut = load.start, load.end, has_x(load.start - load.end)
    is_turned = order.number(load.intensity, number(start) * 0.6 + number(end) * 0.4) < 0
    intensity = tidy(load.intensity * ratio * (-1 if is_turned else 1))
    direction = load.direction.reversed() if is_turned else load.direction
    variable = _XI if is_cut else X
    shown = intensity.xreplace({X: variable})
    force, written = integral(intensity, start, end), Integral(shown, start, end, variable)
    first_moment = integral(tidy(intensity * X), start, end)
    if not is_cut and force != 0:
        centroid = tidy(first_moment / force)
        action = Action(key, "resultant", load.axis.point(centroid), direction, force, (force,), ("force",))
        return Resultant(
            action, "curve", load, centroid, written, Fraction(Integral(beside(X, shown), start, end), force)
        )
    action = Action(key, "resultant", load.axis.point(start), direction, force, (written,), ("force",))

    def moment(centre: Point) -> Entry:
        point = load.axis.point(_XI)
        arm = tidy((point.x - centre.x) * direction.sin - (point.y - centre.y) * direction.cos)
        constant = tidy(arm.xreplace({_XI: S.Zero}))
        slope = tidy(arm.xreplace({_XI: S.One}) - constant)
        sign = 1 if number(arm.xreplace({_XI: (start + end) / 2})) > 0 else -1
        integrand = beside(shown, tidy(sign * arm).xreplace({_XI: variable}))
        origin = Origin(key, "resultant", ("couple",), action.point, None, centre)
        term = Term((Integral(integrand, start, end, variable),), sign, origin)
        return Entry(term, tidy(constant * force + slope * first_moment))

    return Resultant(replace(action, moment=moment), "curve", load, None)
