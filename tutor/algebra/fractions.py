"""Cancelling and factorising in a polynomial ring whose generators are the symbols, roots and functions."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from sympy import QQ, Add, Dummy, Expr, Mul, S, default_sort_key, factorint, sqrt
from sympy.polys.rings import PolyRing

Polynomial = Any
Ratio = tuple[Polynomial, Polynomial]

_MOST_TERMS_TO_FACTORISE = 40
_MOST_SURDS_TO_RATIONALISE = 3


def _radicands(base: Expr) -> list[Expr]:
    """√6 is √2·√3, so that surds which share a prime are seen to be related."""
    if base.is_Integer and base > 0:
        return [S(prime) for prime, times in factorint(base.p, limit=1000).items() for _ in range(times)]
    return [base]


def _is_root(expr: Expr) -> bool:
    return bool(expr.is_Pow and expr.exp.is_Rational and expr.exp.q == 2)


@lru_cache(maxsize=64)
def _ring(*generators: int) -> PolyRing:
    return PolyRing([f"g{index}" for index in generators], QQ)


@lru_cache(maxsize=256)
def _factor_list(primitive: Polynomial) -> tuple[Any, list[tuple[Polynomial, int]]]:
    """With its content divided out, a polynomial is the same whatever the size of the load."""
    number, parts = primitive.factor_list()
    return number, parts


class _Ring:
    def __init__(self, expr: Expr) -> None:
        self._atoms: dict[Expr, None] = {}
        self._roots: dict[Expr, Expr] = {}
        self._gather(expr)
        self.atoms = sorted(self._atoms, key=default_sort_key) or [Dummy()]
        self.ring = _ring(*range(len(self.atoms)))
        self._generator = dict(zip(self.atoms, self.ring.gens, strict=True))
        self._squares: list[tuple[int, Polynomial]] = []
        for root, radicand in self._roots.items():
            top, bottom = self.ratio(radicand)
            if bottom.is_ground:
                self._squares.insert(0, (self.atoms.index(root), top.quo_ground(bottom.LC)))

    def _gather(self, expr: Expr) -> None:
        if expr.is_Rational:
            return
        if expr.is_Add or expr.is_Mul:
            for argument in expr.args:
                self._gather(argument)
        elif expr.is_Pow and expr.exp.is_Integer:
            self._gather(expr.base)
        elif _is_root(expr):
            for radicand in _radicands(expr.base):
                self._gather(radicand)
                self._atoms[sqrt(radicand)] = None
                self._roots[sqrt(radicand)] = radicand
        else:
            self._atoms[expr] = None

    def ratio(self, expr: Expr) -> Ratio:
        one = self.ring.one
        if expr.is_Rational:
            return self.ring(QQ(expr.p, expr.q)), one
        if expr.is_Add:
            return self._sum([self.ratio(term) for term in expr.args])
        if expr.is_Mul:
            top, bottom = one, one
            for a, b in map(self.ratio, expr.args):
                top, bottom = top * a, bottom * b
            return top, bottom
        if expr.is_Pow and expr.exp.is_Integer:
            top, bottom = self.ratio(expr.base)
            return (
                (top**expr.exp.p, bottom**expr.exp.p)
                if expr.exp.p > 0
                else (bottom**-expr.exp.p, top**-expr.exp.p)
            )
        if _is_root(expr):
            top, bottom = self.ratio(expr.base ** (expr.exp.p // 2))
            for radicand in _radicands(expr.base):
                top *= self._generator[sqrt(radicand)]
            return top, bottom
        return self._generator[expr], one

    def _sum(self, terms: list[Ratio]) -> Ratio:
        over: dict[Polynomial, Polynomial] = {}
        for a, b in terms:
            key = b.monic()
            over[key] = over.get(key, self.ring.zero) + a.quo_ground(b.LC)
        top, bottom = self.ring.zero, self.ring.one
        for b, a in over.items():
            _, only_ours, only_theirs = bottom.cofactors(b)
            top, bottom = top * only_theirs + a * only_ours, bottom * only_theirs
        return top, bottom

    def _reduced(self, polynomial: Polynomial) -> Polynomial:
        """With each root's square replaced by its radicand, outermost root first."""
        for index, square in self._squares:
            if polynomial.degree(index) < 2:
                continue
            result = self.ring.zero
            for powers, coefficient in polynomial.items():
                pairs, odd = divmod(powers[index], 2)
                result += (square**pairs).mul_term(
                    ((*powers[:index], odd, *powers[index + 1 :]), coefficient)
                )
            polynomial = result
        return polynomial

    def lowest_terms(self, expr: Expr) -> Ratio:
        top, bottom = map(self._reduced, self.ratio(expr))
        top, bottom = top.cancel(bottom)
        surds = [index for index, square in self._squares if square.is_ground and bottom.degree(index) > 0]
        shapes = {tuple(n for index, n in enumerate(powers) if index not in surds) for powers in bottom}
        if not surds or len(surds) > _MOST_SURDS_TO_RATIONALISE or len(shapes) > 1:
            return top, bottom
        for index in surds:
            conjugate = self.ring.from_dict({p: -c if p[index] else c for p, c in bottom.items()})
            top, bottom = self._reduced(top * conjugate), self._reduced(bottom * conjugate)
        top, bottom = top.cancel(bottom)
        return top, bottom

    def expression(self, polynomial: Polynomial) -> Expr:
        return Add(
            *(
                Mul(QQ.to_sympy(coefficient), *(a**n for a, n in zip(self.atoms, powers, strict=True) if n))
                for powers, coefficient in polynomial.items()
            )
        )

    def factors(self, polynomial: Polynomial) -> list[tuple[Expr, int]]:
        common = tuple(map(min, zip(*polynomial, strict=True)))
        content, rest = polynomial.quo_term((common, QQ.one)).primitive()
        found = [(rest, 1)]
        if 2 <= len(rest) <= _MOST_TERMS_TO_FACTORISE and max(map(sum, rest)) > 1:
            used = [index for index, degree in enumerate(rest.degrees()) if degree]
            number, parts = _factor_list(rest.set_ring(_ring(*used)))
            content, found = content * number, [(part.set_ring(self.ring), n) for part, n in parts]
        return [
            (QQ.to_sympy(content), 1),
            *((atom, n) for atom, n in zip(self.atoms, common, strict=True) if n),
            *((self.expression(part), n) for part, n in found),
        ]


def cancelled(expr: Expr) -> Expr:
    """A sum of terms where the denominator is a single term; otherwise one factorised fraction."""
    ring = _Ring(expr)
    top, bottom = ring.lowest_terms(expr)
    if not top:
        return S.Zero
    if len(bottom) == 1:
        divisor = ring.expression(bottom)
        return Add(*(term / divisor for term in Add.make_args(ring.expression(top))))
    return Mul(*(base**n for base, n in ring.factors(top)), *(base**-n for base, n in ring.factors(bottom)))


@lru_cache(maxsize=256)
def factors(expr: Expr) -> Sequence[tuple[Expr, int]]:
    """Each factor with its exponent, which is negative in the denominator."""
    ring = _Ring(expr)
    top, bottom = ring.lowest_terms(expr)
    if not top:
        return [(S.Zero, 1)]
    return ring.factors(top) + [(base, -n) for base, n in ring.factors(bottom)]
