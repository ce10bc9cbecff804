"""Calculus on the functions of x that loads give rise to: polynomials, sines and cosines."""

from collections.abc import Mapping
from functools import lru_cache

from sympy import Add, Expr, Mul, S, cos, sin

from tutor.algebra.symbols import X, is_x
from tutor.algebra.tidy import collected, tidy


class NotIntegrable(ValueError):
    """The function is not a sum of powers of x times sines and cosines of multiples of x."""


def has_x(expr: Expr) -> bool:
    return is_x(expr) if expr.is_Atom else any(map(has_x, expr.args))


@lru_cache(maxsize=1024)
def in_x(expr: Expr) -> Mapping[Expr, Expr]:
    """The coefficient of each function of x."""
    return collected(expr, has_x)


def power_of(basis: Expr) -> int | None:
    """n where the function is x to the n."""
    if basis is S.One:
        return 0
    base, exponent = basis.as_base_exp()
    return int(exponent) if is_x(base) and exponent.is_Integer and exponent.p > 0 else None


def coefficients(expr: Expr) -> list[Expr] | None:
    """Of 1, x, x², … up to the last that is not zero; None unless the function is a polynomial."""
    found: dict[int, Expr] = {}
    for basis, value in in_x(expr).items():
        if (n := power_of(basis)) is None:
            return None
        found[n] = value
    return [found.get(n, S.Zero) for n in range(max(found, default=-1) + 1)]


@lru_cache(maxsize=1024)
def at(expr: Expr, position: Expr) -> Expr:
    return tidy(expr.xreplace({X: position}))


@lru_cache(maxsize=256)
def derivative(expr: Expr, variable: Expr = X) -> Expr:
    terms = []
    for basis, value in collected(expr, lambda factor: factor.has(variable)).items():
        base, n = basis.as_base_exp()
        terms.append(value * (n * base ** (n - 1) if base == variable else basis.diff(variable)))
    return tidy(Add(*terms))


@lru_cache(maxsize=256)
def antiderivative(expr: Expr) -> Expr:
    """Term by term, with no constant added."""
    return tidy(Add(*(value * _integral(basis) for basis, value in in_x(expr).items())))


def integral(expr: Expr, start: Expr, end: Expr) -> Expr:
    whole = antiderivative(expr)
    return tidy(whole.xreplace({X: end}) - whole.xreplace({X: start}))


def _integral(basis: Expr) -> Expr:
    n, waves = 0, []
    for factor in Mul.make_args(basis):
        base, exponent = factor.as_base_exp()
        if (power := power_of(factor)) is not None:
            n = power
        elif isinstance(base, sin | cos) and exponent.is_Integer and exponent > 0:
            waves += [base] * int(exponent)
        else:
            raise NotIntegrable(factor)
    if not waves:
        return X ** (n + 1) / (n + 1)
    if len(waves) > 1:
        return antiderivative(X**n * _product_as_sum(*waves[:2]) * Mul(*waves[2:]))
    angle = waves[0].args[0]
    line = coefficients(angle)
    if line is None or len(line) != 2:
        raise NotIntegrable(waves[0])
    once = (-cos(angle) if isinstance(waves[0], sin) else sin(angle)) / line[1]
    return X**n * once - (n * antiderivative(X ** (n - 1) * once) if n else 0)


def _product_as_sum(first: Expr, second: Expr) -> Expr:
    if isinstance(first, cos):
        first, second = second, first
    plus, minus = tidy(first.args[0] + second.args[0]), tidy(first.args[0] - second.args[0])
    if isinstance(first, cos):
        return (cos(minus) + cos(plus)) / 2
    return (cos(minus) - cos(plus)) / 2 if isinstance(second, sin) else (sin(plus) + sin(minus)) / 2
