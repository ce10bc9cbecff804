"""The value of a formula, with the doubt that rounding leaves."""

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

from tutor.practice.formula import (
    Applied,
    Binding,
    Formula,
    Integral,
    Measured,
    Name,
    Number,
    Position,
    Power,
    Product,
    Sum,
    is_applied,
    meant,
)
from tutor.practice.quantity import Point, Quantity

_NOISE = 1e-9
_HALVINGS = 6
_GAUSS = (
    (0.0337652428984240, 0.0856622461895852),
    (0.1693953067668677, 0.1803807865240693),
    (0.3806904069584015, 0.2339569672863455),
)


class Variable(NamedTuple):
    """An unknown or, for a function, its value at one position."""

    quantity: Quantity
    x: float | None = None

    def value(self, sample: int) -> float:
        return self.quantity.at(sample, math.nan if self.x is None else self.x)


class Value(NamedTuple):
    value: float
    slack: float
    slopes: Mapping[Variable, float]
    """How it changes with each unknown."""


def _combined(value: float, *parts: tuple[float, Value]) -> Value:
    slopes: dict[Variable, float] = {}
    for rate, part in parts:
        for variable, slope in part.slopes.items():
            slopes[variable] = slopes.get(variable, 0.0) + rate * slope
    return Value(value, sum(abs(rate) * part.slack for rate, part in parts), slopes)


_FUNCTIONS: dict[str, tuple[Callable[[float], float], Callable[[float], float]]] = {
    "minus": (lambda v: -v, lambda v: -1),
    "bracket": (lambda v: v, lambda v: 1),
    "over": (lambda v: 1 / v, lambda v: -1 / v**2),
    "abs": (abs, lambda v: math.copysign(1, v)),
    "macaulay": (lambda v: max(v, 0.0), lambda v: float(v > 0)),
    "sqrt": (math.sqrt, lambda v: 0.5 / math.sqrt(v) if v else 0),
    "sin": (math.sin, math.cos),
    "cos": (math.cos, lambda v: -math.sin(v)),
    "tan": (math.tan, lambda v: 1 / math.cos(v) ** 2),
    "cot": (lambda v: 1 / math.tan(v), lambda v: -1 / math.sin(v) ** 2),
    "asin": (math.asin, lambda v: 1 / math.sqrt(1 - v * v) if abs(v) < 1 else 0),
    "acos": (math.acos, lambda v: -1 / math.sqrt(1 - v * v) if abs(v) < 1 else 0),
    "atan": (math.atan, lambda v: 1 / (1 + v * v)),
}
_NOTHING = Value(math.nan, 0.0, {})


class Reckoner:
    """Evaluates at a point. ``swapped`` stands other values in for some nodes, to try a change to a line."""

    def __init__(
        self, binding: Binding, point: Point, swapped: Mapping[Formula, Value] | None = None
    ) -> None:
        self.binding, self.point, self.swapped = binding, point, swapped or {}

    def of(self, node: Formula) -> Value:
        """Not a number where it has no real value."""
        try:
            return self._of(node)
        except (ArithmeticError, ValueError):
            return _NOTHING

    def _moved(self, node: Formula, x: float) -> Value:
        return Reckoner(self.binding, Point(self.point.sample, x), self.swapped)._of(node)

    def _of(self, node: Formula) -> Value:
        if node in self.swapped:
            return self.swapped[node]
        match node:
            case Number():
                return Value(node.value, node.slack + abs(node.value) * _NOISE, {})
            case Position():
                return Value(self.point.x, abs(self.point.x) * _NOISE, {})
            case Name():
                return self._name(node)
            case Sum():
                parts = [self._of(term) for term in node.terms]
                return _combined(sum(part.value for part in parts), *((1.0, part) for part in parts))
            case Product():
                result = Value(1.0, 0.0, {})
                for part in map(self._of, node.factors):
                    result = _combined(result.value * part.value, (part.value, result), (result.value, part))
                return result
            case Power():
                return self._power(node)
            case Measured():
                part, scale = self._of(node.inner), float(node.unit.scale)
                return _combined(part.value * scale, (scale, part))
            case Integral():
                start, end = self._of(node.start).value, self._of(node.end).value
                if node.is_done:
                    before, after = (self._moved(node.inner, x) for x in (start, end))
                    return _combined(after.value - before.value, (1.0, after), (-1.0, before))
                return self._integral(node.inner, start, end, self._gauss(node.inner, start, end), _HALVINGS)
            case Applied(function="slope"):
                x = self.point.x
                step = 1e-4 * (abs(x) or 1e-3)
                after, before = (self._moved(node.inner, x + way * step) for way in (1, -1))
                slope = (after.value - before.value) / (2 * step)
                return Value(slope, 1e-5 * abs(slope) + 1e-10 * abs(after.value) / step, {})
            case Applied():
                part, (function, derivative) = self._of(node.inner), _FUNCTIONS[node.function]
                result = _combined(function(part.value), (derivative(part.value), part))
                # Near a pole, as in tan 90°, rounding could excuse any value at all.
                is_wild = node.function in ("over", "tan", "cot") and result.slack > 1 + abs(result.value) / 2
                return _NOTHING if is_wild else result

    def _gauss(self, inner: Formula, start: float, end: float) -> Value:
        nodes = [(t, weight) for near, weight in _GAUSS for t in (near, 1 - near)]
        shares = [(w * (end - start), self._moved(inner, start + t * (end - start))) for t, w in nodes]
        return _combined(sum(rate * part.value for rate, part in shares), *shares)

    def _integral(self, inner: Formula, start: float, end: float, rough: Value, halvings: int) -> Value:
        """Halves the range where the rule is not exact, which is at a kink or a jump."""
        middle = (start + end) / 2
        left, right = self._gauss(inner, start, middle), self._gauss(inner, middle, end)
        error = abs(left.value + right.value - rough.value)
        if not error > 1e-7 * (abs(left.value) + abs(right.value)):
            return rough._replace(slack=rough.slack + 2 * error)
        if halvings:
            left = self._integral(inner, start, middle, left, halvings - 1)
            right = self._integral(inner, middle, end, right, halvings - 1)
        total = _combined(left.value + right.value, (1.0, left), (1.0, right))
        return total if halvings else total._replace(slack=total.slack + 4 * error)

    def _name(self, node: Name) -> Value:
        quantity, (sample, x) = meant(node, self.binding), self.point
        slack = 0.0
        if node.at is not None:
            x, doubt, _ = self._of(node.at)
            # Wide enough that v(L) and 0 agree though L is only a floating-point number.
            slack = max(abs(quantity.at(sample, x + way * doubt) - quantity.at(sample, x)) for way in (1, -1))
            slack = 0.0 if quantity.is_whole or math.isnan(slack) else slack
        elif quantity.is_function:
            # Taken to one side of x, so that a jump there excuses nothing.
            near, far = (quantity.at(sample, x * (1 + steps * _NOISE)) for steps in (1, 2))
            slack = abs(far - near)
        value = quantity.at(sample, x)
        variable = Variable(quantity, float(f"{x:.12g}") if quantity.is_function else None)
        return Value(value, slack + abs(value) * _NOISE, {} if quantity.is_given else {variable: 1.0})

    def _power(self, node: Power) -> Value:
        base, exponent = self._of(node.base), self._of(node.exponent).value
        if is_applied(node.base, "macaulay") and not exponent:
            return Value(float(base.value > 0), 0.0, {})
        value = math.pow(base.value, exponent)
        return _combined(value, (exponent * value / base.value if base.value else float(exponent == 1), base))
