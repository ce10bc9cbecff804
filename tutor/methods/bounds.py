"""The values of a symbol at which a displacement equals its limit, and which of them governs."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from sympy import Expr, Pow, Rational, S, Symbol

from tutor.algebra.calculus import coefficients
from tutor.algebra.numeric import DIGITS, evaluate
from tutor.algebra.order import Order
from tutor.algebra.roots import factors_in_x, roots_of
from tutor.algebra.symbols import X, is_constant
from tutor.algebra.tidy import collected, tidy
from tutor.errors import Fault, ProblemError
from tutor.trace.written import Relation

_DECADES = range(-12, 13)


class Bound(NamedTuple):
    value: Expr
    sign: int
    """Of the displacement there."""
    relation: Relation


def one_power(expr: Expr, sought: Symbol) -> tuple[Expr, Expr, Expr] | None:
    """The a, b and n of a + b × soughtⁿ."""
    terms = collected(expr, lambda factor: factor.has(sought))
    constant = terms.pop(S.One, S.Zero)
    if len(terms) != 1:
        return None
    [(power, coefficient)] = terms.items()
    base, exponent = power.as_base_exp()
    return (constant, coefficient, exponent) if base == sought and exponent.is_Rational else None


def governing(order: Order, movement: Expr, limit: Expr, sought: Symbol) -> tuple[Bound, Expr | None]:
    """The bound that a designer wants, and the other end of its range if it surely has one."""
    bounds = [bound for sign in (1, -1) for bound in _bounds(order, movement, limit, sought, sign)]
    conditions = [each for each in order.positives if each.free_symbols == {sought}]
    bounds = [
        bound
        for bound in bounds
        if all(order.sign_if_known(tidy(each.xreplace({sought: bound.value}))) != -1 for each in conditions)
    ]
    # Where the symbols leave it open whether a bound is positive, one that surely is comes first.
    bounds = [bound for bound in bounds if order.sign_if_known(bound.value) == 1] or bounds
    bounds.sort(key=lambda bound: order.number(bound.value))
    if not bounds:
        is_met = abs(order.number(movement)) < order.number(limit)
        cause = f"The displacement is {'within' if is_met else 'over'} the limit for every value of {sought}."
        raise ProblemError(Fault(cause, "Check the limit, or solve for another symbol."))
    first, second = bounds[0], next((bound for bound in bounds if bound.relation == "≤"), None)
    if first.relation == "≤" or second is None:
        return first, None
    # A stiffness is wanted as small as it may be, and a load as large.
    tiny, small = (_usage(order, movement / limit, sought, first.value, share) for share in ("1e-6", "1e-3"))
    return (first, second.value) if tiny > 10 * small else (second, first.value)


def _usage(order: Order, ratio: Expr, sought: Symbol, root: Expr, share: str) -> Decimal:
    """The displacement over its limit, at that multiple of the root."""
    value = DIGITS.multiply(evaluate(root, order.typical), Decimal(share))
    return abs(evaluate(ratio, lambda name: value if name == sought else order.typical(name)))


def _bounds(order: Order, movement: Expr, limit: Expr, sought: Symbol, sign: int) -> Iterator[Bound]:
    """Those at which the displacement has this sign."""
    excess = tidy(sign * movement / limit - 1 if limit.has(sought) else sign * movement - limit)
    top, bottom = excess.as_numer_denom()
    form = one_power(excess, sought)
    if form is None and (turn := order.sign_if_known(bottom)):
        form = one_power(tidy(turn * top), sought)
    if form:
        constant, coefficient, n = form
        power = tidy(-constant / coefficient)
        # Only a first power has a formula that holds whichever its sign.
        if (order.sign_if_known(power) if abs(n) == 1 else order.sign(power)) in (1, None):
            root = _root(power if n > 0 else tidy(1 / power), abs(n))
            yield Bound(root, sign, "≤" if order.sign(coefficient) * n > 0 else "≥")
        return
    if not all(name == sought or is_constant(name) for name in excess.free_symbols):
        cause = f"No formula gives {sought} in terms of the other symbols."
        raise ProblemError(Fault(cause, "Give them numbers in a [values] table."))
    for root in _roots(order, tidy(top.xreplace({sought: X}))):
        after, before = (_usage(order, movement / limit, sought, root, s) for s in ("1.000001", "0.999999"))
        yield Bound(root, sign, "≤" if after > before else "≥")


def _root(power: Expr, n: Expr) -> Expr:
    """Symbols stay together under one root, where SymPy would give each its own."""
    root = tidy(power ** (1 / n))
    is_split = any(not each.exp.is_Integer and not is_constant(each) for each in root.atoms(Pow))
    return Pow(power, 1 / n, evaluate=False) if is_split else root


def _roots(order: Order, zero: Expr) -> Iterator[Expr]:
    """The positive ones."""
    if coefficients(zero) is not None:
        found = (root for factor, _ in factors_in_x(zero) for root in roots_of(factor, S.Zero, S.One, order))
        yield from (root for root in found if order.number(root) > 0)
        return
    for decade in _DECADES:
        try:
            # The stretches overlap, since a root at the very end of one would be missed.
            yield from roots_of(zero, Rational(99, 100) * S(10) ** decade, S(10) ** (decade + 1), order)
        except ArithmeticError:
            continue
