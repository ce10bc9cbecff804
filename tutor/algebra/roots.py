"""Real roots of a function of x: by factors and the quadratic formula where they serve, else in decimals."""

from collections.abc import Callable
from decimal import Decimal, localcontext
from fractions import Fraction
from functools import partial
from itertools import pairwise

from sympy import Add, Expr, Rational, S, Symbol, ilcm

from tutor.algebra.calculus import at, coefficients, has_x
from tutor.algebra.fractions import factors
from tutor.algebra.numeric import DIGITS, Lookup, evaluate, generic, total
from tutor.algebra.order import Order
from tutor.algebra.symbols import Root, X, is_constant
from tutor.algebra.tidy import square_root, tidy

_SAMPLES = 61
_SAME = Decimal("1e-35")


class NoExactRoot(Exception):
    """The root depends on several symbols, and not in a way that a hand formula gives."""


def factors_in_x(function: Expr) -> list[tuple[Expr, int]]:
    """With their multiplicities. Whatever does not hold x is divided out."""
    return [(tidy(base), n) for base, n in factors(function) if n > 0 and has_x(base)]


def discriminant(c: Expr, b: Expr, a: Expr) -> Expr:
    return tidy(b * b - 4 * a * c)


def roots_of(factor: Expr, start: Expr, end: Expr, order: Order) -> list[Expr]:
    """Every real root of a polynomial; of anything else, those between the two positions."""
    terms = coefficients(factor)
    if terms is None:
        return _between(factor, start, end, order)
    if len(terms) <= 2:
        return [tidy(-terms[0] / terms[1])] if len(terms) == 2 else []
    if len(terms) > 3:
        return _isolated(terms, start, end)
    square = discriminant(*terms)
    if order.sign(square) < 0:
        return []
    spread = square_root(square, order.sign)
    found = dict.fromkeys(tidy((-terms[1] + side * spread) / (2 * terms[2])) for side in (-1, 1))
    return sorted(found, key=order.number)


def zeros_inside(function: Expr, start: Expr, end: Expr, order: Order) -> list[Expr]:
    """The roots strictly between two positions, in order. A function that is zero throughout has none."""
    if not has_x(function) or _keeps_its_sign(function, start, end, order):
        return []
    roots = (root for factor, _ in factors_in_x(function) for root in roots_of(factor, start, end, order))
    return order.ascending(root for root in roots if side_of(root, start, end, order) == "inside")


def side_of(root: Expr, start: Expr, end: Expr, order: Order) -> str:
    """ "before", "start", "inside", "end" or "after". Raises ``Undecided`` only if it might be inside."""
    if order.sign_if_known(root - end) == 1:
        return "after"
    if (first := order.compare(root, start)) <= 0:
        return "before" if first else "start"
    return "inside" if order.compare(root, end) else "end"


def _keeps_its_sign(function: Expr, start: Expr, end: Expr, order: Order) -> bool:
    """True if all Bernstein coefficients agree, which settles many cases that have no formula for a root."""
    terms = coefficients(function)
    if terms is None:
        return False
    degree = len(terms) - 1
    stretched = Add(*(c * (start + end * X) ** n * (1 + X) ** (degree - n) for n, c in enumerate(terms)))
    signs = {order.sign_if_known(value) for value in coefficients(stretched) or []} - {0}
    return len(signs) == 1 and None not in signs


def _isolated(terms: list[Expr], start: Expr, end: Expr) -> list[Expr]:
    """With a symbolic length as the unit of x, the coefficients must all become numbers."""
    lengths = sorted(start.free_symbols | end.free_symbols | terms[0].free_symbols, key=str)
    for scale in (S.One, *(name for name in lengths if not isinstance(name, Root))):
        degree = len(terms) - 1
        scaled = [tidy(value / terms[-1] * scale ** (n - degree)) for n, value in enumerate(terms)]
        if all(map(is_constant, scaled)):
            break
    else:
        raise NoExactRoot
    polynomial = None
    if all(value.is_Rational for value in scaled):
        common = ilcm(*(value.q for value in scaled))
        polynomial = Add(*(value * common * X**n for n, value in enumerate(scaled)))
    with localcontext(DIGITS):
        decimals = _real_roots([evaluate(value) for value in scaled])
    return [Root(value, polynomial, index) * scale for index, value in enumerate(decimals)]


def _real_roots(terms: list[Decimal]) -> list[Decimal]:
    """One root at most lies between neighbouring turning points."""
    if len(terms) == 2:
        return [-terms[0] / terms[1]]
    bound = 1 + max(abs(value / terms[-1]) for value in terms)
    turning = _real_roots([n * value for n, value in enumerate(terms)][1:])

    def value_at(x: Decimal) -> Decimal:
        return total(value * x**n if n else value for n, value in enumerate(terms))

    return _crossings(value_at, [-bound, *turning, bound])


def _crossings(function: Callable[[Decimal], Decimal], points: list[Decimal]) -> list[Decimal]:
    found = []
    for (low, below), (high, above) in pairwise((x, function(x)) for x in points):
        if below * above < 0:
            found.append(_refined(function, low, high, below, above))
        elif not above and high != points[-1]:
            found.append(high)
    return found


def _refined(
    function: Callable[[Decimal], Decimal], a: Decimal, b: Decimal, at_a: Decimal, at_b: Decimal
) -> Decimal:
    """Halving until the root is near, then the Illinois form of false position."""
    for count in range(400):
        is_wide = count < 8 or abs(a - b) * 100 > abs(b)
        x = (a + b) / 2 if is_wide else (a * at_b - b * at_a) / (at_b - at_a)
        if x in (a, b) or not (value := function(x)):
            break
        a, at_a = (b, at_b) if value * at_b < 0 else (a, at_a if is_wide else at_a / 2)
        b, at_b = x, value
    return x


def _between(function: Expr, start: Expr, end: Expr, order: Order) -> list[Expr]:
    """As shares of the way along, which must not depend on the symbols."""

    def value_at(symbols: Lookup, share: Decimal) -> Decimal:
        x = evaluate(start, symbols) + share * evaluate(end - start, symbols)

        def lookup(name: Symbol) -> Decimal:
            return x if name == X else symbols(name)

        return evaluate(function, lookup)

    with localcontext(DIGITS):
        points = [Decimal("1e-5"), *(Decimal(n) / _SAMPLES for n in range(1, _SAMPLES)), 1 - Decimal("1e-5")]
        shares = _crossings(partial(value_at, order.typical), points)
        if any(name != X and not isinstance(name, Root) for name in (function + start + end).free_symbols):
            others = _crossings(partial(value_at, generic), points)
            if len(others) != len(shares) or any(
                abs(a - b) > _SAME for a, b in zip(shares, others, strict=True)
            ):
                raise NoExactRoot
    roots = []
    for share in shares:
        simple = start + Rational(Fraction(share).limit_denominator(360)) * (end - start)
        roots.append(tidy(simple if at(function, simple) == 0 else start + Root(share) * (end - start)))
    return roots
