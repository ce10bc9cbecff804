"""A function of x set out as a textbook does: one term for each power, or with its common factor outside."""

from collections.abc import Mapping

from sympy import Add, Expr, Mul, S, Symbol

from tutor.algebra.calculus import coefficients, has_x, in_x, power_of
from tutor.algebra.fractions import factors
from tutor.algebra.order import Order
from tutor.algebra.symbols import is_constant, varies
from tutor.algebra.tidy import tidy
from tutor.methods.statics.actions import is_negative
from tutor.trace.written import Bracketed, Written, beside, plus, put_in

_MOST_TERMS_TO_FACTORISE = 6


def total(*terms: Written) -> Written:
    kept = [term for term in terms if term != 0]
    return plus(kept) if len(kept) > 1 else kept[0] if kept else S.Zero


def sign_to_write(coefficient: Expr, order: Order) -> int:
    """Where the symbols leave it open, the sign at their typical values, which is how brackets are spelt."""
    return (
        -1
        if (is_negative(coefficient, order) if varies(coefficient) else order.number(coefficient) < 0)
        else 1
    )


def in_order_of_powers(function: Expr) -> list[tuple[Expr, Expr]]:
    """Each function of x with its coefficient: 1, x, x²… and then any waves."""
    return sorted(
        in_x(function).items(), key=lambda pair: (power_of(pair[0]) is None, power_of(pair[0]) or 0)
    )


def by_powers(function: Expr, order: Order, values: Mapping[Symbol, Written] | None = None) -> Written:
    """A coefficient that is a sum stays whole, as in P(L − a)x³/6L. ``values`` are put in, unworked."""
    values = values or {}
    groups = in_order_of_powers(function) if function.is_Add else []
    sums = {basis for basis, value in groups if value.is_Add and not (is_constant(value) or varies(value))}
    if not sums:
        return put_in(function, values)
    terms: list[Written] = []
    for basis, value in groups:
        if basis in sums and basis != 1:
            sign = sign_to_write(value, order)
            terms.append(beside(put_in(tidy(sign * value), values), _raised(basis, values), sign=sign))
        else:
            terms.append(put_in(tidy(value * basis), values))
    return total(*terms)


def _raised(basis: Expr, values: Mapping[Symbol, Written]) -> Written:
    return Bracketed(values[basis]) if basis in values else put_in(basis, values)


def with_common_factor(function: Expr, rigidity: Expr, order: Order) -> Written | None:
    """Such as −wx²(6L² − 4Lx + x²)/24EI. None unless it is a short polynomial with a symbol to take out."""
    if not 1 < len(Add.make_args(function)) <= _MOST_TERMS_TO_FACTORISE or coefficients(function) is None:
        return None
    outside = Mul(*(base**n for base, n in factors(function) if base.is_Symbol or not has_x(base)))
    inside = tidy(function / outside)
    terms = [value for value in coefficients(inside) or [] if value != 0]
    if len(terms) < 2 or not any(not has_x(name) and not is_constant(name) for name in outside.free_symbols):
        return None
    if order.number(terms[0]) < 0:
        outside, inside = -outside, tidy(-inside)
    sign = -1 if order.number(outside, 1) < 0 else 1
    return beside(sign * outside / rigidity, Bracketed(by_powers(inside, order)), sign=sign)
