"""The number that a piece of written mathematics stands for, found without the algebra that wrote it."""

from collections.abc import Mapping
from decimal import Decimal, localcontext
from functools import cache
from math import cos, pi

import sympy
from sympy import Symbol

from tutor.algebra.numeric import DIGITS, ZERO, Lookup, evaluate, generic, power, product, total
from tutor.algebra.symbols import X
from tutor.errors import WorkingError
from tutor.trace import written as w
from tutor.trace.unknown import Unknown

_NUDGE = Decimal("1e-18")


@cache
def _gauss_points(count: int) -> list[tuple[Decimal, Decimal]]:
    """Gauss–Legendre positions between 0 and 1, with their weights."""
    points = []
    with localcontext(DIGITS):
        for index in range(count):
            root, slope = Decimal(cos(pi * (index + 0.75) / (count + 0.5))), Decimal(1)
            for _ in range(7):
                before, value = Decimal(1), root
                for n in range(2, count + 1):
                    before, value = value, ((2 * n - 1) * root * value - (n - 1) * before) / n
                slope = count * (root * value - before) / (root * root - 1)
                root -= value / slope
            points.append(((1 + root) / 2, 1 / ((1 - root * root) * slope * slope)))
    return points


class Evaluation:
    """Evaluates with the problem's symbols from ``symbols`` and the working's unknowns from ``values``."""

    def __init__(
        self,
        values: Mapping[Unknown, w.Written],
        symbols: Lookup,
        fixed: Mapping[Symbol, Decimal] | None = None,
        points: int = 5,
    ) -> None:
        self._values, self._symbols, self._fixed, self._points = values, symbols, fixed or {}, points
        self._known: dict[Symbol, Decimal] = dict(self._fixed)

    def where(self, fixed: Mapping[Symbol, Decimal]) -> "Evaluation":
        return Evaluation(self._values, self._symbols, {**self._fixed, **fixed}, self._points)

    def finer(self) -> "Evaluation":
        """With integrals good for waves and high powers as well."""
        return Evaluation(self._values, self._symbols, self._fixed, points=64)

    def lookup(self, name: Symbol) -> Decimal:
        if name not in self._known:
            self._known[name] = self._find(name)
        return self._known[name]

    def _find(self, name: Symbol) -> Decimal:
        if not isinstance(name, Unknown):
            return self._symbols(name)
        if name in self._values:
            return self.of(self._values[name])
        if name.free:
            return generic(name)
        raise WorkingError(f"no step finds {name} (scope {name.scope!r})")

    def of(self, written: w.Written) -> Decimal:
        if not isinstance(written, w.Node):
            return evaluate(written, self.lookup)
        match written:
            case w.Term():
                return product((Decimal(written.sign), *map(self.of, written.factors)))
            case w.Sum():
                return total(map(self.of, written.terms))
            case w.PlusMinus():
                second = product((self.lookup(w.BRANCH), self.of(written.second)))
                return total((self.of(written.first), second))
            case w.Fraction():
                return DIGITS.divide(self.of(written.top), self.of(written.bottom))
            case w.Power():
                return power(self.of(written.base), self.of(sympy.S(written.exponent)))
            case w.SquareRoot():
                return DIGITS.sqrt(self.of(written.radicand))
            case w.Bracketed():
                return self.of(written.inner).copy_abs() if written.absolute else self.of(written.inner)
            case w.Trig():
                return self.of(getattr(sympy, written.function)(written.degrees * sympy.pi / 180))
            case w.Macaulay():
                inner = self.of(written.inner)
                return power(inner, Decimal(written.exponent)) if inner >= 0 else ZERO
            case w.Integral():
                return self._integral(written)
            case w.Limits():
                end, start = (self._at(written.function, X, self.of(x)) for x in (written.end, written.start))
                return total((end, start.copy_negate()))
            case w.Partial():
                return self._partial(written)
            case w.At():
                return self._at(written.function, X, self.of(written.position))
            case w.Substituted():
                return self.where({name: self.of(value) for name, value in written.put}).of(written.value)
            case w.Rounded() | w.Named() | w.Equals() | w.Beside():
                return self.of(written.value)
            case w.Measured():
                number = self.of(written.number)
                return product((number, self.of(written.unit.scale))) if written.unit else number
        raise TypeError(f"no value for {type(written).__name__}")

    def _at(self, written: w.Written, name: Symbol, value: Decimal) -> Decimal:
        return self.where({name: value}).of(written)

    def _integral(self, node: w.Integral) -> Decimal:
        start = self.of(node.start)
        length = DIGITS.subtract(self.of(node.end), start)
        return total(
            product((weight, length, self._at(node.integrand, node.variable, DIGITS.fma(t, length, start))))
            for t, weight in _gauss_points(self._points)
        )

    def _partial(self, node: w.Partial) -> Decimal:
        middle = self.lookup(node.by)
        step = _NUDGE * (middle.copy_abs() or 1)
        after = self._at(node.of, node.by, DIGITS.add(middle, step))
        before = self._at(node.of, node.by, DIGITS.subtract(middle, step))
        return DIGITS.divide(total((after, before.copy_negate())), DIGITS.multiply(step, 2))
