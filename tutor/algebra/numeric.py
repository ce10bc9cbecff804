"""Sixty-digit evaluation, which decides zeros and signs far faster than simplifying would."""

import zlib
from collections.abc import Callable, Iterable
from decimal import Context, Decimal
from functools import lru_cache, reduce

import mpmath
from sympy import Expr, Float, Symbol

from tutor.algebra.symbols import Root

DIGITS = Context(prec=60)
ZERO = Decimal(0)
_NOISE = Decimal("1e-42")
_FUNCTIONS = {"sin", "cos", "tan", "asin", "acos", "atan", "log", "exp"}

Lookup = Callable[[Symbol], Decimal]


def total(terms: Iterable[Decimal]) -> Decimal:
    """A sum in which cancellation down to rounding noise gives exactly zero."""
    result = largest = ZERO
    for term in terms:
        result = DIGITS.add(result, term)
        largest = max(largest, term.copy_abs())
    return ZERO if result.copy_abs() <= largest * _NOISE else result


def product(factors: Iterable[Decimal]) -> Decimal:
    return reduce(DIGITS.multiply, factors, Decimal(1))


def power(base: Decimal, exponent: Decimal) -> Decimal:
    if not exponent:
        return Decimal(1)
    if not base and exponent < 0:
        raise ZeroDivisionError
    doubled = DIGITS.multiply(exponent, 2)
    if exponent != exponent.to_integral_value() and doubled == doubled.to_integral_value():
        return DIGITS.power(DIGITS.sqrt(base), doubled)
    return DIGITS.power(base, exponent)


@lru_cache(maxsize=4096)
def _function(name: str, argument: Decimal) -> Decimal:
    with mpmath.workdps(65):
        value = getattr(mpmath, name)(mpmath.mpf(str(argument)))
        if not isinstance(value, mpmath.mpf):
            raise ArithmeticError(f"{name} of {argument:.4} is not real")
        result = DIGITS.create_decimal(str(value))
    return ZERO if result.copy_abs() < _NOISE * argument.copy_abs() else result


def scatter(text: str) -> Decimal:
    """A repeatable number between 0 and 1 that has nothing special about it."""
    return Decimal(zlib.crc32(text.encode()) * 2654435761 % 4294967291 + 1) / 4294967293


@lru_cache(maxsize=4096)
def generic(name: Symbol) -> Decimal:
    """A value for a symbol at which no accidental cancellation is to be expected."""
    return Decimal("0.6") + scatter(f"{name.name}{getattr(name, 'scope', '')}") / 2


def evaluate(expr: Expr, lookup: Lookup = generic) -> Decimal:
    """The value of an expression. Raises ``ArithmeticError`` where it is not a real number."""
    if expr.is_Rational:
        return Decimal(expr.p) if expr.q == 1 else DIGITS.divide(expr.p, expr.q)
    if expr.is_Symbol:
        return expr.decimal if isinstance(expr, Root) else lookup(expr)
    if expr.is_Atom:
        if not expr.is_finite or not expr.is_real:
            raise ArithmeticError(f"{expr} is not a real number")
        return _constant(expr)
    if expr.is_Pow and expr.base.is_Rational and expr.exp.is_Rational:
        return _surd(expr)
    values = [evaluate(argument, lookup) for argument in expr.args]
    if expr.is_Add:
        return total(values)
    if expr.is_Mul:
        return product(values)
    if expr.is_Pow:
        return power(*values)
    name = type(expr).__name__
    if name in _FUNCTIONS:
        return _function(name, values[0])
    if name == "cot":
        return DIGITS.divide(1, _function("tan", values[0]))
    if name == "Abs":
        return values[0].copy_abs()
    if name in ("Max", "Min"):
        return max(values) if name == "Max" else min(values)
    raise ArithmeticError(f"cannot evaluate {name}")


@lru_cache(maxsize=256)
def _surd(expr: Expr) -> Decimal:
    return power(evaluate(expr.base), evaluate(expr.exp))


@lru_cache(maxsize=256)
def _constant(expr: Expr) -> Decimal:
    return DIGITS.create_decimal(str(expr.evalf(65)))


def is_zero(expr: Expr) -> bool:
    """Whether an expression is zero for all values of its symbols."""
    if expr.is_Rational:
        return bool(expr.p == 0)
    try:
        return not evaluate(expr)
    except ArithmeticError:
        # Not real at the generic point, as with sqrt(L - a): the value is complex but still telling.
        point = {name: str(generic(name)) for name in expr.free_symbols if not isinstance(name, Root)}
        point |= {root: str(root.decimal) for root in expr.atoms(Root)}
        value = expr.xreplace({name: Float(text, 60) for name, text in point.items()}).evalf(50)
        return bool(value.is_finite and abs(value) < 1e-40)
