"""Signs and orders of symbolic quantities, from positivity, the assumptions and any given values.

Linear assumptions cut a cone out of the positive symbols, and the sign of a linear expression is read
exactly from the cone's edges. Any other expression must keep one sign at points spread through the cone,
over twelve orders of magnitude and close to every edge.
"""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from functools import cache, cmp_to_key

from sympy import Expr, Mul, S, Symbol

from tutor.algebra.numeric import DIGITS, ZERO, Lookup, evaluate, is_zero, product, scatter, total
from tutor.algebra.symbols import Root, X, is_constant
from tutor.algebra.tidy import collected, tidy

_SAMPLES = 160
_MOST_DRAWS = 4000
_MOST_EDGES = 300
_MOST_SIGNS = 20_000

Ray = dict[Expr, Decimal]


class Undecided(Exception):
    """Which of two quantities is the larger depends on their symbols."""

    def __init__(self, first: Expr, second: Expr) -> None:
        super().__init__(first, second)
        self.first, self.second = first, second


class Contradiction(Exception):
    """No positive values satisfy all the assumptions."""


def _sign(value: Decimal) -> int:
    return (value > 0) - (value < 0)


def _dot(row: Ray, ray: Ray) -> Decimal:
    return total(DIGITS.multiply(value, ray[key]) for key, value in row.items() if key in ray)


class Order:
    def __init__(
        self, positives: Sequence[Expr] = (), values: Mapping[Symbol, Expr] | None = None, scale: float = 1
    ) -> None:
        """``positives`` are assumed greater than zero. Unconstrained symbols are drawn near ``scale``."""
        self.positives = tuple(positives)
        self.values = dict(values or {})
        self._scale = Decimal(str(scale))
        # Nudged, so that two symbols given one value still have an order.
        self._given = {
            name: DIGITS.multiply(evaluate(value), 1 + scatter(name.name) / 10**9)
            for name, value in self.values.items()
        }
        rows = {expr: self._linear(expr) for expr in self.positives if expr.free_symbols - set(self._given)}
        self._curved = [expr for expr, row in rows.items() if row is None]
        self._rays = self._edges([row for row in rows.values() if row is not None])
        self._points: list[Lookup] = []
        self._draws = 0
        self._signs: dict[Expr, int | None] = {}
        if not self._draw():
            raise Contradiction

    def __reduce__(self) -> tuple[type["Order"], tuple[object, ...]]:
        return Order, (self.positives, self.values, float(self._scale))

    def _terms(self) -> tuple[object, ...]:
        return self.positives, tuple(self.values.items()), self._scale

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Order) and self._terms() == other._terms()

    def __hash__(self) -> int:
        return hash(self._terms())

    def _is_free(self, expr: Expr) -> bool:
        return any(name not in self._given and not isinstance(name, Root) for name in expr.free_symbols)

    def _linear(self, expr: Expr) -> Ray | None:
        terms = collected(expr, self._is_free)
        if not all(key.is_Symbol or key is S.One for key in terms):
            return None
        return {key: evaluate(value, self._given.__getitem__) for key, value in terms.items()}

    def _edges(self, rows: list[Ray]) -> list[Ray]:
        """The double description method, with the constant 1 as one more positive coordinate."""
        names = sorted({key for row in rows for key in row} - {S.One}, key=str)
        rays: list[Ray] = [{S.One: Decimal(1)}, *({name: self._scale} for name in names)]
        # Each edge with the set of bounds that it lies on, as bits.
        every = (1 << len(rays)) - 1
        edges = [(ray, every ^ (1 << index)) for index, ray in enumerate(rays)]
        for bit, row in enumerate(rows, len(rays)):
            sides = [(_dot(row, ray), ray, on) for ray, on in edges]
            if not any(side > 0 for side, _, _ in sides):
                raise Contradiction
            edges = [(ray, on if side else on | 1 << bit) for side, ray, on in sides if side >= 0]
            for above, inside, first in (each for each in sides if each[0] > 0):
                for below, outside, second in (each for each in sides if each[0] < 0):
                    # Only neighbours give a new edge: no third lies on every bound that the two share.
                    shared = first & second
                    if (
                        shared.bit_count() < len(rays) - 2
                        or sum(shared & on == shared for *_, on in sides) > 2
                    ):
                        continue
                    weight = DIGITS.divide(below.copy_abs(), above)
                    keys = inside.keys() | outside.keys()
                    ray = {k: DIGITS.fma(weight, inside.get(k, ZERO), outside.get(k, ZERO)) for k in keys}
                    edges.append((ray, shared | 1 << bit))
                    if len(edges) > _MOST_EDGES:
                        raise OverflowError("the assumptions allow too many orders")
        return [ray for ray, _ in edges]

    def _point(self, draw: int) -> Lookup:
        # The first draws are moderate, since figures are drawn at the first that is allowed.
        spread = 0.2 if draw < 20 else (1.0, 3.0, 12.0)[draw % 3]

        def weight(key: object) -> Decimal:
            return Decimal(f"{10 ** (spread * (float(scatter(f'{key} {draw}')) - 0.5)):.14e}")

        weighted = [(weight(index), ray) for index, ray in enumerate(self._rays)]

        def coordinate(key: Expr) -> Decimal:
            return total(product((w, ray[key])) for w, ray in weighted if key in ray)

        @cache
        def lookup(name: Symbol) -> Decimal:
            if name in self._given:
                return self._given[name]
            if value := coordinate(name):
                return DIGITS.divide(value, coordinate(S.One))
            return weight(name.name) * self._scale

        return lookup

    def _draw(self) -> bool:
        while self._draws < _MOST_DRAWS:
            point = self._point(self._draws)
            self._draws += 1
            try:
                if all(evaluate(expr, point) > 0 for expr in self._curved):
                    self._points.append(point)
                    return True
            except ArithmeticError:
                continue
        return False

    def samples(self, most: int = _SAMPLES) -> list[Lookup]:
        """Values of the symbols, spread over all that the assumptions allow."""
        if len(self._points) < most:
            # Skip the other moderate draws, which would add little.
            self._draws = max(self._draws, 20)
            while len(self._points) < most and self._draw():
                pass
        return self._points[:most]

    @property
    def typical(self) -> Lookup:
        """Ordinary values of the symbols, at which figures are drawn and lines are checked."""
        return self._points[0]

    def number(self, expr: Expr, x: float | None = None) -> float:
        """The value at the typical point, with the position ``x`` if the expression has one."""
        if expr.is_Rational:
            return float(expr.p / expr.q)
        if x is None:
            return float(evaluate(expr, self.typical))
        position = Decimal(x)
        return float(evaluate(expr, lambda name: position if name == X else self.typical(name)))

    def sign_if_known(self, expr: Expr) -> int | None:
        if expr.is_Rational:
            return int(expr.p > 0) - int(expr.p < 0)
        if is_constant(expr):
            return _sign(evaluate(expr))
        if expr not in self._signs:
            if len(self._signs) > _MOST_SIGNS:
                self._signs.clear()
            self._signs[expr] = self._decide(expr)
        return self._signs[expr]

    def _sign_of_every_term(self, expr: Expr) -> int | None:
        terms = collected(expr, self._is_free)
        bases = (factor.as_base_exp()[0] for key in terms for factor in Mul.make_args(key))
        if not all(base.is_Symbol or base is S.One for base in bases):
            return None
        signs = {_sign(evaluate(value, self.typical)) for value in terms.values()}
        return signs.pop() if len(signs) == 1 else None

    def _decide(self, expr: Expr) -> int | None:
        if is_zero(expr):
            return 0
        if not self._is_free(expr):
            return _sign(evaluate(expr, self.typical))
        if (shared := self._sign_of_every_term(expr)) is not None:
            return shared
        row = self._linear(expr)
        if row is not None:
            bound = {key for ray in self._rays for key in ray}
            signs = {_sign(_dot(row, ray)) for ray in self._rays}
            signs |= {_sign(value) for key, value in row.items() if key not in bound}
            if len(signs - {0}) == 1:
                return max(signs, key=abs)
            if not self._curved:
                return None
        try:
            first = _sign(evaluate(expr, self.typical))
            same = all(_sign(evaluate(expr, point)) in (first, 0) for point in self.samples())
        except ArithmeticError:
            return None
        return first if same else None

    def sign(self, expr: Expr) -> int:
        return self.compare(expr, S.Zero)

    def compare(self, first: Expr, second: Expr) -> int:
        """-1, 0 or 1 as ``first`` is less than, equal to or greater than ``second``."""
        if first.is_Rational and second.is_Rational:
            difference = first.p * second.q - second.p * first.q
            return int(difference > 0) - int(difference < 0)
        sign = self.sign_if_known(first - second)
        if sign is None:
            raise Undecided(first, second)
        return sign

    def magnitude(self, expr: Expr) -> Expr:
        return tidy(expr * self.sign(expr))

    def ascending(self, positions: Iterable[Expr]) -> list[Expr]:
        """In order and without repeats."""
        result: list[Expr] = []
        for position in sorted(dict.fromkeys(positions), key=cmp_to_key(self.compare)):
            if not result or self.compare(result[-1], position):
                result.append(position)
        return result
