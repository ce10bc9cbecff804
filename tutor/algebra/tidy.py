"""One standard form for every value: multiplied out, or one cancelled fraction where a sum divides."""

from collections.abc import Callable, Mapping
from functools import lru_cache

from sympy import Add, Expr, Mul, S, Symbol, cos, sin, sqrt, sqrtdenest

from tutor.algebra.fractions import cancelled, factors
from tutor.algebra.numeric import is_zero
from tutor.algebra.symbols import is_constant, varies


def multiplied_out(expr: Expr) -> Expr:
    """Products and powers of sums expanded; roots, denominators and functions left as they are."""
    if expr.is_Add:
        return Add(*map(multiplied_out, expr.args)) if any(map(_has_bracket, expr.args)) else expr
    if not _has_bracket(expr):
        return expr
    plain, sums = [], []
    for factor in Mul.make_args(expr):
        if not _has_bracket(factor):
            plain.append(factor)
        elif factor.is_Add:
            sums.append(multiplied_out(factor))
        else:
            sums += [multiplied_out(factor.base)] * int(factor.exp)
    result = Mul(*plain)
    for bracket in sums:
        result = Add(*(multiplied_out(a * b) for a in Add.make_args(result) for b in Add.make_args(bracket)))
    return result


def _has_bracket(expr: Expr) -> bool:
    if expr.is_Mul:
        return any(map(_has_bracket, expr.args))
    return bool(expr.is_Add or (expr.is_Pow and expr.base.is_Add and expr.exp.is_Integer and expr.exp.p > 0))


def _needs_cancelling(expr: Expr) -> bool:
    if expr.is_Pow:
        if expr.base.is_Add and expr.exp.is_Rational and expr.exp != S.Half:
            return expr.exp.p < 0 or expr.exp.q != 1 or _needs_cancelling(expr.base)
        return False
    return bool(expr.is_Add or expr.is_Mul) and any(map(_needs_cancelling, expr.args))


def collected(expr: Expr, is_kept: Callable[[Expr], bool] = varies) -> dict[Expr, Expr]:
    """The tidy coefficient of each product of the kept factors: ``{x**2: w/2, 1: -P}``."""
    groups: dict[Expr, list[Expr]] = {}
    for term in Add.make_args(_opened(expr, is_kept)):
        kept: list[Expr] = []
        rest: list[Expr] = []
        for factor in Mul.make_args(term):
            (kept if is_kept(factor) else rest).append(factor)
        groups.setdefault(Mul(*kept), []).append(Mul(*rest))
    return {key: value for key, terms in groups.items() if (value := tidy(Add(*terms))) is not S.Zero}


def _opened(expr: Expr, is_kept: Callable[[Expr], bool]) -> Expr:
    """Multiplied out only as far as it takes to separate the kept factors."""
    if expr.is_Add:
        is_open = not any(map(_has_bracket, expr.args))
        return expr if is_open else Add(*(_opened(term, is_kept) for term in expr.args))
    if not _has_bracket(expr):
        return expr
    arguments = Mul.make_args(expr)
    rest = Mul(*(factor for factor in arguments if not is_kept(factor)))
    kept = multiplied_out(Mul(*(factor for factor in arguments if is_kept(factor))))
    return Add(*(rest * term for term in Add.make_args(kept)))


def tidy(expr: Expr) -> Expr:
    """The standard form. An expression that is zero comes back as exactly 0."""
    return expr if expr.is_Atom else _tidy(expr)


@lru_cache(maxsize=4096)
def _tidy(expr: Expr) -> Expr:
    if not _needs_cancelling(expr):
        result = multiplied_out(expr)
        is_plain = not result.is_Add or all(map(_is_monomial, result.args))
        return result if is_plain or not is_zero(result) else S.Zero
    if varies(expr):
        return Add(*(key * term for key, value in collected(expr).items() for term in Add.make_args(value)))
    return S.Zero if is_zero(expr) else cancelled(expr)


def _is_monomial(term: Expr) -> bool:
    """Distinct terms of this shape cannot cancel, so their sum needs no test for zero."""
    return all(
        factor.is_Rational or type(factor.base if factor.is_Pow else factor) is Symbol
        for factor in Mul.make_args(term)
    )


def substituted(expr: Expr, values: Mapping[Symbol, Expr]) -> Expr:
    return tidy(expr.xreplace(values))


def square_root(expr: Expr, sign: Callable[[Expr], int]) -> Expr:
    """The root with every square taken outside. ``sign`` says which way a factor such as L - a points."""
    expr = tidy(expr)
    if expr.is_Rational:
        return sqrt(expr)
    squares = {term**2: 1 - cos(term.args[0]) ** 2 for term in expr.atoms(sin)}
    if squares:
        expr = min(expr, substituted(expr, squares), key=lambda form: len(Add.make_args(form)))
    if is_constant(expr) and not expr.has(sin, cos) and len(Add.make_args(expr)) == 2:
        return tidy(sqrtdenest(sqrt(expr)))
    outside, inside = S.One, S.One
    for base, exponent in factors(expr):
        if base.is_Rational:
            outside, inside = outside * sqrt(abs(base) ** exponent), inside * (1 if base > 0 else -1)
            continue
        pairs, odd = divmod(exponent, 2)
        outside *= (base * (sign(base) if pairs % 2 else 1)) ** pairs
        inside *= base**odd
    return outside * sqrt(multiplied_out(inside))


def size(expr: Expr) -> int:
    """Roughly how many marks it takes to write."""
    if expr.is_Rational:
        return int(abs(expr.p) != 1) + int(expr.q != 1)
    return sum(map(size, expr.args)) + (len(expr.args) if expr.is_Add else 0) if expr.args else 1


@lru_cache(maxsize=4096)
def factorised(expr: Expr) -> Expr:
    """The product of factors where that is shorter to write, as in ``P*(L - a)**2``."""
    if not expr.is_Add or len(expr.args) > 24:
        return expr
    found = factors(expr)
    number = Mul(*(base**exponent for base, exponent in found if base.is_Rational))
    rest = Mul(*(base**exponent for base, exponent in found if not base.is_Rational))
    # Left to itself SymPy would multiply a lone number into the bracket again.
    form = Mul(number, rest, evaluate=False) if rest.is_Add and number != 1 else number * rest
    # On a tie, P(L − a)/L is the textbook's form of P − Pa/L.
    is_over = any(exponent < 0 for _, exponent in found) and len(Mul.make_args(rest)) > 2
    return form if size(form) < size(expr) + is_over else expr
